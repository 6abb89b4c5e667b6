// SPDX-License-Identifier: MIT
/* Opening and closing the relay, and what both of its threads need. */
#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "relay_internal.h"

/* The listener keeps this empty, unless the whole process is stopped. */
#define PORT_BUFFER	(1 << 20)

#define CLOSE_NAP_MS	10
#define CLOSE_NOTICE_NS	(2 * NS_PER_S)

const struct retrotty_claim relay_claim = {
	.api = RETROTTY_API_NATIVE,
	.access = RETROTTY_RX | RETROTTY_TX,
	.deny = RETROTTY_RX | RETROTTY_TX,
};

uint64_t relay_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

void relay_say_once(struct relay *relay, const char *format, ...)
{
	char text[RELAY_COMPLAINT_SIZE];
	va_list args;
	size_t i = 0;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	pthread_mutex_lock(&relay->port_lock);
	while (i < relay->nr_said && strcmp(relay->said[i], text) != 0)
		i++;
	if (i == relay->nr_said && i < RELAY_COMPLAINTS_MAX) {
		memcpy(relay->said[relay->nr_said++], text, sizeof(text));
		fprintf(stderr, "retrotty: %s\n", text);
		if (relay->nr_said == RELAY_COMPLAINTS_MAX)
			fputs("retrotty: no more such messages will be shown\n", stderr);
	}
	pthread_mutex_unlock(&relay->port_lock);
}

/* Takes the result of a call on the port. */
void relay_failed(struct relay *relay, long err)
{
	if (err >= 0 || relay->dead)
		return;
	if (err != -EIO)
		relay_say_once(relay, "%s", retrotty_error());
	else if (!atomic_exchange(&relay->dead, true))
		fprintf(stderr, "retrotty: %s is gone; to the guest, the cable has been pulled\n",
			retrotty_path(relay->port));
}

void relay_push(struct queue *queue, const void *item)
{
	if (queue_push(queue, item))
		return;
	fputs("retrotty: out of memory\n", stderr);
	abort();
}

/* Called with the port lock, which it drops. */
static void update_lines(struct relay *relay)
{
	unsigned int mask = relay->lines_present & RETROTTY_LINE_OUTPUTS;
	unsigned int lines = relay->lines & ~(relay->throttled ? RETROTTY_LINE_RTS : 0);
	int err = mask ? retrotty_set_lines(relay->port, mask, lines & mask) : 0;

	pthread_mutex_unlock(&relay->port_lock);
	relay_failed(relay, err);
}

void relay_set_lines(struct relay *relay, uint8_t lines)
{
	pthread_mutex_lock(&relay->port_lock);
	if (relay->lines & ~lines & RETROTTY_LINE_RTS)
		relay->rts_fell_at = relay_now();
	relay->lines = lines;
	update_lines(relay);
}

void relay_throttle(struct relay *relay, bool on)
{
	pthread_mutex_lock(&relay->port_lock);
	relay->throttled = on;
	update_lines(relay);
}

/*
 * The guest does its own flow control, and must see XON and XOFF for that. The
 * port drops RTS by itself only when we are stopped, and its buffer fills.
 */
static int configure_port(struct relay *relay, bool obey_cts)
{
	struct retrotty_config config;
	struct retrotty_status status;
	int err = retrotty_get_config(relay->port, &config);

	if (!err)
		err = retrotty_get_status(relay->port, &status);
	if (err)
		return err;
	relay->rate = config.rate;
	config.set = RETROTTY_SET_FLOW | RETROTTY_SET_RX_SIZE | RETROTTY_SET_BAD_BYTES;
	config.rx_size = PORT_BUFFER;
	config.flow_in = status.lines_present & RETROTTY_LINE_RTS;
	config.flow_out = obey_cts ? RETROTTY_LINE_CTS : config.flow_out & RETROTTY_LINE_CTS;
	config.bad_bytes = RETROTTY_BAD_KEEP;
	return retrotty_set_config(relay->port, &config);
}

