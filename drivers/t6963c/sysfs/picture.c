// SPDX-License-Identifier: GPL-2.0-only
/* The picture's dots in sysfs; see Documentation/ABI/testing/sysfs-driver-t6963c-fb. */

#include <linux/device.h>

#include "../compat.h"
#include "../panel/panel.h"
#include "sysfs.h"

static ssize_t picture_read(struct file *file, struct kobject *kobj, t6963c_bin_attribute *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct t6963c_panel *panel = dev_get_drvdata(kobj_to_dev(kobj));

	count = t6963c_sysfs_clamp(count, offset, t6963c_picture_size(t6963c_panel_layout(panel)));
	if (count)
		t6963c_panel_read_picture(panel, buf, offset, count);

	return count;
}

/* As private as /dev/fbN: udev gives both to the same group. */
static t6963c_bin_attribute bin_attr_picture = {
	.attr = { .name = "picture", .mode = 0440 },
	.read = picture_read,
};

static t6963c_bin_attribute *t6963c_picture_attrs[] = {
	&bin_attr_picture,
	NULL
};

const struct attribute_group t6963c_picture_group = {
	.bin_attrs = t6963c_picture_attrs,
};
