// SPDX-License-Identifier: GPL-2.0-only
/* Check a panel's wiring and claim its GPIO lines. */

#include <dt-bindings/gpio/gpio.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "gpio.h"

static int t6963c_pins_count(struct device *dev, const char *name)
{
	return max(gpiod_count(dev, name), 0);
}

static int t6963c_pins_check_data(struct device *dev, enum t6963c_data_path *path)
{
	bool lsb_first = device_property_read_bool(dev, "toshiba,lsb-first");
	int data = t6963c_pins_count(dev, "data");
	bool ser = t6963c_pins_count(dev, "ser");
	bool srclk = t6963c_pins_count(dev, "srclk");
	bool rclk = t6963c_pins_count(dev, "rclk");

	if (ser != srclk || ser != rclk)
		return dev_err_probe(dev, -EINVAL,
				     "a 74HC595 requires all of ser-gpios, srclk-gpios and rclk-gpios\n");

	if (ser && data)
		return dev_err_probe(dev, -EINVAL, "ser-gpios and data-gpios exclude each other\n");

	if (ser && t6963c_pins_count(dev, "rd"))
		return dev_err_probe(dev, -EINVAL,
				     "ser-gpios and rd-gpios exclude each other: a 74HC595 cannot be read\n");

	if (!ser && lsb_first)
		return dev_err_probe(dev, -EINVAL, "toshiba,lsb-first requires ser-gpios\n");

	if (!ser && data != T6963C_DATA_LINES)
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios has %d pins, must have 8 (DB0 to DB7)\n", data);

	if (ser)
		*path = lsb_first ? T6963C_LSB_FIRST : T6963C_MSB_FIRST;

	return 0;
}

static int t6963c_pins_check_controls(struct device *dev, const struct t6963c_layout *layout)
{
	unsigned int font_width = layout->config.font_width;
	bool wr = t6963c_pins_count(dev, "wr");
	bool ce = t6963c_pins_count(dev, "ce");
	bool rd = t6963c_pins_count(dev, "rd");

	if (!t6963c_pins_count(dev, "cd"))
		return dev_err_probe(dev, -EINVAL, "cd-gpios is missing, must name the C/D pin\n");

	if (!wr && !ce)
		return dev_err_probe(dev, -EINVAL,
				     "no strobe: at least one of wr-gpios and ce-gpios is required\n");

	if (rd && !(wr && ce))
		return dev_err_probe(dev, -EINVAL,
				     "rd-gpios requires both wr-gpios and ce-gpios\n");

	if (!rd && t6963c_pins_count(dev, "dir"))
		return dev_err_probe(dev, -EINVAL, "dir-gpios requires rd-gpios\n");

	if (font_width != 6 && font_width != 8 && t6963c_pins_count(dev, "fs"))
		return dev_err_probe(dev, -EINVAL,
				     "toshiba,font-width is %u, must be 6 or 8 with fs-gpios\n",
				     font_width);

	return 0;
}

/**
 * struct t6963c_pin - a line that the node may name
 * @name: its property, without "-gpios"
 * @desc: where to store the line, or NULL if it always stays at its idle level
 * @asserted: its idle level
 * @index: its place in the property
 */
struct t6963c_pin {
	const char *name;
	struct gpio_desc **desc;
	bool asserted;
	unsigned int index;
};

/*
 * Returns whether the pin has the usual two cells, number and flags. No reference
 * to the controller is kept, so its pointer in @spec may only be compared.
 */
static bool t6963c_pins_read_spec(struct device *dev, const char *name, unsigned int index,
				  struct fwnode_reference_args *spec)
{
	char property[16];

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0, index,
					       spec))
		return false;

	fwnode_handle_put(spec->fwnode);

	return spec->nargs == 2;
}

static bool t6963c_pins_on_controller_of_cd(struct device *dev, const struct t6963c_pin *pin)
{
	struct fwnode_reference_args spec = { }, cd = { };

	t6963c_pins_read_spec(dev, pin->name, pin->index, &spec);
	t6963c_pins_read_spec(dev, "cd", 0, &cd);

	return spec.fwnode == cd.fwnode;
}

/* Logs why @pin cannot be claimed. gpiolib says "busy" even if an earlier pin has the line. */
static int t6963c_pins_report(struct device *dev, const struct t6963c_pin *earlier,
			      const struct t6963c_pin *pin, int error)
{
	struct fwnode_reference_args spec, other;
	bool busy = error == -EBUSY && t6963c_pins_read_spec(dev, pin->name, pin->index, &spec);

	for (; busy && earlier < pin; earlier++)
		if (t6963c_pins_read_spec(dev, earlier->name, earlier->index, &other) &&
		    other.fwnode == spec.fwnode && other.args[0] == spec.args[0])
			return dev_err_probe(dev, error,
					     "%s-gpios and %s-gpios both use GPIO %llu\n",
					     earlier->name, pin->name, spec.args[0]);

	return dev_err_probe(dev, error, "cannot claim %s-gpios\n", pin->name);
}

