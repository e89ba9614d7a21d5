// SPDX-License-Identifier: GPL-2.0-only
/*
 * Page flipping.
 *
 * A program such as psplash takes a successful pan to (0, 0) as the promise of a
 * second page. So there is one for whoever asks in time: SDL 1.2 maps first, and
 * would draw past its mapping. The page goes with the last close, as most programs
 * draw on the first without looking which one is shown.
 */

#include <linux/string.h>

#include "damage.h"
#include "flip.h"
#include "framebuffer.h"
#include "modes.h"

int t6963c_flip_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	if (READ_ONCE(fb->mapped) && !t6963c_mode_has_second_page(info))
		var->yres_virtual = info->var.yres;

	return t6963c_mode_check(var, info);
}

/* Call with the frame's lock held, and also when the depth has changed. */
void t6963c_flip_show(struct fb_info *info, u32 top_row)
{
	struct t6963c_fb *fb = info->par;

	WRITE_ONCE(fb->top_row, top_row);
	fb->frame.pixels = info->screen_buffer + top_row * info->fix.line_length;
	fb->frame.stride = info->fix.line_length;
	fb->frame.bpp = info->var.bits_per_pixel;
}

/* The core has checked the offset. On return, the other page is free to draw on. */
int t6963c_flip_pan(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	if (var->yoffset == READ_ONCE(fb->top_row))
		return 0;

	mutex_lock(&fb->frame_lock);
	t6963c_flip_show(info, var->yoffset);
	mutex_unlock(&fb->frame_lock);

	t6963c_damage_rows(info, var->yoffset, info->var.yres);

	return 0;
}

/* Goes back to one page, with the picture that is shown. */
void t6963c_flip_end(struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	if (!t6963c_mode_has_second_page(info))
		return;

	mutex_lock(&fb->frame_lock);
	memmove(info->screen_buffer, fb->frame.pixels, info->var.yres * fb->frame.stride);
	t6963c_flip_show(info, 0);
	t6963c_mode_drop_second_page(info);
	mutex_unlock(&fb->frame_lock);

	t6963c_damage_rows(info, 0, info->var.yres);
}
