// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the flip buffer into the receive ring.
 *
 * Each byte is first noticed (errors are latched, flow characters obeyed) and
 * then stored. Bytes that must wait, for room or for a hook, stay in the flip
 * buffer; lookahead notices them there, and that is not done a second time.
 */
#include <linux/sched/signal.h>

#include "compat.h"
#include "event.h"
#include "hook.h"
#include "trace.h"

/* Stalled bytes are fetched once this much room is free, or half of the ring. */
#define RT_RESTART_ROOM	1024U
/* The most that is stored for one byte */
#define RT_LONGEST_FORM	3

static u8 rt_rx_error_of(u8 flag)
{
	static const u8 errors[] = {
		[TTY_BREAK] = RETROTTY_ERR_BREAK,
		[TTY_FRAME] = RETROTTY_ERR_FRAMING,
		[TTY_PARITY] = RETROTTY_ERR_PARITY,
		[TTY_OVERRUN] = RETROTTY_ERR_OVERRUN,
	};

	return flag < ARRAY_SIZE(errors) ? errors[flag] : RETROTTY_ERR_FRAMING;
}

static bool __rt_rx_is_char(const struct rt_port *port, u8 byte, u8 flow_char)
{
	/* A program may have put a parity bit into its flow characters. */
	u8 mask = port->rx.mask & GENMASK(port->config.data_bits - 1, 0);

	return flow_char != __DISABLED_CHAR && !((byte ^ flow_char) & mask);
}

static bool __rt_rx_is_flow(const struct rt_port *port, u8 byte)
{
	return (port->rx.iflag & IXON) && (__rt_rx_is_char(port, byte, port->config.xon) ||
					   __rt_rx_is_char(port, byte, port->config.xoff));
}

/* Puts what is stored for a good byte into @out, and returns its length. */
static u32 __rt_rx_translate(const struct rt_port *port, u8 byte, u8 out[2])
{
	byte &= port->rx.mask;
	if (port->config.replace && byte == port->config.replacement)
		byte = port->config.alternate;
	out[0] = byte;
	out[1] = byte;
	return byte == 0xff && (port->rx.iflag & PARMRK) ? 2 : 1;
}

void __rt_rx_configure(struct rt_port *port)
{
	struct rt_rx *rx = &port->rx;
	unsigned int byte;
	u8 out[2];

	rx->iflag = port->tty->termios.c_iflag;
	rx->mask = ~port->config.rx_strip & (rx->iflag & ISTRIP ? 0x7f : 0xff);
	for (byte = 0; byte <= U8_MAX; byte++)
		__assign_bit(byte, rx->special, __rt_rx_is_flow(port, byte) ||
			     __rt_rx_translate(port, byte, out) != 1 || out[0] != byte);
	rx->plain = bitmap_empty(rx->special, U8_MAX + 1);
	__rt_rx_restart(port);
}

static void __rt_rx_notice_error(struct rt_port *port, u8 error)
{
	struct retrotty_counters *counters = &port->counters;

	port->latched |= error;
	counters->breaks += error == RETROTTY_ERR_BREAK;
	counters->parity += error == RETROTTY_ERR_PARITY;
	counters->framing += error == RETROTTY_ERR_FRAMING;
	counters->overruns += error == RETROTTY_ERR_OVERRUN;
	__rt_event(port, error == RETROTTY_ERR_BREAK ? RETROTTY_EVENT_BREAK :
		   RETROTTY_EVENT_RX_ERROR, error, 1);
}

static void __rt_rx_notice(struct rt_port *port, u8 byte, u8 flag)
{
	if (flag != TTY_NORMAL)
		__rt_rx_notice_error(port, rt_rx_error_of(flag));
	else if (__rt_rx_is_flow(port, byte))
		__rt_flow_received(port, !__rt_rx_is_char(port, byte, port->config.xon));
	else if ((port->rx.iflag & IXANY) && port->flow.xoff_received)
		__rt_flow_received(port, false);
}

static u32 __rt_rx_limit(const struct rt_port *port)
{
	return port->config.rx_size + port->config.rx_slack;
}

static u32 __rt_rx_room(const struct rt_port *port)
{
	u32 limit = __rt_rx_limit(port);

	return limit - min(limit, port->rx.ring.fill);
}

/* The old systems overrun. Without a reservation we are a raw tty, which waits. */
static bool __rt_rx_may_drop(const struct rt_port *port)
{
	return !port->config.flow_in && !port->driver.pty && !list_empty(&port->claims);
}

static void __rt_rx_overflow(struct rt_port *port, u32 count)
{
	port->counters.dropped += count;
	port->rx.overflowed += count;
	rt_ring_mark(&port->rx.ring, RETROTTY_ERR_OVERFLOW);
}

static void __rt_rx_report_overflow(struct rt_port *port)
{
	port->latched |= RETROTTY_ERR_OVERFLOW;
	__rt_event(port, RETROTTY_EVENT_RX_ERROR, RETROTTY_ERR_OVERFLOW, port->rx.overflowed);
	port->rx.overflowed = 0;
}

