/* SPDX-License-Identifier: GPL-2.0-only */
/* The place and the fonts of the kernel's console. */
#ifndef CTL_CONSOLE_H
#define CTL_CONSOLE_H

#include <linux/kd.h>
#include <linux/vt.h>

#include "chip/portable.h"

/* The most that KD_FONT_OP_GET gives */
#define CONSOLE_FONT_GLYPHS	512
#define CONSOLE_FONT_DOTS	32

/**
 * struct terminal_font - what setfont loads, without pointers so that a file can hold it
 * @width: dots
 * @height: dots
 * @glyph_count: how many glyphs @dots has
 * @map_count: how many pairs @map has
 * @dots: the glyphs
 * @map: the glyph of each Unicode character
 */
struct terminal_font {
	unsigned int width, height;
	unsigned int glyph_count;
	unsigned short map_count;
	u8 dots[CONSOLE_FONT_GLYPHS * CONSOLE_FONT_DOTS * CONSOLE_FONT_DOTS / 8];
	struct unipair map[16 * CONSOLE_FONT_GLYPHS];
};

/* font.c */
struct terminal_font *console_font_get(unsigned int terminal);
void console_font_set(unsigned int terminal, struct terminal_font *font);
void console_font_keep(unsigned int terminal, const struct terminal_font *before);

/* fbcon.c */
void fbcon_place(void);

#endif
