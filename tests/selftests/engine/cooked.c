// SPDX-License-Identifier: MIT
/*
 * What goes on beside cooked mode, and the switches to and from it. That it is N_TTY's in
 * itself is for stock/differential.c to show.
 */
#include <sched.h>
#include <signal.h>
#include <sys/wait.h>
#include <termios.h>

#include "kselftest_harness.h"
#include "lib/engine.h"

#define LINE_MODE	(ICANON | ECHO | ISIG | IEXTEN)

ENGINE_FIXTURE(cooked, "115200 8N1");

/* Changes only the processing: ICRNL and ONLCR come with line mode. */
static int set_lflag(int fd, tcflag_t lflag)
{
	struct termios termios;

	if (tcgetattr(fd, &termios))
		return -1;
	termios.c_lflag = lflag | ECHOE;
	termios.c_iflag = (termios.c_iflag & ~ICRNL) | (lflag & ICANON ? ICRNL : 0);
	termios.c_oflag = lflag & ICANON ? OPOST | ONLCR : 0;
	return tcsetattr(fd, TCSANOW, &termios);
}

static int add_iflag(int fd, tcflag_t iflag)
{
	struct termios termios;

	if (tcgetattr(fd, &termios))
		return -1;
	termios.c_iflag |= iflag;
	return tcsetattr(fd, TCSANOW, &termios);
}

static tcflag_t lflag_of(int fd)
{
	struct termios termios = { .c_lflag = ~0U };

	tcgetattr(fd, &termios);
	return termios.c_lflag & ~ECHOE;
}

/* One read() gives exactly @text. */
static bool reads(int fd, const char *text)
{
	char got[64] = "";

	if (port_read_some(fd, got, sizeof(got) - 1, WAIT_MS) >= 0 && !strcmp(got, text))
		return true;
	test_note("read \"%s\", not \"%s\"", got, text);
	return false;
}

static bool has_received(int fd, unsigned int count)
{
	return WAIT_FOR(status_of(fd).counters.received == count);
}

TEST_F(cooked, lines_are_edited_and_echoed)
{
	ASSERT_EQ(0, set_lflag(self->fd, LINE_MODE));
	EXPECT_TRUE(status_of(self->fd).flags & RETROTTY_STATUS_COOKED);
	ASSERT_EQ(0, port_send_text(self->far, "lx\177s\rpwd\r"));
	EXPECT_TRUE(port_expect_text(self->far, "lx\b \bs\r\npwd\r\n"));
	EXPECT_TRUE(reads(self->fd, "ls\n"));
	EXPECT_TRUE(reads(self->fd, "pwd\n"));
	ASSERT_EQ(3, write(self->fd, "ok\n", 3));
	EXPECT_TRUE(port_expect_text(self->far, "ok\r\n"));
	EXPECT_EQ(9, status_of(self->fd).counters.received);
	EXPECT_EQ(3, status_of(self->fd).counters.sent);

	ASSERT_EQ(0, set_lflag(self->fd, 0));
	EXPECT_FALSE(status_of(self->fd).flags & RETROTTY_STATUS_COOKED);
}

TEST_F(cooked, events_and_errors_go_on)
{
	int watch = WATCH(self->fd, .lines = RETROTTY_LINE_DCD | RETROTTY_LINE_RI,
			  .types = EVENT(LINE) | EVENT(DATA) | EVENT(BREAK) | EVENT(RX_ERROR) |
				   EVENT(TX_EMPTY));

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, set_lflag(self->fd, ICANON));
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "ri", 2, 1000));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_RI, 1));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_RI, 0));
	ASSERT_EQ(0, port_send_text(self->far, "\r"));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_DATA, 0, 1));
	ASSERT_EQ(0, cable_inject(&self->link, LINK_NEAR, "break"));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_BREAK, RETROTTY_ERR_BREAK, 1));
	ASSERT_EQ(0, cable_inject(&self->link, LINK_NEAR, "overrun"));
	ASSERT_EQ(0, port_send_text(self->far, "x"));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_RX_ERROR, RETROTTY_ERR_OVERRUN, 1));
	ASSERT_EQ(1, write(self->fd, "\n", 1));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_TX_EMPTY, 0, 0));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, false));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_DCD, 0));
	EXPECT_EQ(RETROTTY_ERR_BREAK | RETROTTY_ERR_OVERRUN, status_of(self->fd).errors);
}

