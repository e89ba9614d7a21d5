// SPDX-License-Identifier: GPL-2.0-only
/* Read a panel's device tree node, and turn it back into the overlay's parameters. */

#include <endian.h>
#include <glob.h>

#include "chip/bus.h"
#include "convert/convert.h"
#include "driver.h"

#define COMPATIBLE	"toshiba,t6963c"

/* A GPIO in a property, for the usual controller with two cells */
struct gpio_specifier {
	u32 controller;
	u32 line;
	u32 flags;
};

/* A PWM in a property, for the usual controller with three cells */
struct pwm_specifier {
	u32 controller;
	u32 channel;
	u32 period_ns;
	u32 flags;
};

#define GPIO_ACTIVE_LOW		BIT(0)
#define GPIO_SINGLE_ENDED	BIT(1)
#define PWM_POLARITY_INVERTED	BIT(0)

/* Returns its size, or -1 if the node of the device at @directory has no such property. */
static int read_property(const char *directory, const char *name, void *data, size_t size)
{
	char path[NAME_MAX];

	snprintf(path, sizeof(path), "of_node/%s", name);

	return sysfs_has(directory, path) ? (int)sysfs_read(directory, path, data, size) : -1;
}

static u32 read_cell(const char *directory, const char *name, u32 absent)
{
	u32 cell;

	if (read_property(directory, name, &cell, sizeof(cell)) != sizeof(cell))
		return absent;

	return be32toh(cell);
}

/* False for every property in Docker, which hides the device tree */
bool node_has(const struct device *device, const char *name)
{
	return device_has_sysfs(device) && read_property(device->directory, name, NULL, 0) == 0;
}

/* Whether the device tree has a panel, with or without a driver */
bool node_exists(void)
{
	glob_t devices = { 0 };
	char compatible[256];
	bool found = false;
	int size;

	glob("/sys/bus/platform/devices/*", 0, NULL, &devices);
	for (size_t i = 0; i < devices.gl_pathc && !found; i++) {
		size = read_property(devices.gl_pathv[i], "compatible", compatible,
				     sizeof(compatible));
		found = size > 0 && memmem(compatible, size, COMPATIBLE, sizeof(COMPATIBLE));
	}
	globfree(&devices);

	return found;
}

/* Sets @directory to the backlight's real path in /sys, if the panel has one. */
bool node_find_backlight(const struct device *device, char directory[PATH_MAX])
{
	u32 phandle = read_cell(device->directory, "backlight", 0);
	glob_t owners = { 0 };
	bool found = false;

	if (phandle)
		glob("/sys/class/backlight/*/device", 0, NULL, &owners);
	for (size_t i = 0; i < owners.gl_pathc && !found; i++) {
		if (read_cell(owners.gl_pathv[i], "phandle", 0) != phandle)
			continue;

		*strrchr(owners.gl_pathv[i], '/') = '\0';
		found = realpath(owners.gl_pathv[i], directory);
	}
	globfree(&owners);

	return found;
}

/* Returns whether the controller is a GPIO chip with the usual two cells. */
static bool find_chip(struct wiring *wiring, u32 controller)
{
	glob_t chips = { 0 };
	bool usual = false;
	size_t i;

	glob("/sys/bus/gpio/devices/*", 0, NULL, &chips);
	for (i = 0; controller && i < chips.gl_pathc; i++) {
		if (read_cell(chips.gl_pathv[i], "phandle", 0) != controller)
			continue;

		snprintf(wiring->chip, sizeof(wiring->chip), "/dev/%s",
			 basename(chips.gl_pathv[i]));
		usual = read_cell(chips.gl_pathv[i], "#gpio-cells", 0) == 2;
	}
	globfree(&chips);

	return usual;
}

static void read_pin(struct panel *panel, enum pin pin, const struct gpio_specifier *gpio,
		     u32 controller)
{
	u32 flags = be32toh(gpio->flags);
	bool active_low = flags & GPIO_ACTIVE_LOW;

	panel->wiring.gpio[pin] = be32toh(gpio->line);
	if (active_low != !!(ACTIVE_LOW & BIT(pin)))
		panel->wiring.inverted |= BIT(pin);
	if (pin == PIN_RESET)
		panel->wiring.push_pull_reset = active_low && !(flags & GPIO_SINGLE_ENDED);
	panel->custom_node |= be32toh(gpio->controller) != controller;
}

