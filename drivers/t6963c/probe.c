// SPDX-License-Identifier: GPL-2.0-only
/*
 * Framebuffer driver for Toshiba T6963C graphic LCDs on GPIO lines.
 *
 * Each layer is device-managed, so unbinding undoes probe in reverse: the
 * front ends go, the panel turns off, and the lines are released.
 */

#include <linux/err.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/string.h>

#include "fbdev/fbdev.h"
#include "gpio/gpio.h"
#include "panel/panel.h"
#include "sysfs/sysfs.h"

static int t6963c_suspend(struct device *dev)
{
	t6963c_power_off(dev_get_drvdata(dev));

	return 0;
}

static int t6963c_resume(struct device *dev)
{
	return t6963c_power_on(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(t6963c_pm_ops, t6963c_suspend, t6963c_resume);

static void t6963c_shutdown(struct platform_device *pdev)
{
	struct t6963c_panel *panel = platform_get_drvdata(pdev);

	if (!device_property_read_bool(&pdev->dev, "toshiba,keep-picture")) {
		t6963c_power_off(panel);
		return;
	}

	/* A KMS picture may still be waiting for the rate limit. */
	t6963c_update_now_and_wait(panel);
	t6963c_power_keep_picture(panel);
}

/* Not dev_groups: the files must be there when udev sees the framebuffer. */
static int devm_t6963c_add_sysfs(struct device *dev)
{
	return devm_device_add_group(dev, &t6963c_settings_group) ?:
	       devm_device_add_group(dev, &t6963c_status_group) ?:
	       devm_device_add_group(dev, &t6963c_text_group);
}

static void t6963c_remove_drm(void *child)
{
	platform_device_unregister(child);
}

/* The child's modalias loads t6963c-drm, which takes the panel from its parent's drvdata. */
static int devm_t6963c_add_drm(struct device *dev)
{
	struct platform_device *child;

	if (!device_property_read_bool(dev, "toshiba,drm"))
		return 0;

	if (!IS_ENABLED(CONFIG_DRM_T6963C)) {
		dev_warn(dev, "no KMS device: t6963c-drm was not built for this kernel\n");
		return 0;
	}

	child = platform_device_register_data(dev, "t6963c-drm", PLATFORM_DEVID_AUTO, NULL, 0);
	if (IS_ERR(child))
		return dev_err_probe(dev, PTR_ERR(child), "cannot add the KMS device\n");

	return devm_add_action_or_reset(dev, t6963c_remove_drm, child);
}

static int t6963c_read_dither(struct device *dev, enum t6963c_dither *dither)
{
	const char *name = t6963c_dither_names[T6963C_DITHER_NONE];
	int index;

	if (device_property_present(dev, "toshiba,dither") &&
	    device_property_read_string(dev, "toshiba,dither", &name))
		name = "";

	index = match_string(t6963c_dither_names, T6963C_DITHERS, name);
	if (index < 0)
		return dev_err_probe(dev, -EINVAL,
				     "toshiba,dither is '%s', must be none, ordered or auto\n",
				     name);

	if (index == T6963C_DITHER_AUTO && !T6963C_HAS_DITHER_AUTO) {
		dev_warn(dev, "no dither 'auto': built without CONFIG_FB_T6963C_DITHER_AUTO; using 'ordered'\n");
		index = T6963C_DITHER_ORDERED;
	}

	*dither = index;

	return 0;
}

static int t6963c_read_properties(struct device *dev, struct t6963c_layout *layout,
				  struct t6963c_conversion *conversion)
{
	u32 threshold = T6963C_MID_GREY;
	struct t6963c_config config = t6963c_default_config();
	const struct {
		const char *name;
		u32 *value;
	} numbers[] = {
		{ "toshiba,width", &config.width },
		{ "toshiba,height", &config.height },
		{ "toshiba,font-width", &config.font_width },
		{ "toshiba,ram-size", &config.ram_size },
		{ "clock-frequency", &config.clock_hz },
		{ "rotation", &config.rotation },
		{ "width-mm", &config.width_mm },
		{ "height-mm", &config.height_mm },
		{ "toshiba,threshold", &threshold },
	};
	unsigned int i;
	char why[96];
	int ret;

	config.dual_scan = device_property_read_bool(dev, "toshiba,dual-scan");
	config.inverted = device_property_read_bool(dev, "toshiba,inverted");
	config.check_every_byte = device_property_read_bool(dev, "toshiba,check-every-byte");

	for (i = 0; i < ARRAY_SIZE(numbers); i++) {
		if (!device_property_present(dev, numbers[i].name))
			continue;

		if (device_property_count_u32(dev, numbers[i].name) != 1 ||
		    device_property_read_u32(dev, numbers[i].name, numbers[i].value))
			return dev_err_probe(dev, -EINVAL, "%s must be one 32-bit number\n",
					     numbers[i].name);
	}

	ret = t6963c_layout_init(layout, &config, why, sizeof(why));
	if (ret)
		return dev_err_probe(dev, ret, "%s\n", why);

	if (threshold < 1 || threshold > U8_MAX)
		return dev_err_probe(dev, -EINVAL, "toshiba,threshold is %u, must be 1 to 255\n",
				     threshold);

	conversion->threshold = threshold;
	conversion->inverted = config.inverted;

	return t6963c_read_dither(dev, &conversion->dither);
}

static int t6963c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct t6963c_conversion conversion;
	struct t6963c_layout layout;
	struct t6963c_panel *panel;
	struct t6963c_bus *bus;
	int ret;

	ret = t6963c_read_properties(dev, &layout, &conversion);
	if (ret)
		return ret;

	bus = devm_t6963c_gpio_create(dev, &layout);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	panel = devm_t6963c_panel_create(dev, bus, &layout, &conversion);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	platform_set_drvdata(pdev, panel);

	ret = t6963c_power_on(panel);
	if (ret)
		return ret;

	ret = devm_t6963c_add_sysfs(dev);
	if (ret)
		return ret;

	ret = devm_t6963c_fb_register(dev, panel);
	if (ret)
		return ret;

	return devm_t6963c_add_drm(dev);
}

static const struct of_device_id t6963c_of_match[] = {
	{ .compatible = "toshiba,t6963c" },
	{ }
};
MODULE_DEVICE_TABLE(of, t6963c_of_match);

static struct platform_driver t6963c_driver = {
	.driver = {
		.name = "t6963c-fb",
		.of_match_table = t6963c_of_match,
		.pm = pm_sleep_ptr(&t6963c_pm_ops),
	},
	.probe = t6963c_probe,
	.shutdown = t6963c_shutdown,
};

static int __init t6963c_init(void)
{
	return platform_driver_register(&t6963c_driver);
}
module_init(t6963c_init);

static void __exit t6963c_exit(void)
{
	platform_driver_unregister(&t6963c_driver);
	t6963c_fb_wait_for_destruction();
}
module_exit(t6963c_exit);

MODULE_DESCRIPTION("Framebuffer driver for Toshiba T6963C graphic LCDs");
MODULE_LICENSE("GPL");
