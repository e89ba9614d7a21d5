// SPDX-License-Identifier: GPL-2.0-only
/*
 * Explain why the device tree has a panel and the kernel has no driver for it.
 *
 * The usual cause is a new kernel that came without its headers, so that DKMS could
 * not build the module.
 */

#include <sys/utsname.h>
#include <unistd.h>

#include "driver.h"

#define DKMS_ENTRY	"/var/lib/dkms/" DRIVER_NAME
#define MODPROBE	"sudo modprobe " DRIVER_NAME

static const char *kernel_release(void)
{
	static struct utsname names;

	uname(&names);

	return names.release;
}

/* Whether the running kernel's directory in /lib/modules has the file @name */
static bool kernel_has(const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/lib/modules/%s/%s", kernel_release(), name);

	return !access(path, F_OK);
}

/* Whether the device tree has a panel, and the driver is not loaded */
bool module_needs_loading(void)
{
	return access(DRIVER_DIRECTORY, F_OK) && node_exists();
}

/* Whether modprobe would find the module for the running kernel */
bool module_is_installed(void)
{
	char path[PATH_MAX], *line = NULL;
	bool found = false;
	size_t size = 0;
	FILE *list;

	snprintf(path, sizeof(path), "/lib/modules/%s/modules.dep", kernel_release());
	list = fopen(path, "r");
	if (!list)
		return false;

	/* Each line begins with a module's file and a colon. */
	while (!found && getline(&line, &size, list) > 0) {
		*strchrnul(line, ':') = '\0';
		found = strstr(line, DRIVER_NAME ".ko") && kernel_has(line);
	}
	free(line);
	fclose(list);

	return found;
}

/* Returns the cause and the commands that cure it. Call if module_needs_loading(). */
const char *module_advice(void)
{
	const char *release = kernel_release();
	static char advice[512];
	char headers[128] = "";

	if (module_is_installed())
		return "the driver is not loaded: run '" MODPROBE "', or give --pins";

	if (!kernel_has("build/Makefile"))
		snprintf(headers, sizeof(headers), "    sudo apt install linux-headers-%s\n",
			 release);

	snprintf(advice, sizeof(advice),
		 "the overlay is loaded, but Linux %s has no module " DRIVER_NAME ".\n"
		 "To build and load the module, run:\n%s    %s\n    " MODPROBE, release, headers,
		 access(DKMS_ENTRY, F_OK) ? "sudo make install    # in your clone of " DRIVER_NAME :
					    "sudo dkms autoinstall");

	return advice;
}
