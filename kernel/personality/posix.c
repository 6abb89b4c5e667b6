// SPDX-License-Identifier: GPL-2.0-only
/*
 * The personality of a plain tty: read, write, poll and the standard ioctls. Its system is
 * the tty core, so it alone also sees the tty layer.
 */
#include <linux/uaccess.h>

#include "posix.h"
#include "tty/access.h"
#include "tty/io.h"
#include "tty/termios.h"

/* The tty core's unit of reading. A smaller request is the last of its call. */
#define RT_CORE_PIECE	64
/* As N_TTY, poll() says that a port is writable only with fewer bytes queued. */
#define RT_WAKEUP_CHARS	256

/* As on N_TTY, a read keeps to the termios that it began with. */
static struct rt_read_terms rt_posix_terms(const struct rt_tty *tty)
{
	return (struct rt_read_terms){
		.canonical = rt_termios_canonical(tty),
		.vmin = rt_termios_cc(tty, VMIN),
		.vtime = rt_termios_cc(tty, VTIME),
	};
}

/* How long to wait when @done bytes have been read */
static long rt_posix_timeout(struct rt_read_terms terms, size_t done)
{
	if (done && (terms.canonical || done >= terms.vmin))
		return 0;
	if (!terms.canonical && (!terms.vmin || (done && terms.vtime)))
		return terms.vtime * HZ / 10;
	return MAX_SCHEDULE_TIMEOUT;
}

/* A hang-up is the end of the file. */
static int rt_posix_read_error(const struct rt_tty *tty, int err)
{
	return err == -EIO && !rt_tty_other_closed(tty) ? 0 : err;
}

/*
 * Returns 1 when there may be input, 0 when the read is over without, or an error. Takes
 * the time from *@timeout.
 */
static int rt_posix_wait_input(struct rt_port *port, struct file *file, size_t done, u32 stirs,
			       long *timeout)
{
	const struct rt_tty *tty = rt_port_tty(port);

	if (done && (!*timeout || (file->f_flags & O_NONBLOCK)))
		return 0;
	if (!*timeout || (file->f_flags & O_NONBLOCK)) {
		/* What has been written to a pty counts as arrived. */
		rt_tty_sync_input(tty);
		if (rt_read_count(port) || rt_read_stirs(port) != stirs)
			return 1;
		return *timeout ? -EAGAIN : 0;
	}

	*timeout = rt_read_wait(port, stirs, *timeout);
	/* Even if another reader has taken the input by now: 0 would be the end of the file. */
	if (*timeout >= 0)
		return *timeout || rt_read_count(port);
	return rt_posix_read_error(tty, *timeout);
}

/* Gives the core its next piece of the bounce buffer. */
static inline size_t rt_posix_piece(const struct rt_bounce *bounce, u8 *buf, size_t size,
				    unsigned long offset)
{
	size_t used = offset - bounce->offset;

	size = min(size, bounce->len - used);
	/* A constant length is copied inline. */
	if (size == RT_CORE_PIECE)
		memcpy(buf, bounce->data + used, RT_CORE_PIECE);
	else
		memcpy(buf, bounce->data + used, size);
	return size;
}

/* Consumes what was copied from the bounce buffer, if the cookie is that, and refills it. */
static ssize_t rt_posix_take_raw(struct rt_port *port, struct rt_bounce *bounce, u8 *buf,
				 size_t size, void **cookie, unsigned long offset)
{
	u32 copied = *cookie ? offset - bounce->offset : 0;
	u32 wanted = size < RT_CORE_PIECE ? size : RT_BOUNCE_SIZE;

	bounce->offset = offset;
	*cookie = rt_read_next(port, copied, wanted) ? bounce : NULL;
	return *cookie ? rt_posix_piece(bounce, buf, size, offset) : -EAGAIN;
}

/* The bounce buffer stays empty, and only stands for the lock. */
static ssize_t rt_posix_take_cooked(struct rt_port *port, struct rt_bounce *bounce, u8 *buf,
				    size_t size, void **cookie, unsigned long offset)
{
	bool more;
	ssize_t ret = rt_cooked_read(port, buf, size, &more);

	if (ret > 0 && rt_posix_timeout(bounce->terms, offset + ret))
		more = true;
	/* An empty line is the end of the file only for a read that began by asking for lines. */
	if (!ret && size && !more && !bounce->terms.canonical)
		ret = -ENODATA;
	bounce->len = 0;
	*cookie = more ? bounce : NULL;
	return ret;
}

/* Returns the next piece; -EAGAIN if there is none, or -ENODATA for one that is empty. */
static ssize_t rt_posix_take(struct rt_port *port, struct rt_read_terms terms, u8 *buf,
			     size_t size, void **cookie, unsigned long offset)
{
	struct rt_bounce *bounce = *cookie;
	ssize_t ret;

	if (!bounce) {
		if (!rt_cooked_sync(port) && !rt_read_count(port))
			return -EAGAIN;
		bounce = rt_read_lock(port);
		if (!bounce)
			return -ERESTARTSYS;
		bounce->terms = terms;
	}
	if (rt_cooked_input(port))
		ret = rt_posix_take_cooked(port, bounce, buf, size, cookie, offset);
	else
		ret = rt_posix_take_raw(port, bounce, buf, size, cookie, offset);
	if (!*cookie)
		rt_read_unlock(port);
	return ret;
}

