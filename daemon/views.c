// SPDX-License-Identifier: MIT
/*
 * What one subscriber sees of one port. A view is only a place in the port's
 * ring, so a subscriber that lags costs no memory and no time.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <netlink/attr.h>

#include "nodes.h"
#include "views.h"

/* Events in a message, which then stays below RETROTTYD_MESSAGE_MAX */
#define BATCH		224
#define NODE_MAX	(sizeof("/dev/") + RETROTTY_NAME_MAX)

struct view {
	TAILQ_ENTRY(view) of_set;
	LIST_ENTRY(view) of_port;
	struct view_set *set;
	struct port *port;
	uint64_t position;	/* the next entry to look at */
	uint64_t start_seq;	/* nothing before this was asked for */
	uint64_t lost;		/* wanted events overwritten; yet to be told */
	uint64_t lost_seq;	/* the last number that they may stand for */
	bool allowed;
	bool was_allowed;
	bool snapshot_pending;
	bool gone_pending;
};

static bool find_node(const struct port *port, char path[NODE_MAX])
{
	struct stat node;

	snprintf(path, NODE_MAX, "/dev/%s", port->key.name);
	nodes_watch(path);
	return !stat(path, &node) && S_ISCHR(node.st_mode) && node.st_rdev == port->key.device;
}

/*
 * Each instance of devpts has a pts/0, so ours may be some other terminal. The
 * kernel knows the right node, and shows the port only to those who may read it.
 */
static bool is_other_pty(const struct view_set *set, const struct port *port)
{
	struct rt_message snapshot;
	bool shown;

	if (strncmp(port->key.name, "pts/", strlen("pts/")) != 0)
		return false;
	shown = credentials_enter(set->who) && port_snapshot(port, &snapshot);
	credentials_leave();
	return !shown;
}

bool view_permitted(const struct view_set *set, const struct port *port)
{
	char path[NODE_MAX];

	return set->who->uid == 0 ||
	       (find_node(port, path) && credentials_allow(set->who, AT_FDCWD, path, R_OK) &&
		!is_other_pty(set, port));
}

static void open_at(struct view *view, uint64_t seq)
{
	const struct port *port = view->port;
	uint64_t oldest;

	view->allowed = true;
	view->was_allowed = true;
	view->snapshot_pending = true;
	view->start_seq = seq && seq < port->next_seq ? seq : port->next_seq;
	view->position = port->head;
	while (view->position > port_tail(port) &&
	       port_event(port, view->position - 1)->seq >= view->start_seq)
		view->position--;
	if (view->position == port->head)
		return;

	oldest = event_first_seq(port_event(port, view->position));
	if (oldest > view->start_seq) {
		view->lost = oldest - view->start_seq;
		view->lost_seq = oldest - 1;
	}
}

int view_new(struct view_set *set, struct port *port, uint64_t seq)
{
	struct view *view = malloc(sizeof(*view));

	if (!view)
		return -ENOMEM;
	*view = (struct view){ .set = set, .port = port, .position = port->head };
	TAILQ_INSERT_TAIL(&set->list, view, of_set);
	LIST_INSERT_HEAD(&port->views, view, of_port);
	if (!view_permitted(set, port))
		return -EACCES;
	open_at(view, seq);
	return 0;
}

static void view_free(struct view *view)
{
	TAILQ_REMOVE(&view->set->list, view, of_set);
	LIST_REMOVE(view, of_port);
	free(view);
}

void views_init(struct view_set *set, struct sender *sender, const struct credentials *who,
		uint32_t types, uint32_t lines)
{
	*set = (struct view_set){ .sender = sender, .who = who, .types = types, .lines = lines };
	TAILQ_INIT(&set->list);
}

void views_close(struct view_set *set)
{
	for (struct view *view = TAILQ_FIRST(&set->list), *next; view; view = next) {
		next = TAILQ_NEXT(view, of_set);
		view_free(view);
	}
}

void views_recheck(struct port *port)
{
	struct rt_message snapshot;
	char path[NODE_MAX];
	struct view *view;

	/* An unplugged port's node is gone, or another's: its last events keep their readers. */
	if (LIST_EMPTY(&port->views) || !find_node(port, path) || !port_snapshot(port, &snapshot))
		return;
	LIST_FOREACH(view, &port->views, of_port) {
		if (view_permitted(view->set, port) == view->allowed)
			continue;
		if (!view->allowed) {
			open_at(view, 0);
			continue;
		}
		view->allowed = false;
		view->snapshot_pending = false;
		view->gone_pending = true;
		view->lost = 0;
	}
}

