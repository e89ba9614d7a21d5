// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keep /dev/fbN and udev's link /dev/fb-NAME right across an unbind.
 *
 * Both are missing while the driver is unbound, so a script that redirects its
 * output to one of them creates a regular file. Neither the kernel nor udev
 * replaces such a file, and the panel would be unreachable until a reboot.
 */

#include <linux/major.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/wait.h>
#include <unistd.h>

#include "borrow.h"
#include "util.h"

/* Renaming this into place leaves no moment in which a script can create the file again. */
#define REPLACEMENT	"/dev/.t6963ctl-doctor"

static bool is_regular_file(const char *path)
{
	struct stat status;

	return !lstat(path, &status) && S_ISREG(status.st_mode);
}

static void warn_of_stray(const char *path)
{
	warnx("a program wrote to %s while the panel was away; removed the file that it left",
	      path);
}

/* Call before the driver is bound again, which may be under another number. */
void devfiles_remove_stray(const struct device *device)
{
	char node[32];

	snprintf(node, sizeof(node), "/dev/fb%d", device->number);
	if (is_regular_file(node) && !unlink(node))
		warn_of_stray(node);
}

/* A program that waits for doctor needs the link, and the rights of the group video. */
static void wait_for_udev(void)
{
	static char * const command[] = { "udevadm", "settle", "--timeout=30", NULL };
	pid_t child;

	if (!access("/run/udev/control", F_OK) &&
	    !posix_spawnp(&child, command[0], NULL, NULL, command, environ))
		waitpid(child, NULL, 0);
}

/* @error is the result of creating REPLACEMENT. */
static void replace(const char *path, int error)
{
	if (error || rename(REPLACEMENT, path))
		err(EXIT_FAILURE, "%s is a regular file, and cannot be replaced", path);

	warn_of_stray(path);
}

/* Returns once the files of a panel that is bound are ready for use. */
void devfiles_repair(struct device *device)
{
	int number = device->number;
	char node[32], link[PATH_MAX], uevent[32];

	snprintf(node, sizeof(node), "/dev/fb%d", number);
	snprintf(link, sizeof(link), "/dev/fb-%s", device_name(device));
	snprintf(uevent, sizeof(uevent), "graphics/fb%d/uevent", number);

	wait_for_udev();
	if (!is_regular_file(node) && !is_regular_file(link))
		return;

	unlink(REPLACEMENT);
	if (is_regular_file(node))
		replace(node, mknod(REPLACEMENT, S_IFCHR | 0600, makedev(FB_MAJOR, number)));
	if (is_regular_file(link))
		replace(link, symlink(basename(node), REPLACEMENT));

	/* udev sets a node's group and mode only on this event. */
	sysfs_write_line(device->directory, uevent, "add");
	device_refresh(device);
	wait_for_udev();
}
