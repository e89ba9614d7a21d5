/* SPDX-License-Identifier: GPL-2.0-only */
/* Take turns with other programs. Closing a lock's descriptor releases the lock. */
#ifndef CTL_LOCK_H
#define CTL_LOCK_H

int lock_file(const char *path);
int lock_state_file(const char *name, const char *suffix);
int *lock_all_state_files(const char *suffix);
void lock_release_all(int *locks);

#endif
