// SPDX-License-Identifier: GPL-2.0-only
/* A display through the driver's framebuffer and sysfs files. */

#include <endian.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <glob.h>
#include <limits.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display.h"
#include "note.h"
#include "text/mix.h"

#define DRIVER	"/sys/bus/platform/drivers/t6963c-fb"

struct driver_display {
	struct display display;
	struct t6963c_text before;
	char *device;
	char *framebuffer;
	int directory;
};

static struct driver_display *to_driver(struct display *display)
{
	return (struct driver_display *)display;
}

/* udev gives the group video all that only changes the glass. */
static void fail_on(const char *path, bool for_video)
{
	if (errno != EACCES)
		err(EXIT_FAILURE, "%s", path);

	fail("%s: %s; use sudo%s", path, strerror(errno), for_video ?
	     ", or join the group video: 'sudo adduser $USER video', and log in again" : "");
}

static size_t access_part(struct driver_display *driver, const char *name, int mode,
			  void *data, size_t start, size_t end)
{
	int fd = openat(driver->directory, name, mode);
	ssize_t part = fd < 0 ? -1 : 1;
	char path[PATH_MAX];
	size_t done;

	/* sysfs moves a page at a time. */
	for (done = start; done < end && part > 0; done += part)
		part = mode == O_RDONLY ? pread(fd, data + done, end - done, done) :
					  pwrite(fd, data + done, end - done, done);
	if (part < 0) {
		snprintf(path, sizeof(path), DRIVER "/%s/%s", driver->device, name);
		fail_on(path, strcmp(name, "console"));
	}
	close(fd);

	return done;
}

static size_t access_file(struct driver_display *driver, const char *name, int mode,
			  void *data, size_t size)
{
	return access_part(driver, name, mode, data, 0, size);
}

/* The result lasts until the next call. */
static const char *read_line(struct driver_display *driver, const char *name)
{
	static char line[64];

	line[access_file(driver, name, O_RDONLY, line, sizeof(line) - 1)] = '\0';
	line[strcspn(line, "\n")] = '\0';

	return line;
}

static void write_line(struct driver_display *driver, const char *name, const char *line)
{
	access_file(driver, name, O_WRONLY, (void *)line, strlen(line));
}

static bool has_file(struct driver_display *driver, const char *name)
{
	return !faccessat(driver->directory, name, F_OK, 0);
}

/* After an upgrade, the old module stays until it is reloaded. */
static void need_file(struct driver_display *driver, const char *name)
{
	if (!has_file(driver, name))
		fail("the loaded driver is older than this tool, and has no '%s' file: reboot",
		     name);
}

static void read_cell(struct driver_display *driver, const char *name, u32 *value)
{
	if (has_file(driver, name) && access_file(driver, name, O_RDONLY, value, sizeof(*value)))
		*value = be32toh(*value);
}

/* The same node and the same code give the same layout as in the driver. */
static void read_layout(struct driver_display *driver)
{
	struct t6963c_config config = t6963c_default_config();
	char why[96];

	read_cell(driver, "of_node/toshiba,width", &config.width);
	read_cell(driver, "of_node/toshiba,height", &config.height);
	read_cell(driver, "of_node/toshiba,font-width", &config.font_width);
	read_cell(driver, "of_node/toshiba,ram-size", &config.ram_size);
	read_cell(driver, "of_node/rotation", &config.rotation);
	if (has_file(driver, "clock"))
		config.clock_hz = atoi(read_line(driver, "clock"));
	else
		read_cell(driver, "of_node/clock-frequency", &config.clock_hz);
	config.dual_scan = has_file(driver, "of_node/toshiba,dual-scan");
	config.inverted = strcmp(read_line(driver, "inverted"), "0");

	if (t6963c_layout_init(&driver->display.layout, &config, why, sizeof(why)))
		fail("%s: %s", driver->device, why);
}

