// SPDX-License-Identifier: MIT
/* Bytes, frames, rates and pacing.  Times are lower bounds: any host will do. */
#include <termios.h>

#include "lib/ends.h"

#define MODEM_LOOP 0x8000	/* TIOCM_LOOP, which libc does not define */

static const struct {
	const char *settings;
	uint8_t mask;
	int half_bits;
} frames[] = {
	{ "9600 5N1", 0x1f, 14 }, { "9600 5E1.5", 0x1f, 17 },
	{ "9600 6O2", 0x3f, 20 }, { "9600 7E1", 0x7f, 20 },
	{ "9600 7M2", 0x7f, 22 }, { "9600 8S1", 0xff, 22 },
	{ "9600 8N1", 0xff, 20 }, { "9600 8N2", 0xff, 22 },
};

/* Microseconds from sending @size bytes until the far end can read one. */
static int64_t time_to_first_byte(int from, int to, size_t size)
{
	int64_t start = now_us(), took;
	uint8_t data[16] = { };

	if (port_send(from, data, size) || !port_expect(to, data, 1))
		return -1;
	took = now_us() - start;
	return port_expect(to, data, size - 1) ? took : -1;
}

static bool cable_timer_is_set(void)
{
	FILE *list = fopen("/proc/timer_list", "r");
	bool found = false;
	char line[256];

	while (list && !found && fgets(line, sizeof(line), list))
		found = strstr(line, "cable_timer_expired");
	if (list)
		(void)fclose(list);
	return found;
}

/* Send @size bytes each way at once. */
static bool exchange(int near, int far, size_t size)
{
	struct transfer flows[] = {
		{ .fd = near, .size = size, .seed = 1 },
		{ .fd = far, .size = size, .seed = 2 },
		{ .fd = far, .size = size, .seed = 1 },
		{ .fd = near, .size = size, .seed = 2 },
	};
	size_t started;
	bool ok;

	for (started = 0; started < ARRAY_SIZE(flows); started++) {
		if (started < 2 ? transfer_send(&flows[started]) :
				  transfer_receive(&flows[started]))
			break;
	}
	ok = started == ARRAY_SIZE(flows);
	while (started--)
		ok &= transfer_finish(&flows[started]);
	return ok;
}

TEST_F(ends, every_frame_carries_its_bits_and_takes_its_time)
{
	NEED_CABLE(&self->link);
	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		uint8_t data[256];
		int64_t start;

		CONFIGURE_BOTH(frames[i].settings);
		EXPECT_STREQ(frames[i].settings,
			     cable_settings(&self->link, LINK_NEAR));

		pattern_all_values(data);
		start = now_us();
		ASSERT_EQ(0, port_send(self->near, data, sizeof(data)));
		for (size_t j = 0; j < sizeof(data); j++)
			data[j] &= frames[i].mask;
		EXPECT_TRUE(port_expect(self->far, data, sizeof(data)));
		EXPECT_GE(now_us() - start,
			  256000000LL * frames[i].half_bits / (2 * 9600LL));
	}
}

TEST_F(ends, full_duplex_loses_nothing)
{
	CONFIGURE_BOTH("115200 8N1 rtscts");
	EXPECT_TRUE(exchange(self->near, self->far, 8192));
}

TEST_F(ends, a_faster_clock_makes_921600)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_set_clock(&self->link, 14745600));
	CONFIGURE_BOTH("921600 8N1");
	EXPECT_STREQ("921600 8N1", cable_settings(&self->link, LINK_FAR));
	EXPECT_TRUE(exchange(self->near, self->far, 32768));
}

TEST_F(ends, the_rate_follows_the_clock_while_open)
{
	NEED_CABLE(&self->link);
	CONFIGURE_BOTH("31250 8N1");
	EXPECT_STREQ("28800 8N1", cable_settings(&self->link, LINK_NEAR));

	ASSERT_EQ(0, cable_set_clock(&self->link, 2000000));
	EXPECT_STREQ("31250 8N1", cable_settings(&self->link, LINK_NEAR));
	EXPECT_STREQ("31250 8N1", cable_settings(&self->link, LINK_FAR));
	EXPECT_TRUE(exchange(self->near, self->far, 64));
}

/* Paced, this would take three hours. */
TEST_F(ends, unpaced_bytes_take_no_time)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_set_paced(&self->link, false));
	CONFIGURE_BOTH("50 8N1 rtscts");
	EXPECT_TRUE(exchange(self->near, self->far, 54000));
}

