/* SPDX-License-Identifier: GPL-2.0-only */
/* The console's drawing hooks. */
#ifndef T6963C_CONSOLE_H
#define T6963C_CONSOLE_H

#include <linux/fb.h>

void t6963c_console_set_palette(struct fb_info *info);
int t6963c_console_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			     unsigned int blue, unsigned int alpha, struct fb_info *info);
void t6963c_console_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void t6963c_console_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void t6963c_console_imageblit(struct fb_info *info, const struct fb_image *image);

#endif
