// SPDX-License-Identifier: GPL-2.0-only
/* Find stuck and shorted lines, from the levels that they are seen to take. */

#include <unistd.h>

#include "doctor.h"
#include "util.h"

/* Some data sheets list this second code, which survives a short of DB0 and DB1. */
#define OTHER_AUTO_RESET	0xb3
/* Long enough to see the blink bit change */
#define BLINK_SAMPLES	50
#define BLINK_SAMPLE_US	40000
/* Long enough for /RESET, and for a line to settle */
#define PULSE_US	100
#define TEST_BYTES	(2 * T6963C_DATA_LINES)
/* More different bytes than status and a stale latch can account for */
#define MIN_DISTINCT		5

/**
 * struct samples - what has been seen on the data lines
 * @high: lines seen high
 * @low: lines seen low
 * @differs: for each line, the lines seen to differ from it
 * @values: bytes seen
 * @distinct: how many different ones
 */
struct samples {
	u8 high;
	u8 low;
	u8 differs[T6963C_DATA_LINES];
	bool values[UINT8_MAX + 1];
	unsigned int distinct;
};

static u8 record(struct samples *samples, u8 byte)
{
	int bit;

	samples->high |= byte;
	samples->low |= ~byte;
	for (bit = 0; bit < T6963C_DATA_LINES; bit++)
		samples->differs[bit] |= byte & BIT(bit) ? ~byte : byte;
	samples->distinct += !samples->values[byte];
	samples->values[byte] = true;

	return byte;
}

/* A walking one, and a walking zero */
static u8 test_byte(unsigned int index)
{
	return index % 2 ? ~BIT(index / 2) : BIT(index / 2);
}

/* Returns whether there are any @lines. */
static bool report_lines(u8 lines, const char *fault)
{
	int bit;

	for (bit = 0; bit < T6963C_DATA_LINES; bit++)
		if (lines & BIT(bit))
			report_fault("%s %s", pin_labels[PIN_DB0 + bit], fault);

	return lines;
}

static bool report_shorts(const struct samples *samples)
{
	bool found = false;
	int one, other;

	for (one = 0; one < T6963C_DATA_LINES; one++) {
		for (other = one + 1; other < T6963C_DATA_LINES; other++) {
			if (samples->differs[one] & BIT(other))
				continue;
			report_fault("%s and %s are shorted", pin_labels[one], pin_labels[other]);
			found = true;
		}
	}

	return found;
}

/* Only for samples in which good lines would have taken every level. */
static bool report_data_lines(const struct samples *samples)
{
	return report_lines(~samples->low, "is stuck high") ||
	       report_lines(~samples->high, "is stuck low or not connected") ||
	       report_shorts(samples);
}

static bool control_follows(struct link *link, enum t6963c_line line)
{
	struct t6963c_bus *bus = &link->bus;
	bool follows = true;

	/* A pulse on the only strobe would be a write. */
	if (line != T6963C_STROBE || bus->lines.wired & BIT(T6963C_SELECT)) {
		follows = !t6963c_bus_set(bus, line, true);
		usleep(PULSE_US);
	}
	follows &= !t6963c_bus_set(bus, line, false);

	if (!follows)
		report_fault("%s is stuck or shorted: its GPIO does not follow",
			     pin_labels[link_pin(link, line)]);

	return follows;
}

static bool data_follows(struct link *link)
{
	struct samples samples = { 0 };
	unsigned int i;

	for (i = 0; i < TEST_BYTES; i++) {
		t6963c_bus_drive(&link->bus, test_byte(i));
		usleep(PULSE_US);
		record(&samples, link_sample(link));
	}

	return !report_data_lines(&samples);
}

/* Reads back the host's own pins, which works without /RD. Returns whether they follow. */
bool stuck_check_outputs(const struct wiring *wiring)
{
	static const enum t6963c_line controls[] = {
		T6963C_SELECT, T6963C_STROBE, T6963C_CD, T6963C_RESET,
		T6963C_SER, T6963C_SRCLK, T6963C_RCLK,
	};
	bool good = true;
	struct link link;
	unsigned int i;

	link_open(&link, wiring);
	link.bus.lines.no_read_back = false;
	for (i = 0; i < ARRAY_SIZE(controls); i++)
		good &= control_follows(&link, controls[i]);
	good &= has_shifter(wiring) || data_follows(&link);
	link_close(&link);

	return good;
}

/* A bad line garbles some commands, so use two ways that share few of their bits. */
static void move_data(struct link *link, struct samples *samples)
{
	struct t6963c_chip *chip = &link->chip;
	unsigned int i;

	link_resume(link);
	for (i = 0; i < TEST_BYTES; i++)
		must(t6963c_chip_write_auto(chip, i, test_byte(i)));
	for (i = 0; i < TEST_BYTES; i++)
		record(samples, must(t6963c_chip_read_auto(chip, i)));

	must(t6963c_chip_leave_auto(chip));
	must(t6963c_chip_command(chip, OTHER_AUTO_RESET));
	must(t6963c_chip_seek(chip, 0));
	for (i = 0; i < TEST_BYTES; i++)
		link_write_one(link, STEP_UP, test_byte(i));
	for (i = 0; i <= TEST_BYTES; i++)
		record(samples, link_read_one(link, STEP_DOWN));
}

/* No data came back, so only the status can show the fault. */
static void explain_status(struct link *link, struct samples *samples, u8 status)
{
	u8 missing = STATUS_IDLE & ~status, steady = U8_MAX & ~STATUS_BLINK;
	int i;

	if (report_lines(~samples->low, "is stuck high"))
		return;

	/* Without DB1, Auto Reset reads as Auto Write. */
	if (status & (T6963C_STATUS_AUTO_READ | T6963C_STATUS_AUTO_WRITE) && !(status & BIT(1)))
		missing = BIT(1);

	if (missing & (missing - 1)) {
		report_fault("the chip is never ready (status 0x%02x): check C/D and its clock",
			     status);
		return;
	}

	if (report_lines(missing, "is stuck low, not connected or shorted to another line"))
		return;

	if (t6963c_bus_read(&link->bus, T6963C_PORT_DATA, steady, 0) == (status & steady)) {
		report_fault("C/D is stuck high: data reads as status");
		return;
	}

	for (i = 0; i < BLINK_SAMPLES && !(samples->high & STATUS_BLINK); i++) {
		usleep(BLINK_SAMPLE_US);
		record(samples, link_status(link));
	}
	if (!report_lines(STATUS_BLINK & ~samples->high, "is stuck low or not connected"))
		report_fault("the chip answers but takes no command: check /WR");
}

/* Names the fault of a panel with /RD that works under no guess at swapped lines. */
void stuck_diagnose(const struct wiring *wiring)
{
	struct samples samples = { 0 };
	u8 undriven, status;
	struct link link;

	link_open_blind(&link, wiring);
	undriven = record(&samples, link_sample(&link));
	status = record(&samples, link_status(&link));

	if (status != undriven) {
		move_data(&link, &samples);
		if (samples.distinct < MIN_DISTINCT)
			explain_status(&link, &samples, status);
		else if (!report_data_lines(&samples))
			report_fault("data comes back garbled: more than one line is wrong");
	} else if (is_idle_status(status)) {
		report_fault("/RD is stuck low: the chip drives the data lines unasked");
	} else {
		report_fault("no answer: check 5 V, ground, /CE, /RD, C/D, /RESET and /HALT");
	}
	link_close(&link);
}
