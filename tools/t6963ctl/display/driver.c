// SPDX-License-Identifier: GPL-2.0-only
/* A display through the driver's framebuffer and sysfs files. */

#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display.h"
#include "driver/driver.h"
#include "state/state.h"

struct driver_display {
	struct display display;
	struct t6963c_text before;
	struct device device;
};

static struct driver_display *to_driver(struct display *display)
{
	return (struct driver_display *)display;
}

/* Opens the framebuffer, and returns its descriptor. */
static int open_mode(const struct device *device, struct fb_var_screeninfo *var)
{
	int fd = device_open_framebuffer(device);

	if (ioctl(fd, FBIOGET_VSCREENINFO, var))
		err(EXIT_FAILURE, "%s", device->framebuffer);

	return fd;
}

static bool try_layout(struct t6963c_layout *layout, const struct t6963c_config *config,
		       const struct device *device)
{
	char why[96];

	if (t6963c_layout_init(layout, config, why, sizeof(why)))
		return false;

	return !device_has_sysfs(device) ||
	       (layout->stride == sysfs_read_number(device->directory, "text/columns") &&
		t6963c_text_height(layout) == sysfs_read_number(device->directory, "text/rows"));
}

/*
 * Docker hides the device tree. This finds a layout that gives the framebuffer and the text
 * layer their sizes. It assumes ample RAM, as the driver refuses text that does not fit.
 */
static void infer_layout(struct t6963c_layout *layout, const struct device *device)
{
	struct t6963c_config config = { .ram_size = T6963C_BANK_SPACING };
	struct fb_var_screeninfo var;
	unsigned int banks;

	close(open_mode(device, &var));
	for (config.rotation = 0; config.rotation <= 90; config.rotation += 90) {
		config.width = config.rotation ? var.yres : var.xres;
		config.height = config.rotation ? var.xres : var.yres;
		for (banks = 1; banks <= T6963C_MAX_BANKS; banks++) {
			config.dual_scan = banks > 1;
			for (config.font_width = 8; config.font_width >= 5; config.font_width--)
				if (try_layout(layout, &config, device))
					return;
		}
	}

	fail("%s: the chip cannot scan %ux%u dots", device->framebuffer, var.xres, var.yres);
}

static void read_settings(struct display *display, const char *directory)
{
	int dither = find_name(t6963c_dither_names, T6963C_DITHERS,
			       sysfs_read_line(directory, "dither"));

	display->dither = dither < 0 ? T6963C_DITHER_NONE : dither;
	display->threshold = sysfs_read_number(directory, "threshold");
	display->layout.config.inverted = sysfs_read_number(directory, "inverted");
	display->cpu_percent = sysfs_read_number(directory, "cpu_percent");
	display->refresh_hz = sysfs_read_number(directory, "refresh_hz");
	display->kms_has_panel = sysfs_is(directory, "source", "kms");
	if (sysfs_has(directory, "clock"))
		t6963c_layout_set_clock(&display->layout, sysfs_read_number(directory, "clock"));
}

static void read_text(struct display *display, const char *directory)
{
	int mode = find_name(t6963c_text_mode_names, T6963C_TEXT_MODES,
			     sysfs_read_line(directory, "text/mode"));
	int charset = find_name(t6963c_charset_names, T6963C_CHARSETS,
				sysfs_read_line(directory, "text/charset"));
	const char *cursor = sysfs_read_line(directory, "text/cursor");
	struct t6963c_text *text = &display->text;

	if (mode < 0 || charset < 0 || t6963c_cursor_parse(&text->cursor, &display->layout, cursor))
		fail("the driver's text layer is newer than this tool");

	text->mode = mode;
	text->charset = charset;
	sysfs_read(directory, "text/cells", text->cells, sizeof(text->cells));
	sysfs_read(directory, "text/attributes", text->attributes, sizeof(text->attributes));
	sysfs_read(directory, "text/glyphs", text->glyphs, sizeof(text->glyphs));
}

