// SPDX-License-Identifier: MIT
/*
 * Following the kernel's ports and events, the module's coming and going, and the
 * device nodes. Every such change enters here, and is handed down to the ports,
 * the subscribers, the programs and the holds, which know nothing of its source.
 */
#include <errno.h>
#include <string.h>

#include "holds.h"
#include "kernel.h"
#include "loop.h"
#include "monitor.h"
#include "nodes.h"
#include "ports.h"
#include "process.h"
#include "programs.h"
#include "subscribers.h"
#include "views.h"
#include "wants.h"

/* Datagrams taken before the subscribers get their turn */
#define BURST 64

static struct source group_source, families_source, nodes_source;
static bool overflowed, wants_changed;

/* NULL without memory */
static struct port *find_or_add_port(const struct rt_port_key *key)
{
	struct port *port = port_find(key->id);

	if (port)
		return port;
	port = port_new(key);
	if (port) {
		programs_bind(port);
		subscribers_add_port(port);
		wants_changed = true;
	}
	return port;
}

static void end_port(struct port *port)
{
	if (port_end(port))
		holds_close_ended();
}

static void add_event(struct port *port, struct retrotty_event event)
{
	struct retrotty_event entries[PORT_ENTRIES_MAX];
	size_t count = port_entries_for(port, event, entries);

	for (size_t i = 0; i < count; i++) {
		int lane = port_lane_for(port, &entries[i]);

		/* The next event that finds room tells of the gap. */
		if (lane < 0)
			break;
		views_make_room(port, lane);
		port_append(port, lane, &entries[i]);
		programs_queue(port, &entries[i]);
	}
	if (event.type == RETROTTY_EVENT_DETACH)
		end_port(port);
}

static int handle_replay(const struct rt_message *message, void *arg)
{
	struct port *port = arg;

	if (message->port.id != port->key.id)
		return -ENODEV;
	for (size_t i = 0; i < message->nr_events; i++)
		add_event(port, rt_message_event(message, i));
	return 0;
}

/* What this cannot fetch is counted as lost when the next event is added. */
static void replay(struct port *port)
{
	if (!port->ended)
		kernel_replay(port->key.device, port->next_seq, handle_replay, port);
}

static int handle_events(const struct rt_message *message, void *unused __attribute__((unused)))
{
	struct port *port = message->nr_events ? find_or_add_port(&message->port) : NULL;
	struct retrotty_event first;

	if (!port)
		return 0;
	first = rt_message_event(message, 0);
	if (event_first_seq(&first) > port->next_seq)
		replay(port);
	return handle_replay(message, port);
}

static int handle_listed(const struct rt_message *message, void *unused __attribute__((unused)))
{
	struct port *port = find_or_add_port(&message->port);

	if (port)
		port->kernel_seq = message->status.next_seq;
	return 0;
}

/* Returns true if the group's socket is empty. */
static bool receive(void)
{
	for (int i = 0; i < BURST; i++) {
		int ret = kernel_receive(handle_events);

		if (!ret)
			return true;
		overflowed |= ret < 0;
	}
	return false;
}

static int list_ports(void)
{
	struct port *port;
	int err;

	TAILQ_FOREACH(port, &all_ports, link)
		port->kernel_seq = 0;
	err = kernel_list(handle_listed);
	TAILQ_FOREACH(port, &all_ports, link)
		if (port->kernel_seq > port->next_seq)
			replay(port);
	return err;
}

/* An overflow may have cost a port's last events, after which no gap would show. */
static void recover(void)
{
	struct port *port;

	overflowed = false;
	if (list_ports())
		return;
	receive();
	TAILQ_FOREACH(port, &all_ports, link) {
		struct rt_message snapshot;

		if (!port->ended && !port->kernel_seq && !port_snapshot(port, &snapshot))
			end_port(port);
	}
}

static void node_changed(const char *name)
{
	struct port *port;

	TAILQ_FOREACH(port, &all_ports, link) {
		const char *slash = strrchr(port->key.name, '/');

		if (!name || !strcmp(name, slash ? slash + 1 : port->key.name)) {
			views_recheck(port);
			wants_changed = true;
		}
	}
}

static void check_nodes(void)
{
	if (nodes_read(node_changed))
		holds_rescan_nodes();
}

static void tell_subscribers(void *unused __attribute__((unused)))
{
	/* A permission that was withdrawn before these events must apply to them. */
	check_nodes();
	if (wants_changed)
		wants_update();
	wants_changed = false;
	subscribers_flush();
}

static void deliver(void)
{
	tell_subscribers(NULL);
	programs_start();
	views_reap_ports();
}

static void group_ready(void *unused __attribute__((unused)))
{
	/* An overflowed socket gets nothing more until it is empty, and may then stay silent. */
	while (!receive() && overflowed)
		deliver();
	if (overflowed)
		recover();
	deliver();
}

void monitor_sync(void)
{
	if (!kernel_is_connected())
		return;
	group_ready(NULL);
	list_ports();
	deliver();
}

static int join(void)
{
	int fd = kernel_connect();
	int err = fd < 0 ? fd : loop_add(&group_source, fd, group_ready, NULL);

	if (err)
		kernel_disconnect();
	wants_changed = true;
	monitor_sync();
	return err;
}

static void leave(void)
{
	struct port *port;

	while (!receive())
		;
	loop_remove(&group_source);
	kernel_disconnect();
	wants_forget();
	TAILQ_FOREACH(port, &all_ports, link)
		end_port(port);
	ports_forget_ids();
	log_msg(LOG_WARNING, "n_retrotty was unloaded; waiting for it");
}

/* Some family has come or gone. Asking after ours is simpler than parsing the notice. */
static void families_changed(void *unused __attribute__((unused)))
{
	kernel_drain_families();
	if (kernel_is_connected() && list_ports() == -ENOPKG)
		leave();
	if (!kernel_is_connected() && !join()) {
		log_msg(LOG_INFO, "n_retrotty is loaded");
		holds_retry();
	}
	deliver();
}

static int follow_families(void)
{
	int fd = kernel_watch_families();

	return fd < 0 ? fd : loop_add(&families_source, fd, families_changed, NULL);
}

int monitor_init(void)
{
	int err = loop_add(&nodes_source, nodes_open(), tell_subscribers, NULL);

	if (!err)
		err = follow_families();
	if (!err)
		err = join();
	if (err != -ENOPKG)
		return err;
	log_msg(LOG_WARNING, "%s", retrotty_error());
	return 0;
}
