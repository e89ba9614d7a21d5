// SPDX-License-Identifier: GPL-2.0-only
/* A panel's supply and backlight, and turning it on and off. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/regulator/consumer.h>

#include "internal.h"

int t6963c_panel_update_backlight(struct t6963c_panel *panel)
{
	if (panel->powered && !panel->shadow.blanked)
		return backlight_enable(panel->backlight);

	return backlight_disable(panel->backlight);
}

/* A chip that does not answer is no error: it is retried until it does. */
int t6963c_panel_power_on(struct t6963c_panel *panel)
{
	int ret = panel->supply ? regulator_enable(panel->supply) : 0;

	ret = ret ?: panel->chip.bus->ops->connect(panel->chip.bus, true);
	if (ret)
		return ret;

	t6963c_panel_lock(panel);
	panel->powered = true;
	t6963c_panel_update(panel);
	t6963c_panel_update_backlight(panel);
	t6963c_panel_unlock(panel);

	return 0;
}

/* Reset darkens a chip that does not take the command. */
static void t6963c_panel_darken(struct t6963c_panel *panel)
{
	struct t6963c_chip *chip = &panel->chip;
	struct t6963c_bus *bus = chip->bus;
	bool dark;

	dark = panel->in_step && !t6963c_bus_set(bus, T6963C_SELECT, true) &&
	       !t6963c_chip_set(chip, T6963C_DISPLAY, 0);
	t6963c_bus_idle(bus);
	if (!dark)
		t6963c_bus_reset(bus);
}

/* The picture can still be changed, and returns with the power. */
void t6963c_panel_power_off(struct t6963c_panel *panel)
{
	t6963c_panel_lock(panel);
	if (panel->powered) {
		panel->powered = false;
		t6963c_panel_update_backlight(panel);
		t6963c_panel_darken(panel);
		panel->in_step = false;
		if (panel->supply)
			regulator_disable(panel->supply);
	}
	t6963c_panel_unlock(panel);
}

int devm_t6963c_panel_get_power(struct t6963c_panel *panel)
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
