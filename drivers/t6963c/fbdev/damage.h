/* SPDX-License-Identifier: GPL-2.0-only */
/* Note what has been drawn, and hand it to the panel when that is due. */
#ifndef T6963C_DAMAGE_H
#define T6963C_DAMAGE_H

#include <linux/fb.h>

int t6963c_damage_init(struct fb_info *info);
void t6963c_damage_cleanup(struct fb_info *info);
void t6963c_damage_rows(struct fb_info *info, u32 first, u32 count);
void t6963c_damage_bytes(struct fb_info *info, u32 offset, u32 size);
unsigned long t6963c_damage_rest(struct fb_info *info);

#endif
