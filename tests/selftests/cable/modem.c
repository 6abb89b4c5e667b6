// SPDX-License-Identifier: MIT
/* The modem lines.  With "rtscts" the driver takes their interrupts. */
#include "lib/ends.h"

#define INPUTS (TIOCM_CTS | TIOCM_DSR | TIOCM_CAR | TIOCM_RNG)

static bool drives(int from, int output, int to, int inputs)
{
	const int usual = INPUTS & ~TIOCM_RNG;

	return port_set_lines(from, output, false) == 0 &&
	       WAIT_FOR((port_lines(to) & INPUTS) == (usual & ~inputs)) &&
	       port_set_lines(from, output, true) == 0 &&
	       WAIT_FOR((port_lines(to) & INPUTS) == usual);
}

TEST_F(ends, the_wiring_is_a_null_modem)
{
	const int dsr_dcd = TIOCM_DSR | TIOCM_CAR;

	EXPECT_TRUE(drives(self->near, TIOCM_RTS, self->far, TIOCM_CTS));
	EXPECT_TRUE(drives(self->far, TIOCM_RTS, self->near, TIOCM_CTS));
	EXPECT_TRUE(drives(self->near, TIOCM_DTR, self->far, dsr_dcd));
	EXPECT_TRUE(drives(self->far, TIOCM_DTR, self->near, dsr_dcd));
}

TEST_F(ends, the_registers_show_each_output)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, port_set_lines(self->near, TIOCM_DTR, false));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, false));
	EXPECT_FALSE(cable_uart(&self->link, LINK_NEAR).dtr);
	EXPECT_TRUE(cable_uart(&self->link, LINK_NEAR).rts);
	EXPECT_TRUE(cable_uart(&self->link, LINK_FAR).dtr);
	EXPECT_FALSE(cable_uart(&self->link, LINK_FAR).rts);
}

TEST_F(ends, closing_one_end_hangs_up_the_other)
{
	char byte;

	CONFIGURE("9600 8N1 carrier", "9600 8N1");
	link_close_far(&self->link);
	EXPECT_TRUE(WAIT_FOR(port_lines(self->near) < 0));
	EXPECT_EQ(0, port_read_some(self->near, &byte, 1, WAIT_MS));
}

TEST_F(ends, a_ring_counts_when_it_ends)
{
	char level[8];

	NEED_CABLE(&self->link);
	CONFIGURE_BOTH("9600 8N1 rtscts");
	ASSERT_EQ(0, cable_ring(&self->link, LINK_NEAR, true));
	ASSERT_EQ(0, cable_read(&self->link, "a/ring", level, sizeof(level)));
	EXPECT_STREQ("1", level);
	EXPECT_TRUE(port_lines(self->near) & TIOCM_RNG);
	EXPECT_FALSE(port_lines(self->far) & TIOCM_RNG);
	EXPECT_EQ(0, port_counts(self->near).rng);

	ASSERT_EQ(0, cable_ring(&self->link, LINK_NEAR, false));
	EXPECT_EQ(1, port_counts(self->near).rng);
	EXPECT_FALSE(port_lines(self->near) & TIOCM_RNG);
}

TEST_F(ends, the_driver_counts_every_edge)
{
	struct port_counts counts;

	NEED_CABLE(&self->link);
	CONFIGURE_BOTH("9600 8N1 rtscts");
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "cts", 1000, 0));
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "dsr", 20, 0));
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "dcd", 3, 0));
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "ri", 8, 0));

	counts = port_counts(self->near);
	EXPECT_EQ(1000, counts.cts);
	EXPECT_EQ(20, counts.dsr);
	EXPECT_EQ(3, counts.dcd);
	EXPECT_EQ(4, counts.rng);
	EXPECT_EQ(TIOCM_CTS | TIOCM_DSR, port_lines(self->near) & INPUTS);
}

TEST_F(ends, a_pulse_counts_once_and_leaves_the_level)
{
	int64_t start;

	NEED_CABLE(&self->link);
	CONFIGURE_BOTH("9600 8N1 rtscts");
	start = now_us();
	ASSERT_EQ(0, cable_pulses(&self->link, LINK_NEAR, "dcd", 5, 2000));
	EXPECT_GE(now_us() - start, 4 * 2000);
	EXPECT_EQ(5, port_counts(self->near).dcd);
	EXPECT_TRUE(port_lines(self->near) & TIOCM_CAR);
}

TEST_F(ends, no_edge_is_missed_while_data_flows)
{
	struct transfer out = { .fd = self->near, .size = 4096, .seed = 3 };
	struct transfer in = { .fd = self->far, .size = 4096, .seed = 3 };

	NEED_CABLE(&self->link);
	CONFIGURE_BOTH("115200 8N1 rtscts");
	ASSERT_EQ(0, transfer_receive(&in));
	ASSERT_EQ(0, transfer_send(&out));
	EXPECT_EQ(0, cable_edges(&self->link, LINK_NEAR, "cts", 500, 100));
	EXPECT_TRUE(transfer_finish(&out));
	EXPECT_TRUE(transfer_finish(&in));
	EXPECT_EQ(500, port_counts(self->near).cts);
}

TEST_HARNESS_MAIN
