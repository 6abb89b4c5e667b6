// SPDX-License-Identifier: MIT
/* The attached ports and the recent events of each. */
#include <stdlib.h>

#include "kernel.h"
#include "ports.h"
#include "process.h"

/*
 * Ended ports are kept for subscribers that lag, and so that events which come
 * both by replay and from the group do not bring them back.
 */
#define ENDED_MAX	32

struct port_list all_ports = TAILQ_HEAD_INITIALIZER(all_ports);
static unsigned int nr_ended;

struct port *port_find(uint32_t id)
{
	struct port *port;

	TAILQ_FOREACH_REVERSE(port, &all_ports, port_list, link)
		if (port->key.id == id && !port->forgotten)
			return port;
	return NULL;
}

struct port *port_new(const struct rt_port_key *key)
{
	struct port *port = malloc(sizeof(*port));

	if (!port) {
		log_msg(LOG_ERR, "%s: cannot serve its events: out of memory", key->name);
		return NULL;
	}
	*port = (struct port){ .key = *key, .next_seq = 1 };
	TAILQ_INSERT_TAIL(&all_ports, port, link);
	return port;
}

bool port_snapshot(const struct port *port, struct rt_message *snapshot)
{
	return !port->ended && kernel_snapshot(&port->key, snapshot);
}

size_t port_entries_for(const struct port *port, struct retrotty_event event,
			struct retrotty_event entries[PORT_ENTRIES_MAX])
{
	uint64_t first = event_first_seq(&event);
	size_t count = 0;

	if (port->ended || event.seq < port->next_seq)
		return 0;
	if (first > port->next_seq)
		entries[count++] = event_loss(first - 1, first - port->next_seq, event.time_ns);
	entries[count++] = event_from(event, port->next_seq);
	return count;
}

static bool is_traffic(const struct retrotty_event *entry)
{
	if (entry->type == RETROTTY_EVENT_LOST)
		return entry->what;
	return rt_event_wanted(entry, RETROTTY_EVENTS_TRAFFIC, 0);
}

/* A ring that has yet to wrap is full whenever its head is 0 or a power of two. */
static bool grow(struct lane *lane)
{
	struct retrotty_event *ring;

	if (lane->head >= PORT_RING || (lane->head & (lane->head - 1)))
		return true;
	ring = reallocarray(lane->ring, lane->head ? 2 * lane->head : 1, sizeof(*ring));
	if (ring)
		lane->ring = ring;
	return ring;
}

int port_lane_for(struct port *port, const struct retrotty_event *entry)
{
	int lane = is_traffic(entry) ? LANE_TRAFFIC : LANE_STATE;

	if (grow(&port->lanes[lane]))
		return lane;
	log_msg(LOG_ERR, "%s: an event is lost: out of memory", port->key.name);
	return -1;
}

uint64_t lane_find(const struct lane *lane, uint64_t seq)
{
	uint64_t position = lane->head;

	while (position > lane_tail(lane) && lane_event(lane, position - 1)->seq >= seq)
		position--;
	return position;
}

uint64_t port_missing(const struct port *port, int lane, uint64_t from)
{
	const struct lane *other = &port->lanes[!lane];
	uint64_t last = port->lanes[lane].gone, missing;

	if (lane == LANE_TRAFFIC && from <= other->gone)
		from = other->gone + 1;
	if (from > last)
		return 0;
	missing = last + 1 - from;
	for (uint64_t at = lane_find(other, from); at < other->head; at++) {
		struct retrotty_event kept = event_from(*lane_event(other, at), from);

		if (kept.seq > last)
			break;
		missing -= kept.seq + 1 - event_first_seq(&kept);
	}
	return missing;
}

void port_append(struct port *port, int lane, const struct retrotty_event *entry)
{
	struct lane *to = &port->lanes[lane];
	struct retrotty_event *slot = &to->ring[to->head++ % PORT_RING];

	if (to->head > PORT_RING)
		to->gone = slot->seq;
	*slot = *entry;
	port->next_seq = entry->seq + 1;

	if (entry->type == RETROTTY_EVENT_HANGUP)
		port->hung_up = true;
	if (entry->type == RETROTTY_EVENT_DETACH)
		port->detached = true;
}

bool port_end(struct port *port)
{
	if (port->ended)
		return false;
	port->ended = true;
	nr_ended++;
	return true;
}

void ports_forget_ids(void)
{
	struct port *port;

	TAILQ_FOREACH(port, &all_ports, link)
		port->forgotten = true;
}

bool port_is_surplus(const struct port *port)
{
	return port->ended && nr_ended > ENDED_MAX;
}

void port_free_rings(struct port *port)
{
	for (struct lane *lane = port->lanes; lane < port->lanes + LANES; lane++) {
		free(lane->ring);
		lane->ring = NULL;
	}
}

void port_free(struct port *port)
{
	port_free_rings(port);
	TAILQ_REMOVE(&all_ports, port, link);
	free(port);
	nr_ended--;
}
