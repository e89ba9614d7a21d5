// SPDX-License-Identifier: GPL-2.0-only
/* Change the driver's settings; see Documentation/ABI/testing/sysfs-driver-t6963c-fb. */

#include "commands.h"
#include "driver/driver.h"

/**
 * struct setting - a file of the driver's
 * @name: its name
 * @words: the words that it takes, up to a NULL
 * @lowest: the lowest number that it takes
 * @highest: the highest, or 0 if it takes only words
 * @expected: all of that, for an error message
 */
struct setting {
	const char *name;
	const char *words[5];
	unsigned int lowest;
	unsigned int highest;
	const char *expected;
};

/* Written in this order. dither is first, as a driver may be built without auto. */
enum { DITHER, THRESHOLD, INVERTED, REFRESH_HZ, CPU_PERCENT, CLOCK, CONSOLE, SETTINGS };

static const struct setting settings[SETTINGS] = {
	[DITHER] = { "dither", { "none", "ordered", "auto" }, 0, 0, "none, ordered or auto" },
	[THRESHOLD] = { "threshold", { }, 1, 255, "a number from 1 to 255" },
	[INVERTED] = { "inverted", { "on", "off", "yes", "no" }, 0, 1, "on, off, 1 or 0" },
	[REFRESH_HZ] = { "refresh_hz", { }, 1, 100, "a number from 1 to 100" },
	[CPU_PERCENT] = { "cpu_percent", { }, 1, 100, "a number from 1 to 100" },
	[CLOCK] = { "clock", { "auto", "0" }, T6963C_MIN_CLOCK_HZ, T6963C_MAX_CLOCK_HZ,
		    "auto, or a number from 400000 to 18000000" },
	[CONSOLE] = { "console", { "on", "off", "auto" }, 0, 0, "on, off or auto" },
};

#define VALUE_SIZE	16

/* Puts @text in the form that the file takes. The kernel would read 010 as octal. */
static void parse_value(const struct setting *setting, const char *text, char value[VALUE_SIZE])
{
	const char * const *word = setting->words;
	unsigned int number;

	while (*word && strcmp(*word, text))
		word++;

	if (*word)
		snprintf(value, VALUE_SIZE, "%s", setting == &settings[CLOCK] ? "0" : *word);
	else if (setting->highest && try_parse_number(text, setting->highest, &number) &&
		 number >= setting->lowest)
		snprintf(value, VALUE_SIZE, "%u", number);
	else
		misuse("%s is '%s', must be %s", setting->name, text, setting->expected);
}

static void parse_assignment(const char *text, char values[SETTINGS][VALUE_SIZE])
{
	int length = strcspn(text, "=");
	unsigned int i;

	for (i = 0; i < SETTINGS; i++) {
		if (strncmp(settings[i].name, text, length) || settings[i].name[length])
			continue;
		if (!text[length])
			misuse("%s needs '=' and a value: %s", text, settings[i].expected);

		parse_value(&settings[i], text + length + 1, values[i]);
		return;
	}

	misuse("there is no setting '%.*s'; usage: set %s", length, text, set_command.usage);
}

/* Text mixed in by OR or by AND vanishes where the picture's dots change. XOR shows on both. */
static void keep_text_legible(const char *directory)
{
	if (sysfs_is(directory, "text/mode", "or") || sysfs_is(directory, "text/mode", "and"))
		sysfs_write_line(directory, "text/mode", "xor");
}

/* Moving the console takes more than the file. */
static int move_console(const struct options *options, char *policy)
{
	char *operands[2] = { 0 };
	struct arguments args = { .flags = &(struct flag){ 0 }, .operands = operands };

	if (strcmp(policy, "auto"))
		operands[args.count++] = policy;

	return console_command.run(options, &args);
}

/* Checks every value and every permission first, so that an error changes nothing. */
static int run_set(const struct options *options, struct arguments *args)
{
	char values[SETTINGS][VALUE_SIZE] = { };
	struct device device;
	bool was_inverted;
	unsigned int i;

	while (args->count)
		parse_assignment(take_operand(args), values);

	device_open(&device, options->device);
	device_need_sysfs(&device);
	for (i = 0; i < SETTINGS; i++)
		if (*values[i])
			sysfs_need_writable(device.directory, settings[i].name);

	was_inverted = sysfs_read_number(device.directory, "inverted");
	/* The command "console" writes on and off, once it has read the console's fonts. */
	for (i = 0; i < SETTINGS; i++)
		if (*values[i] && (i != CONSOLE || !strcmp(values[i], "auto")))
			sysfs_write_line(device.directory, settings[i].name, values[i]);
	if (sysfs_read_number(device.directory, "inverted") != was_inverted)
		keep_text_legible(device.directory);
	device_close(&device);

	return *values[CONSOLE] ? move_console(options, values[CONSOLE]) : EXIT_SUCCESS;
}

const struct command set_command = {
	.name = "set",
	.usage = "[dither=none|ordered|auto] [threshold=N] [inverted=on|off] [refresh_hz=N]\n"
		 "       [cpu_percent=N] [clock=HZ|auto] [console=on|off|auto]",
	.summary = "change the panel's settings until the next boot",
	.min_operands = 1,
	.max_operands = UINT_MAX,
	.needs_driver = true,
	.run = run_set,
};
