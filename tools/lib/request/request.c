// SPDX-License-Identifier: MIT
/* The queues of requests, their threads and their completions. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "io.h"

TAILQ_HEAD(request_list, rt_request);

/* One direction. Its first request is the one being served. */
struct lane {
	struct rt_queues *queues;
	struct request_list requests;
	unsigned int direction;
	unsigned int transfers;	/* requests other than actions */
	int wake_fd;
	bool running;
	pthread_t thread;
};

/* @lock guards all of it and the queued requests. It nests inside completion_lock. */
struct rt_queues {
	struct retrotty_port *port;
	pthread_mutex_t lock;
	pthread_cond_t deliverable;
	pthread_cond_t awaited;
	struct lane lanes[2];
	struct request_list finished;	/* waiting for their done() */
	unsigned int undelivered;	/* those, and the ones inside done() */
	unsigned int declared;		/* what the kernel knows to be pending */
	unsigned int frozen;		/* aborts in progress: serve nothing */
	unsigned int refs;
	bool shut;
};

#define for_each_lane(lane, queues) \
	for ((lane) = (queues)->lanes; (lane) < (queues)->lanes + 2; (lane)++)

static pthread_mutex_t completion_lock = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local unsigned int completion_depth;

void rt_completions_block(void)
{
	if (!completion_depth++)
		pthread_mutex_lock(&completion_lock);
}

void rt_completions_unblock(void)
{
	if (!--completion_depth)
		pthread_mutex_unlock(&completion_lock);
}

static void unlock_and_put(struct rt_queues *queues)
{
	struct lane *lane;

	if (!rt_put_and_unlock(&queues->refs, &queues->lock))
		return;
	pthread_cond_destroy(&queues->awaited);
	pthread_cond_destroy(&queues->deliverable);
	for_each_lane(lane, queues)
		rt_close_fd(&lane->wake_fd);
	free(queues);
}

/* A done() may close the queues under the call that runs it. */
static void lock_and_get(struct rt_queues *queues)
{
	pthread_mutex_lock(&queues->lock);
	queues->refs++;
}

static void wake_lanes(struct rt_queues *queues)
{
	struct lane *lane;

	for_each_lane(lane, queues)
		if (lane->running)
			eventfd_write(lane->wake_fd, 1);
}

static void declare_pending(struct rt_queues *queues)
{
	__u32 pending = 0;
	struct lane *lane;

	for_each_lane(lane, queues)
		if (lane->transfers)
			pending |= lane->direction;
	if (pending == queues->declared)
		return;
	/* It fails only after a hang-up, which the requests find for themselves. */
	ioctl(retrotty_claim_fd(queues->port), RETROTTY_CLAIM_PENDING, &pending);
	queues->declared = pending;
}

static void finish(struct lane *lane, struct rt_request *request, int status)
{
	struct rt_queues *queues = lane->queues;

	TAILQ_REMOVE(&lane->requests, request, state.link);
	lane->transfers -= request->kind != RT_REQUEST_ACTION;
	declare_pending(queues);

	request->status = status;
	request->state.finished = true;
	if (status && status != -ECANCELED)
		request->state.cause = strdup(retrotty_error());
	if (request->state.awaited) {
		pthread_cond_broadcast(&queues->awaited);
		return;
	}
	TAILQ_INSERT_TAIL(&queues->finished, request, state.link);
	queues->undelivered++;
	pthread_cond_signal(&queues->deliverable);
}

static void cancel(struct lane *lane, struct rt_request *request)
{
	if (request->state.acting) {
		request->state.aborted = true;
		return;
	}
	rt_request_undo(lane->queues->port, request);
	if (asprintf(&request->state.cause, "%s: the request was aborted",
		     retrotty_path(lane->queues->port)) < 0)
		request->state.cause = NULL;
	finish(lane, request, -ECANCELED);
}

/* Causes are kept per thread, and the request may have failed on another. */
static int take_status(struct rt_request *request)
{
	if (request->status)
		rt_fail(-request->status, "%s", request->state.cause ?: strerror(-request->status));
	free(request->state.cause);
	request->state.cause = NULL;
	return request->status;
}

