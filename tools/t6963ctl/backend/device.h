/* SPDX-License-Identifier: GPL-2.0-only */
/* Find and lock one of the driver's panels. */
#ifndef CTL_DEVICE_H
#define CTL_DEVICE_H

#include <limits.h>

#include "sysfs.h"

#define DRIVER_NAME		"t6963c-fb"
#define DRIVER_DIRECTORY	"/sys/bus/platform/drivers/" DRIVER_NAME

/**
 * struct device - a panel of the driver's
 * @directory: its real path in /sys, or empty in a container without /sys
 * @framebuffer: its device node; if there is none, the usual name for one
 * @number: the N of fbN, which is the node's minor number
 * @state_lock: the descriptor that locks its state file, or -1
 * @lock: the same for its picture, which is locked second
 */
struct device {
	char directory[PATH_MAX];
	char framebuffer[PATH_MAX];
	int number;
	int state_lock;
	int lock;
};

static inline bool device_has_sysfs(const struct device *device)
{
	return device->directory[0];
}

static inline const char *device_name(const struct device *device)
{
	return basename(device_has_sysfs(device) ? device->directory : device->framebuffer);
}

void device_open(struct device *device, const char *wanted);
void device_refresh(struct device *device);
void device_close(struct device *device);
void device_need_sysfs(const struct device *device);
int device_open_framebuffer(const struct device *device);
void device_set_blank(const struct device *device, bool blank);

#endif
