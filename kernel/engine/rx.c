// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the flip buffer into the receive ring.
 *
 * Each byte is handled (errors are latched, flow characters obeyed) and stored. Bytes
 * that must wait, for room or for a hook, stay in the flip buffer; lookahead handles
 * them there, and that is not done a second time.
 */
#include "errors.h"
#include "event.h"
#include "filter.h"
#include "flow.h"
#include "ring.h"
#include "rx.h"
#include "settings.h"
#include "trace.h"
#include "tty/io.h"

/* Waiting bytes are fetched once this much room is free, or half of the ring. */
#define RT_RESTART_ROOM	1024U
/* The most that is stored for one byte */
#define RT_LONGEST_FORM	3

/* Unknown flags count as framing errors. */
static u8 rt_rx_flag(const u8 *flags, size_t i)
{
	if (!flags)
		return TTY_NORMAL;
	return flags[i] <= TTY_OVERRUN ? flags[i] : TTY_FRAME;
}

static u8 rt_rx_error_of(u8 flag)
{
	static const u8 errors[] = {
		[TTY_BREAK] = RETROTTY_ERR_BREAK,
		[TTY_FRAME] = RETROTTY_ERR_FRAMING,
		[TTY_PARITY] = RETROTTY_ERR_PARITY,
		[TTY_OVERRUN] = RETROTTY_ERR_OVERRUN,
	};

	return errors[flag];
}

static bool __rt_rx_is_char(const struct rt_port *port, u8 byte, u8 flow_char)
{
	/* A program may have put a parity bit into its flow characters. */
	u8 mask = port->rx->mask & GENMASK(port->settings->config.data_bits - 1, 0);

	return flow_char != __DISABLED_CHAR && !((byte ^ flow_char) & mask);
}

static bool __rt_rx_is_flow(const struct rt_port *port, u8 byte)
{
	const struct rt_settings *settings = port->settings;

	return (settings->iflag & IXON) && (__rt_rx_is_char(port, byte, settings->config.xon) ||
					    __rt_rx_is_char(port, byte, settings->config.xoff));
}

/* Puts what is stored for a good byte into @out, and returns its length. */
static u32 __rt_rx_translate(const struct rt_port *port, u8 byte, u8 out[2])
{
	byte &= port->rx->mask;
	if (port->settings->config.replace && byte == port->settings->config.replacement)
		byte = port->settings->config.alternate;
	out[0] = byte;
	out[1] = byte;
	return byte == 0xff && (port->settings->iflag & PARMRK) ? 2 : 1;
}

/* Tells flow control the level, of which @arrived bytes are new. */
static void __rt_rx_level(struct rt_port *port, u32 arrived)
{
	u32 level = port->ring->fill;

	/* A slow hook keeps bytes out of the ring, but they have arrived. */
	if (rt_filter_active(port->filters->rx))
		level += port->rx->lookahead_count;
	if (port->rx->choked)
		level = max(level, port->settings->config.rx_high);
	__rt_flow_level(port, level, arrived);
}

/* The settings have changed. */
void __rt_rx_configure(struct rt_port *port)
{
	const struct rt_settings *settings = port->settings;
	struct rt_rx *rx = port->rx;
	unsigned int byte;
	u8 out[2];

	rx->mask = ~settings->config.rx_strip & (settings->iflag & ISTRIP ? 0x7f : 0xff);
	for (byte = 0; byte <= U8_MAX; byte++)
		__assign_bit(byte, rx->char_map, __rt_rx_is_flow(port, byte) ||
			     __rt_rx_translate(port, byte, out) != 1 || out[0] != byte);
	rx->plain = bitmap_empty(rx->char_map, U8_MAX + 1);
	if (!(settings->iflag & IXON))
		rx->handled[TTY_NORMAL] = 0;
	__rt_rx_restart(port);
	__rt_rx_level(port, 0);
}

/*
 * On a plain tty the driver flags no error without INPCK, so the byte counts as a good one,
 * and may be a flow character. A program that asks for RETROTTY_BAD_KEEP gets it as it is.
 */
static bool __rt_rx_unchecked(const struct rt_port *port, u8 error)
{
	const struct rt_settings *settings = port->settings;

	return (error & (RETROTTY_ERR_PARITY | RETROTTY_ERR_FRAMING) & ~settings->config.replace) &&
	       !(settings->iflag & INPCK) && !settings->bad_by_name && !settings->claimed;
}

