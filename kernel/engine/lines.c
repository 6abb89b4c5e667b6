// SPDX-License-Identifier: GPL-2.0-only
/*
 * The levels of the modem lines, and driving DTR and RTS.
 *
 * A UART's tiocmget and tiocmset only touch registers, and are called at once, under
 * port->lock. Any other driver's may be a transfer on a bus. Those are called without
 * that lock, and from a work if it is the receive path that wants them.
 */
#include <linux/ktime.h>

#include "event.h"
#include "lines.h"
#include "settings.h"

#define RT_RETRY_MS	100

/* Takes port->lock for a caller that will reach the driver. On a UART that is all it does. */
void rt_lines_lock(struct rt_port *port)
{
	if (!port->tty.driver.uart)
		mutex_lock(&port->lines->bus_lock);
	mutex_lock(&port->lock);
}

void rt_lines_unlock(struct rt_port *port)
{
	mutex_unlock(&port->lock);
	if (!port->tty.driver.uart)
		mutex_unlock(&port->lines->bus_lock);
}

static void __rt_lines_call_begin(struct rt_port *port)
{
	if (port->tty.driver.uart)
		return;
	lockdep_assert_held(&port->lines->bus_lock);
	mutex_unlock(&port->lock);
}

static void __rt_lines_call_end(struct rt_port *port)
{
	if (!port->tty.driver.uart)
		mutex_lock(&port->lock);
}

void __rt_lines_edge(struct rt_port *port, u32 line, u64 time)
{
	port->lines->levels ^= line;
	__rt_event_at(port, time, RETROTTY_EVENT_LINE, line, !!(port->lines->levels & line));
}

/* An input that is no longer assumed falls now if the port lacks it, or else at a sample. */
void __rt_lines_assume(struct rt_port *port, u32 inputs)
{
	struct rt_lines *lines = port->lines;
	u32 gone = lines->assumed & ~inputs & ~port->tty.driver.lines;
	u32 changed = (inputs & ~lines->levels) | gone;
	int i;

	lines->assumed = inputs;
	for (i = 0; i < RT_NR_INPUTS; i++)
		if (changed & RT_INPUT(i))
			__rt_lines_edge(port, RT_INPUT(i), ktime_get_ns());
}

static void __rt_lines_report_outputs(struct rt_port *port, u32 levels)
{
	u32 changed = port->lines->levels ^ levels;

	if (changed & RETROTTY_LINE_DTR)
		__rt_lines_edge(port, RETROTTY_LINE_DTR, ktime_get_ns());
	if (changed & RETROTTY_LINE_RTS)
		__rt_lines_edge(port, RETROTTY_LINE_RTS, ktime_get_ns());
}

/* TIOCMSET and open() move the outputs without telling a discipline. */
static void __rt_lines_found(struct rt_port *port, u32 levels)
{
	port->lines->lowered &= ~levels;
	__rt_lines_report_outputs(port, levels);
}

/* Under rt_lines_lock(). The edges of the inputs are the caller's to report. */
bool __rt_lines_sample(struct rt_port *port, struct rt_sample *sample)
{
	bool valid;

	__rt_lines_call_begin(port);
	valid = rt_tty_sample(&port->tty, sample);
	__rt_lines_call_end(port);
	if (valid)
		__rt_lines_found(port, sample->lines);
	return valid;
}

static int __rt_lines_drive(struct rt_port *port, u32 raise, u32 drop)
{
	int err;

	if (!(raise | drop))
		return 0;
	__rt_lines_call_begin(port);
	err = rt_tty_set_lines(&port->tty, raise, drop);
	__rt_lines_call_end(port);
	if (!err)
		__rt_lines_report_outputs(port, (port->lines->levels | raise) & ~drop);
	return err;
}

