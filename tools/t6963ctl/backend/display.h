/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's picture and text, reached through the driver or over the pins. */
#ifndef CTL_DISPLAY_H
#define CTL_DISPLAY_H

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
 * @commit: show the new picture and text
 * @capture: return the dots, laid out as in display RAM
 * @describe: print what is particular to this way of access
 * @close: unlock the panel, and free the display
 */
struct display_ops {
	void (*set_picture)(struct display *display, const struct box *box, const u8 *dots);
	void (*commit)(struct display *display);
	u8 *(*capture)(struct display *display);
	void (*describe)(struct display *display);
	void (*close)(struct display *display);
};

/**
 * struct display - a panel that is open
 * @ops: the way to it
 * @layout: the panel
 * @text: to be changed freely before display_commit()
 * @glyphs: who has which of @text's glyphs
 * @recalled: the record of @glyphs as it is in its note
 * @note: that note
 * @cpu_percent: the most of one CPU that drawing again and again may cost
 * @refresh_hz: the most pictures in a second
 */
struct display {
	const struct display_ops *ops;
	struct t6963c_layout layout;
	struct t6963c_text text;
	struct glyphs glyphs;
	struct glyph_record recalled;
	int note;
	unsigned int cpu_percent;
	unsigned int refresh_hz;
};

int display_lock(const char *path);
struct display *display_open(const struct options *options);
void display_commit(struct display *display);
void display_close(struct display *display);
void display_clear_cells(struct display *display);
void display_switch_text_on(struct display *display);
struct box display_whole(const struct display *display);
unsigned int display_width(const struct display *display);
unsigned int display_height(const struct display *display);
void display_print_pace(unsigned int byte_ns);

/* display-driver.c */
struct display *driver_open(const char *device);
char *driver_find(const char *device);
void driver_set_console(const char *device, const char *state);

/* display-pins.c */
struct display *pins_open(const struct wiring *wiring);
void pins_copy_rows(struct display *display, unsigned int first, unsigned int count);
void pins_forget(const struct wiring *wiring);

#endif
