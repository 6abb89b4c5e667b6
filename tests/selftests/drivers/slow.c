// SPDX-License-Identifier: MIT
/* An adapter's control calls take long, and must hold up neither input nor status. */
#include <sys/stat.h>

#include "kselftest_harness.h"
#include "events/genl.h"
#include "lib/drivers.h"

PAIR_FIXTURE(blocked, LINK_ADAPTER);

static int netlink_status(int fd)
{
	struct rt_message port;
	struct rt_genl *genl;
	struct stat node;
	int err = fstat(fd, &node) ?: rt_genl_open(&genl);

	if (err)
		return err;
	err = rt_genl_get(genl, node.st_rdev, &port);
	rt_genl_close(genl);
	return err;
}

/* A gate gives up after ten seconds, so whoever waited for the call finds it open. */
static bool still_blocked(const struct link *link, const char *what)
{
	if (knob_get(link, "blocked") == 1)
		return true;
	test_note("%s waited for the control call", what);
	return false;
}

static bool status_returns(const struct link *link, int fd)
{
	return status_of(fd).id && still_blocked(link, "RETROTTY_GET_STATUS") &&
	       !netlink_status(fd) && still_blocked(link, "the netlink status");
}

static bool input_flows(const struct link *link, int fd)
{
	return !port_send_text(link->far_fd, "meanwhile") && port_expect_text(fd, "meanwhile") &&
	       still_blocked(link, "input");
}

static void expect_port_to_work(struct __test_metadata *_metadata, const struct link *link, int fd)
{
	ASSERT_TRUE(WAIT_FOR(knob_get(link, "blocked") == 1));
	ASSERT_TRUE(input_flows(link, fd));
	ASSERT_TRUE(status_returns(link, fd));
	ASSERT_EQ(0, knob_set(link, "gate", "none"));
}

static int drop_dtr_by_tiocmbic(int fd)
{
	return port_set_lines(fd, TIOCM_DTR, false);
}

TEST_F(blocked, n_tty_receives_all_the_same)
{
	struct caller caller;

	self->fd = port_open(self->link.near, "9600 8N1");
	ASSERT_EQ(0, knob_set(&self->link, "gate", "tiocmset"));
	ASSERT_EQ(0, caller_start(&caller, drop_dtr_by_tiocmbic, self->fd));
	ASSERT_TRUE(WAIT_FOR(knob_get(&self->link, "blocked") == 1));
	EXPECT_TRUE(input_flows(&self->link, self->fd));
	EXPECT_TRUE(cable_uart(&self->link, LINK_NEAR).dtr);
	ASSERT_EQ(0, knob_set(&self->link, "gate", "none"));
	EXPECT_EQ(0, caller_finish(&caller));
	EXPECT_FALSE(cable_uart(&self->link, LINK_NEAR).dtr);
}

TEST_F(blocked, in_a_sample_of_the_lines)
{
	self->fd = attach_settled(&self->link, "9600 8N1");
	ASSERT_EQ(0, knob_set(&self->link, "gate", "tiocmget"));
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "dsr", 1, 0));
	expect_port_to_work(_metadata, &self->link, self->fd);
	EXPECT_TRUE(WAIT_FOR((status_of(self->fd).lines & RETROTTY_LINE_INPUTS) ==
			     (RETROTTY_LINE_CTS | RETROTTY_LINE_DCD)));
}

static int drop_dtr(int fd)
{
	return SET_LINES(fd, RETROTTY_LINE_DTR, false);
}

TEST_F(blocked, in_setting_a_line)
{
	struct caller caller;

	self->fd = attach_settled(&self->link, "9600 8N1");
	ASSERT_EQ(0, knob_set(&self->link, "gate", "tiocmset"));
	ASSERT_EQ(0, caller_start(&caller, drop_dtr, self->fd));
	expect_port_to_work(_metadata, &self->link, self->fd);
	EXPECT_EQ(0, caller_finish(&caller));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
}

static int send_break(int fd)
{
	return SET_BREAK(fd, 50000);
}

TEST_F(blocked, in_a_break)
{
	struct caller caller;

	self->fd = attach_settled(&self->link, "9600 8N1");
	ASSERT_EQ(0, knob_set(&self->link, "gate", "break_ctl"));
	ASSERT_EQ(0, caller_start(&caller, send_break, self->fd));
	expect_port_to_work(_metadata, &self->link, self->fd);
	EXPECT_EQ(0, caller_finish(&caller));
	EXPECT_TRUE(WAIT_FOR(port_counts(self->far).brk == 1));
	EXPECT_TRUE(WAIT_FOR(!cable_uart(&self->link, LINK_NEAR).brk));
}

