// SPDX-License-Identifier: GPL-2.0-only
/* Put a picture from a file on the panel. */

#include "commands.h"
#include "show/dots.h"
#include "show/job.h"

/* A file that is bad for less than this was only half written, which is worth no warning. */
#define GRACE_NS	(2 * NS_PER_S)
#define NEVER		INT64_MAX

static void follow(struct job *job)
{
	bool was_good = true, good;
	s64 warn_ns = NEVER;

	for (watch_init(&job->watch, job->path);; was_good = good) {
		good = job_run(job);
		if (good != was_good)
			warn_ns = good ? NEVER : job->throttle.begun_ns + GRACE_NS;
		sleep_until(throttle_finish(&job->throttle, job->cpu_ns));

		/* The time is checked first, as a bad file may change without a pause. */
		do {
			if (clock_ns(CLOCK_MONOTONIC) >= warn_ns) {
				warnx("%s: %s; waiting for it to change", job->path, job->error);
				warn_ns = NEVER;
			}
		} while (!job->outdated && !watch_wait(&job->watch, warn_ns));
	}
}

static unsigned int parse_dither(const char *name)
{
	int dither = find_name(t6963c_dither_names, T6963C_DITHERS, name);

	if (!strcmp(name, "diffusion"))
		return DITHER_DIFFUSION;
	if (dither < 0)
		misuse("--dither is '%s', must be diffusion, ordered, auto or none", name);
	if (dither == T6963C_DITHER_AUTO && !T6963C_HAS_DITHER_AUTO)
		fail(NO_AUTO_TEXT);

	return dither;
}

static u8 parse_threshold(const char *text)
{
	unsigned int threshold;

	if (!try_parse_number(text, UINT8_MAX, &threshold) || !threshold)
		misuse("--threshold is '%s', must be a number from 1 to 255", text);

	return threshold;
}

static const struct option show_flags[] = {
	{ "at", required_argument, NULL, FLAG_AT },
	{ "size", required_argument, NULL, FLAG_SIZE },
	{ "invert", no_argument, NULL, 'i' },
	{ "dither", required_argument, NULL, 'D' },
	{ "threshold", required_argument, NULL, 't' },
	{ "no-dither", no_argument, NULL, 'n' },
	{ "no-scale", no_argument, NULL, 's' },
	{ "follow", no_argument, NULL, 'f' },
	{ "animate", no_argument, NULL, 'm' },
	{ 0 }
};

static int run_show(const struct options *options, struct arguments *args)
{
	struct job *job = zalloc_shared(sizeof(*job));
	bool following = has_flag(args, 'f');
	const struct flag *flag;

	throttle_init(&job->throttle);
	job->dither = DITHER_NOT_GIVEN;
	job->boxed = parse_box(args, &job->box);
	for (flag = args->flags; flag->id; flag++) {
		if (flag->id == 'D')
			job->dither = parse_dither(flag->value);
		if (flag->id == 't')
			job->threshold = parse_threshold(flag->value);
	}
	if (has_flag(args, 'n')) {
		if (has_flag(args, 'D') && job->dither != T6963C_DITHER_NONE)
			misuse("--no-dither contradicts --dither; give only one of them");
		job->dither = T6963C_DITHER_NONE;
		job->threshold = job->threshold ?: T6963C_MID_GREY;
	}
	job->options = options;
	job->invert = has_flag(args, 'i');
	job->scale = !has_flag(args, 's');
	job->animate = has_flag(args, 'm');
	job->path = take_operand(args);
	if (following && !strcmp(job->path, "-"))
		misuse("--follow needs the name of a file");

	if (following)
		follow(job);
	if (!job_run(job))
		fail("%s: %s", job->path, job->error);

	return EXIT_SUCCESS;
}

const struct command show_command = {
	.name = "show",
	.usage = "[--at X,Y] [--size WxH] [--invert] [--no-scale] [--follow] [--animate]\n"
		 "       [--dither diffusion|ordered|auto|none] [--threshold N] [--no-dither] IMAGE",
	.summary = "show a picture, on the whole panel or in a box; bright parts become dots, so\n"
		   "      a photograph on a light panel needs --invert; icons need --dither auto",
	.flags = show_flags,
	.min_operands = 1,
	.max_operands = 1,
	.run = run_show,
};
