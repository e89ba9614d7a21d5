// SPDX-License-Identifier: GPL-2.0-only
/* A panel and its pins, in the words of the overlay's parameters. */

#include <stdarg.h>

#include "convert/convert.h"
#include "util.h"
#include "wiring.h"

/* The firmware ignores the rest of a longer line. */
#define CONFIG_LINE_LENGTH	98
#define HIGHEST_LINE		1023

#define TIEABLE	(BIT(PIN_WR) | BIT(PIN_CE) | BIT(PIN_RESET))
/* The pins that can be "off" */
#define OPTIONAL (TIEABLE | BIT(PIN_RD) | BIT(PIN_DIR) | BIT(PIN_HALT) | BIT(PIN_FS) | \
		  BIT(PIN_MD2) | BIT(PIN_BACKLIGHT))

const char * const pin_labels[PIN_COUNT] = {
	"DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7",
	"/RD", "/CE", "/WR", "DIR", "C/D", "/RESET", "/HALT", "FS", "MD2",
	"SER", "SRCLK", "RCLK", "backlight",
};

const char * const pin_names[PIN_COUNT] = {
	"d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7",
	"rd", "ce", "wr", "dir", "cd", "reset", "halt", "fs", "md2",
	"ser", "srclk", "rclk", "backlight",
};

static const int default_gpios[PIN_COUNT] = {
	20, 21, 22, 23, 24, 25, 26, 27,
	NOT_WIRED, 5, 6, NOT_WIRED, 16, 17, NOT_WIRED, NOT_WIRED, NOT_WIRED,
	NOT_WIRED, NOT_WIRED, NOT_WIRED, NOT_WIRED,
};

/* For a pin that is "on" */
static const int suggested_gpios[PIN_COUNT] = {
	[PIN_RD] = 4, [PIN_CE] = 5, [PIN_WR] = 6, [PIN_DIR] = 13, [PIN_RESET] = 17, [PIN_FS] = 12,
	[PIN_BACKLIGHT] = 18,
};

#define AT(member)	offsetof(struct wiring, member)

const struct wiring_setting wiring_settings[] = {
	{ "lsb_first", "toshiba,lsb-first", AT(lsb_first), true },
	{ "width", "toshiba,width", AT(config.width), false },
	{ "height", "toshiba,height", AT(config.height), false },
	{ "font_width", "toshiba,font-width", AT(config.font_width), false },
	{ "ram_size", "toshiba,ram-size", AT(config.ram_size), false },
	{ "clock", "clock-frequency", AT(config.clock_hz), false },
	{ "rotate", "rotation", AT(config.rotation), false },
	{ "width_mm", "width-mm", AT(config.width_mm), false },
	{ "height_mm", "height-mm", AT(config.height_mm), false },
	{ "threshold", "toshiba,threshold", AT(threshold), false },
	{ "dual_scan", "toshiba,dual-scan", AT(config.dual_scan), true },
	{ "inverted", "toshiba,inverted", AT(config.inverted), true },
	{ "check_all", "toshiba,check-every-byte", AT(config.check_every_byte), true },
	{ "backlight_pwm", NULL, AT(backlight_pwm), true },
	{ "drm", "toshiba,drm", AT(drm), true },
	{ "keep_picture", "toshiba,keep-picture", AT(keep_picture), true },
	{ 0 }
};

static u32 setting_get(const struct wiring_setting *setting, const struct wiring *wiring)
{
	const void *member = (const char *)wiring + setting->offset;

	return setting->is_flag ? *(const bool *)member : *(const u32 *)member;
}

/* Returns 1 or 0 for the firmware's words for on and off, or -1. No value at all is on. */
static int find_switch(const char *value)
{
	static const char * const words[] = { "off", "on", "no", "yes", "n", "y", "false", "true" };

	return find_name(words, ARRAY_SIZE(words), value ?: "on") % 2;
}

static bool parse_flag(const char *name, const char *value)
{
	if (value && isdigit((u8)*value))
		return parse_number(name, value, 1);
	if (find_switch(value) < 0)
		misuse("%s is '%s', must be on or off", name, value);

	return find_switch(value);
}

static bool is_auto(const char *value)
{
	return value && !strcmp(value, "auto");
}

static int parse_dither(const char *value)
{
	int dither = find_name(t6963c_dither_names, T6963C_DITHERS, value ?: "");

	if (dither >= 0)
		return dither;
	if (find_switch(value) < 0 && !isdigit((u8)*value))
		misuse("dither is '%s', must be none, ordered or auto", value);

	return parse_flag("dither", value) ? T6963C_DITHER_AUTO : T6963C_DITHER_NONE;
}

static void parse_node(struct wiring *wiring, const char *value)
{
	size_t length = 0;

	while (isalnum((u8)value[length]) || (value[length] && strchr("_.+-", value[length])))
		length++;
	if (!length || value[length] || length >= sizeof(wiring->node))
		misuse("node is '%s', must be a name of 1 to %zu letters, digits, '-' and '_'",
		       value, sizeof(wiring->node) - 1);

	memset(wiring->node, 0, sizeof(wiring->node));
	memcpy(wiring->node, value, length);
}

