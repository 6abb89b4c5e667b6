// SPDX-License-Identifier: MIT
/* What a stock program may expect of a raw tty. */
#include <signal.h>
#include <termios.h>

#include "kselftest_harness.h"
#include "lib/engine.h"

ENGINE_FIXTURE(stock, "9600 8N1");

static int set_timing(int fd, cc_t vmin, cc_t vtime)
{
	struct termios termios;

	tcgetattr(fd, &termios);
	termios.c_cc[VMIN] = vmin;
	termios.c_cc[VTIME] = vtime;
	return tcsetattr(fd, TCSANOW, &termios);
}

static int set_iflag(int fd, tcflag_t iflag)
{
	struct termios termios;

	tcgetattr(fd, &termios);
	termios.c_iflag = iflag;
	return tcsetattr(fd, TCSANOW, &termios);
}

static int unsent(int fd)
{
	int count = -1;

	ioctl(fd, TIOCOUTQ, &count);
	return count;
}

TEST_F(stock, all_values_pass_both_ways)
{
	uint8_t all[256];

	pattern_all_values(all);
	ASSERT_EQ(256, write(self->fd, all, sizeof(all)));
	EXPECT_TRUE(port_expect(self->far, all, sizeof(all)));
	ASSERT_EQ(0, port_send(self->far, all, sizeof(all)));
	EXPECT_TRUE(port_expect(self->fd, all, sizeof(all)));
	EXPECT_TRUE(port_expect_silence(self->far, 50));
}

TEST_F(stock, vmin_waits_for_its_count)
{
	struct transfer out = { .fd = self->far, .size = 200, .seed = 1, .chunk = 10, .pause_ms = 30 };
	uint8_t buf[200];

	ASSERT_EQ(0, set_timing(self->fd, 200, 0));
	ASSERT_EQ(0, transfer_send(&out));
	EXPECT_EQ(200, read(self->fd, buf, sizeof(buf)));
	EXPECT_TRUE(pattern_matches(buf, sizeof(buf), 1, 0));
	EXPECT_TRUE(transfer_finish(&out));
}

TEST_F(stock, vmin_governs_poll_and_a_smaller_read_wins)
{
	char buf[2];

	ASSERT_EQ(0, set_timing(self->fd, 4, 0));
	ASSERT_EQ(0, port_send_text(self->far, "abc"));
	ASSERT_TRUE(WAIT_FOR(port_pending(self->fd) == 3));
	EXPECT_FALSE(polls(self->fd, POLLIN, 0));
	ASSERT_EQ(0, port_send_text(self->far, "d"));
	EXPECT_TRUE(polls(self->fd, POLLIN, WAIT_MS));
	EXPECT_EQ(2, read(self->fd, buf, sizeof(buf)));
	EXPECT_EQ(2, port_pending(self->fd));
}

TEST_F(stock, vtime_ends_a_read)
{
	int64_t start = now_ms();
	char buf[16];

	ASSERT_EQ(0, set_timing(self->fd, 0, 0));
	EXPECT_EQ(0, read(self->fd, buf, sizeof(buf)));
	ASSERT_EQ(0, set_timing(self->fd, 0, 3));
	EXPECT_EQ(0, read(self->fd, buf, sizeof(buf)));
	EXPECT_GE(now_ms() - start, 290);

	/* With VMIN it times the gap after the first byte. */
	ASSERT_EQ(0, set_timing(self->fd, 10, 5));
	ASSERT_EQ(0, port_send_text(self->far, "abc"));
	start = now_ms();
	EXPECT_EQ(3, read(self->fd, buf, sizeof(buf)));
	EXPECT_GE(now_ms() - start, 490);
}

TEST_F(stock, nonblocking_calls_do_not_wait)
{
	static uint8_t buf[16384];
	ssize_t taken;

	ASSERT_EQ(0, fcntl(self->fd, F_SETFL, O_NONBLOCK));
	EXPECT_EQ(-EAGAIN, RESULT(read(self->fd, buf, 1)));
	ASSERT_EQ(0, tcflow(self->fd, TCOOFF));
	taken = write(self->fd, buf, sizeof(buf));
	EXPECT_LT(0, taken);
	EXPECT_EQ(taken, unsent(self->fd));
	EXPECT_EQ(-EAGAIN, RESULT(write(self->fd, buf, 1)));
	EXPECT_FALSE(polls(self->fd, POLLOUT, 0));

	ASSERT_EQ(0, tcflush(self->fd, TCOFLUSH));
	EXPECT_TRUE(polls(self->fd, POLLOUT, 0));
	ASSERT_EQ(0, tcflow(self->fd, TCOON));
	ASSERT_EQ(1, write(self->fd, "x", 1));
	EXPECT_TRUE(port_expect_text(self->far, "x"));
}

