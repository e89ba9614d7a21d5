// SPDX-License-Identifier: GPL-2.0-only
/*
 * All the formats that need no reader of our own, by gdk-pixbuf. It is loaded
 * only here, as GLib would slow the start of every command.
 *
 * It gets bytes and never a name. With no address to resolve links against, an
 * SVG can include no other file and nothing from the network.
 */

#include <dlfcn.h>
#include <gdk-pixbuf/gdk-pixbuf.h>
#include <sys/time.h>

#include "image.h"

#define LIBRARY		"libgdk_pixbuf-2.0.so.0"
#define CALL(function)	((typeof(function) *)dlsym(RTLD_DEFAULT, #function))

/* A small SVG can take for ever. Past this much CPU time, the process gets SIGPROF. */
#define RASTER_SECONDS	120
#define VECTOR_SECONDS	10
#define ANYWHERE	(-1)

static const struct pixbuf_format {
	int offset;
	const char *signature, *name, *type, *package;
} formats[] = {
	{ 0, "BM", "BMP", "image/bmp", "libgdk-pixbuf-2.0-0" },
	{ 0, "II", "TIFF", "image/tiff", "libgdk-pixbuf-2.0-0" },
	{ 0, "MM", "TIFF", "image/tiff", "libgdk-pixbuf-2.0-0" },
	{ 8, "WEBP", "WebP", "image/webp", "webp-pixbuf-loader" },
	{ 4, "ftypavi", "AVIF", "image/avif", "heif-gdk-pixbuf" },
	{ 4, "ftyphe", "HEIC", "image/heif", "heif-gdk-pixbuf" },
	{ 4, "ftypmif", "HEIC", "image/heif", "heif-gdk-pixbuf" },
	{ ANYWHERE, "<svg", "SVG", "image/svg+xml", "librsvg2-common" },
	{ ANYWHERE, "<?xml", "SVG", "image/svg+xml", "librsvg2-common" },
};

/* Returns NULL if the file is for no loader. */
const struct pixbuf_format *pixbuf_find_format(const u8 *head, size_t size)
{
	const struct pixbuf_format *format;
	const u8 *found;

	for (format = formats; format < formats + ARRAY_SIZE(formats); format++) {
		found = memmem(head, size, format->signature, strlen(format->signature));
		if (found && (format->offset == ANYWHERE || found == head + format->offset))
			return format;
	}

	return NULL;
}

/* Debian 12's WebP loader takes a truncated file, and HEIF's decodes before it tells the size. */
static void check_claims(struct image *image, const u8 *bytes, size_t size)
{
	static const char extents[] = "\0\0\0\x14ispe\0\0\0";
	const u8 *at = bytes;

	if (!memcmp(bytes, "RIFF", 4) && image_le32(bytes + 4) > size - 8)
		image_reject_truncated(image, "WebP");

	while (!memcmp(bytes + 4, "ftyp", 4) &&
	       (at = memmem(at + 1, bytes + size - at - 1, extents, sizeof(extents))) &&
	       at + sizeof(extents) + sizeof(u64) <= bytes + size)
		image_check_size(image, be64toh(t6963c_load64(at + sizeof(extents))) >> 32,
				 be64toh(t6963c_load64(at + sizeof(extents))));
}

/* A drawing is given an ample size, by a whole factor to keep its edges on pixels. */
static void on_size(GdkPixbufLoader *loader, int width, int height, struct image *image)
{
	int side = max(width, height) ?: 1, up = DIV_ROUND_UP(IMAGE_AMPLE_SIDE, side);
	int down = side / IMAGE_AMPLE_SIDE ?: 1;

	image_check_size(image, width, height);
	if (!image->own_size)
		CALL(gdk_pixbuf_loader_set_size)(loader, DIV_ROUND_UP(width * up, down),
						 DIV_ROUND_UP(height * up, down));
}

void pixbuf_read(struct image *image, const u8 *bytes, size_t size)
{
	const struct pixbuf_format *format = pixbuf_find_format(bytes, size);
	bool vector = format->offset == ANYWHERE;
	struct itimerval limit = { .it_value.tv_sec = vector ? VECTOR_SECONDS : RASTER_SECONDS };
	GdkPixbufLoader *loader = NULL;
	GdkPixbuf *pixbuf = NULL;
	GError *error = NULL;

	check_claims(image, bytes, size);
	if (dlopen(LIBRARY, RTLD_LAZY | RTLD_GLOBAL))
		loader = CALL(gdk_pixbuf_loader_new_with_mime_type)(format->type, &error);
	if (!loader)
		image_reject(image, "to read %s, install the package %s (%s)", format->name,
			     format->package, error ? error->message : dlerror());

	image->own_size |= !vector;
	CALL(g_signal_connect_data)(loader, "size-prepared", G_CALLBACK(on_size), image, NULL, 0);
	setitimer(ITIMER_PROF, &limit, NULL);
	if (CALL(gdk_pixbuf_loader_write)(loader, bytes, size, &error) &&
	    CALL(gdk_pixbuf_loader_close)(loader, &error))
		pixbuf = CALL(gdk_pixbuf_loader_get_pixbuf)(loader);
	setitimer(ITIMER_PROF, &(struct itimerval){ 0 }, NULL);
	if (!pixbuf)
		image_reject(image, "bad %s, damaged or truncated: %s", format->name,
			     error ? error->message : "it has no picture");

	image->width = CALL(gdk_pixbuf_get_width)(pixbuf);
	image->height = CALL(gdk_pixbuf_get_height)(pixbuf);
	image->pixels = (struct pixel *)CALL(gdk_pixbuf_read_pixels)(pixbuf);
	if (!CALL(gdk_pixbuf_get_has_alpha)(pixbuf))
		image->rgb_stride = CALL(gdk_pixbuf_get_rowstride)(pixbuf);
	image->orientation = atoi(CALL(gdk_pixbuf_get_option)(pixbuf, "orientation") ?: "0");
}
