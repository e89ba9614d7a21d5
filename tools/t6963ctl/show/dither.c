// SPDX-License-Identifier: GPL-2.0-only
/* Turn a scaled picture into dots, by error diffusion or by one of the driver's dithers. */

#include "dots.h"

#define WHITE	0xffffff

/* By Floyd and Steinberg's weights. As in the driver, black and white are never dithered. */
static void diffuse(const struct fitted *fitted, u8 threshold, u8 *dots)
{
	unsigned int x, y, width = fitted->area.width, height = fitted->area.height;
	int bias = fitted->invert ? threshold - T6963C_MID_GREY : T6963C_MID_GREY - threshold;
	/* In sixteenths, with a spare column on each side and a spare row below */
	int *errors = zalloc((width + 2) * (height + 1) * sizeof(*errors));
	const struct sample *sample = fitted->samples;

	for (y = 0; y < height; y++) {
		int *here = errors + y * (width + 2) + 1, *below = here + width + 2;

		for (x = 0; x < width; x++, sample++, dots++, here++, below++) {
			int level = sample->level;

			if (level && level != UINT8_MAX)
				level = clamp(level + bias, 0, UINT8_MAX) + *here / 16;
			*dots = level >= T6963C_MID_GREY;
			level -= *dots * UINT8_MAX;
			here[1] += 7 * level;
			below[-1] += 3 * level;
			below[0] += 5 * level;
			below[1] += level;
		}
	}

	free(errors);
}

/* Lays a sample over the colour that gives no dot. */
static u32 blend(const struct sample *sample, bool invert)
{
	u32 mask = invert ? WHITE : 0, colour = sample->colour ^ mask, result = 0;

	for (unsigned int shift = 0; shift < 24; shift += 8)
		result |= (u8)(colour >> shift) * sample->alpha / UINT8_MAX << shift;

	return result ^ mask;
}

static u32 grey_of(const struct sample *sample, bool invert)
{
	return (invert ? UINT8_MAX - sample->level : sample->level) * 0x010101;
}

/* Runs the driver's conversion, as for a panel of the picture's size. */
static void convert(const struct fitted *fitted, const struct t6963c_conversion *conversion,
		    u8 *dots)
{
	bool automatic = conversion->dither == T6963C_DITHER_AUTO;
	const struct t6963c_layout layout = {
		.config = { .width = fitted->area.width, .height = fitted->area.height },
	};
	void *memory = zalloc(t6963c_pixels_memory_size(&layout)), *scene = NULL;
	const struct sample *sample = fitted->samples;
	struct t6963c_pixels buffer = { 0 };
	u32 row[T6963C_MAX_WIDTH];
	unsigned int x, y;

	t6963c_pixels_init(&buffer, &layout, memory);
	if (T6963C_HAS_DITHER_AUTO && automatic) {
		scene = zalloc(t6963c_scene_memory_size(&buffer));
		t6963c_scene_init(&buffer, scene);
	}

	for (y = 0; y < buffer.height; y++) {
		for (x = 0; x < buffer.width; x++, sample++)
			row[x] = automatic ? blend(sample, fitted->invert) :
					     grey_of(sample, fitted->invert);
		t6963c_pixels_set_row(&buffer, y, row, 32);
	}
	t6963c_dither_update(&buffer, conversion);

	for (y = 0; y < buffer.height; y++)
		for (x = 0; x < buffer.width; x++)
			*dots++ = !(t6963c_bright_row(&buffer, y)[x / 8] & 0x80 >> x % 8) ==
				  fitted->invert;

	free(scene);
	free(memory);
}

/* Returns a byte for each sample, true for a dot that is on, to be freed. */
u8 *dither_picture(const struct fitted *fitted, unsigned int dither, u8 threshold)
{
	const struct t6963c_conversion conversion = { .dither = dither, .threshold = threshold };
	u8 *dots = zalloc(fitted->count);

	if (dither == DITHER_DIFFUSION)
		diffuse(fitted, threshold, dots);
	else
		convert(fitted, &conversion, dots);
	if (dither == T6963C_DITHER_AUTO && icon_has_background(fitted))
		icon_draw(fitted, threshold, dots);

	return dots;
}
