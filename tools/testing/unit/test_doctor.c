// SPDX-License-Identifier: GPL-2.0-only
/*
 * What doctor shows is what the driver gets. doctor's own code runs here, with
 * libgpiod, sysfs and the clock replaced; the Makefile redirects the last.
 */

#include <time.h>

#include "chip/chip.h"
#include "doctor/doctor.h"
#include "gpio/lines.h"
#include "gpio/link.h"
#include "rig.h"

#define ROUNDS		60

static const struct host * const hosts[] = { &pi_zero, &pi_4, &pi_5 };
static struct emulated_bus panel;
/* That, or the driver's */
static const struct emulated_bus *watched;
/* The cable loses a shorter strobe. */
static u32 swallow_ns;
/* What a system call takes */
static u32 call_ns;
static u8 expected[T6963C_MAX_WIDTH * 256];

struct lines {
	enum emu_pin first;
	int count;
};

static enum emu_pin pin_on(int gpio)
{
	static const enum emu_pin controls[] = {
		[4] = EMU_RD, [5] = EMU_CE, [6] = EMU_WR, [13] = EMU_DIR, [16] = EMU_CD,
		[17] = EMU_RESET,
	};

	return gpio == 20 ? EMU_DB0 : controls[gpio];
}

int lines_try_set(struct lines *lines, int levels)
{
	panel.now += call_ns / 2 + rand() % 50;
	for (int i = 0; i < lines->count; i++)
		emu_set_pin(&panel.chip, lines->first + i,
			    levels == LINES_INPUT ? EMU_FLOAT : levels >> i & 1, panel.now);
	panel.now += call_ns / 2;

	return 0;
}

int lines_try_direct(struct lines *lines, int levels)
{
	return lines_try_set(lines, levels);
}

int lines_try_bias(struct lines *lines, enum lines_bias bias, int levels)
{
	return lines_try_set(lines, levels);
}

int lines_try_get(struct lines *lines)
{
	int levels = 0;

	panel.now += call_ns;
	for (int i = 0; i < lines->count; i++)
		levels |= (emu_get_pin(&panel.chip, lines->first + i, panel.now) == EMU_HIGH) << i;

	return levels;
}

struct lines *lines_request(const char *chip, const int *gpios, int count, int levels)
{
	struct lines *lines = malloc(sizeof(*lines));

	*lines = (struct lines){ pin_on(gpios[0]), count };
	lines_try_set(lines, levels);

	return lines;
}

struct lines *lines_try_request(const char *chip, const int *gpios, int count, int levels)
{
	return lines_request(chip, gpios, count, levels);
}

void lines_release(struct lines *lines)
{
	free(lines);
}

/* Another process could not reach the panel, which is in this one's memory. */
void guard_start(void)
{
}

void guard_begin_reset(const struct wiring *wiring)
{
}

void guard_end_reset(void)
{
}

void guard_stop(void)
{
}

int fake_clock(clockid_t clock, struct timespec *now) __asm__("__wrap_clock_gettime");
int fake_usleep(unsigned int us) __asm__("__wrap_usleep");
int fake_sleep(unsigned int seconds) __asm__("__wrap_sleep");
char *fake_user(char *answer, int size, FILE *file) __asm__("__wrap_fgets");

int fake_clock(clockid_t clock, struct timespec *now)
{
	panel.now += 150;
	*now = (struct timespec){ panel.now / 1000000000, panel.now % 1000000000 };

	return 0;
}

int fake_usleep(unsigned int us)
{
	panel.now += 1000ULL * us;

	return 0;
}

int fake_sleep(unsigned int seconds)
{
	return fake_usleep(1000000 * seconds);
}

/* Looks only at the display: every row but the last like the first, and the last all on. */
char *fake_user(char *answer, int size, FILE *file)
{
	unsigned int y, width = watched->chip.config.width;
	const u8 *dots = emulated_bus_glass(watched);
	bool straight = memchr(dots, 1, width) && memchr(dots, 0, width);

	for (y = 1; y + 1 < watched->chip.config.height; y++)
		straight &= !memcmp(dots, dots + y * width, width);

	snprintf(answer, size, "%c\n", straight && !memchr(dots + y * width, 0, width) ? 'y' : 'n');

	return answer;
}

static void send_text(const struct t6963c_text *text)
{
	assert_int_equal(t6963c_shadow_set_text(&rig.shadow, text), 0);
	rig_send();
}

static void set_clock(u32 clock_hz)
{
	rig.layout.config.clock_hz = clock_hz;
	assert_int_equal(rig_restart(), 0);
	rig_send();
}

u32 driver_show(const struct panel *panel, enum pattern pattern, u32 clock_hz)
{
	struct t6963c_text text;

	pattern_as_text(&text, &rig.layout, pattern);
	memset(text.cells, 0, sizeof(text.cells));
	set_clock(T6963C_MIN_CLOCK_HZ);
	send_text(&text);

	set_clock(clock_hz);
	pattern_as_text(&text, &rig.layout, pattern);
	send_text(&text);

	return rig.bus.bus.shortest_gap_ns;
}

