// SPDX-License-Identifier: GPL-2.0-only
/*
 * Small files in /run that keep, between runs, what cannot be read back from the panel.
 *
 * A state file is always in a directory that nobody else can write to, so nobody
 * can replace it with a link. Users can share one only because udev has created
 * it for their group. It is therefore written in place, and never removed.
 */

#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "state.h"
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

	snprintf(path, sizeof(path), "%s/" STATE_PREFIX "%s%s", directory, panel, suffix);

	return open(path, O_RDWR | O_CREAT | O_NOFOLLOW, 0640);
}

/* Returns a descriptor or -1. The other functions accept both. */
int state_file_open(const char *panel, const char *suffix)
{
	const char *own = getenv("XDG_RUNTIME_DIR");
	int file = open_in(STATE_DIRECTORY, panel, suffix);

	return file < 0 && is_own(own) ? open_in(own, panel, suffix) : file;
}

/* Unless it returns true, @data is all zeros. */
bool state_file_read(int file, void *data, size_t size)
{
	bool whole = pread(file, data, size, 0) == (ssize_t)size;

	if (!whole)
		memset(data, 0, size);

	return whole;
}

/*
 * A failed write leaves a hole of one byte, which fits even a full file system.
 * The next run then reads no stale state, and can tell that some state was lost.
 */
bool state_file_write(int file, const void *data, size_t size)
{
	if (pwrite(file, data, size, 0) == (ssize_t)size)
		return true;

	if (file >= 0 && ftruncate(file, 1))
		warn("cannot truncate a state file");

	return false;
}

/* For the warning after a failed write */
const char *state_file_advice(int file)
{
	if (file >= 0)
		return "there is no space left in /run";

	return "cannot write /run/t6963ctl-*; set XDG_RUNTIME_DIR to a directory of your own";
}

/* Returns true if the file is open, and no run has tried to write to it. */
bool state_file_is_empty(int file)
{
	return !lseek(file, 0, SEEK_END);
}

void state_file_erase(int file)
{
	if (file >= 0 && ftruncate(file, 0))
		err(EXIT_FAILURE, "cannot erase a state file");
}
