/* SPDX-License-Identifier: GPL-2.0-only */
/* A front end's pixels, each with its grey. */
#ifndef T6963C_GREYS_H
#define T6963C_GREYS_H

#include "layout.h"
#include "scene.h"

/**
 * struct t6963c_greys - a picture as its user sees it, before it becomes dots
 * @layout: the panel
 * @width: pixels across
 * @height: pixels down
 * @pitch: @width, rounded up to whole words of a mask
 * @colours: the pixels, row by row; see colour.h
 * @bright: a bit for each pixel, the leftmost in bit 7, as last dithered
 * @stale: for each row, whether it has changed since it last became dots
 * @scene: room for the automatic dither to work in
 */
struct t6963c_greys {
	const struct t6963c_layout *layout;
	unsigned int width;
	unsigned int height;
	unsigned int pitch;
	u32 *colours;
	u8 *bright;
	bool *stale;
	struct t6963c_scene scene;
};

static inline u8 *t6963c_bright_row(const struct t6963c_greys *greys, unsigned int row)
{
	return greys->bright + row * (greys->pitch / 8);
}

size_t t6963c_greys_memory_size(const struct t6963c_layout *layout);
void t6963c_greys_init(struct t6963c_greys *greys, const struct t6963c_layout *layout,
		       void *memory);
size_t t6963c_greys_scene_size(const struct t6963c_greys *greys);
void t6963c_greys_init_scene(struct t6963c_greys *greys, void *memory);
void t6963c_greys_mark_stale(struct t6963c_greys *greys);
bool t6963c_greys_are_stale(const struct t6963c_greys *greys);
void t6963c_greys_set_row(struct t6963c_greys *greys, unsigned int row, const void *pixels,
			  unsigned int bpp);

#endif
