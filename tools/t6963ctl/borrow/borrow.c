// SPDX-License-Identifier: GPL-2.0-only
/* Borrow a panel from the driver. The guard gives it back when the program ends. */

#include <unistd.h>

#include "borrow.h"
#include "gpio/link.h"
#include "util.h"

/**
 * struct borrowed - a borrowed panel, in memory that the guard shares
 * @panel: the panel
 * @snapshot: the panel as it was
 * @unbound: set before an unbind, and cleared once all that it loses is restored
 */
struct borrowed {
	struct panel *panel;
	const struct snapshot *snapshot;
	bool unbound;
};

static void give_back(void *data, bool killed)
{
	struct borrowed *borrowed = data;
	struct panel *panel = borrowed->panel;

	if (!sysfs_has(panel->device.directory, "driver")) {
		devfiles_remove_stray(&panel->device);
		sysfs_write_line(DRIVER_DIRECTORY, "bind", device_name(&panel->device));
	}
	device_refresh(&panel->device);
	if (borrowed->unbound)
		devfiles_repair(&panel->device);

	snapshot_restore(borrowed->snapshot, panel, borrowed->unbound);
}

/* The user has to see the test pattern. */
static void light_backlight(const struct panel *panel)
{
	const char *directory = panel->backlight;

	if (!*directory)
		return;

	if (!sysfs_read_number(directory, "brightness"))
		sysfs_write_number(directory, "brightness",
				   sysfs_read_number(directory, "max_brightness"));
	sysfs_write_line(directory, "bl_power", "0");
}

/* Saves the panel, and starts the guard. The driver stays bound. */
struct borrowed *borrow_panel(struct panel *panel)
{
	struct borrowed *borrowed = zalloc_shared(sizeof(*borrowed));

	if (access(DRIVER_DIRECTORY "/unbind", W_OK))
		fail("doctor needs root while the driver has the panel");

	devfiles_repair(&panel->device);
	*borrowed = (struct borrowed){
		.panel = panel,
		.snapshot = snapshot_take(panel),
	};
	guard_until_exit(give_back, borrowed);
	light_backlight(panel);

	return borrowed;
}

/* Returns why direct GPIO mode cannot take the driver's place, or NULL. */
const char *borrow_obstacle(const struct panel *panel)
{
	if (panel->custom_node)
		return "its node connects the lines in a way that --pins cannot express";

	return panel->has_supply ? "its supply is off without the driver" : NULL;
}

/* Frees the pins for direct GPIO mode. */
void borrow_unbind(struct borrowed *borrowed)
{
	const struct panel *panel = borrowed->panel;
	const char *user = users_find(&panel->device);

	if (borrow_obstacle(panel))
		fail("cannot drive the pins of %s: %s", device_name(&panel->device),
		     borrow_obstacle(panel));
	if (user)
		warnx("%s has the panel open and loses it: start that program again afterwards",
		      user);

	borrowed->unbound = true;
	sysfs_write_line(DRIVER_DIRECTORY, "unbind", device_name(&panel->device));
	light_backlight(panel);
}

/* Restores the panel at once, so that what programs draw from now on is kept. */
void borrow_rebind(struct borrowed *borrowed)
{
	if (!borrowed->unbound)
		return;

	give_back(borrowed, false);
	borrowed->unbound = false;
	light_backlight(borrowed->panel);
}