static void t6963c_pins_add(struct t6963c_pins *pins, const struct t6963c_pin *pin,
			    struct gpio_desc *line)
{
	/* This tells a user who finds the line busy which kernel module to unload. */
	gpiod_set_consumer_name(line, KBUILD_MODNAME);
	pins->idle_levels |= pin->asserted << pins->count;
	pins->all[pins->count++] = line;
	if (!pin->desc)
		return;

	*pin->desc = line;
	if (gpiod_cansleep(line))
		pins->can_sleep = true;
	else
		pins->all_sleep = false;
}

static int t6963c_pins_claim(struct device *dev, const struct t6963c_layout *layout,
			     struct t6963c_pins *pins)
{
	struct t6963c_pin wanted[T6963C_MAX_PINS] = {
		{ "rd", &pins->controls[T6963C_RD] },
		{ "ce", &pins->controls[T6963C_SELECT] },
		{ "wr", &pins->controls[T6963C_STROBE] },
		{ "dir", &pins->controls[T6963C_DIR] },
		{ "cd", &pins->controls[T6963C_CD] },
		{ "reset", &pins->controls[T6963C_RESET] },
		{ "halt" },
		{ "fs", .asserted = t6963c_fs_level(layout) },
		{ "md2", .asserted = t6963c_md2_level(layout) },
		{ "ser", &pins->controls[T6963C_SER] },
		{ "srclk", &pins->controls[T6963C_SRCLK] },
		{ "rclk", &pins->controls[T6963C_RCLK] },
	};
	struct t6963c_pin *pin = &wanted[T6963C_MAX_PINS - T6963C_DATA_LINES];
	struct gpio_desc *line;
	unsigned int bit;

	for (bit = 0; bit < T6963C_DATA_LINES; bit++)
		pin[bit] = (struct t6963c_pin){ "data", &pins->data[bit], .index = bit };

	pins->all_sleep = true;
	pins->one_controller = true;
	for (pin = wanted; pin < wanted + T6963C_MAX_PINS; pin++) {
		if (!t6963c_pins_count(dev, pin->name))
			continue;

		line = devm_gpiod_get_index(dev, pin->name, pin->index, GPIOD_ASIS);
		if (IS_ERR(line))
			return t6963c_pins_report(dev, wanted, pin, PTR_ERR(line));

		t6963c_pins_add(pins, pin, line);
		pins->one_controller &= t6963c_pins_on_controller_of_cd(dev, pin);
	}

	if (!pins->controls[T6963C_STROBE])
		swap(pins->controls[T6963C_STROBE], pins->controls[T6963C_SELECT]);

	return 0;
}

/* Drives no line yet: the module's supply may be off. */
int devm_t6963c_pins_get(struct device *dev, const struct t6963c_layout *layout,
			 struct t6963c_pins *pins)
{
	struct fwnode_reference_args reset;
	int ret;

	ret = t6963c_pins_check_data(dev, &pins->data_path);
	if (ret)
		return ret;

	ret = t6963c_pins_check_controls(dev, layout);
	if (ret)
		return ret;

	/* gpiolib applies these flags, but has no call that returns them. */
	pins->open_drain_reset = t6963c_pins_read_spec(dev, "reset", 0, &reset) &&
				 reset.args[1] & GPIO_ACTIVE_LOW &&
				 (reset.args[1] & GPIO_OPEN_DRAIN) == GPIO_OPEN_DRAIN;

	return t6963c_pins_claim(dev, layout, pins);
}

int t6963c_pins_drive(struct t6963c_pins *pins)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < pins->count && !ret; i++)
		ret = gpiod_direction_output(pins->all[i], pins->idle_levels >> i & 1);

	return ret;
}

/* Makes the lines inputs. A high line would power a module that is off through its input diodes. */
int t6963c_pins_float(struct t6963c_pins *pins)
{
	unsigned int i = pins->count;
	int ret = 0;

	while (i--) {
		/* It is not driven, and gpiolib would turn its pull-up back on. */
		if (pins->open_drain_reset && pins->all[i] == pins->controls[T6963C_RESET])
			continue;

		ret = gpiod_direction_input(pins->all[i]) ?: ret;
	}

	return ret;
}
