// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keep a program that draws again and again within the panel's cpu_percent and
 * refresh_hz. The driver cannot: it does not see the decoding, and fsync() sends
 * at once. Both are inside the time that a picture takes, so all of that counts.
 */

#include "budget.h"
#include "util.h"

/* A picture that took longer has been kept waiting, as by Ctrl-Z or a suspend. */
#define MAX_COST_NS	(10 * NS_PER_S)

void budget_begin(struct budget *budget)
{
	budget->begun_ns = clock_ns(CLOCK_MONOTONIC);
}

/* Call when the work is done. Returns when the next may begin. */
s64 budget_due_ns(const struct budget *budget)
{
	s64 now = clock_ns(CLOCK_MONOTONIC), cost = min(now - budget->begun_ns, MAX_COST_NS);

	/* An eighth in hand, as the next picture may cost more than this one */
	cost += cost / 8;

	return max(now + cost * (100 - budget->cpu_percent) / budget->cpu_percent,
		   budget->begun_ns + NS_PER_S / budget->refresh_hz);
}
