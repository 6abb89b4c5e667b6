// SPDX-License-Identifier: MIT
/* A subscription to retrottyd, which outlasts the daemon's restarts. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#include <netlink/attr.h>
#include <netlink/msg.h>

#include "daemon.h"
#include "genl.h"
#include "internal.h"

#define RETRY_NS 250000000

struct retrotty_subscription {
	int epoll;
	int news;	/* netlink */
	int connection;	/* -1 while no daemon runs */
	int retry;	/* a timer that runs while no daemon does */
	bool loss_untold;
	bool was_ready;
	struct retrotty_filter filter;
	char path[PATH_MAX];
	uint32_t device;	/* 0 for all ports */

	/* Where to go on from with the next daemon */
	struct retrottyd_position positions[RETROTTYD_POSITIONS_MAX];
	char names[RETROTTYD_POSITIONS_MAX][RETROTTY_NAME_MAX];
	size_t nr_positions;

	struct rt_message message;
	size_t next_event;
	uint32_t data[RETROTTYD_MESSAGE_MAX / sizeof(uint32_t)];
};

static int add_to_epoll(const struct retrotty_subscription *sub, int fd)
{
	struct epoll_event readable = { .events = EPOLLIN };

	if (fd < 0 || epoll_ctl(sub->epoll, EPOLL_CTL_ADD, fd, &readable))
		return rt_fail(errno, "cannot subscribe: %m");
	return 0;
}

/*
 * The daemon is passed this socket and sends through it. Connected to its own
 * address, it refuses every other sender.
 */
static int open_news(struct retrotty_subscription *sub)
{
	struct sockaddr_nl self = { .nl_family = AF_NETLINK };
	struct sockaddr *address = (struct sockaddr *)&self;
	socklen_t size = sizeof(self);
	const int on = 1;

	sub->news = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_USERSOCK);
	if (sub->news < 0 || setsockopt(sub->news, SOL_SOCKET, SO_PASSCRED, &on, sizeof(on)) ||
	    bind(sub->news, address, size) || getsockname(sub->news, address, &size) ||
	    connect(sub->news, address, size))
		return rt_fail(errno, "cannot open a netlink socket: %m");
	return add_to_epoll(sub, sub->news);
}

static void set_retry(const struct retrotty_subscription *sub, long ns)
{
	const struct itimerspec once = { .it_value.tv_nsec = ns };

	timerfd_settime(sub->retry, 0, &once, NULL);
}

static void put_filter(const struct retrotty_subscription *sub, struct nl_msg *request)
{
	/* A port that we have no position for was attached in the meantime. */
	uint64_t seq = sub->was_ready ? 1 : sub->filter.from_seq;

	if (sub->device)
		nla_put_u32(request, RETROTTY_A_DEVICE, sub->device);
	if (seq)
		nla_put_u64(request, RETROTTY_A_SEQ, seq);
	if (sub->filter.types)
		nla_put_u32(request, RETROTTYD_A_TYPES, sub->filter.types);
	if (sub->filter.lines)
		nla_put_u32(request, RETROTTYD_A_LINES, sub->filter.lines);
	if (sub->nr_positions)
		nla_put(request, RETROTTYD_A_POSITIONS,
			(int)(sub->nr_positions * sizeof(*sub->positions)), sub->positions);
}

static int connect_daemon(struct retrotty_subscription *sub)
{
	struct nl_msg *request = rt_message_new(RETROTTYD_CMD_SUBSCRIBE);
	int fd, err;

	if (!request)
		return rt_fail(ENOMEM, "out of memory");
	put_filter(sub, request);
	fd = rt_daemon_call(request, sub->news, sub->device ? sub->path : "cannot subscribe");
	nlmsg_free(request);

	err = fd < 0 ? fd : add_to_epoll(sub, fd);
	if (!err)
		sub->connection = fd;
	else if (fd >= 0)
		close(fd);
	set_retry(sub, err ? RETRY_NS : 0);
	return err;
}

static int take_filter(struct retrotty_subscription *sub, const struct retrotty_filter *filter)
{
	static const struct retrotty_filter blank;
	int err;

	if (memcmp(filter->reserved, blank.reserved, sizeof(blank.reserved)) != 0 ||
	    (filter->flags & ~RETROTTY_FILTER_WAIT) || (filter->lines & ~RETROTTY_LINE_ALL))
		return rt_fail(EINVAL, "the filter has an unknown flag, line or field");
	sub->filter = *filter;
	if (!filter->port)
		return 0;

	err = retrotty_port_path(filter->port, sub->path, sizeof(sub->path));
	if (!err)
		err = rt_port_device(sub->path, &sub->device);
	/* The daemon decides, but can say so only once the port is attached. */
	if (!err && geteuid() && faccessat(AT_FDCWD, sub->path, R_OK, AT_EACCESS))
		err = rt_fail(EACCES, "%s: permission denied; join the group that owns it",
			      sub->path);
	return err;
}