static struct wiring parse(const char *parameters)
{
	struct wiring wiring = { 0 };
	char copy[200];

	snprintf(copy, sizeof(copy), "%s", parameters);
	wiring_parse(&wiring, copy);

	return wiring;
}

static unsigned int wired_lines(const struct wiring *wiring)
{
	if (is_wired(wiring, PIN_RD))
		return WITH_RD;

	return is_wired(wiring, PIN_CE) ? WRITE_ONLY : WRITE_ONLY & ~BIT(T6963C_SELECT);
}

static void power_up(const struct wiring *wiring, u32 clock_hz)
{
	struct t6963c_layout layout;
	struct emu_config config;

	wiring_layout(wiring, &layout);
	config = emulated_panel(&layout, clock_hz, is_wired(wiring, PIN_RD));
	config.swallow_ns = swallow_ns;
	emulated_bus_init(&panel, &config, wired_lines(wiring), &pi_4);
	watched = &panel;
}

static void load_driver(const struct wiring *wiring, u32 clock_hz, const struct host *host)
{
	rig_build(&wiring->config, clock_hz, wired_lines(wiring), host);
	rig.bus.chip.config.swallow_ns = swallow_ns;
	watched = &rig.bus;
}

/* Returns whether doctor says that it might have found more on another host. */
static bool find_clock(struct wiring *wiring, const struct panel *driver)
{
	FILE *terminal = stdout;
	char said[4096];
	bool found;

	stdout = fmemopen(said, sizeof(said), "w");
	found = timing_find_clock(wiring, driver);
	fclose(stdout);
	stdout = terminal;
	assert_true(found);

	return strstr(said, "The host is the limit");
}

static bool shows_the_pattern(void)
{
	return !memcmp(expected, emulated_bus_glass(watched),
		       watched->chip.config.width * watched->chip.config.height);
}

/* Returns what the firmware makes of the line that doctor prints. */
static struct wiring printed(const struct wiring *wiring)
{
	FILE *terminal = stdout;
	char line[200];

	stdout = fmemopen(line, sizeof(line), "w");
	wiring_print(wiring);
	fclose(stdout);
	stdout = terminal;
	*strchr(line, '\n') = '\0';

	return parse(line + strlen("dtoverlay=t6963c"));
}

static void expect_the_driver_to_work(const struct wiring *found, u32 clock_hz)
{
	struct wiring wiring = printed(found);

	load_driver(&wiring, clock_hz, hosts[rand() % 3]);
	assert_int_equal(rig_restart(), 0);
	rig_send_noise();
	assert_true(rig_is_exact());
}

static void the_overlays_words_mean_what_they_do_there(void **state)
{
	static const char * const pairs[][2] = {
		{ "wr=9,no_wr,no_wr=off,no_ce,no_ce=off,no_reset,reset=10", "wr=9,reset=10" },
		{ "rd,dir=on,fs=yes,backlight", "rd=4,dir=13,fs=12,backlight=18" },
		{ "rd=7,rd=off,halt=9,halt=no,ce=false,reset=3,reset=y", "no_ce" },
		{ "clock=500000,clock=auto,console,console=auto", "default" },
		{ "dither=off,keep_picture=on", "dither=none,keep_picture" },
		{ "dither=0,dither", "dither=auto" },
	};
	struct wiring words, meaning;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(pairs); i++) {
		words = parse(pairs[i][0]);
		words = printed(&words);
		meaning = parse(pairs[i][1]);
		assert_memory_equal(&words, &meaning, sizeof(words));
	}
}

static void a_clean_last_picture_means_an_exact_driver(void **state)
{
	static const char * const wirings[] = { "default", "no_ce", "default", "rd=4,dir=13" };
	static const u32 calls[] = { 300, 1500, 6000 };
	unsigned int round, clean = 0;
	struct wiring wiring;
	char parameters[99];
	u32 clock_hz;

	for (round = 0; round < ROUNDS; round++) {
		/* From 0.4 MHz up, evenly in proportion */
		clock_hz = round < 4 ? 400000 : (400000 + rand() % 400000) << rand() % 4;
		snprintf(parameters, sizeof(parameters),
			 "%s,width=%d,height=%d,font_width=%d,clock=%u", wirings[round % 4],
			 32 + rand() % 225, 32 + 8 * (rand() % 13), 5 + rand() % 4,
			 rand() % 2 * clock_hz / 100 * (100 + rand() % 40));
		wiring = parse(parameters);
		call_ns = calls[rand() % ARRAY_SIZE(calls)];
		swallow_ns = rand() % 2 * 700;

		/* The test pattern as the fastest chip shows it */
		power_up(&wiring, T6963C_MAX_CLOCK_HZ);
		pattern_show_slowly(&wiring, PATTERN_TEST);
		memcpy(expected, emulated_bus_glass(&panel), sizeof(expected));
		assert_null(memchr(expected, 0, wiring.config.width));

		power_up(&wiring, clock_hz);
		pattern_show_slowly(&wiring, PATTERN_TEST);
		assert_true(shows_the_pattern());
		assert_int_equal(emulated_bus_violations(&panel), 0);

		timing_show_pattern(&wiring);
		if (shows_the_pattern()) {
			expect_the_driver_to_work(&wiring, clock_hz);
			clean++;
		}
	}

	assert_in_range(clean, ROUNDS / 2, ROUNDS - 5);
}

