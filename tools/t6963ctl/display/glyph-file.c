// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keep the record of who owns each glyph slot in a state file.
 *
 * The file is written before the panel, and has each slot's glyph from both before
 * and after the change. Wherever a run is killed, the panel holds one of the two.
 */

#include "display.h"
#include "state/state.h"

/* The tool loads glyphs only into the slots above the ROM's codes. */
#define FIRST_SLOT	T6963C_ROM_GLYPHS
#define SLOTS		(GLYPH_CODES - FIRST_SLOT)

struct glyph_file {
	u8 before[SLOTS][T6963C_FONT_HEIGHT];
	u8 after[SLOTS][T6963C_FONT_HEIGHT];
	u8 defined[GLYPH_CODES];
};

/* Fills in all of @glyphs but the layout and the text, which must be set. */
void glyph_file_read(int file, struct glyphs *glyphs)
{
	struct glyph_record *record = &glyphs->record;
	struct glyph_file saved;
	unsigned int i, code;
	const u8 *rows;

	glyphs->record_lost = !state_file_read(file, &saved, sizeof(saved)) &&
			      !state_file_is_empty(file);

	memcpy(record->defined, saved.defined, sizeof(record->defined));
	for (i = 0, code = FIRST_SLOT; i < SLOTS; i++, code++) {
		rows = glyphs->text->glyphs + code * T6963C_FONT_HEIGHT;
		if (!memcmp(rows, saved.after[i], T6963C_FONT_HEIGHT) ||
		    (!memcmp(rows, saved.before[i], T6963C_FONT_HEIGHT) && !saved.defined[code]))
			memcpy(record->loaded[code], rows, T6963C_FONT_HEIGHT);
	}
	glyphs->initial = *record;
}

/* Call before the glyphs go to the panel. */
void glyph_file_write(int file, const struct glyphs *glyphs)
{
	struct glyph_file saved;

	if (!memcmp(&glyphs->record, &glyphs->initial, sizeof(glyphs->record)))
		return;

	memcpy(saved.before, glyphs->initial.loaded + FIRST_SLOT, sizeof(saved.before));
	memcpy(saved.after, glyphs->record.loaded + FIRST_SLOT, sizeof(saved.after));
	memcpy(saved.defined, glyphs->record.defined, sizeof(saved.defined));
	if (!state_file_write(file, &saved, sizeof(saved)))
		warnx("the next run has to guess which glyphs are yours: %s",
		      state_file_advice(file));
}
