/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's picture and text, reached through the driver or in direct GPIO mode. */
#ifndef CTL_DISPLAY_H
#define CTL_DISPLAY_H

#include "convert/convert.h"
#include "text/glyphs.h"
#include "util.h"
#include "wiring.h"

/* As in the driver */
#define DEFAULT_CPU_PERCENT	25
#define DEFAULT_REFRESH_HZ	20

/* Without @wiring, the driver's device called @device, or its only one */
struct options {
	const char *device;
	const struct wiring *wiring;
	/* Otherwise any @wiring is only the default, on the chip that was named. */
	bool pins_given;
};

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

void display_init(struct display *display, const struct display_ops *ops);
struct display *display_open(const struct options *options);
struct display *display_open_picture(const struct options *options);
void display_commit(struct display *display);
void display_close(struct display *display);
struct box display_whole(const struct display *display);
unsigned int display_width(const struct display *display);
unsigned int display_height(const struct display *display);
void display_print_timing(unsigned int byte_ns);

/* display-driver.c */
struct display *driver_open(const char *wanted, bool may_lack_text);
void driver_set_console(const char *wanted, const char *policy);

/* display-pins.c */
struct display *pins_open(const struct wiring *wiring);
void pins_copy_rows(struct display *display, unsigned int first, unsigned int count);
void pins_forget(const struct wiring *wiring);

#endif
