// SPDX-License-Identifier: GPL-2.0-only
/* Lay characters out in a box of a page. */

#include "font.h"
#include "typeset.h"

#define TAB_COLUMNS		8
#define NEXT_LINE		0x0085
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029

/* The numbers of ESC [ m, which ECMA-48 calls Select Graphic Rendition */
#define SGR_RESET		0
#define SGR_REVERSE		7
#define SGR_NOT_REVERSE		27
#define SGR_FOREGROUND		38
#define SGR_BACKGROUND		48
#define SGR_UNDERLINE_COLOUR	58
#define SGR_COLOUR_IS_RGB	2

/* A row is blank until it is first reached, and keeps its text when the cursor comes back. */
static void begin_row(struct typesetter *setter)
{
	unsigned int height = setter->box.height;

	/* Scrolling waits until here, so that a final newline leaves no empty row. */
	if (setter->follow && setter->row == height) {
		memmove(setter->rows, setter->rows + 1, (height - 1) * sizeof(*setter->rows));
		setter->rows[0].continues = false;
		place_scroll(setter);
		setter->begun = --setter->row;
	}

	for (; setter->begun <= setter->row && setter->begun < height; setter->begun++)
		setter->rows[setter->begun] = (struct row){ .changed = true };
}

static void go_to(struct typesetter *setter, unsigned int column, unsigned int row)
{
	setter->row = row;
	setter->column = max(column, row < setter->begun ? setter->rows[row].start : 0);
}

static unsigned int line_start(const struct typesetter *setter, unsigned int row)
{
	while (row < setter->begun && setter->rows[row].continues)
		row--;

	return row;
}

static unsigned int line_after(const struct typesetter *setter, unsigned int row)
{
	do
		row++;
	while (row < setter->begun && setter->rows[row].continues);

	return row;
}

static void new_line(struct typesetter *setter)
{
	begin_row(setter);
	go_to(setter, 0, line_after(setter, setter->row));
}

static void set_cell(struct row *row, unsigned int column, u32 character, bool reversed)
{
	row->characters[column] = character;
	row->reversed[column] = reversed;
}

static void erase(struct row *row, unsigned int from, unsigned int to)
{
	from = max(from, row->start);
	if (to >= row->end)
		row->end = min(row->end, from);
	while (from < min(to, row->end))
		set_cell(row, from++, ' ', false);
	row->changed = true;
}

static void erase_rows(struct typesetter *setter, unsigned int first, unsigned int end)
{
	while (first < end)
		erase(&setter->rows[first++], 0, setter->box.width);
}

/* A line keeps the rows that it has wrapped over, unless it is the last. */
static void erase_below(struct typesetter *setter, unsigned int end)
{
	erase_rows(setter, setter->row + 1, end);
	if (end >= setter->begun)
		setter->begun = setter->row + 1;
}

/* A progress bar replaces its whole line, which may have wrapped over several rows. */
static void restart_line(struct typesetter *setter)
{
	begin_row(setter);
	go_to(setter, 0, line_start(setter, setter->row));
	erase_rows(setter, setter->row, setter->row + 1);
	erase_below(setter, line_after(setter, setter->row));
}

static void store(struct typesetter *setter, u32 character, bool reversed)
{
	struct row *row;

	begin_row(setter);
	setter->overflow |= setter->row >= setter->box.height;
	if (setter->overflow)
		return;

	row = &setter->rows[setter->row];
	while (row->end <= setter->column)
		set_cell(row, row->end++, ' ', false);
	set_cell(row, setter->column++, character, reversed);
	row->changed = true;
	setter->letter = character;
}

