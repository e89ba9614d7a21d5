// SPDX-License-Identifier: GPL-2.0-only
/* Turn a picture the way that its EXIF data asks, by libexif. */

#include <libexif/exif-data.h>

#include "image.h"
#include "util.h"

/* Applied in this order, these lead from a pixel as it is seen to the stored one. */
#define TRANSPOSE	BIT(0)
#define MIRROR		BIT(1)
#define FLIP		BIT(2)

static u8 steps_of(const struct image *image)
{
	static const u8 steps[] = {
		[2] = MIRROR, MIRROR | FLIP, FLIP,
		[5] = TRANSPOSE, TRANSPOSE | FLIP, TRANSPOSE | MIRROR | FLIP, TRANSPOSE | MIRROR,
	};

	return image->orientation < ARRAY_SIZE(steps) ? steps[image->orientation] : 0;
}

/* Damaged EXIF data does not spoil the picture, so it is ignored. */
void image_take_exif(struct image *image, const u8 *tiff, size_t size)
{
	static const char header[] = "Exif\0";
	u8 *block = zalloc(sizeof(header) + size);
	ExifEntry *entry;
	ExifData *data;

	memcpy(block, header, sizeof(header));
	memcpy(block + sizeof(header), tiff, size);
	data = exif_data_new_from_data(block, sizeof(header) + size);
	entry = data ? exif_content_get_entry(data->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : NULL;
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= sizeof(ExifShort))
		image->orientation = exif_get_short(entry->data, exif_data_get_byte_order(data));
}

unsigned int image_seen_width(const struct image *image)
{
	return steps_of(image) & TRANSPOSE ? image->height : image->width;
}

unsigned int image_seen_height(const struct image *image)
{
	return steps_of(image) & TRANSPOSE ? image->width : image->height;
}

struct pixel image_seen_pixel(const struct image *image, unsigned int x, unsigned int y)
{
	u8 step = steps_of(image), *rgb;

	if (step & TRANSPOSE)
		swap(x, y);
	if (step & MIRROR)
		x = image->width - 1 - x;
	if (step & FLIP)
		y = image->height - 1 - y;
	if (!image->rgb_stride)
		return image->pixels[y * image->width + x];

	rgb = (u8 *)image->pixels + y * image->rgb_stride + 3 * x;

	return (struct pixel){ rgb[0], rgb[1], rgb[2], UINT8_MAX };
}
