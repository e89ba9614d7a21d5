// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the background of each pixel.
 *
 * A program repeats a colour exactly, over more than the size of a letter. Such
 * an area is a background, and so is a gradient. A photographed sky has runs of
 * one colour too, but it also has noise, which a drawn gradient lacks.
 *
 * A pixel in a narrow gap between backgrounds is foreground on one of them.
 */

#include "scene.h"

/* In pixels: the side of a smooth square that is larger than a button or a knob */
#define T6963C_LARGE_SIDE		33
/* How far a flat area or a gradient is grown, and how far noise is */
#define T6963C_AREA_REACH	16
#define T6963C_NOISE_REACH	24
/* The widest edge that anti-aliasing makes */
#define T6963C_BLUR		3
/* The side of a square without background, which is too large for text */
#define T6963C_PHOTO_SIDE		12

/* In luma: this near to black or white, an area loses little by not being dithered. */
#define T6963C_NEAR_MONO	60

/*
 * How well a background fits a pixel: it is at one end of the pixel's gap, or at both
 * ends, or it has the pixel's colour apart from anti-aliasing. A shorter gap adds to the
 * first two.
 */
#define T6963C_FIT_BESIDE	1
#define T6963C_FIT_WITHIN	(T6963C_FIT_BESIDE + T6963C_BAR)
#define T6963C_FIT_EXACT	(T6963C_FIT_WITHIN + T6963C_BAR)

/**
 * struct t6963c_areas - masks that are used to find areas
 * @near: links between neighbours that could be of one gradient
 * @sure: an area that stays solid beside a shadow or a photograph
 * @uneven: where a small step does not indicate a gradient
 */
struct t6963c_areas {
	struct t6963c_links near;
	unsigned long *sure;
	unsigned long *uneven;
};

static void t6963c_bg_find_flat(struct t6963c_scene *scene, struct t6963c_areas *areas)
{
	struct t6963c_grid *grid = &scene->grid;
	unsigned int mark = t6963c_mask_mark(grid);
	unsigned long *across = t6963c_mask_runs(grid, &scene->same, T6963C_ACROSS, T6963C_BAR);
	unsigned long *down = t6963c_mask_runs(grid, &scene->same, T6963C_DOWN, T6963C_BAR);
	unsigned long *plain = t6963c_mask_squares(grid, &scene->same, 2);
	unsigned long *thick = t6963c_mask_squares(grid, &scene->same, T6963C_STROKE + 1);
	unsigned long *large = t6963c_mask_squares(grid, &areas->near, T6963C_LARGE_SIDE);
	struct t6963c_links links = t6963c_mask_within(grid, &scene->same, plain);
	int i;

	for (i = grid->words; i--;) {
		unsigned long button = across[i] & ~large[i] &
				       t6963c_mask_between(grid, &areas->near, i, T6963C_DOWN);

		scene->plain[i] = plain[i];
		scene->solid[i] = (across[i] | down[i] | thick[i]) & plain[i];
		areas->sure[i] = thick[i] | button;
		/* Small steps are normal beside an edge, and where a knob overlaps its slider. */
		areas->uneven[i] = ~t6963c_mask_amid(grid, &areas->near, i) |
				   (thick[i] & ~large[i]);
	}

	t6963c_scene_keep_lumas(grid, areas->sure, scene->colours, &scene->same,
				U8_MAX - T6963C_NEAR_MONO, T6963C_NEAR_MONO);
	t6963c_mask_spread(grid, areas->sure, &scene->same, T6963C_AREA_REACH);
	t6963c_mask_spread(grid, scene->solid, &links, T6963C_AREA_REACH);
	t6963c_mask_spread(grid, areas->uneven, &grid->all, 1);
	t6963c_mask_release(grid, mark);
}

