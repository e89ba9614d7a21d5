// SPDX-License-Identifier: GPL-2.0-only
/* The doctor command. */

#include "commands.h"
#include "doctor.h"

static enum verdict examine(struct wiring *wiring)
{
	enum verdict verdict;

	if (!is_wired(wiring, PIN_RD)) {
		puts("Write-only: the chip cannot be asked, so judge by the test card.\n"
		     "Naming rd allows every test, but a read puts 5 V on the data lines:\n"
		     "that needs a level translator.\n");
		return doctor_check_outputs(wiring) ? SOUND : BROKEN;
	}

	puts("Reading through /RD, which needs a level translator on the data lines.\n");
	verdict = doctor_check_wires(wiring);

	return verdict == BROKEN || !doctor_check_chip(wiring) ? BROKEN : verdict;
}

int doctor_command(const struct options *options, int argc, char **argv)
{
	struct wiring wiring = *options->wiring;
	enum verdict verdict;

	count_operands(argc, argv, 0, 0);
	setlinebuf(stdout);
	pins_forget(&wiring);

	verdict = examine(&wiring);
	if (verdict == BROKEN) {
		puts("\nMend that, and run doctor again.");
		return EXIT_FAILURE;
	}

	doctor_show_card(&wiring);
	puts(verdict == CURED ? "\nFor /boot/firmware/config.txt, with the wires left as they are:" :
				"\nFor /boot/firmware/config.txt:");
	wiring_print(&wiring);

	return verdict == SOUND ? EXIT_SUCCESS : EXIT_FAILURE;
}
