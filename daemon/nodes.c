// SPDX-License-Identifier: MIT
/* Noticing device nodes that appear, or whose permissions change. */
#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "holds.h"
#include "loop.h"
#include "nodes.h"
#include "process.h"
#include "subscribers.h"
#include "views.h"

static struct source source;

/* The directory, because watching a node takes the permission to read it. */
void nodes_watch(const char *path)
{
	char copy[PATH_MAX], *dir = copy;

	snprintf(copy, sizeof(copy), "%s", path);
	do {
		dir = dirname(dir);
		if (inotify_add_watch(source.fd, dir,
				      IN_ATTRIB | IN_CREATE | IN_MOVED_TO | IN_ONLYDIR) >= 0)
			return;
	} while ((errno == ENOENT || errno == ENOTDIR) && strlen(dir) > 1);
	say(LOG_WARNING, "%s: changes will go unnoticed: %m", dir);
}

/* An event without a name, such as an overflow, may concern any port. */
static void take_change(const struct inotify_event *change)
{
	struct port *port;

	TAILQ_FOREACH(port, &all_ports, link) {
		const char *slash = strrchr(port->key.name, '/');

		if (!change->len || !strcmp(change->name, slash ? slash + 1 : port->key.name))
			views_recheck(port);
	}
}

void nodes_poll(void)
{
	_Alignas(struct inotify_event) char changes[16384];
	ssize_t len = read(source.fd, changes, sizeof(changes));

	if (len <= 0)
		return;
	for (const char *at = changes; at < changes + len;) {
		const struct inotify_event *change = (const struct inotify_event *)at;

		take_change(change);
		at += sizeof(*change) + change->len;
	}
	holds_look_for_nodes();
}

static void changed(void *unused __attribute__((unused)))
{
	nodes_poll();
	subscribers_flush();
}

int nodes_init(void)
{
	return loop_add(&source, inotify_init1(IN_NONBLOCK | IN_CLOEXEC), changed, NULL);
}
