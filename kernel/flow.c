// SPDX-License-Identifier: GPL-2.0-only
/* Flow control: holding the far end, and being held by it. */
#include <linux/sched.h>
#include <linux/serial.h>

#include "event.h"
#include "trace.h"

/* A hold is renewed after so many bytes have come in spite of it. */
#define RT_RENEW_BYTES		512
/* What a sender may have under way when it is told to stop */
#define RT_IN_FLIGHT_CHARS	32
#define RT_SILENCE_TRIES	16

static void __rt_flow_report(struct rt_port *port, u32 direction, u32 *known, u32 holds)
{
	if (*known == holds)
		return;
	WRITE_ONCE(*known, holds);
	trace_retrotty_flow(port);
	__rt_event(port, RETROTTY_EVENT_HOLD, direction, holds);
}

static void __rt_flow_report_input(struct rt_port *port)
{
	struct rt_flow *flow = &port->flow;

	__rt_flow_report(port, RETROTTY_RX, &flow->holds_in,
			 (flow->methods & RETROTTY_LINE_OUTPUTS) |
			 (flow->xoff_sent ? RETROTTY_FLOW_XONXOFF : 0) |
			 (flow->stopped_in ? RETROTTY_HOLD_STOP : 0));
}

static u32 rt_flow_tx_count(struct rt_port *port)
{
	struct serial_icounter_struct icount;

	return tty_get_icount(port->tty, &icount) ? 0 : icount.tx;
}

/* The serial core keeps one flow character, and sends it before any other byte. */
static bool rt_flow_char_waits(struct rt_port *port)
{
	return READ_ONCE(port->flow.handed) &&
	       rt_flow_tx_count(port) == READ_ONCE(port->flow.handed_at);
}

/* Sends the flow character that is due, ahead of the queue if the driver can. */
void __rt_flow_retry(struct rt_port *port)
{
	struct tty_struct *tty = port->tty;
	u8 byte = port->flow.unsent;
	/* A stopped pty takes nothing, and two held ends would wait for ever. */
	bool lift = port->driver.pty && tty->flow.stopped;
	bool done = true;

	/* The serial core would keep it through a shutdown, for the next opener. */
	if (!byte || !rt_port_running(port))
		return;
	/* A driver would send it even into our break. */
	if (port->flow.forced_out & RETROTTY_HOLD_BREAK)
		return;
	if (tty->ops->send_xchar) {
		WRITE_ONCE(port->flow.handed_at, rt_flow_tx_count(port));
		WRITE_ONCE(port->flow.handed, port->driver.uart ? byte : 0);
		tty->ops->send_xchar(tty, byte);
	} else {
		rt_tx_want_wakeups(port);
		if (lift)
			start_tty(tty);
		done = tty->ops->write(tty, &byte, 1);
		if (lift)
			stop_tty(tty);
	}
	if (done)
		WRITE_ONCE(port->flow.unsent, 0);
}

static void __rt_flow_send(struct rt_port *port, bool xoff)
{
	port->flow.xoff_sent = xoff;
	WRITE_ONCE(port->flow.unsent, xoff ? port->config.xoff : port->config.xon);
	__rt_flow_retry(port);
}

static void __rt_flow_use(struct rt_port *port, u32 methods)
{
	struct rt_flow *flow = &port->flow;
	u32 begin = methods & ~flow->methods, end = flow->methods & ~methods;
	u32 raise = end & flow->dropped, drop = begin & RETROTTY_LINE_OUTPUTS;

	flow->methods = methods;
	if (begin)
		flow->since_hold = 0;
	if (((begin | end) & RETROTTY_FLOW_XONXOFF) &&
	    flow->xoff_sent != !!(methods & RETROTTY_FLOW_XONXOFF))
		__rt_flow_send(port, !flow->xoff_sent);

	if (drop) {
		/* A line that is low already is not ours to raise afterwards. */
		__rt_modem_sample(port);
		drop &= port->modem.lines;
	}
	flow->dropped = (flow->dropped & ~raise) | drop;
	if (raise | drop)
		__rt_modem_drive(port, raise, drop);
	__rt_flow_report_input(port);
}

/* Holds or releases the far end, as the level and the settings now demand. */
void __rt_flow_input(struct rt_port *port)
{
	__rt_flow_use(port, port->flow.full || port->flow.stopped_in ? port->config.flow_in : 0);
}

/* Each open() raises DTR and RTS, and programs send XON. A sender that goes on shows it. */
static void __rt_flow_renew(struct rt_port *port)
{
	struct rt_flow *flow = &port->flow;

	flow->since_hold = 0;
	if (flow->dropped)
		__rt_modem_drive(port, 0, flow->dropped);
	if ((flow->methods & RETROTTY_FLOW_XONXOFF) && !flow->xoff_sent) {
		__rt_flow_send(port, true);
		__rt_flow_report_input(port);
	}
}

/* The receive buffer's level may have changed, with @arrived new bytes. */
void __rt_flow_level(struct rt_port *port, u32 arrived)
{
	struct rt_flow *flow = &port->flow;
	/* A slow hook keeps bytes out of the ring, but they have arrived. */
	u32 level = port->rx.ring.fill + (port->rx.hook ? port->rx.looked : 0);

	if (flow->full ? level <= port->config.rx_low : level >= port->config.rx_high) {
		flow->full = !flow->full;
		__rt_event(port, RETROTTY_EVENT_WATER, flow->full, level);
		__rt_flow_input(port);
	} else if (flow->methods) {
		flow->since_hold += arrived;
		if (flow->since_hold >= RT_RENEW_BYTES)
			__rt_flow_renew(port);
	}
}

