/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel, as the front ends and sysfs see it.
 *
 *   source.c --+                        limit.c: when
 *              +--> update.c -------+
 *   panel.c ---+    the worker      +--> power.c --> transfer.c --> the chip
 *   text, settings
 *
 * A panel is reference counted, because an open file can outlive the device.
 * Unbinding powers the panel off, and from then on updates reach no hardware.
 */
#ifndef T6963C_PANEL_H
#define T6963C_PANEL_H

#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../convert/convert.h"
#include "../update/shadow.h"

struct device;
struct t6963c_panel;

/* What a user can change while the panel runs; the ABI file describes each. */
enum t6963c_setting {
	T6963C_SETTING_DITHER,
	T6963C_SETTING_THRESHOLD,
	T6963C_SETTING_INVERTED,
	T6963C_SETTING_REFRESH_HZ,
	T6963C_SETTING_CPU_PERCENT,
	T6963C_SETTING_CLOCK,
	T6963C_SETTINGS
};

/**
 * struct t6963c_frame - a front end's pixels, of the panel's logical size
 * @pixels: the first row
 * @stride: bytes from one row to the next
 * @bpp: 32 for XRGB8888, 16 for RGB565, or 1 with the leftmost pixel in bit 0
 * @lock: if not NULL, is held while the members above and the pixels are read
 */
struct t6963c_frame {
	const void *pixels;
	unsigned int stride;
	unsigned int bpp;
	struct mutex *lock; /* taken after the panel's */
};

/**
 * struct t6963c_source - a front end's picture
 * @panel: the panel that shows it, while it is the active source
 * @buffer: the picture
 * @picture_time: when refresh_hz allowed, or will allow, the latest picture
 * @blanked: the display is off while this source is active
 */
struct t6963c_source {
	struct t6963c_panel *panel;
	struct t6963c_pixels buffer;
	ktime_t picture_time;
	bool blanked;
};

/**
 * struct t6963c_limit - the CPU time that updates have taken
 * @carried_ns: the copying of the latest picture, which counts towards the next update
 * @last_update: when the last update began
 * @cost_ns: its cost, and what was left of earlier costs at that time
 * @peak_ns: the highest cost of one update since nothing was left
 */
struct t6963c_limit {
	u64 carried_ns;
	ktime_t last_update;
	u64 cost_ns;
	u64 peak_ns;
};

/* The start of some work: on the clock, and in its task's CPU time */
struct t6963c_timestamp {
	ktime_t time;
	u64 cpu_ns;
};

/**
 * struct t6963c_recovery - the scrub of a working chip, and the retries of a failed one
 * @work: the next slice of a scrub, or the next retry
 * @scrub_ms_changed: is called for a new scrub_ms
 * @log_limit: keeps a loose cable from filling the log
 * @scrub_start: when the scrub that is in progress began, or 0
 * @scrub_until: a slice of a scrub may last until then
 * @retry_ms: the delay before the next retry, or 0 if the last transfer succeeded
 * @errors: transfers that failed
 * @recoveries: times that the panel came back
 */
struct t6963c_recovery {
	struct delayed_work work;
	struct notifier_block scrub_ms_changed;
	struct ratelimit_state log_limit;
	ktime_t scrub_start;
	ktime_t scrub_until;
	unsigned int retry_ms;
	unsigned long errors;
	unsigned long recoveries;
};

/**
 * struct t6963c_panel - a panel
 * @ref: held by the device and by each front end
 * @dev: the device; like @supply, @backlight and the chip's bus, valid only while bound
 * @layout: the geometry
 * @supply: the power supply, or NULL
 * @backlight: the backlight, or NULL
 * @settings: by enum t6963c_setting; read without @lock
 * @limit_changed: is called, with @lock held, for a new refresh_hz or cpu_percent
 * @wait: is woken then too, and when @update_when_due begins
 * @queue: runs the update worker and the scrub
 * @update_now: the update worker
 * @update_when_due: the same, once the rate limit allows
 * @lock: guards the next group and the sources; it is never held through a transfer
 * @framebuffer: the source that is active while no other is
 * @active: the source that the panel shows
 * @text: the text layer that the panel should show
 * @limit: the rate limit's state
 * @bus_lock: guards the rest; the picture in @shadow changes only under both locks
 * @chip: the controller
 * @shadow: what the chip should show, and what it has been sent
 * @recovery: the scrub's state, and the record of errors
 * @powered: the supply is on
 * @started: the display should be on, so transfers are made and retried
 * @in_sync: @started, and @chip and @shadow describe the hardware correctly
 */
