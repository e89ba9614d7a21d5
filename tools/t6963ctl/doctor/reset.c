// SPDX-License-Identifier: GPL-2.0-only
/*
 * Compare the circuit on /RESET's GPIO with the parameters.
 *
 * A chip that is held in reset puts DC on the glass, and write-only wiring cannot
 * see that. But the GPIO's level tells something when it is not driven: a
 * transistor's gate resistor holds it low, while a wire to /RESET lets it rise.
 */

#include "doctor.h"

/* Returns whether /RESET has a GPIO, and that stays low while it is not driven. */
bool reset_reads_low(const struct wiring *wiring)
{
	struct wiring open_drain = *wiring;
	struct link link;
	bool low;

	open_drain.inverted &= ~BIT(PIN_RESET);
	open_drain.push_pull_reset = false;
	link_open(&link, &open_drain);
	low = link_reset_stays_low(&link);
	link_close(&link);

	/* Return the GPIO to the idle level of the real parameters. */
	link_make_idle(wiring);

	return low;
}

/* Warns, and returns true, if @wiring may leave the chip in reset. */
bool reset_warn(const struct wiring *wiring, bool reads_low)
{
	bool inverted = wiring->inverted & BIT(PIN_RESET);
	int gpio = wiring->gpio[PIN_RESET];

	if (!is_wired(wiring, PIN_RESET) || reads_low == inverted)
		return false;

	if (inverted)
		report_warning("GPIO %d, for /RESET, seems to have no transistor on it. Unless\n"
			       INDENT "another part inverts that line, remove invert_reset.", gpio);
	else if (wiring->push_pull_reset)
		report_warning("GPIO %d, for /RESET, reads low when it is not driven. With a\n"
			       INDENT "transistor, replace push_pull_reset by invert_reset.", gpio);
	else
		report_warning("GPIO %d, for /RESET, stays low, so it is not used.\n"
			       INDENT "Add invert_reset for a transistor, or push_pull_reset for\n"
			       INDENT "a level shifter, or look for a pressed button or a short.",
			       gpio);
	puts(INDENT "If the panel is empty, the chip may be held in reset, which damages\n"
	     INDENT "the panel over time: turn the power off until that is fixed.");

	return true;
}
