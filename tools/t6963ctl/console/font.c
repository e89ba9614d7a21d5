// SPDX-License-Identifier: GPL-2.0-only
/*
 * Get and set the font of a virtual terminal.
 *
 * When fbcon is unbound, the kernel frees every terminal's font and Unicode map.
 * Both survive a move from one framebuffer to another.
 */

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "console.h"
#include "state/state.h"
#include "util.h"

/* Returns a descriptor or -1. */
static int open_terminal(unsigned int terminal)
{
	char path[32];

	/* Opening a terminal that does not exist would create it. */
	snprintf(path, sizeof(path), "/sys/class/vc/vcs%u", terminal);
	if (access(path, F_OK))
		return -1;

	snprintf(path, sizeof(path), "/dev/tty%u", terminal);

	return open(path, O_RDONLY | O_NOCTTY);
}

static bool read_font(int fd, struct terminal_font *font)
{
	struct unimapdesc map = { ARRAY_SIZE(font->map), font->map };
	struct console_font_op op = {
		.op = KD_FONT_OP_GET, .width = CONSOLE_FONT_DOTS, .height = CONSOLE_FONT_DOTS,
		.charcount = CONSOLE_FONT_GLYPHS, .data = font->dots,
	};

	if (ioctl(fd, KDFONTOP, &op))
		return false;

	font->width = op.width;
	font->height = op.height;
	font->glyph_count = op.charcount;
	font->map_count = ioctl(fd, GIO_UNIMAP, &map) ? 0 : map.entry_ct;

	return true;
}

static bool write_font(int fd, struct terminal_font *font)
{
	struct unimapdesc map = { font->map_count, font->map };
	struct console_font_op op = {
		.op = KD_FONT_OP_SET, .width = font->width, .height = font->height,
		.charcount = font->glyph_count, .data = font->dots,
	};

	if (ioctl(fd, KDFONTOP, &op))
		return false;

	return !map.entry_ct || (!ioctl(fd, PIO_UNIMAPCLR, &(struct unimapinit){ 0 }) &&
				 !ioctl(fd, PIO_UNIMAP, &map));
}

/* Returns a font to be freed, or NULL if the terminal does not exist or fbcon is unbound. */
struct terminal_font *console_font_get(unsigned int terminal)
{
	struct terminal_font *font;
	int fd = open_terminal(terminal);

	if (fd < 0)
		return NULL;

	font = zalloc(sizeof(*font));
	if (!read_font(fd, font)) {
		free(font);
		font = NULL;
	}
	close(fd);

	return font;
}

void console_font_set(unsigned int terminal, struct terminal_font *font)
{
	int fd = open_terminal(terminal);

	if (fd < 0)
		return;

	if (!write_font(fd, font))
		warn("cannot give tty%u its font back", terminal);
	close(fd);
}

/*
 * Call after moving the console, with what console_font_get() returned before the move.
 * A font that the move has freed waits in a state file for the move that binds fbcon again.
 */
void console_font_keep(unsigned int terminal, const struct terminal_font *before)
{
	struct terminal_font *font = console_font_get(terminal);
	char name[16];
	int file;

	if (!before != !font) {
		snprintf(name, sizeof(name), "tty%u", terminal);
		file = state_file_open(name, ".font");
		if (before && !state_file_write(file, before, sizeof(*before)))
			warnx("%s will lose its font: %s", name, state_file_advice(file));
		if (font && state_file_read(file, font, sizeof(*font))) {
			console_font_set(terminal, font);
			state_file_erase(file);
		}
		close(file);
	}
	free(font);
}
