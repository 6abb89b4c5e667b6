// SPDX-License-Identifier: MIT
/* The driver events that SerShk.evts asks for, made from the kernel's events. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "channel.h"

#define BATCH 64

/* Nothing is watched until the program asks for some event, a handler or a descriptor. */
struct rt_mac_events {
	/* Guarded by rt_completions_block() */
	retrotty_mac_event_handler handler;
	void *context;
	short handler_ref_num;

	/* Set before the thread starts */
	int watch_fd;
	int stop_fd;
	short queue_ref_num;

	pthread_mutex_t lock;		/* guards the rest */
	unsigned int refs;
	bool ended;
	uint8_t mask;			/* for the events from @mask_seq on */
	uint8_t earlier_mask;
	uint64_t mask_seq;
	int pipe_fd;
	short pipe_ref_num;
	struct retrotty_mac_event owed;	/* tells of what did not fit in the pipe */
};

int rt_mac_events_open(short ref_num, struct rt_mac_events **events)
{
	struct rt_mac_events *made = calloc(1, sizeof(*made));

	if (!made)
		return rt_fail(ENOMEM, "out of memory");
	pthread_mutex_init(&made->lock, NULL);
	made->refs = 1;
	made->queue_ref_num = ref_num;
	made->watch_fd = -1;
	made->stop_fd = -1;
	made->pipe_fd = -1;
	*events = made;
	return 0;
}

void rt_mac_events_put(struct rt_mac_events *events)
{
	pthread_mutex_lock(&events->lock);
	if (!rt_put_and_unlock(&events->refs, &events->lock))
		return;
	rt_close_fd(&events->watch_fd);
	rt_close_fd(&events->stop_fd);
	free(events);
}

static void end(struct rt_mac_events *events)
{
	pthread_mutex_lock(&events->lock);
	events->ended = true;
	rt_close_fd(&events->pipe_fd);
	if (events->stop_fd >= 0)
		eventfd_write(events->stop_fd, 1);
	pthread_mutex_unlock(&events->lock);
}

void rt_mac_events_stop(struct rt_mac_events *events)
{
	rt_completions_block();
	events->handler = NULL;
	end(events);
	rt_completions_unblock();
}

static int start_watching(struct rt_mac_channel *channel);

/* Events that are still on their way are judged by the mask of their time. */
void rt_mac_events_select(struct rt_mac_channel *channel, uint8_t mask)
{
	struct rt_mac_events *events = channel->events;
	struct retrotty_status status;

	pthread_mutex_lock(&events->lock);
	if (mask && start_watching(channel))
		rt_tell();
	if (mask != events->mask && !retrotty_get_status(channel->port, &status)) {
		events->earlier_mask = events->mask;
		events->mask = mask;
		events->mask_seq = status.next_seq;
	}
	pthread_mutex_unlock(&events->lock);
}

static unsigned int line_bits(unsigned int lines)
{
	return (lines & RETROTTY_LINE_CTS ? ctsEvent : 0) |
	       (lines & RETROTTY_LINE_DSR ? dsrEvent : 0) |
	       (lines & RETROTTY_LINE_DCD ? dcdEvent : 0) |
	       (lines & RETROTTY_LINE_RI ? riEvent : 0);
}

/* Leaves the reference number out. Returns false if the program does not want it. */
static bool translate(const struct retrotty_event *from, uint8_t mask,
		      struct retrotty_mac_event *to)
{
	unsigned int state = line_bits(from->lines);
	unsigned int changed = 0;

	*to = (struct retrotty_mac_event){ .when = rt_ticks_at(from->time_ns, RT_MAC_TICK_RATE) };
	if (from->type == RETROTTY_EVENT_LINE) {
		changed = line_bits(from->what);
	} else if (from->type == RETROTTY_EVENT_BREAK) {
		changed = breakEvent;
		state |= breakEvent;
	} else {
		to->lost = from->value;
	}
	to->message = state << 24 | changed << 16;
	return (changed & mask) || (to->lost && mask);
}

/* Needs the lock. Records are smaller than PIPE_BUF, so they go whole or not at all. */
static void send_record(struct rt_mac_events *events, struct retrotty_mac_event record)
{
	record.message |= (uint16_t)events->pipe_ref_num;
	record.lost += events->owed.lost;
	events->owed.lost = 0;
	if (events->pipe_fd < 0 || write(events->pipe_fd, &record, sizeof(record)) > 0)
		return;
	if (errno != EAGAIN) {
		rt_close_fd(&events->pipe_fd);
		return;
	}
	events->owed = record;
	events->owed.lost += !!(record.message & 0x00ff0000);
	events->owed.message &= 0xff000000;
}

