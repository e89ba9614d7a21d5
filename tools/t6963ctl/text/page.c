// SPDX-License-Identifier: GPL-2.0-only
/* The text layer as characters, in the orientation of its reader. */

#include "font.h"
#include "page.h"
#include "unicode.h"

/* The start of Unicode's private use area stands for the chip's own codes. */
#define RAW_CODES	0xe000
/* Powerline and its extras have taken some of them too. */
#define FIRST_POWERLINE	0xe0a0
#define LAST_POWERLINE	0xe0d7
/* Past the end of Unicode, for the codes that were there already */
#define KEPT_CODES	0x110000

static unsigned int rotation_of(const struct page *page, const struct t6963c_layout *layout)
{
	return page->upright ? layout->config.rotation : 0;
}

static unsigned int layer_index(const struct page *page, const struct t6963c_layout *layout,
				unsigned int index)
{
	struct point cell = { index % page->columns, index / page->columns };

	cell = rotate_point(cell, page->columns, page->rows, rotation_of(page, layout));

	return cell.y * layout->stride + cell.x;
}

/* A quarter turn needs a font width of 8. */
void page_load(struct page *page, const struct glyphs *glyphs)
{
	const struct t6963c_layout *layout = glyphs->layout;
	unsigned int i, at, rotation = rotation_of(page, layout);

	page->columns = whole_columns(layout);
	page->rows = t6963c_text_height(layout);
	/* After rotation, a row that the panel's edge cuts through could be the first. */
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

bool page_has_reversed_glyphs(const struct page *page)
{
	unsigned int i;

	for (i = 0; i < page->columns * page->rows; i++)
		if (page->cells[i].attribute == PAGE_REVERSED_GLYPH)
			return true;

	return false;
}

void page_count_substitute(struct page *page, u32 character, const char *why)
{
	if (page->substitutes++)
		return;

	page->first_missing = character;
	page->why = why;
}

static const char *draw(const struct page *page, const struct t6963c_layout *layout, u32 character,
			u8 *rows)
{
	return render_glyph(layout, character, rotation_of(page, layout), rows);
}

/* Returns NULL, or why @code is not as asked; it is -1 if the ROM cannot stand in. */
static const char *try_character(const struct page *page, struct glyphs *glyphs, u32 character,
				 int *code)
{
	u8 loaded, rows[T6963C_FONT_HEIGHT];
	const char *why;

	*code = rom_code(character);
	if (*code == ROM_SPACE || (*code >= 0 && !page->no_rom && !page->upright))
		return NULL;

	why = draw(page, glyphs->layout, character, rows) ?: glyphs_load(glyphs, rows, &loaded);
	if (!why)
		*code = loaded;

	return why;
}

static u8 code_for(struct page *page, struct glyphs *glyphs, u32 typed)
{
	u32 character = emoji_nearest(typed);
	const char *why;
	int code;

	/* Legacy code pages give the first, and UTF-16 without its mark the second. */
	if (character == REPLACEMENT_CHARACTER || !character) {
		page->garbled = true;
		character = '?';
	}

	why = try_character(page, glyphs, character, &code);
	if (why)
		page_count_substitute(page, typed, why);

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
		page_count_substitute(page, character, "another character lost this slot");
	if (character >= FIRST_POWERLINE && character <= LAST_POWERLINE &&
	    glyphs_slot_is_empty(glyphs, code) &&
	    draw(page, glyphs->layout, character, glyphs->text->glyphs + code * T6963C_FONT_HEIGHT))
		page_count_substitute(page, character, "it stays empty until its glyph is defined");

	return code;
}

/* Replaces @code with that of a reversed copy. Returns NULL, or why it could not. */
static const char *load_reversed(const struct page *page, struct glyphs *glyphs, u8 *code)
{
	u8 rows[T6963C_FONT_HEIGHT] = { 0 };
	const char *why = NULL;

	/* The chip's ROM cannot be read, so its characters come from the font. */
	if (!rom_draws(glyphs->text, *code))
		memcpy(rows, glyphs->text->glyphs + *code * T6963C_FONT_HEIGHT, sizeof(rows));
	else if (*code != ROM_SPACE)
		why = draw(page, glyphs->layout, rom_character(*code), rows);
	render_reverse(glyphs->layout, rows);

	return why ?: glyphs_load(glyphs, rows, code);
}

static void store_reversed(struct page *page, struct glyphs *glyphs)
{
	struct t6963c_text *text = glyphs->text;
	bool use_attribute = false;
	unsigned int i, at;
	const char *why;
	u8 code;

	for (i = 0; i < page->columns * page->rows; i++) {
		if (page->cells[i].attribute != PAGE_REVERSED_GLYPH)
			continue;

		/* With the cell blank meanwhile, the copy can take the original's slot. */
		at = layer_index(page, glyphs->layout, i);
		code = text->cells[at];
		text->cells[at] = ROM_SPACE;
		why = use_attribute ? NULL : load_reversed(page, glyphs, &code);
		text->cells[at] = code;

		if (why && page->may_hide_picture)
			use_attribute = true;
		else if (why)
			page->why_not_reversed = why;
		if (use_attribute) {
			text->attributes[at] = T6963C_ATTRIBUTE_REVERSE;
			text->mode = T6963C_TEXT_ATTRIBUTE;
		}
	}
}

/* Also blanks the cells that get a new character, which frees their glyph slots. */
void page_store_attributes(const struct page *page, struct glyphs *glyphs)
{
	struct t6963c_text *text = glyphs->text;
	unsigned int i, at;
	u32 character;

	for (i = 0; i < page->columns * page->rows; i++) {
		character = page->cells[i].character;
		at = layer_index(page, glyphs->layout, i);
		text->cells[at] = is_code(character, KEPT_CODES) ? character - KEPT_CODES :
								   ROM_SPACE;
		text->attributes[at] = page->cells[i].attribute & ~PAGE_REVERSED_GLYPH;
	}
}

/*
 * Call after page_store_attributes(), with the mode set: it decides whether glyphs fit
 * in RAM. Raw codes go first, so that no other character is loaded into their slots.
 */
void page_store_characters(struct page *page, struct glyphs *glyphs)
{
	unsigned int i, at, count = page->columns * page->rows;
	struct t6963c_text *text = glyphs->text;
	u32 character;

	for (i = 0; i < count; i++) {
		character = emoji_nearest(page->cells[i].character);
		at = layer_index(page, glyphs->layout, i);
		if (is_code(character, RAW_CODES))
			text->cells[at] = raw_code_for(page, glyphs, character);
	}

	for (i = 0; i < count; i++) {
		character = page->cells[i].character;
		at = layer_index(page, glyphs->layout, i);
		if (!is_code(character, KEPT_CODES) &&
		    !is_code(emoji_nearest(character), RAW_CODES))
			text->cells[at] = code_for(page, glyphs, character);
	}

	store_reversed(page, glyphs);
}
