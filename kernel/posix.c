// SPDX-License-Identifier: GPL-2.0-only
/* The personality of a raw tty: read, write, poll and the standard ioctls. */
#include <linux/uaccess.h>

#include "compat.h"
#include "personality.h"

/* The tty core's unit of reading. A smaller request is the last of its call. */
#define RT_CORE_PIECE	64

/* Turns VMIN and VTIME into how long to wait when @done bytes have been read. */
static long rt_posix_patience(struct tty_struct *tty, size_t done)
{
	u8 vmin = READ_ONCE(MIN_CHAR(tty));
	long time = READ_ONCE(TIME_CHAR(tty)) * HZ / 10;

	if (done && done >= vmin)
		return 0;
	if (!vmin || (done && time))
		return time;
	return MAX_SCHEDULE_TIMEOUT;
}

/* Returns 1 when there is input, 0 when the read is over without, or an error. */
static int rt_posix_await_input(struct rt_port *port, struct file *file, size_t done)
{
	struct tty_struct *tty = port->tty;
	long timeout = rt_posix_patience(tty, done);
	DEFINE_WAIT_FUNC(wait, woken_wake_function);

	if (done && (!timeout || (file->f_flags & O_NONBLOCK)))
		return 0;
	if (!timeout || (file->f_flags & O_NONBLOCK)) {
		/* What has been written to a pty counts as arrived. */
		flush_work(&tty->port->buf.work);
		if (rt_rx_count(port))
			return 1;
		return timeout ? -EAGAIN : 0;
	}

	add_wait_queue(&tty->read_wait, &wait);
	atomic_inc(&port->rx.waiters);
	while (timeout > 0 && !rt_rx_count(port))
		timeout = rt_port_sleep(port, &wait, timeout);
	atomic_dec(&port->rx.waiters);
	remove_wait_queue(&tty->read_wait, &wait);

	/* Even if another reader has taken the input by now: 0 would be the end of the file. */
	if (timeout >= 0)
		return timeout || rt_rx_count(port);
	/* A hang-up is the end of the file. */
	return timeout == -EIO && !test_bit(TTY_OTHER_CLOSED, &tty->flags) ? 0 : timeout;
}

/* Gives the core its next piece of the loan. */
static size_t rt_posix_piece(const struct rt_rx *rx, u8 *buf, size_t size, unsigned long offset)
{
	size_t used = offset - rx->loan_at;

	size = min(size, rx->loan_len - used);
	/* A constant length is copied inline. */
	if (size == RT_CORE_PIECE)
		memcpy(buf, rx->loan + used, RT_CORE_PIECE);
	else
		memcpy(buf, rx->loan + used, size);
	return size;
}

/* Settles the loan, if the cookie says that there is one, and gets the next. */
static noinline ssize_t rt_posix_borrow(struct rt_port *port, struct file *file, u8 *buf,
					size_t size, void **cookie, unsigned long offset)
{
	struct rt_rx *rx = &port->rx;
	u32 wanted = size < RT_CORE_PIECE ? size : RT_LOAN_SIZE;
	int ret;

	for (;;) {
		if (*cookie || rt_rx_count(port)) {
			u32 copied = *cookie ? offset - rx->loan_at : 0;

			if (!*cookie && mutex_lock_interruptible(&rx->read_lock))
				return -ERESTARTSYS;
			rx->loan_at = offset;
			*cookie = rt_rx_lend(port, copied, wanted) ? port : NULL;
			if (*cookie)
				return rt_posix_piece(rx, buf, size, offset);
			mutex_unlock(&rx->read_lock);
		}
		ret = size ? rt_posix_await_input(port, file, offset) : 0;
		if (ret <= 0)
			return ret;
	}
}

/*
 * The core takes small pieces, and calls again for as long as the cookie is set. We
 * set it with every piece, since only the next call's @offset says how much of that
 * piece reached the user. The read lock is held while the cookie is set.
 */
ssize_t rt_posix_read(struct tty_struct *tty, struct file *file, u8 *buf, size_t size,
		      void **cookie, unsigned long offset)
{
	struct rt_port *port = tty->disc_data;
	const struct rt_rx *rx = &port->rx;

	if (*cookie && size && offset - rx->loan_at < rx->loan_len)
		return rt_posix_piece(rx, buf, size, offset);
	return rt_posix_borrow(port, file, buf, size, cookie, offset);
}

