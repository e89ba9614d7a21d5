/* SPDX-License-Identifier: GPL-2.0-only */
/* Framebuffer pixels to the chip's dots. */
#ifndef T6963C_PIXELS_H
#define T6963C_PIXELS_H

#include "layout.h"

/* The framebuffer's width is then the glass's height. */
static inline bool t6963c_is_sideways(const struct t6963c_config *config)
{
	return config->rotation % 180;
}

void t6963c_pixels_convert_row(const struct t6963c_layout *layout, const u32 *pixels,
			       unsigned int row, u8 *picture);

#endif
