/* SPDX-License-Identifier: GPL-2.0-only */
/* A group of up to eight GPIO lines, over either major version of libgpiod. */
#ifndef CTL_LINES_H
#define CTL_LINES_H

#include "chip/portable.h"

#define LINES_MAX	8
/* Levels have the first line in bit 0. This value makes the lines inputs instead. */
#define LINES_INPUT	(-1)

/* The GPIO's own resistor. On a Raspberry Pi it stays set after the line is released. */
enum lines_bias {
	LINES_NO_PULL,
	LINES_PULL_UP,
	LINES_PULL_DOWN,
};

struct lines;

/* lines-v1.c or lines-v2.c. These fail with errno set, by NULL or -1. */
struct lines *lines_try_request(const char *chip, const int *gpios, int count, int levels);
int lines_try_direct(struct lines *lines, int levels);
int lines_try_bias(struct lines *lines, enum lines_bias bias, int levels);
int lines_try_set(struct lines *lines, int levels);
int lines_try_get(struct lines *lines);
void lines_release(struct lines *lines);
char *lines_chip_label(const char *chip);
char *lines_holder(const char *chip, int gpio);

/* lines.c */
void lines_find_chip(char *path, size_t size, const char *name);
struct lines *lines_request(const char *chip, const int *gpios, int count, int levels);

#endif
