// SPDX-License-Identifier: GPL-2.0-only
/* A front end's pixels, kept as greys. */

#include "greys.h"

static unsigned int t6963c_greys_pitch(const struct t6963c_layout *layout)
{
	return DIV_ROUND_UP(t6963c_seen_width(layout), T6963C_CHUNK) * T6963C_CHUNK;
}

size_t t6963c_greys_memory_size(const struct t6963c_layout *layout)
{
	size_t pitch = t6963c_greys_pitch(layout), height = t6963c_seen_height(layout);

	return height * (sizeof(u64) + pitch + pitch / 8) + pitch +
	       t6963c_blocks_memory_size(t6963c_seen_width(layout), height);
}

/* @memory is zeroed, and of t6963c_greys_memory_size() bytes. The picture starts black. */
void t6963c_greys_init(struct t6963c_greys *greys, const struct t6963c_layout *layout,
		       void *memory)
{
	greys->layout = layout;
	greys->width = t6963c_seen_width(layout);
	greys->height = t6963c_seen_height(layout);
	greys->pitch = t6963c_greys_pitch(layout);
	greys->stale = memory;
	greys->luma = (u8 *)(greys->stale + greys->height);
	greys->incoming = t6963c_luma_row(greys, greys->height);
	greys->bright = greys->incoming + greys->pitch;
	/* The bits are read in pairs of bytes, so they must not come last. */
	t6963c_blocks_init(&greys->blocks, greys->width, greys->height,
			   t6963c_bright_row(greys, greys->height));
	t6963c_greys_mark_stale(greys);
}

void t6963c_greys_mark_stale(struct t6963c_greys *greys)
{
	memset(greys->stale, 0xff, greys->height * sizeof(*greys->stale));
}

bool t6963c_greys_are_stale(const struct t6963c_greys *greys)
{
	unsigned int row;

	for (row = 0; row < greys->height; row++)
		if (greys->stale[row])
			return true;

	return false;
}

static void t6963c_luma_from_xrgb8888(u8 *luma, const u32 *pixels, unsigned int count)
{
	const u32 *end = pixels + count;

	for (; pixels < end; pixels++)
		*luma++ = t6963c_luma(*pixels >> 16, *pixels >> 8, *pixels);
}

/* Takes a field from each half of @pair, and repeats its top bits below it to make 8. */
static inline u32 t6963c_widen_pair(u32 pair, unsigned int shift, unsigned int bits)
{
	u32 fields = pair >> shift & ((1U << bits) - 1) * 0x00010001;

	return (fields << bits | fields) >> (2 * bits - 8) & 0x00ff00ff;
}

/* A weighted sum fits 16 bits, so one word does two pixels. */
static inline void t6963c_luma_from_pair(u8 *luma, u32 left, u32 right)
{
	u32 pair = right << 16 | left;
	u32 sums = t6963c_weigh(t6963c_widen_pair(pair, 11, 5), t6963c_widen_pair(pair, 5, 6),
				t6963c_widen_pair(pair, 0, 5));

	luma[0] = sums >> 8;
	luma[1] = sums >> 24;
}

static void t6963c_luma_from_rgb565(u8 *luma, const u16 *pixels, unsigned int count)
{
	for (; count >= 2; count -= 2, pixels += 2, luma += 2)
		t6963c_luma_from_pair(luma, pixels[0], pixels[1]);

	/* A row of odd width has padding, which stays black. */
	if (count)
		t6963c_luma_from_pair(luma, pixels[0], 0);
}

static void t6963c_luma_from_mono(u8 *luma, const u8 *pixels, unsigned int count)
{
	unsigned int x;

	for (x = 0; x < count; x++)
		luma[x] = pixels[x / 8] >> x % 8 & 1 ? 255 : 0;
}

/* Copies the chunks of the incoming row that differ, and returns a bit for each. */
static u64 t6963c_greys_take_incoming(struct t6963c_greys *greys, unsigned int row)
{
	const u64 *from = (u64 *)greys->incoming, *end = from + greys->pitch / sizeof(u64);
	u64 *to = (u64 *)t6963c_luma_row(greys, row);
	u64 chunk, changed = 0;

	for (chunk = 1; from < end; chunk <<= 1, from += 2, to += 2) {
		if (to[0] == from[0] && to[1] == from[1])
			continue;

		memcpy(to, from, T6963C_CHUNK);
		changed |= chunk;
	}

	return changed;
}

/* @bpp is 32 for XRGB8888, 16 for RGB565, or 1 with the leftmost pixel in bit 0. */
void t6963c_greys_set_row(struct t6963c_greys *greys, unsigned int row, const void *pixels,
			  unsigned int bpp)
{
	if (bpp == 1)
		t6963c_luma_from_mono(greys->incoming, pixels, greys->width);
	else if (bpp == 16)
		t6963c_luma_from_rgb565(greys->incoming, pixels, greys->width);
	else
		t6963c_luma_from_xrgb8888(greys->incoming, pixels, greys->width);

	greys->stale[row] |= t6963c_greys_take_incoming(greys, row);
}
