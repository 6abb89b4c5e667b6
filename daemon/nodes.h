/* SPDX-License-Identifier: MIT */
/* Noticing device nodes that appear, or whose permissions change. */
#ifndef DAEMON_NODES_H
#define DAEMON_NODES_H

int nodes_init(void);

/* Watches the directory of @path or, while that is missing, its nearest ancestor. */
void nodes_watch(const char *path);

/* Tells the subscribers and the holds of the changes so far. Never waits. */
void nodes_poll(void);

#endif /* DAEMON_NODES_H */
