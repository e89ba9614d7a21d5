// SPDX-License-Identifier: GPL-2.0-only
/* Margins: chips, cables and hosts that are not as the driver guesses. */

#include "rig.h"

static const struct t6963c_config usual = { .width = 240, .height = 128, .font_width = 8 };
static const struct host * const hosts[] = { &pi_zero, &pi_4, &pi_5 };

/* Runs, single bytes and bits */
static void expect_exact_pictures(void)
{
	unsigned int i, before = emulated_bus_violations(&rig.bus);

	rig_send_noise();
	assert_true(rig_is_exact());

	for (i = 0; i < 40; i++)
		rig.target[rand() % rig.layout.bank_size] ^= i % 2 ? rand() : 1;
	rig_send();
	assert_true(rig_is_exact());
	assert_int_equal(emulated_bus_violations(&rig.bus), before);
}

static void expect_no_fault(void)
{
	assert_int_equal(rig_restart(), 0);
	assert_int_equal(emulated_bus_violations(&rig.bus), 0);
	expect_exact_pictures();
}

static void check_each_wiring(struct t6963c_config config, u32 clock_hz)
{
	static const unsigned int wirings[] = {
		WRITE_ONLY, WRITE_ONLY & ~BIT(T6963C_SELECT), WITH_RD, WITH_RD,
		SHIFTED,
	};
	unsigned int wiring, host;

	for (wiring = 0; wiring < ARRAY_SIZE(wirings); wiring++) {
		for (host = 0; host < ARRAY_SIZE(hosts); host++) {
			config.check_every_byte = wiring == 3;
			rig_build(&config, clock_hz, wirings[wiring], hosts[host]);
			rig.bus.chip.config.auto_ready = rand() % 2;
			rig.bus.jitter_ns = rand() % 2 * 3000;
			expect_no_fault();
		}
	}
}

static void the_default_suits_every_likely_oscillator(void **state)
{
	static const u32 clocks[] = {
		2000000, 2460000, 3000000, 3580000, 3930000, 4900000, 8000000,
	};
	struct t6963c_config config = usual;
	unsigned int i;

	(void)state;
	for (i = 0; i < ARRAY_SIZE(clocks); i++)
		check_each_wiring(usual, clocks[i]);

	config.height = 64;
	check_each_wiring(config, 1966080 * 0.55);
	config.width = 128;
	check_each_wiring(config, 1966080 * 0.55);
}

static void a_given_clock_may_be_five_percent_too_high(void **state)
{
	struct t6963c_config config = usual;
	unsigned int host;

	(void)state;
	for (host = 0; host < ARRAY_SIZE(hosts); host++) {
		config.clock_hz = host ? 3932160 : 18000000;
		rig_build(&config, config.clock_hz * 0.951, WRITE_ONLY, hosts[host]);
		expect_no_fault();
	}
}

static void a_wrong_guess_damages_the_picture_but_lights_the_panel(void **state)
{
	struct t6963c_config config = usual;
	u32 clock_hz;

	(void)state;
	config.clock_hz = 5500000;
	for (clock_hz = 400000; clock_hz < 4000000; clock_hz += clock_hz / 7) {
		rig_build(&config, clock_hz, WRITE_ONLY, &pi_4);
		assert_int_equal(rig_restart(), 0);
		assert_int_equal(emulated_bus_violations(&rig.bus), 0);

		rig_send_noise();
		assert_false(rig_is_exact());
		assert_int_equal(rig.bus.chip.display, T6963C_DISPLAY_GRAPHICS);
		assert_int_equal(rig.bus.chip.graphic_area, 30);
		assert_int_equal(rig.bus.chip.graphic_home, 0);
	}
}

static void the_default_gets_through_a_cable_that_swallows_short_strobes(void **state)
{
	static const unsigned int wirings[] = { WRITE_ONLY, WITH_RD };
	unsigned int i;

	(void)state;
	for (i = 0; i < ARRAY_SIZE(wirings) * ARRAY_SIZE(hosts); i++) {
		rig_build(&usual, 3580000, wirings[i % 2], hosts[i / 2]);
		rig.bus.chip.config.swallow_ns = 900;
		expect_no_fault();
		assert_int_equal(rig.bus.chip.stats.swallowed, 0);
	}
}

static void a_clock_on_such_a_cable_loses_the_picture_but_lights_the_panel(void **state)
{
	struct t6963c_config config = usual;

	(void)state;
	config.clock_hz = 3580000;
	rig_build(&config, config.clock_hz, WRITE_ONLY, &pi_4);
	rig.bus.chip.config.swallow_ns = 900;
	assert_int_equal(rig_restart(), 0);
	rig_send_noise();
	assert_false(rig_is_exact());
	assert_in_range(rig.bus.chip.stats.swallowed, 3840, 3850);
	assert_int_equal(rig.bus.chip.display, T6963C_DISPLAY_GRAPHICS);
	assert_int_equal(rig.bus.chip.graphic_area, 30);

	rig_build(&config, config.clock_hz, WITH_RD, &pi_4);
	rig.bus.chip.config.swallow_ns = 900;
	expect_no_fault();
}

