/* SPDX-License-Identifier: GPL-2.0-only */
/* What every part of the tool needs. Errors end the program. */
#ifndef CTL_UTIL_H
#define CTL_UTIL_H

#include <err.h>
#include <signal.h>
#include <time.h>

#include "chip/portable.h"

#define EXIT_USAGE	2

#define fail(...)	errx(EXIT_FAILURE, __VA_ARGS__)
#define misuse(...)	errx(EXIT_USAGE, __VA_ARGS__)
#define NS_PER_MS	1000000LL
#define NS_PER_S	1000000000LL

/* A rectangle of dots or of cells */
struct box {
	unsigned int x, y;
	unsigned int width, height;
};

/* Without @wiring, the driver's device called @device, or its only one */
struct options {
	const char *device;
	const struct wiring *wiring;
	/* Otherwise any @wiring is only the default, on the chip that was named. */
	bool pins_given;
};

static inline const char *on_off(bool on)
{
	return on ? "on" : "off";
}

void warn_if(const char *why);
void *zalloc(size_t size);
void *zalloc_shared(size_t size);
void block_signals(sigset_t *before);
bool try_parse_number(const char *text, unsigned int highest, unsigned int *number);
unsigned int parse_number(const char *what, const char *text, unsigned int highest);
int find_name(const char * const *names, unsigned int count, const char *name);
bool is_all_zero(const u8 *bytes, size_t size);
void check_box(const struct box *box, unsigned int width, unsigned int height, const char *unit);
s64 clock_ns(clockid_t clock);
void sleep_until(s64 monotonic_ns);
FILE *open_file(const char *path, const char *mode);
void close_file(FILE *file, const char *path);
size_t read_file(const char *path, void *buffer, size_t size);

#endif
