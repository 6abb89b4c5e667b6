// SPDX-License-Identifier: MIT
/*
 * Runs in an arm64 guest, with the PL011 in loop-back: data comes back, OUT1
 * drives DCD and OUT2 drives RI.  The board's clock is 24 MHz, and the divisor,
 * a sixteenth of that over the rate, has 16 whole bits and 6 of fraction.
 */
#include <linux/retrotty_atari.h>
#include <termios.h>

#include "kselftest_harness.h"
#include "engine/lib/engine.h"

#define OUT1	0x2000
#define OUT2	0x4000
#define LOOP	0x8000

FIXTURE(pl011) { int fd; };

FIXTURE_SETUP(pl011)
{
	self->fd = port_open("/dev/retrotty/uart", "115200 8N1");
	ASSERT_LE(0, self->fd);
	ASSERT_EQ(0, port_set_lines(self->fd, OUT1 | OUT2, false));
	ASSERT_EQ(0, port_set_lines(self->fd, LOOP, true));
	ASSERT_EQ(0, ldisc_attach(self->fd));
}

FIXTURE_TEARDOWN(pl011)
{
	close(self->fd);
}

static int set_frame(int fd, int data_bits, int stop_bits)
{
	return CONFIGURE(fd, RETROTTY_SET_DATA_BITS | RETROTTY_SET_STOP_BITS,
			 .data_bits = data_bits, .stop_bits = stop_bits);
}

/* What the driver was given to program */
static tcflag_t frame_flags(int fd)
{
	struct termios termios;

	return tcgetattr(fd, &termios) ? ~0U : termios.c_cflag & (CSIZE | CSTOPB);
}

/* Each change of @output, which drives the input @line, is one event. */
static void expect_each_edge(struct __test_metadata *_metadata, int fd, int output, uint32_t line)
{
	int watch = WATCH(fd, .types = EVENT(LINE), .lines = line);

	ASSERT_LE(0, watch);
	for (int i = 0; i < 6; i++) {
		ASSERT_EQ(0, port_set_lines(fd, output, i % 2 == 0));
		ASSERT_TRUE(expect_event(watch, RETROTTY_EVENT_LINE, line, i % 2 == 0));
	}
	EXPECT_FALSE(polls(watch, POLLIN, 200));
}

TEST_F(pl011, each_ring_is_reported_though_nobody_asks_for_the_lines)
{
	expect_each_edge(_metadata, self->fd, OUT2, RETROTTY_LINE_RI);
}

TEST_F(pl011, each_change_of_carrier_is_reported_once)
{
	expect_each_edge(_metadata, self->fd, OUT1, RETROTTY_LINE_DCD);
}

TEST_F(pl011, a_long_stop_is_two_bits_after_five_data_bits_too)
{
	EXPECT_EQ(-EOPNOTSUPP, set_frame(self->fd, 5, RETROTTY_STOP_1_5));
	EXPECT_EQ(-EOPNOTSUPP, set_frame(self->fd, 8, RETROTTY_STOP_1_5));
	EXPECT_EQ(CS8, frame_flags(self->fd));
	EXPECT_EQ(0, set_frame(self->fd, 5, RETROTTY_STOP_2));
	EXPECT_EQ(CS5 | CSTOPB, frame_flags(self->fd));
	EXPECT_EQ(RETROTTY_STOP_2, config_of(self->fd).stop_bits);
}

TEST_F(pl011, rates_beyond_the_divisor_are_refused)
{
	static const unsigned int refused[] = { 1, 10, 22, 1600000, 3000000 };
	static const unsigned int made[] = { 23, 50, 31250, 921600, 1000000, 1500000 };

	for (size_t i = 0; i < ARRAY_SIZE(refused); i++) {
		EXPECT_EQ(-ERANGE, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = refused[i]))
			TH_LOG("%u", refused[i]);
	}
	EXPECT_EQ(115200, config_of(self->fd).rate);
	for (size_t i = 0; i < ARRAY_SIZE(made); i++) {
		EXPECT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = made[i]))
			TH_LOG("%u", made[i]);
	}
}

TEST_F(pl011, the_true_rate_follows_the_fractional_divisor)
{
	/* 1500000 / (1 + 40 / 64) */
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 921600));
	EXPECT_EQ(923077, status_of(self->fd).true_rate);
	/* 1500000 / 65535 is 22.9 */
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE | RETROTTY_SET_NEAREST, .rate = 10));
	EXPECT_EQ(23, status_of(self->fd).true_rate);
}

TEST_F(pl011, an_atari_program_is_told_the_lowest_speed)
{
	__s32 speed = 10;

	EXPECT_EQ(-ERANGE, RESULT(ioctl(self->fd, RETROTTY_TIOCIBAUD, &speed)));
	EXPECT_EQ(50, speed);
}

/* QEMU's loop-back takes no time, so more than a FIFO at once would overrun. */
TEST_F(pl011, all_values_pass)
{
	uint8_t all[256];

	pattern_all_values(all);
	for (size_t at = 0; at < sizeof(all); at += 8) {
		ASSERT_EQ(0, port_send(self->fd, all + at, 8));
		ASSERT_TRUE(port_expect(self->fd, all + at, 8));
	}
}

TEST_HARNESS_MAIN
