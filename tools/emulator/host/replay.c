// SPDX-License-Identifier: GPL-2.0-only
/*
 * Play "pin level" pairs from standard input into a 240x128 panel. Writes one
 * byte for each dot, and fails if there was a violation.
 */

#include <stdio.h>

#include "../model.h"

#define WIDTH	240
#define HEIGHT	128
/* The input has no times, so this checks order and levels, not timing. */
#define STEP_NS	20000

int main(void)
{
	static const struct emu_config config = {
		.width = WIDTH, .height = HEIGHT, .font_width = 8, .columns = 32,
		.ram_size = 8192, .clock_hz = 3932160, .wait_mode = EMU_WAIT_BOUNDED,
	};
	static u8 dots[WIDTH * HEIGHT];
	static struct emu_chip chip;
	unsigned int pin, level, kind;
	int status = 0;
	u64 now = 0;

	if (emu_init(&chip, &config, now))
		return 2;

	while (scanf("%u %u", &pin, &level) == 2 && pin < EMU_PIN_COUNT && level <= EMU_FLOAT) {
		now += STEP_NS;
		emu_set_pin(&chip, pin, level, now);
	}
	if (!feof(stdin)) {
		fputs("replay: expected a pin and a level\n", stderr);
		return 2;
	}

	for (kind = 0; kind < EMU_VIOLATION_COUNT; kind++) {
		if (chip.violations[kind]) {
			fprintf(stderr, "violation: %s\n", emu_violation_name(kind));
			status = 1;
		}
	}

	emu_render(&chip, now, dots);
	fwrite(dots, 1, sizeof(dots), stdout);

	return status;
}
