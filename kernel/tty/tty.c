// SPDX-License-Identifier: GPL-2.0-only
/* The lifetimes of a tty, its discipline and its driver. */
#include <linux/sched/signal.h>
#include <linux/serial.h>

#include "compat.h"
#include "tty.h"

struct workqueue_struct *rt_wq;

int __init rt_wq_init(void)
{
	/*
	 * Per CPU and urgent, since it stands between an interrupt and a callback.
	 * Freezable, so that no poll reaches a suspended device. A detach can come while
	 * it is frozen, so works on it are cancelled and never flushed.
	 */
	rt_wq = alloc_workqueue("retrotty", WQ_HIGHPRI | WQ_PERCPU | WQ_FREEZABLE, 0);
	return rt_wq ? 0 : -ENOMEM;
}

void rt_wq_exit(void)
{
	destroy_workqueue(rt_wq);
}

void rt_tty_init(struct rt_tty *tty, struct tty_struct *core)
{
	tty->tty = core;
	strscpy(tty->name, tty_name(core), sizeof(tty->name));
	tty->devnum = tty_devnum(core);
	tty->pts = core->driver->flags & TTY_DRIVER_DEVPTS_MEM ? core->index : -1;
	rt_driver_probe(core, &tty->driver);
}

void rt_tty_set_state(struct rt_tty *tty, enum rt_tty_state state)
{
	WRITE_ONCE(tty->state, state);
	WRITE_ONCE(tty->x_char, 0);
}

/* Whether an open() has begun since the last close. The core tells no discipline of one. */
bool rt_tty_reopened(const struct rt_tty *tty)
{
	struct tty_struct *user = tty_port_tty_get(tty->tty->port);

	tty_kref_put(user);
	return user == tty->tty && !rt_tty_closing(tty);
}

/* Whether the driver was shut down, and that open() has started it again. */
bool rt_tty_restarted(const struct rt_tty *tty)
{
	return rt_tty_shut_down(tty) && rt_tty_reopened(tty) &&
	       tty_port_initialized(tty->tty->port) && !tty_io_error(tty->tty);
}

void rt_tty_begin_detach(struct rt_tty *tty)
{
	tty->detaching = true;
	if (rt_tty_restarted(tty))
		rt_tty_set_state(tty, RT_TTY_RUNNING);
}

/* Keeps the tty_struct for rt_tty_ldisc_ref(). */
void rt_tty_get(struct rt_tty *tty)
{
	tty_kref_get(tty->tty);
}

/*
 * Follows rt_tty_get(), and waits for a reference to whichever discipline the tty has.
 * If there is none, the tty_struct is put.
 */
bool rt_tty_ldisc_ref(struct rt_tty *tty)
{
	if (tty_ldisc_ref_wait(tty->tty))
		return true;
	tty_kref_put(tty->tty);
	return false;
}

void rt_tty_ldisc_deref(struct rt_tty *tty)
{
	tty_ldisc_deref(tty->tty->ldisc);
	tty_kref_put(tty->tty);
}

/* Follows rt_tty_get(), and puts that. Unlike TIOCSETD it does not wait for the output. */
int rt_tty_evict(struct rt_tty *tty)
{
	int err = tty_set_ldisc(tty->tty, N_TTY);

	tty_kref_put(tty->tty);
	return err;
}

/* How many jiffies a last close waits for the output, as setserial has it */
long rt_tty_closing_wait(const struct rt_tty *tty)
{
	unsigned int wait = READ_ONCE(tty->tty->port->closing_wait);

	if (wait == ASYNC_CLOSING_WAIT_NONE)
		return 0;
	return wait == ASYNC_CLOSING_WAIT_INF ? MAX_JIFFY_OFFSET : wait;
}

/* Why a caller that holds a discipline reference may not wait any longer, or 0. */
int rt_tty_wait_error(const struct rt_tty *tty)
{
	const unsigned long gone = BIT(TTY_HUPPING) | BIT(TTY_HUPPED) | BIT(TTY_IO_ERROR) |
				   BIT(TTY_OTHER_CLOSED);
	unsigned long flags = READ_ONCE(tty->tty->flags);

	if (flags & gone)
		return -EIO;
	if ((flags & BIT(TTY_LDISC_CHANGING)) && !tty->detaching)
		return -EAGAIN;
	return signal_pending(current) ? -ERESTARTSYS : 0;
}

/*
 * Sleeps on the tty's queue that @wait, set up for woken_wake_function(), is on.
 * Returns what is left of @timeout, or rt_tty_wait_error().
 */
long rt_tty_sleep(const struct rt_tty *tty, struct wait_queue_entry *wait, long timeout)
{
	return rt_tty_wait_error(tty) ?: wait_woken(wait, TASK_INTERRUPTIBLE, timeout);
}
