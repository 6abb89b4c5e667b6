// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bytes that have left the driver's queue and not yet the hardware. No driver
 * tells the level of its FIFO, and many cannot even tell that it is empty, so the
 * bytes are also timed.
 */
#include <linux/ktime.h>
#include <linux/math64.h>

#include "fifo.h"
#include "settings.h"
#include "tty/control.h"
#include "tty/io.h"

/* The driver's wait does not end on a hang-up, so it is taken in slices. */
#define RT_FIFO_SLICE	(HZ / 4)
#define RT_FIFO_PROBE	max(HZ / 100, 2)

/* The driver has taken @count bytes. */
void __rt_fifo_queued(struct rt_port *port, u32 count)
{
	const struct rt_driver *driver = &port->tty.driver;
	u64 char_ns = port->settings->char_ns, now;

	if (!driver->fifo)
		return;
	now = ktime_get_ns();
	port->fifo->idle_at = min(max(port->fifo->idle_at, now) + count * char_ns,
				  now + (driver->tx_max + driver->fifo + 1) * char_ns);
}

/* At most one FIFO's worth is left. */
void __rt_fifo_queue_empty(struct rt_port *port)
{
	u64 most = (port->tty.driver.fifo + 1) * port->settings->char_ns;

	port->fifo->idle_at = min(port->fifo->idle_at, ktime_get_ns() + most);
}

/* By the clock: the bytes in the queue and the FIFO together */
u64 __rt_fifo_estimate(struct rt_port *port)
{
	u64 now = ktime_get_ns(), idle_at = port->fifo->idle_at;

	return idle_at > now ? DIV64_U64_ROUND_UP(idle_at - now, port->settings->char_ns) : 0;
}

static bool rt_fifo_wait_by_time(struct rt_port *port, long timeout)
{
	u64 now = ktime_get_ns(), idle_at;

	mutex_lock(&port->lock);
	__rt_fifo_queue_empty(port);
	idle_at = port->fifo->idle_at;
	mutex_unlock(&port->lock);

	if (idle_at > now)
		schedule_timeout_interruptible(min_t(u64, timeout,
						     nsecs_to_jiffies(idle_at - now) + 2));
	return ktime_get_ns() >= idle_at;
}

/* Waits a little for the transmitter to be empty, and tells whether it is. */
static bool rt_fifo_wait_slice(struct rt_port *port, long timeout)
{
	if (!rt_tty_running(&port->tty))
		return true;
	timeout = clamp_t(long, timeout, RT_FIFO_PROBE, RT_FIFO_SLICE);
	if (port->tty.driver.traits & RT_DRV_TX_EMPTY)
		return rt_tty_wait_until_sent(&port->tty, timeout);
	return rt_fifo_wait_by_time(port, timeout);
}

/* For when the driver's queue is empty. It may sleep for a few jiffies. */
bool rt_fifo_empty(struct rt_port *port)
{
	return rt_fifo_wait_slice(port, 0);
}

/* The same for a program that polls, and must not be held up while the last bytes leave. */
bool rt_fifo_empty_now(struct rt_port *port)
{
	u64 left;

	if (!rt_tty_running(&port->tty))
		return true;
	if (port->tty.driver.uart)
		return rt_tty_uart_empty(&port->tty);
	mutex_lock(&port->lock);
	__rt_fifo_queue_empty(port);
	left = __rt_fifo_estimate(port);
	mutex_unlock(&port->lock);
	return !left && rt_fifo_empty(port);
}

/* Or it waits up to @timeout for the last stop bit. */
int rt_fifo_wait(struct rt_port *port, long timeout)
{
	unsigned long start = jiffies;

	while (!rt_fifo_wait_slice(port, timeout - (jiffies - start))) {
		int err = rt_tty_wait_error(&port->tty);

		if (err)
			return err;
		if (jiffies - start >= timeout)
			return -ETIMEDOUT;
	}
	return 0;
}

static unsigned long rt_fifo_timeout(struct rt_port *port)
{
	return rt_settings_timeout(port, port->tty.driver.fifo + 1);
}

/* Gives a UART time to take the flow character that waits for it in the serial core. */
void rt_fifo_wait_xchar(struct rt_port *port)
{
	unsigned long end = jiffies + rt_fifo_timeout(port);

	while (rt_tty_pending_xchar(&port->tty) && time_before(jiffies, end) &&
	       !rt_tty_wait_error(&port->tty))
		schedule_timeout_interruptible(1);
}

/* Lets the hardware finish what it has, unless CTS stops that too. */
int rt_fifo_drain(struct rt_port *port)
{
	int err;

	rt_fifo_wait_xchar(port);
	err = rt_fifo_wait(port, rt_fifo_timeout(port));
	return err == -ETIMEDOUT ? 0 : err;
}
