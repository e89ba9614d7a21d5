/* SPDX-License-Identifier: GPL-2.0-only */
/* Decode bytes to characters as they arrive, and separate out a terminal's escape sequences. */
#ifndef CTL_DECODE_H
#define CTL_DECODE_H

#include "unicode.h"

enum escape {
	ESCAPE_NONE,
	ESCAPE_BEGUN,
	ESCAPE_SHORT,
	ESCAPE_CONTROL,
	ESCAPE_STRING,
};

/* As many as the Linux console takes */
#define CONTROL_NUMBERS	16

/* ESC [ 3 ; 5 H has the numbers 3 and 5, and the final H. One that is left out is 0. */
struct control {
	unsigned int numbers[CONTROL_NUMBERS];
	unsigned int count;
	char final;
};

/**
 * struct decoder - the state between two pieces of input, zero at first
 * @emit: gets each character
 * @obey: gets each control sequence; other escape sequences are dropped
 * @context: for both
 * @encoding: NULL until the first bytes have settled it
 * @pending: the bytes of an unfinished character
 * @count: how many they are
 * @escape: the kind of escape sequence that is under way
 * @control: what has come of a control sequence
 * @number: which of its numbers is being read, or more if it is not of that form
 */
struct decoder {
	void (*emit)(void *context, u32 character);
	void (*obey)(void *context, const struct control *control);
	void *context;
	const struct encoding *encoding;
	u8 pending[UNICODE_MAX_UNITS];
	unsigned int count;
	enum escape escape;
	struct control control;
	unsigned int number;
};

void decode(struct decoder *decoder, const u8 *bytes, size_t size);
void decode_end(struct decoder *decoder);

#endif
