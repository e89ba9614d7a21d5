/* SPDX-License-Identifier: GPL-2.0-only */
/* Scale a picture to its box, and dither it. */
#ifndef CTL_FIT_H
#define CTL_FIT_H

#include "image/image.h"

u8 *fit_image(const struct image *image, u32 width, u32 height, bool scale, bool invert);
void fit_to_dots(u8 *grey, unsigned int width, unsigned int height, bool dither);

#endif
