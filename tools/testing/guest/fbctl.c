// SPDX-License-Identifier: GPL-2.0-only
/* Carry out the steps named on the command line, in order, on $FRAMEBUFFER or /dev/fb0. */

#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "check.h"

#define GLASS	"/sys/kernel/debug/t6963c-emu/glass"
#define POLL_US	2000

static char contents[1 << 20];
static struct timespec started;

static size_t load(const char *path)
{
	int file = check(open(path, O_RDONLY), path);
	size_t size = check(read(file, contents, sizeof(contents)), path);

	close(file);

	return size;
}

/* Reads @path until it is the same as @model was, or until it is not. Gives up after 10 s. */
static void poll_file(const char *path, const char *model, bool same)
{
	size_t size = load(model);
	char *wanted = memcpy(malloc(size), contents, size);
	int polls = 10000000 / POLL_US;

	while ((load(path) == size && !memcmp(contents, wanted, size)) != same) {
		if (!polls--)
			errx(1, "waited in vain for %s", path);
		usleep(POLL_US);
	}
	free(wanted);
}

/* Counts from the program's start, so that a late step does not delay the next. */
static void pause_until(long long ms)
{
	long long ns = started.tv_nsec + ms * 1000000;
	struct timespec end = { started.tv_sec + ns / 1000000000, ns % 1000000000 };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL);
}

static char *map(int fb)
{
	struct fb_fix_screeninfo fix;
	char *pixels;

	check(ioctl(fb, FBIOGET_FSCREENINFO, &fix), "FBIOGET_FSCREENINFO");
	pixels = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	if (pixels == MAP_FAILED)
		err(1, "mmap");

	return pixels;
}

/* Asks for a depth, with every other field absurd, and prints the answer. */
static void set_depth(int fb, unsigned int bpp)
{
	struct fb_var_screeninfo var;

	memset(&var, 0x7f, sizeof(var));
	/* The core itself refuses a size whose area overflows. */
	var.xres = 9999;
	var.yres = 9999;
	var.xres_virtual = 9999;
	var.yres_virtual = 9999;
	var.activate = FB_ACTIVATE_NOW;
	var.bits_per_pixel = bpp;
	check(ioctl(fb, FBIOPUT_VSCREENINFO, &var), "FBIOPUT_VSCREENINFO");
	printf("%ux%u-%u\n", var.xres_virtual, var.yres_virtual, var.bits_per_pixel);
}

static void set_pages(int fb, unsigned int pages)
{
	struct fb_var_screeninfo var;

	check(ioctl(fb, FBIOGET_VSCREENINFO, &var), "FBIOGET_VSCREENINFO");
	var.yres_virtual = pages * var.yres;
	check(ioctl(fb, FBIOPUT_VSCREENINFO, &var), "FBIOPUT_VSCREENINFO");
}

/* X gives up unless its timings come back unchanged. */
static void set_timings(int fb, unsigned int value)
{
	struct fb_var_screeninfo var;

	check(ioctl(fb, FBIOGET_VSCREENINFO, &var), "FBIOGET_VSCREENINFO");
	var.pixclock = value;
	var.left_margin = value;
	var.vsync_len = value;
	check(ioctl(fb, FBIOPUT_VSCREENINFO, &var), "FBIOPUT_VSCREENINFO");
	if (var.pixclock != value || var.left_margin != value || var.vsync_len != value)
		errx(1, "the timings have changed");
}

static void pan(int fb, unsigned int row)
{
	struct fb_var_screeninfo var = { .yoffset = row };

	check(ioctl(fb, FBIOPAN_DISPLAY, &var), "FBIOPAN_DISPLAY");
}

static void control_console(unsigned long request, const void *argument)
{
	int tty = check(open("/dev/tty1", O_RDWR | O_NOCTTY), "tty1");

	check(ioctl(tty, request, argument), "tty1");
	close(tty);
}

/* The file holds the width, the height, and 32 bytes for each of 256 glyphs. */
static void set_font(const char *path)
{
	struct console_font_op font = { .op = KD_FONT_OP_SET, .charcount = 256 };

	load(path);
	font.width = contents[0];
	font.height = contents[1];
	font.data = (unsigned char *)contents + 2;
	control_console(KDFONTOP, &font);
}

/* Prints 32 bytes for each of 256 glyphs. */
static void print_font(void)
{
	struct console_font_op font = {
		.op = KD_FONT_OP_GET, .width = 8, .height = 32, .charcount = 256,
		.data = (unsigned char *)contents,
	};

	control_console(KDFONTOP, &font);
	fwrite(contents, 32, 256, stdout);
}

static void type(const char *keys)
{
	for (; *keys; keys++)
		control_console(TIOCSTI, keys);
	control_console(TIOCSTI, "\n");
}

/* Prints all that can be mapped: whole pages. */
static void dump(int fb, const char *pixels)
{
	struct fb_fix_screeninfo fix;

	check(ioctl(fb, FBIOGET_FSCREENINFO, &fix), "FBIOGET_FSCREENINFO");
	fwrite(pixels, getpagesize(), (fix.smem_len - 1) / getpagesize() + 1, stdout);
}

static void print_time(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	printf("%lld\n", now.tv_sec * 1000000000LL + now.tv_nsec);
}

int main(int argc, char **argv)
{
	const char *device = getenv("FRAMEBUFFER") ?: "/dev/fb0";
	int i, fb = check(open(device, O_RDWR), device);
	char *pixels = NULL;

	clock_gettime(CLOCK_MONOTONIC, &started);
	for (i = 1; i < argc; i++) {
		char *value = argv[i], *step = strsep(&value, "=");

		if (!strcmp(step, "map"))
			pixels = map(fb);
		else if (!strcmp(step, "sync"))
			check(fsync(fb), step);
		else if (!strcmp(step, "close"))
			check(close(fb), step);
		else if (!strcmp(step, "open"))
			fb = check(open(device, O_RDWR), device);
		else if (!strcmp(step, "time"))
			print_time();
		else if (!strcmp(step, "dump") && pixels)
			dump(fb, pixels);
		else if (!strcmp(step, "getfont"))
			print_font();
		else if (!strcmp(step, "vsync"))
			check(ioctl(fb, FBIO_WAITFORVSYNC, &(__u32){ 0 }), step);
		else if (!value)
			errx(2, "%s: unknown step, or no value", step);
		else if (!strcmp(step, "write"))
			check(pwrite(fb, contents, load(value), 0), step);
		else if (!strcmp(step, "copy") && pixels)
			memcpy(pixels, contents, load(value));
		else if (!strcmp(step, "type"))
			type(value);
		else if (!strcmp(step, "pause"))
			usleep(1000 * atoi(value));
		else if (!strcmp(step, "at"))
			pause_until(atoi(value));
		else if (!strcmp(step, "await"))
			poll_file(GLASS, value, true);
		else if (!strcmp(step, "change"))
			poll_file(value, value, false);
		else if (!strcmp(step, "blank"))
			check(ioctl(fb, FBIOBLANK, atol(value)), step);
		else if (!strcmp(step, "depth"))
			set_depth(fb, atoi(value));
		else if (!strcmp(step, "pages"))
			set_pages(fb, atoi(value));
		else if (!strcmp(step, "timings"))
			set_timings(fb, atoi(value));
		else if (!strcmp(step, "pan"))
			pan(fb, atoi(value));
		else if (!strcmp(step, "font"))
			set_font(value);
		else if (strcmp(step, "run") || system(value))
			errx(1, "%s=%s failed", step, value);
	}

	return 0;
}
