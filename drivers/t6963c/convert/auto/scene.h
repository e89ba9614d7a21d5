/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The automatic dither separates a picture into what a program would have drawn: areas of
 * background, with text and lines on them. Each stage fills in more of struct t6963c_scene:
 *
 *   Stage                   Decides                                      Result
 *   t6963c_bg_find()        which areas are flat or a gradient, and      has_bg, solid
 *                           which of them lies behind each pixel in a    bg_colours
 *                           narrow gap, such as a letter's stroke        fg, contrasts
 *   t6963c_fg_select()      which of those pixels are the stroke, and    drawn, faint
 *                           not its anti-aliased edge
 *   t6963c_shapes_shade()   whether each solid background is bright or   bright
 *                           dark, so that a bar shows on its page
 *   t6963c_fg_draw()        the stroke's dots: the other shade than a    solid, bright
 *                           solid background, or a halo on a gradient
 *
 * In the end, the pixels of "solid" take their dots from "bright".
 *
 * A region without a background is taken for a photograph, and keeps the ordered
 * dither. Each rule looks only a few pixels away, so a small change stays local.
 */
#ifndef T6963C_SCENE_H
#define T6963C_SCENE_H

#include "../convert.h"
#include "mask.h"

/* In pixels: the thickest bar, and the tallest letter */
#define T6963C_BAR		26
/* The thickest stroke of a letter */
#define T6963C_STROKE		8

/* The foreground's contrast is measured in cells of this size. */
#define T6963C_CELL_WIDTH	8
#define T6963C_CELL_HEIGHT	4

/* How well a background fits a pixel, or 0 for none, and whether that background is solid */
struct t6963c_fit {
	u8 solid : 1;
	u8 score : 7;
};

/**
 * struct t6963c_scene - a picture, and the results of its analysis so far
 * @colours: the picture, with a spare row below it
 * @grid: how its pixels are numbered
 * @threshold: the least luma that is bright
 * @bg_colours: for each pixel, the colour of its background
 * @fits: for each pixel in a gap between backgrounds, the best fit so far
 * @contrasts: for each pixel of @fg, its contrast with that colour
 * @cells: for foreground.c, with a border that saves bounds checks
 * @cell_count: how many there are
 * @same: links between pixels of one colour
 * @plain: pixels in a 2x2 square of one colour, which excludes anti-aliased edges
 * @noise: pixels with the small random steps of a photograph
 * @has_bg: pixels that have a background
 * @solid: pixels whose background is not dithered
 * @fg: pixels that differ from their background
 * @drawn: pixels of @fg that differ enough to be drawn
 * @faint: pixels of @fg and @plain that do not stand out
 * @bright: pixels of @solid that are bright
 */
struct t6963c_scene {
	const u32 *colours;
	struct t6963c_grid grid;
	u8 threshold;
	u32 *bg_colours;
	struct t6963c_fit *fits;
	u8 *contrasts;
	u16 *cells;
	unsigned int cell_count;
	struct t6963c_links same;
	unsigned long *plain;
	unsigned long *noise;
	unsigned long *has_bg;
	unsigned long *solid;
	unsigned long *fg;
	unsigned long *drawn;
	unsigned long *faint;
	unsigned long *bright;
};

static inline bool t6963c_scene_is_bright(const struct t6963c_scene *scene, u32 colour)
{
	return t6963c_colour_luma(colour) >= scene->threshold;
}

/* Returns how far a colour is from the black or white that the threshold makes of it. */
static inline int t6963c_scene_tint(const struct t6963c_scene *scene, u32 colour)
{
	return t6963c_colour_contrast(colour, t6963c_scene_is_bright(scene, colour) ? U32_MAX : 0);
}

static inline unsigned int t6963c_scene_cell_pitch(unsigned int pitch)
{
	return pitch / T6963C_CELL_WIDTH + 2;
}

void t6963c_scene_link(const struct t6963c_grid *grid, const u32 *colours,
		       const struct t6963c_links *among, struct t6963c_links *same,
		       struct t6963c_links *near);
void t6963c_scene_keep_lumas(const struct t6963c_grid *grid, unsigned long *mask,
			     const u32 *colours, const struct t6963c_links *same,
			     u8 first, u8 last);

void t6963c_bg_find(struct t6963c_scene *scene);
void t6963c_fg_select(struct t6963c_scene *scene);
void t6963c_shapes_shade(struct t6963c_scene *scene);
void t6963c_fg_draw(struct t6963c_scene *scene);

#endif
