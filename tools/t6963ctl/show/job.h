/* SPDX-License-Identifier: GPL-2.0-only */
/* Show one file once, in a child process. */
#ifndef CTL_JOB_H
#define CTL_JOB_H

#include <sys/stat.h>

#include "display/display.h"
#include "image/image.h"

/**
 * struct watch - a file's name, and what was last found under it
 * @path: the name
 * @events: inotify on its directory, or -1
 * @seen: zeros if there was no file
 */
struct watch {
	const char *path;
	int events;
	struct stat seen;
};

/* watch.c */
void watch_init(struct watch *watch, const char *path);
bool watch_wait(struct watch *watch, s64 deadline_ns);

/**
 * struct job - what to show and how, and what lasts between runs; shared with the child process
 * @options: the way to the panel
 * @path: the file
 * @box: where; without a width, it has the picture's own size
 * @boxed: otherwise @box is the whole panel
 * @invert: the dark parts become dots
 * @dither: an enum t6963c_dither, DITHER_DIFFUSION or DITHER_NOT_GIVEN
 * @threshold: the least luma that is bright, or 0 if not given
 * @scale: otherwise a pixel is a dot
 * @animate: play all the frames
 * @watch: if it has a path, a change to the file ends an animation
 * @outdated: such a change has ended the last run
 * @decoding: the child process is in a decoder, so the file is to blame if it dies
 * @throttle: limits how often pictures are drawn
 * @cpu_ns: the CPU time that the last run took
 * @warned: a bit for each warning that has been given
 * @error: why the last run has failed
 */
struct job {
	const struct options *options;
	const char *path;
	struct box box;
	bool boxed;
	bool invert;
	unsigned int dither;
	u8 threshold;
	bool scale;
	bool animate;
	struct watch watch;
	bool outdated;
	bool decoding;
	struct throttle throttle;
	s64 cpu_ns;
	unsigned int warned;
	char error[IMAGE_ERROR_BYTES];
};

/* job.c */
bool job_run(struct job *job);

/* draw.c */
void job_draw(struct job *job, const struct image *image);

#endif
