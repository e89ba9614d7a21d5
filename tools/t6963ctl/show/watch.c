// SPDX-License-Identifier: GPL-2.0-only
/*
 * Notice that a file has been rewritten, replaced, created or removed.
 *
 * inotify tells the moment at which a writer has finished, even within one tick
 * of the file's times. Looking now and then covers what it misses: a writer that
 * keeps the file open, the target of a link, a directory that comes later.
 */

#include <libgen.h>
#include <limits.h>
#include <poll.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "util.h"
#include "watch.h"

#define LOOK_MS		200

void watch_init(struct watch *watch, const char *path)
{
	*watch = (struct watch){ .path = path, .events = inotify_init1(IN_NONBLOCK) };
	inotify_add_watch(watch->events, dirname(strdupa(path)), IN_CLOSE_WRITE | IN_MOVED_TO);
	watch_changed(watch);
}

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

/* Since the last call */
bool watch_changed(struct watch *watch)
{
	struct stat before = watch->seen, *now = &watch->seen;
	bool written = take_events(watch);

	if (stat(watch->path, now))
		*now = (struct stat){ 0 };

	return written || now->st_ino != before.st_ino || now->st_size != before.st_size ||
	       memcmp(&now->st_ctim, &before.st_ctim, sizeof(before.st_ctim));
}

/* Returns when it is worth asking again. */
void watch_wait(const struct watch *watch)
{
	poll(&(struct pollfd){ .fd = watch->events, .events = POLLIN }, 1, LOOK_MS);
}
