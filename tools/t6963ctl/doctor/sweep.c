// SPDX-License-Identifier: GPL-2.0-only
/*
 * Show the test pattern once for each usual wiring mistake, for a write-only panel.
 * Wrong wires garble the commands too, so only the right guess gives a clean pattern.
 */

#include "doctor.h"

void sweep_miswirings(const struct wiring *wiring)
{
	struct miswiring guesses[MAX_MISWIRINGS];
	unsigned int i, count = miswiring_list(guesses, wiring, reset_reads_low(wiring));

	puts("Watch the panel. When the test pattern is clean, the last line printed is right.");
	for (i = 0; i < count; i++) {
		printf("%s: ", guesses[i].description);
		wiring_print(&guesses[i].wiring);
		pattern_show_slowly(&guesses[i].wiring, PATTERN_TEST);
		/* Otherwise a later, wrong guess could show the pattern that is left in RAM. */
		pattern_show_slowly(&guesses[i].wiring, PATTERN_BLANK);
	}

	/* The last guess may have left noise. */
	pattern_show_slowly(wiring, PATTERN_BLANK);
}
