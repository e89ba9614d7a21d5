/* SPDX-License-Identifier: GPL-2.0-only */
/* All differences between the supported kernels, 6.1 and later. */
#ifndef T6963C_COMPAT_H
#define T6963C_COMPAT_H

#include <linux/sysfs.h>

/* struct bin_attribute as sysfs passes it, which is const since 6.16 */
#define t6963c_bin_attribute typeof(**((struct attribute_group *)NULL)->bin_attrs)

#endif
