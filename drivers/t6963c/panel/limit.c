// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rate limit. An update is due once both of these have passed:
 *
 *   |<- last update ->|<----- throttle delay ----->|   update / whole = cpu_percent
 *   |<------ 1 / refresh_hz ------>|                   if a picture is waiting
 *
 * An update that does not wait, as for fsync(), adds its time to what is left.
 * Costs are stored as measured, so a changed setting also applies to a wait
 * that has begun.
 */

#include <linux/jiffies.h>
#include <linux/math64.h>
#include <linux/sched/cputime.h>

#include "panel.h"

/* For waking the workers and collecting pages, which is not measured */
#define T6963C_OVERHEAD_NS	1000000
/* Add a sixteenth, as the next update may cost more than this one. */
#define T6963C_MARGIN_SHIFT	4
/* The most updates that can come early without being asked for: one from each front end */
#define T6963C_EARLY_UPDATES	2

struct t6963c_timestamp t6963c_limit_now(void)
{
	u64 user, system;

	task_cputime_adjusted(current, &user, &system);

	return (struct t6963c_timestamp){ ktime_get(), user + system };
}

static u64 t6963c_limit_measure(struct t6963c_timestamp start)
{
	struct t6963c_timestamp now = t6963c_limit_now();

	/* Sleeping is free. The scheduler's count leaves that out, but lags by up to a tick. */
	return min_t(u64, now.time - start.time, now.cpu_ns - start.cpu_ns + TICK_NSEC);
}

/*
 * Counts the current task's copy of a picture towards the next update. A copy that it
 * replaces is not counted, or fast drawing would put the updates ever further apart.
 */
void t6963c_limit_carry(struct t6963c_panel *panel, struct t6963c_timestamp start)
{
	panel->limit.carried_ns = t6963c_limit_measure(start);
}

static u64 t6963c_limit_cost_left(const struct t6963c_panel *panel, ktime_t time)
{
	u32 percent = t6963c_panel_setting(panel, T6963C_SETTING_CPU_PERCENT);
	u64 allowed = div_u64(time - panel->limit.last_update, 100) * percent;

	return panel->limit.cost_ns - min(allowed, panel->limit.cost_ns);
}

/* Counts the current task's work since @start as an update. */
void t6963c_limit_charge(struct t6963c_panel *panel, struct t6963c_timestamp start)
{
	struct t6963c_limit *limit = &panel->limit;
	u64 cost = limit->carried_ns + t6963c_limit_measure(start);
	ktime_t begun = max(start.time, limit->last_update);
	u64 left = t6963c_limit_cost_left(panel, begun);

	panel->chip.counters.busy_ns += limit->carried_ns + ktime_get() - start.time;
	cost += T6963C_OVERHEAD_NS + (cost >> T6963C_MARGIN_SHIFT);

	/* Without a bound, a series of fsync() calls would delay drawing for long after. */
	limit->cost_ns = cost + min(left, T6963C_EARLY_UPDATES * limit->peak_ns);
	limit->peak_ns = left ? max(limit->peak_ns, cost) : cost;
	limit->last_update = begun;
	limit->carried_ns = 0;
}

/* A picture that comes early counts as if it had waited, for up to one period. */
void t6963c_limit_count_picture(struct t6963c_source *source)
{
	ktime_t now = ktime_get(), period = t6963c_panel_period_ns(source->panel);

	source->picture_time = clamp(source->picture_time + period, now, now + period);
}

/* Returns the jiffies until cpu_percent allows an update, or until @earliest if that is later. */
unsigned long t6963c_limit_delay(const struct t6963c_panel *panel, ktime_t earliest)
{
	u32 percent = t6963c_panel_setting(panel, T6963C_SETTING_CPU_PERCENT);
	ktime_t now = ktime_get();
	s64 ns = div_u64(100 * t6963c_limit_cost_left(panel, now), percent);

	return DIV_ROUND_UP_ULL(max(ns, earliest - now), TICK_NSEC);
}