TEST_F(ends, drain_ends_after_the_last_stop_bit)
{
	int64_t start;

	NEED_CABLE(&self->link);
	CONFIGURE_BOTH("300 8N2");
	start = now_us();
	ASSERT_EQ(0, port_send_text(self->near, "abc"));
	ASSERT_EQ(0, port_drain(self->near));
	EXPECT_GE(now_us() - start, 3 * 11 * 1000000 / 300);
	EXPECT_EQ(3, cable_uart(&self->link, LINK_NEAR).sent);
	EXPECT_EQ(0, cable_uart(&self->link, LINK_FAR).sent);
}

TEST_F(ends, the_receiver_waits_for_its_trigger_level_or_a_time_out)
{
	const int64_t frame_us = 10 * 1000000 / 9600;
	char path[2 * LINK_PATH_MAX];

	NEED_CABLE(&self->link);
	EXPECT_GE(time_to_first_byte(self->near, self->far, 16), 8 * frame_us);
	EXPECT_GE(time_to_first_byte(self->near, self->far, 2), 6 * frame_us);

	(void)snprintf(path, sizeof(path), "/sys/class/tty/%s/rx_trig_bytes",
		       self->link.far + strlen("/dev/"));
	ASSERT_EQ(0, file_write(path, "14"));
	EXPECT_GE(time_to_first_byte(self->near, self->far, 16), 14 * frame_us);
}

TEST_F(ends, a_closed_end_loses_what_it_is_sent)
{
	link_close_far(&self->link);
	ASSERT_EQ(0, port_send_text(self->near, "more than one FIFO, all lost"));
	ASSERT_EQ(0, port_drain(self->near));

	self->link.far_fd = port_open(self->link.far, "9600 8N1");
	ASSERT_EQ(0, port_send_text(self->near, "new"));
	EXPECT_TRUE(port_expect_text(self->link.far_fd, "new"));
}

TEST_F(ends, cts_holds_the_sender)
{
	CONFIGURE("9600 8N1 rtscts", "9600 8N1");
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, false));
	ASSERT_TRUE(port_expect_lines(self->near, TIOCM_CTS, false));
	ASSERT_EQ(0, port_send_text(self->near, "held"));
	EXPECT_TRUE(port_expect_silence(self->far, QUIET_MS));

	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect_text(self->far, "held"));
}

TEST_F(ends, loopback_cuts_the_end_off_the_cable)
{
	const int inputs = TIOCM_CTS | TIOCM_DSR | TIOCM_CAR;

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, port_set_lines(self->near, MODEM_LOOP, true));
	EXPECT_TRUE(port_expect_lines(self->far, inputs, false));
	ASSERT_EQ(0, port_set_lines(self->near, TIOCM_RTS, false));
	EXPECT_EQ(TIOCM_DSR | TIOCM_CAR, port_lines(self->near) & inputs);

	ASSERT_EQ(0, port_send_text(self->far, "unheard"));
	ASSERT_EQ(0, port_send_text(self->near, "echo"));
	EXPECT_TRUE(port_expect_text(self->near, "echo"));
	EXPECT_TRUE(port_expect_silence(self->far, QUIET_MS));
	ASSERT_EQ(0, port_drain(self->far));

	ASSERT_EQ(0, port_set_lines(self->near, MODEM_LOOP, false));
	EXPECT_TRUE(exchange(self->near, self->far, 16));
}

TEST_F(ends, an_end_without_parity_clears_the_flag)
{
	struct termios termios;

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_set_has_parity(&self->link, LINK_NEAR, false));
	CONFIGURE_BOTH("4800 7E1");
	ASSERT_EQ(0, tcgetattr(self->near, &termios));
	EXPECT_FALSE(termios.c_cflag & PARENB);
	EXPECT_STREQ("4800 7N1", cable_settings(&self->link, LINK_NEAR));
	EXPECT_STREQ("4800 7E1", cable_settings(&self->link, LINK_FAR));
}

TEST_F(ends, an_idle_cable_has_no_timer)
{
	NEED_CABLE(&self->link);
	CONFIGURE_BOTH("50 8N1");
	ASSERT_EQ(0, port_send_text(self->near, "go"));
	EXPECT_TRUE(WAIT_FOR(cable_timer_is_set()));
	EXPECT_TRUE(port_expect_text(self->far, "go"));
	EXPECT_TRUE(WAIT_FOR(!cable_timer_is_set()));
}

TEST_HARNESS_MAIN
