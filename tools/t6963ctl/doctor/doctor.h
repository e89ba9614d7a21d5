/* SPDX-License-Identifier: GPL-2.0-only */
/* The checks behind the doctor command. Each prints what it finds. */
#ifndef CTL_DOCTOR_H
#define CTL_DOCTOR_H

#include "backend/link.h"

struct running;

enum verdict {
	SOUND,
	/* Lines are swapped or inverted, and the wiring has been changed to match. */
	CURED,
	BROKEN,
};

enum picture {
	BLANK,
	CARD,
	/* In which one lost byte is obvious */
	BAR,
};

/* How long a picture is left for the user to judge */
#define LOOK_SECONDS	2

/* Five control lines and their ten pairs, 28 pairs of data lines, and their reversal */
#define MAX_MIXUPS	44

/* A mistake in the wires, and the wiring that matches it */
struct mixup {
	struct wiring wiring;
	char description[56];
};

#define report_ok(format, ...)		printf("ok     " format "\n", ##__VA_ARGS__)
#define report_fault(format, ...)	printf("FAULT  " format "\n", ##__VA_ARGS__)

#define STATUS_IDLE	(T6963C_STATUS_READY | STATUS_RUNNING)

/* Pull-ups alone make all bits high. */
static inline bool is_idle_status(u8 byte)
{
	return byte != UINT8_MAX && (byte & STATUS_IDLE) == STATUS_IDLE;
}

/* mixups.c */
unsigned int doctor_list_mixups(struct mixup *mixups, const struct wiring *wiring);
bool doctor_invert(struct mixup *mixup, const struct wiring *wiring, enum pin pin);

/* wires.c */
enum verdict doctor_check_wires(struct wiring *wiring);

/* evidence.c */
bool doctor_check_outputs(const struct wiring *wiring);
void doctor_explain(const struct wiring *wiring);

/* chip.c */
bool doctor_check_chip(struct wiring *wiring);

/* card.c */
extern const char doctor_card_legend[];
void doctor_as_text(struct t6963c_text *text, const struct t6963c_layout *layout,
		    enum picture picture);
void doctor_draw(struct link *link, enum picture picture);
void doctor_show_slowly(const struct wiring *wiring, enum picture picture);

/* driver.c */
bool doctor_driver_fits(const struct running *running, const struct wiring *wiring);
u32 doctor_driver_show(const struct running *running, enum picture picture, u32 clock_hz);

/* pace.c */
void doctor_show_at_pace(struct wiring *wiring);
bool doctor_find_clock(struct wiring *wiring, const struct running *driver);

/* sweep.c */
void doctor_sweep(const struct wiring *wiring);

#endif
