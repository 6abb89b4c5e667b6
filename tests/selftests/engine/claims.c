// SPDX-License-Identifier: MIT
/* Reservations, and the reads that end on errors and terminators. */
#include <linux/serial.h>
#include <signal.h>

#include "kselftest_harness.h"
#include "lib/engine.h"

ENGINE_FIXTURE(claims, "9600 8N1");

static char text[64];

/* Reads into text[], as a string. */
static int take(int claim, struct retrotty_read *request)
{
	memset(text, 0, sizeof(text));
	request->buf = (uintptr_t)text;
	return RESULT(ioctl(claim, RETROTTY_CLAIM_READ, request));
}

TEST_F(claims, denial_works_both_ways_and_ends_with_its_owner)
{
	int reader = CLAIM(self->fd, .access = RETROTTY_RX);
	pid_t owner;

	ASSERT_LE(0, reader);
	EXPECT_EQ(-EBUSY, CLAIM(self->fd, .access = RETROTTY_TX, .deny = RETROTTY_RX));
	close(reader);

	owner = fork();
	if (!owner)
		_exit(CLAIM(self->fd, .access = BOTH, .deny = BOTH) < 0 || pause());
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).holder_pid == owner));
	EXPECT_EQ(-EBUSY, CLAIM(self->fd, .access = RETROTTY_RX));
	kill(owner, SIGKILL);
	reap(owner);
	EXPECT_LE(0, CLAIM(self->fd, .access = RETROTTY_RX));
}

TEST_F(claims, a_refused_opener_leaves_the_owners_dtr_low)
{
	struct retrotty_lines hang_up = { .mask = RETROTTY_LINE_DTR };
	int second;

	ASSERT_LE(0, CLAIM(self->fd, .access = BOTH, .deny = BOTH));
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_SET_LINES, &hang_up));
	second = open(self->link.near, O_RDWR | O_NOCTTY | O_NONBLOCK);
	EXPECT_EQ(-EBUSY, CLAIM(second, .access = BOTH));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
}

TEST_F(claims, a_write_only_opener_cannot_listen)
{
	struct retrotty_hook hook = { .direction = RETROTTY_RX };
	struct retrotty_read request = { .len = 1 };
	int writer = open(self->link.near, O_WRONLY | O_NOCTTY | O_NONBLOCK);

	close(self->fd);
	self->fd = writer;
	EXPECT_EQ(-EACCES, CLAIM(writer, .access = RETROTTY_RX));
	EXPECT_EQ(-EACCES, WATCH(writer, .types = RETROTTY_EVENTS_ALL));
	EXPECT_EQ(-EACCES, RESULT(ioctl(writer, RETROTTY_HOOK, &hook)));
	EXPECT_EQ(-EBADF, take(CLAIM(writer, .access = RETROTTY_TX), &request));
}

TEST_F(claims, a_hung_up_descriptor_gives_no_right_to_listen)
{
	int writer;

	ASSERT_EQ(0, ioctl(self->fd, TIOCVHANGUP));
	writer = open(self->link.near, O_WRONLY | O_NOCTTY | O_NONBLOCK);
	ASSERT_EQ(0, ldisc_attach(writer));
	EXPECT_EQ(-EACCES, CLAIM(writer, .access = RETROTTY_RX));
	EXPECT_EQ(-EACCES, WATCH(writer, .types = RETROTTY_EVENTS_ALL));
}

TEST_F(claims, a_terminator_ends_a_read_and_leaves_what_follows)
{
	struct retrotty_read line = { .len = 60, .timeout_ms = WAIT_MS, .nr_terminators = 2,
				      .terminators = "\r\n" };
	int claim = CLAIM(self->fd, .access = BOTH);

	ASSERT_EQ(0, port_send_text(self->far, "one\ntwo\rrest"));
	ASSERT_TRUE(WAIT_FOR(port_pending(self->fd) == 12));
	ASSERT_EQ(0, take(claim, &line));
	EXPECT_STREQ("one\n", text);
	EXPECT_EQ(1, line.terminated);
	ASSERT_EQ(0, take(claim, &line));
	EXPECT_STREQ("two\r", text);

	line.timeout_ms = 50;
	ASSERT_EQ(0, take(claim, &line));
	EXPECT_STREQ("rest", text);
	EXPECT_EQ(0, line.terminated);
}

