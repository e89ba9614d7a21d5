// SPDX-License-Identifier: GPL-2.0-only
/*
 * The timing of a bus cycle.
 *
 *   strobe    --+    +----------------------------------+    +---
 *               +----+                                  +----+
 *   data, C/D  ======+== hold ==X====== next byte ===========+===
 *                    |<-- the gap: the chip is busy --->|
 *
 * A strobe never begins while the chip is busy, because no data sheet allows it.
 * The hold time, which a long cable needs, lies within the gap and adds no time.
 * Where a 74HC595 drives the data lines, the next byte is shifted within the gap too.
 */

#include "bus.h"

/* The data sheet asks for 100 ns of C/D set-up, and 80 ns of strobe and of data set-up. */
#define T6963C_SETUP_NS		150
#define T6963C_STROBE_NS	120
/* The data sheet allows the chip 150 ns. A read waits for this on top of the strobe's time. */
#define T6963C_ACCESS_NS	380
/* The drivers that are known to work on a Raspberry Pi hold the strobe for microseconds. */
#define T6963C_LONG_STROBE_NS	1000
/* A gap this long is meant to suit any chip, so it gets the long strobe, to suit any cable. */
#define T6963C_LONG_GAP_NS	40000
/* The data sheet asks for 50 ns at most, but u8g2 on 3 m of cable needed this. */
#define T6963C_HOLD_NS		1000
/* /RESET must stay low for 1 ms after power is good; that exceeds its 6 clocks. */
#define T6963C_RESET_NS		2000000
/* /RESET takes 35 ms to rise with 10 kOhm and 2.2 uF, and a transistor hides that from the GPIO. */
#define T6963C_RESET_RISE_NS	50000000
/* The time of over a hundred commands at the slowest oscillator */
#define T6963C_TIMEOUT_NS	10000000
/* A shorter sleep costs as much CPU time as it saves. */
#define T6963C_SLEEP_NS		50000
/* The longest that a transfer keeps the CPU from another task */
#define T6963C_YIELD_NS		2000000
/* An interrupt or a cold cache can stretch any one sample. */
#define T6963C_TICK_SAMPLES	32

/*
 * Returns the clock's resolution, which every wait adds to its deadline. It is 52 ns
 * on a Pi 3 and 1 us on a Pi Zero, so ndelay() or a plain deadline could end far too
 * early. Returns 0 if the clock advances between any two reads.
 */
static u32 t6963c_bus_measure_tick(struct t6963c_bus *bus)
{
	u64 start, now, shortest = U32_MAX;
	bool stood_still = false;
	int i;

	for (i = 0; i < T6963C_TICK_SAMPLES; i++) {
		start = t6963c_bus_now(bus);
		while (now = t6963c_bus_now(bus), now == start)
			stood_still = true;
		shortest = min(shortest, now - start);
	}

	return stood_still ? shortest : 0;
}

/* Waits until at least @ns have passed since @start, and returns the time. */
static __always_inline u64 t6963c_bus_wait(struct t6963c_bus *bus, u64 start, u32 ns)
{
	u64 now, deadline = start + ns + bus->lines.tick_ns;

	while (now = t6963c_bus_now(bus), now < deadline) {
		if (deadline - now >= T6963C_SLEEP_NS)
			bus->lines.ops->sleep(&bus->lines, (u32)(deadline - now) / 1000);
		else
			cpu_relax();
	}

	return now;
}

/* Call before any line changes. Waiting this late lets other work count as hold time. */
static void t6963c_bus_end_hold(struct t6963c_bus *bus)
{
	if (bus->hold_start)
		t6963c_bus_wait(bus, bus->hold_start, T6963C_HOLD_NS);
	bus->hold_start = 0;
}

/* Call between cycles. */
static void t6963c_bus_yield(struct t6963c_bus *bus)
{
	cond_resched();
	if (bus->gap_start < bus->next_yield)
		return;

	t6963c_yield();
	bus->next_yield = t6963c_bus_now(bus) + T6963C_YIELD_NS;
}

