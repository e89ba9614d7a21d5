// SPDX-License-Identifier: GPL-2.0-only
/* hold SECONDS FILE...: lock each file that the user can open, and print its name. */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	int i;

	for (i = 2; i < argc; i++)
		if (!flock(open(argv[i], O_RDONLY), LOCK_EX | LOCK_NB))
			puts(argv[i]);
	fflush(stdout);

	return sleep(atoi(argv[1]));
}
