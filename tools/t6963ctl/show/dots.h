/* SPDX-License-Identifier: GPL-2.0-only */
/* Scale a picture to its box, and turn it into dots. */
#ifndef CTL_DOTS_H
#define CTL_DOTS_H

#include "convert/convert.h"
#include "image/image.h"
#include "util.h"

/* The least alpha that counts as opaque */
#define OPAQUE_ALPHA	128

/**
 * struct sample - the pixels that lie under one dot
 * @colour: their mean in XRGB8888, each weighted by its alpha
 * @alpha: their mean alpha, where 255 is that of the picture's most opaque pixel
 * @max_alpha: their greatest alpha, on the same scale
 * @level: how much of a dot they are worth, from 0 to 255
 */
struct sample {
	u32 colour;
	u8 alpha;
	u8 max_alpha;
	u8 level;
};

/**
 * struct fitted - a picture at the size at which it shows
 * @area: the part of the box that it covers; the rest is margin
 * @count: dots in @area
 * @samples: one for each of those, row by row, and a transparent one after them; to be freed
 * @invert: the dark parts become dots
 */
struct fitted {
	struct box area;
	unsigned int count;
	struct sample *samples;
	bool invert;
};

static inline bool sample_is_opaque(const struct sample *sample)
{
	return sample->alpha >= OPAQUE_ALPHA;
}

/* fit.c */
struct fitted fit_image(const struct image *image, const struct box *box, bool scale, bool invert);
u8 *fit_add_margins(const struct fitted *fitted, const struct box *box, const u8 *dots);

/* Colours or alphas that differ by no more than this look the same. */
#define SAME_SHADE	48

/* The least and the greatest value of blue, green and red */
struct colour_range {
	u8 least[3], greatest[3];
};

#define COLOUR_RANGE_EMPTY	{ .least = { UINT8_MAX, UINT8_MAX, UINT8_MAX } }

static inline void colour_range_add(struct colour_range *range, u32 xrgb)
{
	for (unsigned int i = 0; i < 3; i++, xrgb >>= 8) {
		range->least[i] = min_t(u8, range->least[i], xrgb);
		range->greatest[i] = max_t(u8, range->greatest[i], xrgb);
	}
}

static inline bool colour_range_is_one_shade(const struct colour_range *range)
{
	for (unsigned int i = 0; i < 3; i++)
		if (range->greatest[i] - range->least[i] > SAME_SHADE)
			return false;

	return true;
}

/* dither.c */

/* The tool's own dither, which is numbered after the driver's */
#define DITHER_DIFFUSION	T6963C_DITHERS
#define DITHER_NOT_GIVEN	(DITHER_DIFFUSION + 1)

#define NO_AUTO_TEXT		"the automatic dither was left out of this build of t6963ctl"

u8 *dither_picture(const struct fitted *fitted, unsigned int dither, u8 threshold);

/* icon.c */
bool icon_has_background(const struct fitted *fitted);
void icon_draw(const struct fitted *fitted, u8 threshold, u8 *dots);

/* loss.c */
bool loss_is_one_shade(const struct fitted *fitted);
bool loss_of_large_part(const struct fitted *fitted, const u8 *dots);

/* region.c */

/* The side opposite to @side is @side ^ 1. */
enum side { LEFT, RIGHT, ABOVE, BELOW, SIDES };

/**
 * struct region - dots that are connected side by side
 * @count: how many there are
 * @members: their indexes; the caller provides room for a whole picture's
 */
struct region {
	unsigned int count;
	unsigned int *members;
};

unsigned int neighbour(const struct fitted *fitted, unsigned int at, enum side side);
bool is_on_outline(const struct fitted *fitted, const bool *mask, unsigned int at);
bool *mask_create(const struct fitted *fitted);
bool region_take(struct region *region, const struct fitted *fitted, bool *mask, unsigned int at);

#endif
