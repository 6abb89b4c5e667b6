// SPDX-License-Identifier: MIT
/* The thread that collects the port's input, whether or not the emulator runs. */
#include <poll.h>
#include <unistd.h>

#include "relay_internal.h"

/* A 16550 does not interrupt when RI rises; asking for the status finds it. */
#define SAMPLE_MS	50

#define CHARS_LOW	(2 << 10)	/* RTS is the guest's again */
#define CHARS_HIGH	(8 << 10)	/* RTS is dropped on the guest's behalf */
#define CHARS_MAX	(16 << 20)	/* the rest stays in the kernel */
#define EDGES_MAX	4096
#define BATCH		1024

/* A far end that obeys RTS has fallen silent after this time and these bits. */
#define RTS_GRACE_NS	(100 * NS_PER_MS)
#define RTS_GRACE_BITS	320

#define DAMAGE		(RETROTTY_ERR_PARITY | RETROTTY_ERR_FRAMING)

bool relay_get_char(struct wire *wire, struct wire_char *c)
{
	struct relay *relay = relay_of(wire);
	bool got;

	pthread_mutex_lock(&relay->lock);
	got = !relay->chars_held && queue_pop(&relay->chars, c);
	pthread_mutex_unlock(&relay->lock);
	return got;
}

bool relay_get_lines(struct wire *wire, uint8_t *lines)
{
	struct relay *relay = relay_of(wire);
	bool got;

	pthread_mutex_lock(&relay->lock);
	got = queue_pop(&relay->edges, lines);
	pthread_mutex_unlock(&relay->lock);
	return got;
}

void relay_note_inputs(struct relay *relay, unsigned int lines)
{
	uint8_t absent = ~relay->lines_present & ~RETROTTY_LINE_RI;
	uint8_t inputs = relay->dead ? 0 : (lines | absent) & RETROTTY_LINE_INPUTS;

	pthread_mutex_lock(&relay->lock);
	if (inputs != relay->inputs) {
		relay->inputs = inputs;
		if (relay->edges.count == EDGES_MAX)
			queue_drop(&relay->edges, 1);
		relay_push(&relay->edges, &inputs);
	}
	pthread_mutex_unlock(&relay->lock);
}

static void read_edges(struct relay *relay)
{
	struct retrotty_event events[32];
	ssize_t size = read(relay->watch_fd, events, sizeof(events));

	for (ssize_t i = 0; i < size / (ssize_t)sizeof(*events); i++)
		if (events[i].type == RETROTTY_EVENT_LINE)
			relay_note_inputs(relay, events[i].lines);
}

static bool far_end_ignores_rts(struct relay *relay)
{
	uint64_t grace = RTS_GRACE_NS + RTS_GRACE_BITS * NS_PER_S / (relay->rate + 1);
	bool ignores;

	pthread_mutex_lock(&relay->port_lock);
	ignores = !(relay->lines & RETROTTY_LINE_RTS) && relay_now() > relay->rts_fell_at + grace;
	pthread_mutex_unlock(&relay->port_lock);
	return ignores;
}

/* Parity and framing marks belong to the byte after them; the others stand alone. */
static void store(struct relay *relay, const uint8_t *bytes, size_t count, uint8_t marks)
{
	static const uint8_t alone[] = {
		RETROTTY_ERR_OVERRUN | RETROTTY_ERR_OVERFLOW, RETROTTY_ERR_BREAK
	};
	bool release = count && far_end_ignores_rts(relay);

	pthread_mutex_lock(&relay->lock);
	for (size_t i = 0; i < count; i++) {
		relay_push(&relay->chars, &(struct wire_char){ bytes[i], relay->next_errors });
		relay->next_errors = 0;
	}
	relay->next_errors |= marks & DAMAGE;
	for (size_t i = 0; i < ARRAY_SIZE(alone); i++)
		if (marks & alone[i])
			relay_push(&relay->chars, &(struct wire_char){ 0, marks & alone[i] });
	if (release)
		relay->chars_held = false;
	pthread_mutex_unlock(&relay->lock);
}

static void read_chars(struct relay *relay)
{
	uint8_t bytes[BATCH];
	struct retrotty_read request = {
		.buf = (uintptr_t)bytes,
		.len = sizeof(bytes),
		.stop_errors = RETROTTY_ERR_RECEIVE,
	};
	ssize_t count = retrotty_read(relay->port, &request);

	relay_failed(relay, count);
	if (count >= 0)
		store(relay, bytes, count, request.errors);
}

/* Returns whether there is room for more. */
static bool mind_backlog(struct relay *relay)
{
	size_t count;

	pthread_mutex_lock(&relay->lock);
	count = relay->chars.count;
	pthread_mutex_unlock(&relay->lock);

	/* Only this thread changes relay->throttled. */
	if (relay->throttled ? count <= CHARS_LOW : count >= CHARS_HIGH)
		relay_throttle(relay, !relay->throttled);
	return count < CHARS_MAX - BATCH;
}

void *relay_listen(void *arg)
{
	struct relay *relay = arg;
	struct pollfd fds[] = {
		{ .fd = retrotty_claim_fd(relay->port) },
		{ .fd = relay->watch_fd, .events = POLLIN },
	};
	struct retrotty_status status;
	uint64_t sampled_at = 0;

	while (!relay->closed && !relay->dead) {
		fds[0].events = mind_backlog(relay) ? POLLIN : 0;
		if (poll(fds, ARRAY_SIZE(fds), SAMPLE_MS) < 0)
			continue;
		if (fds[0].revents)
			read_chars(relay);
		if (fds[1].revents)
			read_edges(relay);
		if (relay_now() - sampled_at >= SAMPLE_MS * NS_PER_MS) {
			sampled_at = relay_now();
			relay_failed(relay, retrotty_get_status(relay->port, &status));
		}
	}
	relay_note_inputs(relay, 0);
	return NULL;
}
