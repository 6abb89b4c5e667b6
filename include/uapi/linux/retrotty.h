/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The retrotty line discipline: the interface that all personalities share.
 *
 * Every structure has one layout for 32-bit and 64-bit callers. Reserved
 * fields must be zero. A call that fails changes nothing, unless its
 * description says otherwise. After a hang-up or a detach, calls fail with EIO.
 */
#ifndef _UAPI_LINUX_RETROTTY_H
#define _UAPI_LINUX_RETROTTY_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define RETROTTY_IOC_MAGIC	0xBD

/* Modem lines. A set bit means asserted. */
#define RETROTTY_LINE_DTR	0x01
#define RETROTTY_LINE_RTS	0x02
#define RETROTTY_LINE_CTS	0x04
#define RETROTTY_LINE_DSR	0x08
#define RETROTTY_LINE_DCD	0x10
#define RETROTTY_LINE_RI	0x20
#define RETROTTY_LINE_OUTPUTS	0x03
#define RETROTTY_LINE_INPUTS	0x3c
#define RETROTTY_LINE_ALL	0x3f
/* On a port with three wires, CTS, DSR and DCD read as asserted. */
#define RETROTTY_LINE_ASSUMED	0x1c

/* Flow control methods are RETROTTY_LINE_* bits and this one. */
#define RETROTTY_FLOW_XONXOFF	0x40

/* A hold is caused by a flow control method or by one of these. */
#define RETROTTY_HOLD_STOP	0x80	/* a program asked for it */
#define RETROTTY_HOLD_BREAK	0x100	/* a break is being sent */

/* Conditions that are latched. The first five also mark the received data. */
#define RETROTTY_ERR_BREAK	0x01	/* a break arrived */
#define RETROTTY_ERR_PARITY	0x02
#define RETROTTY_ERR_FRAMING	0x04
#define RETROTTY_ERR_OVERRUN	0x08	/* the UART lost bytes */
#define RETROTTY_ERR_OVERFLOW	0x10	/* the receive buffer lost bytes */
#define RETROTTY_ERR_RECEIVE	0x1f
#define RETROTTY_ERR_TRANSMIT	0x20	/* the driver failed, or is stuck */
#define RETROTTY_ERR_BREAK_SENT	0x40
#define RETROTTY_ERR_ALL	0x7f

/* Directions */
#define RETROTTY_RX		0x01
#define RETROTTY_TX		0x02

#define RETROTTY_BUFFER_MIN	4
#define RETROTTY_BUFFER_MAX	(16 << 20)
#define RETROTTY_SLACK_MAX	(1 << 20)

enum retrotty_parity {
	RETROTTY_PARITY_NONE,
	RETROTTY_PARITY_ODD,
	RETROTTY_PARITY_EVEN,
	RETROTTY_PARITY_MARK,
	RETROTTY_PARITY_SPACE,
};

/* Counted in half bits. A port has 1 and 2, but a 16550 has 1.5 for 2 after five data bits. */
enum retrotty_stop_bits {
	RETROTTY_STOP_1 = 2,
	RETROTTY_STOP_1_5 = 3,
	RETROTTY_STOP_2 = 4,
};

/* What is stored for a byte with a parity or framing error, and its termios. */
enum retrotty_bad_bytes {
	RETROTTY_BAD_DROP,	/* IGNPAR: nothing */
	RETROTTY_BAD_KEEP,	/* no INPCK: the byte */
	RETROTTY_BAD_ZERO,	/* INPCK: a zero */
	RETROTTY_BAD_ESCAPE,	/* INPCK and PARMRK: 0xff, 0, the byte */
};