static bool parse_setting(struct wiring *wiring, const char *name, const char *value)
{
	const struct wiring_setting *setting;

	for (setting = wiring_settings; setting->name; setting++) {
		void *member = (char *)wiring + setting->offset;

		if (strcmp(name, setting->name))
			continue;

		if (setting->is_flag)
			*(bool *)member = parse_flag(name, value);
		else
			*(u32 *)member = parse_number(name, value ?: "", UINT32_MAX);
		return true;
	}

	return false;
}

/* Returns the pin that @name has after @prefix, or -1. */
static int find_pin(const char *prefix, const char *name)
{
	size_t length = strlen(prefix);

	return strncmp(name, prefix, length) ? -1 : find_name(pin_names, PIN_COUNT, name + length);
}

static bool is_among(int pin, u32 pins)
{
	return pin >= 0 && pins & BIT(pin);
}

/* A tied pin keeps its number for now, as a later parameter may untie it. */
static void parse_parameter(struct wiring *wiring, bool tied[PIN_COUNT], char *value)
{
	const char *name = strsep(&value, "=");
	int pin = find_pin("", name), absent = find_pin("no_", name);
	int inverted = find_pin("invert_", name);

	if (is_among(pin, OPTIONAL) && !find_switch(value)) {
		tied[pin] = true;
	} else if (pin >= 0) {
		if (suggested_gpios[pin] && find_switch(value) > 0)
			wiring->gpio[pin] = suggested_gpios[pin];
		else
			wiring->gpio[pin] = parse_number(name, value ?: "", HIGHEST_LINE);
		tied[pin] = false;
	} else if (is_among(absent, TIEABLE)) {
		tied[absent] = parse_flag(name, value);
	} else if (is_among(inverted, INVERTIBLE)) {
		wiring->inverted &= ~BIT(inverted);
		wiring->inverted |= parse_flag(name, value) << inverted;
		/* As in the overlay, this undoes no_wr and the like, but not backlight=off. */
		if (is_among(inverted, TIEABLE))
			tied[inverted] = false;
	} else if (!strcmp(name, "push_pull_reset")) {
		wiring->push_pull_reset = parse_flag(name, value);
		tied[PIN_RESET] = false;
	} else if (!strcmp(name, "console")) {
		wiring->console = is_auto(value) ? -1 : parse_flag(name, value);
	} else if (!strcmp(name, "clock") && is_auto(value)) {
		wiring->config.clock_hz = 0;
	} else if (!strcmp(name, "dither")) {
		wiring->dither = parse_dither(value);
	} else if (!strcmp(name, "node")) {
		parse_node(wiring, value ?: "");
	} else if (!strcmp(name, "columns")) {
		wiring->columns = parse_number(name, value ?: "", T6963C_MAX_COLUMNS);
	} else if (strcmp(name, "default") && !parse_setting(wiring, name, value)) {
		misuse("--pins has no parameter '%s'; it takes those of the overlay", name);
	}
}

static void check_shifter(const struct wiring *wiring)
{
	enum pin pin;

	for (pin = PIN_SRCLK; pin <= PIN_RCLK; pin++)
		if (is_wired(wiring, pin) != has_shifter(wiring))
			misuse("%s is missing: a shift register needs ser, srclk and rclk",
			       pin_names[has_shifter(wiring) ? pin : PIN_SER]);

	if (!has_shifter(wiring) && wiring->lsb_first)
		misuse("lsb_first needs ser, srclk and rclk");
	if (!has_shifter(wiring))
		return;

	if (is_wired(wiring, PIN_RD))
		misuse("rd cannot go with ser: a shift register is write-only");
	for (pin = PIN_DB0; pin <= PIN_DB7; pin++)
		if (is_wired(wiring, pin))
			misuse("%s cannot go with ser: the shift register drives the data lines",
			       pin_names[pin]);
}

static void check_pins(const struct wiring *wiring)
{
	bool wr = is_wired(wiring, PIN_WR), ce = is_wired(wiring, PIN_CE);
	int pin, other;

	if (!wr && !ce)
		misuse("no strobe: no_wr and no_ce exclude each other");
	if (is_wired(wiring, PIN_RD) && !(wr && ce))
		misuse("rd needs both /WR and /CE");
	if (is_wired(wiring, PIN_DIR) && !is_wired(wiring, PIN_RD))
		misuse("dir needs rd");
	if (wiring->push_pull_reset && wiring->inverted & BIT(PIN_RESET))
		misuse("push_pull_reset and invert_reset exclude each other");
	if (is_wired(wiring, PIN_FS) && wiring->config.font_width % 2)
		misuse("fs needs a font_width of 6 or 8");

	for (pin = 0; pin < PIN_COUNT; pin++)
		for (other = 0; other < pin; other++)
			if (is_wired(wiring, pin) && wiring->gpio[pin] == wiring->gpio[other])
				misuse("%s and %s are both on GPIO %d",
				       pin_names[other], pin_names[pin], wiring->gpio[pin]);
}

