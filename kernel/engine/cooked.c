// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cooked mode: while termios asks for processing, the data goes through N_TTY.
 *
 * Unread input moves with each switch, unchanged. What N_TTY has is older than what the
 * ring has, which is a backlog: what did not fit, or came while the port was vacant.
 * Errors, flow control and events stay ours.
 */
#include <linux/slab.h>

#include "cooked.h"
#include "event.h"
#include "filter.h"
#include "flow.h"
#include "read.h"
#include "ring.h"
#include "rx.h"
#include "settings.h"
#include "tty/control.h"
#include "tty/io.h"
#include "tty/ntty.h"
#include "tty/termios.h"
#include "tx.h"

#define RT_FEED_CHUNK	256

/* N_TTY knows nothing of these, so they keep the port raw. */
bool rt_cooked_allowed(struct rt_port *port)
{
	const struct retrotty_config *config = &port->settings->config;
	bool raw;

	mutex_lock(&port->lock);
	raw = port->settings->claimed || __rt_filter_hooks(port) || config->replace ||
	      config->break_flush || config->rx_strip || config->tx_fill;
	mutex_unlock(&port->lock);
	return !raw;
}

bool rt_cooked_on(struct rt_port *port)
{
	return rt_cooked_engaged(port) || READ_ONCE(port->tx->cooked);
}

/* N_TTY obeys flow characters and throttles the sender by itself. These two frame that. */
static void rt_cooked_begin(struct rt_port *port)
{
	mutex_lock(&port->lock);
	__rt_flow_lend(port);
	mutex_unlock(&port->lock);
}

static void __rt_cooked_end(struct rt_port *port, size_t taken)
{
	__rt_flow_reclaim(port);
	__rt_rx_set_choked(port, rt_ntty_throttled(&port->tty));
	if (!taken)
		return;
	if (!port->cooked->unread && __rt_event_wanted(port, RETROTTY_EVENT_DATA))
		__rt_event(port, RETROTTY_EVENT_DATA, 0, taken);
	port->cooked->unread = true;
	rt_read_stir(port);
}

/* Under the flip buffer's lock: gives N_TTY the backlog. Returns whether it took all. */
static bool rt_cooked_feed(struct rt_port *port)
{
	size_t count, taken;
	u8 buf[RT_FEED_CHUNK];

	while (READ_ONCE(port->ring->fill)) {
		mutex_lock(&port->lock);
		count = rt_ring_peek(port->ring, buf, sizeof(buf));
		/* The ring has had its event. */
		port->cooked->unread = true;
		__rt_flow_lend(port);
		mutex_unlock(&port->lock);

		/* During a switch it changes nothing, and so would not make the escapes again. */
		taken = port->cooked->input ? rt_ntty_receive_escaped(&port->tty, buf, count) :
					      rt_ntty_receive(&port->tty, buf, NULL, count);

		mutex_lock(&port->lock);
		__rt_flow_accept(port);
		__rt_cooked_end(port, taken);
		__rt_rx_fed(port, taken);
		mutex_unlock(&port->lock);
		if (count && !taken)
			return false;
	}
	return true;
}

/* Under the flip buffer's lock, or else a hint */
static bool rt_cooked_ready(const struct rt_cooked *cooked)
{
	/* Pairs with the end of rt_cooked_work(). */
	return !smp_load_acquire(&cooked->due) && READ_ONCE(cooked->input);
}

/* For a program that asks about input */
static void rt_cooked_catch_up(struct rt_port *port)
{
	if (!READ_ONCE(port->ring->fill))
		return;
	rt_tty_lock_input(&port->tty);
	if (rt_cooked_ready(port->cooked))
		rt_cooked_feed(port);
	rt_tty_unlock_input(&port->tty);
}

/* For when rt_cooked_engaged() */
size_t rt_cooked_receive(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count)
{
	size_t taken;
	bool obeyed;

	if (!rt_cooked_ready(port->cooked))
		return 0;
	/* A closed port would echo nothing, and a modem would echo our echo. */
	if (READ_ONCE(port->cooked->vacant))
		return rt_rx_receive(port, bytes, flags, count);
	if (!rt_cooked_feed(port))
		return 0;

	rt_cooked_begin(port);
	taken = rt_ntty_receive(&port->tty, bytes, flags, count);
	mutex_lock(&port->lock);
	/* It may have missed the lookahead, and so have obeyed a character that is past. */
	obeyed = !rt_tty_lookahead(&port->tty) && __rt_flow_accept(port);
	__rt_rx_passed(port, bytes, flags, taken, obeyed);
	__rt_cooked_end(port, taken);
	mutex_unlock(&port->lock);
	return taken;
}

