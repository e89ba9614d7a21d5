// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decide which pixels are bright: those whose luma reaches a cutoff. A cutoff is
 * 1 to 255, so black is always dark and white always bright.
 *
 *   none      the threshold
 *   ordered   a pattern that swings around the threshold
 *   auto      that pattern, except for what a program has drawn; see scene.h
 */

#include "dither.h"

#define T6963C_BAYER_SIZE	8

const char * const t6963c_dither_names[T6963C_DITHERS] = {
	[T6963C_DITHER_NONE] = "none",
	[T6963C_DITHER_ORDERED] = "ordered",
	[T6963C_DITHER_AUTO] = "auto",
};

static const u8 t6963c_bayer[T6963C_BAYER_SIZE][T6963C_BAYER_SIZE] = {
	{  0, 32,  8, 40,  2, 34, 10, 42 },
	{ 48, 16, 56, 24, 50, 18, 58, 26 },
	{ 12, 44,  4, 36, 14, 46,  6, 38 },
	{ 60, 28, 52, 20, 62, 30, 54, 22 },
	{  3, 35, 11, 43,  1, 33,  9, 41 },
	{ 51, 19, 59, 27, 49, 17, 57, 25 },
	{ 15, 47,  7, 39, 13, 45,  5, 37 },
	{ 63, 31, 55, 23, 61, 29, 53, 21 },
};

/* Cutoffs depend on nothing but the place, so that a still area never shimmers. */
static void t6963c_dither_pattern(u8 pattern[][T6963C_BAYER_SIZE],
				  const struct t6963c_shading *shading)
{
	int x, y, lowest = shading->threshold - T6963C_MID_GREY + 2;

	if (shading->dither == T6963C_DITHER_NONE) {
		memset(pattern, shading->threshold, sizeof(t6963c_bayer));
		return;
	}

	for (y = 0; y < T6963C_BAYER_SIZE; y++)
		for (x = 0; x < T6963C_BAYER_SIZE; x++)
			pattern[y][x] = clamp(lowest + 4 * t6963c_bayer[y][x], 1, 255);
}

/* Returns a bit for each of four pixels, the leftmost in bit 3. */
static inline unsigned int t6963c_dither_four(const u32 *colours, const u8 *cutoffs)
{
	return (t6963c_colour_luma(colours[0]) >= cutoffs[0]) << 3 |
	       (t6963c_colour_luma(colours[1]) >= cutoffs[1]) << 2 |
	       (t6963c_colour_luma(colours[2]) >= cutoffs[2]) << 1 |
	       (t6963c_colour_luma(colours[3]) >= cutoffs[3]);
}

/* Returns a bit for each of eight pixels, the leftmost in bit 7. */
static inline u8 t6963c_dither_eight(const u32 *colours, const u8 *cutoffs)
{
	return t6963c_dither_four(colours, cutoffs) << 4 |
	       t6963c_dither_four(colours + 4, cutoffs + 4);
}

static void t6963c_dither_row(const struct t6963c_greys *greys, unsigned int row, const u8 *cutoffs)
{
	const u32 *colours = greys->colours + row * greys->pitch, *end = colours + greys->width;
	u8 *bright = t6963c_bright_row(greys, row);

	for (; colours < end; colours += 8)
		*bright++ = t6963c_dither_eight(colours, cutoffs);
}

/* Takes what is solid from the scene, and dithers the rest. */
static void t6963c_dither_row_auto(const struct t6963c_greys *greys, unsigned int row,
				   const u8 *cutoffs)
{
	unsigned int at = row * greys->pitch, end = at + greys->width;

	for (; at < end; at += 8) {
		u8 solid = t6963c_mask_eight(greys->scene.solid, at);
		u8 bright = t6963c_mask_eight(greys->scene.bright, at);

		if (solid != U8_MAX)
			bright |= t6963c_dither_eight(greys->colours + at, cutoffs) & ~solid;
		greys->bright[at / 8] = bright;
	}
}

/* Brings @greys->bright up to date. Every row in which that may change is left stale. */
void t6963c_dither_update(struct t6963c_greys *greys, const struct t6963c_shading *shading)
{
	bool automatic = shading->dither == T6963C_DITHER_AUTO;
	u8 pattern[T6963C_BAYER_SIZE][T6963C_BAYER_SIZE];
	struct t6963c_scene *scene = &greys->scene;
	unsigned int row;

	t6963c_dither_pattern(pattern, shading);

	if (automatic && t6963c_greys_are_stale(greys)) {
		scene->threshold = shading->threshold;
		t6963c_grounds_find(scene);
		t6963c_give_way();
		t6963c_ink_cut(scene);
		t6963c_give_way();
		t6963c_shapes_shade(scene);
		t6963c_ink_draw(scene);
		t6963c_greys_mark_stale(greys);
	}

	for (row = 0; row < greys->height; row++) {
		if (!greys->stale[row])
			continue;

		if (automatic)
			t6963c_dither_row_auto(greys, row, pattern[row % T6963C_BAYER_SIZE]);
		else
			t6963c_dither_row(greys, row, pattern[row % T6963C_BAYER_SIZE]);
		cond_resched();
	}
}