static void t6963c_record_shortest(u32 *shortest_ns, u64 ns)
{
	if (ns < *shortest_ns)
		*shortest_ns = ns;
}

/* Returns -EIO if @line does not reach its level in time. */
static int t6963c_bus_poll_line(struct t6963c_bus *bus, enum t6963c_line line, bool asserted)
{
	u64 waited, start = t6963c_bus_now(bus);
	int level;

	do {
		/* Read the clock before the line, so that preemption cannot cause a timeout. */
		waited = t6963c_bus_now(bus) - start;
		if (waited >= T6963C_SLEEP_NS)
			bus->lines.ops->sleep(&bus->lines, T6963C_SLEEP_NS / 1000);

		level = bus->lines.ops->get(&bus->lines, line);
		if (level < 0)
			return level;
		if (level == asserted)
			return 0;
	} while (waited < T6963C_TIMEOUT_NS);

	return -EIO;
}

/*
 * Reads back a line that has just been set. Writes to the Pi 5's GPIO block are
 * posted and can bunch up, and the read proves that all of them have arrived. It
 * also finds a failed write, which could leave both sides driving the data lines.
 */
static __always_inline int t6963c_bus_verify(struct t6963c_bus *bus, enum t6963c_line line,
					     bool asserted)
{
	int level = bus->lines.ops->get(&bus->lines, line);

	if (level < 0)
		return level;
	if (level == asserted || bus->lines.no_read_back)
		return 0;

	return t6963c_bus_poll_line(bus, line, asserted);
}

/* Sets a line. A synchronous bus skips the slow read-back, as a failure loses only one byte. */
static __always_inline int t6963c_bus_edge(struct t6963c_bus *bus, enum t6963c_line line,
					   bool asserted)
{
	int ret = bus->lines.ops->set(&bus->lines, line, asserted);

	if (ret || bus->lines.synchronous)
		return ret;

	return t6963c_bus_verify(bus, line, asserted);
}

static int t6963c_bus_set_and_wait(struct t6963c_bus *bus, enum t6963c_line line, bool asserted,
				   u32 ns)
{
	int ret;

	if (!(bus->lines.wired & BIT(line)))
		return 0;

	ret = bus->lines.ops->set(&bus->lines, line, asserted);
	if (!ret)
		ret = t6963c_bus_verify(bus, line, asserted);
	t6963c_bus_wait(bus, t6963c_bus_now(bus), ns);

	return ret;
}

/* Also waits if /RESET is not wired: after power-up, the module's RC may still hold it low. */
static int t6963c_bus_set_reset(struct t6963c_bus *bus, bool asserted)
{
	bool wired = bus->lines.wired & BIT(T6963C_RESET);
	int ret = wired ? bus->lines.ops->set(&bus->lines, T6963C_RESET, asserted) : 0;

	t6963c_bus_wait(bus, t6963c_bus_now(bus),
			asserted ? T6963C_RESET_NS : T6963C_RESET_RISE_NS);
	if (ret || !wired)
		return ret;

	return t6963c_bus_verify(bus, T6963C_RESET, asserted);
}

/* Sets a line, if it is wired, and lets it settle. Returns -EIO if it does not follow. */
int t6963c_bus_set(struct t6963c_bus *bus, enum t6963c_line line, bool asserted)
{
	if (line == T6963C_CD)
		bus->port = T6963C_PORT_UNKNOWN;

	t6963c_bus_end_hold(bus);
	if (line == T6963C_RESET)
		return t6963c_bus_set_reset(bus, asserted);

	return t6963c_bus_set_and_wait(bus, line, asserted, T6963C_HOLD_NS);
}

static int t6963c_bus_set_port(struct t6963c_bus *bus, enum t6963c_port port)
{
	int ret;

	if (bus->port == port)
		return 0;

	bus->port = port;
	t6963c_bus_end_hold(bus);
	ret = t6963c_bus_edge(bus, T6963C_CD, port == T6963C_PORT_COMMAND);
	t6963c_bus_wait(bus, t6963c_bus_now(bus), T6963C_SETUP_NS);

	return ret;
}

