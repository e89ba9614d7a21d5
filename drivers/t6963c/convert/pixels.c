// SPDX-License-Identifier: GPL-2.0-only
/* The pixel buffer, which takes rows in any of three formats and records which have changed. */

#include "convert.h"

/* A program may be drawing on the pixels that are read. Their row is then set again. */
#define T6963C_LOAD(pixels)	data_race(pixels)

static unsigned int t6963c_pixels_pitch(const struct t6963c_layout *layout)
{
	return DIV_ROUND_UP(t6963c_logical_width(layout), BITS_PER_LONG) * BITS_PER_LONG;
}

size_t t6963c_pixels_memory_size(const struct t6963c_layout *layout)
{
	size_t pitch = t6963c_pixels_pitch(layout), height = t6963c_logical_height(layout);

	return (height + 1) * pitch * sizeof(t6963c_pixel) + height * (pitch / 8 + sizeof(bool));
}

/* @memory is zeroed, and of t6963c_pixels_memory_size() bytes. The picture starts black. */
void t6963c_pixels_init(struct t6963c_pixels *buffer, const struct t6963c_layout *layout,
			void *memory)
{
	buffer->layout = layout;
	buffer->width = t6963c_logical_width(layout);
	buffer->height = t6963c_logical_height(layout);
	buffer->pitch = t6963c_pixels_pitch(layout);
	buffer->pixels = memory;
	/* The bits are read in pairs of bytes, so they must not come last. */
	buffer->bright = (u8 *)(buffer->pixels + (buffer->height + 1) * buffer->pitch);
	buffer->stale = (bool *)t6963c_bright_row(buffer, buffer->height);
	t6963c_pixels_mark_stale(buffer);
}

void t6963c_pixels_mark_stale(struct t6963c_pixels *buffer)
{
	memset(buffer->stale, true, buffer->height);
}

bool t6963c_pixels_are_stale(const struct t6963c_pixels *buffer)
{
	return memchr(buffer->stale, true, buffer->height);
}

/* Takes a pixel from each half of @pair. A field's top bits repeat below it: white stays white. */
static inline u64 t6963c_pixels_from_rgb565(u64 pair)
{
	const u64 both = 0x100000001ULL;
	u64 red_blue = (pair & 0xf800 * both) << 5 | (pair & 0x1f * both);
	u64 green = pair & 0x7e0 * both;

	return (red_blue * 33 >> 2 & 0xff00ff * both) | (green * 65 >> 1 & 0xff00 * both);
}

static inline void t6963c_pixels_set(t6963c_pixel *stored, u32 xrgb, bool *changed)
{
	t6963c_pixel pixel;

	/* Most pixels are unchanged, and a stored colour shows that without the luma. */
	if (T6963C_HAS_DITHER_AUTO && !((*stored ^ xrgb) << 8))
		return;

	pixel = t6963c_colour(xrgb) >> (24 - T6963C_LUMA_SHIFT);
	*changed |= T6963C_HAS_DITHER_AUTO || pixel != *stored;
	*stored = pixel;
}

static inline void t6963c_pixels_set_rgb565(t6963c_pixel *stored, const u16 *pixels, size_t count,
					    bool *changed)
{
	for (; count >= 2; count -= 2, pixels += 2, stored += 2) {
		u64 pair = T6963C_LOAD((u64)pixels[1] << 32 | pixels[0]);

		pair = t6963c_pixels_from_rgb565(pair);
		t6963c_pixels_set(&stored[0], pair, changed);
		t6963c_pixels_set(&stored[1], pair >> 32, changed);
	}

	if (count)
		t6963c_pixels_set(stored, t6963c_pixels_from_rgb565(T6963C_LOAD(*pixels)), changed);
}

/*
 * @bpp is 32 for XRGB8888 or 16 for RGB565, in the CPU's byte order, or 1 with
 * the leftmost pixel in bit 0.
 */
void t6963c_pixels_set_row(struct t6963c_pixels *buffer, unsigned int row, const void *pixels,
			   unsigned int bpp)
{
	t6963c_pixel *stored = buffer->pixels + row * buffer->pitch;
	size_t x, width = buffer->width;
	const u32 *xrgb8888 = pixels;
	const u8 *mono = pixels;
	bool changed = false;

	if (bpp == 1)
		for (x = 0; x < width; x++)
			t6963c_pixels_set(&stored[x], -(T6963C_LOAD(mono[x / 8]) >> x % 8 & 1),
					  &changed);
	else if (bpp == 16)
		t6963c_pixels_set_rgb565(stored, pixels, width, &changed);
	else
		for (x = 0; x < width; x++)
			t6963c_pixels_set(&stored[x], T6963C_LOAD(xrgb8888[x]), &changed);

	buffer->stale[row] |= changed;
	cond_resched();
}
