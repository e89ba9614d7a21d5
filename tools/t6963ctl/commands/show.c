// SPDX-License-Identifier: GPL-2.0-only
/* Put a picture from a file on the panel. */

#include "commands.h"
#include "image/image.h"
#include "show/budget.h"
#include "show/watch.h"

/* A file that is bad for less than this was only half written. */
#define PATIENCE_NS	(2 * NS_PER_S)

struct show {
	const struct options *options;
	const char *path;
	bool invert, dither, scale, follow;
	struct budget budget;
};

static void draw(struct show *show, const struct image *image)
{
	struct display *display = display_open(show->options);
	bool dark = show->invert != display->layout.config.inverted;
	struct box box = display_whole(display);
	u8 *dots = image_fit(image, box.width, box.height, dark);

	image_to_dots(dots, box.width, box.height, show->dither);
	if (!show->scale &&
	    (image_seen_width(image) > box.width || image_seen_height(image) > box.height))
		warn_once("%s is %ux%u, so only its middle shows", show->path,
			  image_seen_width(image), image_seen_height(image));
	if (!show->invert && !memchr(dots, true, box.width * box.height))
		warn_once("%s has no %s part to show; try --invert", show->path,
			  dark ? "dark" : "bright");
	if (display->text.mode == T6963C_TEXT_ATTRIBUTE)
		warn_once("attribute mode hides the picture until 't6963ctl mode or'");

	display->ops->set_picture(display, &box, dots);
	display_commit(display);
	show->budget.cpu_percent = display->cpu_percent;
	show->budget.refresh_hz = display->refresh_hz;
	display_close(display);
	free(dots);
}

/* Returns NULL, or what is wrong with the file. */
static const char *show_file(struct show *show)
{
	FILE *file = strcmp(show->path, "-") ? fopen(show->path, "r") : stdin;
	static struct image image;
	bool good;

	if (!file)
		return strerror(errno);

	good = image_read(&image, file, !show->scale);
	fclose(file);
	if (good)
		draw(show, &image);
	free(image.pixels);

	return good ? NULL : image.error;
}

static void follow(struct show *show)
{
	s64 bad_since = 0;
	struct watch watch;
	const char *error;
	bool told = false;

	for (watch_init(&watch, show->path);;) {
		budget_begin(&show->budget);
		error = show_file(show);
		sleep_until(budget_due_ns(&show->budget));
		bad_since = error ? bad_since ?: show->budget.begun_ns : 0;
		told &= !!error;

		for (;; watch_wait(&watch)) {
			if (error && !told && clock_ns(CLOCK_MONOTONIC) > bad_since + PATIENCE_NS) {
				warnx("%s: %s; waiting for it to change", show->path, error);
				told = true;
			}
			if (watch_changed(&watch))
				break;
		}
	}
}

static int run_show(const struct options *options, int argc, char **argv)
{
	static const struct option flags[] = {
		{ "invert", no_argument, NULL, 'i' },
		{ "no-dither", no_argument, NULL, 'n' },
		{ "no-scale", no_argument, NULL, 's' },
		{ "follow", no_argument, NULL, 'f' },
		{ 0 }
	};
	struct show show = {
		.options = options, .dither = true, .scale = true,
		.budget = { .cpu_percent = 25, .refresh_hz = 20 },
	};
	const char *error;
	int flag;

	while ((flag = next_option(argc, argv, flags))) {
		show.invert |= flag == 'i';
		show.dither &= flag != 'n';
		show.scale &= flag != 's';
		show.follow |= flag == 'f';
	}
	count_operands(argc, argv, 1, 1);
	show.path = argv[optind];
	if (show.follow && !strcmp(show.path, "-"))
		misuse("--follow needs the name of a file");

	if (show.follow)
		follow(&show);
	error = show_file(&show);
	if (error)
		fail("%s: %s", show.path, error);

	return EXIT_SUCCESS;
}

const struct command show_command = {
	.name = "show",
	.operands = "[--invert] [--no-dither] [--no-scale] [--follow] IMAGE",
	.summary = "show a PNG, JPEG, GIF, BMP, XBM or Netpbm picture; bright parts become dots,\n"
		   "      so glass with dark dots wants --invert",
	.run = run_show,
};
