/* SPDX-License-Identifier: GPL-2.0-only */
/* A CRTC whose vertical blanks come from a clock. */
#ifndef T6963C_DRM_VBLANK_H
#define T6963C_DRM_VBLANK_H

#include <linux/hrtimer.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>

#include <drm/drm_crtc.h>

struct t6963c_panel;

/**
 * struct t6963c_crtc - a CRTC and its clock
 * @base: the DRM core's side of it
 * @panel: has the refresh period
 * @limit_changed: moves @next for a new period
 * @timer: expires at @next, while somebody waits
 * @lock: guards all that follows
 * @count: the vblanks up to @last
 * @last: when the latest that has been counted was
 * @next: when the one after it is due
 * @held: that vblank is postponed until a transfer is complete
 */
struct t6963c_crtc {
	struct drm_crtc base;
	struct t6963c_panel *panel;
	struct notifier_block limit_changed;
	struct hrtimer timer;
	spinlock_t lock; /* taken after all of DRM's locks */
	u32 count;
	ktime_t last;
	ktime_t next;
	bool held;
};

int drmm_t6963c_vblank_init(struct t6963c_crtc *tcrtc, struct t6963c_panel *panel);
int t6963c_vblank_enable(struct drm_crtc *crtc);
u32 t6963c_vblank_count(struct drm_crtc *crtc);
bool t6963c_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
u32 t6963c_vblank_hold(struct drm_crtc *crtc);
void t6963c_vblank_release(struct drm_crtc *crtc);

#endif
