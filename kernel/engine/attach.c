// SPDX-License-Identifier: GPL-2.0-only
/* The life of a port: the attach, the driver's shutdowns and restarts, and the detach. */
#include <linux/slab.h>

#include "break.h"
#include "claim.h"
#include "config.h"
#include "cooked.h"
#include "drain.h"
#include "errors.h"
#include "event.h"
#include "fifo.h"
#include "filter.h"
#include "flow.h"
#include "idle.h"
#include "lines.h"
#include "modem.h"
#include "read.h"
#include "ring.h"
#include "rx.h"
#include "settings.h"
#include "tty/io.h"
#include "tty/termios.h"
#include "tx.h"

/* A port and its parts, in one allocation */
struct rt_attach {
	struct rt_port port;
	struct work_struct start_work;
	struct mutex restart_lock;	/* held across a restart */
	bool restart_due;		/* under port.lock: cleared when one has finished */
	struct rt_idle idle;
	struct rt_claims claims;
	struct rt_config config;
	struct rt_break brk;
	struct rt_modem modem;
	struct rt_cooked cooked;
	struct rt_reader reader;
	struct rt_rx rx;
	struct rt_tx tx;
	struct rt_filters filters;
	struct rt_flow flow;
	struct rt_fifo fifo;
	struct rt_lines lines;
	struct rt_settings settings;
	struct rt_errors errors;
	struct rt_events events;
	struct rt_ring ring;
	unsigned long priv[];
};

static_assert(offsetof(struct rt_attach, port) == 0);

static struct rt_attach *rt_attach_of(struct rt_port *port)
{
	return container_of(port, struct rt_attach, port);
}

/*
 * Undoes what the hardware or the far end would keep through the shutdown: a USB
 * adapter's break, a throttle, an XOFF, and without HUPCL a dropped handshake line.
 */
static void rt_port_quiesce(struct rt_port *port)
{
	bool xon_due = READ_ONCE(port->flow->holds_in) & RETROTTY_FLOW_XONXOFF;
	bool resumed = rt_break_cancel(port);

	rt_rx_flush_buffer(port);
	rt_flow_throttle(port, false);
	rt_flow_send(port, false, false);
	rt_tty_sync_throttle(&port->tty);
	if (xon_due || resumed)
		rt_drain_moving(port);
}

static void rt_port_shut_down(struct rt_port *port)
{
	/* This waits for a tiocmset in progress, which must not undo the shutdown's. */
	rt_lines_lock(port);
	rt_tty_set_state(&port->tty, RT_TTY_SHUT_DOWN);
	WRITE_ONCE(rt_attach_of(port)->restart_due, true);
	__rt_lines_forget(port);
	__rt_flow_forget(port);
	__rt_modem_shut_down(port);
	rt_lines_unlock(port);
	/* What waits for a hook goes the way of the driver's queue. */
	rt_tx_flush(port);
}

static void rt_port_restart(struct rt_port *port)
{
	bool restarted;

	mutex_lock(&port->lock);
	restarted = rt_tty_restarted(&port->tty);
	if (restarted)
		rt_tty_set_state(&port->tty, RT_TTY_RUNNING);
	mutex_unlock(&port->lock);
	if (!restarted)
		return;

	/* The driver was programmed from the visible termios. This also starts the output. */
	rt_config_resync(port);
	rt_modem_sample(port);
	rt_claim_restarted(port);

	mutex_lock(&port->lock);
	WRITE_ONCE(rt_attach_of(port)->restart_due, rt_tty_shut_down(&port->tty));
	mutex_unlock(&port->lock);
}

/* No discipline is told of an open(), so each call on the tty comes here first. */
void rt_port_check_restart(struct rt_port *port)
{
	struct rt_attach *attach = rt_attach_of(port);

	if (likely(!READ_ONCE(attach->restart_due)))
		return;
	mutex_lock(&attach->restart_lock);
	rt_port_restart(port);
	mutex_unlock(&attach->restart_lock);
}

/*
 * For what needs a discipline reference and no lock held. The detach could not wait for
 * that, so this work holds the port instead.
 */
static void rt_port_start_work(struct work_struct *work)
{
	struct rt_port *port = &container_of(work, struct rt_attach, start_work)->port;

	if (rt_port_enter(port)) {
		rt_port_check_restart(port);
		rt_modem_enable(port);
		rt_port_leave(port);
	}
	rt_port_put(port);
}

static void rt_port_queue_start(struct rt_port *port)
{
	rt_port_get(port);
	if (!queue_work(rt_wq, &rt_attach_of(port)->start_work))
		rt_port_put(port);
}

size_t rt_port_receive(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count)
{
	if (unlikely(rt_tty_shut_down(&port->tty))) {
		/* Nobody has the port open, and an XOFF would outlast its XON. */
		if (!rt_tty_reopened(&port->tty))
			return count;
		rt_port_queue_start(port);
	}
	if (unlikely(rt_cooked_engaged(port)))
		return rt_cooked_receive(port, bytes, flags, count);
	return rt_rx_receive(port, bytes, flags, count);
}

