// SPDX-License-Identifier: MIT
/* Noticing device nodes that appear, or whose permissions change. */
#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "nodes.h"
#include "process.h"

static int inotify_fd;

/* The directory, because watching a node takes the permission to read it. */
void nodes_watch(const char *path)
{
	char copy[PATH_MAX], *dir = copy;

	snprintf(copy, sizeof(copy), "%s", path);
	do {
		dir = dirname(dir);
		if (inotify_add_watch(inotify_fd, dir,
				      IN_ATTRIB | IN_CREATE | IN_MOVED_TO | IN_ONLYDIR) >= 0)
			return;
	} while ((errno == ENOENT || errno == ENOTDIR) && strlen(dir) > 1);
	log_msg(LOG_WARNING, "%s: changes will go unnoticed: %m", dir);
}

bool nodes_read(void (*changed)(const char *name))
{
	_Alignas(struct inotify_event) char changes[16384];
	ssize_t len = read(inotify_fd, changes, sizeof(changes));

	if (len <= 0)
		return false;
	for (const char *at = changes; at < changes + len;) {
		const struct inotify_event *change = (const struct inotify_event *)at;

		changed(change->len ? change->name : NULL);
		at += sizeof(*change) + change->len;
	}
	return true;
}

int nodes_open(void)
{
	inotify_fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	return inotify_fd;
}
