// SPDX-License-Identifier: MIT
/* The driver shuts down or goes away, and something outlives it. */
#include <linux/retrotty_amiga.h>
#include <linux/retrotty_mac.h>

#include "kselftest_harness.h"
#include "lib/drivers.h"

EVERY_DRIVER_FIXTURE(next_opener);

/* The discipline will outlive the close of this descriptor. */
static int attach_beside_stale(const struct link *link)
{
	return stale_descriptor(link) < 0 ? -1 : attach_settled(link, "9600 8N1");
}

/* As at an exit, the tty is closed before the reservation. */
static int close_and_reopen(const struct link *link, int fd, int claim)
{
	if (close(fd) || (claim >= 0 && close(claim)))
		return -1;
	return open(link->near, O_RDWR | O_NOCTTY | O_NONBLOCK);
}

/* Breaks and flow characters may come first. */
static bool output_leaves(const struct link *link, int fd)
{
	char byte = 0;

	if (!config_of(fd).rate || port_send_text(fd, "new")) {
		test_note("the discipline has gone, or takes no output");
		return false;
	}
	while (port_receive(link->far_fd, &byte, 1, WAIT_MS) == 1 && byte != 'n')
		;
	return byte == 'n' && port_expect_text(link->far_fd, "ew");
}

TEST_F(next_opener, is_not_stopped_by_a_break)
{
	int fd = attach_beside_stale(&self->link), claim = CLAIM(fd, .access = BOTH);

	ASSERT_EQ(0, SET_BREAK(fd, 0));
	ASSERT_TRUE(cable_uart(&self->link, LINK_NEAR).brk);
	self->fd = close_and_reopen(&self->link, fd, claim);
	EXPECT_TRUE(output_leaves(&self->link, self->fd));
	EXPECT_EQ(0, status_of(self->fd).holds_out);
}

TEST_F(next_opener, is_not_stopped_by_an_amiga_stop)
{
	int fd = attach_beside_stale(&self->link);
	int claim = CLAIM(fd, .api = RETROTTY_API_AMIGA, .access = BOTH);

	ASSERT_LE(0, claim);
	ASSERT_EQ(0, ioctl(fd, RETROTTY_AMIGA_COMMAND, &(uint32_t){ RETROTTY_AMIGA_STOP }));
	ASSERT_NE(0, status_of(fd).holds_out);
	self->fd = close_and_reopen(&self->link, fd, claim);
	EXPECT_TRUE(output_leaves(&self->link, self->fd));
	EXPECT_EQ(0, status_of(self->fd).holds_in);
}

TEST_F(next_opener, is_not_stopped_by_a_mac_xoff)
{
	struct retrotty_mac_call call = { .code = RETROTTY_MAC_SET_XOFF };
	int fd = attach_beside_stale(&self->link);
	int claim = CLAIM(fd, .api = RETROTTY_API_MAC, .access = BOTH);

	ASSERT_LE(0, claim);
	ASSERT_EQ(0, set_flow(fd, 0, RETROTTY_FLOW_XONXOFF, 64));
	ASSERT_EQ(0, ioctl(fd, RETROTTY_MAC_CONTROL, &call));
	ASSERT_NE(0, status_of(fd).holds_out);
	self->fd = close_and_reopen(&self->link, fd, claim);
	EXPECT_TRUE(output_leaves(&self->link, self->fd));
}

TEST_F(next_opener, is_not_stopped_by_a_received_xoff)
{
	int fd = attach_beside_stale(&self->link);

	ASSERT_EQ(0, set_flow(fd, 0, RETROTTY_FLOW_XONXOFF, 64));
	ASSERT_EQ(0, port_send_text(self->far, "\x13"));
	ASSERT_TRUE(WAIT_FOR(status_of(fd).holds_out));
	self->fd = close_and_reopen(&self->link, fd, -1);
	EXPECT_TRUE(output_leaves(&self->link, self->fd));
}

TEST_F(next_opener, gets_line_events_and_receive_errors)
{
	int watch;

	self->fd = close_and_reopen(&self->link, attach_beside_stale(&self->link), -1);
	watch = WATCH(self->fd, .types = EVENT(LINE) | EVENT(RX_ERROR) | EVENT(BREAK),
		      .lines = RETROTTY_LINE_DSR);
	ASSERT_LE(0, watch);
	sleep_ms(SETTLE_MS);

	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "dsr", 1, 0));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_DSR, 0));
	ASSERT_EQ(0, cable_inject(&self->link, LINK_NEAR, "parity"));
	ASSERT_EQ(0, port_send_text(self->far, "x"));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_RX_ERROR, RETROTTY_ERR_PARITY, 1));
	ASSERT_EQ(0, cable_inject(&self->link, LINK_NEAR, "break"));
	EXPECT_EQ(RETROTTY_EVENT_BREAK, next_event(watch).type);
	EXPECT_TRUE(expect_no_event(watch));
}

TEST_F(next_opener, gets_none_of_the_masks_of_a_reservation_that_ended_meanwhile)
{
	int fd = attach_beside_stale(&self->link), claim = CLAIM(fd, .access = BOTH);

	ASSERT_LE(0, claim);
	ASSERT_EQ(0, CONFIGURE(fd, RETROTTY_SET_MASKS, .tx_fill = 0x80));
	self->fd = close_and_reopen(&self->link, fd, claim);
	EXPECT_TRUE(output_leaves(&self->link, self->fd));
}

EVERY_DRIVER_FIXTURE(last_close);

