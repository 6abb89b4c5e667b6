// SPDX-License-Identifier: MIT
/* Attaching, detaching and hanging up, also under callers that are blocked. */
#include <linux/serial.h>
#include <pty.h>
#include <termios.h>

#include "kselftest_harness.h"
#include "lib/engine.h"

ENGINE_FIXTURE(life, "9600 8N1");

static int detach(int fd)
{
	return ioctl(fd, TIOCSETD, &(int){ N_TTY });
}

/* Forks a child that blocks in @call, and exits with its errno, or 0. */
static pid_t block_in(long (*call)(int fd), int fd)
{
	pid_t child = fork();

	if (!child)
		_exit(call(fd) < 0 ? errno : 0);
	/* Twice, as the first sleep may be for a page. */
	return WAIT_FOR(is_asleep(child)) && (sleep_ms(20), WAIT_FOR(is_asleep(child))) ? child : -1;
}

static long do_read(int fd)
{
	char byte;

	return read(fd, &byte, 1);
}

static long do_write(int fd)
{
	static const char buf[20000];

	while (write(fd, buf, sizeof(buf)) > 0)
		;
	return -1;
}

static long do_drain(int fd)
{
	return ioctl(fd, RETROTTY_DRAIN, &(int){ -1 });
}

static long do_claim_read(int claim)
{
	char byte;
	struct retrotty_read request = { .buf = (uintptr_t)&byte, .len = 1, .timeout_ms = -1 };

	return ioctl(claim, RETROTTY_CLAIM_READ, &request);
}

TEST_F(life, attach_undoes_the_last_users_termios_and_detach_restores_it)
{
	struct termios before, after;
	uint8_t all[256];

	ASSERT_EQ(0, detach(self->fd));
	ASSERT_EQ(0, port_configure(self->fd, "19200 8E1"));
	ASSERT_EQ(0, port_configure(self->far, "19200 8E1"));
	ASSERT_EQ(0, tcgetattr(self->fd, &before));
	before.c_iflag |= ISTRIP | PARMRK | ICRNL | IXON;
	before.c_lflag |= ECHO | ICANON;
	ASSERT_EQ(0, tcsetattr(self->fd, TCSANOW, &before));

	ASSERT_EQ(0, ldisc_attach(self->fd));
	pattern_all_values(all);
	ASSERT_EQ(0, port_send(self->far, all, sizeof(all)));
	EXPECT_TRUE(port_expect(self->fd, all, sizeof(all)));
	EXPECT_TRUE(port_expect_silence(self->far, 50));

	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 300));
	ASSERT_EQ(0, detach(self->fd));
	ASSERT_EQ(0, tcgetattr(self->fd, &after));
	EXPECT_EQ(before.c_iflag, after.c_iflag);
	EXPECT_EQ(before.c_lflag, after.c_lflag);
	ASSERT_EQ(0, port_send_text(self->far, "echo"));
	EXPECT_TRUE(port_expect_text(self->far, "echo"));
}

TEST_F(life, detach_releases_readers_and_lifts_every_hold)
{
	struct retrotty_break on = { .mode = RETROTTY_BREAK_NOW };
	char buf[64] = {};
	pid_t reader;

	reader = block_in(do_read, self->fd);
	ASSERT_LT(0, reader);
	ASSERT_EQ(0, detach(self->fd));
	EXPECT_EQ(EAGAIN, reap(reader));

	ASSERT_EQ(0, ldisc_attach(self->fd));
	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_LINE_RTS, RETROTTY_FLOW_XONXOFF, 64));
	buf[63] = 0x13;
	ASSERT_EQ(0, port_send(self->far, buf, sizeof(buf)));
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).holds_out == RETROTTY_FLOW_XONXOFF));
	ASSERT_TRUE(port_expect_lines(self->far, TIOCM_CTS, false));
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_SET_BREAK, &on));
	ASSERT_TRUE(port_expect(self->far, "", 1));

	ASSERT_EQ(0, detach(self->fd));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_CTS, true));
	ASSERT_EQ(0, port_send_text(self->fd, "free"));
	EXPECT_TRUE(port_expect_text(self->far, "free"));
}

TEST_F(life, hangup_releases_every_sleeper)
{
	int claim = CLAIM(self->fd, .access = BOTH);
	int watch = WATCH(self->fd, .types = EVENT(HANGUP) | EVENT(DETACH));
	pid_t reader, writer, drainer, claimer;
	struct retrotty_event event;

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, tcflow(self->fd, TCOOFF));
	reader = block_in(do_read, self->fd);
	claimer = block_in(do_claim_read, claim);
	writer = block_in(do_write, self->fd);
	drainer = block_in(do_drain, self->fd);
	ASSERT_TRUE(reader > 0 && claimer > 0 && writer > 0 && drainer > 0);
	EXPECT_EQ(BOTH, status_of(self->fd).pending);

	ASSERT_EQ(0, cable_unplug(&self->link));
	EXPECT_EQ(0, reap(reader));
	EXPECT_EQ(EIO, reap(claimer));
	EXPECT_EQ(EIO, reap(writer));
	EXPECT_EQ(EIO, reap(drainer));
	EXPECT_TRUE(polls(claim, POLLHUP, 0));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_HANGUP, 0, 0));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_DETACH, 0, 0));
	EXPECT_EQ(0, read(watch, &event, sizeof(event)));
}

