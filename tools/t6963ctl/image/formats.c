// SPDX-License-Identifier: GPL-2.0-only
/* Choose the reader for a file by its first bytes. */

#include "image.h"
#include "util.h"

/* A format's signature must lie within this many bytes, as comments may come first. */
#define HEAD_BYTES	4096

void image_reject_format(struct image *image)
{
	image_reject(image, "unknown format: save it as %s",
		     "PNG, JPEG, GIF, BMP, TIFF, WebP, SVG, HEIC, AVIF, XBM, PBM, PGM or PPM");
}

/* Adds the rest of @file, and a NUL, to the @size bytes that a read of HEAD_BYTES gave. */
static u8 *read_rest(struct image *image, FILE *file, u8 *bytes, size_t *size)
{
	size_t room = HEAD_BYTES;

	while (*size == room) {
		room += min(room, (size_t)1 << 20);
		bytes = realloc(bytes, room + 1);
		if (!bytes)
			image_reject(image, "out of memory after %zu bytes", *size);
		*size += fread(bytes + *size, 1, room - *size, file);
	}
	bytes[*size] = '\0';

	return bytes;
}

/* For the formats that cannot be read as they arrive */
static void read_whole(struct image *image, FILE *file)
{
	u8 *bytes = zalloc(HEAD_BYTES + 1);
	size_t size = fread(bytes, 1, HEAD_BYTES, file);
	bool xbm = !pixbuf_find_format(bytes, size);

	/* An XBM is C source, and has no signature. */
	if (xbm && !(strstr((char *)bytes, "#define") && strstr((char *)bytes, "_width")))
		image_reject_format(image);

	bytes = read_rest(image, file, bytes, &size);
	if (xbm)
		image_read_xbm(image, (char *)bytes, size);
	else if (*bytes == 'B')
		image_read_bmp(image, bytes, size);
	else
		pixbuf_read(image, bytes, size);
}

/* An animation is read again for each round, so it is kept in memory. */
static void play_gif(struct image *image, FILE *file)
{
	u8 *bytes = zalloc(HEAD_BYTES + 1);
	size_t size = fread(bytes, 1, HEAD_BYTES, file);

	bytes = read_rest(image, file, bytes, &size);
	image->replay = fmemopen(bytes, size, "r");
	if (!image->replay)
		image_reject(image, "out of memory");
	image_read_gif(image, image->replay);
}

void image_read_any_format(struct image *image, FILE *file)
{
	switch (ungetc(getc(file), file)) {
	case 0x89:
		image_read_png(image, file);
		break;
	case 0xff:
		image_read_jpeg(image, file);
		break;
	case 'G':
		if (image->on_frame)
			play_gif(image, file);
		else
			image_read_gif(image, file);
		break;
	case 'P':
		image_read_netpbm(image, file);
		break;
	default:
		read_whole(image, file);
	}
}