/* Makes the data lines inputs, and only then lets the level translator drive them. */
int t6963c_bus_release(struct t6963c_bus *bus)
{
	u64 start;
	int ret;

	if (bus->direction == T6963C_READING)
		return 0;

	bus->direction = T6963C_READING;
	t6963c_bus_end_hold(bus);
	start = t6963c_bus_now(bus);
	ret = bus->lines.ops->release_data(&bus->lines);
	if (!ret)
		ret = t6963c_bus_set_and_wait(bus, T6963C_DIR, true, T6963C_SETUP_NS);
	if (!ret)
		t6963c_record_shortest(&bus->to_read_ns, t6963c_bus_now(bus) - start);

	return ret;
}

static int t6963c_bus_shift(struct t6963c_bus *bus, u8 byte, u8 changed)
{
	int ret = 0;

	/* The register's contents are unknown at first, and after an error. */
	if (bus->direction != T6963C_WRITING)
		ret = t6963c_shifter_prepare(&bus->shifter);
	else if (!changed)
		return 0;

	bus->direction = T6963C_WRITING;
	if (!ret)
		ret = t6963c_shifter_load(&bus->shifter, byte);
	t6963c_bus_end_hold(bus);
	if (ret)
		return ret;

	return t6963c_shifter_latch(&bus->shifter);
}

/* Puts @byte on the data lines. */
int t6963c_bus_drive(struct t6963c_bus *bus, u8 byte)
{
	u8 changed = bus->byte ^ byte;
	u64 start;
	int ret;

	bus->byte = byte;
	if (bus->lines.data_path != T6963C_PARALLEL)
		return t6963c_bus_shift(bus, byte, changed);

	t6963c_bus_end_hold(bus);
	if (bus->direction == T6963C_WRITING)
		return changed ? bus->lines.ops->set_data(&bus->lines, byte, changed) : 0;

	bus->direction = T6963C_WRITING;
	start = t6963c_bus_now(bus);
	ret = t6963c_bus_set_and_wait(bus, T6963C_DIR, false, T6963C_SETUP_NS);
	if (!ret)
		ret = bus->lines.ops->drive_data(&bus->lines, byte);
	if (!ret)
		t6963c_record_shortest(&bus->to_write_ns, t6963c_bus_now(bus) - start);

	return ret;
}

/*
 * Starts the gap. The GPIO calls that ended the strobe ran from @before_deassert to
 * @now, and the edge lies somewhere between. The next strobe's calls need as long to
 * reach their edge, so the gap may start one call's time before @now. Subtracting only
 * the shortest time seen keeps the gap whole if these calls were interrupted.
 */
static void t6963c_bus_end_cycle(struct t6963c_bus *bus, u64 before_deassert, u64 now)
{
	bus->gap_start = now - min_t(u64, bus->edge_ns, now - before_deassert);
	bus->hold_start = now;
}

/* Sends a byte, @gap_ns after the last cycle. */
int t6963c_bus_write(struct t6963c_bus *bus, enum t6963c_port port, u8 byte, u32 gap_ns)
{
	u32 strobe_ns = gap_ns < T6963C_LONG_GAP_NS ? bus->strobe_ns : T6963C_LONG_STROBE_NS;
	u64 before_assert, after_assert, before_deassert, after_deassert;
	u8 with_strobe = 0;
	int assert_ret, ret;

	t6963c_bus_yield(bus);

	/* The chip takes the data when the strobe ends, so an expander can set both at once. */
	if (bus->lines.synchronous && bus->direction == T6963C_WRITING &&
	    bus->lines.data_path == T6963C_PARALLEL) {
		with_strobe = bus->byte ^ byte;
		bus->byte = byte;
	}

	ret = t6963c_bus_drive(bus, byte);
	if (!ret)
		ret = t6963c_bus_set_port(bus, port);
	if (ret)
		return ret;

	before_assert = t6963c_bus_wait(bus, bus->gap_start, gap_ns);
	if (with_strobe)
		assert_ret = bus->lines.ops->set_data_and_strobe(&bus->lines, byte, with_strobe);
	else
		assert_ret = t6963c_bus_edge(bus, T6963C_STROBE, true);
	after_assert = t6963c_bus_now(bus);

	before_deassert = t6963c_bus_wait(bus, after_assert, strobe_ns);
	ret = t6963c_bus_edge(bus, T6963C_STROBE, false);
	after_deassert = t6963c_bus_now(bus);

	t6963c_record_shortest(&bus->edge_ns,
			       min(after_assert - before_assert, after_deassert - before_deassert));
	t6963c_record_shortest(&bus->shortest_gap_ns, after_assert - bus->edge_ns -
			       bus->before_last_deassert + bus->lines.tick_ns);
	bus->before_last_deassert = before_deassert;
	t6963c_bus_end_cycle(bus, before_deassert, after_deassert);

	return assert_ret ?: ret;
}

