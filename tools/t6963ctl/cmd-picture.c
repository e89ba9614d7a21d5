// SPDX-License-Identifier: GPL-2.0-only
/* The commands for the panel as a whole: show, screenshot, clear and info. */

#include "commands.h"
#include "image.h"
#include "typeset.h"

int show_command(const struct options *options, int argc, char **argv)
{
	static const struct option flags[] = {
		{ "invert", no_argument, NULL, 'i' },
		{ "no-dither", no_argument, NULL, 'n' },
		{ 0 }
	};
	bool invert = false, dither = true;
	unsigned int width, height;
	struct display *display;
	struct image image;
	u8 *bright;
	int flag;

	while ((flag = next_option(argc, argv, flags))) {
		invert |= flag == 'i';
		dither &= flag != 'n';
	}
	count_operands(argc, argv, 1, 1);

	if (!image_read(&image, open_file(argv[optind], "r")))
		fail("%s: %s", argv[optind], image.error);

	display = display_open(options);
	width = display_width(display);
	height = display_height(display);
	bright = image_fit(&image, width, height, invert);
	image_to_dots(bright, width, height, dither);

	if (!invert && !memchr(bright, true, width * height))
		warnx("%s has no bright part to show; try --invert", argv[optind]);
	if (display->text.mode == T6963C_TEXT_ATTRIBUTE)
		warnx("attribute mode hides the picture until 't6963ctl mode or'");

	display->ops->set_picture(display, bright);
	display_commit(display);
	free(bright);
	free(image.pixels);

	return EXIT_SUCCESS;
}

int screenshot_command(const struct options *options, int argc, char **argv)
{
	unsigned int i, x, width, font, size;
	struct display *display;
	u8 *picture, *grey, *row;
	FILE *file;

	count_operands(argc, argv, 1, 1);
	display = display_open(options);
	picture = display->ops->capture(display);

	width = display->layout.config.width;
	font = display->layout.config.font_width;
	size = width * display->layout.config.height;
	grey = zalloc(size);
	for (i = 0; i < size; i++) {
		row = picture + i / width * display->layout.stride;
		x = i % width;
		grey[i] = row[x / font] & BIT(font - 1 - x % font) ? UINT8_MAX : 0;
	}

	file = open_file(argv[optind], "w");
	if (!image_write_png(grey, width, size / width, file))
		err(EXIT_FAILURE, "%s", argv[optind]);
	close_file(file, argv[optind]);
	free(grey);
	free(picture);

	return EXIT_SUCCESS;
}

int clear_command(const struct options *options, int argc, char **argv)
{
	static const struct option flags[] = {
		{ "picture", no_argument, NULL, 'p' },
		{ "text", no_argument, NULL, 't' },
		{ 0 }
	};
	bool picture = false, text = false;
	struct display *display;
	int flag;

	while ((flag = next_option(argc, argv, flags))) {
		picture |= flag == 'p';
		text |= flag == 't';
	}
	count_operands(argc, argv, 0, 0);

	display = display_open(options);
	if (picture || !text) {
		u8 *black = zalloc(display_width(display) * display_height(display));

		display->ops->set_picture(display, black);
		free(black);
	}
	if (text || !picture) {
		typeset_clear(&display->text);
		display->text.cursor = (struct t6963c_cursor){ 0 };
		display->text.mode = T6963C_TEXT_OFF;
	}
	display_commit(display);

	return EXIT_SUCCESS;
}

int info_command(const struct options *options, int argc, char **argv)
{
	const struct t6963c_config *config;
	struct display *display;
	char cursor[32];

	count_operands(argc, argv, 0, 0);
	display = display_open(options);
	config = &display->layout.config;

	display->ops->describe(display);
	printf("size: %ux%u\nrotation: %u\nscan: %s\nfont width: %u\n", config->width,
	       config->height, config->rotation, config->dual_scan ? "dual" : "single",
	       config->font_width);
	printf("RAM: %u bytes\noscillator: %u Hz\n", config->ram_size, config->clock_hz);

	t6963c_cursor_format(&display->text.cursor, cursor, sizeof(cursor));
	printf("text: %ux%u\nmode: %s\ncharset: %s\ncursor: %s", whole_columns(&display->layout),
	       t6963c_text_height(&display->layout), t6963c_text_mode_names[display->text.mode],
	       t6963c_charset_names[display->text.charset], cursor);

	return EXIT_SUCCESS;
}
