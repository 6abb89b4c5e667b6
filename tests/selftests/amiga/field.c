// SPDX-License-Identifier: MIT
/* Faults that people meet with other serial layers. */
#include <pty.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/rig.h"

#define FIFO_SIZE 16

RIG_FIXTURE(field, false);

TEST_F(field, one_changed_setting_leaves_the_others)
{
	struct rig *rig = &self->rig;

	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, rig_open(rig, 0));
	rig->io.io_StopBits = 2;
	ASSERT_EQ(0, rig_set(rig, 0, NULL));
	EXPECT_STREQ("9600 8N2", cable_settings(&rig->link, LINK_NEAR));
	ASSERT_EQ(0, rig_set(rig, SERF_PARTY_ON, NULL));
	EXPECT_STREQ("9600 8E2", cable_settings(&rig->link, LINK_NEAR));
	rig->io.io_Baud = 1200;
	ASSERT_EQ(0, rig_set(rig, 0, NULL));
	EXPECT_STREQ("1200 8E2", cable_settings(&rig->link, LINK_NEAR));
	ASSERT_EQ(0, rig_set(rig, SERF_7WIRE | SERF_XDISABLED, NULL));
	EXPECT_STREQ("1200 8E2", cable_settings(&rig->link, LINK_NEAR));
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR | TIOCM_CTS, true));
}

TEST_F(field, a_modem_answers_without_carrier)
{
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, port_set_lines(rig->far, TIOCM_DTR, false));
	close(port_open(rig->link.near, "9600 8N1 carrier"));
	ASSERT_EQ(0, rig_open(rig, SERF_7WIRE));
	EXPECT_TRUE(ser_status(&rig->io) & STATUS_NO_CD);
	EXPECT_EQ(0, ser_write(&rig->io, "AT\r", -1));
	EXPECT_TRUE(port_expect_text(rig->far, "AT\r"));
	ASSERT_EQ(0, port_send_text(rig->far, "\r\nOK\r\n"));
	EXPECT_TRUE(ser_expect(&rig->io, "\r\nOK\r\n"));
}

TEST_F(field, a_slow_printer_stops_the_job_and_gets_it_whole)
{
	struct rig *rig = &self->rig;
	UBYTE job[1000];
	long sent;

	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, rig_open(rig, 0));
	pattern_fill(job, sizeof(job), 6, 0);
	ser_start(&rig->first, CMD_WRITE, job, sizeof(job));
	ASSERT_TRUE(WAIT_FOR(port_pending(rig->far) > 50));
	ASSERT_EQ(0, port_send_text(rig->far, XOFF));
	ASSERT_TRUE(WAIT_FOR(ser_status(&rig->io) & IO_STATF_XOFFWRITE));
	sent = cable_uart(&rig->link, LINK_NEAR).sent;
	sleep_ms(200);
	/* One more byte is in the shift register. */
	EXPECT_LE(cable_uart(&rig->link, LINK_NEAR).sent, sent + FIFO_SIZE + 1);
	EXPECT_FALSE(CheckIO(&rig->first));
	ASSERT_EQ(0, port_send_text(rig->far, XON));
	EXPECT_TRUE(port_expect(rig->far, job, sizeof(job)));
	EXPECT_EQ(0, ser_finish(&rig->first));
}

TEST_F(field, a_new_speed_waits_for_the_last_stop_bit)
{
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, rig_open(rig, 0));
	rig->io.io_Baud = 300;
	ASSERT_EQ(0, rig_set(rig, 0, "300 8N1"));
	EXPECT_EQ(0, ser_write(&rig->io, "switching now", -1));
	rig->io.io_Baud = 38400;
	ASSERT_EQ(0, rig_set(rig, 0, NULL));
	EXPECT_TRUE(port_expect_text(rig->far, "switching now"));
}

TEST_F(field, the_last_users_termios_does_not_matter)
{
	struct rig *rig = &self->rig;
	int last_user = port_open(rig->link.near, "9600 8N1");
	UBYTE all[256], got[256];
	struct termios left;

	ASSERT_EQ(0, tcgetattr(last_user, &left));
	left.c_iflag |= ISTRIP | PARMRK | INPCK | ICRNL;
	left.c_oflag |= OPOST | ONLCR;
	left.c_lflag |= ECHO | ICANON | ISIG;
	ASSERT_EQ(0, tcsetattr(last_user, TCSANOW, &left));
	close(last_user);

	ASSERT_EQ(0, rig_open(rig, 0));
	ASSERT_EQ(0, rig_set(rig, SERF_PARTY_ON | SERF_XDISABLED, "9600 8E1"));
	pattern_all_values(all);
	ASSERT_EQ(0, port_send(rig->far, all, sizeof(all)));
	EXPECT_EQ(0, ser_read(&rig->io, got, sizeof(got)));
	EXPECT_TRUE(bytes_match(got, all, sizeof(all), 0));
	EXPECT_TRUE(port_expect_silence(rig->far, QUIET_MS));
	EXPECT_EQ(0, ser_count(&rig->io));
	EXPECT_EQ(0, ser_write(&rig->io, all, sizeof(all)));
	EXPECT_TRUE(port_expect(rig->far, all, sizeof(all)));
}

static int is_not_permitted(void *rig)
{
	return rig_open(rig, 0) == IOERR_OPENFAIL && cause_says("permission denied");
}

TEST_F(field, missing_busy_and_forbidden_ports_are_told_apart)
{
	struct rig *rig = &self->rig;
	struct IOExtSer other;

	EXPECT_EQ(1, run_unprivileged(is_not_permitted, rig));
	ASSERT_EQ(0, rig_open(rig, 0));
	EXPECT_EQ(SerErr_DevBusy, ser_open(&other, rig->port, 0, 0));
	EXPECT_TRUE(cause_says("busy"));
	ASSERT_EQ(0, setenv("RETROTTY_PORTS", "/dev/retrotty/none", 1));
	EXPECT_EQ(IOERR_OPENFAIL, ser_open(&other, rig->port, 0, 0));
	EXPECT_TRUE(cause_says("/dev/retrotty/none: no such port"));
}

TEST_F(field, a_uart_without_parity_refuses_it)
{
	struct rig *rig = &self->rig;

	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, cable_set_has_parity(&rig->link, LINK_NEAR, false));
	ASSERT_EQ(0, rig_open(rig, 0));
	rig->io.io_Baud = 2400;
	EXPECT_EQ(SerErr_InvParam, rig_set(rig, SERF_PARTY_ON, NULL));
	EXPECT_TRUE(cause_says("parity"));
	EXPECT_STREQ("9600 8N1", cable_settings(&rig->link, LINK_NEAR));
}

TEST_F(field, a_tty_without_modem_lines_carries_data)
{
	struct rig *rig = &self->rig;
	char path[64];
	int slave;

	ASSERT_EQ(0, openpty(&rig->far, &slave, path, NULL, NULL));
	ASSERT_EQ(0, setenv("RETROTTY_PORTS", path, 1));
	ASSERT_EQ(0, rig_open(rig, SERF_7WIRE));
	EXPECT_EQ(0, rig_set(rig, SERF_7WIRE | SERF_XDISABLED, NULL));
	EXPECT_TRUE(rig_talks(rig));
	/* DSR, CTS and the carrier are asserted, which is low. */
	EXPECT_EQ(0xc0, ser_status(&rig->io));
}

TEST_HARNESS_MAIN
