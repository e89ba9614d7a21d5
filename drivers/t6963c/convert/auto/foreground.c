// SPDX-License-Identifier: GPL-2.0-only
/*
 * Select the foreground pixels that have about half of the strongest contrast
 * nearby, and draw them.
 *
 * On a solid background they take the other shade, whichever of the two is lighter.
 * On a gradient they keep their own shade, and get an undithered halo.
 */

#include "../../chip/layout.h"
#include "scene.h"

/* Text with a contrast of 48 must show, and anti-aliasing halves that in a thin stroke. */
#define T6963C_MIN_CONTRAST	24
/* In luma: backgrounds this near are one gradient. */
#define T6963C_SAME_BG	16
/* In pixels: the width of the halo */
#define T6963C_HALO		6

/*
 * In percent of the strongest contrast. The middle of a stroke needs less than its sides,
 * so that a small "m" keeps both its stems and the gaps between them.
 */
#define T6963C_CUT_MIDDLE	45
#define T6963C_CUT_SIDE		54
/* On black or white, the plain threshold is used if it falls at or below this. */
#define T6963C_CUT_PLAIN	66

/* A cell holds its strongest contrast, and in the low byte the luma of that pixel's background. */
static u16 *t6963c_fg_cell(const struct t6963c_scene *scene, int x, int y)
{
	unsigned int row = y + T6963C_CELL_HEIGHT, column = x + T6963C_CELL_WIDTH;

	return scene->cells + column / T6963C_CELL_WIDTH +
	       row / T6963C_CELL_HEIGHT * t6963c_scene_cell_pitch(scene->grid.step[T6963C_DOWN]);
}

/* A cell includes the pixels around it, as it may hold only the faint edge of a stroke. */
static void t6963c_fg_measure(struct t6963c_scene *scene, int i)
{
	int y = t6963c_mask_row(&scene->grid, i);
	unsigned int left = y * scene->grid.step[T6963C_DOWN] - T6963C_CELL_WIDTH;
	u16 *above = t6963c_fg_cell(scene, -T6963C_CELL_WIDTH, y - 1);
	u16 *below = t6963c_fg_cell(scene, -T6963C_CELL_WIDTH, y + 1);
	const u32 *bg_colours = scene->bg_colours;
	unsigned long fg = scene->fg[i];
	const u8 *contrasts = scene->contrasts;
	int at;

	for (; t6963c_mask_last(fg, i, &at); fg &= fg - 1) {
		u16 cell = contrasts[at] << 8 | t6963c_colour_luma(bg_colours[at]);
		unsigned int one = (at - left - 1) / T6963C_CELL_WIDTH;
		unsigned int other = (at - left + 1) / T6963C_CELL_WIDTH;

		above[one] = max(above[one], cell);
		below[one] = max(below[one], cell);
		if (other != one) {
			above[other] = max(above[other], cell);
			below[other] = max(below[other], cell);
		}
	}
}

/* On the same background, up to twice the contrast is taken for the same stroke. */
static int t6963c_fg_strongest(const struct t6963c_scene *scene, int x, int y)
{
	int pitch = t6963c_scene_cell_pitch(scene->grid.step[T6963C_DOWN]);
	const u16 *cell = t6963c_fg_cell(scene, x, y);
	int own = *cell, strongest = own;

	for (y = -pitch; y <= pitch; y += pitch)
		for (x = y - 1; x <= y + 1; x++)
			if (cell[x] > strongest && cell[x] <= 2 * own &&
			    abs((u8)cell[x] - (u8)own) < T6963C_SAME_BG)
				strongest = cell[x];

	return strongest >> 8;
}

static bool t6963c_fg_is_drawn(const struct t6963c_scene *scene, int at, int strongest)
{
	u32 colour = scene->colours[at], bg = scene->bg_colours[at];
	int luma = t6963c_colour_luma(bg), rise, cut, most;
	int pitch = scene->grid.step[T6963C_DOWN];
	const u8 *contrast = scene->contrasts + at;

	if (100 * *contrast < T6963C_CUT_MIDDLE * strongest || strongest < T6963C_MIN_CONTRAST)
		return false;
	if (100 * *contrast > T6963C_CUT_PLAIN * strongest)
		return true;

	/* The percentage at which this stroke crosses the threshold, if it does */
	rise = t6963c_colour_luma(colour) - luma;
	cut = rise ? (100 * (scene->threshold - luma) - 50) * *contrast / (rise * strongest) : 0;
	most = !luma || luma == U8_MAX ? T6963C_CUT_PLAIN : T6963C_CUT_SIDE;
	if (cut >= T6963C_CUT_MIDDLE && cut <= most)
		return t6963c_scene_is_bright(scene, colour) !=
		       t6963c_scene_is_bright(scene, bg);

	if (100 * *contrast >= T6963C_CUT_SIDE * strongest)
		return true;

	return (!(at % pitch) || *contrast > contrast[-1]) &&
	       (!((at + 1) % pitch) || *contrast >= contrast[1]);
}

