// SPDX-License-Identifier: MIT
/* MiNT's terminal codes, and MiNTLib's ioctl(), whose numbers mean other things to Linux. */
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <linux/major.h>

#include "atari.h"
#include "terminal.h"

#include <ioctl.h>

#undef ioctl

/* The argument is a LONG, of either width. */
#define NUMBER		(-1)
#define KEPT_MAX	8

static const struct code {
	int number;
	int size;
	bool writes;
	int (*call)(int fd, void *argument);
} codes[] = {
	{ TIOCGETP, sizeof(struct sgttyb), true, rt_atari_tty_get_modes },
	{ TIOCSETN, sizeof(struct sgttyb), false, rt_atari_tty_set_modes },
	{ TIOCSETP, sizeof(struct sgttyb), false, rt_atari_tty_drain_and_set_modes },
	{ TIOCGETC, sizeof(struct tchars), true, rt_atari_tty_get_chars },
	{ TIOCSETC, sizeof(struct tchars), false, rt_atari_tty_set_chars },
	{ TIOCGWINSZ, sizeof(struct winsize), true, rt_atari_tty_get_size },
	{ TIOCSWINSZ, sizeof(struct winsize), false, rt_atari_tty_set_size },
	{ TIOCHPCL, 0, false, rt_atari_tty_hang_up_at_close },
	{ TIOCCAR, 0, false, rt_atari_tty_heed_carrier },
	{ TIOCNCAR, 0, false, rt_atari_tty_ignore_carrier },
	{ TIOCSDTR, 0, false, rt_atari_tty_raise_dtr },
	{ TIOCCDTR, 0, false, rt_atari_tty_drop_dtr },
	{ TIOCSBRK, 0, false, rt_atari_tty_start_break },
	{ TIOCCBRK, 0, false, rt_atari_tty_end_break },
	{ TIOCMGET, NUMBER, true, rt_atari_tty_get_lines },
	{ FIONREAD, NUMBER, true, rt_atari_tty_count_input },
	{ TIOCOUTQ, NUMBER, true, rt_atari_tty_count_output },
};

static long failed(int number)
{
	if (errno == ENOTTY)
		return EINVFN;
	return rt_atari_result(rt_fail(errno, "the terminal refuses code %#x: %m", number));
}

static long call(const struct code *code, int fd, void *special, bool is_narrow)
{
	size_t size = code->size != NUMBER ? (size_t)code->size : rt_atari_long_size(is_narrow);
	long err = size ? rt_atari_check_address(special, size, code->writes) : E_OK;
	int number = 0;

	if (err)
		return err;
	if (code->number == FIONREAD)
		rt_spin_watch_input(fd);
	else if (code->size == NUMBER)
		rt_spin_watch_time();
	if (code->call(fd, code->size == NUMBER ? &number : special))
		return failed(code->number);
	if (code->size == NUMBER)
		rt_atari_store_long(special, number, is_narrow);
	return E_OK;
}

long rt_atari_control_tty(int fd, void *special, int number, bool is_narrow)
{
	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		if (codes[i].number == number)
			return call(&codes[i], fd, special, is_narrow);
	return EINVFN;
}

/* Programs pass the mode's address, or the mode. */
static long flush(int fd, long argument)
{
	int mode = (int)argument;

	if (argument < 0 || argument > RT_ATARI_FLUSH_BOTH) {
		long err = rt_atari_check_address(rt_atari_address(argument), sizeof(mode), false);

		if (err)
			return err;
		memcpy(&mode, rt_atari_address(argument), sizeof(mode));
	}
	return rt_atari_tty_flush(fd, &mode) ? failed(TIOCFLUSH) : E_OK;
}

/* Opening the port again would raise DTR, so it stays open. */
static void keep(struct rt_atari_port *port)
{
	static struct rt_atari_port *_Atomic kept[KEPT_MAX];

	for (size_t i = 0; i < KEPT_MAX; i++) {
		struct rt_atari_port *found = NULL;

		if (atomic_compare_exchange_strong(&kept[i], &found, port))
			return;
		if (found == port)
			break;
	}
	rt_atari_port_put(port);
}

/* The user's own window must not get the discipline. */
static bool is_window(int fd)
{
	struct stat node;

	return fd <= STDERR_FILENO && !fstat(fd, &node) &&
	       major(node.st_rdev) - UNIX98_PTY_SLAVE_MAJOR < UNIX98_PTY_MAJOR_COUNT;
}

static long control_descriptor(int fd, int number, long argument, bool is_narrow)
{
	void *special = rt_atari_address(argument);
	struct rt_atari_port *port;
	char path[PATH_MAX];
	long ret = number == TIOCFLUSH ? flush(fd, argument) :
		   rt_atari_control_tty(fd, special, number, is_narrow);

	if (ret != EINVFN)
		return ret;
	if (ttyname_r(fd, path, sizeof(path)) || is_window(fd))
		return rt_atari_fail(EINVFN, "ioctl code %#x needs a serial port", number);
	ret = rt_atari_port_open(path, &port);
	if (ret)
		return ret;
	ret = rt_atari_control_port(port, special, number, is_narrow);
	keep(port);
	return ret;
}

/* Both count from a few upwards. A terminal that the program opened itself comes first. */
static bool is_handle(int fd)
{
	struct rt_atari_file *file;
	struct rt_atari_port *port;
	struct stat node;
	bool ours;

	if ((fd >= 0 && fd < RT_ATARI_FIRST_HANDLE) || rt_atari_file_get(fd, &file))
		return false;
	rt_atari_file_put(file);
	if (!isatty(fd) || fstat(fd, &node))
		return true;
	port = rt_atari_port_find(node.st_rdev);
	ours = port && retrotty_fd(port->native) == fd;
	rt_atari_port_put(port);
	return ours;
}

static bool is_mints(unsigned long request)
{
	return request == FIONREAD || request == FIONWRITE ||
	       (request >= TIOCGETP && request <= TIOCSFLAGSB) ||
	       (request >= TIOCBUFFER && request <= TIOCCDTR + 1);
}

static int errno_of(long err)
{
	switch (err) {
	case EINVFN:
		return ENOTTY;
	case EIMBA:
		return EFAULT;
	case EIHNDL:
		return EBADF;
	case EACCDN:
		return EACCES;
	case ERANGE:
		return EINVAL;
	default:
		return EIO;
	}
}

int retrotty_atari_ioctl(int fd, unsigned long request, long argument, int narrow)
{
	RT_POLL_IF(is_mints(request) && rt_atari_code_asks((int)request));
	long ret;

	if (!is_mints(request))
		return ioctl(fd, request, argument);
	if (!is_handle(fd))
		ret = control_descriptor(fd, (int)request, argument, narrow);
	else if (narrow)
		ret = retrotty_atari_fcntl_32(fd, argument, (int)request, true);
	else if (argument >= 1 && argument <= RT_ATARI_FLUSH_BOTH)
		ret = retrotty_atari_fcntl(fd, argument, (int)request);
	else
		ret = retrotty_atari_fcntl_mint(fd, argument, (int)request);
	if (ret >= 0)
		return (int)ret;
	/* Programs ask for the modes to learn whether it is a terminal. */
	if (request != TIOCGETP)
		rt_tell();
	errno = errno_of(ret);
	return -1;
}

int gtty(int fd, struct sgttyb *modes)
{
	return retrotty_atari_ioctl(fd, TIOCGETP, (long)modes, false);
}

int stty(int fd, const struct sgttyb *modes)
{
	return retrotty_atari_ioctl(fd, TIOCSETP, (long)modes, false);
}