static int start(struct retrotty_subscription *sub)
{
	int err;

	sub->epoll = epoll_create1(EPOLL_CLOEXEC);
	if (sub->epoll < 0)
		return rt_fail(errno, "cannot subscribe: %m");
	sub->retry = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC);
	err = add_to_epoll(sub, sub->retry);
	if (!err)
		err = open_news(sub);
	if (!err)
		err = connect_daemon(sub);
	sub->loss_untold = err == -ECONNREFUSED && (sub->filter.flags & RETROTTY_FILTER_WAIT);
	return sub->loss_untold ? 0 : err;
}

int retrotty_subscribe(const struct retrotty_filter *filter,
		       struct retrotty_subscription **subscription)
{
	struct retrotty_subscription *sub = calloc(1, sizeof(*sub));
	int err;

	if (!sub)
		return rt_fail(ENOMEM, "out of memory");
	sub->epoll = -1;
	sub->news = -1;
	sub->connection = -1;
	sub->retry = -1;

	err = filter ? take_filter(sub, filter) : 0;
	if (!err)
		err = start(sub);
	if (err) {
		retrotty_unsubscribe(sub);
		return err;
	}
	*subscription = sub;
	return 0;
}

void retrotty_unsubscribe(struct retrotty_subscription *sub)
{
	if (!sub)
		return;

	const int fds[] = { sub->epoll, sub->news, sub->connection, sub->retry };

	for (size_t i = 0; i < ARRAY_SIZE(fds); i++)
		if (fds[i] >= 0)
			close(fds[i]);
	free(sub);
}

int retrotty_subscription_fd(const struct retrotty_subscription *sub)
{
	return sub->epoll;
}

/* One entry for a device, so that a DETACH that is filtered out leaves no litter. */
static size_t find_position(const struct retrotty_subscription *sub)
{
	size_t i = 0;

	while (i < sub->nr_positions && sub->positions[i].device != sub->message.port.device)
		i++;
	return i;
}

/* Notes the first event that is still wanted of the message's port. */
static void set_position(struct retrotty_subscription *sub, uint64_t seq)
{
	const struct rt_port_key *port = &sub->message.port;
	size_t i = find_position(sub);

	if (!port->device || i == RETROTTYD_POSITIONS_MAX)
		return;
	sub->positions[i] = (struct retrottyd_position){ port->device, port->id, seq };
	memcpy(sub->names[i], port->name, RETROTTY_NAME_MAX);
	sub->nr_positions += i == sub->nr_positions;
}

/* Also names the message's port, which a daemon that never saw it cannot do. */
static void forget_position(struct retrotty_subscription *sub)
{
	size_t i = find_position(sub);

	if (i == sub->nr_positions || sub->positions[i].id != sub->message.port.id)
		return;
	memcpy(sub->message.port.name, sub->names[i], RETROTTY_NAME_MAX);
	sub->positions[i] = sub->positions[--sub->nr_positions];
	memmove(sub->names[i], sub->names[sub->nr_positions], RETROTTY_NAME_MAX);
}

static int tell(const struct retrotty_subscription *sub, enum retrotty_notice_kind kind,
		struct retrotty_notice *notice)
{
	const struct rt_port_key *port = &sub->message.port;

	*notice = (struct retrotty_notice){ .kind = kind, .device = port->device, .id = port->id };
	memcpy(notice->name, port->name, sizeof(notice->name));
	return 1;
}

static int tell_event(struct retrotty_subscription *sub, struct retrotty_notice *notice)
{
	tell(sub, RETROTTY_NOTICE_EVENT, notice);
	notice->event = rt_message_event(&sub->message, sub->next_event++);
	if (notice->event.type == RETROTTY_EVENT_DETACH)
		forget_position(sub);
	else
		set_position(sub, notice->event.seq + 1);
	return 1;
}

