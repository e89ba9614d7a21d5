// SPDX-License-Identifier: GPL-2.0-only
/*
 * Note what has been drawn, and hand it to the panel when that is due.
 *
 * Drawing only marks rows as dirty. The deferred I/O work hands them to the sender
 * and sleeps until they are in the chip, so fsync(), which flushes that work, does too.
 */

#include <linux/bitmap.h>

#include "damage.h"
#include "framebuffer.h"

static void t6963c_damage_mark_rows(struct fb_info *info, u32 first, u32 count)
{
	struct t6963c_fb *fb = info->par;
	u32 row, top = READ_ONCE(fb->top_row);

	/* The pixels before the mark; pairs with test_and_clear_bit() in the panel. */
	smp_mb__before_atomic();
	for (row = max(first, top); row < top + info->var.yres && row - first < count; row++)
		set_bit(row - top, fb->dirty);
}

static void t6963c_damage_mark_bytes(struct fb_info *info, u32 offset, u32 size)
{
	u32 first = offset / info->fix.line_length;
	u32 end = DIV_ROUND_UP(offset + size, info->fix.line_length);

	t6963c_damage_mark_rows(info, first, end - first);
}

static void t6963c_damage_schedule(struct fb_info *info)
{
	schedule_delayed_work(&info->deferred_work, READ_ONCE(info->fbdefio->delay));
}

/* Safe in atomic context. */
void t6963c_damage_rows(struct fb_info *info, u32 first, u32 count)
{
	t6963c_damage_mark_rows(info, first, count);
	t6963c_damage_schedule(info);
}

void t6963c_damage_bytes(struct fb_info *info, u32 offset, u32 size)
{
	t6963c_damage_mark_bytes(info, offset, size);
	t6963c_damage_schedule(info);
}

static void t6963c_damage_pages(struct fb_info *info, struct list_head *pagerefs)
{
	struct fb_deferred_io_pageref *pageref;

	list_for_each_entry(pageref, pagerefs, list)
		t6963c_damage_mark_bytes(info, pageref->offset, PAGE_SIZE);
}

/* Returns the jiffies for which more drawing would exceed cpu_percent. */
unsigned long t6963c_damage_rest(struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	return t6963c_jiffies_until(atomic64_read(&fb->rested));
}

/*
 * The work cannot tell its timer from an fsync(), so it always sends. But drawing
 * leaves a pending work alone: scheduling it first holds drawing back.
 */
static void t6963c_damage_hold_back(struct fb_info *info)
{
	unsigned long rest = t6963c_damage_rest(info);

	if (rest > READ_ONCE(info->fbdefio->delay))
		schedule_delayed_work(&info->deferred_work, rest);
}

/*
 * The core calls deferred_io under a mutex that page faults need, and fsync()
 * waits for no work but the core's. Wrapping that work puts the transfer inside
 * the wait and outside the mutex.
 */
static void t6963c_damage_work(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct t6963c_fb *fb = info->par;

	/* This update's cost is not known yet. If drawing goes on, the next turn pays it. */
	t6963c_damage_hold_back(info);
	fb->collect_pages(work);

	mutex_lock(&fb->canvas_lock);
	if (fb->canvas && !bitmap_empty(fb->dirty, T6963C_MAX_ROWS))
		atomic64_set(&fb->rested, t6963c_canvas_draw(fb->canvas, &fb->frame, fb->dirty));
	mutex_unlock(&fb->canvas_lock);

	t6963c_damage_hold_back(info);
}

int t6963c_damage_init(struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;
	int ret;

	fb->defio.deferred_io = t6963c_damage_pages;
	info->fbdefio = &fb->defio;
	ret = fb_deferred_io_init(info);
	if (ret)
		return ret;

	fb->collect_pages = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, t6963c_damage_work);

	return 0;
}

void t6963c_damage_cleanup(struct fb_info *info)
{
	cancel_delayed_work_sync(&info->deferred_work);
	fb_deferred_io_cleanup(info);
}
