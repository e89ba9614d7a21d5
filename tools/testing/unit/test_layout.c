// SPDX-License-Identifier: GPL-2.0-only
/* Defaults, and the reasons for which a configuration is refused. */

#include <setjmp.h>
#include <stdarg.h>

#include "chip/text.h"

#include <cmocka.h>

#define PANEL(w, h, font)	.width = (w), .height = (h), .font_width = (font)

static void defaults_follow_from_the_geometry(void **state)
{
	static const struct {
		struct t6963c_config config;
		unsigned int bank_size, ram_size, clock_hz;
	} cases[] = {
		{ { PANEL(240, 128, 8) }, 3840, 8192, 1966080 },
		{ { PANEL(240, 128, 6) }, 5120, 8192, 2457600 },
		{ { PANEL(240, 64, 6) }, 2560, 4096, 1228800 },
		{ { PANEL(128, 64, 8) }, 1024, 4096, 983040 },
		{ { PANEL(160, 128, 7) }, 2944, 4096, 1966080 },
		{ { PANEL(240, 128, 8), .dual_scan = true }, 1920, 4096, 983040 },
		{ { PANEL(240, 128, 5) }, 6144, 8192, 2750000 },
		{ { PANEL(8, 8, 8) }, 8, 4096, 400000 },
	};
	struct t6963c_layout layout;
	char why[96];
	size_t i;

	(void)state;
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_false(t6963c_layout_init(&layout, &cases[i].config, why, sizeof(why)));
		assert_int_equal(layout.bank_size, cases[i].bank_size);
		assert_int_equal(layout.config.ram_size, cases[i].ram_size);
		assert_int_equal(layout.config.clock_hz, cases[i].clock_hz);
	}
}

static void a_refusal_names_the_property_and_what_it_accepts(void **state)
{
	static const struct {
		struct t6963c_config config;
		const char *why;
	} cases[] = {
		{ { PANEL(240, 128, 0) }, "toshiba,font-width is 0, must be 5 to 8" },
		{ { PANEL(481, 64, 6) },
		  "toshiba,width is 481, must be 1 to 480 at this font width" },
		{ { PANEL(240, 129, 8) },
		  "toshiba,height is 129, must be 1 to 128 without toshiba,dual-scan" },
		{ { PANEL(240, 129, 8), .dual_scan = true },
		  "toshiba,height is 129, must be even in dual scan" },
		{ { PANEL(240, 258, 8), .dual_scan = true },
		  "toshiba,height is 258, must be 2 to 256 in dual scan" },
		{ { PANEL(240, 128, 6), .ram_size = 4096 },
		  "toshiba,ram-size is 4096, must be 5120 to 65536 for a panel of this size" },
		{ { PANEL(240, 128, 8), .ram_size = 65536, .dual_scan = true },
		  "toshiba,ram-size is 65536, must be 1920 to 32768 for a panel of this size" },
		{ { PANEL(240, 128, 8), .clock_hz = 4 },
		  "clock-frequency is 4, must be 400000 to 18000000" },
		{ { PANEL(240, 128, 8), .rotation = 45 },
		  "rotation is 45, must be 0, 90, 180 or 270" },
	};
	struct t6963c_layout layout;
	char why[96];
	size_t i;

	(void)state;
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(t6963c_layout_init(&layout, &cases[i].config, why, sizeof(why)),
				 -EINVAL);
		assert_string_equal(why, cases[i].why);
	}
}

static void the_first_upper_code_or_dot_needs_room_for_glyphs(void **state)
{
	const struct t6963c_config config = { PANEL(240, 128, 8) };
	struct t6963c_text text = { .mode = T6963C_TEXT_OR, .cells = { 0x7f } };
	struct t6963c_layout layout;
	char why[96];

	(void)state;
	assert_false(t6963c_layout_init(&layout, &config, why, sizeof(why)));
	assert_int_equal(t6963c_text_ram_needed(&layout, &text), 3840 + 480);

	text.cells[0] = 0x80;
	assert_int_equal(t6963c_text_ram_needed(&layout, &text), 6144);

	text.cells[0] = 0;
	text.glyphs[T6963C_GLYPH_BYTES - 1] = 1;
	assert_int_equal(t6963c_text_ram_needed(&layout, &text), 6144);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(defaults_follow_from_the_geometry),
		cmocka_unit_test(a_refusal_names_the_property_and_what_it_accepts),
		cmocka_unit_test(the_first_upper_code_or_dot_needs_room_for_glyphs),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
