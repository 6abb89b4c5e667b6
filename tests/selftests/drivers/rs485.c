// SPDX-License-Identifier: MIT
/* In RS-485 mode the serial core drives neither RTS nor DTR for anybody. */
#include <linux/retrotty_atari.h>
#include <linux/serial.h>

#include "kselftest_harness.h"
#include "lib/drivers.h"

#define ATARI_OUTPUTS (RETROTTY_TIOCM_DTR | RETROTTY_TIOCM_RTS)

static int set_rs485(int fd, bool on)
{
	struct serial_rs485 rs485 = { .flags = on ? SER_RS485_ENABLED | SER_RS485_RTS_ON_SEND : 0 };

	return ioctl(fd, TIOCSRS485, &rs485);
}

static uint32_t atari_lines(int fd)
{
	struct retrotty_atari_map map = {};

	ioctl(fd, RETROTTY_TIOCCTLMAP, &map);
	return map.lines;
}

FIXTURE(rs485) { struct link link; int fd; };
FIXTURE_VARIANT(rs485) { bool attach_first; };
FIXTURE_VARIANT_ADD(rs485, set_before_the_attach) { false };
FIXTURE_VARIANT_ADD(rs485, set_after_the_attach) { true };

FIXTURE_SETUP(rs485)
{
	OPEN_PAIR(&self->link, LINK_UART);
	self->fd = port_open(self->link.near, "9600 8N1");
	if (variant->attach_first)
		ASSERT_EQ(0, ldisc_attach(self->fd));
	ASSERT_EQ(0, set_rs485(self->fd, true));
	if (!variant->attach_first)
		ASSERT_EQ(0, ldisc_attach(self->fd));
}

FIXTURE_TEARDOWN(rs485)
{
	link_close(&self->link);
	close(self->fd);
}

TEST_F(rs485, the_outputs_are_not_present)
{
	EXPECT_EQ(RETROTTY_LINE_INPUTS, status_of(self->fd).lines_present);
}

TEST_F(rs485, nor_in_the_atari_map)
{
	EXPECT_EQ(RETROTTY_TIOCM_CTS, atari_lines(self->fd) & (ATARI_OUTPUTS | RETROTTY_TIOCM_CTS));
}

TEST_F(rs485, they_cannot_be_set)
{
	EXPECT_EQ(-EOPNOTSUPP, SET_LINES(self->fd, RETROTTY_LINE_RTS, true));
	EXPECT_EQ(-EOPNOTSUPP, SET_LINES(self->fd, RETROTTY_LINE_DTR, false));
}

TEST_F(rs485, they_cannot_be_a_handshake)
{
	EXPECT_EQ(-EOPNOTSUPP, set_flow(self->fd, RETROTTY_LINE_RTS, 0, 64));
	EXPECT_EQ(-EOPNOTSUPP, set_flow(self->fd, RETROTTY_LINE_DTR, 0, 64));
	EXPECT_EQ(0, set_flow(self->fd, RETROTTY_FLOW_XONXOFF, RETROTTY_FLOW_XONXOFF, 64));
}

TEST_F(rs485, mac_and_amiga_reservations_open)
{
	for (uint32_t api = RETROTTY_API_MAC; api <= RETROTTY_API_AMIGA; api++) {
		int claim = CLAIM(self->fd, .api = api, .access = BOTH);

		ASSERT_LE(0, claim);
		EXPECT_EQ(0, config_of(self->fd).flow_in & RETROTTY_LINE_OUTPUTS);
		ASSERT_EQ(0, port_send_text(self->fd, "bus"));
		EXPECT_TRUE(port_expect_text(self->link.far_fd, "bus"));
		close(claim);
	}
}

TEST_F(rs485, the_outputs_come_back_when_the_mode_ends)
{
	EXPECT_EQ(RETROTTY_LINE_INPUTS, status_of(self->fd).lines_present);
	ASSERT_EQ(0, set_rs485(self->fd, false));
	EXPECT_EQ(0, SET_LINES(self->fd, RETROTTY_LINE_OUTPUTS, false));
	EXPECT_TRUE(port_expect_lines(self->link.far_fd, TIOCM_CTS | TIOCM_DSR, false));
	EXPECT_EQ(0, SET_LINES(self->fd, RETROTTY_LINE_OUTPUTS, true));
	EXPECT_TRUE(port_expect_lines(self->link.far_fd, TIOCM_CTS | TIOCM_DSR, true));
	EXPECT_EQ(RETROTTY_LINE_ALL, status_of(self->fd).lines_present);
	EXPECT_EQ(ATARI_OUTPUTS, atari_lines(self->fd) & ATARI_OUTPUTS);
	EXPECT_EQ(0, set_flow(self->fd, RETROTTY_LINE_RTS, 0, 64));
}

PAIR_FIXTURE(uart, LINK_UART);

TEST_F(uart, n_tty_cannot_move_the_outputs_either)
{
	self->fd = port_open(self->link.near, "9600 8N1");
	ASSERT_EQ(0, set_rs485(self->fd, true));
	ASSERT_EQ(0, port_set_lines(self->fd, TIOCM_DTR | TIOCM_RTS, false));
	ASSERT_EQ(0, port_set_lines(self->fd, TIOCM_RTS, true));
	EXPECT_TRUE(cable_uart(&self->link, LINK_NEAR).dtr);
	EXPECT_FALSE(cable_uart(&self->link, LINK_NEAR).rts);
}

TEST_F(uart, a_handshake_on_the_outputs_ends_when_the_mode_begins)
{
	self->fd = near_attach(&self->link, NULL);
	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_LINE_OUTPUTS | RETROTTY_FLOW_XONXOFF, 0, 64));
	ASSERT_EQ(0, set_rs485(self->fd, true));
	ASSERT_NE(0, status_of(self->fd).id);
	EXPECT_EQ(RETROTTY_FLOW_XONXOFF, config_of(self->fd).flow_in);
}

TEST_HARNESS_MAIN
