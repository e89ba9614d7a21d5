/* SPDX-License-Identifier: GPL-2.0-only */
/* Cycles on the chip's 8-bit bus, whatever sets its lines. */
#ifndef T6963C_BUS_H
#define T6963C_BUS_H

#include "portable.h"

#define T6963C_DATA_LINES	8

/* The level of C/D */
enum t6963c_port {
	T6963C_PORT_DATA,
	T6963C_PORT_COMMAND,
	T6963C_PORT_UNKNOWN,
};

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

enum t6963c_direction {
	T6963C_UNSURE,
	T6963C_READING,
	T6963C_WRITING,
};

struct t6963c_bus;

/**
 * struct t6963c_bus_ops - lines and time, with no rule about the chip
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
struct t6963c_bus_ops {
	int (*connect)(struct t6963c_bus *bus, bool connected);
	int (*set)(struct t6963c_bus *bus, enum t6963c_line line, bool asserted);
	int (*get)(struct t6963c_bus *bus, enum t6963c_line line);
	int (*release_data)(struct t6963c_bus *bus);
	int (*drive_data)(struct t6963c_bus *bus, u8 byte);
	int (*set_data)(struct t6963c_bus *bus, u8 byte, u8 changed);
	int (*set_data_and_strobe)(struct t6963c_bus *bus, u8 byte, u8 changed);
	int (*get_data)(struct t6963c_bus *bus, u8 bits);
	u64 (*now)(struct t6963c_bus *bus);
	void (*sleep)(struct t6963c_bus *bus, u32 us);
};

/**
 * struct t6963c_bus - a bus; its provider fills in the first four members
 * @ops: its operations
 * @wired: a bit for each control line that there is
 * @synchronous: a line has its level once @ops has set it, and reading is dear
 * @data_path: parallel, or through a shift register, which rules out /RD
 * @can_read: /RD is wired
 * @no_read_back: do not wait for a line to follow
 * @port: the level of C/D
 * @direction: of the data lines
 * @byte: their level while writing
 * @ser: the level of SER, likewise
 * @strobe_ns: how long a write holds the strobe
 * @tick_ns: the step in which time advances, if that matters
 * @edge_ns: the least time that an edge of the strobe has taken
 * @to_read_ns: the same for turning the data lines to reading
 * @to_write_ns: and back
 * @load_ns: and for shifting a byte in, or 0 on a parallel bus
 * @step_reads: how often a clock of the shift register is read back after each edge
 * @shortest_gap_ns: each write lowers this to the most that the chip can have had
 *	since the last one
 * @ending: when the last write's strobe began to end
 * @ended: the time from which the next cycle's gap counts
 * @holding_since: when the last strobe had ended, or 0 once the hold is over
 * @turn_ends: when other tasks next get the CPU
 * @sampled: when the data lines had last been read
 */
struct t6963c_bus {
	const struct t6963c_bus_ops *ops;
	unsigned int wired;
	bool synchronous;
	enum t6963c_data_path data_path;

	bool can_read;
	bool no_read_back;
	enum t6963c_port port;
	enum t6963c_direction direction;
	u8 byte;
	bool ser;
	u32 strobe_ns;
	u32 tick_ns;
	u32 edge_ns;
	u32 to_read_ns;
	u32 to_write_ns;
	u32 load_ns;
	unsigned int step_reads;
	u32 shortest_gap_ns;
	u64 ending;
	u64 ended;
	u64 holding_since;
	u64 turn_ends;
	u64 sampled;
};

static inline u64 t6963c_bus_now(struct t6963c_bus *bus)
{
	return bus->ops->now(bus);
}

/* After an error, only t6963c_bus_idle() may come next. */
void t6963c_bus_init(struct t6963c_bus *bus, bool cd_inverted);
void t6963c_bus_choose_strobe(struct t6963c_bus *bus, bool cautious);
int t6963c_bus_idle(struct t6963c_bus *bus);
int t6963c_bus_reset(struct t6963c_bus *bus);
int t6963c_bus_set(struct t6963c_bus *bus, enum t6963c_line line, bool asserted);
int t6963c_bus_drive(struct t6963c_bus *bus, u8 byte);
int t6963c_bus_release(struct t6963c_bus *bus);

int t6963c_bus_write(struct t6963c_bus *bus, enum t6963c_port port, u8 byte, u32 gap_ns);
int t6963c_bus_read(struct t6963c_bus *bus, enum t6963c_port port, u8 bits, u32 gap_ns);
int t6963c_bus_wait_status(struct t6963c_bus *bus, u8 bits);

u32 t6963c_bus_write_ns(const struct t6963c_bus *bus, enum t6963c_port port, u32 gap_ns);
u32 t6963c_bus_check_ns(const struct t6963c_bus *bus);

#endif
