/* SPDX-License-Identifier: MIT */
/* Noticing device nodes that appear, or whose permissions change. */
#ifndef DAEMON_NODES_H
#define DAEMON_NODES_H

#include <stdbool.h>

/* Returns a descriptor that is readable while there are changes, or -1 with errno. */
int nodes_open(void);

/* Watches the directory of @path or, while that is missing, its nearest ancestor. */
void nodes_watch(const char *path);

/*
 * Calls @changed for each change so far, with the last part of the node's path, or
 * with NULL if any node may have changed. Never waits. False if there was none.
 */
bool nodes_read(void (*changed)(const char *name));

#endif /* DAEMON_NODES_H */
