// SPDX-License-Identifier: GPL-2.0-only
/* The planner's cost and scrolling, against the emulator. */

#include "rig.h"

#define SMALL	8

static const struct t6963c_config usual = {
	.width = 240, .height = 128, .font_width = 8, .clock_hz = 3932160,
};

/* Returns the write cycles, once the glass has been found exact. */
static unsigned int update(void)
{
	unsigned int cycles = rig_send();

	assert_true(rig_is_exact());
	assert_int_equal(emulated_bus_violations(&rig.bus), 0);

	return cycles;
}

static void start(const struct t6963c_config *config, unsigned int wired, const struct host *host)
{
	srand(1);
	rig_build(config, 3932160, wired, host);
	assert_int_equal(rig_restart(), 0);
	update();
}

static void scroll(int rows)
{
	size_t moved = abs(rows) * rig.layout.stride;
	size_t kept = t6963c_picture_size(&rig.layout) - moved;

	memmove(rig.target + (rows < 0 ? moved : 0), rig.target + (rows > 0 ? moved : 0), kept);
	rig_randomise(rig.target + (rows > 0 ? kept : 0), moved);
}

/* By the bytes that are still wrong, the pointer, and whether auto write is on */
static unsigned int reached[1 << SMALL][SMALL + 1][2];

/* Tries every command in every state, so in every order, and adds up the costs. */
static void explore(const u8 *changed, unsigned int wrong, int pointer, bool streaming,
		    unsigned int cost)
{
	const struct t6963c_costs *costs = &rig.chip.costs;
	unsigned int remaining = wrong & ~BIT(pointer);
	int target;

	if (cost >= reached[wrong][pointer][streaming])
		return;
	reached[wrong][pointer][streaming] = cost;

	if (pointer < SMALL)
		explore(changed, remaining, pointer + 1, streaming,
			cost + costs->data + (streaming ? 0 : costs->command));
	explore(changed, wrong, pointer, !streaming, cost + costs->command);
	if (streaming)
		return;

	if (remaining != wrong)
		explore(changed, remaining, pointer, false,
			cost + __builtin_popcount(changed[pointer]) * costs->command);
	for (target = 0; target < SMALL; target++)
		explore(changed, wrong, target, false, cost + costs->seek);
}

static unsigned int cheapest(const u8 *changed, int pointer)
{
	const struct t6963c_costs *costs = &rig.chip.costs;
	/* One run over everything: no better plan passes through a dearer state. */
	const unsigned int bound = costs->seek + 2 * costs->command + SMALL * costs->data;
	unsigned int i, wrong = 0, best = bound + 1;

	for (i = 0; i < sizeof(reached) / sizeof(***reached); i++)
		((unsigned int *)reached)[i] = bound + 1;
	for (i = 0; i < SMALL; i++)
		wrong |= !!changed[i] << i;

	explore(changed, wrong, pointer, false, 0);
	for (i = 0; i <= SMALL; i++)
		best = min(best, reached[0][i][false]);

	return best;
}

/* Of all that the chip has been sent */
static u64 price_paid(void)
{
	const struct t6963c_costs *costs = &rig.chip.costs;
	const struct emu_stats *stats = &rig.bus.chip.stats;
	u64 commands = 0, seeks = stats->commands[0x24];
	unsigned int code;

	for (code = 0; code < ARRAY_SIZE(stats->commands); code++)
		commands += stats->commands[code];

	return seeks * costs->seek + (commands - seeks) * costs->command +
	       (stats->writes - commands - 2 * seeks) * costs->data;
}

static void check_plans_at(struct t6963c_costs costs)
{
	const struct t6963c_config row = { .width = 8 * SMALL, .height = 1, .font_width = 8 };
	struct t6963c_scroller *scroller = &rig.shadow.scroller;
	unsigned int round, i, expected;
	u8 changed[SMALL];
	u64 before;

	start(&row, WRITE_ONLY, &pi_zero);
	rig.chip.costs = costs;

	for (round = 0; round < 2000; round++) {
		for (i = 0; i < SMALL; i++) {
			changed[i] = rand() % 2 ? 1 << rand() % 8 : rand();
			if (rand() % 8 > (int)round % 8)
				changed[i] = 0;
			rig.target[i] ^= changed[i];
		}
		expected = cheapest(changed, rig.chip.pointer);

		before = price_paid();
		t6963c_scroller_plan(scroller, &rig.chip);
		assert_int_equal(t6963c_scroller_send(scroller, &rig.chip), 0);
		assert_int_equal(scroller->chosen.cost, expected);
		assert_int_equal(price_paid() - before, expected);
		assert_true(rig_is_exact());
	}
	assert_int_equal(emulated_bus_violations(&rig.bus), 0);
}

