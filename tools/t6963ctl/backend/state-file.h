/* SPDX-License-Identifier: GPL-2.0-only */
/* Small files in /run that keep, between runs, what cannot be read back from the panel. */
#ifndef CTL_STATE_FILE_H
#define CTL_STATE_FILE_H

#include "chip/portable.h"

#define STATE_DIRECTORY	"/run"
#define STATE_PREFIX	"t6963ctl-"
#define GLYPH_SUFFIX	".glyphs"

int state_file_open(const char *panel, const char *suffix);
bool state_file_read(int file, void *data, size_t size);
bool state_file_write(int file, const void *data, size_t size);
const char *state_file_advice(int file);
bool state_file_is_empty(int file);
void state_file_erase(int file);

#endif