/* Runs done() for what has finished so far. Drops the lock meanwhile. */
static void deliver(struct rt_queues *queues)
{
	pthread_mutex_unlock(&queues->lock);
	rt_completions_block();
	pthread_mutex_lock(&queues->lock);

	/* Bounded, since a routine can submit a request that finishes at once. */
	for (unsigned int left = queues->undelivered; left; left--) {
		struct rt_request *request = TAILQ_FIRST(&queues->finished);

		if (!request)
			break;
		TAILQ_REMOVE(&queues->finished, request, state.link);
		pthread_mutex_unlock(&queues->lock);
		take_status(request);
		request->done(request);
		pthread_mutex_lock(&queues->lock);
		queues->undelivered--;
	}
	rt_completions_unblock();
}

static void *run_completions(void *arg)
{
	struct rt_queues *queues = arg;

	pthread_mutex_lock(&queues->lock);
	while (!queues->shut) {
		if (TAILQ_EMPTY(&queues->finished))
			pthread_cond_wait(&queues->deliverable, &queues->lock);
		else
			deliver(queues);
	}
	unlock_and_put(queues);
	return NULL;
}

/* Drops the lock meanwhile. */
static void act(struct lane *lane, struct rt_request *request)
{
	int status;

	request->state.acting = true;
	pthread_mutex_unlock(&lane->queues->lock);
	status = request->action(request);
	pthread_mutex_lock(&lane->queues->lock);
	request->state.acting = false;
	request->state.started = true;

	if (status || request->kind == RT_REQUEST_ACTION)
		finish(lane, request, status);
	else if (request->state.aborted)
		cancel(lane, request);
}

static bool has_action(const struct rt_request *request)
{
	return request->kind == RT_REQUEST_ACTION || request->kind == RT_REQUEST_BREAK;
}

static void end_reads(struct lane *lane, unsigned int errors)
{
	struct rt_request *request, *next;

	for (request = TAILQ_FIRST(&lane->requests); request; request = next) {
		next = TAILQ_NEXT(request, state.link);
		if (request->kind != RT_REQUEST_READ)
			continue;
		request->read.errors = errors;
		finish(lane, request, 0);
	}
}

/* Serves requests until one has to wait, for what it leaves in @wait. */
static void serve(struct lane *lane, struct pollfd *wait)
{
	while (!lane->queues->frozen && !TAILQ_EMPTY(&lane->requests)) {
		struct rt_request *request = TAILQ_FIRST(&lane->requests);
		int status;

		if (has_action(request) && !request->state.started) {
			act(lane, request);
			continue;
		}
		status = rt_request_step(lane->queues->port, request, wait);
		if (status == RT_REQUEST_UNFINISHED)
			return;
		if (request->read.errors & request->queue_errors)
			end_reads(lane, request->read.errors);
		else
			finish(lane, request, status);
	}
	wait->fd = -1;
}

static void *run_lane(void *arg)
{
	struct lane *lane = arg;
	struct rt_queues *queues = lane->queues;
	struct pollfd waits[2] = { { .fd = lane->wake_fd, .events = POLLIN } };
	eventfd_t wakes;

	pthread_mutex_lock(&queues->lock);
	for (serve(lane, &waits[1]); !queues->shut; serve(lane, &waits[1])) {
		pthread_mutex_unlock(&queues->lock);
		if (poll(waits, ARRAY_SIZE(waits), -1) > 0 && waits[0].revents)
			eventfd_read(lane->wake_fd, &wakes);
		pthread_mutex_lock(&queues->lock);
	}
	pthread_mutex_unlock(&queues->lock);
	return NULL;
}

static struct lane *lane_of(struct rt_queues *queues, const struct rt_request *request)
{
	return &queues->lanes[request->direction == RETROTTY_TX];
}

/*
 * A transfer that comes first starts here, so it is under way when the call returns. Gives
 * its status, or RT_REQUEST_UNFINISHED.
 */
