// SPDX-License-Identifier: MIT
/* Rates that the 16550's rule would not allow, and the rate of a console. */
#include <linux/serial.h>

#include "kselftest_harness.h"
#include "lib/drivers.h"

#define BAUD_BASE 115200

enum way { PLAIN_TTY, TERMIOS, IOCTL };

/* Sets @rate in each way, and finds it in termios, in the hardware and at the far end. */
static void expect_rate(struct __test_metadata *_metadata, const struct link *link, int fd,
			unsigned int rate)
{
	char settings[32];

	snprintf(settings, sizeof(settings), "%u 8N1", rate);
	ASSERT_EQ(0, port_configure(link->far_fd, settings));
	for (enum way way = PLAIN_TTY; way <= IOCTL; way++) {
		ASSERT_EQ(0, way == PLAIN_TTY ? ioctl(fd, TIOCSETD, &(int){ N_TTY }) :
						ldisc_attach(fd));
		ASSERT_EQ(0, port_configure(fd, "9600 8N1"));
		EXPECT_EQ(0, way == IOCTL ? CONFIGURE(fd, RETROTTY_SET_RATE, .rate = rate) :
					    port_configure(fd, settings));
		EXPECT_EQ(rate, termios_rate(fd));
		ASSERT_STREQ(settings, cable_settings(link, LINK_NEAR));
		ASSERT_EQ(0, port_send_text(fd, "fast"));
		EXPECT_TRUE(port_expect_text(link->far_fd, "fast"));
		if (way != PLAIN_TTY) {
			EXPECT_EQ(rate, config_of(fd).rate);
			EXPECT_EQ(rate, status_of(fd).true_rate);
		}
	}
}

static int set_magic_multiplier(int fd)
{
	struct serial_struct serial;

	if (ioctl(fd, TIOCGSERIAL, &serial))
		return -1;
	serial.flags |= ASYNC_MAGIC_MULTIPLIER;
	return ioctl(fd, TIOCSSERIAL, &serial);
}

PAIR_FIXTURE(stock_8250, LINK_CABLE);

TEST_F(stock_8250, makes_twice_and_four_times_its_base_with_the_magic_multiplier)
{
	self->fd = port_open(self->link.near, "9600 8N1");
	ASSERT_EQ(0, set_magic_multiplier(self->fd));
	ASSERT_EQ(0, set_magic_multiplier(self->far));
	expect_rate(_metadata, &self->link, self->fd, 2 * BAUD_BASE);
	expect_rate(_metadata, &self->link, self->fd, 4 * BAUD_BASE);
	EXPECT_EQ(-ERANGE, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 3 * BAUD_BASE));
}

TEST_F(stock_8250, refuses_them_until_it_has_that_flag)
{
	self->fd = near_attach(&self->link, NULL);
	EXPECT_EQ(-ERANGE, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 2 * BAUD_BASE));
	EXPECT_EQ(-ERANGE, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 4 * BAUD_BASE));
	EXPECT_STREQ("9600 8N1", cable_settings(&self->link, LINK_NEAR));

	ASSERT_EQ(0, set_magic_multiplier(self->fd));
	EXPECT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 2 * BAUD_BASE));
	EXPECT_STREQ("230400 8N1", cable_settings(&self->link, LINK_NEAR));
}

PAIR_FIXTURE(other_uart, LINK_UART);

TEST_F(other_uart, is_believed_although_it_reports_a_16550a)
{
	struct serial_struct serial;

	self->fd = port_open(self->link.near, "9600 8N1");
	ASSERT_EQ(0, ioctl(self->fd, TIOCGSERIAL, &serial));
	ASSERT_EQ(PORT_16550A, serial.type);
	ASSERT_EQ(BAUD_BASE, serial.baud_base);
	expect_rate(_metadata, &self->link, self->fd, 1000000);
	expect_rate(_metadata, &self->link, self->fd, 31250);
}

TEST_F(other_uart, is_believed_when_it_refuses)
{
	struct retrotty_rates near = { .rate = 50000000 };

	self->fd = near_attach(&self->link, NULL);
	EXPECT_EQ(-ERANGE, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = near.rate));
	EXPECT_STREQ("9600 8N1", cable_settings(&self->link, LINK_NEAR));

	/* The serial core goes back to the old rate, and tells of no other. */
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_GET_RATES, &near));
	EXPECT_EQ(9600, near.offered);
	EXPECT_EQ(0, near.below | near.above);
	near.rate++;
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_GET_RATES, &near));
	EXPECT_EQ(0, near.offered);
	near.rate = 0;
	EXPECT_EQ(-1, ioctl(self->fd, RETROTTY_GET_RATES, &near));
	EXPECT_EQ(EINVAL, errno);
}

/* The kernel goes on printing to it at whatever rate it is left. */
TEST_F(other_uart, as_a_console_is_back_at_its_rate_after_a_hangup)
{
	int next;

	ASSERT_EQ(0, knob_set(&self->link, "console", "1"));
	self->fd = near_attach(&self->link, "38400 8N1");
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE | RETROTTY_SET_PARITY, .rate = 1200,
			       .parity = RETROTTY_PARITY_EVEN));
	ASSERT_STREQ("1200 8E1", cable_settings(&self->link, LINK_NEAR));

	ASSERT_EQ(0, ioctl(self->fd, TIOCVHANGUP));
	EXPECT_STREQ("38400 8N1", cable_settings(&self->link, LINK_NEAR));
	next = open(self->link.near, O_RDWR | O_NOCTTY | O_NONBLOCK);
	EXPECT_EQ(38400, termios_rate(next));
	EXPECT_STREQ("38400 8N1", cable_settings(&self->link, LINK_NEAR));
}

TEST_HARNESS_MAIN
