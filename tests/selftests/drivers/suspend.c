// SPDX-License-Identifier: MIT
/* A poll must not reach a driver whose device is being suspended. */
#include "kselftest_harness.h"
#include "lib/drivers.h"

PAIR_FIXTURE(frozen, LINK_ADAPTER);

TEST_F(frozen, the_poll_rests_and_then_goes_on)
{
	long calls;
	int watch;

	/* Without counters or wake-ups, as on a cp210x, only a poll can find an edge. */
	ASSERT_EQ(0, knob_set(&self->link, "has_counters", "0"));
	ASSERT_EQ(0, knob_set(&self->link, "wakes", "0"));
	self->fd = attach_settled(&self->link, "9600 8N1");
	watch = WATCH(self->fd, .types = EVENT(LINE), .lines = RETROTTY_LINE_DSR);
	calls = knob_get(&self->link, "calls");
	ASSERT_TRUE(WAIT_FOR(knob_get(&self->link, "calls") > calls + 2));

	/* The adapter keeps the system frozen for a while, and then refuses. */
	ASSERT_EQ(-EBUSY, RESULT(file_write("/sys/power/state", "freeze")));
	ASSERT_EQ(1, knob_get(&self->link, "freezes"));
	EXPECT_EQ(0, knob_get(&self->link, "calls_while_frozen"));

	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "dsr", 1, 0));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_DSR, 0));
}

TEST_HARNESS_MAIN
