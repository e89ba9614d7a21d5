// SPDX-License-Identifier: GPL-2.0-only
/* Place the text cursor. */

#include "commands.h"
#include "text/layer.h"

static int run_cursor(const struct options *options, struct arguments *args)
{
	struct display *display;
	char place[64];

	take_words(args, place, sizeof(place));

	display = display_open(options);
	if (t6963c_cursor_parse(&display->text.cursor, &display->layout, place))
		misuse("the cursor is '%s', must be off, or a cell of %ux%u and 1 to 8 lines",
		       place, display->layout.stride, t6963c_text_height(&display->layout));

	if (display->text.cursor.lines) {
		layer_switch_on(&display->layout, &display->text);
		visibility_keep_text_legible(display);
		warn_if(visibility_why_text_hidden(display));
	}
	display_commit(display);

	return EXIT_SUCCESS;
}

const struct command cursor_command = {
	.name = "cursor",
	.usage = "off | COLUMN ROW [LINES] [blink]",
	.summary = "place the text cursor",
	.min_operands = 1,
	.max_operands = 4,
	.run = run_cursor,
};
