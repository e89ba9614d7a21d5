// SPDX-License-Identifier: GPL-2.0-only
/*
 * Clean up after this program, however it ends.
 *
 * The supervisor is a child process that sleeps until it is told to clean up.
 * When the program exits, or gets a signal that it can catch, it releases its
 * GPIO lines, tells the supervisor and waits for it. After SIGKILL, the kernel
 * releases the lines and tells the supervisor. The supervisor inherits the
 * program's locks, so other commands wait until it has finished.
 */

#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "borrow.h"
#include "gpio/lines.h"
#include "util.h"

/* What the supervisor is told */
#define PARENT_EXITS	SIGUSR1
#define PARENT_KILLED	SIGUSR2

#define RELEASE_TIMEOUT_NS	NS_PER_S
#define RELEASE_POLL_US		10000

static pid_t parent, supervisor;

static void block_signals(sigset_t *before)
{
	sigset_t all;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, before);
}

static bool tool_holds_a_line(const struct wiring *wiring)
{
	bool held = false;
	enum pin pin;
	char *holder;

	for (pin = 0; pin < PIN_COUNT && !held; pin++) {
		if (!is_wired(wiring, pin))
			continue;

		holder = lines_holder(wiring->chip, wiring->gpio[pin]);
		held = holder && !strcmp(holder, "t6963ctl");
		free(holder);
	}

	return held;
}

/* If the program has died in a pulse on /RESET, its guard has the lines for a little longer. */
static void wait_for_lines(const struct wiring *wiring)
{
	s64 deadline = clock_ns(CLOCK_MONOTONIC) + RELEASE_TIMEOUT_NS;

	while (tool_holds_a_line(wiring) && clock_ns(CLOCK_MONOTONIC) < deadline)
		usleep(RELEASE_POLL_US);
}

/* Runs with every signal blocked, and does not return. */
static void supervise(const struct wiring *wiring, cleanup_fn *cleanup, void *data)
{
	int reason = PARENT_KILLED;
	sigset_t reasons;

	sigemptyset(&reasons);
	sigaddset(&reasons, PARENT_EXITS);
	sigaddset(&reasons, PARENT_KILLED);

	/* Under another name, it survives "killall -9 t6963ctl". */
	prctl(PR_SET_NAME, "doctor-restore");
	prctl(PR_SET_PDEATHSIG, PARENT_KILLED);
	if (getppid() == parent)
		sigwait(&reasons, &reason);

	wait_for_lines(wiring);
	cleanup(data, reason == PARENT_KILLED);
	exit(EXIT_SUCCESS);
}

/* Returns whether the supervisor has succeeded. Safe in a signal handler. */
static bool run_cleanup(int reason)
{
	int status;

	/* Other children inherit the handlers. */
	if (getpid() != parent)
		return true;

	block_signals(NULL);
	/* This releases the GPIO lines. */
	closefrom(STDERR_FILENO + 1);
	kill(supervisor, reason);

	return waitpid(supervisor, &status, 0) == supervisor && !status;
}

static void at_exit(void)
{
	if (!run_cleanup(PARENT_EXITS))
		_exit(EXIT_FAILURE);
}

/* A shell stops a script only if its command has died of the signal. */
static void at_signal(int number)
{
	run_cleanup(PARENT_KILLED);
	signal(number, SIG_DFL);
	raise(number);
}

/* A signal that the caller ignores, as nohup does, stays ignored. */
static void catch_signal(int number)
{
	struct sigaction action = { .sa_handler = at_signal }, before;

	sigfillset(&action.sa_mask);
	sigaction(number, NULL, &before);
	if (before.sa_handler != SIG_IGN)
		sigaction(number, &action, NULL);
}

/*
 * Call once, before any GPIO line is claimed. @cleanup runs when the lines of @wiring
 * are released, and sees @data as it is now.
 */
void supervisor_start(const struct wiring *wiring, cleanup_fn *cleanup, void *data)
{
	static const int caught[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
	sigset_t before;
	unsigned int i;

	/* If it is ignored, there is no status to wait for. */
	signal(SIGCHLD, SIG_DFL);
	block_signals(&before);

	parent = getpid();
	supervisor = fork();
	if (supervisor < 0)
		err(EXIT_FAILURE, "cannot start a process");
	if (!supervisor)
		supervise(wiring, cleanup, data);

	/* In a process group of its own, it survives "kill -9 %1". */
	setpgid(supervisor, supervisor);
	atexit(at_exit);
	for (i = 0; i < ARRAY_SIZE(caught); i++)
		catch_signal(caught[i]);
	sigprocmask(SIG_SETMASK, &before, NULL);
}