static void post(struct rt_mac_events *events, const struct retrotty_event *from)
{
	struct retrotty_mac_event event;
	bool wanted;

	pthread_mutex_lock(&events->lock);
	wanted = translate(from, from->seq < events->mask_seq ? events->earlier_mask : events->mask,
			   &event);
	if (wanted)
		send_record(events, event);
	pthread_mutex_unlock(&events->lock);
	if (!wanted)
		return;

	if (event.message & 0x00ff0000)
		PostEvent(driverEvt, event.message | (uint16_t)events->queue_ref_num);
	rt_mac_enter_routine();
	event.message |= (uint16_t)events->handler_ref_num;
	if (events->handler)
		events->handler(&event, events->context);
	rt_mac_leave_routine();
}

/* Reports a loss once the pipe has room. Returns the pipe while it has none. */
static int settle_loss(struct rt_mac_events *events)
{
	int fd;

	pthread_mutex_lock(&events->lock);
	if (events->owed.lost) {
		struct retrotty_mac_event notice = events->owed;

		notice.lost = 0;
		send_record(events, notice);
	}
	fd = events->owed.lost ? events->pipe_fd : -1;
	pthread_mutex_unlock(&events->lock);
	return fd;
}

static bool post_batch(struct rt_mac_events *events)
{
	struct retrotty_event batch[BATCH];
	ssize_t size = read(events->watch_fd, batch, sizeof(batch));

	for (ssize_t i = 0; i < size / (ssize_t)sizeof(*batch); i++)
		post(events, &batch[i]);
	return size > 0;
}

static void *run_events(void *arg)
{
	struct rt_mac_events *events = arg;
	struct pollfd waits[] = {
		{ .fd = events->stop_fd, .events = POLLIN },
		{ .fd = events->watch_fd, .events = POLLIN },
		{ .fd = -1, .events = POLLOUT },
	};

	for (;;) {
		if (poll(waits, ARRAY_SIZE(waits), -1) < 0)
			continue;
		if (waits[0].revents || (waits[1].revents && !post_batch(events)))
			break;
		waits[2].fd = settle_loss(events);
	}
	end(events);
	rt_mac_events_put(events);
	return NULL;
}

/* Needs the lock. */
static int start_watching(struct rt_mac_channel *channel)
{
	static const struct retrotty_watch watch = {
		.types = RETROTTY_EVENT_BIT(RETROTTY_EVENT_LINE) |
			 RETROTTY_EVENT_BIT(RETROTTY_EVENT_BREAK),
		.lines = RETROTTY_LINE_INPUTS,
	};
	struct rt_mac_events *events = channel->events;
	pthread_t thread;
	int err;

	if (events->ended)
		return rt_fail(EIO, "%s: the port is gone", retrotty_path(channel->port));
	if (events->watch_fd >= 0)
		return 0;
	if (events->stop_fd < 0)
		events->stop_fd = eventfd(0, EFD_CLOEXEC);
	if (events->stop_fd < 0)
		return rt_fail(errno, "cannot watch for events: %m");
	events->watch_fd = retrotty_watch(channel->port, &watch);
	if (events->watch_fd < 0)
		return events->watch_fd;

	err = rt_thread_start(&thread, run_events, events);
	if (err) {
		rt_close_fd(&events->watch_fd);
		return err;
	}
	/* Not joined, since a handler may be the one that closes the driver. */
	pthread_detach(thread);
	events->refs++;
	return 0;
}

OSErr retrotty_mac_set_event_handler(short refNum, retrotty_mac_event_handler handler,
				     void *context)
{
	struct rt_mac_channel *channel;
	OSErr result = rt_mac_get(refNum, &channel);
	struct rt_mac_events *events;
	int err;

	if (result)
		return result;
	events = channel->events;

	rt_completions_block();
	pthread_mutex_lock(&events->lock);
	err = handler ? start_watching(channel) : 0;
	pthread_mutex_unlock(&events->lock);
	if (!err) {
		events->handler = handler;
		events->context = context;
		events->handler_ref_num = refNum;
	}
	rt_completions_unblock();

	rt_mac_put(channel);
	return rt_mac_result(err);
}

/* Needs the lock. */
static int open_pipe(struct rt_mac_events *events, short ref_num, int *fd)
{
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		return rt_fail(errno, "cannot make a descriptor for events: %m");
	fcntl(ends[1], F_SETFL, O_NONBLOCK);
	rt_close_fd(&events->pipe_fd);
	events->pipe_fd = ends[1];
	events->pipe_ref_num = ref_num;
	events->owed.lost = 0;
	*fd = ends[0];
	return 0;
}

OSErr retrotty_mac_open_events(short refNum, int *fd)
{
	struct rt_mac_channel *channel;
	OSErr result;
	int err;

	if (!fd)
		return rt_mac_missing("the place for the descriptor");
	result = rt_mac_get(refNum, &channel);
	if (result)
		return result;

	pthread_mutex_lock(&channel->events->lock);
	err = start_watching(channel);
	if (!err)
		err = open_pipe(channel->events, refNum, fd);
	pthread_mutex_unlock(&channel->events->lock);

	rt_mac_put(channel);
	return rt_mac_result(err);
}