/* The fields of struct retrotty_config that a call changes */
#define RETROTTY_SET_RATE		0x00001
#define RETROTTY_SET_DATA_BITS		0x00002
#define RETROTTY_SET_PARITY		0x00004
#define RETROTTY_SET_STOP_BITS		0x00008
#define RETROTTY_SET_FRAME		0x0000e
#define RETROTTY_SET_FLOW_IN		0x00010
#define RETROTTY_SET_FLOW_OUT		0x00020
#define RETROTTY_SET_FLOW		0x00030
#define RETROTTY_SET_FLOW_CHARS		0x00040	/* xon, xoff */
#define RETROTTY_SET_RX_SIZE		0x00080
#define RETROTTY_SET_RX_MARKS		0x00100	/* rx_low, rx_high */
#define RETROTTY_SET_RX_SLACK		0x00200
#define RETROTTY_SET_TX_SIZE		0x00400
#define RETROTTY_SET_BAD_BYTES		0x00800
#define RETROTTY_SET_REPLACE		0x01000	/* replace, replacement, alternate */
#define RETROTTY_SET_BREAK_FLUSH	0x02000
#define RETROTTY_SET_MASKS		0x04000	/* rx_strip, tx_fill */
#define RETROTTY_SET_HANDSHAKE_OUT	0x08000
#define RETROTTY_SET_DROP_AT_CLOSE	0x10000
#define RETROTTY_SET_WIRING		0x20000	/* three_wire */
#define RETROTTY_SET_HANG_UP		0x40000
#define RETROTTY_SET_ALL		0x7ffff
/* With RETROTTY_SET_RATE: take the closest rate, however far off it is. */
#define RETROTTY_SET_NEAREST		0x40000000

/**
 * struct retrotty_config - the settings of a port
 * @set: RETROTTY_SET_* bits; the other fields are ignored. Zero on return.
 * @rate: bits per second, within 2 % of the true rate; 0 under termios' B0
 * @rx_size: size of the receive buffer. A new size keeps the data, and moves
 *	the marks to a quarter and three quarters unless they are set with it.
 * @rx_low: the sender is released when the buffer falls to this level
 * @rx_high: the sender is held when the buffer reaches this level
 * @rx_slack: hidden room beyond @rx_size
 * @tx_size: cap on the transmit queue, at most &retrotty_status.tx_max
 * @data_bits: 5 to 8
 * @parity: &enum retrotty_parity
 * @stop_bits: &enum retrotty_stop_bits
 * @flow_in: how the far end is held: XON/XOFF, RTS, DTR
 * @flow_out: what holds our output: XON/XOFF, CTS, DSR
 * @xon: the XON character, not zero
 * @xoff: the XOFF character, not zero and not @xon
 * @bad_bytes: &enum retrotty_bad_bytes
 * @replace: the errors (parity, framing, overrun) that store @replacement,
 *	whatever @bad_bytes says
 * @replacement: see @replace
 * @alternate: stored for a good byte equal to @replacement, while @replace is set
 * @break_flush: 1 if a received break empties the receive buffer
 * @rx_strip: bits cleared in each received byte
 * @tx_fill: bits set in each sent byte
 * @handshake_out: the lines (DTR, RTS) that stand for the Mac's handshake pin
 * @drop_at_close: 1 if the last close drops DTR and RTS (HUPCL)
 * @three_wire: 1 if no modem line is connected. RETROTTY_LINE_ASSUMED then read as
 *	asserted, and every handshake is accepted. A pty behaves so with 0 too.
 * @hang_up: 1 if, with @drop_at_close, a kept port has DTR low while it has no user
 * @reserved: zero
 */
struct retrotty_config {
	__u32 set;
	__u32 rate;
	__u32 rx_size;
	__u32 rx_low;
	__u32 rx_high;
	__u32 rx_slack;
	__u32 tx_size;
	__u8 data_bits;
	__u8 parity;
	__u8 stop_bits;
	__u8 flow_in;
	__u8 flow_out;
	__u8 xon;
	__u8 xoff;
	__u8 bad_bytes;
	__u8 replace;
	__u8 replacement;
	__u8 alternate;
	__u8 break_flush;
	__u8 rx_strip;
	__u8 tx_fill;
	__u8 handshake_out;
	__u8 drop_at_close;
	__u32 three_wire;
	__u32 hang_up;
	__u32 reserved[3];
};

