/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_TTY_IO_H
#define RETROTTY_TTY_IO_H

#include <linux/tty_flip.h>

#include "tty.h"

/*
 * For receive_buf2: how many of the offered bytes have been past lookahead. The core
 * counts them even if it could not call the discipline, so we may have missed some.
 *
 * Private state: buf.head. The master of a pty flushes the flip buffer and tells no
 * discipline, so only this shows that the bytes that we looked at are gone.
 */
static inline size_t rt_tty_lookahead(const struct rt_tty *tty)
{
	const struct tty_buffer *head = tty->tty->port->buf.head;

	return head->lookahead - min(head->lookahead, head->read);
}

/* Keeps receive_buf2 out, for one who is not in it. The unlock offers what has waited. */
static inline void rt_tty_lock_input(const struct rt_tty *tty)
{
	tty_buffer_lock_exclusive(tty->tty->port);
}

static inline void rt_tty_unlock_input(const struct rt_tty *tty)
{
	tty_buffer_unlock_exclusive(tty->tty->port);
}

void rt_tty_restart_input(const struct rt_tty *tty);
void rt_tty_sync_input(const struct rt_tty *tty);
void rt_tty_flush_input(const struct rt_tty *tty);
void rt_tty_wake_link(const struct rt_tty *tty);
void rt_tty_wake_readers(const struct rt_tty *tty);
void rt_tty_sigint(const struct rt_tty *tty);

static inline ssize_t rt_tty_write(const struct rt_tty *tty, const u8 *buf, size_t count)
{
	return tty->tty->ops->write(tty->tty, buf, count);
}

static inline u32 rt_tty_write_room(const struct rt_tty *tty)
{
	return rt_tty_shut_down(tty) ? 0 : tty_write_room(tty->tty);
}

static inline u32 rt_tty_chars_in_buffer(const struct rt_tty *tty)
{
	return rt_tty_shut_down(tty) ? 0 : tty_chars_in_buffer(tty->tty);
}

/* The core calls write_wakeup only on request, and a stock program need not pay for it. */
static inline void rt_tty_want_wakeups(const struct rt_tty *tty, bool want)
{
	assign_bit(TTY_DO_WRITE_WAKEUP, &tty->tty->flags, want);
}

/* Whether somebody has asked for SIGIO */
static inline bool rt_tty_async(const struct rt_tty *tty)
{
	return tty->tty->fasync;
}

/* Whether a write() is in progress, for which another would have to wait */
static inline bool rt_tty_is_writelocked(const struct rt_tty *tty)
{
	return mutex_is_locked(&tty->tty->atomic_write_lock);
}

/* Whether job control has a say in a write */
static inline bool rt_tty_stops_background(const struct rt_tty *tty)
{
	return L_TOSTOP(tty->tty);
}

static inline bool rt_tty_stopped(const struct rt_tty *tty)
{
	return tty->tty->flow.stopped;
}

void rt_tty_wakeup(const struct rt_tty *tty);
void rt_tty_signal_writable(const struct rt_tty *tty);
void rt_tty_stop(const struct rt_tty *tty);
void rt_tty_start(const struct rt_tty *tty);
bool rt_tty_tco_stopped(const struct rt_tty *tty);
void rt_tty_pin_stop(struct rt_tty *tty, bool pin);
void rt_tty_flush_output(const struct rt_tty *tty);
bool rt_tty_send_xchar(struct rt_tty *tty, u8 byte);
u8 rt_tty_pending_xchar(const struct rt_tty *tty);
bool rt_tty_wait_until_sent(const struct rt_tty *tty, long timeout);

#endif
