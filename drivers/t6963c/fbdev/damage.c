// SPDX-License-Identifier: GPL-2.0-only
/*
 * Record which rows have been drawn, and send them when the rate limit allows.
 *
 * Drawing marks rows, and starts the timer of the deferred I/O work unless that
 * is running already. The work sends the marked rows whenever it runs, because
 * fsync() and the last close flush it, and it cannot tell them from its timer.
 * So the limit lies in the timer alone, which the work starts again itself:
 *
 *   drawing   x x x x x x x x x x x x x x
 *   timer     |-a-|--b--|---c---|--b--|---c---|--b--|---c---|
 *   work          ######        ######        ######        # no marks: idle
 *
 *   a  from idle: a short wait for the rest of the drawing
 *   b  held off, as the cost of the transfer is not known yet
 *   c  until the rate limit allows the next picture
 */

#include <linux/bitmap.h>

#include "fbdev.h"

/* For (a). Drawing through mmap() has no known end, and is given a refresh period instead. */
#define T6963C_FIRST_DELAY	msecs_to_jiffies(8)
/* For (b): longer than any transfer */
#define T6963C_HOLD_OFF		(3600UL * HZ)

static void t6963c_damage_mark_rows(struct fb_info *info, u32 first, u32 count)
{
	struct t6963c_fb *fb = info->par;
	u32 row, top = READ_ONCE(fb->top_row);

	/* Pixels before the mark; pairs with test_and_clear_bit() in t6963c_source_read(). */
	smp_mb__before_atomic();
	for (row = max(first, top); row < top + info->var.yres && row - first < count; row++)
		set_bit(row - top, fb->dirty);
}

static void t6963c_damage_mark_bytes(struct fb_info *info, u32 offset, u32 size)
{
	u32 stride = READ_ONCE(info->fix.line_length);
	u32 first = offset / stride;

	t6963c_damage_mark_rows(info, first, DIV_ROUND_UP(offset + size, stride) - first);
}

/* Safe in atomic context. With a @count of 0, it only gives fsync() a work to wait for. */
void t6963c_damage_rows(struct fb_info *info, u32 first, u32 count)
{
	t6963c_damage_mark_rows(info, first, count);
	schedule_delayed_work(&info->deferred_work, T6963C_FIRST_DELAY);
}

void t6963c_damage_bytes(struct fb_info *info, u32 offset, u32 size)
{
	t6963c_damage_mark_bytes(info, offset, size);
	schedule_delayed_work(&info->deferred_work, T6963C_FIRST_DELAY);
}

static void t6963c_damage_pages(struct fb_info *info, struct list_head *pagerefs)
{
	struct fb_deferred_io_pageref *pageref;

	list_for_each_entry(pageref, pagerefs, list)
		t6963c_damage_mark_bytes(info, pageref->offset, PAGE_SIZE);
}

/* Call with the panel's lock held until the timer is set, so that no new setting is missed. */
static unsigned long t6963c_damage_until_due(struct t6963c_panel *panel)
{
	return t6963c_limit_delay(panel,
				  panel->framebuffer.picture_time + t6963c_panel_period_ns(panel));
}

/* mod_delayed_work() could take back a run that fsync() has queued. This cannot. */
static void t6963c_damage_move_timer(struct fb_info *info, unsigned long delay)
{
	mod_timer_pending(&info->deferred_work.timer, jiffies + delay);
}

static void t6963c_damage_set_timer(struct fb_info *info, unsigned long delay)
{
	if (!schedule_delayed_work(&info->deferred_work, delay))
		t6963c_damage_move_timer(info, delay);
}

static int t6963c_damage_limit_changed(struct notifier_block *block, unsigned long action,
				       void *data)
{
	struct t6963c_fb *fb = container_of(block, struct t6963c_fb, limit_changed);

	WRITE_ONCE(fb->defio.delay, DIV_ROUND_UP(t6963c_panel_period_ns(fb->panel), TICK_NSEC));
	t6963c_damage_move_timer(fb->info, t6963c_damage_until_due(fb->panel));

	return NOTIFY_OK;
}

/* Before commit 33cd6ea9c067, which early 6.1 kernels lack, the last close cancels the work. */
void t6963c_damage_after_last_close(struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	mutex_lock(&fb->panel->lock);
	schedule_delayed_work(&info->deferred_work, t6963c_damage_until_due(fb->panel));
	mutex_unlock(&fb->panel->lock);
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
	struct t6963c_panel *panel = fb->panel;
	unsigned long delay;
	bool dirty;

	fb->collect_pages(work);
	dirty = !bitmap_empty(fb->dirty, T6963C_MAX_ROWS);
	if (dirty) {
		t6963c_damage_set_timer(info, T6963C_HOLD_OFF);
		t6963c_source_draw(&panel->framebuffer, &fb->frame, fb->dirty);
		if (t6963c_source_is_active(&panel->framebuffer))
			t6963c_update_now(panel);
	}
	/* Also without drawing, so that fsync() waits for a change of blanking. */
	flush_work(&panel->update_now);

	mutex_lock(&panel->lock);
	delay = t6963c_damage_until_due(panel);
	if (dirty || delay)
		t6963c_damage_set_timer(info, delay);
	mutex_unlock(&panel->lock);
}

int t6963c_damage_init(struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;
	int ret;

	fb->defio.delay = DIV_ROUND_UP(t6963c_panel_period_ns(fb->panel), TICK_NSEC);
	fb->defio.deferred_io = t6963c_damage_pages;
	info->fbdefio = &fb->defio;
	ret = fb_deferred_io_init(info);
	if (ret)
		return ret;

	fb->collect_pages = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, t6963c_damage_work);

	fb->limit_changed.notifier_call = t6963c_damage_limit_changed;
	blocking_notifier_chain_register(&fb->panel->limit_changed, &fb->limit_changed);

	return 0;
}

void t6963c_damage_cleanup(struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	blocking_notifier_chain_unregister(&fb->panel->limit_changed, &fb->limit_changed);
	cancel_delayed_work_sync(&info->deferred_work);
	fb_deferred_io_cleanup(info);
}
