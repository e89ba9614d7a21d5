// SPDX-License-Identifier: GPL-2.0-only
/* Read and write the files of a directory in /sys. An error ends the program. */

#include <fcntl.h>
#include <limits.h>
#include <unistd.h>

#include "driver.h"

/* The udev rules give the group video every other file. */
static const char * const root_only[] = { "clock", "console", "cpu_percent" };

/* The result lasts until the next call. */
static const char *join(const char *directory, const char *name)
{
	static char path[PATH_MAX + NAME_MAX];

	snprintf(path, sizeof(path), "%s/%s", directory, name);

	return path;
}

static void fail_on(const char *directory, const char *name)
{
	int error = errno;
	const char *path = join(directory, name), *why = strerror(error);

	switch (error) {
	case EACCES:
		fail("%s: %s; %s", path, why, !geteuid() ? "does AppArmor or SELinux forbid it?" :
		     find_name(root_only, ARRAY_SIZE(root_only), name) < 0 ? VIDEO_ADVICE :
									     "use sudo");
	case EROFS:
		fail("%s: %s; " MOUNT_ADVICE, path, why, directory, directory);
	case EINVAL:
		fail("%s: the loaded driver does not support that value", path);
	case ENOSPC:
		fail("%s: the text does not fit in display RAM; see the overlay's ram_size", path);
	default:
		fail("%s: %s", path, why);
	}
}

static int open_in(const char *directory, const char *name, int mode)
{
	int fd = open(join(directory, name), mode);

	if (fd < 0)
		fail_on(directory, name);

	return fd;
}

bool sysfs_has(const char *directory, const char *name)
{
	return !access(join(directory, name), F_OK);
}

bool sysfs_can_read(const char *directory, const char *name)
{
	return !access(join(directory, name), R_OK);
}

/* After an upgrade, the old kernel module stays until it is reloaded. */
void sysfs_need(const char *directory, const char *name)
{
	if (!sysfs_has(directory, name))
		fail("the loaded driver is older than this tool, and has no '%s' file: reboot",
		     name);
}

/* Fails as a write would, but changes nothing. */
void sysfs_need_writable(const char *directory, const char *name)
{
	sysfs_need(directory, name);
	close(open_in(directory, name, O_WRONLY));
}

/* Returns how many bytes it read, at most @size. */
size_t sysfs_read(const char *directory, const char *name, void *data, size_t size)
{
	int fd = open_in(directory, name, O_RDONLY);
	ssize_t part = 1;
	size_t done;

	/* sysfs moves a page at a time. */
	for (done = 0; done < size && part; done += part) {
		part = read(fd, data + done, size - done);
		if (part < 0)
			fail_on(directory, name);
	}
	close(fd);

	return done;
}

/* The result lasts until the next call. */
const char *sysfs_read_line(const char *directory, const char *name)
{
	static char line[64];

	line[sysfs_read(directory, name, line, sizeof(line) - 1)] = '\0';
	line[strcspn(line, "\n")] = '\0';

	return line;
}

/* False if there is no such file, as with an older driver */
bool sysfs_is(const char *directory, const char *name, const char *line)
{
	return sysfs_has(directory, name) && !strcmp(sysfs_read_line(directory, name), line);
}

unsigned int sysfs_read_number(const char *directory, const char *name)
{
	return strtoul(sysfs_read_line(directory, name), NULL, 10);
}

/* Writes the bytes of @data from @start up to @end, at the same offsets in the file. */
void sysfs_write(const char *directory, const char *name, const void *data, size_t start,
		 size_t end)
{
	int fd = open_in(directory, name, O_WRONLY);
	ssize_t part;

	for (; start < end; start += part) {
		part = pwrite(fd, data + start, end - start, start);
		if (part <= 0)
			fail_on(directory, name);
	}
	close(fd);
}

void sysfs_write_line(const char *directory, const char *name, const char *line)
{
	sysfs_write(directory, name, line, 0, strlen(line));
}

void sysfs_write_number(const char *directory, const char *name, unsigned int number)
{
	char line[16];

	snprintf(line, sizeof(line), "%u", number);
	sysfs_write_line(directory, name, line);
}
