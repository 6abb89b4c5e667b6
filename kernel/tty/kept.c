// SPDX-License-Identifier: GPL-2.0-only
/* Keeping a tty open, and getting it back after a hang-up or another discipline. */
#include <linux/cred.h>
#include <linux/file.h>
#include <linux/memcontrol.h>
#include <linux/sched/mm.h>

#include "access.h"
#include "kept.h"

#define RT_READ_WRITE	(FMODE_READ | FMODE_WRITE)

/* Takes a reference to the caller's @fd, which has to be open on @tty by its own node. */
int rt_kept_init(struct rt_kept *kept, const struct rt_tty *tty, int fd)
{
	struct file *file = fget(fd);
	int err = 0;

	if (!file)
		return -EBADF;
	if (file_inode(file)->i_rdev != tty->devnum || !rt_tty_has_file(tty->tty, file))
		err = -EINVAL;
	else if ((file->f_mode & RT_READ_WRITE) != RT_READ_WRITE)
		err = -EACCES;
	if (err) {
		fput(file);
		return err;
	}

	*kept = (struct rt_kept){
		.tty = tty->tty,
		.file = file,
		.first = get_file(file),
		.cred = get_current_cred(),
		.memcg = get_mem_cgroup_from_mm(current->mm),
		.ldisc = tty->tty->ldisc->ops->num,
		.privileged = ns_capable_noaudit(&init_user_ns, CAP_SETUID),
	};
	return 0;
}

void rt_kept_free(struct rt_kept *kept)
{
	mem_cgroup_put(kept->memcg);
	put_cred(kept->cred);
	fput(kept->file);
	fput(kept->first);
}

/* A hang-up is also how a port is taken from those who may no longer open it. */
bool rt_kept_permitted(const struct rt_kept *kept)
{
	const struct cred *own;
	int err;

	if (kept->privileged)
		return true;
	own = override_creds(kept->cred);
	err = file_permission(kept->first, MAY_READ | MAY_WRITE);
	revert_creds(own);
	return !err;
}

/* Returns a new file of the same tty, or NULL if its device has gone. */
struct file *rt_kept_reopen(const struct rt_kept *kept)
{
	struct tty_struct *tty = kept->tty;
	struct file *file;

	/* The open would start the discipline that was hung up, with nobody to use it. */
	tty_lock(tty);
	down_write(&tty->termios_rwsem);
	if (!tty->ldisc)
		tty->termios.c_line = N_TTY;
	up_write(&tty->termios_rwsem);
	tty_unlock(tty);

	file = dentry_open(&kept->first->f_path, O_RDWR | O_NOCTTY | O_NONBLOCK, kept->cred);
	if (IS_ERR(file))
		return NULL;
	/* The serial core lets root open a slot that has no UART. */
	if (tty_hung_up_p(file) || (rt_tty_has_file(tty, file) && !tty_io_error(tty)))
		return file;
	fput(file);
	return NULL;
}

int rt_kept_attach(const struct rt_kept *kept)
{
	struct mem_cgroup *own = set_active_memcg(kept->memcg);
	int err = tty_set_ldisc(kept->tty, kept->ldisc);

	set_active_memcg(own);
	return err;
}

/*
 * Whether exclusive mode would refuse the open that a work is let past. It lasts for as long
 * as the tty has more than the keepers' @own files, hung up or not.
 */
bool rt_kept_shut_out(const struct rt_kept *kept, u32 own)
{
	return !kept->privileged && test_bit(TTY_EXCLUSIVE, &kept->tty->flags) &&
	       kept->tty->count > own;
}

/* Whether somebody may leave unheard: by another node, or from an open() that is given up. */
bool rt_kept_has_silent_user(const struct rt_kept *kept)
{
	return READ_ONCE(kept->tty->port->blocked_open) ||
	       rt_tty_count_files(kept->tty, file_inode(kept->first)) <
	       rt_tty_count_files(kept->tty, NULL);
}

bool rt_kept_is_plain(const struct rt_kept *kept)
{
	return kept->tty->ldisc && kept->tty->ldisc->ops->num == N_TTY;
}

/* For a tty that is not under our discipline. One that is hung up only notes it. */
void rt_kept_set_termios(const struct rt_kept *kept, const struct ktermios *termios)
{
	struct tty_struct *tty = kept->tty;
	struct ktermios copy = *termios;

	if (rt_kept_is_plain(kept) && !tty_io_error(tty)) {
		tty_set_termios(tty, &copy);
	} else if (!tty->ldisc) {
		down_write(&tty->termios_rwsem);
		tty->termios = copy;
		up_write(&tty->termios_rwsem);
	}
}