/* Returns the pixels of word @i whose step the next pixel reverses. A gradient has none. */
static unsigned long t6963c_bg_find_noise(const struct t6963c_scene *scene, unsigned long steps,
					  int i)
{
	unsigned long word, noise = 0;
	int at, axis;

	for (axis = 0; axis < T6963C_AXES; axis++) {
		int step = scene->grid.step[axis];

		word = steps & ~(noise | scene->same.along[axis][i] |
				 t6963c_mask_from(&scene->grid, &scene->same, i, axis));
		for (; t6963c_mask_last(word, i, &at); word &= word - 1) {
			u32 before = scene->colours[at - step], after = scene->colours[at + step];
			int green = scene->colours[at] >> 8 & 0xff;

			if (before == after ||
			    (green - (u8)(before >> 8)) * (green - (u8)(after >> 8)) > 0)
				noise |= word & -word;
		}
	}

	return noise;
}

static void t6963c_bg_find_areas(struct t6963c_scene *scene)
{
	unsigned long *gradient, *unsure, *noise = scene->noise;
	struct t6963c_grid *grid = &scene->grid;
	unsigned int mark = t6963c_mask_mark(grid);
	struct t6963c_areas areas;
	struct t6963c_links links;
	int i;

	areas.near = t6963c_mask_new_links(grid);
	areas.sure = t6963c_mask_new(grid);
	areas.uneven = t6963c_mask_new(grid);
	t6963c_scene_link(grid, scene->colours, &grid->all, &scene->same, &areas.near);
	t6963c_bg_find_flat(scene, &areas);

	gradient = t6963c_mask_runs(grid, &areas.near, T6963C_ACROSS, T6963C_BAR);
	unsure = t6963c_mask_new(grid);
	for (i = grid->words; i--;) {
		unsigned long steps = ~(t6963c_mask_amid(grid, &scene->same, i) | areas.sure[i] |
					areas.uneven[i]);

		gradient[i] &= steps;
		noise[i] = t6963c_bg_find_noise(scene, steps, i);
		unsure[i] = ~areas.sure[i];
		t6963c_mask_yield(i);
	}

	links = t6963c_mask_within(grid, &areas.near, unsure);
	t6963c_mask_spread(grid, gradient, &links, T6963C_AREA_REACH);
	t6963c_mask_spread(grid, noise, &links, T6963C_NOISE_REACH);

	for (i = grid->words; i--;) {
		scene->solid[i] = areas.sure[i] | (scene->solid[i] & ~gradient[i] & ~noise[i]);
		scene->has_bg[i] = scene->solid[i] | (gradient[i] & ~noise[i]);
	}

	t6963c_mask_release(grid, mark);
}

static inline void t6963c_bg_offer(u32 *bg, struct t6963c_fit *best, u32 colour, bool solid,
				   int fit)
{
	if (fit > best->score) {
		*best = (struct t6963c_fit){ .solid = solid, .score = fit };
		*bg = colour;
	}
}

/* Offers each pixel of a gap the background at one of its ends. */
static void t6963c_bg_bridge(struct t6963c_scene *scene, struct t6963c_span gap)
{
	const u32 *colours = scene->colours;
	u32 before = colours[gap.before], after = colours[gap.after];
	bool within, solid = t6963c_mask_has(scene->solid, gap.before);
	int at, apart, bonus = T6963C_BAR - gap.length;
	u32 *bg_colours = scene->bg_colours;
	struct t6963c_fit *fits = scene->fits;

	if (before == after) {
		for (at = gap.first; at <= gap.last; at += gap.step)
			t6963c_bg_offer(&bg_colours[at], &fits[at], before, solid,
					colours[at] == before ? T6963C_FIT_EXACT :
					     T6963C_FIT_WITHIN + bonus);
		return;
	}

	apart = t6963c_colour_contrast(before, after);
	within = apart <= T6963C_SMOOTH + (solid ? 0 : gap.length);

	for (at = gap.first; at <= gap.last; at += gap.step) {
		int one = t6963c_colour_contrast(colours[at], before);
		int other = t6963c_colour_contrast(colours[at], after);
		bool blur = !within && gap.length <= T6963C_BLUR &&
			    one + other <= apart + T6963C_SMOOTH;
		int from, fit, side = other - one;

		if (!one || !other || blur) {
			fit = T6963C_FIT_EXACT;
		} else if (within) {
			fit = T6963C_FIT_WITHIN + bonus;
		} else {
			fit = T6963C_FIT_BESIDE + bonus;
			side = gap.first + gap.last - 2 * at ?: side;
		}

		from = side < 0 ? gap.after : gap.before;
		t6963c_bg_offer(&bg_colours[at], &fits[at], colours[from],
				t6963c_mask_has(scene->solid, from), fit);
	}
}

