// SPDX-License-Identifier: GPL-2.0-only
/* A libFuzzer target that gives each input to every parser of files and text. */

#include <libexif/exif-format.h>
#include <sanitizer/allocator_interface.h>

#include "show/dots.h"
#include "text/decode.h"
#include "text/layer.h"
#include "text/typeset.h"

#define MAX_BLOCKS	4096
#define MAX_FRAMES	8

/* The readers leave their memory to the end of their process, which never comes here. */
static const void *blocks[MAX_BLOCKS];
static unsigned int block_count, frame_count;
static __thread bool reading;

static void note_block(const void *block, size_t size)
{
	if (reading && block_count < MAX_BLOCKS)
		blocks[block_count++] = block;
}

static void forget_block(const void *block)
{
	unsigned int i;

	for (i = 0; reading && i < block_count; i++)
		if (blocks[i] == block)
			blocks[i] = blocks[--block_count];
}

/* gdk-pixbuf is not ours to fuzz, so this is a mock of it. */
const struct pixbuf_format *pixbuf_find_format(const u8 *head, size_t size)
{
	return memcmp(head, "BM", 2) ? NULL : (const void *)head;
}

void pixbuf_read(struct image *image, const u8 *bytes, size_t size)
{
	s32 width = image_le32(bytes + 18), height = image_le32(bytes + 22);

	if (image_le32(bytes + 14) < 40 || !memchr(bytes, 'B', size))
		image_reject(image, "not for the mock");
	image_allocate(image, width, abs(height));
}

static void count_frame(struct image *image, unsigned int delay_ms)
{
	if (++frame_count == MAX_FRAMES)
		image_reject(image, "enough frames");
}

/* The file's last byte and its length choose the flags. */
static void make_dots(const struct image *image, u8 choice, size_t size)
{
	const struct box box = { .width = 1 + choice / 4, .height = 1 + size % 29 };
	struct fitted fitted = fit_image(image, &box, size % 3, size % 2);
	u8 *dots = dither_picture(&fitted, choice % (DITHER_DIFFUSION + 1), choice | 1);

	fit_add_margins(&fitted, &box, dots);
	loss_is_one_shade(&fitted);
	loss_of_large_part(&fitted, dots);
}

static void fuzz_image(const u8 *data, size_t size)
{
	struct image image = {
		.every_pixel = size % 3 == 0, .on_frame = size % 5 ? count_frame : NULL,
	};
	FILE *file = fmemopen((void *)data, size, "r");
	char buffer[BUFSIZ];

	setvbuf(file, buffer, _IOFBF, sizeof(buffer));
	frame_count = 0;
	reading = true;
	if (image_read(&image, file))
		make_dots(&image, data[size - 1], size);
	else if (!*image.error)
		abort();
	fclose(file);

	reading = false;
	while (block_count)
		free((void *)blocks[--block_count]);
}

static void lay_out(struct t6963c_layout *layout, const struct t6963c_config *config)
{
	char why[96];

	if (t6963c_layout_init(layout, config, why, sizeof(why)))
		abort();
}

/* On a panel so small that short inputs scroll. The length and two bytes choose the flags. */
static void write_text(struct page *page, const u8 *data, size_t size, size_t piece)
{
	const struct t6963c_config config = {
		.width = 76, .height = 28, .font_width = 8, .rotation = size / 8 % 4 * 90,
	};
	struct t6963c_text text = { .mode = T6963C_TEXT_OR };
	struct typesetter setter = {
		.page = page, .follow = size & 1, .replace = size & 2,
		.wrap = data[0] % 3, .align = data[0] / 3 % 3,
	};
	struct decoder decoder = { .emit = typeset, .obey = typeset_control, .context = &setter };
	struct t6963c_layout layout;
	struct glyphs glyphs = { .layout = &layout, .text = &text };
	u8 picture[10 * 28] = { 0 };
	struct page before;
	struct box box;
	size_t done, i;

	lay_out(&layout, &config);
	page->upright = size & 4;
	page_load(page, &glyphs);
	box = (struct box){ .x = size % page->columns, .y = size / 32 % page->rows };
	if (data[size - 1] & 1) {
		box.width = 1 + data[size - 1] / 2 % (page->columns - box.x);
		box.height = 1 + data[size - 1] / 16 % (page->rows - box.y);
	}

	before = *page;
	typeset_start(&setter, &box);
	for (done = 0; done < size; done += piece) {
		decode(&decoder, data + done, min(piece, size - done));
		place_rows(&setter);
	}
	decode_end(&decoder);
	place_rows(&setter);

	/* The sanitizer does not see a write outside the box, as the array goes on. */
	for (i = 0; i < 2 * page->columns * page->rows; i++)
		if ((i % page->columns - setter.box.x >= setter.box.width ||
		     i / page->columns - setter.box.y >= setter.box.height) &&
		    memcmp(&page->cells[i], &before.cells[i], sizeof(*page->cells)))
			abort();

	page_store_attributes(page, &glyphs);
	page_store_characters(page, &glyphs);
	text_mix(&layout, &text, picture);
}

static void fuzz_cursor(const u8 *data, size_t size)
{
	const struct t6963c_config config = {
		.width = 640, .height = 256, .font_width = 8, .dual_scan = true, .ram_size = 32768,
	};
	char *words = strndup((const char *)data, size);
	struct t6963c_cursor cursor = { 0 };
	struct t6963c_layout layout;

	lay_out(&layout, &config);
	t6963c_cursor_parse(&cursor, &layout, words);
	if (cursor.column >= 80 || cursor.row >= 32 || cursor.lines > 8)
		abort();

	free(words);
}

int fuzz(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

int fuzz(const u8 *data, size_t size)
{
	static bool hooked;

	if (!hooked) {
		/* This binds libexif's text domain, in memory that must never be freed. */
		exif_format_get_name(EXIF_FORMAT_SHORT);
		hooked = __sanitizer_install_malloc_and_free_hooks((void *)note_block,
								   (void *)forget_block);
	}
	if (size) {
		fuzz_image(data, size);
		write_text(&(struct page){ 0 }, data, size, data[0] + 1);
		fuzz_cursor(data, size);
	}

	return 0;
}
