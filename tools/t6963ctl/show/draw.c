// SPDX-License-Identifier: GPL-2.0-only
/* Put one decoded picture on the panel, and warn if it will not show as the user expects. */

#include "dots.h"
#include "job.h"

enum warning { CROPPED, CONTENT_LOST, NOT_ANIMATED, HIDDEN, NO_AUTO };

static bool first_time(struct job *job, enum warning warning)
{
	bool first = !(job->warned & BIT(warning));

	job->warned |= BIT(warning);

	return first;
}

static struct box choose_box(const struct job *job, const struct image *image,
			     const struct display *display)
{
	struct box box = job->box, whole = display_whole(display);

	if (!job->boxed)
		return whole;

	check_box(&box, whole.width, whole.height, "dots");
	if (!box.width) {
		box.width = min(image_upright_width(image), whole.width - box.x);
		box.height = min(image_upright_height(image), whole.height - box.y);
	}

	return box;
}

static unsigned int choose_dither(struct job *job, const struct display *display)
{
	if (job->dither != DITHER_NOT_GIVEN)
		return job->dither;
	if (display->dither != T6963C_DITHER_AUTO)
		return DITHER_DIFFUSION;
	if (T6963C_HAS_DITHER_AUTO)
		return T6963C_DITHER_AUTO;

	if (first_time(job, NO_AUTO))
		warnx("the panel is set to dither=auto, but " NO_AUTO_TEXT "; using diffusion");

	return DITHER_DIFFUSION;
}

/* The panel's threshold belongs to the driver's dithers. */
static u8 choose_threshold(const struct job *job, const struct display *display,
			   unsigned int dither)
{
	return job->threshold ?: dither == DITHER_DIFFUSION ? T6963C_MID_GREY : display->threshold;
}

static void warn_of_lost_content(struct job *job, const struct image *image,
				 const struct fitted *fitted, const u8 *dots, unsigned int dither)
{
	const char *cure = T6963C_HAS_DITHER_AUTO ? "--dither auto" : "another --threshold";
	const char *missing = fitted->invert ? "dark" : "bright";
	bool blank = !memchr(dots, true, fitted->count);
	bool solid = !memchr(dots, false, fitted->count);
	bool one_shade = loss_is_one_shade(fitted);
	bool curable = !one_shade && dither != T6963C_DITHER_AUTO;

	/* An animation may well have empty frames. */
	if (image->animated && job->animate && (blank || solid))
		return;
	/* So may a file that a program keeps rewriting: lcd4linux starts with one. */
	if (job->watch.path && !image->animated && one_shade)
		return;

	if (image->animated && !job->animate && (blank || solid || one_shade))
		warnx("%s has nothing to show in its first frame; try --animate", job->path);
	else if (blank && curable)
		warnx("%s has no %s part to show; try %s", job->path, missing, cure);
	else if (blank)
		warnx("%s has no %s part to show; try %s", job->path, missing,
		      job->invert ? "it without --invert" : "--invert");
	else if (solid && curable)
		warnx("%s shows as a solid block; try %s", job->path, cure);
	else if (curable && loss_of_large_part(fitted, dots))
		warnx("a large part of %s looks like its background, and does not show; try %s",
		      job->path, cure);
	else
		return;

	job->warned |= BIT(CONTENT_LOST);
}

/* Returns a byte for each dot of @box, to be freed. */
static u8 *make_dots(struct job *job, const struct image *image, const struct display *display,
		     const struct box *box)
{
	bool invert = job->invert != display->layout.config.inverted;
	struct fitted fitted = fit_image(image, box, job->scale, invert);
	unsigned int dither = choose_dither(job, display);
	u8 *dots = dither_picture(&fitted, dither, choose_threshold(job, display, dither));
	u8 *all = fit_add_margins(&fitted, box, dots);

	if (!(job->warned & BIT(CONTENT_LOST)))
		warn_of_lost_content(job, image, &fitted, dots, dither);
	free(dots);
	free(fitted.samples);

	return all;
}

void job_draw(struct job *job, const struct image *image)
{
	unsigned int width = image_upright_width(image), height = image_upright_height(image);
	struct display *display = display_open_picture(job->options);
	struct box box = choose_box(job, image, display);
	u8 *dots = make_dots(job, image, display, &box);
	const char *why_hidden = visibility_why_picture_hidden(display);
	sigset_t before;

	if (!job->scale && (width > box.width || height > box.height) && first_time(job, CROPPED))
		warnx("%s is %ux%u, so only its middle shows", job->path, width, height);
	if (job->animate && !image->animated && first_time(job, NOT_ANIMATED))
		warnx("%s stands still: --animate plays the frames of a GIF", job->path);
	/* Under --follow each picture has a new process, so the job remembers the warning. */
	if (why_hidden && first_time(job, HIDDEN))
		warnx("%s", why_hidden);

	throttle_take_limits(&job->throttle, display);

	/* A signal is how an animation ends, but it must not cut a frame or a bus cycle short. */
	block_signals(&before);
	throttle_set_picture(&job->throttle, display, &box, dots);
	display_commit(display);
	display_close(display);
	sigprocmask(SIG_SETMASK, &before, NULL);
	free(dots);
}
