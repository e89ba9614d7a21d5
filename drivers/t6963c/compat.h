/* SPDX-License-Identifier: GPL-2.0-only */
/* All differences between the supported kernels, 6.1 and later. */
#ifndef T6963C_COMPAT_H
#define T6963C_COMPAT_H

#include <linux/version.h>

/* sysfs takes binary attributes as const since 6.16. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 16, 0)
#define __bin_const const
#else
#define __bin_const
#endif

#endif
