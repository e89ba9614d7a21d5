// SPDX-License-Identifier: GPL-2.0-only
/* Save all that doctor or an unbind changes about a panel, and restore it. */

#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "borrow.h"
#include "chip/text.h"
#include "util.h"

/* In the order of restoring: any text fits in RAM until its mode is set. */
static const char * const panel_files[] = {
	"clock", "dither", "threshold", "inverted", "refresh_hz", "cpu_percent", "text/glyphs",
	"text/attributes", "text/cells", "text/charset", "text/cursor", "text/mode",
};

static const char * const backlight_files[] = { "brightness", "bl_power" };

/* @size is 0 if there is no such file, as with an older driver. */
struct saved_file {
	u8 data[T6963C_MAX_CELLS];
	size_t size;
};

/**
 * struct snapshot - a panel as it was
 * @panel: the contents of panel_files
 * @backlight: the contents of backlight_files
 * @blank: the framebuffer had the display off
 * @console: the console
 * @var: the framebuffer's mode
 * @pixels: the page that the framebuffer showed
 * @size: the size of @pixels
 */
struct snapshot {
	struct saved_file panel[ARRAY_SIZE(panel_files)];
	struct saved_file backlight[ARRAY_SIZE(backlight_files)];
	bool blank;
	struct saved_console *console;
	struct fb_var_screeninfo var;
	u8 *pixels;
	ssize_t size;
};

static void save_file(struct saved_file *file, const char *directory, const char *name)
{
	if (*directory && sysfs_has(directory, name))
		file->size = sysfs_read(directory, name, file->data, sizeof(file->data));
}

static void restore_file(const struct saved_file *file, const char *directory, const char *name)
{
	if (file->size)
		sysfs_write(directory, name, file->data, 0, file->size);
}

static void save_framebuffer(struct snapshot *snapshot, const struct panel *panel)
{
	struct fb_var_screeninfo *var = &snapshot->var;
	int fd = device_open_framebuffer(&panel->device);
	struct fb_fix_screeninfo fix;

	if (ioctl(fd, FBIOGET_VSCREENINFO, var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(EXIT_FAILURE, "cannot save the picture");

	snapshot->size = var->yres * fix.line_length;
	snapshot->pixels = zalloc(snapshot->size);
	if (pread(fd, snapshot->pixels, snapshot->size, var->yoffset * fix.line_length) < 0)
		err(EXIT_FAILURE, "cannot save the picture");
	close(fd);

	var->yres_virtual = var->yres;
	var->yoffset = 0;
}

static void restore_framebuffer(const struct snapshot *snapshot, const struct panel *panel)
{
	bool outdated = console_restore(snapshot->console, &panel->device);
	struct fb_var_screeninfo var = snapshot->var;
	int fd = device_open_framebuffer(&panel->device);

	if (ioctl(fd, FBIOPUT_VSCREENINFO, &var) ||
	    (!outdated && write(fd, snapshot->pixels, snapshot->size) != snapshot->size) ||
	    fsync(fd))
		err(EXIT_FAILURE, "cannot restore the picture");
	close(fd);
}

struct snapshot *snapshot_take(const struct panel *panel)
{
	struct snapshot *snapshot = zalloc(sizeof(*snapshot));
	const char *directory = panel->device.directory;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(panel_files); i++)
		save_file(&snapshot->panel[i], directory, panel_files[i]);
	for (i = 0; i < ARRAY_SIZE(backlight_files); i++)
		save_file(&snapshot->backlight[i], panel->backlight, backlight_files[i]);

	snapshot->blank = sysfs_is(directory, "blank", "1") &&
			  sysfs_is(directory, "source", "framebuffer");
	snapshot->console = console_save(&panel->device);
	save_framebuffer(snapshot, panel);

	return snapshot;
}

/**
 * snapshot_restore() - restore a panel that is bound
 * @snapshot: the panel as it was
 * @panel: the panel
 * @was_unbound: restore the framebuffer and the console too. Otherwise they keep what
 *	programs have drawn meanwhile.
 */
void snapshot_restore(const struct snapshot *snapshot, const struct panel *panel, bool was_unbound)
{
	const char *directory = panel->device.directory;
	unsigned int i;

	sysfs_write_line(directory, "text/mode", "off");
	for (i = 0; i < ARRAY_SIZE(panel_files); i++)
		restore_file(&snapshot->panel[i], directory, panel_files[i]);
	if (was_unbound)
		restore_framebuffer(snapshot, panel);
	if (snapshot->blank)
		device_set_blank(&panel->device, true);
	for (i = 0; i < ARRAY_SIZE(backlight_files); i++)
		restore_file(&snapshot->backlight[i], panel->backlight, backlight_files[i]);
}
