// SPDX-License-Identifier: GPL-2.0-only
/* Write to the text layer. */

#include <sys/ioctl.h>
#include <unistd.h>

#include "commands.h"
#include "text/decode.h"
#include "text/font.h"
#include "text/layer.h"
#include "text/typeset.h"

/* Many times what the largest panel holds */
#define INPUT_BYTES	65536

/**
 * struct writer - the stages from input bytes to cells
 * @decoder: feeds @setter
 * @setter: fills @page
 * @page: the text layer, read afresh for each piece of input
 * @box: from --at and --size
 * @clear: blank the layer first, unless there is a --size
 * @throttle: limits how often --follow writes a piece
 * @started: a piece has been written
 * @warned_substitutes: the warning about substituted characters has been given
 * @warned_garbled: the same for bytes that are not text
 * @why_hidden: why the text or the picture does not show, or NULL
 * @warned_hidden: the warning about that has been given
 * @warned_not_reversed: the same for text that could not be reversed
 */
struct writer {
	struct decoder decoder;
	struct typesetter setter;
	struct page page;
	struct box box;
	bool clear;
	struct throttle throttle;
	bool started;
	bool warned_substitutes;
	bool warned_garbled;
	const char *why_hidden;
	bool warned_hidden;
	bool warned_not_reversed;
};

static void check_rotation(const struct page *page, const struct display *display)
{
	const struct t6963c_config *config = &display->layout.config;
	bool can_turn = render_can_rotate(config);

	if (page->upright && display->layout_inferred)
		fail("--upright needs the rotation from /sys/firmware, which the container hides");
	if (page->upright && !can_turn)
		fail("text can be turned by %u degrees only at font width 8", config->rotation);
	if (!page->upright && config->rotation)
		warnx("the panel is rotated, but the text is not%s",
		      can_turn && !display->layout_inferred ? "; add --upright" : "");
}

static void start(struct writer *writer, struct display *display)
{
	struct page *page = &writer->page;

	check_rotation(page, display);
	if (writer->clear && !writer->box.width)
		layer_clear_cells(&display->text);
	page_load(page, &display->glyphs);

	check_box(&writer->box, page->columns, page->rows, "cells");
	typeset_start(&writer->setter, &writer->box);
	writer->started = true;
}

static void resume(struct page *page, struct display *display)
{
	unsigned int columns = page->columns, rows = page->rows;

	page_load(page, &display->glyphs);
	if (page->columns != columns || page->rows != rows)
		fail("the panel has changed its size");
}

/* Each warning comes once, however long the input lasts. */
static void report(struct writer *writer)
{
	const struct page *page = &writer->page;

	if (page->substitutes && !writer->warned_substitutes)
		warnx("substituted %u character(s)%s, first U+%04X: %s", page->substitutes,
		      page->no_rom || page->upright ? "" : " that the ROM lacks",
		      page->first_missing, page->why);
	if (page->garbled && !writer->warned_garbled)
		warnx("some bytes show as '?': is the text UTF-8? If not, convert it with iconv");
	if (page->why_not_reversed && !writer->warned_not_reversed)
		warnx("some text is not reversed: %s", page->why_not_reversed);
	if (!writer->warned_hidden)
		warn_if(writer->why_hidden);
	if (writer->setter.overflow)
		warnx("the text runs off the bottom of the %s, and was cut there",
		      writer->box.width ? "box" : "panel");

	writer->warned_substitutes |= page->substitutes;
	writer->warned_hidden |= !!writer->why_hidden;
	writer->warned_garbled |= page->garbled;
	writer->warned_not_reversed |= !!page->why_not_reversed;
}

/* Attribute mode hides the picture, so it lasts only as long as some text needs it. */
static void store(struct writer *writer, struct display *display, bool had_attributes)
{
	struct t6963c_text *text = &display->text;
	u8 attribute = writer->setter.attribute;
	bool needs_mode = attribute & ~PAGE_REVERSED_GLYPH, picture_shows;

	page_store_attributes(&writer->page, &display->glyphs);
	if (had_attributes && !needs_mode && !layer_has_attributes(text))
		layer_leave_attribute_mode(&display->glyphs);

	picture_shows = (needs_mode || page_has_reversed_glyphs(&writer->page)) &&
			text->mode != T6963C_TEXT_ATTRIBUTE && visibility_has_picture(display);
	if (needs_mode)
		text->mode = T6963C_TEXT_ATTRIBUTE;
	if (picture_shows && needs_mode)
		writer->why_hidden = ATTRIBUTES_HIDE;
	layer_switch_on(&display->layout, text);

	writer->page.may_hide_picture = !picture_shows;
	page_store_characters(&writer->page, &display->glyphs);
	visibility_keep_text_legible(display);
	writer->why_hidden = writer->why_hidden ?: visibility_why_text_hidden(display);
}

/* Locks the panel for one piece only, so that other programs can write between pieces. */
static void write_piece(struct writer *writer, const struct options *options, const char *bytes,
			size_t size, bool last)
{
	struct display *display = display_open(options);
	bool had_attributes = layer_has_attributes(&display->text);

	if (writer->started)
		resume(&writer->page, display);
	else
		start(writer, display);

	decode(&writer->decoder, (const u8 *)bytes, size);
	if (last)
		decode_end(&writer->decoder);
	place_rows(&writer->setter);

	store(writer, display, had_attributes);
	throttle_take_limits(&writer->throttle, display);
	display_commit(display);
	display_close(display);
	report(writer);
}

