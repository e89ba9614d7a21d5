// SPDX-License-Identifier: GPL-2.0-only
/* Copy a typesetter's rows to its page, in visual order and aligned. */

#include "typeset.h"

static struct page_cell *cells_of(const struct typesetter *setter, unsigned int row)
{
	return &setter->page->cells[(setter->box.y + row) * setter->page->columns + setter->box.x];
}

static struct unicode_string first_row_of_line(const struct row *row)
{
	while (row->continues)
		row--;

	return (struct unicode_string){ row->characters + row->start, row->end - row->start };
}

/* As on a terminal, reverse video in text that is reversed already gives plain text. */
static u8 reversed(u8 attribute)
{
	if (attribute == T6963C_ATTRIBUTE_NORMAL || attribute == PAGE_REVERSED_GLYPH)
		return attribute ^ PAGE_REVERSED_GLYPH;
	if ((attribute & ~T6963C_ATTRIBUTE_BLINK) == T6963C_ATTRIBUTE_INHIBIT)
		return attribute;

	return attribute ^ T6963C_ATTRIBUTE_REVERSE;
}

static void place_row(const struct typesetter *setter, const struct row *row,
		      struct page_cell *cells)
{
	const struct page_cell blank = { ' ', setter->boxed ? setter->attribute : 0 };
	unsigned int i, spare, first = row->start, end = row->end;
	u32 visual[T6963C_MAX_COLUMNS];
	int origins[T6963C_MAX_COLUMNS];

	if (setter->replace || setter->follow || setter->boxed)
		for (i = row->start; i < setter->box.width; i++)
			cells[i] = blank;

	while (setter->align != ALIGN_LEFT && end > first && row->characters[end - 1] == ' ' &&
	       !row->reversed[end - 1])
		end--;
	spare = setter->box.width - end;
	cells += first + (setter->align == ALIGN_RIGHT ? spare :
			  setter->align == ALIGN_CENTRE ? spare / 2 : 0);

	unicode_reorder(first_row_of_line(row),
			(struct unicode_string){ row->characters + first, end - first }, visual,
			origins);
	for (i = 0; i < end - first; i++) {
		cells[i].character = visual[i] == NO_BREAK_SPACE ? ' ' : visual[i];
		cells[i].attribute = row->reversed[first + origins[i]] ?
				     reversed(setter->attribute) : setter->attribute;
	}
}

/* Copies only the changed rows, because another program may have written to the others. */
void place_rows(struct typesetter *setter)
{
	unsigned int i;

	for (i = 0; i < setter->box.height; i++) {
		if (setter->rows[i].changed)
			place_row(setter, &setter->rows[i], cells_of(setter, i));
		setter->rows[i].changed = false;
	}
}

void place_scroll(const struct typesetter *setter)
{
	unsigned int i;

	for (i = 1; i < setter->box.height; i++)
		memcpy(cells_of(setter, i - 1), cells_of(setter, i),
		       setter->box.width * sizeof(struct page_cell));
}
