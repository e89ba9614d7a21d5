// SPDX-License-Identifier: GPL-2.0-only
/* The text layer as characters, the way its reader sees it. */

#include <unictype.h>

#include "decode.h"
#include "font.h"
#include "page.h"
#include "rom.h"

/* The start of Unicode's private use area stands for the chip's own codes. */
#define RAW_CODES	0xe000
/* Powerline and its extras have taken some of them too. */
#define FIRST_POWERLINE	0xe0a0
#define LAST_POWERLINE	0xe0d7
/* Past the end of Unicode, for the codes that were there already */
#define KEPT_CODES	0x110000

struct point {
	unsigned int x, y;
};

static unsigned int rotation_of(const struct page *page, const struct t6963c_layout *layout)
{
	return page->upright ? layout->config.rotation : 0;
}

/* Where a point of a grid, as it is seen, lies on the glass */
static struct point turn(struct point seen, unsigned int across, unsigned int down,
			 unsigned int rotation)
{
	switch (rotation) {
	case 90:
		return (struct point){ down - 1 - seen.y, seen.x };
	case 180:
		return (struct point){ across - 1 - seen.x, down - 1 - seen.y };
	case 270:
		return (struct point){ seen.y, across - 1 - seen.x };
	default:
		return seen;
	}
}

static unsigned int layer_index(const struct page *page, const struct t6963c_layout *layout,
				unsigned int index)
{
	struct point cell = turn((struct point){ index % page->columns, index / page->columns },
				 page->columns, page->rows, rotation_of(page, layout));

	return cell.y * layout->stride + cell.x;
}

/* A quarter turn needs a font width of 8. */
void page_load(struct page *page, const struct glyphs *glyphs)
{
	const struct t6963c_layout *layout = glyphs->layout;
	unsigned int i, at, rotation = rotation_of(page, layout);

	page->columns = whole_columns(layout);
	page->rows = t6963c_text_height(layout);
	/* Turned, a row that the edge cuts through could be the first. */
	if (rotation && !layout->config.dual_scan)
		page->rows = layout->config.height / T6963C_FONT_HEIGHT ?: 1;
	if (rotation % 180)
		swap(page->columns, page->rows);

	for (i = 0; i < page->columns * page->rows; i++) {
		at = layer_index(page, layout, i);
		page->cells[i].character = KEPT_CODES + glyphs->text->cells[at];
		page->cells[i].attribute = glyphs->text->attributes[at];
	}
}

void page_note_substitute(struct page *page, u32 character, const char *why)
{
	if (page->substitutes++)
		return;

	page->first_missing = character;
	page->why = why;
}

/* Fills @turned, which is blank. Returns NULL, or why it could not. */
static const char *draw(const struct page *page, const struct t6963c_layout *layout, u32 character,
			u8 *turned)
{
	unsigned int width = layout->config.font_width;
	u8 rows[T6963C_FONT_HEIGHT];
	struct point seen, dot;
	const char *why;

	if (uc_is_cntrl(character))
		return "it is a control character";

	why = font_draw(character, width, rows);
	if (why)
		return why;

	for (seen.y = 0; seen.y < T6963C_FONT_HEIGHT; seen.y++) {
		for (seen.x = 0; seen.x < width; seen.x++) {
			dot = turn(seen, width, T6963C_FONT_HEIGHT, rotation_of(page, layout));
			if (rows[seen.y] & BIT(width - 1 - seen.x))
				turned[dot.y] |= BIT(width - 1 - dot.x);
		}
	}

	return NULL;
}

/* Returns NULL, or why @code is not as asked; it is -1 if the ROM cannot stand in. */
static const char *try_character(const struct page *page, struct glyphs *glyphs, u32 character,
				 int *code)
{
	u8 loaded, rows[T6963C_FONT_HEIGHT] = { 0 };
	const char *why;

	*code = rom_code(character);
	if (*code == ROM_SPACE || (*code >= 0 && !page->no_rom && !page->upright))
		return NULL;

	why = draw(page, glyphs->layout, character, rows) ?: glyphs_load(glyphs, rows, &loaded);
	if (!why)
		*code = loaded;

	return why;
}

static u8 code_for(struct page *page, struct glyphs *glyphs, u32 character)
{
	const char *why;
	int code;

	/* Legacy code pages give the first, and UTF-16 without its mark the second. */
	if (character == REPLACEMENT_CHARACTER || !character) {
		page->garbled = true;
		character = '?';
	}

	why = try_character(page, glyphs, character, &code);
	if (why)
		page_note_substitute(page, character, why);

	while (code < 0) {
		character = plainer_character(character);
		try_character(page, glyphs, character, &code);
	}

	return code;
}

static bool is_code(u32 character, u32 first)
{
	return character >= first && character < first + GLYPH_CODES;
}

/* A symbol of Powerline's goes into its own slot, so that a glyph of the user's replaces it. */
static u8 raw_code_for(struct page *page, struct glyphs *glyphs, u32 character)
{
	u8 code = character - RAW_CODES;

	if (!glyphs_vacate(glyphs, code))
		page_note_substitute(page, character, "another character lost this slot");
	if (character >= FIRST_POWERLINE && character <= LAST_POWERLINE &&
	    glyphs_slot_is_empty(glyphs, code) &&
	    draw(page, glyphs->layout, character, glyphs->text->glyphs + code * T6963C_FONT_HEIGHT))
		page_note_substitute(page, character, "it stays blank until its glyph is defined");

	return code;
}

/* In three passes, so that each knows which slots the earlier ones need. */
void page_store(struct page *page, struct glyphs *glyphs)
{
	unsigned int i, at, count = page->columns * page->rows;
	struct t6963c_text *text = glyphs->text;
	u32 character;

	for (i = 0; i < count; i++) {
		character = page->cells[i].character;
		at = layer_index(page, glyphs->layout, i);
		text->cells[at] = is_code(character, KEPT_CODES) ? character - KEPT_CODES :
								   ROM_SPACE;
		text->attributes[at] = page->cells[i].attribute;
	}

	for (i = 0; i < count; i++) {
		character = page->cells[i].character;
		at = layer_index(page, glyphs->layout, i);
		if (is_code(character, RAW_CODES))
			text->cells[at] = raw_code_for(page, glyphs, character);
	}

	for (i = 0; i < count; i++) {
		character = page->cells[i].character;
		at = layer_index(page, glyphs->layout, i);
		if (!is_code(character, KEPT_CODES) && !is_code(character, RAW_CODES))
			text->cells[at] = code_for(page, glyphs, character);
	}
}
