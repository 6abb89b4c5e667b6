/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_TTY_TERMIOS_H
#define RETROTTY_TTY_TERMIOS_H

#include "tty.h"

static inline void rt_termios_lock(struct rt_tty *tty)
{
	down_write(&tty->tty->termios_rwsem);
}

static inline void rt_termios_unlock(struct rt_tty *tty)
{
	up_write(&tty->tty->termios_rwsem);
}

/* The caller holds termios_rwsem. */
static inline const struct ktermios *rt_termios_locked(const struct rt_tty *tty)
{
	return &tty->tty->termios;
}

/* VMIN or VTIME, without the lock: a blocked reader must not keep tcsetattr() out. */
static inline u8 rt_termios_cc(const struct rt_tty *tty, unsigned int index)
{
	return READ_ONCE(tty->tty->termios.c_cc[index]);
}

static inline bool rt_termios_canonical(const struct rt_tty *tty)
{
	return READ_ONCE(tty->tty->termios.c_lflag) & ICANON;
}

bool rt_termios_cooks_input(const struct ktermios *termios);
void rt_termios_refuse_cooking(struct rt_tty *tty);
void rt_termios_decode(const struct rt_tty *tty, const struct ktermios *termios,
		       struct retrotty_config *config);
void rt_termios_encode(struct ktermios *termios, const struct retrotty_config *config, u32 set);
void rt_termios_make_raw(struct ktermios *termios);
struct ktermios rt_termios_get(struct rt_tty *tty);
void rt_termios_set(struct rt_tty *tty, struct ktermios *termios);
bool rt_termios_fix_up(struct rt_tty *tty, const struct ktermios *old);
void rt_termios_set_wiring(struct rt_tty *tty, bool three_wire);
int rt_termios_ioctl(struct rt_tty *tty, unsigned int cmd, unsigned long arg);
void rt_termios_attach(struct rt_tty *tty);
void rt_termios_resume(struct rt_tty *tty, const struct ktermios *last,
		       const struct ktermios *saved);
void rt_termios_leave_as_is(struct rt_tty *tty);
void rt_termios_restore(struct rt_tty *tty);

#endif
