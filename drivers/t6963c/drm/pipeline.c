// SPDX-License-Identifier: GPL-2.0-only
/*
 * plane -> CRTC -> encoder -> connector, with one mode.
 *
 * A commit copies the damage, queues an update, and completes its flip at the
 * vblank after that update. A signal ends the wait for the rate limit, so the commit
 * completes at the next vblank. The update still follows when it is due.
 */

#include <linux/bitmap.h>
#include <linux/dma-direction.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "compat.h"
#include "drv.h"

/* Nominal, as flips set the rate. Compositors would add the wait of a slow mode to it. */
#define T6963C_MODE_HZ		60
/* Timings have no effect, so any that a monitor might have are taken. */
#define T6963C_MAX_MODE_HZ	1000
/* Enough for a buffer that also spans a desktop's screens */
#define T6963C_MAX_BUFFER_SIDE	8192

/* A source reads pixels in the CPU's byte order. Premultiplied alpha changes nothing on black. */
static const u32 t6963c_formats[] = {
	DRM_FORMAT_HOST_XRGB8888, DRM_FORMAT_HOST_ARGB8888, DRM_FORMAT_HOST_RGB565,
};

static const u64 t6963c_modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };

static int t6963c_plane_check(struct drm_plane *plane, t6963c_atomic_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	const struct drm_framebuffer *fb = state->fb;
	struct drm_crtc_state *crtc_state = NULL;
	int ret;

	if (fb && !IS_ALIGNED(fb->pitches[0] | fb->offsets[0], fb->format->cpp[0])) {
		drm_dbg_kms(plane->dev, "pitch and offset must be whole pixels\n");
		return -EINVAL;
	}

	if (state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(commit, state->crtc);

	ret = drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING, false, false);
	if (!ret && fb && !state->visible) {
		drm_dbg_kms(plane->dev, "the plane must cover the mode\n");
		return -EINVAL;
	}

	return ret;
}

/* The clipped source is of the mode's size, so its rows are the panel's. */
static void t6963c_plane_draw(struct drm_plane_state *old_state, struct drm_plane_state *state)
{
	struct drm_framebuffer *fb = state->fb;
	struct t6963c_frame frame = {
		.pixels = to_drm_shadow_plane_state(state)->data[0].vaddr,
		.stride = fb->pitches[0],
		.bpp = fb->format->cpp[0] * BITS_PER_BYTE,
	};
	DECLARE_BITMAP(rows, T6963C_MAX_ROWS) = { };
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect source, clip;
	int ret;

	drm_rect_fp_to_int(&source, &state->src);
	frame.pixels += source.y1 * frame.stride + source.x1 * fb->format->cpp[0];

	drm_atomic_helper_damage_iter_init(&iter, old_state, state);
	drm_atomic_for_each_plane_damage(&iter, &clip)
		if (drm_rect_intersect(&clip, &source))
			bitmap_set(rows, clip.y1 - source.y1, drm_rect_height(&clip));

	ret = drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE);
	if (ret) {
		drm_err_ratelimited(fb->dev, "cannot read an imported buffer: %d\n", ret);
		return;
	}

	t6963c_source_draw(&to_t6963c_drm(fb->dev)->source, &frame, rows);
	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
}

static void t6963c_plane_update(struct drm_plane *plane, t6963c_atomic_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);

	/* Waking the CRTC is a mode set, which damages the whole plane. */
	if (!state->visible || !drm_atomic_get_new_crtc_state(commit, state->crtc)->active)
		return;

	t6963c_plane_draw(drm_atomic_get_old_plane_state(commit, plane), state);
}

static const struct drm_plane_helper_funcs t6963c_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = t6963c_plane_check,
	.atomic_update = t6963c_plane_update,
};

static const struct drm_plane_funcs t6963c_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static enum drm_mode_status t6963c_crtc_mode_valid(struct drm_crtc *crtc,
						   const struct drm_display_mode *mode)
{
	int hz = drm_mode_vrefresh(mode);

	/* Some of these would also change the size that the plane must cover. */
	if (mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN | DRM_MODE_FLAG_3D_MASK))
		return MODE_BAD;

	if (hz < 1 || hz > T6963C_MAX_MODE_HZ)
		return MODE_VSYNC;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_t6963c_drm(crtc->dev)->mode);
}

