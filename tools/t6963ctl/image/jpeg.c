// SPDX-License-Identifier: GPL-2.0-only
/* JPEG, by libjpeg, which shrinks a large picture as it decodes it, in little memory. */

#include "image.h"

/* Each needs the one before. */
#include <jpeglib.h>
#include <jerror.h>

/* A progressive file takes up to 6 bytes a pixel, or 0.5 if only its means are kept. */
#define MAX_HELD_WHOLE	6000000
#define MAX_PROGRESSIVE	100000000
/* Each scan is a pass over the whole picture, and encoders write about ten. */
#define MAX_SCANS	100
#define EXIF_MARKER	(JPEG_APP0 + 1)

static void on_error(j_common_ptr jpeg)
{
	struct image *image = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JWRN_JPEG_EOF)
		image_reject_truncated(image, "JPEG");
	if (jpeg->err->msg_code == JERR_NO_SOI)
		image_reject_format(image);
	jpeg->err->format_message(jpeg, message);
	image_reject(image, "bad JPEG: %s", message);
}

/* After these warnings, libjpeg would make up the pixels that it lacks. */
static void on_message(j_common_ptr jpeg, int level)
{
	switch (jpeg->err->msg_code) {
	case JWRN_JPEG_EOF:
	case JWRN_HIT_MARKER:
	case JWRN_HUFF_BAD_CODE:
	case JWRN_ARITH_BAD_CODE:
	case JWRN_MUST_RESYNC:
		on_error(jpeg);
	}
}

static void on_progress(j_common_ptr jpeg)
{
	struct image *image = jpeg->client_data;

	if (((j_decompress_ptr)jpeg)->input_scan_number > MAX_SCANS)
		image_reject(image, "the JPEG is over the limit of %u scans", MAX_SCANS);
}

static void find_exif(struct image *image, jpeg_saved_marker_ptr marker)
{
	static const char name[] = "Exif\0";

	for (; marker && !image->orientation; marker = marker->next)
		if (marker->data_length > sizeof(name) && !memcmp(marker->data, name, sizeof(name)))
			image_take_exif(image, marker->data + sizeof(name),
					marker->data_length - sizeof(name));
}

static void choose_scale(struct image *image, j_decompress_ptr jpeg)
{
	unsigned int width = jpeg->image_width, height = jpeg->image_height;

	if (max(width, height) > IMAGE_MAX_SIDE)
		image_reject(image, "%ux%u is over the limit of %u pixels a side",
			     width, height, IMAGE_MAX_SIDE);

	if (jpeg_has_multiple_scans(jpeg)) {
		if (width * height > MAX_PROGRESSIVE)
			image_reject(image, "%ux%u is over a progressive JPEG's limit of %u pixels",
				     width, height, MAX_PROGRESSIVE);
		if (width * height > MAX_HELD_WHOLE && !image->every_pixel)
			jpeg_keep_only_means(jpeg);
	}

	while (!image->every_pixel && jpeg->scale_denom < DCTSIZE &&
	       max(width, height) / (2 * jpeg->scale_denom) >= IMAGE_AMPLE_SIDE)
		jpeg->scale_denom *= 2;
}

/* libjpeg cannot convert CMYK, which files hold as Adobe does: 255 is no ink. */
static void inks_to_light(struct pixel *pixel, unsigned int count)
{
	for (; count--; pixel++) {
		unsigned int light = pixel->alpha;

		*pixel = (struct pixel){
			pixel->red * light / UINT8_MAX, pixel->green * light / UINT8_MAX,
			pixel->blue * light / UINT8_MAX, UINT8_MAX
		};
	}
}

void image_read_jpeg(struct image *image, FILE *file)
{
	struct jpeg_progress_mgr progress = { .progress_monitor = on_progress };
	struct jpeg_decompress_struct jpeg = { .client_data = image };
	struct jpeg_error_mgr errors;
	JSAMPROW row;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = on_error;
	errors.emit_message = on_message;
	jpeg_create_decompress(&jpeg);
	jpeg.progress = &progress;
	jpeg_stdio_src(&jpeg, file);
	jpeg_save_markers(&jpeg, EXIF_MARKER, UINT16_MAX);
	jpeg_read_header(&jpeg, TRUE);
	find_exif(image, jpeg.marker_list);
	choose_scale(image, &jpeg);

	if (jpeg.out_color_space != JCS_CMYK)
		jpeg.out_color_space = JCS_EXT_RGBA;
	jpeg_calc_output_dimensions(&jpeg);
	image_allocate(image, jpeg.output_width, jpeg.output_height);

	jpeg_start_decompress(&jpeg);
	while (jpeg.output_scanline < image->height) {
		row = &image->pixels[jpeg.output_scanline * image->width].red;
		jpeg_read_scanlines(&jpeg, &row, 1);
	}
	if (jpeg.out_color_space == JCS_CMYK)
		inks_to_light(image->pixels, image->width * image->height);
	jpeg_finish_decompress(&jpeg);
}