static void the_plan_costs_what_an_exhaustive_search_finds(void **state)
{
	(void)state;
	/* Cycles, the chip's clocks, an expander, and a dear turnaround */
	check_plans_at((struct t6963c_costs){ 1, 1, 3 });
	check_plans_at((struct t6963c_costs){ 1, 2, 6 });
	check_plans_at((struct t6963c_costs){ 4, 7, 15 });
	check_plans_at((struct t6963c_costs){ 4, 7, 70 });
}

static void expect_prices(u32 command, u32 seek)
{
	assert_int_equal(rig.chip.costs.data, 4);
	assert_int_equal(rig.chip.costs.command, command);
	assert_in_range(rig.chip.costs.seek, seek - seek / 10, seek + seek / 10);
}

static void prices_follow_the_wiring_and_the_machine(void **state)
{
	struct t6963c_config checked = usual;

	(void)state;
	start(&usual, WRITE_ONLY, &pi_4);
	expect_prices(8, 24);

	/* 64 us of turning round, against 5.6 for a byte */
	start(&usual, WITH_RD, &pi_5);
	expect_prices(7, 64);

	checked.check_every_byte = true;
	start(&checked, WITH_RD, &pi_5);
	expect_prices(4, 12);
}

static void a_gap_may_be_longer_than_a_step_can_hold(void **state)
{
	const struct t6963c_config large = { .width = 640, .height = 128, .font_width = 8,
					     .ram_size = 16384 };

	(void)state;
	start(&large, WRITE_ONLY, &pi_zero);
	rig.target[3] = 1;
	rig.target[10239] = 1;
	assert_int_equal(update(), 8);
}

static unsigned int mean_cost_of_scrolling(u32 ram_size, int rows)
{
	struct t6963c_config config = usual;
	unsigned int step, total = 0;

	config.ram_size = ram_size;
	start(&config, WRITE_ONLY, &pi_zero);
	rig_randomise(rig.target, rig.layout.bank_size);
	update();

	for (step = 0; step < 40; step++) {
		scroll(rows);
		total += update();
	}

	return total / 40;
}

static void scrolling_moves_the_home_address(void **state)
{
	(void)state;
	assert_in_range(mean_cost_of_scrolling(8192, 8), 240, 600);
	assert_in_range(mean_cost_of_scrolling(8192, -8), 240, 600);
	assert_in_range(mean_cost_of_scrolling(32768, 8), 240, 300);
	assert_in_range(mean_cost_of_scrolling(32768, -8), 240, 300);
}

static void any_mix_of_scrolls_and_changes_reaches_the_glass(void **state)
{
	static const struct t6963c_config configs[] = {
		{ .width = 240, .height = 128, .font_width = 8, .ram_size = 4096 },
		{ .width = 128, .height = 64, .font_width = 8, .ram_size = 1024 },
		{ .width = 100, .height = 64, .font_width = 6, .ram_size = 2048 },
		{ .width = 128, .height = 64, .font_width = 7, .dual_scan = true },
	};
	unsigned int i, round, scrolls = 0, home;

	(void)state;
	for (i = 0; i < 2 * ARRAY_SIZE(configs); i++) {
		start(&configs[i / 2], i % 2 ? WITH_RD : WRITE_ONLY, &pi_zero);
		for (round = 0; round < 60; round++) {
			scroll(rand() % 24 - (round < 30 ? 6 : 18));
			rig.target[rand() % t6963c_picture_size(&rig.layout)] = rand();
			home = rig.shadow.scroller.home;
			update();
			scrolls += home != rig.shadow.scroller.home;
		}
	}
	assert_true(scrolls > 100);
}

static void a_restart_sends_the_picture_again(void **state)
{
	(void)state;
	start(&usual, WRITE_ONLY, &pi_zero);
	rig_send_noise();

	rig_randomise(rig.bus.chip.ram, rig.layout.config.ram_size);
	assert_int_equal(rig_restart(), 0);
	update();
}

/* As at the start of a scrub. The last write was a command too. */
static void a_command_arrives_after_the_bus_has_been_idle(void **state)
{
	struct t6963c_bus *bus = &rig.bus.bus;

	(void)state;
	start(&usual, WRITE_ONLY, &pi_zero);
	assert_int_equal(t6963c_bus_idle(bus), 0);
	assert_int_equal(t6963c_bus_set(bus, T6963C_SELECT, true), 0);
	assert_int_equal(t6963c_chip_set(&rig.chip, T6963C_DISPLAY, 0), 0);
	assert_int_equal(rig.bus.chip.display, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_plan_costs_what_an_exhaustive_search_finds),
		cmocka_unit_test(scrolling_moves_the_home_address),
		cmocka_unit_test(any_mix_of_scrolls_and_changes_reaches_the_glass),
		cmocka_unit_test(prices_follow_the_wiring_and_the_machine),
		cmocka_unit_test(a_gap_may_be_longer_than_a_step_can_hold),
		cmocka_unit_test(a_restart_sends_the_picture_again),
		cmocka_unit_test(a_command_arrives_after_the_bus_has_been_idle),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
