// SPDX-License-Identifier: GPL-2.0-only
/* Take a command's options and operands. A bad one ends the program. */

#include "commands.h"

static const struct command *current;

/* Call before the command runs. */
void begin_arguments(const struct command *command)
{
	current = command;
	/* Makes getopt_long() start afresh. */
	optind = 0;
}

static void reject_arguments(void)
{
	misuse("usage: %s %s", current->name, current->operands);
}

/* Returns the value of the next of a command's @options, or 0 after the last. */
int next_option(int argc, char **argv, const struct option *options)
{
	int option = getopt_long(argc, argv, "", options, NULL);

	if (option == '?')
		reject_arguments();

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
		reject_arguments();

	return argc - optind;
}

/* For a command whose only option is --step */
enum step take_step(int argc, char **argv)
{
	static const struct option flags[] = { { "step", required_argument, NULL, 's' }, { 0 } };
	static const char * const names[] = {
		[STEP_UP] = "up", [STEP_DOWN] = "down", [STEP_NONE] = "none",
	};
	int step = STEP_UP;

	while (next_option(argc, argv, flags)) {
		step = find_name(names, ARRAY_SIZE(names), optarg);
		if (step < 0)
			misuse("the step is '%s', must be up, down or none", optarg);
	}

	return step;
}

/* These two take the argument of the last option. */
void take_position(struct box *box)
{
	char *rest = optarg;

	box->x = parse_number("the column", strsep(&rest, ","), UINT16_MAX);
	box->y = parse_number("the row", rest ?: "", UINT16_MAX);
}

void take_size(struct box *box)
{
	char *rest = optarg;

	box->width = parse_number("the width", strsep(&rest, "xX"), UINT16_MAX);
	box->height = parse_number("the height", rest ?: "", UINT16_MAX);
	if (!box->width || !box->height)
		misuse("--size is %ux%u, must be at least 1x1", box->width, box->height);
}

/* Takes the next operand, if there is one. */
unsigned int take_number(char **argv, const char *what, unsigned int highest, unsigned int absent)
{
	return argv[optind] ? parse_number(what, argv[optind++], highest) : absent;
}

u8 *take_bytes(char **argv, unsigned int count)
{
	u8 *bytes = zalloc(count);
	unsigned int i;

	for (i = 0; i < count; i++)
		bytes[i] = take_number(argv, "a byte", UINT8_MAX, 0);

	return bytes;
}

static void add_word(struct words *words, const char *word)
{
	size_t length = words->count ? strlen(words->text) : 0;

	snprintf(words->text + length, words->size - length, "%s%s", words->count ? " " : "", word);
	words->count++;
}

/* Takes all the remaining operands. */
void take_words(char **argv, struct words *words)
{
	while (argv[optind])
		add_word(words, argv[optind++]);
}

bool is_long_option(const char *argument)
{
	return !strncmp(argument, "--", 2) && isalpha((u8)argument[2]);
}

/* Like next_option(), but takes all else as words, even "-5" or "-->". */
int next_option_among_words(int argc, char **argv, const struct option *options,
			    struct words *words)
{
	for (optind = optind ?: 1; optind < argc; add_word(words, argv[optind++])) {
		if (is_long_option(argv[optind]))
			return next_option(argc, argv, options);

		if (!strcmp(argv[optind], "--")) {
			optind++;
			take_words(argv, words);
			break;
		}
	}

	return 0;
}
