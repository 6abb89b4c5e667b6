// SPDX-License-Identifier: MIT
/* MiNT's terminal codes on any Linux terminal, with or without the discipline. */
#include <errno.h>
#include <stdbool.h>
#include <sys/ioctl.h>
#include <termios.h>

#include <linux/retrotty_atari.h>

#include "internal.h"
#include "terminal.h"

#define UNUSED __attribute__((unused))

/* By MiNT's codes */
static const speed_t speeds[] = {
	B0, B50, B75, B110, B134, B150, B200, B300, B600, B1200, B1800, B2400, B4800, B9600,
	B19200, B38400, B57600, B115200, B230400, B460800, B921600,
};

static struct rt_atari_modes modes_of(const struct termios *tty)
{
	struct rt_atari_modes modes = { -1, -1, tty->c_cc[VERASE], tty->c_cc[VKILL], 0 };

	for (size_t code = 0; code < ARRAY_SIZE(speeds); code++)
		if (speeds[code] == cfgetospeed(tty))
			modes.out_speed = (signed char)code;
	modes.in_speed = modes.out_speed;
	if (!(tty->c_lflag & ICANON))
		modes.flags |= tty->c_lflag & ISIG ? RT_SG_CBREAK : RT_SG_RAW;
	if (tty->c_cflag & PARENB)
		modes.flags |= tty->c_cflag & PARODD ? RT_SG_ODDP : RT_SG_EVENP;
	modes.flags |= (tty->c_iflag & ICRNL ? RT_SG_CRMOD : 0) |
		       (tty->c_lflag & ECHO ? RT_SG_ECHO : 0) |
		       (tty->c_iflag & IXOFF ? RT_SG_TANDEM : 0) |
		       (tty->c_cflag & CRTSCTS ? RT_SG_RTSCTS : 0);
	return modes;
}

int rt_atari_tty_get_modes(int fd, void *modes)
{
	struct termios tty;

	if (tcgetattr(fd, &tty))
		return -1;
	*(struct rt_atari_modes *)modes = modes_of(&tty);
	return 0;
}

static void turn(tcflag_t *flags, tcflag_t bits, bool on)
{
	*flags = on ? *flags | bits : *flags & ~bits;
}

static void apply_flags(struct termios *tty, unsigned int flags)
{
	unsigned int parity = flags & (RT_SG_EVENP | RT_SG_ODDP);
	bool raw = flags & RT_SG_RAW, lines = !(flags & (RT_SG_RAW | RT_SG_CBREAK));

	turn(&tty->c_lflag, ICANON | IEXTEN, lines);
	turn(&tty->c_lflag, ISIG, !raw);
	turn(&tty->c_lflag, ECHO, flags & RT_SG_ECHO);
	turn(&tty->c_iflag, ICRNL, !raw && (flags & RT_SG_CRMOD));
	turn(&tty->c_oflag, OPOST | ONLCR, !raw && (flags & RT_SG_CRMOD));
	turn(&tty->c_iflag, IXON | IXOFF, flags & RT_SG_TANDEM);
	turn(&tty->c_cflag, CRTSCTS, flags & RT_SG_RTSCTS);
	/* Both bits mean any parity. */
	turn(&tty->c_cflag, PARENB, parity == RT_SG_EVENP || parity == RT_SG_ODDP);
	turn(&tty->c_cflag, PARODD, parity == RT_SG_ODDP);
	if (!lines) {
		tty->c_cc[VMIN] = 1;
		tty->c_cc[VTIME] = 0;
	}
}

static int set_modes(int fd, const struct rt_atari_modes *modes, int when)
{
	struct termios old, tty;
	signed char speed;

	if (tcgetattr(fd, &old))
		return -1;
	tty = old;
	/* A UART has one speed, so the one that has changed counts. */
	speed = modes->out_speed;
	if (speed == modes_of(&old).out_speed)
		speed = modes->in_speed;
	if (speed >= (int)ARRAY_SIZE(speeds)) {
		errno = ERANGE;
		return -1;
	}
	if (speed >= 0)
		cfsetspeed(&tty, speeds[speed]);
	apply_flags(&tty, modes->flags);
	tty.c_cc[VERASE] = modes->erase;
	tty.c_cc[VKILL] = modes->kill;
	if (tcsetattr(fd, when, &tty) || tcgetattr(fd, &tty))
		return -1;
	if (speed < 0 || cfgetospeed(&tty) == speeds[speed])
		return 0;
	tcsetattr(fd, TCSANOW, &old);
	errno = ERANGE;
	return -1;
}

