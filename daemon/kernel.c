// SPDX-License-Identifier: MIT
/* Following the kernel: its events, its ports, and the module's coming and going. */
#include <errno.h>

#include <netlink/genl/ctrl.h>
#include <netlink/genl/genl.h>

#include "events/genl.h"
#include "holds.h"
#include "kernel.h"
#include "loop.h"
#include "nodes.h"
#include "process.h"
#include "programs.h"
#include "subscribers.h"

/* Datagrams taken before the subscribers get their turn */
#define BURST 64

/* Both are NULL while the module is not loaded. */
static struct rt_genl *group, *queries;
static struct source group_source, families_source;
static bool overflowed;

static int take_replay(const struct rt_message *message, void *arg)
{
	struct port *port = arg;

	if (message->port.id != port->key.id)
		return -ENODEV;
	for (size_t i = 0; i < message->nr_events; i++)
		port_add_event(port, rt_message_event(message, i));
	return 0;
}

/* What this cannot fetch is counted as lost when the next event is added. */
static void replay(struct port *port)
{
	if (!port->ended)
		rt_genl_replay(queries, port->key.device, port->next_seq, take_replay, port);
}

static int take_events(const struct rt_message *message, void *unused __attribute__((unused)))
{
	struct port *port = message->nr_events ? port_for(&message->port) : NULL;
	struct retrotty_event first;

	if (!port)
		return 0;
	first = rt_message_event(message, 0);
	if (event_first_seq(&first) > port->next_seq)
		replay(port);
	return take_replay(message, port);
}

static int take_listed(const struct rt_message *message, void *unused __attribute__((unused)))
{
	struct port *port = port_for(&message->port);

	if (port)
		port->kernel_seq = message->status.next_seq;
	return 0;
}

/* Returns true if the group's socket is empty. */
static bool receive(void)
{
	for (int i = 0; i < BURST; i++) {
		int ret = rt_genl_receive(group, take_events, NULL);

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
	err = rt_genl_list(queries, take_listed, NULL);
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

		if (!port->ended && !port->kernel_seq && !kernel_snapshot(port, &snapshot))
			port_end(port);
	}
}

static void pass_on(void)
{
	/* A permission that was withdrawn before these events must apply to them. */
	nodes_poll();
	subscribers_flush();
	programs_start();
	ports_tidy();
}

static void group_ready(void *unused __attribute__((unused)))
{
	/* An overflowed socket gets nothing more until it is empty, and may then stay silent. */
	while (!receive() && overflowed)
		pass_on();
	if (overflowed)
		recover();
	pass_on();
}

void kernel_catch_up(void)
{
	if (!group)
		return;
	group_ready(NULL);
	list_ports();
	pass_on();
}

bool kernel_snapshot(const struct port *port, struct rt_message *snapshot)
{
	return queries && !port->ended && !rt_genl_get(queries, port->key.device, snapshot) &&
	       snapshot->port.id == port->key.id;
}

static void close_clients(void)
{
	rt_genl_close(group);
	rt_genl_close(queries);
	group = NULL;
	queries = NULL;
}

static int join(void)
{
	int ret = rt_genl_open(&group);

	if (!ret)
		ret = rt_genl_open(&queries);
	if (!ret)
		ret = rt_genl_join(group);
	if (ret >= 0)
		ret = loop_add(&group_source, ret, group_ready, NULL);
	if (ret)
		close_clients();
	kernel_catch_up();
	return ret;
}

static void leave(void)
{
	struct port *port;

	while (!receive())
		;
	loop_remove(&group_source);
	close_clients();
	TAILQ_FOREACH(port, &all_ports, link) {
		port_end(port);
		port->forgotten = true;
	}
	say(LOG_WARNING, "n_retrotty was unloaded; waiting for it");
}

/* Some family has come or gone. Asking after ours is simpler than parsing the notice. */
static void families_changed(void *unused __attribute__((unused)))
{
	while (recv(families_source.fd, NULL, 0, MSG_DONTWAIT) >= 0 || errno == ENOBUFS)
		;
	if (group && list_ports() == -ENOPKG)
		leave();
	if (!group && !join()) {
		say(LOG_INFO, "n_retrotty is loaded");
		holds_retry();
	}
	pass_on();
}

static int follow_families(void)
{
	static struct nl_sock *sock;
	int ret;

	sock = nl_socket_alloc();
	ret = sock ? genl_connect(sock) : -NLE_NOMEM;
	if (!ret)
		ret = genl_ctrl_resolve_grp(sock, "nlctrl", "notify");
	if (ret >= 0)
		ret = nl_socket_add_membership(sock, ret);
	if (ret < 0)
		return rt_fail(EIO, "cannot use generic netlink: %s", nl_geterror(ret));
	return loop_add(&families_source, nl_socket_get_fd(sock), families_changed, NULL);
}

int kernel_init(void)
{
	int err = follow_families();

	if (!err)
		err = join();
	if (err != -ENOPKG)
		return err;
	say(LOG_WARNING, "%s", retrotty_error());
	return 0;
}