TEST_F(stock, tcdrain_waits_for_the_last_stop_bit)
{
	char buf[100] = {};

	NEED_CABLE(&self->link);
	ASSERT_EQ(100, write(self->fd, buf, sizeof(buf)));
	ASSERT_EQ(0, tcdrain(self->fd));
	EXPECT_EQ(100, cable_uart(&self->link, LINK_NEAR).sent);
}

TEST_F(stock, tcflush_discards_input)
{
	ASSERT_EQ(0, port_send_text(self->far, "old"));
	ASSERT_TRUE(WAIT_FOR(port_pending(self->fd) == 3));
	EXPECT_EQ(-EINVAL, RESULT(tcflush(self->fd, 9)));
	EXPECT_EQ(3, port_pending(self->fd));
	ASSERT_EQ(0, tcflush(self->fd, TCIFLUSH));
	ASSERT_EQ(0, port_send_text(self->far, "new"));
	EXPECT_TRUE(port_expect_text(self->fd, "new"));
}

TEST_F(stock, tcflow_holds_output_and_sends_flow_characters)
{
	ASSERT_EQ(0, tcflow(self->fd, TCOOFF));
	ASSERT_EQ(2, write(self->fd, "hi", 2));
	ASSERT_EQ(0, tcflow(self->fd, TCIOFF));
	ASSERT_EQ(0, tcflow(self->fd, TCION));
	EXPECT_TRUE(port_expect_text(self->far, "\x13\x11"));
	EXPECT_TRUE(port_expect_silence(self->far, 100));
	ASSERT_EQ(0, tcflow(self->fd, TCOON));
	EXPECT_TRUE(port_expect_text(self->far, "hi"));
}

TEST_F(stock, modem_ioctls_and_break_reach_the_far_end)
{
	int breaks = port_counts(self->far).brk;

	ASSERT_EQ(0, port_set_lines(self->fd, TIOCM_RTS, false));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_CTS, false));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, false));
	EXPECT_TRUE(port_expect_lines(self->fd, TIOCM_DSR | TIOCM_CAR, false));
	ASSERT_EQ(0, tcsendbreak(self->fd, 0));
	EXPECT_TRUE(WAIT_FOR(port_counts(self->far).brk == breaks + 1));
}

TEST_F(stock, errors_read_as_posix_says)
{
	static const struct {
		tcflag_t iflag;
		const char *bytes;
		size_t size;
	} cases[] = {
		/* For a bad 'x', a break, and 0xff */
		{ 0, "x\0\xff", 3 },
		{ INPCK, "\0\0\xff", 3 },
		{ INPCK | IGNPAR | IGNBRK, "\xff", 1 },
		{ INPCK | PARMRK, "\xff\0x\xff\0\0\xff\xff", 8 },
		{ ISTRIP | IGNBRK, "x\x7f", 2 },
	};

	NEED_CABLE(&self->link);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(0, set_iflag(self->fd, cases[i].iflag));
		ASSERT_EQ(0, cable_inject(&self->link, LINK_NEAR, "parity"));
		ASSERT_EQ(0, port_send_text(self->far, "x"));
		ASSERT_EQ(0, port_send_break(self->far, 10));
		sleep_ms(5);
		ASSERT_EQ(0, port_send_text(self->far, "\xff"));
		EXPECT_TRUE(port_expect(self->fd, cases[i].bytes, cases[i].size));
		/* They are counted whatever termios hides. */
		EXPECT_EQ(i + 1, status_of(self->fd).counters.parity);
		EXPECT_EQ(i + 1, status_of(self->fd).counters.breaks);
	}
}

TEST_F(stock, brkint_interrupts_the_foreground)
{
	pid_t child;

	ASSERT_EQ(0, set_iflag(self->fd, BRKINT));
	child = fork();
	if (!child) {
		sigset_t set;

		sigemptyset(&set);
		sigaddset(&set, SIGINT);
		sigprocmask(SIG_BLOCK, &set, NULL);
		if (setsid() < 0 || ioctl(self->fd, TIOCSCTTY, 0) || write(self->fd, "!", 1) != 1)
			_exit(1);
		/* Giving up the tty keeps our exit from hanging it up. */
		signal(SIGHUP, SIG_IGN);
		_exit(sigwaitinfo(&set, NULL) != SIGINT || ioctl(self->fd, TIOCNOTTY));
	}
	ASSERT_TRUE(port_expect_text(self->far, "!"));
	ASSERT_EQ(0, port_send_text(self->far, "gone"));
	ASSERT_EQ(0, port_send_break(self->far, 10));
	EXPECT_EQ(0, reap(child));
	EXPECT_EQ(0, port_pending(self->fd));
}

