/* SPDX-License-Identifier: GPL-2.0-only */
/* Reach the kernel driver through /sys and /dev. An error ends the program. */
#ifndef CTL_DRIVER_H
#define CTL_DRIVER_H

#include <limits.h>

#include "overlay/wiring.h"
#include "util.h"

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

/* device.c */
void device_open(struct device *device, const char *wanted);
void device_refresh(struct device *device);
void device_close(struct device *device);
void device_need_sysfs(const struct device *device);
int device_open_framebuffer(const struct device *device);
void device_set_blank(const struct device *device, bool blank);

/* sysfs.c */
#define MOUNT_ADVICE	"mount the directory writable, in Docker with '-v %s:%s'"
#define VIDEO_ADVICE	"use sudo, or join the group video: 'sudo adduser $USER video', and log in again"

bool sysfs_has(const char *directory, const char *name);
bool sysfs_can_read(const char *directory, const char *name);
void sysfs_need(const char *directory, const char *name);
void sysfs_need_writable(const char *directory, const char *name);
size_t sysfs_read(const char *directory, const char *name, void *data, size_t size);
const char *sysfs_read_line(const char *directory, const char *name);
bool sysfs_is(const char *directory, const char *name, const char *line);
unsigned int sysfs_read_number(const char *directory, const char *name);
void sysfs_write(const char *directory, const char *name, const void *data, size_t start,
		 size_t end);
void sysfs_write_line(const char *directory, const char *name, const char *line);
void sysfs_write_number(const char *directory, const char *name, unsigned int number);

/* backlight.c */
void backlight_describe(const struct device *device);
void backlight_switch_on(const struct device *device);
void backlight_set_percent(const struct device *device, unsigned int percent);

/* module.c */
bool module_needs_loading(void);
bool module_is_installed(void);
const char *module_advice(void);

/* The name of a panel whose overlay line has no node parameter */
#define DEFAULT_NODE	"t6963c"

/**
 * struct panel - a panel that is bound to the driver
 * @device: its platform device, whose directory in sysfs stays while it is unbound
 * @wiring: what its node says, with the clock that it has now
 * @custom_node: @wiring cannot express how its lines are connected
 * @has_supply: the driver switches its power supply
 * @old_driver: the module is too old to report its timing, as between an upgrade and a reboot
 * @backlight: its backlight's directory in sysfs, or empty
 */
struct panel {
	struct device device;
	struct wiring wiring;
	bool custom_node;
	bool has_supply;
	bool old_driver;
	char backlight[PATH_MAX];
};

/* node.c */
bool node_exists(void);
bool node_has(const struct device *device, const char *name);
bool node_find_backlight(const struct device *device, char directory[PATH_MAX]);
void node_read_layout(const struct device *device, struct t6963c_layout *layout);
void node_read(struct panel *panel);

#endif
