// SPDX-License-Identifier: GPL-2.0-only
/* Knowing when the bytes have really left. */
#include <linux/ktime.h>
#include <linux/sched/signal.h>

#include "event.h"

/* Added to each wait for characters, for scheduling and for USB's latency */
#define RT_DRAIN_MARGIN_MS	20
/* The driver's wait does not end on a hang-up, so it is taken in slices. */
#define RT_DRAIN_SLICE		(HZ / 4)
#define RT_DRAIN_PROBE		max(HZ / 100, 2)

/* Jiffies that are enough for @chars characters on the line. */
unsigned long rt_drain_time(struct rt_port *port, u32 chars)
{
	return nsecs_to_jiffies(chars * READ_ONCE(port->char_ns)) +
	       msecs_to_jiffies(RT_DRAIN_MARGIN_MS);
}

/* Most USB drivers cannot ask their chip, so its FIFO is timed. */
static bool rt_drain_by_time(struct rt_port *port, long timeout)
{
	u64 now = ktime_get_ns(), left;

	mutex_lock(&port->lock);
	port->tx.line_free = min(port->tx.line_free, now + (port->driver.fifo + 1) * port->char_ns);
	left = port->tx.line_free - min(port->tx.line_free, now);
	mutex_unlock(&port->lock);

	if (left)
		schedule_timeout_interruptible(min_t(u64, timeout, nsecs_to_jiffies(left) + 2));
	return ktime_get_ns() >= now + left;
}

/* Waits a little for the transmitter to be empty, and tells whether it is. */
static bool rt_drain_slice(struct rt_port *port, long timeout)
{
	struct tty_struct *tty = port->tty;
	unsigned long end;

	if (tty_io_error(tty))
		return true;
	timeout = clamp_t(long, timeout, RT_DRAIN_PROBE, RT_DRAIN_SLICE);
	if (!port->driver.uart && !(port->driver.quirks & RT_QUIRK_TELLS_EMPTY))
		return rt_drain_by_time(port, timeout);

	/* The driver does not say, but it returns early only when it is. */
	end = jiffies + timeout;
	if (tty->ops->wait_until_sent)
		tty->ops->wait_until_sent(tty, timeout);
	return !time_after(jiffies, end) && !signal_pending(current);
}

static int rt_drain_transmitter(struct rt_port *port, long timeout)
{
	unsigned long start = jiffies;

	while (!rt_drain_slice(port, timeout - (jiffies - start))) {
		int err = rt_port_must_leave(port);

		if (err)
			return err;
		if (jiffies - start >= timeout)
			return -ETIMEDOUT;
	}
	return 0;
}

/* Returns what is left of @timeout. */
static long rt_drain_queue(struct rt_port *port, long timeout)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);

	add_wait_queue(&port->tty->write_wait, &wait);
	while (timeout >= 0 && rt_tx_count(port))
		timeout = timeout ? rt_port_sleep(port, &wait, timeout) : -ETIMEDOUT;
	remove_wait_queue(&port->tty->write_wait, &wait);
	return timeout;
}

/* Waits for the last stop bit. */
int rt_drain(struct rt_port *port, long timeout)
{
	long ret = rt_drain_queue(port, timeout);

	/* A hang-up empties the queue too, but not onto the line. */
	if (ret >= 0 && test_bit(TTY_HUPPING, &port->tty->flags))
		return -EIO;
	if (ret >= 0)
		ret = rt_drain_transmitter(port, ret);
	return rt_no_restart(ret, timeout);
}

/* Lets the hardware finish what it has, unless CTS holds that too. */
int rt_drain_fifo(struct rt_port *port)
{
	int err = rt_drain_transmitter(port, rt_drain_time(port, port->driver.fifo + 1));

	return err == -ETIMEDOUT ? 0 : err;
}

/* Lets the queued bytes leave for as long as they do. */
int rt_drain_moving(struct rt_port *port)
{
	u32 step = port->driver.quirks & RT_QUIRK_COUNTS_URBS ? port->driver.tx_max :
								port->driver.fifo;
	unsigned long period = rt_drain_time(port, 2 * step + 1);
	u32 before = U32_MAX, count;

	while ((count = rt_tx_count(port)) && count < before) {
		long ret = rt_drain_queue(port, period);

		if (ret < 0 && ret != -ETIMEDOUT)
			return ret;
		before = count;
	}
	return rt_drain_fifo(port);
}

/*
 * The queue and the FIFO together; 0 only when the transmitter is empty. No UART
 * tells its FIFO's level, so that part comes from the time that has passed.
 */
u32 rt_drain_unsent(struct rt_port *port)
{
	u32 queued = rt_tx_count(port);
	u64 now, by_time = 0;

	if (!queued && rt_drain_slice(port, 0))
		return 0;

	mutex_lock(&port->lock);
	now = ktime_get_ns();
	if (port->tx.line_free > now)
		by_time = DIV64_U64_ROUND_UP(port->tx.line_free - now, port->char_ns);
	/* Behind a hold, the FIFO runs empty while the queue stands still. */
	if (queued && port->flow.holds_out)
		by_time = 0;
	mutex_unlock(&port->lock);
	return clamp_t(u64, by_time, queued ?: 1, queued + port->driver.fifo + 1);
}

void rt_drain_empty_work(struct work_struct *work)
{
	struct rt_port *port = container_of(work, struct rt_port, tx.empty_work);
	u64 sent;

	mutex_lock(&port->lock);
	sent = port->counters.sent;
	mutex_unlock(&port->lock);

	/* The driver's wake-up for its last byte brings us back. */
	if (rt_tx_count(port))
		return;
	if (!rt_drain_slice(port, 0)) {
		queue_work(rt_wq, work);
		return;
	}

	mutex_lock(&port->lock);
	if (port->tx.watched && port->counters.sent == sent) {
		WRITE_ONCE(port->tx.watched, false);
		__rt_event(port, RETROTTY_EVENT_TX_EMPTY, 0, 0);
	}
	mutex_unlock(&port->lock);
}
