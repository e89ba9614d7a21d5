/* SPDX-License-Identifier: GPL-2.0-only */
/* The subcommands. Each gets its own name as argv[0]. */
#ifndef CTL_COMMANDS_H
#define CTL_COMMANDS_H

#include <getopt.h>

#include "display.h"
#include "util.h"

int next_option(int argc, char **argv, const struct option *options);
int count_operands(int argc, char **argv, int fewest, int most);

int doctor_command(const struct options *options, int argc, char **argv);

int show_command(const struct options *options, int argc, char **argv);
int screenshot_command(const struct options *options, int argc, char **argv);
int clear_command(const struct options *options, int argc, char **argv);
int info_command(const struct options *options, int argc, char **argv);

int text_command(const struct options *options, int argc, char **argv);
int mode_command(const struct options *options, int argc, char **argv);
int glyph_command(const struct options *options, int argc, char **argv);
int cursor_command(const struct options *options, int argc, char **argv);

int peek_command(const struct options *options, int argc, char **argv);
int poke_command(const struct options *options, int argc, char **argv);
int dump_command(const struct options *options, int argc, char **argv);
int copy_command(const struct options *options, int argc, char **argv);
int send_command(const struct options *options, int argc, char **argv);

#endif
