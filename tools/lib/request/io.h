/* SPDX-License-Identifier: MIT */
/* What a request does to the port, apart from how it is queued. Nothing here waits. */
#ifndef RT_REQUEST_IO_H
#define RT_REQUEST_IO_H

#include <poll.h>

#include "request.h"

#define RT_REQUEST_UNFINISHED 1

/*
 * Takes a read, a write or a begun break as far as it goes now. Returns its
 * status, or RT_REQUEST_UNFINISHED with what to wait for in @wait.
 */
int rt_request_step(struct retrotty_port *port, struct rt_request *request, struct pollfd *wait);

/* Takes back what an unfinished request has left in the port. */
void rt_request_undo(struct retrotty_port *port, struct rt_request *request);

#endif /* RT_REQUEST_IO_H */
