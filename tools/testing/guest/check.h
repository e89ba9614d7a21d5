/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CHECK_H
#define CHECK_H

#include <err.h>

static inline long check(long result, const char *what)
{
	if (result < 0)
		err(1, "%s", what);

	return result;
}

#endif
