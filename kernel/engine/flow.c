// SPDX-License-Identifier: GPL-2.0-only
/*
 * Flow control: throttling the far end, and stopping our output for it. The ABI calls
 * either a hold.
 */
#include "event.h"
#include "fifo.h"
#include "flow.h"
#include "lines.h"
#include "ring.h"
#include "settings.h"
#include "trace.h"
#include "tty/io.h"
#include "tty/termios.h"

/* The far end is throttled again after so many bytes have come in spite of it. */
#define RT_RENEW_BYTES	512

static void __rt_flow_report(struct rt_port *port, u32 direction, u32 *known, u32 holds)
{
	if (*known == holds)
		return;
	WRITE_ONCE(*known, holds);
	trace_retrotty_flow(port->tty.name, port->flow->holds_in, port->flow->holds_out,
			    port->ring->fill);
	__rt_event(port, RETROTTY_EVENT_HOLD, direction, holds);
}

static void __rt_flow_report_input(struct rt_port *port)
{
	struct rt_flow *flow = port->flow;

	__rt_flow_report(port, RETROTTY_RX, &flow->holds_in,
			 (flow->methods & RETROTTY_LINE_OUTPUTS) |
			 (flow->xoff_sent ? RETROTTY_FLOW_XONXOFF : 0) |
			 (flow->throttle ? RETROTTY_HOLD_STOP : 0));
}

/* Sends the flow character that is due, if any; ahead of the queue if the driver can. */
void __rt_flow_send_xchar(struct rt_port *port)
{
	struct rt_flow *flow = port->flow;

	/* The serial core would keep it through a shutdown, for the next opener. */
	if (!flow->x_char || !rt_tty_can_send(&port->tty))
		return;
	/* A driver would send it even into our break. */
	if (flow->stop_reasons & RETROTTY_HOLD_BREAK)
		return;
	if (rt_tty_send_xchar(&port->tty, flow->x_char)) {
		WRITE_ONCE(flow->x_char, 0);
		__rt_fifo_queued(port, 1);
	}
}

static void __rt_flow_send(struct rt_port *port, bool xoff)
{
	const struct retrotty_config *config = &port->settings->config;

	port->flow->xoff_sent = xoff;
	WRITE_ONCE(port->flow->x_char, xoff ? config->xoff : config->xon);
	__rt_flow_send_xchar(port);
}

static void __rt_flow_use(struct rt_port *port, u32 methods)
{
	struct rt_flow *flow = port->flow;
	u32 changed = methods ^ flow->methods;

	flow->methods = methods;
	if (changed & methods)
		flow->since_throttle = 0;
	if ((changed & RETROTTY_FLOW_XONXOFF) &&
	    flow->xoff_sent != !!(methods & RETROTTY_FLOW_XONXOFF))
		__rt_flow_send(port, !flow->xoff_sent);
	__rt_lines_throttle(port, methods & RETROTTY_LINE_OUTPUTS);
	__rt_flow_report_input(port);
}

/* Throttles or releases the far end, as the level and the settings now demand. */
static void __rt_flow_input(struct rt_port *port)
{
	const struct rt_flow *flow = port->flow;

	__rt_flow_use(port, flow->full || flow->throttle ? port->settings->config.flow_in : 0);
}

/* Each open() raises DTR and RTS, and programs send XON. A sender that goes on shows it. */
static void __rt_flow_renew(struct rt_port *port)
{
	struct rt_flow *flow = port->flow;

	flow->since_throttle = 0;
	__rt_lines_renew(port);
	if ((flow->methods & RETROTTY_FLOW_XONXOFF) && !flow->xoff_sent) {
		__rt_flow_send(port, true);
		__rt_flow_report_input(port);
	}
}

/* @level bytes wait for a reader, of which @arrived are new. */
void __rt_flow_level(struct rt_port *port, u32 level, u32 arrived)
{
	const struct retrotty_config *config = &port->settings->config;
	struct rt_flow *flow = port->flow;

	if (flow->full ? level <= config->rx_low : level >= config->rx_high) {
		flow->full = !flow->full;
		__rt_event(port, RETROTTY_EVENT_WATER, flow->full, level);
		__rt_flow_input(port);
	} else if (flow->methods) {
		flow->since_throttle += arrived;
		if (flow->since_throttle >= RT_RENEW_BYTES)
			__rt_flow_renew(port);
	}
}

