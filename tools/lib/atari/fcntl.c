// SPDX-License-Identifier: MIT
/* Fcntl: from the old codes and the host's long to the kernel's ioctls. */
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Taken before "atari.h" gives the name its Atari value */
static const unsigned long linux_fionread = FIONREAD;

#include "atari.h"

#define LONGS_MAX	6
#define TICKS_PER_S	RT_ATARI_TICKS_PER_S
#define FLUSH_GRACE_S	20
#define FRAME_BITS_MAX	12
#define SPEED_MAX	100000000
#define STACK_RANGE	(8 << 20)

/**
 * struct code - one Fcntl code
 * @number: its Atari number
 * @longs: how many LONGs its argument has
 * @call: carries it out
 * @request: the ioctl
 * @what: completes "cannot ..." in a cause
 */
struct code {
	int number;
	unsigned int longs;
	long (*call)(struct rt_atari_port *port, const struct code *code, void *special);
	unsigned long request;
	const char *what;
};

/* A value that needs more than 32 bits must stay out of range, not wrap into it. */
static int32_t narrow(long value)
{
	if ((unsigned long)value == UINT32_MAX)
		return -1;
	if (value > INT32_MAX)
		return INT32_MAX;
	return value < INT32_MIN ? INT32_MIN : (int32_t)value;
}

static long call_plain(struct rt_atari_port *port, const struct code *code, void *special)
{
	return rt_atari_ioctl(port, code->request, special, code->what);
}

static long ask(struct rt_atari_port *port, const struct code *code, void *special)
{
	rt_port_polled(port->native);
	/* Nothing tells when the UART runs empty. */
	if (code->number == TIONOTSEND)
		rt_spin_watch_time();
	return rt_atari_result(rt_ask(port->native, code->request, special, code->what));
}

/* Programs poll these, so the ioctl's own store checks the address. */
static long call_count(struct rt_atari_port *port, const struct code *code, void *special)
{
	long count = ask(port, code, special);
	int32_t word;

	if (count)
		return count;
	memcpy(&word, special, sizeof(word));
	count = word;
	memcpy(special, &count, sizeof(count));
	return E_OK;
}

static long call_longs(struct rt_atari_port *port, const struct code *code, void *special)
{
	bool bits = code->number == TIOCCTLSET;
	bool in = _IOC_DIR(code->request) & _IOC_WRITE;
	bool out = _IOC_DIR(code->request) & _IOC_READ;
	size_t size = code->longs * sizeof(long);
	long ret = rt_atari_check_address(special, size, out);
	long longs[LONGS_MAX] = { 0 };
	int32_t words[LONGS_MAX];

	if (ret)
		return ret;
	if (in)
		memcpy(longs, special, size);
	for (size_t i = 0; i < LONGS_MAX; i++)
		words[i] = bits ? (int32_t)longs[i] : narrow(longs[i]);

	ret = call_plain(port, code, words);
	/* A speed that cannot be had comes back as the next lower one. */
	if (!out || (ret && (ret != ERANGE ||
			     (code->number != TIOCIBAUD && code->number != TIOCOBAUD))))
		return ret;
	for (size_t i = 0; i < LONGS_MAX; i++)
		longs[i] = words[i];
	memcpy(special, longs, size);
	return ret;
}

/* What the kernel allows TIOCFLUSH 0: the queue's time and a grace. */
static int64_t default_ticks(struct rt_atari_port *port)
{
	int64_t ticks = (int64_t)FLUSH_GRACE_S * TICKS_PER_S;
	struct retrotty_status status;

	if (!retrotty_get_status(port->native, &status) && status.true_rate)
		ticks += (int64_t)status.tx_count * FRAME_BITS_MAX * TICKS_PER_S / status.true_rate;
	return ticks;
}

/*
 * With 32 bits an address can be negative, as a time-out is, and time-outs of up to
 * hours fall into the stack's range. An address has a MiNT mode at it, and is not
 * in the unused stack below this frame.
 */
static bool points_to_mode(void *special)
{
	uintptr_t address = (uintptr_t)special;
	long mode;

	if (sizeof(special) > sizeof(int32_t) || (long)special >= 0 || address % sizeof(mode) ||
	    (uintptr_t)__builtin_frame_address(0) - address < STACK_RANGE ||
	    !rt_atari_reachable(special, sizeof(mode), false))
		return false;
	memcpy(&mode, special, sizeof(mode));
	return mode >= 0 && mode <= RT_ATARI_FLUSH_BOTH;
}

