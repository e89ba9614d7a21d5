// SPDX-License-Identifier: GPL-2.0-only
/*
 * The /dev/fbN front end.
 *
 * An open file or a mapping can outlive the device. Nothing here is devm
 * memory, and all of it is freed by fb_destroy.
 */

#include <linux/device.h>
#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/reboot.h>
#include <linux/vmalloc.h>
#include <linux/wait_bit.h>

#include "console.h"
#include "damage.h"
#include "fbdev.h"
#include "file.h"
#include "flip.h"
#include "framebuffer.h"
#include "modes.h"
#include "placement.h"

static atomic_t t6963c_fb_count = ATOMIC_INIT(0);

static int t6963c_fb_set_par(struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	/* Some programs set the same mode for every frame. */
	if (info->var.bits_per_pixel == fb->frame.bpp) {
		t6963c_mode_apply(info);
		return 0;
	}

	mutex_lock(&fb->frame_lock);
	t6963c_mode_apply(info);
	t6963c_flip_show(info, fb->top_row);
	t6963c_console_set_palette(info);
	/* The old pixels would be noise in the new depth. */
	memset(info->screen_buffer, 0, info->fix.smem_len);
	mutex_unlock(&fb->frame_lock);

	t6963c_damage_bytes(info, 0, info->fix.smem_len);

	return 0;
}

static int t6963c_fb_blank(int mode, struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;
	bool blank = mode != FB_BLANK_UNBLANK;
	int ret = -ENODEV;

	/* The console unblanks during an oops, when sleeping is not allowed. */
	if (oops_in_progress)
		return -EBUSY;

	/* It also does so at will, with its lock held, and must not wait for a transfer then. */
	if (blank == fb->blanked)
		return 0;

	fb->blanked = blank;
	mutex_lock(&fb->canvas_lock);
	if (fb->canvas)
		ret = t6963c_canvas_blank(fb->canvas, blank);
	mutex_unlock(&fb->canvas_lock);

	return ret;
}

/* Deferred I/O sets up and cleans up as many pages as smem_len has at the time. */
static void t6963c_fb_expose_all_pages(struct fb_info *info)
{
	info->fix.smem_len = T6963C_FB_PAGES * t6963c_mode_page_size(info);
}

static void t6963c_fb_destroy(struct fb_info *info)
{
	t6963c_fb_expose_all_pages(info);
	t6963c_damage_cleanup(info);
	vfree(info->screen_buffer);
	framebuffer_release(info);

	if (atomic_dec_and_test(&t6963c_fb_count))
		wake_up_var(&t6963c_fb_count);
}

/* The last close drops its reference to the module before it calls fb_destroy. */
void t6963c_fb_wait_for_destruction(void)
{
	wait_var_event(&t6963c_fb_count, !atomic_read(&t6963c_fb_count));
}

static const struct fb_ops t6963c_fb_ops = {
	.owner		= THIS_MODULE,
	.fb_open	= t6963c_file_open,
	.fb_release	= t6963c_file_release,
	.fb_read	= fb_sys_read,
	.fb_write	= t6963c_file_write,
	.fb_mmap	= t6963c_file_mmap,
	.fb_check_var	= t6963c_flip_check_var,
	.fb_set_par	= t6963c_fb_set_par,
	.fb_pan_display	= t6963c_flip_pan,
	.fb_ioctl	= t6963c_file_ioctl,
	.fb_compat_ioctl = t6963c_file_ioctl,
	.fb_fillrect	= t6963c_console_fillrect,
	.fb_copyarea	= t6963c_console_copyarea,
	.fb_imageblit	= t6963c_console_imageblit,
	.fb_setcolreg	= t6963c_console_setcolreg,
	.fb_blank	= t6963c_fb_blank,
	.fb_destroy	= t6963c_fb_destroy,
};

static struct fb_info *t6963c_fb_alloc(struct device *dev, const struct t6963c_layout *layout)
{
	struct t6963c_fb *fb;
	struct fb_info *info;

	info = framebuffer_alloc(sizeof(*fb) + __alignof__(*fb), dev);
	if (!info)
		return NULL;

	/* The core aligns this for a long, and a 32-bit Arm's atomic64_t needs more. */
	info->par = PTR_ALIGN(info->par, __alignof__(*fb));
	fb = info->par;
	fb->info = info;
	mutex_init(&fb->canvas_lock);
	mutex_init(&fb->frame_lock);
	fb->frame.lock = &fb->frame_lock;

	t6963c_mode_init(info, &layout->config);

	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->fbops = &t6963c_fb_ops;
	t6963c_console_set_palette(info);

	t6963c_fb_expose_all_pages(info);
	/* Whole pages are mapped, so whole pages are zeroed. */
	info->screen_buffer = vzalloc(PAGE_ALIGN(info->fix.smem_len));
	if (!info->screen_buffer || t6963c_damage_init(info)) {
		vfree(info->screen_buffer);
		framebuffer_release(info);
		return NULL;
	}

	t6963c_mode_drop_second_page(info);
	t6963c_flip_show(info, 0);
	atomic_inc(&t6963c_fb_count);

	return info;
}

/* Drops the reference that probe holds, which is the last unless a program has one. */
static void t6963c_fb_release(void *data)
{
	struct fb_info *info = data;
	struct t6963c_fb *fb = info->par;

	if (fb->registered)
		unregister_framebuffer(info);
	else
		t6963c_fb_destroy(info);
}

static void t6963c_fb_detach(void *data)
{
	struct t6963c_fb *fb = data;

	mutex_lock(&fb->canvas_lock);
	fb->canvas = NULL;
	mutex_unlock(&fb->canvas_lock);
}

/* With toshiba,keep-picture, the last drawing is the one that stays. */
static int t6963c_fb_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	flush_delayed_work(&container_of(block, struct t6963c_fb, reboot)->info->deferred_work);

	return NOTIFY_DONE;
}

int devm_t6963c_fb_register(struct device *dev, struct t6963c_panel *panel)
{
	const struct t6963c_layout *layout = t6963c_panel_layout(panel);
	struct t6963c_fb *fb;
	struct fb_info *info;
	int ret;

	info = t6963c_fb_alloc(dev, layout);
	if (!info)
		return -ENOMEM;

	/* Undone in reverse, as the framebuffer and its canvas point at each other. */
	ret = devm_add_action_or_reset(dev, t6963c_fb_release, info);
	if (ret)
		return ret;

	fb = info->par;
	fb->canvas = devm_t6963c_canvas_create(dev, panel, &fb->defio.delay);
	if (IS_ERR(fb->canvas))
		return PTR_ERR(fb->canvas);

	ret = devm_add_action_or_reset(dev, t6963c_fb_detach, fb);
	if (ret)
		return ret;

	fb->reboot.notifier_call = t6963c_fb_reboot;
	ret = devm_register_reboot_notifier(dev, &fb->reboot);
	if (ret)
		return ret;

	ret = devm_t6963c_placement_init(dev, info);
	if (ret)
		return ret;

	ret = register_framebuffer(info);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the framebuffer\n");

	fb->registered = true;
	dev_info(dev, "fb%d: %ux%u\n", info->node, info->var.xres, info->var.yres);

	return 0;
}
