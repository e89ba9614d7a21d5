/* SPDX-License-Identifier: GPL-2.0-only */
/* Explain why the device tree has a panel and the kernel has no driver for it. */
#ifndef CTL_MODULE_H
#define CTL_MODULE_H

#include <stdbool.h>

bool module_needs_loading(void);
bool module_is_installed(void);
const char *module_advice(void);

#endif
