// SPDX-License-Identifier: MIT
/* The events that SerShk.evts selects. */
#include <fcntl.h>
#include <poll.h>

#include "kselftest_harness.h"
#include "lib/mac.h"

MAC_FIXTURE(events);

/* With CTS, DSR and DCD up the state is 0x2a; -6 is 0xfffa. */
#define CTS_FELL 0x0a20fffaU
#define CTS_ROSE 0x2a20fffaU

static atomic_uint last_message;
static atomic_int calls;

static void count(const struct retrotty_mac_event *event, void *context)
{
	last_message = event->message;
	++*(atomic_int *)context;
}

static struct retrotty_mac_event next_event(int fd, int ms)
{
	struct retrotty_mac_event event = { 0 };

	port_read_some(fd, &event, sizeof(event), ms);
	return event;
}

static bool has_ended(int fd)
{
	struct pollfd wait = { .fd = fd, .events = POLLIN };
	char byte;

	return poll(&wait, 1, WAIT_MS) == 1 && !read(fd, &byte, 1);
}

TEST_F(events, cts_and_break_reach_the_handler)
{
	ASSERT_EQ(noErr, MAC_SHAKE(.evts = ctsEvent + breakEvent));
	ASSERT_EQ(noErr, retrotty_mac_set_event_handler(IN, count, &calls));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, false));
	EXPECT_TRUE(WAIT_FOR(last_message == CTS_FELL));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
	EXPECT_TRUE(WAIT_FOR(last_message == CTS_ROSE));
	ASSERT_EQ(0, port_send_break(self->far, 20));
	EXPECT_TRUE(WAIT_FOR(last_message == 0xaa80fffa));
	EXPECT_TRUE(WAIT_FOR(calls == 3));

	ASSERT_EQ(noErr, retrotty_mac_set_event_handler(IN, NULL, NULL));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, false));
	EXPECT_FALSE(WAIT_FOR_MS(calls != 3, 100));
}

TEST_F(events, the_descriptor_gives_only_what_evts_selects)
{
	unsigned int start = TickCount();
	struct retrotty_mac_event event;
	int fd;

	ASSERT_EQ(noErr, retrotty_mac_open_events(OUT, &fd));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, false));
	EXPECT_EQ(0, next_event(fd, 100).message);

	ASSERT_EQ(noErr, MAC_SHAKE(.evts = dcdEvent));
	ASSERT_EQ(0, port_send_break(self->far, 20));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, false));
	event = next_event(fd, WAIT_MS);
	/* DSR falls with DCD, before it or after. */
	EXPECT_EQ(0x0008fff9, event.message & ~0x02000000);
	EXPECT_EQ(0, event.lost);
	EXPECT_GT(event.when, start);
	EXPECT_LE(event.when, TickCount());
	EXPECT_EQ(0, next_event(fd, 100).message);

	RAMSDClose(sPortA);
	EXPECT_TRUE(has_ended(fd));
}

TEST_F(events, edges_come_in_order)
{
	int fd;

	NEED_CABLE(&self->link);
	ASSERT_EQ(noErr, MAC_SHAKE(.evts = ctsEvent));
	ASSERT_EQ(noErr, retrotty_mac_open_events(IN, &fd));
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "cts", 100, 500));
	for (int i = 0; i < 100; i++)
		ASSERT_EQ(i % 2 ? CTS_ROSE : CTS_FELL, next_event(fd, WAIT_MS).message);
	ASSERT_EQ(0, cable_unplug(&self->link));
	while (next_event(fd, 100).message)
		;
	EXPECT_TRUE(has_ended(fd));
}

TEST_F(events, a_reader_that_falls_behind_is_told_how_far)
{
	unsigned int delivered = 0, lost = 0;
	int fd;

	NEED_CABLE(&self->link);
	ASSERT_EQ(noErr, MAC_SHAKE(.evts = ctsEvent));
	ASSERT_EQ(noErr, retrotty_mac_open_events(IN, &fd));
	ASSERT_GE(fcntl(fd, F_SETPIPE_SZ, 4096), 0);
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "cts", 600, 200));
	sleep_ms(200);
	while (delivered + lost < 600) {
		struct retrotty_mac_event event = next_event(fd, WAIT_MS);

		ASSERT_NE(0, event.message);
		delivered += !!(event.message & 0x00200000);
		lost += event.lost;
	}
	EXPECT_EQ(600, delivered + lost);
	EXPECT_GT(lost, 0);
}

TEST_HARNESS_MAIN