/* Returns those of @bits that are high, @gap_ns after the last cycle, or an error. */
int t6963c_bus_read(struct t6963c_bus *bus, enum t6963c_port port, u8 bits, u32 gap_ns)
{
	int byte, ret;

	t6963c_bus_yield(bus);

	ret = t6963c_bus_release(bus);
	if (!ret)
		ret = t6963c_bus_set_port(bus, port);
	if (ret)
		return ret;

	t6963c_bus_end_hold(bus);
	t6963c_bus_wait(bus, bus->gap_start, gap_ns);
	byte = t6963c_bus_edge(bus, T6963C_RD, true);
	t6963c_bus_wait(bus, t6963c_bus_now(bus), bus->strobe_ns + T6963C_ACCESS_NS);
	if (!byte)
		byte = bus->lines.ops->get_data(&bus->lines, bits);
	bus->sampled = t6963c_bus_now(bus);

	/* Verify this edge even on a synchronous bus: the chip must stop driving the data lines. */
	ret = bus->lines.ops->set(&bus->lines, T6963C_RD, false);
	if (!ret)
		ret = t6963c_bus_verify(bus, T6963C_RD, false);
	t6963c_bus_end_cycle(bus, bus->sampled, t6963c_bus_now(bus));
	if (ret)
		return ret;

	return byte < 0 ? byte : byte & bits;
}

/* Reads status until all of @bits are set. After the first reads, it sleeps between them. */
int t6963c_bus_wait_status(struct t6963c_bus *bus, u8 bits)
{
	u64 start = t6963c_bus_now(bus), waited = 0;
	int status;

	for (;;) {
		status = t6963c_bus_read(bus, T6963C_PORT_COMMAND, bits,
					 waited < 4 * T6963C_SLEEP_NS ? 0 : 2 * T6963C_SLEEP_NS);
		if (status < 0 || status == bits)
			return min(status, 0);
		if (waited >= T6963C_TIMEOUT_NS)
			return -ETIMEDOUT;

		/* One more read follows, so that preemption cannot cause a timeout. */
		waited = t6963c_bus_now(bus) - start;
	}
}

/* Deasserts the control lines of a cycle, whatever their last known state. */
int t6963c_bus_idle(struct t6963c_bus *bus)
{
	enum t6963c_line line;
	int ret = 0;

	bus->direction = T6963C_DIRECTION_UNKNOWN;
	for (line = 0; line < T6963C_RESET && !ret; line++)
		ret = t6963c_bus_set(bus, line, false);

	return ret;
}

static void t6963c_bus_use_reset(struct t6963c_bus *bus, bool use)
{
	bus->reset_stays_low = !use;
	if (use)
		bus->lines.wired |= BIT(T6963C_RESET);
	else
		bus->lines.wired &= ~BIT(T6963C_RESET);
}

static bool t6963c_bus_reset_is_high(struct t6963c_bus *bus)
{
	return !bus->lines.ops->get(&bus->lines, T6963C_RESET);
}

/*
 * Pulses /RESET if it is wired, and waits until the chip has settled.
 *
 * A GPIO that stayed low and is high now has probably been repaired, so it is tried
 * again. It may also just float, and is then given up once more without an error.
 */
