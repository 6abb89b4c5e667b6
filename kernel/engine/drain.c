// SPDX-License-Identifier: GPL-2.0-only
/* Waiting for the transmit queue and then the hardware. This part has no state. */
#include "drain.h"
#include "fifo.h"
#include "flow.h"
#include "settings.h"

/* Jiffies that are enough for what has been written so far. */
unsigned long rt_drain_time(struct rt_port *port)
{
	return rt_settings_timeout(port, rt_tx_count(port) + port->tty.driver.fifo);
}

/* Returns what is left of @timeout. */
static long rt_drain_queue(struct rt_port *port, long timeout)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);

	add_wait_queue(rt_tty_write_wait(&port->tty), &wait);
	while (timeout >= 0 && rt_tx_count(port))
		timeout = timeout ? rt_tty_sleep(&port->tty, &wait, timeout) : -ETIMEDOUT;
	remove_wait_queue(rt_tty_write_wait(&port->tty), &wait);
	return timeout;
}

/* Waits for the last stop bit. */
int rt_drain(struct rt_port *port, long timeout)
{
	long ret = rt_drain_queue(port, timeout);

	/* A hang-up empties the queue too, but not onto the line. */
	if (ret >= 0 && rt_tty_hanging_up(&port->tty))
		return -EIO;
	if (ret >= 0)
		ret = rt_fifo_wait(port, ret);
	return rt_no_restart(ret, timeout);
}

/* Lets the queued bytes leave for as long as they do. */
int rt_drain_moving(struct rt_port *port)
{
	const struct rt_driver *driver = &port->tty.driver;
	u32 step = driver->traits & RT_DRV_COUNTS_URBS ? driver->tx_max : driver->fifo;
	unsigned long period = rt_settings_timeout(port, 2 * step + 1);
	u32 before = U32_MAX, count;

	while ((count = rt_tx_count(port)) && count < before) {
		long ret = rt_drain_queue(port, period);

		if (ret < 0 && ret != -ETIMEDOUT)
			return ret;
		before = count;
	}
	return rt_fifo_drain(port);
}

/* The queue and the FIFO together; 0 only when the transmitter is empty. */
u32 rt_drain_unsent(struct rt_port *port)
{
	u32 queued = rt_tx_count(port);
	u64 by_time;

	if (!queued && rt_fifo_empty_now(port))
		return 0;

	mutex_lock(&port->lock);
	/* While output is stopped, the FIFO runs empty and the queue stands still. */
	by_time = queued && port->flow->holds_out ? 0 : __rt_fifo_estimate(port);
	mutex_unlock(&port->lock);
	return clamp_t(u64, by_time, queued ?: 1, queued + port->tty.driver.fifo + 1);
}
