// SPDX-License-Identifier: GPL-2.0-only
/* Whole operations on the chip. An error ends the program. */

#include "chip/chip.h"
#include "link.h"
#include "util.h"

#define WRITE_ONE	0xc0
#define READ_ONE	0xc1
#define SCREEN_PEEK	0xe0
#define SCREEN_COPY	0xe8

static const char *explain(int error)
{
	switch (error) {
	case -EILSEQ:
		return "display RAM does not read back";
	case -EIO:
		return "a GPIO line does not follow";
	default:
		return "the chip does not answer";
	}
}

/* Returns the result of the chip code, unless that is an error. */
int must(int result)
{
	if (result < 0)
		fail("%s; 't6963ctl doctor' may tell why", explain(result));

	return result;
}

u8 link_status(struct link *link)
{
	return must(t6963c_bus_read(&link->bus, T6963C_PORT_COMMAND, U8_MAX, 0));
}

/* Takes the chip as it was left, which may be in the middle of a burst. */
void link_resume(struct link *link)
{
	must(t6963c_chip_start_over(&link->chip, 0));
}

void link_take_over(struct link *link, const struct wiring *wiring)
{
	link_open(link, wiring);
	link_resume(link);
}

/* Leaves the display off, and RAM undefined. */
void link_restart(struct link *link)
{
	must(t6963c_bus_reset(&link->bus));
	must(t6963c_setup_chip(&link->chip, &link->layout.config));
}

void link_send_shadow(struct link *link, struct t6963c_shadow *shadow)
{
	t6963c_shadow_plan(shadow, &link->chip);
	must(t6963c_shadow_send(shadow, &link->chip));
}

void link_need_rd(const struct wiring *wiring, const char *command)
{
	if (!is_wired(wiring, PIN_RD))
		misuse("%s reads the chip: add rd=GPIO to --pins, but only with a level translator",
		       command);
}

u8 link_read_one(struct link *link, enum step step)
{
	link->chip.pointer = T6963C_POINTER_UNKNOWN;
	must(t6963c_chip_command(&link->chip, READ_ONE + 2 * step));

	return must(t6963c_chip_read_data(&link->chip));
}

void link_write_one(struct link *link, enum step step, u8 byte)
{
	link->chip.pointer = T6963C_POINTER_UNKNOWN;
	must(t6963c_chip_data(&link->chip, byte));
	must(t6963c_chip_command(&link->chip, WRITE_ONE + 2 * step));
}

static void screen_command(struct link *link, u8 command, u16 address)
{
	must(t6963c_chip_seek(&link->chip, address));
	link->chip.pointer = T6963C_POINTER_UNKNOWN;
	must(t6963c_chip_command(&link->chip, command));
	must(t6963c_bus_wait_status(&link->bus, T6963C_STATUS_READY));

	if (link_status(link) & STATUS_ERROR)
		fail("the chip finds 0x%04x outside the picture; is columns=%u right?",
		     address, link->layout.columns);
}

u8 link_screen_peek(struct link *link, u16 address)
{
	screen_command(link, SCREEN_PEEK, address);

	return must(t6963c_chip_read_data(&link->chip));
}

/* Copies one row, from @address to its end. */
void link_screen_copy(struct link *link, u16 address)
{
	screen_command(link, SCREEN_COPY, address);
}