/* A blocking write also waits for a hook, so that tcdrain() finds its bytes. */
static ssize_t rt_posix_write_rest(struct rt_port *port, const u8 *buf, size_t count, size_t done)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	long ret;

	add_wait_queue(&port->tty->write_wait, &wait);
	atomic_inc(&port->tx.waiters);
	do {
		ret = rt_tx_write(port, buf + done, count - done);
		if (ret < 0)
			break;
		done += ret;
		if (done == count && kfifo_is_empty(&port->tx.stage))
			break;
		ret = rt_port_sleep(port, &wait, MAX_SCHEDULE_TIMEOUT);
	} while (ret >= 0 && !test_bit(TTY_HUPPING, &port->tty->flags));
	atomic_dec(&port->tx.waiters);
	remove_wait_queue(&port->tty->write_wait, &wait);
	return done ?: (ret < 0 ? ret : -EIO);
}

ssize_t rt_posix_write(struct tty_struct *tty, struct file *file, const u8 *buf, size_t count)
{
	struct rt_port *port = tty->disc_data;
	ssize_t ret = L_TOSTOP(tty) ? tty_check_change(tty) : 0;

	if (ret || !count)
		return ret;
	if (tty->fasync)
		rt_tx_want_wakeups(port);
	ret = rt_tx_write(port, buf, count);
	if (ret < 0 || (ret == count && kfifo_is_empty(&port->tx.stage)))
		return ret;
	if (file->f_flags & O_NONBLOCK)
		return ret ?: -EAGAIN;
	return rt_posix_write_rest(port, buf, count, ret);
}

static bool rt_posix_readable(struct rt_port *port)
{
	struct tty_struct *tty = port->tty;
	u32 wanted = READ_ONCE(TIME_CHAR(tty)) ? 1 : READ_ONCE(MIN_CHAR(tty));

	/* More than the high mark never comes, if the sender is held there. */
	return rt_rx_count(port) >= clamp(wanted, 1U, READ_ONCE(port->config.rx_high));
}

__poll_t rt_posix_poll(struct tty_struct *tty, struct file *file, poll_table *table)
{
	struct rt_port *port = tty->disc_data;
	__poll_t mask = 0;

	poll_wait(file, &tty->read_wait, table);
	poll_wait(file, &tty->write_wait, table);

	if (port->driver.pty && !rt_posix_readable(port))
		flush_work(&tty->port->buf.work);
	if (rt_posix_readable(port))
		mask |= EPOLLIN | EPOLLRDNORM;
	if (!mutex_is_locked(&tty->atomic_write_lock) && rt_tx_room(port))
		mask |= EPOLLOUT | EPOLLWRNORM;
	if (test_bit(TTY_OTHER_CLOSED, &tty->flags) || tty_hung_up_p(file))
		mask |= EPOLLHUP;
	return mask;
}

static int rt_posix_tcflow(struct rt_port *port, unsigned long action)
{
	int err;

	if (action == TCIOFF || action == TCION) {
		err = tty_check_change(port->tty);
		if (!err)
			rt_flow_send(port, action == TCIOFF, true);
	} else {
		err = n_tty_ioctl_helper(port->tty, TCXONC, action);
		if (!err)
			rt_flow_tcflow(port);
	}
	return err;
}

static int rt_posix_tcflush(struct rt_port *port, unsigned long queues)
{
	int err = tty_check_change(port->tty);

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

static int rt_posix_termios(struct rt_port *port, unsigned int cmd, unsigned long arg)
{
	int ret = n_tty_ioctl_helper(port->tty, cmd, arg);

	/* The core tells the driver of this change, but not the discipline. */
	if (cmd == TIOCSSOFTCAR && ret != -EFAULT)
		rt_termios_resync(port);
	else if (!ret)
		rt_termios_catch_up(port);
	return ret;
}

int rt_posix_ioctl(struct rt_port *port, unsigned int cmd, unsigned long arg)
{
	switch (cmd) {
	case FIONREAD:
		return put_user(rt_rx_count(port), (int __user *)arg);
	case TIOCOUTQ:
		return put_user(rt_tx_count(port), (int __user *)arg);
	case TCXONC:
		return rt_posix_tcflow(port, arg);
	case TCFLSH:
		return rt_posix_tcflush(port, arg);
	default:
		return rt_posix_termios(port, cmd, arg);
	}
}
