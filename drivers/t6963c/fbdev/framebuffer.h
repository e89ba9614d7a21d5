/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the /dev/fbN front end share. */
#ifndef T6963C_FRAMEBUFFER_H
#define T6963C_FRAMEBUFFER_H

#include <linux/device.h>
#include <linux/fb.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include "../panel/canvas.h"

#define T6963C_FB_COLOURS	16

enum t6963c_placement {
	T6963C_CONSOLE_OFF,
	T6963C_CONSOLE_ON,
	T6963C_CONSOLE_AUTO,
};

/**
 * struct t6963c_fb - a framebuffer
 * @info: the core's side of it
 * @defio: deferred I/O state; the panel keeps its delay at the refresh period
 * @collect_pages: the core's deferred I/O work
 * @placement: whether the console belongs here; changes under the console's lock
 * @placement_attr: its file in sysfs
 * @colours: the console's colours, as XRGB8888
 * @palette: the pixel values that the console draws with
 * @dirty: rows that may have changed; the console marks them in atomic context
 * @registered: with the fbdev core
 * @blanked: changes under the console's lock
 * @users: open files, under the lock in @info
 * @mapped: by one of them, so that the memory cannot grow
 * @closed: nobody has drawn through a file since the last one was closed
 * @rested: the time before which more drawing would exceed cpu_percent
 * @reboot: sends the last drawing before the machine goes down
 * @canvas_lock: guards @canvas, and is held through a transfer
 * @canvas: the way to the panel, or NULL once the device is gone
 * @frame_lock: guards what follows, and is held only while pixels are read or moved
 * @frame: the page that is shown
 * @top_row: its first row
 */
struct t6963c_fb {
	struct fb_info *info;
	struct fb_deferred_io defio;
	work_func_t collect_pages;
	enum t6963c_placement placement;
	struct device_attribute placement_attr;
	u32 colours[T6963C_FB_COLOURS];
	u32 palette[T6963C_FB_COLOURS];
	DECLARE_BITMAP(dirty, T6963C_MAX_ROWS);
	bool registered;
	bool blanked;
	unsigned int users;
	bool mapped;
	bool closed;
	atomic64_t rested;
	struct notifier_block reboot;

	struct mutex canvas_lock; /* taken before the panel's lock */
	struct t6963c_canvas *canvas;

	struct mutex frame_lock; /* taken after the panel's lock */
	struct t6963c_frame frame;
	u32 top_row;
};

#endif
