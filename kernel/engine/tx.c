// SPDX-License-Identifier: GPL-2.0-only
/*
 * From writers to the driver.
 *
 * Bytes go straight into the driver's queue, where tcdrain() and the last close
 * see them. Only a hook makes them wait in a buffer of ours.
 */
#include "errors.h"
#include "event.h"
#include "fifo.h"
#include "filter.h"
#include "flow.h"
#include "settings.h"
#include "tty/io.h"
#include "tty/ntty.h"
#include "tx.h"

#define RT_XMIT_SIZE		4096
/* The most that we queue in a driver that could not stop or discard it when it must */
#define RT_UNSTOPPABLE_QUEUE	256U
#define RT_FILL_CHUNK		64

void rt_tx_failed(struct rt_port *port, int err)
{
	mutex_lock(&port->lock);
	__rt_errors_transmit(port, err);
	mutex_unlock(&port->lock);
}

u32 rt_tx_count(struct rt_port *port)
{
	return rt_tty_chars_in_buffer(&port->tty) + kfifo_len(&port->tx->xmit);
}

/* What our own limits let into the driver's queue; U32_MAX if there are none. */
static u32 __rt_tx_limit(struct rt_port *port)
{
	const struct rt_settings *settings = port->settings;
	const struct rt_driver *driver = &port->tty.driver;
	u32 cap = settings->config.tx_size;

	if (!driver->can_stop) {
		if (rt_tty_stopped(&port->tty))
			return 0;
		if ((settings->config.flow_out & ~rt_driver_flow_out(driver)) ||
		    (!driver->can_flush && settings->claimed))
			cap = min(cap, RT_UNSTOPPABLE_QUEUE);
	}
	if (cap == driver->tx_max)
		return U32_MAX;
	return cap - min(cap, rt_tty_chars_in_buffer(&port->tty));
}

/* May be called without the lock, for a hint. */
static bool rt_tx_buffering(struct rt_port *port)
{
	return rt_filter_active(READ_ONCE(port->filters->tx)) || !kfifo_is_empty(&port->tx->xmit);
}

u32 __rt_tx_room(struct rt_port *port)
{
	u32 room = min(__rt_tx_limit(port), rt_tty_write_room(&port->tty));

	if (!rt_tx_buffering(port))
		return room;
	room = min(room, kfifo_size(&port->tx->xmit));
	return room - min(room, kfifo_len(&port->tx->xmit));
}

u32 rt_tx_room(struct rt_port *port)
{
	u32 room;

	mutex_lock(&port->lock);
	room = __rt_tx_room(port);
	mutex_unlock(&port->lock);
	return room;
}

static void __rt_tx_await_empty(struct rt_port *port)
{
	WRITE_ONCE(port->tx->empty_due, true);
	rt_tty_want_wakeups(&port->tty, true);
	queue_work(rt_wq, &port->tx->empty_work);
}

static void __rt_tx_sent(struct rt_port *port, u32 count)
{
	port->tx->sent += count;
	__rt_fifo_queued(port, count);
	if (!port->detached && __rt_event_wanted(port, RETROTTY_EVENT_TX_EMPTY))
		__rt_tx_await_empty(port);
}

/* Somebody has begun to ask for events, and bytes may be on their way already. */
void rt_tx_watched(struct rt_port *port)
{
	mutex_lock(&port->lock);
	if (!port->detached && __rt_event_wanted(port, RETROTTY_EVENT_TX_EMPTY) &&
	    (rt_tx_count(port) || __rt_fifo_estimate(port)))
		__rt_tx_await_empty(port);
	mutex_unlock(&port->lock);
}

/* Out of line, so that other writes do not pay for its buffer. */
static noinline ssize_t rt_tx_write_filled(struct rt_port *port, const u8 *buf, size_t count,
					   u8 fill)
{
	u8 filled[RT_FILL_CHUNK];
	size_t i;

	count = min(count, sizeof(filled));
	for (i = 0; i < count; i++)
		filled[i] = buf[i] | fill;
	return rt_tty_write(&port->tty, filled, count);
}