int rt_atari_tty_set_modes(int fd, void *modes)
{
	return set_modes(fd, modes, TCSANOW);
}

int rt_atari_tty_drain_and_set_modes(int fd, void *modes)
{
	return set_modes(fd, modes, TCSADRAIN);
}

int rt_atari_tty_get_chars(int fd, void *chars)
{
	struct termios tty;

	if (tcgetattr(fd, &tty))
		return -1;
	*(struct rt_atari_chars *)chars = (struct rt_atari_chars){
		tty.c_cc[VINTR], tty.c_cc[VQUIT], tty.c_cc[VSTART],
		tty.c_cc[VSTOP], tty.c_cc[VEOF], tty.c_cc[VEOL],
	};
	return 0;
}

int rt_atari_tty_set_chars(int fd, void *chars)
{
	static const int places[] = { VINTR, VQUIT, VSTART, VSTOP, VEOF, VEOL };
	const unsigned char *given = chars;
	struct termios tty;

	if (tcgetattr(fd, &tty))
		return -1;
	/* BSD turns a character off with -1, and Linux with 0. */
	for (size_t i = 0; i < ARRAY_SIZE(places); i++)
		tty.c_cc[places[i]] = given[i] == 0xff ? 0 : given[i];
	return tcsetattr(fd, TCSANOW, &tty);
}

int rt_atari_tty_get_size(int fd, void *size)
{
	return ioctl(fd, TIOCGWINSZ, size);
}

int rt_atari_tty_set_size(int fd, void *size)
{
	return ioctl(fd, TIOCSWINSZ, size);
}

static int turn_control(int fd, tcflag_t bit, bool on)
{
	struct termios tty;

	if (tcgetattr(fd, &tty))
		return -1;
	turn(&tty.c_cflag, bit, on);
	return tcsetattr(fd, TCSANOW, &tty);
}

int rt_atari_tty_hang_up_at_close(int fd, void *unused UNUSED)
{
	return turn_control(fd, HUPCL, true);
}

int rt_atari_tty_heed_carrier(int fd, void *unused UNUSED)
{
	return turn_control(fd, CLOCAL, false);
}

int rt_atari_tty_ignore_carrier(int fd, void *unused UNUSED)
{
	return turn_control(fd, CLOCAL, true);
}

int rt_atari_tty_raise_dtr(int fd, void *unused UNUSED)
{
	return ioctl(fd, TIOCMBIS, &(int){ TIOCM_DTR });
}

int rt_atari_tty_drop_dtr(int fd, void *unused UNUSED)
{
	return ioctl(fd, TIOCMBIC, &(int){ TIOCM_DTR });
}

int rt_atari_tty_start_break(int fd, void *unused UNUSED)
{
	return ioctl(fd, TIOCSBRK);
}

int rt_atari_tty_end_break(int fd, void *unused UNUSED)
{
	return ioctl(fd, TIOCCBRK);
}

int rt_atari_tty_get_lines(int fd, void *lines)
{
	static const int bits[][2] = {
		{ TIOCM_DTR, RETROTTY_TIOCM_DTR }, { TIOCM_RTS, RETROTTY_TIOCM_RTS },
		{ TIOCM_CTS, RETROTTY_TIOCM_CTS }, { TIOCM_CAR, RETROTTY_TIOCM_CAR },
		{ TIOCM_RNG, RETROTTY_TIOCM_RNG }, { TIOCM_DSR, RETROTTY_TIOCM_DSR },
	};
	int *result = lines, up;

	/* The discipline knows a port with three wires. */
	*result = 0;
	if (!ioctl(fd, RETROTTY_TIOCCTLGET, result)) {
		*result &= ~RETROTTY_TIOCM_RBF;
		return 0;
	}
	if (ioctl(fd, TIOCMGET, &up))
		return -1;
	for (size_t i = 0; i < ARRAY_SIZE(bits); i++)
		if (up & bits[i][0])
			*result |= bits[i][1];
	return 0;
}

int rt_atari_tty_count_input(int fd, void *count)
{
	return ioctl(fd, FIONREAD, count);
}

int rt_atari_tty_count_output(int fd, void *count)
{
	return ioctl(fd, TIOCOUTQ, count);
}

int rt_atari_tty_flush(int fd, void *mode)
{
	static const int queues[] = { TCIOFLUSH, TCIFLUSH, TCOFLUSH, TCIOFLUSH };
	int which = *(int *)mode;

	return which < 0 ? tcdrain(fd) : tcflush(fd, queues[which % ARRAY_SIZE(queues)]);
}