/* Goes on in the next row, with the word that is being typed if @keep_word. */
static void wrap(struct typesetter *setter, bool keep_word)
{
	struct row *row = &setter->rows[setter->row], full = *row;
	unsigned int word = full.end;

	while (keep_word && word > full.start && full.characters[word - 1] != ' ')
		word--;
	if (word == full.start)
		word = full.end;
	if (setter->wrap == WRAP_WORDS) {
		for (row->end = word; row->end > row->start; row->end--)
			if (row->characters[row->end - 1] != ' ')
				break;
		row->changed = true;
	}

	go_to(setter, 0, setter->row + 1);
	begin_row(setter);
	if (setter->row && setter->row < setter->box.height)
		setter->rows[setter->row].continues = true;
	for (; word < full.end; word++)
		store(setter, full.characters[word], full.reversed[word]);
}

static void put(struct typesetter *setter, u32 character)
{
	bool words = setter->wrap == WRAP_WORDS;

	if (setter->returned && setter->follow)
		restart_line(setter);
	setter->returned = false;

	if (setter->column >= setter->box.width) {
		/* A column past the edge stands for what was dropped there. */
		if (setter->wrap == WRAP_NONE || (words && character == ' ')) {
			setter->column = setter->box.width + 1;
			return;
		}
		begin_row(setter);
		wrap(setter, words && setter->column == setter->box.width);
	}
	store(setter, character, setter->reverse_video);
}

static void put_tab(struct typesetter *setter)
{
	do {
		put(setter, ' ');
	} while (setter->column % TAB_COLUMNS && setter->column < setter->box.width &&
		 !setter->overflow);
}

/* An accent may come as a character of its own, after its letter. */
static void put_accent(struct typesetter *setter, u32 letter, u32 accent)
{
	u32 composed = letter ? unicode_compose(letter, accent) : 0;

	if (composed) {
		setter->column--;
		store(setter, composed, setter->rows[setter->row].reversed[setter->column]);
	} else if (!setter->overflow && setter->column <= setter->box.width) {
		page_count_substitute(setter->page, accent, "the accent fits no letter");
	}
	setter->letter = composed ?: letter;
}

static void put_printable(struct typesetter *setter, u32 character)
{
	u32 parts[UNICODE_MAX_PARTS];
	unsigned int i, count = unicode_spell_out(character, parts);

	if (!count || font_has(character)) {
		put(setter, character);
		return;
	}

	for (i = 0; i < count; i++)
		put(setter, parts[i]);
}

static void put_unicode(struct typesetter *setter, u32 letter, u32 character)
{
	switch (unicode_kind(character)) {
	case UNICODE_IGNORABLE:
		setter->letter = letter;
		break;
	case UNICODE_ACCENT:
		put_accent(setter, letter, character);
		break;
	case UNICODE_SPACE:
		put(setter, ' ');
		break;
	case UNICODE_NO_BREAK_SPACE:
		put(setter, NO_BREAK_SPACE);
		break;
	default:
		put_printable(setter, character);
	}
}

/*
 * Call once the page is loaded. Without a width, @box is only the first cell,
 * and the text has all the rows from there down.
 */
void typeset_start(struct typesetter *setter, const struct box *box)
{
	const struct page *page = setter->page;
	unsigned int start = box->width ? 0 : box->x;

	setter->boxed = box->width;
	setter->box = setter->boxed ? *box :
		(struct box){ 0, box->y, page->columns, page->rows - box->y };
	setter->rows[0] = (struct row){ .start = start, .end = start, .changed = true };
	setter->begun = 1;
	if (setter->boxed)
		erase_rows(setter, 0, box->height);
	go_to(setter, 0, 0);
}

/* Programs count lines, and do not know that a narrow box has wrapped some. */
static void move_lines(struct typesetter *setter, int count)
{
	unsigned int row = line_start(setter, setter->row);

	for (; count < 0 && row; count++)
		row = line_start(setter, row - 1);
	for (; count > 0 && line_after(setter, row) < setter->box.height; count--)
		row = line_after(setter, row);
	go_to(setter, min(setter->column, setter->box.width - 1), row);
}