/* One write to the driver. */
static ssize_t __rt_tx_send(struct rt_port *port, const u8 *buf, size_t count)
{
	u8 fill = port->settings->config.tx_fill;
	ssize_t ret;

	count = min_t(size_t, count, __rt_tx_limit(port));
	if (!count)
		return 0;
	ret = fill ? rt_tx_write_filled(port, buf, count, fill) :
		     rt_tty_write(&port->tty, buf, count);
	if (ret > 0)
		__rt_tx_sent(port, ret);
	else if (ret < 0)
		__rt_errors_transmit(port, ret);
	return ret;
}

static const s16 *__rt_tx_ask(struct rt_port *port, const u8 *bytes, size_t *count)
{
	struct rt_filter *filter = port->filters->tx;
	const s16 *answers = __rt_filter_ask(port, filter, bytes, count);

	if (!answers)
		queue_delayed_work(rt_wq, &port->tx->work, __rt_filter_timeout(filter));
	return answers;
}

/* Sends the hook's answers, using @buf. Returns how many of them are dealt with. */
static size_t __rt_tx_send_answers(struct rt_port *port, const s16 *answers, size_t count, u8 *buf)
{
	size_t i, len = 0;
	ssize_t sent;

	for (i = 0; i < count; i++)
		if (answers[i] >= 0)
			buf[len++] = answers[i];
	sent = __rt_tx_send(port, buf, len);
	/* The error is latched. Keeping the bytes would wedge the buffer. */
	if (sent < 0)
		return count;
	if (sent)
		port->tx->ask_hook = true;

	for (i = 0; i < count && (answers[i] < 0 || sent); i++)
		sent -= answers[i] >= 0;
	return i;
}

/* Lets the hook make a byte of its own. True once it has answered. */
static bool __rt_tx_generate(struct rt_port *port)
{
	size_t count = 0;
	const s16 *answer = __rt_tx_ask(port, NULL, &count);
	u8 byte;

	if (!answer || !__rt_tx_send_answers(port, answer, 1, &byte))
		return false;
	if (*answer < 0)
		port->tx->ask_hook = false;
	__rt_filter_used(port->filters->tx, 1);
	return true;
}

/* Moves one batch out of our buffer. False if there is none, or it has to wait. */
static bool __rt_tx_send_batch(struct rt_port *port)
{
	u8 buf[RETROTTY_HOOK_BATCH];
	size_t count = kfifo_out_peek(&port->tx->xmit, buf, sizeof(buf));

	if (!count)
		return false;
	if (rt_filter_active(port->filters->tx)) {
		const s16 *answers = __rt_tx_ask(port, buf, &count);

		if (!answers)
			return false;
		count = __rt_tx_send_answers(port, answers, count, buf);
		__rt_filter_used(port->filters->tx, count);
	} else {
		ssize_t sent = __rt_tx_send(port, buf, count);

		count = sent < 0 ? count : sent;
	}
	return kfifo_out(&port->tx->xmit, buf, count);
}

void __rt_tx_restart(struct rt_port *port)
{
	mod_delayed_work(rt_wq, &port->tx->work, 0);
}

static void __rt_tx_push(struct rt_port *port)
{
	const struct rt_filter *filter = port->filters->tx;

	if (filter && __rt_filter_generating(filter) && !__rt_tx_generate(port))
		return;
	while (__rt_tx_send_batch(port))
		;
	rt_tx_wake_writers(port);

	/* One byte a turn, since a hook may never stop generating. */
	if (rt_filter_active(filter) && port->tx->ask_hook && !port->flow->holds_out &&
	    !rt_tx_count(port) && __rt_tx_generate(port))
		__rt_tx_restart(port);
}

static void rt_tx_work(struct work_struct *work)
{
	struct rt_port *port = container_of(to_delayed_work(work), struct rt_tx, work)->port;

	mutex_lock(&port->lock);
	if (!port->detached && rt_tty_can_send(&port->tty)) {
		__rt_flow_send_xchar(port);
		__rt_tx_push(port);
	}
	mutex_unlock(&port->lock);
}

void rt_tx_set_cooked(struct rt_port *port, bool cooked)
{
	/* A writer that sees this finds N_TTY open. */
	smp_store_release(&port->tx->cooked, cooked);
}