static void __rt_lines_update(struct rt_port *port)
{
	struct rt_lines *lines = port->lines;
	u32 begin = lines->throttle & ~lines->throttled, raise, drop;
	int levels;

	/* A line that is low already is not ours to raise afterwards. */
	if (begin) {
		__rt_lines_call_begin(port);
		levels = rt_tty_get_lines(&port->tty);
		__rt_lines_call_end(port);
		if (levels >= 0)
			__rt_lines_found(port, levels);
	}

	raise = lines->dropped & ~lines->throttle;
	drop = ((begin & lines->levels) | (lines->renew ? lines->dropped : 0)) & lines->throttle;
	lines->throttled = (lines->throttled | begin) & lines->throttle;
	lines->dropped = (lines->dropped & ~raise) | drop;
	lines->renew = false;
	if (!__rt_lines_drive(port, raise, drop))
		return;

	/* A failed drop is renewed if the sender goes on, but nothing would show this. */
	lines->dropped |= raise;
	if (raise && !port->detached && rt_tty_running(&port->tty))
		queue_delayed_work(rt_wq, &lines->work, msecs_to_jiffies(RT_RETRY_MS));
}

/* Returns once the outputs are as flow control wants them. */
void rt_lines_sync(struct rt_port *port)
{
	rt_lines_lock(port);
	__rt_lines_update(port);
	rt_lines_unlock(port);
}

static void rt_lines_work(struct work_struct *work)
{
	rt_lines_sync(container_of(to_delayed_work(work), struct rt_lines, work)->port);
}

static void __rt_lines_request_update(struct rt_port *port)
{
	if (port->tty.driver.uart)
		__rt_lines_update(port);
	else if (!port->detached)
		mod_delayed_work(rt_wq, &port->lines->work, 0);
}

/* Keeps @outputs low for flow control, and releases the others. */
void __rt_lines_throttle(struct rt_port *port, u32 outputs)
{
	outputs &= port->tty.driver.lines;
	if (port->lines->throttle == outputs)
		return;
	port->lines->throttle = outputs;
	__rt_lines_request_update(port);
}

void __rt_lines_renew(struct rt_port *port)
{
	if (!port->lines->dropped)
		return;
	port->lines->renew = true;
	__rt_lines_request_update(port);
}

/* The driver is shut down, and its next open decides the outputs. */
void __rt_lines_forget(struct rt_port *port)
{
	port->lines->lowered = 0;
	port->lines->throttled = 0;
	port->lines->dropped = 0;
}

u32 rt_lines_present(struct rt_port *port)
{
	return rt_tty_lines(&port->tty);
}

/* Sets outputs for a program. What it drops stays low when flow control releases it. */
int rt_lines_set(struct rt_port *port, u32 mask, u32 values)
{
	struct rt_lines *lines = port->lines;
	u32 raise = mask & values, drop = mask & ~values;
	int err;

	if (mask & ~rt_lines_present(port))
		return -EOPNOTSUPP;

	rt_lines_lock(port);
	err = __rt_lines_drive(port, raise, drop);
	if (!err) {
		lines->lowered = (lines->lowered & ~mask) | drop;
		if (mask & RETROTTY_LINE_DTR)
			WRITE_ONCE(lines->parked, drop & RETROTTY_LINE_DTR);
		/* A line raised while throttled is dropped again if the sender goes on. */
		lines->dropped = (lines->dropped & ~mask) | (lines->throttled & raise);
	}
	rt_lines_unlock(port);
	return err;
}

void rt_lines_unpark(struct rt_port *port)
{
	mutex_lock(&port->lock);
	WRITE_ONCE(port->lines->parked, false);
	mutex_unlock(&port->lock);
}

/* Somebody's open() has raised DTR and RTS under the port's present users. */
void rt_lines_reopened(struct rt_port *port)
{
	const struct rt_lines *lines = port->lines;

	rt_lines_lock(port);
	__rt_lines_drive(port, 0, lines->dropped | (port->settings->claimed ? lines->lowered : 0));
	rt_lines_unlock(port);
}

void rt_lines_init(struct rt_port *port, u32 levels)
{
	struct rt_lines *lines = port->lines;

	lines->port = port;
	lines->levels = levels;
	mutex_init(&lines->bus_lock);
	INIT_DELAYED_WORK(&lines->work, rt_lines_work);
}

/* Follows rt_flow_detach(). */
void rt_lines_detach(struct rt_port *port)
{
	cancel_delayed_work_sync(&port->lines->work);
	if (rt_tty_can_send(&port->tty))
		rt_lines_sync(port);
}
