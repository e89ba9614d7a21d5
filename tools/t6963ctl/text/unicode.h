/* SPDX-License-Identifier: GPL-2.0-only */
/* All that the text layer needs to know about Unicode. */
#ifndef CTL_UNICODE_H
#define CTL_UNICODE_H

#include "chip/portable.h"

/* Stands for bytes that are no character. */
#define REPLACEMENT_CHARACTER	0xfffd
/* The most code units of one character, as in UTF-8 */
#define UNICODE_MAX_UNITS	4
/* The most characters that one decomposes into */
#define UNICODE_MAX_PARTS	32

enum unicode_kind {
	UNICODE_OTHER,
	UNICODE_IGNORABLE,
	UNICODE_ACCENT,
	UNICODE_SPACE,
	UNICODE_NO_BREAK_SPACE,
};

struct unicode_string {
	const u32 *characters;
	unsigned int length;
};

/* unicode.c */
unsigned int unicode_decode(const u32 *units, unsigned int count, unsigned int unit_bytes,
			    u32 *character);
enum unicode_kind unicode_kind(u32 character);
u32 unicode_canonical(u32 character);
u32 unicode_compose(u32 letter, u32 accent);
unsigned int unicode_spell_out(u32 character, u32 parts[UNICODE_MAX_PARTS]);
u32 unicode_plainer(u32 character);
void unicode_reorder(struct unicode_string first_row, struct unicode_string row, u32 *visual,
		     int *origins);

/* emoji.c */
u32 emoji_nearest(u32 character);

#endif
