// SPDX-License-Identifier: GPL-2.0-only
/* Find and lock the driver's panel that doctor is to test. doctor keeps the locks until it ends. */

#include <glob.h>

#include "borrow.h"
#include "state/state.h"
#include "util.h"

static bool share_a_line(const struct wiring *one, const struct wiring *other)
{
	enum pin pin, other_pin;

	for (pin = 0; pin < PIN_COUNT; pin++)
		for (other_pin = 0; other_pin < PIN_COUNT; other_pin++)
			if (is_wired(one, pin) && one->gpio[pin] == other->gpio[other_pin])
				return true;

	return false;
}

static bool has_the_pins(const struct panel *panel, const struct options *options)
{
	return !strcmp(panel->wiring.chip, options->wiring->chip) &&
	       (!options->pins_given || share_a_line(&panel->wiring, options->wiring));
}

/* Returns the name of the panel that has the pins, or NULL. @bound has each one's "graphics". */
static const char *find_by_pins(const glob_t *bound, const struct options *options)
{
	const char *name, *found = NULL;
	struct panel panel;
	size_t i;

	for (i = 0; i < bound->gl_pathc; i++) {
		*strrchr(bound->gl_pathv[i], '/') = '\0';
		name = basename(bound->gl_pathv[i]);
		panel = (struct panel){ 0 };
		device_open(&panel.device, name);
		node_read(&panel);
		device_close(&panel.device);
		if (!has_the_pins(&panel, options))
			continue;

		if (found && options->pins_given)
			misuse("--pins has lines of both %s and %s; two panels cannot share lines",
			       found, name);
		if (found)
			misuse("both %s and %s are on that chip: give --device instead of --chip",
			       found, name);
		found = name;
	}

	return found;
}

static struct panel *open_panel(const char *name)
{
	struct panel *panel = zalloc(sizeof(*panel));
	const char *directory = panel->device.directory;

	device_open(&panel->device, name);
	device_need_sysfs(&panel->device);

	node_read(panel);
	panel->old_driver = !sysfs_has(directory, "shortest_gap_ns");
	if (sysfs_has(directory, "clock"))
		panel->wiring.config.clock_hz = sysfs_read_number(directory, "clock");

	/*
	 * Drivers before 1.3 have no file "source". Their overlay always made /RESET
	 * push-pull, so the user's line does not have that parameter.
	 */
	if (!sysfs_has(directory, "source"))
		panel->wiring.push_pull_reset = false;

	return panel;
}

/* Locks and returns the panel that @options name or whose pins they need, or returns NULL. */
struct panel *find_panel(const struct options *options)
{
	struct panel *panel = NULL;
	glob_t bound = { 0 };
	const char *name;

	/* Wait for any other doctor, which may have a panel unbound. */
	lock_release_all(lock_all_state_files(GLYPH_SUFFIX));

	glob(DRIVER_DIRECTORY "/*/graphics", 0, NULL, &bound);
	name = options->wiring ? find_by_pins(&bound, options) : options->device;
	if (name || (!options->wiring && bound.gl_pathc))
		panel = open_panel(name);
	globfree(&bound);

	return panel;
}
