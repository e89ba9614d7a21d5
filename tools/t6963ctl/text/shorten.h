/* SPDX-License-Identifier: GPL-2.0-only */
/* Shorten a letter of the 6x12 font to the height of a cell. */
#ifndef CTL_SHORTEN_H
#define CTL_SHORTEN_H

#include "chip/layout.h"

#define TALL_HEIGHT	12
/* How many rows are above the baseline, in a tall letter and in a cell */
#define TALL_BASELINE	10
#define CELL_BASELINE	7

struct tall_letter {
	u8 rows[TALL_HEIGHT];
};

void shorten_accent(struct tall_letter *letter, u32 character);
bool shorten_letter(struct tall_letter letter, unsigned int baseline, u8 rows[T6963C_FONT_HEIGHT]);

#endif