/**
 * struct retrotty_counters - totals since the discipline was attached
 * @received: bytes that came from the line, breaks aside
 * @inserted: bytes stored that did not come from the line
 * @read: bytes given to readers
 * @consumed: flow characters, dropped bad bytes and bytes that a hook dropped
 * @flushed: bytes discarded on request
 * @dropped: bytes lost for lack of room
 * @sent: bytes given to the driver, flow characters aside
 * @breaks: breaks received
 * @parity: parity errors
 * @framing: framing errors
 * @overruns: overruns of the UART
 * @tx_errors: transmit errors
 * @hook_stalls: times that the owner of a hook did not answer
 * @reserved: zero
 *
 * @received + @inserted = @read + @consumed + @flushed + @dropped + the bytes
 * in the buffer.
 */
struct retrotty_counters {
	__aligned_u64 received;
	__aligned_u64 inserted;
	__aligned_u64 read;
	__aligned_u64 consumed;
	__aligned_u64 flushed;
	__aligned_u64 dropped;
	__aligned_u64 sent;
	__aligned_u64 breaks;
	__aligned_u64 parity;
	__aligned_u64 framing;
	__aligned_u64 overruns;
	__aligned_u64 tx_errors;
	__aligned_u64 hook_stalls;
	__aligned_u64 reserved[3];
};

#define RETROTTY_STATUS_POLLED	0x01	/* the lines are polled for edges */
#define RETROTTY_STATUS_BREAK	0x02	/* the port can send a break */
#define RETROTTY_STATUS_PTY	0x04
#define RETROTTY_STATUS_3_WIRE	0x08	/* RETROTTY_LINE_ASSUMED are assumed, present or not */
#define RETROTTY_STATUS_COOKED	0x10	/* N_TTY processes the input, the output or both */
#define RETROTTY_STATUS_KEPT	0x20	/* see RETROTTY_KEEP */
#define RETROTTY_STATUS_EXCLUSIVE 0x40	/* TIOCEXCL */
#define RETROTTY_STATUS_IN_BREAK 0x80	/* ours, or on an 8250 anybody's, is being sent */

enum retrotty_api {
	RETROTTY_API_NATIVE,
	RETROTTY_API_ATARI,
	RETROTTY_API_MAC,
	RETROTTY_API_AMIGA,
};

/**
 * struct retrotty_status - the state of a port. Reading it clears nothing.
 * @counters: totals
 * @next_seq: the number that the next event will have
 * @id: differs for each attach; sequence numbers belong to one @id
 * @flags: RETROTTY_STATUS_*
 * @true_rate: the rate that the UART makes, rounded to bits per second
 * @rx_count: bytes that can be read, capped at &retrotty_config.rx_size
 * @rx_fill: bytes in the buffer, slack included
 * @tx_count: bytes in the transmit queue, the UART's FIFO aside
 * @tx_room: bytes that a write would take now
 * @tx_max: the size of the driver's transmit queue
 * @claims: number of reservations
 * @holder_pid: the process that made the oldest one; 0 if none or unknown
 * @holds_in: how the far end is being held (methods and RETROTTY_HOLD_STOP)
 * @holds_out: why our output is held (methods and RETROTTY_HOLD_*)
 * @lines: the asserted lines
 * @lines_present: the lines that the port has
 * @lines_rise: the lines whose rising edge is reported as it happens
 * @lines_fall: the same for the falling edge
 * @errors: latched RETROTTY_ERR_* bits
 * @pending: directions in which a request is waiting
 * @hooks: directions that have a hook
 * @holder_api: &enum retrotty_api of the oldest reservation
 * @users: how many times the tty is open, less the files of RETROTTY_KEEP
 * @reserved: zero
 */
struct retrotty_status {
	struct retrotty_counters counters;
	__aligned_u64 next_seq;
	__u32 id;
	__u32 flags;
	__u32 true_rate;
	__u32 rx_count;
	__u32 rx_fill;
	__u32 tx_count;
	__u32 tx_room;
	__u32 tx_max;
	__u32 claims;
	__s32 holder_pid;
	__u16 holds_in;
	__u16 holds_out;
	__u8 lines;
	__u8 lines_present;
	__u8 lines_rise;
	__u8 lines_fall;
	__u8 errors;
	__u8 pending;
	__u8 hooks;
	__u8 holder_api;
	__u32 users;
	__u32 reserved[8];
};

