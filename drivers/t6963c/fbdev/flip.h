/* SPDX-License-Identifier: GPL-2.0-only */
/* Page flipping. */
#ifndef T6963C_FLIP_H
#define T6963C_FLIP_H

#include <linux/fb.h>

int t6963c_flip_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
void t6963c_flip_show(struct fb_info *info, u32 top_row);
int t6963c_flip_pan(struct fb_var_screeninfo *var, struct fb_info *info);
void t6963c_flip_end(struct fb_info *info);

#endif
