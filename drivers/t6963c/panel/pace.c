// SPDX-License-Identifier: GPL-2.0-only
/*
 * When to send. An update is due once both of these have passed:
 *
 *   |<-------- 1 / refresh_hz -------->|
 *   |<- update ->|<------------ rest ------------>|   update / cycle = cpu_percent
 *   |<------------------- cycle ----------------->|
 *
 * One that comes early makes the next wait for the remainder too.
 */

#include <linux/math64.h>
#include <linux/sched/cputime.h>

#include "pace.h"

/* For waking the workers and collecting pages, which no clock here sees */
#define T6963C_UNSEEN_NS	1000000
/* A sixteenth in hand, as the next update may cost more than this one */
#define T6963C_MARGIN_SHIFT	4

static u64 t6963c_pace_cpu_ns(void)
{
	u64 user, system;

	task_cputime_adjusted(current, &user, &system);

	return user + system;
}

void t6963c_pace_begin(struct t6963c_pace *pace)
{
	pace->begun = ktime_get();
	pace->begun_cpu_ns = t6963c_pace_cpu_ns();
}

void t6963c_pace_end(struct t6963c_pace *pace, unsigned int cpu_percent)
{
	ktime_t now = ktime_get();
	u64 cost, owed;

	/* Sleeping is free. The scheduler's count knows that, but lags by up to a tick. */
	cost = min_t(u64, now - pace->begun, t6963c_pace_cpu_ns() - pace->begun_cpu_ns + TICK_NSEC);
	cost += T6963C_UNSEEN_NS + (cost >> T6963C_MARGIN_SHIFT);

	/* At most one cycle, or a run of fsync() calls would hold drawing up for long after. */
	owed = clamp_t(s64, pace->rested - pace->begun, 0, pace->cycle_ns);
	pace->cycle_ns = div_u64(100 * cost, cpu_percent);
	pace->rested = pace->begun + owed + pace->cycle_ns;
}

ktime_t t6963c_pace_due(const struct t6963c_pace *pace, unsigned int refresh_hz)
{
	return max(pace->rested, ktime_add_ns(pace->begun, NSEC_PER_SEC / refresh_hz));
}
