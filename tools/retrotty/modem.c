// SPDX-License-Identifier: MIT
/* Talking to a modem that takes AT commands, attached or not. */
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "modem.h"
#include "port/port.h"

#define COMMAND		"AT\r"
/* The first may end a line that a wrong rate left in the modem, or only teach it the rate. */
#define ATTEMPTS	2
#define THINKING_MS	400
/* The command, and the answer with its line ends */
#define EXCHANGE_BITS	120
#define SETTLING_MS	200

static const unsigned int usual_rates[] = {
	115200, 57600, 38400, 19200, 9600, 4800, 2400, 1200, 300, 230400,
};

/**
 * struct talk - a port that is open for a probe
 * @fd: the tty
 * @stops: polls readable at a signal that asks us to end
 * @termios: as it was
 * @rate: the present one
 * @heard: the latest of what came since the command, seven bits of each byte
 * @len: its length
 */
struct talk {
	int fd;
	int stops;
	struct termios2 termios;
	unsigned int rate;
	char heard[128];
	size_t len;
};

static int talk_failed(void)
{
	return rt_fail(EIO, "the port has failed: %m");
}

static enum modem_reply judge(const struct talk *talk)
{
	const char *heard = talk->heard;

	/* After ATV0, a modem says 0 for OK. */
	if (strstr(heard, "OK\r") || strstr(heard, "OK\n") || !strcmp(heard, "0\r") ||
	    strstr(heard, COMMAND "0\r"))
		return MODEM_OK;
	if (strstr(heard, COMMAND))
		return MODEM_ECHO;
	return talk->len ? MODEM_NOISE : MODEM_SILENT;
}

static int hear(struct talk *talk)
{
	const size_t half = sizeof(talk->heard) / 2;
	ssize_t count;

	if (talk->len >= half) {
		memmove(talk->heard, talk->heard + talk->len - half / 2, half / 2);
		talk->len = half / 2;
	}
	count = read(talk->fd, talk->heard + talk->len, half - 1);
	if (!count)
		errno = EIO;
	if (count <= 0 && errno != EAGAIN)
		return talk_failed();
	for (; count > 0; count--, talk->len++)
		talk->heard[talk->len] = (char)(talk->heard[talk->len] & 0x7f ?: '?');
	talk->heard[talk->len] = '\0';
	return 0;
}

/* Listens for @ms, or if @for_ok until that is heard. Returns an enum modem_reply or an error. */
static int listen_for(struct talk *talk, unsigned int ms, bool for_ok)
{
	const uint64_t end = now_ns() + ms * NS_PER_MS;

	for (uint64_t now = now_ns(); now < end; now = now_ns()) {
		struct pollfd fds[] = { { talk->fd, POLLIN, 0 }, { talk->stops, POLLIN, 0 } };

		if (poll(fds, ARRAY_SIZE(fds), (int)((end - now) / NS_PER_MS) + 1) < 0)
			continue;
		if (fds[1].revents)
			return rt_fail(EINTR, "a signal ended it");
		if (fds[0].revents && hear(talk))
			return -EIO;
		if (for_ok && judge(talk) == MODEM_OK)
			break;
	}
	return (int)judge(talk);
}

static unsigned int exchange_ms(const struct talk *talk)
{
	return EXCHANGE_BITS * 1000 / talk->rate;
}

static int ask(struct talk *talk)
{
	int reply;

	talk->len = 0;
	talk->heard[0] = '\0';
	if (ioctl(talk->fd, TCFLSH, TCIFLUSH) || write(talk->fd, COMMAND, strlen(COMMAND)) < 0)
		return talk_failed();
	reply = listen_for(talk, THINKING_MS + exchange_ms(talk), true);
	/* The rest of the answer is ours too, and a modem needs a pause before the next command. */
	if (reply == MODEM_OK && listen_for(talk, SETTLING_MS / 2 + exchange_ms(talk) / 4, false) < 0)
		return -EINTR;
	return reply;
}

/* Raw 8N1 without a handshake. Returns false if the driver takes another rate. */
static bool set_rate(struct talk *talk, unsigned int rate)
{
	struct termios2 termios = talk->termios;

	termios.c_iflag = IGNBRK;
	termios.c_oflag = 0;
	termios.c_lflag = 0;
	termios.c_cflag = BOTHER | CS8 | CREAD | CLOCAL | (termios.c_cflag & HUPCL);
	termios.c_cc[VMIN] = 1;
	termios.c_cc[VTIME] = 0;
	termios.c_ispeed = rate;
	termios.c_ospeed = rate;
	talk->rate = rate;
	return !ioctl(talk->fd, TCSETS2, &termios) && !ioctl(talk->fd, TCGETS2, &termios) &&
	       llabs((long long)termios.c_ospeed - rate) * 50 <= rate;
}

