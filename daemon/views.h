/* SPDX-License-Identifier: MIT */
/* What one subscriber sees of one port: its permission and its place in the rings. */
#ifndef DAEMON_VIEWS_H
#define DAEMON_VIEWS_H

#include "credentials.h"
#include "ports.h"
#include "sender.h"

/* The views of one subscriber, and what they have in common */
struct view_set {
	TAILQ_HEAD(, view) list;	/* oldest port first */
	struct sender *sender;
	const struct credentials *who;
	uint32_t types;
	uint32_t lines;
	uint64_t lost;			/* of ports that were freed; yet to be told */
};

/* @types and @lines filter the events, as in rt_event_wanted(). */
void views_init(struct view_set *set, struct sender *sender, const struct credentials *who,
		uint32_t types, uint32_t lines);
/* Sends what is pending. False if the sender stalled. */
bool views_flush(struct view_set *set);
void views_close(struct view_set *set);

bool view_permitted(const struct view_set *set, const struct port *port);

/*
 * Shows @port from the event @seq on; from now on if that is 0 or lies ahead.
 * After -EACCES the view exists all the same, and opens if permission is given.
 */
int view_new(struct view_set *set, struct port *port, uint64_t seq);

/* The types of event that those who may read @port ask for */
uint32_t views_types(const struct port *port);
/* The port's node has changed. */
void views_recheck(struct port *port);
/* Must precede port_append(): moves the views off the entry that it will overwrite. */
void views_make_room(struct port *port, int lane);
/* Frees what nobody can ask for any more. What was not sent of it is counted as lost. */
void views_reap_ports(void);

#endif /* DAEMON_VIEWS_H */