/* The driver found the flip buffer full too. */
void __rt_rx_lost(struct rt_port *port, u32 count)
{
	port->counters.received += count;
	__rt_rx_overflow(port, count);
	__rt_rx_report_overflow(port);
	wake_up_interruptible_poll(&port->wait, EPOLLIN);
}

/* Stores @count bytes for @raw bytes from the line. False if they have to wait. */
static bool __rt_rx_put(struct rt_port *port, const u8 *bytes, u32 count, u32 raw, u8 mark)
{
	bool fits = count <= __rt_rx_room(port);

	if (!fits && !__rt_rx_may_drop(port))
		return false;

	port->counters.received += raw;
	if (count > raw)
		port->counters.inserted += count - raw;
	else
		port->counters.consumed += raw - count;
	if (mark)
		rt_ring_mark(&port->rx.ring, mark);
	if (!fits)
		__rt_rx_overflow(port, count);
	else if (count)
		rt_ring_put(&port->rx.ring, bytes, count);
	return true;
}

/* @byte is negative if it is consumed. */
static bool __rt_rx_put_byte(struct rt_port *port, int byte)
{
	u8 out[2] = {};

	return __rt_rx_put(port, out, byte < 0 ? 0 : __rt_rx_translate(port, byte, out), 1, 0);
}

static bool __rt_rx_put_break(struct rt_port *port)
{
	static const u8 escaped[] = { 0xff, 0, 0 };
	tcflag_t iflag = port->rx.iflag;
	u32 count = iflag & PARMRK ? 3 : 1;

	if (iflag & (IGNBRK | BRKINT))
		count = 0;
	if ((iflag & (IGNBRK | BRKINT)) == BRKINT)
		port->rx.interrupted = true;
	if (port->config.break_flush || port->rx.interrupted)
		__rt_rx_discard(port);
	return __rt_rx_put(port, escaped + 3 - count, count, 0, RETROTTY_ERR_BREAK);
}

static bool __rt_rx_put_error(struct rt_port *port, u8 byte, u8 error)
{
	/* Each policy stores a part of the escaped form. */
	static const struct {
		u8 offset, count;
	} parts[] = {
		[RETROTTY_BAD_DROP] = { 0, 0 },
		[RETROTTY_BAD_KEEP] = { 2, 1 },
		[RETROTTY_BAD_ZERO] = { 1, 1 },
		[RETROTTY_BAD_ESCAPE] = { 0, 3 },
	};
	const struct retrotty_config *config = &port->config;
	const u8 escaped[] = { 0xff, 0, byte & port->rx.mask };
	/* The byte that carries an overrun is not from the line. */
	bool raw = error != RETROTTY_ERR_OVERRUN;
	u8 policy = raw ? config->bad_bytes : RETROTTY_BAD_DROP;

	if (error == RETROTTY_ERR_BREAK)
		return __rt_rx_put_break(port);
	if (config->replace & error)
		return __rt_rx_put(port, &config->replacement, 1, raw, error);
	return __rt_rx_put(port, escaped + parts[policy].offset, parts[policy].count, raw, error);
}

static size_t __rt_rx_put_hooked(struct rt_port *port, const u8 *bytes, size_t count)
{
	const s16 *answers;
	size_t n;

	count = min_t(size_t, count, RETROTTY_HOOK_BATCH);
	for (n = 1; n < count && !__rt_rx_is_flow(port, bytes[n]); n++)
		;
	answers = __rt_hook_ask(port->rx.hook, bytes, &n);
	if (!answers)
		return 0;
	for (count = 0; count < n && __rt_rx_put_byte(port, answers[count]); count++)
		;
	__rt_hook_used(port->rx.hook, count);
	__rt_hook_reap(&port->rx.hook);
	return count;
}

/*
 * Stores the first of @count good bytes, and with it those that follow if they are
 * all mere data. Returns how many were taken.
 */
static size_t __rt_rx_put_good(struct rt_port *port, const u8 *bytes, size_t count)
{
	const struct rt_rx *rx = &port->rx;
	size_t n;

	if (__rt_rx_is_flow(port, bytes[0]))
		return __rt_rx_put_byte(port, -1);
	if (rx->hook)
		return __rt_rx_put_hooked(port, bytes, count);
	if (test_bit(bytes[0], rx->special))
		return __rt_rx_put_byte(port, bytes[0]);

	count = min_t(size_t, count, __rt_rx_room(port) ?: count);
	for (n = rx->plain ? count : 1; n < count && !test_bit(bytes[n], rx->special); n++)
		;
	return __rt_rx_put(port, bytes, n, n, 0) ? n : 0;
}