static long call_flush(struct rt_atari_port *port, const struct code *code, void *special)
{
	const char *path = retrotty_path(port->native);
	long mode = narrow((long)special);
	int64_t deadline;

	if (mode > RT_ATARI_FLUSH_BOTH || points_to_mode(special))
		return rt_atari_fail(EINVFN, "TIOCFLUSH has no mode %ld; %s", (long)special,
				     "to pass a pointer, compile with -DRETROTTY_MINT_TIOCFLUSH");
	if (mode > 0)
		return call_plain(port, code, special);

	/* A program's timer signals must not start the time-out again. */
	deadline = rt_ticks(TICKS_PER_S) + (mode ? -(int64_t)mode : default_ticks(port));
	while (ioctl(retrotty_fd(port->native), code->request, mode)) {
		mode = narrow((long)(rt_ticks(TICKS_PER_S) - deadline));
		if (errno == ETIMEDOUT || (errno == EINTR && mode >= 0))
			return rt_atari_fail(EDRVNR, "%s: cannot flush: timed out", path);
		if (errno != EINTR)
			return rt_atari_fail(EUNDEV, "%s: cannot flush: %s", path,
					     "the port was hung up or detached");
	}
	return E_OK;
}

static long call_callback(struct rt_atari_port *port, const struct code *code, void *special)
{
	long longs[2];
	long err = rt_atari_check_address(special, sizeof(longs), false);

	if (err)
		return err;
	memcpy(longs, special, sizeof(longs));
	return rt_atari_callback(port, code->number, longs[0], longs[1]);
}

static const struct code codes[] = {
	{ FIONREAD, 1, call_count, RETROTTY_FIONREAD, "count the input" },
	{ FIONWRITE, 1, call_count, RETROTTY_FIONWRITE, "count the room for output" },
	{ TIONOTSEND, 1, call_count, RETROTTY_TIONOTSEND, "count the output" },
	{ TIOCCTLGET, 1, call_count, RETROTTY_TIOCCTLGET, "read the lines" },
	{ TIOCCTLSET, 2, call_longs, RETROTTY_TIOCCTLSET, "set the lines" },
	{ TIOCCTLMAP, 6, call_longs, RETROTTY_TIOCCTLMAP, "list the lines" },
	{ TIOCIBAUD, 1, call_longs, RETROTTY_TIOCIBAUD, "set the speed" },
	{ TIOCOBAUD, 1, call_longs, RETROTTY_TIOCOBAUD, "set the speed" },
	{ TIOCBUFFER, 4, call_longs, RETROTTY_TIOCBUFFER, "set the buffers" },
	{ TIOCERROR, 1, call_longs, RETROTTY_TIOCERROR, "set the error mode" },
	{ TIOCGFLAGS, 0, call_plain, RETROTTY_TIOCGFLAGS, "read the flags" },
	{ TIOCSFLAGS, 0, call_plain, RETROTTY_TIOCSFLAGS, "set the flags" },
	{ TIOCSBRK, 0, call_plain, RETROTTY_TIOCSBRK, "start a break" },
	{ TIOCCBRK, 0, call_plain, RETROTTY_TIOCCBRK, "end the break" },
	{ TIOCSTOP, 0, call_plain, RETROTTY_TIOCSTOP, "stop the sender by a handshake" },
	{ TIOCSTART, 0, call_plain, RETROTTY_TIOCSTART, "restart the sender" },
	{ TIOCFLUSH, 0, call_flush, RETROTTY_TIOCFLUSH, "flush" },
	{ TIOCCTLSFAST, 2, call_callback, 0, NULL },
	{ TIOCCTLSSLOW, 2, call_callback, 0, NULL },
};

/* The argument is an array of 32-bit words. */
static long call_narrow(struct rt_atari_port *port, const struct code *code, void *special)
{
	bool out = _IOC_DIR(code->request) & _IOC_READ;
	size_t size = code->longs * sizeof(int32_t);
	long ret = rt_atari_check_address(special, size, out);
	int32_t words[LONGS_MAX] = { 0 };
	long longs[LONGS_MAX];

	if (ret)
		return ret;
	memcpy(words, special, size);
	for (size_t i = 0; i < LONGS_MAX; i++)
		longs[i] = words[i];
	ret = code->call(port, code, longs);
	for (size_t i = 0; i < LONGS_MAX; i++)
		words[i] = (int32_t)longs[i];
	if (out)
		memcpy(special, words, size);
	return ret;
}