/* N_TTY takes termios_rwsem, so port->lock is not held across it. */
static noinline ssize_t rt_tx_queue_cooked(struct rt_port *port, const u8 *buf, size_t count)
{
	ssize_t ret;

	mutex_lock(&port->lock);
	__rt_flow_send_xchar(port);
	/* What a hook has left goes first. */
	count = kfifo_is_empty(&port->tx->xmit) ? min_t(size_t, count, __rt_tx_limit(port)) : 0;
	mutex_unlock(&port->lock);

	ret = count ? rt_ntty_write(&port->tty, buf, count) : 0;
	if (ret > 0) {
		mutex_lock(&port->lock);
		__rt_tx_sent(port, ret);
		mutex_unlock(&port->lock);
	}
	return ret;
}

static __always_inline ssize_t __rt_tx_queue(struct rt_port *port, const u8 *buf, size_t count)
{
	size_t done = 0;
	ssize_t ret = 0;

	if (port->flow->x_char)
		__rt_flow_send_xchar(port);
	if (rt_tx_buffering(port)) {
		done = kfifo_in(&port->tx->xmit, buf, min_t(size_t, count, __rt_tx_room(port)));
		if (done)
			__rt_tx_push(port);
	} else {
		while (done < count && (ret = __rt_tx_send(port, buf + done, count - done)) > 0)
			done += ret;
	}
	return done ?: ret;
}

/* Takes as many bytes as fit. */
static ssize_t rt_tx_queue(struct rt_port *port, const u8 *buf, size_t count)
{
	ssize_t ret;

	/* Pairs with rt_tx_set_cooked(). */
	if (unlikely(smp_load_acquire(&port->tx->cooked)))
		return rt_tx_queue_cooked(port, buf, count);

	mutex_lock(&port->lock);
	ret = __rt_tx_queue(port, buf, count);
	mutex_unlock(&port->lock);
	return ret;
}

/* Whether the line is free, given that rt_tx_count() is @unsent */
bool __rt_tx_idle(struct rt_port *port, u32 unsent)
{
	return !unsent && !(port->flow->holds_out & RETROTTY_HOLD_BREAK);
}

static ssize_t __rt_tx_offer(struct rt_port *port, const u8 *buf, size_t count)
{
	const struct rt_tty *tty = &port->tty;

	if (port->detached || rt_tty_hanging_up(tty))
		return -EIO;
	if (!count)
		return 0;
	/* Only write() has the file, the reference and the locks that these cases need. */
	if (READ_ONCE(port->tx->cooked) || rt_tty_stops_background(tty) || !rt_tty_can_send(tty))
		return -EOPNOTSUPP;
	return rt_tty_is_writelocked(tty) ? 0 : __rt_tx_queue(port, buf, count);
}

/*
 * A write that never waits, for a caller without a discipline reference. It leaves the
 * state of the queue in @outcome.
 */
int rt_tx_offer(struct rt_port *port, const u8 *buf, size_t count, struct retrotty_write *outcome)
{
	ssize_t ret;

	mutex_lock(&port->lock);
	ret = __rt_tx_offer(port, buf, count);
	if (ret >= 0) {
		outcome->unsent = rt_tx_count(port);
		outcome->idle = __rt_tx_idle(port, outcome->unsent);
	}
	mutex_unlock(&port->lock);
	return ret;
}

/* This also waits for a hook, so that tcdrain() finds the bytes. */
static noinline ssize_t rt_tx_write_rest(struct rt_port *port, const u8 *buf, size_t count,
					 size_t done)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	const struct rt_tty *tty = &port->tty;
	long ret;

	add_wait_queue(rt_tty_write_wait(tty), &wait);
	atomic_inc(&port->tx->waiters);
	do {
		ret = rt_tx_queue(port, buf + done, count - done);
		if (ret < 0)
			break;
		done += ret;
		if (done == count && kfifo_is_empty(&port->tx->xmit))
			break;
		ret = rt_tty_sleep(tty, &wait, MAX_SCHEDULE_TIMEOUT);
	} while (ret >= 0 && !rt_tty_hanging_up(tty));
	atomic_dec(&port->tx->waiters);
	remove_wait_queue(rt_tty_write_wait(tty), &wait);
	return done ?: (ret < 0 ? ret : -EIO);
}

ssize_t rt_tx_write(struct rt_port *port, const u8 *buf, size_t count, bool block)
{
	ssize_t ret;

	if (rt_tty_async(&port->tty))
		rt_tty_want_wakeups(&port->tty, true);
	ret = rt_tx_queue(port, buf, count);
	if (ret < 0 || (ret == count && kfifo_is_empty(&port->tx->xmit)))
		return ret;
	return block ? rt_tx_write_rest(port, buf, count, ret) : ret ?: -EAGAIN;
}

