// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display in direct GPIO mode, without the driver.
 *
 * The chip's registers cannot be read, so what one run shows is kept in a
 * state file for the next. Every run sends all of it again.
 */

#include <unistd.h>

#include "display.h"
#include "gpio/link.h"
#include "state/state.h"

struct pins_display {
	struct display display;
	struct link link;
	struct t6963c_shadow shadow;
	void *memory;
	bool restored;
	int lock;
	int state_file;
};

/* A saved state is valid only for the same wiring and the same tool. */
struct state_header {
	char version[16];
	struct wiring wiring;
};

struct state {
	struct state_header header;
	struct t6963c_text text;
	u8 picture[];
};

static struct pins_display *to_pins(struct display *display)
{
	return (struct pins_display *)display;
}

static int open_state_file(const struct wiring *wiring, const char *suffix)
{
	char panel[sizeof(wiring->chip) + 16];

	snprintf(panel, sizeof(panel), "%s-%d", basename(wiring->chip), wiring->gpio[PIN_CD]);

	return state_file_open(panel, suffix);
}

static void make_header(struct state_header *header, const struct wiring *wiring)
{
	memset(header, 0, sizeof(*header));
	snprintf(header->version, sizeof(header->version), "%s", VERSION);
	memcpy(&header->wiring, wiring, sizeof(*wiring));
}

static bool restore_state(struct pins_display *pins)
{
	size_t size = t6963c_picture_size(&pins->display.layout);
	struct state *state = zalloc(sizeof(*state) + size);
	struct state_header expected;
	bool valid;

	make_header(&expected, &pins->link.wiring);
	valid = state_file_read(pins->state_file, state, sizeof(*state) + size) &&
		!memcmp(&state->header, &expected, sizeof(expected)) &&
		!t6963c_shadow_set_text(&pins->shadow, &state->text);
	if (valid)
		memcpy(pins->shadow.scroller.target, state->picture, size);
	free(state);

	return valid;
}

static void save_state(struct pins_display *pins)
{
	size_t size = t6963c_picture_size(&pins->display.layout);
	struct state *state = zalloc(sizeof(*state) + size);

	make_header(&state->header, &pins->link.wiring);
	state->text = pins->shadow.text;
	memcpy(state->picture, pins->shadow.scroller.target, size);
	if (!state_file_write(pins->state_file, state, sizeof(*state) + size))
		warnx("the next run will start from an empty panel: %s",
		      state_file_advice(pins->state_file));
	free(state);
}

void pins_forget(const struct wiring *wiring)
{
	int file = open_state_file(wiring, "");

	state_file_erase(file);
	close(file);
}

/* Returns the box's @dots, or without them all of its dots, in the form of display RAM. */
static u8 *pack(const struct display *display, const struct box *box, const u8 *dots)
{
	const struct t6963c_conversion conversion = { .threshold = T6963C_MID_GREY };
	void *memory = zalloc(t6963c_pixels_memory_size(&display->layout));
	u8 *picture = zalloc(t6963c_picture_size(&display->layout));
	u32 pixels[T6963C_MAX_WIDTH] = { 0 };
	struct t6963c_pixels buffer;
	unsigned int x, y;

	t6963c_pixels_init(&buffer, &display->layout, memory);
	for (y = box->y; y < box->y + box->height; y++) {
		for (x = box->x; x < box->x + box->width; x++)
			pixels[x] = !dots || *dots++ ? 0xffffff : 0;
		t6963c_pixels_set_row(&buffer, y, pixels, 32);
	}
	t6963c_dots_update(&buffer, &conversion, picture);
	free(memory);

	return picture;
}

static void pins_set_picture(struct display *display, const struct box *box, const u8 *dots)
{
	u8 *inside = pack(display, box, NULL), *picture = pack(display, box, dots);
	u8 *target = to_pins(display)->shadow.scroller.target;
	unsigned int i;

	for (i = 0; i < t6963c_picture_size(&display->layout); i++)
		target[i] = (target[i] & ~inside[i]) | picture[i];
	free(picture);
	free(inside);
}

static u8 *pins_get_picture(struct display *display)
{
	size_t size = t6963c_picture_size(&display->layout);

	return memcpy(zalloc(size), to_pins(display)->shadow.scroller.target, size);
}

