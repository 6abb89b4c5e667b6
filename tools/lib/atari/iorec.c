// SPDX-License-Identifier: MIT
/*
 * Iorec. The kernel's buffers stay the ones that count: the input ring holds a copy of
 * the oldest bytes, and the output ring counts those not yet sent. Every call on the port
 * brings both up to date, and so does a thread, for programs that only watch the record.
 */
#include <limits.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "record.h"

#define NR_RECORDS	(RT_ATARI_PORTS + 1)
#define TICK_MS		4
/* The thread can see a record half-written, so it obeys one that has stood still this long. */
#define SETTLE_TICKS	10

/**
 * struct record - one port's
 * @layout: what the program sees, or NULL before it has asked
 * @device: the port's device number
 * @rings: as last seen or written
 * @seen: as the thread last saw them, while they differ from @rings
 * @taken: how many bytes had left the kernel's input buffer
 * @attach_id: the attach that all this is about
 * @still: for how many ticks @seen has stood
 * @unwritten: bytes that the program has put in the output ring, and the port has yet to take
 * @usable: the ring's buffer is there
 */
struct record {
	struct rt_atari_layout *layout;
	dev_t device;
	struct rt_atari_ring rings[2], seen[2];
	uint64_t taken;
	uint32_t attach_id;
	int still;
	int unwritten;
	bool usable[2];
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct record records[NR_RECORDS];
static atomic_bool in_use;
static bool watching;

static void lock_records(void)
{
	pthread_mutex_lock(&lock);
}

static void unlock_records(void)
{
	pthread_mutex_unlock(&lock);
}

static void inherit(void)
{
	watching = false;
	unlock_records();
}

__attribute__((constructor)) static void prepare_for_fork(void)
{
	pthread_atfork(lock_records, unlock_records, inherit);
}

static int smaller(int64_t a, int64_t b)
{
	return (int)(a < b ? a : b);
}

static int step(const struct rt_atari_ring *ring, int index, int by)
{
	return (index + ring->size + by) % ring->size;
}

static int distance(const struct rt_atari_ring *ring, int from, int to)
{
	return step(ring, to, -from);
}

static bool is_inside(const struct rt_atari_ring *ring, int index)
{
	return index >= 0 && index < ring->size;
}

static bool same_shape(const struct rt_atari_ring *a, const struct rt_atari_ring *b)
{
	return a->buffer == b->buffer && a->size == b->size && a->low == b->low &&
	       a->high == b->high;
}

static bool same(const struct rt_atari_ring *a, const struct rt_atari_ring *b)
{
	return same_shape(a, b) && a->head == b->head && a->tail == b->tail;
}

static uint64_t taken(const struct retrotty_status *status)
{
	return status->counters.read + status->counters.flushed;
}

static bool resize(struct rt_atari_port *port, enum rt_atari_side side,
		   const struct rt_atari_ring *ring)
{
	struct retrotty_atari_buffer sizes = { -1, -1, -1, ring->size - 1 };

	if (ring->size < 2 || !rt_atari_reachable(ring->buffer, 1, false) ||
	    !rt_atari_reachable(ring->buffer + ring->size - 1, 1, false))
		return rt_atari_refuse(false, "Iorec: there is no buffer of %d bytes at %p",
				       ring->size, ring->buffer);
	if (side == RT_ATARI_IN) {
		bool marks = ring->low >= 0 && ring->low < ring->high;

		sizes = (struct retrotty_atari_buffer){
			ring->size, marks ? ring->low : -1, marks ? ring->high : -1, -1
		};
	}
	rt_atari_told(rt_atari_ioctl(port, RETROTTY_TIOCBUFFER, &sizes, "set Iorec's buffer"));
	return true;
}

/* Waiting bytes are kept: they are still the kernel's, and are copied again. */
static void adopt(struct record *record, struct rt_atari_port *port, enum rt_atari_side side,
		  const struct rt_atari_ring *now)
{
	struct rt_atari_ring *ring = &record->rings[side];
	int start = is_inside(now, now->head) ? now->head : 0;

	*ring = *now;
	if (side == RT_ATARI_OUT)
		record->unwritten = 0;
	record->usable[side] = resize(port, side, ring);
	if (record->usable[side])
		rt_atari_ring_move(record->layout, side, ring, start, start);
}

static void discard(struct rt_atari_port *port, int count)
{
	char bytes[512];
	ssize_t got = 1;

	for (; count > 0 && got > 0; count -= (int)got)
		got = read(retrotty_fd(port->native), bytes, smaller(count, sizeof(bytes)));
}

/* A head that has moved has consumed bytes, and a tail has thrown them all away. */
static void obey_input(struct record *record, struct rt_atari_port *port,
		       const struct rt_atari_ring *now)
{
	struct rt_atari_ring *ring = &record->rings[RT_ATARI_IN];
	int shown = distance(ring, ring->head, ring->tail), count = shown;
	bool consumed = now->tail == ring->tail && is_inside(ring, now->head) &&
			distance(ring, ring->head, now->head) <= shown;
	int start = is_inside(ring, now->head) ? now->head : 0;

	if (consumed)
		count = distance(ring, ring->head, now->head);
	discard(port, count);
	record->taken += count;
	*ring = *now;
	if (!consumed)
		rt_atari_ring_move(record->layout, RT_ATARI_IN, ring, start, start);
}

/* A tail that has moved on brings bytes to send, and an emptied ring cancels what waits. */
static void obey_output(struct record *record, struct rt_atari_port *port,
			const struct rt_atari_ring *now)
{
	struct rt_atari_ring *ring = &record->rings[RT_ATARI_OUT];
	bool inside = is_inside(ring, now->tail);

	if (inside && now->head == ring->head && now->tail != now->head) {
		record->unwritten = smaller(record->unwritten + distance(ring, ring->tail, now->tail),
					    ring->size - 1);
	} else if (now->head == now->tail && ring->head != ring->tail) {
		record->unwritten = 0;
		retrotty_flush(port->native, RETROTTY_TX);
	}
	*ring = *now;
	if (!inside)
		rt_atari_ring_move(record->layout, RT_ATARI_OUT, ring, 0, 0);
}

static void obey(struct record *record, struct rt_atari_port *port)
{
	bool changed = rt_atari_layout_is_stale(record->layout);

	if (changed)
		rt_atari_layout_change(record->layout, &record->rings[RT_ATARI_OUT]);
	for (int side = RT_ATARI_IN; side <= RT_ATARI_OUT; side++) {
		struct rt_atari_ring *ring = &record->rings[side];
		struct rt_atari_ring now = rt_atari_ring_load(record->layout, side, ring);

		if (changed || !same_shape(ring, &now))
			adopt(record, port, side, &now);
		else if (record->usable[side] && !same(ring, &now))
			(side == RT_ATARI_IN ? obey_input : obey_output)(record, port, &now);
	}
}

static void show_input(struct record *record, struct rt_atari_port *port,
		       const struct retrotty_status *status, bool in_call)
{
	const struct rt_atari_ring *original = &record->layout->original[RT_ATARI_IN];
	struct rt_atari_ring *ring = &record->rings[RT_ATARI_IN];
	int shown = distance(ring, ring->head, ring->tail), fd = retrotty_fd(port->native);
	int gone = taken(status) > record->taken ? smaller((int64_t)(taken(status) - record->taken),
							   shown) : 0;
	int wanted = smaller(status->rx_fill, ring->size - 1);
	struct retrotty_atari_peek peek;
	struct retrotty_status after;

	record->taken = taken(status);
	shown -= gone;
	if (gone && !shown && in_call && same_shape(ring, original))
		rt_atari_ring_move(record->layout, RT_ATARI_IN, ring, original->head, original->tail);
	else
		rt_atari_ring_move(record->layout, RT_ATARI_IN, ring, step(ring, ring->head, gone),
				   ring->tail);

	while (shown < wanted) {
		int count;

		peek.skip = shown;
		/* A read in between has shifted the bytes. */
		if (ioctl(fd, RETROTTY_ATARI_PEEK, &peek) || !peek.count ||
		    ioctl(fd, RETROTTY_GET_STATUS, &after) || taken(&after) != record->taken)
			break;
		count = smaller(peek.count, wanted - shown);
		for (int i = 0; i < count; i++)
			ring->buffer[step(ring, ring->tail, i + 1)] = (char)peek.data[i];
		rt_atari_ring_move(record->layout, RT_ATARI_IN, ring, ring->head,
				   step(ring, ring->tail, count));
		shown += count;
	}
}

static void show_output(struct record *record, struct rt_atari_port *port)
{
	struct rt_atari_ring *ring = &record->rings[RT_ATARI_OUT];
	int32_t unsent = 0;

	while (record->unwritten) {
		int first = step(ring, ring->tail, 1 - record->unwritten);
		ssize_t put = retrotty_write(port->native, ring->buffer + first,
					     smaller(record->unwritten, ring->size - first));

		if (put <= 0)
			break;
		port->written = true;
		record->unwritten -= (int)put;
	}
	ioctl(retrotty_fd(port->native), RETROTTY_TIONOTSEND, &unsent);
	rt_atari_ring_move(record->layout, RT_ATARI_OUT, ring,
			   step(ring, ring->tail, -smaller(unsent + record->unwritten, ring->size - 1)),
			   ring->tail);
}

/* Whether the thread may act on the record. Moving the input's head is a single step. */
static bool has_settled(struct record *record)
{
	bool changed = rt_atari_layout_is_stale(record->layout), moving = false;

	for (int side = RT_ATARI_IN; side <= RT_ATARI_OUT; side++) {
		const struct rt_atari_ring *ring = &record->rings[side];
		struct rt_atari_ring now = rt_atari_ring_load(record->layout, side, ring);

		if (side == RT_ATARI_IN)
			now.head = ring->head;
		changed |= !same(ring, &now);
		moving |= !same(&record->seen[side], &now);
		record->seen[side] = now;
	}
	record->still = changed && !moving ? record->still + 1 : 0;
	return !changed || record->still >= SETTLE_TICKS;
}

/* Needs the lock. */
static void update(struct record *record, struct rt_atari_port *port, bool in_call)
{
	struct retrotty_status status;

	if (!in_call && !has_settled(record))
		return;
	if (record->attach_id != port->attach_id) {
		record->attach_id = port->attach_id;
		record->taken = 0;
		for (int side = RT_ATARI_IN; side <= RT_ATARI_OUT; side++) {
			struct rt_atari_ring *ring = &record->rings[side];

			if (!same_shape(ring, &record->layout->original[side]))
				ring->buffer = NULL;
			else
				rt_atari_ring_move(record->layout, side, ring, ring->head, ring->head);
		}
	}
	obey(record, port);
	if (ioctl(retrotty_fd(port->native), RETROTTY_GET_STATUS, &status))
		return;
	if (record->usable[RT_ATARI_IN])
		show_input(record, port, &status, in_call);
	if (record->usable[RT_ATARI_OUT])
		show_output(record, port);
}

/* The program may be asleep in a loop that watches the record and polls the keyboard. */
static void update_unasked(struct record *record, struct rt_atari_port *port)
{
	const struct rt_atari_ring in = record->rings[RT_ATARI_IN], out = record->rings[RT_ATARI_OUT];

	update(record, port, false);
	if (!same(&in, &record->rings[RT_ATARI_IN]) || !same(&out, &record->rings[RT_ATARI_OUT]))
		rt_spin_wake();
}

static void *watch(void *unused)
{
	for (;;) {
		for (struct record *record = records; record < records + NR_RECORDS; record++) {
			struct rt_atari_port *port = NULL;

			lock_records();
			if (record->layout)
				port = rt_atari_port_find(record->device);
			if (port)
				update_unasked(record, port);
			unlock_records();
			rt_atari_port_put(port);
		}
		poll(NULL, 0, TICK_MS);
	}
	return unused;
}

/* Needs the lock. */
static void start_watching(void)
{
	pthread_t thread;

	if (watching)
		return;
	watching = true;
	if (rt_thread_start(&thread, watch, NULL))
		rt_tell();
	else
		pthread_detach(thread);
}

void rt_atari_record_sync(struct rt_atari_port *port)
{
	sigset_t signals;

	if (!in_use)
		return;
	/* Programs leave a call by longjmp() from their alarm's handler. */
	rt_signals_defer(&signals);
	lock_records();
	start_watching();
	for (struct record *record = records; record < records + NR_RECORDS; record++)
		if (record->layout && record->device == port->device)
			update(record, port, true);
	unlock_records();
	rt_signals_resume(&signals);
}

static void create(struct record *record, struct rt_atari_port *port)
{
	struct retrotty_config config = { .rx_size = 2048, .tx_size = 255 };

	record->layout = rt_low_alloc(sizeof(*record->layout));
	if (!record->layout)
		return;
	if (port)
		retrotty_get_config(port->native, &config);
	rt_atari_layout_init(record->layout, &config);
	for (int side = RT_ATARI_IN; side <= RT_ATARI_OUT; side++) {
		record->rings[side] = record->layout->original[side];
		record->usable[side] = true;
	}
	in_use = true;
}

void *rt_atari_record(int device)
{
	struct record *record = &records[device == RT_ATARI_MIDI ? RT_ATARI_PORTS :
					 device - RT_ATARI_MODEM1];
	struct rt_atari_port *port = NULL;
	struct stat node = { 0 };
	char path[PATH_MAX];
	void *image;

	if (!rt_atari_bios_path(device, path) && !stat(path, &node))
		port = rt_atari_port_find(node.st_rdev);
	lock_records();
	record->device = node.st_rdev;
	if (!record->layout)
		create(record, port);
	image = record->layout ? &record->layout->image : NULL;
	unlock_records();

	if (port)
		rt_atari_record_sync(port);
	rt_atari_port_put(port);
	return image;
}

/* Programs empty it without looking, so it has to be there. */
static void *keyboard_record(void)
{
	static struct rt_atari_layout *layout;

	rt_tell_text("Iorec: keys do not pass through the keyboard's record");
	lock_records();
	if (!layout) {
		layout = rt_low_alloc(sizeof(*layout));
		if (layout)
			rt_atari_layout_init(layout, &(struct retrotty_config){ .rx_size = 256 });
	}
	unlock_records();
	return layout;
}

/* A port that cannot be had has a record too, which stays empty. */
void *Iorec(int device)
{
	RT_POLL();
	struct rt_atari_port *port;

	if (device == IO_KEYBOARD)
		return keyboard_record();
	if (device != IO_SERIAL && device != IO_MIDI)
		return rt_atari_address(rt_atari_refuse(0, "Iorec has no device %d", device));

	device = device == IO_MIDI ? RT_ATARI_MIDI : (int)Bconmap(BMAP_INQUIRE);
	if (!rt_atari_bios_port(device, &port))
		rt_atari_port_put(port);
	return rt_atari_record(device);
}
