// SPDX-License-Identifier: MIT
/* RETROTTY_SET_CONFIG: all or nothing, and never a substitute. */
#include <termios.h>

#include "kselftest_harness.h"
#include "lib/engine.h"

ENGINE_FIXTURE(settings, "9600 8N1");

#define FRAME(bits, kind, stop) \
	.data_bits = (bits), .parity = RETROTTY_PARITY_##kind, .stop_bits = RETROTTY_STOP_##stop

TEST_F(settings, each_frame_reaches_the_uart_and_leaves_the_rest)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_FRAME, FRAME(7, MARK, 2)));
	EXPECT_STREQ("9600 7M2", cable_settings(&self->link, LINK_NEAR));
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 14400));
	EXPECT_STREQ("14400 7M2", cable_settings(&self->link, LINK_NEAR));
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_PARITY, .parity = RETROTTY_PARITY_SPACE));
	EXPECT_STREQ("14400 7S2", cable_settings(&self->link, LINK_NEAR));
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_FRAME, FRAME(5, ODD, 1_5)));
	EXPECT_STREQ("14400 5O1.5", cable_settings(&self->link, LINK_NEAR));
}

TEST_F(settings, a_rate_must_be_within_two_per_cent)
{
	NEED_CABLE(&self->link);
	/* 115200 / 4 is 1.7 % below the first and 2.04 % below the second. */
	EXPECT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 29300));
	EXPECT_EQ(28800, status_of(self->fd).true_rate);
	EXPECT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 117000));
	EXPECT_EQ(-ERANGE, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 29400));
	EXPECT_EQ(-ERANGE, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 230400));
	EXPECT_STREQ("115200 8N1", cable_settings(&self->link, LINK_NEAR));

	EXPECT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE | RETROTTY_SET_NEAREST, .rate = 47000));
	EXPECT_STREQ("38400 8N1", cable_settings(&self->link, LINK_NEAR));
}

TEST_F(settings, a_refused_call_changes_nothing)
{
	static const struct {
		int err;
		struct retrotty_config config;
	} cases[] = {
		{ EINVAL, { .set = 0x100000 } },
		{ EINVAL, { .set = 0x10000000 } },
		{ EINVAL, { .reserved[2] = 1 } },
		{ EINVAL, { .set = RETROTTY_SET_DATA_BITS, .data_bits = 9 } },
		{ EINVAL, { .set = RETROTTY_SET_PARITY, .parity = 5 } },
		{ EINVAL, { .set = RETROTTY_SET_FLOW_IN, .flow_in = RETROTTY_LINE_CTS } },
		{ EINVAL, { .set = RETROTTY_SET_FLOW_CHARS, .xon = 1, .xoff = 1 } },
		{ EINVAL, { .set = RETROTTY_SET_RX_SIZE, .rx_size = 3 } },
		{ EINVAL, { .set = RETROTTY_SET_RX_MARKS, .rx_low = 9, .rx_high = 9 } },
		{ EINVAL, { .set = RETROTTY_SET_RX_MARKS, .rx_high = 1 << 20 } },
		{ E2BIG, { .set = RETROTTY_SET_RX_SIZE, .rx_size = RETROTTY_BUFFER_MAX + 1 } },
		{ E2BIG, { .set = RETROTTY_SET_RX_SLACK, .rx_slack = UINT32_MAX } },
		{ E2BIG, { .set = RETROTTY_SET_TX_SIZE, .tx_size = 1 << 20 } },
		{ EOPNOTSUPP, { .set = RETROTTY_SET_FRAME, FRAME(8, NONE, 1_5) } },
		{ EOPNOTSUPP, { .set = RETROTTY_SET_FRAME, FRAME(5, NONE, 2) } },
	};
	const struct retrotty_config before = config_of(self->fd);

	ASSERT_EQ(0, port_send_text(self->far, "kept"));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct retrotty_config config = cases[i].config;

		/* The good part of the call must not be applied either. */
		config.set |= RETROTTY_SET_RATE;
		config.rate = 19200;
		EXPECT_EQ(-cases[i].err, RESULT(ioctl(self->fd, RETROTTY_SET_CONFIG, &config)))
			TH_LOG("case %zu", i);
		config = config_of(self->fd);
		EXPECT_EQ(0, memcmp(&before, &config, sizeof(config)));
	}
	EXPECT_TRUE(port_expect_text(self->fd, "kept"));
	ASSERT_EQ(0, port_send_text(self->fd, "same"));
	EXPECT_TRUE(port_expect_text(self->far, "same"));
}

