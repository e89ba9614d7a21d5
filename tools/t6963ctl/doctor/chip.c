// SPDX-License-Identifier: GPL-2.0-only
/* Check the reset, bus timing and RAM of a chip whose bus works. */

#include "chip/chip.h"
#include "doctor.h"
#include "util.h"

/* Returns false, and takes /RESET out of @result, if its GPIO does not reach the chip. */
static bool check_reset(struct link *link, struct wiring *result)
{
	u8 held;

	if (!is_wired(&link->wiring, PIN_RESET) || link_reset_stays_low(link))
		return true;

	must(t6963c_bus_set(&link->bus, T6963C_RESET, true));
	held = link_status(link);
	must(t6963c_bus_reset(&link->bus));

	if (is_idle_status(held)) {
		report_fault("/RESET has no effect: connect it to GPIO %d, or use no_reset",
			     result->gpio[PIN_RESET]);
		result->gpio[PIN_RESET] = NOT_WIRED;
		result->push_pull_reset = false;
		return false;
	}

	report_ok("/RESET stops the chip; status is 0x%02x afterwards", link_status(link));

	return true;
}

/* The driver measures the timing itself, so only a clock that is too high is corrected. */
static void check_timing(struct link *link, struct t6963c_config *result)
{
	struct t6963c_config *config = &link->layout.config;
	struct t6963c_chip *chip = &link->chip;

	/* If even RAM fails, the next test says where. */
	config->check_every_byte = false;
	if (t6963c_setup_chip(chip, config))
		return;

	if (chip->timing != T6963C_TIMED) {
		report_ok("writes read back only with a status check each: using check_all");
		result->check_every_byte = true;
		return;
	}

	report_ok("writes read back at %u.%u us a byte", chip->byte_ns / 1000,
		  chip->byte_ns % 1000 / 100);
	if (chip->too_slow) {
		result->clock_hz = max_t(u32, t6963c_clock_hz(chip->byte_ns), T6963C_MIN_CLOCK_HZ);
		report_ok("the oscillator is slower than %u Hz: using %u", config->clock_hz,
			  result->clock_hz);
	}
}

/* Whether there is RAM at @address, and not just a mirror of address 0 */
static bool has_ram_at(struct t6963c_chip *chip, u16 address)
{
	static const u8 marks[] = { 0x5a, 0xa4 };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(marks); i++) {
		must(t6963c_chip_write_single(chip, address, marks[i]));
		must(t6963c_chip_write_single(chip, 0, ~marks[i]));
		if (must(t6963c_chip_read_auto(chip, address)) != marks[i])
			return false;
	}

	return true;
}

static u32 size_ram(struct link *link)
{
	u32 size = T6963C_MIN_RAM, limit = T6963C_ADDRESS_SPACE / link->layout.banks;

	while (size < limit && has_ram_at(&link->chip, size))
		size *= 2;

	return size;
}

/* The high byte takes part, so that a bad address line shows. */
static u8 test_byte(u16 address, bool inverse)
{
	return (address * 167 + (address >> 8)) ^ (inverse ? UINT8_MAX : 0);
}

static bool test_ram(struct t6963c_chip *chip, u32 start, u32 size, bool inverse)
{
	u32 address;
	u8 byte;

	for (address = start; address < start + size; address++)
		must(t6963c_chip_write_auto(chip, address, test_byte(address, inverse)));

	for (address = start; address < start + size; address++) {
		byte = must(t6963c_chip_read_auto(chip, address));
		if (byte != test_byte(address, inverse)) {
			report_fault("RAM is bad at 0x%04x: wrote 0x%02x, read 0x%02x",
				     address, test_byte(address, inverse), byte);
			return false;
		}
	}

	return true;
}

static bool check_ram(struct link *link, struct t6963c_config *result)
{
	u32 size = size_ram(link);
	unsigned int i;

	for (i = 0; i < 2 * link->layout.banks; i++)
		if (!test_ram(&link->chip, t6963c_bank_address(i / 2), size, i % 2))
			return false;

	if (size < link->layout.bank_size) {
		report_fault("RAM has %u bytes, too few for a panel of this size", size);
		return false;
	}

	report_ok("RAM has %u bytes, all good", size);
	result->ram_size = size;

	return true;
}

/* Adds what it measures to @wiring. */
enum verdict chip_check(struct wiring *wiring)
{
	enum verdict verdict;
	struct link link;

	link_open(&link, wiring);
	verdict = check_reset(&link, wiring) ? WIRING_OK : WIRING_CORRECTED;
	check_timing(&link, &wiring->config);
	if (!check_ram(&link, &wiring->config))
		verdict = WIRING_FAULTY;
	must(t6963c_chip_leave_auto(&link.chip));
	link_close(&link);

	return verdict;
}
