// SPDX-License-Identifier: GPL-2.0-only
/*
 * The limit on a picture's length. Every reader gets its bytes from here, because most
 * formats allow any number of comments or frames, and a pipe may never end.
 */

#include <stdio_ext.h>
#include <unistd.h>

#include "image.h"
#include "util.h"

#define MAX_MIB	256

struct stream {
	struct image *image;
	FILE *file;
	size_t length;
};

static ssize_t read_limited(void *cookie, char *bytes, size_t size)
{
	struct stream *stream = cookie;
	int fd = fileno(stream->file);
	ssize_t count;

	/* fread() would wait for more of a pipe than the picture, but memory has no descriptor. */
	count = fd >= 0 ? read(fd, bytes, size) : (ssize_t)fread(bytes, 1, size, stream->file);
	if (count > 0)
		stream->length += count;
	if (stream->length > MAX_MIB << 20)
		image_reject(stream->image, "the file is over the limit of %u MiB", MAX_MIB);

	return count;
}

/*
 * Returns false if the picture is rejected. Nothing may have been read from @file yet.
 * Frees nothing, and may end the process: call it in one that has no other work.
 */
bool image_read(struct image *image, FILE *file)
{
	struct stream stream = { .image = image, .file = file };
	FILE *limited = fopencookie(&stream, "r", (cookie_io_functions_t){ .read = read_limited });

	if (!limited)
		fail("out of memory");

	/* A rejection jumps out of the C library, which must hold no lock then. */
	__fsetlocking(limited, FSETLOCKING_BYCALLER);
	if (!setjmp(image->rejected)) {
		if (ungetc(getc(limited), limited) == EOF)
			image_reject(image, "%s",
				     ferror(limited) ? strerror(errno) : "the file is empty");
		image_read_any_format(image, limited);
	}

	fclose(limited);
	if (image->replay)
		fclose(image->replay);

	return !*image->error;
}
