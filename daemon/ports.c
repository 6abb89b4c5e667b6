// SPDX-License-Identifier: MIT
/* The attached ports and the recent events of each. */
#include <stdlib.h>
#include <sys/mman.h>

#include "holds.h"
#include "ports.h"
#include "process.h"
#include "programs.h"
#include "subscribers.h"
#include "views.h"

#define RING_BYTES	(PORT_RING * sizeof(struct retrotty_event))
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

struct port *port_for(const struct rt_port_key *key)
{
	struct port *port = port_find(key->id);
	void *ring;

	if (port)
		return port;
	port = malloc(sizeof(*port));
	ring = port ? mmap(NULL, RING_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS,
			   -1, 0) : MAP_FAILED;
	if (ring == MAP_FAILED) {
		say(LOG_ERR, "%s: cannot serve its events: out of memory", key->name);
		free(port);
		return NULL;
	}
	*port = (struct port){ .key = *key, .ring = ring, .next_seq = 1 };
	TAILQ_INSERT_TAIL(&all_ports, port, link);
	programs_bind(port);
	subscribers_add_port(port);
	return port;
}

static void append(struct port *port, struct retrotty_event event)
{
	if (port->head >= PORT_RING)
		views_pass_tail(port);
	port->ring[port->head++ % PORT_RING] = event;
	port->next_seq = event.seq + 1;
	programs_note(port, &event);
}

void port_add_event(struct port *port, struct retrotty_event event)
{
	uint64_t first = event_first_seq(&event);

	if (port->ended || event.seq < port->next_seq)
		return;
	if (first > port->next_seq)
		append(port, event_loss(first - 1, first - port->next_seq, event.time_ns));
	append(port, event_from(event, port->next_seq));

	if (event.type == RETROTTY_EVENT_HANGUP)
		port->hung_up = true;
	if (event.type == RETROTTY_EVENT_DETACH) {
		port->detached = true;
		port_end(port);
	}
}

void port_end(struct port *port)
{
	if (port->ended)
		return;
	port->ended = true;
	nr_ended++;
	holds_review();
}

void ports_tidy(void)
{
	struct port *port, *next;

	for (port = TAILQ_FIRST(&all_ports); port; port = next) {
		bool surplus = nr_ended > ENDED_MAX;

		next = TAILQ_NEXT(port, link);
		if (!port->ended)
			continue;
		if (surplus)
			views_abandon(port);
		if (port->ring && LIST_EMPTY(&port->views)) {
			munmap(port->ring, RING_BYTES);
			port->ring = NULL;
		}
		if (surplus) {
			TAILQ_REMOVE(&all_ports, port, link);
			free(port);
			nr_ended--;
		}
	}
}