/* @part is 0 for what follows the cursor, 1 for what precedes it, and more for both. */
static void erase_around(struct typesetter *setter, unsigned int part, bool screen)
{
	unsigned int row = setter->row, height = setter->box.height;

	if (row < height) {
		begin_row(setter);
		erase(&setter->rows[row], part ? 0 : setter->column,
		      part == 1 ? setter->column + 1 : setter->box.width);
	}
	if (part)
		erase_rows(setter, screen ? 0 : line_start(setter, row), row);
	if (part != 1 && row < height)
		erase_below(setter, screen ? height : line_after(setter, row));
	for (row = 0; screen && part > 1 && row < height; row++)
		setter->rows[row].continues = false;
}

/* Of the renditions, the panel has only reverse video. */
static void select_rendition(struct typesetter *setter, const struct control *control)
{
	const unsigned int *number = control->numbers, *end = number + control->count;
	unsigned int rendition;

	while (number < end) {
		rendition = *number++;
		if (rendition == SGR_RESET || rendition == SGR_REVERSE ||
		    rendition == SGR_NOT_REVERSE)
			setter->reverse_video = rendition == SGR_REVERSE;

		/* The numbers of a colour follow: 5 and an index, or 2 and red, green and blue. */
		if ((rendition == SGR_FOREGROUND || rendition == SGR_BACKGROUND ||
		     rendition == SGR_UNDERLINE_COLOUR) && number < end)
			number += min(end - number, *number == SGR_COLOUR_IS_RGB ? 4L : 2L);
	}
}

/* A decoder's obey(). The box acts as the terminal's screen. */
void typeset_control(void *typesetter, const struct control *control)
{
	struct typesetter *setter = typesetter;
	unsigned int last = setter->box.width - 1, count = control->numbers[0] ?: 1;

	if (setter->follow && control->final == 'm')
		select_rendition(setter, control);
	if (!setter->follow || control->count > 2 || !strchr("ABCDEFGHJKf", control->final))
		return;

	if (setter->returned)
		go_to(setter, 0, line_start(setter, setter->row));
	setter->returned = false;
	setter->letter = 0;

	switch (control->final) {
	case 'E':
	case 'F':
		setter->column = 0;
		move_lines(setter, control->final == 'E' ? count : -count);
		break;
	case 'A':
	case 'B':
		move_lines(setter, control->final == 'B' ? count : -count);
		break;
	case 'C':
		go_to(setter, min(setter->column + count, last), setter->row);
		break;
	case 'D':
		go_to(setter, setter->column - min(setter->column, count), setter->row);
		break;
	case 'G':
		go_to(setter, min(count - 1, last), line_start(setter, setter->row));
		break;
	case 'J':
	case 'K':
		erase_around(setter, control->numbers[0], control->final == 'J');
		break;
	default:
		go_to(setter, min((control->numbers[1] ?: 1) - 1, last),
		      min(count, setter->box.height) - 1);
	}
}

/* A stream gets a new page. Other text has only one, and goes on in a new line. */
static void form_feed(struct typesetter *setter)
{
	if (setter->follow) {
		typeset_control(setter, &(struct control){ { 0 }, 1, 'H' });
		typeset_control(setter, &(struct control){ { 2 }, 1, 'J' });
	} else if (setter->column) {
		new_line(setter);
	}
}

/* A decoder's emit() */
void typeset(void *typesetter, u32 character)
{
	struct typesetter *setter = typesetter;
	u32 letter = setter->letter;

	setter->letter = 0;
	switch (character) {
	case '\r':
		if (!setter->follow)
			new_line(setter);
		setter->returned = true;
		break;
	case '\n':
	case NEXT_LINE:
	case LINE_SEPARATOR:
	case PARAGRAPH_SEPARATOR:
		if (setter->follow || !setter->returned)
			new_line(setter);
		setter->returned = false;
		break;
	case '\f':
		form_feed(setter);
		break;
	case '\t':
		put_tab(setter);
		break;
	case '\b':
		if (setter->column)
			go_to(setter, min(setter->column, setter->box.width) - 1, setter->row);
		break;
	case '\a':
		break;
	case ' ' ... '~':
		put(setter, character);
		break;
	default:
		put_unicode(setter, letter, unicode_canonical(character));
	}
}
