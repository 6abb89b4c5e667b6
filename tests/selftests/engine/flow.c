// SPDX-License-Identifier: MIT
/* Flow control, overruns and breaks, seen from the far end. */
#include <termios.h>

#include "kselftest_harness.h"
#include "lib/engine.h"

ENGINE_FIXTURE(flow, "115200 8N1");

static int send_pattern(int fd, size_t size)
{
	static uint8_t buf[4096];

	pattern_fill(buf, size, PATTERN_NO_XONXOFF, 0);
	return write(fd, buf, size) == (ssize_t)size ? 0 : -1;
}

static bool expect_pattern(int fd, size_t size, size_t offset)
{
	static uint8_t buf[4096];

	pattern_fill(buf, size, PATTERN_NO_XONXOFF, offset);
	return port_expect(fd, buf, size);
}

TEST_F(flow, every_method_acts_exactly_at_the_marks)
{
	const int lines = TIOCM_CTS | TIOCM_DSR;
	char buf[64];

	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_LINE_OUTPUTS | RETROTTY_FLOW_XONXOFF, 0, 64));
	ASSERT_EQ(0, send_pattern(self->far, 47));
	ASSERT_TRUE(WAIT_FOR(port_pending(self->fd) == 47));
	EXPECT_TRUE(port_expect_silence(self->far, 20));
	EXPECT_EQ(lines, port_lines(self->far) & lines);

	ASSERT_EQ(0, send_pattern(self->far, 1));
	EXPECT_TRUE(port_expect_text(self->far, "\x13"));
	EXPECT_TRUE(port_expect_lines(self->far, lines, false));

	ASSERT_EQ(31, read(self->fd, buf, 31));
	EXPECT_TRUE(port_expect_silence(self->far, 20));
	EXPECT_EQ(0, port_lines(self->far) & lines);
	ASSERT_EQ(1, read(self->fd, buf, 1));
	EXPECT_TRUE(port_expect_text(self->far, "\x11"));
	EXPECT_TRUE(port_expect_lines(self->far, lines, true));
}

TEST_F(flow, a_line_dropped_on_purpose_stays_low_after_a_hold)
{
	struct retrotty_lines hang_up = { .mask = RETROTTY_LINE_DTR };

	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_LINE_OUTPUTS, 0, 64));
	ASSERT_EQ(0, send_pattern(self->far, 60));
	ASSERT_TRUE(port_expect_lines(self->far, TIOCM_CTS, false));
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_SET_LINES, &hang_up));
	ASSERT_TRUE(expect_pattern(self->fd, 60, 0));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_CTS, true));
	EXPECT_EQ(0, port_lines(self->far) & TIOCM_DSR);
}

TEST_F(flow, a_hold_that_another_open_lifts_comes_back)
{
	ASSERT_EQ(0, port_configure(self->far, "115200 8N1 rtscts"));
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_FLOW_IN | RETROTTY_SET_RX_SIZE,
			       .flow_in = RETROTTY_LINE_RTS, .rx_size = 64));
	ASSERT_EQ(0, send_pattern(self->far, 4000));
	ASSERT_TRUE(port_expect_lines(self->far, TIOCM_CTS, false));
	close(open(self->link.near, O_RDWR | O_NOCTTY | O_NONBLOCK));
	ASSERT_TRUE(port_expect_lines(self->far, TIOCM_CTS, false));
	EXPECT_GT(1000, status_of(self->fd).rx_fill);
	EXPECT_TRUE(expect_pattern(self->fd, 4000, 0));
}

TEST_F(flow, xoff_is_obeyed_behind_a_full_buffer)
{
	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_LINE_RTS, RETROTTY_FLOW_XONXOFF, 64));
	ASSERT_LE(0, CLAIM(self->fd, .access = BOTH));
	ASSERT_EQ(0, send_pattern(self->far, 500));
	ASSERT_EQ(0, port_send_text(self->far, "\x13"));
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).holds_out == RETROTTY_FLOW_XONXOFF));
	ASSERT_EQ(0, port_send_text(self->fd, "job"));
	EXPECT_TRUE(port_expect_silence(self->far, 50));
	ASSERT_EQ(0, port_send_text(self->far, "\x11"));
	EXPECT_TRUE(port_expect_text(self->far, "job"));

	/* Neither is acted on again, or stored, when its turn comes. */
	EXPECT_TRUE(expect_pattern(self->fd, 500, 0));
	EXPECT_TRUE(port_expect_silence(self->fd, 50));
	EXPECT_EQ(0, status_of(self->fd).holds_out);
	EXPECT_EQ(0, status_of(self->fd).counters.dropped);
}

TEST_F(flow, cts_and_dsr_hold_our_output)
{
	static const struct {
		int theirs;
		unsigned int ours;
	} lines[] = { { TIOCM_RTS, RETROTTY_LINE_CTS }, { TIOCM_DTR, RETROTTY_LINE_DSR } };

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		ASSERT_EQ(0, set_flow(self->fd, 0, lines[i].ours, 64));
		ASSERT_EQ(0, port_set_lines(self->far, lines[i].theirs, false));
		ASSERT_TRUE(WAIT_FOR(status_of(self->fd).holds_out == lines[i].ours));
		ASSERT_EQ(0, send_pattern(self->fd, 300));
		EXPECT_EQ(-ETIMEDOUT, RESULT(ioctl(self->fd, RETROTTY_DRAIN, &(int){ 100 })));
		EXPECT_EQ(0, port_pending(self->far));
		ASSERT_EQ(0, port_set_lines(self->far, lines[i].theirs, true));
		EXPECT_TRUE(expect_pattern(self->far, 300, 0));
	}
}

