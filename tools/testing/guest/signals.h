/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIGNALS_H
#define SIGNALS_H

#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>

static inline void ignore_signal(int number)
{
	(void)number;
}

/* If $SIGNALS is set, the program catches that many signals a second, as from a timer. */
static inline void start_signals(void)
{
	const char *hz = getenv("SIGNALS");
	struct timeval period = { .tv_usec = hz ? 1000000 / atoi(hz) : 0 };

	signal(SIGALRM, ignore_signal);
	setitimer(ITIMER_REAL, &(struct itimerval){ period, period }, NULL);
}

#endif
