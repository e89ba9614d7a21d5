/* SPDX-License-Identifier: GPL-2.0-only */
/* A front end's pixels, kept as greys. */
#ifndef T6963C_GREYS_H
#define T6963C_GREYS_H

#include "blocks.h"
#include "layout.h"

/* Pixels of a row that go stale together */
#define T6963C_CHUNK		16

/**
 * struct t6963c_greys - a picture as its user sees it, before it becomes dots
 * @layout: the panel
 * @width: pixels across
 * @height: pixels down
 * @pitch: @width, rounded up to whole chunks
 * @stale: for each row, a bit for each chunk that has changed since it last
 *	became dots, the leftmost in bit 0
 * @luma: a byte for each pixel, row by row
 * @incoming: room for one more row of @luma
 * @bright: a bit for each pixel, the leftmost in bit 7, as last dithered
 * @blocks: what the automatic dither last made of the picture
 */
struct t6963c_greys {
	const struct t6963c_layout *layout;
	unsigned int width;
	unsigned int height;
	unsigned int pitch;
	u64 *stale;
	u8 *luma;
	u8 *incoming;
	u8 *bright;
	struct t6963c_blocks blocks;
};

static inline u8 *t6963c_luma_row(const struct t6963c_greys *greys, unsigned int row)
{
	return greys->luma + row * greys->pitch;
}

static inline u8 *t6963c_bright_row(const struct t6963c_greys *greys, unsigned int row)
{
	return greys->bright + row * (greys->pitch / 8);
}

/* ITU-R BT.601, with weights that add up to 256 */
static inline u32 t6963c_weigh(u32 red, u32 green, u32 blue)
{
	return 77 * red + 150 * green + 29 * blue;
}

static inline u8 t6963c_luma(u8 red, u8 green, u8 blue)
{
	return t6963c_weigh(red, green, blue) >> 8;
}

size_t t6963c_greys_memory_size(const struct t6963c_layout *layout);
void t6963c_greys_init(struct t6963c_greys *greys, const struct t6963c_layout *layout,
		       void *memory);
void t6963c_greys_mark_stale(struct t6963c_greys *greys);
bool t6963c_greys_are_stale(const struct t6963c_greys *greys);
void t6963c_greys_set_row(struct t6963c_greys *greys, unsigned int row, const void *pixels,
			  unsigned int bpp);

#endif
