// SPDX-License-Identifier: GPL-2.0-only
/*
 * stress SECONDS
 *
 * Does everything that a user can do to the driver, all at once. Any of it may
 * fail while the device is gone; each worker prints how often it succeeded.
 */

#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "check.h"
#include "kms.h"

#define DRIVER		"/sys/bus/platform/drivers/t6963c-fb/"
#define DEVICE		DRIVER "t6963c/"
/* A small panel is sent sooner, which makes for more races. */
#define FRAME_SIZE	(128 * 32 * 4)
/* The most by which a KMS buffer is wider or taller than the mode */
#define MAX_EXCESS	200

static char noise[2 * FRAME_SIZE];

static bool put(const char *path, const void *data, size_t size)
{
	int fd = open(path, O_WRONLY | O_NOCTTY);
	bool done = write(fd, data, size) > 0;

	close(fd);

	return done;
}

static bool say(const char *path, const char *word)
{
	return put(path, word, strlen(word));
}

static const char *some_noise(void)
{
	return noise + rand() % FRAME_SIZE;
}

static void ignore(int number)
{
	(void)number;
}

/* While @on, the next signal is never more than a few milliseconds away. */
static void send_signals(bool on)
{
	int us = on ? 1000 + rand() % 4000 : 0;

	signal(SIGALRM, ignore);
	ualarm(us, us);
}

