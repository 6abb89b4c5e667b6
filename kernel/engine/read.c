// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the receive ring to readers.
 *
 * Bytes go through a bounce buffer, and leave the ring only once the reader has them.
 * So a bad pointer loses nothing, and no page fault is taken under port->lock.
 */
#include <linux/sched/signal.h>
#include <linux/uaccess.h>

#include "read.h"
#include "ring.h"
#include "rx.h"
#include "settings.h"
#include "tty/access.h"

/* What a sender may have under way when it is throttled */
#define RT_IN_FLIGHT_CHARS	32
#define RT_SILENCE_TRIES	16

u32 rt_read_count(struct rt_port *port)
{
	return min(READ_ONCE(port->ring->fill), READ_ONCE(port->settings->config.rx_size));
}

/* Whether @wanted bytes are there. More than the high mark never come from a throttled sender. */
bool rt_read_ready(struct rt_port *port, u32 wanted)
{
	return rt_read_count(port) >= clamp(wanted, 1U, READ_ONCE(port->settings->config.rx_high));
}

/* N_TTY has no count that a sleeper could watch, so readers are told to try again. */
void rt_read_stir(struct rt_port *port)
{
	atomic_inc_return_release(&port->reader->stirs);
	wake_up_interruptible_poll(rt_tty_read_wait(&port->tty), EPOLLIN | EPOLLRDNORM);
}

u32 rt_read_stirs(struct rt_port *port)
{
	return atomic_read_acquire(&port->reader->stirs);
}

/*
 * Waits for a byte in the ring, or for rt_read_stirs() to pass @stirs. Returns what is
 * left of @timeout, or an error.
 */
long rt_read_wait(struct rt_port *port, u32 stirs, long timeout)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);

	add_wait_queue(rt_tty_read_wait(&port->tty), &wait);
	atomic_inc(&port->reader->waiters);
	while (timeout > 0 && !rt_read_count(port) && rt_read_stirs(port) == stirs)
		timeout = rt_tty_sleep(&port->tty, &wait, timeout);
	atomic_dec(&port->reader->waiters);
	remove_wait_queue(rt_tty_read_wait(&port->tty), &wait);
	return timeout;
}

static u64 rt_read_arrived(struct rt_port *port)
{
	u64 arrived;

	mutex_lock(&port->lock);
	arrived = port->rx->received + port->rx->lookahead_count;
	mutex_unlock(&port->lock);
	return arrived;
}

/* Waits for the bytes that were under way. A sender that goes on is not waited out. */
int rt_read_wait_silence(struct rt_port *port)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	int tries = RT_SILENCE_TRIES;
	long timeout;
	u64 before;

	add_wait_queue(rt_tty_read_wait(&port->tty), &wait);
	do {
		before = rt_read_arrived(port);
		timeout = rt_settings_timeout(port, RT_IN_FLIGHT_CHARS);
		while (timeout > 0)
			timeout = rt_tty_sleep(&port->tty, &wait, timeout);
	} while (!timeout && --tries && rt_read_arrived(port) != before);
	remove_wait_queue(rt_tty_read_wait(&port->tty), &wait);
	return rt_no_restart(timeout, 0);
}

/* Returns the bounce buffer for the caller's sole use, or NULL after a signal. */
struct rt_bounce *rt_read_lock(struct rt_port *port)
{
	return mutex_lock_interruptible(&port->reader->lock) ? NULL : &port->reader->bounce;
}

void rt_read_unlock(struct rt_port *port)
{
	mutex_unlock(&port->reader->lock);
}

static void __rt_read_consume(struct rt_port *port, u32 copied)
{
	lockdep_assert_held(&port->reader->lock);
	if (copied && !port->detached) {
		port->reader->total += rt_ring_consume(port->ring, copied);
		__rt_rx_freed(port);
	}
}

/*
 * Removes from the ring the first @copied bytes of the bounce buffer, and refills that
 * with up to @size more. Returns their number.
 */
u32 rt_read_next(struct rt_port *port, u32 copied, u32 size)
{
	struct rt_reader *reader = port->reader;

	mutex_lock(&port->lock);
	__rt_read_consume(port, copied);
	reader->bounce.len = rt_ring_peek(port->ring, reader->bounce.data,
					  min(size, RT_BOUNCE_SIZE));
	mutex_unlock(&port->lock);
	return reader->bounce.len;
}

/* The same without a refill, and rt_read_unlock() */
void rt_read_finish(struct rt_port *port, u32 copied)
{
	mutex_lock(&port->lock);
	__rt_read_consume(port, copied);
	mutex_unlock(&port->lock);
	rt_read_unlock(port);
}

