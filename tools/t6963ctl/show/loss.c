// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find out whether the dots have lost much of what a picture shows.
 *
 * An icon's background is transparent, and a logo's is one colour all around. A part of the
 * foreground is lost if it has the background's dots, and nothing separates it from the background.
 */

#include "dots.h"

/* In dots. A smaller part is a gap in a dither's pattern. */
#define MIN_PART_DOTS		8
/* Of the foreground */
#define MIN_LOSS_PERCENT	4

/* Whether the picture has nothing to show in the first place */
bool loss_is_one_shade(const struct fitted *fitted)
{
	struct colour_range range = COLOUR_RANGE_EMPTY;

	for (unsigned int at = 0; at < fitted->count; at++) {
		const struct sample *sample = &fitted->samples[at];

		if (sample_is_opaque(sample))
			colour_range_add(&range, sample->colour);
		if (sample_is_opaque(sample) != sample_is_opaque(fitted->samples) ||
		    !colour_range_is_one_shade(&range))
			return false;
	}

	return true;
}

static bool is_like_corner(const struct fitted *fitted, const u8 *dots, unsigned int at)
{
	const struct sample *samples = fitted->samples;

	return dots[at] == dots[0] &&
	       t6963c_colour_contrast(samples[at].colour, samples[0].colour) <= SAME_SHADE;
}

/* Whether the picture's edge has one colour, and its dots are all on or all off */
static bool has_plain_border(const struct fitted *fitted, const u8 *dots)
{
	unsigned int x, y, width = fitted->area.width, height = fitted->area.height;

	for (x = 0; x < width; x++)
		if (!is_like_corner(fitted, dots, x) ||
		    !is_like_corner(fitted, dots, (height - 1) * width + x))
			return false;

	for (y = 0; y < height; y++)
		if (!is_like_corner(fitted, dots, y * width) ||
		    !is_like_corner(fitted, dots, y * width + width - 1))
			return false;

	return true;
}

/* Whether a dot and the eight around it are all @on, or all off */
static bool is_amid(const struct fitted *fitted, const u8 *dots, unsigned int at, bool on)
{
	unsigned int x, y, width = fitted->area.width;

	/* A coordinate wraps around at the picture's edge, and is then too large. */
	for (y = at / width - 1; y != at / width + 2; y++)
		for (x = at % width - 1; x != at % width + 2; x++)
			if (x < width && y < fitted->area.height && dots[y * width + x] != on)
				return false;

	return true;
}

/* Counts the dots of the large regions of @hidden that touch the background. Empties @hidden. */
static unsigned int count_lost(const struct fitted *fitted, const bool *foreground, bool *hidden)
{
	struct region part = { .members = zalloc(fitted->count * sizeof(*part.members)) };
	unsigned int at, lost = 0;

	for (at = 0; at < fitted->count; at++)
		if (hidden[at] && is_on_outline(fitted, foreground, at) &&
		    region_take(&part, fitted, hidden, at) && part.count >= MIN_PART_DOTS)
			lost += part.count;
	free(part.members);

	return lost;
}

bool loss_of_large_part(const struct fitted *fitted, const u8 *dots)
{
	const struct sample *samples = fitted->samples;
	bool is_icon = icon_has_background(fitted);
	unsigned int at, lost, total = 0;
	bool *foreground, *hidden;

	if (!is_icon && !has_plain_border(fitted, dots))
		return false;

	foreground = mask_create(fitted);
	hidden = mask_create(fitted);
	for (at = 0; at < fitted->count; at++) {
		foreground[at] = is_icon ? sample_is_opaque(&samples[at]) :
				 t6963c_colour_stands_out(samples[at].colour, samples->colour);
		hidden[at] = foreground[at] && is_amid(fitted, dots, at, !is_icon && dots[0]);
		total += foreground[at];
	}
	lost = count_lost(fitted, foreground, hidden);
	free(hidden);
	free(foreground);

	return lost && 100 * lost >= MIN_LOSS_PERCENT * total;
}
