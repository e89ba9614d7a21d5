// SPDX-License-Identifier: GPL-2.0-only
/*
 * Make each background bright or dark.
 *
 * A wide area is compared with the threshold. A bar has one colour, the page, on both
 * sides. It takes the other shade than the page if it stands out, like the fill of a
 * progress bar, and otherwise the same, like its track. Where two colours meet in one
 * shade, the edge is dotted. So no background has a pattern, and each can carry a label.
 */

#include "scene.h"

/* In pixels. Strips this thick and long that cross are the page between widgets. */
#define T6963C_GUTTER		4
#define T6963C_GUTTER_LENGTH	40
/* How far a page is grown into the gaps between widgets, and a bar into its knob */
#define T6963C_PAGE_REACH	24
#define T6963C_BAR_REACH	20

/**
 * struct t6963c_shapes - the backgrounds, without the foreground
 * @grid: the scene's
 * @near: links within a shape
 * @wide: areas that are too wide for a bar
 * @bars: the bars that are to be dark, and those that are to be bright
 */
struct t6963c_shapes {
	struct t6963c_grid *grid;
	struct t6963c_links near;
	unsigned long *wide;
	unsigned long *bars[2];
};

static void t6963c_shapes_find_wide(struct t6963c_shapes *shapes)
{
	struct t6963c_grid *grid = shapes->grid;
	unsigned long *thick, *across, *down;
	struct t6963c_links strips;
	unsigned int mark;
	int i;

	shapes->wide = t6963c_mask_squares(grid, &shapes->near, T6963C_BAR + 1);

	mark = t6963c_mask_mark(grid);
	thick = t6963c_mask_squares(grid, &shapes->near, T6963C_GUTTER);
	strips = t6963c_mask_within(grid, &shapes->near, thick);
	across = t6963c_mask_runs(grid, &strips, T6963C_ACROSS, T6963C_GUTTER_LENGTH);
	down = t6963c_mask_runs(grid, &strips, T6963C_DOWN, T6963C_GUTTER_LENGTH);
	for (i = grid->words; i--;)
		shapes->wide[i] |= across[i] & down[i];

	t6963c_mask_spread(grid, shapes->wide, &shapes->near, T6963C_PAGE_REACH);
	t6963c_mask_release(grid, mark);
}

/* Whether a cut through a shape is through a bar, and not through the page between two */
static bool t6963c_shapes_is_bar(const struct t6963c_scene *scene,
				 const struct t6963c_shapes *shapes, const struct t6963c_span *cut)
{
	u32 own = scene->bg_colours[cut->first], page = scene->bg_colours[cut->before];
	bool at_border = cut->before == cut->after;
	bool wide = t6963c_mask_has(shapes->wide, cut->before) &&
		    t6963c_mask_has(shapes->wide, cut->after);

	if (!t6963c_mask_has(scene->has_bg, cut->before) ||
	    !t6963c_mask_has(scene->has_bg, cut->after) ||
	    (at_border && (cut->length > T6963C_STROKE || !wide)) ||
	    t6963c_colour_contrast(page, scene->bg_colours[cut->after]) >
	    T6963C_SMOOTH + cut->length / 2)
		return false;

	/* A gradient across a bar is decoration, but one along it carries information. */
	if (!t6963c_mask_has(scene->solid, cut->first) && own == scene->bg_colours[cut->last])
		return false;

	/* Of two narrow shapes, the one that is nearer to black or white is the page. */
	return (wide && !at_border) ||
	       t6963c_scene_tint(scene, own) > t6963c_scene_tint(scene, page);
}

static void t6963c_shapes_shade_bar(const struct t6963c_scene *scene, struct t6963c_shapes *shapes,
				    const struct t6963c_span *cut)
{
	int at, middle = cut->first + cut->length / 2 * cut->step;
	u32 own = scene->bg_colours[middle], page = scene->bg_colours[cut->before];
	bool fill = t6963c_colour_stands_out(own, page);

	/* A foreground pixel's background is only a guess. */
	if (t6963c_mask_has(scene->fg, middle))
		return;

	/* A gradient becomes solid only if it is a fill. Black and white stay as they are. */
	if (!fill && !(t6963c_mask_has(scene->solid, cut->first) && t6963c_scene_tint(scene, own)))
		return;

	for (at = cut->first; at <= cut->last; at += cut->step)
		t6963c_mask_add(shapes->bars[fill != t6963c_scene_is_bright(scene, page)], at);
}

