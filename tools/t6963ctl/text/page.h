/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The text layer as characters, in the orientation of its reader. They become codes
 * only when the page is stored, so text that scrolls past takes no glyph slot.
 */
#ifndef CTL_PAGE_H
#define CTL_PAGE_H

#include "layer.h"

/* Not one of the chip's attributes: the cell gets a reversed glyph, and the picture stays. */
#define PAGE_REVERSED_GLYPH	0x80

struct page_cell {
	u32 character : 24;
	u32 attribute : 8;
};

/**
 * struct page - the cells, and what became of their characters
 * @no_rom: take every character from the font
 * @upright: the same, and turn the text as the panel is mounted
 * @may_hide_picture: a cell that cannot get a reversed glyph gets the attribute instead
 * @columns: cells in a row
 * @rows: rows
 * @cells: row by row
 * @substitutes: characters that were made plainer
 * @first_missing: the first of them
 * @why: what it lacked
 * @why_not_reversed: why a cell got neither a reversed glyph nor the attribute, or NULL
 * @garbled: some of the input was not text
 */
struct page {
	bool no_rom;
	bool upright;
	bool may_hide_picture;
	unsigned int columns;
	unsigned int rows;
	struct page_cell cells[T6963C_MAX_CELLS];
	unsigned int substitutes;
	u32 first_missing;
	const char *why;
	const char *why_not_reversed;
	bool garbled;
};

/* Leaves out a last column that the panel's right edge cuts through. */
static inline unsigned int whole_columns(const struct t6963c_layout *layout)
{
	return layout->config.width / layout->config.font_width ?: 1;
}

void page_load(struct page *page, const struct glyphs *glyphs);
bool page_has_reversed_glyphs(const struct page *page);
void page_store_attributes(const struct page *page, struct glyphs *glyphs);
void page_store_characters(struct page *page, struct glyphs *glyphs);
void page_count_substitute(struct page *page, u32 character, const char *why);

#endif