/* N_TTY knows nothing of DSR, and would start the output at any XON. */
TEST_F(cooked, dsr_and_xoff_hold_the_output_together)
{
	ASSERT_EQ(0, set_flow(self->fd, 0, RETROTTY_FLOW_XONXOFF | RETROTTY_LINE_DSR, 2048));
	ASSERT_EQ(0, set_lflag(self->fd, ICANON));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, false));
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).holds_out));
	ASSERT_EQ(2, write(self->fd, "a\n", 2));
	ASSERT_EQ(0, port_send_text(self->far, "\x13\x11"));
	ASSERT_TRUE(has_received(self->fd, 2));
	EXPECT_EQ(RETROTTY_LINE_DSR, status_of(self->fd).holds_out);
	EXPECT_TRUE(port_expect_silence(self->far, 200));

	ASSERT_EQ(0, port_send_text(self->far, "\x13"));
	ASSERT_TRUE(has_received(self->fd, 3));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, true));
	EXPECT_TRUE(port_expect_silence(self->far, 200));
	EXPECT_EQ(RETROTTY_FLOW_XONXOFF, status_of(self->fd).holds_out);
	ASSERT_EQ(0, port_send_text(self->far, "\x11"));
	EXPECT_TRUE(port_expect_text(self->far, "a\r\n"));
}

TEST_F(cooked, a_full_buffer_holds_the_sender_once_by_every_method)
{
	static char data[4000];

	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_FLOW_XONXOFF | RETROTTY_LINE_OUTPUTS, 0, 2048));
	ASSERT_EQ(0, set_lflag(self->fd, ISIG));
	memset(data, 'x', sizeof(data));
	ASSERT_EQ(0, port_send(self->far, data, sizeof(data)));
	EXPECT_TRUE(port_expect_text(self->far, "\x13"));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR | TIOCM_CTS, false));
	EXPECT_EQ(RETROTTY_FLOW_XONXOFF | RETROTTY_LINE_OUTPUTS, status_of(self->fd).holds_in);

	EXPECT_TRUE(port_expect(self->fd, data, sizeof(data)));
	EXPECT_TRUE(port_expect_text(self->far, "\x11"));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR | TIOCM_CTS, true));
	EXPECT_TRUE(port_expect_silence(self->far, 200));
}

/* N_TTY counts the bytes that it has looked ahead at, and never gets the dropped ones. */
TEST_F(cooked, an_xoff_is_obeyed_after_errors_behind_a_full_buffer)
{
	static char data[4200];

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, set_lflag(self->fd, ISIG) || add_iflag(self->fd, IXON));
	memset(data, 'x', sizeof(data));
	ASSERT_EQ(0, port_send(self->far, data, sizeof(data)) || port_drain(self->far));
	ASSERT_EQ(0, cable_inject(&self->link, LINK_NEAR, "break"));
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).counters.breaks));
	ASSERT_TRUE(port_expect(self->fd, data, sizeof(data)));

	ASSERT_EQ(0, port_send_text(self->far, "\x13"));
	ASSERT_TRUE(has_received(self->fd, sizeof(data) + 1));
	ASSERT_EQ(0, port_send_text(self->fd, "held"));
	EXPECT_TRUE(port_expect_silence(self->far, 200));
	ASSERT_EQ(0, port_send_text(self->far, "\x11"));
	EXPECT_TRUE(port_expect_text(self->far, "held"));
}

