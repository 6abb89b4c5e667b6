// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sending a break. A UART goes on shifting bytes out into a break, where they are
 * lost, so output is stopped from before it starts until after it ends.
 */
#include <linux/delay.h>

#include "break.h"
#include "compat.h"
#include "drain.h"
#include "errors.h"
#include "fifo.h"
#include "settings.h"
#include "tx.h"

#define RT_BREAK_RECOVERY_MAX_US	(250 * USEC_PER_MSEC)

static void rt_break_release_output(struct rt_port *port)
{
	rt_flow_stop_output(port, RETROTTY_HOLD_BREAK, false);
	rt_tx_wake_writers(port);
}

static int rt_break_end(struct rt_port *port)
{
	struct rt_break *brk = port->brk;
	int err = rt_tty_break(&port->tty, false);

	lockdep_assert_held(&brk->lock);
	brk->end = KTIME_MAX;
	if (!brk->on)
		return err;
	brk->on = false;

	/* The receiver must see the line idle before it can find a start bit. */
	fsleep(min_t(u64, div_u64(READ_ONCE(port->settings->char_ns), NSEC_PER_USEC) + 1,
		     RT_BREAK_RECOVERY_MAX_US));
	rt_break_release_output(port);
	return err;
}

static int rt_break_begin(struct rt_port *port)
{
	int err;

	rt_flow_stop_output(port, RETROTTY_HOLD_BREAK, true);
	/* A queue that cannot be stopped has to go first, now that no writer refills it. */
	err = port->tty.driver.can_stop ? rt_fifo_drain(port) : rt_drain_moving(port);
	if (!err)
		err = rt_tty_break(&port->tty, true);
	if (err) {
		rt_break_release_output(port);
		return err;
	}

	port->brk->on = true;
	mutex_lock(&port->lock);
	__rt_errors_latch(port, RETROTTY_ERR_BREAK_SENT);
	mutex_unlock(&port->lock);
	return 0;
}

int rt_break_start(struct rt_port *port, u32 mode, u32 duration_us)
{
	struct rt_break *brk = port->brk;
	int err = 0;

	if (!port->tty.driver.can_break)
		return -EOPNOTSUPP;
	if ((mode & ~RETROTTY_BREAK_LASTING) == RETROTTY_BREAK_QUEUED)
		err = rt_drain_moving(port);
	if (err)
		return err;

	mutex_lock(&brk->lock);
	if (!brk->on)
		err = rt_break_begin(port);
	brk->lasting = mode & RETROTTY_BREAK_LASTING;
	brk->end = KTIME_MAX;
	if (!err && duration_us) {
		brk->end = ktime_add_us(ktime_get(), duration_us);
		hrtimer_start(&brk->timer, brk->end, HRTIMER_MODE_ABS);
	}
	mutex_unlock(&brk->lock);
	return err;
}

/* Ends any break, also one that TIOCSBRK began. */
int rt_break_stop(struct rt_port *port)
{
	int err;

	if (!port->tty.driver.can_break)
		return -EOPNOTSUPP;
	mutex_lock(&port->brk->lock);
	err = rt_break_end(port);
	mutex_unlock(&port->brk->lock);
	return err;
}

/* Ends a break of ours, and says whether there was one. */
bool rt_break_cancel(struct rt_port *port)
{
	bool was_on;

	mutex_lock(&port->brk->lock);
	was_on = port->brk->on;
	if (was_on)
		rt_break_end(port);
	mutex_unlock(&port->brk->lock);
	return was_on;
}

/* Ends a break that its program has left behind. That of a TIOCSBRK is not even known. */
void rt_break_abandon(struct rt_port *port)
{
	struct rt_break *brk = port->brk;

	if (!port->tty.driver.can_break)
		return;
	mutex_lock(&brk->lock);
	if (!brk->on || (!brk->lasting && brk->end == KTIME_MAX))
		rt_break_end(port);
	mutex_unlock(&brk->lock);
}

static void rt_break_work(struct work_struct *work)
{
	struct rt_break *brk = container_of(work, struct rt_break, work);

	mutex_lock(&brk->lock);
	/* Another break may have begun since the timer fired. */
	if (!ktime_before(ktime_get(), brk->end))
		rt_break_end(brk->port);
	mutex_unlock(&brk->lock);
}

static enum hrtimer_restart rt_break_expired(struct hrtimer *timer)
{
	queue_work(rt_wq, &container_of(timer, struct rt_break, timer)->work);
	return HRTIMER_NORESTART;
}

void rt_break_init(struct rt_port *port)
{
	struct rt_break *brk = port->brk;

	brk->port = port;
	brk->end = KTIME_MAX;
	mutex_init(&brk->lock);
	INIT_WORK(&brk->work, rt_break_work);
	hrtimer_setup(&brk->timer, rt_break_expired, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}

void rt_break_detach(struct rt_port *port)
{
	hrtimer_cancel(&port->brk->timer);
	cancel_work_sync(&port->brk->work);
	rt_break_cancel(port);
}
