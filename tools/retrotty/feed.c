// SPDX-License-Identifier: MIT
/* Snapshots and events from the best source at hand. */
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "feed.h"

#define ASK_EVERY_MS	50
/* Events between two looks at the signals */
#define BURST		256

/* One attach of one device */
struct followed {
	struct followed *next;
	struct port_view view;
	uint32_t id;
	uint64_t next_seq;
	bool ended;
};

/**
 * struct source - a running feed
 * @feed: the caller's part
 * @ports: those that have been seen and have not ended
 * @daemon: the subscription, if there is a daemon
 * @group: else the kernel's group, if we may join it
 * @fd: what to wait on: one of these, or else a port's watch descriptor, or -1
 * @backlog: @fd may have more than poll() says
 */
struct source {
	struct feed *feed;
	struct followed *ports;
	struct retrotty_subscription *daemon;
	struct rt_genl *group;
	int fd;
	bool backlog;
};

static struct followed *find(const struct source *source, dev_t device, uint32_t id)
{
	struct followed *port = source->ports;

	while (port && (port->view.device != device || port->id != id))
		port = port->next;
	return port;
}

static struct followed *follow(struct source *source, dev_t device, uint32_t id, const char *name)
{
	struct followed *port = allocated(calloc(1, sizeof(*port)));

	port->view = source->feed->only ? *source->feed->only : name_port(device, name);
	port->view.device = device;
	port->view.attached = false;
	port->id = id;
	port->next_seq = 1;
	port->next = source->ports;
	source->ports = port;
	return port;
}

static void drop_ended(struct source *source, bool all)
{
	struct followed **link = &source->ports;

	while (*link) {
		struct followed *port = *link;

		if (all || port->ended) {
			*link = port->next;
			free(port);
		} else {
			link = &port->next;
		}
	}
}

static void tell_snapshot(struct feed *feed, struct followed *port,
			  const struct retrotty_config *config,
			  const struct retrotty_status *status)
{
	port->view.attached = true;
	port->view.config = *config;
	port->view.status = *status;
	if (!feed->done)
		feed->snapshot(feed, &port->view);
}

static void tell_event(struct feed *feed, struct followed *port, const struct retrotty_event *event)
{
	port->next_seq = event->seq + 1;
	port->ended |= event->type == RETROTTY_EVENT_DETACH;
	if (!feed->done && rt_event_wanted(event, feed->types, feed->lines))
		feed->event(feed, &port->view, event);
}

static void tell_gone(struct feed *feed, struct followed *port)
{
	if (!port->ended && !feed->done)
		feed->gone(feed, &port->view);
	port->ended = true;
}

static void tell_waiting(const struct source *source)
{
	if (source->ports)
		return;
	if (source->feed->only)
		notice("waiting for %s to be attached", source->feed->only->path.s);
	else
		notice("waiting for a port to be attached");
}

static void take_notice(struct source *source, const struct retrotty_notice *news)
{
	struct followed *port = find(source, news->device, news->id);

	if (news->kind == RETROTTY_NOTICE_READY)
		tell_waiting(source);
	if (news->kind == RETROTTY_NOTICE_DISCONNECTED)
		notice("retrottyd has ended; events resume when it runs again");
	if (news->kind == RETROTTY_NOTICE_GONE && port)
		tell_gone(source->feed, port);
	if (news->kind != RETROTTY_NOTICE_SNAPSHOT && news->kind != RETROTTY_NOTICE_EVENT)
		return;

	port = port ?: follow(source, news->device, news->id, news->name);
	if (news->kind == RETROTTY_NOTICE_SNAPSHOT)
		tell_snapshot(source->feed, port, &news->config, &news->status);
	else
		tell_event(source->feed, port, &news->event);
}

static int read_daemon(struct source *source)
{
	struct retrotty_notice news;
	int ret = 1;

	for (int i = 0; i < BURST && ret > 0; i++) {
		ret = retrotty_next_notice(source->daemon, &news, 0);
		if (ret > 0)
			take_notice(source, &news);
	}
	source->backlog = ret > 0;
	return ret < 0 && ret != -EINTR ? ret : 0;
}

