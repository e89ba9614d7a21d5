// SPDX-License-Identifier: GPL-2.0-only
/* Save and restore the console, which loses its place and its fonts in an unbind. */

#include <linux/fb.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "borrow.h"
#include "console/console.h"
#include "util.h"

/* A cell for each letter of the smallest font on the largest panel, and more */
#define SCREEN_BYTES	16384

/**
 * struct saved_console - the console as it was
 * @policy: the panel's file "console", or empty if this driver has none
 * @panel: the number of the panel's framebuffer
 * @framebuffers: that of each virtual terminal, or -1
 * @fonts: the font of each that is open on the panel
 * @screen: the text of the one in front
 */
struct saved_console {
	char policy[8];
	int panel;
	int framebuffers[MAX_NR_CONSOLES + 1];
	struct terminal_font *fonts[MAX_NR_CONSOLES + 1];
	char screen[SCREEN_BYTES];
};

/* Returns whether any terminal is on the panel. A kernel without fbcon has none. */
static bool read_map(const struct device *device, int *framebuffers)
{
	int fd = device_open_framebuffer(device);
	struct fb_con2fbmap map;
	bool any = false;

	for (map.console = 1; map.console <= MAX_NR_CONSOLES; map.console++) {
		framebuffers[map.console] = -1;
		if (!ioctl(fd, FBIOGET_CON2FBMAP, &map))
			framebuffers[map.console] = map.framebuffer;
		any |= framebuffers[map.console] == device->number;
	}
	close(fd);

	return any;
}

static void read_screen(char *screen)
{
	if (!access("/dev/vcs", R_OK))
		read_file("/dev/vcs", screen, SCREEN_BYTES);
}

struct saved_console *console_save(const struct device *device)
{
	struct saved_console *saved = zalloc(sizeof(*saved));
	unsigned int i;

	if (sysfs_has(device->directory, "console"))
		sysfs_read(device->directory, "console", saved->policy, sizeof(saved->policy) - 1);

	saved->panel = device->number;
	read_map(device, saved->framebuffers);
	for (i = 1; i <= MAX_NR_CONSOLES; i++)
		if (saved->framebuffers[i] == saved->panel)
			saved->fonts[i] = console_font_get(i);
	read_screen(saved->screen);

	return saved;
}

static bool was_on_panel(const struct saved_console *saved)
{
	unsigned int i;

	for (i = 1; i <= MAX_NR_CONSOLES; i++)
		if (saved->framebuffers[i] == saved->panel)
			return true;

	return false;
}

/* With every terminal on the panel, moves back those that were elsewhere, and sets fonts. */
static void restore_each(const struct saved_console *saved, const struct device *device)
{
	int fd = device_open_framebuffer(device);
	struct fb_con2fbmap map;

	for (map.console = 1; map.console <= MAX_NR_CONSOLES; map.console++) {
		map.framebuffer = saved->framebuffers[map.console];
		if ((int)map.framebuffer >= 0 && (int)map.framebuffer != saved->panel &&
		    ioctl(fd, FBIOPUT_CON2FBMAP, &map))
			warn("cannot move tty%u back to fb%u", map.console, map.framebuffer);

		if (saved->fonts[map.console])
			console_font_set(map.console, saved->fonts[map.console]);
	}
	close(fd);
}

/* Returns whether the console is on the panel and has new text, which outdates its picture. */
bool console_restore(const struct saved_console *saved, const struct device *device)
{
	int framebuffers[MAX_NR_CONSOLES + 1];
	char screen[SCREEN_BYTES] = "";
	bool wanted = was_on_panel(saved);

	if (!*saved->policy)
		return false;

	/* "auto" would leave the console wherever the kernel has put it this time. */
	if (wanted || read_map(device, framebuffers)) {
		sysfs_write_line(device->directory, "console", wanted ? "on" : "off");
		fbcon_place();
	}
	sysfs_write_line(device->directory, "console", saved->policy);
	if (!wanted)
		return false;

	restore_each(saved, device);
	read_screen(screen);

	return memcmp(screen, saved->screen, sizeof(screen));
}
