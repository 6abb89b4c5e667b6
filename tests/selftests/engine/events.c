// SPDX-License-Identifier: MIT
/* Events, as a watch descriptor gives them. */
#include <sys/syscall.h>

#include "kselftest_harness.h"
#include "lib/engine.h"

ENGINE_FIXTURE(events, "9600 8N1");

#define WATCH_LINES(fd, which) WATCH(fd, .types = EVENT(LINE), .lines = (which))

static bool expect_edge(int watch, uint32_t line, bool level)
{
	return expect_event(watch, RETROTTY_EVENT_LINE, line, level);
}

/* Drops and raises the far end's RTS. */
static bool cts_edges_arrive(int far, int watch)
{
	return !port_set_lines(far, TIOCM_RTS, false) && expect_edge(watch, RETROTTY_LINE_CTS, 0) &&
	       !port_set_lines(far, TIOCM_RTS, true) && expect_edge(watch, RETROTTY_LINE_CTS, 1);
}

TEST_F(events, edges_keep_coming_after_every_kind_of_termios_change)
{
	int watch = WATCH_LINES(self->fd, RETROTTY_LINE_CTS);

	EXPECT_TRUE(cts_edges_arrive(self->far, watch));
	ASSERT_EQ(0, port_configure(self->fd, "19200 7E1"));
	EXPECT_TRUE(cts_edges_arrive(self->far, watch));
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 300));
	EXPECT_TRUE(cts_edges_arrive(self->far, watch));
	ASSERT_EQ(0, ioctl(self->fd, TIOCSSOFTCAR, &(int){ 0 }));
	ASSERT_EQ(0, ioctl(self->fd, TIOCSSOFTCAR, &(int){ 1 }));
	EXPECT_TRUE(cts_edges_arrive(self->far, watch));
}

TEST_F(events, an_edge_has_the_time_at_which_it_happened)
{
	int watch = WATCH_LINES(self->fd, RETROTTY_LINE_DCD);
	int64_t before = now_us(), after;
	struct retrotty_event event;

	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, false));
	ASSERT_TRUE(polls(watch, POLLIN, WAIT_MS));
	after = now_us();
	sleep_ms(100);
	event = next_event(watch);
	EXPECT_LE(before, (int64_t)event.time_ns / 1000);
	EXPECT_GE(after, (int64_t)event.time_ns / 1000);
	EXPECT_EQ(RETROTTY_LINE_CTS, event.lines & (RETROTTY_LINE_CTS | RETROTTY_LINE_DCD));
}

TEST_F(events, a_pulse_too_short_to_sample_gives_both_edges)
{
	int watch = WATCH_LINES(self->fd, RETROTTY_LINE_INPUTS);

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_pulses(&self->link, LINK_NEAR, "dcd", 1, 0));
	EXPECT_TRUE(expect_edge(watch, RETROTTY_LINE_DCD, 0));
	EXPECT_TRUE(expect_edge(watch, RETROTTY_LINE_DCD, 1));

	ASSERT_EQ(0, cable_ring(&self->link, LINK_NEAR, true));
	ASSERT_EQ(0, cable_ring(&self->link, LINK_NEAR, false));
	EXPECT_TRUE(expect_edge(watch, RETROTTY_LINE_RI, 1));
	EXPECT_TRUE(expect_edge(watch, RETROTTY_LINE_RI, 0));
	EXPECT_FALSE(polls(watch, POLLIN, 50));
}

TEST_F(events, our_own_lines_are_reported)
{
	struct retrotty_lines drop = { .mask = RETROTTY_LINE_DTR };
	int watch = WATCH_LINES(self->fd, RETROTTY_LINE_OUTPUTS);

	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_SET_LINES, &drop));
	EXPECT_TRUE(expect_edge(watch, RETROTTY_LINE_DTR, 0));
	/* TIOCMBIC passes the discipline by, so it shows at the next sample. */
	ASSERT_EQ(0, port_set_lines(self->fd, TIOCM_RTS, false));
	status_of(self->fd);
	EXPECT_TRUE(expect_edge(watch, RETROTTY_LINE_RTS, 0));
}

TEST_F(events, errors_are_reported_though_termios_ignores_them)
{
	static const struct {
		const char *fault;
		uint32_t error;
	} faults[] = {
		{ "parity", RETROTTY_ERR_PARITY }, { "framing", RETROTTY_ERR_FRAMING },
		{ "overrun", RETROTTY_ERR_OVERRUN },
	};
	int watch = WATCH(self->fd, .types = EVENT(BREAK) | EVENT(RX_ERROR));

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, port_configure(self->fd, "9600 8N1"));
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		ASSERT_EQ(0, cable_inject(&self->link, LINK_NEAR, faults[i].fault));
		ASSERT_EQ(0, port_send_text(self->far, "x"));
		EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_RX_ERROR, faults[i].error, 1));
	}
	ASSERT_EQ(0, port_send_break(self->far, 10));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_BREAK, RETROTTY_ERR_BREAK, 1));
}

TEST_F(events, the_buffer_tells_its_story)
{
	int watch = WATCH(self->fd, .types = EVENT(DATA) | EVENT(WATER) | EVENT(HOLD) |
					     EVENT(SETTINGS));
	char buf[8];

	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RX_SIZE | RETROTTY_SET_FLOW_IN, .rx_size = 4,
			       .flow_in = RETROTTY_LINE_RTS));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_SETTINGS, 0, RETROTTY_SET_RX_SIZE |
				 RETROTTY_SET_RX_MARKS | RETROTTY_SET_FLOW_IN));
	ASSERT_EQ(0, port_send_text(self->far, "a"));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_DATA, 0, 1));
	ASSERT_EQ(0, port_send_text(self->far, "bc"));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_WATER, 1, 3));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_HOLD, RETROTTY_RX, RETROTTY_LINE_RTS));
	ASSERT_EQ(3, read(self->fd, buf, sizeof(buf)));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_WATER, 0, 0));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_HOLD, RETROTTY_RX, 0));
}