/* The kernel's messages come in order, but may repeat events or leave some out. */
static int take_events(const struct rt_message *message, void *arg)
{
	struct source *source = arg;
	struct followed *port = find(source, message->port.device, message->port.id);

	for (size_t i = 0; port && i < message->nr_events; i++) {
		struct retrotty_event event = rt_message_event(message, i);
		struct retrotty_event loss = event;

		if (event.seq < port->next_seq)
			continue;
		if (event.type == RETROTTY_EVENT_LOST) {
			event.value = event.seq + 1 - port->next_seq;
			/* What it grows by may have been of any type. */
			if (event.value > loss.value)
				event.what = 0;
		} else if (event.seq > port->next_seq) {
			loss.type = RETROTTY_EVENT_LOST;
			loss.what = 0;
			loss.value = event.seq - port->next_seq;
			loss.seq--;
			tell_event(source->feed, port, &loss);
		}
		tell_event(source->feed, port, &event);
	}
	return 0;
}

static int catch_up(struct source *source, const struct followed *port)
{
	int err = replay_events(&port->view, port->next_seq, take_events, source);

	return err == -ENODEV || err == -EACCES ? 0 : err;
}

static int look(const struct feed *feed, struct port_view **views)
{
	if (!feed->only)
		return look_at_all(views);
	*views = allocated(malloc(sizeof(**views)));
	**views = *feed->only;
	return refresh_port(*views) ?: (*views)->attached;
}

static bool is_among(const struct followed *port, const struct port_view *views, int count)
{
	for (int i = 0; i < count; i++)
		if (views[i].device == port->view.device && views[i].status.id == port->id)
			return true;
	return false;
}

/* Asks the kernel what has happened. With @first, nothing has: we start from now. */
static int ask(struct source *source, bool first)
{
	struct port_view *views = NULL;
	int count = look(source->feed, &views), err = count < 0 ? count : 0;

	for (struct followed *port = source->ports; port && !err; port = port->next)
		if (!is_among(port, views, count))
			tell_gone(source->feed, port);

	for (int i = 0; i < count && !err; i++) {
		const struct port_view *view = &views[i];
		struct followed *port = find(source, view->device, view->status.id);

		if (!port) {
			port = follow(source, view->device, view->status.id, "");
			port->view = *view;
			port->next_seq = first ? view->status.next_seq : 1;
			tell_snapshot(source->feed, port, &view->config, &view->status);
		}
		if (port->next_seq < view->status.next_seq)
			err = catch_up(source, port);
	}
	free(views);
	return err;
}

static int take_broadcast(const struct rt_message *message, void *arg)
{
	struct source *source = arg;
	const struct port_view *only = source->feed->only;
	struct followed *port = find(source, message->port.device, message->port.id);
	struct port_view now;

	if (!message->nr_events || (only && only->device != message->port.device))
		return 0;
	if (!port) {
		port = follow(source, message->port.device, message->port.id, message->port.name);
		now = port->view;
		if (!refresh_port(&now) && now.attached && now.status.id == port->id)
			tell_snapshot(source->feed, port, &now.config, &now.status);
		else
			port->next_seq = rt_message_event(message, 0).seq;
	}
	if (rt_message_event(message, 0).seq > port->next_seq)
		catch_up(source, port);
	return take_events(message, source);
}

static int read_group(struct source *source)
{
	int ret = 1;

	for (int i = 0; i < BURST && (ret > 0 || ret == -ENOBUFS); i++) {
		ret = rt_genl_receive(source->group, take_broadcast, source);
		source->backlog |= ret == -ENOBUFS;
	}
	/* After an overflow, what is still queued is older than what was dropped. */
	if (ret || !source->backlog)
		return ret < 0 && ret != -ENOBUFS ? ret : 0;
	source->backlog = false;
	return ask(source, false);
}

