/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_EVENT_H
#define RETROTTY_ENGINE_EVENT_H

#include "history.h"
#include "port.h"

/**
 * struct rt_events - a port's events
 * @port: the port
 * @lock: guards the rest, and the watches on @watches. It nests inside port->lock.
 * @history: the latest events; changed under port->lock too
 * @lines: the modem lines after the last one
 * @watches: the open watch descriptors
 * @wanted: the types that they ask for
 * @asked: the types that @listener's clients ask for; needs no lock
 * @ended: the last event has been made
 * @listener: hears of every event; NULL until the port can be found
 * @delivered: the next event for @listener
 * @work: gives it that
 */
struct rt_events {
	struct rt_port *port;
	spinlock_t lock;	/* see above */
	struct rt_history history;
	u32 lines;
	struct list_head watches;
	u32 wanted;
	u32 asked;
	bool ended;
	const struct rt_listener *listener;
	u64 delivered;
	struct delayed_work work;
};

/**
 * struct rt_place - where a reader stands in one lane
 * @cursor: the next position to look at; never older than the ring
 * @lost: wanted events that were overwritten unread
 * @backlog: wanted events from @cursor on
 */
struct rt_place {
	u64 cursor;
	u64 lost;
	u32 backlog;
};

/**
 * struct rt_watch - one reader of a port's events, guarded by events->lock
 * @node: in events->watches
 * @port: the port
 * @wait: woken when there is something to read
 * @places: one for each lane
 * @types: the wanted types
 * @lines: the wanted lines
 * @tag: lets a personality count watches of one kind; 0 for none
 */
struct rt_watch {
	struct list_head node;
	struct rt_port *port;
	wait_queue_head_t wait;
	struct rt_place places[RT_LANES];
	u32 types;
	u32 lines;
	u32 tag;
};

int rt_event_init(struct rt_port *port);
void rt_event_free(struct rt_events *events);
void rt_event_attach(struct rt_port *port, u32 lines);
void rt_event_publish(struct rt_port *port, const struct rt_listener *listener);
void rt_event_detach(struct rt_port *port);
void __rt_event_at(struct rt_port *port, u64 time, enum retrotty_event_type type, u8 what,
		   u32 value);
void __rt_event(struct rt_port *port, enum retrotty_event_type type, u8 what, u32 value);
bool __rt_event_make_room(struct rt_port *port);
u64 rt_event_next(struct rt_port *port);
int rt_event_subscribe(struct rt_watch *watch, u64 from);
void rt_event_unsubscribe(struct rt_watch *watch);
unsigned int rt_event_take(struct rt_watch *watch, struct retrotty_event *events,
			   unsigned int max);
void rt_event_untake(struct rt_watch *watch, const struct retrotty_event *events,
		     unsigned int count);
__poll_t rt_event_poll(struct rt_watch *watch);

/* A traffic event costs time on every byte, and may be made only once this has said yes. */
static inline bool __rt_event_wanted(struct rt_port *port, enum retrotty_event_type type)
{
	const struct rt_events *events = port->events;
	const struct rt_listener *listener = READ_ONCE(events->listener);
	u32 types = READ_ONCE(events->wanted) | READ_ONCE(events->asked);

	return ((types & RETROTTY_EVENT_BIT(type)) || (listener && listener->wants_all())) &&
	       __rt_event_make_room(port);
}

#endif