/**
 * struct retrotty_rates - what a port can make in place of a rate
 * @rate: the wanted one
 * @below: out: the highest that it makes up to @rate; 0 if none or unknown
 * @above: out: the lowest from @rate on; 0 if none or unknown
 * @offered: out: what the driver put in its place, if @rate is the one that it
 *	last refused; else 0. Most USB drivers tell their rates in no other way.
 */
struct retrotty_rates {
	__u32 rate;
	__u32 below;
	__u32 above;
	__u32 offered;
};

/**
 * struct retrotty_lines - a change of DTR and RTS
 * @mask: the lines to change
 * @values: their new levels
 */
struct retrotty_lines {
	__u32 mask;
	__u32 values;
};

enum retrotty_break_mode {
	RETROTTY_BREAK_OFF,
	RETROTTY_BREAK_QUEUED,	/* after the queued bytes, unless they are held */
	RETROTTY_BREAK_NOW,	/* after the UART's FIFO; the queue resumes later */
};

/* Added to a mode that starts a break: the last user of a kept port does not end it. */
#define RETROTTY_BREAK_LASTING	0x100

/**
 * struct retrotty_break - start or end a break
 * @mode: &enum retrotty_break_mode
 * @duration_us: the break ends by itself after this time; 0 for never
 *
 * The call returns once the break has begun. Output waits while it lasts.
 */
struct retrotty_break {
	__u32 mode;
	__u32 duration_us;
};

/* Refuse, and be refused by, a writer from another process. */
#define RETROTTY_CLAIM_ONE_WRITER	0x01
/* Do not count as such a writer, like the Atari's BIOS: only @deny refuses this one. */
#define RETROTTY_CLAIM_BYSTANDER	0x100
/*
 * Reserve nothing and change nothing: the descriptor only moves and counts bytes. It goes
 * with RETROTTY_API_NATIVE, no @deny and no other flag. A read has no flags and no
 * time-out, and in cooked mode fails with EOPNOTSUPP.
 */
#define RETROTTY_CLAIM_PASSIVE		0x200

/**
 * struct retrotty_claim - a reservation
 * @api: &enum retrotty_api, whose rules for open and close apply
 * @access: RETROTTY_RX, RETROTTY_TX or both; the caller must have the tty open
 *	in that mode (EACCES)
 * @deny: the directions that no other reservation may have (EBUSY)
 * @flags: RETROTTY_CLAIM_*
 * @reserved: zero
 *
 * The reservation lasts until the returned descriptor is closed. That
 * descriptor takes the RETROTTY_CLAIM_* ioctls and does not keep the tty open.
 * It polls POLLIN when a byte or a mark waits, POLLOUT when the transmit queue
 * is empty and no break is being sent, and POLLHUP after a hang-up or detach.
 */
struct retrotty_claim {
	__u32 api;
	__u32 access;
	__u32 deny;
	__u32 flags;
	__u32 reserved[4];
};

#define RETROTTY_TERMINATORS_MAX	8

/* First forget the marks now in the buffer: only new errors end the read. */
#define RETROTTY_READ_FORGET		0x01
/* Amiga reservations: end on the port's TermArray, in place of @terminators. */
#define RETROTTY_READ_EOFMODE		0x02

/**
 * struct retrotty_read - a read that can end on an error or a terminator
 * @buf: where the bytes go
 * @len: how many to wait for
 * @flags: RETROTTY_READ_*
 * @timeout_ms: 0 takes what is there; -1 waits without limit
 * @stop_errors: the marks that end the read. Mac and Amiga reservations add
 *	those that their settings name.
 * @nr_terminators: how many of @terminators count
 * @terminators: bytes that end the read; they are stored and counted
 * @count: out: bytes stored
 * @errors: out: the marks that ended the read. They are reported once. A bad
 *	byte that is kept or replaced is the first byte of the next read.
 * @terminated: out: 1 if the last byte stored is a terminator
 * @reserved: zero
 *
 * A time-out, or a signal after the first byte, gives a short count.
 */