/* The entry at @position as this subscriber gets it; false if it does not. */
static bool filter_entry(const struct view *view, uint64_t position, struct retrotty_event *event)
{
	*event = *port_event(view->port, position);
	if (!rt_event_wanted(event, view->set->types, view->set->lines))
		return false;
	if (view->allowed) {
		*event = event_from(*event, view->start_seq);
		return true;
	}
	/* The kernel takes the permissions off a node just before it unplugs the port. */
	event->lines = 0;
	return view->was_allowed &&
	       (event->type == RETROTTY_EVENT_HANGUP || event->type == RETROTTY_EVENT_DETACH);
}

static void skip_entry(struct view *view)
{
	struct retrotty_event event;

	if (filter_entry(view, view->position++, &event))
		view->lost += event.type == RETROTTY_EVENT_LOST ? event.value : 1;
	view->lost_seq = event.seq;
}

void views_make_room(struct port *port)
{
	struct view *view;

	if (port->head < PORT_RING)
		return;
	LIST_FOREACH(view, &port->views, of_port)
		if (view->position == port_tail(port))
			skip_entry(view);
}

static void abandon(struct port *port)
{
	for (struct view *view = LIST_FIRST(&port->views), *next; view; view = next) {
		next = LIST_NEXT(view, of_port);
		while (view->position < port->head)
			skip_entry(view);
		view->set->lost += view->lost;
		view_free(view);
	}
}

void views_reap_ports(void)
{
	for (struct port *port = TAILQ_FIRST(&all_ports), *next; port; port = next) {
		next = TAILQ_NEXT(port, link);
		if (port_is_surplus(port)) {
			abandon(port);
			port_free(port);
		} else if (port->ended && LIST_EMPTY(&port->views)) {
			port_free_ring(port);
		}
	}
}

static bool send_lost(struct view_set *set)
{
	static const struct rt_port_key no_port;
	struct retrotty_event loss;

	if (!set->lost)
		return true;
	loss = event_loss(0, set->lost, 0);
	nla_put(message_start(RETROTTY_CMD_EVENTS, &no_port), RETROTTY_A_EVENTS, sizeof(loss),
		&loss);
	if (!sender_send(set->sender))
		return false;
	set->lost = 0;
	return true;
}

static bool send_snapshot(const struct view *view)
{
	struct rt_message snapshot;
	struct nl_msg *msg;

	if (!port_snapshot(view->port, &snapshot))
		return true;
	msg = message_start(RETROTTY_CMD_GET_PORT, &view->port->key);
	nla_put(msg, RETROTTY_A_CONFIG, sizeof(snapshot.config), &snapshot.config);
	nla_put(msg, RETROTTY_A_STATUS, sizeof(snapshot.status), &snapshot.status);
	nla_put_u64(msg, RETROTTY_A_SEQ, view->start_seq);
	return sender_send(view->set->sender);
}

static bool send_gone(const struct view *view)
{
	message_start(RETROTTYD_CMD_GONE, &view->port->key);
	return sender_send(view->set->sender);
}

static bool send_batch(struct view *view)
{
	const struct port *port = view->port;
	struct retrotty_event batch[BATCH];
	uint64_t position = view->position;
	size_t count = 0;

	if (view->lost)
		batch[count++] = event_loss(view->lost_seq, view->lost,
					    port_event(port, position)->time_ns);
	while (position < port->head && count < BATCH)
		count += filter_entry(view, position++, &batch[count]);

	if (count) {
		nla_put(message_start(RETROTTY_CMD_EVENTS, &port->key), RETROTTY_A_EVENTS,
			(int)(count * sizeof(*batch)), batch);
		if (!sender_send(view->set->sender))
			return false;
	}
	view->position = position;
	view->lost = 0;
	return true;
}

static bool flush(struct view *view)
{
	const struct port *port = view->port;

	if (view->gone_pending && !send_gone(view))
		return false;
	view->gone_pending = false;
	if (view->snapshot_pending && !send_snapshot(view))
		return false;
	view->snapshot_pending = false;
	while (view->position < port->head)
		if (!send_batch(view))
			return false;
	return !port->ended || port->detached || !view->allowed || send_gone(view);
}

bool views_flush(struct view_set *set)
{
	if (!send_lost(set))
		return false;
	for (struct view *view = TAILQ_FIRST(&set->list), *next; view; view = next) {
		next = TAILQ_NEXT(view, of_set);
		if (!flush(view))
			return false;
		if (view->port->ended)
			view_free(view);
	}
	return true;
}