/* @strongest caches the result for each of this row's cells, or is 0. */
static void t6963c_fg_select_word(struct t6963c_scene *scene, int i, u8 *strongest)
{
	int at, y = t6963c_mask_row(&scene->grid, i);
	unsigned long fg = scene->fg[i], drawn = 0, faint = 0;
	unsigned int left = y * scene->grid.step[T6963C_DOWN];

	for (; t6963c_mask_last(fg, i, &at); fg &= fg - 1) {
		u8 *known = &strongest[(at - left) / T6963C_CELL_WIDTH];
		unsigned long bit = fg & -fg;

		if (scene->plain[i] & bit) {
			if (t6963c_colour_stands_out(scene->colours[at], scene->bg_colours[at])) {
				drawn |= bit;
				continue;
			}
			faint |= bit;
		}

		if (!*known)
			*known = t6963c_fg_strongest(scene, at - left, y);
		if (t6963c_fg_is_drawn(scene, at, *known))
			drawn |= bit;
	}

	scene->drawn[i] = drawn;
	scene->faint[i] = faint;
}

void t6963c_fg_select(struct t6963c_scene *scene)
{
	const struct t6963c_grid *grid = &scene->grid;
	int i, band = T6963C_CELL_HEIGHT * grid->step[T6963C_DOWN] / T6963C_WORD;
	u8 strongest[T6963C_MAX_WIDTH / T6963C_CELL_WIDTH];

	memset(scene->cells, 0, scene->cell_count * sizeof(*scene->cells));
	for (i = grid->words; i--;) {
		t6963c_fg_measure(scene, i);
		t6963c_mask_yield(i);
	}

	for (i = 0; i < grid->words; i++) {
		if (i % band == 0)
			memset(strongest, 0, sizeof(strongest));
		t6963c_fg_select_word(scene, i, strongest);
		t6963c_mask_yield(i);
	}
}

/* The short rest of a nearly full bar is foreground. Checker it, so that it differs from fill. */
static void t6963c_fg_draw_solid(struct t6963c_scene *scene)
{
	struct t6963c_grid *grid = &scene->grid;
	unsigned int mark = t6963c_mask_mark(grid);
	unsigned long *bright = t6963c_mask_new(grid), *dark = t6963c_mask_new(grid);
	unsigned long *track = t6963c_mask_new(grid), *faint = scene->faint;
	struct t6963c_links links = t6963c_mask_within(grid, &scene->same, faint);
	int i;

	for (i = grid->words; i--;) {
		unsigned long fill = scene->plain[i] & scene->solid[i] & ~faint[i];

		bright[i] = fill & (scene->bright[i] ^ scene->drawn[i]);
		dark[i] = fill & ~bright[i];
	}
	t6963c_mask_spread(grid, bright, &grid->all, 2);
	t6963c_mask_spread(grid, dark, &grid->all, 2);

	for (i = grid->words; i--;)
		track[i] = faint[i] &
			   ((scene->bright[i] & dark[i]) | (~scene->bright[i] & bright[i]));
	t6963c_mask_spread(grid, track, &links, T6963C_BAR);

	for (i = grid->words; i--;) {
		unsigned long checker = T6963C_EVEN_COLUMNS >> t6963c_mask_row(grid, i) % 2;

		scene->bright[i] ^= ((scene->drawn[i] & ~track[i]) | (checker & track[i])) &
				    scene->solid[i];
	}

	t6963c_mask_release(grid, mark);
}

static void t6963c_fg_draw_haloed(struct t6963c_scene *scene)
{
	struct t6963c_grid *grid = &scene->grid;
	unsigned int mark = t6963c_mask_mark(grid);
	unsigned long *light = t6963c_mask_new(grid), *dark = t6963c_mask_new(grid);
	unsigned long fg, halo;
	int i, at;

	for (i = grid->words; i--;) {
		fg = scene->drawn[i] & ~scene->solid[i];
		dark[i] = fg;
		for (; t6963c_mask_last(fg, i, &at); fg &= fg - 1)
			if (scene->colours[at] > scene->bg_colours[at])
				light[i] |= fg & -fg;
		dark[i] &= ~light[i];
		scene->bright[i] |= light[i];
		t6963c_mask_yield(i);
	}
	t6963c_mask_spread(grid, light, &grid->all, T6963C_HALO);
	t6963c_mask_spread(grid, dark, &grid->all, T6963C_HALO);

	for (i = grid->words; i--;) {
		halo = (light[i] | dark[i]) & scene->has_bg[i] & ~scene->solid[i];
		scene->bright[i] |= halo & dark[i] & ~scene->drawn[i];
		scene->solid[i] |= halo;
	}

	t6963c_mask_release(grid, mark);
}

void t6963c_fg_draw(struct t6963c_scene *scene)
{
	t6963c_fg_draw_solid(scene);
	t6963c_fg_draw_haloed(scene);
}
