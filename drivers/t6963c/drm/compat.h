/* SPDX-License-Identifier: GPL-2.0-only */
/* All differences in DRM between the supported kernels, 6.1 and later. */
#ifndef T6963C_DRM_COMPAT_H
#define T6963C_DRM_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/version.h>

#include <drm/drm_crtc.h>

/* struct drm_atomic_state, which later kernels call struct drm_atomic_commit */
#define t6963c_atomic_commit typeof(*((struct drm_crtc_state *)NULL)->state)

/* Older kernels warn of a driver without a date, and newer ones lack the field. */
#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < 14
#define T6963C_DRM_DATE		.date = "0",
#else
#define T6963C_DRM_DATE
#endif

/* A macro, as a stable kernel may have gained the function */
#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < 13
static inline void t6963c_hrtimer_setup(struct hrtimer *timer,
					enum hrtimer_restart (*function)(struct hrtimer *),
					clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup t6963c_hrtimer_setup
#endif

#endif
