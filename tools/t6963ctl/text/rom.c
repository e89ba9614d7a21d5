// SPDX-License-Identifier: GPL-2.0-only
/* The characters in the chip's ROM, and plainer ones for those that it lacks. */

#include <unictype.h>
#include <uninorm.h>
#include <unistr.h>

#include "rom.h"

#define FIRST_ACCENTED	0x60

static const char accented[] = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ";

/* What Unicode does not take apart */
static const struct {
	const char *fancy;
	const char *plain;
} lookalikes[] = {
	{ "‘’‚′“”„″", "''''\"\"\"\"" },
	{ "‐–—−×÷·•°µ", "----x/.*ou" },
	{ "ßıøØłŁđĐœŒ", "sioOlLdDoO" },
	{ "←→↑↓«»", "<>^v<>" },
	{ "✓✔✗✘⚠★☆", "vvxx!**" },
	{ "─━═│┃║█", "---|||#" },
	{ "┌┐└┘├┤┬┴┼╔╗╚╝╭╮╯╰", "+++++++++++++++++" },
};

/* Counts characters, not bytes. Returns -1 if @character is not in @list. */
static int position_in(const char *list, u32 character)
{
	const u8 *start = (const u8 *)list;
	const u8 *found = character ? u8_strchr(start, character) : NULL;

	return found ? (int)u8_mbsnlen(start, found - start) : -1;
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

/* One step: repeating it ends at a character of the ROM. */
u32 plainer_character(u32 character)
{
	ucs4_t parts[UC_DECOMPOSITION_MAX_LENGTH];
	int position, kind, count;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lookalikes); i++) {
		position = position_in(lookalikes[i].fancy, character);
		if (position >= 0)
			return lookalikes[i].plain[position];
	}

	/* A letter may lose its accent or its style, but ½ is not 1, nor ≠ an equals sign. */
	count = uc_decomposition(character, &kind, parts);
	if (count == 1 && kind != UC_DECOMP_SUPER && kind != UC_DECOMP_SUB)
		return parts[0];
	if (count > 1 && kind == UC_DECOMP_CANONICAL && uc_is_alpha(character))
		return parts[0];

	return '?';
}
