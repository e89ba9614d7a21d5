// SPDX-License-Identifier: GPL-2.0-only
/*
 * Move the kernel's console according to the policy in each panel's "console" file.
 *
 * The first panel that is "on" gets every virtual terminal. Otherwise those on a
 * panel that is "off", or nowhere, go to the first other framebuffer. If there
 * is none, fbcon is unbound, so that it cannot blank the panel either.
 */

#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "console.h"
#include "state/state.h"
#include "util.h"

#define GRAPHICS	"/sys/class/graphics"

/* A bit for each framebuffer's number */
struct framebuffers {
	u32 all;
	u32 on;
	u32 off;
};

/* Devices come and go meanwhile, so a missing file just does not match. */
static bool file_contains(const char *directory, const char *name, const char *text)
{
	char path[128], line[64];
	bool found;
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	file = fopen(path, "r");
	if (!file)
		return false;

	found = fgets(line, sizeof(line), file) && strstr(line, text);
	fclose(file);

	return found;
}

/* Unlike sysfs, /proc/fb lists a framebuffer only once fbcon knows of it. */
static struct framebuffers list_framebuffers(void)
{
	FILE *list = open_file("/proc/fb", "r");
	struct framebuffers found = { };
	char line[64], device[64];

	while (fgets(line, sizeof(line), list)) {
		int number = atoi(line);

		found.all |= 1U << number;
		if (!strstr(line, " t6963c-fb\n"))
			continue;

		snprintf(device, sizeof(device), GRAPHICS "/fb%d/device", number);
		if (file_contains(device, "console", "on"))
			found.on |= 1U << number;
		else if (file_contains(device, "console", "off"))
			found.off |= 1U << number;
	}
	close_file(list, "/proc/fb");

	return found;
}

/* Returns fbcon's directory among the console drivers, or NULL if it has never started. */
static char *find_fbcon(void)
{
	char *directory = NULL;
	glob_t drivers;
	size_t i;

	if (glob("/sys/class/vtconsole/vtcon*", 0, NULL, &drivers))
		return NULL;

	for (i = 0; i < drivers.gl_pathc && !directory; i++)
		if (file_contains(drivers.gl_pathv[i], "name", "frame buffer device"))
			directory = strdup(drivers.gl_pathv[i]);
	globfree(&drivers);

	return directory;
}

static bool is_bound(const char *fbcon)
{
	return fbcon && file_contains(fbcon, "bind", "1");
}

static void set_bound(const char *fbcon, bool bound)
{
	char path[128];
	FILE *file;

	snprintf(path, sizeof(path), "%s/bind", fbcon);
	file = open_file(path, "w");
	fprintf(file, "%d\n", bound);
	close_file(file, path);
}

/* Returns the number of a virtual terminal's framebuffer, or -1. */
static int framebuffer_of(int fd, unsigned int terminal)
{
	struct fb_con2fbmap map = { .console = terminal };

	if (ioctl(fd, FBIOGET_CON2FBMAP, &map))
		err(EXIT_FAILURE, "cannot find the console; has the kernel no fbcon?");

	return map.framebuffer;
}

/* Moves every virtual terminal that is on none of the framebuffers in @allowed. */
static void move_terminals(const char *fbcon, int target, u32 allowed)
{
	struct fb_con2fbmap map = { .framebuffer = target };
	char device[32];
	int fd;

	snprintf(device, sizeof(device), "/dev/fb%d", target);
	fd = open(device, O_RDONLY);
	if (fd < 0)
		err(EXIT_FAILURE, "%s", device);

	/*
	 * When its framebuffer is removed, fbcon unbinds but maps the terminals to the
	 * next one, and then ignores a move to that one. Unbinding by hand clears the map.
	 * After binding alone, fbcon would not release a framebuffer that is removed.
	 */
	if (fbcon && !is_bound(fbcon) && framebuffer_of(fd, 1) >= 0) {
		set_bound(fbcon, true);
		set_bound(fbcon, false);
	}

	for (map.console = 1; map.console <= MAX_NR_CONSOLES; map.console++) {
		int now = framebuffer_of(fd, map.console);

		if (now >= 0 && allowed & 1U << now)
			continue;
		if (ioctl(fd, FBIOPUT_CON2FBMAP, &map))
			err(EXIT_FAILURE, "cannot move tty%u to %s", map.console, device);
	}
	close(fd);
}

void fbcon_place(void)
{
	/* udev handles the events of different devices at the same time. */
	int lock = lock_state_file("console", ".lock");
	struct framebuffers found;
	u32 allowed;
	char *fbcon;

	found = list_framebuffers();
	fbcon = find_fbcon();
	allowed = found.on ? 1U << (ffs(found.on) - 1) : found.all & ~found.off;

	if (allowed && (found.on || found.off))
		move_terminals(fbcon, ffs(allowed) - 1, allowed);
	else if (found.off && is_bound(fbcon))
		set_bound(fbcon, false);

	free(fbcon);
	close(lock);
}
