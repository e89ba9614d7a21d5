// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pictures through the driver, with its own pace and strobe.
 *
 * They are made of text in attribute mode, which hides the framebuffer. So the
 * console and other programs can go on drawing, and no setting alters a dot.
 */

#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "doctor.h"
#include "running.h"
#include "util.h"

/* Whether the driver would drive the panel just as @wiring says, but for the clock */
bool doctor_driver_fits(const struct running *running, const struct wiring *wiring)
{
	const struct t6963c_config *has = &running->wiring.config, *wants = &wiring->config;
	struct t6963c_layout layout;
	struct t6963c_text text;

	wiring_driver_layout(&running->wiring, &layout);
	doctor_as_text(&text, &layout, CARD);

	return !memcmp(running->wiring.gpio, wiring->gpio, PIN_BACKLIGHT * sizeof(int)) &&
	       running->wiring.inverted == wiring->inverted &&
	       running->wiring.lsb_first == wiring->lsb_first && has->width == wants->width &&
	       has->height == wants->height && has->font_width == wants->font_width &&
	       has->dual_scan == wants->dual_scan &&
	       has->check_every_byte == wants->check_every_byte &&
	       (wants->ram_size ?: layout.config.ram_size) >= layout.config.ram_size &&
	       t6963c_text_ram_needed(&layout, &text) <= layout.config.ram_size;
}

static void write_array(const struct running *running, const char *name, const u8 *data,
			size_t size)
{
	if (!running_try_write(running, name, data, size))
		exit(EXIT_FAILURE);
}

static void set_clock(const struct running *running, u32 clock_hz)
{
	char word[16];

	snprintf(word, sizeof(word), "%u", clock_hz);
	running_set(running, "clock", word);
}

static void wake(const struct running *running)
{
	int fd = running_open_framebuffer(running);

	if (ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK))
		warn("cannot unblank the panel");
	close(fd);
}

/* Returns the shortest time that the chip can have had for a byte. */
u32 doctor_driver_show(const struct running *running, enum picture picture, u32 clock_hz)
{
	static const u8 blank[T6963C_MAX_CELLS];
	struct t6963c_layout layout;
	struct t6963c_text text;

	wiring_driver_layout(&running->wiring, &layout);
	doctor_as_text(&text, &layout, picture);

	/* Slowly, or bytes that are lost would leave the last picture looking clean. */
	set_clock(running, T6963C_MIN_CLOCK_HZ);
	write_array(running, "text/cells", blank, t6963c_text_size(&layout));
	write_array(running, "text/attributes", blank, t6963c_text_size(&layout));
	running_set(running, "text/cursor", "off");
	running_set(running, "text/charset", t6963c_charset_names[text.charset]);
	running_set(running, "text/mode", t6963c_text_mode_names[text.mode]);
	write_array(running, "text/glyphs", text.glyphs, sizeof(text.glyphs));
	wake(running);

	set_clock(running, clock_hz);
	write_array(running, "text/cells", text.cells, t6963c_text_size(&layout));
	if (!running_is_ok(running))
		fail("the driver cannot update the panel; 'dmesg | grep t6963c' says why");

	return running_number(running, "shortest_gap_ns");
}
