// SPDX-License-Identifier: GPL-2.0-only
/* The font's glyphs as they go into CG RAM: rotated with the panel, or reversed. */

#include "font.h"

#define DELETE		0x7f
#define LAST_CONTROL	0x9f

struct search {
	const struct t6963c_layout *layout;
	const u8 *glyphs;
	unsigned int count;
	u8 *copies;
};

/* Maps a point of a grid as the reader sees it to the chip's own coordinates. */
struct point rotate_point(struct point point, unsigned int width, unsigned int height,
			  unsigned int rotation)
{
	switch (rotation) {
	case 90:
		return (struct point){ height - 1 - point.y, point.x };
	case 180:
		return (struct point){ width - 1 - point.x, height - 1 - point.y };
	case 270:
		return (struct point){ point.y, width - 1 - point.x };
	default:
		return point;
	}
}

/* Returns NULL, or why it left @rows alone. */
const char *render_glyph(const struct t6963c_layout *layout, u32 character, unsigned int rotation,
			 u8 rows[T6963C_FONT_HEIGHT])
{
	unsigned int width = layout->config.font_width;
	u8 upright[T6963C_FONT_HEIGHT];
	struct point from, to;
	const char *why;

	if (character < ' ' || (character >= DELETE && character <= LAST_CONTROL))
		return "it is a control character";

	why = font_draw(character, width, upright);
	if (why)
		return why;

	memset(rows, 0, T6963C_FONT_HEIGHT);
	for (from.y = 0; from.y < T6963C_FONT_HEIGHT; from.y++) {
		for (from.x = 0; from.x < width; from.x++) {
			to = rotate_point(from, width, T6963C_FONT_HEIGHT, rotation);
			if (upright[from.y] & BIT(width - 1 - from.x))
				rows[to.y] |= BIT(width - 1 - to.x);
		}
	}

	return NULL;
}

void render_reverse(const struct t6963c_layout *layout, u8 rows[T6963C_FONT_HEIGHT])
{
	unsigned int y;

	for (y = 0; y < T6963C_FONT_HEIGHT; y++)
		rows[y] = ~rows[y] & (BIT(layout->config.font_width) - 1);
}

static void copy_equal(const struct search *search, const u8 *rows)
{
	unsigned int at;

	for (at = 0; at < search->count * T6963C_FONT_HEIGHT; at += T6963C_FONT_HEIGHT)
		if (!memcmp(search->glyphs + at, rows, T6963C_FONT_HEIGHT))
			memcpy(search->copies + at, rows, T6963C_FONT_HEIGHT);
}

static void copy_rotated(const struct search *search, u32 character, unsigned int rotation)
{
	u8 rows[T6963C_FONT_HEIGHT];

	if (render_glyph(search->layout, character, rotation, rows))
		return;

	copy_equal(search, rows);
	render_reverse(search->layout, rows);
	copy_equal(search, rows);
}

static void copy_character(void *context, u32 character)
{
	const struct search *search = context;
	const struct t6963c_config *config = &search->layout->config;

	copy_rotated(search, character, 0);
	if (config->rotation && render_can_rotate(config))
		copy_rotated(search, character, config->rotation);
}

/* Copies those of @count @glyphs that could have come from the font to their place in @copies. */
void render_copy_font_glyphs(const struct t6963c_layout *layout, const u8 *glyphs,
			     unsigned int count, u8 *copies)
{
	font_for_each(copy_character, &(struct search){ layout, glyphs, count, copies });
}
