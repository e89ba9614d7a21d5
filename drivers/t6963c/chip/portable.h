/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files that also build in user space need from their surroundings. */
#ifndef T6963C_PORTABLE_H
#define T6963C_PORTABLE_H

#ifdef __KERNEL__

#include <linux/bitops.h>
#include <linux/ctype.h>
#include <linux/delay.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/sched.h>
#include <linux/sched/stat.h>
#include <linux/string.h>
#include <linux/types.h>

/*
 * cond_resched() is not enough. Before Linux 6.6, the scheduler lets a task that
 * has just woken, as the update worker has, keep others waiting for over 10 ms.
 */
static inline void t6963c_yield(void)
{
	if (!single_task_running())
		usleep_range(50, 100);
}

#else

#include <ctype.h>
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define u8			uint8_t
#define u16			uint16_t
#define u32			uint32_t
#define u64			uint64_t
#define s16			int16_t
#define s32			int32_t
#define s64			int64_t

#define U8_MAX			UINT8_MAX
#define U32_MAX			UINT32_MAX

#define BITS_PER_LONG		(8 * (int)sizeof(long))

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(__typeof__(*(array))))
#define BIT(n)			(1UL << (n))
#define DIV_ROUND_UP(n, d)	(((n) - 1) / (d) + 1)
#define __ffs(word)		__builtin_ctzl(word)

#define min(a, b)		({ __auto_type _a = (a); __auto_type _b = (b); _a < _b ? _a : _b; })
#define max(a, b)		({ __auto_type _c = (a); __auto_type _d = (b); _c > _d ? _c : _d; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(value, lo, hi)	min(max(value, lo), hi)
#define clamp_t(type, value, lo, hi) min_t(type, max_t(type, value, lo), hi)
#define cond_resched()		do { } while (0)
#define t6963c_yield()	do { } while (0)
#define cpu_relax()		do { } while (0)
#define data_race(expression)	(expression) /* only the kernel checks for races */
#define swap(a, b) \
	do { __auto_type _p = &(a); __auto_type _q = &(b); __auto_type _t = *_p; \
	     *_p = *_q; *_q = _t; } while (0)

#endif

/* Loads from an unaligned address, in user space too. */
static inline u64 t6963c_load64(const void *bytes)
{
	u64 word;

	__builtin_memcpy(&word, bytes, sizeof(word));

	return word;
}

#endif
