// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs in the guest, between the emulated panel and the host.
 *
 * Standard output gets a struct report whenever the glass or a counter has
 * changed, followed by the text of the counters and a byte for each dot.
 * Each struct stroke on standard input works a key of a keyboard.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/uinput.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define EMULATOR	"/sys/kernel/debug/t6963c-emu/"
#define PERIOD_US	50000
#define BLINK_PERIODS	2
#define MOST_DOTS	(640 * 256)
/* In the chip's Display Mode. Only text and its cursor blink. */
#define TEXT_ON		0x04

struct report {
	uint32_t counters_size;
	uint32_t glass_size;
};

struct stroke {
	uint16_t code;
	uint16_t value;
};

struct file {
	int fd;
	uint32_t size;
	char data[MOST_DOTS + 1];
};

static int open_or_die(const char *path, int flags)
{
	int fd = open(path, flags);

	if (fd < 0)
		err(1, "%s", path);

	return fd;
}

/* Returns true if the file is not what it was. */
static bool reread(struct file *file)
{
	static char now[MOST_DOTS];
	ssize_t size = pread(file->fd, now, sizeof(now), 0);

	if (size < 0)
		err(1, "cannot read the emulator");
	if (size == file->size && !memcmp(now, file->data, size))
		return false;

	memcpy(file->data, now, size);
	file->data[size] = '\0';
	file->size = size;

	return true;
}

static bool may_blink(const char *counters)
{
	static const char name[] = "\ndisplay ";
	const char *line = strstr(counters, name);

	return !line || atoi(line + strlen(name)) & TEXT_ON;
}

static void watch_panel(void)
{
	static struct file counters, glass;
	struct report report;
	unsigned int tick = 0;
	bool changed;

	counters.fd = open_or_die(EMULATOR "counters", O_RDONLY);
	glass.fd = open_or_die(EMULATOR "glass", O_RDONLY);

	for (;; usleep(PERIOD_US)) {
		/* The glass costs far more to read than the counters. */
		changed = reread(&counters);
		if (changed || (may_blink(counters.data) && ++tick % BLINK_PERIODS == 0))
			changed |= reread(&glass);
		if (!changed)
			continue;

		report = (struct report){ counters.size, glass.size };
		fwrite(&report, sizeof(report), 1, stdout);
		fwrite(counters.data, counters.size, 1, stdout);
		fwrite(glass.data, glass.size, 1, stdout);
		if (fflush(stdout))
			err(1, "cannot reach the host");
	}
}

static int create_keyboard(void)
{
	struct uinput_setup setup = { .id.bustype = BUS_VIRTUAL, .name = "Web page" };
	int code, fd = open_or_die("/dev/uinput", O_WRONLY);
	bool failed = ioctl(fd, UI_SET_EVBIT, EV_KEY);

	for (code = KEY_ESC; code <= KEY_DELETE; code++)
		failed |= ioctl(fd, UI_SET_KEYBIT, code);
	if (failed || ioctl(fd, UI_DEV_SETUP, &setup) || ioctl(fd, UI_DEV_CREATE))
		err(1, "cannot create a keyboard");

	return fd;
}

static void press_keys(int keyboard)
{
	struct stroke stroke;

	while (fread(&stroke, sizeof(stroke), 1, stdin)) {
		const struct input_event events[] = {
			{ .type = EV_KEY, .code = stroke.code, .value = stroke.value },
			{ .type = EV_SYN, .code = SYN_REPORT },
		};

		if (write(keyboard, events, sizeof(events)) < 0)
			err(1, "cannot press a key");
	}
}

int main(void)
{
	int keyboard = create_keyboard();

	switch (fork()) {
	case -1:
		err(1, "fork");
	case 0:
		press_keys(keyboard);
		break;
	default:
		watch_panel();
	}

	return 0;
}