static long call_code(struct rt_atari_port *port, const struct code *code, void *special,
		      bool is_narrow)
{
	long ret;

	if (is_narrow && code->call == call_count)
		return ask(port, code, special);
	if (is_narrow && code->longs)
		return call_narrow(port, code, special);
	ret = code->call(port, code, special);
	/* A WORD that the program declared as an int */
	if (is_narrow && !ret && code->number == TIOCGFLAGS) {
		uint16_t flags;

		memcpy(&flags, special, sizeof(flags));
		memcpy(special, &(int){ flags }, sizeof(int));
	}
	return ret;
}

long rt_atari_control_port(struct rt_atari_port *port, void *special, int number, bool is_narrow)
{
	long ret;

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		if (codes[i].number == number) {
			rt_atari_record_sync(port);
			ret = call_code(port, &codes[i], special, is_narrow);
			rt_atari_record_sync(port);
			return ret;
		}
	rt_port_polled(port->native);
	ret = rt_atari_control_tty(retrotty_fd(port->native), special, number, is_narrow);
	return ret == EINVFN ? rt_atari_fail(EINVFN, "Fcntl has no code %#x", number) : ret;
}

long rt_atari_file_count(const struct rt_atari_file *file, bool input)
{
	int waiting;

	if (!input)
		return 1;
	if (file->mode & RT_ATARI_IS_CONSOLE)
		return rt_atari_keys_waiting();
	rt_spin_watch_input(file->fd);
	/* Files that cannot count, such as /dev/null, never block. */
	return ioctl(file->fd, linux_fionread, &waiting) ? 1 : waiting;
}

static long control_file(const struct rt_atari_file *file, void *special, int number,
			 bool is_narrow)
{
	bool console = file->mode & RT_ATARI_IS_CONSOLE;
	long ret;

	if (number != FIONREAD && number != FIONWRITE) {
		ret = rt_atari_control_tty(console ? STDIN_FILENO : file->fd, special, number,
					   is_narrow);
		return ret != EINVFN ? ret :
		       rt_atari_fail(EINVFN, "Fcntl code %#x needs a serial port", number);
	}
	ret = rt_atari_check_address(special, rt_atari_long_size(is_narrow), true);
	if (ret)
		return ret;
	rt_atari_store_long(special, (int)rt_atari_file_count(file, number == FIONREAD), is_narrow);
	return E_OK;
}

/* Programs list the speeds by asking for far too much, and then for one less than each answer. */
static bool lists_speeds(void *special, int code, bool is_narrow)
{
	long speed;

	if ((code != TIOCIBAUD && code != TIOCOBAUD) ||
	    !rt_atari_reachable(special, rt_atari_long_size(is_narrow), false))
		return false;
	speed = rt_atari_load_long(special, is_narrow);
	return speed > SPEED_MAX || speed % 5 == 4 || speed == 134 - 1;
}

bool rt_atari_code_asks(int code)
{
	return code == FIONREAD || code == FIONWRITE || code == TIONOTSEND || code == TIOCCTLGET ||
	       code == TIOCMGET || code == TIOCOUTQ;
}

static long control(int handle, long special, int code, bool is_narrow)
{
	RT_POLL_IF(rt_atari_code_asks(code));
	bool is_listing = lists_speeds(rt_atari_address(special), code, is_narrow);
	struct rt_atari_file *file;
	long ret = rt_atari_file_get(handle, &file);

	if (ret)
		return ret;
	if (file->port)
		ret = rt_atari_control_port(file->port, rt_atari_address(special), code, is_narrow);
	else
		ret = control_file(file, rt_atari_address(special), code, is_narrow);
	rt_atari_file_put(file);
	return ret == EDRVNR || (ret == ERANGE && is_listing) ? ret : rt_atari_told(ret);
}

static long flush_as_mint(int handle, void *special, bool is_narrow)
{
	long mode = 0;

	if (special) {
		long err = rt_atari_check_address(special, rt_atari_long_size(is_narrow), false);

		if (err)
			return err;
		mode = rt_atari_load_long(special, is_narrow);
	}
	/* MiNT discards both queues where HSMODEM drains. */
	return control(handle, mode ? mode : RT_ATARI_FLUSH_BOTH, TIOCFLUSH, false);
}

long retrotty_atari_fcntl(int handle, long special, int code)
{
	return control(handle, special, code, false);
}

long retrotty_atari_fcntl_mint(int handle, long special, int code)
{
	if (code == TIOCFLUSH)
		return flush_as_mint(handle, rt_atari_address(special), false);
	return control(handle, special, code, false);
}

long retrotty_atari_fcntl_32(int handle, long special, int code, int mint_tiocflush)
{
	if (code == TIOCFLUSH && mint_tiocflush)
		return flush_as_mint(handle, rt_atari_address(special), true);
	return control(handle, special, code, true);
}
