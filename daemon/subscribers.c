// SPDX-License-Identifier: MIT
/* The subscribers: which ports each one follows, and from where. */
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "sender.h"
#include "subscribers.h"
#include "views.h"

struct subscriber {
	TAILQ_ENTRY(subscriber) link;
	struct sender sender;
	struct view_set views;
	uint32_t device;		/* 0 for all ports */
	struct retrottyd_position *gone;	/* asked for and not found; yet to be told */
	size_t nr_gone;
	bool ready_pending;
};

static TAILQ_HEAD(, subscriber) subscribers = TAILQ_HEAD_INITIALIZER(subscribers);

static bool send_gone(struct subscriber *sub)
{
	for (; sub->nr_gone; sub->nr_gone--) {
		const struct retrottyd_position *last = &sub->gone[sub->nr_gone - 1];
		const struct rt_port_key port = { .device = last->device, .id = last->id };

		message_start(RETROTTYD_CMD_GONE, &port);
		if (!sender_send(&sub->sender))
			return false;
	}
	return true;
}

static void flush(struct subscriber *sub)
{
	if (sub->sender.stalled || !send_gone(sub) || !views_flush(&sub->views))
		return;
	if (sub->ready_pending) {
		message_start(RETROTTYD_CMD_READY, NULL);
		sub->ready_pending = !sender_send(&sub->sender);
	}
}

void subscribers_flush(void)
{
	struct subscriber *sub;

	TAILQ_FOREACH(sub, &subscribers, link)
		flush(sub);
}

void subscriber_resume(struct subscriber *sub)
{
	sender_resume(&sub->sender);
	flush(sub);
	views_reap_ports();
}

uint32_t subscribers_types(void)
{
	const struct subscriber *sub;
	uint32_t types = 0;

	TAILQ_FOREACH(sub, &subscribers, link)
		types |= sub->views.types;
	return types;
}

static bool covers(const struct subscriber *sub, const struct port *port)
{
	return !port->ended && (!sub->device || sub->device == port->key.device);
}

void subscribers_add_port(struct port *port)
{
	struct subscriber *sub;

	TAILQ_FOREACH(sub, &subscribers, link)
		if (covers(sub, port) && view_new(&sub->views, port, 1) == -ENOMEM)
			sender_shutdown(&sub->sender);
}

/* Where the subscriber wants @port from. Finding it takes it off the list of the gone. */
static uint64_t take_position(struct subscriber *sub, const struct port *port, uint64_t otherwise)
{
	for (size_t i = 0; i < sub->nr_gone; i++) {
		struct retrottyd_position place = sub->gone[i];

		if (place.device != port->key.device || place.id != port->key.id ||
		    !view_permitted(&sub->views, port))
			continue;
		sub->gone[i] = sub->gone[--sub->nr_gone];
		return place.seq;
	}
	return otherwise;
}

static int open_views(struct subscriber *sub, const struct rt_message *request)
{
	struct port *port;

	sub->gone = calloc(request->nr_positions + 1, sizeof(*sub->gone));
	if (!sub->gone)
		return -ENOMEM;
	for (; sub->nr_gone < request->nr_positions; sub->nr_gone++)
		sub->gone[sub->nr_gone] = rt_message_position(request, sub->nr_gone);

	TAILQ_FOREACH(port, &all_ports, link) {
		int err = 0;

		if (covers(sub, port))
			err = view_new(&sub->views, port, take_position(sub, port, request->seq));
		if (err == -ENOMEM || (err && sub->device))
			return err;
	}
	return 0;
}

static void destroy(struct subscriber *sub)
{
	views_close(&sub->views);
	free(sub->gone);
	free(sub);
	views_reap_ports();
}

int subscriber_new(const struct rt_message *request, const struct credentials *who,
		   int connection, int fd, struct subscriber **subscriber)
{
	struct subscriber *sub;
	struct sender sender;
	int err;

	if (request->nr_positions > RETROTTYD_POSITIONS_MAX || sender_init(&sender, connection, fd))
		return -EINVAL;
	sub = malloc(sizeof(*sub));
	if (!sub)
		return -ENOMEM;
	*sub = (struct subscriber){
		.sender = sender, .device = request->port.device, .ready_pending = true,
	};
	views_init(&sub->views, &sub->sender, who,
		   request->has[RETROTTYD_A_TYPES] ? request->types : UINT32_MAX,
		   request->has[RETROTTYD_A_LINES] ? request->lines : UINT32_MAX);

	err = open_views(sub, request);
	if (err) {
		destroy(sub);
		return err;
	}
	TAILQ_INSERT_TAIL(&subscribers, sub, link);
	*subscriber = sub;
	return 0;
}

void subscriber_free(struct subscriber *sub)
{
	TAILQ_REMOVE(&subscribers, sub, link);
	close(sub->sender.fd);
	destroy(sub);
}
