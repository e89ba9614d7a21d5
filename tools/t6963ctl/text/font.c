// SPDX-License-Identifier: GPL-2.0-only
/*
 * Glyphs from X11's "fixed" fonts, by FreeType. They are five dots wide, so they
 * fit every font width, and they stand where the ROM's do: at the cell's right,
 * with one row below the baseline.
 *
 * The 5x8 and 5x7 fonts decide which characters there are. Their letters are only 4x6
 * dots, so a letter is drawn from the 6x12 font, which has the ROM's 5x7, if it fits.
 */

#include <ft2build.h>
#include FT_FREETYPE_H
#include <unicase.h>
#include <wchar.h>
#include <zlib.h>

#include "font.h"
#include "util.h"

#define FONTS		"/usr/share/fonts/X11/misc/"
#define MAX_FONT_BYTES	(1024 * 1024)
#define GLYPH_WIDTH	5

/* From here on, symbols are made for their font's cell, and many join their neighbours. */
#define FIRST_TECHNICAL	0x2300
#define FIRST_BOX	0x2500
#define FIRST_BLOCK	0x2580
#define LAST_BLOCK	0x259f

struct font {
	const char *path;
	bool tried;
	FT_Byte *bytes;
	FT_Face face;
};

/* The second is smaller, and has more characters. */
static struct font fonts[] = { { .path = FONTS "5x8.pcf.gz" }, { .path = FONTS "5x7.pcf.gz" } };
static struct font tall_font = { .path = FONTS "6x12.pcf.gz" };

/*
 * Opens the font on first use, and returns NULL if it is missing. FreeType gets
 * the file from memory, because it would inflate the file again for each glyph.
 */
static FT_Face face_of(struct font *font)
{
	static FT_Library library;
	struct gzFile_s *file;
	int size;

	if (font->tried)
		return font->face;

	font->tried = true;
	file = gzopen(font->path, "r");
	if (!file)
		return NULL;

	font->bytes = zalloc(MAX_FONT_BYTES);
	size = gzread(file, font->bytes, MAX_FONT_BYTES);
	gzclose(file);

	if (size <= 0 || (!library && FT_Init_FreeType(&library)) ||
	    FT_New_Memory_Face(library, font->bytes, size, 0, &font->face) ||
	    FT_Select_Size(font->face, 0))
		font->face = NULL;

	return font->face;
}

/* @y counts down from the baseline. */
static bool has_dot(FT_GlyphSlot glyph, int x, int y)
{
	const FT_Bitmap *bitmap = &glyph->bitmap;
	unsigned int column = x - glyph->bitmap_left, row = y + glyph->bitmap_top;

	return column < bitmap->width && row < bitmap->rows &&
	       bitmap->buffer[row * bitmap->pitch + column / 8] & 0x80 >> column % 8;
}

/* Lines and blocks have to reach their neighbours across a wider cell. */
static int source_column(u32 character, int x, int width)
{
	int column = x - (width - GLYPH_WIDTH);

	if (character < FIRST_BOX || character > LAST_BLOCK)
		return column;

	return character < FIRST_BLOCK ? max(column, 0) : (2 * x + 1) * GLYPH_WIDTH / (2 * width);
}

static u8 draw_row(FT_GlyphSlot glyph, u32 character, int y, int width)
{
	u8 row = 0;
	int x;

	for (x = 0; x < width; x++)
		row = row << 1 | has_dot(glyph, source_column(character, x, width), y);

	return row;
}

static bool load_glyph(FT_Face face, u32 character)
{
	FT_UInt index = face ? FT_Get_Char_Index(face, character) : 0;

	return index && !FT_Load_Glyph(face, index, FT_LOAD_DEFAULT) &&
	       face->glyph->bitmap.pixel_mode == FT_PIXEL_MODE_MONO;
}

/* Leaves the glyph loaded in the face that it returns, if there is one. */
static FT_Face find_face(u32 character)
{
	struct font *font;

	for (font = fonts; font < fonts + ARRAY_SIZE(fonts); font++)
		if (load_glyph(face_of(font), character))
			return font->face;

	return NULL;
}

/*
 * Letters that look the same share a glyph, and so a slot. å gets a dot, because its ring
 * has no room and would turn into a circumflex.
 */
static u32 drawn_as(u32 character)
{
	static const wchar_t letters[] = L"ВΒіјїĐå", models[] = L"BBijïÐȧ";
	const wchar_t *found = wcschr(letters, character);

	return found ? (u32)models[found - letters] : character;
}

/* Returns false if the letter is missing, or too wide or too tall for a cell. */
static bool draw_tall(u32 character, unsigned int baseline, u8 rows[T6963C_FONT_HEIGHT])
{
	FT_Face face = face_of(&tall_font);
	struct tall_letter letter;
	int y;

	if (!load_glyph(face, drawn_as(character)))
		return false;

	for (y = 0; y < TALL_HEIGHT; y++) {
		if (has_dot(face->glyph, GLYPH_WIDTH, y - TALL_BASELINE))
			return false;
		letter.rows[y] = draw_row(face->glyph, character, y - TALL_BASELINE, GLYPH_WIDTH);
	}
	shorten_accent(&letter, character);

	return shorten_letter(letter, baseline, rows);
}

static bool draw_letter(u32 character, u8 rows[T6963C_FONT_HEIGHT])
{
	u32 lower = uc_tolower(character);
	u8 lower_rows[T6963C_FONT_HEIGHT];

	/* The tall comma is too like a full stop, and a fraction has no row to spare. */
	if (character >= FIRST_TECHNICAL || wcschr(L",;¼½¾", character) ||
	    !draw_tall(character, CELL_BASELINE, rows))
		return false;

	/* Under its accent Ö is no taller than ö, so it takes the row below the baseline too. */
	if (lower != character && draw_tall(lower, CELL_BASELINE, lower_rows) &&
	    !memcmp(rows, lower_rows, sizeof(lower_rows)))
		return draw_tall(character, CELL_BASELINE + 1, rows);

	return true;
}

bool font_has(u32 character)
{
	return find_face(character);
}

/* Calls @visit at least once for each character that font_draw() can draw. */
void font_for_each(void (*visit)(void *context, u32 character), void *context)
{
	struct font *font;
	u32 character;
	FT_UInt index;

	for (index = 0; symbol_character(index); index++)
		visit(context, symbol_character(index));

	for (font = fonts; font < fonts + ARRAY_SIZE(fonts); font++)
		for (character = FT_Get_First_Char(face_of(font), &index); index;
		     character = FT_Get_Next_Char(font->face, character, &index))
			visit(context, character);
}

/* Fills @rows in the form of CG RAM. Returns NULL, or why it could not. */
const char *font_draw(u32 character, unsigned int width, u8 rows[T6963C_FONT_HEIGHT])
{
	const u8 *symbol = symbol_rows(character);
	FT_Face face = symbol ? NULL : find_face(character);
	int y;

	if (!symbol && !face && !fonts[0].face)
		return "the font is missing; install the package xfonts-base";
	if (!symbol && !face)
		return "it is not in the font; pango-view draws any script, see 'man t6963ctl'";

	if (symbol)
		memcpy(rows, symbol, T6963C_FONT_HEIGHT);
	else if (!draw_letter(character, rows))
		for (y = 0; y < T6963C_FONT_HEIGHT; y++)
			rows[y] = draw_row(face->glyph, character, y - CELL_BASELINE, width);

	return NULL;
}
