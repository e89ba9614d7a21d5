/* SPDX-License-Identifier: GPL-2.0-only */
/* The files of a device whose driver data is its panel. */
#ifndef T6963C_SYSFS_H
#define T6963C_SYSFS_H

#include <linux/minmax.h>
#include <linux/sysfs.h>

/* How many of @count bytes at @offset lie in a file. Before Linux 6.13, sysfs cannot tell. */
static inline size_t t6963c_sysfs_clamp(size_t count, loff_t offset, size_t size)
{
	return offset < size ? min_t(size_t, count, size - offset) : 0;
}

extern const struct attribute_group t6963c_settings_group;
extern const struct attribute_group t6963c_health_group;
extern const struct attribute_group t6963c_picture_group;
extern const struct attribute_group t6963c_text_group;

#endif
