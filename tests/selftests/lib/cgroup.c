// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cgroup.h"
#include "system.h"

#define ROOT	"/sys/fs/cgroup"
#define KEY	"\nkernel "

int cgroup_enter(void)
{
	/* A test that failed may have left it. */
	rmdir(CGROUP_DIR);
	return file_write(ROOT "/cgroup.subtree_control", "+memory") ?: mkdir(CGROUP_DIR, 0755) ?:
	       file_write(CGROUP_DIR "/cgroup.procs", "0");
}

long cgroup_kernel_bytes(void)
{
	const char *line;
	char text[4096];

	file_read(CGROUP_DIR "/memory.stat", text, sizeof(text));
	line = strstr(text, KEY);
	return line ? strtol(line + strlen(KEY), NULL, 10) : -1;
}

int cgroup_leave(void)
{
	return file_write(ROOT "/cgroup.procs", "0") ?: rmdir(CGROUP_DIR);
}
