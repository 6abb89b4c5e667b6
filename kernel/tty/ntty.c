// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's N_TTY, run on our tty for cooked mode. It owns tty->disc_data.
 *
 * It is never left to wait for the line. A reader asleep in it could not be fetched
 * back when the port turns raw, and a writer would not obey our limits.
 */
#include <linux/fs.h>
#include <linux/tty_flip.h>

#include "compat.h"
#include "ntty.h"

static struct tty_ldisc_ops rt_n_tty __ro_after_init;

/* All that N_TTY asks of a file is whether it blocks, is hung up, or is the console. */
static const struct file_operations rt_no_fops;
static struct file rt_nonblocking = { .f_op = &rt_no_fops, .f_flags = O_NONBLOCK };

void __init rt_ntty_init(void)
{
	n_tty_inherit_ops(&rt_n_tty);
}

/* Without termios_rwsem. This unthrottles the driver. */
int rt_ntty_open(struct rt_tty *tty)
{
	int err = rt_n_tty.open(tty->tty);

	/* A flush can come at any time, and must find its state whole. */
	smp_store_release(&tty->ntty_open, !err);
	return err;
}

void rt_ntty_close(struct rt_tty *tty)
{
	if (tty->ntty_open)
		rt_n_tty.close(tty->tty);
	tty->ntty_open = false;
}

/* It is shown no change of IXON, at which it would start the output despite our holds. */
void rt_ntty_follow_termios(struct rt_tty *tty)
{
	struct ktermios old = tty->tty->termios;

	old.c_lflag = tty->ntty_lflag;
	tty->ntty_lflag = tty->tty->termios.c_lflag;
	rt_n_tty.set_termios(tty->tty, &old);
}

/* Until it next follows termios, bytes go through it unchanged, a partial line too. */
void rt_ntty_ignore_termios(struct rt_tty *tty)
{
	struct ktermios *termios = &tty->tty->termios;
	tcflag_t iflag = termios->c_iflag, lflag = termios->c_lflag;

	termios->c_iflag = 0;
	termios->c_lflag = 0;
	rt_n_tty.set_termios(tty->tty, NULL);
	termios->c_iflag = iflag;
	termios->c_lflag = lflag;
	tty->ntty_lflag = 0;
}

void rt_ntty_flush(const struct rt_tty *tty)
{
	rt_n_tty.flush_buffer(tty->tty);
}

/* Private state: TTY_THROTTLED. A driver that is going down must not be made to send XON. */
void rt_ntty_unthrottle(const struct rt_tty *tty)
{
	if (rt_tty_can_send(tty))
		tty_unthrottle(tty->tty);
	else
		clear_bit(TTY_THROTTLED, &tty->tty->flags);
}

/* Returns 0 if the driver has no room. */
ssize_t rt_ntty_write(const struct rt_tty *tty, const u8 *buf, size_t count)
{
	ssize_t ret = rt_n_tty.write(tty->tty, &rt_nonblocking, buf, count);

	return ret == -EAGAIN ? 0 : ret;
}

/* FIONREAD. It has no way to tell the kernel. */
int rt_ntty_put_count(const struct rt_tty *tty, int __user *count)
{
	return rt_n_tty.ioctl(tty->tty, FIONREAD, (unsigned long)count);
}

static size_t rt_ntty_offer(const struct rt_tty *tty, const u8 *bytes, const u8 *flags,
			    size_t count)
{
	return rt_n_tty.receive_buf2(tty->tty, bytes, (const ldisc_flag_t *)flags, count);
}

/*
 * We have the driver flag every error, so this does to *@flag what its masks would have
 * done. Returns false if they would have dropped the byte. An overrun is ours to report;
 * N_TTY would only log it.
 */