static void reading_finds_the_byte_time_of_slower_and_faster_chips(void **state)
{
	struct t6963c_config config = usual;
	u32 clock_hz, true_ns;

	(void)state;
	config.clock_hz = 3100000;
	for (clock_hz = 400000; clock_hz < 8000000; clock_hz += clock_hz / 9) {
		rig_build(&config, clock_hz, WITH_RD, &pi_4);
		assert_int_equal(rig_restart(), 0);

		true_ns = t6963c_byte_ns(clock_hz);
		assert_int_equal(rig.chip.timing, T6963C_TIMED);
		assert_in_range(rig.chip.byte_ns, true_ns * 1.05, true_ns * 1.2 + 300);
		assert_int_equal(rig.chip.too_slow, clock_hz < config.clock_hz * 0.99);
		expect_exact_pictures();
	}
}

/* A black picture leaves zeros in RAM, and 0 also means "busy" to the measurement. */
static void the_byte_time_does_not_depend_on_the_picture(void **state)
{
	u32 first_ns;

	(void)state;
	rig_build(&usual, 3932160, WITH_RD, &pi_4);
	assert_int_equal(rig_restart(), 0);
	first_ns = rig.chip.byte_ns;

	rig_send();
	assert_int_equal(rig_restart(), 0);
	assert_in_range(rig.chip.byte_ns, first_ns * 0.9, first_ns * 1.1);
}

static void a_chip_that_is_too_slow_for_timed_writes_gets_status_checks(void **state)
{
	(void)state;
	rig_build(&usual, 300000, WITH_RD, &pi_4);
	assert_int_equal(rig_restart(), 0);
	assert_int_equal(rig.chip.timing, T6963C_CAREFUL);
	expect_exact_pictures();
}

static void a_slow_host_confirms_only_the_byte_time_that_it_reached(void **state)
{
	const struct host busy = { 4000, 4000, 4000, 19 };
	struct t6963c_config config = usual;

	(void)state;
	config.clock_hz = 3932160;
	rig_build(&config, config.clock_hz / 2, WITH_RD, &busy);
	assert_int_equal(rig_restart(), 0);
	assert_false(rig.chip.too_slow);
	assert_in_range(rig.chip.byte_ns, 8138, 16000);

	rig.bus.host = pi_4;
	expect_exact_pictures();
}

static void status_is_read_only_after_a_command_that_can_stall(void **state)
{
	const struct emu_stats *stats = &rig.bus.chip.stats;
	u64 checked, seeks;

	(void)state;
	rig_build(&usual, 3932160, WITH_RD, &pi_4);
	expect_no_fault();

	checked = stats->writes - stats->unchecked_writes;
	seeks = stats->commands[0x24];
	expect_exact_pictures();
	assert_true(stats->commands[0x24] > seeks);
	assert_int_equal(stats->writes - stats->unchecked_writes - checked,
			 stats->commands[0x24] - seeks);
}

static void a_slow_line_is_waited_for(void **state)
{
	static const enum emu_pin pins[] = { EMU_RESET, EMU_WR, EMU_CE, EMU_CD, EMU_RD };
	const struct t6963c_config small = { .width = 64, .height = 16, .font_width = 8 };
	unsigned int i;

	(void)state;
	for (i = 0; i < 2 * ARRAY_SIZE(pins); i++) {
		rig_build(&small, 400000, WITH_RD, &pi_4);
		emu_slow_down(&rig.bus.chip, pins[i / 2], i % 2 ? 500000 : 4000);
		expect_no_fault();
	}

	emu_slow_down(&rig.bus.chip, EMU_RESET, 1000000000);
	assert_int_equal(rig_restart(), -EIO);
}

/* Without the GPIO, the rise is that of an RC whose supply has just come on. */
static void reset_may_take_45_ms_to_rise(void **state)
{
	static const unsigned int wirings[] = { WRITE_ONLY, WRITE_ONLY & ~BIT(T6963C_RESET) };
	unsigned int i;

	(void)state;
	for (i = 0; i < ARRAY_SIZE(wirings) * ARRAY_SIZE(hosts); i++) {
		rig_build(&usual, 3580000, wirings[i % 2], hosts[i / 2]);
		emu_slow_down(&rig.bus.chip, EMU_RESET, 45000000);
		emu_set_pin(&rig.bus.chip, EMU_RESET, EMU_LOW, rig.bus.now);
		emu_set_pin(&rig.bus.chip, EMU_RESET, EMU_HIGH, rig.bus.now);
		expect_no_fault();
	}
}

static void no_pull_up_to_disable(struct t6963c_lines *lines)
{
	(void)lines;
}