void rt_cooked_lookahead(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count)
{
	rt_rx_lookahead(port, bytes, flags, count);
	if (!rt_cooked_ready(port->cooked) || READ_ONCE(port->cooked->vacant))
		return;

	/* So that it does not obey the same characters later. */
	rt_cooked_begin(port);
	rt_ntty_lookahead(&port->tty, bytes, flags, count);
	mutex_lock(&port->lock);
	__rt_cooked_end(port, 0);
	mutex_unlock(&port->lock);
}

/* TIOCSTI, under the flip buffer's lock */
void rt_cooked_inject(struct rt_port *port, u8 byte)
{
	rt_rx_inject(port, byte);
	if (rt_cooked_ready(port->cooked))
		rt_cooked_feed(port);
}

/* Bytes have left N_TTY's buffer. */
static void rt_cooked_freed(struct rt_port *port)
{
	mutex_lock(&port->lock);
	port->cooked->unread = false;
	if (port->rx->choked)
		__rt_rx_set_choked(port, rt_ntty_throttled(&port->tty));
	mutex_unlock(&port->lock);
}

void rt_cooked_flush_buffer(struct rt_port *port)
{
	if (!rt_ntty_is_open(&port->tty))
		return;
	rt_ntty_flush(&port->tty);
	if (READ_ONCE(port->rx->choked))
		rt_ntty_unthrottle(&port->tty);
	rt_cooked_freed(port);
}

/* Waits for a switch that is due, and says whether input goes to N_TTY. */
bool rt_cooked_sync(struct rt_port *port)
{
	if (likely(!rt_cooked_engaged(port)))
		return false;
	/* Pairs with the end of rt_cooked_work(). */
	while (smp_load_acquire(&port->cooked->due)) {
		flush_work(&port->cooked->work);
		cond_resched();
	}
	return READ_ONCE(port->cooked->input);
}

/* The same without the wait. The answer lasts while rt_read_lock() is held. */
bool rt_cooked_input(struct rt_port *port)
{
	return READ_ONCE(port->cooked->input);
}

/*
 * Under rt_read_lock(): one piece of a read, or -EAGAIN. If this sets *@more, the caller
 * has to keep the lock and call again.
 */
ssize_t rt_cooked_read(struct rt_port *port, u8 *buf, size_t size, bool *more)
{
	struct rt_cooked *cooked = port->cooked;
	bool first = !cooked->cookie;
	ssize_t ret;

	lockdep_assert_held(&port->reader->lock);
	if (first)
		rt_cooked_catch_up(port);
	ret = rt_ntty_read(&port->tty, buf, size, &cooked->cookie);
	*more = cooked->cookie;
	/* Only a line can be empty. Otherwise this is VMIN and VTIME, which are the caller's. */
	if (!ret && first && !*more && !rt_termios_canonical(&port->tty))
		return -EAGAIN;
	if (!*more && ret >= 0)
		rt_cooked_freed(port);
	return ret;
}

/* These two follow an rt_cooked_sync() that said yes. */
bool rt_cooked_readable(struct rt_port *port)
{
	rt_cooked_catch_up(port);
	return rt_ntty_readable(&port->tty);
}

int rt_cooked_put_count(struct rt_port *port, int __user *count)
{
	rt_cooked_catch_up(port);
	return rt_ntty_put_count(&port->tty, count);
}

/* Not on rt_wq: a work there may wait for this one, which must not be frozen first. */
static void rt_cooked_queue(struct rt_cooked *cooked)
{
	WRITE_ONCE(cooked->due, true);
	queue_work(system_highpri_wq, &cooked->work);
}

