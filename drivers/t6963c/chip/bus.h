/* SPDX-License-Identifier: GPL-2.0-only */
/* Cycles on the chip's 8-bit bus, whatever sets its lines. */
#ifndef T6963C_BUS_H
#define T6963C_BUS_H

#include "lines.h"
#include "shifter.h"

/* The level of C/D */
enum t6963c_port {
	T6963C_PORT_DATA,
	T6963C_PORT_COMMAND,
	T6963C_PORT_UNKNOWN,
};

enum t6963c_direction {
	T6963C_DIRECTION_UNKNOWN,
	T6963C_READING,
	T6963C_WRITING,
};

/**
 * struct t6963c_bus - a bus
 * @lines: its lines
 * @shifter: the 74HC595, if there is one
 * @can_read: /RD is wired
 * @reset_stays_low: /RESET has a GPIO that did not rise, and so counts as not wired
 * @port: the level of C/D
 * @direction: of the data lines
 * @byte: the level of the data lines while writing
 * @strobe_ns: how long a write holds the strobe
 * @edge_ns: the shortest time that the GPIO calls for an edge of the strobe have taken
 * @to_read_ns: the shortest time that making the data lines inputs has taken
 * @to_write_ns: the shortest time that making them outputs has taken
 * @shortest_gap_ns: an upper bound on the shortest gap between two writes so far
 * @before_last_deassert: when the GPIO call that ended the last write's strobe was made
 * @gap_start: the time from which the next cycle's gap counts
 * @hold_start: when the last strobe had ended, or 0 once the hold time is over
 * @next_yield: when other tasks next get the CPU
 * @sampled: when the data lines had last been read
 */
struct t6963c_bus {
	struct t6963c_lines lines;
	struct t6963c_shifter shifter;
	bool can_read;
	bool reset_stays_low;
	enum t6963c_port port;
	enum t6963c_direction direction;
	u8 byte;
	u32 strobe_ns;
	u32 edge_ns;
	u32 to_read_ns;
	u32 to_write_ns;
	u32 shortest_gap_ns;
	u64 before_last_deassert;
	u64 gap_start;
	u64 hold_start;
	u64 next_yield;
	u64 sampled;
};

static inline u64 t6963c_bus_now(struct t6963c_bus *bus)
{
	return bus->lines.ops->now(&bus->lines);
}

/* After an error, only t6963c_bus_idle() may come next. */
void t6963c_bus_init(struct t6963c_bus *bus, bool cd_inverted);
void t6963c_bus_choose_strobe(struct t6963c_bus *bus, bool long_strobe);
int t6963c_bus_idle(struct t6963c_bus *bus);
int t6963c_bus_reset(struct t6963c_bus *bus);
bool t6963c_bus_check_reset(struct t6963c_bus *bus, void (*disable_pull_up)(struct t6963c_lines *));
int t6963c_bus_set(struct t6963c_bus *bus, enum t6963c_line line, bool asserted);
int t6963c_bus_drive(struct t6963c_bus *bus, u8 byte);
int t6963c_bus_release(struct t6963c_bus *bus);

int t6963c_bus_write(struct t6963c_bus *bus, enum t6963c_port port, u8 byte, u32 gap_ns);
int t6963c_bus_read(struct t6963c_bus *bus, enum t6963c_port port, u8 bits, u32 gap_ns);
int t6963c_bus_wait_status(struct t6963c_bus *bus, u8 bits);

u32 t6963c_bus_write_ns(const struct t6963c_bus *bus, enum t6963c_port port, u32 gap_ns);
u32 t6963c_bus_check_ns(const struct t6963c_bus *bus);

#endif
