// SPDX-License-Identifier: GPL-2.0-only
/* What a program does with its open file. */

#include <linux/jiffies.h>
#include <linux/sched/signal.h>

#include "damage.h"
#include "file.h"
#include "flip.h"
#include "framebuffer.h"

/* No longer than a monitor's driver holds the framebuffer's lock for a sync */
#define T6963C_LONGEST_WAIT	(HZ / 60UL)

int t6963c_file_open(struct fb_info *info, int user)
{
	struct t6963c_fb *fb = info->par;

	if (user)
		fb->users++;

	return 0;
}

int t6963c_file_release(struct fb_info *info, int user)
{
	struct t6963c_fb *fb = info->par;

	if (!user || --fb->users)
		return 0;

	WRITE_ONCE(fb->mapped, false);
	WRITE_ONCE(fb->closed, true);
	t6963c_flip_end(info);

	return 0;
}

/*
 * The last close sends at once, so a loop of open, draw and close would escape
 * cpu_percent. Its drawing waits, and not open(), which holds the framebuffer's lock.
 */
static int t6963c_file_wait_turn(struct t6963c_fb *fb)
{
	unsigned long rest = READ_ONCE(fb->closed) ? t6963c_damage_rest(fb->info) : 0;

	if (rest && schedule_timeout_killable(rest))
		return -EINTR;

	WRITE_ONCE(fb->closed, false);

	return 0;
}

ssize_t t6963c_file_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *ppos)
{
	loff_t start = *ppos;
	ssize_t ret;

	ret = t6963c_file_wait_turn(info->par);
	if (ret)
		return ret;

	if (start >= info->fix.smem_len)
		return fb_sys_write(info, buf, count, ppos);

	/* Linux 6.1 would write as much as fits, and then report an error. */
	count = min_t(size_t, count, info->fix.smem_len - start);
	ret = fb_sys_write(info, buf, count, ppos);

	/* Not by @ret: a write that fails may still have changed pixels. */
	t6963c_damage_bytes(info, start, count);

	return ret;
}

int t6963c_file_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct t6963c_fb *fb = info->par;

	WRITE_ONCE(fb->mapped, true);

	return t6963c_file_wait_turn(fb) ?: fb_deferred_io_mmap(info, vma);
}

/* The chip does not tell when it scans, so the sync is a beat at refresh_hz. */
int t6963c_file_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	unsigned long period = READ_ONCE(info->fbdefio->delay), now = jiffies;
	unsigned long left = period - now % period;

	if (command != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	if (schedule_timeout_interruptible(min(left, T6963C_LONGEST_WAIT)))
		return -ERESTARTSYS;

	/* A beat can be a second, and others wait for that lock with the console's held. */
	return time_before(jiffies, now + left) ? restart_syscall() : 0;
}
