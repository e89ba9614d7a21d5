// SPDX-License-Identifier: GPL-2.0-only
/* Turns pin edges into bus cycles and checks their timing. */
#include "internal.h"

#define CD_SETUP_NS	100
#define CD_HOLD_NS	10
#define STROBE_NS	80
#define DATA_SETUP_NS	80
#define DATA_HOLD_NS	40
#define ACCESS_NS	150
#define OUTPUT_HOLD_NS	50
#define RESET_CLOCKS	6

static bool strobed(const struct emu_chip *chip, enum emu_pin strobe)
{
	return chip->pins[EMU_CE] == EMU_LOW && chip->pins[strobe] == EMU_LOW;
}

static bool chip_drives(const struct emu_chip *chip, u64 now)
{
	return (strobed(chip, EMU_RD) || now < chip->output_until) &&
	       !emu_has_fault(chip, EMU_UNPLUG);
}

/* A translator always drives one of its two sides. */
static bool contending(const struct emu_chip *chip, u64 now)
{
	bool host_drives = chip->data_at[EMU_FLOAT] != 0xff;

	if (chip->pins[EMU_DIR] == EMU_HIGH)
		return host_drives;
	return (host_drives || chip->pins[EMU_DIR] == EMU_LOW) && chip_drives(chip, now);
}

static void begin_cycle(struct emu_chip *chip, u64 now)
{
	require(chip, now - chip->cd_changed >= CD_SETUP_NS, EMU_CD_SETUP);
	require(chip, chip->pins[EMU_CD] != EMU_FLOAT, EMU_FLOATING_INPUT);
	chip->cycle_start = now;
}

static void end_cycle(struct emu_chip *chip, u64 now)
{
	require(chip, now - chip->cycle_start >= STROBE_NS, EMU_STROBE_WIDTH);
	chip->cd_hold_until = now + CD_HOLD_NS;
}

static void write_edge(struct emu_chip *chip, u64 now)
{
	if (strobed(chip, EMU_WR)) {
		begin_cycle(chip, now);
		return;
	}
	end_cycle(chip, now);
	require(chip, now - chip->data_changed >= DATA_SETUP_NS, EMU_DATA_SETUP);
	require(chip, !chip->data_at[EMU_FLOAT] && chip->pins[EMU_DIR] != EMU_HIGH,
		EMU_FLOATING_INPUT);
	chip->data_hold_until = now + DATA_HOLD_NS;
	emu_write(chip, chip->pins[EMU_CD] == EMU_HIGH, chip->data_at[EMU_HIGH], now);
}

static void read_edge(struct emu_chip *chip, u64 now)
{
	if (!strobed(chip, EMU_RD)) {
		end_cycle(chip, now);
		chip->output_until = now + OUTPUT_HOLD_NS;
		return;
	}
	begin_cycle(chip, now);
	if (chip->pins[EMU_CD] == EMU_HIGH)
		chip->output = emu_read_status(chip, now);
	else
		chip->output = emu_read_data(chip, now);
}

void emu_set_pin(struct emu_chip *chip, enum emu_pin pin, enum emu_level level, u64 now_ns)
{
	bool was_writing = strobed(chip, EMU_WR);
	bool was_reading = strobed(chip, EMU_RD);
	bool was_contending = contending(chip, now_ns);
	enum emu_level old = chip->pins[pin];

	if (level == old)
		return;
	chip->pins[pin] = level;
	if (pin <= EMU_DB7) {
		chip->data_at[old] &= ~(1 << pin);
		chip->data_at[level] |= 1 << pin;
	}

	if (pin <= EMU_DB7 || pin == EMU_DIR) {
		require(chip, now_ns >= chip->data_hold_until, EMU_DATA_HOLD);
		chip->data_changed = now_ns;
	} else if (pin == EMU_CD) {
		require(chip, !was_writing && !was_reading && now_ns >= chip->cd_hold_until,
			EMU_CD_HOLD);
		chip->cd_changed = now_ns;
	} else if (pin == EMU_RESET && level == EMU_LOW) {
		chip->reset_start = now_ns;
		emu_reset(chip, now_ns);
	} else if (pin == EMU_RESET && old == EMU_LOW) {
		require(chip, now_ns - chip->reset_start >= emu_clocks_to_ns(chip, RESET_CLOCKS),
			EMU_RESET_WIDTH);
	} else if (pin == EMU_HALT && level == EMU_LOW) {
		emu_reset(chip, now_ns);
	}

	if (!was_writing || !was_reading)
		require(chip, !strobed(chip, EMU_WR) || !strobed(chip, EMU_RD), EMU_RD_WITH_WR);
	if (strobed(chip, EMU_WR) != was_writing)
		write_edge(chip, now_ns);
	if (strobed(chip, EMU_RD) != was_reading)
		read_edge(chip, now_ns);
	require(chip, was_contending || !contending(chip, now_ns), EMU_CONTENTION);
}

enum emu_level emu_get_pin(struct emu_chip *chip, enum emu_pin pin, u64 now_ns)
{
	bool valid = now_ns - chip->cycle_start >= ACCESS_NS;
	bool high;

	if (chip->pins[pin] != EMU_FLOAT)
		return chip->pins[pin];
	if (pin >= EMU_WR && pin <= EMU_HALT)
		return EMU_HIGH;
	if (pin > EMU_DB7 || !strobed(chip, EMU_RD) || chip->pins[EMU_DIR] == EMU_LOW ||
	    strobed(chip, EMU_WR) || emu_has_fault(chip, EMU_UNPLUG))
		return EMU_FLOAT;

	/* A sample taken too early is always wrong. */
	require(chip, valid, EMU_ACCESS_TIME);
	high = (chip->output >> (pin - EMU_DB0)) & 1;
	return high == valid ? EMU_HIGH : EMU_LOW;
}
