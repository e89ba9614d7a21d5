// SPDX-License-Identifier: GPL-2.0-only
/* The bus's line and clock operations, on gpiolib and ktime. */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/pinctrl/pinconf-generic.h>

#include "../compat.h"
#include "gpio.h"

struct t6963c_gpio {
	struct t6963c_bus bus;
	struct t6963c_pins pins;
	struct device *dev;
};

static struct t6963c_pins *t6963c_gpio_pins(struct t6963c_lines *lines)
{
	return &container_of(lines, struct t6963c_gpio, bus.lines)->pins;
}

/* This fails on a controller that has no pull-up to disable, which does no harm. */
static void t6963c_gpio_disable_pull_up(struct t6963c_lines *lines)
{
	gpiod_set_config(t6963c_gpio_pins(lines)->controls[T6963C_RESET],
			 pinconf_to_config_packed(PIN_CONFIG_BIAS_DISABLE, 0));
}

static int t6963c_gpio_connect(struct t6963c_lines *lines, bool connected)
{
	struct t6963c_gpio *gpio = container_of(lines, struct t6963c_gpio, bus.lines);
	struct t6963c_pins *pins = &gpio->pins;
	int ret;

	if (!connected)
		return t6963c_pins_float(pins);

	ret = t6963c_pins_drive(pins);
	if (ret)
		return ret;

	t6963c_bus_init(&gpio->bus, gpiod_is_active_low(pins->controls[T6963C_CD]));
	if (pins->open_drain_reset &&
	    !t6963c_bus_check_reset(&gpio->bus, t6963c_gpio_disable_pull_up))
		dev_warn(gpio->dev,
			 "the /RESET GPIO stays low, so it is not used: a transistor needs invert_reset, a level shifter or pulled-down buffer push_pull_reset, an unrelated circuit no_reset\n");

	return 0;
}

static int t6963c_gpio_set(struct t6963c_lines *lines, enum t6963c_line line, bool asserted)
{
	struct t6963c_pins *pins = t6963c_gpio_pins(lines);

	if (pins->can_sleep)
		return t6963c_set_result(gpiod_set_value_cansleep(pins->controls[line], asserted));

	return t6963c_set_result(gpiod_set_value(pins->controls[line], asserted));
}

/* Whether @line has read as a high output, and is on the same controller as C/D */
static bool t6963c_gpio_proves_read_back(struct t6963c_pins *pins, enum t6963c_line line,
					 bool asserted)
{
	/* This one is an input while it is high. */
	if (line == T6963C_RESET && pins->open_drain_reset)
		return false;

	return (line == T6963C_CD || pins->one_controller) &&
	       asserted != gpiod_is_active_low(pins->controls[line]);
}

static int t6963c_gpio_get(struct t6963c_lines *lines, enum t6963c_line line)
{
	struct t6963c_pins *pins = t6963c_gpio_pins(lines);
	struct gpio_desc *desc = pins->controls[line];
	int level = pins->can_sleep ? gpiod_get_value_cansleep(desc) : gpiod_get_value(desc);

	/* t6963c_bus_init() cannot tell a short on C/D from a controller that reads low. */
	if (lines->no_read_back && level >= 0 && t6963c_gpio_proves_read_back(pins, line, level))
		lines->no_read_back = false;

	return level;
}

static int t6963c_gpio_release_data(struct t6963c_lines *lines)
{
	int i, ret = 0;

	for (i = 0; i < T6963C_DATA_LINES && !ret; i++)
		ret = gpiod_direction_input(t6963c_gpio_pins(lines)->data[i]);

	return ret;
}

static int t6963c_gpio_drive_data(struct t6963c_lines *lines, u8 byte)
{
	int i, ret = 0;

	for (i = 0; i < T6963C_DATA_LINES && !ret; i++)
		ret = gpiod_direction_output(t6963c_gpio_pins(lines)->data[i], byte >> i & 1);

	return ret;
}