/* The mapping outlives its file, and often the device. */
static bool draw_mapped(int fb)
{
	char *pixels = mmap(NULL, FRAME_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	int i;

	if (pixels == MAP_FAILED)
		return false;

	close(fb);
	for (i = 0; i < 5; i++) {
		memcpy(pixels, some_noise(), rand() % FRAME_SIZE);
		usleep(rand() % 100000);
	}

	return !munmap(pixels, FRAME_SIZE);
}

static bool draw_written(int fb)
{
	return pwrite(fb, some_noise(), rand() % FRAME_SIZE, rand() % FRAME_SIZE) > 0 &&
	       (rand() % 2 || !fsync(fb));
}

static bool change_depth(int fb)
{
	static const int depths[] = { 1, 16, 32 };
	struct fb_var_screeninfo var;

	if (ioctl(fb, FBIOGET_VSCREENINFO, &var))
		return false;

	var.bits_per_pixel = depths[rand() % 3];

	return !ioctl(fb, FBIOPUT_VSCREENINFO, &var);
}

static bool flip(int fb)
{
	struct fb_var_screeninfo var;

	if (ioctl(fb, FBIOGET_VSCREENINFO, &var))
		return false;

	var.yres_virtual = 2 * var.yres;
	if (ioctl(fb, FBIOPUT_VSCREENINFO, &var))
		return false;

	/* The driver grants no second page while the first is mapped. */
	var.yoffset = rand() % 2 * var.yres;
	ioctl(fb, FBIOPAN_DISPLAY, &var);

	return !ioctl(fb, FBIO_WAITFORVSYNC, &(uint32_t){ 0 });
}

static bool blank(int fb)
{
	return !ioctl(fb, FBIOBLANK, rand() % 3 ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN);
}

static bool change_text(void)
{
	static const char * const modes[] = { "off", "or", "xor", "and", "attribute" };

	return put(DEVICE "text/cells", some_noise(), 64) &&
	       put(DEVICE "text/glyphs", some_noise(), 2048) &&
	       say(DEVICE "text/cursor", rand() % 2 ? "off" : "3 2 5 blink") &&
	       say(DEVICE "text/mode", modes[rand() % 5]);
}

static bool change_settings(void)
{
	static const char * const dithers[] = { "none", "ordered", "auto" };

	return say(DEVICE "dither", dithers[rand() % 3]) &&
	       say(DEVICE "refresh_hz", rand() % 2 ? "20" : "100") &&
	       say(DEVICE "cpu_percent", rand() % 2 ? "25" : "100") &&
	       say(DEVICE "clock", rand() % 2 ? "5500000" : "5000000") &&
	       say(DEVICE "console", rand() % 4 ? "auto" : "off") &&
	       say("/sys/module/t6963c_fb/parameters/scrub_ms", rand() % 2 ? "0" : "300");
}

static bool read_status(void)
{
	bool done = false;
	char text[64];
	glob_t files;
	size_t i;
	int fd;

	glob(DEVICE "{,text/}*", GLOB_BRACE, NULL, &files);
	for (i = 0; i < files.gl_pathc; i++) {
		fd = open(files.gl_pathv[i], O_RDONLY);
		done |= read(fd, text, sizeof(text)) > 0;
		close(fd);
	}
	globfree(&files);

	return done;
}

static bool print(void)
{
	return say("/dev/tty1", "\033[7mThe quick brown fox\033[m jumps over the lazy dog.\n");
}

static int disturb(struct kms_card *card, uint32_t fb)
{
	struct drm_mode_fb_dirty_cmd dirty = { .fb_id = fb };
	uint32_t dpms = kms_property(card, card->connector.connector_id, "DPMS");

	switch (rand() % 7) {
	case 0:
		return ioctl(card->fd, DRM_IOCTL_MODE_DIRTYFB, &dirty);
	case 1:
		return kms_set_dpms(card, dpms, DRM_MODE_DPMS_OFF) ?:
		       kms_set_dpms(card, dpms, DRM_MODE_DPMS_ON);
	case 2:
		return ioctl(card->fd, DRM_IOCTL_DROP_MASTER, 0) ?:
		       ioctl(card->fd, DRM_IOCTL_SET_MASTER, 0);
	case 3:
		return kms_queue_flip(card, fb) ?: kms_await_flip(card);
	case 4:
		return kms_await_vblank(card, rand() % 3);
	case 5:
		/* Left pending, for DPMS, an unbind or the close to find. */
		return kms_queue_vblank(card, 100);
	default:
		/* Left pending, which ends the show at the next flip or the close. */
		return kms_queue_flip(card, fb);
	}
}

/* To have shown one picture is success. */
static bool animate(struct kms_card *card, const struct kms_buffer *buffer)
{
	if (kms_set_crtc(card, buffer->fb.fb_id))
		return false;

	do
		memcpy(buffer->pixels, some_noise(), rand() % FRAME_SIZE);
	while (!disturb(card, buffer->fb.fb_id) && rand() % 4);

	return true;
}

/* The mapping outlives its file. */
static bool draw_by_kms(void)
{
	struct kms_buffer buffer = { .pixels = MAP_FAILED };
	struct kms_card card;
	bool done = !kms_open(&card);

	buffer.fb = kms_usual_fb(&card);
	/* The mode lies in the last corner, where a read too far leaves the buffer. */
	card.x = rand() % 2 * (rand() % MAX_EXCESS);
	card.y = rand() % 2 * (rand() % MAX_EXCESS);
	buffer.fb.width += card.x;
	buffer.fb.height += card.y;
	buffer.fb.pitches[0] = 4 * buffer.fb.width;
	done = done && !kms_allocate(card.fd, &buffer, buffer.fb.height * buffer.fb.pitches[0]) &&
	       !ioctl(card.fd, DRM_IOCTL_MODE_ADDFB2, &buffer.fb) && animate(&card, &buffer);
	if (done && rand() % 2)
		kms_close_fb(&card, buffer.fb.fb_id);
	/* A killed client closes its files with a signal pending too. */
	send_signals(true);
	close(card.fd);
	send_signals(false);
	if (buffer.pixels != MAP_FAILED)
		munmap(buffer.pixels, buffer.dumb.size);

	return done;
}

static bool rebind(void)
{
	bool unbound;

	usleep(rand() % 3000000);
	send_signals(true);
	unbound = say(DRIVER "unbind", "t6963c");
	send_signals(false);

	return unbound && say(DRIVER "bind", "t6963c");
}

static bool reload(void)
{
	bool removed;

	send_signals(true);
	removed = !syscall(SYS_delete_module, "t6963c_drm", O_NONBLOCK);
	send_signals(false);
	if (!removed || system("modprobe t6963c-drm"))
		return false;

	usleep(rand() % 3000000);

	return true;
}

static const struct worker {
	const char *name;
	bool (*with_device)(int fb);
	bool (*by_path)(void);
} workers[] = {
	{ "mmap", draw_mapped, NULL },
	{ "write", draw_written, NULL },
	{ "depth", change_depth, NULL },
	{ "flip", flip, NULL },
	{ "blank", blank, NULL },
	{ "text", NULL, change_text },
	{ "settings", NULL, change_settings },
	{ "status", NULL, read_status },
	{ "console", NULL, print },
	{ "kms", NULL, draw_by_kms },
	{ "rebind", NULL, rebind },
	{ "reload", NULL, reload },
	{ 0 }
};

static void work(const struct worker *worker, time_t end)
{
	int fb, successes = 0;

	srand(worker - workers);
	while (time(NULL) < end) {
		if (worker->by_path) {
			successes += worker->by_path();
		} else {
			fb = open("/dev/fb0", O_RDWR);
			successes += worker->with_device(fb);
			close(fb);
		}
		usleep(rand() % 100000);
	}

	printf("%s %d\n", worker->name, successes);
	exit(0);
}

int main(int argc, char **argv)
{
	const struct worker *worker;
	int status, failed = 0;
	size_t i;

	if (argc != 2)
		errx(2, "usage: stress SECONDS");

	for (i = 0; i < sizeof(noise); i++)
		noise[i] = rand();

	for (worker = workers; worker->name; worker++)
		if (!check(fork(), "fork"))
			work(worker, time(NULL) + atoi(argv[1]));

	while (wait(&status) > 0)
		failed |= status;

	return !!failed;
}
