// SPDX-License-Identifier: GPL-2.0-only
/* Turn the display and its backlight off, or on again. */

#include "commands.h"
#include "driver/driver.h"

/* Drivers before 1.3 have neither file. */
static bool kms_overrules(const struct device *device, bool blank)
{
	return device_has_sysfs(device) && sysfs_is(device->directory, "source", "kms") &&
	       sysfs_read_number(device->directory, "blank") != blank;
}

static int run_blank(const struct options *options, struct arguments *args)
{
	const char *state = take_operand(args);
	bool blank = !strcmp(state, "on");
	struct device device;

	if (!blank && strcmp(state, "off"))
		misuse("blank is '%s', must be on or off", state);

	device_open(&device, options->device);
	device_set_blank(&device, blank);

	if (kms_overrules(&device, blank))
		fail("a KMS program keeps the display %s; 'blank %s' takes effect when it ends%s",
		     on_off(blank), state, blank ? ", but 'backlight off' works now" : "");
	device_close(&device);

	return EXIT_SUCCESS;
}

const struct command blank_command = {
	.name = "blank",
	.usage = "on|off",
	.summary = "turn the display and its backlight off ('blank on'), or back on",
	.min_operands = 1,
	.max_operands = 1,
	.needs_driver = true,
	.run = run_blank,
};
