// SPDX-License-Identifier: GPL-2.0-only
/* Check a panel's wiring and claim its GPIO lines. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>

#include "pins.h"

static int t6963c_pins_count(struct device *dev, const char *name)
{
	return max(gpiod_count(dev, name), 0);
}

static int t6963c_pins_check(struct device *dev, const struct t6963c_layout *layout)
{
	unsigned int font_width = layout->config.font_width;
	int data = t6963c_pins_count(dev, "data");
	bool wr = t6963c_pins_count(dev, "wr");
	bool ce = t6963c_pins_count(dev, "ce");
	bool rd = t6963c_pins_count(dev, "rd");

	if (data != T6963C_DATA_LINES)
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios has %d pins, must have 8 (DB0 to DB7)\n", data);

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

static void t6963c_pins_add(struct t6963c_pins *pins, struct gpio_desc *line, bool idle_level)
{
	if (!line)
		return;

	/* So that whoever finds the line busy knows what to unload */
	gpiod_set_consumer_name(line, KBUILD_MODNAME);
	pins->idle_levels |= idle_level << pins->count;
	pins->all[pins->count++] = line;
}

static int t6963c_pins_get_controls(struct device *dev, const struct t6963c_layout *layout,
				    struct t6963c_pins *pins)
{
	const struct {
		const char *name;
		bool asserted;
		struct gpio_desc **keep;
	} lines[] = {
		{ "rd", false, &pins->controls[T6963C_RD] },
		{ "ce", false, &pins->controls[T6963C_SELECT] },
		{ "wr", false, &pins->controls[T6963C_STROBE] },
		{ "dir", false, &pins->controls[T6963C_DIR] },
		{ "cd", false, &pins->controls[T6963C_CD] },
		{ "reset", false, &pins->controls[T6963C_RESET] },
		{ "halt", false },
		{ "fs", t6963c_fs_level(layout) },
		{ "md2", t6963c_md2_level(layout) },
	};
	struct gpio_desc *desc;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lines); i++) {
		desc = devm_gpiod_get_optional(dev, lines[i].name, GPIOD_ASIS);
		if (IS_ERR(desc))
			return dev_err_probe(dev, PTR_ERR(desc), "cannot claim %s-gpios\n",
					     lines[i].name);

		t6963c_pins_add(pins, desc, lines[i].asserted);
		if (lines[i].keep)
			*lines[i].keep = desc;
	}

	if (!pins->controls[T6963C_STROBE])
		swap(pins->controls[T6963C_STROBE], pins->controls[T6963C_SELECT]);

	return 0;
}

static void t6963c_pins_note_sleep(struct t6963c_pins *pins, struct gpio_desc *line)
{
	if (line && gpiod_cansleep(line))
		pins->can_sleep = true;
	else if (line)
		pins->all_sleep = false;
}

/* Drives no line yet: the module's supply may be off. */
int devm_t6963c_pins_get(struct device *dev, const struct t6963c_layout *layout,
			 struct t6963c_pins *pins)
{
	struct gpio_descs *data;
	int i, ret;

	ret = t6963c_pins_check(dev, layout);
	if (ret)
		return ret;

	ret = t6963c_pins_get_controls(dev, layout, pins);
	if (ret)
		return ret;

	data = devm_gpiod_get_array(dev, "data", GPIOD_ASIS);
	if (IS_ERR(data))
		return dev_err_probe(dev, PTR_ERR(data), "cannot claim data-gpios\n");

	pins->data = data->desc;
	pins->all_sleep = true;
	for (i = 0; i < T6963C_DATA_LINES; i++) {
		t6963c_pins_add(pins, pins->data[i], false);
		t6963c_pins_note_sleep(pins, pins->data[i]);
	}
	for (i = 0; i < T6963C_LINES; i++)
		t6963c_pins_note_sleep(pins, pins->controls[i]);

	return 0;
}

int t6963c_pins_drive(struct t6963c_pins *pins)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < pins->count && !ret; i++)
		ret = gpiod_direction_output(pins->all[i], pins->idle_levels >> i & 1);

	return ret;
}

/* A high line would feed a module without supply through the diodes of its inputs. */
int t6963c_pins_float(struct t6963c_pins *pins)
{
	unsigned int i = pins->count;
	int ret = 0;

	while (i--)
		ret = gpiod_direction_input(pins->all[i]) ?: ret;

	return ret;
}
