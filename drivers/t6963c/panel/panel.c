// SPDX-License-Identifier: GPL-2.0-only
/* A panel's lifetime, its settings and its text layer. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "panel.h"

/* The liquid crystal itself needs over 100 ms to change. */
#define T6963C_DEFAULT_REFRESH_HZ	20
#define T6963C_DEFAULT_CPU_PERCENT	25

/* Moves the waits that have begun to the times that the new setting gives. */
static void t6963c_panel_apply_limit(struct t6963c_panel *panel)
{
	ktime_t now = ktime_get();

	mutex_lock(&panel->lock);
	panel->framebuffer.picture_time = min(panel->framebuffer.picture_time, now);
	panel->active->picture_time = min(panel->active->picture_time, now);
	t6963c_update_move_timer(panel);
	blocking_notifier_call_chain(&panel->limit_changed, 0, NULL);
	mutex_unlock(&panel->lock);

	wake_up_all(&panel->wait);
}

/* The old bus timing may have lost bytes, so the chip starts again from reset. */
static void t6963c_panel_apply_clock(struct t6963c_panel *panel)
{
	mutex_lock(&panel->bus_lock);
	t6963c_layout_set_clock(&panel->layout, t6963c_panel_setting(panel, T6963C_SETTING_CLOCK));
	if (panel->started)
		t6963c_transfer_start(panel);
	mutex_unlock(&panel->bus_lock);
}

static void t6963c_panel_apply_conversion(struct t6963c_panel *panel)
{
	mutex_lock(&panel->lock);
	t6963c_pixels_mark_stale(&panel->active->buffer);
	mutex_unlock(&panel->lock);

	t6963c_update_now_and_wait(panel);
}

/* The caller has checked @value. Returns once the panel shows the result. */
void t6963c_panel_set(struct t6963c_panel *panel, enum t6963c_setting setting, u32 value)
{
	bool limit = setting == T6963C_SETTING_REFRESH_HZ || setting == T6963C_SETTING_CPU_PERCENT;

	/* The same limit again must not move the timers. */
	if (xchg(&panel->settings[setting], value) == value && limit)
		return;

	if (limit)
		t6963c_panel_apply_limit(panel);
	else if (setting == T6963C_SETTING_CLOCK)
		t6963c_panel_apply_clock(panel);
	else
		t6963c_panel_apply_conversion(panel);
}

/* Changes @size bytes at @offset in struct t6963c_text. Returns once the panel shows them. */
int t6963c_panel_write_text(struct t6963c_panel *panel, const void *buf, size_t offset,
			    size_t size)
{
	u32 needed, ram_size = panel->layout.config.ram_size;
	struct t6963c_text *text;

	text = kmalloc(sizeof(*text), GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	mutex_lock(&panel->lock);
	*text = panel->text;
	memcpy((u8 *)text + offset, buf, size);
	needed = t6963c_text_ram_needed(&panel->layout, text);
	if (needed <= ram_size)
		panel->text = *text;
	mutex_unlock(&panel->lock);
	kfree(text);

	if (needed > ram_size) {
		dev_err_ratelimited(panel->dev, "this text needs %u bytes of RAM, the panel has %u\n",
				    needed, ram_size);
		return -ENOSPC;
	}

	t6963c_update_text_now(panel);

	return 0;
}

static void t6963c_panel_remove_debugfs(void *dir)
{
	debugfs_remove_recursive(dir);
}

static int devm_t6963c_panel_add_debugfs(struct t6963c_panel *panel)
{
	struct t6963c_counters *counters = &panel->chip.counters;
	struct dentry *dir;
	char *name;

	name = devm_kasprintf(panel->dev, GFP_KERNEL, "t6963c-fb-%s", dev_name(panel->dev));
	if (!name)
		return -ENOMEM;

	dir = debugfs_create_dir(name, NULL);
	debugfs_create_u64("frames", 0444, dir, &counters->frames);
	debugfs_create_u64("bytes", 0444, dir, &counters->bytes);
	debugfs_create_u64("cycles", 0444, dir, &counters->cycles);
	debugfs_create_u64("scrolls", 0444, dir, &counters->scrolls);
	debugfs_create_u64("busy_ns", 0444, dir, &counters->busy_ns);
	debugfs_create_u64("bus_ns", 0444, dir, &counters->bus_ns);

	return devm_add_action_or_reset(panel->dev, t6963c_panel_remove_debugfs, dir);
}

static void t6963c_panel_free(struct kref *ref)
{
	struct t6963c_panel *panel = container_of(ref, struct t6963c_panel, ref);

	cancel_delayed_work_sync(&panel->update_when_due);
	if (panel->queue)
		destroy_workqueue(panel->queue);
	t6963c_source_cleanup(&panel->framebuffer);
	vfree(panel);
}

void t6963c_panel_get(struct t6963c_panel *panel)
{
	kref_get(&panel->ref);
}
EXPORT_SYMBOL_GPL(t6963c_panel_get);

void t6963c_panel_put(struct t6963c_panel *panel)
{
	kref_put(&panel->ref, t6963c_panel_free);
}
EXPORT_SYMBOL_GPL(t6963c_panel_put);

static void t6963c_panel_release(void *panel)
{
	t6963c_panel_put(panel);
}

/* The panel starts powered off, with a black picture. */
struct t6963c_panel *devm_t6963c_panel_create(struct device *dev, struct t6963c_bus *bus,
					      const struct t6963c_layout *layout,
					      const struct t6963c_conversion *conversion)
{
	struct t6963c_panel *panel;
	int ret;

	/* The shadow's memory follows. For a large panel, that is too much for kmalloc(). */
	panel = vzalloc(sizeof(*panel) + t6963c_scroller_memory_size(layout));
	if (!panel)
		return ERR_PTR(-ENOMEM);

	panel->dev = dev;
	panel->layout = *layout;
	panel->chip.bus = bus;
	panel->active = &panel->framebuffer;
	panel->settings[T6963C_SETTING_DITHER] = conversion->dither;
	panel->settings[T6963C_SETTING_THRESHOLD] = conversion->threshold;
	panel->settings[T6963C_SETTING_INVERTED] = conversion->inverted;
	panel->settings[T6963C_SETTING_REFRESH_HZ] = T6963C_DEFAULT_REFRESH_HZ;
	panel->settings[T6963C_SETTING_CPU_PERCENT] = T6963C_DEFAULT_CPU_PERCENT;
	if (!layout->config.clock_guessed)
		panel->settings[T6963C_SETTING_CLOCK] = layout->config.clock_hz;

	kref_init(&panel->ref);
	mutex_init(&panel->lock);
	mutex_init(&panel->bus_lock);
	init_waitqueue_head(&panel->wait);
	BLOCKING_INIT_NOTIFIER_HEAD(&panel->limit_changed);
	t6963c_shadow_init(&panel->shadow, &panel->layout, panel + 1);
	t6963c_update_init(panel);

	ret = devm_add_action_or_reset(dev, t6963c_panel_release, panel);
	if (ret)
		return ERR_PTR(ret);

	panel->queue = alloc_ordered_workqueue("%s", 0, dev_name(dev));
	if (!panel->queue)
		return ERR_PTR(-ENOMEM);

	ret = t6963c_source_init(&panel->framebuffer, panel) ?:
	      devm_t6963c_panel_add_debugfs(panel) ?:
	      devm_t6963c_transfer_init(panel) ?:
	      devm_t6963c_power_init(panel);
	if (ret)
		return ERR_PTR(ret);

	t6963c_panel_apply_conversion(panel);

	return panel;
}
