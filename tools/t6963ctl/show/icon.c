// SPDX-License-Identifier: GPL-2.0-only
/*
 * Make every opaque part of a picture with a transparent background show, whatever its colour.
 *
 *   the transparent background    gets no dots
 *   a separate part of one shade  is filled
 *   any other part                is outlined; inside the outline, a small picture is drawn
 *                                 without patterns, with a line where two colours meet
 *   a flat translucent area       is chequered
 */

#include "dots.h"

/* In dots. Up to this size, a dither's patterns would hide a picture's details. */
#define SMALL_SIDE	96
/* The least contrast between two colours that gets a line */
#define EDGE_CONTRAST	40
/* The least alpha that is left of an opaque line that is much thinner than a dot */
#define THIN_LINE_ALPHA	16

bool icon_has_background(const struct fitted *fitted)
{
	for (unsigned int at = 0; at < fitted->count; at++)
		if (!sample_is_opaque(&fitted->samples[at]))
			return true;

	return false;
}

/* Whether the dot is the middle of a line that scaling has made translucent */
static bool is_thin_line(const struct fitted *fitted, unsigned int at)
{
	const struct sample *own = &fitted->samples[at];
	u8 around[SIDES];

	if (own->max_alpha < OPAQUE_ALPHA || own->alpha < THIN_LINE_ALPHA)
		return false;

	for (enum side side = 0; side < SIDES; side++) {
		around[side] = fitted->samples[neighbour(fitted, at, side)].alpha;
		/* Then the dot is only that neighbour's smoothed edge. */
		if (around[side] >= OPAQUE_ALPHA)
			return false;
	}

	return (own->alpha > around[LEFT] && own->alpha >= around[RIGHT]) ||
	       (own->alpha > around[ABOVE] && own->alpha >= around[BELOW]);
}

/* A shadow is translucent too, but fades from dot to dot. */
static bool is_flat_translucent(const struct fitted *fitted, unsigned int at)
{
	u8 alpha = fitted->samples[at].alpha;
	unsigned int equal = 0;

	for (enum side side = 0; side < SIDES; side++)
		equal += fitted->samples[neighbour(fitted, at, side)].alpha == alpha;

	return alpha >= SAME_SHADE && equal >= SIDES - 1;
}

static u32 colour_at(const struct fitted *fitted, unsigned int at)
{
	return t6963c_colour(fitted->samples[at].colour);
}

/* Whether the threshold alone turns a dot of this colour on */
static bool gives_dot(const struct fitted *fitted, u32 colour, u8 threshold)
{
	return (t6963c_colour_luma(colour) >= threshold) != fitted->invert;
}

/* Draws a line if the colour changes between @at and its neighbour, and the dots do not. */
static void draw_edge(const struct fitted *fitted, const bool *shape, unsigned int at,
		      enum side side, u8 threshold, u8 *dots)
{
	unsigned int next = neighbour(fitted, at, side), before, after;
	u32 colours[4];
	int step;
	bool on;

	if (!shape[at] || !shape[next])
		return;

	/* Smoothing spreads an edge over up to four dots in a line. */
	before = neighbour(fitted, at, side ^ 1);
	after = neighbour(fitted, next, side);
	colours[0] = colour_at(fitted, shape[before] ? before : at);
	colours[1] = colour_at(fitted, at);
	colours[2] = colour_at(fitted, next);
	colours[3] = colour_at(fitted, shape[after] ? after : next);

	/* The line goes where the change is steepest. */
	step = t6963c_colour_contrast(colours[1], colours[2]);
	on = gives_dot(fitted, colours[1], threshold);
	if (step < EDGE_CONTRAST / 2 || step <= t6963c_colour_contrast(colours[0], colours[1]) ||
	    step < t6963c_colour_contrast(colours[2], colours[3]) ||
	    gives_dot(fitted, colours[2], threshold) != on)
		return;

	/* A small step counts as part of a large one, unless the threshold shows that one. */
	if (step < EDGE_CONTRAST &&
	    (t6963c_colour_contrast(colours[0], colours[3]) < EDGE_CONTRAST ||
	     gives_dot(fitted, colours[0], threshold) != on ||
	     gives_dot(fitted, colours[3], threshold) != on))
		return;

	/* Of the two dots, the one that is nearer to the threshold changes. */
	dots[(colours[1] < colours[2]) == (on != fitted->invert) ? at : next] = !on;
}

static void draw_without_patterns(const struct fitted *fitted, const bool *shape, u8 threshold,
				  u8 *dots)
{
	unsigned int at;

	for (at = 0; at < fitted->count; at++)
		dots[at] = gives_dot(fitted, colour_at(fitted, at), threshold);

	for (at = 0; at < fitted->count; at++) {
		draw_edge(fitted, shape, at, RIGHT, threshold, dots);
		draw_edge(fitted, shape, at, BELOW, threshold, dots);
	}
}

/* Empties @shape. */
static void fill_plain_parts(const struct fitted *fitted, bool *shape, u8 *dots)
{
	struct region part = { .members = zalloc(fitted->count * sizeof(*part.members)) };
	unsigned int at, i;

	for (at = 0; at < fitted->count; at++) {
		struct colour_range range = COLOUR_RANGE_EMPTY;

		if (!region_take(&part, fitted, shape, at))
			continue;

		for (i = 0; i < part.count; i++)
			colour_range_add(&range, fitted->samples[part.members[i]].colour);
		for (i = 0; colour_range_is_one_shade(&range) && i < part.count; i++)
			dots[part.members[i]] = true;
	}

	free(part.members);
}

/* Takes the @dots that the automatic dither has made of the picture, and corrects them. */
void icon_draw(const struct fitted *fitted, u8 threshold, u8 *dots)
{
	unsigned int at, width = fitted->area.width;
	bool *shape = mask_create(fitted);

	for (at = 0; at < fitted->count; at++)
		shape[at] = sample_is_opaque(&fitted->samples[at]) || is_thin_line(fitted, at);

	if (max(width, fitted->area.height) <= SMALL_SIDE)
		draw_without_patterns(fitted, shape, threshold, dots);

	for (at = 0; at < fitted->count; at++) {
		if (shape[at])
			dots[at] |= is_on_outline(fitted, shape, at);
		else
			dots[at] = (at % width + at / width) % 2 && is_flat_translucent(fitted, at);
	}

	fill_plain_parts(fitted, shape, dots);
	free(shape);
}
