// SPDX-License-Identifier: GPL-2.0-only
/* Scale a picture to its box. */

#include "dots.h"

struct span {
	unsigned int start, end;
};

/**
 * struct opacity - what a whole picture's alpha says
 * @max_alpha: that of its most opaque pixel, but at least 1
 * @is_stencil: the picture has one shade, and its shape is in its transparency
 */
struct opacity {
	u8 max_alpha;
	bool is_stencil;
};

/* The source pixels under one of @count targets: at least one */
static struct span span_of(unsigned int index, unsigned int count, unsigned int source)
{
	struct span span = { index * source / count, (index + 1) * source / count };

	span.end += span.end == span.start;

	return span;
}

static struct opacity measure_opacity(const struct image *image)
{
	u8 min_luma = UINT8_MAX, max_luma = 0, min_alpha = UINT8_MAX, max_alpha = 1, luma;
	unsigned int x, y, width = image_upright_width(image);
	struct pixel pixel;

	for (y = 0; y < image_upright_height(image); y++) {
		for (x = 0; x < width; x++) {
			pixel = image_upright_pixel(image, x, y);
			luma = t6963c_luma(pixel.red, pixel.green, pixel.blue);
			min_alpha = min(min_alpha, pixel.alpha);
			max_alpha = max(max_alpha, pixel.alpha);
			/* Fainter pixels may have any colour. */
			if (pixel.alpha >= SAME_SHADE) {
				min_luma = min(min_luma, luma);
				max_luma = max(max_luma, luma);
			}
		}
		/* No further row can change the result. */
		if (max_alpha == UINT8_MAX && (image->no_alpha || max_luma - min_luma > SAME_SHADE))
			break;
	}

	return (struct opacity){
		max_alpha, max_luma - min_luma <= SAME_SHADE && max_alpha - min_alpha >= SAME_SHADE
	};
}

/* What is transparent is worth no dot, inverted or not. A stencil's shape is worth whole dots. */
static struct sample take_sample(const struct image *image, struct span across, struct span down,
				 bool invert, struct opacity opacity)
{
	unsigned int x, y, count = (across.end - across.start) * (down.end - down.start);
	u64 red = 0, green = 0, blue = 0, alpha = 0, level = 0;
	struct sample sample = { 0 };
	struct pixel pixel = { 0 };
	u8 luma, max_alpha = 0;

	for (y = down.start; y < down.end; y++) {
		for (x = across.start; x < across.end; x++) {
			pixel = image_upright_pixel(image, x, y);
			luma = t6963c_luma(pixel.red, pixel.green, pixel.blue);
			level += (invert ? UINT8_MAX - luma : luma) * pixel.alpha;
			red += pixel.red * pixel.alpha;
			green += pixel.green * pixel.alpha;
			blue += pixel.blue * pixel.alpha;
			alpha += pixel.alpha;
			max_alpha = max(max_alpha, pixel.alpha);
		}
	}
	if (!alpha)
		return sample;

	sample.max_alpha = max_alpha * UINT8_MAX / opacity.max_alpha;
	/* One pixel needs no 64-bit division, which is slow on a 32-bit Pi. */
	if (count == 1) {
		sample.colour = pixel.red << 16 | pixel.green << 8 | pixel.blue;
		sample.alpha = sample.max_alpha;
		sample.level = (u32)level / UINT8_MAX;
	} else {
		sample.colour = red / alpha << 16 | green / alpha << 8 | blue / alpha;
		sample.alpha = alpha * UINT8_MAX / ((u64)opacity.max_alpha * count);
		sample.level = level / ((u64)UINT8_MAX * count);
	}
	if (opacity.is_stencil)
		sample.level = sample.alpha;

	return sample;
}

/*
 * Puts the picture in the middle of @box. With @scale it is as large as fits without
 * distortion. Otherwise it keeps its size, and is cropped.
 */
struct fitted fit_image(const struct image *image, const struct box *box, bool scale, bool invert)
{
	unsigned int source_width = image_upright_width(image), width = box->width;
	unsigned int source_height = image_upright_height(image), height = box->height;
	struct opacity opacity = measure_opacity(image);
	struct fitted fitted = { .invert = invert };
	struct span across[T6963C_MAX_WIDTH], down;
	struct box *area = &fitted.area;
	unsigned int x, y;

	if (!scale) {
		width = source_width;
		height = source_height;
	} else if (source_width * height > source_height * width) {
		height = (source_height * width + source_width / 2) / source_width ?: 1;
	} else {
		width = (source_width * height + source_height / 2) / source_height ?: 1;
	}

	area->width = min(width, box->width);
	area->height = min(height, box->height);
	area->x = (box->width - area->width) / 2;
	area->y = (box->height - area->height) / 2;
	fitted.count = area->width * area->height;
	fitted.samples = zalloc((fitted.count + 1) * sizeof(*fitted.samples));

	for (x = 0; x < area->width; x++)
		across[x] = span_of(x + (width - area->width) / 2, width, source_width);
	for (y = 0; y < area->height; y++) {
		down = span_of(y + (height - area->height) / 2, height, source_height);
		for (x = 0; x < area->width; x++)
			fitted.samples[y * area->width + x] =
				take_sample(image, across[x], down, invert, opacity);
	}

	return fitted;
}

/* Takes the @dots of the picture's area, and returns those of the whole @box, to be freed. */
u8 *fit_add_margins(const struct fitted *fitted, const struct box *box, const u8 *dots)
{
	u8 *all = zalloc(box->width * box->height);
	const struct box *area = &fitted->area;
	unsigned int y;

	for (y = 0; y < area->height; y++)
		memcpy(all + (area->y + y) * box->width + area->x, dots + y * area->width,
		       area->width);

	return all;
}
