/* SPDX-License-Identifier: GPL-2.0-only */
/* The T6963C's commands. */
#ifndef T6963C_CHIP_H
#define T6963C_CHIP_H

#include "bus.h"
#include "counters.h"
#include "layout.h"

#define T6963C_POINTER_UNKNOWN	(-1)

enum t6963c_auto_mode {
	T6963C_AUTO_OFF,
	T6963C_AUTO_WRITING,
	T6963C_AUTO_READING,
};

/**
 * struct t6963c_chip - what the host knows of the chip's state
 * @bus: the way to the chip
 * @pointer: the address pointer, or T6963C_POINTER_UNKNOWN
 * @mode: the auto mode
 * @burst_clocks: the pace inside an auto-write burst, or 0 to ask status
 * @counters: what has been sent
 *
 * The functions below move the pointer and enter or leave auto mode only when
 * they must. After an error the state is unknown until t6963c_chip_setup().
 */
struct t6963c_chip {
	struct t6963c_bus *bus;
	int pointer;
	enum t6963c_auto_mode mode;
	unsigned int burst_clocks;
	struct t6963c_counters counters;
};

int t6963c_chip_setup(struct t6963c_chip *chip, const struct t6963c_layout *layout);
int t6963c_chip_set_home(struct t6963c_chip *chip, u16 address);
int t6963c_chip_set_display(struct t6963c_chip *chip, bool on);
int t6963c_chip_write_bit(struct t6963c_chip *chip, u16 address, unsigned int bit, bool set);
int t6963c_chip_write_single(struct t6963c_chip *chip, u16 address, u8 byte);
int t6963c_chip_write_auto(struct t6963c_chip *chip, u16 address, u8 byte);
int t6963c_chip_leave_auto(struct t6963c_chip *chip);

#endif
