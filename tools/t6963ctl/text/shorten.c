// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shorten a letter of the 6x12 font to the height of a cell.
 *
 *   row  0-2    accents                 The capitals have the ROM's 5x7 dots already.
 *        3-4    capitals, ascenders     A letter with a descender or an accent gives
 *        5-9    small letters           up the rows that add least to its shape: one
 *       10-11   descenders              for the descender, and up to three above.
 */

#include <wchar.h>

#include "font.h"

#define SMALL_LETTER_ROWS	5
#define SMALL_LETTER_TOP	(TALL_BASELINE - SMALL_LETTER_ROWS)

/* What dropping a row costs. Each dot in which it differs from a row beside it adds 1. */
enum {
	COST_BLANK,		/* above or below all dots */
	COST_TALL_STROKE,	/* of a part that stays as tall as a small letter */
	COST_GAP = 3,		/* between an accent and its letter */
	COST_STROKE,
	COST_TOO_HIGH = COST_STROKE + 3,
};

static unsigned int dots_apart(u8 one, u8 other)
{
	return __builtin_popcount(one ^ other);
}

static bool is_blank(const u8 *tall, unsigned int first, unsigned int end)
{
	while (first < end && !tall[first])
		first++;

	return first == end;
}

static unsigned int cost_of_row(const u8 *tall, unsigned int y)
{
	unsigned int top = y, end = y, apart = COST_TOO_HIGH;

	if (is_blank(tall, 0, y + 1) || is_blank(tall, y, TALL_HEIGHT))
		return COST_BLANK;
	if (!tall[y])
		return COST_GAP;

	while (top && tall[top - 1])
		top--;
	while (end < TALL_HEIGHT && tall[end])
		end++;

	/* The first and last rows of a part close its shape, so they stay. */
	if (y > top && y + 1 < end)
		apart = min(dots_apart(tall[y], tall[y - 1]), dots_apart(tall[y], tall[y + 1]));

	return apart + (end - top > SMALL_LETTER_ROWS ? COST_TALL_STROKE : COST_STROKE);
}

/* Returns the first of the cheapest rows in a range, or -1 if each costs too much. */
static int cheapest_row(const u8 *tall, unsigned int first, unsigned int end)
{
	unsigned int y, cost, least = COST_TOO_HIGH;
	int found = -1;

	for (y = first; y < end; y++) {
		cost = cost_of_row(tall, y);
		if (cost < least) {
			least = cost;
			found = y;
		}
	}

	return found;
}

static unsigned int top_row(const u8 *tall)
{
	unsigned int y = 0;

	while (y < TALL_BASELINE && !tall[y])
		y++;

	return y;
}

/* Gives one row to the accents that would otherwise spoil their letter. */
void shorten_accent(struct tall_letter *letter, u32 character)
{
	unsigned int y = top_row(letter->rows);
	u8 *tall = letter->rows;

	/* A tilde that touches its letter is a blot, so it becomes a bar. */
	if (wcschr(L"ÃÑÕĨŨãñõĩũ", character)) {
		tall[y + 1] |= tall[y];
		tall[y] = 0;
	}

	/* If the letter gave way to a cedilla or an ogonek, ç would look like ş. */
	if (wcschr(L"ÇĄĘĢĮĶĻŅŖŞŢŲȘȚçąęįķļņŗşţųșț", character) &&
	    tall[TALL_BASELINE])
		tall[TALL_BASELINE + 1] = 0;
}

/*
 * Fills @rows, with @baseline of them above the letter's baseline. Returns false if
 * the letter would lose its shape.
 */
bool shorten_letter(struct tall_letter letter, unsigned int baseline, u8 rows[T6963C_FONT_HEIGHT])
{
	const unsigned int top = TALL_BASELINE - baseline;
	u8 *tall = letter.rows;
	int y;

	while (!is_blank(tall, top + T6963C_FONT_HEIGHT, TALL_HEIGHT)) {
		y = tall[TALL_BASELINE] ? cheapest_row(tall, SMALL_LETTER_TOP, TALL_HEIGHT - 1) :
					  TALL_BASELINE;
		if (y < 0)
			return false;
		memmove(tall + y, tall + y + 1, TALL_HEIGHT - 1 - y);
		tall[TALL_HEIGHT - 1] = 0;
	}

	while (top_row(tall) < top) {
		y = cheapest_row(tall, top_row(tall), TALL_BASELINE);
		if (y < 0)
			return false;
		memmove(tall + 1, tall, y);
		tall[0] = 0;
	}
	memcpy(rows, tall + top, T6963C_FONT_HEIGHT);

	return true;
}
