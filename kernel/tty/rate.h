/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_TTY_RATE_H
#define RETROTTY_TTY_RATE_H

#include "tty.h"

bool rt_rate_close(u32 rate, u32 wanted);
u32 rt_rate_true(const struct rt_tty *tty, u32 rate);
u32 rt_rate_nearest(const struct rt_tty *tty, u32 rate);
void rt_rate_around(const struct rt_tty *tty, u32 rate, u32 *below, u32 *above);
bool rt_rate_exact(const struct rt_tty *tty, u32 rate);
bool rt_rate_possible(const struct rt_tty *tty, u32 rate);

#endif