/* @wiring is zeroed. */
void wiring_parse(struct wiring *wiring, char *parameters)
{
	bool tied[PIN_COUNT] = { false };
	struct t6963c_layout layout;
	char *parameter;
	int pin;

	memcpy(wiring->gpio, default_gpios, sizeof(default_gpios));
	for (pin = PIN_DB0; pin <= PIN_DB7; pin++)
		wiring->gpio[pin] = NOT_WIRED;
	wiring->config = t6963c_default_config();
	wiring->dither = -1;
	wiring->console = -1;

	while ((parameter = strsep(&parameters, ",")))
		if (*parameter)
			parse_parameter(wiring, tied, parameter);

	for (pin = 0; pin < PIN_COUNT; pin++)
		if (tied[pin])
			wiring->gpio[pin] = NOT_WIRED;

	check_shifter(wiring);
	for (pin = PIN_DB0; pin <= PIN_DB7 && !has_shifter(wiring); pin++)
		if (!is_wired(wiring, pin))
			wiring->gpio[pin] = default_gpios[pin];

	if (wiring->threshold > U8_MAX)
		misuse("threshold is %u, must be 1 to 255", wiring->threshold);

	check_pins(wiring);
	wiring_layout(wiring, &layout);
}

static void init_layout(struct t6963c_layout *layout, const struct t6963c_config *config)
{
	char why[96];

	if (t6963c_layout_init(layout, config, why, sizeof(why)))
		misuse("--pins: %s", why);
}

void wiring_driver_layout(const struct wiring *wiring, struct t6963c_layout *layout)
{
	init_layout(layout, &wiring->config);
}

/* Screen Peek and Copy need rows as long as the hardware's, visible or not. */
void wiring_layout(const struct wiring *wiring, struct t6963c_layout *layout)
{
	struct t6963c_config padded = wiring->config;
	unsigned int columns;

	wiring_driver_layout(wiring, layout);
	columns = wiring->columns ?: layout->columns;
	if (columns < layout->stride || (columns % 32 && columns % 40))
		misuse("columns is %u, must be 32, 40, 64 or 80, and at least %u",
		       columns, layout->stride);

	if (is_wired(wiring, PIN_RD)) {
		padded.width = columns * padded.font_width;
		padded.clock_hz = layout->config.clock_hz;
		init_layout(layout, &padded);
		layout->config.width = wiring->config.width;
	}
	layout->columns = columns;
}

static void print_parameter(int *column, const char *format, ...)
{
	va_list arguments;
	char word[48];

	va_start(arguments, format);
	vsnprintf(word, sizeof(word), format, arguments);
	va_end(arguments);

	if (*column + 1 + strlen(word) > CONFIG_LINE_LENGTH)
		*column = printf("\ndtparam=%s", word) - 1;
	else
		*column += printf(",%s", word);
}

static void print_pin(int *column, const struct wiring *wiring, enum pin pin)
{
	if (wiring->gpio[pin] != default_gpios[pin] && is_wired(wiring, pin))
		print_parameter(column, "%s=%d", pin_names[pin], wiring->gpio[pin]);
	else if (wiring->gpio[pin] != default_gpios[pin])
		print_parameter(column, "no_%s", pin_names[pin]);

	if (wiring->inverted & BIT(pin) &&
	    (is_wired(wiring, pin) || (pin == PIN_BACKLIGHT && wiring->backlight_pwm)))
		print_parameter(column, "invert_%s", pin_names[pin]);
	else if (pin == PIN_RESET && is_wired(wiring, pin) && wiring->push_pull_reset)
		print_parameter(column, "push_pull_reset");
}

/* Prints the lines for config.txt, leaving out what is the default. */
void wiring_print(const struct wiring *wiring)
{
	const struct wiring defaults = { .config = t6963c_default_config() };
	int pin, column = printf("dtoverlay=t6963c");
	const struct wiring_setting *setting;

	if (*wiring->node)
		print_parameter(&column, "node=%s", wiring->node);

	for (pin = has_shifter(wiring) ? PIN_DB7 + 1 : 0; pin < PIN_COUNT; pin++)
		print_pin(&column, wiring, pin);

	for (setting = wiring_settings; setting->name; setting++) {
		u32 value = setting_get(setting, wiring);

		if (value != setting_get(setting, &defaults) && setting->is_flag)
			print_parameter(&column, "%s", setting->name);
		else if (value != setting_get(setting, &defaults))
			print_parameter(&column, "%s=%u", setting->name, value);
	}

	if (wiring->dither >= 0)
		print_parameter(&column, "dither=%s", t6963c_dither_names[wiring->dither]);
	if (wiring->console >= 0)
		print_parameter(&column, "console=%s", wiring->console ? "on" : "off");
	putchar('\n');
}
