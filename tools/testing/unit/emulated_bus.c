// SPDX-License-Identifier: GPL-2.0-only
/* The driver's bus operations on the emulator's pins, in simulated time. */

#include "emulated_bus.h"

#define SETTLE_NS	150
#define MAX_POLLS	1000

static void set_and_settle(struct emulated_bus *emulated, enum emu_pin pin, bool high)
{
	emu_set_pin(&emulated->chip, pin, high ? EMU_HIGH : EMU_LOW, emulated->now);
	emulated->now += SETTLE_NS;
}

static u8 read_port(struct emulated_bus *emulated, enum t6963c_port port)
{
	u8 byte = 0;
	int bit;

	for (bit = 0; bit < 8; bit++)
		emu_set_pin(&emulated->chip, EMU_DB0 + bit, EMU_FLOAT, emulated->now);
	set_and_settle(emulated, EMU_CD, port == T6963C_PORT_COMMAND);
	set_and_settle(emulated, EMU_RD, false);
	for (bit = 0; bit < 8; bit++)
		if (emu_get_pin(&emulated->chip, EMU_DB0 + bit, emulated->now) == EMU_HIGH)
			byte |= BIT(bit);
	set_and_settle(emulated, EMU_RD, true);

	return byte;
}

static int emulated_read(struct t6963c_bus *bus)
{
	return read_port((struct emulated_bus *)bus, T6963C_PORT_DATA);
}

static int emulated_wait_status(struct t6963c_bus *bus, u8 bits)
{
	struct emulated_bus *emulated = (struct emulated_bus *)bus;
	int polls = MAX_POLLS;

	if (!bus->can_read)
		return 0;

	while ((read_port(emulated, T6963C_PORT_COMMAND) & bits) != bits)
		if (!polls--)
			return -ETIMEDOUT;
	emulated->ready = 0;

	return 0;
}

static int emulated_write(struct t6963c_bus *bus, enum t6963c_port port, u8 byte,
			  unsigned int busy_clocks)
{
	struct emulated_bus *emulated = (struct emulated_bus *)bus;
	int bit;

	for (bit = 0; bit < 8; bit++)
		emu_set_pin(&emulated->chip, EMU_DB0 + bit, byte & BIT(bit) ? EMU_HIGH : EMU_LOW,
			    emulated->now);
	set_and_settle(emulated, EMU_CD, port == T6963C_PORT_COMMAND);
	set_and_settle(emulated, EMU_WR, false);
	if (emulated->now < emulated->ready)
		emulated->now = emulated->ready;
	emulated->now += emulated->stretch_ns;
	if (emulated->now - emulated->last_edge < bus->shortest_gap_ns)
		bus->shortest_gap_ns = emulated->now - emulated->last_edge;
	emulated->last_edge = emulated->now;
	emulated->ready = emulated->now + DIV_ROUND_UP(busy_clocks * 1000000000ULL,
						       emulated->clock_hz);
	set_and_settle(emulated, EMU_WR, true);

	return 0;
}

static const struct t6963c_bus_ops emulated_ops = {
	.wait_status = emulated_wait_status,
	.write = emulated_write,
	.read = emulated_read,
};

void emulated_bus_init(struct emulated_bus *emulated, const struct t6963c_layout *layout,
		       bool can_read, unsigned int slowdown)
{
	const struct emu_config config = {
		.width = layout->config.width,
		.height = layout->config.height,
		.font_width = layout->config.font_width,
		.columns = layout->columns,
		.ram_size = layout->config.ram_size * layout->banks,
		.dual_scan = layout->config.dual_scan,
		.clock_hz = layout->config.clock_hz / slowdown,
		.wait_mode = can_read ? EMU_WAIT_LITERAL : EMU_WAIT_BOUNDED,
		.seed = 1,
	};

	emulated->bus = (struct t6963c_bus){ .ops = &emulated_ops, .can_read = can_read };
	emulated->clock_hz = layout->config.clock_hz;
	emulated->ready = 0;
	emulated->last_edge = 0;
	emulated->stretch_ns = 0;
	if (emu_init(&emulated->chip, &config, 0))
		abort();

	emulated->now = 2000000;
	set_and_settle(emulated, EMU_CE, false);
}

const u8 *emulated_bus_glass(const struct emulated_bus *emulated)
{
	static u8 dots[T6963C_MAX_WIDTH * 256];

	emu_render(&emulated->chip, emulated->now, dots);

	return dots;
}

unsigned int emulated_bus_violations(const struct emulated_bus *emulated)
{
	unsigned int kind, total = 0;

	for (kind = 0; kind < EMU_VIOLATION_COUNT; kind++)
		total += emulated->chip.violations[kind];

	return total;
}
