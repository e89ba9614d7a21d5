// SPDX-License-Identifier: GPL-2.0-only
/* The automatic dither's memory, and the masks that it makes of colours. */

#include "scene.h"

/* The most that exist at once. They come last, so that the unit tests notice one more. */
#define T6963C_MASKS		24
/* Pixels that are compared in one step, as most are equal */
#define T6963C_GROUP		8

/* Rounded so that the masks after them are aligned */
static unsigned int t6963c_scene_cell_count(unsigned int pitch, unsigned int height)
{
	return t6963c_scene_cell_pitch(pitch) * (height / T6963C_CELL_HEIGHT / 2 + 2) * 2;
}

size_t t6963c_scene_memory_size(const struct t6963c_pixels *buffer)
{
	unsigned int pitch = buffer->pitch, height = buffer->height;

	return sizeof(struct t6963c_scene) + (height + 1) * pitch * sizeof(u32) +
	       height * pitch * (sizeof(struct t6963c_fit) + sizeof(u8)) +
	       t6963c_scene_cell_count(pitch, height) * sizeof(u16) +
	       t6963c_mask_memory_size(pitch, height, T6963C_MASKS);
}

/* @memory is zeroed, and of t6963c_scene_memory_size() bytes. It becomes @buffer->scene. */
void t6963c_scene_init(struct t6963c_pixels *buffer, void *memory)
{
	unsigned int width = buffer->width, height = buffer->height, pitch = buffer->pitch;
	struct t6963c_scene *scene = memory;
	struct t6963c_grid *grid = &scene->grid;

	buffer->scene = scene;
	scene->colours = buffer->pixels;
	scene->bg_colours = (u32 *)(scene + 1);
	scene->fits = (struct t6963c_fit *)(scene->bg_colours + (height + 1) * pitch);
	scene->contrasts = (u8 *)(scene->fits + height * pitch);
	scene->cells = (u16 *)(scene->contrasts + height * pitch);
	scene->cell_count = t6963c_scene_cell_count(pitch, height);

	t6963c_mask_init_grid(grid, width, height, pitch, scene->cells + scene->cell_count);
	scene->same = t6963c_mask_new_links(grid);
	scene->plain = t6963c_mask_new(grid);
	scene->noise = t6963c_mask_new(grid);
	scene->has_bg = t6963c_mask_new(grid);
	scene->solid = t6963c_mask_new(grid);
	scene->fg = t6963c_mask_new(grid);
	scene->drawn = t6963c_mask_new(grid);
	scene->faint = t6963c_mask_new(grid);
	scene->bright = t6963c_mask_new(grid);
}

static inline bool t6963c_scene_equal8(const u32 *one, const u32 *other)
{
	return !((t6963c_load64(one) ^ t6963c_load64(other)) |
		 (t6963c_load64(one + 2) ^ t6963c_load64(other + 2)) |
		 (t6963c_load64(one + 4) ^ t6963c_load64(other + 4)) |
		 (t6963c_load64(one + 6) ^ t6963c_load64(other + 6)));
}

static void t6963c_scene_link_word(const u32 *one, const u32 *other, unsigned long *same,
				   unsigned long *near)
{
	const u32 *end = one + T6963C_WORD;
	unsigned long differ = 0, far = 0;
	int x;

	for (; one < end; one += T6963C_GROUP, other += T6963C_GROUP) {
		differ <<= T6963C_GROUP;
		far <<= T6963C_GROUP;
		if (t6963c_scene_equal8(one, other))
			continue;

#pragma GCC unroll 8
		for (x = 0; x < T6963C_GROUP; x++) {
			if (one[x] == other[x])
				continue;

			differ |= BIT(T6963C_GROUP - 1 - x);
			if (!t6963c_colour_is_near(one[x], other[x]))
				far |= BIT(T6963C_GROUP - 1 - x);
		}
	}

	*same &= ~differ;
	*near &= ~far;
}

/* Sorts the links of @among into those between the @same colour and those between @near ones. */
void t6963c_scene_link(const struct t6963c_grid *grid, const u32 *colours,
		       const struct t6963c_links *among, struct t6963c_links *same,
		       struct t6963c_links *near)
{
	int i, axis;

	for (axis = 0; axis < T6963C_AXES; axis++)
		for (i = grid->words; i--;) {
			const u32 *word = colours + i * T6963C_WORD;

			same->along[axis][i] = among->along[axis][i];
			near->along[axis][i] = among->along[axis][i];
			if (among->along[axis][i])
				t6963c_scene_link_word(word, word + grid->step[axis],
						       &same->along[axis][i],
						       &near->along[axis][i]);
			t6963c_mask_yield(i);
		}
}

/* Keeps the pixels whose luma is from @first to @last, which may wrap around. */
void t6963c_scene_keep_lumas(const struct t6963c_grid *grid, unsigned long *mask,
			     const u32 *colours, const struct t6963c_links *same,
			     u8 first, u8 last)
{
	unsigned long ends, kept;
	int i, at;

	for (i = grid->words; i--;) {
		/* Test the last pixel of each run, and apply the result to those left of it. */
		ends = mask[i] & ~(same->along[T6963C_ACROSS][i] & mask[i] << 1);
		kept = 0;
		for (; t6963c_mask_last(ends, i, &at); ends &= ends - 1) {
			unsigned long leftwards = ends | -ends;

			if ((u8)(t6963c_colour_luma(colours[at]) - first) <= (u8)(last - first))
				kept |= leftwards;
			else
				kept &= ~leftwards;
		}
		mask[i] &= kept;
		t6963c_mask_yield(i);
	}
}

/* Replaces the ordered dither in @buffer->bright wherever a program has drawn. */
void t6963c_scene_dither(struct t6963c_pixels *buffer, u8 threshold)
{
	struct t6963c_scene *scene = buffer->scene;
	unsigned int at;

	scene->threshold = threshold;
	t6963c_bg_find(scene);
	t6963c_yield();
	t6963c_fg_select(scene);
	t6963c_yield();
	t6963c_shapes_shade(scene);
	t6963c_fg_draw(scene);

	for (at = 0; at < buffer->height * buffer->pitch; at += 8) {
		buffer->bright[at / 8] &= ~t6963c_mask_eight(scene->solid, at);
		buffer->bright[at / 8] |= t6963c_mask_eight(scene->bright, at);
	}
}
