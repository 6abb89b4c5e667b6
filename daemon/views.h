/* SPDX-License-Identifier: MIT */
/* What one subscriber sees of one port: its permission and its place in the ring. */
#ifndef DAEMON_VIEWS_H
#define DAEMON_VIEWS_H

#include "subscribers.h"

bool view_permitted(const struct subscriber *subscriber, const struct port *port);

/*
 * Shows @port from the event @seq on; from now on if that is 0 or lies ahead.
 * After -EACCES the view exists all the same, and opens if permission is given.
 */
int view_new(struct subscriber *subscriber, struct port *port, uint64_t seq);

/* Sends what is due. False if the subscriber stalled. */
bool views_flush(struct subscriber *subscriber);
void views_close(struct subscriber *subscriber);

/* The port's node has changed. */
void views_recheck(struct port *port);
/* The oldest entry is about to be overwritten. */
void views_pass_tail(struct port *port);
/* The port is about to be freed: what was not sent is counted as lost. */
void views_abandon(struct port *port);

#endif /* DAEMON_VIEWS_H */
