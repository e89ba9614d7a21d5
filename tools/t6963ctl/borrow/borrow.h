/* SPDX-License-Identifier: GPL-2.0-only */
/* Borrow a panel from the driver, and give it back as it was. */
#ifndef CTL_BORROW_H
#define CTL_BORROW_H

#include "driver/driver.h"

/* borrow.c */
struct borrowed *borrow_panel(struct panel *panel);
const char *borrow_obstacle(const struct panel *panel);
void borrow_unbind(struct borrowed *borrowed);
void borrow_rebind(struct borrowed *borrowed);

/* find.c */
struct panel *find_panel(const struct options *options);

/* users.c */
const char *users_find(const struct device *device);

/* snapshot.c */
struct snapshot *snapshot_take(const struct panel *panel);
void snapshot_restore(const struct snapshot *snapshot, const struct panel *panel, bool was_unbound);

/* console.c */
struct saved_console *console_save(const struct device *device);
bool console_restore(const struct saved_console *saved, const struct device *device);

/* devfiles.c */
void devfiles_remove_stray(const struct device *device);
void devfiles_repair(struct device *device);

#endif