/* Not if a line is down: the open would raise it for a moment. */
static int open_descriptor(const struct feed *feed, const struct followed *followed)
{
	struct port_view view = followed->view;
	const struct retrotty_watch watch = {
		.from_seq = followed->next_seq,
		.types = feed->types | RETROTTY_EVENT_BIT(RETROTTY_EVENT_DETACH),
		.lines = feed->lines,
	};
	struct retrotty_port *port;
	int fd;

	if (refresh_port(&view) || !view.attached ||
	    (view.status.lines_present & ~view.status.lines & RETROTTY_LINE_OUTPUTS) ||
	    open_port(&view, 0, &port))
		return -1;
	fd = view.status.id == followed->id ? retrotty_watch(port, &watch) : -1;
	retrotty_close(port);
	return fd < 0 ? -1 : fd;
}

static int read_descriptor(struct source *source)
{
	struct retrotty_event events[BURST];
	ssize_t len = read(source->fd, events, sizeof(events));

	for (ssize_t i = 0; i < len / (ssize_t)sizeof(*events); i++)
		tell_event(source->feed, source->ports, &events[i]);
	if (len <= 0)
		tell_gone(source->feed, source->ports);
	if (source->ports->ended) {
		close(source->fd);
		source->fd = -1;
	}
	return 0;
}

static int ask_alone(struct source *source, bool first)
{
	int err = ask(source, first);

	drop_ended(source, false);
	if (!err && source->feed->only && source->ports)
		source->fd = open_descriptor(source->feed, source->ports);
	return err;
}

static int start(struct source *source)
{
	const struct feed *feed = source->feed;
	const struct retrotty_filter filter = {
		.port = feed->only ? feed->only->path.s : NULL,
		.types = feed->types | RETROTTY_EVENT_BIT(RETROTTY_EVENT_DETACH),
		.lines = feed->lines,
	};
	int err = retrotty_subscribe(&filter, &source->daemon);

	if (!err) {
		source->fd = retrotty_subscription_fd(source->daemon);
		source->backlog = true;
	}
	if (err != -ECONNREFUSED)
		return err;

	err = rt_genl_open(&source->group);
	if (err)
		return err;
	/* Whoever is refused here cannot join either. */
	rt_genl_want(source->group, 0, feed->types);
	source->fd = rt_genl_join(source->group);
	if (source->fd < 0) {
		rt_genl_close(source->group);
		*source = (struct source){ .feed = source->feed, .fd = -1 };
	}
	err = source->group ? ask(source, true) : ask_alone(source, true);
	if (!err)
		tell_waiting(source);
	return err;
}

static int step(struct source *source)
{
	if (source->daemon)
		return read_daemon(source);
	if (source->group)
		return read_group(source);
	return source->fd >= 0 ? read_descriptor(source) : ask_alone(source, false);
}

static int run(struct source *source, int signals)
{
	int err = start(source);

	while (!err && !source->feed->done) {
		struct pollfd fds[] = {
			{ .fd = signals, .events = POLLIN },
			{ .fd = source->fd, .events = POLLIN },
		};
		int ms = source->fd < 0 ? ASK_EVERY_MS : source->backlog ? 0 : -1;

		if (poll(fds, ARRAY_SIZE(fds), ms) < 0)
			continue;
		/* What happened before the signal is still told. */
		if (ms >= 0 || fds[1].revents)
			err = step(source);
		drop_ended(source, false);
		if (fds[0].revents)
			break;
	}
	return err;
}

int feed_run(struct feed *feed)
{
	struct source source = { .feed = feed, .fd = -1 };
	int signals, err;
	sigset_t stops;

	block_stop_signals(&stops);
	signals = signalfd(-1, &stops, SFD_CLOEXEC);
	if (signals < 0)
		return rt_fail(EIO, "cannot watch for signals: %m");
	err = run(&source, signals);

	if (!source.daemon && !source.group && source.fd >= 0)
		close(source.fd);
	retrotty_unsubscribe(source.daemon);
	rt_genl_close(source.group);
	drop_ended(&source, true);
	close(signals);
	return err;
}
