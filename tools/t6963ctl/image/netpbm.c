// SPDX-License-Identifier: GPL-2.0-only
/*
 * PBM, PGM and PPM, plain and raw. libnetpbm allocates by the header before a
 * limit can be checked, and gdk-pixbuf lacks 16 bits and takes a truncated file.
 */

#include <limits.h>

#include "image.h"

enum kind { BITMAP, GREY, COLOUR };

struct reader {
	struct image *image;
	FILE *file;
	enum kind kind;
	bool raw;
	unsigned int maximum;
	u8 bits;	/* the current byte of a raw bitmap */
};

static void expect(const struct reader *reader, bool found, const char *what)
{
	if (!found && feof(reader->file))
		image_reject_truncated(reader->image, "Netpbm");
	if (!found)
		image_reject(reader->image, "bad Netpbm: expected %s", what);
}

static u8 next_byte(const struct reader *reader)
{
	int c = getc(reader->file);

	expect(reader, c != EOF, "no error in reading");

	return c;
}

/* A comment reads as the end of its line. */
static int next_character(FILE *file, bool skip_spaces)
{
	int c;

	do {
		c = getc(file);
		if (c == '#')
			while (c != '\n' && c != '\r' && c != EOF)
				c = getc(file);
	} while (skip_spaces && isspace(c));

	return c;
}

/* Also takes the one space that ends the number. */
static unsigned int read_number(const struct reader *reader)
{
	int c = next_character(reader->file, true);
	unsigned int number;

	expect(reader, isdigit(c), "a number");
	for (number = 0; isdigit(c); c = next_character(reader->file, false)) {
		expect(reader, number < UINT_MAX / 10, "a smaller number");
		number = number * 10 + c - '0';
	}
	expect(reader, isspace(c) || c == EOF, "a space after a number");

	return number;
}

/* In a bitmap, 1 is black. */
static u8 read_level(struct reader *reader, unsigned int x)
{
	unsigned int sample;

	if (reader->kind == BITMAP && reader->raw) {
		reader->bits = x % 8 ? reader->bits << 1 : next_byte(reader);
		sample = !(reader->bits & 0x80);
	} else if (reader->kind == BITMAP) {
		sample = '1' - next_character(reader->file, true);
		expect(reader, sample <= 1, "0 or 1");
	} else if (reader->raw) {
		sample = reader->maximum > UINT8_MAX ? next_byte(reader) << 8 : 0;
		sample |= next_byte(reader);
	} else {
		sample = read_number(reader);
	}
	if (sample > reader->maximum)
		image_reject(reader->image, "bad Netpbm: a sample is above the header's maximum");

	return (sample * UINT8_MAX + reader->maximum / 2) / reader->maximum;
}

void image_read_netpbm(struct image *image, FILE *file)
{
	int magic = getc(file) == 'P' ? getc(file) : EOF;
	struct reader reader = { image, file, .kind = (magic - '1') % 3, .raw = magic >= '4' };
	unsigned int width, height, i;
	struct pixel *pixel;

	expect(&reader, magic >= '1' && magic <= '6', "a PBM, PGM or PPM header, P1 to P6");
	width = read_number(&reader);
	height = read_number(&reader);
	reader.maximum = reader.kind == BITMAP ? 1 : read_number(&reader);
	expect(&reader, reader.maximum && !(reader.maximum >> 16), "a maximum from 1 to 65535");
	image_allocate(image, width, height);

	for (i = 0, pixel = image->pixels; i < width * height; i++, pixel++) {
		pixel->red = read_level(&reader, i % width);
		pixel->green = reader.kind == COLOUR ? read_level(&reader, 0) : pixel->red;
		pixel->blue = reader.kind == COLOUR ? read_level(&reader, 0) : pixel->red;
		pixel->alpha = UINT8_MAX;
	}
}
