// SPDX-License-Identifier: GPL-2.0-only
/* What goes wrong with a chip at the end of a long cable. */
#include "internal.h"

/* No data sheet gives the registers' values at power-up, so they are noise too. */
static void lose_power(struct emu_chip *chip, u32 seed, u64 now)
{
	const u8 *noise = chip->ram;

	emu_power_up(chip, seed);
	emu_reset(chip, now);
	chip->auto_mode = EMU_AUTO_OFF;
	chip->pointer = noise[0] << 8 | noise[1];
	chip->text_home = noise[2] << 8 | noise[3];
	chip->graphic_home = noise[4] << 8 | noise[5];
	chip->text_area = noise[6];
	chip->graphic_area = noise[7];
	chip->offset = noise[8] & 0x1f;
	chip->cursor_x = noise[9] & 0x7f;
	chip->cursor_y = noise[10] & 0x1f;
	chip->cursor_lines = (noise[11] & 7) + 1;
	chip->mode = noise[12] & (EMU_MODE_CG_RAM | EMU_MODE_AND);
}

void emu_inject(struct emu_chip *chip, enum emu_fault fault, u32 argument, u64 now_ns)
{
	switch (fault) {
	case EMU_FLIP_BIT:
		chip->ram[argument / 8 % EMU_ADDRESS_SPACE] ^= 1 << argument % 8;
		return;
	case EMU_SPURIOUS_RESET:
		emu_reset(chip, now_ns);
		return;
	case EMU_POWER_LOSS:
		lose_power(chip, argument, now_ns);
		return;
	case EMU_STUCK_WRITING:
		chip->auto_mode = EMU_AUTO_WRITE;
		return;
	case EMU_STUCK_READING:
		chip->auto_mode = EMU_AUTO_READ;
		return;
	case EMU_UNPLUG:
		lose_power(chip, argument, now_ns);
		break;
	case EMU_LOSE_CLOCK:
	case EMU_EXTRA_CLOCK:
		chip->shifter.clocks_to_fault = argument;
		break;
	case EMU_BAD_CELL:
		chip->bad_cell = argument;
		break;
	default:
		break;
	}
	chip->faults |= 1U << fault;
}

void emu_lift_faults(struct emu_chip *chip)
{
	chip->faults &= 1U << EMU_HANG;
}
