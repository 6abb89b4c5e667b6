/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_PERSONALITY_POSIX_H
#define RETROTTY_PERSONALITY_POSIX_H

#include <linux/poll.h>

#include "engine/engine.h"

ssize_t rt_posix_read(struct tty_struct *core, struct file *file, u8 *buf, size_t size,
		      void **cookie, unsigned long offset);
ssize_t rt_posix_write(struct tty_struct *core, struct file *file, const u8 *buf, size_t count);
__poll_t rt_posix_poll(struct tty_struct *core, struct file *file, poll_table *table);
int rt_posix_ioctl(struct rt_port *port, unsigned int cmd, unsigned long arg);

#endif