struct retrotty_read {
	__aligned_u64 buf;
	__u32 len;
	__u32 flags;
	__s32 timeout_ms;
	__u32 stop_errors;
	__u32 nr_terminators;
	__u8 terminators[RETROTTY_TERMINATORS_MAX];
	__u32 count;
	__u32 errors;
	__u32 terminated;
	__u32 reserved[4];
};

/**
 * struct retrotty_write - a write that never waits, and tells what is left to send
 * @buf: the bytes
 * @len: their number; with 0 it only tells
 * @unsent: out: &retrotty_status.tx_count afterwards
 * @idle: out: 1 if that is 0 and no break is being sent
 * @reserved: zero
 *
 * The call returns how many bytes it took, which may be none. EOPNOTSUPP: only
 * write() can send now, as in cooked mode and under TOSTOP.
 */
struct retrotty_write {
	__aligned_u64 buf;
	__u32 len;
	__u32 unsent;
	__u32 idle;
	__u32 reserved[3];
};

/**
 * enum retrotty_event_type - what happened, and the event's what and value
 * @RETROTTY_EVENT_LOST: value events were lost here. what is 0, and no filter
 *	takes it out; or RETROTTY_EVENTS_TRAFFIC, if all were of those types.
 * @RETROTTY_EVENT_LINE: the line what went to the level value
 * @RETROTTY_EVENT_BREAK: a break began to arrive
 * @RETROTTY_EVENT_RX_ERROR: the error what happened value times
 * @RETROTTY_EVENT_TX_ERROR: the driver failed or is stuck; value is the errno
 * @RETROTTY_EVENT_TX_EMPTY: the last stop bit has left. Made only while watched.
 * @RETROTTY_EVENT_DATA: value bytes came into the empty buffer. Made only while
 *	watched.
 * @RETROTTY_EVENT_WATER: the high (what 1) or low (0) mark was reached, with
 *	value bytes waiting
 * @RETROTTY_EVENT_HOLD: the holds of the direction what are now value
 * @RETROTTY_EVENT_SETTINGS: the fields value (RETROTTY_SET_*) changed
 * @RETROTTY_EVENT_HOOK_STALL: the hook of the direction what did not answer
 * @RETROTTY_EVENT_ATTACH: the first event of a port
 * @RETROTTY_EVENT_HANGUP: the tty was hung up; the detach follows
 * @RETROTTY_EVENT_DETACH: the last event of a port
 */
enum retrotty_event_type {
	RETROTTY_EVENT_LOST,
	RETROTTY_EVENT_LINE,
	RETROTTY_EVENT_BREAK,
	RETROTTY_EVENT_RX_ERROR,
	RETROTTY_EVENT_TX_ERROR,
	RETROTTY_EVENT_TX_EMPTY,
	RETROTTY_EVENT_DATA,
	RETROTTY_EVENT_WATER,
	RETROTTY_EVENT_HOLD,
	RETROTTY_EVENT_SETTINGS,
	RETROTTY_EVENT_HOOK_STALL,
	RETROTTY_EVENT_ATTACH,
	RETROTTY_EVENT_HANGUP,
	RETROTTY_EVENT_DETACH,
};

#define RETROTTY_EVENT_BIT(type)	(1U << (type))
#define RETROTTY_EVENTS_ALL		0x3fff
/* TX_EMPTY and DATA. They are kept apart, and never push out an event of another type. */
#define RETROTTY_EVENTS_TRAFFIC		0x0060

/**
 * struct retrotty_event - one event. None carries received or sent bytes.
 * @seq: counts from 1 for each attach. A loss has the number of the last event
 *	that it may stand for, so @seq + 1 is always where to go on from.
 * @time_ns: CLOCK_MONOTONIC; for an input line, the time of the interrupt
 * @type: &enum retrotty_event_type
 * @what: depends on @type
 * @value: depends on @type
 * @lines: the asserted lines after the event
 */
