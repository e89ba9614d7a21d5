// SPDX-License-Identifier: GPL-2.0-only
/*
 * The framebuffer's modes: one size, three depths, one page or two.
 *
 * A program such as psplash assumes a second page once a pan to (0, 0) has
 * succeeded, so a program that asks for one gets it. It must ask before it maps:
 * SDL 1.2 maps first, and would draw past its mapping. The page goes with the last
 * close, as most programs draw on the first without checking which one is shown.
 */

#include <linux/moduleparam.h>
#include <linux/string.h>

#include "fbdev.h"

#define T6963C_DEEPEST_BPP	32

static const struct t6963c_depth {
	u32 bpp;
	u32 visual;
	struct fb_bitfield red, green, blue;
} t6963c_depths[] = {
	{ 32, FB_VISUAL_TRUECOLOR, { 16, 8 }, { 8, 8 }, { 0, 8 } },
	{ 16, FB_VISUAL_TRUECOLOR, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 1, FB_VISUAL_MONO10, { 0, 1 }, { 0, 1 }, { 0, 1 } },
};

static const struct t6963c_depth *t6963c_find_depth(u32 bpp)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(t6963c_depths); i++)
		if (t6963c_depths[i].bpp == bpp)
			return &t6963c_depths[i];

	return NULL;
}

static int t6963c_set_initial_bpp(const char *text, const struct kernel_param *param)
{
	unsigned int bpp;

	if (kstrtouint(text, 0, &bpp) || !t6963c_find_depth(bpp)) {
		pr_err("t6963c-fb: bpp must be 32, 16 or 1\n");
		return -EINVAL;
	}

	return param_set_uint(text, param);
}

static const struct kernel_param_ops t6963c_initial_bpp_ops = {
	.set = t6963c_set_initial_bpp,
	.get = param_get_uint,
};

static unsigned int t6963c_initial_bpp = T6963C_DEEPEST_BPP;
module_param_cb(bpp, &t6963c_initial_bpp_ops, &t6963c_initial_bpp, 0444);
MODULE_PARM_DESC(bpp, "Initial depth: 32 (XRGB8888, default), 16 (RGB565) or 1");

/* Rows are whole words, as sys_imageblit() may write a word at a time. */
static u32 t6963c_stride(u32 xres, u32 bpp)
{
	return DIV_ROUND_UP(xres * bpp, 32) * sizeof(u32);
}

/* In the deepest mode, so that a mapping survives a change of depth */
u32 t6963c_mode_page_size(const struct fb_info *info)
{
	return t6963c_stride(info->var.xres, T6963C_DEEPEST_BPP) * info->var.yres;
}

/*
 * Adjusts and never refuses: programs send zeros, ask for sizes of their own, and
 * expect the timing fields, which mean nothing here, back unchanged.
 */
static void t6963c_mode_adjust(struct fb_var_screeninfo *var, struct fb_info *info, u32 pages)
{
	const struct t6963c_depth *depth = t6963c_find_depth(var->bits_per_pixel);

	if (!depth)
		depth = t6963c_find_depth(info->var.bits_per_pixel);

	var->xres = info->var.xres;
	var->yres = info->var.yres;
	var->xres_virtual = var->xres;
	var->yres_virtual = pages * var->yres;
	var->xoffset = 0;
	if (var->yoffset != var->yres_virtual - var->yres)
		var->yoffset = 0;
	var->width = info->var.width;
	var->height = info->var.height;
	var->rotate = FB_ROTATE_UR;
	var->vmode &= ~FB_VMODE_YWRAP;

	var->bits_per_pixel = depth->bpp;
	var->grayscale = 0;
	var->nonstd = 0;
	var->red = depth->red;
	var->green = depth->green;
	var->blue = depth->blue;
	var->transp = (struct fb_bitfield){ };
}

/* Brings the fields that follow from info->var into line with it. */
void t6963c_mode_apply(struct fb_info *info)
{
	struct fb_var_screeninfo *var = &info->var;
	u32 pages = var->yres_virtual / var->yres;

	/* The core would add a mode to its list for each timing. The caller has its own copy. */
	memset_startat(var, 0, pixclock);

	info->fix.visual = t6963c_find_depth(var->bits_per_pixel)->visual;
	WRITE_ONCE(info->fix.line_length, t6963c_stride(var->xres, var->bits_per_pixel));
	info->fix.ypanstep = pages > 1 ? var->yres : 0;
	/* A second page may still be mapped. */
	WRITE_ONCE(info->fix.smem_len,
		   max(info->fix.smem_len, pages * t6963c_mode_page_size(info)));
}

void t6963c_mode_init(struct fb_info *info, const struct t6963c_config *config)
{
	struct fb_var_screeninfo *var = &info->var;

	var->xres = config->width;
	var->yres = config->height;
	var->width = config->width_mm;
	var->height = config->height_mm;
	if (config->rotation % 180) {
		swap(var->xres, var->yres);
		swap(var->width, var->height);
	}
	var->bits_per_pixel = t6963c_initial_bpp;
	t6963c_mode_adjust(var, info, 1);
	t6963c_mode_apply(info);

	strscpy(info->fix.id, "t6963c-fb", sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
}

bool t6963c_mode_has_second_page(const struct fb_info *info)
{
	return READ_ONCE(info->fix.smem_len) > t6963c_mode_page_size(info);
}

int t6963c_mode_check(struct fb_var_screeninfo *var, struct fb_info *info)
{
	u32 pages = var->yres_virtual / max(var->yres, info->var.yres);
	struct t6963c_fb *fb = info->par;

	/* With no file open, the console is restoring the mode of a program that has gone. */
	if (!READ_ONCE(fb->users) || (READ_ONCE(fb->mapped) && !t6963c_mode_has_second_page(info)))
		pages = 1;

	t6963c_mode_adjust(var, info, clamp_t(u32, pages, 1, T6963C_FB_PAGES));

	return 0;
}

/* Call with the frame's lock held, and also when the depth has changed. */
void t6963c_mode_show_page(struct fb_info *info, u32 top_row)
{
	struct t6963c_fb *fb = info->par;

	WRITE_ONCE(fb->top_row, top_row);
	fb->frame.pixels = info->screen_buffer + top_row * info->fix.line_length;
	fb->frame.stride = info->fix.line_length;
	fb->frame.bpp = info->var.bits_per_pixel;
}

/* The core has checked the offset. On return, the other page is free to draw on. */
int t6963c_mode_pan(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	if (var->yoffset == READ_ONCE(fb->top_row))
		return 0;

	mutex_lock(&fb->frame_lock);
	t6963c_mode_show_page(info, var->yoffset);
	mutex_unlock(&fb->frame_lock);

	t6963c_damage_rows(info, var->yoffset, info->var.yres);

	return 0;
}

/* Keeps the picture that is shown. Call with the console lock held, and no file open. */
void t6963c_mode_drop_second_page(struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	mutex_lock(&fb->frame_lock);
	memmove(info->screen_buffer, fb->frame.pixels, info->var.yres * fb->frame.stride);
	t6963c_mode_show_page(info, 0);
	info->var.yres_virtual = info->var.yres;
	info->var.yoffset = 0;
	info->fix.smem_len = t6963c_mode_page_size(info);
	t6963c_mode_apply(info);
	mutex_unlock(&fb->frame_lock);

	t6963c_damage_rows(info, 0, info->var.yres);
}
