// SPDX-License-Identifier: GPL-2.0-only
/* The usual wiring mistakes, each with the parameters that work despite it. */

#include "chip/bus.h"
#include "doctor.h"

static void swap_pins(struct wiring *wiring, enum pin one, enum pin other)
{
	swap(wiring->gpio[one], wiring->gpio[other]);
}

/* These two return whether @wiring has the pins for such a mistake. */
static bool exchange(struct miswiring *mistake, const struct wiring *wiring, enum pin one,
		     enum pin other)
{
	mistake->wiring = *wiring;
	swap_pins(&mistake->wiring, one, other);
	snprintf(mistake->description, sizeof(mistake->description), "%s and %s are swapped",
		 pin_labels[one], pin_labels[other]);

	return is_wired(wiring, one) && is_wired(wiring, other);
}

bool miswiring_invert(struct miswiring *mistake, const struct wiring *wiring, enum pin pin)
{
	mistake->wiring = *wiring;
	mistake->wiring.inverted ^= BIT(pin);
	mistake->wiring.push_pull_reset &= pin != PIN_RESET;
	snprintf(mistake->description, sizeof(mistake->description), "%s is %s", pin_labels[pin],
		 wiring->inverted & BIT(pin) ? "not inverted" :
					       "inverted, as by a transistor or a buffer");

	return is_wired(wiring, pin);
}

/* These two return the end of the list. */
static struct miswiring *list_parallel(struct miswiring *next, const struct wiring *wiring)
{
	unsigned int one, other;

	*next = (struct miswiring){ *wiring, "DB0 to DB7 are in reverse order" };
	for (one = 0; one < T6963C_DATA_LINES / 2; one++)
		swap_pins(&next->wiring, PIN_DB0 + one, PIN_DB7 - one);
	next++;

	for (one = PIN_DB0; one < PIN_DB7; one++)
		for (other = one + 1; other <= PIN_DB7; other++)
			next += exchange(next, wiring, one, other);

	return next;
}

static struct miswiring *list_shifted(struct miswiring *next, const struct wiring *wiring)
{
	*next = (struct miswiring){ *wiring, "QA to QH are in reverse order" };
	next->wiring.lsb_first = !wiring->lsb_first;
	next++;

	next += exchange(next, wiring, PIN_SRCLK, PIN_RCLK);
	next += exchange(next, wiring, PIN_SER, PIN_SRCLK);

	return next + exchange(next, wiring, PIN_SER, PIN_RCLK);
}

/*
 * Lists the mistakes that are possible with the pins of @wiring, and returns how many.
 * With @reset_is_low, none of them drives /RESET's GPIO, which may be shorted by a button.
 */
unsigned int miswiring_list(struct miswiring *list, const struct wiring *wiring, bool reset_is_low)
{
	static const enum pin controls[] = { PIN_CD, PIN_WR, PIN_RD, PIN_CE, PIN_RESET };
	unsigned int count = ARRAY_SIZE(controls) - reset_is_low;
	struct miswiring *next = list;
	unsigned int one, other;

	for (one = 0; one < count; one++)
		next += miswiring_invert(next, wiring, controls[one]);

	for (one = 0; one < count; one++)
		for (other = one + 1; other < count; other++)
			next += exchange(next, wiring, controls[one], controls[other]);

	next = has_shifter(wiring) ? list_shifted(next, wiring) : list_parallel(next, wiring);

	return next - list;
}
