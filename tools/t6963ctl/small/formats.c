// SPDX-License-Identifier: GPL-2.0-only
/* The small build's picture formats: Netpbm alone, which needs no library. */

#include "image/image.h"
#include "util.h"

void image_read_any_format(struct image *image, FILE *file)
{
	if (ungetc(getc(file), file) != 'P')
		image_reject(image, "this small build of t6963ctl reads only PBM, PGM and PPM");

	image_read_netpbm(image, file);
}

void image_write_png(const char *path, const u8 *grey, unsigned int width, unsigned int height)
{
	fail("%s: this small build of t6963ctl cannot write PNG", path);
}
