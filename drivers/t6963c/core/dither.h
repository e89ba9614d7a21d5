/* SPDX-License-Identifier: GPL-2.0-only */
/* Decide which pixels are bright. */
#ifndef T6963C_DITHER_H
#define T6963C_DITHER_H

#include "greys.h"

#define T6963C_MID_GREY		128

enum t6963c_dither {
	T6963C_DITHER_NONE,
	T6963C_DITHER_ORDERED,
	T6963C_DITHER_AUTO,
	T6963C_DITHERS
};

extern const char * const t6963c_dither_names[T6963C_DITHERS];

/**
 * struct t6963c_shading - how greys become dots
 * @dither: how greys are shown
 * @threshold: the least luma that counts as bright, 1 to 255; a dither swings
 *	around it
 * @inverted: a dark pixel, not a bright one, turns its dot on
 */
struct t6963c_shading {
	enum t6963c_dither dither;
	u8 threshold;
	bool inverted;
};

void t6963c_dither_update(struct t6963c_greys *greys, const struct t6963c_shading *shading);

#endif
