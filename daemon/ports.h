/* SPDX-License-Identifier: MIT */
/* The attached ports and the recent events of each. */
#ifndef DAEMON_PORTS_H
#define DAEMON_PORTS_H

#include <sys/queue.h>

#include "events/message.h"

/* A power of two. A ring grows to this many entries. */
#define PORT_RING	16384
/* An event makes at most two entries: a loss before it, and itself. */
#define PORT_ENTRIES_MAX 2

struct view;

/* Events that can come with every byte have a ring to themselves, and push out no others. */
enum { LANE_STATE, LANE_TRAFFIC, LANES };

/* Positions count a lane's entries; a loss is one entry. */
struct lane {
	struct retrotty_event *ring;	/* NULL until needed, and once ended and unwatched */
	uint64_t head;			/* the position of the next entry */
	uint64_t gone;			/* the number of the last that was overwritten */
};

/* One attach */
struct port {
	TAILQ_ENTRY(port) link;
	struct rt_port_key key;
	struct lane lanes[LANES];
	uint64_t next_seq;
	bool ended;
	bool detached;			/* ended, and the event that says so was seen */
	bool hung_up;
	bool forgotten;			/* of a module since unloaded, whose ids may recur */

	/* What upper parts keep for each port. Only the file named uses the field. */
	uint64_t kernel_seq;		/* monitor.c: next_seq at the last listing; 0 if absent */
	bool named;			/* wants.c: the kernel was told of this port, */
	uint32_t wanted;		/* and of these types */
	int section;			/* programs.c: in the configuration, or -1 */
	LIST_HEAD(, view) views;	/* views.c */
};

/* Oldest first, the last few that ended included */
TAILQ_HEAD(port_list, port);
extern struct port_list all_ports;

struct port *port_find(uint32_t id);
/* NULL without memory, which it logs. */
struct port *port_new(const struct rt_port_key *key);

/* The settings and status now. False if this attach has ended. */
bool port_snapshot(const struct port *port, struct rt_message *snapshot);

/*
 * Returns how many entries to append for @event: none if it is old. Events that
 * are missing before it become a loss.
 */
size_t port_entries_for(const struct port *port, struct retrotty_event event,
			struct retrotty_event entries[PORT_ENTRIES_MAX]);
/* The lane that takes @entry, grown if need be. -1 without memory, which it logs. */
int port_lane_for(struct port *port, const struct retrotty_event *entry);
void port_append(struct port *port, int lane, const struct retrotty_event *entry);
/*
 * How many events from the number @from on the lane answers for having lost. Up to the
 * last that the state lane has lost, nobody knows which were whose, and they are its.
 */
uint64_t port_missing(const struct port *port, int lane, uint64_t from);
/* The position of the first entry whose number is @seq or more */
uint64_t lane_find(const struct lane *lane, uint64_t seq);

/* False if it had ended before. */
bool port_end(struct port *port);
/* The module was unloaded: port_find() finds none of the present ports again. */
void ports_forget_ids(void);

/* Whether it has ended, and too many that have are being kept. */
bool port_is_surplus(const struct port *port);
/* Both are for ports that have ended and have no views. */
void port_free_rings(struct port *port);
void port_free(struct port *port);

static inline uint64_t lane_tail(const struct lane *lane)
{
	return lane->head > PORT_RING ? lane->head - PORT_RING : 0;
}

static inline const struct retrotty_event *lane_event(const struct lane *lane, uint64_t position)
{
	return &lane->ring[position % PORT_RING];
}

/* The first number that an entry stands for. */
static inline uint64_t event_first_seq(const struct retrotty_event *event)
{
	if (event->type != RETROTTY_EVENT_LOST || !event->value)
		return event->seq;
	return event->value < event->seq ? event->seq - event->value + 1 : 1;
}

static inline struct retrotty_event event_loss(uint64_t last_seq, uint64_t count, uint64_t time_ns)
{
	return (struct retrotty_event){
		.seq = last_seq,
		.time_ns = time_ns,
		.type = RETROTTY_EVENT_LOST,
		.value = count < UINT32_MAX ? count : UINT32_MAX,
	};
}

/* Takes out of a loss what lies before @seq, which is at most the entry's own number. */
static inline struct retrotty_event event_from(struct retrotty_event event, uint64_t seq)
{
	if (event_first_seq(&event) < seq)
		event.value = event.seq - seq + 1;
	return event;
}

#endif /* DAEMON_PORTS_H */