static int watch_port(struct relay *relay)
{
	struct retrotty_watch watch = {
		.types = RETROTTY_EVENT_BIT(RETROTTY_EVENT_LINE),
		.lines = RETROTTY_LINE_INPUTS,
	};
	struct retrotty_status status;
	int err;

	relay->watch_fd = retrotty_watch(relay->port, &watch);
	if (relay->watch_fd < 0)
		return relay->watch_fd;
	err = retrotty_get_status(relay->port, &status);
	if (err)
		return err;

	relay->lines_present = status.lines_present;
	relay->lines = status.lines & RETROTTY_LINE_OUTPUTS;
	relay->guest_lines = relay->lines;
	relay_note_inputs(relay, status.lines);
	if (!status.lines_present)
		relay_say_once(relay, "%s has no modem lines: DCD and CTS will read as asserted",
			       retrotty_path(relay->port));
	return 0;
}

static void stop_listener(struct relay *relay)
{
	relay->closed = true;
	pthread_join(relay->listener, NULL);
}

static int start_threads(struct relay *relay)
{
	int err = rt_thread_start(&relay->listener, relay_listen, relay);

	if (err)
		return err;
	err = rt_thread_start(&relay->sender, relay_send, relay);
	if (err)
		stop_listener(relay);
	return err;
}

static void release(struct relay *relay)
{
	if (relay->watch_fd >= 0)
		close(relay->watch_fd);
	retrotty_close(relay->port);
	queue_free(&relay->ops);
	queue_free(&relay->chars);
	queue_free(&relay->edges);
	free(relay);
}

int relay_open(const char *name, bool obey_cts, struct relay **relay)
{
	struct relay *opened = malloc(sizeof(*opened));
	int err;

	if (!opened)
		return rt_fail(ENOMEM, "out of memory");
	*opened = (struct relay){
		.wire = { relay_put, relay_busy, relay_get_char, relay_get_lines, 0 },
		.watch_fd = -1,
		.lock = PTHREAD_MUTEX_INITIALIZER,
		.work = PTHREAD_COND_INITIALIZER,
		.port_lock = PTHREAD_MUTEX_INITIALIZER,
		.ops.item_size = sizeof(struct wire_op),
		.chars.item_size = sizeof(struct wire_char),
		.edges.item_size = sizeof(uint8_t),
	};

	err = retrotty_open(name, &relay_claim, &opened->port);
	if (!err)
		err = configure_port(opened, obey_cts);
	if (!err)
		err = watch_port(opened);
	if (!err)
		err = start_threads(opened);
	if (err) {
		release(opened);
		return err;
	}
	*relay = opened;
	return 0;
}

struct wire *relay_wire(struct relay *relay)
{
	pthread_mutex_lock(&relay->lock);
	relay->wire.first_lines = relay->guest_lines;
	queue_drop(&relay->edges, relay->edges.count);
	relay_push(&relay->edges, &relay->inputs);
	pthread_mutex_unlock(&relay->lock);
	return &relay->wire;
}

const char *relay_path(const struct relay *relay)
{
	return retrotty_path(relay->port);
}

static void await_sender(struct relay *relay, int interrupt)
{
	struct pollfd signal = { .fd = interrupt, .events = POLLIN };
	uint64_t began = relay_now();

	while (pthread_tryjoin_np(relay->sender, NULL) == EBUSY) {
		if (poll(&signal, 1, CLOSE_NAP_MS) > 0) {
			relay->interrupted = true;
			signal.fd = -1;
		}
		if (signal.fd >= 0 && relay_now() - began > CLOSE_NOTICE_NS)
			relay_say_once(relay, "still sending the guest's output; Ctrl-C discards it");
	}
}

void relay_close(struct relay *relay, int interrupt)
{
	pthread_mutex_lock(&relay->lock);
	relay->closing = true;
	pthread_cond_signal(&relay->work);
	pthread_mutex_unlock(&relay->lock);
	await_sender(relay, interrupt);
	stop_listener(relay);
	release(relay);
}
