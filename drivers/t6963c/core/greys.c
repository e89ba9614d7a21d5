// SPDX-License-Identifier: GPL-2.0-only
/* A front end's pixels, each with its grey. */

#include "greys.h"

static unsigned int t6963c_greys_pitch(const struct t6963c_layout *layout)
{
	return DIV_ROUND_UP(t6963c_seen_width(layout), T6963C_WORD) * T6963C_WORD;
}

static size_t t6963c_greys_own_size(size_t pitch, size_t height)
{
	return (height + 1) * pitch * sizeof(u32) + height * pitch / 8 +
	       DIV_ROUND_UP(height, sizeof(long)) * sizeof(long);
}

size_t t6963c_greys_memory_size(const struct t6963c_layout *layout)
{
	size_t pitch = t6963c_greys_pitch(layout), height = t6963c_seen_height(layout);

	return t6963c_greys_own_size(pitch, height) + t6963c_scene_memory_size(pitch, height);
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
	t6963c_scene_init(&greys->scene, greys->colours, greys->width, greys->height, greys->pitch,
			  memory + t6963c_greys_own_size(greys->pitch, greys->height));
	t6963c_greys_mark_stale(greys);
}

void t6963c_greys_mark_stale(struct t6963c_greys *greys)
{
	memset(greys->stale, true, greys->height);
}

bool t6963c_greys_are_stale(const struct t6963c_greys *greys)
{
	return memchr(greys->stale, true, greys->height);
}

static inline u32 t6963c_greys_from_rgb565(u32 pixel)
{
	u32 red_blue = (pixel << 8 & 0xf80000) | (pixel << 3 & 0xf8), green = pixel << 5 & 0xfc00;

	/* A field's top bits are repeated below it, so that white stays white. */
	return red_blue | (red_blue >> 5 & 0x070007) | green | (green >> 6 & 0x300);
}

static inline void t6963c_greys_set(u32 *colour, u32 xrgb, bool *changed)
{
	if ((*colour ^ xrgb) << 8) {
		*colour = t6963c_colour(xrgb);
		*changed = true;
	}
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
	const u16 *rgb565 = pixels;
	const u8 *mono = pixels;
	bool changed = false;

	if (bpp == 1)
		for (x = 0; x < width; x++)
			t6963c_greys_set(&colours[x], -(mono[x / 8] >> x % 8 & 1), &changed);
	else if (bpp == 16)
		for (x = 0; x < width; x++)
			t6963c_greys_set(&colours[x], t6963c_greys_from_rgb565(rgb565[x]),
					 &changed);
	else
		for (x = 0; x < width; x++)
			t6963c_greys_set(&colours[x], xrgb8888[x], &changed);

	greys->stale[row] |= changed;
	cond_resched();
}