TEST_F(life, lost_carrier_hangs_up_only_without_clocal)
{
	int again, number = -1;

	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, false));
	ASSERT_EQ(0, port_send_text(self->far, "OK"));
	EXPECT_TRUE(port_expect_text(self->fd, "OK"));

	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, true));
	ASSERT_EQ(0, port_configure(self->fd, "9600 8N1 carrier"));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, false));
	ASSERT_TRUE(polls(self->fd, POLLHUP, WAIT_MS));

	/* The next opener gets an ordinary tty. */
	again = open(self->link.near, O_RDWR | O_NOCTTY | O_NONBLOCK);
	ASSERT_EQ(0, ioctl(again, TIOCGETD, &number));
	EXPECT_EQ(N_TTY, number);
}

TEST_F(life, last_close_sends_the_queue_and_waits_for_no_descriptor)
{
	int claim = CLAIM(self->fd, .access = BOTH);
	uint8_t buf[300];
	pid_t child;

	ASSERT_LE(0, claim);
	child = fork();
	if (!child) {
		close(self->fd);
		_exit(do_claim_read(claim) < 0 ? errno : 0);
	}
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).pending == RETROTTY_RX));

	pattern_fill(buf, sizeof(buf), 3, 0);
	ASSERT_EQ(300, write(self->fd, buf, sizeof(buf)));
	ASSERT_EQ(0, close(self->fd));
	self->fd = -1;
	EXPECT_TRUE(port_expect(self->far, buf, sizeof(buf)));
	EXPECT_EQ(EIO, reap(child));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
}

TEST_F(life, last_close_releases_a_sender_that_it_held_with_xoff)
{
	char buf[60] = {};

	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_FLOW_XONXOFF, 0, 64));
	ASSERT_EQ(0, port_send(self->far, buf, sizeof(buf)));
	ASSERT_TRUE(port_expect_text(self->far, "\x13"));
	ASSERT_EQ(0, port_drain(self->far));
	close(self->fd);
	self->fd = -1;
	EXPECT_TRUE(port_expect_text(self->far, "\x11"));
}

TEST_F(life, hangup_leaves_no_flow_character_for_the_next_opener)
{
	char buf[60] = {};

	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_FLOW_XONXOFF, 0, 64));
	ASSERT_EQ(0, port_send(self->far, buf, sizeof(buf)));
	ASSERT_TRUE(port_expect_text(self->far, "\x13"));
	ASSERT_EQ(0, ioctl(self->fd, TIOCVHANGUP));
	close(self->fd);
	self->fd = near_attach(&self->link, NULL);
	ASSERT_EQ(0, port_send_text(self->fd, "new"));
	EXPECT_TRUE(port_expect_text(self->far, "new"));
}

static long interrupts(void)
{
	static char text[16384];

	file_read("/proc/stat", text, sizeof(text));
	return strstr(text, "intr ") ? strtol(strstr(text, "intr ") + 5, NULL, 10) : -1;
}

TEST_F(life, a_close_that_gives_up_on_held_output_leaves_the_uart_off)
{
	struct serial_struct serial;
	long before;

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, ioctl(self->fd, TIOCGSERIAL, &serial));
	serial.closing_wait = 5;
	ASSERT_EQ(0, ioctl(self->fd, TIOCSSERIAL, &serial));
	ASSERT_EQ(0, set_flow(self->fd, 0, RETROTTY_FLOW_XONXOFF, 64));
	ASSERT_EQ(0, port_send_text(self->far, "\x13"));
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).holds_out));
	ASSERT_EQ(4, write(self->fd, "held", 4));
	close(self->fd);
	self->fd = -1;

	/* An interrupt that nobody serves keeps the cable's timer firing every 50 us. */
	before = interrupts();
	ASSERT_LE(0, before);
	EXPECT_TRUE(port_expect_silence(self->far, 500));
	EXPECT_GT(5000, interrupts() - before);
}

TEST_F(life, attach_releases_a_sender_that_n_tty_held)
{
	static const char buf[4050];

	ASSERT_EQ(0, detach(self->fd));
	ASSERT_EQ(0, port_configure(self->fd, "115200 8N1 rtscts"));
	ASSERT_EQ(0, port_configure(self->far, "115200 8N1"));
	ASSERT_EQ(0, port_send(self->far, buf, sizeof(buf)));
	ASSERT_TRUE(port_expect_lines(self->far, TIOCM_CTS, false));
	ASSERT_EQ(0, ldisc_attach(self->fd));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_CTS, true));
}

TEST(only_serial_ports_and_pty_slaves_are_taken)
{
	int master, slave, console = open("/dev/tty1", O_RDWR | O_NOCTTY);

	ASSERT_EQ(0, openpty(&master, &slave, NULL, NULL, NULL));
	EXPECT_EQ(-EOPNOTSUPP, RESULT(ldisc_attach(master)));
	/* A kernel may have no virtual consoles, and a new one refuses before we can. */
	if (console >= 0)
		EXPECT_EQ(-1, ldisc_attach(console));
	EXPECT_EQ(0, ldisc_attach(slave));
}

TEST_HARNESS_MAIN