static noinline ssize_t rt_posix_refill(struct tty_struct *core, struct file *file, u8 *buf,
					size_t size, void **cookie, unsigned long offset)
{
	const struct rt_bounce *bounce = *cookie;
	struct rt_port *port = bounce ? bounce->port : rt_port_of(core);
	const struct rt_tty *tty = rt_port_tty(port);
	struct rt_read_terms terms = bounce ? bounce->terms : rt_posix_terms(tty);
	long timeout = rt_posix_timeout(terms, offset);
	ssize_t ret = 0;

	if (!bounce) {
		rt_port_check_restart(port);
		ret = rt_tty_in_background(tty) ? rt_cooked_job_control(port) : 0;
	}
	while (ret >= 0) {
		u32 stirs = rt_read_stirs(port);

		ret = rt_posix_take(port, terms, buf, size, cookie, offset);
		if (ret == -ENODATA) {
			/* N_TTY also gives that for a hang-up. */
			ret = rt_tty_wait_error(tty);
			if (ret)
				return rt_posix_read_error(tty, ret);
			/* It starts the timer between bytes, as a byte would. */
			if (terms.vmin && terms.vtime)
				timeout = terms.vtime * HZ / 10;
			continue;
		}
		if (ret != -EAGAIN)
			break;
		ret = size ? rt_posix_wait_input(port, file, offset, stirs, &timeout) : 0;
		if (!ret)
			break;
	}
	return ret;
}

/*
 * The core takes small pieces, and calls again for as long as the cookie is set. We
 * set it with every piece, since only the next call's @offset says how much of that
 * piece reached the user. rt_read_lock() is held while the cookie is set.
 */
ssize_t rt_posix_read(struct tty_struct *core, struct file *file, u8 *buf, size_t size,
		      void **cookie, unsigned long offset)
{
	const struct rt_bounce *bounce = *cookie;

	if (bounce && size && offset - bounce->offset < bounce->len)
		return rt_posix_piece(bounce, buf, size, offset);
	/* The usual end of a raw read */
	if (bounce && !size && bounce->len) {
		*cookie = NULL;
		rt_read_finish(bounce->port, offset - bounce->offset);
		return 0;
	}
	return rt_posix_refill(core, file, buf, size, cookie, offset);
}

ssize_t rt_posix_write(struct tty_struct *core, struct file *file, const u8 *buf, size_t count)
{
	struct rt_port *port = rt_port_of(core);
	int err = L_TOSTOP(core) ? rt_tty_check_change(rt_port_tty(port)) : 0;

	if (err || !count)
		return err;
	rt_port_check_restart(port);
	rt_cooked_sync(port);
	return rt_tx_write(port, buf, count, !(file->f_flags & O_NONBLOCK));
}

static bool rt_posix_readable(struct rt_port *port)
{
	const struct rt_tty *tty = rt_port_tty(port);
	u32 wanted = rt_termios_cc(tty, VTIME) ? 1 : rt_termios_cc(tty, VMIN);

	if (rt_cooked_sync(port))
		return rt_cooked_readable(port);
	if (tty->driver.pty && !rt_read_ready(port, wanted))
		rt_tty_sync_input(tty);
	return rt_read_ready(port, wanted);
}

__poll_t rt_posix_poll(struct tty_struct *core, struct file *file, poll_table *table)
{
	struct rt_port *port = rt_port_of(core);
	const struct rt_tty *tty = rt_port_tty(port);
	__poll_t mask = 0;

	rt_port_check_restart(port);
	poll_wait(file, rt_tty_read_wait(tty), table);
	poll_wait(file, rt_tty_write_wait(tty), table);

	if (rt_posix_readable(port))
		mask |= EPOLLIN | EPOLLRDNORM;
	if (!rt_tty_is_writelocked(tty) && rt_tx_count(port) < RT_WAKEUP_CHARS && rt_tx_room(port))
		mask |= EPOLLOUT | EPOLLWRNORM;
	if (rt_tty_other_closed(tty) || tty_hung_up_p(file))
		mask |= EPOLLHUP;
	return mask;
}

static int rt_posix_tcflow(struct rt_port *port, unsigned long action)
{
	int err;

	if (action != TCIOFF && action != TCION)
		return rt_flow_tcflow(port, action);
	err = rt_tty_check_change(rt_port_tty(port));
	if (!err)
		rt_flow_send(port, action == TCIOFF, true);
	return err;
}

static int rt_posix_tcflush(struct rt_port *port, unsigned long queues)
{
	int err = rt_tty_check_change(rt_port_tty(port));

	if (err)
		return err;
	if (queues != TCIFLUSH && queues != TCOFLUSH && queues != TCIOFLUSH)
		return -EINVAL;
	if (queues != TCOFLUSH)
		rt_rx_flush(port);
	if (queues != TCIFLUSH)
		rt_tx_flush(port);
	return 0;
}

int rt_posix_ioctl(struct rt_port *port, unsigned int cmd, unsigned long arg)
{
	switch (cmd) {
	case FIONREAD:
		if (rt_cooked_sync(port))
			return rt_cooked_put_count(port, (int __user *)arg);
		return put_user(rt_read_count(port), (int __user *)arg);
	case TIOCOUTQ:
		return put_user(rt_tx_count(port), (int __user *)arg);
	case TCXONC:
		return rt_posix_tcflow(port, arg);
	case TCFLSH:
		return rt_posix_tcflush(port, arg);
	default:
		return rt_config_termios_ioctl(port, cmd, arg);
	}
}
