// SPDX-License-Identifier: GPL-2.0-only
/*
 * failnth N FILE TEXT
 *
 * Writes TEXT to FILE while the kernel fails its Nth allocation. Prints "spared"
 * if there were fewer, or else whether the write "failed" or "survived".
 */

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "check.h"

int main(int argc, char **argv)
{
	int file, nth = check(open("/proc/thread-self/fail-nth", O_RDWR), "fail-nth");
	char left[16] = "";
	long written;

	if (argc != 4)
		errx(2, "usage: failnth N FILE TEXT");

	file = check(open(argv[2], O_WRONLY), argv[2]);
	check(write(nth, argv[1], strlen(argv[1])), "fail-nth");
	written = write(file, argv[3], strlen(argv[3]));
	check(pread(nth, left, sizeof(left) - 1, 0), "fail-nth");
	check(write(nth, "0", 1), "fail-nth");

	if (left[0] != '0')
		puts("spared");
	else
		puts(written < 0 ? "failed" : "survived");

	return 0;
}
