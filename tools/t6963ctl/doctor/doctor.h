/* SPDX-License-Identifier: GPL-2.0-only */
/* Find what is wrong with a panel's wiring or bus timing. */
#ifndef CTL_DOCTOR_H
#define CTL_DOCTOR_H

#include "driver/driver.h"
#include "gpio/link.h"

/* From best to worst */
enum verdict {
	WIRING_OK,
	/* The wires differ from the parameters, which have been changed to match. */
	WIRING_CORRECTED,
	WIRING_FAULTY,
};

/* Begins each further line of a report. */
#define INDENT	"       "

#define report_ok(format, ...)		printf("ok     " format "\n", ##__VA_ARGS__)
#define report_warning(format, ...)	printf("WARN   " format "\n", ##__VA_ARGS__)
#define report_fault(format, ...)	printf("FAULT  " format "\n", ##__VA_ARGS__)

/* chip.c */
#define STATUS_IDLE	(T6963C_STATUS_READY | STATUS_RUNNING)

/* A byte with every bit high may come from pull-ups alone. */
static inline bool is_idle_status(u8 byte)
{
	return byte != UINT8_MAX && (byte & STATUS_IDLE) == STATUS_IDLE;
}

enum verdict chip_check(struct wiring *wiring);

/* reset.c */
bool reset_reads_low(const struct wiring *wiring);
bool reset_warn(const struct wiring *wiring, bool reads_low);

/* stuck.c */
bool stuck_check_outputs(const struct wiring *wiring);
void stuck_diagnose(const struct wiring *wiring);

/* wires.c */
enum verdict wires_check(struct wiring *wiring, bool reset_is_low);

/* miswiring.c */

/* Five control lines and their ten pairs, 28 pairs of data lines, and their reversal */
#define MAX_MISWIRINGS	44

/* A mistake, and the parameters that work with the wires as they are */
struct miswiring {
	struct wiring wiring;
	char description[56];
};

unsigned int miswiring_list(struct miswiring *list, const struct wiring *wiring, bool reset_is_low);
bool miswiring_invert(struct miswiring *mistake, const struct wiring *wiring, enum pin pin);

/* sweep.c */
void sweep_miswirings(const struct wiring *wiring);

/* pattern.c */
enum pattern {
	PATTERN_BLANK,
	PATTERN_TEST,
	/* A bar on a floor, in which one lost byte is obvious */
	PATTERN_BAR,
};

/* How long the user gets to look at a pattern that another follows */
#define PATTERN_SECONDS	2

extern const char pattern_legend[];

void pattern_as_text(struct t6963c_text *text, const struct t6963c_layout *layout,
		     enum pattern pattern);
void pattern_send(struct link *link, enum pattern pattern);
void pattern_show_slowly(const struct wiring *wiring, enum pattern pattern);

/* driver.c */
bool driver_can_show(const struct panel *panel, const struct wiring *wiring);
u32 driver_show(const struct panel *panel, enum pattern pattern, u32 clock_hz);

/* timing.c */
void timing_show_pattern(struct wiring *wiring);
bool timing_find_clock(struct wiring *wiring, const struct panel *driver);

#endif
