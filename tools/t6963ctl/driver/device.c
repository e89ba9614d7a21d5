// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find and lock one of the driver's panels.
 *
 * A container may give the framebuffer's node any name, so a node is recognised by
 * its device number. Without /sys, each framebuffer is asked for its driver's name.
 *
 * A panel has two locks, which only root and the group video can open. The state file of
 * its glyphs lasts while doctor has the panel unbound. Its "picture" in /sys is there also
 * for a container that lacks the state file, and for other programs.
 */

#include <fcntl.h>
#include <fnmatch.h>
#include <glob.h>
#include <linux/fb.h>
#include <linux/major.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "driver.h"
#include "state/state.h"

#define NODES		"/dev/{*,*/*}"
/* With the overlay's default node name */
#define USUAL_DIRECTORY	"/sys/devices/platform/t6963c"

/* Returns the N of the fbN that @path is a node for, or -1. */
static int node_number(const char *path)
{
	struct stat status;

	if (stat(path, &status) || !S_ISCHR(status.st_mode) || major(status.st_rdev) != FB_MAJOR)
		return -1;

	return minor(status.st_rdev);
}

static void reject_regular_file(const char *path)
{
	char real[PATH_MAX];
	struct stat status;

	if (realpath(path, real) && !fnmatch("/dev/fb*", real, 0) && !stat(real, &status) &&
	    S_ISREG(status.st_mode))
		fail("%s is a regular file, written while the driver was unloaded: %s", real,
		     "'sudo t6963ctl doctor' repairs that");
}

static int open_node(const char *path, int mode)
{
	int fd = open(path, mode);

	if (fd < 0 && errno == EACCES)
		fail("%s: %s; " VIDEO_ADVICE, path, strerror(errno));
	if (fd < 0)
		err(EXIT_FAILURE, "%s", path);

	return fd;
}

/* The node that --device may mean. The result lasts until the next call. */
static const char *wanted_node(const char *wanted)
{
	static char path[PATH_MAX];

	if (strchr(wanted, '/'))
		return wanted;

	snprintf(path, sizeof(path), "/dev/fb-%s", wanted);
	if (access(path, F_OK))
		snprintf(path, sizeof(path), "/dev/%s", wanted);

	return path;
}

static bool take_node(struct device *device, const char *path)
{
	if (node_number(path) != device->number)
		return false;

	snprintf(device->framebuffer, sizeof(device->framebuffer), "%s", path);

	return true;
}

/* Sets the framebuffer from the number. Returns whether there is a node for it. */
static bool find_node(struct device *device, const char *wanted)
{
	glob_t nodes = { 0 };
	bool found;
	size_t i;

	snprintf(device->framebuffer, sizeof(device->framebuffer), "/dev/fb%d", device->number);
	found = node_number(device->framebuffer) == device->number ||
		(wanted && take_node(device, wanted_node(wanted)));
	if (!found)
		glob(NODES, GLOB_BRACE, NULL, &nodes);
	for (i = 0; i < nodes.gl_pathc && !found; i++)
		found = take_node(device, nodes.gl_pathv[i]);
	globfree(&nodes);

	return found;
}

/* Sets the number from the directory. Returns false if the driver is not bound there. */
static bool find_number(struct device *device)
{
	char pattern[PATH_MAX + 16];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "%s/graphics/fb*", device->directory);
	if (glob(pattern, 0, NULL, &found))
		return false;

	device->number = atoi(basename(found.gl_pathv[0]) + strlen("fb"));
	globfree(&found);

	return true;
}

/* @wanted is the panel's name or its framebuffer's, or a path to either. */
static bool is_called(const struct device *device, const char *wanted)
{
	char real[PATH_MAX];

	if (node_number(wanted_node(wanted)) == device->number)
		return true;
	if (strchr(wanted, '/'))
		return realpath(wanted, real) && !strcmp(real, device->directory);

	return !fnmatch(wanted, device_name(device), 0);
}

/* If several of the driver's panels match, and only one has a node, this takes that one. */
static bool find_in_sysfs(struct device *device, const char *wanted)
{
	unsigned int matches = 0, nodes = 0;
	struct device candidate;
	glob_t found = { 0 };
	size_t i;

	glob(DRIVER_DIRECTORY "/*/graphics", 0, NULL, &found);
	for (i = 0; i < found.gl_pathc; i++) {
		*strrchr(found.gl_pathv[i], '/') = '\0';
		if (!realpath(found.gl_pathv[i], candidate.directory) || !find_number(&candidate) ||
		    (wanted && !is_called(&candidate, wanted)))
			continue;

		matches++;
		if (find_node(&candidate, wanted))
			nodes++;
		else if (nodes)
			continue;
		*device = candidate;
	}
	globfree(&found);

	if (matches > 1 && nodes != 1)
		misuse("there are %u panels: give --device one of the names in " DRIVER_DIRECTORY,
		       matches);

	return matches;
}

