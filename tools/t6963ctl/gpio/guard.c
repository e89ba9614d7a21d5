// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finish a short operation on the pins even if the program is killed during it.
 *
 * The guard is a child process, which inherits the GPIO lines. It waits on a pipe
 * that nobody writes to, and the kernel closes that pipe when the program dies.
 */

#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "link.h"
#include "util.h"

static pid_t guard;
static int pipe_ends[2];
static sigset_t blocked_before;

/* If the program dies before guard_stop(), the guard calls @clean_up. Signals wait until then. */
void guard_start(void (*clean_up)(void *data), void *data)
{
	sigset_t all;
	char byte;

	if (guard)
		return;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &blocked_before);

	if (pipe2(pipe_ends, O_CLOEXEC))
		err(EXIT_FAILURE, "pipe");

	guard = fork();
	if (guard < 0)
		err(EXIT_FAILURE, "fork");
	if (!guard) {
		close(pipe_ends[1]);
		if (!read(pipe_ends[0], &byte, 1))
			clean_up(data);
		_exit(EXIT_SUCCESS);
	}

	/* A SIGKILL for the program's process group must miss the guard. */
	setpgid(guard, guard);
}

void guard_stop(void)
{
	if (!guard)
		return;

	kill(guard, SIGKILL);
	waitpid(guard, NULL, 0);
	guard = 0;
	close(pipe_ends[0]);
	close(pipe_ends[1]);
	sigprocmask(SIG_SETMASK, &blocked_before, NULL);
}
