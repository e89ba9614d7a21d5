// SPDX-License-Identifier: GPL-2.0-only
/* A front end's pixels, each with its grey. */

#include "greys.h"

static unsigned int t6963c_greys_pitch(const struct t6963c_layout *layout)
{
	return DIV_ROUND_UP(t6963c_seen_width(layout), T6963C_WORD) * T6963C_WORD;
}

size_t t6963c_greys_memory_size(const struct t6963c_layout *layout)
{
	size_t pitch = t6963c_greys_pitch(layout), height = t6963c_seen_height(layout);

	return (height + 1) * pitch * sizeof(u32) + height * (pitch / 8 + sizeof(bool));
}

/* @memory is zeroed, and of t6963c_greys_memory_size() bytes. The picture starts black. */
void t6963c_greys_init(struct t6963c_greys *greys, const struct t6963c_layout *layout,
		       void *memory)
{
	greys->layout = layout;
	greys->width = t6963c_seen_width(layout);
	greys->height = t6963c_seen_height(layout);
	greys->pitch = t6963c_greys_pitch(layout);
	greys->colours = memory;
	/* The bits are read in pairs of bytes, so they must not come last. */
	greys->bright = (u8 *)(greys->colours + (greys->height + 1) * greys->pitch);
	greys->stale = (bool *)t6963c_bright_row(greys, greys->height);
	t6963c_greys_mark_stale(greys);
}

size_t t6963c_greys_scene_size(const struct t6963c_greys *greys)
{
	return t6963c_scene_memory_size(greys->pitch, greys->height);
}

/* Only the automatic dither needs this. @memory is zeroed, of t6963c_greys_scene_size() bytes. */
void t6963c_greys_init_scene(struct t6963c_greys *greys, void *memory)
{
	t6963c_scene_init(&greys->scene, greys->colours, greys->width, greys->height, greys->pitch,
			  memory);
}

void t6963c_greys_mark_stale(struct t6963c_greys *greys)
{
	memset(greys->stale, true, greys->height);
}

bool t6963c_greys_are_stale(const struct t6963c_greys *greys)
{
	return memchr(greys->stale, true, greys->height);
}

/* Takes a pixel from each half of @pair. A field's top bits repeat below it: white stays white. */
static inline u64 t6963c_greys_from_rgb565(u64 pair)
{
	const u64 both = 0x100000001ULL;
	u64 red_blue = (pair & 0xf800 * both) << 5 | (pair & 0x1f * both);
	u64 green = pair & 0x7e0 * both;

	return (red_blue * 33 >> 2 & 0xff00ff * both) | (green * 65 >> 1 & 0xff00 * both);
}

static inline void t6963c_greys_set(u32 *colour, u32 xrgb, bool *changed)
{
	if ((*colour ^ xrgb) << 8) {
		*colour = t6963c_colour(xrgb);
		*changed = true;
	}
}

static inline void t6963c_greys_set_rgb565(u32 *colours, const u16 *pixels, size_t count,
					   bool *changed)
{
	for (; count >= 2; count -= 2, pixels += 2, colours += 2) {
		u64 pair = t6963c_greys_from_rgb565((u64)pixels[1] << 32 | pixels[0]);

		t6963c_greys_set(&colours[0], pair, changed);
		t6963c_greys_set(&colours[1], pair >> 32, changed);
	}

	if (count)
		t6963c_greys_set(colours, t6963c_greys_from_rgb565(*pixels), changed);
}

/*
 * @bpp is 32 for XRGB8888 or 16 for RGB565, in the CPU's byte order, or 1 with
 * the leftmost pixel in bit 0.
 */
void t6963c_greys_set_row(struct t6963c_greys *greys, unsigned int row, const void *pixels,
			  unsigned int bpp)
{
	u32 *colours = greys->colours + row * greys->pitch;
	size_t x, width = greys->width;
	const u32 *xrgb8888 = pixels;
	const u8 *mono = pixels;
	bool changed = false;

	if (bpp == 1)
		for (x = 0; x < width; x++)
			t6963c_greys_set(&colours[x], -(mono[x / 8] >> x % 8 & 1), &changed);
	else if (bpp == 16)
		t6963c_greys_set_rgb565(colours, pixels, width, &changed);
	else
		for (x = 0; x < width; x++)
			t6963c_greys_set(&colours[x], xrgb8888[x], &changed);

	greys->stale[row] |= changed;
	cond_resched();
}
