// SPDX-License-Identifier: GPL-2.0-only
/* Find a GPIO chip, and say why its lines cannot be had. */

#include <glob.h>
#include <unistd.h>

#include "lines.h"
#include "util.h"

static bool chip_matches(const char *path, const char *name)
{
	static const char * const headers[] = {
		"pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1",
	};
	char *label;
	bool match;

	if (name && (!strcmp(name, path) || !strcmp(name, basename(path))))
		return true;

	label = lines_chip_label(path);
	if (!label)
		err(EXIT_FAILURE, "%s", path);

	match = name ? !strcmp(name, label) : find_name(headers, ARRAY_SIZE(headers), label) >= 0;
	free(label);

	return match;
}

/* @name is a device or a label. Without one, finds the chip of the Pi's header. */
void lines_find_chip(char *path, size_t size, const char *name)
{
	glob_t chips;
	char *device;
	size_t i;

	if (glob("/dev/gpiochip*", 0, NULL, &chips))
		fail("this machine has no GPIO chip");

	for (i = 0; i < chips.gl_pathc; i++) {
		if (chip_matches(chips.gl_pathv[i], name)) {
			/* On a Pi 5, gpiochip4 is a link to gpiochip0. */
			device = realpath(chips.gl_pathv[i], NULL);
			snprintf(path, size, "%s", device ?: chips.gl_pathv[i]);
			free(device);
			globfree(&chips);
			return;
		}
	}

	if (name)
		fail("no GPIO chip is called '%s'", name);
	fail("found no Raspberry Pi header; name the GPIO chip with --chip");
}

static void reject_holder(int gpio, const char *holder)
{
	if (strcmp(holder, "t6963c_fb"))
		fail("GPIO %d is held by %s", gpio, *holder ? holder : "the kernel");

	fail("GPIO %d is held by %s, the driver; to drive the pins, run 'rmmod %st6963c-fb' first",
	     gpio, holder, access("/sys/module/t6963c_drm", F_OK) ? "" : "t6963c-drm ");
}

struct lines *lines_request(const char *chip, const int *gpios, int count, int levels)
{
	struct lines *lines = lines_try_request(chip, gpios, count, levels);
	int i, cause = errno;
	char *holder;

	if (lines)
		return lines;

	for (i = 0; i < count; i++) {
		holder = lines_holder(chip, gpios[i]);
		if (holder)
			reject_holder(gpios[i], holder);
		if (errno == EINVAL)
			fail("%s has no GPIO %d", chip, gpios[i]);
	}

	fail("cannot claim GPIO %d of %s: %s", gpios[0], chip, strerror(cause));
}
