/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel and its pins, in the words of the overlay's parameters. */
#ifndef CTL_WIRING_H
#define CTL_WIRING_H

#include "chip/layout.h"

#define NOT_WIRED	(-1)

/* In the order in which they are safe to claim */
enum pin {
	PIN_DB0,
	PIN_DB7 = PIN_DB0 + 7,
	PIN_RD,
	PIN_CE,
	PIN_WR,
	PIN_DIR,
	PIN_CD,
	PIN_RESET,
	PIN_HALT,
	PIN_FS,
	PIN_MD2,
	PIN_SER,
	PIN_SRCLK,
	PIN_RCLK,
	PIN_BACKLIGHT,
	PIN_COUNT
};

#define ACTIVE_LOW (BIT(PIN_RD) | BIT(PIN_CE) | BIT(PIN_WR) | BIT(PIN_RESET) | BIT(PIN_HALT))
/* The pins that the overlay can invert */
#define INVERTIBLE (BIT(PIN_CE) | BIT(PIN_WR) | BIT(PIN_CD) | BIT(PIN_RESET) | BIT(PIN_BACKLIGHT))

/**
 * struct wiring - what --pins and --chip describe
 * @gpio: each pin's line, or NOT_WIRED
 * @inverted: a bit for each pin that passes through an inverter
 * @push_pull_reset: /RESET is driven high too, instead of being pulled up
 * @lsb_first: the shift register's QA is DB7, not DB0
 * @columns: hardware columns, or 0 for the fewest that reach the right edge
 * @config: the panel, with no defaults filled in for RAM and oscillator
 * @backlight_pwm: this and the next six are only handed on to config.txt
 * @drm: add a KMS device
 * @keep_picture: leave the display on at shutdown
 * @threshold: or 0 if not given
 * @dither: an enum t6963c_dither, or -1 if not given
 * @console: 1 for on, 0 for off, or -1 if not given
 * @node: the name of the device tree node, or empty for the overlay's default
 * @chip: the GPIO chip's device
 */
struct wiring {
	int gpio[PIN_COUNT];
	u32 inverted;
	bool push_pull_reset;
	bool lsb_first;
	u32 columns;
	struct t6963c_config config;
	bool backlight_pwm;
	bool drm;
	bool keep_picture;
	u32 threshold;
	int dither;
	int console;
	char node[32];
	char chip[64];
};

/**
 * struct wiring_setting - a parameter that is a plain number or flag
 * @name: its name, or NULL after the last
 * @property: what it sets in the panel's node, or NULL
 * @offset: of its u32 in struct wiring
 * @is_flag: it is a bool instead
 */
struct wiring_setting {
	const char *name;
	const char *property;
	size_t offset;
	bool is_flag;
};

extern const char * const pin_labels[PIN_COUNT];
extern const char * const pin_names[PIN_COUNT];
extern const struct wiring_setting wiring_settings[];

static inline bool is_wired(const struct wiring *wiring, enum pin pin)
{
	return wiring->gpio[pin] != NOT_WIRED;
}

/* Then no data line has a pin. */
static inline bool has_shifter(const struct wiring *wiring)
{
	return is_wired(wiring, PIN_SER);
}

void wiring_parse(struct wiring *wiring, char *parameters);
void wiring_driver_layout(const struct wiring *wiring, struct t6963c_layout *layout);
void wiring_layout(const struct wiring *wiring, struct t6963c_layout *layout);
void wiring_print(const struct wiring *wiring);

#endif
