// SPDX-License-Identifier: GPL-2.0-only
/*
 * Share CG RAM between the user's glyphs and those loaded from the font.
 *
 * Users count up from 0x80, so loading goes down from 0xff.
 */

#include "font.h"
#include "layer.h"

static const u8 blank[T6963C_FONT_HEIGHT];

static u8 *slot(const struct glyphs *glyphs, u8 code)
{
	return glyphs->text->glyphs + code * T6963C_FONT_HEIGHT;
}

static bool holds(const struct glyphs *glyphs, u8 code, const u8 *rows)
{
	return !memcmp(slot(glyphs, code), rows, T6963C_FONT_HEIGHT);
}

static bool is_loaded(const struct glyphs *glyphs, u8 code)
{
	return !holds(glyphs, code, blank) && holds(glyphs, code, glyphs->record.loaded[code]);
}

bool glyphs_slot_is_empty(const struct glyphs *glyphs, u8 code)
{
	return holds(glyphs, code, blank) && !glyphs->record.defined[code];
}

static bool is_used(const struct glyphs *glyphs, u8 code)
{
	return memchr(glyphs->text->cells, code, t6963c_text_size(glyphs->layout));
}

static void fill(struct glyphs *glyphs, u8 code, const u8 *rows)
{
	memcpy(slot(glyphs, code), rows, T6963C_FONT_HEIGHT);
	memcpy(glyphs->record.loaded[code], rows, T6963C_FONT_HEIGHT);
}

/*
 * Without a record, the tool's glyphs are recognised by their dots. The search ends
 * at the first blank slot, because the user's glyphs beyond it may equal the font's.
 */
static void rebuild_record(struct glyphs *glyphs)
{
	unsigned int first = GLYPH_CODES;

	if (!glyphs->record_lost || glyphs->record_rebuilt)
		return;

	while (first > T6963C_ROM_GLYPHS && !holds(glyphs, first - 1, blank))
		first--;
	if (first < GLYPH_CODES)
		render_copy_font_glyphs(glyphs->layout, slot(glyphs, first), GLYPH_CODES - first,
					glyphs->record.loaded[first]);
	glyphs->initial = glyphs->record;
	glyphs->record_rebuilt = true;
}

/*
 * Prefers an empty slot, because the panel may show an unused one until the new cells
 * are sent. Without a record it prefers an unused one, which keeps the tool's glyphs
 * away from the user's. Returns 0 if there is neither.
 */
static u8 find_slot(const struct glyphs *glyphs)
{
	u8 code, unused = 0;

	for (code = UINT8_MAX; code >= T6963C_ROM_GLYPHS; code--) {
		if (is_used(glyphs, code))
			continue;
		if (glyphs_slot_is_empty(glyphs, code))
			return glyphs->record_lost && unused ? unused : code;
		if (is_loaded(glyphs, code))
			unused = code;
	}

	return unused;
}

static const char *explain_ram(unsigned int needed, unsigned int ram_size)
{
	static char why[160];

	snprintf(why, sizeof(why),
		 "no room for glyphs in %u bytes of display RAM; set ram_size=%u in the overlay line or --pins, if the LCD module has that much",
		 ram_size, needed);

	return why;
}

/* Sets @code to a slot that holds @rows. Returns NULL, or why it could not. */
const char *glyphs_load(struct glyphs *glyphs, const u8 *rows, u8 *code)
{
	const struct t6963c_layout *layout = glyphs->layout;
	unsigned int needed;
	u8 found;

	if (!memcmp(rows, blank, sizeof(blank))) {
		*code = ROM_SPACE;
		return NULL;
	}

	rebuild_record(glyphs);

	/* A reversed copy of a user's glyph is not recognised, and must not be loaded each time. */
	for (found = UINT8_MAX; found >= T6963C_ROM_GLYPHS; found--) {
		if (holds(glyphs, found, rows) &&
		    (is_loaded(glyphs, found) || glyphs->record_lost)) {
			*code = found;
			return NULL;
		}
	}

	found = find_slot(glyphs);
	if (!found)
		return "all 128 glyph slots are taken";

	fill(glyphs, found, rows);
	needed = t6963c_text_ram_needed(layout, glyphs->text);
	if (needed > layout->config.ram_size) {
		fill(glyphs, found, blank);
		return explain_ram(needed, layout->config.ram_size);
	}
	*code = found;

	return NULL;
}

/* Moves a loaded glyph out of the user's way. Returns false if its cells became '?'. */
bool glyphs_vacate(struct glyphs *glyphs, u8 code)
{
	u8 *cells = glyphs->text->cells;
	bool kept = true;
	unsigned int i;
	u8 spare;

	rebuild_record(glyphs);
	if (!is_loaded(glyphs, code))
		return true;

	if (is_used(glyphs, code)) {
		spare = find_slot(glyphs);
		kept = spare;
		if (kept)
			fill(glyphs, spare, slot(glyphs, code));

		for (i = 0; i < t6963c_text_size(glyphs->layout); i++)
			if (cells[i] == code)
				cells[i] = kept ? spare : rom_code('?');
	}
	fill(glyphs, code, blank);

	return kept;
}

/* Gives @count slots to the user. Returns false if that turned a character into '?'. */
bool glyphs_define(struct glyphs *glyphs, u8 first, const u8 *rows, unsigned int count)
{
	bool kept = true;
	unsigned int code;

	rebuild_record(glyphs);
	memset(glyphs->record.defined + first, true, count);
	for (code = first; code < first + count; code++, rows += T6963C_FONT_HEIGHT) {
		kept &= glyphs_vacate(glyphs, code);
		fill(glyphs, code, blank);
		memcpy(slot(glyphs, code), rows, T6963C_FONT_HEIGHT);
	}

	return kept;
}

/* Use sparingly: the display blinks when the first glyph is loaded or the last is dropped. */
void glyphs_drop_unused(struct glyphs *glyphs)
{
	unsigned int code;

	rebuild_record(glyphs);
	for (code = 0; code < GLYPH_CODES; code++)
		if (is_loaded(glyphs, code) && !is_used(glyphs, code))
			fill(glyphs, code, blank);
}

void glyphs_drop_defined(struct glyphs *glyphs)
{
	unsigned int code;

	rebuild_record(glyphs);
	memset(glyphs->record.defined, false, sizeof(glyphs->record.defined));
	for (code = 0; code < GLYPH_CODES; code++)
		if (!is_loaded(glyphs, code))
			fill(glyphs, code, blank);
}
