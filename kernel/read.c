// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the receive ring to readers.
 *
 * Bytes are lent to a reader and leave the ring only once they are in its buffer,
 * so a bad pointer loses nothing, and no page fault is taken under port->lock.
 */
#include <linux/sched/signal.h>
#include <linux/uaccess.h>

#include "hook.h"

u32 rt_rx_count(struct rt_port *port)
{
	return min(READ_ONCE(port->rx.ring.fill), READ_ONCE(port->config.rx_size));
}

/*
 * Removes the first @copied bytes of the last loan from the ring, and lends up to
 * @size more in rx.loan. Returns their number.
 */
u32 rt_rx_lend(struct rt_port *port, u32 copied, u32 size)
{
	struct rt_rx *rx = &port->rx;

	lockdep_assert_held(&rx->read_lock);
	mutex_lock(&port->lock);
	copied = min(copied, rx->lent);
	if (copied && !port->detached) {
		port->counters.read += copied;
		rt_ring_skip(&rx->ring, copied);
		__rt_rx_freed(port);
	}
	rx->lent = rt_ring_peek(&rx->ring, rx->loan, min(size, RT_LOAN_SIZE));
	rx->loan_len = rx->lent;
	mutex_unlock(&port->lock);
	return rx->loan_len;
}

/* Lends the bytes before the next mark that ends @request, or reports that mark. */
static int rt_rx_lend_unmarked(struct rt_port *port, struct retrotty_read *request)
{
	struct rt_ring *ring = &port->rx.ring;
	int count = -EIO;

	mutex_lock(&port->lock);
	if (!port->detached) {
		count = rt_ring_peek(ring, port->rx.loan,
				     min(request->len - request->count, RT_LOAN_SIZE));
		count = rt_ring_unmarked(ring, count, request->stop_errors);
		if (!count)
			request->errors = rt_ring_take_mark(ring) & request->stop_errors;
		port->rx.lent = count;
	}
	mutex_unlock(&port->lock);
	return count;
}

/* Moves one chunk to the user. Returns its length, which is 0 if there is none. */
static int rt_rx_read_chunk(struct rt_port *port, struct retrotty_read *request)
{
	const u8 *buf = port->rx.loan;
	int count, i;

	count = rt_rx_lend_unmarked(port, request);
	if (count <= 0)
		return count;

	for (i = 0; request->nr_terminators && i < count; i++) {
		if (memchr(request->terminators, buf[i], request->nr_terminators)) {
			request->terminated = 1;
			count = i + 1;
		}
	}
	if (copy_to_user(u64_to_user_ptr(request->buf) + request->count, buf, count)) {
		request->terminated = 0;
		rt_rx_lend(port, 0, 0);
		return -EFAULT;
	}
	rt_rx_lend(port, count, 0);
	request->count += count;
	return count;
}

static bool rt_rx_read_done(const struct retrotty_read *request)
{
	return request->count == request->len || request->errors || request->terminated;
}

static int rt_rx_read_available(struct rt_port *port, struct retrotty_read *request)
{
	int ret;

	if (mutex_lock_interruptible(&port->rx.read_lock))
		return -ERESTARTSYS;
	do {
		ret = rt_rx_read_chunk(port, request);
		cond_resched();
	} while (ret > 0 && !rt_rx_read_done(request));
	mutex_unlock(&port->rx.read_lock);
	return min(ret, 0);
}

/* Needs no discipline reference: it touches the port only under the lock. */
int rt_rx_read(struct rt_port *port, struct retrotty_read *request)
{
	long timeout = request->timeout_ms < 0 ? MAX_SCHEDULE_TIMEOUT :
						 msecs_to_jiffies(request->timeout_ms);
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	int err = 0;

	if (request->flags & RETROTTY_READ_FORGET)
		rt_rx_forget(port, RETROTTY_ERR_RECEIVE);

	add_wait_queue(&port->wait, &wait);
	while (!err && !rt_rx_read_done(request)) {
		err = rt_rx_read_available(port, request);
		if (err || !timeout || rt_rx_read_done(request))
			break;
		atomic_inc(&port->rx.waiters);
		timeout = wait_woken(&wait, TASK_INTERRUPTIBLE, timeout);
		atomic_dec(&port->rx.waiters);
		if (signal_pending(current))
			err = -ERESTARTSYS;
	}
	remove_wait_queue(&port->wait, &wait);
	return request->count ? 0 : rt_no_restart(err, timeout);
}

void rt_rx_forget(struct rt_port *port, u32 marks)
{
	mutex_lock(&port->lock);
	rt_ring_forget(&port->rx.ring, marks);
	mutex_unlock(&port->lock);
}

/* The tty core has emptied the flip buffer, or wants only our part emptied. */
void rt_rx_flushed(struct rt_port *port)
{
	/* At the last close, the XON has to be out before the UART is shut down. */
	if (port->tty->closing && (READ_ONCE(port->flow.holds_in) & RETROTTY_FLOW_XONXOFF)) {
		rt_flow_send(port, false, false);
		rt_drain_fifo(port);
	}

	mutex_lock(&port->lock);
	__rt_rx_discard(port);
	__rt_hook_cancel(port->rx.hook);
	port->rx.looked = 0;
	__rt_flow_level(port, 0);
	__rt_rx_restart(port);
	mutex_unlock(&port->lock);

	if (port->driver.pty)
		tty_wakeup(port->tty->link);
}

void rt_rx_flush(struct rt_port *port)
{
	/* This comes back to rt_rx_flushed(), with the flip buffer locked. */
	tty_ldisc_flush(port->tty);
	/* But not while somebody is waiting to change the discipline. */
	if (test_bit(TTY_LDISC_CHANGING, &port->tty->flags))
		rt_rx_flushed(port);
}
