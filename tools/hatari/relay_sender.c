// SPDX-License-Identifier: MIT
/* The thread that carries out the chip's output, step by step. */
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <time.h>

#include "relay_internal.h"

#define PATIENCE_MS	20
#define GIVE_UP_NS	(5 * NS_PER_S)
#define BATCH		256

void relay_put(struct wire *wire, const struct wire_op *op)
{
	struct relay *relay = relay_of(wire);

	pthread_mutex_lock(&relay->lock);
	if (op->type == WIRE_LINES) {
		/* What we have in hand would still be in the modem, which RTS holds. */
		if ((relay->guest_lines ^ op->value) & RETROTTY_LINE_RTS)
			relay->chars_held = !(op->value & RETROTTY_LINE_RTS) && relay->chars.count;
		relay->guest_lines = op->value;
		relay->line_ops++;
	}
	relay_push(&relay->ops, op);
	pthread_mutex_unlock(&relay->lock);
	pthread_cond_signal(&relay->work);
}

size_t relay_backlog(struct relay *relay)
{
	size_t count;

	pthread_mutex_lock(&relay->lock);
	count = relay->ops.count;
	pthread_mutex_unlock(&relay->lock);
	return count;
}

bool relay_busy(struct wire *wire)
{
	struct relay *relay = relay_of(wire);

	return relay_backlog(relay) > relay_burst(relay->rate);
}

/* A pulse that waited in the queue, or came from a fast emulator, keeps its length. */
static void finish_pulse(uint64_t began_at, const struct wire_op *op)
{
	uint64_t end = began_at + op->pulse_ms * NS_PER_MS;
	struct timespec until = { (time_t)(end / NS_PER_S), (long)(end % NS_PER_S) };

	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) == EINTR)
		;
}

static void change_lines(struct relay *relay, const struct wire_op *op)
{
	/* Only this thread changes relay->lines. */
	bool dtr_falls = relay->lines & ~op->value & RETROTTY_LINE_DTR;

	finish_pulse(relay->dtr_fell_at, op);
	relay_set_lines(relay, op->value);
	if (dtr_falls)
		relay->dtr_fell_at = relay_now();
}

/* Takes the first change of the lines out of the queue, wherever it stands. */
static bool take_line_op(struct relay *relay, struct wire_op *op)
{
	bool found = false;

	pthread_mutex_lock(&relay->lock);
	for (size_t i = 0; relay->line_ops && !found; i++) {
		struct wire_op *queued = queue_at(&relay->ops, i);

		found = queued->type == WIRE_LINES;
		if (found) {
			*op = *queued;
			queued->type = WIRE_NOTHING;
			relay->line_ops--;
		}
	}
	pthread_mutex_unlock(&relay->lock);
	return found;
}

static void give_up(struct relay *relay, const char *why)
{
	int flushed = retrotty_flush(relay->port, RETROTTY_TX);
	size_t unsent = flushed > 0 ? flushed : 0;

	pthread_mutex_lock(&relay->lock);
	for (size_t i = 0; i < relay->ops.count; i++)
		unsent += ((struct wire_op *)queue_at(&relay->ops, i))->type == WIRE_BYTE;
	pthread_mutex_unlock(&relay->lock);
	fprintf(stderr, "retrotty: the output of %s %s; %zu bytes were not sent\n",
		retrotty_path(relay->port), why, unsent);
	relay->dead = true;
}

/* Called whenever the port has kept us waiting. */
static void check_progress(struct relay *relay)
{
	struct retrotty_status status;
	struct wire_op op;
	uint64_t departed;
	int err = retrotty_get_status(relay->port, &status);

	relay_failed(relay, err);
	if (err)
		return;
	/* The guest must be able to hang up, or to raise RTS, however long CTS is down. */
	while (status.holds_out && take_line_op(relay, &op))
		change_lines(relay, &op);

	departed = status.counters.sent - status.tx_count;
	if (!relay->closing || departed != relay->departed || !relay->departed_at) {
		relay->departed = departed;
		relay->departed_at = relay_now();
	} else if (relay_now() - relay->departed_at > GIVE_UP_NS) {
		give_up(relay, "is held");
	}
}

static bool may_send(struct relay *relay)
{
	if (relay->interrupted && !relay->dead)
		give_up(relay, "was interrupted");
	return !relay->dead;
}

static void drain(struct relay *relay)
{
	while (relay->undrained && may_send(relay)) {
		int err = retrotty_drain(relay->port, PATIENCE_MS);

		if (err == -ETIMEDOUT || err == -EINTR) {
			check_progress(relay);
		} else {
			relay_failed(relay, err);
			relay->undrained = false;
		}
	}
}

/* Returns how many of the bytes are done with. */
static size_t write_bytes(struct relay *relay, const uint8_t *bytes, size_t count)
{
	struct pollfd room = { .fd = retrotty_fd(relay->port), .events = POLLOUT };
	ssize_t written = may_send(relay) ? retrotty_write(relay->port, bytes, count) : -EIO;

	relay_failed(relay, written);
	if (written < 0)
		return count;
	if (written)
		relay->undrained = true;
	else if (poll(&room, 1, PATIENCE_MS) <= 0)
		check_progress(relay);
	return written;
}

static void change_break(struct relay *relay, const struct wire_op *op)
{
	enum retrotty_break_mode mode = op->value ? RETROTTY_BREAK_QUEUED : RETROTTY_BREAK_OFF;

	finish_pulse(relay->break_began_at, op);
	relay_failed(relay, retrotty_set_break(relay->port, mode, 0));
	relay->break_began_at = relay_now();
}

/* The step stays in the queue while the port drains, where take_line_op() may find it. */
static void change_port(struct relay *relay)
{
	struct wire_op op = { .type = WIRE_NOTHING };

	drain(relay);
	pthread_mutex_lock(&relay->lock);
	queue_pop(&relay->ops, &op);
	relay->line_ops -= op.type == WIRE_LINES;
	pthread_mutex_unlock(&relay->lock);

	if (relay->dead)
		return;
	if (op.type == WIRE_FORMAT)
		relay_set_format(relay, &op.format);
	else if (op.type == WIRE_LINES)
		change_lines(relay, &op);
	else if (op.type == WIRE_BREAK)
		change_break(relay, &op);
}

/* Drops @done steps, waits for more, and copies the bytes at the front. False at the end. */
static bool next_steps(struct relay *relay, size_t done, uint8_t *bytes, size_t *count)
{
	bool more;

	pthread_mutex_lock(&relay->lock);
	queue_drop(&relay->ops, done);
	while (!relay->ops.count && !relay->closing)
		pthread_cond_wait(&relay->work, &relay->lock);
	more = relay->ops.count;
	for (*count = 0; *count < BATCH && *count < relay->ops.count; ++*count) {
		const struct wire_op *op = queue_at(&relay->ops, *count);

		if (op->type != WIRE_BYTE)
			break;
		bytes[*count] = op->value;
	}
	pthread_mutex_unlock(&relay->lock);
	return more;
}

void *relay_send(void *arg)
{
	struct relay *relay = arg;
	uint8_t bytes[BATCH];
	size_t count, done = 0;

	while (next_steps(relay, done, bytes, &count)) {
		done = 0;
		if (count)
			done = write_bytes(relay, bytes, count);
		else
			change_port(relay);
	}
	drain(relay);
	return NULL;
}
