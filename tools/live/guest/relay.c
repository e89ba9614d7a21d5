// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs in the guest, between the emulated panel and the host.
 *
 * Standard output gets a struct report whenever a dot, a counter or the console
 * setting has changed, followed by the counters as text and a byte for each dot.
 * Each struct keystroke on standard input presses or releases a key. The one
 * argument is the driver's "console" file in sysfs.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/uinput.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define EMULATOR	"/sys/kernel/debug/t6963c-emu/"
#define MODULE		"/sys/module/t6963c_fb"
#define PERIOD_US	50000
#define BLINK_PERIODS	2
#define MAX_DOTS	(640 * 256)
/* In the chip's Display Mode. Only text and its cursor blink. */
#define TEXT_ON		0x04

enum console_state { CONSOLE_OFF, CONSOLE_ON, DRIVER_UNBOUND, DRIVER_UNLOADED };

struct report {
	uint32_t counters_size;
	uint32_t dots_size;
	uint32_t console;
};

struct keystroke {
	uint16_t code;
	uint16_t value;
};

struct file {
	int fd;
	uint32_t size;
	char data[MAX_DOTS + 1];
};

static int open_or_die(const char *path, int flags)
{
	int fd = open(path, flags);

	if (fd < 0)
		err(1, "%s", path);

	return fd;
}

/* Returns true if the file has changed. */
static bool reread(struct file *file)
{
	static char now[MAX_DOTS];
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

static enum console_state read_console_state(const char *path)
{
	int fd = open(path, O_RDONLY);
	char setting[8] = "";
	bool on;

	if (fd < 0)
		return access(MODULE, F_OK) ? DRIVER_UNLOADED : DRIVER_UNBOUND;

	on = read(fd, setting, sizeof(setting) - 1) > 0 && strcmp(setting, "off\n");
	close(fd);

	return on ? CONSOLE_ON : CONSOLE_OFF;
}

/* Keeps keys from a shell that nobody can see. /dev/input still gets them. */
static void set_console_keyboard(bool on)
{
	int fd = open_or_die("/dev/tty1", O_RDONLY | O_NOCTTY);

	if (ioctl(fd, KDSKBMODE, on ? K_UNICODE : K_OFF))
		err(1, "cannot switch the console's keyboard");
	close(fd);
}

static void watch_panel(const char *console_path)
{
	static struct file counters, dots;
	enum console_state console = CONSOLE_ON;
	struct report report;
	unsigned int tick = 0;
	bool changed;

	counters.fd = open_or_die(EMULATOR "counters", O_RDONLY);
	dots.fd = open_or_die(EMULATOR "glass", O_RDONLY);

	for (;; usleep(PERIOD_US)) {
		/* The dots cost far more to read than the counters. */
		changed = reread(&counters);
		if (changed || (may_blink(counters.data) && ++tick % BLINK_PERIODS == 0))
			changed |= reread(&dots);
		if (console != read_console_state(console_path)) {
			console = read_console_state(console_path);
			set_console_keyboard(console == CONSOLE_ON);
			changed = true;
		}
		if (!changed)
			continue;

		report = (struct report){ counters.size, dots.size, console };
		fwrite(&report, sizeof(report), 1, stdout);
		fwrite(counters.data, counters.size, 1, stdout);
		fwrite(dots.data, dots.size, 1, stdout);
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
	struct keystroke stroke;

	while (fread(&stroke, sizeof(stroke), 1, stdin)) {
		const struct input_event events[] = {
			{ .type = EV_KEY, .code = stroke.code, .value = stroke.value },
			{ .type = EV_SYN, .code = SYN_REPORT },
		};

		if (write(keyboard, events, sizeof(events)) < 0)
			err(1, "cannot press a key");
	}
}

int main(int argc, char **argv)
{
	int keyboard;

	if (argc != 2)
		errx(1, "usage: relay CONSOLE_FILE");

	keyboard = create_keyboard();
	switch (fork()) {
	case -1:
		err(1, "fork");
	case 0:
		press_keys(keyboard);
		break;
	default:
		watch_panel(argv[1]);
	}

	return 0;
}
