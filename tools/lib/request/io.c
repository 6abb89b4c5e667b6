// SPDX-License-Identifier: MIT
/* The port's side of a request. */
#include <errno.h>
#include <stdint.h>

#include "io.h"
#include "port/port.h"

static int wait_for(struct pollfd *wait, int fd, short events)
{
	*wait = (struct pollfd){ .fd = fd, .events = events };
	return RT_REQUEST_UNFINISHED;
}

static void advance(struct rt_request *request, size_t count)
{
	if (count <= request->count)
		return;
	request->count = count;
	if (request->progress)
		request->progress(request);
}

static int step_read(struct retrotty_port *port, struct rt_request *request, struct pollfd *wait)
{
	struct retrotty_read *read = &request->read;
	size_t left = request->length - request->count;
	ssize_t got;

	if (!left)
		return 0;
	read->buf = (uintptr_t)request->buffer + request->count;
	read->len = left < RETROTTY_BUFFER_MAX ? left : RETROTTY_BUFFER_MAX;
	read->timeout_ms = 0;
	got = retrotty_read(port, read);
	if (got < 0)
		return (int)got;

	read->flags &= ~RETROTTY_READ_FORGET;
	advance(request, request->count + got);
	if (request->count == request->length || read->errors || read->terminated)
		return 0;
	return wait_for(wait, retrotty_claim_fd(port), POLLIN);
}

/* Ends when the driver's queue is empty and no break is being sent. */
static int step_drain(struct retrotty_port *port, struct pollfd *wait)
{
	wait_for(wait, retrotty_claim_fd(port), POLLOUT);
	if (poll(wait, 1, 0) <= 0)
		return RT_REQUEST_UNFINISHED;
	if (wait->revents != POLLOUT)
		return rt_fail(EIO, "%s: cannot send: the port was hung up or detached",
			       retrotty_path(port));
	return 0;
}

/* The driver's queue may hold bytes of others too, so @unsent can be the larger. */
static void count_sent(struct rt_request *request, size_t unsent)
{
	if (unsent < request->state.queued)
		advance(request, request->state.queued - unsent);
}

static int step_write(struct retrotty_port *port, struct rt_request *request, struct pollfd *wait)
{
	size_t *queued = &request->state.queued;
	struct retrotty_write outcome;
	ssize_t took;

	if (!request->length)
		return 0;
	took = rt_offer(port, (const char *)request->data + *queued, request->length - *queued,
			&outcome);
	if (took < 0)
		return (int)took;
	*queued += took;
	count_sent(request, outcome.unsent);
	if (*queued < request->length)
		return wait_for(wait, retrotty_fd(port), POLLOUT);
	return outcome.idle ? 0 : wait_for(wait, retrotty_claim_fd(port), POLLOUT);
}

int rt_request_step(struct retrotty_port *port, struct rt_request *request, struct pollfd *wait)
{
	if (request->kind == RT_REQUEST_READ)
		return step_read(port, request, wait);
	if (request->kind == RT_REQUEST_WRITE)
		return step_write(port, request, wait);
	return step_drain(port, wait);
}

void rt_request_undo(struct retrotty_port *port, struct rt_request *request)
{
	if (request->kind == RT_REQUEST_BREAK && request->state.started) {
		retrotty_set_break(port, RETROTTY_BREAK_OFF, 0);
	} else if (request->state.queued) {
		int unsent = retrotty_flush(port, RETROTTY_TX);

		if (unsent >= 0)
			count_sent(request, unsent);
	}
}
