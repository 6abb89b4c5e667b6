// SPDX-License-Identifier: MIT
/* RI on drivers that count it in other ways than a 16550, with and without a wake-up. */
#include "kselftest_harness.h"
#include "lib/drivers.h"

FIXTURE(ring) { struct link link; int fd, watch; };

FIXTURE_VARIANT(ring) {
	enum link_kind kind;
	const char *counts_ri_falls, *wakes;
};

FIXTURE_VARIANT_ADD(ring, uart_both_edges) { LINK_UART, "1", "1" };
FIXTURE_VARIANT_ADD(ring, uart_rise) { LINK_UART, "0", "1" };
FIXTURE_VARIANT_ADD(ring, uart_both_edges_no_wakeup) { LINK_UART, "1", "0" };
FIXTURE_VARIANT_ADD(ring, uart_rise_no_wakeup) { LINK_UART, "0", "0" };
FIXTURE_VARIANT_ADD(ring, adapter_both_edges) { LINK_ADAPTER, "1", "1" };
FIXTURE_VARIANT_ADD(ring, adapter_rise_no_wakeup) { LINK_ADAPTER, "0", "0" };

FIXTURE_SETUP(ring)
{
	OPEN_PAIR(&self->link, variant->kind);
	ASSERT_EQ(0, knob_set(&self->link, "counts_ri_falls", variant->counts_ri_falls));
	ASSERT_EQ(0, knob_set(&self->link, "wakes", variant->wakes));
	self->fd = attach_settled(&self->link, "9600 8N1");
	self->watch = WATCH(self->fd, .types = EVENT(LINE), .lines = RETROTTY_LINE_INPUTS);
	ASSERT_LE(0, self->watch);
}

FIXTURE_TEARDOWN(ring)
{
	link_close(&self->link);
	close(self->fd);
}

TEST_F(ring, each_slow_pulse_is_one_rise_and_one_fall)
{
	for (unsigned int edge = 1; edge <= 6; edge++) {
		ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "ri", 1, 0));
		ASSERT_TRUE(expect_event(self->watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_RI,
					 edge % 2));
		ASSERT_TRUE(expect_no_event(self->watch));
	}
}

static bool expect_one_pair(int watch)
{
	return expect_event(watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_RI, 1) &&
	       expect_event(watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_RI, 0) &&
	       expect_no_event(watch);
}

/* The driver may notice it as one change or as two, and a slow pulse may have gone before. */
TEST_F(ring, an_isolated_short_pulse_is_one_pair)
{
	ASSERT_EQ(0, cable_pulses(&self->link, LINK_NEAR, "ri", 1, 0));
	ASSERT_TRUE(expect_one_pair(self->watch));
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "ri", 2, 0));
	ASSERT_TRUE(expect_one_pair(self->watch));
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "ri", 2, 100000));
	ASSERT_TRUE(expect_one_pair(self->watch));
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "ri", 2, 0));
	ASSERT_TRUE(expect_one_pair(self->watch));
}

TEST_F(ring, an_unknown_driver_is_polled_for_the_other_lines_too)
{
	EXPECT_TRUE(status_of(self->fd).flags & RETROTTY_STATUS_POLLED);
	ASSERT_EQ(0, port_set_lines(self->link.far_fd, TIOCM_RTS, false));
	EXPECT_TRUE(expect_event(self->watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_CTS, 0));
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "dcd", 1, 0));
	EXPECT_TRUE(expect_event(self->watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_DCD, 0));
	EXPECT_TRUE(expect_no_event(self->watch));
}

TEST_HARNESS_MAIN
