// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vertical blanks, at the panel's pace.
 *
 * The chip tells nothing of its scan, so they come from a clock. As on a monitor
 * with a variable refresh rate, a frame that is late puts the next one off:
 *
 *   updates              ####         ####################
 *   vblanks   |        |        |        .               |        |
 *             |<------>| 1 / refresh_hz
 *
 * The count is worked out when it is asked for, so only waiting needs the timer.
 */

#include <linux/jiffies.h>
#include <linux/math64.h>
#include <linux/sched/signal.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "compat.h"
#include "pipeline.h"

static struct t6963c_vblank *to_t6963c_vblank(struct drm_crtc *crtc)
{
	return &to_t6963c_card(crtc->dev)->vblank;
}

/* Takes the lock, and counts the vblanks that have passed. Returns the flags for unlocking. */
static unsigned long t6963c_vblank_lock(struct t6963c_vblank *vblank)
	__acquires(&vblank->lock)
{
	u32 period = jiffies_to_nsecs(READ_ONCE(vblank->period));
	unsigned long flags;
	ktime_t now;
	u32 age;

	spin_lock_irqsave(&vblank->lock, flags);
	now = ktime_get();
	if (!vblank->held && !ktime_before(now, vblank->next)) {
		vblank->count += 1 + div_u64_rem(ktime_sub(now, vblank->next), period, &age);
		vblank->last = ktime_sub_ns(now, age);
		vblank->next = ktime_add_ns(vblank->last, period);
	}

	return flags;
}

u32 t6963c_vblank_count(struct drm_crtc *crtc)
{
	struct t6963c_vblank *vblank = to_t6963c_vblank(crtc);
	unsigned long flags = t6963c_vblank_lock(vblank);
	u32 count = vblank->count;

	spin_unlock_irqrestore(&vblank->lock, flags);

	return count;
}

bool t6963c_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	struct t6963c_vblank *vblank = to_t6963c_vblank(crtc);
	unsigned long flags = t6963c_vblank_lock(vblank);

	*time = vblank->last;
	spin_unlock_irqrestore(&vblank->lock, flags);

	return true;
}

/* Nothing disables the timer: DRM's locks forbid waiting for it, and it stops by itself. */
int t6963c_vblank_enable(struct drm_crtc *crtc)
{
	struct t6963c_vblank *vblank = to_t6963c_vblank(crtc);
	unsigned long flags = t6963c_vblank_lock(vblank);

	if (!vblank->held)
		hrtimer_start(&vblank->timer, vblank->next, HRTIMER_MODE_ABS);
	spin_unlock_irqrestore(&vblank->lock, flags);

	return 0;
}

static void t6963c_vblank_signal(struct drm_crtc *crtc)
{
	if (drm_crtc_handle_vblank(crtc))
		t6963c_vblank_enable(crtc);
}

static enum hrtimer_restart t6963c_vblank_expire(struct hrtimer *timer)
{
	t6963c_vblank_signal(&container_of(timer, struct t6963c_card, vblank.timer)->crtc);

	return HRTIMER_NORESTART;
}

void t6963c_vblank_hold(struct drm_crtc *crtc)
{
	struct t6963c_vblank *vblank = to_t6963c_vblank(crtc);
	unsigned long flags = t6963c_vblank_lock(vblank);

	vblank->held = true;
	spin_unlock_irqrestore(&vblank->lock, flags);
}

/* Sleeps until the vblank that was held, and has DRM count it. */
void t6963c_vblank_release(struct drm_crtc *crtc)
{
	struct t6963c_vblank *vblank = to_t6963c_vblank(crtc);
	unsigned long flags = t6963c_vblank_lock(vblank);
	ktime_t due = max(vblank->next, ktime_get());

	vblank->next = due;
	vblank->held = false;
	spin_unlock_irqrestore(&vblank->lock, flags);

	do
		set_current_state(TASK_KILLABLE);
	while (schedule_hrtimeout(&due, HRTIMER_MODE_ABS) && !fatal_signal_pending(current));

	drm_crtc_accurate_vblank_count(crtc);
	t6963c_vblank_signal(crtc);
}

static void t6963c_vblank_cancel(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

/* The period is already set. */
int drmm_t6963c_vblank_init(struct drm_crtc *crtc)
{
	struct t6963c_vblank *vblank = to_t6963c_vblank(crtc);
	struct drm_device *drm = crtc->dev;

	spin_lock_init(&vblank->lock);
	hrtimer_setup(&vblank->timer, t6963c_vblank_expire, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	drm->max_vblank_count = U32_MAX;
	drm->vblank_disable_immediate = true;

	return drm_vblank_init(drm, 1) ?:
	       drmm_add_action_or_reset(drm, t6963c_vblank_cancel, &vblank->timer);
}
