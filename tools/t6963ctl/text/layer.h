/* SPDX-License-Identifier: GPL-2.0-only */
/* The text layer as the chip has it: codes, glyphs and modes. */
#ifndef CTL_LAYER_H
#define CTL_LAYER_H

#include "chip/text.h"

#define GLYPH_CODES	(T6963C_GLYPH_BYTES / T6963C_FONT_HEIGHT)

/**
 * struct glyph_record - the owner of each slot, which CG RAM does not tell
 * @loaded: the glyph that the tool loaded; a slot that holds another is the user's
 * @defined: the user defined this slot, so it is not free even if it is blank
 */
struct glyph_record {
	u8 loaded[GLYPH_CODES][T6963C_FONT_HEIGHT];
	u8 defined[GLYPH_CODES];
};

/**
 * struct glyphs - a text layer, and the owners of its glyphs
 * @layout: the panel
 * @text: the layer
 * @record: the owners; if it is all zeros, every glyph that is not blank is the user's
 * @initial: @record before this run changed it
 * @record_lost: an earlier run may have loaded glyphs, and could not save its record
 * @record_rebuilt: those glyphs have been searched for
 */
struct glyphs {
	const struct t6963c_layout *layout;
	struct t6963c_text *text;
	struct glyph_record record;
	struct glyph_record initial;
	bool record_lost;
	bool record_rebuilt;
};

/* glyphs.c */
bool glyphs_slot_is_empty(const struct glyphs *glyphs, u8 code);
const char *glyphs_load(struct glyphs *glyphs, const u8 *rows, u8 *code);
bool glyphs_vacate(struct glyphs *glyphs, u8 code);
bool glyphs_define(struct glyphs *glyphs, u8 first, const u8 *rows, unsigned int count);
void glyphs_drop_unused(struct glyphs *glyphs);
void glyphs_drop_defined(struct glyphs *glyphs);

/* rom.c */
#define ROM_SPACE	0x00

static inline bool rom_draws(const struct t6963c_text *text, u8 code)
{
	return code < T6963C_ROM_GLYPHS && text->charset == T6963C_CHARSET_ROM;
}

int rom_code(u32 character);
u32 rom_character(u8 code);
u32 plainer_character(u32 character);

/* layer.c */
void layer_clear_cells(struct t6963c_text *text);
void layer_reset(struct glyphs *glyphs);
void layer_switch_on(const struct t6963c_layout *layout, struct t6963c_text *text);
bool layer_lies_on_plain_cell(const struct t6963c_layout *layout, const struct t6963c_text *text,
			      const u8 *picture, bool on);
bool layer_has_attributes(const struct t6963c_text *text);
void layer_leave_attribute_mode(struct glyphs *glyphs);

/* mix.c */
unsigned int text_mix(const struct t6963c_layout *layout, const struct t6963c_text *text,
		      u8 *picture);

#endif
