// SPDX-License-Identifier: GPL-2.0-only
/* Find a program that has the panel open, and would lose it in an unbind. */

#include <glob.h>
#include <unistd.h>

#include "borrow.h"
#include "util.h"

/* Returns the process with a descriptor or a mapping of the device file @name, or 0. */
static int find_process(const glob_t *links, const char *name)
{
	char target[PATH_MAX];
	ssize_t length;
	size_t i;

	for (i = 0; i < links->gl_pathc; i++) {
		length = readlink(links->gl_pathv[i], target, sizeof(target) - 1);
		target[max(length, 0)] = '\0';
		if (strstr(target, "/dev/") && !strcmp(basename(target), name))
			return atoi(links->gl_pathv[i] + strlen("/proc/"));
	}

	return 0;
}

/* Returns the name and process ID of one, or NULL. The result lasts until the next call. */
const char *users_find(const struct device *device)
{
	glob_t devices = { 0 }, links = { 0 };
	char path[PATH_MAX + 32], name[32];
	static char description[64];
	int process = 0;
	FILE *file;
	size_t i;

	snprintf(path, sizeof(path), "%s/{graphics/fb,*/drm/card}*", device->directory);
	glob(path, GLOB_BRACE, NULL, &devices);
	glob("/proc/[0-9]*/{fd,map_files}/*", GLOB_BRACE | GLOB_NOSORT, NULL, &links);
	for (i = 0; !process && i < devices.gl_pathc; i++)
		process = find_process(&links, basename(devices.gl_pathv[i]));
	globfree(&devices);
	globfree(&links);

	snprintf(path, sizeof(path), "/proc/%d/comm", process);
	file = fopen(path, "r");
	if (!file)
		return NULL;

	name[fread(name, 1, sizeof(name) - 1, file)] = '\0';
	fclose(file);
	snprintf(description, sizeof(description), "%.*s (process %d)", (int)strcspn(name, "\n"),
		 name, process);

	return description;
}
