// SPDX-License-Identifier: MIT
/* What stock programs do to a tty, and what its far end does. */
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include <linux/tty.h>

#include "calls.h"

static long read_from(int fd, size_t size)
{
	return read(fd, doubtful_buffer(size), size);
}

static long write_to(int fd)
{
	size_t size = some_length();

	dice_fill(scratch(size), size);
	if (size && one_in(4))
		*(char *)scratch(1 + dice(size)) = (char)PICK(0x11, 0x11, 0x13, 0xff, '\n', 3, 4, 0x7f);
	return write(fd, doubtful_buffer(size), size);
}

static long near_read(void)
{
	return read_from(FD_TTY, some_length());
}

static long near_write(void)
{
	return write_to(FD_TTY);
}

static long blocking(void)
{
	long result;

	ioctl(FD_TTY, FIONBIO, &(int){ 0 });
	result = one_in(2) ? near_read() : near_write();
	ioctl(FD_TTY, FIONBIO, &(int){ 1 });
	return result;
}

static long set_termios(void)
{
	const tcflag_t cflags = CSIZE | CSTOPB | PARENB | PARODD | CMSPAR | CRTSCTS | HUPCL;
	struct termios2 termios;

	if (ioctl(FD_TTY, TCGETS2, &termios))
		return -1;
	termios.c_iflag ^= dice_word() & dice(0x8000);
	termios.c_oflag ^= dice(2);
	termios.c_lflag ^= dice(0x20000);
	termios.c_cflag ^= (dice_word() & cflags) | (one_in(16) ? PICK(CLOCAL, CREAD) : 0);
	termios.c_cflag = (termios.c_cflag & ~(CBAUD | CIBAUD)) | (one_in(32) ? B0 : BOTHER);
	termios.c_ospeed = some_rate();
	termios.c_cc[PICK(VMIN, VTIME, VSTART, VSTOP)] = PICK(0, 1, dice(256));
	/*
	 * Under any discipline, the tty core's wait for output spins through even SIGKILL
	 * while another process is blocked in write() and the driver's queue is empty.
	 */
	if (actor.alone && one_in(2))
		return ioctl(FD_TTY, PICK(TCSETSW2, TCSETSF2), &termios);
	return ioctl(FD_TTY, TCSETS2, &termios);
}

/* Succeeds only if the port is cooked afterwards, or raw, as was asked. */
static long switch_mode(bool cooked)
{
	struct retrotty_status status;
	struct termios2 termios;

	if (ioctl(FD_TTY, TCGETS2, &termios))
		return -1;
	termios.c_iflag &= ~(INLCR | IGNCR | ICRNL | IUCLC);
	termios.c_oflag = cooked ? PICK(0, OPOST | ONLCR | XTABS) : 0;
	termios.c_lflag = cooked ? PICK(ICANON, ISIG, ICANON | ECHO | ECHOE | ISIG | IEXTEN) : 0;
	if (ioctl(FD_TTY, TCSETS2, &termios) || ioctl(FD_TTY, RETROTTY_GET_STATUS, &status))
		return -1;
	errno = EBUSY;
	return !(status.flags & RETROTTY_STATUS_COOKED) == !cooked ? 0 : -1;
}

/* Most of the time a port has something that keeps it raw. */
static long cook(void)
{
	struct retrotty_config plain = {
		.set = RETROTTY_SET_REPLACE | RETROTTY_SET_BREAK_FLUSH | RETROTTY_SET_MASKS,
	};

	if (one_in(2)) {
		close_range(FD_CLAIM, FD_WATCH - 1, 0);
		close_range(FD_HOOK, FD_KEEPER - 1, 0);
		ioctl(FD_TTY, RETROTTY_SET_CONFIG, &plain);
	}
	return switch_mode(true);
}

static long uncook(void)
{
	return switch_mode(false);
}

static long flow(void)
{
	return ioctl(FD_TTY, TCXONC, PICK(TCOOFF, TCOON, TCOON, TCOON, TCIOFF, TCION));
}