static int tell_message(struct retrotty_subscription *sub, struct retrotty_notice *notice)
{
	switch (sub->message.cmd) {
	case RETROTTY_CMD_EVENTS:
		return sub->message.nr_events ? tell_event(sub, notice) : 0;
	case RETROTTY_CMD_GET_PORT:
		tell(sub, RETROTTY_NOTICE_SNAPSHOT, notice);
		notice->config = sub->message.config;
		notice->status = sub->message.status;
		set_position(sub, sub->message.seq);
		return 1;
	case RETROTTYD_CMD_READY:
		sub->was_ready = true;
		return tell(sub, RETROTTY_NOTICE_READY, notice);
	case RETROTTYD_CMD_GONE:
		forget_position(sub);
		return tell(sub, RETROTTY_NOTICE_GONE, notice);
	default:
		return 0;
	}
}

static bool sent_by_root(struct msghdr *msg)
{
	struct cmsghdr *control = CMSG_FIRSTHDR(msg);
	struct ucred sender;

	if (!control || control->cmsg_level != SOL_SOCKET || control->cmsg_type != SCM_CREDENTIALS)
		return false;
	memcpy(&sender, CMSG_DATA(control), sizeof(sender));
	return sender.uid == 0;
}

/* Returns false once the socket is empty. What is not the daemon's leaves no message. */
static bool receive_news(struct retrotty_subscription *sub)
{
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(struct ucred))];
	struct iovec data = { sub->data, sizeof(sub->data) };
	struct msghdr msg = {
		.msg_iov = &data, .msg_iovlen = 1,
		.msg_control = control, .msg_controllen = sizeof(control),
	};
	ssize_t len = recvmsg(sub->news, &msg, MSG_DONTWAIT);

	if (len < 0)
		return false;
	sub->next_event = 0;
	if (!sent_by_root(&msg) || rt_message_parse(sub->data, len, &sub->message) ||
	    sub->message.type != RETROTTYD_NLMSG_TYPE)
		memset(&sub->message, 0, sizeof(sub->message));
	return true;
}

/* Returns true if the daemon has ended. */
static bool serve_connection(struct retrotty_subscription *sub)
{
	ssize_t len = recv(sub->connection, sub->data, sizeof(sub->data), MSG_DONTWAIT);
	struct rt_message message;

	if (len > 0 && !rt_message_parse(sub->data, len, &message) &&
	    message.cmd == RETROTTYD_CMD_STALLED)
		send(sub->connection, sub->data, len, MSG_DONTWAIT | MSG_NOSIGNAL);
	if (len > 0 || (len < 0 && errno == EAGAIN))
		return false;

	/* A child of this process may share the socket, which would keep it in the set. */
	epoll_ctl(sub->epoll, EPOLL_CTL_DEL, sub->connection, NULL);
	close(sub->connection);
	sub->connection = -1;
	sub->loss_untold = true;
	set_retry(sub, RETRY_NS);
	return true;
}

static int reconnect(struct retrotty_subscription *sub)
{
	uint64_t expired;
	int err;

	if (read(sub->retry, &expired, sizeof(expired)) < 0)
		return 0;
	/* A replugged adapter may have another number; one that is absent keeps its old one. */
	if (sub->device)
		rt_port_device(sub->path, &sub->device);
	err = connect_daemon(sub);
	return err == -ECONNREFUSED ? 0 : err;
}

/* What a daemon sent before it ended is told first, so that nothing comes twice. */
static int take_notice(struct retrotty_subscription *sub, struct retrotty_notice *notice)
{
	if (sub->message.cmd == RETROTTY_CMD_EVENTS && sub->next_event < sub->message.nr_events)
		return tell_event(sub, notice);
	do {
		while (receive_news(sub))
			if (tell_message(sub, notice))
				return 1;
	} while (sub->connection >= 0 && serve_connection(sub));

	if (sub->loss_untold) {
		sub->loss_untold = false;
		*notice = (struct retrotty_notice){ .kind = RETROTTY_NOTICE_DISCONNECTED };
		return 1;
	}
	return sub->connection < 0 ? reconnect(sub) : 0;
}

int retrotty_next_notice(struct retrotty_subscription *sub, struct retrotty_notice *notice,
			 int timeout_ms)
{
	int64_t deadline = timeout_ms > 0 ? rt_ticks(1000) + timeout_ms : 0;

	for (;;) {
		int ret = take_notice(sub, notice);
		int64_t left = timeout_ms < 0 ? -1 : 0;
		struct epoll_event ready;

		if (ret)
			return ret;
		if (timeout_ms > 0)
			left = deadline - rt_ticks(1000);
		if (timeout_ms >= 0 && left <= 0)
			return 0;
		if (epoll_wait(sub->epoll, &ready, 1, (int)left) < 0)
			return rt_fail(errno, "cannot wait for events: %m");
	}
}
