// SPDX-License-Identifier: GPL-2.0-only
/* Decode bytes to characters as they arrive, and separate out a terminal's escape sequences. */

#include "decode.h"

#define ESC		0x1b
/* More than any panel's rows or columns */
#define MAX_NUMBER	999U

struct encoding {
	const char *mark;
	unsigned int unit;
	bool big_endian;
};

/* UTF-32's little-endian mark begins with UTF-16's, so it goes first. */
static const struct encoding marked[] = {
	{ "\xff\xfe\0\0", 4, false }, { "\0\0\xfe\xff", 4, true },
	{ "\xff\xfe", 2, false }, { "\xfe\xff", 2, true },
};

static const struct encoding utf8 = { .unit = 1 };

/* Returns NULL while the bytes may yet become a byte-order mark. */
static const struct encoding *detect(const struct decoder *decoder, bool ended)
{
	const struct encoding *encoding;

	for (encoding = marked; encoding < marked + ARRAY_SIZE(marked); encoding++) {
		if (memcmp(decoder->pending, encoding->mark, min(decoder->count, encoding->unit)))
			continue;
		if (decoder->count >= encoding->unit)
			return encoding;
		if (!ended)
			return NULL;
	}

	return &utf8;
}

static u32 unit_at(const struct decoder *decoder, unsigned int index)
{
	unsigned int i, size = decoder->encoding->unit;
	const u8 *bytes = decoder->pending + index * size;
	u32 unit = 0;

	for (i = 0; i < size; i++)
		unit = unit << 8 | bytes[decoder->encoding->big_endian ? i : size - 1 - i];

	return unit;
}

/* Returns how many units the first character takes, or 0 if it is unfinished. */
static unsigned int first_character(const struct decoder *decoder, u32 *character)
{
	unsigned int i, count = decoder->count / decoder->encoding->unit;
	u32 units[UNICODE_MAX_UNITS];

	for (i = 0; i < count; i++)
		units[i] = unit_at(decoder, i);

	return count ? unicode_decode(units, count, decoder->encoding->unit, character) : 0;
}

/* The grammar of ECMA-48, for a character that belongs to the sequence */
static enum escape next_escape(enum escape escape, u32 character)
{
	if (escape == ESCAPE_STRING)
		return character == '\a' ? ESCAPE_NONE : ESCAPE_STRING;
	if (escape == ESCAPE_CONTROL)
		return character < '@' ? ESCAPE_CONTROL : ESCAPE_NONE;
	if (escape == ESCAPE_BEGUN && character == '[')
		return ESCAPE_CONTROL;
	if (escape == ESCAPE_BEGUN && strchr("]PX^_", character))
		return ESCAPE_STRING;

	return character < '0' ? ESCAPE_SHORT : ESCAPE_NONE;
}

/* A sequence that is never finished swallows no more than its line. */
static bool continues_escape(enum escape escape, u32 character)
{
	if (escape == ESCAPE_STRING)
		return character != '\n' && character != '\r';

	return escape != ESCAPE_NONE && character >= ' ' && character <= '~';
}

static void take_control(struct decoder *decoder, char character)
{
	struct control *control = &decoder->control;
	unsigned int *number = &control->numbers[decoder->number];

	if (decoder->number >= ARRAY_SIZE(control->numbers))
		return;

	if (isdigit(character)) {
		*number = min(*number * 10 + character - '0', MAX_NUMBER);
	} else if (character == ';') {
		decoder->number++;
	} else if (character == ':') {
		/* A number with parts, as in ESC [ 38:5:7 m, selects nothing that we obey. */
		*number = MAX_NUMBER;
	} else if (character < '@') {
		decoder->number = ARRAY_SIZE(control->numbers);
	} else {
		control->count = decoder->number + 1;
		control->final = character;
		decoder->obey(decoder->context, control);
	}
}

static void filter(struct decoder *decoder, u32 character)
{
	if (character == ESC) {
		decoder->escape = ESCAPE_BEGUN;
		decoder->control = (struct control){ 0 };
		decoder->number = 0;
	} else if (continues_escape(decoder->escape, character)) {
		if (decoder->escape == ESCAPE_CONTROL)
			take_control(decoder, character);
		/* A reset, which is how some scripts clear the screen */
		if (decoder->escape == ESCAPE_BEGUN && character == 'c') {
			decoder->obey(decoder->context, &(struct control){ { 0 }, 1, 'm' });
			decoder->obey(decoder->context, &(struct control){ { 0 }, 1, 'H' });
			decoder->obey(decoder->context, &(struct control){ { 2 }, 1, 'J' });
		}
		decoder->escape = next_escape(decoder->escape, character);
	} else {
		decoder->escape = ESCAPE_NONE;
		decoder->emit(decoder->context, character);
	}
}

static void drain(struct decoder *decoder, bool ended)
{
	unsigned int units, size;
	u32 character;

	if (!decoder->encoding)
		decoder->encoding = detect(decoder, ended);

	while (decoder->encoding && (units = first_character(decoder, &character))) {
		size = units * decoder->encoding->unit;
		decoder->count -= size;
		memmove(decoder->pending, decoder->pending + size, decoder->count);
		filter(decoder, character);
	}
}

/* Takes UTF-8, or UTF-16 or UTF-32 with a byte-order mark, in pieces of any size. */
void decode(struct decoder *decoder, const u8 *bytes, size_t size)
{
	while (size--) {
		decoder->pending[decoder->count++] = *bytes++;
		drain(decoder, false);
	}
}

void decode_end(struct decoder *decoder)
{
	drain(decoder, true);
	if (decoder->count)
		filter(decoder, REPLACEMENT_CHARACTER);
	decoder->count = 0;
}