TEST_F(claims, each_error_ends_a_read_at_its_place)
{
	struct retrotty_read request = { .len = 60, .stop_errors = RETROTTY_ERR_RECEIVE };
	int claim = CLAIM(self->fd, .access = BOTH);

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, port_send_text(self->far, "ab"));
	ASSERT_TRUE(WAIT_FOR(port_pending(self->fd) == 2));
	ASSERT_EQ(0, cable_inject(&self->link, LINK_NEAR, "framing"));
	ASSERT_EQ(0, port_send_text(self->far, "Xc"));
	ASSERT_EQ(0, port_send_break(self->far, 10));
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).counters.breaks == 1));
	/* The marks move with the data. */
	ASSERT_EQ(0, set_flow(self->fd, 0, 0, 100));

	ASSERT_EQ(0, take(claim, &request));
	EXPECT_STREQ("ab", text);
	EXPECT_EQ(RETROTTY_ERR_FRAMING, request.errors);
	ASSERT_EQ(0, take(claim, &request));
	EXPECT_STREQ("Xc", text);
	EXPECT_EQ(RETROTTY_ERR_BREAK, request.errors);
	EXPECT_FALSE(polls(claim, POLLIN, 0));
}

TEST_F(claims, old_marks_can_be_forgotten)
{
	struct retrotty_read request = { .len = 2, .flags = RETROTTY_READ_FORGET,
					 .stop_errors = RETROTTY_ERR_BREAK };
	int claim = CLAIM(self->fd, .access = BOTH);

	ASSERT_EQ(0, port_send_break(self->far, 10));
	ASSERT_TRUE(polls(claim, POLLIN, WAIT_MS));
	ASSERT_EQ(0, port_send_text(self->far, "ok"));
	ASSERT_TRUE(WAIT_FOR(port_pending(self->fd) == 2));
	ASSERT_EQ(0, take(claim, &request));
	EXPECT_STREQ("ok", text);
}

TEST_F(claims, bad_requests_take_no_byte)
{
	struct retrotty_read bad[] = {
		{ .len = 4, .flags = 0x80 }, { .len = 4, .flags = RETROTTY_READ_EOFMODE },
		{ .len = 4, .nr_terminators = 9 }, { .len = 4, .timeout_ms = -2 },
		{ .len = 4, .stop_errors = 0x80 }, { .len = 4, .reserved[3] = 1 },
		{ .len = UINT32_MAX },
	};
	struct retrotty_read nowhere = { .buf = 8, .len = 4 };
	int claim = CLAIM(self->fd, .access = BOTH);

	EXPECT_EQ(-EINVAL, CLAIM(self->fd, .access = 0));
	EXPECT_EQ(-EINVAL, CLAIM(self->fd, .access = BOTH, .api = 4));
	EXPECT_EQ(-EINVAL, CLAIM(self->fd, .access = BOTH, .reserved[0] = 1));
	ASSERT_EQ(0, port_send_text(self->far, "kept"));
	ASSERT_TRUE(WAIT_FOR(port_pending(self->fd) == 4));
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(-EINVAL, take(claim, &bad[i]));
	EXPECT_EQ(-EFAULT, RESULT(ioctl(claim, RETROTTY_CLAIM_READ, &nowhere)));
	EXPECT_TRUE(port_expect_text(self->fd, "kept"));
}

TEST_F(claims, errors_are_seen_after_setserial_reprogrammed_the_uart)
{
	struct serial_struct serial;

	ASSERT_EQ(0, ioctl(self->fd, TIOCGSERIAL, &serial));
	serial.custom_divisor++;
	ASSERT_EQ(0, ioctl(self->fd, TIOCSSERIAL, &serial));
	ASSERT_LE(0, CLAIM(self->fd, .access = BOTH, .api = RETROTTY_API_ATARI));
	ASSERT_EQ(0, port_send_break(self->far, 10));
	EXPECT_TRUE(WAIT_FOR(status_of(self->fd).errors == RETROTTY_ERR_BREAK));
}

TEST_F(claims, the_rules_of_the_first_opener_close_the_port)
{
	int mac = CLAIM(self->fd, .access = BOTH, .api = RETROTTY_API_MAC);
	int atari = CLAIM(self->fd, .access = BOTH, .api = RETROTTY_API_ATARI);

	ASSERT_TRUE(mac >= 0 && atari >= 0);
	close(mac);
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, true));
	close(atari);
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
	EXPECT_EQ(2048, config_of(self->fd).rx_size);
}

TEST_HARNESS_MAIN
