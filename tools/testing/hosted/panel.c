// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands in for t6963ctl's backend/display-driver.c, so that the many pictures
 * and texts need no guest. The panel is 240x128, and lies in the working directory:
 *
 *   dots     a byte for each; every picture adds a whole screen at the end
 *   layer    the text layer; cells, attributes and glyphs are copies for the test
 */

#include <fcntl.h>
#include <unistd.h>

#include "backend/display.h"
#include "backend/note.h"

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

	if (!note_write(fd, data, size) || close(fd))
		err(EXIT_FAILURE, "%s", name);
}

static void hosted_set_picture(struct display *display, const struct box *box, const u8 *dots)
{
	u8 screen[HEIGHT][WIDTH] = { 0 };
	int fd = open_part("dots");
	unsigned int y;

	if (lseek(fd, -(off_t)sizeof(screen), SEEK_END) >= 0 &&
	    read(fd, screen, sizeof(screen)) < 0)
		err(EXIT_FAILURE, "dots");
	for (y = 0; y < box->height; y++)
		memcpy(&screen[box->y + y][box->x], dots + y * box->width, box->width);
	if (write(fd, screen, sizeof(screen)) != sizeof(screen) || close(fd))
		err(EXIT_FAILURE, "dots");
}

static void hosted_commit(struct display *display)
{
	const struct t6963c_text *text = &display->text;

	save("layer", text, sizeof(*text));
	save("cells", text->cells, t6963c_text_size(&display->layout));
	save("attributes", text->attributes, t6963c_text_size(&display->layout));
	save("glyphs", text->glyphs, sizeof(text->glyphs));
}

static void hosted_close(struct display *display)
{
	free(display);
}

static const struct display_ops hosted_ops = {
	.set_picture = hosted_set_picture,
	.commit = hosted_commit,
	.close = hosted_close,
};

struct display *driver_open(const char *device)
{
	const struct t6963c_config config = { .width = WIDTH, .height = HEIGHT, .font_width = 8 };
	struct display *display = zalloc(sizeof(*display));
	int layer = open_part("layer");
	char why[96];

	if (t6963c_layout_init(&display->layout, &config, why, sizeof(why)))
		fail("%s", why);
	note_read(layer, &display->text, sizeof(display->text));
	close(layer);
	display->ops = &hosted_ops;
	display->note = open_part("note");
	display->cpu_percent = DEFAULT_CPU_PERCENT;
	display->refresh_hz = DEFAULT_REFRESH_HZ;

	return display;
}

char *driver_find(const char *device)
{
	fail("there is no driver here");
}

void driver_set_console(const char *device, const char *state)
{
	driver_find(device);
}
