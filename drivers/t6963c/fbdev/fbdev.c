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

#include "fbdev.h"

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
	t6963c_mode_show_page(info, fb->top_row);
	t6963c_console_set_palette(info);
	/* The old pixels would be noise in the new depth. */
	memset(info->screen_buffer, 0, info->fix.smem_len);
	mutex_unlock(&fb->frame_lock);

	t6963c_damage_bytes(info, 0, info->fix.smem_len);

	return 0;
}

/* The console lock is held, so this must not wait for a transfer. */
static int t6963c_fb_blank(int mode, struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	if (t6963c_source_set_blanked(&fb->panel->framebuffer, mode != FB_BLANK_UNBLANK)) {
		t6963c_update_now(fb->panel);
		t6963c_damage_rows(info, 0, 0);
	}

	return 0;
}

/* Deferred I/O sets up and cleans up as many pages as smem_len has at the time. */
static void t6963c_fb_expose_all_pages(struct fb_info *info)
{
	info->fix.smem_len = T6963C_FB_PAGES * t6963c_mode_page_size(info);
}

static void t6963c_fb_destroy(struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	t6963c_fb_expose_all_pages(info);
	t6963c_damage_cleanup(info);
	t6963c_panel_put(fb->panel);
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
	.fb_check_var	= t6963c_mode_check,
	.fb_set_par	= t6963c_fb_set_par,
	.fb_pan_display	= t6963c_mode_pan,
	.fb_ioctl	= t6963c_file_ioctl,
	.fb_compat_ioctl = t6963c_file_compat_ioctl,
	.fb_fillrect	= t6963c_console_fillrect,
	.fb_copyarea	= t6963c_console_copyarea,
	.fb_imageblit	= t6963c_console_imageblit,
	.fb_setcolreg	= t6963c_console_setcolreg,
	.fb_blank	= t6963c_fb_blank,
	.fb_destroy	= t6963c_fb_destroy,
};

static struct fb_info *t6963c_fb_alloc(struct device *dev, struct t6963c_panel *panel)
{
	struct t6963c_fb *fb;
	struct fb_info *info;

	info = framebuffer_alloc(sizeof(*fb), dev);
	if (!info)
		return NULL;

	fb = info->par;
	fb->info = info;
	fb->panel = panel;
	mutex_init(&fb->frame_lock);
	fb->frame.lock = &fb->frame_lock;

	t6963c_mode_init(info, &panel->layout.config);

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

	info->fix.smem_len = t6963c_mode_page_size(info);
	t6963c_mode_show_page(info, 0);
	t6963c_panel_get(panel);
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

/* With toshiba,keep-picture, the last drawing is the one that stays. */
static int t6963c_fb_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	flush_delayed_work(&container_of(block, struct t6963c_fb, reboot)->info->deferred_work);

	return NOTIFY_DONE;
}

int devm_t6963c_fb_register(struct device *dev, struct t6963c_panel *panel)
{
	struct t6963c_fb *fb;
	struct fb_info *info;
	int ret;

	info = t6963c_fb_alloc(dev, panel);
	if (!info)
		return -ENOMEM;

	ret = devm_add_action_or_reset(dev, t6963c_fb_release, info);
	if (ret)
		return ret;

	fb = info->par;
	fb->reboot.notifier_call = t6963c_fb_reboot;
	ret = devm_register_reboot_notifier(dev, &fb->reboot);
	if (ret)
		return ret;

	ret = devm_t6963c_policy_init(dev, info);
	if (ret)
		return ret;

	ret = register_framebuffer(info);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the framebuffer\n");

	fb->registered = true;
	dev_info(dev, "fb%d: %ux%u\n", info->node, info->var.xres, info->var.yres);

	return 0;
}
