// SPDX-License-Identifier: GPL-2.0-only
/*
 * Show one file once, in a child process. The decoder can then be given limits,
 * and --follow survives a decoder that crashes or leaks memory.
 */

#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "job.h"

/* More than any picture within the limits needs. A damaged file may make a decoder ask for more. */
#define MAX_DATA_BYTES	((rlim_t)512 << 20)
/* An animation that is later than this was paused, and goes on without skipping frames. */
#define MAX_LATE_NS	NS_PER_S

/**
 * struct player - the state of the child process
 * @image: comes first, so that on_frame() can find the player from it
 * @job: the job
 * @due_ns: when the next frame should show, or 0 before the first
 * @skipped: the last frame was not drawn
 */
struct player {
	struct image image;
	struct job *job;
	s64 due_ns;
	bool skipped;
};

/* Ends the process if the file that --follow watches changes first. */
static void wait_for_frame(struct job *job, s64 due_ns)
{
	if (!job->watch.path) {
		sleep_until(due_ns);
		return;
	}

	job->outdated = watch_wait(&job->watch, due_ns);
	if (job->outdated)
		exit(EXIT_SUCCESS);
}

/* Keeps time by skipping frames, and slows down if even that is too much work. */
static void on_frame(struct image *image, unsigned int delay_ms)
{
	struct player *player = (struct player *)image;
	s64 now = clock_ns(CLOCK_MONOTONIC);
	struct job *job = player->job;
	bool late;

	if (!player->due_ns || now > player->due_ns + MAX_LATE_NS)
		player->due_ns = now;
	player->due_ns += delay_ms * NS_PER_MS;
	late = now >= player->due_ns;
	player->skipped = late && now < throttle_next_ns(&job->throttle);
	if (player->skipped)
		return;
	if (late)
		player->due_ns = now + delay_ms * NS_PER_MS;

	job->decoding = false;
	job_draw(job, image);
	sleep_until(throttle_finish(&job->throttle, clock_ns(CLOCK_PROCESS_CPUTIME_ID)));
	wait_for_frame(job, player->due_ns);
	job->throttle.begun_ns = clock_ns(CLOCK_MONOTONIC);
	job->decoding = true;
}

static void read_and_draw(struct job *job)
{
	FILE *file = strcmp(job->path, "-") ? fopen(job->path, "r") : stdin;
	struct player player = {
		.image = {
			.every_pixel = !job->scale,
			.own_size = !job->scale || (job->boxed && !job->box.width),
			.on_frame = job->animate ? on_frame : NULL,
		},
		.job = job,
	};
	struct rlimit data;
	bool good;

	getrlimit(RLIMIT_DATA, &data);
	data.rlim_cur = min(data.rlim_cur, MAX_DATA_BYTES);
	setrlimit(RLIMIT_DATA, &data);

	job->decoding = true;
	good = file && image_read(&player.image, file);
	job->decoding = false;

	if (!file)
		snprintf(job->error, sizeof(job->error), "%s", strerror(errno));
	else if (!good)
		memcpy(job->error, player.image.error, strcspn(player.image.error, "\n"));
	else if (!player.due_ns || player.skipped)
		job_draw(job, &player.image);
}

static s64 timeval_ns(struct timeval time)
{
	return time.tv_sec * NS_PER_S + time.tv_usec * 1000LL;
}

/* Returns false if the file is at fault, or after a crash. Any other error ends the program. */
bool job_run(struct job *job)
{
	s64 own_cpu_ns = clock_ns(CLOCK_PROCESS_CPUTIME_ID);
	pid_t child, parent = getpid();
	struct rusage usage;
	int status;

	memset(job->error, 0, sizeof(job->error));
	job->outdated = false;
	job->throttle.begun_ns = clock_ns(CLOCK_MONOTONIC);
	job->throttle.paid_cpu_ns = 0;
	/* Our caller may have left SIGCHLD ignored, which would discard the child's status. */
	signal(SIGCHLD, SIG_DFL);
	child = fork();
	if (!child) {
		signal(SIGTERM, SIG_DFL);
		prctl(PR_SET_PDEATHSIG, SIGTERM);
		if (getppid() == parent)
			read_and_draw(job);
		exit(EXIT_SUCCESS);
	}
	if (child < 0 || wait4(child, &status, 0, &usage) < 0)
		err(EXIT_FAILURE, "cannot start a process");
	job->cpu_ns = timeval_ns(usage.ru_utime) + timeval_ns(usage.ru_stime) +
		      clock_ns(CLOCK_PROCESS_CPUTIME_ID) - own_cpu_ns;

	if (WIFEXITED(status) && WEXITSTATUS(status))
		exit(WEXITSTATUS(status));
	if (WIFSIGNALED(status) && (WTERMSIG(status) == SIGTERM || WTERMSIG(status) == SIGINT))
		raise(WTERMSIG(status));
	if (WIFSIGNALED(status) && !job->decoding)
		snprintf(job->error, sizeof(job->error), "crashed while drawing on the panel (%s)",
			 strsignal(WTERMSIG(status)));
	else if (WIFSIGNALED(status))
		snprintf(job->error, sizeof(job->error), "the picture %s (%s)",
			 WTERMSIG(status) == SIGPROF || WTERMSIG(status) == SIGALRM ?
			 "takes too long to decode" :
			 "is damaged, or needs too much memory", strsignal(WTERMSIG(status)));

	return !job->error[0];
}
