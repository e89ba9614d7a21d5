// SPDX-License-Identifier: GPL-2.0-only
/* A panel's settings, and what a change to each takes. */

#include "internal.h"

/* At the old pace, bytes may have been lost or gone astray. */
static int t6963c_settings_apply_clock(struct t6963c_panel *panel, void *unused)
{
	t6963c_layout_set_clock(&panel->layout, t6963c_settings_get(panel, T6963C_SETTING_CLOCK));
	if (panel->started)
		t6963c_sender_start(panel);

	return 0;
}

static const t6963c_job_t t6963c_settings_jobs[T6963C_SETTINGS] = {
	[T6963C_SETTING_DITHER] = t6963c_canvas_redraw,
	[T6963C_SETTING_THRESHOLD] = t6963c_canvas_redraw,
	[T6963C_SETTING_INVERTED] = t6963c_canvas_redraw,
	[T6963C_SETTING_REFRESH_HZ] = t6963c_canvas_share_period,
	[T6963C_SETTING_CLOCK] = t6963c_settings_apply_clock,
};

u32 t6963c_settings_get(const struct t6963c_panel *panel, enum t6963c_setting setting)
{
	return READ_ONCE(panel->settings[setting]);
}

/* The caller has checked @value. */
void t6963c_settings_set(struct t6963c_panel *panel, enum t6963c_setting setting, u32 value)
{
	WRITE_ONCE(panel->settings[setting], value);
	if (t6963c_settings_jobs[setting])
		t6963c_sender_call(panel, t6963c_settings_jobs[setting], NULL);
}
