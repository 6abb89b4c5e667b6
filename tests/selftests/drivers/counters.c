// SPDX-License-Identifier: MIT
/* A driver's counters start again from 0, or jump. */
#include "kselftest_harness.h"
#include "lib/drivers.h"

/* "About a thousand" for one sample */
#define EVENTS_BOUND 1500

MIMIC_FIXTURE(counters);

TEST_F(counters, a_restart_invents_no_lost_bytes_and_no_errors)
{
	static const char *const jumps[] = { "lost 5", "parity 5", "framing 5", "overrun 5",
					     "break 5" };
	struct retrotty_status status;
	int watch;

	self->fd = port_open(self->link.near, "9600 8N1");
	for (size_t i = 0; i < ARRAY_SIZE(jumps); i++)
		ASSERT_EQ(0, knob_set(&self->link, "counters", jumps[i]));
	ASSERT_EQ(0, ldisc_attach(self->fd));
	sleep_ms(SETTLE_MS);
	watch = WATCH(self->fd, .types = EVENT(RX_ERROR) | EVENT(BREAK));

	ASSERT_EQ(0, knob_set(&self->link, "counters", "reset"));
	EXPECT_TRUE(expect_no_event(watch));
	status = status_of(self->fd);
	EXPECT_EQ(0, status.errors);
	EXPECT_EQ(0, status.counters.dropped);
	EXPECT_EQ(0, status.counters.received);
}

static void expect_bounded_jump(struct __test_metadata *_metadata, const struct link *link,
				const char *jump)
{
	int fd = attach_settled(link, "9600 8N1"), watch;
	uint64_t before = status_of(fd).next_seq;

	ASSERT_TRUE(status_of(fd).lines & RETROTTY_LINE_DSR);
	ASSERT_EQ(0, knob_set(link, "counters", jump));
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dsr", 1, 0));
	sleep_ms(SETTLE_MS);
	EXPECT_TRUE(WAIT_FOR(!(status_of(fd).lines & RETROTTY_LINE_DSR)));
	EXPECT_GE(EVENTS_BOUND, status_of(fd).next_seq - before);

	/* The port is in step again. */
	watch = WATCH(fd, .types = EVENT(LINE), .lines = RETROTTY_LINE_INPUTS);
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dsr", 1, 0));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_DSR, 1));
	EXPECT_TRUE(expect_no_event(watch));
}

TEST_F(counters, a_jump_gives_a_bounded_number_of_edges)
{
	expect_bounded_jump(_metadata, &self->link, "dsr 20000");
}

/* From here on, a discipline that makes an event for each count keeps the CPU for hours. */

TEST_F(counters, so_does_the_largest_jump)
{
	expect_bounded_jump(_metadata, &self->link, "dsr 2147483646");
}

TEST_F(counters, the_largest_jump_in_errors_gives_a_bounded_number_of_events)
{
	expect_bounded_jump(_metadata, &self->link, "parity 2147483647");
}

TEST_F(counters, so_does_that_in_breaks)
{
	expect_bounded_jump(_metadata, &self->link, "break 2147483647");
}

TEST_F(counters, a_restart_invents_no_edges)
{
	int watch;

	self->fd = attach_settled(&self->link, "9600 8N1");
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "dsr", 4, 50000));
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "ri", 2, 50000));
	sleep_ms(SETTLE_MS);
	watch = WATCH(self->fd, .types = EVENT(LINE), .lines = RETROTTY_LINE_INPUTS);

	ASSERT_EQ(0, knob_set(&self->link, "counters", "reset"));
	EXPECT_TRUE(expect_no_event(watch));
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "dsr", 1, 0));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_DSR, 0));
	EXPECT_TRUE(expect_no_event(watch));
}

/* Leaves the discipline on a tty whose driver is shut down, with some edges counted. */
static int count_edges_and_close(const struct link *link)
{
	int watch, fd = stale_descriptor(link) < 0 ? -1 : attach_settled(link, "9600 8N1");

	if (fd < 0 || cable_edges(link, LINK_NEAR, "dsr", 4, 50000))
		return -1;
	sleep_ms(SETTLE_MS);
	watch = WATCH(fd, .types = EVENT(LINE) | EVENT(RX_ERROR),
		      .lines = RETROTTY_LINE_CTS | RETROTTY_LINE_DSR);
	return close(fd) ?: watch;
}

static void expect_only_cts_to_fall(struct __test_metadata *_metadata, const struct link *link,
				    int watch)
{
	int fd;

	ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_RTS, false));
	fd = open(link->near, O_RDWR | O_NOCTTY | O_NONBLOCK);
	EXPECT_TRUE(WAIT_FOR((status_of(fd).lines & RETROTTY_LINE_INPUTS) ==
			     (RETROTTY_LINE_DSR | RETROTTY_LINE_DCD)));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_CTS, 0));
	EXPECT_TRUE(expect_no_event(watch));
	EXPECT_EQ(0, status_of(fd).counters.dropped);
}

TEST_F(counters, a_restart_during_a_shutdown_gives_the_new_levels)
{
	int watch = count_edges_and_close(&self->link);

	ASSERT_LE(0, watch);
	ASSERT_EQ(0, knob_set(&self->link, "counters", "reset"));
	expect_only_cts_to_fall(_metadata, &self->link, watch);
}

PAIR_FIXTURE(cable, LINK_CABLE);

TEST_F(cable, that_is_made_again_under_the_discipline_gives_the_new_levels)
{
	int watch = count_edges_and_close(&self->link);
	struct link old = self->link;

	ASSERT_LE(0, watch);
	link_close(&self->link);
	ASSERT_EQ(0, link_open_cable(&self->link));
	ASSERT_STREQ(old.near, self->link.near);
	expect_only_cts_to_fall(_metadata, &self->link, watch);
}

TEST_HARNESS_MAIN
