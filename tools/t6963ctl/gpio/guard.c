// SPDX-License-Identifier: GPL-2.0-only
/*
 * Clean up after this program, however it ends.
 *
 * The guard is a child process that is started before any GPIO line is claimed. It
 * sleeps until the program has released its lines, by dying or in an exit handler.
 * A Raspberry Pi's kernel keeps those lines driven, so if /RESET may be asserted, the
 * guard claims that line again and releases /RESET. It then runs doctor's clean-up.
 *
 * The guard inherits the program's locks, so other commands wait until it has finished.
 */

#include <poll.h>
#include <stdatomic.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "link.h"
#include "util.h"

#define LINES_RELEASED	SIGUSR1

/**
 * struct guard_orders - what the program tells the guard, in memory that both share
 * @wiring: that of the link which has /RESET
 * @reset_at_risk: /RESET may be asserted, and @wiring is valid
 * @exiting: the program ends by itself, and not by a signal
 */
struct guard_orders {
	struct wiring wiring;
	atomic_bool reset_at_risk;
	bool exiting;
};

static struct guard_orders *orders;
static pid_t program, guard;
static bool until_exit;
static sigset_t blocked_before;

/* Runs with every signal blocked, and does not return. */
static void run_guard(int program_fd, cleanup_fn *cleanup, void *data)
{
	struct pollfd events[] = { { .fd = program_fd, .events = POLLIN }, { .events = POLLIN } };
	sigset_t released;

	/* Under another name, it survives "killall -9 t6963ctl". */
	prctl(PR_SET_NAME, cleanup ? "doctor-restore" : "reset-guard");

	sigemptyset(&released);
	sigaddset(&released, LINES_RELEASED);
	events[1].fd = signalfd(-1, &released, SFD_CLOEXEC);
	poll(events, ARRAY_SIZE(events), -1);

	if (orders->reset_at_risk)
		link_rescue_reset(&orders->wiring);

	/* A link that @cleanup opens needs no further guard. */
	guard = getpid();
	until_exit = true;
	orders->reset_at_risk = false;
	if (cleanup)
		cleanup(data, !orders->exiting);
	_exit(EXIT_SUCCESS);
}

static void fork_guard(cleanup_fn *cleanup, void *data)
{
	/* Unlike a pipe, a pidfd gets ready only after all of the program's files are closed. */
	int program_fd = syscall(SYS_pidfd_open, getpid(), 0);
	sigset_t before;

	orders = orders ?: zalloc_shared(sizeof(*orders));
	block_signals(&before);
	guard = program_fd < 0 ? -1 : fork();
	if (guard < 0)
		err(EXIT_FAILURE, "cannot start a process");
	if (!guard)
		run_guard(program_fd, cleanup, data);

	/* In a process group of its own, it survives "kill -9 %1". */
	setpgid(guard, guard);
	close(program_fd);
	sigprocmask(SIG_SETMASK, &before, NULL);
}

/* Call before a link claims its lines. */
void guard_start(void)
{
	if (!guard)
		fork_guard(NULL, NULL);
}

void guard_stop(void)
{
	if (!guard || until_exit)
		return;

	kill(guard, SIGKILL);
	waitpid(guard, NULL, 0);
	guard = 0;
}

/* Call before /RESET may get asserted. Signals wait until guard_end_reset(). */
void guard_begin_reset(const struct wiring *wiring)
{
	if (orders->reset_at_risk)
		return;

	block_signals(&blocked_before);
	orders->wiring = *wiring;
	orders->reset_at_risk = true;
}

void guard_end_reset(void)
{
	if (!orders->reset_at_risk)
		return;

	orders->reset_at_risk = false;
	sigprocmask(SIG_SETMASK, &blocked_before, NULL);
}

/* Returns whether the guard has succeeded. Safe in a signal handler. */
static bool wait_for_cleanup(bool exiting)
{
	int status;

	/* Other children inherit the handlers. */
	if (getpid() != program)
		return true;

	block_signals(NULL);
	/* This releases the GPIO lines. */
	closefrom(STDERR_FILENO + 1);
	orders->exiting = exiting;
	kill(guard, LINES_RELEASED);

	return waitpid(guard, &status, 0) == guard && !status;
}

static void at_exit(void)
{
	if (!wait_for_cleanup(true))
		_exit(EXIT_FAILURE);
}

/* A shell stops a script only if its command has died of the signal. */
static void at_signal(int number)
{
	wait_for_cleanup(false);
	signal(number, SIG_DFL);
	raise(number);
}

/*
 * Starts one guard for all links to come. Call once, before any GPIO line is claimed.
 * @cleanup sees @data as it is now. Unless it is killed, the program waits for @cleanup.
 */
void guard_until_exit(cleanup_fn *cleanup, void *data)
{
	static const int caught[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
	struct sigaction action = { .sa_handler = at_signal }, before;

	/* If it is ignored, there is no status to wait for. */
	signal(SIGCHLD, SIG_DFL);
	program = getpid();
	until_exit = true;
	fork_guard(cleanup, data);
	atexit(at_exit);

	/* A signal that the caller ignores, as nohup does, stays ignored. */
	sigfillset(&action.sa_mask);
	for (unsigned int i = 0; i < ARRAY_SIZE(caught); i++)
		if (!sigaction(caught[i], NULL, &before) && before.sa_handler != SIG_IGN)
			sigaction(caught[i], &action, NULL);
}
