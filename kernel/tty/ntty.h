/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_TTY_NTTY_H
#define RETROTTY_TTY_NTTY_H

#include "tty.h"

/* The most that N_TTY has in its buffer */
#define RT_NTTY_SIZE	4096

static inline bool rt_ntty_is_open(const struct rt_tty *tty)
{
	/* Pairs with rt_ntty_open(). */
	return smp_load_acquire(&tty->ntty_open);
}

/* Whether N_TTY has found its buffer full. A pty has the flag set at all times. */
static inline bool rt_ntty_throttled(const struct rt_tty *tty)
{
	return !tty->driver.pty && tty_throttled(tty->tty);
}

void rt_ntty_init(void);
int rt_ntty_open(struct rt_tty *tty);
void rt_ntty_close(struct rt_tty *tty);

/* The rest need rt_ntty_is_open(). The first two also need termios_rwsem, for writing. */
void rt_ntty_follow_termios(struct rt_tty *tty);
void rt_ntty_ignore_termios(struct rt_tty *tty);
void rt_ntty_flush(const struct rt_tty *tty);
void rt_ntty_unthrottle(const struct rt_tty *tty);
ssize_t rt_ntty_write(const struct rt_tty *tty, const u8 *buf, size_t count);
int rt_ntty_put_count(const struct rt_tty *tty, int __user *count);

/* These need the flip buffer's lock, */
size_t rt_ntty_receive(const struct rt_tty *tty, const u8 *bytes, const u8 *flags, size_t count);
size_t rt_ntty_receive_escaped(const struct rt_tty *tty, const u8 *bytes, size_t count);
void rt_ntty_lookahead(const struct rt_tty *tty, const u8 *bytes, const u8 *flags, size_t count);

/* and these wait for its work, so they must not have it. */
ssize_t rt_ntty_read(const struct rt_tty *tty, u8 *buf, size_t size, void **cookie);
size_t rt_ntty_read_all(const struct rt_tty *tty, u8 buf[RT_NTTY_SIZE]);
bool rt_ntty_readable(const struct rt_tty *tty);

#endif