TEST_F(flow, a_reserved_port_counts_every_byte_that_it_drops)
{
	ASSERT_EQ(0, set_flow(self->fd, 0, 0, 64));
	ASSERT_LE(0, CLAIM(self->fd, .access = BOTH));
	ASSERT_EQ(0, send_pattern(self->far, 200));
	EXPECT_TRUE(WAIT_FOR(status_of(self->fd).counters.dropped == 136));
	EXPECT_EQ(RETROTTY_ERR_OVERFLOW, status_of(self->fd).errors);
	EXPECT_TRUE(expect_pattern(self->fd, 64, 0));
	EXPECT_TRUE(port_expect_silence(self->fd, 20));
}

TEST_F(flow, slack_absorbs_what_the_counts_hide)
{
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RX_SIZE, .rx_size = 64));
	ASSERT_LE(0, CLAIM(self->fd, .access = BOTH));
	ASSERT_EQ(0, send_pattern(self->far, 2000));
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).rx_fill == 2000));
	EXPECT_EQ(64, port_pending(self->fd));
	EXPECT_TRUE(expect_pattern(self->fd, 2000, 0));
}

TEST_F(flow, an_unreserved_port_drops_nothing)
{
	ASSERT_EQ(0, set_flow(self->fd, 0, 0, 64));
	ASSERT_EQ(0, send_pattern(self->far, 2000));
	ASSERT_EQ(0, port_drain(self->far));
	EXPECT_TRUE(expect_pattern(self->fd, 2000, 0));
}

TEST_F(flow, a_break_in_mid_transfer_loses_no_byte)
{
	struct retrotty_break now = { .mode = RETROTTY_BREAK_NOW, .duration_us = 20000 };
	uint8_t sent[2000], got[2100], *mark;
	int breaks = port_counts(self->far).brk;

	for (size_t i = 0; i < sizeof(sent); i++)
		sent[i] = 1 + i % 255;
	ASSERT_EQ(0, port_send(self->fd, sent, sizeof(sent)));
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_SET_BREAK, &now));
	ASSERT_EQ(2001, port_receive(self->far, got, sizeof(got), 300));
	EXPECT_EQ(breaks + 1, port_counts(self->far).brk);

	/* The far end reads the break as a zero, well before the end. */
	mark = memchr(got, 0, 1900);
	ASSERT_NE(NULL, mark);
	memmove(mark, mark + 1, got + 2000 - mark);
	EXPECT_TRUE(bytes_match(got, sent, sizeof(sent), 0));
}

TEST_F(flow, a_break_outlasts_a_change_of_rate)
{
	struct retrotty_break on = { .mode = RETROTTY_BREAK_QUEUED };

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_SET_BREAK, &on));
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 9600));
	EXPECT_TRUE(cable_uart(&self->link, LINK_NEAR).brk);
}

TEST_F(flow, xon_waits_for_the_end_of_our_break)
{
	struct retrotty_break on = { .mode = RETROTTY_BREAK_NOW }, off = {};

	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_FLOW_XONXOFF, 0, 64));
	ASSERT_EQ(0, send_pattern(self->far, 60));
	ASSERT_TRUE(port_expect_text(self->far, "\x13"));
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_SET_BREAK, &on));
	ASSERT_TRUE(expect_pattern(self->fd, 60, 0));
	sleep_ms(10);
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_SET_BREAK, &off));
	EXPECT_TRUE(port_expect(self->far, "\0\x11", 2));
}

TEST_F(flow, our_xoff_leaves_though_theirs_has_stopped_us)
{
	char got[400];
	size_t count;

	ASSERT_EQ(0, port_configure(self->far, "300 8N1"));
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 300));
	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_FLOW_XONXOFF, RETROTTY_FLOW_XONXOFF, 4));
	/* Both arrive while our first 16 bytes fill the FIFO. */
	ASSERT_EQ(0, send_pattern(self->fd, 100));
	ASSERT_EQ(0, port_send_text(self->far, "abc\x13"));
	count = port_receive(self->far, got, sizeof(got), 1000);
	EXPECT_NE(NULL, memchr(got, 0x13, count));
	ASSERT_LE(0, ioctl(self->fd, RETROTTY_FLUSH, &(uint32_t){ BOTH }));
}

TEST_F(flow, xoff_is_renewed_after_a_programs_xon)
{
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_FLOW_IN | RETROTTY_SET_RX_SIZE,
			       .flow_in = RETROTTY_FLOW_XONXOFF, .rx_size = 64));
	ASSERT_EQ(0, send_pattern(self->far, 60));
	ASSERT_TRUE(port_expect_text(self->far, "\x13"));
	ASSERT_EQ(0, tcflow(self->fd, TCION));
	ASSERT_EQ(0, send_pattern(self->far, 600));
	EXPECT_TRUE(port_expect_text(self->far, "\x11\x13"));
}

TEST(xoff_is_obeyed_after_the_master_flushed_waiting_bytes)
{
	int master, slave = pty_attach(&master);

	ASSERT_EQ(0, set_flow(slave, 0, RETROTTY_FLOW_XONXOFF, 64));
	ASSERT_EQ(0, send_pattern(master, 1000));
	ASSERT_TRUE(WAIT_FOR(port_pending(slave) == 64));
	ASSERT_EQ(0, tcflush(master, TCOFLUSH));
	ASSERT_TRUE(expect_pattern(slave, 64, 0));
	ASSERT_EQ(1, write(master, "\x13", 1));
	EXPECT_TRUE(WAIT_FOR(status_of(slave).holds_out == RETROTTY_FLOW_XONXOFF));
}

TEST_HARNESS_MAIN
