// SPDX-License-Identifier: GPL-2.0-only
/*
 * flood mmap|write|pan|reopen|remap|console|text|look SECONDS
 *
 * Draws noise so often that there is always something to send, and ends on a
 * white picture. It never asks for a sync. "reopen" and "remap" open the device
 * for each picture, and then write or map it. "console" and "text" write random
 * letters instead, and "look" only opens the device for reading and closes it.
 */

#include <fcntl.h>
#include <linux/fb.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "check.h"
#include "signals.h"

/* Far less than any update takes; spinning instead would only slow QEMU down. */
#define PAUSE_US	4000
#define VARIANTS	4096
#define CELLS		"/sys/bus/platform/devices/t6963c/text/cells"

static struct fb_var_screeninfo var;
static bool maps, pans, reopens;
static size_t size;
static char *pixels;
static int fb = -1;

static void open_device(void)
{
	fb = check(open("/dev/fb0", O_RDWR), "/dev/fb0");
	check(ioctl(fb, FBIOGET_VSCREENINFO, &var), "FBIOGET_VSCREENINFO");
	size = var.xres * var.yres * sizeof(uint32_t);
	if (pans) {
		var.yres_virtual = 2 * var.yres;
		check(ioctl(fb, FBIOPUT_VSCREENINFO, &var), "FBIOPUT_VSCREENINFO");
	}

	pixels = maps ? mmap(NULL, size << pans, PROT_WRITE, MAP_SHARED, fb, 0) : NULL;
	if (pixels == MAP_FAILED)
		err(1, "mmap");
}

static void draw(const void *picture)
{
	if (reopens) {
		if (maps)
			munmap(pixels, size);
		close(fb);
		open_device();
	}

	var.yoffset = pans && !var.yoffset ? var.yres : 0;
	if (maps)
		memcpy(pixels + (var.yoffset ? size : 0), picture, size);
	else
		check(pwrite(fb, picture, size, 0), "write");
	if (pans)
		check(ioctl(fb, FBIOPAN_DISPLAY, &var), "FBIOPAN_DISPLAY");
}

/* Pauses, and returns whether there is time left. */
static bool goes_on(int seconds)
{
	static struct timespec start;
	struct timespec now;

	if (!start.tv_sec && !start.tv_nsec)
		clock_gettime(CLOCK_MONOTONIC, &start);
	usleep(PAUSE_US);
	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec - start.tv_sec - (now.tv_nsec < start.tv_nsec) < seconds;
}

static void flood_pictures(const char *way, int seconds)
{
	uint32_t i, *noise;

	pans = !strcmp(way, "pan");
	maps = pans || strstr(way, "map");
	reopens = !strncmp(way, "re", 2);
	open_device();

	noise = malloc(size + VARIANTS * sizeof(*noise));
	if (!noise)
		err(1, "malloc");
	for (i = 0; i < size / sizeof(*noise) + VARIANTS; i++)
		noise[i] = rand() % 2 ? 0xffffff : 0;

	while (goes_on(seconds))
		draw(noise + rand() % VARIANTS);
	draw(memset(noise, 0xff, size));
}

static void flood_letters(const char *path, int seconds)
{
	int file = check(open(path, O_WRONLY | O_NOCTTY), path);
	char letters[480];
	size_t i;

	while (goes_on(seconds)) {
		for (i = 0; i < sizeof(letters); i++)
			letters[i] = '!' + rand() % 60;
		/* The text layer takes as many as it has cells. A terminal cannot seek. */
		if (pwrite(file, letters, sizeof(letters), 0) < 0)
			check(write(file, letters, 24), path);
	}
}

int main(int argc, char **argv)
{
	if (argc != 3)
		errx(2, "usage: flood WAY SECONDS");

	start_signals();
	if (!strcmp(argv[1], "console"))
		flood_letters("/dev/tty1", atoi(argv[2]));
	else if (!strcmp(argv[1], "text"))
		flood_letters(CELLS, atoi(argv[2]));
	else if (!strcmp(argv[1], "look"))
		while (goes_on(atoi(argv[2])))
			close(check(open("/dev/fb0", O_RDONLY), "/dev/fb0"));
	else
		flood_pictures(argv[1], atoi(argv[2]));

	return 0;
}