/* Acts on an error or a flow character, and says whether @byte was one. */
static bool __rt_rx_handle(struct rt_port *port, u8 byte, u8 flag)
{
	if (flag != TTY_NORMAL) {
		__rt_errors_flagged(port, __ffs(rt_rx_error_of(flag)));
		if (!__rt_rx_unchecked(port, rt_rx_error_of(flag)))
			return true;
	}
	if (__rt_rx_is_flow(port, byte)) {
		__rt_flow_received(port, !__rt_rx_is_char(port, byte, port->settings->config.xon));
		return true;
	}
	if ((port->settings->iflag & IXANY) && port->flow->xoff_received)
		__rt_flow_received(port, false);
	return flag != TTY_NORMAL;
}

/*
 * For a byte that has been past lookahead. The core skips that call while somebody sets
 * the discipline, so it is not known which bytes were handled, only how many of each
 * kind. Taking those to be the first ones leaves the last flow character in force.
 */
static void __rt_rx_handle_once(struct rt_port *port, u8 byte, u8 flag)
{
	u32 *handled = &port->rx->handled[flag];

	if (flag == TTY_NORMAL && !__rt_rx_is_flow(port, byte))
		return;
	if (*handled)
		--*handled;
	else
		__rt_rx_handle(port, byte, flag);
}

static u32 __rt_rx_limit(const struct rt_port *port)
{
	return port->settings->config.rx_size + port->settings->config.rx_slack;
}

static u32 __rt_rx_room(const struct rt_port *port)
{
	u32 limit = __rt_rx_limit(port);

	return limit - min(limit, port->ring->fill);
}

/* The old systems overrun. Without a claim we are a raw tty, which waits. */
static bool __rt_rx_may_drop(const struct rt_port *port)
{
	return !port->settings->config.flow_in && !port->tty.driver.pty && port->settings->claimed;
}

static void __rt_rx_overflow(struct rt_port *port, u32 count)
{
	port->rx->dropped += count;
	port->rx->overflowed += count;
	rt_ring_mark(port->ring, RETROTTY_ERR_OVERFLOW);
}

static void __rt_rx_report_overflow(struct rt_port *port)
{
	__rt_errors_overflow(port, port->rx->overflowed);
	port->rx->overflowed = 0;
}

/* The driver found the flip buffer full too. */
void __rt_rx_lost(struct rt_port *port, u32 count)
{
	port->rx->received += count;
	__rt_rx_overflow(port, count);
	__rt_rx_report_overflow(port);
	wake_up_interruptible_poll(&port->wait, EPOLLIN);
}

/* The driver has counted the error @index. Where it happened is not known, so it is now. */
void __rt_rx_counted(struct rt_port *port, unsigned int index, u32 count)
{
	if (!__rt_errors_counted(port, index, count))
		return;
	rt_ring_mark(port->ring, RT_ERROR(index));
	wake_up_interruptible_poll(&port->wait, EPOLLIN);
}

static void __rt_rx_discard(struct rt_port *port)
{
	port->rx->flushed += port->ring->fill;
	rt_ring_clear(port->ring);
}

/* Stores @count bytes for @raw bytes from the line. False if they have to wait. */
static bool __rt_rx_put(struct rt_port *port, const u8 *bytes, u32 count, u32 raw, u8 mark)
{
	bool fits = count <= __rt_rx_room(port);

	if (!fits && !__rt_rx_may_drop(port))
		return false;

	port->rx->received += raw;
	if (count > raw)
		port->rx->inserted += count - raw;
	else
		port->rx->consumed += raw - count;
	if (mark)
		rt_ring_mark(port->ring, mark);
	if (!fits)
		__rt_rx_overflow(port, count);
	else if (count)
		rt_ring_put(port->ring, bytes, count);
	return true;
}

/* @byte is negative if it is consumed. */
static bool __rt_rx_put_byte(struct rt_port *port, int byte)
{
	u8 out[2] = {};

	return __rt_rx_put(port, out, byte < 0 ? 0 : __rt_rx_translate(port, byte, out), 1, 0);
}