struct retrotty_event {
	__aligned_u64 seq;
	__aligned_u64 time_ns;
	__u32 type;
	__u32 what;
	__u32 value;
	__u32 lines;
};

/**
 * struct retrotty_watch - ask for events
 * @from_seq: replay from this number on; 0 for new events only
 * @types: RETROTTY_EVENT_BIT() of each wanted type
 * @lines: the lines whose RETROTTY_EVENT_LINE is wanted
 * @reserved: zero
 *
 * read() on the returned descriptor gives whole &struct retrotty_event records,
 * and end-of-file once the port is detached. It supports poll and O_NONBLOCK. A
 * loss counts wanted events only, except at the start of a replay.
 */
struct retrotty_watch {
	__aligned_u64 from_seq;
	__u32 types;
	__u32 lines;
	__u32 reserved[4];
};

#define RETROTTY_BPF_MAX_INSNS	256
#define RETROTTY_BPF_BYTE	0	/* offsets for BPF_LD | BPF_W | BPF_ABS */
#define RETROTTY_BPF_STATE	4
#define RETROTTY_BPF_NONE	0xffff

/**
 * struct retrotty_hook - put a filter on the bytes of one direction
 * @program: array of struct sock_filter, or 0 to filter in user space
 * @nr_insns: length of @program
 * @direction: RETROTTY_RX or RETROTTY_TX; each takes one hook (EBUSY). The caller
 *	must have the tty open for reading, and for RETROTTY_TX for both (EACCES).
 * @reserved: zero
 *
 * A hook is given each data byte and answers with a byte, or with -1 to drop
 * it. When the transmit queue has run empty, a transmit hook is given -1 and may
 * answer with a byte to send; it is asked again until it answers -1.
 *
 * A program loads the byte (or RETROTTY_BPF_NONE) and its 16-bit state, which
 * starts as 0. It returns the answer in the low half and the new state in the
 * high half.
 *
 * The hook lasts until the returned descriptor is closed. Without a program,
 * the owner reads and writes &struct retrotty_hook_batch there.
 */
struct retrotty_hook {
	__aligned_u64 program;
	__u32 nr_insns;
	__u32 direction;
	__u32 reserved[4];
};

#define RETROTTY_HOOK_BATCH	252

/**
 * struct retrotty_hook_batch - bytes for a hook, and its answers
 * @id: goes back unchanged
 * @count: entries in @data. An answer may cover fewer, but at least one; the
 *	rest is offered again.
 * @data: 0 to 255, or -1
 *
 * Without an answer in RETROTTY_HOOK_TIMEOUT_MS, bytes pass unchanged until the
 * owner reads or writes again. An answer that is late, or whose bytes were
 * flushed, fails with ESTALE. read() gives end-of-file after a detach.
 */
struct retrotty_hook_batch {
	__u32 id;
	__u32 count;
	__s16 data[RETROTTY_HOOK_BATCH];
};

#define RETROTTY_HOOK_TIMEOUT_MS	2000

/**
 * struct retrotty_keep - keep a port attached between its users
 * @fd: the caller's descriptor of the tty, open for reading and writing (EACCES)
 *	by the device's own node. Its open file counts as no user, and can serve
 *	one keeper (EBUSY).
 * @reserved: zero
 *
 * Until the returned descriptor is closed, the tty stays open, is tidied whenever
 * its last user has left, and is attached again after a hang-up or a loan to
 * another discipline. The descriptor polls POLLIN when its state has changed
 * since RETROTTY_KEEP_STATE, and POLLHUP once it keeps the port no longer.
 */
struct retrotty_keep {
	__s32 fd;
	__u32 reserved[3];
};

enum retrotty_keeping {
	RETROTTY_KEEP_ATTACHED,
	RETROTTY_KEEP_AWAY,	/* another discipline has the tty for now */
	RETROTTY_KEEP_DETACHED,	/* the end: somebody has asked for N_TTY */
	RETROTTY_KEEP_LOST,	/* the end: after a hang-up the tty could not be opened */
};

