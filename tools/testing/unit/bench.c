// SPDX-License-Identifier: GPL-2.0-only
#include "bench.h"

struct bench bench;

/* At 4 MHz a data byte takes 4 us, a command 8 us and a scan line 128 us. */
int bench_setup(void **state)
{
	static const struct emu_config config = {
		.width = 256, .height = 32, .font_width = 8, .columns = 32,
		.ram_size = 8192, .clock_hz = 4000000, .seed = 1,
	};

	(void)state;
	bench.now = 0;
	assert_int_equal(emu_init(&bench.chip, &config, 0), 0);
	bench_pin(EMU_CE, EMU_LOW, 0);
	bench_pin(EMU_CD, EMU_LOW, 1000);
	return 0;
}

void bench_pin(enum emu_pin pin, enum emu_level level, u64 then_wait_ns)
{
	emu_set_pin(&bench.chip, pin, level, bench.now);
	bench.now += then_wait_ns;
}

void bench_drive(u8 byte)
{
	for (int bit = 0; bit < 8; bit++)
		bench_pin(EMU_DB0 + bit, (byte >> bit) & 1 ? EMU_HIGH : EMU_LOW, 0);
}

void bench_release(void)
{
	for (int bit = 0; bit < 8; bit++)
		bench_pin(EMU_DB0 + bit, EMU_FLOAT, 0);
}

/* Every delay here and in bench_read() is the shortest allowed. */
void bench_write(enum emu_level cd, u8 byte)
{
	bench_pin(EMU_CD, cd, 100);
	bench_drive(byte);
	bench_pin(EMU_WR, EMU_LOW, 80);
	bench_pin(EMU_WR, EMU_HIGH, 40);
	bench_release();
}

u8 bench_read(enum emu_level cd)
{
	u8 byte = 0;

	bench_pin(EMU_CD, cd, 100);
	bench_pin(EMU_RD, EMU_LOW, 150);
	for (int bit = 0; bit < 8; bit++)
		byte |= (emu_get_pin(&bench.chip, EMU_DB0 + bit, bench.now) == EMU_HIGH) << bit;
	bench_pin(EMU_RD, EMU_HIGH, 50);
	return byte;
}

static void wait_ready(void)
{
	static const u8 masks[] = {
		[EMU_AUTO_OFF] = 0x03, [EMU_AUTO_READ] = 0x04, [EMU_AUTO_WRITE] = 0x08,
	};
	u8 mask = masks[bench.chip.auto_mode];

	for (int tries = 0; (bench_read(EMU_HIGH) & mask) != mask; tries++)
		assert_true(tries < 1000);
}

void bench_data(u8 byte)
{
	wait_ready();
	bench_write(EMU_LOW, byte);
}

void bench_command(u8 command)
{
	wait_ready();
	bench_write(EMU_HIGH, command);
}

void bench_set(u8 command, u16 operand)
{
	bench_data(operand & 0xff);
	bench_data(operand >> 8);
	bench_command(command);
}

void bench_poke(u16 address, u8 byte)
{
	bench_set(0x24, address);
	bench_data(byte);
	bench_command(0xc4);
}

u8 bench_fetch(void)
{
	wait_ready();
	return bench_read(EMU_LOW);
}

/* The eight dots from x = 8 * @column on, leftmost in bit 7. */
u8 bench_cell(u32 column, u32 y)
{
	static u8 dots[640 * 256];
	u8 byte = 0;

	emu_render(&bench.chip, bench.now, dots);
	for (int x = 0; x < 8; x++)
		byte = byte << 1 | dots[y * bench.chip.config.width + column * 8 + x];
	return byte;
}

/* Also asserts that there was no violation of another kind. */
void bench_expect(enum emu_violation kind, u64 count)
{
	for (enum emu_violation i = 0; i < EMU_VIOLATION_COUNT; i++)
		if (bench.chip.violations[i] != (i == kind ? count : 0))
			fail_msg("%s: %llu", emu_violation_name(i),
				 (unsigned long long)bench.chip.violations[i]);
}

void bench_expect_clean(void)
{
	bench_expect(EMU_VIOLATION_COUNT, 0);
}
