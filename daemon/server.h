/* SPDX-License-Identifier: MIT */
/* The socket on which any user makes requests. */
#ifndef DAEMON_SERVER_H
#define DAEMON_SERVER_H

/* The caller has the lock, so a socket that is in the way is a dead daemon's. */
int server_init(void);

#endif /* DAEMON_SERVER_H */
