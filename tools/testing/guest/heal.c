// SPDX-License-Identifier: GPL-2.0-only
/*
 * heal SEED ROUNDS PERIOD_MS WIDTH FAULT...
 *
 * Each round draws while a fault strikes, and expects the exact picture two
 * scrub periods after the fault has ended. What the glass shows at the start is
 * taken as a text layer in OR mode.
 */

#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "check.h"

#define EMULATOR	"/sys/kernel/debug/t6963c-emu/"
#define MAX_DOTS	(240 * 128)
#define SCROLL_ROWS	8

static uint8_t text[MAX_DOTS], glass[MAX_DOTS];
static uint32_t pixels[MAX_DOTS];

static int read_glass(uint8_t *dots)
{
	int fd = check(open(EMULATOR "glass", O_RDONLY), "glass");
	int size = check(read(fd, dots, MAX_DOTS), "glass");

	close(fd);

	return size;
}

/* A new picture, or the old one scrolled */
static void draw(int fb, int size, int width)
{
	int i, kept = rand() % 2 ? size - SCROLL_ROWS * width : 0;

	memmove(pixels, pixels + size - kept, kept * sizeof(*pixels));
	for (i = kept; i < size; i++)
		pixels[i] = rand() % 2 ? 0xffffff : 0;

	check(pwrite(fb, pixels, size * sizeof(*pixels), 0), "write");
	check(fsync(fb), "fsync");
}

static int is_exact(int size)
{
	read_glass(glass);
	while (size--)
		if (glass[size] != (text[size] || pixels[size]))
			return 0;

	return 1;
}

int main(int argc, char **argv)
{
	int fault = check(open(EMULATOR "fault", O_WRONLY), "fault");
	int fb = check(open("/dev/fb0", O_WRONLY), "/dev/fb0");
	int round, period_us, width, size = read_glass(text);
	char order[64];

	if (argc < 6)
		errx(2, "too few arguments");

	srand(atoi(argv[1]));
	period_us = 1000 * atoi(argv[3]);
	width = atoi(argv[4]);

	for (round = 0; round < atoi(argv[2]); round++) {
		const char *kind = argv[5 + round % (argc - 5)];
		/* Every drawing takes more write cycles than the rows that come in have bytes. */
		int cycles = width * SCROLL_ROWS / 8 / 2;
		int argument = 1 + rand() % (strcmp(kind, "flip-bit") ? cycles : size);

		snprintf(order, sizeof(order), "%s %d @%d", kind, argument, 1 + rand() % cycles);
		check(dprintf(fault, "%s", order), order);
		draw(fb, size, width);

		if (!strcmp(kind, "busy") || !strcmp(kind, "unplug")) {
			usleep(rand() % (3 * period_us));
			check(dprintf(fault, "none"), "none");
		}

		usleep(2 * period_us);
		if (!is_exact(size))
			errx(1, "round %d: wrong picture after %s", round, order);
	}

	return 0;
}
