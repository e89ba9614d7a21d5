// SPDX-License-Identifier: GPL-2.0-only
/* Blank the picture or the text layer. */

#include "commands.h"
#include "text/layer.h"

static const struct option clear_flags[] = {
	{ "picture", no_argument, NULL, 'p' },
	{ "text", no_argument, NULL, 't' },
	{ "glyphs", no_argument, NULL, 'g' },
	{ 0 }
};

static int run_clear(const struct options *options, struct arguments *args)
{
	bool picture = has_flag(args, 'p'), text = has_flag(args, 't');
	bool glyphs = has_flag(args, 'g');
	struct display *display;

	if (!picture && !text && !glyphs) {
		picture = true;
		text = true;
	}

	display = text || glyphs ? display_open(options) : display_open_picture(options);
	if (picture) {
		struct box whole = display_whole(display);
		u8 *no_dots = zalloc(whole.width * whole.height);

		display->ops->set_picture(display, &whole, no_dots);
		free(no_dots);
	}
	if (text)
		layer_reset(&display->glyphs);
	if (glyphs)
		glyphs_drop_defined(&display->glyphs);
	display_commit(display);

	return EXIT_SUCCESS;
}

const struct command clear_command = {
	.name = "clear",
	.usage = "[--picture] [--text] [--glyphs]",
	.summary = "empty the picture and the text layer, or only what is named",
	.flags = clear_flags,
	.run = run_clear,
};
