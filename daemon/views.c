// SPDX-License-Identifier: MIT
/*
 * What one subscriber sees of one port. A view is only a place in the port's
 * rings, so a subscriber that lags costs no memory and no time.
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

/* Where a view stands in one lane */
struct place {
	uint64_t position;	/* the next entry to look at */
	uint64_t lost;		/* wanted events overwritten; yet to be told */
};

struct view {
	TAILQ_ENTRY(view) of_set;
	LIST_ENTRY(view) of_port;
	struct view_set *set;
	struct port *port;
	struct place places[LANES];
	uint64_t start_seq;	/* nothing before this was asked for */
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

	view->allowed = true;
	view->was_allowed = true;
	view->snapshot_pending = true;
	view->start_seq = seq && seq < port->next_seq ? seq : port->next_seq;
	for (int lane = 0; lane < LANES; lane++) {
		bool counts = lane == LANE_STATE || (view->set->types & RETROTTY_EVENTS_TRAFFIC);

		view->places[lane] = (struct place){
			.position = lane_find(&port->lanes[lane], view->start_seq),
			.lost = counts ? port_missing(port, lane, view->start_seq) : 0,
		};
	}
}

int view_new(struct view_set *set, struct port *port, uint64_t seq)
{
	struct view *view = malloc(sizeof(*view));

	if (!view)
		return -ENOMEM;
	*view = (struct view){ .set = set, .port = port };
	for (int lane = 0; lane < LANES; lane++)
		view->places[lane].position = port->lanes[lane].head;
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
		for (int lane = 0; lane < LANES; lane++)
			view->places[lane].lost = 0;
	}
}

uint32_t views_types(const struct port *port)
{
	const struct view *view;
	uint32_t types = 0;

	LIST_FOREACH(view, &port->views, of_port)
		if (view->allowed)
			types |= view->set->types;
	return types;
}

/* Takes the entry at @place as this subscriber gets it; false if it does not. */
static bool take_entry(const struct view *view, int lane, struct place *place,
		       struct retrotty_event *event)
{
	*event = *lane_event(&view->port->lanes[lane], place->position++);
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

static void skip_entry(struct view *view, int lane)
{
	struct place *place = &view->places[lane];
	struct retrotty_event event;

	if (take_entry(view, lane, place, &event))
		place->lost += event.type == RETROTTY_EVENT_LOST ? event.value : 1;
}

void views_make_room(struct port *port, int lane)
{
	struct view *view;

	if (port->lanes[lane].head < PORT_RING)
		return;
	LIST_FOREACH(view, &port->views, of_port)
		if (view->places[lane].position == lane_tail(&port->lanes[lane]))
			skip_entry(view, lane);
}

static void abandon(struct port *port)
{
	for (struct view *view = LIST_FIRST(&port->views), *next; view; view = next) {
		next = LIST_NEXT(view, of_port);
		for (int lane = 0; lane < LANES; lane++) {
			while (view->places[lane].position < port->lanes[lane].head)
				skip_entry(view, lane);
			view->set->lost += view->places[lane].lost;
		}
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
			port_free_rings(port);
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

/* The number of what the lane has next at @place, a loss first; or UINT64_MAX. */
static uint64_t next_seq(const struct lane *lane, const struct place *place)
{
	if (place->lost)
		return lane->gone;
	return place->position < lane->head ? lane_event(lane, place->position)->seq : UINT64_MAX;
}

/* The lane whose turn it is, or -1 if both are at their ends */
static int next_lane(const struct port *port, const struct place places[LANES])
{
	uint64_t state = next_seq(&port->lanes[LANE_STATE], &places[LANE_STATE]);

	if (next_seq(&port->lanes[LANE_TRAFFIC], &places[LANE_TRAFFIC]) < state)
		return LANE_TRAFFIC;
	return state == UINT64_MAX ? -1 : LANE_STATE;
}

/* It has the time of the entry that follows it. */
static struct retrotty_event take_loss(const struct port *port, int lane, struct place places[LANES])
{
	struct retrotty_event loss = event_loss(port->lanes[lane].gone, places[lane].lost, UINT64_MAX);

	for (int each = 0; each < LANES; each++) {
		const struct lane *from = &port->lanes[each];
		uint64_t at = places[each].position;

		if (at < from->head && lane_event(from, at)->time_ns < loss.time_ns)
			loss.time_ns = lane_event(from, at)->time_ns;
	}
	loss.what = lane == LANE_TRAFFIC ? RETROTTY_EVENTS_TRAFFIC : 0;
	places[lane].lost = 0;
	return loss;
}

static bool send_batch(struct view *view)
{
	const struct port *port = view->port;
	struct retrotty_event batch[BATCH];
	struct place places[LANES];
	size_t count = 0;
	int lane;

	memcpy(places, view->places, sizeof(places));
	while (count < BATCH && (lane = next_lane(port, places)) >= 0) {
		if (places[lane].lost)
			batch[count++] = take_loss(port, lane, places);
		else
			count += take_entry(view, lane, &places[lane], &batch[count]);
	}

	if (count) {
		nla_put(message_start(RETROTTY_CMD_EVENTS, &port->key), RETROTTY_A_EVENTS,
			(int)(count * sizeof(*batch)), batch);
		if (!sender_send(view->set->sender))
			return false;
	}
	memcpy(view->places, places, sizeof(places));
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
	while (next_lane(port, view->places) >= 0)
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
