/* SPDX-License-Identifier: GPL-2.0-only */
/* The chip's bus on GPIO lines. */
#ifndef T6963C_GPIO_H
#define T6963C_GPIO_H

#include "../chip/bus.h"
#include "../chip/layout.h"

struct device;
struct gpio_desc;

/* The control lines, /HALT, FS, MD2 and the data lines */
#define T6963C_MAX_PINS		(T6963C_LINES + 3 + T6963C_DATA_LINES)

/**
 * struct t6963c_pins - a panel's lines
 * @all: every wired line; driving them in this order never makes both sides drive the bus
 * @count: how many those are
 * @idle_levels: the idle level of each line in @all, as a bit
 * @data_path: whether a 74HC595 drives DB0 to DB7
 * @data: DB0 to DB7, if there is no 74HC595
 * @controls: the other lines that the bus changes; NULL for one that is not wired
 * @open_drain_reset: /RESET is never driven high
 * @one_controller: every line is on the same controller
 * @can_sleep: some line in @data or @controls is on a controller that sleeps
 * @all_sleep: all of those lines are
 */
struct t6963c_pins {
	struct gpio_desc *all[T6963C_MAX_PINS];
	unsigned int count;
	unsigned long idle_levels;
	enum t6963c_data_path data_path;
	struct gpio_desc *data[T6963C_DATA_LINES];
	struct gpio_desc *controls[T6963C_LINES];
	bool open_drain_reset;
	bool one_controller;
	bool can_sleep;
	bool all_sleep;
};

/* pins.c */
int devm_t6963c_pins_get(struct device *dev, const struct t6963c_layout *layout,
			 struct t6963c_pins *pins);
int t6963c_pins_drive(struct t6963c_pins *pins);
int t6963c_pins_float(struct t6963c_pins *pins);

/* gpio.c */
struct t6963c_bus *devm_t6963c_gpio_create(struct device *dev, const struct t6963c_layout *layout);

#endif
