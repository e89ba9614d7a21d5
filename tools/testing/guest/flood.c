// SPDX-License-Identifier: GPL-2.0-only
/*
 * flood mmap|write|pan|reopen|remap SECONDS
 *
 * Draws noise so often that there is always something to send, and ends on a
 * white picture. It never asks for a sync. The last two ways open the device
 * for each picture, and then write or map it.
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

/* Far less than any update takes; spinning instead would only slow QEMU down. */
#define PAUSE_US	4000
#define VARIANTS	4096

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

int main(int argc, char **argv)
{
	struct timespec start, now;
	uint32_t i, *noise;

	if (argc != 3)
		errx(2, "usage: flood WAY SECONDS");

	pans = !strcmp(argv[1], "pan");
	maps = pans || strstr(argv[1], "map");
	reopens = !strncmp(argv[1], "re", 2);
	open_device();

	noise = malloc(size + VARIANTS * sizeof(*noise));
	if (!noise)
		err(1, "malloc");
	for (i = 0; i < size / sizeof(*noise) + VARIANTS; i++)
		noise[i] = rand() % 2 ? 0xffffff : 0;

	clock_gettime(CLOCK_MONOTONIC, &start);
	do {
		draw(noise + rand() % VARIANTS);
		usleep(PAUSE_US);
		clock_gettime(CLOCK_MONOTONIC, &now);
	} while (now.tv_sec - start.tv_sec - (now.tv_nsec < start.tv_nsec) < atoi(argv[2]));

	draw(memset(noise, 0xff, size));

	return 0;
}