TEST_F(stock, ixany_resumes_on_any_byte)
{
	ASSERT_EQ(0, set_iflag(self->fd, IXON | IXANY));
	ASSERT_EQ(0, port_send_text(self->far, "\x13"));
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).holds_out == RETROTTY_FLOW_XONXOFF));
	ASSERT_EQ(2, write(self->fd, "hi", 2));
	EXPECT_TRUE(port_expect_silence(self->far, 100));
	ASSERT_EQ(0, port_send_text(self->far, "k"));
	EXPECT_TRUE(port_expect_text(self->far, "hi"));
	EXPECT_TRUE(port_expect_text(self->fd, "k"));
}

TEST_F(stock, input_raises_sigio)
{
	const struct timespec patience = { .tv_sec = WAIT_MS / 1000 };
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, SIGIO);
	sigprocmask(SIG_BLOCK, &set, NULL);
	ASSERT_EQ(0, fcntl(self->fd, F_SETOWN, getpid()));
	ASSERT_EQ(0, fcntl(self->fd, F_SETFL, O_ASYNC));
	ASSERT_EQ(0, port_send_text(self->far, "x"));
	EXPECT_EQ(SIGIO, sigtimedwait(&set, NULL, &patience));
}

TEST_F(stock, termios_shows_the_rate_that_the_uart_makes)
{
	NEED_CABLE(&self->link);
	port_configure(self->fd, "31250 8N1");
	EXPECT_STREQ("28800 8N1", cable_settings(&self->link, LINK_NEAR));
	EXPECT_EQ(28800, config_of(self->fd).rate);
}

TEST_F(stock, a_bad_pointer_loses_no_input)
{
	char *page = mmap(NULL, 8192, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	ASSERT_NE(MAP_FAILED, page);
	ASSERT_EQ(0, mprotect(page + 4096, 4096, PROT_NONE));
	ASSERT_EQ(0, port_send_text(self->far, "precious"));
	ASSERT_TRUE(WAIT_FOR(port_pending(self->fd) == 8));
	EXPECT_EQ(-EFAULT, RESULT(read(self->fd, page + 4096, 8)));
	EXPECT_TRUE(port_expect_text(self->fd, "precious"));
}

TEST(a_pty_carries_data_and_has_no_lines)
{
	struct transfer in = { .size = 300000, .seed = 2, .chunk = 1000 };
	struct transfer out = { .size = 300000, .seed = 2 };
	struct retrotty_lines dtr = { .mask = RETROTTY_LINE_DTR };
	int slave = pty_attach(&out.fd);

	ASSERT_LE(0, slave);
	ASSERT_LE(0, CLAIM(slave, .access = BOTH));
	ASSERT_EQ(0, set_flow(slave, 0, 0, 64));
	ASSERT_EQ(0, transfer_send(&out));
	ASSERT_TRUE(WAIT_FOR(port_pending(slave) == 64));
	in.fd = slave;
	ASSERT_EQ(0, transfer_receive(&in));
	EXPECT_TRUE(transfer_finish(&out));
	EXPECT_TRUE(transfer_finish(&in));

	EXPECT_EQ(0, status_of(slave).lines_present);
	EXPECT_EQ(-EOPNOTSUPP, RESULT(ioctl(slave, RETROTTY_SET_LINES, &dtr)));
}

TEST(a_blocking_read_never_returns_zero_under_flushes)
{
	int master, slave = pty_attach(&master);
	pid_t reader = fork();
	char byte = 0;

	if (!reader) {
		while (byte != '.')
			if (read(slave, &byte, 1) != 1)
				_exit(1);
		_exit(0);
	}
	for (int i = 0; i < 2000; i++) {
		ASSERT_EQ(1, write(master, "x", 1));
		sleep_us(i % 20);
		ASSERT_EQ(0, tcflush(slave, TCIFLUSH));
	}
	ASSERT_EQ(1, write(master, ".", 1));
	EXPECT_EQ(0, reap(reader));
}

TEST_HARNESS_MAIN