/* doctor holds the lock of a state file while it may have that panel unbound. */
static bool find_after_doctor(struct device *device, const char *wanted)
{
	int *locks = lock_all_state_files(GLYPH_SUFFIX);
	bool found = find_in_sysfs(device, wanted);

	lock_release_all(locks);

	return found;
}

static bool is_panel_node(const char *path)
{
	struct fb_fix_screeninfo fix;
	bool ours;
	int fd;

	if (node_number(path) < 0)
		return false;

	fd = open_node(path, O_RDONLY);
	ours = !ioctl(fd, FBIOGET_FSCREENINFO, &fix) && !strcmp(fix.id, DRIVER_NAME);
	close(fd);

	return ours;
}

static bool find_without_sysfs(struct device *device, const char *wanted)
{
	glob_t nodes = { 0 };
	const char *path;
	size_t i;

	*device = (struct device){ .number = -1 };
	if (wanted)
		glob(wanted_node(wanted), GLOB_NOESCAPE | GLOB_NOCHECK, NULL, &nodes);
	else
		glob(NODES, GLOB_BRACE, NULL, &nodes);

	for (i = 0; i < nodes.gl_pathc; i++) {
		path = nodes.gl_pathv[i];
		if (node_number(path) == device->number || !is_panel_node(path))
			continue;
		if (device->number >= 0)
			misuse("%s and %s are both panels: give --device one of them",
			       device->framebuffer, path);

		device->number = node_number(path);
		take_node(device, path);
	}
	globfree(&nodes);

	return device->number >= 0;
}

/* A container may have the panel's directory and nothing else of /sys. */
static void find_lone_directory(struct device *device)
{
	char pattern[64];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "/sys/devices/platform/*/graphics/fb%d", device->number);
	if (glob(pattern, 0, NULL, &found))
		return;

	*strstr(found.gl_pathv[0], "/graphics/") = '\0';
	snprintf(device->directory, sizeof(device->directory), "%s", found.gl_pathv[0]);
	globfree(&found);
}

static void find_device(struct device *device, const char *wanted)
{
	bool has_sysfs = !access("/sys/bus/platform", F_OK);

	/* Without a name, wait first: while one of two panels is unbound, the other looks alone. */
	if ((wanted && find_in_sysfs(device, wanted)) || find_after_doctor(device, wanted))
		return;

	if (!has_sysfs && find_without_sysfs(device, wanted)) {
		find_lone_directory(device);
		return;
	}

	if (module_needs_loading())
		fail("%s", module_advice());
	if (wanted)
		reject_regular_file(wanted_node(wanted));
	if (wanted && strchr(wanted, '/') && access(wanted, F_OK))
		err(EXIT_FAILURE, "%s", wanted);
	if (!has_sysfs)
		fail("there is no /sys, and %s a panel's framebuffer: %s",
		     wanted ? "--device is not" : "nothing in /dev is",
		     "pass /dev/fb-t6963c into the container");

	fail("the driver has no panel%s%s: check dtoverlay=t6963c, or give --pins",
	     wanted ? " called " : "", wanted ?: "");
}

static void find_framebuffer(struct device *device, const char *wanted)
{
	if (!find_number(device))
		fail("the driver no longer has the panel %s", device_name(device));
	find_node(device, wanted);
}

/* Finds the panel that --device @wanted means, and waits until no other t6963ctl has it. */
void device_open(struct device *device, const char *wanted)
{
	char picture[PATH_MAX + 16];

	find_device(device, wanted);
	if (!device_has_sysfs(device)) {
		device->state_lock = -1;
		device->lock = lock_file(device->framebuffer);
		return;
	}

	snprintf(picture, sizeof(picture), "%s/picture", device->directory);
	device->state_lock = lock_state_file(device_name(device), GLYPH_SUFFIX);
	device->lock = lock_file(picture);
	/* The locks' last holder may have bound the driver again, under another number. */
	find_framebuffer(device, wanted);
}

/* Call after the driver has been bound again, or the node has been replaced. */
void device_refresh(struct device *device)
{
	find_framebuffer(device, NULL);
}

void device_close(struct device *device)
{
	close(device->lock);
	close(device->state_lock);
}

void device_need_sysfs(const struct device *device)
{
	if (!device_has_sysfs(device))
		fail("this needs the panel's directory in /sys: " MOUNT_ADVICE, USUAL_DIRECTORY,
		     USUAL_DIRECTORY);
}

/* Returns a descriptor for reading and writing. */
int device_open_framebuffer(const struct device *device)
{
	if (node_number(device->framebuffer) != device->number) {
		reject_regular_file(device->framebuffer);
		fail("/dev has no node for the panel's fb%d: in Docker, add '--device /dev/fb-%s'",
		     device->number, device_name(device));
	}

	return open_node(device->framebuffer, O_RDWR);
}

/* fsync() waits until the panel has followed. */
void device_set_blank(const struct device *device, bool blank)
{
	int fd = device_open_framebuffer(device);

	if (ioctl(fd, FBIOBLANK, blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK) || fsync(fd))
		err(EXIT_FAILURE, "%s", device->framebuffer);
	close(fd);
}