/* For a raw read in the background. The core lends that check to N_TTY alone. */
int rt_cooked_job_control(struct rt_port *port)
{
	void *cookie = NULL;
	ssize_t ret;
	u8 none;

	if (!rt_ntty_is_open(&port->tty)) {
		rt_termios_lock(&port->tty);
		rt_cooked_queue(port->cooked);
		rt_termios_unlock(&port->tty);
		rt_cooked_sync(port);
	}
	if (!rt_ntty_is_open(&port->tty))
		return -ENOMEM;
	/* Without the lock we could be in the way of a switch. */
	if (!rt_read_lock(port))
		return -ERESTARTSYS;
	ret = rt_ntty_read(&port->tty, &none, 0, &cookie);
	rt_read_unlock(port);
	return ret;
}

/* Under termios_rwsem. Returns whether the rest is beyond what can be done there. */
static bool rt_cooked_follow(struct rt_port *port)
{
	const struct ktermios *termios = rt_termios_locked(&port->tty);
	bool input = rt_termios_cooks_input(termios);
	/* N_TTY's write also sends the echo that had to wait. */
	bool output = input || (termios->c_oflag & OPOST);

	if (!rt_ntty_is_open(&port->tty))
		return output;
	rt_tx_set_cooked(port, output);
	if (port->cooked->input)
		rt_ntty_follow_termios(&port->tty);
	return input != port->cooked->input;
}

/* Under termios_rwsem */
void rt_cooked_termios_changed(struct rt_port *port)
{
	if (rt_cooked_follow(port))
		rt_cooked_queue(port->cooked);
	/* A partial line may have become readable. */
	rt_read_stir(port);
}

static void rt_cooked_take_back(struct rt_port *port)
{
	u8 *buf = kmalloc(RT_NTTY_SIZE, GFP_KERNEL | __GFP_NOFAIL);

	rt_rx_take_back(port, buf, rt_ntty_read_all(&port->tty, buf));
	kfree(buf);
	rt_cooked_flush_buffer(port);
}

static void rt_cooked_switch(struct rt_port *port)
{
	struct rt_cooked *cooked = port->cooked;
	struct rt_tty *tty = &port->tty;
	bool was = cooked->input, input;

	/* Whoever takes this lock after us sees that we are due. */
	rt_tty_lock_input(tty);
	rt_termios_lock(tty);
	input = rt_termios_cooks_input(rt_termios_locked(tty));
	if (input != was)
		rt_ntty_ignore_termios(tty);
	WRITE_ONCE(cooked->input, was && input);
	rt_termios_unlock(tty);
	if (input && !was)
		rt_cooked_feed(port);
	rt_tty_unlock_input(tty);

	if (was && !input)
		rt_cooked_take_back(port);
	rt_termios_lock(tty);
	WRITE_ONCE(cooked->input, input);
	rt_termios_unlock(tty);
}

/* A work, because the caller of tcsetattr() holds termios_rwsem, and job control applies to it. */
static void rt_cooked_work(struct work_struct *work)
{
	struct rt_cooked *cooked = container_of(work, struct rt_cooked, work);
	struct rt_port *port = cooked->port;
	struct rt_tty *tty = &port->tty;
	int err = 0;

	mutex_lock(&port->reader->lock);
	if (!rt_ntty_is_open(tty)) {
		err = rt_ntty_open(tty);
		rt_tty_sync_throttle(tty);
	}
	if (!err)
		rt_cooked_switch(port);

	rt_termios_lock(tty);
	/* As a driver refuses a setting */
	if (err)
		rt_termios_refuse_cooking(tty);
	/* Whoever sees this cleared sees the switch. */
	smp_store_release(&cooked->due, rt_cooked_follow(port));
	if (cooked->due)
		rt_cooked_queue(cooked);
	rt_termios_unlock(tty);
	mutex_unlock(&port->reader->lock);

	rt_read_stir(port);
	rt_tty_restart_input(tty);
}

void rt_cooked_set_vacant(struct rt_port *port, bool vacant)
{
	WRITE_ONCE(port->cooked->vacant, vacant);
}

bool rt_cooked_vacant(struct rt_port *port)
{
	return READ_ONCE(port->cooked->vacant);
}

void rt_cooked_init(struct rt_port *port)
{
	port->cooked->port = port;
	INIT_WORK(&port->cooked->work, rt_cooked_work);
}

void rt_cooked_detach(struct rt_port *port)
{
	cancel_work_sync(&port->cooked->work);
	rt_ntty_close(&port->tty);
}
