// SPDX-License-Identifier: GPL-2.0-only
/*
 * The small build has no Unicode tables. It only decodes characters, so that those
 * of the chip's ROM show, and any other is reported once and by its number.
 */

#include "text/unicode.h"

#define FIRST_SURROGATE	0xd800
#define LAST_SURROGATE	0xdfff
#define BYTE_ORDER_MARK	0xfeff
#define LAST_CHARACTER	0x10ffff

static bool is_character(u32 value)
{
	return value < FIRST_SURROGATE || (value > LAST_SURROGATE && value <= LAST_CHARACTER);
}

/* For a first byte that is not ASCII; see RFC 3629. */
static unsigned int decode_utf8(const u32 *bytes, unsigned int count, u32 *character)
{
	static const u32 lowest[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	unsigned int i, length = bytes[0] < 0xe0 ? 2 : 3 + (bytes[0] >= 0xf0);
	u32 value = bytes[0] & 0x7f >> length;

	if (bytes[0] < 0xc2 || bytes[0] > 0xf4)
		return 1;

	for (i = 1; i < length; i++) {
		if (i == count)
			return 0;
		if (bytes[i] >> 6 != 2)
			return i;
		value = value << 6 | (bytes[i] & 0x3f);
	}
	if (value >= lowest[length] && is_character(value))
		*character = value;

	return length;
}

/* UTF-16's surrogate pairs are not joined, as the ROM has none of their characters. */
unsigned int unicode_decode(const u32 *units, unsigned int count, unsigned int unit_bytes,
			    u32 *character)
{
	*character = REPLACEMENT_CHARACTER;
	if (unit_bytes == 1 && units[0] >= 0x80)
		return decode_utf8(units, count, character);
	if (is_character(units[0]))
		*character = units[0];

	return 1;
}

enum unicode_kind unicode_kind(u32 character)
{
	return character == BYTE_ORDER_MARK ? UNICODE_IGNORABLE : UNICODE_OTHER;
}

u32 unicode_canonical(u32 character)
{
	return character;
}

u32 unicode_compose(u32 letter, u32 accent)
{
	return 0;
}

unsigned int unicode_spell_out(u32 character, u32 parts[UNICODE_MAX_PARTS])
{
	return 0;
}

u32 unicode_plainer(u32 character)
{
	return '?';
}

void unicode_reorder(struct unicode_string first_row, struct unicode_string row, u32 *visual,
		     int *origins)
{
	unsigned int i;

	for (i = 0; i < row.length; i++) {
		visual[i] = row.characters[i];
		origins[i] = i;
	}
}