static size_t read_input(char *input, size_t room)
{
	ssize_t size = read(STDIN_FILENO, input, room);

	if (size < 0)
		err(EXIT_FAILURE, "standard input");

	return size;
}

/* Waits for input and for @due_ns, and returns all that has come by then, or 0 at the end. */
static size_t read_piece(char *input, s64 due_ns)
{
	size_t part = read_input(input, INPUT_BYTES), size = part;
	int waiting;

	if (size)
		sleep_until(due_ns);

	/* A terminal gives one line at a time. Unlike poll(), FIONREAD does not count its end. */
	while (part && size < INPUT_BYTES && !ioctl(STDIN_FILENO, FIONREAD, &waiting) && waiting) {
		part = read_input(input + size, INPUT_BYTES - size);
		size += part;
	}

	return size;
}

/* The panel shows only the state at the end of each piece. */
static void follow(struct writer *writer, const struct options *options, char *input)
{
	struct throttle *throttle = &writer->throttle;
	s64 due_ns = 0;
	size_t size;

	write_piece(writer, options, input, 0, false);
	throttle->paid_cpu_ns = clock_ns(CLOCK_PROCESS_CPUTIME_ID);
	while ((size = read_piece(input, due_ns))) {
		throttle->begun_ns = clock_ns(CLOCK_MONOTONIC);
		write_piece(writer, options, input, size, false);
		due_ns = throttle_finish(throttle, clock_ns(CLOCK_PROCESS_CPUTIME_ID));
	}

	if (writer->decoder.count)
		write_piece(writer, options, input, 0, true);
}

static enum wrap parse_wrap(const char *text)
{
	static const char * const names[] = { "letters", "words", "none" };
	int wrap = find_name(names, ARRAY_SIZE(names), text);

	if (wrap < 0)
		misuse("--wrap is '%s', must be letters, words or none", text);

	return wrap;
}

static enum align parse_align(const char *text)
{
	static const char * const names[] = { "left", "centre", "right" };
	int align = find_name(names, ARRAY_SIZE(names), text);

	if (!strcmp(text, "center"))
		return ALIGN_CENTRE;
	if (align < 0)
		misuse("--align is '%s', must be left, centre or right", text);

	return align;
}

static const struct option text_flags[] = {
	{ "at", required_argument, NULL, FLAG_AT },
	{ "size", required_argument, NULL, FLAG_SIZE },
	{ "wrap", required_argument, NULL, 'w' },
	{ "align", required_argument, NULL, 'l' },
	{ "clear", no_argument, NULL, 'c' },
	{ "replace", no_argument, NULL, 'r' },
	{ "follow", no_argument, NULL, 'f' },
	{ "no-rom", no_argument, NULL, 'n' },
	{ "upright", no_argument, NULL, 'u' },
	{ "reverse", no_argument, NULL, T6963C_ATTRIBUTE_REVERSE },
	{ "inhibit", no_argument, NULL, T6963C_ATTRIBUTE_INHIBIT },
	{ "blink", no_argument, NULL, T6963C_ATTRIBUTE_BLINK },
	{ 0 }
};

static void take_flags(struct writer *writer, const struct arguments *args)
{
	const struct flag *flag;

	parse_box(args, &writer->box);
	for (flag = args->flags; flag->id; flag++) {
		if (flag->id == 'w')
			writer->setter.wrap = parse_wrap(flag->value);
		if (flag->id == 'l')
			writer->setter.align = parse_align(flag->value);
		if (flag->id <= T6963C_ATTRIBUTE_BLINK)
			writer->setter.attribute |= flag->id;
	}
	writer->clear = has_flag(args, 'c');
	writer->setter.replace = has_flag(args, 'r');
	writer->setter.follow = has_flag(args, 'f');
	writer->page.no_rom = has_flag(args, 'n');
	writer->page.upright = has_flag(args, 'u');

	if (!t6963c_attribute_valid(writer->setter.attribute))
		misuse("--reverse and --inhibit exclude each other");
	if (writer->box.width && writer->setter.attribute == T6963C_ATTRIBUTE_REVERSE)
		writer->setter.attribute = PAGE_REVERSED_GLYPH;
	if (writer->setter.follow && args->count)
		misuse("--follow reads standard input, and takes no words");
}

static int run_text(const struct options *options, struct arguments *args)
{
	static struct writer writer = {
		.decoder = { .emit = typeset, .obey = typeset_control, .context = &writer.setter },
		.setter.page = &writer.page,
	};
	static char input[INPUT_BYTES + 1];
	size_t size;

	take_flags(&writer, args);
	if (writer.setter.follow) {
		follow(&writer, options, input);
		return EXIT_SUCCESS;
	}

	if (args->count) {
		take_words(args, input, sizeof(input));
		size = strlen(input);
	} else {
		size = read_file("-", input, INPUT_BYTES);
	}
	write_piece(&writer, options, input, size, size < INPUT_BYTES);
	if (size == INPUT_BYTES && !writer.setter.overflow)
		warnx("the text was cut after %u bytes; --follow takes any amount", INPUT_BYTES);

	return EXIT_SUCCESS;
}

const struct command text_command = {
	.name = "text",
	.usage = "[--at COLUMN,ROW] [--size COLUMNSxROWS] [--wrap letters|words|none]\n"
		 "       [--align left|centre|right] [--clear] [--replace] [--follow] [--no-rom]\n"
		 "       [--upright] [--reverse] [--blink] [--inhibit] [WORD...]",
	.summary = "write the words, or standard input, to the text layer",
	.flags = text_flags,
	.max_operands = UINT_MAX,
	.takes_words = true,
	.run = run_text,
};