/* Bounces the bytes before the next mark that ends @request, or reports that mark. */
static int rt_read_unmarked(struct rt_port *port, struct retrotty_read *request)
{
	struct rt_ring *ring = port->ring;
	int count = -EIO;

	mutex_lock(&port->lock);
	if (!port->detached) {
		count = rt_ring_peek(ring, port->reader->bounce.data,
				     min(request->len - request->count, RT_BOUNCE_SIZE));
		count = rt_ring_unmarked(ring, count, request->stop_errors);
		if (!count)
			request->errors = rt_ring_take_mark(ring) & request->stop_errors;
	}
	mutex_unlock(&port->lock);
	return count;
}

/* Moves one chunk to the user. Returns its length, which is 0 if there is none. */
static int rt_read_chunk(struct rt_port *port, struct retrotty_read *request)
{
	u8 __user *to = u64_to_user_ptr(request->buf + request->count);
	const u8 *buf = port->reader->bounce.data;
	int count, i;

	count = rt_read_unmarked(port, request);
	if (count <= 0)
		return count;

	for (i = 0; request->nr_terminators && i < count; i++) {
		if (memchr(request->terminators, buf[i], request->nr_terminators)) {
			request->terminated = 1;
			count = i + 1;
		}
	}
	/* Old programs read single bytes, for which the general copy is mostly checks. */
	if (count == 1 ? put_user(*buf, to) : copy_to_user(to, buf, count)) {
		request->terminated = 0;
		return -EFAULT;
	}
	mutex_lock(&port->lock);
	__rt_read_consume(port, count);
	mutex_unlock(&port->lock);
	request->count += count;
	return count;
}

static bool rt_read_done(const struct retrotty_read *request)
{
	return request->count == request->len || request->errors || request->terminated;
}

/* Under rt_read_lock(): takes what is there. */
int rt_read_now(struct rt_port *port, struct retrotty_read *request)
{
	int ret;

	while ((ret = rt_read_chunk(port, request)) > 0 && !rt_read_done(request))
		cond_resched();
	return min(ret, 0);
}

static int rt_read_available(struct rt_port *port, struct retrotty_read *request)
{
	int err;

	if (!rt_read_lock(port))
		return -ERESTARTSYS;
	err = rt_read_now(port, request);
	rt_read_unlock(port);
	return err;
}

static noinline int rt_read_awaited(struct rt_port *port, struct retrotty_read *request)
{
	long timeout = request->timeout_ms < 0 ? MAX_SCHEDULE_TIMEOUT :
						 msecs_to_jiffies(request->timeout_ms);
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	int err = 0;

	add_wait_queue(&port->wait, &wait);
	while (!err && !rt_read_done(request)) {
		err = rt_read_available(port, request);
		if (err || !timeout || rt_read_done(request))
			break;
		atomic_inc(&port->reader->waiters);
		timeout = wait_woken(&wait, TASK_INTERRUPTIBLE, timeout);
		atomic_dec(&port->reader->waiters);
		if (signal_pending(current))
			err = -ERESTARTSYS;
	}
	remove_wait_queue(&port->wait, &wait);
	return rt_no_restart(err, timeout);
}

/* Needs no discipline reference: it touches the port only under the lock. */
int rt_read_request(struct rt_port *port, struct retrotty_read *request)
{
	int err;

	if ((request->flags & RETROTTY_READ_FORGET) && rt_ring_has_marks(port->ring))
		rt_read_forget(port, RETROTTY_ERR_RECEIVE);
	if (!request->len)
		return 0;
	err = request->timeout_ms ? rt_read_awaited(port, request) :
				    rt_no_restart(rt_read_available(port, request), 0);
	return request->count ? 0 : err;
}

/* Copies waiting bytes and leaves them there. Returns their number. */
int rt_read_look(struct rt_port *port, u32 skip, u8 *buf, u32 size)
{
	int count;

	if (!rt_tty_open_for(&port->tty, RETROTTY_RX))
		return -EACCES;
	mutex_lock(&port->lock);
	count = port->detached ? -EIO : rt_ring_look(port->ring, skip, buf, size);
	mutex_unlock(&port->lock);
	return count;
}

void rt_read_forget(struct rt_port *port, u32 marks)
{
	mutex_lock(&port->lock);
	rt_ring_forget(port->ring, marks);
	mutex_unlock(&port->lock);
}

void __rt_read_status(struct rt_port *port, struct retrotty_status *status)
{
	status->rx_count = rt_read_count(port);
	status->counters.read = port->reader->total;
	if (atomic_read(&port->reader->waiters))
		status->pending |= RETROTTY_RX;
}

void rt_read_init(struct rt_port *port)
{
	mutex_init(&port->reader->lock);
	port->reader->bounce.port = port;
}
