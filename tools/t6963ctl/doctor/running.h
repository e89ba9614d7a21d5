/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel that the driver has, while doctor borrows it. */
#ifndef CTL_RUNNING_H
#define CTL_RUNNING_H

#include <limits.h>

#include "backend/display.h"

#define RUNNING_DRIVER	"/sys/bus/platform/drivers/t6963c-fb"

/**
 * struct running - a panel that the driver has
 * @name: the device's name
 * @directory: its directory in sysfs, which stays while it is unbound
 * @wiring: what its node says, with the clock that it has now
 * @foreign: @wiring cannot express how its lines are connected
 * @supplied: the driver switches its supply
 * @backlight: its backlight's directory in sysfs, or empty
 */
struct running {
	char name[NAME_MAX + 1];
	char directory[PATH_MAX];
	struct wiring wiring;
	bool foreign;
	bool supplied;
	char backlight[PATH_MAX];
};

/* running.c */
struct running *running_find(const struct options *options);
const char *running_path(const struct running *running, const char *name);
bool running_has(const struct running *running, const char *name);
u32 running_number(const struct running *running, const char *name);
bool running_try_write(const struct running *running, const char *name, const void *data,
		       size_t size);
void running_set(const struct running *running, const char *name, const char *value);
bool running_is_ok(const struct running *running);
int running_framebuffer(const struct running *running);
int running_open_framebuffer(const struct running *running);
const char *running_obstacle(const struct running *running);
void running_unbind(const struct running *running);
void running_bind(const struct running *running);

/* node.c */
void node_read(struct running *running);

/* users.c */
const char *users_find(const struct running *running);

/* keeper.c */
void keeper_start(const struct running *running);

/* terminals.c */
struct terminals *terminals_save(const struct running *running);
bool terminals_restore(const struct terminals *saved, const struct running *running);

#endif
