// SPDX-License-Identifier: GPL-2.0-only
/* Keep a panel showing what its front end wants. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/regulator/consumer.h>

#include "chip.h"
#include "panel.h"
#include "plane.h"

/**
 * struct t6963c_panel - a panel
 * @dev: its device
 * @layout: its geometry
 * @supply: its power supply, or NULL
 * @backlight: its backlight, or NULL
 * @lock: guards the bus and all that follows
 * @chip: its controller
 * @plane: its picture
 * @begun_ns: when the current update began
 * @powered: the bus may be used
 * @blanked: the display should be off
 * @in_step: @chip, @plane and @lit can be trusted
 * @lit: the display is on
 */
struct t6963c_panel {
	struct device *dev;
	struct t6963c_layout layout;
	struct regulator *supply;
	struct backlight_device *backlight;

	struct mutex lock; /* see above */
	struct t6963c_chip chip;
	struct t6963c_plane plane;
	u64 begun_ns;
	bool powered;
	bool blanked;
	bool in_step;
	bool lit;
};

static int t6963c_panel_restart(struct t6963c_panel *panel)
{
	struct t6963c_chip *chip = &panel->chip;
	int ret;

	t6963c_plane_forget(&panel->plane);
	panel->lit = false;

	ret = t6963c_chip_setup(chip, &panel->layout);
	if (ret)
		return ret;

	if (chip->bus->can_read && !chip->burst_clocks && !panel->layout.config.check_every_byte)
		dev_warn_ratelimited(panel->dev,
				     "a burst read back wrong, so checking status before every byte; is clock-frequency too high?\n");

	return 0;
}

static int t6963c_panel_send_picture(struct t6963c_panel *panel)
{
	struct t6963c_counters *counters = &panel->chip.counters;
	struct t6963c_plane *plane = &panel->plane;
	u64 start;
	int ret;

	t6963c_plane_plan(plane, panel->chip.pointer);
	if (!plane->route.cost)
		return 0;

	counters->frames++;
	counters->scrolls += plane->known && plane->route.home != plane->home;

	start = ktime_get_ns();
	ret = t6963c_plane_send(plane, &panel->chip);
	counters->bus_ns += ktime_get_ns() - start;

	return ret;
}

static int t6963c_panel_send(struct t6963c_panel *panel)
{
	int ret;

	if (!panel->in_step) {
		ret = t6963c_panel_restart(panel);
		if (ret)
			return ret;
	}

	ret = t6963c_panel_send_picture(panel);
	if (ret)
		return ret;

	/* The display comes on last, so that it never shows stale RAM. */
	if (panel->lit == !panel->blanked)
		return 0;

	panel->lit = !panel->blanked;

	return t6963c_chip_set_display(&panel->chip, panel->lit);
}

/* Brings the chip up to date. After a failure the next call starts from reset. */
static int t6963c_panel_sync(struct t6963c_panel *panel)
{
	struct t6963c_bus *bus = panel->chip.bus;
	int ret;

	lockdep_assert_held(&panel->lock);

	if (!panel->powered)
		return 0;

	if (!panel->in_step)
		bus->ops->reset(bus);

	bus->ops->select(bus, true);
	ret = t6963c_panel_send(panel);
	bus->ops->select(bus, false);

	panel->in_step = !ret;

	return ret;
}

static int t6963c_panel_sync_with_backlight(struct t6963c_panel *panel)
{
	int ret = t6963c_panel_sync(panel);

	if (panel->powered && !panel->blanked && !ret)
		return backlight_enable(panel->backlight);

	backlight_disable(panel->backlight);

	return ret;
}

/* Locks the panel and returns its picture, to be changed and then committed. */
u8 *t6963c_panel_begin(struct t6963c_panel *panel)
{
	mutex_lock(&panel->lock);
	panel->begun_ns = ktime_get_ns();

	return panel->plane.wanted;
}

/* Sends what has changed since t6963c_panel_begin(), and unlocks the panel. */
void t6963c_panel_commit(struct t6963c_panel *panel)
{
	int ret = t6963c_panel_sync(panel);

	panel->chip.counters.busy_ns += ktime_get_ns() - panel->begun_ns;
	mutex_unlock(&panel->lock);

	if (ret)
		dev_err_ratelimited(panel->dev, "cannot update the panel: %pe\n", ERR_PTR(ret));
}

int t6963c_panel_blank(struct t6963c_panel *panel, bool blank)
{
	int ret;

	mutex_lock(&panel->lock);
	panel->blanked = blank;
	ret = t6963c_panel_sync_with_backlight(panel);
	mutex_unlock(&panel->lock);

	return ret;
}

/* A chip that does not answer stays powered, so that a later update can retry. */
int t6963c_panel_power_on(struct t6963c_panel *panel)
{
	int ret = 0;

	mutex_lock(&panel->lock);
	if (panel->supply)
		ret = regulator_enable(panel->supply);
	if (!ret) {
		panel->powered = true;
		ret = t6963c_panel_sync_with_backlight(panel);
	}
	mutex_unlock(&panel->lock);

	return ret;
}

/* The picture can still be changed, and returns with the power. */
void t6963c_panel_power_off(struct t6963c_panel *panel)
{
	struct t6963c_bus *bus = panel->chip.bus;

	mutex_lock(&panel->lock);
	if (panel->powered) {
		backlight_disable(panel->backlight);

		bus->ops->select(bus, true);
		/* Reset darkens a chip that does not take the command. */
		if (!panel->in_step || t6963c_chip_set_display(&panel->chip, false))
			bus->ops->reset(bus);
		bus->ops->select(bus, false);

		if (panel->supply)
			regulator_disable(panel->supply);
		panel->powered = false;
		panel->in_step = false;
	}
	mutex_unlock(&panel->lock);
}

static void t6963c_panel_release(void *panel)
{
	t6963c_panel_power_off(panel);
}

static int t6963c_panel_get_power(struct t6963c_panel *panel)
{
	struct device *dev = panel->dev;

	panel->supply = devm_regulator_get_optional(dev, "power");
	if (panel->supply == ERR_PTR(-ENODEV))
		panel->supply = NULL;
	if (IS_ERR(panel->supply))
		return dev_err_probe(dev, PTR_ERR(panel->supply), "cannot get power-supply\n");

	panel->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(panel->backlight))
		return dev_err_probe(dev, PTR_ERR(panel->backlight), "cannot get backlight\n");

	return 0;
}

/* The panel starts powered off, with a blank picture. */
struct t6963c_panel *devm_t6963c_panel_create(struct device *dev, struct t6963c_bus *bus,
					      const struct t6963c_layout *layout)
{
	struct t6963c_panel *panel;
	void *memory;
	int ret;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return ERR_PTR(-ENOMEM);

	panel->dev = dev;
	panel->layout = *layout;
	panel->chip.bus = bus;
	mutex_init(&panel->lock);

	memory = devm_kzalloc(dev, t6963c_plane_memory_size(layout), GFP_KERNEL);
	if (!memory)
		return ERR_PTR(-ENOMEM);

	t6963c_plane_init(&panel->plane, &panel->layout, memory);

	ret = devm_t6963c_counters_publish(dev, &panel->chip.counters);
	if (ret)
		return ERR_PTR(ret);

	ret = t6963c_panel_get_power(panel);
	if (ret)
		return ERR_PTR(ret);

	ret = devm_add_action_or_reset(dev, t6963c_panel_release, panel);

	return ret ? ERR_PTR(ret) : panel;
}
