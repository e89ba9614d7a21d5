// SPDX-License-Identifier: GPL-2.0-only
/* Blank the picture or the text layer. */

#include "commands.h"
#include "text/layer.h"

static const struct option clear_flags[] = {
	{ "picture", no_argument, NULL, 'p' },
	{ "text", no_argument, NULL, 't' },
	{ "glyphs", no_argument, NULL, 'g' },
	{ "at", required_argument, NULL, FLAG_AT },
	{ "size", required_argument, NULL, FLAG_SIZE },
	{ 0 }
};

/* Without a size, @box reaches to the panel's right and bottom edges. */
static void clear_picture(struct display *display, struct box box)
{
	struct box whole = display_whole(display);
	u8 *no_dots;

	check_box(&box, whole.width, whole.height, "dots");
	if (!box.width) {
		box.width = whole.width - box.x;
		box.height = whole.height - box.y;
	}

	no_dots = zalloc(box.width * box.height);
	display->ops->set_picture(display, &box, no_dots);
	free(no_dots);
	if (display->kms_has_panel)
		warnx(KMS_HIDES);
}

static int run_clear(const struct options *options, struct arguments *args)
{
	bool picture = has_flag(args, 'p'), text = has_flag(args, 't');
	bool glyphs = has_flag(args, 'g');
	struct display *display;
	struct box box = { 0 };

	if (parse_box(args, &box) && (!picture || text || glyphs))
		misuse("--at and --size need --picture alone; 'text --size' clears a box of text");
	if (!picture && !text && !glyphs) {
		picture = true;
		text = true;
	}

	display = text || glyphs ? display_open(options) : display_open_picture(options);
	if (picture)
		clear_picture(display, box);
	if (text)
		layer_reset(&display->glyphs);
	if (glyphs)
		glyphs_drop_defined(&display->glyphs);
	display_commit(display);

	return EXIT_SUCCESS;
}

const struct command clear_command = {
	.name = "clear",
	.usage = "[--picture] [--text] [--glyphs] | --picture [--at X,Y] [--size WxH]",
	.summary = "empty the picture and the text layer, only what is named, or a box of dots",
	.flags = clear_flags,
	.run = run_clear,
};