/* Writes only the changed span, to keep what a program without the lock wrote elsewhere. */
static void write_array(const char *directory, const char *name, const u8 *before, const u8 *after,
			size_t size)
{
	size_t start = 0;

	while (start < size && before[start] == after[start])
		start++;
	while (start < size && before[size - 1] == after[size - 1])
		size--;
	if (start < size)
		sysfs_write(directory, name, after, start, size);
}

static bool panel_answers(const char *directory)
{
	return sysfs_is(directory, "state", "ok");
}

/* Writes only what changed, as each write is an update. */
static void driver_commit(struct display *display)
{
	struct t6963c_text *text = &display->text, *before = &to_driver(display)->before;
	const struct device *device = &to_driver(display)->device;
	size_t cells = t6963c_text_size(&display->layout);
	const char *directory = device->directory;
	struct t6963c_text interim = *text;
	char cursor[32], old_cursor[32];
	static bool warned;

	if (!device_has_sysfs(device))
		return;

	/* The old mode may have no room for the new contents. */
	interim.mode = before->mode;
	if (t6963c_text_ram_needed(&display->layout, &interim) > display->layout.config.ram_size)
		sysfs_write_line(directory, "text/mode", "off");

	write_array(directory, "text/glyphs", before->glyphs, text->glyphs, sizeof(text->glyphs));
	write_array(directory, "text/attributes", before->attributes, text->attributes, cells);
	write_array(directory, "text/cells", before->cells, text->cells, cells);

	t6963c_cursor_format(&text->cursor, cursor, sizeof(cursor));
	t6963c_cursor_format(&before->cursor, old_cursor, sizeof(old_cursor));
	if (strcmp(cursor, old_cursor))
		sysfs_write_line(directory, "text/cursor", cursor);
	if (text->charset != before->charset)
		sysfs_write_line(directory, "text/charset", t6963c_charset_names[text->charset]);
	if (text->mode != before->mode)
		sysfs_write_line(directory, "text/mode", t6963c_text_mode_names[text->mode]);

	if (!warned && !panel_answers(directory)) {
		warnx("the panel does not answer; the driver will show this once it does");
		warned = true;
	}
}

static void set_pixel(u8 *row, unsigned int x, unsigned int bpp, bool bright)
{
	if (bpp == 1)
		row[x / 8] = (row[x / 8] & ~BIT(x % 8)) | bright << x % 8;
	else
		memset(row + x * bpp / 8, bright ? 0xff : 0, bpp / 8);
}

