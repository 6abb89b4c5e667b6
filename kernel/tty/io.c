// SPDX-License-Identifier: GPL-2.0-only
/* The flip buffer and the driver's transmit queue. No driver sleeps to queue a byte. */
#include <linux/sched/signal.h>
#include <linux/serial.h>
#include <linux/tty_flip.h>

#include "compat.h"
#include "io.h"

/*
 * Has the bytes that receive_buf2 left offered again.
 *
 * Private state: buf.work. This is N_TTY's tty_buffer_restart_work(), which is not
 * exported. tty_buffer_unlock_exclusive() needs the lock that our callers nest inside.
 */
void rt_tty_restart_input(const struct rt_tty *tty)
{
	struct tty_port *port = tty->tty->port;

	queue_work(tty_flip_wq(port), &port->buf.work);
}

/*
 * Waits until what the driver has pushed has been offered.
 *
 * Private state: buf.work. This is tty_buffer_flush_work(), which is not exported.
 */
void rt_tty_sync_input(const struct rt_tty *tty)
{
	flush_work(&tty->tty->port->buf.work);
}

/* Empties the flip buffer, and calls flush_buffer unless rt_tty_ldisc_changing(). */
void rt_tty_flush_input(const struct rt_tty *tty)
{
	tty_ldisc_flush(tty->tty);
}

/* The master of a pty may be waiting for room in the flip buffer. */
void rt_tty_wake_link(const struct rt_tty *tty)
{
	struct tty_struct *link = tty->tty->link;

	if (tty->driver.pty &&
	    (wq_has_sleeper(&link->write_wait) || test_bit(TTY_DO_WRITE_WAKEUP, &link->flags)))
		tty_wakeup(link);
}

void rt_tty_wake_readers(const struct rt_tty *tty)
{
	struct tty_struct *core = tty->tty;

	if (core->fasync)
		kill_fasync(&core->fasync, SIGIO, POLL_IN);
	if (wq_has_sleeper(&core->read_wait))
		wake_up_interruptible_poll(&core->read_wait, EPOLLIN | EPOLLRDNORM);
	rt_tty_wake_link(tty);
}

void rt_tty_sigint(const struct rt_tty *tty)
{
	struct pid *pgrp = tty_get_pgrp(tty->tty);

	if (pgrp)
		kill_pgrp(pgrp, SIGINT, 1);
	put_pid(pgrp);
}

/* What a driver does when it has room */
void rt_tty_wakeup(const struct rt_tty *tty)
{
	tty_wakeup(tty->tty);
}

void rt_tty_signal_writable(const struct rt_tty *tty)
{
	kill_fasync(&tty->tty->fasync, SIGIO, POLL_OUT);
}

void rt_tty_stop(const struct rt_tty *tty)
{
	if (!rt_tty_shut_down(tty))
		stop_tty(tty->tty);
}

void rt_tty_start(const struct rt_tty *tty)
{
	struct tty_struct *core = tty->tty;

	if (!core->flow.stopped)
		return;
	if (rt_tty_can_send(tty)) {
		start_tty(core);
	} else if (tty->detaching) {
		/*
		 * Private state: flow.stopped. It would stay set for whoever opens the tty
		 * next, and start_tty() would call a driver that is on its way down.
		 */
		spin_lock_irq(&core->flow.lock);
		core->flow.stopped = core->flow.tco_stopped;
		spin_unlock_irq(&core->flow.lock);
	}
}

/* Whether tcflow(TCOOFF) has stopped it */
bool rt_tty_tco_stopped(const struct rt_tty *tty)
{
	struct tty_struct *core = tty->tty;
	bool stopped;

	if (!READ_ONCE(core->flow.tco_stopped))
		return false;
	spin_lock_irq(&core->flow.lock);
	stopped = core->flow.tco_stopped && !tty->pinned;
	spin_unlock_irq(&core->flow.lock);
	return stopped;
}

/*
 * Keeps N_TTY from ending a stop of ours at an XON, while no tcflow() can run.
 *
 * Private state: flow.tco_stopped. Nothing else makes start_tty() do nothing.
 */
void rt_tty_pin_stop(struct rt_tty *tty, bool pin)
{
	struct tty_struct *core = tty->tty;

	if (pin == tty->pinned)
		return;
	spin_lock_irq(&core->flow.lock);
	if (!pin || (core->flow.stopped && !core->flow.tco_stopped)) {
		core->flow.tco_stopped = pin;
		tty->pinned = pin;
	}
	spin_unlock_irq(&core->flow.lock);
}

void rt_tty_flush_output(const struct rt_tty *tty)
{
	/* A pty has no queue: its flush would take bytes that count as sent. */
	if (!tty->driver.pty && !rt_tty_shut_down(tty))
		tty_driver_flush_buffer(tty->tty);
}

static u32 rt_tty_tx_count(const struct rt_tty *tty)
{
	struct serial_icounter_struct icount;

	return tty_get_icount(tty->tty, &icount) ? 0 : icount.tx;
}

/*
 * Like the core's tty_send_xchar(), which is not exported and waits for a blocked
 * writer. Returns false if the driver has no room; write_wakeup then follows.
 */
bool rt_tty_send_xchar(struct rt_tty *tty, u8 byte)
{
	struct tty_struct *core = tty->tty;
	/* A stopped pty takes nothing, and two stopped ends would wait for ever. */
	bool restart = tty->driver.pty && core->flow.stopped;
	bool sent;

	if (core->ops->send_xchar) {
		WRITE_ONCE(tty->x_char_tx, rt_tty_tx_count(tty));
		WRITE_ONCE(tty->x_char, tty->driver.uart ? byte : 0);
		core->ops->send_xchar(core, byte);
		return true;
	}

	rt_tty_want_wakeups(tty, true);
	if (restart)
		start_tty(core);
	sent = rt_tty_write(tty, &byte, 1);
	if (restart)
		stop_tty(core);
	return sent;
}

/* The serial core keeps one flow character, and sends it before any other byte. */
u8 rt_tty_pending_xchar(const struct rt_tty *tty)
{
	u8 byte = READ_ONCE(tty->x_char);

	return byte && rt_tty_tx_count(tty) == READ_ONCE(tty->x_char_tx) ? byte : 0;
}

/* For a driver with RT_DRV_TX_EMPTY. Returns whether the transmitter is empty. */
bool rt_tty_wait_until_sent(const struct rt_tty *tty, long timeout)
{
	unsigned long end = jiffies + timeout;

	/* The driver does not say, but it returns early only when it is. */
	if (tty->tty->ops->wait_until_sent)
		tty->tty->ops->wait_until_sent(tty->tty, timeout);
	return !time_after(jiffies, end) && !signal_pending(current);
}