static int t6963c_crtc_check(struct drm_crtc *crtc, t6963c_atomic_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	if (state->active && !state->plane_mask) {
		drm_dbg_kms(crtc->dev, "an active CRTC needs its plane\n");
		return -EINVAL;
	}

	/* The commit waits for the vblank itself, so the helper may send the event at once. */
	state->no_vblank = true;

	/* A flip that does not name the plane still counts as a picture. */
	return drm_atomic_add_affected_planes(commit, crtc);
}

static void t6963c_crtc_wait_for_flip(struct t6963c_drm *tdrm)
{
	struct t6963c_panel *panel = tdrm->source.panel;
	struct drm_crtc *crtc = &tdrm->crtc.base;
	u32 count;

	t6963c_update_when_due(panel);
	wait_event_interruptible(panel->wait, !delayed_work_pending(&panel->update_when_due) ||
				 atomic_read(&tdrm->no_wait));

	count = t6963c_vblank_hold(crtc);
	flush_work(&panel->update_when_due.work);
	t6963c_vblank_release(crtc);

	/* Not interruptible, or a program with a timer would copy pictures at that timer's rate. */
	wait_event_killable(panel->wait, t6963c_vblank_count(crtc) != count ||
			    atomic_read(&tdrm->no_wait));
	drm_crtc_accurate_vblank_count(crtc);
}

/* Follows the plane's update, so the picture is complete before its source becomes active. */
static void t6963c_crtc_flush(struct drm_crtc *crtc, t6963c_atomic_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);
	struct t6963c_drm *tdrm = to_t6963c_drm(crtc->dev);

	t6963c_master_set_crtc(tdrm, state->enable, state->active);
	if (state->active)
		t6963c_crtc_wait_for_flip(tdrm);
}

static void t6963c_crtc_enable(struct drm_crtc *crtc, t6963c_atomic_commit *commit)
{
	drm_crtc_vblank_on(crtc);
}

static void t6963c_crtc_disable(struct drm_crtc *crtc, t6963c_atomic_commit *commit)
{
	drm_crtc_vblank_off(crtc);
}

static const struct drm_crtc_helper_funcs t6963c_crtc_helper_funcs = {
	.mode_valid = t6963c_crtc_mode_valid,
	.atomic_check = t6963c_crtc_check,
	.atomic_flush = t6963c_crtc_flush,
	.atomic_enable = t6963c_crtc_enable,
	.atomic_disable = t6963c_crtc_disable,
};

static const struct drm_crtc_funcs t6963c_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = t6963c_vblank_enable,
	.get_vblank_counter = t6963c_vblank_count,
	.get_vblank_timestamp = t6963c_vblank_timestamp,
	.destroy = drm_crtc_cleanup,
};

static int t6963c_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_t6963c_drm(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs t6963c_connector_helper_funcs = {
	.get_modes = t6963c_connector_get_modes,
};

static const struct drm_connector_funcs t6963c_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
	.destroy = drm_connector_cleanup,
};

/* Ends the wait of each commit, until no_wait is decremented again. */
void t6963c_pipeline_stop_waiting(struct t6963c_drm *tdrm)
{
	atomic_inc(&tdrm->no_wait);
	wake_up_all(&tdrm->source.panel->wait);
}

/* A queued flip waits in a worker. That must not delay the exit of a client that is killed. */
static int t6963c_commit(struct drm_device *drm, t6963c_atomic_commit *commit, bool nonblock)
{
	struct t6963c_drm *tdrm = to_t6963c_drm(drm);
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, &tdrm->crtc.base);
	bool disables = state && !state->active;
	int ret;

	if (disables)
		t6963c_pipeline_stop_waiting(tdrm);

	ret = drm_atomic_helper_commit(drm, commit, nonblock);

	if (disables)
		atomic_dec(&tdrm->no_wait);

	return ret;
}

static const struct drm_mode_config_funcs t6963c_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = t6963c_commit,
};

/*
 * The default would wait for a second vblank, and for no more than 100 ms. It also reads
 * the new state after hw_done, when the next commit may already have freed it.
 */