static size_t __rt_rx_take(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count)
{
	struct rt_rx *rx = &port->rx;
	const struct tty_buffer *head = port->tty->port->buf.head;
	/* Our own count would not do: the flip buffer can be flushed without our hearing. */
	size_t seen = head->lookahead - min(head->lookahead, head->read);
	size_t done, taken, good_end = 0;

	rx->looked = seen ? max_t(size_t, rx->looked, seen) : 0;
	for (done = 0; done < count; done += taken) {
		if (done >= good_end) {
			const u8 *bad = flags ? memchr_inv(flags + done, TTY_NORMAL, count - done) :
						NULL;

			good_end = bad ? bad - flags : count;
		}
		if (done < good_end)
			taken = __rt_rx_put_good(port, bytes + done, good_end - done);
		else
			taken = __rt_rx_put_error(port, bytes[done], rt_rx_error_of(flags[done]));
		if (!taken)
			break;

		/* One byte stands for a run: they are all mere data. */
		if (done + taken > seen)
			__rt_rx_notice(port, bytes[done], flags ? flags[done] : TTY_NORMAL);
	}
	rx->looked -= min(done, seen);
	return done;
}

/*
 * A USB driver stops reading from the device when throttled, which is all the flow
 * control that some devices have. A UART's throttle would repeat flow.c's work.
 */
static void __rt_rx_throttle(struct rt_port *port, bool throttle)
{
	struct tty_struct *tty = port->tty;

	if (port->driver.pty || tty->ops->send_xchar || !tty->ops->throttle ||
	    !tty->ops->unthrottle || tty_io_error(tty))
		return;
	if (throttle && !test_and_set_bit(TTY_THROTTLED, &tty->flags))
		tty->ops->throttle(tty);
	else if (!throttle && test_and_clear_bit(TTY_THROTTLED, &tty->flags))
		tty->ops->unthrottle(tty);
}

static void rt_rx_interrupt(struct rt_port *port)
{
	struct pid *pgrp = tty_get_pgrp(port->tty);

	rt_tx_flush(port);
	if (pgrp)
		kill_pgrp(pgrp, SIGINT, 1);
	put_pid(pgrp);
}

static void rt_rx_wake(struct rt_port *port)
{
	struct tty_struct *tty = port->tty;

	if (tty->fasync)
		kill_fasync(&tty->fasync, SIGIO, POLL_IN);
	if (wq_has_sleeper(&tty->read_wait))
		wake_up_interruptible_poll(&tty->read_wait, EPOLLIN | EPOLLRDNORM);
	if (wq_has_sleeper(&port->wait))
		wake_up_interruptible_poll(&port->wait, EPOLLIN | EPOLLRDNORM);
	/* The other side of a pty may be waiting for room in the flip buffer. */
	if (port->driver.pty && (wq_has_sleeper(&tty->link->write_wait) ||
				 test_bit(TTY_DO_WRITE_WAKEUP, &tty->link->flags)))
		tty_wakeup(tty->link);
}

size_t rt_rx_receive(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count)
{
	struct rt_rx *rx = &port->rx;
	bool was_empty, interrupted;
	size_t taken;

	mutex_lock(&port->lock);
	was_empty = !rx->ring.fill;
	taken = __rt_rx_take(port, bytes, flags, count);
	trace_retrotty_receive(port, count, taken);

	rx->stalled = taken < count;
	if (!port->driver.pty)
		__rt_rx_throttle(port, rx->stalled && __rt_rx_room(port) < RT_LONGEST_FORM);
	if (was_empty && rx->ring.fill && rt_event_wanted(port, RETROTTY_EVENT_DATA))
		__rt_event(port, RETROTTY_EVENT_DATA, 0, rx->ring.fill);
	__rt_flow_level(port, taken);
	if (rx->overflowed)
		__rt_rx_report_overflow(port);
	interrupted = rx->interrupted;
	rx->interrupted = false;
	mutex_unlock(&port->lock);

	if (interrupted)
		rt_rx_interrupt(port);
	if (taken)
		rt_rx_wake(port);
	return taken;
}

void rt_rx_lookahead(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count)
{
	size_t i;

	mutex_lock(&port->lock);
	port->rx.looked += count;
	if (flags || (port->rx.iflag & IXON))
		for (i = 0; i < count; i++)
			__rt_rx_notice(port, bytes[i], flags ? flags[i] : TTY_NORMAL);
	__rt_flow_level(port, count);
	mutex_unlock(&port->lock);
}

/* Nothing in the tty core offers waiting bytes again until more arrive. */
void __rt_rx_restart(struct rt_port *port)
{
	struct tty_port *tty_port = port->tty->port;

	__rt_rx_throttle(port, false);
	if (port->rx.stalled) {
		port->rx.stalled = false;
		queue_work(tty_flip_wq(tty_port), &tty_port->buf.work);
	}
}

/* Bytes have left the ring. */
void __rt_rx_freed(struct rt_port *port)
{
	if (port->flow.full)
		__rt_flow_level(port, 0);
	if (port->rx.stalled &&
	    __rt_rx_room(port) >= min(__rt_rx_limit(port) / 2, RT_RESTART_ROOM))
		__rt_rx_restart(port);
}

void __rt_rx_discard(struct rt_port *port)
{
	struct rt_ring *ring = &port->rx.ring;

	port->counters.flushed += ring->fill;
	port->rx.lent = 0;
	rt_ring_skip(ring, ring->fill);
	rt_ring_take_mark(ring);
}