static void read_text(struct driver_display *driver, struct t6963c_text *text)
{
	int mode = find_name(t6963c_text_mode_names, T6963C_TEXT_MODES,
			     read_line(driver, "text/mode"));
	int charset = find_name(t6963c_charset_names, T6963C_CHARSETS,
				read_line(driver, "text/charset"));

	if (mode < 0 || charset < 0 || t6963c_cursor_parse(&text->cursor, &driver->display.layout,
							   read_line(driver, "text/cursor")))
		fail("the driver's text layer is newer than this tool");

	text->mode = mode;
	text->charset = charset;
	access_file(driver, "text/cells", O_RDONLY, text->cells, sizeof(text->cells));
	access_file(driver, "text/attributes", O_RDONLY, text->attributes,
		    sizeof(text->attributes));
	access_file(driver, "text/glyphs", O_RDONLY, text->glyphs, sizeof(text->glyphs));
}

/* Spares what a program that takes no lock has written elsewhere meanwhile. */
static void write_array(struct driver_display *driver, const char *name, const u8 *before,
			u8 *after, size_t size)
{
	size_t start = 0;

	while (start < size && before[start] == after[start])
		start++;
	while (start < size && before[size - 1] == after[size - 1])
		size--;
	if (start < size)
		access_part(driver, name, O_WRONLY, after, start, size);
}

static bool panel_answers(struct driver_display *driver)
{
	return !strcmp(read_line(driver, "state"), "ok");
}

