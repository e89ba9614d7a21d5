// SPDX-License-Identifier: GPL-2.0-only
/* What a program does with its open file. */

#include <linux/console.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include "../compat.h"
#include "fbdev.h"

int t6963c_file_open(struct fb_info *info, int user)
{
	struct t6963c_fb *fb = info->par;

	if (user)
		WRITE_ONCE(fb->users, fb->users + 1);

	return 0;
}

int t6963c_file_release(struct fb_info *info, int user)
{
	struct t6963c_fb *fb = info->par;

	if (!user)
		return 0;

	WRITE_ONCE(fb->users, fb->users - 1);
	if (fb->users)
		return 0;

	WRITE_ONCE(fb->mapped, false);
	t6963c_damage_after_last_close(info);

	/* The console reads the mode under its own lock, which comes before the framebuffer's. */
	if (t6963c_mode_has_second_page(info)) {
		unlock_fb_info(info);
		console_lock();
		lock_fb_info(info);
		if (!fb->users)
			t6963c_mode_drop_second_page(info);
		console_unlock();
	}

	return 0;
}

ssize_t t6963c_file_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *ppos)
{
	u32 size = READ_ONCE(info->fix.smem_len);
	loff_t start = *ppos;
	ssize_t ret;

	if (start >= size)
		return fb_sys_write(info, buf, count, ppos);

	count = t6963c_clamp_count(count, start, size);
	ret = fb_sys_write(info, buf, count, ppos);

	/* Not by @ret: a write that fails may still have changed pixels. */
	t6963c_damage_bytes(info, start, count);

	return ret;
}

int t6963c_file_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct t6963c_fb *fb = info->par;

	WRITE_ONCE(fb->mapped, true);

	return fb_deferred_io_mmap(info, vma);
}

/* The chip does not tell when it scans, so a vsync is each multiple of the refresh period. */
static int t6963c_file_wait_for_vsync(struct t6963c_panel *panel)
{
	u32 period, phase;
	int ret;

	do {
		period = t6963c_panel_period_ns(panel);
		div_u64_rem(ktime_get_ns(), period, &phase);
		ret = wait_event_interruptible_hrtimeout(panel->wait,
							 t6963c_panel_period_ns(panel) != period,
							 ns_to_ktime(period - phase));
	} while (!ret);

	return ret == -ETIME ? 0 : ret;
}

/* Unlike fb_ioctl, this is called without the lock. */
int t6963c_file_compat_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	struct t6963c_fb *fb = info->par;

	return command == FBIO_WAITFORVSYNC ? t6963c_file_wait_for_vsync(fb->panel) : -ENOTTY;
}

/* Drops the framebuffer's lock to sleep, as others wait for it with the console lock held. */
int t6963c_file_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	int ret;

	unlock_fb_info(info);
	ret = t6963c_file_compat_ioctl(info, command, argument);
	lock_fb_info(info);

	return ret;
}