static void a_reset_line_that_stayed_low_is_tried_again_once_it_is_high(void **state)
{
	struct t6963c_bus *bus = &rig.bus.bus;
	struct emu_chip *chip = &rig.bus.chip;
	u64 resets;

	(void)state;
	rig_build(&usual, 2000000, WRITE_ONLY, &pi_4);
	emu_set_pin(chip, EMU_RESET, EMU_LOW, rig.bus.now);
	assert_false(t6963c_bus_check_reset(bus, no_pull_up_to_disable));
	assert_int_equal(t6963c_bus_reset(bus), 0);
	assert_true(bus->reset_stays_low);

	/* A floating line does not rise after the pulse. */
	emu_set_pin(chip, EMU_RESET, EMU_HIGH, rig.bus.now);
	assert_int_equal(emu_get_pin(chip, EMU_RESET, rig.bus.now), EMU_HIGH);
	emu_slow_down(chip, EMU_RESET, 1000000000);
	resets = chip->stats.resets;
	assert_int_equal(t6963c_bus_reset(bus), 0);
	assert_true(bus->reset_stays_low);
	assert_int_equal(chip->stats.resets, resets + 1);

	rig.bus.now += 1000000000;
	emu_slow_down(chip, EMU_RESET, 0);
	assert_int_equal(t6963c_bus_reset(bus), 0);
	assert_false(bus->reset_stays_low);
	assert_int_equal(chip->stats.resets, resets + 2);
}

/* The emulated chip needs less, but a long cable does not. */
static void a_control_line_gets_a_microsecond_to_settle(void **state)
{
	u64 start;

	(void)state;
	rig_build(&usual, 3932160, WRITE_ONLY, &pi_4);
	rig.bus.now += 1000000;
	start = rig.bus.now;
	assert_int_equal(t6963c_bus_set(&rig.bus.bus, T6963C_SELECT, true), 0);
	assert_in_range(rig.bus.now - start, 1000, 2000);
}

static void long_waits_are_slept_through(void **state)
{
	u64 start;

	(void)state;
	rig_build(&usual, 3932160, WITH_RD, &pi_4);
	expect_no_fault();

	emu_inject(&rig.bus.chip, EMU_HANG, 0, rig.bus.now);
	rig.bus.slept_ns = 0;
	start = rig.bus.now;
	assert_int_equal(t6963c_chip_set(&rig.chip, T6963C_DISPLAY, 0), -ETIMEDOUT);
	assert_true(rig.bus.slept_ns > 0.9 * (rig.bus.now - start));
}

static void a_scrub_comes_in_slices_with_updates_between(void **state)
{
	unsigned int host, slices;
	u64 start;
	int more;

	(void)state;
	for (host = 0; host < ARRAY_SIZE(hosts); host++) {
		rig_build(&usual, 2000000, WITH_RD, hosts[host]);
		expect_no_fault();
		emu_inject(&rig.bus.chip, EMU_FLIP_BIT, 8 * 3839, rig.bus.now);

		assert_int_equal(t6963c_shadow_begin_scrub(&rig.shadow, &rig.chip), 0);
		for (slices = 0, more = 1; more; slices++) {
			start = rig.bus.now;
			more = t6963c_shadow_scrub(&rig.shadow, &rig.chip, 1000000);
			assert_in_range(more, 0, 1);
			assert_in_range(rig.bus.now - start, 0, 1100000);

			rig.target[rand() % 3839] ^= rand();
			if (slices % 2 || !more)
				rig_send();
		}

		assert_true(slices > 30);
		assert_true(rig_is_exact());
		assert_int_equal(rig.chip.counters.repairs, 1);
		assert_int_equal(emulated_bus_violations(&rig.bus), 0);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_default_suits_every_likely_oscillator),
		cmocka_unit_test(a_given_clock_may_be_five_percent_too_high),
		cmocka_unit_test(a_wrong_guess_damages_the_picture_but_lights_the_panel),
		cmocka_unit_test(the_default_gets_through_a_cable_that_swallows_short_strobes),
		cmocka_unit_test(a_clock_on_such_a_cable_loses_the_picture_but_lights_the_panel),
		cmocka_unit_test(reading_finds_the_byte_time_of_slower_and_faster_chips),
		cmocka_unit_test(the_byte_time_does_not_depend_on_the_picture),
		cmocka_unit_test(a_chip_that_is_too_slow_for_timed_writes_gets_status_checks),
		cmocka_unit_test(a_slow_host_confirms_only_the_byte_time_that_it_reached),
		cmocka_unit_test(status_is_read_only_after_a_command_that_can_stall),
		cmocka_unit_test(a_slow_line_is_waited_for),
		cmocka_unit_test(reset_may_take_45_ms_to_rise),
		cmocka_unit_test(a_reset_line_that_stayed_low_is_tried_again_once_it_is_high),
		cmocka_unit_test(a_control_line_gets_a_microsecond_to_settle),
		cmocka_unit_test(long_waits_are_slept_through),
		cmocka_unit_test(a_scrub_comes_in_slices_with_updates_between),
	};

	srand(1);

	return cmocka_run_group_tests(tests, NULL, NULL);
}
