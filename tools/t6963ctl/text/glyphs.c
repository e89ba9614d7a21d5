// SPDX-License-Identifier: GPL-2.0-only
/*
 * Share CG RAM between the user's glyphs and those loaded from the font.
 *
 * Users count up from 0x80, so loading goes down from 0xff.
 */

#include "glyphs.h"
#include "rom.h"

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
 * An empty slot is better, as the glass may still show an unused one until the
 * cells are sent. Returns 0 if there is neither.
 */
static u8 find_slot(const struct glyphs *glyphs)
{
	u8 code, unused = 0;

	for (code = UINT8_MAX; code >= T6963C_ROM_GLYPHS; code--) {
		if (is_used(glyphs, code))
			continue;
		if (glyphs_slot_is_empty(glyphs, code))
			return code;
		if (is_loaded(glyphs, code))
			unused = code;
	}

	return unused;
}

/* Sets @code to a slot that holds @rows. Returns NULL, or why it could not. */
const char *glyphs_load(struct glyphs *glyphs, const u8 *rows, u8 *code)
{
	const struct t6963c_layout *layout = glyphs->layout;
	u8 found;

	if (!memcmp(rows, blank, sizeof(blank))) {
		*code = ROM_SPACE;
		return NULL;
	}

	/* Without a record, a loop that writes one character would use up every slot. */
	for (found = UINT8_MAX; found >= T6963C_ROM_GLYPHS; found--) {
		if (holds(glyphs, found, rows) && (is_loaded(glyphs, found) || glyphs->forgetful)) {
			*code = found;
			return NULL;
		}
	}

	found = find_slot(glyphs);
	if (!found)
		return "all 128 glyph slots are taken";

	fill(glyphs, found, rows);
	if (t6963c_text_ram_needed(layout, glyphs->text) > layout->config.ram_size) {
		fill(glyphs, found, blank);
		return "display RAM has no room for glyphs";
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
	u8 refuge;

	if (!is_loaded(glyphs, code))
		return true;

	if (is_used(glyphs, code)) {
		refuge = find_slot(glyphs);
		kept = refuge;
		if (kept)
			fill(glyphs, refuge, slot(glyphs, code));

		for (i = 0; i < t6963c_text_size(glyphs->layout); i++)
			if (cells[i] == code)
				cells[i] = kept ? refuge : rom_code('?');
	}
	fill(glyphs, code, blank);

	return kept;
}

/* Gives @count slots to the user. Returns false if that turned a character into '?'. */
bool glyphs_define(struct glyphs *glyphs, u8 first, const u8 *rows, unsigned int count)
{
	bool kept = true;
	unsigned int code;

	memset(glyphs->record.defined + first, true, count);
	for (code = first; code < first + count; code++, rows += T6963C_FONT_HEIGHT) {
		kept &= glyphs_vacate(glyphs, code);
		fill(glyphs, code, blank);
		memcpy(slot(glyphs, code), rows, T6963C_FONT_HEIGHT);
	}

	return kept;
}

/* Not after every change: the display blinks when the first glyph comes or the last goes. */
void glyphs_drop_unused(struct glyphs *glyphs)
{
	unsigned int code;

	for (code = 0; code < GLYPH_CODES; code++)
		if (is_loaded(glyphs, code) && !is_used(glyphs, code))
			fill(glyphs, code, blank);
}

void glyphs_drop_defined(struct glyphs *glyphs)
{
	unsigned int code;

	memset(glyphs->record.defined, false, sizeof(glyphs->record.defined));
	for (code = 0; code < GLYPH_CODES; code++)
		if (!is_loaded(glyphs, code))
			fill(glyphs, code, blank);
}
