// SPDX-License-Identifier: GPL-2.0-only
/*
 * The /dev/fbN front end.
 *
 * Drawing only marks rows as dirty. The deferred I/O work converts those rows
 * and hands them to the panel, so fsync(), which flushes that work, returns
 * once the picture is in the chip.
 *
 * An open file or a mapping can outlive the device. Nothing here is devm
 * memory, and all of it is freed by fb_destroy.
 */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/vmalloc.h>

#include "fbdev.h"
#include "pixels.h"

/* The glass itself needs over 100 ms to change. */
#define T6963C_FB_DELAY_MS	50
#define T6963C_FB_COLOURS	16
/* On its side, the widest glass gives the tallest framebuffer. */
#define T6963C_FB_MAX_ROWS	T6963C_MAX_WIDTH

/**
 * struct t6963c_fb - a framebuffer
 * @layout: the panel's geometry
 * @defio: deferred I/O state
 * @palette: the console's colours
 * @dirty_lock: guards @dirty
 * @dirty: rows that may have changed
 * @panel_lock: guards @panel
 * @panel: the panel, or NULL once the device is gone
 */
struct t6963c_fb {
	struct t6963c_layout layout;
	struct fb_deferred_io defio;
	u32 palette[T6963C_FB_COLOURS];

	spinlock_t dirty_lock; /* the console draws in atomic context */
	DECLARE_BITMAP(dirty, T6963C_FB_MAX_ROWS);

	struct mutex panel_lock; /* taken before the panel's own lock */
	struct t6963c_panel *panel;
};

static void t6963c_fb_mark_rows(struct fb_info *info, u32 first, u32 count)
{
	struct t6963c_fb *fb = info->par;
	unsigned long flags;

	if (first >= info->var.yres)
		return;

	spin_lock_irqsave(&fb->dirty_lock, flags);
	bitmap_set(fb->dirty, first, min(count, info->var.yres - first));
	spin_unlock_irqrestore(&fb->dirty_lock, flags);
}

static void t6963c_fb_mark_bytes(struct fb_info *info, u32 offset, u32 size)
{
	u32 first = offset / info->fix.line_length;
	u32 end = DIV_ROUND_UP(offset + size, info->fix.line_length);

	t6963c_fb_mark_rows(info, first, end - first);
}

static void t6963c_fb_schedule(struct fb_info *info)
{
	schedule_delayed_work(&info->deferred_work, info->fbdefio->delay);
}

static void t6963c_fb_damage(struct fb_info *info, u32 first, u32 count)
{
	t6963c_fb_mark_rows(info, first, count);
	t6963c_fb_schedule(info);
}

static void t6963c_fb_send_rows(struct fb_info *info, const unsigned long *rows)
{
	const u32 *pixels = (const u32 *)info->screen_buffer;
	struct t6963c_fb *fb = info->par;
	unsigned int row;
	u8 *picture;

	picture = t6963c_panel_begin(fb->panel);
	for_each_set_bit(row, rows, info->var.yres)
		t6963c_pixels_convert_row(&fb->layout, pixels + row * info->var.xres, row, picture);
	t6963c_panel_commit(fb->panel);
}

static void t6963c_fb_deferred_io(struct fb_info *info, struct list_head *pagerefs)
{
	DECLARE_BITMAP(rows, T6963C_FB_MAX_ROWS);
	struct fb_deferred_io_pageref *pageref;
	struct t6963c_fb *fb = info->par;

	list_for_each_entry(pageref, pagerefs, list)
		t6963c_fb_mark_bytes(info, pageref->offset, PAGE_SIZE);

	spin_lock_irq(&fb->dirty_lock);
	bitmap_copy(rows, fb->dirty, T6963C_FB_MAX_ROWS);
	bitmap_zero(fb->dirty, T6963C_FB_MAX_ROWS);
	spin_unlock_irq(&fb->dirty_lock);

	mutex_lock(&fb->panel_lock);
	if (fb->panel)
		t6963c_fb_send_rows(info, rows);
	mutex_unlock(&fb->panel_lock);
}

static ssize_t t6963c_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			       loff_t *ppos)
{
	loff_t start = *ppos;
	ssize_t ret;

	ret = fb_sys_write(info, buf, count, ppos);

	/* Not by @ret: a write that fails may still have changed pixels. */
	if (start < info->fix.smem_len) {
		t6963c_fb_mark_bytes(info, start, min_t(size_t, count, info->fix.smem_len));
		t6963c_fb_schedule(info);
	}

	return ret;
}

static void t6963c_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	t6963c_fb_damage(info, rect->dy, rect->height);
}

static void t6963c_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	t6963c_fb_damage(info, area->dy, area->height);
}

static void t6963c_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	sys_imageblit(info, image);
	t6963c_fb_damage(info, image->dy, image->height);
}

static int t6963c_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			       unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	if (index >= ARRAY_SIZE(fb->palette))
		return -EINVAL;

	fb->palette[index] = (red >> 8) << 16 | (green >> 8) << 8 | blue >> 8;

	return 0;
}

