// SPDX-License-Identifier: GPL-2.0-only
/* What every part of the tool needs. Errors end the program. */

#include <sys/mman.h>

#include "util.h"

/* Prints @why, unless that is NULL. */
void warn_if(const char *why)
{
	if (why)
		warnx("%s", why);
}

void *zalloc(size_t size)
{
	void *memory = calloc(1, size ?: 1);

	if (!memory)
		fail("out of memory");

	return memory;
}

/* Child processes share this memory. It cannot be freed. */
void *zalloc_shared(size_t size)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (memory == MAP_FAILED)
		fail("out of memory");

	return memory;
}

void block_signals(sigset_t *before)
{
	sigset_t all;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, before);
}

/* Takes decimal or hexadecimal. A leading zero does not mean octal. */
bool try_parse_number(const char *text, unsigned int highest, unsigned int *number)
{
	unsigned long long value;
	char *end;

	value = strtoull(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	*number = value;

	return isdigit((u8)*text) && !*end && value <= highest;
}

unsigned int parse_number(const char *what, const char *text, unsigned int highest)
{
	unsigned int number;

	if (!try_parse_number(text, highest, &number))
		misuse("%s is '%s', must be a number from 0 to %u", what, text, highest);

	return number;
}

/* Returns the index of @name, or -1. */
int find_name(const char * const *names, unsigned int count, const char *name)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		if (!strcmp(names[i], name))
			return i;

	return -1;
}

bool is_all_zero(const u8 *bytes, size_t size)
{
	while (size && !bytes[size - 1])
		size--;

	return !size;
}

/* @box may have no size yet. */
void check_box(const struct box *box, unsigned int width, unsigned int height, const char *unit)
{
	if (box->x >= width)
		misuse("the column is '%u', must be a number from 0 to %u", box->x, width - 1);
	if (box->y >= height)
		misuse("the row is '%u', must be a number from 0 to %u", box->y, height - 1);
	if (box->x + box->width > width || box->y + box->height > height)
		misuse("a box of %ux%u at %u,%u does not fit in the panel's %ux%u %s",
		       box->width, box->height, box->x, box->y, width, height, unit);
}

s64 clock_ns(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);

	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

void sleep_until(s64 monotonic_ns)
{
	const struct timespec due = { monotonic_ns / NS_PER_S, monotonic_ns % NS_PER_S };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
}

/* "-" is standard input or output. */
FILE *open_file(const char *path, const char *mode)
{
	FILE *file;

	if (!strcmp(path, "-"))
		return *mode == 'r' ? stdin : stdout;

	file = fopen(path, mode);
	if (!file)
		err(EXIT_FAILURE, "%s", path);

	return file;
}

void close_file(FILE *file, const char *path)
{
	if (ferror(file) || (file == stdout ? fflush(file) : fclose(file)))
		err(EXIT_FAILURE, "%s", path);
}

/* Returns how many bytes it read, at most @size. */
size_t read_file(const char *path, void *buffer, size_t size)
{
	FILE *file = open_file(path, "r");

	size = fread(buffer, 1, size, file);
	close_file(file, path);

	return size;
}
