/* SPDX-License-Identifier: GPL-2.0-only */
/* When a panel's next update is due. */
#ifndef T6963C_PACE_H
#define T6963C_PACE_H

#include <linux/ktime.h>

/**
 * struct t6963c_pace - what the updates so far allow the next one
 * @begun: when the last update began
 * @begun_cpu_ns: the CPU time of the task that made it, then
 * @cycle_ns: the time of which its cost is cpu_percent
 * @rested: when the cycles of all updates will have passed
 */
struct t6963c_pace {
	ktime_t begun;
	u64 begun_cpu_ns;
	u64 cycle_ns;
	ktime_t rested;
};

void t6963c_pace_begin(struct t6963c_pace *pace);
void t6963c_pace_end(struct t6963c_pace *pace, unsigned int cpu_percent);
ktime_t t6963c_pace_due(const struct t6963c_pace *pace, unsigned int refresh_hz);

#endif
