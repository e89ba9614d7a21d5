// SPDX-License-Identifier: GPL-2.0-only
/* Test the wiring, show a test pattern, and print the overlay line. */

#include <unistd.h>

#include "borrow/borrow.h"
#include "commands.h"
#include "doctor/doctor.h"
#include "driver/driver.h"
#include "gpio/lines.h"
#include "state/state.h"

/* How long the test pattern stays before the driver's own picture returns */
#define LINGER_SECONDS	10

/**
 * struct subject - the panel under test
 * @wiring: its parameters, which the tests correct and complete
 * @panel: the panel as the driver has it, or NULL
 * @borrowed: the means to unbind @panel and bind it again, or NULL without one
 * @reset_is_low: /RESET's GPIO stays low while it is not driven
 * @reset_warning: there has been a warning about that GPIO
 */
struct subject {
	struct wiring wiring;
	struct panel *panel;
	struct borrowed *borrowed;
	bool reset_is_low;
	bool reset_warning;
};

static enum verdict test_write_only(struct subject *subject)
{
	puts("The wiring is write-only, so doctor cannot read the chip: judge by the test\n"
	     "pattern. Wiring /RD allows more tests, but a read puts 5 V on the data\n"
	     "lines, which then need a level translator.\n");

	subject->reset_warning = reset_warn(&subject->wiring, subject->reset_is_low);
	if (!stuck_check_outputs(&subject->wiring))
		return WIRING_FAULTY;
	if (!subject->reset_warning)
		report_ok("no GPIO is stuck or shorted, as far as the host's side shows");

	return WIRING_OK;
}

static enum verdict test_by_reading(struct subject *subject)
{
	enum verdict verdict;

	puts("Reading through /RD, which needs a level translator on the data lines.\n");

	/* If the GPIO reads high, the chip's answers show whether it is inverted. */
	if (subject->reset_is_low)
		subject->reset_warning = reset_warn(&subject->wiring, true);
	verdict = wires_check(&subject->wiring, subject->reset_is_low);

	return verdict == WIRING_FAULTY ? verdict : max(verdict, chip_check(&subject->wiring));
}

static enum verdict test_wiring(struct subject *subject)
{
	if (subject->borrowed)
		borrow_unbind(subject->borrowed);
	subject->reset_is_low = reset_reads_low(&subject->wiring);

	if (is_wired(&subject->wiring, PIN_RD))
		return test_by_reading(subject);

	return test_write_only(subject);
}

/* Returns the panel if the driver can show the patterns, or NULL for direct GPIO mode. */
static const struct panel *usable_driver(const struct subject *subject)
{
	const struct panel *panel = subject->panel;

	return panel && driver_can_show(panel, &subject->wiring) ? panel : NULL;
}

/* Whether to unbind the driver for the wiring test alone. Says why not. */
static bool may_unbind(const struct panel *panel)
{
	const char *user = users_find(&panel->device);

	if (borrow_obstacle(panel)) {
		printf("The wires are not tested, as %s.\n", borrow_obstacle(panel));
		return false;
	}

	if (user && sysfs_is(panel->device.directory, "state", "ok")) {
		printf("The wires are not tested, as %s would lose the panel.\n", user);
		return false;
	}

	return true;
}

static void show_test_pattern(struct wiring *wiring, const struct panel *driver)
{
	puts(pattern_legend);
	if (driver) {
		driver_show(driver, PATTERN_TEST, T6963C_MIN_CLOCK_HZ);
		sleep(PATTERN_SECONDS);
		driver_show(driver, PATTERN_TEST, wiring->config.clock_hz);
	} else {
		pattern_show_slowly(wiring, PATTERN_TEST);
		timing_show_pattern(wiring);
	}
}

/* Two overlay lines make two panels only if they differ in their node and in every GPIO. */
static void warn_of_other_panel(const struct subject *subject)
{
	const char *node = *subject->wiring.node ? subject->wiring.node : DEFAULT_NODE;
	const struct panel *panel = subject->panel;

	if (!panel && sysfs_has(DRIVER_DIRECTORY, node))
		report_warning("the driver has another panel called %s: to use both panels,\n"
			       INDENT "add node=NAME with a new name to the line below", node);
	else if (panel && *subject->wiring.node && strcmp(node, device_name(&panel->device)))
		report_warning("%s uses some of these GPIOs, and two panels cannot share lines:\n"
			       INDENT "the line below must replace that panel's",
			       device_name(&panel->device));
}

