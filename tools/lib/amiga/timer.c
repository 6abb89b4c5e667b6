// SPDX-License-Identifier: MIT
/* timer.device: each open unit has a thread that sleeps until its next request is due. */
#include <stdlib.h>
#include <time.h>

#include <devices/timer.h>

#include "amiga.h"

/* No time-out is this long, and few in microseconds are shorter. */
#define SUSPECT_SECONDS	1000

struct alarm {
	struct alarm *next;
	struct IORequest *io;
	int64_t due_us;
};

/**
 * struct timer - an open unit
 * @unit: exec's part
 * @thread: replies to the requests that are due
 * @lock: guards the fields below
 * @changed: wakes @thread
 * @alarms: the requests, earliest first
 * @closing: @thread is to end
 */
struct timer {
	struct Unit unit;
	pthread_t thread;
	pthread_mutex_t lock;
	pthread_cond_t changed;
	struct alarm *alarms;
	bool closing;
};

static void end_alarm(struct alarm **link, BYTE error)
{
	struct alarm *alarm = *link;
	struct timerequest *request = (struct timerequest *)alarm->io;

	*link = alarm->next;
	free(alarm);
	if (!error)
		timerclear(&request->tr_time);
	rt_amiga_reply(&request->tr_node, error);
}

static void abort_alarm(struct alarm **link)
{
	end_alarm(link, rt_amiga_fail(IOERR_ABORTED, "the timer request was aborted"));
}

static void *run(void *arg)
{
	struct timer *timer = arg;

	pthread_mutex_lock(&timer->lock);
	while (!timer->closing) {
		if (!timer->alarms)
			pthread_cond_wait(&timer->changed, &timer->lock);
		else if (timer->alarms->due_us > rt_ticks(RT_US_PER_SECOND))
			rt_wait_until(&timer->changed, &timer->lock, timer->alarms->due_us);
		else
			end_alarm(&timer->alarms, 0);
	}
	while (timer->alarms)
		abort_alarm(&timer->alarms);
	pthread_mutex_unlock(&timer->lock);
	return NULL;
}

/* With 64 bits tv_secs lies on io_Length, where the Amiga has tv_micro. */
static void check_layout(const struct timerequest *request)
{
	if (offsetof(struct timerequest, tr_time) != offsetof(struct IOStdReq, io_Actual) &&
	    request->tr_node.io_Message.mn_Length == sizeof(struct IOStdReq) &&
	    (ULONG)request->tr_time.tv_secs >= SUSPECT_SECONDS)
		rt_tell_text("timer.device takes io_Length for seconds here; use tr_time");
}

/* Never quick, so that it always signals, however short it is. */
static int add_request(struct timer *timer, struct timerequest *request)
{
	struct alarm *alarm = malloc(sizeof(*alarm)), **link = &timer->alarms;

	if (!alarm || !rt_amiga_keep(&request->tr_node)) {
		free(alarm);
		return rt_amiga_fail(IOERR_ABORTED, "out of memory");
	}
	/* On the Amiga both fields are ULONGs. */
	alarm->due_us = rt_ticks(RT_US_PER_SECOND) +
			(int64_t)(ULONG)request->tr_time.tv_secs * RT_US_PER_SECOND +
			(ULONG)request->tr_time.tv_micro;
	alarm->io = &request->tr_node;

	pthread_mutex_lock(&timer->lock);
	while (*link && (*link)->due_us <= alarm->due_us)
		link = &(*link)->next;
	alarm->next = *link;
	*link = alarm;
	pthread_cond_signal(&timer->changed);
	pthread_mutex_unlock(&timer->lock);
	return RT_AMIGA_PENDING;
}

static int timer_begin(struct Unit *unit, struct IORequest *io)
{
	struct timerequest *request = (struct timerequest *)io;

	if (io->io_Command == TR_ADDREQUEST) {
		rt_spin_progress();
		check_layout(request);
		return add_request((struct timer *)unit, request);
	}
	if (io->io_Command != TR_GETSYSTIME)
		return rt_amiga_fail(IOERR_NOCMD, "timer.device has no command %u", io->io_Command);
	GetSysTime(&request->tr_time);
	return 0;
}

static void timer_abort(struct Unit *unit, struct IORequest *io)
{
	struct timer *timer = (struct timer *)unit;
	struct alarm **link = &timer->alarms;

	pthread_mutex_lock(&timer->lock);
	while (*link && (*link)->io != io)
		link = &(*link)->next;
	if (*link)
		abort_alarm(link);
	pthread_mutex_unlock(&timer->lock);
}

static void timer_destroy(struct timer *timer)
{
	pthread_cond_destroy(&timer->changed);
	pthread_mutex_destroy(&timer->lock);
}

static BYTE timer_open(struct Unit *unit, struct IORequest *io __attribute__((unused)))
{
	struct timer *timer = (struct timer *)unit;

	if (unit->number != UNIT_MICROHZ && unit->number != UNIT_VBLANK)
		return rt_amiga_fail(IOERR_OPENFAIL, "timer.device has no unit %u", unit->number);
	timer->closing = false;
	pthread_mutex_init(&timer->lock, NULL);
	pthread_cond_init(&timer->changed, NULL);
	if (rt_thread_start(&timer->thread, run, timer)) {
		timer_destroy(timer);
		return IOERR_OPENFAIL;
	}
	return 0;
}

static void timer_close(struct Unit *unit)
{
	struct timer *timer = (struct timer *)unit;

	pthread_mutex_lock(&timer->lock);
	timer->closing = true;
	pthread_cond_signal(&timer->changed);
	pthread_mutex_unlock(&timer->lock);
	pthread_join(timer->thread, NULL);
	timer_destroy(timer);
}

struct rt_amiga_driver rt_amiga_timer = {
	.device = RT_AMIGA_DEVICE(TIMERNAME),
	.request_size = sizeof(struct timerequest),
	.unit_size = sizeof(struct timer),
	.open = timer_open,
	.close = timer_close,
	.begin = timer_begin,
	.abort = timer_abort,
};