TEST_F(events, transmitter_empty_follows_the_last_stop_bit)
{
	int watch = WATCH(self->fd, .types = EVENT(TX_EMPTY));
	char buf[400] = {};

	NEED_CABLE(&self->link);
	ASSERT_EQ(400, write(self->fd, buf, sizeof(buf)));
	ASSERT_TRUE(expect_event(watch, RETROTTY_EVENT_TX_EMPTY, 0, 0));
	EXPECT_EQ(400, cable_uart(&self->link, LINK_NEAR).sent);
	EXPECT_FALSE(polls(watch, POLLIN, 100));
}

TEST_F(events, delivered_plus_lost_is_what_happened)
{
	int slow = WATCH_LINES(self->fd, RETROTTY_LINE_DSR);
	int other = WATCH_LINES(self->fd, RETROTTY_LINE_CTS);
	struct retrotty_event event;
	unsigned int seen;

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "dsr", 1001, 0));
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "dcd", 100, 0));
	status_of(self->fd);

	event = next_event(slow);
	ASSERT_EQ(RETROTTY_EVENT_LOST, event.type);
	for (seen = event.value; seen < 1001; seen++)
		ASSERT_TRUE(expect_edge(slow, RETROTTY_LINE_DSR, seen % 2));
	EXPECT_FALSE(polls(slow, POLLIN, 0));
	/* A watch loses nothing through events that it did not ask for. */
	EXPECT_TRUE(cts_edges_arrive(self->far, other));
}

TEST_F(events, a_flood_of_data_pushes_out_only_its_own_kind)
{
	/* Documented: the events of each kind that a port keeps */
	const uint64_t kept = 512, burst = 400;
	uint64_t start = status_of(self->fd).next_seq;
	int slow = WATCH_LINES(self->fd, RETROTTY_LINE_DCD);
	struct retrotty_watch both = { .types = EVENT(LINE) | EVENT(DATA), .lines = RETROTTY_LINE_DCD };
	int watches[2] = { ioctl(self->fd, RETROTTY_WATCH, &both) };
	struct retrotty_event event;

	NEED_CABLE(&self->link);
	for (int i = 0; i < 2; i++) {
		ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "dcd", 1, 0));
		status_of(self->fd);
		ASSERT_TRUE(port_trickle(self->far, self->fd, burst));
	}
	EXPECT_TRUE(expect_edge(slow, RETROTTY_LINE_DCD, 0));
	EXPECT_TRUE(expect_edge(WATCH(self->fd, .from_seq = start, .types = EVENT(LINE),
				      .lines = RETROTTY_LINE_DCD), RETROTTY_LINE_DCD, 0));

	/* One that lags and one that replays get the same, in order. */
	both.from_seq = start;
	watches[1] = ioctl(self->fd, RETROTTY_WATCH, &both);
	for (int i = 0; i < 2; i++) {
		ASSERT_TRUE(expect_edge(watches[i], RETROTTY_LINE_DCD, 0));
		EXPECT_EQ(-EFAULT, RESULT(syscall(SYS_read, watches[i], 8L, 8 * sizeof(event))));
		ASSERT_TRUE(expect_event(watches[i], RETROTTY_EVENT_LOST, RETROTTY_EVENTS_TRAFFIC,
					 2 * burst - kept));
		for (uint64_t seq = start + 1 + 2 * burst - kept; seq < start + 2 + 2 * burst; seq++) {
			event = next_event(watches[i]);
			ASSERT_EQ(seq, event.seq);
			ASSERT_EQ(seq == start + 1 + burst ? RETROTTY_EVENT_LINE : RETROTTY_EVENT_DATA,
				  event.type);
		}
		EXPECT_FALSE(polls(watches[i], POLLIN, 0));
	}
}

TEST_F(events, replay_starts_at_a_sequence_number)
{
	uint64_t next = status_of(self->fd).next_seq;
	struct retrotty_event first = next_event(WATCH(self->fd, .from_seq = 1,
						       .types = RETROTTY_EVENTS_ALL));
	int watch;

	EXPECT_EQ(RETROTTY_EVENT_ATTACH, first.type);
	EXPECT_EQ(1, first.seq);
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, false));
	ASSERT_TRUE(port_expect_lines(self->fd, TIOCM_CTS, false));
	watch = WATCH(self->fd, .from_seq = next, .types = EVENT(LINE), .lines = RETROTTY_LINE_CTS);
	/* Nor does a bad pointer lose it. */
	EXPECT_EQ(-EFAULT, RESULT(syscall(SYS_read, watch, 8L, sizeof(first))));
	EXPECT_EQ(-EINVAL, RESULT(read(watch, &first, sizeof(first) - 1)));
	EXPECT_TRUE(expect_edge(watch, RETROTTY_LINE_CTS, 0));
}

TEST_F(events, bad_and_excess_watches_are_refused)
{
	int count = 0;

	EXPECT_EQ(-EINVAL, WATCH(self->fd, .types = 1U << 31));
	EXPECT_EQ(-EINVAL, WATCH(self->fd, .lines = 0x40));
	EXPECT_EQ(-EINVAL, WATCH(self->fd, .from_seq = UINT64_MAX));
	EXPECT_EQ(-EINVAL, WATCH(self->fd, .reserved[1] = 1));
	while (count < 100 && WATCH(self->fd, .types = 0) >= 0)
		count++;
	EXPECT_EQ(ENOSPC, errno);
	EXPECT_EQ(64, count);
}

TEST_HARNESS_MAIN
