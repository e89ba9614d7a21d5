// SPDX-License-Identifier: GPL-2.0-only
/*
 * XBM, by Xlib, which needs no X server for it. It reads only from a named file,
 * and knows only X11's own wording of the array, so it gets a tidied copy.
 */

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <sys/mman.h>

#include "image.h"
#include "util.h"

/* The size has to be defined this early, after any comments. */
#define HEAD_BYTES	4096
#define MAX_BYTES	(24 * 1024 * 1024)

/* Returns the number that follows @name, or 0. */
static unsigned int defined_as(const char *source, const char *name)
{
	unsigned long value = 0;

	while (!value && (source = strstr(source, name))) {
		source += strlen(name);
		value = strtoul(source, NULL, 10);
	}

	return min(value, (unsigned long)UINT32_MAX);
}

/* Sources for microcontrollers add const or PROGMEM, and break lines anywhere. */
static FILE *tidy_copy(const char *array, bool words, unsigned int width, unsigned int height)
{
	/* /tmp may be read-only, and a small kernel may lack memfd_create(). */
	int fd = memfd_create("xbm", 0);
	FILE *copy = fd < 0 ? tmpfile() : fdopen(fd, "w");

	if (!copy ||
	    fprintf(copy, "#define x_width %u\n#define x_height %u\nstatic %s x_bits[] = {\n%s",
		    width, height, words ? "short" : "char", array) < 0 || fflush(copy))
		err(EXIT_FAILURE, "cannot copy the XBM");

	return copy;
}

/* A set bit is black, as in PBM. */
static bool read_copy(struct image *image, FILE *copy)
{
	static const struct pixel colours[] = { { 255, 255, 255, 255 }, { 0, 0, 0, 255 } };
	unsigned int x, y, width, height;
	char path[32];
	u8 *bits, *row;
	bool good;

	snprintf(path, sizeof(path), "/proc/self/fd/%d", fileno(copy));
	if (XReadBitmapFileData(path, &width, &height, &bits, NULL, NULL) != BitmapSuccess)
		return image_reject(image, "bad XBM: it has fewer bytes than its size needs");

	good = image_allocate(image, width, height);
	for (y = 0; good && y < height; y++) {
		row = bits + y * DIV_ROUND_UP(width, 8);
		for (x = 0; x < width; x++)
			image->pixels[y * width + x] = colours[row[x / 8] >> x % 8 & 1];
	}
	XFree(bits);

	return good;
}

/* Xlib would take a comment's letters, or a decimal number, for hexadecimal digits. */
static bool is_hexadecimal(const char *array)
{
	static const char gaps[] = ", \t\r\n";

	for (array += strspn(array, gaps); *array != '}'; array += strspn(array, gaps)) {
		if (strncasecmp(array, "0x", 2))
			return false;
		array += 2 + strspn(array + 2, "0123456789abcdefABCDEF");
	}

	return true;
}

static bool decode(struct image *image, FILE *file, char **source)
{
	size_t size = image_read_more(file, source, 0, HEAD_BYTES);
	unsigned int width = defined_as(*source, "_width"), height = defined_as(*source, "_height");
	char *array, *end;
	FILE *copy;
	bool good;

	if (!strstr(*source, "#define") || !width)
		return image_reject_format(image);
	if (height && !image_check_size(image, width, height))
		return false;
	if (image_read_more(file, source, size, MAX_BYTES + 1) > MAX_BYTES)
		return image_reject(image, "the XBM is over the limit of %u bytes", MAX_BYTES);

	array = strchr(*source, '{');
	end = array ? strchr(array, '}') : NULL;
	if (!end)
		return image_reject_truncated(image, "XBM");
	if (!height || !is_hexadecimal(array + 1))
		return image_reject(image, "bad XBM: expected a height, and numbers like 0x1f");

	*array++ = '\0';
	end[1] = '\0';
	copy = tidy_copy(array, strstr(strrchr(*source, '#') ?: "", " short "), width, height);
	good = read_copy(image, copy);
	fclose(copy);

	return good;
}

bool image_read_xbm(struct image *image, FILE *file)
{
	char *source = NULL;
	bool good = decode(image, file, &source);

	free(source);

	return good;
}