static long flush(void)
{
	return ioctl(one_in(8) ? FD_FAR : FD_TTY, TCFLSH, dice(3));
}

static long stock_ioctl(void)
{
	int value = (int)dice(8);

	return ioctl(FD_TTY, PICK(FIONREAD, TIOCOUTQ, TIOCMGET, TIOCMBIS, TIOCMBIC, TIOCSSOFTCAR,
				  TIOCCBRK, TIOCSTI, FIOASYNC, TIOCEXCL), &value);
}

static long detach(void)
{
	return ioctl(FD_TTY, TIOCSETD, &(int){ N_TTY });
}

static long lend(void)
{
	return ioctl(FD_TTY, TIOCSETD, &(int){ N_NULL });
}

/* On a kept port this is often a last close. */
static long visit(void)
{
	int fd = open(actor.target->link.near, O_RDWR | O_NOCTTY | O_NONBLOCK);

	return fd < 0 ? fd : close(fd);
}

static long hang_up(void)
{
	return ioctl(FD_TTY, TIOCVHANGUP);
}

static long close_tty(void)
{
	return close(FD_TTY);
}

static long far_read(void)
{
	return read_from(FD_FAR, SCRATCH_SIZE);
}

static long far_write(void)
{
	return write_to(FD_FAR);
}

static long far_lines(void)
{
	return port_set_lines(FD_FAR, (int)PICK(TIOCM_DTR, TIOCM_RTS), !one_in(4));
}

/* Until then, what the far end sends arrives as errors. */
static long far_follow(void)
{
	struct termios2 near, far;

	if (ioctl(FD_TTY, TCGETS2, &near) || ioctl(FD_FAR, TCGETS2, &far))
		return -1;
	far.c_cflag = (near.c_cflag | CLOCAL | CREAD) & ~CRTSCTS;
	far.c_ospeed = near.c_ospeed;
	far.c_ispeed = near.c_ispeed;
	return ioctl(FD_FAR, TCSETS2, &far);
}

static long disturb(void)
{
	static const char *const faults[] = { "parity", "framing", "overrun", "break" };
	static const char *const lines[] = { "cts", "dsr", "dcd", "ri" };
	const struct link *link = &actor.target->link;

	errno = EOPNOTSUPP;
	if (!link->is_cable)
		return -1;
	if (one_in(4))
		return cable_edges(link, LINK_NEAR, lines[dice(4)], 2 + 2 * dice(3), 0);
	return cable_inject(link, LINK_NEAR, faults[dice(4)]);
}

const struct call tty_calls[] = {
	{ .name = "read", 50, .act = near_read },
	{ .name = "write", COSTLY + 60, .act = near_write },
	{ .name = "blocking read or write", COSTLY + 5, .act = blocking },
	{ .name = "tcsetattr", COSTLY + 15, .act = set_termios },
	{ .name = "to cooked mode", COSTLY + 12, .act = cook },
	{ .name = "to raw mode", COSTLY + 4, .act = uncook },
	{ .name = "tcflow", 10, .act = flow },
	{ .name = "tcflush", 8, .act = flush },
	{ .name = "other tty ioctls", 20, .act = stock_ioctl },
	{ .name = "TIOCSETD", COSTLY + 3, .act = detach },
	{ .name = "lend the tty", COSTLY + 1, .act = lend },
	{ .name = "open and close", COSTLY + 6, .act = visit },
	{ .name = "vhangup", COSTLY + 2, .act = hang_up },
	{ .name = "close the tty", COSTLY + 4, .act = close_tty },
	{ .name = "far end: read", 15, .act = far_read },
	{ .name = "far end: write", COSTLY + 60, .act = far_write },
	{ .name = "far end: lines", 10, .act = far_lines },
	{ .name = "far end: same settings", 10, .act = far_follow },
	{ .name = "errors and edges", COSTLY + 15, .act = disturb },
	{}
};
