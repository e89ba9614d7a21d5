// SPDX-License-Identifier: GPL-2.0-only
/* Choose how text and picture are mixed. */

#include "commands.h"

static int run_mode(const struct options *options, struct arguments *args)
{
	const char *name = take_operand(args);
	struct display *display;
	int mode;

	mode = find_name(t6963c_text_mode_names, T6963C_TEXT_MODES, name);
	if (mode < 0)
		misuse("the mode is '%s', must be off, or, xor, and or attribute", name);

	display = display_open(options);
	display->text.mode = mode;
	display_commit(display);
	warn_if(visibility_why_text_hidden(display));

	return EXIT_SUCCESS;
}

const struct command mode_command = {
	.name = "mode",
	.usage = "off|or|xor|and|attribute",
	.summary = "choose how the text layer is mixed with the picture",
	.min_operands = 1,
	.max_operands = 1,
	.run = run_mode,
};
