// SPDX-License-Identifier: GPL-2.0-only
/* The bus's lines from libgpiod, and its time. A GPIO call that fails ends the program. */

#include <time.h>
#include <unistd.h>

#include "lines.h"
#include "link.h"
#include "util.h"

/* The guard may still have a panel to restore. */
static bool ignore_errors;

static struct link *to_link(struct t6963c_lines *lines)
{
	return (struct link *)lines;
}

static int checked(int result)
{
	if (result < 0 && !ignore_errors)
		err(EXIT_FAILURE, "a GPIO call failed");

	return result;
}

static bool is_active_low(const struct link *link, enum pin pin)
{
	return (ACTIVE_LOW ^ link->wiring.inverted) & BIT(pin);
}

enum pin link_pin(const struct link *link, enum t6963c_line line)
{
	static const enum pin pins[T6963C_LINES] = {
		[T6963C_RD] = PIN_RD, [T6963C_STROBE] = PIN_WR, [T6963C_SELECT] = PIN_CE,
		[T6963C_DIR] = PIN_DIR, [T6963C_CD] = PIN_CD, [T6963C_RESET] = PIN_RESET,
		[T6963C_SER] = PIN_SER, [T6963C_SRCLK] = PIN_SRCLK, [T6963C_RCLK] = PIN_RCLK,
	};

	/* With /WR tied low, /CE is the strobe. */
	if ((line == T6963C_STROBE || line == T6963C_SELECT) && !is_wired(&link->wiring, PIN_WR))
		return line == T6963C_STROBE ? PIN_CE : PIN_WR;

	return pins[line];
}

/* As with the overlay. /RESET is then released by making its GPIO an input. */
static bool has_open_drain_reset(const struct link *link)
{
	return is_active_low(link, PIN_RESET) && !link->wiring.push_pull_reset;
}

static int reset_idle_level(const struct link *link)
{
	return has_open_drain_reset(link) ? LINES_INPUT : is_active_low(link, PIN_RESET);
}

static int set_reset(struct link *link, bool asserted)
{
	struct lines *reset = link->controls[PIN_RESET];

	if (asserted) {
		guard_begin_reset(&link->wiring);
		return checked(lines_try_direct(reset, !is_active_low(link, PIN_RESET)));
	}

	checked(lines_try_direct(reset, reset_idle_level(link)));
	guard_end_reset();

	return 0;
}

static int bus_set(struct t6963c_lines *lines, enum t6963c_line line, bool asserted)
{
	struct link *link = to_link(lines);
	enum pin pin = link_pin(link, line);

	if (line == T6963C_RESET)
		return set_reset(link, asserted);

	return checked(lines_try_set(link->controls[pin], asserted ^ is_active_low(link, pin)));
}

static int bus_get(struct t6963c_lines *lines, enum t6963c_line line)
{
	struct link *link = to_link(lines);
	enum pin pin = link_pin(link, line);

	return checked(lines_try_get(link->controls[pin])) ^ is_active_low(link, pin);
}

static int bus_release_data(struct t6963c_lines *lines)
{
	return checked(lines_try_direct(to_link(lines)->data, LINES_INPUT));
}

static int bus_drive_data(struct t6963c_lines *lines, u8 byte)
{
	return checked(lines_try_direct(to_link(lines)->data, byte));
}

static int bus_set_data(struct t6963c_lines *lines, u8 byte, u8 changed)
{
	return checked(lines_try_set(to_link(lines)->data, byte));
}

static int bus_get_data(struct t6963c_lines *lines, u8 bits)
{
	return link_sample(to_link(lines));
}

static u64 bus_now(struct t6963c_lines *lines)
{
	return clock_ns(CLOCK_MONOTONIC);
}

static void bus_sleep(struct t6963c_lines *lines, u32 us)
{
	usleep(us);
}

static const struct t6963c_line_ops bus_ops = {
	.set = bus_set,
	.get = bus_get,
	.release_data = bus_release_data,
	.drive_data = bus_drive_data,
	.set_data = bus_set_data,
	.get_data = bus_get_data,
	.now = bus_now,
	.sleep = bus_sleep,
};

u8 link_sample(struct link *link)
{
	return checked(lines_try_get(link->data));
}

static bool starts_asserted(const struct link *link, enum pin pin)
{
	switch (pin) {
	case PIN_DIR:
	case PIN_CD:
		return true;
	case PIN_FS:
		return t6963c_fs_level(&link->layout);
	case PIN_MD2:
		return t6963c_md2_level(&link->layout);
	default:
		return false;
	}
}