TEST_F(settings, a_result_that_cannot_be_stored_changes_nothing)
{
	static const struct retrotty_config faster = { .set = RETROTTY_SET_RATE, .rate = 19200 };
	static const uint32_t all = RETROTTY_ERR_ALL;

	ASSERT_EQ(0, port_send_break(self->far, 10));
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).errors == RETROTTY_ERR_BREAK));
	EXPECT_EQ(-EFAULT, RESULT(ioctl(self->fd, RETROTTY_SET_CONFIG, &faster)));
	EXPECT_EQ(-EFAULT, RESULT(ioctl(self->fd, RETROTTY_SET_CONFIG, NULL)));
	EXPECT_EQ(-EFAULT, RESULT(ioctl(self->fd, RETROTTY_TAKE_ERRORS, &all)));
	EXPECT_EQ(-ENOTTY, RESULT(ioctl(self->fd, _IO(RETROTTY_IOC_MAGIC, 0xff))));
	EXPECT_EQ(RETROTTY_ERR_BREAK, status_of(self->fd).errors);
	ASSERT_EQ(0, port_send_text(self->fd, "same"));
	EXPECT_TRUE(port_expect_text(self->far, "same"));
}

TEST_F(settings, what_the_driver_takes_back_is_an_error)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_set_has_parity(&self->link, LINK_NEAR, false));
	EXPECT_EQ(-EOPNOTSUPP, CONFIGURE(self->fd, RETROTTY_SET_RATE | RETROTTY_SET_FRAME,
					 .rate = 300, FRAME(7, EVEN, 1)));
	EXPECT_STREQ("9600 8N1", cable_settings(&self->link, LINK_NEAR));
}

TEST_F(settings, queued_bytes_leave_at_the_old_rate)
{
	uint8_t buf[500];

	pattern_fill(buf, sizeof(buf), 4, 0);
	ASSERT_EQ(500, write(self->fd, buf, sizeof(buf)));
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 57600));
	EXPECT_TRUE(port_expect(self->far, buf, sizeof(buf)));
}

TEST_F(settings, termios_and_the_ioctls_read_each_other)
{
	struct termios termios;

	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE | RETROTTY_SET_FLOW, .rate = 2400,
			       .flow_in = RETROTTY_FLOW_XONXOFF, .flow_out = RETROTTY_LINE_CTS));
	ASSERT_EQ(0, tcgetattr(self->fd, &termios));
	EXPECT_EQ(B2400, cfgetospeed(&termios));
	EXPECT_EQ(IXOFF, termios.c_iflag & (IXON | IXOFF));
	EXPECT_EQ(CRTSCTS, termios.c_cflag & CRTSCTS);

	ASSERT_EQ(0, port_configure(self->fd, "4800 7O2"));
	ASSERT_EQ(0, port_configure(self->fd, "4800 7O2 rtscts"));
	EXPECT_EQ(4800, config_of(self->fd).rate);
	EXPECT_EQ(RETROTTY_PARITY_ODD, config_of(self->fd).parity);
	EXPECT_EQ(RETROTTY_LINE_RTS, config_of(self->fd).flow_in);
}

TEST_F(settings, resizing_keeps_the_data)
{
	uint8_t buf[300];

	pattern_fill(buf, sizeof(buf), 5, 0);
	ASSERT_EQ(0, port_send(self->far, buf, sizeof(buf)));
	ASSERT_TRUE(WAIT_FOR(port_pending(self->fd) == 300));
	ASSERT_TRUE(port_expect(self->fd, buf, 100));
	ASSERT_EQ(0, set_flow(self->fd, 0, 0, 1 << 20));
	EXPECT_EQ(200, port_pending(self->fd));
	ASSERT_EQ(0, set_flow(self->fd, 0, 0, 16));
	EXPECT_EQ(16, port_pending(self->fd));
	EXPECT_TRUE(port_expect(self->fd, buf + 100, 200));
}

TEST_F(settings, the_transmit_size_caps_the_queue)
{
	uint8_t buf[500];

	pattern_fill(buf, sizeof(buf), 6, 0);
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_TX_SIZE, .tx_size = 100));
	ASSERT_EQ(0, tcflow(self->fd, TCOOFF));
	ASSERT_EQ(0, fcntl(self->fd, F_SETFL, O_NONBLOCK));
	EXPECT_EQ(100, write(self->fd, buf, sizeof(buf)));
	ASSERT_EQ(0, fcntl(self->fd, F_SETFL, 0));
	ASSERT_EQ(0, tcflow(self->fd, TCOON));
	EXPECT_EQ(400, write(self->fd, buf + 100, 400));
	EXPECT_TRUE(port_expect(self->far, buf, sizeof(buf)));
}

TEST_HARNESS_MAIN
