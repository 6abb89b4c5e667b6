// SPDX-License-Identifier: GPL-2.0-only
/*
 * From writers to the driver.
 *
 * Bytes go straight into the driver's queue, where tcdrain() and the last close
 * see them. Only a hook makes them wait in the stage.
 */
#include <linux/ktime.h>

#include "event.h"
#include "hook.h"

/* The most that we queue in a driver that could not stop or discard it when it must */
#define RT_UNSTOPPABLE_QUEUE	256U
#define RT_FILL_CHUNK		64

static void __rt_tx_failed(struct rt_port *port, int err)
{
	port->latched |= RETROTTY_ERR_TRANSMIT;
	port->counters.tx_errors++;
	__rt_event(port, RETROTTY_EVENT_TX_ERROR, RETROTTY_ERR_TRANSMIT, -err);
}

void rt_tx_failed(struct rt_port *port, int err)
{
	mutex_lock(&port->lock);
	__rt_tx_failed(port, err);
	mutex_unlock(&port->lock);
}

u32 rt_tx_count(struct rt_port *port)
{
	return tty_chars_in_buffer(port->tty) + kfifo_len(&port->tx.stage);
}

/* What our own limits let into the driver's queue; U32_MAX if there are none. */
static u32 __rt_tx_allowance(struct rt_port *port)
{
	struct tty_struct *tty = port->tty;
	u32 cap = port->config.tx_size;

	if (!tty->ops->stop) {
		if (tty->flow.stopped)
			return 0;
		if ((port->config.flow_out & ~rt_driver_holds(port)) ||
		    (!tty->ops->flush_buffer && !list_empty(&port->claims)))
			cap = min(cap, RT_UNSTOPPABLE_QUEUE);
	}
	if (cap == port->driver.tx_max)
		return U32_MAX;
	return cap - min(cap, tty_chars_in_buffer(tty));
}

static bool __rt_tx_staging(struct rt_port *port)
{
	return port->tx.hook || !kfifo_is_empty(&port->tx.stage);
}

u32 __rt_tx_room(struct rt_port *port)
{
	u32 room = min(__rt_tx_allowance(port), tty_write_room(port->tty));

	if (!__rt_tx_staging(port))
		return room;
	room = min(room, kfifo_size(&port->tx.stage));
	return room - min(room, kfifo_len(&port->tx.stage));
}

u32 rt_tx_room(struct rt_port *port)
{
	u32 room;

	mutex_lock(&port->lock);
	room = __rt_tx_room(port);
	mutex_unlock(&port->lock);
	return room;
}

static void __rt_tx_sent(struct rt_port *port, u32 count)
{
	struct rt_tx *tx = &port->tx;

	port->counters.sent += count;
	if (port->driver.fifo) {
		u64 now = ktime_get_ns();
		u64 longest = (port->driver.tx_max + port->driver.fifo + 1) * port->char_ns;

		tx->line_free = min(max(tx->line_free, now) + count * port->char_ns, now + longest);
	}
	if (!port->detached && rt_event_wanted(port, RETROTTY_EVENT_TX_EMPTY)) {
		WRITE_ONCE(tx->watched, true);
		rt_tx_want_wakeups(port);
		queue_work(rt_wq, &tx->empty_work);
	}
}

/* One write to the driver. */
static ssize_t __rt_tx_send(struct rt_port *port, const u8 *buf, size_t count)
{
	u8 filled[RT_FILL_CHUNK];
	ssize_t ret;
	size_t i;

	count = min_t(size_t, count, __rt_tx_allowance(port));
	if (!count)
		return 0;
	if (port->config.tx_fill) {
		count = min(count, sizeof(filled));
		for (i = 0; i < count; i++)
			filled[i] = buf[i] | port->config.tx_fill;
		buf = filled;
	}

	ret = port->tty->ops->write(port->tty, buf, count);
	if (ret > 0)
		__rt_tx_sent(port, ret);
	else if (ret < 0)
		__rt_tx_failed(port, ret);
	return ret;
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
	/* The error is latched. Keeping the bytes would wedge the stage. */
	if (sent < 0)
		return count;
	if (sent)
		WRITE_ONCE(port->tx.ask_hook, true);

	for (i = 0; i < count && (answers[i] < 0 || sent); i++)
		sent -= answers[i] >= 0;
	return i;
}

/* Lets the hook make a byte of its own. True once it has answered. */
static bool __rt_tx_generate(struct rt_port *port)
{
	struct rt_tx *tx = &port->tx;
	size_t count = 0;
	const s16 *answer = __rt_hook_ask(tx->hook, NULL, &count);
	u8 byte;

	if (!answer || !__rt_tx_send_answers(port, answer, 1, &byte))
		return false;
	if (*answer < 0)
		WRITE_ONCE(tx->ask_hook, false);
	__rt_hook_used(tx->hook, 1);
	return true;
}

