// SPDX-License-Identifier: GPL-2.0-only
/* Clear the text layer, and choose its mode. */

#include "layer.h"
#include "util.h"

void layer_clear_cells(struct t6963c_text *text)
{
	memset(text->cells, 0, sizeof(text->cells));
	memset(text->attributes, 0, sizeof(text->attributes));
}

/* Blanks the layer and switches it off. The user's glyphs stay defined. */
void layer_reset(struct glyphs *glyphs)
{
	layer_clear_cells(glyphs->text);
	glyphs_drop_unused(glyphs);
	glyphs->text->cursor = (struct t6963c_cursor){ 0 };
	glyphs->text->mode = T6963C_TEXT_OFF;
}

/* Inverted, a black picture has every dot on, and text mixed in by OR would vanish. */
static enum t6963c_text_mode default_mode(const struct t6963c_layout *layout)
{
	return layout->config.inverted ? T6963C_TEXT_XOR : T6963C_TEXT_OR;
}

void layer_switch_on(const struct t6963c_layout *layout, struct t6963c_text *text)
{
	if (text->mode == T6963C_TEXT_OFF)
		text->mode = default_mode(layout);
}

static bool cell_is_plain(const struct t6963c_layout *layout, const u8 *picture, unsigned int cell,
			  bool on)
{
	unsigned int row = cell / layout->stride, all = BIT(layout->config.font_width) - 1;
	unsigned int at = (row % layout->text_rows) * T6963C_FONT_HEIGHT * layout->stride +
			  cell % layout->stride;
	unsigned int end = min(at + T6963C_FONT_HEIGHT * layout->stride, layout->bank_size);

	for (picture += row / layout->text_rows * layout->bank_size; at < end; at += layout->stride)
		if ((picture[at] & all) != (on ? all : 0))
			return false;

	return true;
}

/* Returns whether a character or the cursor stands where every dot of @picture is @on. */
bool layer_lies_on_plain_cell(const struct t6963c_layout *layout, const struct t6963c_text *text,
			      const u8 *picture, bool on)
{
	const struct t6963c_cursor *cursor = &text->cursor;
	unsigned int cell;

	for (cell = 0; cell < t6963c_text_size(layout); cell++)
		if (text->cells[cell] != ROM_SPACE && cell_is_plain(layout, picture, cell, on))
			return true;

	return cursor->lines &&
	       cell_is_plain(layout, picture, cursor->row * layout->stride + cursor->column, on);
}

bool layer_has_attributes(const struct t6963c_text *text)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(text->attributes); i++)
		if (text->attributes[i])
			return true;

	return false;
}

static bool fits_in_ram(const struct glyphs *glyphs)
{
	return t6963c_text_ram_needed(glyphs->layout, glyphs->text) <=
	       glyphs->layout->config.ram_size;
}

/* Shows the picture again, unless RAM cannot hold it beside the text. */
void layer_leave_attribute_mode(struct glyphs *glyphs)
{
	if (glyphs->text->mode != T6963C_TEXT_ATTRIBUTE)
		return;

	glyphs->text->mode = default_mode(glyphs->layout);
	if (!fits_in_ram(glyphs))
		glyphs_drop_unused(glyphs);
	if (!fits_in_ram(glyphs))
		glyphs->text->mode = T6963C_TEXT_ATTRIBUTE;
}