/* Whether any of @holds is ours to obey, and not the driver's */
static bool rt_flow_stops(const struct rt_port *port, u32 holds)
{
	return holds & ~rt_driver_flow_out(&port->tty.driver);
}

/* Stops or starts our output, as the lines, the settings and the programs now demand. */
void __rt_flow_output(struct rt_port *port)
{
	u32 holds = port->settings->config.flow_out & ~port->lines->levels;
	struct rt_flow *flow = port->flow;
	struct rt_tty *tty = &port->tty;
	bool was_held = flow->holds_out;

	if (!flow->xoff_received)
		holds &= ~RETROTTY_FLOW_XONXOFF;
	holds |= flow->stop_reasons;
	if (rt_tty_tco_stopped(tty))
		holds |= RETROTTY_HOLD_STOP;

	flow->overruled |= rt_flow_stops(port, holds & ~RETROTTY_FLOW_XONXOFF);
	if (rt_flow_stops(port, holds))
		rt_tty_stop(tty);
	else if (flow->lent)
		flow->overruled = true;
	else
		rt_tty_start(tty);
	/* Stopping a UART's transmitter strands the flow character that waits in it. */
	if (holds && !flow->x_char)
		WRITE_ONCE(flow->x_char, rt_tty_pending_xchar(tty));
	__rt_flow_send_xchar(port);

	__rt_flow_report(port, RETROTTY_TX, &flow->holds_out, holds & ~RT_HOLD_FLUSH);
	/* A hook that generates bytes waits for this, and the driver's wake-up was too early. */
	if (was_held && !holds)
		rt_tty_wakeup(tty);
}

/* The settings have changed. */
void __rt_flow_configure(struct rt_port *port, u32 old_flow_out)
{
	/* No XON would be heard any more. */
	if (old_flow_out & ~port->settings->config.flow_out & RETROTTY_FLOW_XONXOFF)
		port->flow->xoff_received = false;
	__rt_flow_input(port);
	__rt_flow_output(port);
}

void __rt_flow_received(struct rt_port *port, bool xoff)
{
	struct rt_flow *flow = port->flow;

	WRITE_ONCE(flow->xoff_received, xoff);
	flow->xoff_set = false;
	flow->xoff_left = false;
	if (!xoff)
		flow->stop_reasons &= ~RETROTTY_HOLD_STOP;
	__rt_flow_output(port);
}

/* Under the flip buffer's lock: N_TTY is about to be given bytes. */
void __rt_flow_lend(struct rt_port *port)
{
	struct rt_flow *flow = port->flow;

	flow->lent = true;
	flow->overruled = flow->stop_reasons || rt_tty_tco_stopped(&port->tty) ||
			  rt_flow_stops(port, flow->holds_out & ~RETROTTY_FLOW_XONXOFF);
	rt_tty_pin_stop(&port->tty, flow->overruled);
}

/*
 * Takes over what N_TTY has made of the flow characters, which only it knows in full: they
 * can be quoted, and a signal ends an XOFF. Fails if a stop of ours hides that.
 */
bool __rt_flow_accept(struct rt_port *port)
{
	bool xoff = rt_tty_stopped(&port->tty);

	if (port->flow->overruled || rt_tty_tco_stopped(&port->tty))
		return false;
	if (xoff != port->flow->xoff_received)
		__rt_flow_received(port, xoff);
	return true;
}

void __rt_flow_reclaim(struct rt_port *port)
{
	port->flow->lent = false;
	rt_tty_pin_stop(&port->tty, false);
	__rt_flow_output(port);
}

/* N_TTY has throttled the driver, or released it. The serial core then sends for us. */
void __rt_flow_throttled(struct rt_port *port, bool throttled)
{
	if (port->tty.driver.uart && (port->settings->iflag & IXOFF))
		port->flow->xoff_sent = throttled;
}

