// SPDX-License-Identifier: GPL-2.0-only
/* The 74HC595: what it passes on, and each of its violations. */
#include "bench.h"

static void fit(enum emu_shifter_wiring wiring, u32 seed)
{
	struct emu_config config = bench.chip.config;

	config.shifter = wiring;
	config.seed = seed;
	assert_int_equal(emu_init(&bench.chip, &config, bench.now), 0);
	bench_pin(EMU_CE, EMU_LOW, 0);
	bench_pin(EMU_CD, EMU_LOW, 0);
	bench_pin(EMU_SER, EMU_LOW, 1000);
}

static void pulse(enum emu_pin pin, u32 high_ns, u32 low_ns)
{
	bench_pin(pin, EMU_HIGH, high_ns);
	bench_pin(pin, EMU_LOW, low_ns);
}

static void shift(u8 byte)
{
	for (int bit = 7; bit >= 0; bit--) {
		bench_pin(EMU_SER, byte >> bit & 1 ? EMU_HIGH : EMU_LOW, 125);
		pulse(EMU_SRCLK, 100, 0);
	}
}

static void strobe(void)
{
	bench_pin(EMU_WR, EMU_LOW, 80);
	bench_pin(EMU_WR, EMU_HIGH, 0);
}

/* Returns what the chip takes from the data lines. */
static u8 taken(void)
{
	bench.now += 10000;
	strobe();
	bench.now += 40;

	return bench.chip.operands[1];
}

static u8 passed_on(u8 byte)
{
	shift(byte);
	pulse(EMU_RCLK, 100, 100);

	return taken();
}

static void the_first_bit_ends_at_qh_once_it_is_latched(void **state)
{
	(void)state;
	fit(EMU_QA_IS_DB0, 1);
	assert_int_equal(passed_on(0xc5), 0xc5);
	shift(0x12);
	assert_int_equal(taken(), 0xc5);

	fit(EMU_QA_IS_DB7, 1);
	assert_int_equal(passed_on(0xc5), 0xa3);
	bench_expect_clean();
}

static void both_registers_power_up_with_noise(void **state)
{
	u8 outputs, stages;

	(void)state;
	fit(EMU_QA_IS_DB0, 1);
	outputs = taken();
	pulse(EMU_RCLK, 100, 100);
	stages = taken();
	assert_int_not_equal(stages, outputs);

	fit(EMU_QA_IS_DB0, 2);
	assert_int_not_equal(taken(), outputs);
	pulse(EMU_RCLK, 100, 100);
	assert_int_not_equal(taken(), stages);
}

static void a_clock_can_be_lost_or_count_twice(void **state)
{
	(void)state;
	fit(EMU_QA_IS_DB0, 1);
	passed_on(0);
	emu_inject(&bench.chip, EMU_LOSE_CLOCK, 0, bench.now);
	assert_int_equal(passed_on(0xff), 0x7f);

	emu_inject(&bench.chip, EMU_EXTRA_CLOCK, 3, bench.now);
	assert_int_equal(passed_on(0x11), 0x31);
	assert_int_equal(passed_on(0x11), 0x11);
}

static void shift_setup(void **state)
{
	(void)state;
	fit(EMU_QA_IS_DB0, 1);
	bench_pin(EMU_SER, EMU_HIGH, 124);
	bench_pin(EMU_SRCLK, EMU_HIGH, 0);
	bench_expect(EMU_SHIFT_SETUP, 1);
}

static void shift_hold(void **state)
{
	(void)state;
	fit(EMU_QA_IS_DB0, 1);
	bench_pin(EMU_SRCLK, EMU_HIGH, 2);
	bench_pin(EMU_SER, EMU_HIGH, 0);
	bench_expect(EMU_SHIFT_HOLD, 1);
}

static void shift_width(void **state)
{
	(void)state;
	fit(EMU_QA_IS_DB0, 1);
	for (enum emu_pin clock = EMU_SRCLK; clock <= EMU_RCLK; clock++) {
		pulse(clock, 99, 99);
		pulse(clock, 100, 100);
	}
	bench_expect(EMU_SHIFT_WIDTH, 4);
}

static void latch_setup(void **state)
{
	(void)state;
	fit(EMU_QA_IS_DB0, 1);
	bench_pin(EMU_SRCLK, EMU_HIGH, 94);
	bench_pin(EMU_RCLK, EMU_HIGH, 0);
	bench_expect(EMU_LATCH_SETUP, 1);
}

static void ser_must_be_driven(void **state)
{
	(void)state;
	fit(EMU_QA_IS_DB0, 1);
	bench_pin(EMU_SER, EMU_FLOAT, 1000);
	bench_pin(EMU_SRCLK, EMU_HIGH, 0);
	bench_expect(EMU_FLOATING_INPUT, 1);
}

static void the_outputs_are_late_for_the_chips_setup(void **state)
{
	(void)state;
	fit(EMU_QA_IS_DB0, 1);
	passed_on(0);
	shift(1);
	bench.now += 10000;
	pulse(EMU_RCLK, 100, 119);
	strobe();
	bench_expect(EMU_DATA_SETUP, 1);
}

static void the_outputs_are_early_for_its_hold(void **state)
{
	(void)state;
	fit(EMU_QA_IS_DB0, 1);
	passed_on(0);
	shift(1);
	bench.now += 10000;
	strobe();
	bench.now += 39;
	bench_pin(EMU_RCLK, EMU_HIGH, 0);
	bench_expect(EMU_DATA_HOLD, 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BENCH_TEST(the_first_bit_ends_at_qh_once_it_is_latched),
		BENCH_TEST(both_registers_power_up_with_noise),
		BENCH_TEST(a_clock_can_be_lost_or_count_twice),
		BENCH_TEST(shift_setup),
		BENCH_TEST(shift_hold),
		BENCH_TEST(shift_width),
		BENCH_TEST(latch_setup),
		BENCH_TEST(ser_must_be_driven),
		BENCH_TEST(the_outputs_are_late_for_the_chips_setup),
		BENCH_TEST(the_outputs_are_early_for_its_hold),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