/* Sends @size bytes to a buffer of 64, with @call blocked, and reads them all. */
static void fill_and_empty(struct __test_metadata *_metadata, const struct link *link, int fd,
			   const char *call, size_t size)
{
	uint8_t buf[100];

	pattern_fill(buf, size, 1, 0);
	ASSERT_EQ(0, knob_set(link, "gate", call));
	ASSERT_EQ(0, port_send(link->far_fd, buf, size));
	ASSERT_TRUE(WAIT_FOR(knob_get(link, "blocked") == 1));
	ASSERT_TRUE(port_expect(fd, buf, size));
	ASSERT_TRUE(still_blocked(link, "the reader"));
}

TEST_F(blocked, in_dropping_rts_for_a_full_buffer)
{
	self->fd = attach_settled(&self->link, "9600 8N1");
	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_LINE_RTS, 0, 64));
	fill_and_empty(_metadata, &self->link, self->fd, "tiocmset", 60);
	expect_port_to_work(_metadata, &self->link, self->fd);
	/* The drop takes effect late, and is undone. */
	sleep_ms(SETTLE_MS);
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_CTS, true));
}

TEST_F(blocked, in_throttling)
{
	self->fd = attach_settled(&self->link, "9600 8N1");
	ASSERT_EQ(0, set_flow(self->fd, 0, 0, 64));
	fill_and_empty(_metadata, &self->link, self->fd, "throttle", 100);
	expect_port_to_work(_metadata, &self->link, self->fd);
	sleep_ms(SETTLE_MS);
	ASSERT_EQ(0, port_send_text(self->far, "after"));
	EXPECT_TRUE(port_expect_text(self->fd, "after"));
}

TEST_F(blocked, in_unthrottling)
{
	uint8_t buf[200];

	self->fd = attach_settled(&self->link, "9600 8N1");
	ASSERT_EQ(0, set_flow(self->fd, 0, 0, 64));
	pattern_fill(buf, sizeof(buf), 1, 0);
	ASSERT_EQ(0, knob_set(&self->link, "gate", "unthrottle"));
	ASSERT_EQ(0, port_send(self->far, buf, sizeof(buf)));
	ASSERT_EQ(0, port_drain(self->far));

	ASSERT_TRUE(port_expect(self->fd, buf, 65));
	ASSERT_TRUE(WAIT_FOR(knob_get(&self->link, "blocked") == 1));
	ASSERT_TRUE(status_returns(&self->link, self->fd));
	ASSERT_EQ(0, knob_set(&self->link, "gate", "none"));
	EXPECT_TRUE(port_expect(self->fd, buf + 65, sizeof(buf) - 65));
}

PAIR_FIXTURE(slow, LINK_ADAPTER);

/* Without the handshake the adapter's own buffer would overrun. */
TEST_F(slow, rts_flow_control_loses_nothing)
{
	struct transfer out = { .fd = self->far, .size = 6000, .seed = 3 };
	struct transfer in = { .size = out.size, .seed = out.seed, .chunk = 64, .pause_ms = 30 };

	self->fd = attach_settled(&self->link, "115200 8N1 rtscts");
	in.fd = self->fd;
	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_LINE_RTS, 0, 256));
	ASSERT_EQ(0, transfer_send(&out));
	ASSERT_EQ(0, transfer_receive(&in));
	EXPECT_TRUE(transfer_finish(&out));
	EXPECT_TRUE(transfer_finish(&in));
	EXPECT_LT(2, port_counts(self->far).cts);
	EXPECT_EQ(0, status_of(self->fd).errors);
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_CTS, true));
}

TEST_F(slow, a_failed_transfer_does_not_leave_the_sender_held)
{
	uint8_t buf[60];

	self->fd = attach_settled(&self->link, "115200 8N1");
	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_LINE_RTS, 0, 64));
	pattern_fill(buf, sizeof(buf), 1, 0);
	ASSERT_EQ(0, port_send(self->far, buf, sizeof(buf)));
	ASSERT_TRUE(port_expect_lines(self->far, TIOCM_CTS, false));

	ASSERT_EQ(0, knob_set(&self->link, "fails_once", "1"));
	ASSERT_TRUE(port_expect(self->fd, buf, sizeof(buf)));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_CTS, true));
}

TEST_HARNESS_MAIN