/* Acts as if XOFF or XON had arrived. */
void rt_flow_set_xoff(struct rt_port *port, bool xoff)
{
	mutex_lock(&port->lock);
	__rt_flow_received(port, xoff);
	port->flow->xoff_set = xoff;
	mutex_unlock(&port->lock);
}

/* Forgets an XOFF that the port's next user, who waits for @next_xon, would never see end. */
void rt_flow_clear_xoff(struct rt_port *port, u8 next_xon)
{
	mutex_lock(&port->lock);
	if (port->flow->xoff_set || port->settings->config.xon != next_xon)
		__rt_flow_received(port, false);
	mutex_unlock(&port->lock);
}

/* At a last close. Only an XOFF that is in force now can be ended by the next function. */
void rt_flow_leave_xoff(struct rt_port *port)
{
	mutex_lock(&port->lock);
	port->flow->xoff_left = true;
	mutex_unlock(&port->lock);
}

void rt_flow_end_left_xoff(struct rt_port *port)
{
	mutex_lock(&port->lock);
	if (port->flow->xoff_left && port->flow->xoff_received)
		__rt_flow_received(port, false);
	mutex_unlock(&port->lock);
}

bool rt_flow_xoff_received(struct rt_port *port)
{
	return READ_ONCE(port->flow->xoff_received);
}

/* Sends XOFF or XON for a program: @always, or only if the other went last. */
void rt_flow_send(struct rt_port *port, bool xoff, bool always)
{
	bool send;

	mutex_lock(&port->lock);
	send = always || port->flow->xoff_sent != xoff;
	if (send) {
		__rt_flow_send(port, xoff);
		__rt_flow_report_input(port);
	}
	mutex_unlock(&port->lock);

	/* Or the next one would replace it. */
	if (send)
		rt_fifo_wait_xchar(port);
}

void rt_flow_stop_output(struct rt_port *port, u32 reason, bool stop)
{
	mutex_lock(&port->lock);
	port->flow->stop_reasons &= ~reason;
	if (stop)
		port->flow->stop_reasons |= reason;
	__rt_flow_output(port);
	mutex_unlock(&port->lock);
}

/* For a program: whatever the level. */
void rt_flow_throttle(struct rt_port *port, bool throttle)
{
	mutex_lock(&port->lock);
	port->flow->throttle = throttle;
	__rt_flow_input(port);
	mutex_unlock(&port->lock);
	rt_lines_sync(port);
}

/* Ends the holds that programs have asked for, in both directions. */
void rt_flow_end_requests(struct rt_port *port)
{
	rt_flow_stop_output(port, RETROTTY_HOLD_STOP, false);
	rt_flow_throttle(port, false);
	if (!READ_ONCE(port->flow->full))
		rt_flow_send(port, false, false);
}

/* TCOOFF and TCOON. The core stops or starts the output without regard to our reasons. */
int rt_flow_tcflow(struct rt_port *port, unsigned long action)
{
	int err;

	/* Not while the output is lent to N_TTY */
	rt_tty_lock_input(&port->tty);
	err = rt_termios_ioctl(&port->tty, TCXONC, action);
	if (!err) {
		mutex_lock(&port->lock);
		/* As on any tty, TCOON after TCOOFF also gets over a lost XON. */
		if (!rt_tty_stopped(&port->tty))
			WRITE_ONCE(port->flow->xoff_received, false);
		__rt_flow_output(port);
		mutex_unlock(&port->lock);
	}
	rt_tty_unlock_input(&port->tty);
	return err;
}

/* The driver is shut down, and its next user starts with neither direction held. */
void __rt_flow_forget(struct rt_port *port)
{
	struct rt_flow *flow = port->flow;

	flow->throttle = false;
	flow->xoff_sent = false;
	flow->stop_reasons = 0;
	__rt_flow_input(port);
	WRITE_ONCE(flow->x_char, 0);
	__rt_flow_received(port, false);
}

/* The next discipline would not know to lift our holds. */
void rt_flow_detach(struct rt_port *port)
{
	mutex_lock(&port->lock);
	if (rt_tty_can_send(&port->tty)) {
		__rt_flow_use(port, 0);
		if (port->flow->xoff_sent)
			__rt_flow_send(port, false);
	}
	rt_tty_start(&port->tty);
	mutex_unlock(&port->lock);
}
