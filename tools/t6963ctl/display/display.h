/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's picture and text, reached through the driver or in direct GPIO mode. */
#ifndef CTL_DISPLAY_H
#define CTL_DISPLAY_H

#include "convert/convert.h"
#include "overlay/wiring.h"
#include "text/layer.h"
#include "util.h"

/* As in the driver */
#define DEFAULT_CPU_PERCENT	25
#define DEFAULT_REFRESH_HZ	20

struct display;

/**
 * struct display_ops - the operations, which end the program if they fail
 * @set_picture: take a byte for each pixel of a box, true for a dot that is on
 * @get_picture: return a copy of the picture, laid out as in display RAM, even if attributes
 *	hide it; or NULL if the user may not read it
 * @commit: show the new picture and text
 * @capture: return the dots, laid out as in display RAM
 * @describe: print what is particular to this backend
 * @close: unlock the panel, and free the display
 */
struct display_ops {
	void (*set_picture)(struct display *display, const struct box *box, const u8 *dots);
	u8 *(*get_picture)(struct display *display);
	void (*commit)(struct display *display);
	u8 *(*capture)(struct display *display);
	void (*describe)(struct display *display);
	void (*close)(struct display *display);
};

/**
 * struct display - a panel that is open
 * @ops: the backend
 * @layout: the panel
 * @layout_inferred: the device tree is hidden, so RAM size, rotation and scan may be wrong
 * @picture_only: there is no /sys, so there is no text layer, and the settings are defaults
 * @framebuffer: the path of the device node, or NULL in direct GPIO mode
 * @kms_has_panel: the panel shows a KMS program's picture instead of the framebuffer
 * @text: to be changed freely before display_commit()
 * @glyphs: the owner of each of @text's glyphs
 * @glyph_file: the state file of @glyphs
 * @dither: the panel's setting
 * @threshold: the panel's setting
 * @cpu_percent: the most of one CPU that drawing again and again may cost
 * @refresh_hz: the most pictures in a second
 */
struct display {
	const struct display_ops *ops;
	struct t6963c_layout layout;
	bool layout_inferred;
	bool picture_only;
	const char *framebuffer;
	bool kms_has_panel;
	struct t6963c_text text;
	struct glyphs glyphs;
	int glyph_file;
	enum t6963c_dither dither;
	u8 threshold;
	unsigned int cpu_percent;
	unsigned int refresh_hz;
};

/* display.c */
void display_init(struct display *display, const struct display_ops *ops);
struct display *display_open(const struct options *options);
struct display *display_open_picture(const struct options *options);
void display_commit(struct display *display);
void display_close(struct display *display);
struct box display_whole(const struct display *display);
unsigned int display_width(const struct display *display);
unsigned int display_height(const struct display *display);
void display_print_timing(unsigned int byte_ns);

/* driver.c */
struct display *driver_open(const char *wanted, bool may_lack_text);

/* pins.c */
struct display *pins_open(const struct wiring *wiring);
void pins_copy_rows(struct display *display, unsigned int first, unsigned int count);
void pins_forget(const struct wiring *wiring);

/* glyph-file.c */
void glyph_file_read(int file, struct glyphs *glyphs);
void glyph_file_write(int file, const struct glyphs *glyphs);

/* throttle.c */

/**
 * struct throttle - the limits, and what has been used of them
 * @cpu_percent: the panel's setting
 * @refresh_hz: the panel's setting
 * @begun_ns: when the work on the present update began
 * @driver_ns: what that update has cost in the driver's worker
 * @paid_cpu_ns: the CPU time that throttle_finish() has already counted
 */
struct throttle {
	unsigned int cpu_percent;
	unsigned int refresh_hz;
	s64 begun_ns;
	s64 driver_ns;
	s64 paid_cpu_ns;
};

void throttle_init(struct throttle *throttle);
void throttle_take_limits(struct throttle *throttle, const struct display *display);
void throttle_set_picture(struct throttle *throttle, struct display *display,
			  const struct box *box, const u8 *dots);
s64 throttle_next_ns(const struct throttle *throttle);
s64 throttle_finish(struct throttle *throttle, s64 used_cpu_ns);

/* visibility.c */
#define KMS_HIDES	"a KMS program has the panel, so this shows only when that program ends"
#define ATTRIBUTES_HIDE	"text attributes hide the picture; replace that text, or run 't6963ctl mode or'"

bool visibility_has_picture(struct display *display);
void visibility_keep_text_legible(struct display *display);
const char *visibility_why_text_hidden(struct display *display);
const char *visibility_why_picture_hidden(const struct display *display);

#endif