/* Writes only what changed, as each write is an update. */
static void driver_commit(struct display *display)
{
	struct t6963c_text *text = &display->text, *before = &to_driver(display)->before;
	struct driver_display *driver = to_driver(display);
	size_t cells = t6963c_text_size(&display->layout);
	struct t6963c_text interim = *text;
	char cursor[32], old_cursor[32];
	static bool warned;

	/* The old mode may have no room for the new contents. */
	interim.mode = before->mode;
	if (t6963c_text_ram_needed(&display->layout, &interim) > display->layout.config.ram_size)
		write_line(driver, "text/mode", "off");

	write_array(driver, "text/glyphs", before->glyphs, text->glyphs, sizeof(text->glyphs));
	write_array(driver, "text/attributes", before->attributes, text->attributes, cells);
	write_array(driver, "text/cells", before->cells, text->cells, cells);

	t6963c_cursor_format(&text->cursor, cursor, sizeof(cursor));
	t6963c_cursor_format(&before->cursor, old_cursor, sizeof(old_cursor));
	if (strcmp(cursor, old_cursor))
		write_line(driver, "text/cursor", cursor);
	if (text->charset != before->charset)
		write_line(driver, "text/charset", t6963c_charset_names[text->charset]);
	if (text->mode != before->mode)
		write_line(driver, "text/mode", t6963c_text_mode_names[text->mode]);

	if (!warned && !panel_answers(driver)) {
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
	const char *path = to_driver(display)->framebuffer;
	u8 row[T6963C_MAX_WIDTH * sizeof(u32)] = { 0 };
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	int fd = open(path, O_RDWR);
	unsigned int x, y, bpp;
	ssize_t start, size;
	off_t at;

	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		fail_on(path, true);

	bpp = var.bits_per_pixel;
	start = box->x * bpp / 8;
	size = DIV_ROUND_UP((box->x + box->width) * bpp, 8) - start;
	for (y = box->y; y < box->y + box->height; y++) {
		at = (var.yoffset + y) * fix.line_length + start;
		/* A byte at the edge has the neighbour's pixels too. */
		if (bpp == 1 && pread(fd, row + start, size, at) != size)
			fail_on(path, true);
		for (x = box->x; x < box->x + box->width; x++)
			set_pixel(row, x, bpp, *dots++ != display->layout.config.inverted);
		if (pwrite(fd, row + start, size, at) != size)
			fail_on(path, true);
	}

	if (fsync(fd))
		fail_on(path, true);
	close(fd);
}

static u8 *driver_capture(struct display *display)
{
	size_t size = t6963c_picture_size(&display->layout);
	struct driver_display *driver = to_driver(display);
	u8 *picture = zalloc(size);
	unsigned int unknown;

	need_file(driver, "picture");
	access_file(driver, "picture", O_RDONLY, picture, size);

	unknown = text_mix(&display->layout, &display->text, picture);
	if (unknown)
		warnx("left out %u character(s) of the chip's ROM; 'text --no-rom' avoids them",
		      unknown);
	if (!panel_answers(driver))
		warnx("the panel does not answer; this is what it will show once it does");

	return picture;
}

static void driver_describe(struct display *display)
{
	static const char * const files[] = { "state", "errors", "recoveries", "repairs" };
	struct driver_display *driver = to_driver(display);
	unsigned int i;

	printf("device: %s\nframebuffer: %s\nwiring: %s\n", driver->device, driver->framebuffer,
	       has_file(driver, "of_node/rd-gpios") ? "with /RD" : "write-only");
	for (i = 0; i < ARRAY_SIZE(files); i++)
		printf("%s: %s\n", files[i], read_line(driver, files[i]));
	if (has_file(driver, "console"))
		printf("console: %s\n", read_line(driver, "console"));
	if (has_file(driver, "byte_ns"))
		display_print_pace(atoi(read_line(driver, "byte_ns")));
}

static void driver_close(struct display *display)
{
	struct driver_display *driver = to_driver(display);

	close(driver->directory);
	free(driver->framebuffer);
	free(driver->device);
	free(driver);
}

static const struct display_ops driver_ops = {
	.set_picture = driver_set_picture,
	.commit = driver_commit,
	.capture = driver_capture,
	.describe = driver_describe,
	.close = driver_close,
};

static bool same_file(const char *one, const char *other)
{
	struct stat first, second;

	return !stat(one, &first) && !stat(other, &second) && first.st_dev == second.st_dev &&
	       first.st_ino == second.st_ino;
}

/* @name is the device's or its framebuffer's, or a path to either. */
static bool is_called(const char *name, const char *directory, const char *framebuffer)
{
	char path[PATH_MAX];

	if (strchr(name, '/'))
		return same_file(name, framebuffer) || same_file(name, directory);

	snprintf(path, sizeof(path), "/dev/%s", name);

	return !fnmatch(name, basename(directory), 0) || same_file(path, framebuffer);
}

static void find_device(struct driver_display *driver, const char *device)
{
	char framebuffer[32], *path, *directory = NULL;
	glob_t found = { 0 };
	size_t i;

	if (device && strchr(device, '/') && access(device, F_OK))
		err(EXIT_FAILURE, "%s", device);

	glob(DRIVER "/*/graphics/fb*", 0, NULL, &found);
	for (i = 0; i < found.gl_pathc; i++) {
		path = found.gl_pathv[i];
		snprintf(framebuffer, sizeof(framebuffer), "/dev/%s", basename(path));
		*strstr(path, "/graphics/") = '\0';
		if (device && !is_called(device, path, framebuffer))
			continue;
		if (directory)
			misuse("there are %zu panels: give --device one of the names in " DRIVER,
			       found.gl_pathc);

		directory = path;
		driver->device = strdup(basename(path));
		driver->framebuffer = strdup(framebuffer);
		if (!driver->device || !driver->framebuffer)
			fail("out of memory");
	}
	if (!directory)
		fail("the driver has no panel%s%s: check dtoverlay=t6963c, or give --pins",
		     device ? " called " : "", device ?: "");

	driver->directory = display_lock(directory);
	globfree(&found);
}

struct display *driver_open(const char *device)
{
	struct driver_display *driver = zalloc(sizeof(*driver));
	struct display *display = &driver->display;

	display->ops = &driver_ops;
	find_device(driver, device);
	read_layout(driver);
	read_text(driver, &driver->before);
	display->text = driver->before;
	display->note = note_open(driver->device, ".glyphs");
	display->cpu_percent = atoi(read_line(driver, "cpu_percent"));
	display->refresh_hz = atoi(read_line(driver, "refresh_hz"));

	return display;
}

/* Returns the name of the panel that --device means, to be freed. */
char *driver_find(const char *device)
{
	struct driver_display *driver = zalloc(sizeof(*driver));
	char *name = NULL;

	find_device(driver, device);
	swap(name, driver->device);
	driver_close(&driver->display);

	return name;
}

void driver_set_console(const char *device, const char *state)
{
	struct driver_display *driver = to_driver(driver_open(device));

	need_file(driver, "console");
	write_line(driver, "console", state);
	display_close(&driver->display);
}