TEST_F(cooked, parmrk_escapes_a_backlog_once)
{
	static char data[5000];

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_BAD_BYTES, .bad_bytes = RETROTTY_BAD_ESCAPE));
	memset(data, 'x', sizeof(data));
	ASSERT_EQ(0, port_send(self->far, data, sizeof(data)) || port_send_text(self->far, "\xff"));
	ASSERT_TRUE(has_received(self->fd, sizeof(data) + 1));
	ASSERT_EQ(0, cable_inject(&self->link, LINK_NEAR, "parity") || port_send_text(self->far, "pq"));
	ASSERT_TRUE(has_received(self->fd, sizeof(data) + 3));

	ASSERT_EQ(0, set_lflag(self->fd, ISIG));
	EXPECT_TRUE(port_expect(self->fd, data, sizeof(data)));
	EXPECT_TRUE(port_expect(self->fd, "\xff\xff\xff\0pq", 6));
}

TEST_F(cooked, a_hang_up_ends_a_read_that_began_raw)
{
	pid_t reader = fork();
	char byte;

	if (!reader)
		_exit(read(self->fd, &byte, 1) != 0);
	ASSERT_TRUE(WAIT_FOR(is_asleep(reader)));
	/* So that it is woken by the switch, and does not run before the hang-up. */
	ASSERT_EQ(0, sched_setscheduler(reader, SCHED_IDLE, &(struct sched_param){}));
	ASSERT_EQ(0, set_lflag(self->fd, ICANON) || ioctl(self->fd, TIOCVHANGUP));
	EXPECT_EQ(0, reap(reader));
}

/* More than N_TTY's buffer takes, and then more than ours does. */
TEST_F(cooked, a_backlog_passes_both_switches_in_order)
{
	static char data[9000];

	for (size_t i = 0; i < sizeof(data); i++)
		data[i] = (char)('0' + i % 71);
	ASSERT_EQ(0, port_send(self->far, data, sizeof(data)));
	ASSERT_TRUE(has_received(self->fd, sizeof(data)));
	ASSERT_EQ(0, set_lflag(self->fd, ISIG));
	EXPECT_TRUE(port_expect(self->fd, data, 100));
	ASSERT_EQ(0, set_flow(self->fd, 0, 0, 16));
	ASSERT_EQ(0, set_lflag(self->fd, 0));
	EXPECT_TRUE(port_expect(self->fd, data + 100, sizeof(data) - 100));
	EXPECT_EQ(0, status_of(self->fd).counters.dropped);
}

/* EXTPROC sends the bytes through N_TTY, and changes none. */
TEST_F(cooked, a_stream_survives_switches_at_any_moment)
{
	struct transfer out = { .fd = self->far, .size = 60000, .seed = 5 };
	struct transfer in = { .fd = self->fd, .size = 60000, .seed = 5, .chunk = 300,
			       .pause_ms = 30 };
	int switches = 0;

	ASSERT_EQ(0, transfer_send(&out));
	ASSERT_EQ(0, transfer_receive(&in));
	while (in.done < in.size && switches < 20000) {
		ASSERT_EQ(0, set_lflag(self->fd, switches++ % 2 ? 0 : EXTPROC));
		sleep_us(700L * (switches % 29));
	}
	EXPECT_TRUE(transfer_finish(&out));
	EXPECT_TRUE(transfer_finish(&in));
	EXPECT_GT(switches, 100);
}

TEST_F(cooked, a_reservation_makes_the_port_raw_and_gets_the_partial_line)
{
	char text[16] = "";
	struct retrotty_read request = { .buf = (uintptr_t)text, .len = 8, .timeout_ms = WAIT_MS };
	int claim;

	ASSERT_EQ(0, set_lflag(self->fd, ICANON));
	ASSERT_EQ(0, port_send_text(self->far, "one\rtw"));
	ASSERT_TRUE(has_received(self->fd, 6));
	claim = CLAIM(self->fd, .api = RETROTTY_API_ATARI, .access = BOTH);
	ASSERT_GE(claim, 0);
	ASSERT_EQ(0, port_send_text(self->far, "o\r"));
	ASSERT_EQ(0, ioctl(claim, RETROTTY_CLAIM_READ, &request));
	EXPECT_STREQ("one\ntwo\r", text);
}

