// SPDX-License-Identifier: GPL-2.0-only
/*
 * The last close of a port that is kept open: what the tty core and the driver would do
 * if it were not, short of losing settings or received data. Every call is made under the
 * tty's lock, so no open() can come between a look and a deed.
 */
#include "break.h"
#include "config.h"
#include "cooked.h"
#include "drain.h"
#include "flow.h"
#include "idle.h"
#include "lines.h"
#include "modem.h"
#include "read.h"
#include "rx.h"
#include "settings.h"
#include "tty/access.h"
#include "tty/io.h"
#include "tx.h"

/* @kept is 0 for a port that is no longer kept. */
void rt_idle_set_users(struct rt_port *port, u32 kept, u32 users)
{
	mutex_lock(&port->lock);
	port->idle->kept = kept;
	mutex_unlock(&port->lock);
	rt_cooked_set_vacant(port, kept && !users);
}

static bool rt_idle_drops_dtr(struct rt_port *port)
{
	struct retrotty_config config;

	rt_settings_get(port, &config);
	return config.hang_up && config.drop_at_close;
}

static bool rt_idle_dtr_high(struct rt_port *port)
{
	/* An open() raises it unseen. */
	rt_modem_sample(port);
	return READ_ONCE(port->lines->levels) & RETROTTY_LINE_DTR;
}

static u64 rt_idle_sent(struct rt_port *port)
{
	u64 sent;

	mutex_lock(&port->lock);
	sent = port->tx->sent;
	mutex_unlock(&port->lock);
	return sent;
}

/* Fills in all of @memo. */
void rt_idle_note(struct rt_port *port, struct rt_memo *memo)
{
	rt_config_note(port, memo);
	mutex_lock(&port->lock);
	memo->parked = port->lines->parked && !(port->lines->levels & RETROTTY_LINE_DTR) &&
		       !port->idle->pausing;
	mutex_unlock(&port->lock);
}

/*
 * For a new port without users. After a hang-up our own open has undone the drop of DTR,
 * which a modem needs time to notice.
 */
void rt_idle_recall(struct rt_port *port, const struct rt_memo *memo, bool hung_up)
{
	bool pause = hung_up && (memo->termios.c_cflag & HUPCL);

	if ((!pause && !memo->parked) || rt_lines_set(port, RETROTTY_LINE_DTR, 0))
		return;
	port->idle->pausing = !memo->parked;
	port->idle->pause_end = jiffies + rt_tty_close_delay(&port->tty);
}

/* A DTR that was dropped on purpose goes back down, unless the port has been put to use. */
static void rt_idle_put_dtr_back(struct rt_port *port)
{
	u64 traffic;

	mutex_lock(&port->lock);
	traffic = port->tx->sent + port->reader->total + port->rx->passed;
	mutex_unlock(&port->lock);

	if (READ_ONCE(port->lines->parked) && rt_idle_dtr_high(port)) {
		if (traffic == port->idle->traffic)
			rt_lines_set(port, RETROTTY_LINE_DTR, 0);
		else
			rt_lines_unpark(port);
	}
	port->idle->traffic = traffic;
}

void rt_idle_last_close(struct rt_port *port)
{
	struct rt_idle *idle = port->idle;

	rt_tty_end_exclusive(&port->tty);
	/* As tty_port_close_start(): what a program has stopped for good is not sent. */
	if (rt_tty_tco_stopped(&port->tty)) {
		rt_tx_flush(port);
		rt_flow_tcflow(port, TCOON);
	}
	rt_break_abandon(port);
	rt_flow_end_requests(port);
	rt_flow_leave_xoff(port);
	rt_idle_put_dtr_back(port);

	if (!idle->draining) {
		idle->draining = true;
		idle->unsent = U32_MAX;
		idle->sent = rt_idle_sent(port);
	}
}

/* The output has not moved for as long as a close() would wait. Returns whether to go on. */
static bool rt_idle_stuck(struct rt_port *port, bool vacant)
{
	if (vacant && rt_idle_drops_dtr(port)) {
		rt_tx_flush(port);
		rt_tx_failed(port, -ETIMEDOUT);
		return false;
	}
	/* It can wait for the far end for ever, unless it is in the way of somebody else's. */
	return rt_idle_sent(port) == port->idle->sent;
}

/* An XOFF stays in force while the output of its own time is leaving. */
static unsigned long rt_idle_drain(struct rt_port *port, bool vacant)
{
	long patience = rt_tty_closing_wait(&port->tty);
	struct rt_idle *idle = port->idle;
	u32 unsent;

	if (!vacant && !rt_flow_xoff_received(port))
		idle->draining = false;
	if (!idle->draining)
		return 0;

	unsent = rt_drain_unsent(port);
	/* It cannot hold what is in the transmitter already. */
	if (!rt_tx_count(port))
		rt_flow_end_left_xoff(port);
	if (unsent < idle->unsent)
		idle->deadline = jiffies + patience;
	idle->unsent = unsent;
	if (unsent && (time_before(jiffies, idle->deadline) || rt_idle_stuck(port, vacant)))
		return READ_ONCE(port->flow->holds_out) ? HZ / 4 :
		       clamp(rt_settings_timeout(port, unsent) / 2, 1UL, HZ / 4UL);

	idle->draining = false;
	if (rt_flow_xoff_received(port) && (vacant || unsent))
		rt_flow_set_xoff(port, false);
	return 0;
}

static unsigned long rt_idle_pause(struct rt_port *port, bool vacant)
{
	struct rt_idle *idle = port->idle;
	long left = idle->pause_end - jiffies;

	if (!idle->pausing)
		return 0;
	if (vacant && left > 0)
		return left;
	idle->pausing = false;
	if (!vacant)
		rt_lines_unpark(port);
	else if (!rt_idle_drops_dtr(port))
		rt_lines_set(port, RETROTTY_LINE_DTR, RETROTTY_LINE_DTR);
	return 0;
}

/* Does what is due. Returns the jiffies until more may be, or 0. */
unsigned long rt_idle_step(struct rt_port *port)
{
	bool vacant = rt_cooked_vacant(port);
	unsigned long pause = rt_idle_pause(port, vacant);
	unsigned long again = rt_idle_drain(port, vacant) ?: pause;

	if (port->idle->draining || !rt_idle_drops_dtr(port))
		return again;
	if (vacant && rt_idle_dtr_high(port))
		rt_lines_set(port, RETROTTY_LINE_DTR, 0);
	/* Nothing tells of an open() that waits for a carrier, or is given up. */
	return again ?: round_jiffies_relative(HZ);
}

/* Whether DTR has yet to drop for a last close */
bool rt_idle_hanging_up(struct rt_port *port)
{
	return port->idle->draining && rt_cooked_vacant(port) && rt_idle_drops_dtr(port);
}
