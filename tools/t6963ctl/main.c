// SPDX-License-Identifier: GPL-2.0-only
/* t6963ctl: draw on a T6963C panel, bring one up, and find wiring faults. */

#include "backend/lines.h"
#include "commands/commands.h"

/* In the order of --help */
static const struct command * const commands[] = {
	&doctor_command, &show_command, &text_command, &mode_command, &glyph_command,
	&cursor_command, &clear_command, &console_command, &info_command, &screenshot_command,
	&peek_command, &poke_command, &dump_command, &copy_command, &send_command,
};

static void print_command(const struct command *command)
{
	printf("  %s %s\n      %s\n", command->name, command->operands, command->summary);
}

static void print_commands(bool needing_pins)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i]->needs_pins == needing_pins)
			print_command(commands[i]);
}

static void print_help(void)
{
	puts("Usage: t6963ctl [OPTION...] COMMAND [ARGUMENT...]\n\nOptions:\n"
	     "  -d, --device NAME  which panel, if there are several: its name, or /dev/fb-NAME\n"
	     "  -p, --pins LIST    drive the pins directly; LIST is the overlay's\n"
	     "                     parameters, or 'default'; several lists add up\n"
	     "  -c, --chip CHIP    the GPIO chip's device or label (default: the Pi's header)\n"
	     "  -h, --help         show this help\n"
	     "  -V, --version      show the version\n\n"
	     "Through the driver, or with --pins:");
	print_commands(false);
	puts("\nAlways over the pins, with the driver unloaded:");
	print_commands(true);
	puts("\nA read puts 5 V on the data lines. Name rd only with a level translator.\n\n"
	     "Examples:\n"
	     "  sudo t6963ctl doctor\n"
	     "  sudo t6963ctl doctor --clock\n"
	     "  t6963ctl --pins rd=4,dir=13,height=64 doctor\n"
	     "  t6963ctl show --invert photo.jpg\n"
	     "  t6963ctl show --at 0,0 --size 32x32 icon.png\n"
	     "  date | t6963ctl text --at 0,15\n"
	     "  journalctl -f -o cat | t6963ctl text --follow\n"
	     "  t6963ctl glyph 0x80 0x04 0x0e 0x15 0x04 0x04 0x04 0x04 0x00");
}

static const struct command *find_command(const char *name)
{
	unsigned int i;

	if (!name)
		misuse("no command; see --help");

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(commands[i]->name, name))
			return commands[i];

	misuse("unknown command '%s'; see --help", name);
}

/* The options that every command has */
static const struct option common_options[] = {
	{ "device", required_argument, NULL, 'd' },
	{ "pins", required_argument, NULL, 'p' },
	{ "chip", required_argument, NULL, 'c' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ 0 }
};

struct invocation {
	const struct command *command;
	const char *device;
	const char *chip;
	char *pins;
};

static void set_once(const char **setting, const char *name, const char *value)
{
	if (*setting && strcmp(*setting, value))
		warnx("--%s %s replaces --%s %s", name, value, name, *setting);
	*setting = value;
}

static void add_pins(struct invocation *call, const char *list)
{
	char *earlier = call->pins;

	if (asprintf(&call->pins, "%s,%s", earlier ?: "", list) < 0)
		fail("out of memory");
	free(earlier);
}

static void take_option(struct invocation *call, int option, const char *value)
{
	switch (option) {
	case 'd':
		set_once(&call->device, "device", value);
		break;
	case 'p':
		add_pins(call, value);
		break;
	case 'c':
		set_once(&call->chip, "chip", value);
		break;
	case 'h':
		if (call->command)
			print_command(call->command);
		else
			print_help();
		exit(EXIT_SUCCESS);
	case 'V':
		puts("t6963ctl " VERSION);
		exit(EXIT_SUCCESS);
	default:
		misuse("see --help");
	}
}

/* Not by getopt_long(), as an abbreviation may mean one of the command's own options. */
static const struct option *find_common_option(const char *argument, bool short_too)
{
	size_t length = strcspn(argument, "=");
	const struct option *option;

	for (option = common_options; option->name; option++) {
		if (short_too && argument[0] == '-' && argument[1] == option->val && !argument[2])
			return option;
		if (is_long_option(argument) && length - 2 == strlen(option->name) &&
		    !strncmp(argument + 2, option->name, length - 2))
			return option;
	}

	return NULL;
}

/* Takes the common options out of the command's arguments. Returns how many are left. */
static int take_late_options(struct invocation *call, char **argv)
{
	char **next = argv + 1, **kept = next, *value;
	const struct option *option;
	bool in_prose = false;

	for (; *next && strcmp(*next, "--"); next++) {
		option = find_common_option(*next, !in_prose);
		if (!option) {
			in_prose |= call->command->takes_words && !is_long_option(*next);
			*kept++ = *next;
			continue;
		}

		value = strchr(*next, '=');
		if (value)
			value++;
		else if (option->has_arg)
			value = *++next;
		if (option->has_arg && !value)
			misuse("--%s needs an argument", option->name);
		take_option(call, option->val, value);
	}

	while (*next)
		*kept++ = *next++;
	*kept = NULL;

	return kept - argv;
}

int main(int argc, char **argv)
{
	struct invocation call = { 0 };
	struct options options = { 0 };
	static struct wiring wiring;
	int option, status;

	while ((option = getopt_long(argc, argv, "+d:p:c:hV", common_options, NULL)) >= 0)
		take_option(&call, option, optarg);

	argv += optind;
	call.command = find_command(argv[0]);
	argc = take_late_options(&call, argv);

	options.device = call.device;
	options.pins_given = call.pins;
	if (call.pins || call.chip || call.command->needs_pins) {
		if (call.device)
			misuse("--device is for the driver, and cannot go with the pins");
		wiring_parse(&wiring, call.pins);
		lines_find_chip(wiring.chip, sizeof(wiring.chip), call.chip);
		options.wiring = &wiring;
	}

	begin_arguments(call.command);
	status = call.command->run(&options, argc, argv);
	close_file(stdout, "standard output");
	free(call.pins);

	return status;
}
