// SPDX-License-Identifier: GPL-2.0-only
/* A panel's picture and text, reached through the driver or in direct GPIO mode. */

#include <unistd.h>

#include "display.h"

/* For a backend: gives @display the driver's default settings. */
void display_init(struct display *display, const struct display_ops *ops)
{
	*display = (struct display){
		.ops = ops,
		.glyph_file = -1,
		.dither = T6963C_DITHER_NONE,
		.threshold = T6963C_MID_GREY,
		.cpu_percent = DEFAULT_CPU_PERCENT,
		.refresh_hz = DEFAULT_REFRESH_HZ,
	};
}

static struct display *open_backend(const struct options *options, bool may_lack_text)
{
	struct display *display = options->wiring ? pins_open(options->wiring) :
						    driver_open(options->device, may_lack_text);

	display->glyphs = (struct glyphs){ .layout = &display->layout, .text = &display->text };
	glyph_file_read(display->glyph_file, &display->glyphs);

	return display;
}

/* No other t6963ctl gets the panel until display_close(), or the end of the program. */
struct display *display_open(const struct options *options)
{
	return open_backend(options, false);
}

/* For a caller that leaves the text layer alone, and so also works without /sys */
struct display *display_open_picture(const struct options *options)
{
	return open_backend(options, true);
}

/* At most once for each display_open() */
void display_commit(struct display *display)
{
	unsigned int needed, ram_size = display->layout.config.ram_size;

	if (t6963c_text_ram_needed(&display->layout, &display->text) > ram_size)
		glyphs_drop_unused(&display->glyphs);

	needed = t6963c_text_ram_needed(&display->layout, &display->text);
	if (needed > ram_size)
		fail("this text needs %u bytes of display RAM, and ram_size is %u",
		     needed, ram_size);

	glyph_file_write(display->glyph_file, &display->glyphs);
	display->ops->commit(display);
}

/* After a commit, a capture or a description */
void display_close(struct display *display)
{
	close(display->glyph_file);
	display->ops->close(display);
}

struct box display_whole(const struct display *display)
{
	return (struct box){ .width = display_width(display), .height = display_height(display) };
}

/* The logical size, which is the size after rotation */
unsigned int display_width(const struct display *display)
{
	return t6963c_logical_width(&display->layout);
}

unsigned int display_height(const struct display *display)
{
	return t6963c_logical_height(&display->layout);
}

/* @byte_ns is 0 if status is checked instead. */
void display_print_timing(unsigned int byte_ns)
{
	if (byte_ns)
		printf("pace: %u.%02u us a byte\n", byte_ns / 1000, byte_ns % 1000 / 10);
	else
		puts("pace: status is checked before every byte");
}
