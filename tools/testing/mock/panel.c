// SPDX-License-Identifier: GPL-2.0-only
/*
 * A mock panel, linked in place of t6963ctl's display/driver.c, so that tests
 * of pictures and text need no guest. It is 240x128, and kept in the working directory:
 *
 *   dots        a byte for each dot; every picture appends a whole screen
 *   layer       the text layer; cells, attributes and glyphs are copies for the test
 *   glyph-file  the state file of the glyphs
 *   dither, threshold, inverted  the settings as in sysfs, if the test writes them
 */

#include <fcntl.h>
#include <unistd.h>

#include "display/display.h"
#include "driver/driver.h"
#include "state/state.h"

#define WIDTH	240
#define HEIGHT	128

static int open_part(const char *name)
{
	int fd = open(name, O_RDWR | O_CREAT, 0600);

	if (fd < 0)
		err(EXIT_FAILURE, "%s", name);

	return fd;
}

static void save(const char *name, const void *data, size_t size)
{
	int fd = open_part(name);

	if (!state_file_write(fd, data, size) || close(fd))
		err(EXIT_FAILURE, "%s", name);
}

/* Returns the descriptor of the file of screens, at its end. */
static int read_last_screen(u8 screen[HEIGHT][WIDTH])
{
	int fd = open_part("dots");

	if (lseek(fd, -HEIGHT * WIDTH, SEEK_END) >= 0 && read(fd, screen, HEIGHT * WIDTH) < 0)
		err(EXIT_FAILURE, "dots");

	return fd;
}

static u8 *mock_get_picture(struct display *display)
{
	u8 screen[HEIGHT][WIDTH] = { 0 };
	u8 *picture = zalloc(sizeof(screen) / 8);
	unsigned int i;

	close(read_last_screen(screen));
	for (i = 0; i < sizeof(screen); i++)
		picture[i / 8] |= screen[i / WIDTH][i % WIDTH] << (7 - i % 8);

	return picture;
}

static void mock_set_picture(struct display *display, const struct box *box, const u8 *dots)
{
	u8 screen[HEIGHT][WIDTH] = { 0 };
	int fd = read_last_screen(screen);
	unsigned int y;

	for (y = 0; y < box->height; y++)
		memcpy(&screen[box->y + y][box->x], dots + y * box->width, box->width);
	if (write(fd, screen, sizeof(screen)) != sizeof(screen) || close(fd))
		err(EXIT_FAILURE, "dots");
}

static void mock_commit(struct display *display)
{
	const struct t6963c_text *text = &display->text;

	save("layer", text, sizeof(*text));
	save("cells", text->cells, t6963c_text_size(&display->layout));
	save("attributes", text->attributes, t6963c_text_size(&display->layout));
	save("glyphs", text->glyphs, sizeof(text->glyphs));
}

static void mock_close(struct display *display)
{
	free(display);
}

static const struct display_ops mock_ops = {
	.set_picture = mock_set_picture,
	.get_picture = mock_get_picture,
	.commit = mock_commit,
	.close = mock_close,
};

static void read_settings(struct display *display)
{
	if (sysfs_has(".", "dither"))
		display->dither = find_name(t6963c_dither_names, T6963C_DITHERS,
					    sysfs_read_line(".", "dither"));
	if (sysfs_has(".", "threshold"))
		display->threshold = sysfs_read_number(".", "threshold");
	if (sysfs_has(".", "inverted"))
		display->layout.config.inverted = sysfs_read_number(".", "inverted");
}

struct display *driver_open(const char *wanted, bool may_lack_text)
{
	const struct t6963c_config config = { .width = WIDTH, .height = HEIGHT, .font_width = 8 };
	struct display *display = zalloc(sizeof(*display));
	int layer = open_part("layer");
	char why[96];

	display_init(display, &mock_ops);
	if (t6963c_layout_init(&display->layout, &config, why, sizeof(why)))
		fail("%s", why);
	state_file_read(layer, &display->text, sizeof(display->text));
	close(layer);
	display->glyph_file = open_part("glyph-file");
	read_settings(display);

	return display;
}