static int begin(struct rt_queues *queues, struct rt_request *request)
{
	const struct lane *lane;
	struct pollfd wait;

	if (request->length || has_action(request))
		rt_spin_progress();
	if (request->kind != RT_REQUEST_ACTION)
		request->direction = request->kind == RT_REQUEST_READ ? RETROTTY_RX : RETROTTY_TX;
	lane = lane_of(queues, request);
	memset(&request->state, 0, sizeof(request->state));
	request->count = 0;
	request->read.errors = 0;
	request->read.terminated = 0;
	if (lane->transfers)
		request->read.flags &= ~RETROTTY_READ_FORGET;

	if (!TAILQ_EMPTY(&lane->requests) || queues->frozen || has_action(request))
		return RT_REQUEST_UNFINISHED;
	return rt_request_step(queues->port, request, &wait);
}

/* Follows begin(), which has given @status. */
static void enqueue(struct rt_queues *queues, struct rt_request *request, int status)
{
	struct lane *lane = lane_of(queues, request);
	bool first = TAILQ_EMPTY(&lane->requests);

	TAILQ_INSERT_TAIL(&lane->requests, request, state.link);
	lane->transfers += request->kind != RT_REQUEST_ACTION;
	if (status != RT_REQUEST_UNFINISHED) {
		finish(lane, request, status);
		return;
	}
	declare_pending(queues);
	if (first)
		eventfd_write(lane->wake_fd, 1);
}

/* Returns 0 with the lock, or -ESHUTDOWN without. */
static int lock_unless_shut(struct rt_queues *queues)
{
	pthread_mutex_lock(&queues->lock);
	if (!queues->shut)
		return 0;
	pthread_mutex_unlock(&queues->lock);
	return rt_fail(ESHUTDOWN, "the port is being closed");
}

int rt_request_submit(struct rt_queues *queues, struct rt_request *request)
{
	int err = lock_unless_shut(queues);

	if (err)
		return err;
	enqueue(queues, request, begin(queues, request));
	pthread_mutex_unlock(&queues->lock);
	return 0;
}

int rt_request_submit_quick(struct rt_queues *queues, struct rt_request *request,
			    struct rt_request *(*keep)(const struct rt_request *request))
{
	int status = lock_unless_shut(queues);
	struct rt_request *copy = NULL;

	if (status)
		return status;
	status = begin(queues, request);
	if (status == RT_REQUEST_UNFINISHED)
		copy = keep(request);
	if (copy) {
		enqueue(queues, copy, status);
	} else if (status == RT_REQUEST_UNFINISHED) {
		rt_request_undo(queues->port, request);
		request->status = rt_fail(ENOMEM, "out of memory");
	} else {
		request->status = status;
	}
	pthread_mutex_unlock(&queues->lock);
	return !copy;
}

static void await(struct rt_queues *queues, const struct rt_request *request)
{
	/* Inside a done(), a freeze is this thread's own and would never end. */
	unsigned int thawed = completion_depth ? queues->frozen : 0;

	queues->frozen -= thawed;
	if (thawed)
		wake_lanes(queues);
	while (!request->state.finished)
		pthread_cond_wait(&queues->awaited, &queues->lock);
	queues->frozen += thawed;

	/* The caller takes it that the requests before this one are complete. */
	if (queues->undelivered && !completion_depth)
		deliver(queues);
}

int rt_request_run(struct rt_queues *queues, struct rt_request *request)
{
	int status = lock_unless_shut(queues);

	if (status)
		return status;
	status = begin(queues, request);
	if (status != RT_REQUEST_UNFINISHED && !queues->undelivered) {
		pthread_mutex_unlock(&queues->lock);
		return request->status = status;
	}
	queues->refs++;
	request->state.awaited = true;
	enqueue(queues, request, status);
	await(queues, request);
	unlock_and_put(queues);
	return take_status(request);
}

