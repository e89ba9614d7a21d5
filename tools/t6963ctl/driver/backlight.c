// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight that a panel's device tree node names.
 *
 * The driver switches bl_power as the panel is blanked and unblanked. The tool sets
 * brightness, also to turn the light off, so that neither undoes the other.
 */

#include <unistd.h>

#include "driver.h"
#include "state/state.h"

/* Holds the brightness from before the light was turned off. */
#define STATE_SUFFIX	".backlight"

static void need_backlight(const struct device *device, char directory[PATH_MAX])
{
	if (!node_has(device, "compatible"))
		fail("cannot find the backlight without /sys/firmware, which a container hides");
	if (!node_find_backlight(device, directory))
		fail("the panel has no backlight that software can switch: %s",
		     "add backlight or backlight_pwm to the overlay line");
}

void backlight_describe(const struct device *device)
{
	unsigned int brightness, highest;
	char directory[PATH_MAX];

	if (!node_find_backlight(device, directory))
		return;

	brightness = sysfs_read_number(directory, "brightness");
	highest = sysfs_read_number(directory, "max_brightness");
	if (!brightness || highest <= 1)
		printf("backlight: %s\n", on_off(brightness));
	else
		printf("backlight: %.0f%%\n", 100.0 * brightness / highest);
}

static void light(const struct device *device, const char *directory, unsigned int brightness)
{
	sysfs_write_number(directory, "brightness", brightness);

	/* Another program may have cut the power. On a blanked panel, the driver has. */
	if (sysfs_read_number(directory, "bl_power") && sysfs_has(device->directory, "blank") &&
	    !sysfs_read_number(device->directory, "blank"))
		sysfs_write_number(directory, "bl_power", 0);
}

static void switch_off(const struct device *device, const char *directory)
{
	unsigned int brightness = sysfs_read_number(directory, "brightness");
	int state;

	sysfs_write_number(directory, "brightness", 0);
	if (!brightness)
		return;

	state = state_file_open(device_name(device), STATE_SUFFIX);
	if (!state_file_write(state, &brightness, sizeof(brightness)) &&
	    brightness != sysfs_read_number(directory, "max_brightness"))
		warnx("'backlight on' will not know this brightness: %s", state_file_advice(state));
	close(state);
}

/* Returns to the brightness from before the light was turned off, or else to the highest. */
void backlight_switch_on(const struct device *device)
{
	unsigned int brightness, highest;
	char directory[PATH_MAX];

	need_backlight(device, directory);
	highest = sysfs_read_number(directory, "max_brightness");
	brightness = sysfs_read_number(directory, "brightness");
	if (!brightness) {
		int state = state_file_open(device_name(device), STATE_SUFFIX);

		state_file_read(state, &brightness, sizeof(brightness));
		close(state);
	}

	light(device, directory, brightness && brightness < highest ? brightness : highest);
}

/* Only 0 turns the light off. */
void backlight_set_percent(const struct device *device, unsigned int percent)
{
	char directory[PATH_MAX];
	unsigned int highest;

	need_backlight(device, directory);
	if (!percent) {
		switch_off(device, directory);
		return;
	}

	highest = sysfs_read_number(directory, "max_brightness");
	light(device, directory, ((u64)highest * percent + 50) / 100 ?: 1);
	if (highest == 1 && percent < 100)
		warnx("this backlight is only on or off; dimming needs backlight_pwm");
}
