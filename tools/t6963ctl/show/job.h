/* SPDX-License-Identifier: GPL-2.0-only */
/* Show one file once, in a process of its own. */
#ifndef CTL_JOB_H
#define CTL_JOB_H

#include "backend/display.h"
#include "budget.h"
#include "image/image.h"
#include "watch.h"

/**
 * struct job - what to show and how, and what lasts from one run to the next
 * @options: the way to the panel
 * @path: the file
 * @box: where; without a width, it has the picture's own size
 * @boxed: otherwise @box is the whole panel
 * @invert: the dark parts become dots
 * @dither: otherwise a threshold decides
 * @scale: otherwise a pixel is a dot
 * @animate: play all the frames
 * @watch: if it has a path, a change to the file ends an animation
 * @outdated: that has happened
 * @budget: begun by the caller, and again for each frame
 * @told: a bit for each warning that has been given
 * @error: what is wrong with the file
 */
struct job {
	const struct options *options;
	const char *path;
	struct box box;
	bool boxed;
	bool invert;
	bool dither;
	bool scale;
	bool animate;
	struct watch watch;
	bool outdated;
	struct budget budget;
	unsigned int told;
	char error[IMAGE_ERROR_BYTES];
};

struct job *job_create(void);
bool job_run(struct job *job);

#endif