/* The port's own rate comes first, since most modems take on the rate of an AT. */
static int find_rate(struct talk *talk, struct modem *modem)
{
	for (size_t i = 0; i <= ARRAY_SIZE(usual_rates) && modem->reply != MODEM_OK; i++) {
		unsigned int rate = i ? usual_rates[i - 1] : modem->old_rate;

		if (!rate || (i && rate == modem->old_rate) || !set_rate(talk, rate))
			continue;
		for (int attempt = 0; attempt < ATTEMPTS && modem->reply != MODEM_OK; attempt++) {
			int reply = ask(talk);

			if (reply < 0)
				return reply;
			if (reply > (int)modem->reply) {
				modem->reply = reply;
				modem->rate = rate;
			}
		}
	}
	return 0;
}

static int try_output(struct talk *talk, unsigned int line, const struct modem *modem,
		      struct modem_response *response)
{
	int bits = tiocm_of_lines(line), reply;

	if (ioctl(talk->fd, TIOCMBIC, &bits))
		return 0;
	reply = listen_for(talk, SETTLING_MS, false);
	response->fell = modem->lines & ~tty_lines(talk->fd) & RETROTTY_LINE_ASSUMED;
	if (reply >= 0)
		reply = ask(talk);
	response->tried = true;
	response->held = reply != MODEM_OK;
	ioctl(talk->fd, TIOCMBIS, &bits);
	/* An answer that was held comes now. */
	if (reply >= 0)
		reply = listen_for(talk, THINKING_MS + exchange_ms(talk), false);
	return reply < 0 ? reply : 0;
}

static int converse(struct talk *talk, bool three_wires, struct modem *modem)
{
	int outputs = TIOCM_DTR | TIOCM_RTS, lines, err;

	ioctl(talk->fd, TIOCMBIS, &outputs);
	err = find_rate(talk, modem);
	lines = three_wires ? -1 : tty_lines(talk->fd);
	if (err || lines < 0)
		return err;
	modem->has_lines = true;
	modem->lines = lines;
	if (modem->reply != MODEM_OK)
		return 0;
	err = try_output(talk, RETROTTY_LINE_RTS, modem, &modem->rts);
	if (err || (lines & RETROTTY_LINE_DCD))
		return err;
	return try_output(talk, RETROTTY_LINE_DTR, modem, &modem->dtr);
}

/* termios does not have all of an attached port's handshakes. */
static int set_flow(const struct talk *talk, const struct port_view *view, bool on)
{
	struct retrotty_config config = {
		.set = RETROTTY_SET_FLOW,
		.flow_in = on ? view->config.flow_in : 0,
		.flow_out = on ? view->config.flow_out : 0,
	};

	if (!view->attached || !(view->config.flow_in | view->config.flow_out))
		return 0;
	return ioctl(talk->fd, RETROTTY_SET_CONFIG, &config);
}

static int put_back(const struct talk *talk, const struct port_view *view)
{
	int down = view->attached ? tiocm_of_lines(RETROTTY_LINE_OUTPUTS & ~view->status.lines) : 0;

	ioctl(talk->fd, TCFLSH, TCIOFLUSH);
	if (ioctl(talk->fd, TCSETS2, &talk->termios) || set_flow(talk, view, true))
		return rt_fail(EIO, "cannot put the settings back: %m");
	if (down)
		ioctl(talk->fd, TIOCMBIC, &down);
	return 0;
}

/* Only root sees another user's program, but most leave one of these signs. */
static bool seems_in_use(const struct talk *talk, const struct port_view *view)
{
	struct text lock = read_text("/run/lock/LCK..%s", basename(view->path.s));
	pid_t owner = (pid_t)strtol(lock.s, NULL, 10);
	int unread = 0, unsent = 0;

	ioctl(talk->fd, TIOCINQ, &unread);
	ioctl(talk->fd, TIOCOUTQ, &unsent);
	return unread || unsent || (owner > 0 && (!kill(owner, 0) || errno == EPERM)) ||
	       (flock(talk->fd, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK);
}

static int probe_open(struct talk *talk, const struct port_view *view, struct modem *modem)
{
	int discipline, err;

	if (ioctl(talk->fd, TIOCGETD, &discipline) || ioctl(talk->fd, TCGETS2, &talk->termios))
		return talk_failed();
	if (!view->attached && discipline != N_TTY)
		return rt_fail(EBUSY, "line discipline %d is on it", discipline);
	if (seems_in_use(talk, view))
		return rt_fail(EBUSY, "%s is locked or has bytes waiting", view->path.s);
	modem->old_rate = talk->termios.c_ospeed;

	err = set_flow(talk, view, false) ? talk_failed() :
	      converse(talk, view->attached && (view->status.flags & RETROTTY_STATUS_3_WIRE), modem);
	return put_back(talk, view) ?: err;
}

int modem_probe(const struct port_view *view, struct modem *modem)
{
	struct talk talk = { .fd = rt_open_tty(view->path.s, O_RDWR) };
	sigset_t stops, before;
	int err;

	*modem = (struct modem){};
	if (talk.fd < 0)
		return talk.fd;
	sigprocmask(SIG_BLOCK, NULL, &before);
	block_stop_signals(&stops);
	talk.stops = signalfd(-1, &stops, SFD_CLOEXEC);
	err = probe_open(&talk, view, modem);
	rt_close_fd(&talk.stops);
	close(talk.fd);
	/* A signal that has come takes its course now. */
	sigprocmask(SIG_SETMASK, &before, NULL);
	return err;
}
