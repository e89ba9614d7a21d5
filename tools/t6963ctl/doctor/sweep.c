// SPDX-License-Identifier: GPL-2.0-only
/* Show the card under each mistake in turn, for a chip that cannot be asked. */

#include <signal.h>

#include "doctor.h"

/* A wrong guess may hold the chip in reset, so no signal ends the program with it in force. */
static void try_guess(const struct wiring *guess, const struct wiring *wiring)
{
	sigset_t all, before;
	struct link link;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);

	doctor_show_slowly(guess, CARD);
	/* Or a later, wrong guess could show the card that is left in RAM. */
	doctor_show_slowly(guess, BLANK);
	link_open(&link, wiring);
	link_close(&link);

	sigprocmask(SIG_SETMASK, &before, NULL);
}

/* Wrong wires garble the commands too, so the card needs the right guess. */
void doctor_sweep(const struct wiring *wiring)
{
	struct mixup mixups[MAX_MIXUPS];
	unsigned int i, count = doctor_list_mixups(mixups, wiring);

	puts("Watch the panel. When the card is clean, the line just printed has the right wires.");
	for (i = 0; i < count; i++) {
		printf("%s: ", mixups[i].description);
		wiring_print(&mixups[i].wiring);
		try_guess(&mixups[i].wiring, wiring);
	}

	/* The last guess may have left noise. */
	doctor_show_slowly(wiring, BLANK);
}
