// SPDX-License-Identifier: GPL-2.0-only
/* The test pattern shows what no read can: the FS and MD2 pins, scan mode and contrast. */

#include <unistd.h>

#include "doctor.h"
#include "util.h"

/* The test pattern's height is divided into this many bands. */
#define BANDS	32

const char pattern_legend[] =
	"\nThe panel should show, from the top: a row of ticks, a row of smooth slopes,\n"
	"and stripes over the lower half, all in one unbroken frame. This test pattern\n"
	"comes twice: slowly enough for any chip and cable, then at the driver's speed.\n\n"
	"  Nothing, or all dark     turn the contrast pot, within the module's limit for\n"
	"                           VDD - V0; measure that /RESET is high;\n"
	"                           check 5 V, V0, C/D, /WR, /CE, width and height;\n"
	"                           try 'doctor --sweep'\n"
	"  Only the second is bad   the clock is too high for the chip or the cable;\n"
	"                           'doctor --clock' finds one that works\n"
	"  Ticks 6 dots apart       font_width=6, or tie FS low; 8 apart is font_width=8\n"
	"  Right edge of the frame  early or missing: wrong font_width or width, or\n"
	"                           too few columns (tie MD2 low for 40)\n"
	"  Noise, or jagged slopes  data lines are swapped; 'doctor --sweep' finds which\n"
	"  Noise in the lower half  add dual_scan, or take it away\n";

/* Drawn in bytes rather than dots, so that a wrong font width shows in the spacing. */
static u8 test_pattern_byte(unsigned int y, unsigned int height)
{
	unsigned int band = y * BANDS / height;

	if (y == 0 || y == height - 1)
		return UINT8_MAX;
	if (band >= BANDS / 2)
		return y % 4 == 1 ? UINT8_MAX : 0;
	if (band >= 2 && band < 5)
		return BIT(0);

	return band >= 6 && band < 6 + T6963C_DATA_LINES ? 0x80 >> (band - 6) : 0;
}

static void draw_test_pattern(u8 *picture, const struct t6963c_layout *layout)
{
	unsigned int y, font = layout->config.font_width, right = layout->config.width - 1;

	for (y = 0; y < layout->config.height; y++, picture += layout->stride) {
		memset(picture, test_pattern_byte(y, layout->config.height), right / font + 1);
		picture[0] |= BIT(font - 1);
		picture[right / font] |= BIT(font - 1 - right % font);
	}
}

/* A lost byte moves all that follow it: the bar gets a step, or the floor a gap. */
static void draw_bar(u8 *picture, const struct t6963c_layout *layout)
{
	unsigned int y, columns = DIV_ROUND_UP(layout->config.width, layout->config.font_width);

	for (y = 0; y + 1 < layout->config.height; y++, picture += layout->stride)
		picture[columns / 2] = U8_MAX;
	memset(picture, U8_MAX, columns);
}

/* @dots is blank, and laid out as display RAM. */
static void draw(u8 *dots, const struct t6963c_layout *layout, enum pattern pattern)
{
	if (pattern == PATTERN_TEST)
		draw_test_pattern(dots, layout);
	else if (pattern == PATTERN_BAR)
		draw_bar(dots, layout);
}

/*
 * Returns the code for @glyph, which becomes the new @lowest if it has none yet.
 * Counting down puts the glyphs last in their run, where any lost byte moves them.
 */
static u8 code_of(struct t6963c_text *text, unsigned int *lowest, const u8 *glyph)
{
	unsigned int code;

	for (code = U8_MAX; code >= *lowest; code--)
		if (!memcmp(text->glyphs + code * T6963C_FONT_HEIGHT, glyph, T6963C_FONT_HEIGHT))
			return code;

	memcpy(text->glyphs + code * T6963C_FONT_HEIGHT, glyph, T6963C_FONT_HEIGHT);
	*lowest = code;

	return code;
}

/* Turns the pattern into cells and glyphs. No row of cells needs more than three glyphs. */
void pattern_as_text(struct t6963c_text *text, const struct t6963c_layout *layout,
		     enum pattern pattern)
{
	unsigned int cells = layout->stride * layout->text_rows, lowest = U8_MAX + 1;
	u8 *dots = zalloc(t6963c_picture_size(layout));
	unsigned int i, line, offset;

	*text = (struct t6963c_text){ .mode = T6963C_TEXT_ATTRIBUTE };
	draw(dots, layout, pattern);

	for (i = 0; i < t6963c_text_size(layout); i++) {
		u8 glyph[T6963C_FONT_HEIGHT] = { 0 };

		offset = i % cells / layout->stride * layout->stride * T6963C_FONT_HEIGHT +
			 i % layout->stride;
		for (line = 0; line < T6963C_FONT_HEIGHT && offset < layout->bank_size; line++) {
			glyph[line] = dots[i / cells * layout->bank_size + offset];
			offset += layout->stride;
		}
		text->cells[i] = code_of(text, &lowest, glyph);
	}
	free(dots);
}

/* With whatever bus timing @link has */
void pattern_send(struct link *link, enum pattern pattern)
{
	void *memory = zalloc(t6963c_scroller_memory_size(&link->layout));
	struct t6963c_shadow shadow = { 0 };

	t6963c_shadow_init(&shadow, &link->layout, memory);
	draw(shadow.scroller.target, &link->layout, pattern);
	link_send_shadow(link, &shadow);
	free(memory);
}

/* In direct GPIO mode, and slowly enough for any oscillator and any cable */
void pattern_show_slowly(const struct wiring *wiring, enum pattern pattern)
{
	struct link link;

	link_open(&link, wiring);
	link.chip.timing = T6963C_BLIND;
	must(t6963c_bus_reset(&link.bus));
	link_resume(&link);
	pattern_send(&link, pattern);
	/* Wait before closing, as the kernel may stop driving lines that are released. */
	if (pattern != PATTERN_BLANK)
		sleep(PATTERN_SECONDS);
	link_close(&link);
}
