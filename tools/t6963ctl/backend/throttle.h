/* SPDX-License-Identifier: GPL-2.0-only */
/* Keep a series of updates within the panel's cpu_percent and refresh_hz. */
#ifndef CTL_THROTTLE_H
#define CTL_THROTTLE_H

#include "display.h"

/**
 * struct throttle - the limits, and what has been used of them
 * @cpu_percent: the panel's setting
 * @refresh_hz: the panel's setting
 * @begun_ns: when the work on the present update began
 * @driver_ns: what that update has cost in the driver's worker
 * @paid_cpu_ns: the CPU time that throttle_finish() has already counted
 */
struct throttle {
	unsigned int cpu_percent;
	unsigned int refresh_hz;
	s64 begun_ns;
	s64 driver_ns;
	s64 paid_cpu_ns;
};

void throttle_init(struct throttle *throttle);
void throttle_take_limits(struct throttle *throttle, const struct display *display);
void throttle_set_picture(struct throttle *throttle, struct display *display,
			  const struct box *box, const u8 *dots);
s64 throttle_next_ns(const struct throttle *throttle);
s64 throttle_finish(struct throttle *throttle, s64 used_cpu_ns);

#endif
