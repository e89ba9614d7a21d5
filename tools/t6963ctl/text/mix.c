// SPDX-License-Identifier: GPL-2.0-only
/* Mix the text layer into a picture, as the chip does. */

#include "layer.h"

static u8 with_attribute(u8 dots, u8 attribute)
{
	switch (attribute & ~T6963C_ATTRIBUTE_BLINK) {
	case T6963C_ATTRIBUTE_INHIBIT:
		return 0;
	case T6963C_ATTRIBUTE_SOLID:
		return UINT8_MAX;
	case T6963C_ATTRIBUTE_REVERSE:
		return ~dots;
	default:
		return dots;
	}
}

/* One line of dots of one cell */
static u8 mix_byte(const struct t6963c_layout *layout, const struct t6963c_text *text,
		   unsigned int cell, unsigned int line, u8 graphic)
{
	const struct t6963c_cursor *cursor = &text->cursor;
	u8 code = text->cells[cell];
	u8 dots = rom_draws(text, code) ? 0 : text->glyphs[code * T6963C_FONT_HEIGHT + line];

	if (text->mode == T6963C_TEXT_ATTRIBUTE)
		dots = with_attribute(dots, text->attributes[cell]);
	if (cell == cursor->row * layout->stride + cursor->column &&
	    line + cursor->lines >= T6963C_FONT_HEIGHT)
		dots = UINT8_MAX;

	switch (text->mode) {
	case T6963C_TEXT_OR:
		return dots | graphic;
	case T6963C_TEXT_XOR:
		return dots ^ graphic;
	case T6963C_TEXT_AND:
		return dots & graphic;
	default:
		return dots;
	}
}

/*
 * @picture has the form of display RAM. What blinks is shown. Returns how many
 * characters were left blank, because only the chip knows its ROM.
 */
unsigned int text_mix(const struct t6963c_layout *layout, const struct t6963c_text *text,
		      u8 *picture)
{
	unsigned int i, y, row, unknown = 0;

	if (text->mode == T6963C_TEXT_OFF)
		return 0;

	for (i = 0; i < t6963c_picture_size(layout); i++) {
		y = i % layout->bank_size / layout->stride;
		row = i / layout->bank_size * layout->text_rows + y / T6963C_FONT_HEIGHT;
		picture[i] = mix_byte(layout, text, row * layout->stride + i % layout->stride,
				      y % T6963C_FONT_HEIGHT, picture[i]);
	}

	for (i = 0; i < t6963c_text_size(layout); i++)
		unknown += text->cells[i] != ROM_SPACE && rom_draws(text, text->cells[i]);

	return unknown;
}