struct t6963c_panel {
	struct kref ref;
	struct device *dev;
	struct t6963c_layout layout;
	struct regulator *supply;
	struct backlight_device *backlight;
	u32 settings[T6963C_SETTINGS];
	struct blocking_notifier_head limit_changed;
	wait_queue_head_t wait;
	struct workqueue_struct *queue;
	struct work_struct update_now;
	struct delayed_work update_when_due;

	struct mutex lock; /* taken before a frame's lock */
	struct t6963c_source framebuffer;
	struct t6963c_source *active;
	struct t6963c_text text;
	struct t6963c_limit limit;

	struct mutex bus_lock; /* taken before @lock */
	struct t6963c_chip chip;
	struct t6963c_shadow shadow;
	struct t6963c_recovery recovery;
	bool powered;
	bool started;
	bool in_sync;
};

static inline u32 t6963c_panel_setting(const struct t6963c_panel *panel,
				       enum t6963c_setting setting)
{
	return READ_ONCE(panel->settings[setting]);
}

static inline u32 t6963c_panel_period_ns(const struct t6963c_panel *panel)
{
	return NSEC_PER_SEC / t6963c_panel_setting(panel, T6963C_SETTING_REFRESH_HZ);
}

static inline bool t6963c_panel_is_blanked(struct t6963c_panel *panel)
{
	bool blanked;

	mutex_lock(&panel->lock);
	blanked = READ_ONCE(panel->active->blanked);
	mutex_unlock(&panel->lock);

	return blanked;
}

static inline bool t6963c_source_is_active(const struct t6963c_source *source)
{
	return READ_ONCE(source->panel->active) == source;
}

/* panel.c */
struct t6963c_panel *devm_t6963c_panel_create(struct device *dev, struct t6963c_bus *bus,
					      const struct t6963c_layout *layout,
					      const struct t6963c_conversion *conversion);
void t6963c_panel_get(struct t6963c_panel *panel);
void t6963c_panel_put(struct t6963c_panel *panel);
void t6963c_panel_set(struct t6963c_panel *panel, enum t6963c_setting setting, u32 value);
int t6963c_panel_write_text(struct t6963c_panel *panel, const void *buf, size_t offset,
			    size_t size);

/* source.c */
int t6963c_source_init(struct t6963c_source *source, struct t6963c_panel *panel);
void t6963c_source_cleanup(struct t6963c_source *source);
void t6963c_source_draw(struct t6963c_source *source, const struct t6963c_frame *frame,
			unsigned long *rows);
bool t6963c_source_set_blanked(struct t6963c_source *source, bool blanked);
bool t6963c_source_set_active(struct t6963c_source *source, bool active);

/* update.c */
void t6963c_update_init(struct t6963c_panel *panel);
void t6963c_update_now(struct t6963c_panel *panel);
void t6963c_update_now_and_wait(struct t6963c_panel *panel);
void t6963c_update_text_now(struct t6963c_panel *panel);
void t6963c_update_when_due(struct t6963c_panel *panel);

/* limit.c, with the panel's lock held */
unsigned long t6963c_limit_delay(const struct t6963c_panel *panel, ktime_t earliest);

/* power.c */
int devm_t6963c_power_init(struct t6963c_panel *panel);
int t6963c_power_on(struct t6963c_panel *panel);
void t6963c_power_off(struct t6963c_panel *panel);
void t6963c_power_keep_picture(struct t6963c_panel *panel);

/* The rest is for this folder alone. */
int devm_t6963c_transfer_init(struct t6963c_panel *panel);
struct t6963c_timestamp t6963c_limit_now(void);

/* With the panel's lock held */
void t6963c_update_move_timer(struct t6963c_panel *panel);
void t6963c_limit_carry(struct t6963c_panel *panel, struct t6963c_timestamp start);
void t6963c_limit_charge(struct t6963c_panel *panel, struct t6963c_timestamp start);
void t6963c_limit_count_picture(struct t6963c_source *source);

/* With its bus_lock held */
bool t6963c_power_update(struct t6963c_panel *panel);
void t6963c_transfer_start(struct t6963c_panel *panel);
void t6963c_transfer_changes(struct t6963c_panel *panel);
void t6963c_transfer_stop(struct t6963c_panel *panel, bool keep_picture);

#endif
