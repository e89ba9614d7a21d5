// SPDX-License-Identifier: GPL-2.0-only
/* The nearest symbol that fits a cell, for emoji and dingbats that the font lacks. */

#include <wchar.h>

#include "unicode.h"

/* A flag is its country's code, written in these letters. */
#define REGIONAL_INDICATOR_A	0x1f1e6
#define REGIONAL_INDICATOR_Z	0x1f1ff

/* Each string is a symbol that the ROM, the font or symbols.c has, and then what it stands for. */
static const wchar_t * const groups[] = {
	/* Weather */
	L"☀🌞🌣🔆🔅🌅🌄",
	L"⛅🌤🌥",
	L"🌧🌦⛆",
	L"☂☔🌂⛱",
	L"⚡⛈🌩🗲☇☈🔌",
	L"❄🌨❅❆☃⛄⛇🧊",
	L"≡🌫🌁",
	L"≈🌬💨🌊",
	L"@🌀🌪",
	L"💧💦🌢",
	/* The moon's phases, with dots for the dark part */
	L"☾🌙🌜🌘",
	L"☽🌛🌒",
	L"◐🌓🌔",
	L"◑🌗🌖",
	/* Status */
	L"✓✔✅☑🗸🗹👍👌🆗",
	L"✗✘✕✖❌❎☒🗙👎",
	L"⚠🚨",
	L"⊘🚫⛔🛑🔇🔕",
	L"!❗❕",
	L"?❓❔",
	L"+➕✚",
	L"-➖",
	L"★⭐🌟✨✦",
	L"♥❤❣💓💕💖💗💙💚💛💜🖤🧡🤎",
	L"♡🤍",
	L"☺🙂😀😁😃😄😉😊",
	L"☹🙁😞😟😢",
	L"⌂🏠🏡",
	L"◔⌚⏰⏱⏲🕐🕑🕒🕓🕔🕕🕖🕗🕘🕙🕚🕛",
	L"▮🔋",
	L"▯🪫",
	L"\ue0a2🔒🔐",
	/* Shapes; red and black ones are filled, so that red and green differ */
	L"●⚫⬤🔴⏺🌑🌚",
	L"○⚪⭕◯🟢🔵🌕🌝",
	L"◎🟡🟠🟣🟤🔘◉",
	L"■⬛◼◾🟥",
	L"□⬜◻◽☐🟩🟦",
	L"▨🟨🟧🟪🟫",
	L"◆🔶🔷🔸🔹",
	L"▲🔺🔼⏶⏫⏏",
	L"▼🔻🔽⏷⏬",
	/* Arrows */
	L"←⬅👈⟵",
	L"→➡👉⟶➔➜➤",
	L"↑⬆👆☝",
	L"↓⬇👇",
	L"↗⬈📈",
	L"↘⬊📉",
	L"↖⬉",
	L"↙⬋",
	L"⇄🔁🔄🔃",
	/* Players */
	L"♪🎵🔈🔉🔊",
	L"♫🎶",
	L"⏵⏯",
	L"◀⏴",
	L"»⏩⏭",
	L"«⏪⏮",
};

/* Returns @character itself if there is no nearer one. */
u32 emoji_nearest(u32 character)
{
	unsigned int i;

	if (character >= REGIONAL_INDICATOR_A && character <= REGIONAL_INDICATOR_Z)
		return character - REGIONAL_INDICATOR_A + 'A';

	for (i = 0; character && i < ARRAY_SIZE(groups); i++)
		if (wcschr(groups[i], character))
			return groups[i][0];

	return character;
}
