// SPDX-License-Identifier: MIT
/* What real programs do to serial.device, and the Amiga lets them. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/rig.h"

RIG_FIXTURE(lenient, false);

TEST_F(lenient, flags_before_the_open_stay_and_act)
{
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, rig_open(rig, SERF_RAD_BOOGIE | SERF_XDISABLED));
	EXPECT_EQ(SERF_RAD_BOOGIE | SERF_XDISABLED, rig->io.io_SerFlags);
	ASSERT_EQ(0, port_send_text(rig->far, XOFF XON));
	EXPECT_TRUE(ser_expect(&rig->io, XOFF XON));
}

TEST_F(lenient, the_flags_argument_is_ignored_aloud)
{
	struct rig *rig = &self->rig;

	told_begin();
	EXPECT_EQ(0, OpenDevice(SERIALNAME, 0, &rig->io, SERF_SHARED));
	EXPECT_EQ(1, told_end("io_SerFlags"));
	EXPECT_EQ(SerErr_DevBusy, ser_open(&rig->first, rig->port, 0, SERF_SHARED));
}

TEST_F(lenient, equal_or_zero_flow_characters_are_data)
{
	static const ULONG values[] = { 0xfdfdfdfd, 0x00001113, 0 };
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, rig_open(rig, 0));
	rig->io.io_Baud = 19200;
	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		rig->io.io_CtlChar = values[i];
		ASSERT_EQ(0, rig_set(rig, 0, "19200 8N1"));
		EXPECT_EQ(values[i], rig->io.io_CtlChar);
		ASSERT_EQ(0, port_send_text(rig->far, "\xfd" XOFF));
		EXPECT_TRUE(ser_expect(&rig->io, "\xfd" XOFF));
		EXPECT_TRUE(rig_talks(rig));
	}
	rig->io.io_CtlChar = SER_DEFAULT_CTLCHAR;
	ASSERT_EQ(0, rig_set(rig, 0, NULL));
	ASSERT_EQ(0, port_send_text(rig->far, XOFF XON "a"));
	EXPECT_TRUE(ser_expect(&rig->io, "a"));
}

TEST_F(lenient, settings_come_back_after_a_hang_up)
{
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, rig_open(rig, 0));
	rig->io.io_Baud = 2400;
	rig->io.io_RBufLen = 4096;
	ASSERT_EQ(0, rig_set(rig, SERF_XDISABLED | SERF_PARTY_ON, "2400 8E1"));
	for (int i = 0; i < 2; i++) {
		CloseDevice(&rig->io);
		EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR, false));
		ASSERT_EQ(0, rig_open(rig, 0));
		EXPECT_EQ(2400U, rig->io.io_Baud);
		EXPECT_EQ(4096U, rig->io.io_RBufLen);
		EXPECT_EQ(SERF_XDISABLED | SERF_PARTY_ON, rig->io.io_SerFlags);
		EXPECT_TRUE(rig_talks(rig));
	}
}

TEST_F(lenient, so_does_a_rate_that_only_linux_can_set)
{
	struct retrotty_config config = { .set = RETROTTY_SET_RATE, .rate = 110 };
	struct rig *rig = &self->rig;
	int fd;

	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, rig_open(rig, 0));
	ASSERT_EQ(0, rig_set(rig, SERF_PARTY_ON, "9600 8E1"));
	fd = open(rig->link.near, O_RDWR | O_NOCTTY | O_NONBLOCK);
	ASSERT_EQ(0, ioctl(fd, RETROTTY_SET_CONFIG, &config));
	close(fd);
	CloseDevice(&rig->io);
	ASSERT_EQ(0, rig_open(rig, 0));
	EXPECT_STREQ("110 8E1", cable_settings(&rig->link, LINK_NEAR));
}

TEST_F(lenient, settings_made_since_the_close_win)
{
	const struct retrotty_config config = { .set = RETROTTY_SET_RATE, .rate = 4800 };
	struct rig *rig = &self->rig;
	int holder;

	ASSERT_EQ(0, rig_open(rig, 0));
	rig->io.io_Baud = 2400;
	ASSERT_EQ(0, rig_set(rig, 0, "4800 8N1"));
	CloseDevice(&rig->io);
	holder = near_attach(&rig->link, "9600 8N1");
	ASSERT_EQ(0, ioctl(holder, RETROTTY_SET_CONFIG, &config));
	ASSERT_EQ(0, rig_open(rig, 0));
	EXPECT_EQ(4800U, rig->io.io_Baud);
	EXPECT_TRUE(rig_talks(rig));
	close(holder);
}

TEST_F(lenient, a_packet_arrives_in_a_buffer_that_is_barely_larger)
{
	struct rig *rig = &self->rig;
	UBYTE packet[1029], got[1029];

	ASSERT_EQ(0, rig_open(rig, SERF_7WIRE | SERF_XDISABLED));
	rig->io.io_RBufLen = 1088;
	rig->io.io_Baud = 38400;
	ASSERT_EQ(0, rig_set(rig, 0, "38400 8N1"));
	pattern_fill(packet, sizeof(packet), 3, 0);
	ASSERT_EQ(0, port_send(rig->far, packet, sizeof(packet)));
	ASSERT_TRUE(WAIT_FOR(ser_count(&rig->io) == sizeof(packet)));
	EXPECT_FALSE(ser_status(&rig->io) & STATUS_NO_RTS);
	ASSERT_EQ(0, port_send(rig->far, packet, 50));
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_CTS, false));

	/* Room for a little is enough to ask for more. */
	EXPECT_EQ(0, ser_read(&rig->io, got, 100));
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_CTS, true));
	EXPECT_TRUE(bytes_match(got, packet, 100, 0));
}

