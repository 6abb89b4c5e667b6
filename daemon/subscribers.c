// SPDX-License-Identifier: MIT
/* The subscribers, and sending to them without ever waiting. */
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include <netlink/attr.h>
#include <netlink/msg.h>

#include "internal.h"
#include "kernel.h"
#include "subscribers.h"
#include "views.h"

static TAILQ_HEAD(, subscriber) subscribers = TAILQ_HEAD_INITIALIZER(subscribers);
static struct nl_msg *outgoing;

int subscribers_init(void)
{
	outgoing = rt_message_new(RETROTTYD_CMD_READY);
	return outgoing ? 0 : rt_fail(ENOMEM, "out of memory");
}

struct nl_msg *news_start(uint8_t cmd, const struct rt_port_key *port)
{
	rt_message_start(outgoing, cmd);
	if (port) {
		nla_put_u32(outgoing, RETROTTY_A_DEVICE, port->device);
		nla_put_string(outgoing, RETROTTY_A_NAME, port->name);
		nla_put_u32(outgoing, RETROTTY_A_ID, port->id);
	}
	return outgoing;
}

static bool transmit(int fd, const struct sockaddr_nl *address)
{
	const struct nlmsghdr *header = nlmsg_hdr(outgoing);

	return sendto(fd, header, header->nlmsg_len, MSG_DONTWAIT | MSG_NOSIGNAL,
		      (const struct sockaddr *)address, address ? sizeof(*address) : 0) >= 0;
}

/*
 * Through the subscriber's own socket to its own address: while we keep that
 * socket open, nobody else can come to own the address. Netlink cannot say when
 * a full socket has room again, so the subscriber is asked to.
 */
bool news_send(struct subscriber *sub)
{
	bool full;

	if (transmit(sub->news, &sub->address))
		return true;
	full = errno == EAGAIN || errno == ENOBUFS || errno == ENOMEM;
	sub->stalled = true;
	news_start(RETROTTYD_CMD_STALLED, NULL);
	/* Its connection then reads as ended, on both sides. */
	if (!full || !transmit(sub->connection, NULL))
		shutdown(sub->connection, SHUT_RDWR);
	return false;
}

static bool send_gone(struct subscriber *sub)
{
	for (; sub->nr_gone; sub->nr_gone--) {
		const struct retrottyd_position *last = &sub->gone[sub->nr_gone - 1];
		const struct rt_port_key port = { .device = last->device, .id = last->id };

		news_start(RETROTTYD_CMD_GONE, &port);
		if (!news_send(sub))
			return false;
	}
	return true;
}

static bool send_lost(struct subscriber *sub)
{
	static const struct rt_port_key no_port;
	struct retrotty_event loss;

	if (!sub->lost)
		return true;
	loss = event_loss(0, sub->lost, 0);
	nla_put(news_start(RETROTTY_CMD_EVENTS, &no_port), RETROTTY_A_EVENTS, sizeof(loss), &loss);
	if (!news_send(sub))
		return false;
	sub->lost = 0;
	return true;
}

static void flush(struct subscriber *sub)
{
	if (sub->stalled || !send_gone(sub) || !send_lost(sub) || !views_flush(sub))
		return;
	if (sub->ready_due) {
		news_start(RETROTTYD_CMD_READY, NULL);
		sub->ready_due = !news_send(sub);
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
	sub->stalled = false;
	flush(sub);
	ports_tidy();
}

static bool covers(const struct subscriber *sub, const struct port *port)
{
	return !port->ended && (!sub->device || sub->device == port->key.device);
}

void subscribers_add_port(struct port *port)
{
	struct subscriber *sub;

	TAILQ_FOREACH(sub, &subscribers, link)
		if (covers(sub, port) && view_new(sub, port, 1) == -ENOMEM)
			shutdown(sub->connection, SHUT_RDWR);
}

/* We write to this descriptor as root, so it must lead to nothing but itself. */
static bool find_address(int news, struct sockaddr_nl *address)
{
	socklen_t size = sizeof(int), address_size = sizeof(*address);
	int domain, protocol;

	if (getsockopt(news, SOL_SOCKET, SO_DOMAIN, &domain, &size) || domain != AF_NETLINK ||
	    getsockopt(news, SOL_SOCKET, SO_PROTOCOL, &protocol, &size) ||
	    protocol != NETLINK_USERSOCK ||
	    getsockname(news, (struct sockaddr *)address, &address_size))
		return false;
	address->nl_groups = 0;
	return address->nl_pid;
}

/* Where the subscriber wants @port from. Finding it takes it off the list of the gone. */
static uint64_t take_position(struct subscriber *sub, const struct port *port, uint64_t otherwise)
{
	for (size_t i = 0; i < sub->nr_gone; i++) {
		struct retrottyd_position place = sub->gone[i];

		if (place.device != port->key.device || place.id != port->key.id ||
		    !view_permitted(sub, port))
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
			err = view_new(sub, port, take_position(sub, port, request->seq));
		if (err == -ENOMEM || (err && sub->device))
			return err;
	}
	return 0;
}

int subscriber_new(const struct rt_message *request, const struct credentials *who,
		   int connection, int news, struct subscriber **subscriber)
{
	struct sockaddr_nl address = { 0 };
	struct subscriber *sub;
	int err;

	if (request->nr_positions > RETROTTYD_POSITIONS_MAX || !find_address(news, &address))
		return -EINVAL;
	sub = malloc(sizeof(*sub));
	if (!sub)
		return -ENOMEM;
	*sub = (struct subscriber){
		.who = who, .connection = connection, .news = -1, .address = address,
		.device = request->port.device,
		.types = request->has[RETROTTYD_A_TYPES] ? request->types : UINT32_MAX,
		.lines = request->has[RETROTTYD_A_LINES] ? request->lines : UINT32_MAX,
		.ready_due = true, .stalled = true,
	};
	TAILQ_INIT(&sub->views);

	/* "New events" must mean those after this request, not those we have yet to read. */
	kernel_catch_up();
	TAILQ_INSERT_TAIL(&subscribers, sub, link);
	err = open_views(sub, request);
	if (err) {
		subscriber_free(sub);
		return err;
	}
	sub->news = news;
	*subscriber = sub;
	return 0;
}

void subscriber_free(struct subscriber *sub)
{
	views_close(sub);
	TAILQ_REMOVE(&subscribers, sub, link);
	if (sub->news >= 0)
		close(sub->news);
	free(sub->gone);
	free(sub);
	ports_tidy();
}