void rt_queues_abort_if(struct rt_queues *queues,
			bool (*match)(const struct rt_request *request, const void *key),
			const void *key)
{
	struct rt_request *request, *next;
	struct lane *lane;

	rt_completions_block();
	lock_and_get(queues);

	/*
	 * The routine of a request that has just finished may chain another, which
	 * must not outlive the abort. So those routines run first, and nothing
	 * more can finish meanwhile.
	 */
	queues->frozen++;
	while (!TAILQ_EMPTY(&queues->finished))
		deliver(queues);
	for_each_lane(lane, queues) {
		for (request = TAILQ_FIRST(&lane->requests); request; request = next) {
			next = TAILQ_NEXT(request, state.link);
			if (match(request, key))
				cancel(lane, request);
		}
	}
	queues->frozen--;
	wake_lanes(queues);
	deliver(queues);

	unlock_and_put(queues);
	rt_completions_unblock();
}

static bool has_direction(const struct rt_request *request, const void *key)
{
	return request->direction & *(const unsigned int *)key;
}

void rt_queues_abort(struct rt_queues *queues, unsigned int directions)
{
	rt_queues_abort_if(queues, has_direction, &directions);
}

static bool is_waiting(const struct rt_request *request, const void *key)
{
	return has_direction(request, key) && TAILQ_PREV(request, request_list, state.link);
}

void rt_queues_abort_waiting(struct rt_queues *queues, unsigned int directions)
{
	rt_queues_abort_if(queues, is_waiting, &directions);
}

static void stop_lane(struct lane *lane)
{
	if (!lane->running)
		return;
	lane->running = false;
	pthread_mutex_unlock(&lane->queues->lock);
	pthread_join(lane->thread, NULL);
	pthread_mutex_lock(&lane->queues->lock);
}

/* Drops the lock meanwhile. */
static void shut(struct rt_queues *queues)
{
	struct rt_request *request, *next;
	struct lane *lane;

	queues->shut = true;
	for_each_lane(lane, queues) {
		for (request = TAILQ_FIRST(&lane->requests); request; request = next) {
			next = TAILQ_NEXT(request, state.link);
			cancel(lane, request);
		}
	}
	wake_lanes(queues);
	pthread_cond_signal(&queues->deliverable);
	for_each_lane(lane, queues)
		stop_lane(lane);
	deliver(queues);
}

void rt_queues_shut(struct rt_queues *queues)
{
	lock_and_get(queues);
	shut(queues);
	unlock_and_put(queues);
}

void rt_queues_close(struct rt_queues *queues)
{
	pthread_mutex_lock(&queues->lock);
	shut(queues);
	unlock_and_put(queues);
}

static int start_threads(struct rt_queues *queues)
{
	pthread_t completions;
	struct lane *lane;
	int err;

	for_each_lane(lane, queues) {
		lane->wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
		if (lane->wake_fd < 0)
			return rt_fail(errno, "cannot make a request queue: %m");
		err = rt_thread_start(&lane->thread, run_lane, lane);
		if (err)
			return err;
		lane->running = true;
	}

	/* Nobody can join this one: it may be the thread that closes the queues. */
	err = rt_thread_start(&completions, run_completions, queues);
	if (err)
		return err;
	queues->refs++;
	pthread_detach(completions);
	return 0;
}

int rt_queues_open(struct retrotty_port *port, struct rt_queues **queues)
{
	struct rt_queues *made = calloc(1, sizeof(*made));
	struct lane *lane;
	int err;

	if (!made)
		return rt_fail(ENOMEM, "out of memory");
	made->port = port;
	made->refs = 1;
	pthread_mutex_init(&made->lock, NULL);
	pthread_cond_init(&made->deliverable, NULL);
	pthread_cond_init(&made->awaited, NULL);
	TAILQ_INIT(&made->finished);
	for_each_lane(lane, made) {
		lane->queues = made;
		lane->direction = lane == made->lanes ? RETROTTY_RX : RETROTTY_TX;
		lane->wake_fd = -1;
		TAILQ_INIT(&lane->requests);
	}

	pthread_mutex_lock(&made->lock);
	err = start_threads(made);
	pthread_mutex_unlock(&made->lock);
	if (err)
		rt_queues_close(made);
	else
		*queues = made;
	return err;
}
