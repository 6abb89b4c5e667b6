/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_TTY_KEPT_H
#define RETROTTY_TTY_KEPT_H

#include <linux/fs.h>

#include "tty.h"

/**
 * struct rt_kept - a tty that is kept open for somebody, under whichever discipline
 * @tty: constant; @file keeps it
 * @file: replaced after a hang-up, under rt_kept_lock()
 * @first: constant: the file that we were given, whose path is the device's node
 * @cred: constant: that somebody's
 * @memcg: constant: who pays for the buffers of a new attach
 * @ldisc: constant: our number
 * @privileged: constant: they could become the owner of any node
 */
struct rt_kept {
	struct tty_struct *tty;
	struct file *file;
	struct file *first;
	const struct cred *cred;
	struct mem_cgroup *memcg;
	int ldisc;
	bool privileged;
};

/* Keeps out every open, close, hang-up and change of discipline. It nests outside ldisc_sem. */
static inline void rt_kept_lock(const struct rt_kept *kept)
{
	tty_lock(kept->tty);
}

static inline void rt_kept_unlock(const struct rt_kept *kept)
{
	tty_unlock(kept->tty);
}

static inline bool rt_kept_hung_up(const struct rt_kept *kept)
{
	return tty_hung_up_p(kept->file);
}

int rt_kept_init(struct rt_kept *kept, const struct rt_tty *tty, int fd);
void rt_kept_free(struct rt_kept *kept);
bool rt_kept_permitted(const struct rt_kept *kept);
struct file *rt_kept_reopen(const struct rt_kept *kept);
int rt_kept_attach(const struct rt_kept *kept);

/* Under rt_kept_lock() */
bool rt_kept_shut_out(const struct rt_kept *kept, u32 own);
bool rt_kept_has_silent_user(const struct rt_kept *kept);
bool rt_kept_is_plain(const struct rt_kept *kept);
void rt_kept_set_termios(const struct rt_kept *kept, const struct ktermios *termios);

#endif
