// SPDX-License-Identifier: GPL-2.0-only
/*
 * Greys to the chip's dots: dither them, then pack the bits as the glass lies.
 *
 *   rotation   a row of the picture is   and runs
 *      0       a row of the glass        left to right, the first at the top
 *     90       a column                  downwards, the first at the right
 *    180       a row                     right to left, the first at the bottom
 *    270       a column                  upwards, the first at the left
 */

#include "dots.h"

/* Returns @count bits, at most 8, from the @first on. The first comes out highest. */
static unsigned int t6963c_bits_at(const u8 *bits, unsigned int first, unsigned int count)
{
	u32 pair = bits[first / 8] << 8 | bits[first / 8 + 1];

	return pair << (16 + first % 8) >> (32 - count);
}

static unsigned int t6963c_bits_reversed(unsigned int bits, unsigned int count)
{
	static const u8 nibbles[] = { 0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15 };

	return (nibbles[bits & 0xf] << 4 | nibbles[bits >> 4]) >> (8 - count);
}

/* Moves bit 7 to the lowest bit of byte 0, bit 6 to that of byte 1, and so on. */
static u64 t6963c_bits_spread(u8 bits)
{
	return bits * 0x8040201008040201ULL >> 7 & 0x0101010101010101ULL;
}

static void t6963c_dots_pack_row(const struct t6963c_greys *greys, unsigned int row, u8 invert,
				 u8 *picture)
{
	const struct t6963c_layout *layout = greys->layout;
	unsigned int x, font = layout->config.font_width;
	unsigned int spare = layout->stride * font - greys->width;
	const u8 *bright = t6963c_bright_row(greys, row);
	u8 *byte, *last;

	byte = picture + (layout->config.rotation ? greys->height - 1 - row : row) * layout->stride;
	last = byte + layout->stride - 1;

	if (layout->config.rotation) {
		for (x = greys->width - font; byte < last; x -= font)
			*byte++ = t6963c_bits_reversed(t6963c_bits_at(bright, x, font), font) ^
				  invert;
		*last = t6963c_bits_reversed(t6963c_bits_at(bright, 0, font - spare), font - spare)
			<< spare ^ invert;
	} else {
		for (x = 0; byte <= last; x += font)
			*byte++ = t6963c_bits_at(bright, x, font) ^ invert;
	}

	/* Dots beyond the edge of the glass stay off. */
	*last &= 0xff << spare;
	cond_resched();
}

/* Packs a column of bytes, which shows as many rows of the picture as a byte has dots. */
static void t6963c_dots_pack_column(const struct t6963c_greys *greys, unsigned int column,
				    u8 invert, u8 *picture)
{
	const struct t6963c_layout *layout = greys->layout;
	unsigned int font = layout->config.font_width, left = column * font;
	unsigned int i, x, count = min(font, greys->height - left);
	long next_row = greys->pitch / 8, next_byte = layout->stride, at = column;
	const u8 *bright;

	if (layout->config.rotation == 90) {
		left = greys->height - left - count;
		bright = t6963c_bright_row(greys, left + count - 1);
		next_row = -next_row;
	} else {
		bright = t6963c_bright_row(greys, left);
		at += (greys->width - 1) * layout->stride;
		next_byte = -next_byte;
	}

	if (!memchr(greys->stale + left, true, count))
		return;

	for (x = 0; x < greys->width; x += 8, bright++) {
		u64 bytes = 0;
		long from = 0;

		for (i = 0; i < count; i++, from += next_row)
			bytes = bytes << 1 | t6963c_bits_spread(bright[from] ^ invert);
		bytes <<= font - count;

		for (i = min(greys->width - x, 8U); i; i--, bytes >>= 8, at += next_byte)
			picture[at] = bytes;
	}

	cond_resched();
}

/* Draws what is stale in @greys into @picture, which has the form of display RAM. */
void t6963c_dots_update(struct t6963c_greys *greys, const struct t6963c_shading *shading,
			u8 *picture)
{
	const struct t6963c_layout *layout = greys->layout;
	u8 invert = shading->inverted ? 0xff : 0;
	unsigned int i;

	t6963c_dither_update(greys, shading);

	if (layout->config.rotation % 180) {
		for (i = 0; i < layout->stride; i++)
			t6963c_dots_pack_column(greys, i, invert, picture);
	} else {
		invert >>= 8 - layout->config.font_width;
		for (i = 0; i < greys->height; i++)
			if (greys->stale[i])
				t6963c_dots_pack_row(greys, i, invert, picture);
	}

	memset(greys->stale, false, greys->height);
}