/**
 * struct retrotty_keep_state - what has become of a kept port
 * @state: &enum retrotty_keeping
 * @id: &retrotty_status.id while it is attached, or else 0
 * @reserved: zero
 */
struct retrotty_keep_state {
	__u32 state;
	__u32 id;
	__u32 reserved[2];
};

/* On the tty. */
#define RETROTTY_GET_CONFIG	_IOR(RETROTTY_IOC_MAGIC, 0x40, struct retrotty_config)
/*
 * All or nothing; returns the resulting settings. A new rate or frame waits for
 * the queued bytes, unless they are held. EINVAL: no such value. ERANGE: the
 * port cannot make the rate. EOPNOTSUPP: nor the frame, or the flow control.
 * E2BIG: a buffer is above its cap.
 */
#define RETROTTY_SET_CONFIG	_IOWR(RETROTTY_IOC_MAGIC, 0x41, struct retrotty_config)
#define RETROTTY_GET_STATUS	_IOR(RETROTTY_IOC_MAGIC, 0x42, struct retrotty_status)
#define RETROTTY_SET_LINES	_IOW(RETROTTY_IOC_MAGIC, 0x43, struct retrotty_lines)
#define RETROTTY_SET_BREAK	_IOW(RETROTTY_IOC_MAGIC, 0x44, struct retrotty_break)
/* In: the RETROTTY_ERR_* bits to clear. Out: those of them that were set. */
#define RETROTTY_TAKE_ERRORS	_IOWR(RETROTTY_IOC_MAGIC, 0x45, __u32)
/* Discards the given directions. Returns the number of unsent bytes discarded. */
#define RETROTTY_FLUSH		_IOW(RETROTTY_IOC_MAGIC, 0x46, __u32)
/* Waits for the last stop bit, this many ms (ETIMEDOUT) or, with -1, for ever. */
#define RETROTTY_DRAIN		_IOW(RETROTTY_IOC_MAGIC, 0x47, __s32)
#define RETROTTY_GET_RATES	_IOWR(RETROTTY_IOC_MAGIC, 0x4d, struct retrotty_rates)
/* These five return a new descriptor, with close-on-exec set. */
#define RETROTTY_CLAIM		_IOW(RETROTTY_IOC_MAGIC, 0x48, struct retrotty_claim)
#define RETROTTY_WATCH		_IOW(RETROTTY_IOC_MAGIC, 0x49, struct retrotty_watch)
#define RETROTTY_HOOK		_IOW(RETROTTY_IOC_MAGIC, 0x4a, struct retrotty_hook)
/* The port has three wires until all such descriptors are closed. */
#define RETROTTY_3_WIRE		_IO(RETROTTY_IOC_MAGIC, 0x4b)
#define RETROTTY_KEEP		_IOW(RETROTTY_IOC_MAGIC, 0x4c, struct retrotty_keep)

/* On the descriptor of a reservation. */
#define RETROTTY_CLAIM_READ	_IOWR(RETROTTY_IOC_MAGIC, 0x50, struct retrotty_read)
/* Declares the directions in which the owner has requests active or queued. */
#define RETROTTY_CLAIM_PENDING	_IOW(RETROTTY_IOC_MAGIC, 0x51, __u32)
#define RETROTTY_CLAIM_WRITE	_IOWR(RETROTTY_IOC_MAGIC, 0x54, struct retrotty_write)
/* Takes RETROTTY_RX or RETROTTY_TX by value. Returns the status' rx_count or tx_room. */
#define RETROTTY_CLAIM_COUNT	_IO(RETROTTY_IOC_MAGIC, 0x55)

/* On the descriptor of RETROTTY_KEEP. */
/* As RETROTTY_SET_CONFIG, now and at each later attach. It replaces the call before. */
#define RETROTTY_KEEP_CONFIG	_IOW(RETROTTY_IOC_MAGIC, 0x52, struct retrotty_config)
#define RETROTTY_KEEP_STATE	_IOR(RETROTTY_IOC_MAGIC, 0x53, struct retrotty_keep_state)

#endif /* _UAPI_LINUX_RETROTTY_H */
