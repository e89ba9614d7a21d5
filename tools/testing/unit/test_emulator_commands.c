// SPDX-License-Identifier: GPL-2.0-only
/* The effect of the commands that move data. */
#include "bench.h"

static void last_two_operands_count(void **state)
{
	(void)state;
	bench_data(0x99);
	bench_set(0x24, 0x1234);
	assert_int_equal(bench.chip.pointer, 0x1234);
	assert_int_equal(bench.chip.stats.writes, 4);
	assert_int_equal(bench.chip.stats.unchecked_writes, 0);
	bench_expect_clean();
}

static void single_reads_and_writes(void **state)
{
	static const int steps[] = { 1, -1, 0 };

	(void)state;
	for (int i = 0; i < 3; i++) {
		bench_set(0x24, 100);
		bench_data(0x50 + i);
		bench_command(0xc0 + 2 * i);
		assert_int_equal(bench.chip.pointer, 100 + steps[i]);
		bench_set(0x24, 100);
		bench_command(0xc1 + 2 * i);
		assert_int_equal(bench_fetch(), 0x50 + i);
		assert_int_equal(bench.chip.pointer, 100 + steps[i]);
	}
	bench_expect_clean();
}

static void auto_write_then_read(void **state)
{
	(void)state;
	bench_command(0xb2);
	bench_set(0x24, 7);
	bench_command(0xb0);
	assert_int_equal(bench_read(EMU_HIGH) & 0x0f, 0x03);
	bench_data(0x12);
	bench_data(0x34);
	bench_command(0xb2);
	bench_set(0x24, 7);
	bench_command(0xb1);
	assert_int_equal(bench_fetch(), 0x12);
	assert_int_equal(bench_fetch(), 0x34);
	bench_command(0xb3);
	assert_int_equal(bench.chip.auto_mode, EMU_AUTO_OFF);
	assert_int_equal(bench.chip.stats.data_reads, 2);
	bench_expect_clean();
}

static void bit_set_and_reset(void **state)
{
	(void)state;
	bench_poke(5, 0x0f);
	bench_command(0xff);
	bench_command(0xf1);
	assert_int_equal(bench.chip.ram[5], 0x8d);
	assert_int_equal(bench.chip.pointer, 5);
}

static void chip_enable_as_the_strobe(void **state)
{
	(void)state;
	bench_pin(EMU_CE, EMU_HIGH, 0);
	bench_pin(EMU_WR, EMU_LOW, 0);
	bench_pin(EMU_CD, EMU_HIGH, 100);
	bench_drive(0xa7);
	bench_pin(EMU_CE, EMU_LOW, 80);
	bench_pin(EMU_CE, EMU_HIGH, 0);
	assert_int_equal(bench.chip.cursor_lines, 8);
	bench_expect_clean();
}

static void reset_keeps_homes_and_auto_mode(void **state)
{
	(void)state;
	bench_set(0x42, 0x100);
	bench_command(0x98);
	bench_command(0xb0);
	bench_pin(EMU_RESET, EMU_LOW, 2000);
	bench_pin(EMU_RESET, EMU_HIGH, 0);
	assert_int_equal(bench.chip.display, 0);
	assert_int_equal(bench.chip.graphic_home, 0x100);
	assert_int_equal(bench.chip.auto_mode, EMU_AUTO_WRITE);
}

static void peek_and_copy(void **state)
{
	(void)state;
	memset(bench.chip.ram, 0, 8192);
	bench_set(0x40, 0x1000);
	bench_set(0x43, 32);
	bench_command(0x9c);
	bench_poke(0x101f, 0x80);
	bench_poke(0x400, 0x0f);
	bench_poke(31, 0x30);
	bench_command(0xe0);
	assert_int_equal(bench_fetch(), 0x3f);
	bench_set(0x24, 0);
	bench_command(0xe8);
	assert_int_equal(bench.chip.ram[31], 0x3f);
	assert_int_equal(bench_read(EMU_HIGH) & 0x40, 0);
	bench_set(0x24, 32 * 32);
	bench_command(0xe0);
	assert_int_equal(bench_read(EMU_HIGH) & 0x40, 0x40);
	bench_expect_clean();
}

static void bad_configuration(void **state)
{
	struct emu_config config = bench.chip.config;

	(void)state;
	config.height = 136;
	assert_int_equal(emu_init(&bench.chip, &config, 0), -EINVAL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BENCH_TEST(last_two_operands_count),
		BENCH_TEST(single_reads_and_writes),
		BENCH_TEST(auto_write_then_read),
		BENCH_TEST(bit_set_and_reset),
		BENCH_TEST(chip_enable_as_the_strobe),
		BENCH_TEST(reset_keeps_homes_and_auto_mode),
		BENCH_TEST(peek_and_copy),
		BENCH_TEST(bad_configuration),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