/* Writes only the box's bytes, for the sake of programs that take no lock. */
static void driver_set_picture(struct display *display, const struct box *box, const u8 *dots)
{
	const char *path = display->framebuffer;
	u8 row[T6963C_MAX_WIDTH * sizeof(u32)] = { 0 };
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	int fd = open_mode(&to_driver(display)->device, &var);
	unsigned int x, y, bpp;
	ssize_t start, size;
	off_t at;

	if (ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(EXIT_FAILURE, "%s", path);

	bpp = var.bits_per_pixel;
	start = box->x * bpp / 8;
	size = DIV_ROUND_UP((box->x + box->width) * bpp, 8) - start;
	for (y = box->y; y < box->y + box->height; y++) {
		at = (var.yoffset + y) * fix.line_length + start;
		/* A byte at the edge has the neighbour's pixels too. */
		if (bpp == 1 && pread(fd, row + start, size, at) != size)
			err(EXIT_FAILURE, "%s", path);
		for (x = box->x; x < box->x + box->width; x++)
			set_pixel(row, x, bpp, *dots++ != display->layout.config.inverted);
		if (pwrite(fd, row + start, size, at) != size)
			err(EXIT_FAILURE, "%s", path);
	}

	if (fsync(fd))
		err(EXIT_FAILURE, "%s", path);
	close(fd);
}

static u8 *driver_get_picture(struct display *display)
{
	const char *directory = to_driver(display)->device.directory;
	size_t size = t6963c_picture_size(&display->layout);
	u8 *picture;

	if (!sysfs_can_read(directory, "picture"))
		return NULL;

	picture = zalloc(size);
	sysfs_read(directory, "picture", picture, size);

	return picture;
}

static u8 *driver_capture(struct display *display)
{
	size_t size = t6963c_picture_size(&display->layout);
	const char *directory = to_driver(display)->device.directory;
	u8 *picture = zalloc(size);
	unsigned int unknown;

	sysfs_need(directory, "picture");
	sysfs_read(directory, "picture", picture, size);

	unknown = text_mix(&display->layout, &display->text, picture);
	if (unknown)
		warnx("left out %u character(s) of the chip's ROM; 'text --no-rom' avoids them",
		      unknown);
	if (!panel_answers(directory))
		warnx("the panel does not answer; this is what it will show once it does");

	return picture;
}

static void describe_file(const char *directory, const char *name)
{
	if (sysfs_has(directory, name))
		printf("%s: %s\n", name, sysfs_read_line(directory, name));
}

static void describe_reset(const char *directory)
{
	if (sysfs_is(directory, "reset_gpio", "none"))
		puts("/RESET: no GPIO");
	if (sysfs_is(directory, "reset_gpio", "used"))
		puts("/RESET: on a GPIO");
	if (!sysfs_is(directory, "reset_gpio", "low"))
		return;

	puts("/RESET: its GPIO stays low, so it is not used");
	warnx("if the panel is empty, turn the power off, as a low /RESET damages the glass.\n"
	      "Add push_pull_reset to the overlay line for a level shifter or a buffer with a\n"
	      "pull-down resistor, or invert_reset for a transistor. Otherwise look for a short.");
}

/* From sysfs if possible, which a user outside the group video can read too. */
static unsigned int read_depth(const struct device *device)
{
	struct fb_var_screeninfo var;
	char name[48];

	snprintf(name, sizeof(name), "graphics/fb%d/bits_per_pixel", device->number);
	if (device_has_sysfs(device))
		return sysfs_read_number(device->directory, name);

	close(open_mode(device, &var));

	return var.bits_per_pixel;
}

static void driver_describe(struct display *display)
{
	static const char * const files[] = {
		"state", "errors", "recoveries", "repairs", "console", "source", "refresh_hz",
		"cpu_percent",
	};
	const struct device *device = &to_driver(display)->device;
	const char *directory = device->directory;
	unsigned int i;

	printf("device: %s\nframebuffer: %s\ndepth: %u bpp\n", device_name(device),
	       device->framebuffer, read_depth(device));
	if (display->picture_only)
		return;

	if (!display->layout_inferred)
		printf("wiring: %s\n", node_has(device, "rd-gpios") ? "with /RD" : "write-only");
	describe_reset(directory);
	for (i = 0; i < ARRAY_SIZE(files); i++)
		describe_file(directory, files[i]);
	if (sysfs_has(directory, "blank"))
		printf("blank: %s\n", on_off(sysfs_read_number(directory, "blank")));
	backlight_describe(device);
	if (sysfs_has(directory, "byte_ns"))
		display_print_timing(sysfs_read_number(directory, "byte_ns"));
}

static void driver_close(struct display *display)
{
	device_close(&to_driver(display)->device);
	free(display);
}

static const struct display_ops driver_ops = {
	.set_picture = driver_set_picture,
	.get_picture = driver_get_picture,
	.commit = driver_commit,
	.capture = driver_capture,
	.describe = driver_describe,
	.close = driver_close,
};

/* Unless @may_lack_text is set, this fails without the panel's directory in /sys. */
struct display *driver_open(const char *wanted, bool may_lack_text)
{
	struct driver_display *driver = zalloc(sizeof(*driver));
	struct display *display = &driver->display;
	struct device *device = &driver->device;

	display_init(display, &driver_ops);
	device_open(device, wanted);
	if (!may_lack_text)
		device_need_sysfs(device);

	display->framebuffer = device->framebuffer;
	display->picture_only = !device_has_sysfs(device);
	display->layout_inferred = !node_has(device, "compatible");
	if (display->layout_inferred)
		infer_layout(&display->layout, device);
	else
		node_read_layout(device, &display->layout);
	if (display->picture_only)
		return display;

	read_settings(display, device->directory);
	read_text(display, device->directory);
	driver->before = display->text;
	display->glyph_file = state_file_open(device_name(device), GLYPH_SUFFIX);

	return display;
}