/* Moves one batch out of the stage. False if there is none, or it has to wait. */
static bool __rt_tx_unstage(struct rt_port *port, struct rt_hook *hook)
{
	u8 buf[RETROTTY_HOOK_BATCH];
	size_t count = kfifo_out_peek(&port->tx.stage, buf, sizeof(buf));

	if (!count)
		return false;
	if (hook) {
		const s16 *answers = __rt_hook_ask(hook, buf, &count);

		if (!answers)
			return false;
		count = __rt_tx_send_answers(port, answers, count, buf);
		__rt_hook_used(hook, count);
	} else {
		ssize_t sent = __rt_tx_send(port, buf, count);

		count = sent < 0 ? count : sent;
	}
	return kfifo_out(&port->tx.stage, buf, count);
}

static void __rt_tx_pump(struct rt_port *port)
{
	struct rt_tx *tx = &port->tx;
	struct rt_hook *hook = tx->hook;

	if (hook && __rt_hook_generating(hook) && !__rt_tx_generate(port))
		return;
	while (__rt_tx_unstage(port, hook))
		;
	rt_tx_wake_writers(port);

	/* One byte a turn, since a hook may never stop generating. */
	if (hook && tx->ask_hook && !port->flow.holds_out && !rt_tx_count(port) &&
	    __rt_tx_generate(port))
		queue_work(rt_wq, &tx->work);
}

static void rt_tx_work(struct work_struct *work)
{
	struct rt_port *port = container_of(work, struct rt_port, tx.work);

	mutex_lock(&port->lock);
	if (!port->detached && rt_port_running(port)) {
		__rt_flow_retry(port);
		__rt_tx_pump(port);
		__rt_hook_reap(&port->tx.hook);
	}
	mutex_unlock(&port->lock);
}

/* Takes as many bytes as fit. */
ssize_t rt_tx_write(struct rt_port *port, const u8 *buf, size_t count)
{
	size_t done = 0;
	ssize_t ret = 0;

	mutex_lock(&port->lock);
	if (port->flow.unsent)
		__rt_flow_retry(port);
	if (__rt_tx_staging(port)) {
		done = kfifo_in(&port->tx.stage, buf, min_t(size_t, count, __rt_tx_room(port)));
		if (done)
			__rt_tx_pump(port);
	} else {
		while (done < count && (ret = __rt_tx_send(port, buf + done, count - done)) > 0)
			done += ret;
	}
	mutex_unlock(&port->lock);
	return done ?: ret;
}

/* Returns the number of bytes discarded. */
u32 rt_tx_flush(struct rt_port *port)
{
	struct tty_struct *tty = port->tty;
	u32 before, after;

	/* Held, so that the count is of what really stays unsent. */
	rt_flow_hold_output(port, RT_HOLD_FLUSH, true);
	mutex_lock(&port->lock);
	before = rt_tx_count(port);
	kfifo_reset_out(&port->tx.stage);
	__rt_hook_cancel(port->tx.hook);
	port->tx.line_free = min(port->tx.line_free,
				 ktime_get_ns() + (port->driver.fifo + 1) * port->char_ns);
	mutex_unlock(&port->lock);

	/* A pty has no queue: its flush would take bytes that count as sent. */
	if (!port->driver.pty)
		tty_driver_flush_buffer(tty);
	/* Not every driver can flush. */
	after = tty->ops->flush_buffer ? 0 : tty_chars_in_buffer(tty);
	rt_flow_hold_output(port, RT_HOLD_FLUSH, false);
	rt_tx_wakeup(port);
	return before - min(before, after);
}

void rt_tx_wake_writers(struct rt_port *port)
{
	wake_up_interruptible_poll(&port->tty->write_wait, EPOLLOUT | EPOLLWRNORM);
	wake_up_interruptible_poll(&port->wait, EPOLLOUT | EPOLLWRNORM);
}

/* The driver has room. This may run in its interrupt handler, under its lock. */
void rt_tx_wakeup(struct rt_port *port)
{
	struct rt_tx *tx = &port->tx;

	if (wq_has_sleeper(&port->wait))
		wake_up_interruptible_poll(&port->wait, EPOLLOUT | EPOLLWRNORM);
	if (READ_ONCE(tx->hook) || !kfifo_is_empty(&tx->stage) || READ_ONCE(port->flow.unsent))
		queue_work(rt_wq, &tx->work);
	if (READ_ONCE(tx->watched))
		queue_work(rt_wq, &tx->empty_work);
	kill_fasync(&port->tty->fasync, SIGIO, POLL_OUT);
}

void rt_tx_init(struct rt_port *port)
{
	INIT_WORK(&port->tx.work, rt_tx_work);
	INIT_WORK(&port->tx.empty_work, rt_drain_empty_work);
}

void rt_tx_detach(struct rt_port *port)
{
	cancel_work_sync(&port->tx.work);
	cancel_work_sync(&port->tx.empty_work);

	/* What a hook has not answered goes out as it is. */
	mutex_lock(&port->lock);
	while (rt_port_running(port) && __rt_tx_unstage(port, NULL))
		;
	mutex_unlock(&port->lock);
}