static void t6963c_shapes_shade_bars(struct t6963c_scene *scene, struct t6963c_shapes *shapes)
{
	struct t6963c_grid *grid = shapes->grid;
	const struct t6963c_links *near = &shapes->near;
	unsigned long starts, dark, bright;
	struct t6963c_span cut;
	int i, at, axis;

	for (axis = 0; axis < T6963C_AXES; axis++)
		for (i = grid->words; i--;) {
			starts = scene->has_bg[i] & ~shapes->wide[i] &
				 ~t6963c_mask_from(grid, near, i, axis);
			for (; t6963c_mask_last(starts, i, &at); starts &= starts - 1)
				if (t6963c_mask_span(grid, near, axis, at, T6963C_BAR, &cut) &&
				    t6963c_shapes_is_bar(scene, shapes, &cut))
					t6963c_shapes_shade_bar(scene, shapes, &cut);
			t6963c_mask_yield(i);
		}

	t6963c_mask_spread(grid, shapes->bars[false], near, T6963C_BAR_REACH);
	t6963c_mask_spread(grid, shapes->bars[true], near, T6963C_BAR_REACH);

	/* A pixel that is in both a dark and a bright bar stays as it is. */
	for (i = grid->words; i--;) {
		dark = shapes->bars[false][i] & ~shapes->bars[true][i] & ~shapes->wide[i];
		bright = shapes->bars[true][i] & ~shapes->bars[false][i] & ~shapes->wide[i];
		scene->solid[i] |= dark | bright;
		scene->bright[i] = (scene->bright[i] & ~dark) | bright;
	}
}

/* Returns the pixels of word @i whose background ends along @axis, with both sides in @among. */
static unsigned long t6963c_shapes_edges(const struct t6963c_shapes *shapes,
					 const unsigned long *among, int i, int axis)
{
	return shapes->grid->all.along[axis][i] & ~shapes->near.along[axis][i] &
	       among[i] & t6963c_mask_at(shapes->grid, among, i, axis, 1);
}

/* Returns the edges that have the same shade on both sides. */
static unsigned long t6963c_shapes_lost_edges(const struct t6963c_scene *scene,
					      const struct t6963c_shapes *shapes, int i, int axis)
{
	const struct t6963c_grid *grid = shapes->grid;

	return t6963c_shapes_edges(shapes, scene->solid, i, axis) &
	       ~(scene->bright[i] ^ t6963c_mask_at(grid, scene->bright, i, axis, 1)) &
	       ~(scene->drawn[i] | t6963c_mask_at(grid, scene->drawn, i, axis, 1));
}

/* The dots go on the more tinted side, which leaves black and white alone. */
static void t6963c_shapes_dot_edges(struct t6963c_scene *scene, struct t6963c_shapes *shapes)
{
	struct t6963c_grid *grid = shapes->grid;
	unsigned long edges, *dots = t6963c_mask_new(grid);
	int i, at, next, axis;

	for (axis = 0; axis < T6963C_AXES; axis++)
		for (i = grid->words; i--;) {
			if (axis == T6963C_ACROSS && t6963c_mask_row(grid, i) % 2)
				continue;

			edges = t6963c_shapes_lost_edges(scene, shapes, i, axis);
			if (axis == T6963C_DOWN)
				edges &= T6963C_EVEN_COLUMNS;

			for (; t6963c_mask_last(edges, i, &at); edges &= edges - 1) {
				next = at + grid->step[axis];
				if (t6963c_scene_tint(scene, scene->bg_colours[at]) >
				    t6963c_scene_tint(scene, scene->bg_colours[next]))
					next = at;
				t6963c_mask_add(dots, next);
			}
			t6963c_mask_yield(i);
		}

	for (i = grid->words; i--;)
		scene->bright[i] ^= dots[i] & ~scene->drawn[i];
}

/* Whether any two backgrounds meet */
static bool t6963c_shapes_exist(const struct t6963c_scene *scene,
				const struct t6963c_shapes *shapes)
{
	int i, axis;

	for (axis = 0; axis < T6963C_AXES; axis++)
		for (i = scene->grid.words; i--;)
			if (t6963c_shapes_edges(shapes, scene->has_bg, i, axis))
				return true;

	return false;
}

void t6963c_shapes_shade(struct t6963c_scene *scene)
{
	struct t6963c_shapes shapes = { .grid = &scene->grid };
	struct t6963c_grid *grid = shapes.grid;
	unsigned int mark = t6963c_mask_mark(grid);
	struct t6963c_links same = t6963c_mask_within(grid, &grid->all, scene->has_bg);

	shapes.near = t6963c_mask_new_links(grid);
	shapes.bars[false] = t6963c_mask_new(grid);
	shapes.bars[true] = t6963c_mask_new(grid);
	t6963c_scene_link(grid, scene->bg_colours, &same, &same, &shapes.near);

	memcpy(scene->bright, scene->solid, grid->words * sizeof(*scene->bright));
	t6963c_scene_keep_lumas(grid, scene->bright, scene->bg_colours, &same, scene->threshold,
				U8_MAX);

	/* Skip the rest for a page of text or a photograph, which cost the most. */
	if (t6963c_shapes_exist(scene, &shapes)) {
		t6963c_shapes_find_wide(&shapes);
		t6963c_shapes_shade_bars(scene, &shapes);
		t6963c_shapes_dot_edges(scene, &shapes);
	}

	t6963c_mask_release(grid, mark);
}
