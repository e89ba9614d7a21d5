// SPDX-License-Identifier: GPL-2.0-only
/* Framebuffer pixels to the chip's dots. */

#include "pixels.h"

/* A walk across the glass, dot by dot */
struct t6963c_walk {
	int x, y;
	int dx, dy;
	unsigned int length;
};

/* ITU-R BT.601 luma with weights that add up to 256, against mid grey */
static bool t6963c_pixel_is_bright(u32 xrgb)
{
	u8 red = xrgb >> 16, green = xrgb >> 8, blue = xrgb;

	return 77 * red + 150 * green + 29 * blue >= 128 * 256;
}

/* Glass mounted at 90 degrees has its right edge at the top. */
static struct t6963c_walk t6963c_walk_of_row(const struct t6963c_config *config, int row)
{
	int right = config->width - 1, bottom = config->height - 1;

	switch (config->rotation) {
	case 90:
		return (struct t6963c_walk){ right - row, 0, 0, 1, config->height };
	case 180:
		return (struct t6963c_walk){ right, bottom - row, -1, 0, config->width };
	case 270:
		return (struct t6963c_walk){ row, bottom, 0, -1, config->height };
	default:
		return (struct t6963c_walk){ 0, row, 1, 0, config->width };
	}
}

/**
 * t6963c_pixels_convert_row() - draw one framebuffer row into a picture
 * @layout: the panel
 * @pixels: the row's XRGB8888 pixels
 * @row: its number in the framebuffer
 * @picture: the whole picture, in the form of display RAM
 */
void t6963c_pixels_convert_row(const struct t6963c_layout *layout, const u32 *pixels,
			       unsigned int row, u8 *picture)
{
	struct t6963c_walk walk = t6963c_walk_of_row(&layout->config, row);
	unsigned int font_width = layout->config.font_width;
	bool inverted = layout->config.inverted;
	unsigned int stride = layout->stride;

	for (; walk.length--; walk.x += walk.dx, walk.y += walk.dy) {
		u8 *byte = &picture[walk.y * stride + walk.x / font_width];
		u8 dot = BIT(font_width - 1 - walk.x % font_width);

		if (t6963c_pixel_is_bright(*pixels++) != inverted)
			*byte |= dot;
		else
			*byte &= ~dot;
	}
}