void __rt_rx_set_break_nul(struct rt_port *port, bool on)
{
	port->rx->break_nul = on;
}

static bool __rt_rx_put_break(struct rt_port *port)
{
	static const u8 escaped[] = { 0xff, 0, 0 };
	tcflag_t iflag = port->settings->iflag;
	u32 count = iflag & PARMRK ? 3 : 1;

	if (iflag & (IGNBRK | BRKINT))
		count = port->rx->break_nul;
	if ((iflag & (IGNBRK | BRKINT)) == BRKINT)
		port->rx->brkint = true;
	if (port->settings->config.break_flush ||
	    (port->rx->brkint && !(port->settings->lflag & NOFLSH)))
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
	const struct retrotty_config *config = &port->settings->config;
	const u8 escaped[] = { 0xff, 0, byte & ~config->rx_strip };
	/* The byte that carries an overrun is not from the line. */
	bool raw = error != RETROTTY_ERR_OVERRUN;
	u8 policy = raw ? config->bad_bytes : RETROTTY_BAD_DROP;
	u8 out[2] = {};

	if (__rt_rx_unchecked(port, error))
		return __rt_rx_put(port, out, __rt_rx_is_flow(port, byte) ? 0 :
				   __rt_rx_translate(port, byte, out), 1, error);
	if (error == RETROTTY_ERR_BREAK)
		return __rt_rx_put_break(port);
	if (config->replace & error)
		return __rt_rx_put(port, &config->replacement, 1, raw, error);
	return __rt_rx_put(port, escaped + parts[policy].offset, parts[policy].count, raw, error);
}

static size_t __rt_rx_put_hooked(struct rt_port *port, const u8 *bytes, size_t count)
{
	struct rt_filter *filter = port->filters->rx;
	const s16 *answers;
	size_t n;

	count = min_t(size_t, count, RETROTTY_HOOK_BATCH);
	for (n = 1; n < count && !__rt_rx_is_flow(port, bytes[n]); n++)
		;
	answers = __rt_filter_ask(port, filter, bytes, &n);
	if (!answers) {
		queue_delayed_work(rt_wq, &port->rx->hook_work, __rt_filter_timeout(filter));
		return 0;
	}
	for (count = 0; count < n && __rt_rx_put_byte(port, answers[count]); count++)
		;
	__rt_filter_used(filter, count);
	return count;
}

/*
 * Stores the first of @count good bytes, and with it those that follow if they are
 * all mere data. Returns how many were taken.
 */
static size_t __rt_rx_put_good(struct rt_port *port, const u8 *bytes, size_t count)
{
	const struct rt_rx *rx = port->rx;
	size_t n;

	if (__rt_rx_is_flow(port, bytes[0]))
		return __rt_rx_put_byte(port, -1);
	if (rt_filter_active(port->filters->rx))
		return __rt_rx_put_hooked(port, bytes, count);
	if (test_bit(bytes[0], rx->char_map))
		return __rt_rx_put_byte(port, bytes[0]);

	count = min_t(size_t, count, __rt_rx_room(port) ?: count);
	for (n = rx->plain ? count : 1; n < count && !test_bit(bytes[n], rx->char_map); n++)
		;
	return __rt_rx_put(port, bytes, n, n, 0) ? n : 0;
}

/* How many of the bytes on offer have been past lookahead */
static inline size_t __rt_rx_seen(struct rt_port *port)
{
	size_t seen = rt_tty_lookahead(&port->tty);
	struct rt_rx *rx = port->rx;

	if (seen) {
		rx->lookahead_count = max_t(size_t, rx->lookahead_count, seen);
	} else {
		rx->lookahead_count = 0;
		memset(rx->handled, 0, sizeof(rx->handled));
	}
	return seen;
}

static noinline size_t __rt_rx_take_each(struct rt_port *port, const u8 *bytes, const u8 *flags,
					 size_t count, size_t seen)
{
	size_t done, taken, good_end = 0;
	u8 flag;

	for (done = 0; done < count; done += taken) {
		if (done >= good_end) {
			const u8 *bad = flags ? memchr_inv(flags + done, TTY_NORMAL, count - done) :
						NULL;

			good_end = bad ? bad - flags : count;
		}
		flag = rt_rx_flag(flags, done);
		if (flag == TTY_NORMAL)
			taken = __rt_rx_put_good(port, bytes + done, good_end - done);
		else
			taken = __rt_rx_put_error(port, bytes[done], rt_rx_error_of(flag));
		if (!taken)
			break;

		/* One byte stands for a run: they are all mere data. */
		if (done + taken > seen)
			__rt_rx_handle(port, bytes[done], flag);
		else
			__rt_rx_handle_once(port, bytes[done], flag);
	}
	port->rx->lookahead_count -= min(done, seen);
	return done;
}

