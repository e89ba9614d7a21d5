// SPDX-License-Identifier: GPL-2.0-only
/* t6963ctl: draw on a T6963C panel, bring one up, and find wiring faults. */

#include "commands/parser.h"
#include "gpio/lines.h"

int main(int argc, char **argv)
{
	struct command_line line = { 0 };
	struct options options = { 0 };
	static struct wiring wiring;
	int status;

	parse_command_line(&line, argc, argv);

	options.device = line.device;
	options.pins_given = line.pins;
	if (line.pins || line.chip || line.command->needs_pins) {
		if (line.command->needs_driver)
			misuse("%s needs the driver, and cannot go with --pins or --chip",
			       line.command->name);
		if (line.device)
			misuse("--device is for the driver, and cannot go with direct GPIO mode");
		wiring_parse(&wiring, line.pins);
		lines_find_chip(wiring.chip, sizeof(wiring.chip), line.chip);
		options.wiring = &wiring;
	}

	status = line.command->run(&options, &line.arguments);
	close_file(stdout, "standard output");
	free_command_line(&line);

	return status;
}