TEST_F(last_close, without_hupcl_releases_a_handshake_line)
{
	int fd = attach_settled(&self->link, "115200 8N1");
	uint8_t buf[60] = {};

	ASSERT_EQ(0, CONFIGURE(fd, RETROTTY_SET_DROP_AT_CLOSE, .drop_at_close = 0));
	ASSERT_EQ(0, set_flow(fd, RETROTTY_LINE_RTS, 0, 64));
	ASSERT_EQ(0, port_send(self->far, buf, sizeof(buf)));
	ASSERT_TRUE(port_expect_lines(self->far, TIOCM_CTS, false));
	ASSERT_EQ(0, close(fd));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_CTS, true));
}

/* While the master is open, the discipline outlives each close of the slave. */
TEST(a_pty_obeys_an_xon_that_comes_while_its_slave_is_closed)
{
	int master, fd = pty_attach(&master), watch;

	ASSERT_EQ(0, set_flow(fd, 0, RETROTTY_FLOW_XONXOFF, 64));
	watch = WATCH(fd, .types = EVENT(HOLD));
	ASSERT_EQ(0, port_send_text(master, "\x13"));
	ASSERT_TRUE(expect_event(watch, RETROTTY_EVENT_HOLD, RETROTTY_TX, RETROTTY_FLOW_XONXOFF));
	ASSERT_EQ(0, close(fd));
	ASSERT_EQ(1, write(master, "\x11", 1));
	ASSERT_TRUE(expect_event(watch, RETROTTY_EVENT_HOLD, RETROTTY_TX, 0));

	fd = ioctl(master, TIOCGPTPEER, O_RDWR | O_NOCTTY | O_NONBLOCK);
	ASSERT_EQ(3, write(fd, "new", 3));
	EXPECT_TRUE(port_expect_text(master, "new"));
}

TEST(a_pty_is_not_stopped_by_a_reservation_that_outlived_its_slave)
{
	int master, fd = pty_attach(&master);
	int claim = CLAIM(fd, .api = RETROTTY_API_AMIGA, .access = BOTH);

	ASSERT_LE(0, claim);
	ASSERT_EQ(0, ioctl(fd, RETROTTY_AMIGA_COMMAND, &(uint32_t){ RETROTTY_AMIGA_STOP }));
	ASSERT_EQ(0, close(fd));
	ASSERT_EQ(0, close(claim));

	fd = ioctl(master, TIOCGPTPEER, O_RDWR | O_NOCTTY | O_NONBLOCK);
	ASSERT_EQ(3, write(fd, "new", 3));
	EXPECT_TRUE(port_expect_text(master, "\x13\x11new"));
}

PAIR_FIXTURE(adapter, LINK_ADAPTER);

static void expect_close_to_end_break(struct __test_metadata *_metadata, const struct link *link,
				      uint32_t duration_us)
{
	int fd = attach_settled(link, "9600 8N1");

	ASSERT_EQ(0, SET_BREAK(fd, duration_us));
	ASSERT_TRUE(cable_uart(link, LINK_NEAR).brk);
	ASSERT_EQ(0, close(fd));
	EXPECT_TRUE(WAIT_FOR(!cable_uart(link, LINK_NEAR).brk));
}

TEST_F(adapter, a_timed_break_ends_although_the_port_is_closed)
{
	expect_close_to_end_break(_metadata, &self->link, 1000000);
}

TEST_F(adapter, so_does_one_without_a_time)
{
	expect_close_to_end_break(_metadata, &self->link, 0);
}

TEST_F(adapter, a_hangup_ends_a_break)
{
	self->fd = attach_settled(&self->link, "9600 8N1");
	ASSERT_EQ(0, SET_BREAK(self->fd, 1000000));
	ASSERT_TRUE(cable_uart(&self->link, LINK_NEAR).brk);
	ASSERT_EQ(0, ioctl(self->fd, TIOCVHANGUP));
	EXPECT_TRUE(WAIT_FOR(!cable_uart(&self->link, LINK_NEAR).brk));
}

static void expect_same_name_after_replug(struct __test_metadata *_metadata, struct link *link,
					  int fd, int survivor)
{
	struct link old = *link;

	ASSERT_LE(0, survivor);
	link_close(link);
	ASSERT_EQ(0, close(fd));
	/* The tty core frees a tty in a work. */
	sleep_ms(SETTLE_MS);
	ASSERT_EQ(0, link_open_kind(link, LINK_ADAPTER));
	EXPECT_STREQ(old.near, link->near);
	EXPECT_TRUE(polls(survivor, POLLHUP | POLLIN, 0));
	close(survivor);
	sleep_ms(SETTLE_MS);
}

TEST_F(adapter, gets_its_name_back_although_a_watch_outlives_it)
{
	int fd = near_attach(&self->link, NULL);

	expect_same_name_after_replug(_metadata, &self->link, fd, WATCH(fd, .types = EVENT(LINE)));
}

TEST_F(adapter, gets_its_name_back_although_a_reservation_outlives_it)
{
	int fd = near_attach(&self->link, NULL);

	expect_same_name_after_replug(_metadata, &self->link, fd, CLAIM(fd, .access = BOTH));
}

TEST_F(adapter, gets_its_name_back_although_a_hook_outlives_it)
{
	struct retrotty_hook hook = { .direction = RETROTTY_RX };
	int fd = near_attach(&self->link, NULL);

	expect_same_name_after_replug(_metadata, &self->link, fd, ioctl(fd, RETROTTY_HOOK, &hook));
}

TEST_HARNESS_MAIN
