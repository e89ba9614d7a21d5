/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A front end's picture. Each front end draws on a canvas of its own, and the
 * glass shows the topmost. These functions wait for the panel's sender, and a
 * front end makes only one call at a time.
 */
#ifndef T6963C_CANVAS_H
#define T6963C_CANVAS_H

#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/mutex.h>

#include "panel.h"

struct t6963c_canvas;

/**
 * struct t6963c_frame - pixels, of the size that the user sees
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

static inline unsigned long t6963c_jiffies_until(ktime_t time)
{
	return DIV_ROUND_UP_ULL(max_t(s64, time - ktime_get(), 0), TICK_NSEC);
}

struct t6963c_canvas *devm_t6963c_canvas_create(struct device *dev, struct t6963c_panel *panel,
						unsigned long *period);
unsigned long t6963c_canvas_delay(struct t6963c_canvas *canvas);
ktime_t t6963c_canvas_draw(struct t6963c_canvas *canvas, const struct t6963c_frame *frame,
			   unsigned long *rows);
int t6963c_canvas_blank(struct t6963c_canvas *canvas, bool blank);
void t6963c_canvas_raise(struct t6963c_canvas *canvas);
void t6963c_canvas_lower(struct t6963c_canvas *canvas);

#endif
