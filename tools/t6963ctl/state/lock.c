// SPDX-License-Identifier: GPL-2.0-only
/*
 * Take turns with other programs.
 *
 * Whoever can open a file can lock it for ever. So a lock is only ever taken on
 * a file that is closed to the users who may not use the panel.
 */

#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "state.h"
#include "util.h"

#define SILENT_SECONDS	2

static void interrupt_wait(int number)
{
}

/* Not alarm(), which limits a picture's decoder. */
static int lock_within(int fd, time_t seconds)
{
	struct sigevent event = { .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGRTMIN };
	timer_t timer;
	int error;

	sigaction(SIGRTMIN, &(struct sigaction){ .sa_handler = interrupt_wait }, NULL);
	if (timer_create(CLOCK_MONOTONIC, &event, &timer))
		err(EXIT_FAILURE, "cannot start a timer");

	timer_settime(timer, 0, &(struct itimerspec){ .it_value.tv_sec = seconds }, NULL);
	error = flock(fd, LOCK_EX) ? errno : 0;
	timer_delete(timer);

	return error;
}

static void wait_for_lock(int fd, const char *what)
{
	int error = lock_within(fd, SILENT_SECONDS);

	if (error == EINTR)
		warnx("waiting for another program, such as 't6963ctl doctor', to unlock %s", what);
	while (error == EINTR)
		error = flock(fd, LOCK_EX) ? errno : 0;

	/* Docker's AppArmor profile forbids locks in /sys. Drawing works without one. */
	if (error && error != EACCES)
		fail("cannot lock %s: %s", what, strerror(error));
}

/* Returns -1 if the user may not open @path. What needs that right reports the error. */
int lock_file(const char *path)
{
	int fd = open(path, O_RDONLY);

	if (fd >= 0)
		wait_for_lock(fd, path);

	return fd;
}

/* The udev rules of version 1.3 let every user read the state files. */
int lock_state_file(const char *name, const char *suffix)
{
	int fd = state_file_open(name, suffix);
	struct stat status;

	if (!fstat(fd, &status) && !(status.st_mode & 0007))
		wait_for_lock(fd, name);

	return fd;
}

/* Returns a list that ends with -1. Every program takes these in the same, sorted order. */
int *lock_all_state_files(const char *suffix)
{
	glob_t files = { 0 };
	char pattern[64], *name;
	size_t i, count = 0;
	int *locks;

	snprintf(pattern, sizeof(pattern), STATE_DIRECTORY "/" STATE_PREFIX "*%s", suffix);
	glob(pattern, 0, NULL, &files);
	locks = zalloc((files.gl_pathc + 1) * sizeof(*locks));
	for (i = 0; i < files.gl_pathc; i++) {
		name = basename(files.gl_pathv[i]) + strlen(STATE_PREFIX);
		name[strlen(name) - strlen(suffix)] = '\0';
		locks[count] = lock_state_file(name, suffix);
		count += locks[count] >= 0;
	}
	locks[count] = -1;
	globfree(&files);

	return locks;
}

void lock_release_all(int *locks)
{
	for (int *fd = locks; *fd >= 0; fd++)
		close(*fd);
	free(locks);
}
