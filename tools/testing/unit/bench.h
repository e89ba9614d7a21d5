/* SPDX-License-Identifier: GPL-2.0-only */
/* A well-behaved host wired to one emulated chip. */
#ifndef BENCH_H
#define BENCH_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "model.h"

#define BENCH_TEST(name) cmocka_unit_test_setup(name, bench_setup)

struct bench {
	struct emu_chip chip;
	u64 now;
};

extern struct bench bench;

int bench_setup(void **state);
void bench_pin(enum emu_pin pin, enum emu_level level, u64 then_wait_ns);
void bench_drive(u8 byte);
void bench_release(void);
void bench_write(enum emu_level cd, u8 byte);
u8 bench_read(enum emu_level cd);

/* These wait for the status first. */
void bench_data(u8 byte);
void bench_command(u8 command);
void bench_set(u8 command, u16 operand);
void bench_poke(u16 address, u8 byte);
u8 bench_fetch(void);

u8 bench_cell(u32 column, u32 y);
void bench_expect(enum emu_violation kind, u64 count);
void bench_expect_clean(void);

#endif /* BENCH_H */
