// SPDX-License-Identifier: GPL-2.0-only
/*
 * Show a pattern through the driver, and so with the driver's bus timing.
 *
 * The pattern is made of text in attribute mode, which hides the framebuffer. So
 * the console and other programs can go on drawing, and no setting alters a dot.
 */

#include "doctor.h"
#include "util.h"

static bool same_lines(const struct wiring *one, const struct wiring *other)
{
	return !memcmp(one->gpio, other->gpio, PIN_BACKLIGHT * sizeof(int)) &&
	       !((one->inverted ^ other->inverted) & ~BIT(PIN_BACKLIGHT)) &&
	       one->push_pull_reset == other->push_pull_reset && one->lsb_first == other->lsb_first;
}

static bool same_panel(const struct t6963c_config *one, const struct t6963c_config *other)
{
	return one->width == other->width && one->height == other->height &&
	       one->font_width == other->font_width && one->dual_scan == other->dual_scan &&
	       one->check_every_byte == other->check_every_byte;
}

/* Whether the driver would drive the panel just as @wiring says, apart from the clock */
bool driver_can_show(const struct panel *panel, const struct wiring *wiring)
{
	struct t6963c_layout layout;
	struct t6963c_text text;
	u32 ram_size;

	wiring_driver_layout(&panel->wiring, &layout);
	pattern_as_text(&text, &layout, PATTERN_TEST);
	ram_size = layout.config.ram_size;

	return !panel->old_driver && same_lines(&panel->wiring, wiring) &&
	       same_panel(&panel->wiring.config, &wiring->config) &&
	       (wiring->config.ram_size ?: ram_size) >= ram_size &&
	       t6963c_text_ram_needed(&layout, &text) <= ram_size;
}

/* Returns the shortest time that the chip can have had for a byte. */
u32 driver_show(const struct panel *panel, enum pattern pattern, u32 clock_hz)
{
	static const u8 blank[T6963C_MAX_CELLS];
	const char *directory = panel->device.directory;
	struct t6963c_layout layout;
	struct t6963c_text text;

	wiring_driver_layout(&panel->wiring, &layout);
	pattern_as_text(&text, &layout, pattern);

	/* Erase slowly, or lost bytes would leave the previous pattern looking clean. */
	sysfs_write_number(directory, "clock", T6963C_MIN_CLOCK_HZ);
	sysfs_write(directory, "text/cells", blank, 0, t6963c_text_size(&layout));
	sysfs_write(directory, "text/attributes", blank, 0, t6963c_text_size(&layout));
	sysfs_write_line(directory, "text/cursor", "off");
	sysfs_write_line(directory, "text/charset", t6963c_charset_names[text.charset]);
	sysfs_write_line(directory, "text/mode", t6963c_text_mode_names[text.mode]);
	sysfs_write(directory, "text/glyphs", text.glyphs, 0, sizeof(text.glyphs));
	device_set_blank(&panel->device, false);
	if (sysfs_is(directory, "blank", "1"))
		fail("a KMS program keeps the display off: end that program, and run doctor again");

	sysfs_write_number(directory, "clock", clock_hz);
	sysfs_write(directory, "text/cells", text.cells, 0, t6963c_text_size(&layout));
	if (!sysfs_is(directory, "state", "ok"))
		fail("the driver cannot update the panel; 'dmesg | grep t6963c' says why");

	return sysfs_read_number(directory, "shortest_gap_ns");
}