static size_t __rt_rx_take(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count)
{
	size_t seen = __rt_rx_seen(port);

	if (flags || seen || !count || !port->rx->plain || port->flow->xoff_received ||
	    rt_filter_active(port->filters->rx) || count > __rt_rx_room(port))
		return __rt_rx_take_each(port, bytes, flags, count, seen);

	/* Mere data, for which there is room */
	port->rx->received += count;
	rt_ring_put(port->ring, bytes, count);
	return count;
}

size_t rt_rx_receive(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count)
{
	const struct rt_ring *ring = port->ring;
	struct rt_rx *rx = port->rx;
	bool was_empty, brkint;
	size_t taken;

	mutex_lock(&port->lock);
	was_empty = !ring->fill;
	taken = __rt_rx_take(port, bytes, flags, count);
	trace_retrotty_receive(port->tty.name, count, taken, ring->fill);

	rx->no_room = taken < count;
	rt_tty_throttle(&port->tty, rx->no_room && __rt_rx_room(port) < RT_LONGEST_FORM);
	if (was_empty && ring->fill && __rt_event_wanted(port, RETROTTY_EVENT_DATA))
		__rt_event(port, RETROTTY_EVENT_DATA, 0, ring->fill);
	__rt_rx_level(port, taken);
	if (rx->overflowed)
		__rt_rx_report_overflow(port);
	brkint = rx->brkint;
	rx->brkint = false;
	mutex_unlock(&port->lock);

	if (brkint) {
		if (!(READ_ONCE(port->settings->lflag) & NOFLSH))
			rt_tx_flush(port);
		rt_tty_sigint(&port->tty);
	}
	if (taken) {
		rt_tty_wake_readers(&port->tty);
		if (wq_has_sleeper(&port->wait))
			wake_up_interruptible_poll(&port->wait, EPOLLIN | EPOLLRDNORM);
	}
	return taken;
}

void rt_rx_lookahead(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count)
{
	struct rt_rx *rx = port->rx;
	size_t i;

	mutex_lock(&port->lock);
	rx->lookahead_count += count;
	if (flags || (port->settings->iflag & IXON)) {
		for (i = 0; i < count; i++) {
			u8 flag = rt_rx_flag(flags, i);

			if (__rt_rx_handle(port, bytes[i], flag))
				rx->handled[flag]++;
		}
	}
	__rt_rx_level(port, count);
	mutex_unlock(&port->lock);
}

/* TIOCSTI. The byte passes no hook, and as on any tty it is lost if there is no room. */
void rt_rx_inject(struct rt_port *port, u8 byte)
{
	u8 out[2];

	mutex_lock(&port->lock);
	if (!__rt_rx_handle(port, byte, TTY_NORMAL))
		__rt_rx_put(port, out, __rt_rx_translate(port, byte, out), 0, 0);
	__rt_rx_level(port, 0);
	mutex_unlock(&port->lock);
	rt_tty_wake_readers(&port->tty);
	wake_up_interruptible_poll(&port->wait, EPOLLIN | EPOLLRDNORM);
}

/* N_TTY has taken these from the flip buffer. If it has @obeyed flow characters, we do not. */
void __rt_rx_passed(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count,
		    bool obeyed)
{
	size_t seen = __rt_rx_seen(port), data = 0, i;

	for (i = 0; i < count; i++) {
		u8 flag = rt_rx_flag(flags, i);

		data += flag != TTY_BREAK && flag != TTY_OVERRUN;
		if (i < seen)
			__rt_rx_handle_once(port, bytes[i], flag);
		else if (flag != TTY_NORMAL || !obeyed)
			__rt_rx_handle(port, bytes[i], flag);
	}
	port->rx->lookahead_count -= min(count, seen);
	port->rx->received += data;
	port->rx->passed += data;
}