static int t6963c_fb_blank(int mode, struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;
	int ret = -ENODEV;

	/* The console unblanks during an oops, when sleeping is not allowed. */
	if (oops_in_progress)
		return -EBUSY;

	mutex_lock(&fb->panel_lock);
	if (fb->panel)
		ret = t6963c_panel_blank(fb->panel, mode != FB_BLANK_UNBLANK);
	mutex_unlock(&fb->panel_lock);

	return ret;
}

static void t6963c_fb_destroy(struct fb_info *info)
{
	cancel_delayed_work_sync(&info->deferred_work);
	fb_deferred_io_cleanup(info);
	vfree(info->screen_buffer);
	framebuffer_release(info);
}

/* Without fb_check_var, the core answers any request with the one mode. */
static const struct fb_ops t6963c_fb_ops = {
	.owner		= THIS_MODULE,
	.fb_read	= fb_sys_read,
	.fb_write	= t6963c_fb_write,
	.fb_mmap	= fb_deferred_io_mmap,
	.fb_fillrect	= t6963c_fb_fillrect,
	.fb_copyarea	= t6963c_fb_copyarea,
	.fb_imageblit	= t6963c_fb_imageblit,
	.fb_setcolreg	= t6963c_fb_setcolreg,
	.fb_blank	= t6963c_fb_blank,
	.fb_destroy	= t6963c_fb_destroy,
};

static void t6963c_fb_describe(struct fb_info *info, const struct t6963c_config *config)
{
	struct fb_var_screeninfo *var = &info->var;
	struct fb_fix_screeninfo *fix = &info->fix;

	var->xres = config->width;
	var->yres = config->height;
	var->width = config->width_mm;
	var->height = config->height_mm;
	if (t6963c_is_sideways(config)) {
		swap(var->xres, var->yres);
		swap(var->width, var->height);
	}

	var->xres_virtual = var->xres;
	var->yres_virtual = var->yres;
	var->bits_per_pixel = 32;
	var->red = (struct fb_bitfield){ .offset = 16, .length = 8 };
	var->green = (struct fb_bitfield){ .offset = 8, .length = 8 };
	var->blue = (struct fb_bitfield){ .offset = 0, .length = 8 };

	strscpy(fix->id, "t6963c-fb", sizeof(fix->id));
	fix->type = FB_TYPE_PACKED_PIXELS;
	fix->visual = FB_VISUAL_TRUECOLOR;
	fix->line_length = var->xres * sizeof(u32);
	fix->smem_len = fix->line_length * var->yres;
}

static struct fb_info *t6963c_fb_alloc(struct device *dev, const struct t6963c_layout *layout)
{
	struct t6963c_fb *fb;
	struct fb_info *info;

	info = framebuffer_alloc(sizeof(*fb), dev);
	if (!info)
		return NULL;

	fb = info->par;
	fb->layout = *layout;
	fb->defio.delay = msecs_to_jiffies(T6963C_FB_DELAY_MS);
	fb->defio.deferred_io = t6963c_fb_deferred_io;
	spin_lock_init(&fb->dirty_lock);
	mutex_init(&fb->panel_lock);

	t6963c_fb_describe(info, &layout->config);
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->fbops = &t6963c_fb_ops;
	info->fbdefio = &fb->defio;
	info->pseudo_palette = fb->palette;

	/* Whole pages are mapped, so whole pages are zeroed. */
	info->screen_buffer = vzalloc(PAGE_ALIGN(info->fix.smem_len));
	if (!info->screen_buffer || fb_deferred_io_init(info)) {
		vfree(info->screen_buffer);
		framebuffer_release(info);
		return NULL;
	}

	return info;
}

static void t6963c_fb_unregister(void *data)
{
	struct fb_info *info = data;
	struct t6963c_fb *fb = info->par;

	mutex_lock(&fb->panel_lock);
	fb->panel = NULL;
	mutex_unlock(&fb->panel_lock);

	unregister_framebuffer(info);
}

int devm_t6963c_fb_register(struct device *dev, struct t6963c_panel *panel,
			    const struct t6963c_layout *layout)
{
	struct t6963c_fb *fb;
	struct fb_info *info;
	int ret;

	info = t6963c_fb_alloc(dev, layout);
	if (!info)
		return -ENOMEM;

	fb = info->par;
	fb->panel = panel;

	/* On an inverted panel, the zeroed buffer is not the blank picture. */
	t6963c_fb_damage(info, 0, info->var.yres);
	flush_delayed_work(&info->deferred_work);

	ret = register_framebuffer(info);
	if (ret) {
		t6963c_fb_destroy(info);
		return dev_err_probe(dev, ret, "cannot register the framebuffer\n");
	}

	dev_info(dev, "fb%d: %ux%u, oscillator %u Hz\n", info->node, info->var.xres,
		 info->var.yres, layout->config.clock_hz);

	return devm_add_action_or_reset(dev, t6963c_fb_unregister, info);
}
