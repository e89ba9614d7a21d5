/* SPDX-License-Identifier: GPL-2.0-only */
/* A card and its mode-setting objects. */
#ifndef T6963C_DRM_PIPELINE_H
#define T6963C_DRM_PIPELINE_H

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "claim.h"
#include "vblank.h"

struct t6963c_card {
	struct drm_device drm;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct t6963c_claim claim;
	struct t6963c_vblank vblank;
};

static inline struct t6963c_card *to_t6963c_card(struct drm_device *drm)
{
	return container_of(drm, struct t6963c_card, drm);
}

int t6963c_pipeline_init(struct t6963c_card *card, const struct t6963c_layout *layout);

#endif