/* N_TTY has taken these from the ring. */
void __rt_rx_fed(struct rt_port *port, u32 count)
{
	port->rx->passed += rt_ring_consume(port->ring, count);
	__rt_rx_freed(port);
}

void __rt_rx_set_choked(struct rt_port *port, bool choked)
{
	if (port->rx->choked == choked)
		return;
	WRITE_ONCE(port->rx->choked, choked);
	__rt_flow_throttled(port, choked);
	__rt_rx_level(port, 0);
}

/* N_TTY gives back what nobody has read. A ring that is too small for it grows. */
void rt_rx_take_back(struct rt_port *port, const u8 *bytes, u32 count)
{
	struct rt_ring *ring = port->ring, larger = {};
	u32 fits;

	mutex_lock(&port->lock);
	if (ring->fill + count > ring->size && !rt_ring_alloc(&larger, ring->fill + count))
		rt_ring_replace(ring, &larger);
	fits = min(count, ring->size - ring->fill);
	rt_ring_put_back(ring, bytes, fits);
	port->rx->inserted += count;
	if (fits < count) {
		__rt_rx_overflow(port, count - fits);
		__rt_rx_report_overflow(port);
	}
	__rt_rx_level(port, 0);
	mutex_unlock(&port->lock);
	rt_ring_free(&larger);
}

/* Nothing in the tty core offers waiting bytes again until more arrive. */
void __rt_rx_restart(struct rt_port *port)
{
	rt_tty_throttle(&port->tty, false);
	if (port->rx->no_room) {
		port->rx->no_room = false;
		rt_tty_restart_input(&port->tty);
	}
}

/* Bytes have left the ring. */
void __rt_rx_freed(struct rt_port *port)
{
	if (port->flow->full)
		__rt_rx_level(port, 0);
	if (port->rx->no_room &&
	    __rt_rx_room(port) >= min(__rt_rx_limit(port) / 2, RT_RESTART_ROOM))
		__rt_rx_restart(port);
}

/* The tty core has emptied the flip buffer, or wants only our part emptied. */
void rt_rx_flush_buffer(struct rt_port *port)
{
	mutex_lock(&port->lock);
	__rt_rx_discard(port);
	__rt_filter_cancel(port->filters->rx);
	port->rx->lookahead_count = 0;
	/* If they are still there, obeying them again in order does no harm. */
	port->rx->handled[TTY_NORMAL] = 0;
	__rt_rx_level(port, 0);
	__rt_rx_restart(port);
	mutex_unlock(&port->lock);
	rt_tty_wake_link(&port->tty);
}

void rt_rx_flush(struct rt_port *port)
{
	rt_tty_flush_input(&port->tty);
	if (rt_tty_ldisc_changing(&port->tty))
		rt_rx_flush_buffer(port);
}

void __rt_rx_status(struct rt_port *port, struct retrotty_status *status)
{
	struct retrotty_counters *counters = &status->counters;
	const struct rt_rx *rx = port->rx;

	status->rx_fill = port->ring->fill;
	counters->read += rx->passed;
	counters->received = rx->received;
	counters->inserted = rx->inserted;
	counters->consumed = rx->consumed;
	counters->flushed = rx->flushed;
	counters->dropped = rx->dropped;
}

static void rt_rx_hook_work(struct work_struct *work)
{
	struct rt_port *port = container_of(to_delayed_work(work), struct rt_rx, hook_work)->port;

	mutex_lock(&port->lock);
	__rt_rx_restart(port);
	mutex_unlock(&port->lock);
}

void rt_rx_init(struct rt_port *port)
{
	port->rx->port = port;
	INIT_DELAYED_WORK(&port->rx->hook_work, rt_rx_hook_work);
}

/* What waits in the flip buffer is the next discipline's; the core restarts it. */
void rt_rx_detach(struct rt_port *port)
{
	cancel_delayed_work_sync(&port->rx->hook_work);

	mutex_lock(&port->lock);
	rt_tty_throttle(&port->tty, false);
	/* Descriptors can linger, and should not pin a big buffer. */
	rt_ring_free(port->ring);
	mutex_unlock(&port->lock);
	rt_tty_sync_throttle(&port->tty);
}