int t6963c_bus_reset(struct t6963c_bus *bus)
{
	bool try_again = bus->reset_stays_low && t6963c_bus_reset_is_high(bus);
	int assert_ret, ret;

	if (try_again)
		t6963c_bus_use_reset(bus, true);

	assert_ret = t6963c_bus_set(bus, T6963C_RESET, true);
	ret = t6963c_bus_set(bus, T6963C_RESET, false);
	if (ret && try_again) {
		t6963c_bus_use_reset(bus, false);
		return 0;
	}

	return assert_ret ?: ret;
}

/* Returns whether /RESET's GPIO is high, now or after @ns. */
static bool t6963c_bus_reset_rises(struct t6963c_bus *bus, u32 ns)
{
	if (t6963c_bus_reset_is_high(bus))
		return true;

	t6963c_bus_wait(bus, t6963c_bus_now(bus), ns);

	return t6963c_bus_reset_is_high(bus);
}

/*
 * Call once an open-drain /RESET has been released, with the GPIO's pull-up on.
 *
 * Only a buffer's input needs that pull-up, and rises at once. A line that stays low
 * may be the gate of a transistor, which the pull-up could turn on, so the pull-up is
 * disabled. A line that then still does not rise counts as not wired, and false is returned.
 */
bool t6963c_bus_check_reset(struct t6963c_bus *bus, void (*disable_pull_up)(struct t6963c_lines *))
{
	bool rises = t6963c_bus_reset_rises(bus, T6963C_RESET_NS);

	if (!rises) {
		disable_pull_up(&bus->lines);
		rises = t6963c_bus_reset_rises(bus, T6963C_RESET_RISE_NS);
	}
	t6963c_bus_use_reset(bus, rises);

	return rises;
}

/* Returns what a write costs on this machine, if the next must wait for @gap_ns. */
u32 t6963c_bus_write_ns(const struct t6963c_bus *bus, enum t6963c_port port, u32 gap_ns)
{
	/* The strobe's end and the data; around a command, C/D changes twice. */
	unsigned int edges = port == T6963C_PORT_COMMAND ? 4 : 2;
	u32 host_ns = max_t(u32, T6963C_HOLD_NS, bus->shifter.load_ns) + edges * bus->edge_ns;

	return bus->edge_ns + bus->strobe_ns + max(gap_ns, host_ns);
}

/* Returns what a status check adds between two writes. */
u32 t6963c_bus_check_ns(const struct t6963c_bus *bus)
{
	return bus->to_read_ns + bus->strobe_ns + T6963C_ACCESS_NS + 3 * bus->edge_ns +
	       T6963C_HOLD_NS + bus->to_write_ns;
}

/* The long strobe is slower, but gets through a cable that loses short pulses. */
void t6963c_bus_choose_strobe(struct t6963c_bus *bus, bool long_strobe)
{
	bus->strobe_ns = long_strobe ? T6963C_LONG_STROBE_NS : T6963C_STROBE_NS;
}

/* Call with the chip not selected. @cd_inverted says that C/D is low when asserted. */
void t6963c_bus_init(struct t6963c_bus *bus, bool cd_inverted)
{
	bus->shifter.lines = &bus->lines;
	bus->can_read = bus->lines.wired & BIT(T6963C_RD);
	t6963c_bus_choose_strobe(bus, true);
	bus->lines.tick_ns = t6963c_bus_measure_tick(bus);
	bus->edge_ns = T6963C_TIMEOUT_NS;
	bus->to_read_ns = T6963C_TIMEOUT_NS;
	bus->to_write_ns = T6963C_TIMEOUT_NS;
	/* Another program may only just have sent a byte. */
	bus->gap_start = t6963c_bus_now(bus);

	/*
	 * Some controllers read every output as low. Setting C/D high is a harmless test.
	 * A fault fails it too, so the provider may overrule the result.
	 */
	bus->lines.no_read_back = false;
	bus->lines.no_read_back = t6963c_bus_set(bus, T6963C_CD, !cd_inverted);
}
