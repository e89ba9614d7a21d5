// SPDX-License-Identifier: GPL-2.0-only
/* All that the text layer needs to know about Unicode, from libunistring and FriBidi. */

#include <fribidi.h>
#include <unictype.h>
#include <uninorm.h>
#include <unistr.h>

#include "unicode.h"
#include "util.h"

/* What libunistring returns for a character that needs more input */
#define INCOMPLETE		(-2)

#define ENCLOSING_KEYCAP	0x20e3
#define FIRST_SKIN_TONE		0x1f3fb
#define LAST_SKIN_TONE		0x1f3ff

_Static_assert(UNICODE_MAX_PARTS >= UC_DECOMPOSITION_MAX_LENGTH, "a decomposition must fit");

/*
 * Decodes the first character of UTF-8, UTF-16 or UTF-32, given 1 to UNICODE_MAX_UNITS
 * code units. Returns how many units the character takes, or 0 if it is unfinished.
 */
unsigned int unicode_decode(const u32 *units, unsigned int count, unsigned int unit_bytes,
			    u32 *character)
{
	u16 halves[UNICODE_MAX_UNITS] = { 0 };
	u8 bytes[UNICODE_MAX_UNITS] = { 0 };
	unsigned int i;
	int taken;

	for (i = 0; i < count; i++) {
		bytes[i] = units[i];
		halves[i] = units[i];
	}

	switch (unit_bytes) {
	case 1:
		if (u8_mbtoucr(character, bytes, count) == INCOMPLETE)
			return 0;
		return u8_mbtouc(character, bytes, count);
	case 2:
		taken = u16_mbtoucr(character, halves, count);
		return taken == INCOMPLETE ? 0 : max(taken, 1);
	default:
		return u32_mbtouc(character, units, 1);
	}
}

static bool is_no_break(u32 character)
{
	u32 parts[UNICODE_MAX_PARTS];
	int kind;

	return uc_decomposition(character, &kind, parts) > 0 && kind == UC_DECOMP_NOBREAK;
}

/* These only decorate the emoji or digit before them. */
static bool is_emoji_modifier(u32 character)
{
	return character == ENCLOSING_KEYCAP ||
	       (character >= FIRST_SKIN_TONE && character <= LAST_SKIN_TONE);
}

enum unicode_kind unicode_kind(u32 character)
{
	if (uc_is_property_default_ignorable_code_point(character) || is_emoji_modifier(character))
		return UNICODE_IGNORABLE;
	if (uc_is_general_category(character, UC_NON_SPACING_MARK))
		return UNICODE_ACCENT;
	if (uc_is_general_category(character, UC_SPACE_SEPARATOR))
		return is_no_break(character) ? UNICODE_NO_BREAK_SPACE : UNICODE_SPACE;

	return UNICODE_OTHER;
}

/* Returns omega for the ohm sign, and so on; most characters stay as they are. */
u32 unicode_canonical(u32 character)
{
	u32 parts[UNICODE_MAX_PARTS];

	return uc_canonical_decomposition(character, parts) == 1 ? parts[0] : character;
}

/* Returns the letter with the accent, or 0 if Unicode has none. */
u32 unicode_compose(u32 letter, u32 accent)
{
	return uc_composition(letter, accent);
}

/* ℃ is °C, and ㎏ is kg. Returns the number of parts, or 0 for any other kind of character. */
unsigned int unicode_spell_out(u32 character, u32 parts[UNICODE_MAX_PARTS])
{
	int kind, count = uc_decomposition(character, &kind, parts);

	if (count < 2 || (kind != UC_DECOMP_COMPAT && kind != UC_DECOMP_SQUARE) || parts[0] == ' ')
		return 0;

	return count;
}

/* Removes an accent or a style, or else returns '?': ½ is not 1, nor is ≠ an equals sign. */
u32 unicode_plainer(u32 character)
{
	u32 parts[UNICODE_MAX_PARTS];
	int kind, count = uc_decomposition(character, &kind, parts);

	if (count == 1 && kind != UC_DECOMP_SUPER && kind != UC_DECOMP_SUB)
		return parts[0];
	if (count > 1 && kind == UC_DECOMP_CANONICAL && uc_is_alpha(character))
		return parts[0];

	return '?';
}

/*
 * Copies @row to @visual from left to right, and gives each character's index in @row
 * in @origins. The line's @first_row sets the base direction.
 */
void unicode_reorder(struct unicode_string first_row, struct unicode_string row, u32 *visual,
		     int *origins)
{
	FriBidiParType direction = FRIBIDI_PAR_ON;
	unsigned int i;

	fribidi_log2vis(first_row.characters, first_row.length, &direction, NULL, NULL, NULL, NULL);
	if (!fribidi_log2vis(row.characters, row.length, &direction, visual, NULL, origins, NULL))
		fail("out of memory");

	/* Two letters that join into a ligature leave a filler. */
	for (i = 0; i < row.length; i++)
		if (visual[i] == FRIBIDI_CHAR_FILL)
			visual[i] = ' ';
}
