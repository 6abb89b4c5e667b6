/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_TTY_ACCESS_H
#define RETROTTY_TTY_ACCESS_H

#include "tty.h"

struct path;

static inline bool rt_tty_exclusive(const struct rt_tty *tty)
{
	return test_bit(TTY_EXCLUSIVE, &tty->tty->flags);
}

int rt_tty_may_attach(const struct tty_struct *core, bool allow_pty);
int rt_tty_check_change(const struct rt_tty *tty);
bool rt_tty_in_background(const struct rt_tty *tty);
void rt_tty_end_exclusive(const struct rt_tty *tty);
bool rt_tty_has_file(struct tty_struct *core, struct file *file);
u32 rt_tty_count_files(struct tty_struct *core, const struct inode *node);
bool rt_tty_open_for(const struct rt_tty *tty, u32 directions);
bool rt_tty_get_path(const struct rt_tty *tty, struct path *path);

#endif
