// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vertical blanks, at refresh_hz.
 *
 * The chip tells nothing of its scan, so they come from a clock. As on a monitor
 * with a variable refresh rate, a frame that is late postpones the next one:
 *
 *   updates              ####         ####################
 *   vblanks   |        |        |        .               |        |
 *             |<------>| 1 / refresh_hz
 *
 * The count is worked out when it is asked for, so only waiting needs the timer.
 */

#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "../panel/panel.h"
#include "compat.h"
#include "vblank.h"

static struct t6963c_crtc *to_t6963c_crtc(struct drm_crtc *crtc)
{
	return container_of(crtc, struct t6963c_crtc, base);
}

/* Takes the lock, and counts the vblanks that have passed. Returns the flags for unlocking. */
static unsigned long t6963c_vblank_lock(struct t6963c_crtc *tcrtc)
	__acquires(&tcrtc->lock)
{
	u32 period = t6963c_panel_period_ns(tcrtc->panel);
	unsigned long flags;
	ktime_t now;
	u32 age;

	spin_lock_irqsave(&tcrtc->lock, flags);
	now = ktime_get();
	if (!tcrtc->held && !ktime_before(now, tcrtc->next)) {
		tcrtc->count += 1 + div_u64_rem(ktime_sub(now, tcrtc->next), period, &age);
		tcrtc->last = ktime_sub_ns(now, age);
		tcrtc->next = ktime_add_ns(tcrtc->last, period);
	}

	return flags;
}

u32 t6963c_vblank_count(struct drm_crtc *crtc)
{
	struct t6963c_crtc *tcrtc = to_t6963c_crtc(crtc);
	unsigned long flags = t6963c_vblank_lock(tcrtc);
	u32 count = tcrtc->count;

	spin_unlock_irqrestore(&tcrtc->lock, flags);

	return count;
}

bool t6963c_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	struct t6963c_crtc *tcrtc = to_t6963c_crtc(crtc);
	unsigned long flags = t6963c_vblank_lock(tcrtc);

	*time = tcrtc->last;
	spin_unlock_irqrestore(&tcrtc->lock, flags);

	return true;
}

/* Nothing disables the timer: DRM's locks forbid waiting for it, and it stops by itself. */
int t6963c_vblank_enable(struct drm_crtc *crtc)
{
	struct t6963c_crtc *tcrtc = to_t6963c_crtc(crtc);
	unsigned long flags = t6963c_vblank_lock(tcrtc);

	if (!tcrtc->held)
		hrtimer_start(&tcrtc->timer, tcrtc->next, HRTIMER_MODE_ABS);
	spin_unlock_irqrestore(&tcrtc->lock, flags);

	return 0;
}

static enum hrtimer_restart t6963c_vblank_expire(struct hrtimer *timer)
{
	struct t6963c_crtc *tcrtc = container_of(timer, struct t6963c_crtc, timer);

	if (drm_crtc_handle_vblank(&tcrtc->base))
		t6963c_vblank_enable(&tcrtc->base);
	wake_up_all(&tcrtc->panel->wait);

	return HRTIMER_NORESTART;
}

/* Call with the lock held. */
static void t6963c_vblank_schedule(struct t6963c_crtc *tcrtc)
{
	tcrtc->next = max(ktime_add_ns(tcrtc->last, t6963c_panel_period_ns(tcrtc->panel)),
			  ktime_get());
	hrtimer_start(&tcrtc->timer, tcrtc->next, HRTIMER_MODE_ABS);
}

/* Returns the count, which stays the same until the vblank is released. */
u32 t6963c_vblank_hold(struct drm_crtc *crtc)
{
	struct t6963c_crtc *tcrtc = to_t6963c_crtc(crtc);
	unsigned long flags = t6963c_vblank_lock(tcrtc);
	u32 count = tcrtc->count;

	tcrtc->held = true;
	spin_unlock_irqrestore(&tcrtc->lock, flags);

	return count;
}

/* The panel's wait queue is woken at the vblank that was held. */
void t6963c_vblank_release(struct drm_crtc *crtc)
{
	struct t6963c_crtc *tcrtc = to_t6963c_crtc(crtc);
	unsigned long flags = t6963c_vblank_lock(tcrtc);

	tcrtc->held = false;
	t6963c_vblank_schedule(tcrtc);
	spin_unlock_irqrestore(&tcrtc->lock, flags);
}

static int t6963c_vblank_limit_changed(struct notifier_block *block, unsigned long action,
				       void *data)
{
	struct t6963c_crtc *tcrtc = container_of(block, struct t6963c_crtc, limit_changed);
	unsigned long flags = t6963c_vblank_lock(tcrtc);

	t6963c_vblank_schedule(tcrtc);
	spin_unlock_irqrestore(&tcrtc->lock, flags);

	return NOTIFY_OK;
}

static void t6963c_vblank_cleanup(struct drm_device *drm, void *data)
{
	struct t6963c_crtc *tcrtc = data;

	blocking_notifier_chain_unregister(&tcrtc->panel->limit_changed, &tcrtc->limit_changed);
	hrtimer_cancel(&tcrtc->timer);
}

int drmm_t6963c_vblank_init(struct t6963c_crtc *tcrtc, struct t6963c_panel *panel)
{
	struct drm_device *drm = tcrtc->base.dev;
	int ret;

	tcrtc->panel = panel;
	spin_lock_init(&tcrtc->lock);
	hrtimer_setup(&tcrtc->timer, t6963c_vblank_expire, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	drm->max_vblank_count = U32_MAX;
	drm->vblank_disable_immediate = true;

	ret = drm_vblank_init(drm, 1);
	if (ret)
		return ret;

	tcrtc->limit_changed.notifier_call = t6963c_vblank_limit_changed;
	blocking_notifier_chain_register(&panel->limit_changed, &tcrtc->limit_changed);

	return drmm_add_action_or_reset(drm, t6963c_vblank_cleanup, tcrtc);
}