static void pins_commit(struct display *display)
{
	struct pins_display *pins = to_pins(display);
	struct link *link = &pins->link;

	if (pins->restored) {
		link_resume(link);
		/* The display can stay on, unless the new text moves the layers. */
		pins->shadow.moved = false;
	} else {
		link_restart(link);
	}

	must(t6963c_shadow_set_text(&pins->shadow, &display->text));
	link_send_shadow(link, &pins->shadow);
	save_state(pins);
	link_close(link);
}

/* Returns the graphic home address. */
static u16 begin_screen_access(struct pins_display *pins, const char *command)
{
	link_need_rd(&pins->link.wiring, command);
	if (!pins->restored)
		fail("%s knows only what show, text or clear drew with the same --pins", command);

	link_resume(&pins->link);

	return pins->shadow.map.has_attributes ? 0 : pins->shadow.scroller.home;
}

static u8 *pins_capture(struct display *display)
{
	const struct t6963c_layout *layout = &display->layout;
	u8 *picture = zalloc(t6963c_picture_size(layout));
	struct pins_display *pins = to_pins(display);
	u16 home = begin_screen_access(pins, "screenshot");
	unsigned int i;

	for (i = 0; i < t6963c_picture_size(layout); i++)
		picture[i] = link_screen_peek(&pins->link, home + i % layout->bank_size +
					      t6963c_bank_address(i / layout->bank_size));
	link_close(&pins->link);

	return picture;
}

void pins_copy_rows(struct display *display, unsigned int first, unsigned int count)
{
	struct pins_display *pins = to_pins(display);
	u16 home = begin_screen_access(pins, "copy");
	unsigned int i, stride = display->layout.stride;
	u8 *picture = pins->shadow.scroller.target;
	struct link *link = &pins->link;

	if (display->layout.config.dual_scan || pins->shadow.map.has_attributes)
		fail("the chip has no Screen Copy in dual scan or in attribute mode");

	for (i = first; i < first + count; i++)
		link_screen_copy(link, home + i * stride);

	for (i = first * stride; i < (first + count) * stride; i++)
		picture[i] = must(t6963c_chip_read_auto(&link->chip, home + i));
	must(t6963c_chip_leave_auto(&link->chip));

	save_state(pins);
	link_close(link);
}

static void pins_describe(struct display *display)
{
	struct link *link = &to_pins(display)->link;

	printf("chip: %s\nwiring: %s\n", link->wiring.chip,
	       link->bus.can_read ? "with /RD" : "write-only");
	if (link->bus.can_read)
		printf("status: 0x%02x\n", link_status(link));
	display_print_timing(link->bus.can_read ? 0 : link->chip.byte_ns);
	link_close(link);
}

static void pins_close(struct display *display)
{
	struct pins_display *pins = to_pins(display);

	close(pins->state_file);
	close(pins->lock);
	free(pins->memory);
	free(pins);
}

static const struct display_ops pins_ops = {
	.set_picture = pins_set_picture,
	.get_picture = pins_get_picture,
	.commit = pins_commit,
	.capture = pins_capture,
	.describe = pins_describe,
	.close = pins_close,
};

struct display *pins_open(const struct wiring *wiring)
{
	struct pins_display *pins = zalloc(sizeof(*pins));
	struct display *display = &pins->display;

	pins->lock = lock_file(wiring->chip);
	link_open(&pins->link, wiring);
	display_init(display, &pins_ops);
	display->layout = pins->link.layout;
	pins->memory = zalloc(t6963c_scroller_memory_size(&display->layout));
	t6963c_shadow_init(&pins->shadow, &display->layout, pins->memory);
	pins->state_file = open_state_file(wiring, "");
	pins->restored = restore_state(pins);
	display->text = pins->shadow.text;

	display->glyph_file = open_state_file(wiring, GLYPH_SUFFIX);
	if (!pins->restored)
		state_file_erase(display->glyph_file);
	if (wiring->dither >= 0)
		display->dither = wiring->dither;
	if (wiring->threshold)
		display->threshold = wiring->threshold;

	return display;
}
