// SPDX-License-Identifier: GPL-2.0-only
/*
 * Small files in which one run tells the next what the panel cannot.
 *
 * A note is only ever in a directory that nobody else can write to, so nobody
 * can put a link in its place. Users share one because udev has made the file
 * for their group, which is why it is written in place and never removed.
 */

#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "note.h"
#include "util.h"

/* su and sudo -E leave root with the runtime directory of the user. */
static bool is_own(const char *directory)
{
	struct stat status;

	return directory && !stat(directory, &status) && status.st_uid == geteuid() &&
	       !(status.st_mode & 0022);
}

static int open_in(const char *directory, const char *panel, const char *suffix)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/t6963ctl-%s%s", directory, panel, suffix);

	return open(path, O_RDWR | O_CREAT | O_NOFOLLOW, 0640);
}

/* Returns a descriptor, or -1, which the other functions take for a note that stays empty. */
int note_open(const char *panel, const char *suffix)
{
	const char *own = getenv("XDG_RUNTIME_DIR");
	int note = open_in("/run", panel, suffix);

	return note < 0 && is_own(own) ? open_in(own, panel, suffix) : note;
}

/* Unless it returns true, @data is all zeros. */
bool note_read(int note, void *data, size_t size)
{
	bool whole = pread(note, data, size, 0) == (ssize_t)size;

	if (!whole)
		memset(data, 0, size);

	return whole;
}

bool note_write(int note, const void *data, size_t size)
{
	return pwrite(note, data, size, 0) == (ssize_t)size;
}

void note_erase(int note)
{
	if (note >= 0 && ftruncate(note, 0))
		err(EXIT_FAILURE, "cannot erase a note in the runtime directory");
}
