// SPDX-License-Identifier: GPL-2.0-only
/* Put the Linux console on the panel, or take it off. */

#include "commands.h"
#include "console/console.h"
#include "driver/driver.h"
#include "text/layer.h"

/* Old text would lie over the console, and attributes would hide it. */
static void clear_text_layer(const struct options *options)
{
	struct display *display = display_open(options);

	layer_reset(&display->glyphs);
	display_commit(display);
	if (display->kms_has_panel)
		warnx(KMS_HIDES);
	display_close(display);
}

/* The fonts are read first, because udev moves the console as soon as the policy changes. */
static void set_policy(const struct options *options, const char *policy)
{
	struct terminal_font *fonts[MAX_NR_CONSOLES + 1];
	unsigned int terminal;
	struct device device;

	for (terminal = 1; terminal <= MAX_NR_CONSOLES; terminal++)
		fonts[terminal] = console_font_get(terminal);

	device_open(&device, options->device);
	device_need_sysfs(&device);
	sysfs_need(device.directory, "console");
	sysfs_write_line(device.directory, "console", policy);
	device_close(&device);
	fbcon_place();

	for (terminal = 1; terminal <= MAX_NR_CONSOLES; terminal++) {
		console_font_keep(terminal, fonts[terminal]);
		free(fonts[terminal]);
	}
}

static int run_console(const struct options *options, struct arguments *args)
{
	const char *policy = take_operand(args);

	if (policy && strcmp(policy, "on") && strcmp(policy, "off"))
		misuse("the console is '%s', must be on or off", policy);

	if (policy)
		set_policy(options, policy);
	else
		fbcon_place();
	if (policy && !strcmp(policy, "on"))
		clear_text_layer(options);

	return EXIT_SUCCESS;
}

const struct command console_command = {
	.name = "console",
	.usage = "[on|off]",
	.summary = "put the Linux console on the panel, or take it off",
	.max_operands = 1,
	.needs_driver = true,
	.run = run_console,
};