/* An array call is one transfer on most expanders. @strobe may be NULL. */
static int t6963c_gpio_set_array(struct t6963c_pins *pins, u8 byte, unsigned long changed,
				 struct gpio_desc *strobe)
{
	struct gpio_desc *descs[T6963C_DATA_LINES + 1];
	unsigned int bit, count = 0;
	unsigned long levels = 0;

	for_each_set_bit(bit, &changed, T6963C_DATA_LINES) {
		levels |= (byte >> bit & 1) << count;
		descs[count++] = pins->data[bit];
	}
	if (strobe) {
		levels |= BIT(count);
		descs[count++] = strobe;
	}

	return gpiod_set_array_value_cansleep(count, descs, NULL, &levels);
}

static int t6963c_gpio_set_data(struct t6963c_lines *lines, u8 byte, u8 changed)
{
	struct t6963c_pins *pins = t6963c_gpio_pins(lines);
	unsigned long mask = changed;
	unsigned int bit;
	int ret;

	if (pins->can_sleep)
		return t6963c_gpio_set_array(pins, byte, changed, NULL);

	/* Neither Pi GPIO driver can set several lines at once, so an array call is slower. */
	for_each_set_bit(bit, &mask, T6963C_DATA_LINES) {
		ret = t6963c_set_result(gpiod_set_value(pins->data[bit], byte >> bit & 1));
		if (ret)
			return ret;
	}

	return 0;
}

static int t6963c_gpio_set_data_and_strobe(struct t6963c_lines *lines, u8 byte, u8 changed)
{
	struct t6963c_pins *pins = t6963c_gpio_pins(lines);

	return t6963c_gpio_set_array(pins, byte, changed, pins->controls[T6963C_STROBE]);
}

static int t6963c_gpio_get_data(struct t6963c_lines *lines, u8 bits)
{
	struct gpio_desc **data = t6963c_gpio_pins(lines)->data;
	unsigned int first = bits ? __ffs(bits) : 0;
	unsigned long levels = 0;
	int ret;

	ret = gpiod_get_array_value_cansleep(fls(bits) - first, data + first, NULL, &levels);

	return ret ?: levels << first;
}

static u64 t6963c_gpio_now(struct t6963c_lines *lines)
{
	return ktime_get_ns();
}

static void t6963c_gpio_sleep(struct t6963c_lines *lines, u32 us)
{
	usleep_range(us, us + us / 8);
}

static const struct t6963c_line_ops t6963c_gpio_ops = {
	.connect = t6963c_gpio_connect,
	.set = t6963c_gpio_set,
	.get = t6963c_gpio_get,
	.release_data = t6963c_gpio_release_data,
	.drive_data = t6963c_gpio_drive_data,
	.set_data = t6963c_gpio_set_data,
	.set_data_and_strobe = t6963c_gpio_set_data_and_strobe,
	.get_data = t6963c_gpio_get_data,
	.now = t6963c_gpio_now,
	.sleep = t6963c_gpio_sleep,
};

/* Claims the lines. None is driven before the bus's connect operation is called. */
struct t6963c_bus *devm_t6963c_gpio_create(struct device *dev, const struct t6963c_layout *layout)
{
	struct t6963c_gpio *gpio;
	enum t6963c_line line;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return ERR_PTR(-ENOMEM);

	ret = devm_t6963c_pins_get(dev, layout, &gpio->pins);
	if (ret)
		return ERR_PTR(ret);

	gpio->dev = dev;
	gpio->bus.lines.ops = &t6963c_gpio_ops;
	/* A controller that sleeps has finished its transfer when it returns. */
	gpio->bus.lines.synchronous = gpio->pins.all_sleep;
	gpio->bus.lines.data_path = gpio->pins.data_path;
	for (line = 0; line < T6963C_LINES; line++)
		if (gpio->pins.controls[line])
			gpio->bus.lines.wired |= BIT(line);

	return &gpio->bus;
}
