// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sending a break. A UART goes on shifting bytes out into a break, where they are
 * lost, so output is held from before it starts until after it ends.
 */
#include <linux/delay.h>

#include "compat.h"
#include "port.h"

#define RT_BREAK_RECOVERY_MAX_US	(250 * USEC_PER_MSEC)

static int rt_break_drive(struct rt_port *port, bool on)
{
	struct tty_struct *tty = port->tty;
	int err;

	mutex_lock(&port->lock);
	err = tty_io_error(tty) ? -EIO : tty->ops->break_ctl(tty, on ? -1 : 0);
	port->brk.on = on && !err;
	if (port->brk.on)
		port->latched |= RETROTTY_ERR_BREAK_SENT;
	mutex_unlock(&port->lock);
	/* usb-serial's answer for an adapter that has no break */
	return err == -ENOTTY ? -EOPNOTSUPP : err;
}

static int rt_break_end(struct rt_port *port)
{
	bool was_on = port->brk.on;
	int err;

	lockdep_assert_held(&port->setup_lock);
	port->brk.end = KTIME_MAX;
	err = rt_break_drive(port, false);
	if (!was_on)
		return err;

	/* The receiver must see the line idle before it can find a start bit. */
	fsleep(min_t(u64, div_u64(READ_ONCE(port->char_ns), NSEC_PER_USEC) + 1,
		     RT_BREAK_RECOVERY_MAX_US));
	rt_flow_hold_output(port, RETROTTY_HOLD_BREAK, false);
	rt_tx_wake_writers(port);
	return err;
}

static int rt_break_begin(struct rt_port *port)
{
	int err;

	rt_flow_hold_output(port, RETROTTY_HOLD_BREAK, true);
	/* A queue that cannot be stopped has to go first, now that no writer refills it. */
	err = port->tty->ops->stop ? rt_drain_fifo(port) : rt_drain_moving(port);
	if (!err)
		err = rt_break_drive(port, true);
	if (err) {
		rt_flow_hold_output(port, RETROTTY_HOLD_BREAK, false);
		rt_tx_wake_writers(port);
	}
	return err;
}

int rt_break_start(struct rt_port *port, enum retrotty_break_mode mode, u32 duration_us)
{
	struct rt_break *brk = &port->brk;
	int err = 0;

	if (!port->tty->ops->break_ctl)
		return -EOPNOTSUPP;
	if (mode == RETROTTY_BREAK_QUEUED)
		err = rt_drain_moving(port);
	if (err)
		return err;

	mutex_lock(&port->setup_lock);
	if (!brk->on)
		err = rt_break_begin(port);
	brk->end = KTIME_MAX;
	if (!err && duration_us) {
		brk->end = ktime_add_us(ktime_get(), duration_us);
		hrtimer_start(&brk->timer, brk->end, HRTIMER_MODE_ABS);
	}
	mutex_unlock(&port->setup_lock);
	return err;
}

int rt_break_stop(struct rt_port *port)
{
	int err;

	if (!port->tty->ops->break_ctl)
		return -EOPNOTSUPP;
	mutex_lock(&port->setup_lock);
	err = rt_break_end(port);
	mutex_unlock(&port->setup_lock);
	return err;
}

static void rt_break_work(struct work_struct *work)
{
	struct rt_port *port = container_of(work, struct rt_port, brk.work);

	mutex_lock(&port->setup_lock);
	/* Another break may have begun since the timer fired. */
	if (!ktime_before(ktime_get(), port->brk.end))
		rt_break_end(port);
	mutex_unlock(&port->setup_lock);
}

static enum hrtimer_restart rt_break_expired(struct hrtimer *timer)
{
	queue_work(rt_wq, &container_of(timer, struct rt_break, timer)->work);
	return HRTIMER_NORESTART;
}

void rt_break_init(struct rt_port *port)
{
	port->brk.end = KTIME_MAX;
	INIT_WORK(&port->brk.work, rt_break_work);
	hrtimer_setup(&port->brk.timer, rt_break_expired, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}

void rt_break_detach(struct rt_port *port)
{
	hrtimer_cancel(&port->brk.timer);
	cancel_work_sync(&port->brk.work);
	if (port->brk.on)
		rt_break_stop(port);
}