static void read_pins(struct panel *panel, u32 controller)
{
	struct gpio_specifier gpios[T6963C_DATA_LINES] = { 0 };
	char name[32];
	enum pin pin;

	if (read_property(panel->device.directory, "data-gpios", gpios, sizeof(gpios)) > 0)
		for (pin = PIN_DB0; pin <= PIN_DB7; pin++)
			read_pin(panel, pin, &gpios[pin - PIN_DB0], controller);

	for (pin = PIN_DB7 + 1; pin < PIN_BACKLIGHT; pin++) {
		snprintf(name, sizeof(name), "%s-gpios", pin_names[pin]);
		if (read_property(panel->device.directory, name, gpios, sizeof(*gpios)) > 0)
			read_pin(panel, pin, gpios, controller);
	}

	panel->custom_node |= panel->wiring.inverted & ~INVERTIBLE;
}

static void read_backlight(struct panel *panel, u32 controller)
{
	struct pwm_specifier pwm = { 0 };
	struct gpio_specifier gpio;
	char directory[PATH_MAX + 8];

	if (!node_find_backlight(&panel->device, panel->backlight))
		return;

	snprintf(directory, sizeof(directory), "%s/device", panel->backlight);
	panel->wiring.backlight_pwm = read_property(directory, "pwms", &pwm, sizeof(pwm)) > 0;
	if (be32toh(pwm.flags) & PWM_POLARITY_INVERTED)
		panel->wiring.inverted |= BIT(PIN_BACKLIGHT);
	if (read_property(directory, "gpios", &gpio, sizeof(gpio)) == sizeof(gpio) &&
	    be32toh(gpio.controller) == controller)
		read_pin(panel, PIN_BACKLIGHT, &gpio, controller);
}

static void read_settings(struct wiring *wiring, const char *directory)
{
	const struct wiring_setting *setting;
	char word[16] = "";

	for (setting = wiring_settings; setting->name; setting++) {
		void *member = (char *)wiring + setting->offset;

		if (setting->property && setting->is_flag)
			*(bool *)member = read_property(directory, setting->property, word, 0) == 0;
		else if (setting->property)
			*(u32 *)member = read_cell(directory, setting->property, *(u32 *)member);
	}

	read_property(directory, "toshiba,dither", word, sizeof(word) - 1);
	wiring->dither = find_name(t6963c_dither_names, T6963C_DITHERS, word);
	wiring->console = read_cell(directory, "toshiba,console", -1);
}

/* The same node and the same code give the same layout as in the driver. */
void node_read_layout(const struct device *device, struct t6963c_layout *layout)
{
	struct wiring wiring = { .config = t6963c_default_config() };
	char why[96];

	read_settings(&wiring, device->directory);
	if (t6963c_layout_init(layout, &wiring.config, why, sizeof(why)))
		fail("%s: %s", device->directory, why);
}

/* Fills in all of @panel that follows its device, apart from old_driver. */
void node_read(struct panel *panel)
{
	u32 controller = read_cell(panel->device.directory, "cd-gpios", 0);
	struct wiring *wiring = &panel->wiring;
	const char *name = device_name(&panel->device);
	enum pin pin;

	wiring_parse(wiring, NULL);
	for (pin = 0; pin < PIN_COUNT; pin++)
		wiring->gpio[pin] = NOT_WIRED;

	panel->custom_node = !find_chip(wiring, controller);
	panel->has_supply = read_cell(panel->device.directory, "power-supply", 0);

	read_pins(panel, controller);
	read_backlight(panel, controller);
	read_settings(wiring, panel->device.directory);

	/* A name with one of these characters is that of a node which the overlay cannot make. */
	if (strcmp(name, DEFAULT_NODE) && !strpbrk(name, ":@,") &&
	    strlen(name) < sizeof(wiring->node))
		memcpy(wiring->node, name, strlen(name));
}
