// SPDX-License-Identifier: GPL-2.0-only
/* t6963ctl: draw on a T6963C panel, bring one up, and find wiring faults. */

#include "commands.h"
#include "lines.h"

static const struct command {
	const char *name;
	int (*run)(const struct options *options, int argc, char **argv);
	bool needs_pins;
	const char *operands;
	const char *summary;
} commands[] = {
	{ "doctor", doctor_command, true, "[--sweep]",
	  "test the wiring, show a test card and print the lines for config.txt" },
	{ "show", show_command, false, "[--invert] [--no-dither] IMAGE",
	  "fit and dither a PNG, PBM, PGM or PPM picture; bright parts become dots" },
	{ "text", text_command, false,
	  "[--at COLUMN,ROW] [--clear] [--reverse] [--blink] [--inhibit] [WORD...]",
	  "write UTF-8, or standard input, to the text layer" },
	{ "mode", mode_command, false, "off|or|xor|and|attribute",
	  "choose how the text layer is mixed with the picture" },
	{ "glyph", glyph_command, false, "[--charset rom|ram] [--file FILE] [CODE [BYTE...]]",
	  "define glyphs, of 8 bytes each, from CODE on" },
	{ "cursor", cursor_command, false, "off | COLUMN ROW [LINES] [blink]",
	  "place the text cursor" },
	{ "clear", clear_command, false, "[--picture] [--text]",
	  "blank the picture, the text layer, or both" },
	{ "info", info_command, false, "", "describe the panel" },
	{ "screenshot", screenshot_command, false, "FILE", "save the dots as PNG" },
	{ "peek", peek_command, true, "[--step up|down|none] ADDRESS [COUNT]",
	  "read bytes of display RAM, one by one" },
	{ "poke", poke_command, true, "[--step up|down|none] ADDRESS BYTE...",
	  "write bytes of display RAM, one by one" },
	{ "dump", dump_command, true, "[--raw] [ADDRESS [COUNT]]",
	  "print display RAM, read in auto mode" },
	{ "copy", copy_command, true, "[ROW [COUNT]]",
	  "Screen Copy: merge the text into the picture" },
	{ "send", send_command, true, "COMMAND [OPERAND...]", "send any command to the chip" },
};

static const struct command *chosen;

static void print_command(const struct command *command)
{
	printf("  %s %s\n      %s\n", command->name, command->operands, command->summary);
}

static void print_commands(bool needing_pins)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].needs_pins == needing_pins)
			print_command(&commands[i]);
}

static void print_help(void)
{
	puts("Usage: t6963ctl [OPTION...] COMMAND [ARGUMENT...]\n\nOptions:\n"
	     "  -d, --device NAME  the driver's device, if there are several\n"
	     "  -p, --pins LIST    drive the pins directly; LIST is the overlay's\n"
	     "                     parameters, or 'default'\n"
	     "  -c, --chip CHIP    the GPIO chip's device or label (default: the Pi's header)\n"
	     "  -h, --help         show this help\n"
	     "  -V, --version      show the version\n\n"
	     "Through the driver, or with --pins:");
	print_commands(false);
	puts("\nAlways over the pins, with the driver unloaded:");
	print_commands(true);
	puts("\nA read puts 5 V on the data lines. Name rd only with a level translator.\n\n"
	     "Examples:\n"
	     "  t6963ctl doctor\n"
	     "  t6963ctl --pins rd=4,dir=13,height=64 doctor\n"
	     "  t6963ctl show --invert photo.png\n"
	     "  date | t6963ctl text --at 0,15\n"
	     "  t6963ctl glyph 0x80 0x04 0x0e 0x15 0x04 0x04 0x04 0x04 0x00");
}

/* Returns the value of the next of a command's @options, or 0 after the last. */
int next_option(int argc, char **argv, const struct option *options)
{
	int option = getopt_long(argc, argv, "", options, NULL);

	if (option == '?')
		misuse("usage: %s %s", chosen->name, chosen->operands);

	return option < 0 ? 0 : option;
}

/* Returns how many operands there are, from argv[optind] on. */
int count_operands(int argc, char **argv, int fewest, int most)
{
	static const struct option none[] = { { 0 } };

	/* A command without options has not looked for any. */
	if (!optind)
		next_option(argc, argv, none);
	if (argc - optind < fewest || argc - optind > most)
		misuse("usage: %s %s", chosen->name, chosen->operands);

	return argc - optind;
}

static const struct command *find_command(const char *name)
{
	unsigned int i;

	if (!name)
		misuse("no command; see --help");

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(commands[i].name, name))
			return &commands[i];

	misuse("unknown command '%s'; see --help", name);
}

int main(int argc, char **argv)
{
	static const struct option long_options[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "pins", required_argument, NULL, 'p' },
		{ "chip", required_argument, NULL, 'c' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 }
	};
	struct options options = { 0 };
	char *pins = NULL, *chip = NULL;
	static struct wiring wiring;
	int option, status;

	while ((option = getopt_long(argc, argv, "+d:p:c:hV", long_options, NULL)) >= 0) {
		switch (option) {
		case 'd':
			options.device = optarg;
			break;
		case 'p':
			pins = optarg;
			break;
		case 'c':
			chip = optarg;
			break;
		case 'h':
			print_help();
			return EXIT_SUCCESS;
		case 'V':
			puts("t6963ctl " VERSION);
			return EXIT_SUCCESS;
		default:
			misuse("see --help");
		}
	}

	argc -= optind;
	argv += optind;
	optind = 0;
	chosen = find_command(argv[0]);
	if (argc > 1 && !strcmp(argv[1], "--help")) {
		print_command(chosen);
		return EXIT_SUCCESS;
	}

	if (pins || chip || chosen->needs_pins) {
		if (options.device)
			misuse("--device is for the driver, and cannot go with the pins");
		wiring_parse(&wiring, pins);
		lines_find_chip(wiring.chip, sizeof(wiring.chip), chip);
		options.wiring = &wiring;
	}

	status = chosen->run(&options, argc, argv);
	close_file(stdout, "standard output");

	return status;
}