/* This is also a discipline's only notice of the last close while the driver still runs. */
void rt_port_flush_buffer(struct rt_port *port)
{
	rt_cooked_flush_buffer(port);
	if (rt_tty_closing(&port->tty)) {
		if (rt_tty_running(&port->tty))
			rt_port_quiesce(port);
		rt_port_shut_down(port);
	}
	rt_rx_flush_buffer(port);
}

void rt_port_hangup(struct rt_port *port)
{
	/* A lost carrier may be the cause, and its sample still be queued. */
	rt_lines_lock(port);
	__rt_modem_sample(port);
	__rt_event(port, RETROTTY_EVENT_HANGUP, 0, 0);
	rt_lines_unlock(port);
}

static struct rt_port *rt_port_alloc(size_t priv_size)
{
	struct rt_attach *attach = kzalloc(sizeof(*attach) + priv_size, GFP_KERNEL_ACCOUNT);

	if (!attach)
		return NULL;
	INIT_WORK(&attach->start_work, rt_port_start_work);
	mutex_init(&attach->restart_lock);
	attach->port = (struct rt_port){
		.priv = attach->priv,
		.idle = &attach->idle,
		.claims = &attach->claims,
		.config = &attach->config,
		.brk = &attach->brk,
		.modem = &attach->modem,
		.cooked = &attach->cooked,
		.reader = &attach->reader,
		.rx = &attach->rx,
		.tx = &attach->tx,
		.filters = &attach->filters,
		.flow = &attach->flow,
		.fifo = &attach->fifo,
		.lines = &attach->lines,
		.settings = &attach->settings,
		.errors = &attach->errors,
		.events = &attach->events,
		.ring = &attach->ring,
	};
	return &attach->port;
}

static int rt_port_init_parts(struct rt_port *port, u32 slack)
{
	rt_control_init(&port->tty);
	rt_settings_init(port, slack);
	rt_tx_init(port);
	rt_rx_init(port);
	rt_read_init(port);
	rt_cooked_init(port);
	rt_break_init(port);
	rt_config_init(port);
	rt_claim_init(port);
	return rt_event_init(port) ?:
	       rt_ring_alloc(port->ring, port->settings->config.rx_size + slack);
}

/* The port has @priv_size zeroed bytes at rt_port_priv(). Without a @memo it is made raw. */
struct rt_port *rt_port_attach(struct tty_struct *tty, const struct rt_memo *memo, u32 slack,
			       size_t priv_size, const struct rt_listener *listener)
{
	struct rt_port *port = rt_port_alloc(priv_size);
	u32 lines;

	if (!port)
		return ERR_PTR(-ENOMEM);
	if (rt_port_init(port, tty) || rt_port_init_parts(port, slack)) {
		rt_port_unregister(port);
		rt_port_put(port);
		return ERR_PTR(-ENOMEM);
	}

	rt_control_attach(&port->tty);
	lines = rt_modem_init(port) | rt_settings_assumed(&port->tty, &port->settings->config);
	rt_lines_init(port, lines);
	rt_event_attach(port, lines);
	rt_config_attach(port, memo);
	rt_modem_start(port);
	/* After the discipline's open, a UART's set_ldisc turns the modem interrupt off again. */
	rt_port_queue_start(port);

	/* A listener that hears of the attach must be able to find the port. */
	rt_port_register(port);
	rt_event_publish(port, listener);
	return port;
}

/* Detaches for a caller that has no file of the tty, and no discipline reference. */
int rt_port_evict(struct rt_port *port)
{
	if (!rt_port_enter(port))
		return -ENODEV;
	rt_tx_flush(port);
	rt_port_leave(port);
	return rt_port_get_tty(port) ? rt_tty_evict(&port->tty) : -ENODEV;
}

/* The tty core has seen to it that nobody holds a discipline reference. */
void rt_port_detach(struct rt_port *port)
{
	struct rt_tty *tty = &port->tty;

	rt_port_unregister(port);
	rt_cooked_detach(port);
	mutex_lock(&port->lock);
	WRITE_ONCE(port->detached, true);
	rt_tty_begin_detach(tty);
	__rt_filter_detach(port);
	mutex_unlock(&port->lock);

	rt_modem_detach(port);
	rt_break_detach(port);
	rt_flow_detach(port);
	rt_lines_detach(port);
	rt_tx_detach(port);
	/* The core has waited for the queue, but not for what we have just added to it. */
	if (rt_tty_can_send(tty))
		rt_drain_moving(port);
	rt_rx_detach(port);
	rt_tty_want_wakeups(tty, false);
	rt_termios_restore(tty);

	rt_event_detach(port);
	wake_up_interruptible_all(&port->wait);
	rt_port_put(port);
}
