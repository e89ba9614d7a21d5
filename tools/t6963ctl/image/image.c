// SPDX-License-Identifier: GPL-2.0-only
/* Read a picture in whichever format it has. */

#include <stdarg.h>

#include "image.h"
#include "util.h"

/* A format has to show this early, after any comments. */
#define HEAD_BYTES	4096
#define MAX_FILE_BYTES	(256 << 20)

void image_reject(struct image *image, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(image->error, sizeof(image->error), format, arguments);
	va_end(arguments);
	longjmp(image->rejected, 1);
}

void image_reject_format(struct image *image)
{
	image_reject(image, "unknown format: save it as %s",
		     "PNG, JPEG, GIF, BMP, TIFF, WebP, SVG, HEIC, AVIF, XBM, PBM, PGM or PPM");
}

void image_reject_truncated(struct image *image, const char *format)
{
	image_reject(image, "bad %s: the file is truncated", format);
}

void image_check_size(struct image *image, unsigned int width, unsigned int height)
{
	if (!width || !height)
		image_reject(image, "the picture has no pixels");
	if (width > IMAGE_MAX_SIDE || height > IMAGE_MAX_SIDE || width * height > IMAGE_MAX_PIXELS)
		image_reject(image, "%ux%u is over the limit of %u pixels a side and %u in all",
			     width, height, IMAGE_MAX_SIDE, IMAGE_MAX_PIXELS);
}

void image_allocate(struct image *image, unsigned int width, unsigned int height)
{
	image_check_size(image, width, height);
	image->width = width;
	image->height = height;
	image->pixels = calloc(width * height, sizeof(*image->pixels));
	if (!image->pixels)
		image_reject(image, "out of memory for %ux%u pixels", width, height);
}

/* For the formats that cannot be read as they arrive */
static void read_whole(struct image *image, FILE *file)
{
	u8 *bytes = zalloc(HEAD_BYTES + 1);
	size_t room = HEAD_BYTES, size = fread(bytes, 1, room, file);
	bool xbm = !pixbuf_find_format(bytes, size);

	/* C source has no signature. */
	if (xbm && !(strstr((char *)bytes, "#define") && strstr((char *)bytes, "_width")))
		image_reject_format(image);

	while (size == room) {
		room += min(room, (size_t)1 << 20);
		bytes = size <= MAX_FILE_BYTES ? realloc(bytes, room + 1) : NULL;
		if (!bytes)
			image_reject(image, "the file is too large, with over %zu bytes", size - 1);
		size += fread(bytes + size, 1, room - size, file);
	}
	bytes[size] = '\0';

	if (xbm)
		image_read_xbm(image, (char *)bytes, size);
	else if (*bytes == 'B')
		image_read_bmp(image, bytes, size);
	else
		pixbuf_read(image, bytes, size);
}

/* Frees nothing, and may end the process: call it in one that has no other work. */
bool image_read(struct image *image, FILE *file)
{
	if (setjmp(image->rejected))
		return false;

	switch (ungetc(getc(file), file)) {
	case EOF:
		image_reject(image, "%s", ferror(file) ? strerror(errno) : "the file is empty");
	case 0x89:
		image_read_png(image, file);
		break;
	case 0xff:
		image_read_jpeg(image, file);
		break;
	case 'G':
		image_read_gif(image, file);
		break;
	case 'P':
		image_read_netpbm(image, file);
		break;
	default:
		read_whole(image, file);
	}

	return true;
}
