// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keep a series of updates within the panel's cpu_percent and refresh_hz.
 *
 * The driver serves fsync() and text at once, and does not see what this program spends on
 * decoding, or on the bus in direct GPIO mode. So the program pauses after each update, for
 * both its own CPU time and the driver's. Waiting for another program's lock adds no pause.
 */

#include "display.h"

/* A longer fsync() was asleep on a slow bus, or the program was stopped. Neither takes CPU time. */
#define MAX_DRIVER_NS	NS_PER_S

void throttle_init(struct throttle *throttle)
{
	throttle->cpu_percent = DEFAULT_CPU_PERCENT;
	throttle->refresh_hz = DEFAULT_REFRESH_HZ;
}

void throttle_take_limits(struct throttle *throttle, const struct display *display)
{
	throttle->cpu_percent = display->cpu_percent;
	throttle->refresh_hz = display->refresh_hz;
}

static s64 asleep_ns(void)
{
	return clock_ns(CLOCK_MONOTONIC) - clock_ns(CLOCK_PROCESS_CPUTIME_ID);
}

/* The driver's worker sends a picture while this program sleeps. Text is sent by the caller. */
void throttle_set_picture(struct throttle *throttle, struct display *display,
			  const struct box *box, const u8 *dots)
{
	s64 before = asleep_ns();

	display->ops->set_picture(display, box, dots);
	throttle->driver_ns = min(asleep_ns() - before, MAX_DRIVER_NS);
}

/* Returns the earliest time at which refresh_hz allows the next update to begin. */
s64 throttle_next_ns(const struct throttle *throttle)
{
	return throttle->begun_ns + NS_PER_S / throttle->refresh_hz;
}

/* Returns when both limits allow the next update. Close the display before waiting for that. */
s64 throttle_finish(struct throttle *throttle, s64 used_cpu_ns)
{
	s64 cost = used_cpu_ns - throttle->paid_cpu_ns + throttle->driver_ns, delay;

	/* Add an eighth, as the next update may cost more than this one. */
	delay = (cost + cost / 8) * (100 - throttle->cpu_percent) / throttle->cpu_percent;
	throttle->paid_cpu_ns = used_cpu_ns;
	throttle->driver_ns = 0;

	return max(clock_ns(CLOCK_MONOTONIC) + delay, throttle_next_ns(throttle));
}
