// SPDX-License-Identifier: GPL-2.0-only
/* Put a typesetter's rows on its page: in the order of reading, by FriBidi, and aligned. */

#include <fribidi.h>

#include "typeset.h"

static struct page_cell *cells_of(const struct typesetter *setter, unsigned int row)
{
	return &setter->page->cells[(setter->box.y + row) * setter->page->columns + setter->box.x];
}

/* A row that continues a line runs the way that the line began. */
static FriBidiParType direction_of(const struct row *row)
{
	FriBidiParType direction = FRIBIDI_PAR_ON;

	while (row->continues)
		row--;
	fribidi_log2vis(row->characters + row->start, row->end - row->start, &direction,
			NULL, NULL, NULL, NULL);

	return direction;
}

static void place_row(const struct typesetter *setter, const struct row *row,
		      struct page_cell *cells)
{
	const struct page_cell blank = { ' ', setter->boxed ? setter->attribute : 0 };
	unsigned int i, spare, first = row->start, end = row->end;
	FriBidiParType direction = direction_of(row);
	u32 seen[T6963C_MAX_COLUMNS];

	if (setter->replace || setter->follow || setter->boxed)
		for (i = row->start; i < setter->box.width; i++)
			cells[i] = blank;

	while (setter->align != ALIGN_LEFT && end > first && row->characters[end - 1] == ' ')
		end--;
	spare = setter->box.width - end;
	cells += first + (setter->align == ALIGN_RIGHT ? spare :
			  setter->align == ALIGN_CENTRE ? spare / 2 : 0);

	if (!fribidi_log2vis(row->characters + first, end - first, &direction, seen,
			     NULL, NULL, NULL))
		fail("out of memory");
	for (i = 0; i < end - first; i++) {
		/* The filler is what is left of two letters that have joined. */
		if (seen[i] == FRIBIDI_CHAR_FILL || seen[i] == NO_BREAK_SPACE)
			seen[i] = ' ';
		cells[i] = (struct page_cell){ seen[i], setter->attribute };
	}
}

/* Only those that have changed, as others may have written to the rest meanwhile */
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
