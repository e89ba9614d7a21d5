// SPDX-License-Identifier: GPL-2.0-only
/* Check that /dev/fb0 keeps the promises of the fbdev interface; print each one kept. */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "check.h"

#define expect(truth)		((truth) ? (void)0 : errx(1, "%s: not %s", __func__, #truth))
#define expect_error(call, code) expect((call) == -1 && errno == (code))

static struct fb_var_screeninfo var;
static struct fb_fix_screeninfo fix;
static char *mapped, *buffer;
static ssize_t size;
static int fb;

static void scramble(char *bytes)
{
	ssize_t i;

	for (i = 0; i < size; i++)
		bytes[i] = random();
}

static void geometry(void)
{
	expect(var.xres && var.xoffset + var.xres <= var.xres_virtual);
	expect(var.yres && var.yoffset + var.yres <= var.yres_virtual);
	expect(var.bits_per_pixel && var.xres_virtual * var.bits_per_pixel <= 8 * fix.line_length);
	expect(var.yres_virtual * fix.line_length <= fix.smem_len);
	expect(!fix.ypanstep == (var.yres_virtual == var.yres));
	expect(!var.pixclock && !var.vmode && !var.rotate);
	puts(__func__);
}

static int pan_to(unsigned int x, unsigned int y)
{
	struct fb_var_screeninfo request = { .xoffset = x, .yoffset = y };

	return ioctl(fb, FBIOPAN_DISPLAY, &request);
}

static void panning(void)
{
	struct fb_var_screeninfo after;

	expect(pan_to(0, 0) == 0);
	expect_error(pan_to(1, 0), EINVAL);
	expect_error(pan_to(0, 1), EINVAL);
	expect_error(pan_to(var.xres_virtual, 0), EINVAL);
	expect_error(pan_to(0, var.yres_virtual), EINVAL);
	check(ioctl(fb, FBIOGET_VSCREENINFO, &after), "FBIOGET_VSCREENINFO");
	expect(!after.xoffset && !after.yoffset);
	puts(__func__);
}

/* The bytes in the range must become equal, and the destination keep all others. */
static void transfer(char *to, off_t start, ssize_t length)
{
	char *wanted = malloc(size);

	scramble(mapped);
	scramble(buffer);
	memcpy(wanted, to, size);
	memcpy(wanted + start, (to == mapped ? buffer : mapped) + start, length);

	if (to == mapped)
		expect(pwrite(fb, buffer + start, length, start) == length);
	else
		expect(pread(fb, buffer + start, length, start) == length);
	expect(!memcmp(to, wanted, size));
	free(wanted);
}

static void transfers(void)
{
	/* All of it, a range across pages that is aligned to nothing, and the last byte */
	const off_t starts[] = { 0, size / 7 | 1, size - 1 };
	const ssize_t lengths[] = { size, size / 3 * 2 | 1, 1 };
	int i;

	for (i = 0; i < 3; i++) {
		transfer(buffer, starts[i], lengths[i]);
		transfer(mapped, starts[i], lengths[i]);
	}
	puts(__func__);
}

static void end(void)
{
	expect(pwrite(fb, "yz", 2, size - 1) == 1 && mapped[size - 1] == 'y');
	expect_error(pwrite(fb, "z", 1, size), ENOSPC);
	expect_error(pwrite(fb, "z", 1, size + 1), EFBIG);
	expect(pread(fb, buffer, 2, size - 1) == 1 && buffer[0] == 'y');
	expect(pread(fb, buffer, 1, size) == 0);
	puts(__func__);
}

static void faults(void)
{
	char *forbidden = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	expect_error(pread(fb, forbidden, size, 0), EFAULT);
	expect_error(pwrite(fb, forbidden, size, 0), EFAULT);
	expect_error(ioctl(fb, FBIOGET_VBLANK, buffer), ENOTTY);
	puts(__func__);
}

int main(void)
{
	fb = check(open("/dev/fb0", O_RDWR), "/dev/fb0");
	check(ioctl(fb, FBIOGET_VSCREENINFO, &var), "FBIOGET_VSCREENINFO");
	check(ioctl(fb, FBIOGET_FSCREENINFO, &fix), "FBIOGET_FSCREENINFO");
	size = fix.smem_len;
	buffer = malloc(size);
	mapped = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	expect(buffer && mapped != MAP_FAILED);

	geometry();
	panning();
	transfers();
	end();
	faults();

	return 0;
}