static void t6963c_commit_tail(t6963c_atomic_commit *commit)
{
	drm_atomic_helper_commit_modeset_disables(commit->dev, commit);
	drm_atomic_helper_commit_planes(commit->dev, commit, 0);
	drm_atomic_helper_commit_modeset_enables(commit->dev, commit);
	drm_atomic_helper_cleanup_planes(commit->dev, commit);
	drm_atomic_helper_fake_vblank(commit);
	drm_atomic_helper_commit_hw_done(commit);
}

static const struct drm_mode_config_helper_funcs t6963c_mode_config_helper_funcs = {
	.atomic_commit_tail = t6963c_commit_tail,
};

static struct drm_display_mode t6963c_mode(const struct t6963c_layout *layout)
{
	unsigned int width = t6963c_logical_width(layout), height = t6963c_logical_height(layout);
	struct drm_display_mode mode = {
		DRM_SIMPLE_MODE(width, height, layout->config.width_mm, layout->config.height_mm)
	};

	mode.clock = DIV_ROUND_UP(width * height * T6963C_MODE_HZ, 1000);
	if (layout->config.rotation % 180)
		swap(mode.width_mm, mode.height_mm);

	return mode;
}

static int t6963c_pipeline_add_objects(struct t6963c_drm *tdrm)
{
	struct drm_device *drm = &tdrm->drm;
	int ret;

	ret = drm_universal_plane_init(drm, &tdrm->plane, 0, &t6963c_plane_funcs, t6963c_formats,
				       ARRAY_SIZE(t6963c_formats), t6963c_modifiers,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&tdrm->plane, &t6963c_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&tdrm->plane);

	ret = drm_plane_create_blend_mode_property(&tdrm->plane, BIT(DRM_MODE_BLEND_PREMULTI));
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(drm, &tdrm->crtc.base, &tdrm->plane, NULL,
					&t6963c_crtc_funcs, NULL);
	if (ret)
		return ret;

	drm_crtc_helper_add(&tdrm->crtc.base, &t6963c_crtc_helper_funcs);

	ret = drmm_encoder_init(drm, &tdrm->encoder, NULL, DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;

	tdrm->encoder.possible_crtcs = drm_crtc_mask(&tdrm->crtc.base);

	ret = drm_connector_init(drm, &tdrm->connector, &t6963c_connector_funcs,
				 DRM_MODE_CONNECTOR_Unknown);
	if (ret)
		return ret;

	drm_connector_helper_add(&tdrm->connector, &t6963c_connector_helper_funcs);

	return drm_connector_attach_encoder(&tdrm->connector, &tdrm->encoder);
}

int t6963c_pipeline_init(struct t6963c_drm *tdrm)
{
	struct t6963c_panel *panel = tdrm->source.panel;
	struct drm_mode_config *config = &tdrm->drm.mode_config;
	int ret;

	ret = drmm_mode_config_init(&tdrm->drm);
	if (ret)
		return ret;

	tdrm->mode = t6963c_mode(&panel->layout);
	config->min_width = 1;
	config->max_width = T6963C_MAX_BUFFER_SIDE;
	config->min_height = 1;
	config->max_height = T6963C_MAX_BUFFER_SIDE;
	config->preferred_depth = 24;
	config->quirk_addfb_prefer_host_byte_order = true;
	config->funcs = &t6963c_mode_config_funcs;
	config->helper_private = &t6963c_mode_config_helper_funcs;

	ret = t6963c_pipeline_add_objects(tdrm);
	if (ret)
		return ret;

	ret = drmm_t6963c_vblank_init(&tdrm->crtc, panel);
	if (ret)
		return ret;

	/* This allocates the states, and does not tell of failure. */
	drm_mode_config_reset(&tdrm->drm);
	if (!tdrm->plane.state || !tdrm->crtc.base.state || !tdrm->connector.state)
		return -ENOMEM;

	/* Not every program has the connector probed before it looks. */
	mutex_lock(&config->mutex);
	ret = drm_helper_probe_single_connector_modes(&tdrm->connector, 0, 0);
	mutex_unlock(&config->mutex);

	return ret ? 0 : -ENOMEM;
}
