/* SPDX-License-Identifier: GPL-2.0-only */
/* Lay characters out in a box of a page. */
#ifndef CTL_TYPESET_H
#define CTL_TYPESET_H

#include "decode.h"
#include "page.h"
#include "util.h"

#define NO_BREAK_SPACE	0x00a0

enum wrap { WRAP_LETTERS, WRAP_WORDS, WRAP_NONE };
enum align { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

/**
 * struct row - a row of the box, in the order of typing
 * @characters: one for each column
 * @reversed: for each column, reverse video was on
 * @start: the first column that the text may use
 * @end: the column after its last character
 * @continues: the row above has wrapped into this one
 * @changed: the page does not have it yet
 */
struct row {
	u32 characters[T6963C_MAX_COLUMNS];
	bool reversed[T6963C_MAX_COLUMNS];
	unsigned int start, end;
	bool continues;
	bool changed;
};

/**
 * struct typesetter - where text goes; the first six are the caller's to set
 * @page: the page
 * @attribute: for every cell that is written
 * @wrap: where a line breaks
 * @align: where it stands in its row
 * @replace: blank the rest of each row that is written
 * @follow: the same; also scroll, and obey what a terminal would
 * @box: the cells of @rows
 * @boxed: the user gave it, so its blank cells get @attribute too
 * @rows: on its side, a panel has as many as it has columns otherwise
 * @begun: how many of them are in use
 * @column: the next cell's column
 * @row: the next cell's row
 * @reverse_video: an escape sequence has turned it on
 * @returned: a carriage return came last
 * @letter: what the cell before holds, if an accent can still join it
 * @overflow: text ran off the bottom
 */
struct typesetter {
	struct page *page;
	u8 attribute;
	enum wrap wrap;
	enum align align;
	bool replace;
	bool follow;
	struct box box;
	bool boxed;
	struct row rows[T6963C_MAX_COLUMNS];
	unsigned int begun;
	unsigned int column;
	unsigned int row;
	bool reverse_video;
	bool returned;
	u32 letter;
	bool overflow;
};

/* typeset.c */
void typeset_start(struct typesetter *setter, const struct box *box);
void typeset(void *typesetter, u32 character);
void typeset_control(void *typesetter, const struct control *control);

/* place.c */
void place_rows(struct typesetter *setter);
void place_scroll(const struct typesetter *setter);

#endif
