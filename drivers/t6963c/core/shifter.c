// SPDX-License-Identifier: GPL-2.0-only
/*
 * The timing of a 74HC595.
 *
 *   SER    ==X== DB7 ==X== DB6 ==X= ... =X== DB0 =============
 *   SRCLK  --+____+----+____+----+_ ... -+____+---------------
 *   RCLK   ________________________ ... ___________+----+_____
 *            |step|step|                           ^ the data lines change
 *
 * A step sets a clock, and fills the rest of its time with reading it back.
 * Waiting by the clock would take a whole tick, which is 1 us on a Pi Zero,
 * eighteen times for each byte. Where writes are posted, as on the Pi 5, every
 * step has a read, or they could bunch up.
 */

#include "shifter.h"

/*
 * The data sheets have no column for 3.3 V. At 2 V, which is far slower, the
 * longest set-up or pulse is 125 ns, and the outputs follow RCLK within 220.
 */
#define T6963C_STEP_NS		150
/* A clock must rise within 1 us, so one that misses this many reads is stuck. */
#define T6963C_STEP_MISSES	100
/* A read that outlasts a write by this much has waited for a link that posts writes. */
#define T6963C_FAR_NS		(T6963C_STEP_NS / 2)

/* An interrupt or a cold cache can stretch any one trial, so they are many and short. */
#define T6963C_TRIALS		32
#define T6963C_TRIAL_CALLS	8
/* A coarse clock needs longer ones, to time a call this finely. */
#define T6963C_RESOLUTION_NS	32

static int t6963c_shifter_read_back(struct t6963c_bus *bus, enum t6963c_line clock, bool high)
{
	unsigned int reads = 0, misses = 0;
	int level;

	while (reads < bus->step_reads) {
		level = bus->ops->get(bus, clock);
		if (level < 0)
			return level;

		if (level == high || bus->no_read_back)
			reads++;
		else if (++misses == T6963C_STEP_MISSES)
			return -EIO;
	}

	return 0;
}

static __always_inline int t6963c_shifter_step(struct t6963c_bus *bus, enum t6963c_line clock,
					       bool high)
{
	int ret = bus->ops->set(bus, clock, high);

	return ret || !bus->step_reads ? ret : t6963c_shifter_read_back(bus, clock, high);
}

/* Returns the least time that reading SRCLK takes, or setting it low. */
static u32 t6963c_shifter_time_call(struct t6963c_bus *bus, bool read)
{
	unsigned int trial, i, calls = T6963C_TRIAL_CALLS + bus->tick_ns / T6963C_RESOLUTION_NS;
	u64 start, shortest = U32_MAX;

	for (trial = 0; trial < T6963C_TRIALS; trial++) {
		start = t6963c_bus_now(bus);
		/* A call that keeps failing is reported by the first step. */
		for (i = 0; i < calls; i++) {
			if (read)
				bus->ops->get(bus, T6963C_SRCLK);
			else
				bus->ops->set(bus, T6963C_SRCLK, false);
		}
		shortest = min(shortest, t6963c_bus_now(bus) - start);
	}

	return max_t(u32, (u32)shortest / calls, 1);
}

static void t6963c_shifter_calibrate(struct t6963c_bus *bus)
{
	u32 write_ns = t6963c_shifter_time_call(bus, false);
	u32 read_ns = t6963c_shifter_time_call(bus, true);

	if (write_ns < T6963C_STEP_NS)
		bus->step_reads = DIV_ROUND_UP(T6963C_STEP_NS - write_ns, read_ns);
	else
		bus->step_reads = read_ns > write_ns + T6963C_FAR_NS;
}

/* Call before the first byte, and after an error. */
int t6963c_shifter_prepare(struct t6963c_bus *bus)
{
	if (!bus->load_ns && !bus->synchronous)
		t6963c_shifter_calibrate(bus);

	return bus->ops->set(bus, T6963C_SER, bus->ser) ?:
	       t6963c_shifter_step(bus, T6963C_RCLK, false);
}

/* Leaves the data lines alone. All eight bits go in, so a stray clock spoils only one byte. */
int t6963c_shifter_load(struct t6963c_bus *bus, u8 byte)
{
	unsigned int i, steps = 2 * T6963C_DATA_LINES;
	u64 ns, start = t6963c_bus_now(bus);
	int ret = 0;
	bool bit;

	for (i = 0; i < T6963C_DATA_LINES && !ret; i++) {
		bit = byte >> (bus->data_path == T6963C_LSB_FIRST ? i : 7 - i) & 1;
		if (bit != bus->ser) {
			bus->ser = bit;
			ret = bus->ops->set(bus, T6963C_SER, bit);
			steps++;
		}
		ret = ret ?: t6963c_shifter_step(bus, T6963C_SRCLK, false) ?:
		      t6963c_shifter_step(bus, T6963C_SRCLK, true);
	}
	if (ret)
		return ret;

	/* The CPU may have sped up since the calibration. */
	ns = t6963c_bus_now(bus) - start;
	if (ns < steps * T6963C_STEP_NS)
		bus->step_reads++;
	if (ns < bus->load_ns || !bus->load_ns)
		bus->load_ns = min_t(u64, ns, U32_MAX);

	return 0;
}

/* The second step covers the outputs' delay. */
int t6963c_shifter_latch(struct t6963c_bus *bus)
{
	return t6963c_shifter_step(bus, T6963C_RCLK, true) ?:
	       t6963c_shifter_step(bus, T6963C_RCLK, false);
}