static void claim_lines(struct link *link)
{
	const struct wiring *wiring = &link->wiring;
	enum pin pin;

	if (!has_shifter(wiring))
		link->data = lines_request(wiring->chip, wiring->gpio, T6963C_DATA_LINES,
					   LINES_INPUT);

	for (pin = PIN_DB7 + 1; pin < PIN_BACKLIGHT; pin++) {
		int level = starts_asserted(link, pin) ^ is_active_low(link, pin);

		if (pin == PIN_RESET)
			level = reset_idle_level(link);
		if (is_wired(wiring, pin))
			link->controls[pin] = lines_request(wiring->chip, &wiring->gpio[pin], 1,
							    level);
	}

	/* This fails once the overlay is loaded, as gpio-backlight then has the line. */
	if (is_wired(wiring, PIN_BACKLIGHT))
		link->controls[PIN_BACKLIGHT] =
			lines_try_request(wiring->chip, &wiring->gpio[PIN_BACKLIGHT], 1,
					  !is_active_low(link, PIN_BACKLIGHT));
}

static void disable_pull_up(struct t6963c_lines *lines)
{
	checked(lines_try_bias(to_link(lines)->controls[PIN_RESET], LINES_NO_PULL, LINES_INPUT));
}

/* Pulls /RESET towards its idle level, where it then stays even if the kernel stops driving it. */
static void bias_reset(struct link *link)
{
	enum lines_bias bias = is_active_low(link, PIN_RESET) ? LINES_PULL_UP : LINES_PULL_DOWN;

	checked(lines_try_bias(link->controls[PIN_RESET], bias, reset_idle_level(link)));
	if (has_open_drain_reset(link))
		t6963c_bus_check_reset(&link->bus, disable_pull_up);
}

/* For the guard, after the program has ended while /RESET may have been asserted */
void link_rescue_reset(const struct wiring *wiring)
{
	struct link link = { .bus.lines.ops = &bus_ops, .wiring = *wiring };

	link.controls[PIN_RESET] = lines_try_request(wiring->chip, &wiring->gpio[PIN_RESET], 1,
						     reset_idle_level(&link));
	if (!link.controls[PIN_RESET])
		return;

	ignore_errors = true;
	bias_reset(&link);
	lines_release(link.controls[PIN_RESET]);
}

/* Returns whether /RESET's GPIO did not rise in link_open(), and so is not used. */
bool link_reset_stays_low(const struct link *link)
{
	return is_wired(&link->wiring, PIN_RESET) && !(link->bus.lines.wired & BIT(T6963C_RESET));
}

/* Leaves the chip selected, and drives no data line until the first write. */
void link_open(struct link *link, const struct wiring *wiring)
{
	enum t6963c_line line;

	*link = (struct link){
		.bus = { .lines.ops = &bus_ops, .direction = T6963C_READING },
		.chip.bus = &link->bus,
		.wiring = *wiring,
	};
	wiring_layout(wiring, &link->layout);
	if (is_wired(wiring, PIN_RESET))
		guard_start();
	claim_lines(link);

	for (line = 0; line < T6963C_LINES; line++)
		if (is_wired(wiring, link_pin(link, line)))
			link->bus.lines.wired |= BIT(line);

	if (has_shifter(wiring))
		link->bus.lines.data_path = wiring->lsb_first ? T6963C_LSB_FIRST : T6963C_MSB_FIRST;

	t6963c_bus_init(&link->bus, is_active_low(link, PIN_CD));
	if (is_wired(wiring, PIN_RESET)) {
		/* Until the check is over, the pull-up may hold a transistor on. */
		guard_begin_reset(wiring);
		bias_reset(link);
		guard_end_reset();
	}

	t6963c_chip_assume(&link->chip, link->layout.config.clock_hz);
	t6963c_chip_forget_registers(&link->chip);
	t6963c_bus_set(&link->bus, T6963C_SELECT, true);
}

/* Opens and resets a chip whose wires may be wrong, without waiting for status or a line. */
void link_open_blind(struct link *link, const struct wiring *wiring)
{
	link_open(link, wiring);
	link->bus.lines.no_read_back = true;
	link->chip.timing = T6963C_BLIND;
	t6963c_bus_reset(&link->bus);
}

void link_close(struct link *link)
{
	enum pin pin;

	if (link->bus.can_read)
		t6963c_bus_release(&link->bus);
	t6963c_bus_set(&link->bus, T6963C_SELECT, false);

	for (pin = 0; pin < PIN_COUNT; pin++)
		if (link->controls[pin])
			lines_release(link->controls[pin]);
	if (link->data)
		lines_release(link->data);
	guard_stop();
}

/* A Raspberry Pi's kernel keeps a released line at its last level, which may hold /RESET low. */
void link_make_idle(const struct wiring *wiring)
{
	struct link link;

	link_open(&link, wiring);
	link_close(&link);
}