static void print_result(const struct subject *subject, enum verdict verdict, bool find_clock)
{
	if (!subject->panel || !subject->panel->custom_node) {
		if (subject->reset_warning)
			reset_warn(&subject->wiring, subject->reset_is_low);
		warn_of_other_panel(subject);
		printf("If the test pattern is still clean, %sput this in %s:\n",
		       verdict == WIRING_CORRECTED ? "leave the wires as they are, and\n" : "",
		       "/boot/firmware/config.txt");
		wiring_print(&subject->wiring);
	} else if (find_clock) {
		puts("If the test pattern is still clean, put this in the panel's node:");
		printf("clock-frequency = <%u>;\n", subject->wiring.config.clock_hz);
	}
}

static int test_panel(struct subject *subject, bool find_clock)
{
	const struct panel *driver = usable_driver(subject);
	enum verdict verdict = WIRING_OK;

	if (!driver || (!find_clock && may_unbind(driver)))
		verdict = test_wiring(subject);
	if (verdict == WIRING_FAULTY) {
		puts("\nFix that, and run doctor again.");
		return EXIT_FAILURE;
	}

	/* The test may have changed the wiring. */
	driver = usable_driver(subject);
	if (driver)
		borrow_rebind(subject->borrowed);

	if (find_clock && !timing_find_clock(&subject->wiring, driver)) {
		puts("Even the lowest clock fails: run doctor without --clock to find the fault.");
		return EXIT_FAILURE;
	}

	show_test_pattern(&subject->wiring, driver);
	print_result(subject, verdict, find_clock);
	if (subject->panel)
		sleep(LINGER_SECONDS);

	return verdict == WIRING_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* Without the module, doctor cannot learn the overlay's pins, and must not guess them. */
static void check_module(const struct options *options)
{
	if (!module_needs_loading() || module_is_installed())
		return;

	if (!options->wiring)
		fail("%s\nTo test the wiring without the module, give --pins.", module_advice());
	warnx("%s", module_advice());
}

static void choose_wiring(struct subject *subject, const struct options *options)
{
	struct wiring *wiring = &subject->wiring;

	if (subject->panel && !options->pins_given) {
		*wiring = subject->panel->wiring;
	} else if (options->wiring) {
		*wiring = *options->wiring;
		if (subject->panel && !*wiring->node)
			memcpy(wiring->node, subject->panel->wiring.node, sizeof(wiring->node));
	} else {
		wiring_parse(wiring, NULL);
		lines_find_chip(wiring->chip, sizeof(wiring->chip), NULL);
	}
}

/* doctor may have been trying a wrong guess at the wiring. */
static void idle_the_lines(void *wiring, bool killed)
{
	if (killed)
		link_make_idle(wiring);
}

static const struct option doctor_flags[] = {
	{ "sweep", no_argument, NULL, 's' },
	{ "clock", no_argument, NULL, 'c' },
	{ 0 }
};

static int run_doctor(const struct options *options, struct arguments *args)
{
	bool sweep = has_flag(args, 's'), find_clock = has_flag(args, 'c');
	static struct subject subject;

	if (sweep && find_clock)
		misuse("--sweep and --clock exclude each other: find the wires first");

	subject.panel = find_panel(options);
	check_module(options);
	choose_wiring(&subject, options);
	if ((sweep || find_clock) && is_wired(&subject.wiring, PIN_RD))
		misuse("with rd, doctor needs neither --sweep nor --clock");

	setlinebuf(stdout);
	if (subject.panel) {
		subject.borrowed = borrow_panel(subject.panel);
		printf("Borrowing %s from the driver; it will be put back as it was.\n",
		       device_name(&subject.panel->device));
	} else {
		lock_file(subject.wiring.chip);
		guard_until_exit(idle_the_lines, &subject.wiring);
	}
	pins_forget(&subject.wiring);

	if (!sweep)
		return test_panel(&subject, find_clock);

	if (subject.borrowed)
		borrow_unbind(subject.borrowed);
	sweep_miswirings(&subject.wiring);

	return EXIT_SUCCESS;
}

const struct command doctor_command = {
	.name = "doctor",
	.usage = "[--sweep | --clock]",
	.summary = "test the wiring, show a test pattern and print the lines for config.txt",
	.flags = doctor_flags,
	.run = run_doctor,
};
