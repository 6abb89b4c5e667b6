// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who may do what to a tty.
 *
 * Private state: tty->tty_files. A discipline's ioctl is not given its file, and
 * nothing else leads from a tty to its files or to its device node.
 */
#include <linux/capability.h>
#include <linux/fdtable.h>
#include <linux/fs.h>
#include <linux/sched/signal.h>

#include "access.h"
#include "compat.h"

int rt_tty_may_attach(const struct tty_struct *core, bool allow_pty)
{
	const unsigned long gone = BIT(TTY_IO_ERROR) | BIT(TTY_HUPPING) | BIT(TTY_HUPPED);
	const struct tty_driver *driver = core->driver;

	if (driver->type == TTY_DRIVER_TYPE_PTY) {
		/* A master has no termios of its own. */
		if (driver->subtype != PTY_TYPE_SLAVE)
			return -EOPNOTSUPP;
		if (!allow_pty && !capable(CAP_SYS_TTY_CONFIG))
			return -EPERM;
	} else if (driver->type != TTY_DRIVER_TYPE_SERIAL || !core->ops->write) {
		return -EOPNOTSUPP;
	}
	return READ_ONCE(core->flags) & gone ? -EIO : 0;
}

/* Job control, for a call that alters the port */
int rt_tty_check_change(const struct rt_tty *tty)
{
	return tty_check_change(tty->tty);
}

/* Whether job control has a say in the caller's read */
bool rt_tty_in_background(const struct rt_tty *tty)
{
	struct pid *foreground;
	bool background;

	if (likely(READ_ONCE(current->signal->tty) != tty->tty))
		return false;
	foreground = tty_get_pgrp(tty->tty);
	rcu_read_lock();
	background = foreground != task_pgrp(current);
	rcu_read_unlock();
	put_pid(foreground);
	return background;
}

/* The core ends exclusive mode only by freeing the tty. */
void rt_tty_end_exclusive(const struct rt_tty *tty)
{
	clear_bit(TTY_EXCLUSIVE, &tty->tty->flags);
}

/* Whether @file is open on @core, and not hung up */
bool rt_tty_has_file(struct tty_struct *core, struct file *file)
{
	struct tty_file_private *priv;
	bool found = false;

	spin_lock(&core->files_lock);
	list_for_each_entry(priv, &core->tty_files, list)
		found |= priv->file == file && !tty_hung_up_p(file);
	spin_unlock(&core->files_lock);
	return found;
}

/* The number of such files, or of those opened by @node. An open() that still waits counts. */
u32 rt_tty_count_files(struct tty_struct *core, const struct inode *node)
{
	struct tty_file_private *priv;
	u32 count = 0;

	spin_lock(&core->files_lock);
	list_for_each_entry(priv, &core->tty_files, list)
		count += !tty_hung_up_p(priv->file) && (!node || file_inode(priv->file) == node);
	spin_unlock(&core->files_lock);
	return count;
}

struct rt_fd_search {
	struct tty_struct *tty;
	fmode_t mode;
};

static int rt_tty_match_file(const void *data, struct file *file, unsigned int fd)
{
	const struct rt_fd_search *search = data;

	return (file->f_mode & search->mode) == search->mode &&
	       S_ISCHR(file_inode(file)->i_mode) && rt_tty_has_file(search->tty, file);
}

/* Whether one of the caller's descriptors has the tty open for all of @directions. */
bool rt_tty_open_for(const struct rt_tty *tty, u32 directions)
{
	struct rt_fd_search search = { .tty = tty->tty };

	if (directions & RETROTTY_RX)
		search.mode |= FMODE_READ;
	if (directions & RETROTTY_TX)
		search.mode |= FMODE_WRITE;
	return iterate_fd(current->files, 0, rt_tty_match_file, &search);
}

/* Takes a reference to a node by which the device is open, if there is one. */
bool rt_tty_get_path(const struct rt_tty *tty, struct path *path)
{
	struct tty_file_private *priv;
	bool found = false;

	spin_lock(&tty->tty->files_lock);
	list_for_each_entry(priv, &tty->tty->tty_files, list) {
		/* Not /dev/tty, which anybody may read. */
		found = file_inode(priv->file)->i_rdev == tty->devnum;
		if (found) {
			*path = priv->file->f_path;
			path_get(path);
			break;
		}
	}
	spin_unlock(&tty->tty->files_lock);
	return found;
}