static void the_pattern_is_the_same_through_the_driver(void **state)
{
	struct wiring wiring;
	char parameters[99];
	unsigned int round;

	call_ns = 300;
	swallow_ns = 0;
	for (round = 0; round < 12; round++) {
		snprintf(parameters, sizeof(parameters),
			 "width=%d,height=%d,font_width=%d,dual_scan=%u,ram_size=8192",
			 1 + rand() % 200, round % 2 ? 16 + rand() % 16 * 16 : 1 + rand() % 128,
			 5 + rand() % 4, round % 2);
		wiring = parse(parameters);
		power_up(&wiring, T6963C_MAX_CLOCK_HZ);
		pattern_show_slowly(&wiring, PATTERN_TEST);
		memcpy(expected, emulated_bus_glass(&panel), sizeof(expected));

		load_driver(&wiring, T6963C_MAX_CLOCK_HZ, &pi_4);
		driver_show(NULL, PATTERN_TEST, T6963C_MAX_CLOCK_HZ);
		assert_true(shows_the_pattern());
	}
}

static void the_search_in_direct_gpio_mode_is_safe_and_near(void **state)
{
	struct wiring wiring;
	u32 clock_hz;

	swallow_ns = 700;
	for (clock_hz = 400000; clock_hz < 9000000; clock_hz += clock_hz / 2) {
		for (call_ns = 300; call_ns <= 3000; call_ns *= 10) {
			wiring = parse("width=64,height=32");
			power_up(&wiring, clock_hz);
			if (!find_clock(&wiring, NULL))
				assert_true(wiring.config.clock_hz >= 0.9 * clock_hz);

			assert_in_range(wiring.config.clock_hz,
					0.85 * min(clock_hz, call_ns > 300 ? 1400000U : 3000000U),
					clock_hz);
			expect_the_driver_to_work(&wiring, clock_hz);
		}
	}
}

static void the_search_through_the_driver_ends_within_a_tenth(void **state)
{
	static const u32 clocks[] = { 400000, 1966080, 3579545, 4915200, 8000000, 18000000 };
	static struct panel driver;
	unsigned int clock, host;
	struct wiring wiring;

	swallow_ns = 0;
	for (clock = 0; clock < ARRAY_SIZE(clocks); clock++) {
		for (host = 0; host < ARRAY_SIZE(hosts); host++) {
			wiring = parse("width=64,height=32");
			load_driver(&wiring, clocks[clock], hosts[host]);
			if (find_clock(&wiring, &driver))
				assert_true(hosts[host] != &pi_4 || clocks[clock] > 8000000);
			else
				assert_true(wiring.config.clock_hz >= 0.9 * clocks[clock]);

			assert_true(wiring.config.clock_hz <= clocks[clock]);
			expect_the_driver_to_work(&wiring, clocks[clock]);
		}
	}
}

static void the_search_stops_short_of_a_strobe_that_the_cable_loses(void **state)
{
	struct wiring wiring = parse("width=64,height=32");
	static struct panel driver;

	swallow_ns = 700;
	load_driver(&wiring, 4915200, &pi_4);
	find_clock(&wiring, &driver);
	assert_in_range(wiring.config.clock_hz, 0.85 * T6963C_LONG_STROBE_HZ,
			T6963C_LONG_STROBE_HZ);
	expect_the_driver_to_work(&wiring, 4915200);

	swallow_ns = 5000;
	load_driver(&wiring, 4915200, &pi_4);
	assert_false(timing_find_clock(&wiring, &driver));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_overlays_words_mean_what_they_do_there),
		cmocka_unit_test(a_clean_last_picture_means_an_exact_driver),
		cmocka_unit_test(the_pattern_is_the_same_through_the_driver),
		cmocka_unit_test(the_search_in_direct_gpio_mode_is_safe_and_near),
		cmocka_unit_test(the_search_through_the_driver_ends_within_a_tenth),
		cmocka_unit_test(the_search_stops_short_of_a_strobe_that_the_cable_loses),
	};

	srand(1);

	return cmocka_run_group_tests(tests, NULL, NULL);
}
