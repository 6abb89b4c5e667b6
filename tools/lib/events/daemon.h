/* SPDX-License-Identifier: MIT */
/*
 * Requests to a running retrottyd. Each fails with -ECONNREFUSED if none runs,
 * and with -EPERM if whoever answers is not root.
 */
#ifndef RT_DAEMON_H
#define RT_DAEMON_H

#include <stdint.h>

#include <retrotty.h>

struct nl_msg;

/*
 * Has the daemon keep @port open, which must be open for reading and writing.
 * The daemon is passed the descriptor and opens nothing itself. Holding a port
 * that it holds already succeeds. The caller still closes @port.
 */
int rt_daemon_hold(const struct retrotty_port *port);

/*
 * Has the daemon close the port with this st_rdev, and waits until it has.
 * -ESRCH: it does not hold that port. -EACCES: the caller may not read and write it.
 */
int rt_daemon_release(uint32_t device);

/* 0 if the daemon's file says that it is to hold that port, or else -ESRCH. */
int rt_daemon_configured(uint32_t device);

/* Whether a daemon runs: its process id (0 if in another namespace), or an error. */
int rt_daemon_pid(void);

/* $RETROTTY_SOCKET, or else RETROTTYD_SOCKET. */
const char *rt_daemon_socket(void);

/*
 * Sends @request, with the descriptor @passed unless that is -1, and waits for
 * the result. Returns the connection. @subject starts the cause of a refusal.
 */
int rt_daemon_call(struct nl_msg *request, int passed, const char *subject);

#endif /* RT_DAEMON_H */
