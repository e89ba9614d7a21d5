// SPDX-License-Identifier: GPL-2.0-only
/* XBM. Sources for microcontrollers add const, PROGMEM and comments, which no library takes. */

#include "image.h"

#define MAX_BYTES	(24 * 1024 * 1024)

static void blank_comments(char *source)
{
	char *end;

	for (; (source = strchr(source, '/')); source++) {
		end = source[1] == '*' ? strstr(source + 2, "*/") : NULL;
		if (source[1] == '*')
			memset(source, ' ', end ? (size_t)(end + 2 - source) : strlen(source));
		else if (source[1] == '/')
			memset(source, ' ', strcspn(source, "\r\n"));
	}
}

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

static unsigned int next_number(struct image *image, char **array)
{
	*array += strspn(*array, ", \t\r\n");
	if (**array == '}')
		image_reject(image, "bad XBM: it has fewer bytes than its size needs");
	if (strncasecmp(*array, "0x", 2))
		image_reject(image, "bad XBM: expected numbers like 0x1f");

	return strtoul(*array, array, 16);
}

/* A set bit is black, as in PBM. */
void image_read_xbm(struct image *image, char *source, size_t size)
{
	static const struct pixel colours[] = { { 255, 255, 255, 255 }, { 0, 0, 0, 255 } };
	unsigned int i, width, height, unit, bits = 0;
	char *array;

	if (size > MAX_BYTES)
		image_reject(image, "the XBM is over the limit of %u bytes", MAX_BYTES);
	blank_comments(source);
	width = defined_as(source, "_width");
	height = defined_as(source, "_height");
	if (height)
		image_check_size(image, width, height);
	array = strchr(source, '{');
	if (!array || !strchr(array, '}'))
		image_reject_truncated(image, "XBM");

	*array++ = '\0';
	image_allocate(image, width, height);
	unit = strstr(source, " short ") ? 16 : 8;
	for (i = 0; i < width * height; i++, bits >>= 1) {
		if (i % width % unit == 0)
			bits = next_number(image, &array);
		image->pixels[i] = colours[bits & 1];
	}
}
