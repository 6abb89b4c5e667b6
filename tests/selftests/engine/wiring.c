// SPDX-License-Identifier: MIT
/* Ports with three wires. The far end keeps its outputs low, as if they were cut. */
#include <termios.h>

#include "kselftest_harness.h"
#include "lib/engine.h"

#define ASSUMED		(RETROTTY_LINE_CTS | RETROTTY_LINE_DSR | RETROTTY_LINE_DCD)

ENGINE_FIXTURE(wiring, "9600 8N1");

static bool cut_wires(int far, int near)
{
	return !port_set_lines(far, TIOCM_DTR | TIOCM_RTS, false) &&
	       WAIT_FOR(!(status_of(near).lines & RETROTTY_LINE_INPUTS));
}

static int set_wiring(int fd, unsigned int three_wire)
{
	return CONFIGURE(fd, RETROTTY_SET_WIRING, .three_wire = three_wire);
}

static int set_handshakes(int fd)
{
	return CONFIGURE(fd, RETROTTY_SET_FLOW, .flow_in = RETROTTY_LINE_OUTPUTS,
			 .flow_out = RETROTTY_LINE_CTS | RETROTTY_LINE_DSR);
}

static bool sends(int near, int far)
{
	return !port_send_text(near, "go") && port_expect_text(far, "go");
}

static bool holds_back(int near, int far)
{
	return !port_send_text(near, "wait") && port_expect_silence(far, 100);
}

TEST_F(wiring, handshakes_hold_nothing_until_the_wires_are_back)
{
	ASSERT_TRUE(cut_wires(self->far, self->fd));
	ASSERT_EQ(0, set_wiring(self->fd, 1));
	ASSERT_EQ(0, set_handshakes(self->fd));
	EXPECT_EQ(ASSUMED, status_of(self->fd).lines & RETROTTY_LINE_INPUTS);
	EXPECT_TRUE(sends(self->fd, self->far));

	ASSERT_EQ(0, set_wiring(self->fd, 0));
	EXPECT_EQ(0, status_of(self->fd).lines & RETROTTY_LINE_INPUTS);
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, true));
	EXPECT_TRUE(holds_back(self->fd, self->far));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect_text(self->far, "wait"));
}

TEST_F(wiring, releases_output_that_was_held)
{
	ASSERT_TRUE(cut_wires(self->far, self->fd));
	ASSERT_EQ(0, set_handshakes(self->fd));
	ASSERT_TRUE(holds_back(self->fd, self->far));
	ASSERT_EQ(0, set_wiring(self->fd, 1));
	EXPECT_TRUE(port_expect_text(self->far, "wait"));
}

TEST_F(wiring, a_stock_program_may_ask_for_crtscts)
{
	struct termios termios;

	ASSERT_TRUE(cut_wires(self->far, self->fd));
	ASSERT_EQ(0, set_wiring(self->fd, 1));
	ASSERT_EQ(0, port_configure(self->fd, "9600 8N1 rtscts"));
	ASSERT_EQ(0, tcgetattr(self->fd, &termios));
	EXPECT_NE(0, termios.c_cflag & CRTSCTS);
	EXPECT_TRUE(sends(self->fd, self->far));
	termios.c_cc[VMIN] = 2;
	ASSERT_EQ(0, tcsetattr(self->fd, TCSANOW, &termios));
	EXPECT_TRUE(sends(self->fd, self->far));
}

TEST_F(wiring, a_detach_gives_the_driver_its_handshake_back)
{
	const int n_tty = N_TTY;

	ASSERT_EQ(0, ioctl(self->fd, TIOCSETD, &n_tty));
	ASSERT_EQ(0, port_configure(self->fd, "9600 8N1 rtscts"));
	ASSERT_EQ(0, ldisc_attach(self->fd));
	ASSERT_TRUE(cut_wires(self->far, self->fd));
	ASSERT_EQ(0, set_wiring(self->fd, 1));
	ASSERT_TRUE(sends(self->fd, self->far));
	ASSERT_EQ(0, ioctl(self->fd, TIOCSETD, &n_tty));
	EXPECT_TRUE(holds_back(self->fd, self->far));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
}

TEST_F(wiring, noise_on_the_open_inputs_makes_no_event)
{
	int watch;

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, set_wiring(self->fd, 1));
	watch = WATCH(self->fd, .types = EVENT(LINE), .lines = ASSUMED);
	ASSERT_LE(0, watch);
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "dcd", 3, 1000));
	EXPECT_FALSE(polls(watch, POLLIN, 100));
	ASSERT_EQ(0, set_wiring(self->fd, 0));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_DCD, 0));
	EXPECT_FALSE(polls(watch, POLLIN, 100));
}

TEST_F(wiring, a_program_takes_its_wiring_with_it)
{
	int first, second;

	ASSERT_TRUE(cut_wires(self->far, self->fd));
	ASSERT_EQ(0, set_handshakes(self->fd));
	first = ioctl(self->fd, RETROTTY_3_WIRE);
	second = ioctl(self->fd, RETROTTY_3_WIRE);
	ASSERT_LE(0, second);
	ASSERT_EQ(0, close(CLAIM(self->fd, .access = BOTH)));
	ASSERT_EQ(0, close(first));
	EXPECT_TRUE(sends(self->fd, self->far));
	close(second);
	EXPECT_TRUE(holds_back(self->fd, self->far));

	first = ioctl(self->fd, RETROTTY_3_WIRE);
	EXPECT_TRUE(port_expect_text(self->far, "wait"));
	ASSERT_EQ(0, set_wiring(self->fd, 1));
	ASSERT_EQ(0, close(first));
	EXPECT_TRUE(sends(self->fd, self->far));
}

TEST_F(wiring, a_refused_change_leaves_it_alone)
{
	ASSERT_TRUE(cut_wires(self->far, self->fd));
	ASSERT_EQ(0, set_handshakes(self->fd));
	EXPECT_EQ(-EINVAL, set_wiring(self->fd, 2));
	EXPECT_EQ(-ERANGE, CONFIGURE(self->fd, RETROTTY_SET_WIRING | RETROTTY_SET_RATE,
				     .three_wire = 1, .rate = 100000));
	EXPECT_TRUE(holds_back(self->fd, self->far));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR | TIOCM_RTS, true));
}

TEST(a_pty_has_three_wires_unasked)
{
	struct transfer in = { .size = 20000, .seed = 1 };
	struct transfer out = in;

	in.fd = pty_attach(&out.fd);
	ASSERT_LE(0, in.fd);
	EXPECT_EQ(ASSUMED, status_of(in.fd).lines);
	ASSERT_EQ(0, set_handshakes(in.fd));
	EXPECT_TRUE(sends(in.fd, out.fd));

	/* Past the high mark, where a port would drop its outputs */
	ASSERT_EQ(0, transfer_send(&out));
	ASSERT_TRUE(WAIT_FOR(status_of(in.fd).holds_in));
	ASSERT_EQ(0, transfer_receive(&in));
	EXPECT_TRUE(transfer_finish(&out));
	EXPECT_TRUE(transfer_finish(&in));
}

TEST_HARNESS_MAIN
