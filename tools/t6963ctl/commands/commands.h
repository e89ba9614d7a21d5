/* SPDX-License-Identifier: GPL-2.0-only */
/* The subcommands, one in each file of this folder. */
#ifndef CTL_COMMANDS_H
#define CTL_COMMANDS_H

#include <getopt.h>
#include <limits.h>

#include "display/display.h"
#include "gpio/link.h"
#include "util.h"

/* The ids of --at and --size, above those that are letters */
enum { FLAG_AT = 0x100, FLAG_SIZE };

/* One of a command's flags as it was given; @id is the val of its struct option, and not 0. */
struct flag {
	int id;
	char *value;
};

/**
 * struct arguments - what follows a command's name, without the common options
 * @flags: in the order given, up to one whose id is 0
 * @operands: those not yet taken, up to a NULL
 * @count: how many operands are left
 */
struct arguments {
	const struct flag *flags;
	char **operands;
	unsigned int count;
};

/**
 * struct command - a subcommand
 * @name: what the user types
 * @usage: what may follow it; completion reads the flags from here
 * @summary: a line for --help
 * @flags: its own long options, or NULL
 * @min_operands: the fewest operands that it takes
 * @max_operands: the most
 * @needs_pins: it works only in direct GPIO mode
 * @needs_driver: it works only through the driver
 * @takes_words: its operands are prose, and may begin with a dash
 * @run: returns the exit status
 */
struct command {
	const char *name;
	const char *usage;
	const char *summary;
	const struct option *flags;
	unsigned int min_operands;
	unsigned int max_operands;
	bool needs_pins;
	bool needs_driver;
	bool takes_words;
	int (*run)(const struct options *options, struct arguments *args);
};

extern const struct command backlight_command;
extern const struct command blank_command;
extern const struct command clear_command;
extern const struct command console_command;
extern const struct command copy_command;
extern const struct command cursor_command;
extern const struct command doctor_command;
extern const struct command dump_command;
extern const struct command glyph_command;
extern const struct command info_command;
extern const struct command mode_command;
extern const struct command peek_command;
extern const struct command poke_command;
extern const struct command screenshot_command;
extern const struct command send_command;
extern const struct command set_command;
extern const struct command show_command;
extern const struct command text_command;

/* arguments.c */
extern const struct option step_flags[];

bool has_flag(const struct arguments *args, int id);
enum step parse_step(const struct arguments *args);
bool parse_box(const struct arguments *args, struct box *box);
const char *take_operand(struct arguments *args);
unsigned int take_number(struct arguments *args, const char *what, unsigned int highest,
			 unsigned int absent);
u8 *take_bytes(struct arguments *args, unsigned int count);
void take_words(struct arguments *args, char *text, size_t size);

#endif
