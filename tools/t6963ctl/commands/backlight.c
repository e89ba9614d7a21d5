// SPDX-License-Identifier: GPL-2.0-only
/* Switch or dim the backlight. */

#include "commands.h"
#include "driver/driver.h"

static unsigned int parse_percent(const char *text)
{
	size_t length = strlen(text);
	unsigned int percent;

	if (!strcmp(text, "off"))
		return 0;

	if (length && text[length - 1] == '%')
		length--;
	if (!try_parse_number(strndupa(text, length), 100, &percent))
		misuse("the backlight is '%s', must be on, off or a percentage up to 100", text);

	return percent;
}

static int run_backlight(const struct options *options, struct arguments *args)
{
	const char *level = take_operand(args);
	bool on = !strcmp(level, "on");
	unsigned int percent = on ? 0 : parse_percent(level);
	struct device device;

	device_open(&device, options->device);
	if (on)
		backlight_switch_on(&device);
	else
		backlight_set_percent(&device, percent);
	device_close(&device);

	return EXIT_SUCCESS;
}

const struct command backlight_command = {
	.name = "backlight",
	.usage = "on|off|PERCENT",
	.summary = "switch or dim the backlight",
	.min_operands = 1,
	.max_operands = 1,
	.needs_driver = true,
	.run = run_backlight,
};
