/* SPDX-License-Identifier: GPL-2.0-only */
/* Vertical blanks, at the panel's pace. */
#ifndef T6963C_DRM_VBLANK_H
#define T6963C_DRM_VBLANK_H

#include <linux/hrtimer.h>
#include <linux/spinlock.h>

struct drm_crtc;

/**
 * struct t6963c_vblank - the CRTC's clock
 * @period: jiffies from one vblank to the next, which the canvas keeps up to date
 * @timer: expires at @next, while somebody waits
 * @lock: guards all that follows
 * @count: the vblanks up to @last
 * @last: when the latest that has been counted was
 * @next: when the one after it is due
 * @held: it is put off until an update is complete
 */
struct t6963c_vblank {
	unsigned long period;
	struct hrtimer timer;
	spinlock_t lock; /* taken after all of DRM's locks */
	u32 count;
	ktime_t last;
	ktime_t next;
	bool held;
};

int drmm_t6963c_vblank_init(struct drm_crtc *crtc);
int t6963c_vblank_enable(struct drm_crtc *crtc);
u32 t6963c_vblank_count(struct drm_crtc *crtc);
bool t6963c_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void t6963c_vblank_hold(struct drm_crtc *crtc);
void t6963c_vblank_release(struct drm_crtc *crtc);

#endif
