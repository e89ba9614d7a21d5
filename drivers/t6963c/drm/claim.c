// SPDX-License-Identifier: GPL-2.0-only
/*
 * The KMS device's claim on the glass.
 *
 *                     the master commits, or returns,
 *   +-------------+   with the CRTC enabled               +-----+
 *   | framebuffer | ------------------------------------> | KMS |  blanked while
 *   |             | <------------------------------------ |     |  the CRTC is
 *   +-------------+   the master goes, or a legacy        +-----+  not active
 *                     master disables the CRTC
 *
 * Opening the card makes a master, but takes nothing: programs do it to look.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/sched.h>

#include <drm/drm_file.h>

#include "claim.h"

static void t6963c_claim_raise(struct t6963c_claim *claim, bool raised)
{
	if (!claim->canvas || claim->raised == raised)
		return;

	claim->raised = raised;
	if (raised)
		t6963c_canvas_raise(claim->canvas);
	else
		t6963c_canvas_lower(claim->canvas);
}

static void t6963c_claim_blank(struct t6963c_claim *claim, bool blanked)
{
	if (!claim->canvas || claim->blanked == blanked)
		return;

	/* Only the backlight can fail, and a commit cannot. */
	claim->blanked = blanked;
	t6963c_canvas_blank(claim->canvas, blanked);
}

/* Sleeps until the next update is due. */
void t6963c_claim_wait(struct t6963c_claim *claim)
{
	unsigned long delay;

	mutex_lock(&claim->lock);
	delay = claim->canvas ? t6963c_canvas_delay(claim->canvas) : 0;
	mutex_unlock(&claim->lock);

	if (delay)
		schedule_timeout_killable(delay);
}

void t6963c_claim_draw(struct t6963c_claim *claim, const struct t6963c_frame *frame,
		       unsigned long *rows)
{
	mutex_lock(&claim->lock);
	if (claim->canvas)
		t6963c_canvas_draw(claim->canvas, frame, rows);
	mutex_unlock(&claim->lock);
}

static bool t6963c_claim_holds(const struct t6963c_claim *claim)
{
	if (!claim->master)
		return false;

	/* Atomic clients cannot set DPMS, and compositors disable the CRTC in its place. */
	return claim->enabled || (claim->raised && claim->master->atomic);
}

void t6963c_claim_set_crtc(struct t6963c_claim *claim, bool enabled, bool active)
{
	mutex_lock(&claim->lock);
	claim->enabled = enabled;
	if (t6963c_claim_holds(claim)) {
		t6963c_claim_blank(claim, !active);
		t6963c_claim_raise(claim, true);
	} else {
		/* In this order the framebuffer returns without a blink. */
		t6963c_claim_raise(claim, false);
		t6963c_claim_blank(claim, !active);
	}
	mutex_unlock(&claim->lock);
}

void t6963c_claim_set_master(struct t6963c_claim *claim, const struct drm_file *master,
			     bool returning)
{
	mutex_lock(&claim->lock);
	claim->master = master;
	t6963c_claim_raise(claim, returning && t6963c_claim_holds(claim));
	mutex_unlock(&claim->lock);
}

static void t6963c_claim_detach(void *data)
{
	struct t6963c_claim *claim = data;

	mutex_lock(&claim->lock);
	claim->canvas = NULL;
	mutex_unlock(&claim->lock);
}

/* @claim is zeroed. It may outlive @dev, as an open card does. @period is for the canvas. */
int devm_t6963c_claim_init(struct device *dev, struct t6963c_claim *claim,
			   struct t6963c_panel *panel, unsigned long *period)
{
	mutex_init(&claim->lock);

	claim->canvas = devm_t6963c_canvas_create(dev, panel, period);
	if (IS_ERR(claim->canvas))
		return PTR_ERR(claim->canvas);

	return devm_add_action_or_reset(dev, t6963c_claim_detach, claim);
}