TEST_F(cooked, what_n_tty_would_ignore_keeps_the_port_raw_visibly)
{
	int holders[] = {
		CLAIM(self->fd, .access = BOTH),
		ioctl(self->fd, RETROTTY_HOOK, &(struct retrotty_hook){ .direction = RETROTTY_TX }),
	};

	for (size_t i = 0; i < ARRAY_SIZE(holders); i++) {
		ASSERT_GE(holders[i], 0);
		set_lflag(self->fd, LINE_MODE);
		EXPECT_EQ(0, lflag_of(self->fd));
		close(holders[i]);
	}
	ASSERT_EQ(0, set_lflag(self->fd, LINE_MODE));
	EXPECT_EQ(LINE_MODE, lflag_of(self->fd));

	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_MASKS, .rx_strip = 0x20));
	EXPECT_EQ(0, lflag_of(self->fd));
	ASSERT_EQ(0, port_send_text(self->far, "a\r"));
	EXPECT_TRUE(port_expect_text(self->fd, "A\r"));
	EXPECT_TRUE(port_expect_silence(self->far, 200));
}

/* The master's tcsetattr() reaches the slave's discipline, but not through its ioctl. */
TEST(a_pty_is_switched_from_its_master)
{
	int master, slave = pty_attach(&master);

	ASSERT_GE(slave, 0);
	ASSERT_EQ(0, set_lflag(master, LINE_MODE));
	ASSERT_EQ(0, port_send_text(master, "ab\177\r"));
	EXPECT_TRUE(reads(slave, "a\n"));
	EXPECT_TRUE(port_expect_text(master, "ab\b \b\r\n"));
	ASSERT_EQ(0, set_lflag(master, 0));
	ASSERT_EQ(0, port_send_text(master, "\177\r"));
	EXPECT_TRUE(port_expect_text(slave, "\177\r"));
}

TEST(a_kept_pty_stays_raw_through_a_hang_up)
{
	int master, slave = pty_attach(&master);

	ASSERT_GE(KEEP(slave), 0);
	ASSERT_EQ(0, ioctl(slave, TIOCVHANGUP));
	slave = ioctl(master, TIOCGPTPEER, O_RDWR | O_NOCTTY);
	ASSERT_EQ(0, port_send_text(master, "\177\r"));
	EXPECT_TRUE(port_expect_text(slave, "\177\r"));
	EXPECT_EQ(2, status_of(slave).counters.received);
}

/* Returns the signal that stops a background process in its read(), or 0. */
static int read_in_background(int fd)
{
	int status = 0;
	pid_t reader;
	char byte;

	signal(SIGHUP, SIG_IGN);
	if (setsid() < 0 || ioctl(fd, TIOCSCTTY, 0))
		return 0;
	reader = fork();
	if (!reader)
		_exit(setpgid(0, 0) || read(fd, &byte, 1) < 0);
	waitpid(reader, &status, WUNTRACED);
	kill(reader, SIGKILL);
	ioctl(fd, TIOCNOTTY);
	return WIFSTOPPED(status) ? WSTOPSIG(status) : 0;
}

TEST_F(cooked, a_background_reader_is_stopped_in_either_mode)
{
	ASSERT_EQ(0, port_send_text(self->far, "x\n"));
	for (int i = 0; i < 2; i++) {
		pid_t leader;

		ASSERT_EQ(0, set_lflag(self->fd, i ? ICANON : 0));
		leader = fork();
		if (!leader)
			_exit(read_in_background(self->fd));
		EXPECT_EQ(SIGTTIN, reap(leader));
	}
	EXPECT_TRUE(reads(self->fd, "x\n"));
}

TEST_F(cooked, poll_says_writable_only_below_256_queued_bytes)
{
	static const char data[255];

	ASSERT_EQ(0, set_flow(self->fd, 0, RETROTTY_LINE_CTS, 2048));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, false));
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).holds_out));
	ASSERT_EQ(0, port_send(self->fd, data, sizeof(data)));
	EXPECT_TRUE(polls(self->fd, POLLOUT, 0));
	ASSERT_EQ(1, write(self->fd, data, 1));
	EXPECT_FALSE(polls(self->fd, POLLOUT, 200));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
	EXPECT_TRUE(polls(self->fd, POLLOUT, WAIT_MS));
}

TEST_HARNESS_MAIN
