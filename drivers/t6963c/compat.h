/* SPDX-License-Identifier: GPL-2.0-only */
/* All differences between the supported kernels, 6.1 and later. */
#ifndef T6963C_COMPAT_H
#define T6963C_COMPAT_H

#include <linux/sysfs.h>
#include <linux/version.h>

/* struct bin_attribute as sysfs passes it, which is const since 6.16 */
#define t6963c_bin_attribute typeof(**((struct attribute_group *)NULL)->bin_attrs)

/* The result of gpiod_set_value() and its kin, which have one since 6.15 */
#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < 15
#define t6963c_set_result(call)	((call), 0)
#else
#define t6963c_set_result(call)	(call)
#endif

#endif
