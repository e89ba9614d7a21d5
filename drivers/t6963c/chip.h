/* SPDX-License-Identifier: GPL-2.0-only */
/* The T6963C's commands. */
#ifndef T6963C_CHIP_H
#define T6963C_CHIP_H

#include "bus.h"
#include "layout.h"

#define T6963C_POINTER_UNKNOWN	(-1)

/**
 * struct t6963c_chip - what the host knows of the chip's state
 * @bus: the way to the chip
 * @pointer: the address pointer, or T6963C_POINTER_UNKNOWN
 * @auto_write: the chip is in auto-write mode
 *
 * The functions below move the pointer and enter or leave auto mode only when
 * they must. After an error the state is unknown until t6963c_chip_setup().
 */
struct t6963c_chip {
	struct t6963c_bus *bus;
	int pointer;
	bool auto_write;
};

int t6963c_chip_setup(struct t6963c_chip *chip, const struct t6963c_layout *layout);
int t6963c_chip_set_display(struct t6963c_chip *chip, bool on);
int t6963c_chip_write_bit(struct t6963c_chip *chip, u16 address, unsigned int bit, bool set);
int t6963c_chip_write_single(struct t6963c_chip *chip, u16 address, u8 byte);
int t6963c_chip_write_auto(struct t6963c_chip *chip, u16 address, u8 byte);
int t6963c_chip_leave_auto(struct t6963c_chip *chip);

#endif
