/* SPDX-License-Identifier: GPL-2.0-only */
/* The glyph of a character, from the system's bitmap fonts. */
#ifndef CTL_FONT_H
#define CTL_FONT_H

#include "chip/layout.h"

/* font.c */
bool font_has(u32 character);
void font_for_each(void (*visit)(void *context, u32 character), void *context);
const char *font_draw(u32 character, unsigned int width, u8 rows[T6963C_FONT_HEIGHT]);

/* shorten.c */
#define TALL_HEIGHT	12
/* How many rows are above the baseline, in a tall letter and in a cell */
#define TALL_BASELINE	10
#define CELL_BASELINE	7

struct tall_letter {
	u8 rows[TALL_HEIGHT];
};

void shorten_accent(struct tall_letter *letter, u32 character);
bool shorten_letter(struct tall_letter letter, unsigned int baseline, u8 rows[T6963C_FONT_HEIGHT]);

/* symbols.c */
const u8 *symbol_rows(u32 character);
u32 symbol_character(unsigned int index);

/* render.c */
struct point {
	unsigned int x, y;
};

/* Only a square cell can be turned by a quarter. */
static inline bool render_can_rotate(const struct t6963c_config *config)
{
	return config->rotation % 180 == 0 || config->font_width == T6963C_FONT_HEIGHT;
}

struct point rotate_point(struct point point, unsigned int width, unsigned int height,
			  unsigned int rotation);
const char *render_glyph(const struct t6963c_layout *layout, u32 character, unsigned int rotation,
			 u8 rows[T6963C_FONT_HEIGHT]);
void render_reverse(const struct t6963c_layout *layout, u8 rows[T6963C_FONT_HEIGHT]);
void render_copy_font_glyphs(const struct t6963c_layout *layout, const u8 *glyphs,
			     unsigned int count, u8 *copies);

#endif
