/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures in files. */
#ifndef CTL_IMAGE_H
#define CTL_IMAGE_H

#include <endian.h>
#include <setjmp.h>
#include <stdnoreturn.h>

#include "chip/layout.h"

#define IMAGE_MAX_SIDE		16384
#define IMAGE_MAX_PIXELS	25000000
/* A longer side of this many pixels is plenty for the widest panel. */
#define IMAGE_AMPLE_SIDE	(T6963C_MAX_WIDTH * 3 / 2)
#define IMAGE_ERROR_BYTES	256

struct pixel {
	u8 red, green, blue, alpha;
};

/**
 * struct image - a picture as its file stores it; the first three are the caller's to set
 * @every_pixel: it will not be scaled, so no reader may shrink it
 * @own_size: its size decides the size of its box, so no reader may enlarge it
 * @on_frame: if set, gets each frame of an animation, for as long as that loops
 * @width: pixels in a row
 * @height: rows
 * @pixels: the last frame that was read
 * @stride: bytes from one row of @pixels to the next; gdk-pixbuf's loaders may pad a row
 * @no_alpha: @pixels take only three bytes each
 * @orientation: how to turn it, in EXIF's numbers; 0 if the file does not say
 * @animated: the file has more than one frame
 * @replay: a copy of an animation's file in memory, while it is played
 * @error: why image_read() returned false
 * @rejected: where image_reject() jumps to
 */
struct image {
	bool every_pixel, own_size;
	void (*on_frame)(struct image *image, unsigned int delay_ms);
	unsigned int width, height;
	struct pixel *pixels;
	size_t stride;
	bool no_alpha;
	unsigned int orientation;
	bool animated;
	FILE *replay;
	char error[IMAGE_ERROR_BYTES];
	jmp_buf rejected;
};

#define image_le32(at)	((u32)le64toh(t6963c_load64(at)))

/* stream.c */
bool image_read(struct image *image, FILE *file);

/* formats.c */
void image_read_any_format(struct image *image, FILE *file);
noreturn void image_reject_format(struct image *image);

/* image.c */
bool image_is_too_large(unsigned int width, unsigned int height);
void image_check_size(struct image *image, unsigned int width, unsigned int height);
void image_allocate(struct image *image, unsigned int width, unsigned int height);
noreturn void image_reject(struct image *image, const char *format, ...);
noreturn void image_reject_truncated(struct image *image, const char *format);

/* The readers. Those that take the whole file may change it. */
void image_read_bmp(struct image *image, u8 *bytes, size_t size);
void image_read_gif(struct image *image, FILE *file);
void image_read_jpeg(struct image *image, FILE *file);
void image_read_netpbm(struct image *image, FILE *file);
void image_read_png(struct image *image, FILE *file);
void image_read_xbm(struct image *image, char *source, size_t size);

/* jpeg-means.c */
struct jpeg_decompress_struct;
void jpeg_keep_only_means(struct jpeg_decompress_struct *jpeg);

/* pixbuf.c */
const struct pixbuf_format *pixbuf_find_format(const u8 *head, size_t size);
void pixbuf_read(struct image *image, const u8 *bytes, size_t size);

/* png.c */
void image_write_png(const char *path, const u8 *grey, unsigned int width, unsigned int height);

/* exif.c */
void image_take_exif(struct image *image, const u8 *tiff, size_t size);

/* orientation.c */
unsigned int image_upright_width(const struct image *image);
unsigned int image_upright_height(const struct image *image);
struct pixel image_upright_pixel(const struct image *image, unsigned int x, unsigned int y);

#endif
