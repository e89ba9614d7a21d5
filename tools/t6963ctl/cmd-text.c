// SPDX-License-Identifier: GPL-2.0-only
/* The commands for the text layer: text, mode, glyph and cursor. */

#include "commands.h"
#include "typeset.h"

/* Many times what the largest panel holds */
#define MAX_INPUT	65536

static char input[MAX_INPUT];

static size_t join_operands(int argc, char **argv)
{
	size_t size = 0;
	int i;

	for (i = optind; i < argc && size < sizeof(input); i++)
		size += snprintf(input + size, sizeof(input) - size, i > optind ? " %s" : "%s",
				 argv[i]);

	return strlen(input);
}

static size_t read_input(const char *path)
{
	FILE *file = open_file(path, "r");
	size_t size = fread(input, 1, sizeof(input), file);

	close_file(file, path);

	return size;
}

static void switch_on(struct t6963c_text *text)
{
	if (text->mode == T6963C_TEXT_OFF)
		text->mode = T6963C_TEXT_OR;
}

static void place(struct typesetter *setter, char *position)
{
	setter->column = parse_number("the column", strsep(&position, ","),
				      whole_columns(setter->layout) - 1);
	setter->row = parse_number("the row", position ?: "",
				   t6963c_text_height(setter->layout) - 1);
}

int text_command(const struct options *options, int argc, char **argv)
{
	static const struct option flags[] = {
		{ "at", required_argument, NULL, 'a' },
		{ "clear", no_argument, NULL, 'c' },
		{ "reverse", no_argument, NULL, T6963C_ATTRIBUTE_REVERSE },
		{ "inhibit", no_argument, NULL, T6963C_ATTRIBUTE_INHIBIT },
		{ "blink", no_argument, NULL, T6963C_ATTRIBUTE_BLINK },
		{ 0 }
	};
	struct typesetter setter = { 0 };
	struct display *display;
	char *position = NULL;
	bool clear = false;
	size_t size;
	int flag;

	while ((flag = next_option(argc, argv, flags))) {
		if (flag == 'a')
			position = optarg;
		else if (flag == 'c')
			clear = true;
		else
			setter.attribute |= flag;
	}
	if (!t6963c_attribute_valid(setter.attribute))
		misuse("--reverse and --inhibit exclude each other");

	size = optind < argc ? join_operands(argc, argv) : read_input("-");
	if (!memcmp(input, "\xff\xfe", 2) || !memcmp(input, "\xfe\xff", 2))
		fail("the text is UTF-16; convert it with 'iconv -f UTF-16 -t UTF-8'");

	display = display_open(options);
	setter.layout = &display->layout;
	setter.text = &display->text;
	if (position)
		place(&setter, position);
	if (clear)
		typeset_clear(&display->text);
	typeset(&setter, (u8 *)input, size);

	if (setter.attribute)
		display->text.mode = T6963C_TEXT_ATTRIBUTE;
	switch_on(&display->text);
	display_commit(display);

	if (setter.substitutes)
		warnx("substituted %u character(s) that the ROM lacks, first U+%04X%s",
		      setter.substitutes, setter.first_missing,
		      setter.first_missing == 0xfffd ? ": is the text UTF-8?" : "");
	if (setter.overflow)
		warnx("the text runs off the bottom of the panel, and was cut there");

	return EXIT_SUCCESS;
}

int mode_command(const struct options *options, int argc, char **argv)
{
	struct display *display;
	int mode;

	count_operands(argc, argv, 1, 1);
	mode = find_name(t6963c_text_mode_names, T6963C_TEXT_MODES, argv[optind]);
	if (mode < 0)
		misuse("the mode is '%s', must be off, or, xor, and or attribute", argv[optind]);

	display = display_open(options);
	display->text.mode = mode;
	display_commit(display);

	return EXIT_SUCCESS;
}

int glyph_command(const struct options *options, int argc, char **argv)
{
	static const struct option flags[] = {
		{ "charset", required_argument, NULL, 'c' },
		{ "file", required_argument, NULL, 'f' },
		{ 0 }
	};
	const char *path = NULL;
	struct display *display;
	int flag, charset = -1;
	unsigned int code = 0;
	size_t start, size;

	while ((flag = next_option(argc, argv, flags))) {
		if (flag == 'f') {
			path = optarg;
			continue;
		}
		charset = find_name(t6963c_charset_names, T6963C_CHARSETS, optarg);
		if (charset < 0)
			misuse("the charset is '%s', must be rom or ram", optarg);
	}
	if (count_operands(argc, argv, charset < 0 || path, path ? 1 : 1 + T6963C_GLYPH_BYTES))
		code = parse_number("the code", argv[optind++], UINT8_MAX);

	for (size = path ? read_input(path) : 0; optind < argc; optind++)
		input[size++] = parse_number("a glyph's row", argv[optind], UINT8_MAX);

	start = code * T6963C_FONT_HEIGHT;
	if (size % T6963C_FONT_HEIGHT || start + size > T6963C_GLYPH_BYTES ||
	    (!size && charset < 0))
		misuse("got %zu bytes; from code %u on, there is room for 1 to %u glyphs of 8",
		       size, code, UINT8_MAX + 1 - code);

	display = display_open(options);
	memcpy(display->text.glyphs + start, input, size);
	if (charset >= 0)
		display->text.charset = charset;
	display_commit(display);

	if (size && code < T6963C_ROM_GLYPHS && display->text.charset == T6963C_CHARSET_ROM)
		warnx("codes below 0x80 come from the ROM until 't6963ctl glyph --charset ram'");

	return EXIT_SUCCESS;
}

int cursor_command(const struct options *options, int argc, char **argv)
{
	struct display *display;

	count_operands(argc, argv, 1, 4);
	join_operands(argc, argv);

	display = display_open(options);
	if (t6963c_cursor_parse(&display->text.cursor, &display->layout, input))
		misuse("the cursor is '%s', must be off, or a cell of %ux%u and 1 to 8 lines",
		       input, display->layout.stride, t6963c_text_height(&display->layout));

	if (display->text.cursor.lines)
		switch_on(&display->text);
	display_commit(display);

	return EXIT_SUCCESS;
}
