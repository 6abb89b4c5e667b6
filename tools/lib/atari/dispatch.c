// SPDX-License-Identifier: MIT
/* From the kernel's events and bytes to calls of routines. */
#include <poll.h>
#include <sys/eventfd.h>
#include <time.h>
#include <unistd.h>

#include "routines.h"

#define D0_ACTIVE	0xff
#define D0_NONE		(-1)

#define EVENT_BATCH	64
/* Slow routines answer part of a batch, well before the kernel gives up. */
#define ANSWER_AFTER_MS	(RETROTTY_HOOK_TIMEOUT_MS / 20)

long rt_atari_open_events(struct rt_atari_port *port)
{
	const struct retrotty_watch watch = {
		.types = RETROTTY_EVENT_BIT(RETROTTY_EVENT_LINE) |
			 RETROTTY_EVENT_BIT(RETROTTY_EVENT_BREAK) |
			 RETROTTY_EVENT_BIT(RETROTTY_EVENT_RX_ERROR) |
			 RETROTTY_EVENT_BIT(RETROTTY_EVENT_TX_ERROR) |
			 RETROTTY_EVENT_BIT(RETROTTY_EVENT_HANGUP),
		.lines = RETROTTY_LINE_ALL,
	};

	return rt_atari_result(retrotty_watch(port->native, &watch));
}

/* The RETROTTY_LINE_* bit of a TIOCM_* bit; 0 for a condition. */
static unsigned int wire_of(long line)
{
	static const struct {
		int line;
		unsigned int wire;
	} wires[] = {
		{ TIOCM_CAR, RETROTTY_LINE_DCD }, { TIOCM_CTS, RETROTTY_LINE_CTS },
		{ TIOCM_DSR, RETROTTY_LINE_DSR }, { TIOCM_RNG, RETROTTY_LINE_RI },
		{ TIOCM_DTR, RETROTTY_LINE_DTR }, { TIOCM_RTS, RETROTTY_LINE_RTS },
	};

	for (size_t i = 0; i < ARRAY_SIZE(wires); i++)
		if (wires[i].line == line)
			return wires[i].wire;
	return 0;
}

static short cause_of(unsigned int error)
{
	static const unsigned int causes[] = {
		[1] = RETROTTY_ERR_OVERRUN,
		[2] = RETROTTY_ERR_OVERFLOW,
		[3] = RETROTTY_ERR_PARITY,
		[4] = RETROTTY_ERR_FRAMING,
	};

	for (size_t i = 1; i < ARRAY_SIZE(causes); i++)
		if (causes[i] == error)
			return (short)i;
	return 0;
}

/*
 * After a loss, and when the port is pulled out, a routine that believes in
 * the wrong level is told the right one.
 */
static short level_news(struct rt_atari_routine *routine, const struct retrotty_event *event)
{
	unsigned int wire = wire_of(routine->line);
	unsigned int level;

	if (event->type == RETROTTY_EVENT_LINE && event->what == wire)
		level = event->value ? wire : 0;
	else if (event->type == RETROTTY_EVENT_LOST)
		level = event->lines & wire;
	else if (event->type == RETROTTY_EVENT_HANGUP)
		level = 0;
	else
		return D0_NONE;

	if (event->type != RETROTTY_EVENT_LINE && level == (routine->lines & wire))
		return D0_NONE;
	routine->lines = level;
	return level ? D0_ACTIVE : 0;
}

/* What @event means to @routine, or D0_NONE. */
static short news(struct rt_atari_routine *routine, const struct retrotty_event *event)
{
	if (event->seq < routine->from_seq)
		return D0_NONE;
	if (routine->line == TIOCM_BRK)
		return event->type == RETROTTY_EVENT_BREAK ? D0_ACTIVE : D0_NONE;
	if (routine->line == TIOCM_TER)
		return event->type == RETROTTY_EVENT_TX_ERROR ? 0 : D0_NONE;
	if (routine->line != TIOCM_RER)
		return level_news(routine, event);
	if (event->type != RETROTTY_EVENT_RX_ERROR)
		return D0_NONE;
	return cause_of(event->what);
}

static void announce(struct rt_atari_worker *worker, const struct retrotty_event *event)
{
	struct rt_atari_routine *routine;
	uint64_t serial = 0;

	while ((routine = rt_atari_routine_after(worker, serial))) {
		short d0 = news(routine, event);

		serial = routine->serial;
		if (d0 != D0_NONE)
			rt_atari_routine_call(routine, d0);
	}
}

bool rt_atari_serve_events(struct rt_atari_worker *worker)
{
	struct retrotty_event events[EVENT_BATCH];
	ssize_t size;

	rt_atari_routines_unlock();
	size = TEMP_FAILURE_RETRY(read(worker->fd, events, sizeof(events)));
	rt_atari_routines_lock();

	for (ssize_t i = 0; i < size / (ssize_t)sizeof(*events); i++) {
		/* The kernel sums up the errors of a batch of bytes. */
		uint32_t times = events[i].type == RETROTTY_EVENT_RX_ERROR ? events[i].value : 1;

		while (times--)
			announce(worker, &events[i]);
	}
	rt_spin_wake();
	return size > 0;
}

/* Each routine gets the answer of the one before. A dropped byte goes no further. */
static short filter(struct rt_atari_worker *worker, short d0)
{
	struct rt_atari_routine *routine;
	uint64_t serial = 0;

	while ((routine = rt_atari_routine_after(worker, serial))) {
		short answer;

		serial = routine->serial;
		answer = rt_atari_routine_call(routine, d0);
		if (answer >= 0)
			d0 = (short)(answer & 0xff);
		else if (d0 != D0_NONE)
			return D0_NONE;
	}
	return d0;
}

static int64_t coarse_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void filter_batch(struct rt_atari_worker *worker, struct retrotty_hook_batch *batch)
{
	int64_t deadline = coarse_ms() + ANSWER_AFTER_MS;
	uint32_t done = 0;

	do {
		batch->data[done] = filter(worker, batch->data[done]);
	} while (++done < batch->count && coarse_ms() < deadline);
	batch->count = done;
}

/* Returns 1 with a batch, 0 without one, and -1 when the port has gone. */
static int await_batch(const struct rt_atari_worker *worker, struct retrotty_hook_batch *batch)
{
	struct pollfd fds[] = {
		{ .fd = worker->fd, .events = POLLIN },
		{ .fd = worker->wake_fd, .events = POLLIN },
	};
	eventfd_t wakes;
	ssize_t size = read(worker->fd, batch, sizeof(*batch));

	if (size > 0)
		return 1;
	if (!size || errno != EAGAIN)
		return -1;
	if (poll(fds, ARRAY_SIZE(fds), -1) > 0 && fds[1].revents)
		eventfd_read(worker->wake_fd, &wakes);
	return 0;
}

bool rt_atari_serve_bytes(struct rt_atari_worker *worker)
{
	struct retrotty_hook_batch batch;
	int ret;

	rt_atari_routines_unlock();
	ret = await_batch(worker, &batch);
	rt_atari_routines_lock();
	if (ret <= 0)
		return !ret;

	filter_batch(worker, &batch);
	rt_spin_wake();

	rt_atari_routines_unlock();
	/* ESTALE: the bytes were flushed, or went on without us. */
	ret = write(worker->fd, &batch, sizeof(batch)) > 0 || errno == ESTALE;
	rt_atari_routines_lock();
	return ret;
}