/* Stops or starts our output, as the holds now demand. */
void __rt_flow_output(struct rt_port *port)
{
	struct tty_struct *tty = port->tty;
	struct rt_flow *flow = &port->flow;
	u32 holds = port->config.flow_out & ~port->modem.lines;

	if (!flow->xoff_received)
		holds &= ~RETROTTY_FLOW_XONXOFF;
	holds |= flow->forced_out;
	if (tty->flow.tco_stopped)
		holds |= RETROTTY_HOLD_STOP;

	if (holds & ~rt_driver_holds(port))
		stop_tty(tty);
	else if (tty->flow.stopped && rt_port_running(port))
		start_tty(tty);
	/* Stopping a UART's transmitter strands the flow character that waits in it. */
	if (holds && !flow->unsent && rt_flow_char_waits(port))
		WRITE_ONCE(flow->unsent, flow->handed);
	__rt_flow_retry(port);

	/* A hook that generates bytes is not asked while anything holds the output. */
	if (flow->holds_out && !holds && port->tx.hook && !port->detached)
		queue_work(rt_wq, &port->tx.work);
	__rt_flow_report(port, RETROTTY_TX, &flow->holds_out, holds & ~RT_HOLD_FLUSH);
}

void __rt_flow_received(struct rt_port *port, bool xoff)
{
	port->flow.xoff_received = xoff;
	port->flow.pretended = false;
	if (!xoff)
		port->flow.forced_out &= ~RETROTTY_HOLD_STOP;
	__rt_flow_output(port);
}

/* Acts as if XOFF or XON had arrived. */
void rt_flow_pretend(struct rt_port *port, bool xoff)
{
	mutex_lock(&port->lock);
	__rt_flow_received(port, xoff);
	port->flow.pretended = xoff;
	mutex_unlock(&port->lock);
}

/* Forgets an XOFF for which the port's next user would see no XON. */
void rt_flow_end_own_xoff(struct rt_port *port)
{
	mutex_lock(&port->lock);
	if (port->flow.pretended || port->config.xon != port->resting.xon)
		__rt_flow_received(port, false);
	mutex_unlock(&port->lock);
}

bool rt_flow_xoff_received(struct rt_port *port)
{
	return READ_ONCE(port->flow.xoff_received);
}

/* Sends XOFF or XON for a program: @always, or only if the other went last. */
void rt_flow_send(struct rt_port *port, bool xoff, bool always)
{
	unsigned long end = jiffies + rt_drain_time(port, port->driver.fifo + 1);
	bool send;

	mutex_lock(&port->lock);
	send = always || port->flow.xoff_sent != xoff;
	if (send) {
		__rt_flow_send(port, xoff);
		__rt_flow_report_input(port);
	}
	mutex_unlock(&port->lock);

	/* Or the next one would replace it. */
	while (send && rt_flow_char_waits(port) && time_before(jiffies, end) &&
	       !rt_port_must_leave(port))
		schedule_timeout_interruptible(1);
}

void rt_flow_hold_output(struct rt_port *port, u32 reason, bool hold)
{
	mutex_lock(&port->lock);
	port->flow.forced_out &= ~reason;
	if (hold)
		port->flow.forced_out |= reason;
	__rt_flow_output(port);
	mutex_unlock(&port->lock);
}

void rt_flow_hold_input(struct rt_port *port, bool hold)
{
	mutex_lock(&port->lock);
	port->flow.stopped_in = hold;
	__rt_flow_input(port);
	mutex_unlock(&port->lock);
}

static u64 rt_flow_arrived(struct rt_port *port)
{
	u64 arrived;

	mutex_lock(&port->lock);
	arrived = port->counters.received + port->rx.looked;
	mutex_unlock(&port->lock);
	return arrived;
}

/* Waits for the bytes that were under way. A sender that goes on is not waited out. */
int rt_flow_await_silence(struct rt_port *port)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	int tries = RT_SILENCE_TRIES;
	long timeout;
	u64 before;

	add_wait_queue(&port->tty->read_wait, &wait);
	do {
		before = rt_flow_arrived(port);
		timeout = rt_drain_time(port, RT_IN_FLIGHT_CHARS);
		while (timeout > 0)
			timeout = rt_port_sleep(port, &wait, timeout);
	} while (!timeout && --tries && rt_flow_arrived(port) != before);
	remove_wait_queue(&port->tty->read_wait, &wait);
	return rt_no_restart(timeout, 0);
}

/* tcflow() has stopped or started the output, without regard to our holds. */
void rt_flow_tcflow(struct rt_port *port)
{
	mutex_lock(&port->lock);
	/* As on any tty, TCOON after TCOOFF also gets over a lost XON. */
	if (!port->tty->flow.stopped)
		port->flow.xoff_received = false;
	__rt_flow_output(port);
	mutex_unlock(&port->lock);
}

/* The next discipline would not know to lift our holds. */
void rt_flow_detach(struct rt_port *port)
{
	struct tty_struct *tty = port->tty;

	mutex_lock(&port->lock);
	if (rt_port_running(port)) {
		__rt_flow_use(port, 0);
		if (port->flow.xoff_sent)
			__rt_flow_send(port, false);
		__rt_rx_restart(port);
		start_tty(tty);
	} else {
		/* The tty can be opened again, but its driver must not be started now. */
		spin_lock_irq(&tty->flow.lock);
		tty->flow.stopped = tty->flow.tco_stopped;
		spin_unlock_irq(&tty->flow.lock);
	}
	mutex_unlock(&port->lock);
}
