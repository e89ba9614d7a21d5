// SPDX-License-Identifier: GPL-2.0-only
/*
 * Notice that a file has been rewritten, replaced, created or removed.
 *
 * inotify tells the moment at which a writer has finished, even within one tick
 * of the file's times. Polling with stat() covers what inotify misses: a writer
 * that keeps the file open, the target of a link, a directory that comes later.
 */

#include <libgen.h>
#include <limits.h>
#include <poll.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "job.h"
#include "util.h"

#define POLL_MS		200

static bool take_events(const struct watch *watch)
{
	const char *name = basename(strdupa(watch->path));
	struct inotify_event events[NAME_MAX], *event;
	bool named = false;
	ssize_t size;

	while ((size = read(watch->events, events, sizeof(events))) > 0)
		for (event = events; (char *)event < (char *)events + size;
		     event = (void *)(event->name + event->len))
			named |= event->len && !strcmp(event->name, name);

	return named;
}

/* Whether the file has changed since the last call */
static bool has_changed(struct watch *watch)
{
	struct stat before = watch->seen, *now = &watch->seen;
	bool written = take_events(watch);

	if (stat(watch->path, now))
		*now = (struct stat){ 0 };

	return written || now->st_ino != before.st_ino || now->st_size != before.st_size ||
	       memcmp(&now->st_ctim, &before.st_ctim, sizeof(before.st_ctim));
}

void watch_init(struct watch *watch, const char *path)
{
	*watch = (struct watch){ .path = path, .events = inotify_init1(IN_NONBLOCK) };
	inotify_add_watch(watch->events, dirname(strdupa(path)), IN_CLOSE_WRITE | IN_MOVED_TO);
	has_changed(watch);
}

/* Returns true as soon as the file has changed, or false at @deadline_ns. */
bool watch_wait(struct watch *watch, s64 deadline_ns)
{
	s64 left_ns;

	while (!has_changed(watch)) {
		left_ns = deadline_ns - clock_ns(CLOCK_MONOTONIC);
		if (left_ns <= 0)
			return false;
		poll(&(struct pollfd){ .fd = watch->events, .events = POLLIN }, 1,
		     min_t(s64, DIV_ROUND_UP(left_ns, NS_PER_MS), POLL_MS));
	}

	return true;
}
