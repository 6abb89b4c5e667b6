// SPDX-License-Identifier: MIT
/* Opening: the defaults, the errors, and what earlier users left behind. */
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>

#include "kselftest_harness.h"
#include "lib/mac.h"

LINK_FIXTURE(open);

static int open_result(void *name)
{
	short ref_num;

	return -OpenDriver(name, &ref_num);
}

TEST_F(open, starts_at_9600_8n2_with_dtr_up)
{
	int held = near_attach(&self->link, "2400 7E1");
	short in, out;

	ASSERT_GE(held, 0);
	ASSERT_EQ(0, port_set_lines(held, TIOCM_DTR, false));
	ASSERT_EQ(noErr, OpenDriver(".AOut", &out));
	ASSERT_EQ(noErr, OpenDriver(".AIn", &in));
	EXPECT_EQ(-7, out);
	EXPECT_EQ(-6, in);
	EXPECT_TRUE(port_expect_lines(self->link.far_fd, TIOCM_DSR, true));
	NEED_CABLE(&self->link);
	EXPECT_STREQ("9600 8N2", cable_settings(&self->link, LINK_NEAR));
}

TEST_F(open, again_yields_the_number_and_changes_nothing)
{
	IOParam block = { .ioNamePtr = (StringPtr)"\005.AOut" };

	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	ASSERT_TRUE(mac_go_fast(self->link.far_fd, ""));
	ASSERT_EQ(noErr, PBOpenSync((ParmBlkPtr)&block));
	EXPECT_EQ(-7, block.ioRefNum);
	ASSERT_EQ(noErr, mac_send("fast"));
	EXPECT_TRUE(port_expect_text(self->link.far_fd, "fast"));
	EXPECT_EQ(noErr, PBCloseSync((ParmBlkPtr)&block));
	EXPECT_EQ(notOpenErr, mac_send("closed"));
}

TEST_F(open, port_b_is_the_second_slot)
{
	short in, out;
	long count = 2;

	link_close_far(&self->link);
	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	ASSERT_EQ(noErr, OpenDriver(".BOut", &out));
	ASSERT_EQ(noErr, OpenDriver(".BIn", &in));
	EXPECT_EQ(-9, out);
	EXPECT_EQ(-8, in);
	ASSERT_EQ(noErr, FSWrite(out, &count, "hi"));
	EXPECT_TRUE(mac_expect_text("hi"));
}

TEST_F(open, needs_no_carrier)
{
	int far = self->link.far_fd;

	ASSERT_EQ(0, port_set_lines(far, TIOCM_DTR, false));
	ASSERT_EQ(0, port_configure(far, "9600 8N2"));
	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	ASSERT_EQ(0, mac_status().modemStatus & dcdEvent);
	ASSERT_EQ(noErr, mac_send("AT\r"));
	ASSERT_TRUE(port_expect_text(far, "AT\r"));
	ASSERT_EQ(0, port_send_text(far, "OK\r\n"));
	EXPECT_TRUE(mac_expect_text("OK\r\n"));
}

TEST_F(open, undoes_a_cooked_termios)
{
	int near = port_open(self->link.near, "9600 8N1");
	int far = self->link.far_fd;
	struct termios termios;
	static char buffer[512];
	uint8_t values[256];
	long count = 256;

	ASSERT_EQ(0, tcgetattr(near, &termios));
	termios.c_iflag |= ISTRIP | PARMRK | INPCK | ICRNL | IXON;
	termios.c_oflag |= OPOST | ONLCR;
	termios.c_lflag |= ECHO | ICANON;
	ASSERT_EQ(0, tcsetattr(near, TCSANOW, &termios));

	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	ASSERT_EQ(noErr, SerSetBuf(IN, buffer, sizeof(buffer)));
	ASSERT_EQ(noErr, SerReset(OUT, baud57600 + data8 + evenParity + stop10));
	ASSERT_EQ(0, port_configure(far, "57600 8E1"));
	pattern_all_values(values);
	ASSERT_EQ(0, port_send(far, values, 256));
	EXPECT_TRUE(mac_expect(values, 256));
	EXPECT_TRUE(port_expect_silence(far, QUIET_MS));
	ASSERT_EQ(noErr, FSWrite(OUT, &count, values));
	EXPECT_TRUE(port_expect(far, values, 256));
}

TEST_F(open, a_missing_port_or_driver_is_openerr)
{
	static const char *const names[] = { "", "p", ".AOu", ".AOutX", ".Sony", "\005.AIn" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		EXPECT_EQ(23, open_result((void *)names[i]));
	EXPECT_TRUE(mac_cause_has("no such driver"));
	EXPECT_EQ(openErr, RAMSDOpen(2));

	ASSERT_EQ(0, setenv("RETROTTY_PORTS", "/dev/no-such-port", 1));
	EXPECT_EQ(23, open_result(".AOut"));
	EXPECT_TRUE(mac_cause_has("/dev/no-such-port: no such port"));
}

TEST_F(open, a_reserved_port_is_portinuse)
{
	struct retrotty_claim reader = { .api = RETROTTY_API_ATARI, .access = RETROTTY_RX };
	struct retrotty_port *other;

	ASSERT_EQ(0, retrotty_open(self->link.near, &reader, &other));
	EXPECT_EQ(97, open_result(".AOut"));
	EXPECT_TRUE(mac_cause_has("busy"));
	retrotty_close(other);

	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	EXPECT_EQ(-EBUSY, retrotty_open(self->link.near, &reader, &other));
	RAMSDClose(sPortA);
	ASSERT_EQ(0, retrotty_open(self->link.near, &reader, &other));
	retrotty_close(other);
}

static int open_denied(void *name)
{
	int result = open_result(name);

	return mac_cause_has("permission denied") ? result : 0;
}

TEST_F(open, a_forbidden_port_is_portnotcf)
{
	EXPECT_EQ(98, run_unprivileged(open_denied, ".AOut"));
}

TEST(a_tty_without_modem_lines_carries_data)
{
	int master, slave;
	char path[64];

	ASSERT_EQ(0, openpty(&master, &slave, path, NULL, NULL));
	ASSERT_EQ(0, setenv("RETROTTY_PORTS", path, 1));
	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	ASSERT_EQ(noErr, mac_send("out\n"));
	EXPECT_TRUE(port_expect_text(master, "out\n"));
	ASSERT_EQ(0, port_send_text(master, "in\r"));
	EXPECT_TRUE(mac_expect_text("in\r"));
	EXPECT_EQ(controlErr, Control(OUT, 18, NULL));
	EXPECT_EQ(dsrEvent | dcdEvent | ctsEvent, mac_status().modemStatus);
	mac_close();
}

TEST_HARNESS_MAIN
