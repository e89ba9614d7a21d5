// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each front end draws on a source of its own, and the panel shows the active one.
 * These functions only record a change. The caller then has it sent, either with
 * t6963c_update_when_due() or with t6963c_update_now().
 */

#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/vmalloc.h>

#include "panel.h"

/* @source is zeroed. Its picture starts black. */
int t6963c_source_init(struct t6963c_source *source, struct t6963c_panel *panel)
{
	void *memory = vzalloc(t6963c_pixels_memory_size(&panel->layout));

	if (!memory)
		return -ENOMEM;

	source->panel = panel;
	t6963c_pixels_init(&source->buffer, &panel->layout, memory);

	return 0;
}
EXPORT_SYMBOL_GPL(t6963c_source_init);

/* The update worker must be unable to reach @source. */
void t6963c_source_cleanup(struct t6963c_source *source)
{
	vfree(source->buffer.scene);
	vfree(source->buffer.pixels);
}
EXPORT_SYMBOL_GPL(t6963c_source_cleanup);

static void t6963c_source_read(struct t6963c_source *source, const struct t6963c_frame *frame,
			       unsigned long *rows)
{
	unsigned int row;

	if (frame->lock)
		mutex_lock(frame->lock);

	for_each_set_bit(row, rows, source->buffer.height)
		if (test_and_clear_bit(row, rows))
			t6963c_pixels_set_row(&source->buffer, row,
					      frame->pixels + row * frame->stride, frame->bpp);

	if (frame->lock)
		mutex_unlock(frame->lock);
}

/* Copies from @frame each row whose bit is set in @rows, and clears that bit. */
void t6963c_source_draw(struct t6963c_source *source, const struct t6963c_frame *frame,
			unsigned long *rows)
{
	struct t6963c_panel *panel = source->panel;
	struct t6963c_timestamp start;

	mutex_lock(&panel->lock);
	start = t6963c_limit_now();
	t6963c_limit_count_picture(source);
	t6963c_source_read(source, frame, rows);

	/* No update follows for a hidden source, but the copying counts all the same. */
	if (panel->active == source)
		t6963c_limit_carry(panel, start);
	else
		t6963c_limit_charge(panel, start);
	mutex_unlock(&panel->lock);
}
EXPORT_SYMBOL_GPL(t6963c_source_draw);

/* Never sleeps. Returns whether the panel needs an update. */
bool t6963c_source_set_blanked(struct t6963c_source *source, bool blanked)
{
	if (source->blanked == blanked)
		return false;

	WRITE_ONCE(source->blanked, blanked);

	return t6963c_source_is_active(source);
}
EXPORT_SYMBOL_GPL(t6963c_source_set_blanked);

/* Switches between @source and the framebuffer. Returns whether the panel needs an update. */
bool t6963c_source_set_active(struct t6963c_source *source, bool active)
{
	struct t6963c_panel *panel = source->panel;

	if (t6963c_source_is_active(source) == active)
		return false;

	mutex_lock(&panel->lock);
	WRITE_ONCE(panel->active, active ? source : &panel->framebuffer);
	t6963c_pixels_mark_stale(&panel->active->buffer);
	mutex_unlock(&panel->lock);

	return true;
}
EXPORT_SYMBOL_GPL(t6963c_source_set_active);
