/* SPDX-License-Identifier: GPL-2.0-only */
/* The lines to the chip and a clock, which the module and t6963ctl each provide. */
#ifndef T6963C_LINES_H
#define T6963C_LINES_H

#include "portable.h"

#define T6963C_DATA_LINES	8

/* Up to /RESET, in the order in which they are safe to deassert */
enum t6963c_line {
	T6963C_RD,
	T6963C_STROBE,	/* /WR, or /CE if /WR is tied low */
	T6963C_SELECT,	/* /CE unless it is the strobe */
	T6963C_DIR,
	T6963C_CD,
	T6963C_RESET,
	T6963C_SER,	/* these three are a 74HC595's, and asserted when high */
	T6963C_SRCLK,
	T6963C_RCLK,
	T6963C_LINES
};

/* How a byte gets to the data lines */
enum t6963c_data_path {
	T6963C_PARALLEL,
	T6963C_MSB_FIRST,	/* through a 74HC595 whose QA is DB0 */
	T6963C_LSB_FIRST,	/* through one whose QA is DB7 */
};

struct t6963c_lines;

/**
 * struct t6963c_line_ops - lines and time, with no rule about the chip
 * @connect: drive every line at its idle level and call t6963c_bus_init(), or let go
 *	of them all; only the module has this, as only it switches the supply
 * @set: assert or deassert a control line
 * @get: return whether it is asserted
 * @release_data: make the data lines inputs
 * @drive_data: make them outputs, with a byte
 * @set_data: change the byte; only the lines in @changed need be set
 * @set_data_and_strobe: the same and assert the strobe, on a synchronous bus
 * @get_data: return the byte; only the lines in @bits need be read
 * @now: return nanoseconds that never run backwards
 * @sleep: give up the CPU for at least some microseconds
 *
 * All may sleep, and those that return an int may return an error. Those for the data
 * lines are called only on a parallel bus.
 */
struct t6963c_line_ops {
	int (*connect)(struct t6963c_lines *lines, bool connected);
	int (*set)(struct t6963c_lines *lines, enum t6963c_line line, bool asserted);
	int (*get)(struct t6963c_lines *lines, enum t6963c_line line);
	int (*release_data)(struct t6963c_lines *lines);
	int (*drive_data)(struct t6963c_lines *lines, u8 byte);
	int (*set_data)(struct t6963c_lines *lines, u8 byte, u8 changed);
	int (*set_data_and_strobe)(struct t6963c_lines *lines, u8 byte, u8 changed);
	int (*get_data)(struct t6963c_lines *lines, u8 bits);
	u64 (*now)(struct t6963c_lines *lines);
	void (*sleep)(struct t6963c_lines *lines, u32 us);
};

/**
 * struct t6963c_lines - how the chip is wired; the provider fills in the first four members
 * @ops: the provider's operations
 * @wired: a bit for each control line that is wired
 * @synchronous: a line has its level once @ops has set it, and reading is slow
 * @data_path: parallel, or through a shift register, which rules out /RD
 * @no_read_back: the controller seems unable to read an output, so do not wait for a line to
 *	follow; the provider may clear this once an output has read high
 * @tick_ns: the resolution of the clock, or 0 if that is too fine to matter
 */
struct t6963c_lines {
	const struct t6963c_line_ops *ops;
	unsigned int wired;
	bool synchronous;
	enum t6963c_data_path data_path;
	bool no_read_back;
	u32 tick_ns;
};

#endif
