/* SPDX-License-Identifier: GPL-2.0-only */
/* The subcommands, one in each file of this folder. */
#ifndef CTL_COMMANDS_H
#define CTL_COMMANDS_H

#include <getopt.h>

#include "backend/display.h"
#include "backend/link.h"
#include "util.h"

/**
 * struct command - a subcommand
 * @name: what the user types
 * @operands: what may follow it
 * @summary: a line for --help
 * @needs_pins: it cannot work through the driver
 * @takes_words: its operands are prose, and may begin with a dash
 * @run: gets @name as argv[0], and returns the exit status
 */
struct command {
	const char *name;
	const char *operands;
	const char *summary;
	bool needs_pins;
	bool takes_words;
	int (*run)(const struct options *options, int argc, char **argv);
};

/* Operands, joined with spaces as far as the @size bytes at @text reach */
struct words {
	char *text;
	size_t size;
	unsigned int count;
};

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
extern const struct command show_command;
extern const struct command text_command;

/* arguments.c */
void begin_arguments(const struct command *command);
int next_option(int argc, char **argv, const struct option *options);
int next_option_among_words(int argc, char **argv, const struct option *options,
			    struct words *words);
bool is_long_option(const char *argument);
int count_operands(int argc, char **argv, int fewest, int most);
enum step take_step(int argc, char **argv);
void take_position(struct box *box);
void take_size(struct box *box);
unsigned int take_number(char **argv, const char *what, unsigned int highest, unsigned int absent);
u8 *take_bytes(char **argv, unsigned int count);
void take_words(char **argv, struct words *words);

#endif
