// SPDX-License-Identifier: GPL-2.0-only
/* The characters in the chip's ROM, and plainer ones for those that it lacks. */

#include <wchar.h>

#include "layer.h"
#include "unicode.h"

#define ROM_BLANK	0x5f
#define FIRST_ACCENTED	0x60

static const wchar_t accented[] =
	L"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ";

/* Characters that have no decomposition in Unicode, and the substitute for each */
static const struct {
	const wchar_t *fancy;
	const char *plain;
} lookalikes[] = {
	{ L"‘’‚′“”„″", "''''\"\"\"\"" },
	{ L"‐–—−×÷·•°µ", "----x/.*ou" },
	{ L"ßıøØłŁđĐœŒ", "sioOlLdDoO" },
	{ L"←→↑↓«»", "<>^v<>" },
	{ L"✓✗⚠★☆", "vx!**" },
	{ L"─━═│┃║█", "---|||#" },
	{ L"┌┐└┘├┤┬┴┼╔╗╚╝╭╮╯╰", "+++++++++++++++++" },
};

/* Returns -1 if @character is not in @list. */
static int position_in(const wchar_t *list, u32 character)
{
	const wchar_t *found = character ? wcschr(list, character) : NULL;

	return found ? found - list : -1;
}

/* Returns -1 if the ROM lacks @character. */
int rom_code(u32 character)
{
	int position;

	if (character >= ' ' && character <= '~')
		return character - ' ';

	position = position_in(accented, character);

	return position < 0 ? -1 : FIRST_ACCENTED + position;
}

/* @code is below T6963C_ROM_GLYPHS. */
u32 rom_character(u8 code)
{
	if (code >= FIRST_ACCENTED)
		return accented[code - FIRST_ACCENTED];

	return code == ROM_BLANK ? ' ' : code + ' ';
}

/* One step: repeating it ends at a character of the ROM. */
u32 plainer_character(u32 character)
{
	unsigned int i;
	int position;

	for (i = 0; i < ARRAY_SIZE(lookalikes); i++) {
		position = position_in(lookalikes[i].fancy, character);
		if (position >= 0)
			return lookalikes[i].plain[position];
	}

	return unicode_plainer(character);
}
