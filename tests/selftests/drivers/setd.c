// SPDX-License-Identifier: MIT
/* What is on its way in or out while the discipline is being set. */
#include <asm/termbits.h>

#include "kselftest_harness.h"
#include "lib/drivers.h"

PAIR_FIXTURE(repeated, LINK_ADAPTER);

static int toggle_hupcl(int fd)
{
	struct termios2 termios;

	if (ioctl(fd, TCGETS2, &termios))
		return -1;
	termios.c_cflag ^= HUPCL;
	return ioctl(fd, TCSETS2, &termios);
}

/*
 * A TIOCSETD waits for the calls that are in the discipline, and meanwhile the tty core
 * offers it no input. So one call is kept in the driver while @text or a break arrives.
 */
static void arrive_during_tiocsetd(struct __test_metadata *_metadata, const struct link *link,
				   int fd, const char *text)
{
	int before = port_counts(fd).rx;
	struct caller inside, setter;

	ASSERT_EQ(0, knob_set(link, "gate", "set_termios"));
	ASSERT_EQ(0, caller_start(&inside, toggle_hupcl, fd));
	ASSERT_TRUE(WAIT_FOR(knob_get(link, "blocked") == 1));
	ASSERT_EQ(0, caller_start(&setter, ldisc_attach, fd));
	ASSERT_EQ(0, text ? port_send_text(link->far_fd, text) :
			    cable_inject(link, LINK_NEAR, "break"));
	ASSERT_TRUE(WAIT_FOR(port_counts(fd).rx == before + (text ? (int)strlen(text) : 1)));
	sleep_ms(50);
	ASSERT_EQ(0, knob_set(link, "gate", "none"));
	ASSERT_EQ(0, caller_finish(&inside));
	ASSERT_EQ(0, caller_finish(&setter));
}

TEST_F(repeated, xoff_is_obeyed)
{
	self->fd = attach_settled(&self->link, "9600 8N1");
	ASSERT_EQ(0, set_flow(self->fd, 0, RETROTTY_FLOW_XONXOFF, 64));
	arrive_during_tiocsetd(_metadata, &self->link, self->fd, "a\x13z");
	EXPECT_TRUE(port_expect_text(self->fd, "az"));
	EXPECT_EQ(RETROTTY_FLOW_XONXOFF, status_of(self->fd).holds_out);

	ASSERT_EQ(0, fcntl(self->fd, F_SETFL, O_NONBLOCK));
	EXPECT_EQ(-EAGAIN, RESULT(write(self->fd, "held", 4)));
	EXPECT_TRUE(port_expect_silence(self->far, SETTLE_MS));
}

TEST_F(repeated, xon_is_obeyed)
{
	self->fd = attach_settled(&self->link, "9600 8N1");
	ASSERT_EQ(0, set_flow(self->fd, 0, RETROTTY_FLOW_XONXOFF, 64));
	ASSERT_EQ(0, port_send_text(self->far, "\x13"));
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).holds_out));
	arrive_during_tiocsetd(_metadata, &self->link, self->fd, "\x11");
	ASSERT_EQ(0, port_send_text(self->fd, "free"));
	EXPECT_TRUE(port_expect_text(self->far, "free"));
}

TEST_F(repeated, a_break_is_reported_once)
{
	int watch;

	self->fd = attach_settled(&self->link, "9600 8N1");
	watch = WATCH(self->fd, .types = EVENT(BREAK));
	arrive_during_tiocsetd(_metadata, &self->link, self->fd, NULL);
	EXPECT_EQ(RETROTTY_EVENT_BREAK, next_event(watch).type);
	EXPECT_TRUE(expect_no_event(watch));
	EXPECT_EQ(1, status_of(self->fd).counters.breaks);
}

EVERY_DRIVER_FIXTURE(detach);

/* The port runs at 300 and holds the far end with XOFF. A detach brings back 38400. */
static int hold_far_end(const struct link *link)
{
	static const char buf[60];
	int fd = near_attach(link, "38400 8N1");
	int err = CONFIGURE(fd, RETROTTY_SET_RATE, .rate = 300);

	if (err || set_flow(fd, RETROTTY_FLOW_XONXOFF, 0, 64) ||
	    port_configure(link->far_fd, "300 8N1 parmrk") ||
	    port_send(link->far_fd, buf, sizeof(buf)) || !port_expect_text(link->far_fd, "\x13"))
		return -1;
	return WAIT_FOR(port_pending(fd) == sizeof(buf)) ? fd : -1;
}

static void detach_and_expect(struct __test_metadata *_metadata, const struct link *link, int fd,
			      const char *text)
{
	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &(int){ N_TTY }));
	EXPECT_STREQ("38400 8N1", cable_settings(link, LINK_NEAR));
	/* On the cable a frame would keep its rate, so see that it has left, after the XOFF. */
	EXPECT_EQ(1 + (long)strlen(text), cable_uart(link, LINK_NEAR).sent);
	EXPECT_TRUE(port_expect_text(link->far_fd, text));
	EXPECT_TRUE(port_expect_silence(link->far_fd, SETTLE_MS));
}

TEST_F(detach, sends_the_xon_that_is_due_at_the_old_rate)
{
	self->fd = hold_far_end(&self->link);
	ASSERT_LE(0, self->fd);
	ASSERT_EQ(4, write(self->fd, "last", 4));
	sleep_ms(2);
	detach_and_expect(_metadata, &self->link, self->fd, "last\x11");
}

TEST_F(detach, waits_for_the_xon_that_is_in_the_uart)
{
	char buf[60];

	self->fd = hold_far_end(&self->link);
	ASSERT_LE(0, self->fd);
	ASSERT_EQ(4, write(self->fd, "last", 4));
	sleep_ms(2);
	ASSERT_EQ(sizeof(buf), read(self->fd, buf, sizeof(buf)));
	detach_and_expect(_metadata, &self->link, self->fd, "last\x11");
}

TEST_HARNESS_MAIN
