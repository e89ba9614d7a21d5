// SPDX-License-Identifier: GPL-2.0-only
/* A 74HC595 that drives the data lines, with /OE tied low and /SRCLR high. */
#include "internal.h"

/* The data sheets have no column for 3.3 V. These are for 2 V and 85 degrees. */
#define SER_SETUP_NS	125
#define SER_HOLD_NS	3
#define PULSE_NS	100
#define RCLK_SETUP_NS	95
#define OUTPUT_NS	220

static void drive_data(struct emu_chip *chip, u8 byte)
{
	chip->data_at[EMU_HIGH] = byte;
	chip->data_at[EMU_LOW] = ~byte;
	chip->data_at[EMU_FLOAT] = 0;
}

void emu_shifter_power_up(struct emu_chip *chip, u32 noise)
{
	chip->shifter.stages = noise >> 24;
	drive_data(chip, noise >> 16);
}

/* SER goes into QA's stage. */
static void shift(struct emu_chip *chip)
{
	u8 stages = chip->shifter.stages, ser = chip->pins[EMU_SER] == EMU_HIGH;

	chip->shifter.stages = chip->config.shifter == EMU_QA_IS_DB0 ? stages << 1 | ser :
								       stages >> 1 | ser << 7;
}

/* The outputs may begin to change at once, and take their time to finish. */
static void latch(struct emu_chip *chip, u64 now)
{
	require(chip, now >= chip->shifter.shifted + RCLK_SETUP_NS, EMU_LATCH_SETUP);
	if (chip->shifter.stages == chip->data_at[EMU_HIGH])
		return;

	require(chip, now >= chip->data_hold_until, EMU_DATA_HOLD);
	chip->data_changed = now + OUTPUT_NS;
	drive_data(chip, chip->shifter.stages);
}

/* An input that floats counts as low. */
void emu_shifter_set_pin(struct emu_chip *chip, enum emu_pin pin, enum emu_level level, u64 now)
{
	struct emu_shifter *shifter = &chip->shifter;
	bool changes = (level == EMU_HIGH) != (chip->pins[pin] == EMU_HIGH);

	chip->pins[pin] = level;
	if (!changes)
		return;

	if (pin == EMU_SER) {
		require(chip, now >= shifter->shifted + SER_HOLD_NS, EMU_SHIFT_HOLD);
		shifter->ser_changed = now;
		return;
	}

	require(chip, now >= shifter->pulse_until[pin == EMU_RCLK], EMU_SHIFT_WIDTH);
	shifter->pulse_until[pin == EMU_RCLK] = now + PULSE_NS;
	if (level != EMU_HIGH)
		return;

	if (pin == EMU_RCLK) {
		emu_settle(chip, now);
		latch(chip, now);
		return;
	}

	require(chip, chip->pins[EMU_SER] != EMU_FLOAT, EMU_FLOATING_INPUT);
	require(chip, now >= shifter->ser_changed + SER_SETUP_NS, EMU_SHIFT_SETUP);
	shifter->shifted = now;
	if (shifter->clocks_to_fault) {
		shifter->clocks_to_fault--;
		shift(chip);
		return;
	}
	if (!emu_end_fault(chip, EMU_LOSE_CLOCK))
		shift(chip);
	if (emu_end_fault(chip, EMU_EXTRA_CLOCK))
		shift(chip);
}
