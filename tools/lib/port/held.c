// SPDX-License-Identifier: MIT
/* Telling of output that waits for a handshake line which seems not to be connected. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "held.h"
#include "internal.h"

#define PATIENCE_S	5
#define HANDSHAKE_IN	(RETROTTY_LINE_CTS | RETROTTY_LINE_DSR)

/* The port's history shows a line that was up only for a moment. */
static void forget_lines_that_moved(struct rt_held *held)
{
	struct retrotty_watch watch = {
		.from_seq = held->since,
		.types = RETROTTY_EVENT_BIT(RETROTTY_EVENT_LINE),
		.lines = HANDSHAKE_IN,
	};
	int fd = ioctl(held->fd, RETROTTY_WATCH, &watch);
	struct retrotty_event event;

	if (fd < 0)
		return;
	if (!fcntl(fd, F_SETFL, O_NONBLOCK))
		while (held->unseen && read(fd, &event, sizeof(event)) == sizeof(event))
			if (event.type == RETROTTY_EVENT_LINE)
				held->unseen &= ~event.what;
	close(fd);
}

/* The lines that hold our output, and have not been found asserted */
static unsigned int silent_lines(struct rt_held *held, struct retrotty_status *status)
{
	if (!held->unseen || ioctl(held->fd, RETROTTY_GET_STATUS, status))
		return 0;
	held->unseen &= ~status->lines;
	return status->holds_out & held->unseen;
}

void rt_held_check(struct rt_held *held)
{
	struct retrotty_status status;
	char text[PATH_MAX + 200];
	unsigned int lines;

	if (!silent_lines(held, &status) || !status.tx_count)
		return;
	forget_lines_that_moved(held);
	lines = status.holds_out & held->unseen;
	if (!lines)
		return;
	snprintf(text, sizeof(text), "%s: output waits for %s, which has never been asserted; %s",
		 held->path, lines & RETROTTY_LINE_CTS ? "CTS" : "DSR",
		 "if the cable has only three wires, set RETROTTY_WIRING=3-wire");
	rt_tell_text(text);
	held->unseen &= ~lines;
}

static void *run_timer(void *arg)
{
	struct rt_held *held = arg;
	int64_t due_us = rt_ticks(RT_US_PER_SECOND) + (int64_t)PATIENCE_S * RT_US_PER_SECOND;

	pthread_mutex_lock(&held->lock);
	while (held->waiting && rt_wait_until(&held->stop, &held->lock, due_us))
		;
	if (held->waiting)
		rt_held_check(held);
	held->waiting = false;
	held->due = true;
	pthread_mutex_unlock(&held->lock);
	return NULL;
}

/* A forked child does not have the thread. */
static void join_timer(struct rt_held *held)
{
	if (held->owner == getpid())
		pthread_join(held->timer, NULL);
	held->owner = 0;
}

void rt_held_wrote(struct rt_held *held)
{
	struct retrotty_status status;
	int saved_errno;

	if (!held->due)
		return;
	saved_errno = errno;
	held->due = false;
	if (silent_lines(held, &status)) {
		pthread_mutex_lock(&held->lock);
		if (!held->waiting) {
			join_timer(held);
			held->waiting = !rt_thread_start(&held->timer, run_timer, held);
			held->owner = held->waiting ? getpid() : 0;
		}
		pthread_mutex_unlock(&held->lock);
	}
	errno = saved_errno;
}

void rt_held_start(struct rt_held *held, int fd, const char *path)
{
	struct retrotty_status status;

	pthread_mutex_lock(&held->lock);
	if (!held->path && !ioctl(fd, RETROTTY_GET_STATUS, &status)) {
		held->fd = fd;
		held->path = path;
		held->since = status.next_seq;
		held->unseen = HANDSHAKE_IN & ~status.lines;
	}
	pthread_mutex_unlock(&held->lock);
}

void rt_held_init(struct rt_held *held)
{
	*held = (struct rt_held){
		.due = true,
		.lock = PTHREAD_MUTEX_INITIALIZER,
		.stop = PTHREAD_COND_INITIALIZER,
	};
}

void rt_held_destroy(struct rt_held *held)
{
	pthread_mutex_lock(&held->lock);
	held->waiting = false;
	pthread_cond_signal(&held->stop);
	pthread_mutex_unlock(&held->lock);
	join_timer(held);
}
