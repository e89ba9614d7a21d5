// SPDX-License-Identifier: GPL-2.0-only
/*
 * The update worker. A caller records its change and queues the worker, which
 * converts the active source and sends all that has changed in one update.
 * Only t6963c_update_when_due() obeys the rate limit, but every update counts in it.
 *
 * A transfer spins for tens of milliseconds. On a per-CPU queue all other work
 * would wait for it, such as a button's debounce, so the panel has its own queue.
 */

#include <linux/export.h>
#include <linux/vmalloc.h>

#include "panel.h"

static void t6963c_update_convert(struct t6963c_panel *panel)
{
	struct t6963c_pixels *buffer = &panel->active->buffer;
	struct t6963c_conversion conversion = {
		.dither = t6963c_panel_setting(panel, T6963C_SETTING_DITHER),
		.threshold = t6963c_panel_setting(panel, T6963C_SETTING_THRESHOLD),
		.inverted = t6963c_panel_setting(panel, T6963C_SETTING_INVERTED),
	};
	void *memory;

	/* This is twice the size of the picture, so it is allocated on first use. */
	if (T6963C_HAS_DITHER_AUTO && conversion.dither == T6963C_DITHER_AUTO && !buffer->scene) {
		memory = vzalloc(t6963c_scene_memory_size(buffer));
		if (memory)
			t6963c_scene_init(buffer, memory);
	}

	t6963c_dots_update(buffer, &conversion, panel->shadow.scroller.target);
}

static void t6963c_update(struct t6963c_panel *panel, bool with_picture)
{
	struct t6963c_timestamp start;
	bool picture, text;

	mutex_lock(&panel->bus_lock);
	mutex_lock(&panel->lock);
	start = t6963c_limit_now();
	picture = with_picture && t6963c_pixels_are_stale(&panel->active->buffer);
	if (picture)
		t6963c_update_convert(panel);
	text = memcmp(&panel->text, &panel->shadow.text, sizeof(panel->text));
	if (text)
		t6963c_shadow_set_text(&panel->shadow, &panel->text);
	mutex_unlock(&panel->lock);

	if (!t6963c_power_update(panel) && (picture || text))
		t6963c_transfer_changes(panel);

	mutex_lock(&panel->lock);
	t6963c_limit_charge(panel, start);
	mutex_unlock(&panel->lock);
	mutex_unlock(&panel->bus_lock);
}

/* Runs in the caller. A picture that is waiting for the rate limit goes on waiting. */
void t6963c_update_text_now(struct t6963c_panel *panel)
{
	t6963c_update(panel, false);
}

static void t6963c_update_now_work(struct work_struct *work)
{
	t6963c_update(container_of(work, struct t6963c_panel, update_now), true);
}

/* Only queues the worker, so it is safe in atomic context. */
void t6963c_update_now(struct t6963c_panel *panel)
{
	queue_work(panel->queue, &panel->update_now);
}

void t6963c_update_now_and_wait(struct t6963c_panel *panel)
{
	t6963c_update_now(panel);
	flush_work(&panel->update_now);
}
EXPORT_SYMBOL_GPL(t6963c_update_now_and_wait);

void t6963c_update_move_timer(struct t6963c_panel *panel)
{
	if (delayed_work_pending(&panel->update_when_due))
		mod_delayed_work(panel->queue, &panel->update_when_due,
				 t6963c_limit_delay(panel, panel->active->picture_time));
}

static void t6963c_update_when_due_work(struct work_struct *work)
{
	struct t6963c_panel *panel = container_of(work, struct t6963c_panel, update_when_due.work);

	wake_up_all(&panel->wait);
	t6963c_update(panel, true);

	/* An update that was queued meanwhile did not know the cost of this one. */
	mutex_lock(&panel->lock);
	t6963c_update_move_timer(panel);
	mutex_unlock(&panel->lock);
}

/* An update that is queued already keeps its time, so no caller can starve it. */
void t6963c_update_when_due(struct t6963c_panel *panel)
{
	mutex_lock(&panel->lock);
	queue_delayed_work(panel->queue, &panel->update_when_due,
			   t6963c_limit_delay(panel, panel->active->picture_time));
	mutex_unlock(&panel->lock);
}
EXPORT_SYMBOL_GPL(t6963c_update_when_due);

/* Two work items, so that moving the timer cannot delay an update that is needed now. */
void t6963c_update_init(struct t6963c_panel *panel)
{
	INIT_WORK(&panel->update_now, t6963c_update_now_work);
	INIT_DELAYED_WORK(&panel->update_when_due, t6963c_update_when_due_work);
}