static bool rt_ntty_mask(const struct rt_tty *tty, u8 *flag)
{
	tcflag_t iflag = READ_ONCE(tty->tty->termios.c_iflag);

	if (*flag == TTY_OVERRUN)
		return false;
	if (*flag > TTY_OVERRUN)
		*flag = TTY_FRAME;
	if (iflag & (*flag == TTY_BREAK ? IGNBRK | BRKINT | PARMRK : INPCK))
		return !(iflag & (*flag == TTY_BREAK ? IGNBRK : IGNPAR));
	*flag = TTY_NORMAL;
	return true;
}

/* Has @take see the bytes as a driver would have passed them on, for as long as it takes all. */
static size_t rt_ntty_pass(const struct rt_tty *tty, const u8 *bytes, const u8 *flags, size_t count,
			   size_t (*take)(const struct rt_tty *, const u8 *, const u8 *, size_t))
{
	size_t done = 0, taken, run;

	do {
		const u8 *bad = flags ? memchr_inv(flags + done, TTY_NORMAL, count - done) : NULL;
		u8 flag = bad ? *bad : TTY_NORMAL;

		run = (bad ? bad - flags : count) - done;
		if (run)
			taken = take(tty, bytes + done, NULL, run);
		else
			taken = rt_ntty_mask(tty, &flag) ? take(tty, bytes + done, &flag, 1) : 1;
		done += taken;
	} while (taken && taken >= run && done < count);
	return done;
}

/* Returns how many it took. It restarts the flip buffer when it has room for more. */
size_t rt_ntty_receive(const struct rt_tty *tty, const u8 *bytes, const u8 *flags, size_t count)
{
	return count ? rt_ntty_pass(tty, bytes, flags, count, rt_ntty_offer) : 0;
}

/*
 * The same for bytes in which PARMRK has made its escapes already. It may stop short before
 * an escape, so 0 is the only sign of a full buffer.
 */
size_t rt_ntty_receive_escaped(const struct rt_tty *tty, const u8 *bytes, size_t count)
{
	tcflag_t iflag = READ_ONCE(tty->tty->termios.c_iflag);
	const u8 *escape = iflag & PARMRK ? memchr(bytes, 0xff, count) : NULL;
	u8 flag;

	if (escape != bytes)
		return rt_ntty_offer(tty, bytes, NULL, escape ? escape - bytes : count);
	if (count < 3 || bytes[1])
		return rt_ntty_offer(tty, bytes, NULL, 1) * (count > 1 && bytes[1] == 0xff ? 2 : 1);
	flag = bytes[2] || (iflag & (IGNBRK | BRKINT)) ? TTY_PARITY : TTY_BREAK;
	return rt_ntty_offer(tty, bytes + 2, &flag, 1) * 3;
}

static size_t rt_ntty_show(const struct rt_tty *tty, const u8 *bytes, const u8 *flags, size_t count)
{
	rt_n_tty.lookahead_buf(tty->tty, bytes, flags, count);
	return count;
}

/* It counts these, so it must be shown just those that it will be offered. */
void rt_ntty_lookahead(const struct rt_tty *tty, const u8 *bytes, const u8 *flags, size_t count)
{
	if (count)
		rt_ntty_pass(tty, bytes, flags, count, rt_ntty_show);
}

/* Subject to job control. While it leaves *@cookie set it holds locks, and wants another call. */
ssize_t rt_ntty_read(const struct rt_tty *tty, u8 *buf, size_t size, void **cookie)
{
	return rt_n_tty.read(tty->tty, &rt_nonblocking, buf, size, cookie, 0);
}

/* Follows rt_ntty_ignore_termios(), in a thread that job control does not concern. */
size_t rt_ntty_read_all(const struct rt_tty *tty, u8 buf[RT_NTTY_SIZE])
{
	void *cookie = NULL;
	size_t done = 0;
	ssize_t ret;

	do {
		ret = rt_ntty_read(tty, buf + done, RT_NTTY_SIZE - done, &cookie);
		done += max_t(ssize_t, ret, 0);
	} while (ret > 0 || cookie);
	return done;
}

bool rt_ntty_readable(const struct rt_tty *tty)
{
	return rt_n_tty.poll(tty->tty, &rt_nonblocking, NULL) & EPOLLIN;
}
