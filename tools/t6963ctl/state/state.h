/* SPDX-License-Identifier: GPL-2.0-only */
/* Files that keep state between runs, and the locks by which programs take turns. */
#ifndef CTL_STATE_H
#define CTL_STATE_H

#include "chip/portable.h"

#define STATE_DIRECTORY	"/run"
#define STATE_PREFIX	"t6963ctl-"
#define GLYPH_SUFFIX	".glyphs"

/* file.c */
int state_file_open(const char *panel, const char *suffix);
bool state_file_read(int file, void *data, size_t size);
bool state_file_write(int file, const void *data, size_t size);
const char *state_file_advice(int file);
bool state_file_is_empty(int file);
void state_file_erase(int file);

/* lock.c */
int lock_file(const char *path);
int lock_state_file(const char *name, const char *suffix);
int *lock_all_state_files(const char *suffix);
void lock_release_all(int *locks);

#endif
