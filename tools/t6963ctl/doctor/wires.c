// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find swapped and inverted lines, by trying each such mistake until the chip
 * works. The data lines are driven under a guess only if, under that guess, the
 * chip answers a read and leaves the lines alone otherwise.
 */

#include "doctor.h"
#include "util.h"

static bool answers(struct link *link)
{
	u8 deselected, selected, status;

	t6963c_bus_set(&link->bus, T6963C_SELECT, false);
	deselected = link_sample(link);
	t6963c_bus_set(&link->bus, T6963C_SELECT, true);
	selected = link_sample(link);
	status = link_status(link);

	/* Floating lines may drift, but hardly into a valid status. */
	if (is_idle_status(status) && !is_idle_status(selected))
		return true;

	return selected == deselected && status != selected;
}

/*
 * A byte reads back as written through any order of data lines. A bit that the
 * chip itself has changed shows up on the line where it really is.
 */
static bool bit_in_place(struct t6963c_chip *chip, unsigned int bit, bool set)
{
	u8 before = set ? 0 : UINT8_MAX;

	must(t6963c_chip_write_single(chip, bit, before));
	must(t6963c_chip_write_bit(chip, bit, bit, set));

	return must(t6963c_chip_read_auto(chip, bit)) == (u8)(before ^ BIT(bit));
}

static bool works(const struct wiring *wiring, bool *answered)
{
	struct link link;
	unsigned int i;
	bool good;

	link_open_blind(&link, wiring);
	good = answers(&link);
	*answered |= good;

	if (good) {
		link_resume(&link);
		for (i = 0; good && i < 2 * T6963C_DATA_LINES; i++)
			good = bit_in_place(&link.chip, i / 2, i % 2);
		must(t6963c_chip_leave_auto(&link.chip));
	}
	link_close(&link);

	return good;
}

static bool try_guess(struct wiring *wiring, const struct miswiring *guess, bool *answered)
{
	if (!works(&guess->wiring, answered))
		return false;

	report_fault("%s", guess->description);
	*wiring = guess->wiring;

	return true;
}

enum verdict wires_check(struct wiring *wiring, bool reset_is_low)
{
	struct miswiring guesses[MAX_MISWIRINGS];
	unsigned int i, count = miswiring_list(guesses, wiring, reset_is_low);
	bool answered = false;

	if (works(wiring, &answered)) {
		report_ok("the chip answers, and every data line is in its place");
		return WIRING_OK;
	}

	for (i = 0; i < count; i++)
		if (try_guess(wiring, &guesses[i], &answered))
			return wiring->inverted & ~INVERTIBLE ? WIRING_FAULTY : WIRING_CORRECTED;

	/* With a chip that does answer, inverting DIR would drive the data lines from both ends. */
	if (answered || !miswiring_invert(guesses, wiring, PIN_DIR) ||
	    !try_guess(wiring, guesses, &answered))
		stuck_diagnose(wiring);

	return WIRING_FAULTY;
}
