/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's chip code, on a bus made of libgpiod lines. */
#ifndef CTL_LINK_H
#define CTL_LINK_H

#include "overlay/wiring.h"
#include "update/shadow.h"

#define STATUS_RUNNING	0x20
#define STATUS_ERROR	0x40
#define STATUS_BLINK	0x80

/* How a single read or write moves the address pointer */
enum step {
	STEP_UP,
	STEP_DOWN,
	STEP_NONE,
};

/**
 * struct link - a chip in direct GPIO mode
 * @bus: what the chip code sees
 * @chip: the chip
 * @wiring: the pins
 * @layout: the panel
 * @data: the data lines, or NULL behind a shift register
 * @controls: the other lines, by pin
 */
struct link {
	struct t6963c_bus bus;
	struct t6963c_chip chip;
	struct wiring wiring;
	struct t6963c_layout layout;
	struct lines *data;
	struct lines *controls[PIN_COUNT];
};

/* link.c */
void link_open(struct link *link, const struct wiring *wiring);
void link_open_blind(struct link *link, const struct wiring *wiring);
void link_close(struct link *link);
void link_make_idle(const struct wiring *wiring);
void link_rescue_reset(const struct wiring *wiring);
bool link_reset_stays_low(const struct link *link);
enum pin link_pin(const struct link *link, enum t6963c_line line);
u8 link_sample(struct link *link);

/* transfer.c */
int must(int result);
u8 link_status(struct link *link);
void link_resume(struct link *link);
void link_take_over(struct link *link, const struct wiring *wiring);
void link_restart(struct link *link);
void link_send_shadow(struct link *link, struct t6963c_shadow *shadow);
void link_need_rd(const struct wiring *wiring, const char *command);
u8 link_read_one(struct link *link, enum step step);
void link_write_one(struct link *link, enum step step, u8 byte);
u8 link_screen_peek(struct link *link, u16 address);
void link_screen_copy(struct link *link, u16 address);

/* guard.c */

/* @killed says that a signal has ended the program. An error ends the guard. */
typedef void cleanup_fn(void *data, bool killed);

void guard_start(void);
void guard_stop(void);
void guard_begin_reset(const struct wiring *wiring);
void guard_end_reset(void);
void guard_until_exit(cleanup_fn *cleanup, void *data);

#endif
