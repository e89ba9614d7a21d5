/* SPDX-License-Identifier: GPL-2.0-only */
/* The chip's bus on GPIO lines. */
#ifndef T6963C_GPIO_H
#define T6963C_GPIO_H

#include "../core/bus.h"
#include "../core/layout.h"

struct device;

struct t6963c_bus *devm_t6963c_gpio_create(struct device *dev, const struct t6963c_layout *layout);

#endif
