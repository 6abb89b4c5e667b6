/* SPDX-License-Identifier: MIT */
/* What the parts of the relay share. */
#ifndef HATARI_RELAY_INTERNAL_H
#define HATARI_RELAY_INTERNAL_H

#include <stdatomic.h>

#include "internal.h"
#include "queue.h"
#include "relay.h"

#define RELAY_COMPLAINTS_MAX	16
#define RELAY_COMPLAINT_SIZE	160

struct relay {
	struct wire wire;		/* first: see relay_of() */
	struct retrotty_port *port;
	uint8_t lines_present;
	int watch_fd;
	pthread_t sender;
	pthread_t listener;
	atomic_bool closing;		/* the sender is to finish */
	atomic_bool interrupted;	/* and to discard what is left */
	atomic_bool closed;		/* the listener is to stop */
	atomic_bool dead;		/* the port is gone, or was given up */
	atomic_uint rate;

	/* The emulator takes this lock, so no call on the port is made under it. */
	pthread_mutex_t lock;
	pthread_cond_t work;
	struct queue ops;		/* of struct wire_op */
	size_t line_ops;		/* the WIRE_LINES among them */
	struct queue chars;		/* of struct wire_char */
	struct queue edges;		/* of uint8_t */
	uint8_t inputs;			/* after the last of @edges */
	uint8_t guest_lines;		/* after the last step in @ops */
	bool chars_held;		/* until the guest raises RTS again */

	/* This one orders the two threads' changes of the lines. */
	pthread_mutex_t port_lock;
	uint8_t lines;			/* as far as @ops has been carried out */
	bool throttled;			/* RTS is down because @chars is long */
	uint64_t rts_fell_at;
	char said[RELAY_COMPLAINTS_MAX][RELAY_COMPLAINT_SIZE];
	size_t nr_said;

	/* The sender's own */
	bool undrained;
	uint64_t dtr_fell_at;
	uint64_t break_began_at;
	uint64_t departed;
	uint64_t departed_at;

	/* The listener's own */
	uint8_t next_errors;
};

static inline struct relay *relay_of(struct wire *wire)
{
	return (struct relay *)wire;
}

/*
 * The bytes of some 40 ms. An emulator makes a frame's output in one burst; any
 * more than that would only delay the guest's answer to CTS or XOFF.
 */
static inline unsigned int relay_burst(unsigned int rate)
{
	return RETROTTY_BUFFER_MIN + (rate < 500000 ? rate : 500000) / 250;
}

/* relay.c */
uint64_t relay_now(void);
void relay_say_once(struct relay *relay, const char *format, ...) RT_PRINTF(2, 3);
void relay_failed(struct relay *relay, long err);
void relay_push(struct queue *queue, const void *item);
void relay_set_lines(struct relay *relay, uint8_t lines);
void relay_throttle(struct relay *relay, bool on);

/* relay_format.c */
void relay_set_format(struct relay *relay, const struct wire_format *format);

/* relay_sender.c */
void relay_put(struct wire *wire, const struct wire_op *op);
bool relay_busy(struct wire *wire);
void *relay_send(void *arg);

/* relay_listener.c */
bool relay_get_char(struct wire *wire, struct wire_char *c);
bool relay_get_lines(struct wire *wire, uint8_t *lines);
void relay_note_inputs(struct relay *relay, unsigned int lines);
void *relay_listen(void *arg);

#endif /* HATARI_RELAY_INTERNAL_H */