TEST_F(lenient, a_shared_open_gets_7wire_while_a_read_waits)
{
	struct rig *rig = &self->rig;
	struct IOExtSer writer;
	char byte = 0;

	ASSERT_EQ(0, rig_open(rig, SERF_SHARED));
	ser_start(&rig->first, CMD_READ, &byte, 1);
	ASSERT_EQ(0, port_set_lines(rig->far, TIOCM_RTS, false));
	ASSERT_EQ(0, ser_open(&writer, rig->port, 0, SERF_SHARED | SERF_7WIRE));
	ser_start(&writer, CMD_WRITE, "held", 4);
	EXPECT_TRUE(port_expect_silence(rig->far, QUIET_MS));
	ASSERT_EQ(0, port_set_lines(rig->far, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect_text(rig->far, "held"));
	ASSERT_EQ(0, port_send_text(rig->far, "x"));
	EXPECT_EQ(0, ser_finish(&rig->first));
	EXPECT_EQ('x', byte);
	CloseDevice(&writer);
}

TEST_F(lenient, as_many_closes_as_opens_free_the_port)
{
	struct rig *rig = &self->rig;
	struct IOExtSer other;

	ASSERT_EQ(0, rig_open(rig, SERF_SHARED));
	ASSERT_EQ(0, ser_open(&other, rig->port, 0, SERF_SHARED));
	other = rig->io;
	CloseDevice(&rig->io);
	EXPECT_EQ(0, ser_write(&other, "still", 5));
	EXPECT_TRUE(port_expect_text(rig->far, "still"));
	CloseDevice(&other);
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR, false));
	EXPECT_EQ(0, rig_open(rig, 0));
}

TEST_F(lenient, a_refusal_is_told_once_and_an_abort_never)
{
	struct rig *rig = &self->rig;
	char byte;

	ASSERT_EQ(0, rig_open(rig, 0));
	rig->io.io_Baud = 7;
	told_begin();
	EXPECT_EQ(SerErr_BaudMismatch, rig_set(rig, 0, NULL));
	EXPECT_EQ(SerErr_BaudMismatch, rig_set(rig, 0, NULL));
	EXPECT_EQ(1, told_end("io_Baud is 7"));
	told_begin();
	ser_start(&rig->first, CMD_READ, &byte, 1);
	AbortIO(&rig->first);
	EXPECT_EQ(IOERR_ABORTED, ser_finish(&rig->first));
	EXPECT_EQ(0, told_end(""));
	told_begin();
	EXPECT_EQ(SerErr_DevBusy, ser_open(&rig->second, rig->port, 0, 0));
	EXPECT_EQ(1, told_end("retrotty: "));
}

TEST(a_pty_takes_7wire_and_has_carrier)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY);
	struct IOExtSer io;

	ASSERT_EQ(0, grantpt(master) || unlockpt(master));
	ASSERT_EQ(0, setenv("RETROTTY_PORTS", ptsname(master), 1));
	ASSERT_EQ(0, ser_open(&io, NULL, 0, SERF_7WIRE));
	EXPECT_EQ(0, ser_do(&io, SDCMD_SETPARAMS));
	EXPECT_EQ(0, ser_status(&io) & (STATUS_NO_DSR | STATUS_NO_CTS | STATUS_NO_CD));
	EXPECT_EQ(0, ser_write(&io, "pty", 3));
	EXPECT_TRUE(port_expect_text(master, "pty"));
	CloseDevice(&io);
}

TEST_HARNESS_MAIN
