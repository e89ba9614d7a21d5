// SPDX-License-Identifier: GPL-2.0-only
/* Read the values of a command's flags and operands. A bad one ends the program. */

#include "commands.h"

/* For a command whose only flag is --step */
const struct option step_flags[] = {
	{ "step", required_argument, NULL, 's' },
	{ 0 }
};

bool has_flag(const struct arguments *args, int id)
{
	const struct flag *flag;

	for (flag = args->flags; flag->id; flag++)
		if (flag->id == id)
			return true;

	return false;
}

enum step parse_step(const struct arguments *args)
{
	static const char * const names[] = {
		[STEP_UP] = "up", [STEP_DOWN] = "down", [STEP_NONE] = "none",
	};
	const struct flag *flag;
	int step = STEP_UP;

	for (flag = args->flags; flag->id; flag++) {
		step = find_name(names, ARRAY_SIZE(names), flag->value);
		if (step < 0)
			misuse("the step is '%s', must be up, down or none", flag->value);
	}

	return step;
}

static void parse_position(struct box *box, char *text)
{
	box->x = parse_number("the column", strsep(&text, ","), UINT16_MAX);
	box->y = parse_number("the row", text ?: "", UINT16_MAX);
}

static void parse_size(struct box *box, char *text)
{
	box->width = parse_number("the width", strsep(&text, "xX"), UINT16_MAX);
	box->height = parse_number("the height", text ?: "", UINT16_MAX);
	if (!box->width || !box->height)
		misuse("--size is %ux%u, must be at least 1x1", box->width, box->height);
}

/* Sets what --at and --size say of @box. Returns whether either was given. */
bool parse_box(const struct arguments *args, struct box *box)
{
	for (const struct flag *flag = args->flags; flag->id; flag++) {
		if (flag->id == FLAG_AT)
			parse_position(box, flag->value);
		if (flag->id == FLAG_SIZE)
			parse_size(box, flag->value);
	}

	return has_flag(args, FLAG_AT) || has_flag(args, FLAG_SIZE);
}

/* Returns the next operand, or NULL if none is left. */
const char *take_operand(struct arguments *args)
{
	if (!args->count)
		return NULL;

	args->count--;

	return *args->operands++;
}

/* Returns @absent if no operand is left. */
unsigned int take_number(struct arguments *args, const char *what, unsigned int highest,
			 unsigned int absent)
{
	return args->count ? parse_number(what, take_operand(args), highest) : absent;
}

u8 *take_bytes(struct arguments *args, unsigned int count)
{
	u8 *bytes = zalloc(count);
	unsigned int i;

	for (i = 0; i < count; i++)
		bytes[i] = take_number(args, "a byte", UINT8_MAX, 0);

	return bytes;
}

/* Joins the remaining operands with spaces, as far as the @size bytes at @text reach. */
void take_words(struct arguments *args, char *text, size_t size)
{
	const char *separator = "";
	size_t length = 0;

	for (*text = '\0'; args->count; separator = " ") {
		snprintf(text + length, size - length, "%s%s", separator, take_operand(args));
		length += strlen(text + length);
	}
}