/* Returns the number of bytes discarded. */
u32 rt_tx_flush(struct rt_port *port)
{
	u32 before, after;

	/* Stopped, so that the count is of what really stays unsent. */
	rt_flow_stop_output(port, RT_HOLD_FLUSH, true);
	mutex_lock(&port->lock);
	before = rt_tx_count(port);
	kfifo_reset_out(&port->tx->xmit);
	__rt_filter_cancel(port->filters->tx);
	__rt_fifo_queue_empty(port);
	mutex_unlock(&port->lock);

	rt_tty_flush_output(&port->tty);
	after = port->tty.driver.can_flush ? 0 : rt_tty_chars_in_buffer(&port->tty);
	rt_flow_stop_output(port, RT_HOLD_FLUSH, false);
	rt_tx_wakeup(port);
	return before - min(before, after);
}

void rt_tx_wake_writers(struct rt_port *port)
{
	wake_up_interruptible_poll(rt_tty_write_wait(&port->tty), EPOLLOUT | EPOLLWRNORM);
	wake_up_interruptible_poll(&port->wait, EPOLLOUT | EPOLLWRNORM);
}

/* The driver has room. This may run in its interrupt handler, under its lock. */
void rt_tx_wakeup(struct rt_port *port)
{
	struct rt_tx *tx = port->tx;

	if (wq_has_sleeper(&port->wait))
		wake_up_interruptible_poll(&port->wait, EPOLLOUT | EPOLLWRNORM);
	if (rt_tx_buffering(port) || READ_ONCE(port->flow->x_char))
		mod_delayed_work(rt_wq, &tx->work, 0);
	if (READ_ONCE(tx->empty_due))
		queue_work(rt_wq, &tx->empty_work);
	rt_tty_signal_writable(&port->tty);
}

static void rt_tx_empty_work(struct work_struct *work)
{
	struct rt_tx *tx = container_of(work, struct rt_tx, empty_work);
	struct rt_port *port = tx->port;
	u64 sent;

	mutex_lock(&port->lock);
	sent = tx->sent;
	mutex_unlock(&port->lock);

	/* The driver's wake-up for its last byte brings us back. */
	if (rt_tx_count(port))
		return;
	if (!rt_fifo_empty(port)) {
		queue_work(rt_wq, work);
		return;
	}

	mutex_lock(&port->lock);
	if (tx->empty_due && tx->sent == sent) {
		WRITE_ONCE(tx->empty_due, false);
		__rt_event(port, RETROTTY_EVENT_TX_EMPTY, 0, 0);
	}
	mutex_unlock(&port->lock);
}

int __rt_tx_prepare_hook(struct rt_port *port)
{
	if (kfifo_initialized(&port->tx->xmit))
		return 0;
	return kfifo_alloc(&port->tx->xmit, RT_XMIT_SIZE, GFP_KERNEL_ACCOUNT);
}

void __rt_tx_hooked(struct rt_port *port)
{
	rt_tty_want_wakeups(&port->tty, true);
	/* As on the Atari, the first call comes when the queue runs empty. */
	port->tx->ask_hook = rt_tx_count(port);
}

void __rt_tx_status(struct rt_port *port, struct retrotty_status *status)
{
	status->tx_count = rt_tx_count(port);
	status->tx_room = __rt_tx_room(port);
	status->counters.sent = port->tx->sent;
	if (atomic_read(&port->tx->waiters))
		status->pending |= RETROTTY_TX;
}

void rt_tx_init(struct rt_port *port)
{
	port->tx->port = port;
	INIT_DELAYED_WORK(&port->tx->work, rt_tx_work);
	INIT_WORK(&port->tx->empty_work, rt_tx_empty_work);
}

/* The filters have gone. What a hook has not answered goes out as it is. */
void rt_tx_detach(struct rt_port *port)
{
	cancel_delayed_work_sync(&port->tx->work);
	cancel_work_sync(&port->tx->empty_work);

	mutex_lock(&port->lock);
	while (rt_tty_can_send(&port->tty) && __rt_tx_send_batch(port))
		;
	kfifo_free(&port->tx->xmit);
	mutex_unlock(&port->lock);
}
