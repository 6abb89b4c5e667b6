// SPDX-License-Identifier: MIT
/* Every ioctl of ours, and the descriptors that some of them return. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "calls.h"

union argument {
	int value;
	struct retrotty_status status;
	struct retrotty_atari_callback callback;
	struct retrotty_atari_peek peek;
};

static long issue(int fd, const struct call *call, union argument *arg)
{
	size_t size = _IOC_SIZE(call->cmd);
	/* A damaged pointer could name our own memory; doubtful_buffer() spoils those. */
	size_t keep = call->fill == fill_read || call->fill == fill_hook ? sizeof(__u64) : 0;

	memset(arg, 0, sizeof(*arg));
	if (call->fill)
		call->fill(arg);
	if (one_in(actor.spoil))
		spoil((char *)arg + keep, (size ?: sizeof(int)) - keep);
	if (!size)
		return ioctl(fd, call->cmd, arg->value);
	if (!keep && one_in(8 * actor.spoil)) {
		memcpy(scratch(size / 2), arg, size / 2);
		return ioctl(fd, call->cmd, one_in(2) ? scratch(size / 2) : NULL);
	}
	return ioctl(fd, call->cmd, arg);
}

static long issue_on_tty(const struct call *call, union argument *arg)
{
	struct retrotty_config before, after;
	bool compare = actor.alone && call->fill && one_in(4) &&
		       !ioctl(FD_TTY, RETROTTY_GET_CONFIG, &before);
	long result = issue(FD_TTY, call, arg);
	int error = errno;

	/* Under EBUSY, the Amiga's XDISABLED takes effect. */
	if (compare && result < 0 && !(call->cmd == RETROTTY_AMIGA_SETPARAMS && error == EBUSY) &&
	    !ioctl(FD_TTY, RETROTTY_GET_CONFIG, &after) && memcmp(&before, &after, sizeof(after)) != 0)
		tally_fault("it failed, but changed the settings", call->name);
	errno = error;
	return result;
}

static long plain(const struct call *call)
{
	union argument arg;

	return issue_on_tty(call, &arg);
}

static long get_status(const struct call *call)
{
	union argument arg;
	const struct retrotty_counters *sum = &arg.status.counters;
	long result = issue_on_tty(call, &arg);

	if (!result && sum->received + sum->inserted !=
	    sum->read + sum->consumed + sum->flushed + sum->dropped + arg.status.rx_fill)
		tally_fault("the counters do not add up", call->name);
	return result;
}

static int either(enum slot first)
{
	return (int)(first + dice(2));
}

static long opening(const struct call *call)
{
	union argument arg;
	int fd = (int)issue_on_tty(call, &arg);
	enum slot slot = FD_WATCH;

	if (fd < 0)
		return fd;
	if (call->cmd == RETROTTY_CLAIM)
		slot = FD_CLAIM;
	else if (call->cmd == RETROTTY_KEEP)
		slot = FD_KEEPER;
	else if (call->cmd == RETROTTY_HOOK ||
		 (call->cmd != RETROTTY_WATCH &&
		  (arg.callback.line & (RETROTTY_TIOCM_RBF | RETROTTY_TIOCM_TBE))))
		slot = FD_HOOK;
	if (actor.alone || !one_in(8))
		fcntl(fd, F_SETFL, O_NONBLOCK);
	dup2(fd, either(slot));
	return close(fd);
}

static long on_claim(const struct call *call)
{
	union argument arg;

	return issue(either(FD_CLAIM), call, &arg);
}

static long on_keeper(const struct call *call)
{
	union argument arg;

	return issue(either(FD_KEEPER), call, &arg);
}

/* Our magic number with any code, direction and size. Only a refusal is right. */
static long unknown(const struct call *call)
{
	unsigned int cmd = _IOC(dice(4), RETROTTY_IOC_MAGIC, dice(256), 257 + dice(16000));

	if (ioctl(FD_TTY + (int)dice(FD_END - FD_TTY), cmd, scratch(SCRATCH_SIZE)) >= 0)
		tally_fault("it was accepted", call->name);
	return errno == ENOTTY ? 0 : -1;
}

static long read_watch(const struct call *call)
{
	size_t size = some_length();
	long got = read(either(FD_WATCH), doubtful_buffer(size), size);

	if (got > 0 && got % sizeof(struct retrotty_event))
		tally_fault("it gave a part of an event", call->name);
	return got;
}

static long answer_hook(const struct call *call)
{
	struct retrotty_hook_batch *batch = scratch(sizeof(*batch));
	int fd = either(FD_HOOK);

	if (read(fd, doubtful_buffer(sizeof(*batch)), sizeof(*batch)) > 0) {
		if (!batch->count || batch->count > RETROTTY_HOOK_BATCH) {
			tally_fault("the batch has an impossible count", call->name);
			return 0;
		}
		batch->data[dice(batch->count)] = (int16_t)PICK(-1, dice(256));
		if (one_in(4))
			batch->count = 1 + dice(batch->count);
	} else if (!one_in(actor.spoil)) {
		return -1;
	}
	if (one_in(actor.spoil))
		spoil(batch, 16);
	return write(fd, doubtful_buffer(sizeof(*batch)), sizeof(*batch) - one_in(64));
}