static void t6963c_bg_bridge_gaps(struct t6963c_scene *scene, const unsigned long *gaps)
{
	struct t6963c_grid *grid = &scene->grid;
	unsigned int mark = t6963c_mask_mark(grid);
	struct t6963c_links links = t6963c_mask_within(grid, &grid->all, gaps);
	struct t6963c_span gap;
	unsigned long starts;
	int i, at, axis;

	for (i = grid->words; i--;) {
		at = i * T6963C_WORD;
		memcpy(scene->bg_colours + at, scene->colours + at, T6963C_WORD * sizeof(u32));
		memset(scene->fits + at, 0, T6963C_WORD * sizeof(*scene->fits));
		memset(scene->contrasts + at, 0, T6963C_WORD);
		t6963c_mask_yield(i);
	}

	for (axis = 0; axis < T6963C_AXES; axis++)
		for (i = grid->words; i--;) {
			starts = gaps[i] & ~t6963c_mask_from(grid, &links, i, axis);
			for (; t6963c_mask_last(starts, i, &at); starts &= starts - 1)
				if (t6963c_mask_span(grid, &links, axis, at, T6963C_BAR, &gap))
					t6963c_bg_bridge(scene, gap);
			t6963c_mask_yield(i);
		}

	t6963c_mask_release(grid, mark);
}

/* For the @gaps of word @i. A pixel that is close to its background is not foreground. */
static void t6963c_bg_measure(struct t6963c_scene *scene, unsigned long gaps, int i)
{
	const u32 *colours = scene->colours, *bg_colours = scene->bg_colours;
	unsigned long fg = gaps, has_bg = 0, solid = 0;
	u8 *contrasts = scene->contrasts;
	int at;

	for (; t6963c_mask_last(gaps, i, &at); gaps &= gaps - 1) {
		struct t6963c_fit fit = scene->fits[at];
		unsigned long bit = gaps & -gaps;
		int contrast = 0;

		if (!fit.score)
			continue;

		has_bg |= bit;
		if (fit.solid)
			solid |= bit;
		if (fit.score < T6963C_FIT_EXACT)
			contrast = t6963c_colour_contrast(colours[at], bg_colours[at]);
		if (contrast <= T6963C_SMOOTH)
			fg &= ~bit;
		contrasts[at] = contrast;
	}

	scene->has_bg[i] |= has_bg;
	scene->solid[i] |= solid;
	scene->fg[i] = fg;
}

/* A thumbnail fits into a gap too, and so does the tip of a large photograph. */
static void t6963c_bg_exclude_photos(struct t6963c_scene *scene)
{
	struct t6963c_grid *grid = &scene->grid;
	unsigned int mark = t6963c_mask_mark(grid);
	struct t6963c_links links = t6963c_mask_within(grid, &grid->all, scene->fg);
	unsigned long *photo = t6963c_mask_squares(grid, &links, T6963C_PHOTO_SIDE);
	int i;

	for (i = grid->words; i--;)
		photo[i] |= scene->noise[i];
	t6963c_mask_spread(grid, photo, &links, T6963C_STROKE);

	for (i = grid->words; i--;) {
		scene->has_bg[i] &= ~photo[i];
		scene->solid[i] &= ~photo[i];
		scene->fg[i] &= scene->has_bg[i];
	}

	t6963c_mask_release(grid, mark);
}

void t6963c_bg_find(struct t6963c_scene *scene)
{
	struct t6963c_grid *grid = &scene->grid;
	unsigned int mark = t6963c_mask_mark(grid);
	unsigned long *gaps;
	int i;

	t6963c_bg_find_areas(scene);

	gaps = t6963c_mask_new(grid);
	for (i = grid->words; i--;)
		gaps[i] = grid->pixels[i] & ~scene->has_bg[i];
	t6963c_bg_bridge_gaps(scene, gaps);

	for (i = grid->words; i--;) {
		t6963c_bg_measure(scene, gaps[i], i);
		t6963c_mask_yield(i);
	}
	t6963c_mask_release(grid, mark);

	t6963c_bg_exclude_photos(scene);
}
