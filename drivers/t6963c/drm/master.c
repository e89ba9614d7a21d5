// SPDX-License-Identifier: GPL-2.0-only
/*
 * The DRM master and its CRTC decide which source is active.
 *
 *                     the master commits, or returns,
 *   +-------------+   with the CRTC enabled               +-----+
 *   | framebuffer | ------------------------------------> | KMS |  blanked while
 *   |             | <------------------------------------ |     |  the CRTC is
 *   +-------------+   the master goes, or a legacy        +-----+  not active
 *                     master disables the CRTC
 *
 * Opening the device makes a master, but changes nothing: programs open it to probe.
 */

#include <drm/drm_file.h>

#include "drv.h"

static bool t6963c_master_wants_panel(const struct t6963c_drm *tdrm)
{
	if (!tdrm->master)
		return false;

	/* Atomic clients cannot set DPMS, so compositors disable the CRTC instead. */
	return tdrm->enabled || (tdrm->master->atomic && t6963c_source_is_active(&tdrm->source));
}

/* For an active CRTC, the caller then queues the update. */
void t6963c_master_set_crtc(struct t6963c_drm *tdrm, bool enabled, bool active)
{
	struct t6963c_source *source = &tdrm->source;
	bool changed = false;

	mutex_lock(&tdrm->lock);
	tdrm->enabled = enabled;

	/* In this order, no update in between turns the display off for a moment. */
	if (!t6963c_master_wants_panel(tdrm))
		changed |= t6963c_source_set_active(source, false);
	changed |= t6963c_source_set_blanked(source, !active);
	if (t6963c_master_wants_panel(tdrm))
		changed |= t6963c_source_set_active(source, true);

	if (changed && !active)
		t6963c_update_now_and_wait(tdrm->source.panel);
	mutex_unlock(&tdrm->lock);
}

void t6963c_master_set(struct drm_device *drm, struct drm_file *file, bool new_master)
{
	struct t6963c_drm *tdrm = to_t6963c_drm(drm);

	mutex_lock(&tdrm->lock);
	tdrm->master = file;
	if (t6963c_source_set_active(&tdrm->source, !new_master && t6963c_master_wants_panel(tdrm)))
		t6963c_update_now_and_wait(tdrm->source.panel);
	mutex_unlock(&tdrm->lock);
}

void t6963c_master_drop(struct drm_device *drm, struct drm_file *file)
{
	t6963c_master_set(drm, NULL, false);
}