static long poll_all(void)
{
	struct pollfd fds[FD_END - FD_TTY];

	for (int i = 0; i < FD_END - FD_TTY; i++)
		fds[i] = (struct pollfd){ FD_TTY + i, (short)PICK(POLLIN, POLLOUT), 0 };
	return poll(fds, FD_END - FD_TTY, one_in(16));
}

static long close_one(void)
{
	return close(FD_CLAIM + (int)dice(FD_END - FD_CLAIM));
}

#define IOCTL(name, weight, run, fill) { #name, weight, RETROTTY_##name, run, fill, NULL }

const struct call ioctl_calls[] = {
	IOCTL(GET_CONFIG, 20, plain, NULL),
	IOCTL(SET_CONFIG, COSTLY + 80, plain, fill_config),
	IOCTL(GET_STATUS, 40, get_status, NULL),
	IOCTL(GET_RATES, 10, plain, fill_atari_rate),
	IOCTL(SET_LINES, 20, plain, fill_lines),
	IOCTL(SET_BREAK, COSTLY + 10, plain, fill_break),
	IOCTL(TAKE_ERRORS, 20, plain, fill_errors),
	IOCTL(FLUSH, 20, plain, fill_directions),
	IOCTL(DRAIN, 10, plain, fill_drain),
	IOCTL(CLAIM, COSTLY + 20, opening, fill_claim),
	IOCTL(WATCH, COSTLY + 10, opening, fill_watch),
	IOCTL(HOOK, COSTLY + 20, opening, fill_hook),
	IOCTL(3_WIRE, COSTLY + 2, opening, NULL),
	IOCTL(KEEP, COSTLY + 4, opening, fill_keep),
	IOCTL(KEEP_CONFIG, COSTLY + 4, on_keeper, fill_config),
	IOCTL(KEEP_STATE, 5, on_keeper, NULL),
	IOCTL(CLAIM_READ, 80, on_claim, fill_read),
	IOCTL(CLAIM_WRITE, 60, on_claim, fill_write),
	IOCTL(CLAIM_COUNT, 10, on_claim, fill_directions),
	{ "AMIGA_QUERY on a claim", 20, RETROTTY_AMIGA_QUERY, on_claim, NULL, NULL },
	IOCTL(CLAIM_PENDING, 10, on_claim, fill_directions),
	IOCTL(FIONREAD, 20, plain, NULL),
	IOCTL(FIONWRITE, 20, plain, NULL),
	IOCTL(TIOCFLUSH, 15, plain, fill_atari_flush),
	IOCTL(TIOCSTOP, COSTLY + 8, plain, NULL),
	IOCTL(TIOCSTART, 20, plain, NULL),
	IOCTL(TIOCIBAUD, 10, plain, fill_atari_rate),
	IOCTL(TIOCOBAUD, 10, plain, fill_atari_rate),
	IOCTL(TIOCCBRK, 20, plain, NULL),
	IOCTL(TIOCSBRK, COSTLY + 5, plain, NULL),
	IOCTL(TIOCGFLAGS, 20, plain, NULL),
	IOCTL(TIOCSFLAGS, COSTLY + 20, plain, fill_atari_flags),
	IOCTL(TIOCBUFFER, COSTLY + 20, plain, fill_atari_buffer),
	IOCTL(TIOCCTLMAP, 20, plain, NULL),
	IOCTL(TIOCCTLGET, 20, plain, fill_atari_lines),
	IOCTL(TIOCCTLSET, 20, plain, fill_atari_lines),
	IOCTL(TIOCCTLSFAST, COSTLY + 8, opening, fill_atari_callback),
	IOCTL(TIOCCTLSSLOW, COSTLY + 8, opening, fill_atari_callback),
	IOCTL(TIONOTSEND, 20, plain, NULL),
	IOCTL(TIOCERROR, 20, plain, fill_atari_error),
	IOCTL(ATARI_PEEK, 20, plain, fill_directions),
	IOCTL(MAC_CONTROL, 50, plain, fill_mac_control),
	IOCTL(MAC_STATUS, 20, plain, fill_mac_status),
	IOCTL(MAC_GET_SHAKE, 20, plain, NULL),
	IOCTL(AMIGA_GETPARAMS, 20, plain, NULL),
	IOCTL(AMIGA_SETPARAMS, COSTLY + 30, plain, fill_amiga_params),
	IOCTL(AMIGA_QUERY, 20, plain, NULL),
	IOCTL(AMIGA_COMMAND, COSTLY + 20, plain, fill_amiga_command),
	{ .name = "refuse an unknown ioctl", 10, .run = unknown },
	{ .name = "read a watch", 30, .run = read_watch },
	{ .name = "answer a hook", 80, .run = answer_hook },
	{ .name = "poll", 20, .act = poll_all },
	{ .name = "close a descriptor", COSTLY + 25, .act = close_one },
	{}
};
