// SPDX-License-Identifier: MIT
/* The attached ports and the recent events of each. */
#include <stdlib.h>
#include <sys/mman.h>

#include "kernel.h"
#include "ports.h"
#include "process.h"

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

struct port *port_new(const struct rt_port_key *key)
{
	struct port *port = malloc(sizeof(*port));
	void *ring;

	ring = port ? mmap(NULL, RING_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS,
			   -1, 0) : MAP_FAILED;
	if (ring == MAP_FAILED) {
		log_msg(LOG_ERR, "%s: cannot serve its events: out of memory", key->name);
		free(port);
		return NULL;
	}
	*port = (struct port){ .key = *key, .ring = ring, .next_seq = 1 };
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

void port_append(struct port *port, const struct retrotty_event *entry)
{
	port->ring[port->head++ % PORT_RING] = *entry;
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

void port_free_ring(struct port *port)
{
	if (port->ring)
		munmap(port->ring, RING_BYTES);
	port->ring = NULL;
}

void port_free(struct port *port)
{
	port_free_ring(port);
	TAILQ_REMOVE(&all_ports, port, link);
	free(port);
	nr_ended--;
}
