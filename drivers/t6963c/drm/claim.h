/* SPDX-License-Identifier: GPL-2.0-only */
/* The KMS device's claim on the glass. */
#ifndef T6963C_DRM_CLAIM_H
#define T6963C_DRM_CLAIM_H

#include <linux/mutex.h>

#include "../panel/canvas.h"

struct drm_file;

/**
 * struct t6963c_claim - the KMS device's claim on the glass
 * @lock: guards all that follows
 * @canvas: the way to the panel, or NULL once the device is gone
 * @master: the client that may set modes, or NULL
 * @enabled: the CRTC has a mode
 * @blanked: the canvas is blanked
 * @raised: the canvas is above the framebuffer's
 */
struct t6963c_claim {
	struct mutex lock; /* taken after DRM's locks, and before the panel's */
	struct t6963c_canvas *canvas;
	const struct drm_file *master;
	bool enabled;
	bool blanked;
	bool raised;
};

int devm_t6963c_claim_init(struct device *dev, struct t6963c_claim *claim,
			   struct t6963c_panel *panel, unsigned long *period);
void t6963c_claim_wait(struct t6963c_claim *claim);
void t6963c_claim_draw(struct t6963c_claim *claim, const struct t6963c_frame *frame,
		       unsigned long *rows);
void t6963c_claim_set_crtc(struct t6963c_claim *claim, bool enabled, bool active);
void t6963c_claim_set_master(struct t6963c_claim *claim, const struct drm_file *master,
			     bool returning);

#endif
