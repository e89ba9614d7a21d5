// SPDX-License-Identifier: GPL-2.0-only
/*
 * Show patterns at full speed, so that the user can judge a write-only panel's bus timing.
 *
 * A clean pattern confirms only the speed that was reached, so the printed clock
 * follows from that speed. Direct GPIO mode cannot confirm the driver's short
 * strobe, because a system call takes longer than that strobe.
 */

#include "chip/chip.h"
#include "doctor.h"
#include "util.h"

/* The search stops when its bounds differ by a thirty-second. */
#define PRECISION_SHIFT	5

#define DRIVER_GOES_FURTHER	"With the driver loaded, 'doctor --clock' can try higher clocks."

/* Returns the shortest time that the chip can have had for a byte. */
static u32 show_directly(const struct wiring *wiring, enum pattern pattern, u32 byte_ns)
{
	struct link link;

	/* Erase slowly, or lost bytes would leave the previous pattern looking clean. */
	pattern_show_slowly(wiring, PATTERN_BLANK);

	link_open(&link, wiring);
	link_restart(&link);
	if (!link.bus.can_read) {
		t6963c_bus_choose_strobe(&link.bus, true);
		link.chip.byte_ns = byte_ns;
	}
	link.bus.shortest_gap_ns = T6963C_SLOWEST_BYTE_NS;
	pattern_send(&link, pattern);
	link_close(&link);

	return max(byte_ns, link.bus.shortest_gap_ns);
}

/*
 * Shows the test pattern in direct GPIO mode, without the driver's margin. Lowers the clock
 * in @wiring to the one that was reached.
 */
void timing_show_pattern(struct wiring *wiring)
{
	struct t6963c_layout layout;
	u32 clock_hz, reached_ns;

	wiring_layout(wiring, &layout);
	clock_hz = min_t(u32, layout.config.clock_hz, T6963C_LONG_STROBE_HZ);
	reached_ns = show_directly(wiring, PATTERN_TEST, t6963c_byte_ns(clock_hz));
	if (is_wired(wiring, PIN_RD))
		return;

	if (reached_ns > t6963c_with_margin(t6963c_byte_ns(clock_hz))) {
		clock_hz = t6963c_clock_hz(reached_ns);
		show_directly(wiring, PATTERN_TEST, reached_ns);
	}
	if (clock_hz == layout.config.clock_hz)
		return;

	wiring->config.clock_hz = clock_hz;
	printf("In direct GPIO mode, doctor cannot confirm more than clock=%u.\n%s\n", clock_hz,
	       DRIVER_GOES_FURTHER);
}

static bool is_confirmed(void)
{
	char answer[16];

	do {
		printf("is the bar straight, and its floor whole? [y/n] ");
		fflush(stdout);
		if (!fgets(answer, sizeof(answer), stdin))
			fail("--clock needs an answer to each picture");
	} while (tolower(*answer) != 'y' && tolower(*answer) != 'n');

	return tolower(*answer) == 'y';
}

/* Bisecting by this mean gives the same relative precision at every clock. */
static u32 geometric_mean(u32 low, u32 high)
{
	u32 mean = high;

	while (mean * mean > low * high)
		mean = (mean + low * high / mean) / 2;

	return mean;
}

/* Returns the time for a byte that was reached if the bar is clean at @byte_ns, or else 0. */
static u32 try_byte_time(const struct wiring *wiring, const struct panel *driver, u32 byte_ns)
{
	/* The driver adds its margin to the clock that it is given. */
	u32 clock_hz = min_t(u32, t6963c_clock_hz(byte_ns - byte_ns / 20), T6963C_MAX_CLOCK_HZ);
	u32 reached_ns = driver ? max(byte_ns, driver_show(driver, PATTERN_BAR, clock_hz)) :
				  show_directly(wiring, PATTERN_BAR, byte_ns);

	reached_ns = min_t(u32, reached_ns, T6963C_SLOWEST_BYTE_NS);
	printf("clock=%u: ", t6963c_clock_hz(reached_ns));

	return is_confirmed() ? reached_ns : 0;
}

/**
 * timing_find_clock() - find the fastest clock that the user sees work
 * @wiring: gets that clock
 * @driver: the panel to show the pictures through, or NULL for direct GPIO mode
 *
 * Return: false if none works.
 */
bool timing_find_clock(struct wiring *wiring, const struct panel *driver)
{
	u32 fastest_ns = t6963c_byte_ns(driver ? T6963C_MAX_CLOCK_HZ : T6963C_LONG_STROBE_HZ);
	u32 bad_ns = fastest_ns, good_ns = T6963C_SLOWEST_BYTE_NS, proved_ns = good_ns;
	u32 tried_ns, reached_ns;

	puts("Each picture is an upright bar on a floor. A lost byte breaks the bar or moves it.");
	if (!try_byte_time(wiring, driver, good_ns))
		return false;

	while (good_ns > bad_ns + (bad_ns >> PRECISION_SHIFT)) {
		tried_ns = geometric_mean(bad_ns, good_ns);
		reached_ns = try_byte_time(wiring, driver, tried_ns);
		if (reached_ns) {
			good_ns = tried_ns;
			proved_ns = min(proved_ns, reached_ns);
		} else {
			bad_ns = tried_ns;
		}
	}

	/* The chip's limit lies somewhere from bad_ns to proved_ns. */
	if (bad_ns == fastest_ns || proved_ns > bad_ns + bad_ns / 10) {
		puts("The host is the limit: the chip may be faster still.");
		if (!driver)
			puts(DRIVER_GOES_FURTHER);
	}
	wiring->config.clock_hz = t6963c_clock_hz(proved_ns);

	return true;
}
