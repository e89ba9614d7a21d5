// SPDX-License-Identifier: GPL-2.0-only
/*
 * The timing of a 74HC595.
 *
 *   SER    ==X== DB7 ==X== DB6 ==X= ... =X== DB0 =============
 *   SRCLK  --+____+----+____+----+_ ... -+____+---------------
 *   RCLK   ________________________ ... ___________+----+_____
 *            |step|step|                           ^ the data lines change
 *
 * A step sets a clock and reads it back, so that posted writes cannot bunch up.
 * More reads fill the rest of its time. Waiting by the clock would take a whole
 * tick, which is 1 us on a Pi Zero, eighteen times for each byte.
 */

#include "shifter.h"

/*
 * The data sheets have no column for 3.3 V. At 2 V, which is far slower, the
 * longest set-up or pulse is 125 ns, and the outputs follow RCLK within 220.
 */
#define T6963C_STEP_NS		150
#define T6963C_LOAD_STEPS	(2 * T6963C_DATA_LINES)
/* A clock must rise within 1 us, so one that misses this many reads is stuck. */
#define T6963C_STEP_MISSES	100
/* An interrupt or a cold cache can stretch any one trial. */
#define T6963C_STEP_TRIALS	8

static int t6963c_shifter_step(struct t6963c_bus *bus, enum t6963c_line clock, bool high)
{
	unsigned int reads = bus->step_reads, misses = 0;
	int level, ret = bus->ops->set(bus, clock, high);

	while (!ret && reads) {
		level = bus->ops->get(bus, clock);
		if (level < 0)
			ret = level;
		else if (level == high || bus->no_read_back)
			reads--;
		else if (++misses == T6963C_STEP_MISSES)
			ret = -EIO;
	}

	return ret;
}

/* Lengthens the step if @steps of them have been too quick, and returns whether it did. */
static bool t6963c_shifter_slow_down(struct t6963c_bus *bus, u64 ns, unsigned int steps)
{
	bool too_quick = ns < steps * T6963C_STEP_NS;

	bus->step_reads += too_quick;

	return too_quick;
}

/* Finds the reads that fill a step, with steps that make no rising edge. */
int t6963c_shifter_calibrate(struct t6963c_bus *bus)
{
	unsigned int step, trials = 0;
	int ret = 0;
	u64 start;

	bus->step_reads = !bus->synchronous;
	bus->load_ns = U32_MAX;

	while (trials++ < T6963C_STEP_TRIALS && !ret) {
		start = t6963c_bus_now(bus);
		for (step = 0; step < T6963C_LOAD_STEPS && !ret; step++)
			ret = t6963c_shifter_step(bus, T6963C_SRCLK, false);
		if (t6963c_shifter_slow_down(bus, t6963c_bus_now(bus) - start, step))
			trials = 0;
	}

	return ret ?: t6963c_shifter_step(bus, T6963C_RCLK, false);
}

/* Leaves the data lines alone. All eight bits go in, so a stray clock spoils only one byte. */
int t6963c_shifter_load(struct t6963c_bus *bus, u8 byte)
{
	unsigned int i, steps = T6963C_LOAD_STEPS;
	u64 ns, start = t6963c_bus_now(bus);
	int bit, last = -1, ret = 0;

	for (i = 0; i < T6963C_DATA_LINES && !ret; i++, last = bit) {
		bit = byte >> (bus->data_path == T6963C_LSB_FIRST ? i : 7 - i) & 1;
		if (bit != last) {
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
	t6963c_shifter_slow_down(bus, ns, steps);
	bus->load_ns = min_t(u64, bus->load_ns, ns);

	return 0;
}

/* The second step covers the outputs' delay. */
int t6963c_shifter_latch(struct t6963c_bus *bus)
{
	return t6963c_shifter_step(bus, T6963C_RCLK, true) ?:
	       t6963c_shifter_step(bus, T6963C_RCLK, false);
}
