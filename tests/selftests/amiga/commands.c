// SPDX-License-Identifier: MIT
/* The commands that carry no data, and every bit of io_Status. */
#include <string.h>
#include <devices/newstyle.h>

#include "kselftest_harness.h"
#include "lib/rig.h"

RIG_FIXTURE(command, true);

static bool far_sees_break(const struct rig *rig, int before)
{
	return WAIT_FOR(port_counts(rig->far).brk == before + 1);
}

TEST_F(command, clear_empties_the_buffer_and_spares_a_write)
{
	struct rig *rig = &self->rig;

	ASSERT_TRUE(rig_feed(rig, "stale"));
	ser_start(&rig->first, CMD_WRITE, "a write that is longer than a FIFO, by far", -1);
	EXPECT_EQ(0, ser_do(&rig->io, CMD_CLEAR));
	EXPECT_EQ(0, ser_count(&rig->io));
	EXPECT_TRUE(port_expect_text(rig->far, "a write that is longer than a FIFO, by far"));
	EXPECT_TRUE(rig_talks(rig));
}

TEST_F(command, flush_drops_waiting_requests_and_leaves_running_ones)
{
	struct rig *rig = &self->rig;
	struct IOExtSer running = rig->io, waiting = rig->io;
	char one[3] = "", two[3];

	ASSERT_EQ(0, port_send_text(rig->far, XOFF));
	ASSERT_TRUE(WAIT_FOR(ser_status(&rig->io) & IO_STATF_XOFFWRITE));
	ser_start(&rig->first, CMD_READ, one, 2);
	ser_start(&rig->second, CMD_READ, two, 2);
	ser_start(&running, CMD_WRITE, "run", 3);
	ser_start(&waiting, CMD_WRITE, "wait", 4);
	EXPECT_EQ(0, ser_do(&rig->io, CMD_FLUSH));
	EXPECT_EQ(IOERR_ABORTED, ser_finish(&rig->second));
	EXPECT_EQ(IOERR_ABORTED, ser_finish(&waiting));

	ASSERT_EQ(0, port_send_text(rig->far, XON "ab"));
	EXPECT_EQ(0, ser_finish(&rig->first));
	EXPECT_EQ(0, ser_finish(&running));
	EXPECT_STREQ("ab", one);
	EXPECT_TRUE(port_expect_text(rig->far, "run"));
	EXPECT_TRUE(port_expect_silence(rig->far, QUIET_MS));
}

TEST_F(command, reset_aborts_everything_and_restores_the_defaults)
{
	struct rig *rig = &self->rig;
	char got[4];

	rig->io.io_Baud = 2400;
	rig->io.io_RBufLen = 4096;
	rig->io.io_BrkTime = 1000;
	rig->io.io_CtlChar = 0x01020000;
	ASSERT_EQ(0, rig_set(rig, SERF_PARTY_ON | SERF_7WIRE | SERF_EOFMODE, "9600 8N1"));
	ASSERT_EQ(0, port_set_lines(rig->far, TIOCM_RTS, false));
	ASSERT_TRUE(WAIT_FOR(ser_status(&rig->io) & STATUS_NO_CTS));
	ser_start(&rig->first, CMD_READ, got, sizeof(got));
	ser_start(&rig->second, CMD_WRITE, "never", 5);

	EXPECT_EQ(0, ser_do(&rig->io, CMD_RESET));
	EXPECT_EQ(IOERR_ABORTED, ser_finish(&rig->first));
	EXPECT_EQ(IOERR_ABORTED, ser_finish(&rig->second));
	EXPECT_EQ(9600U, rig->io.io_Baud);
	EXPECT_EQ(512U, rig->io.io_RBufLen);
	EXPECT_EQ(250000U, rig->io.io_BrkTime);
	EXPECT_EQ(0x11130000U, rig->io.io_CtlChar);
	EXPECT_EQ(0, rig->io.io_SerFlags);
	EXPECT_TRUE(rig_talks(rig));
	NEED_CABLE(&rig->link);
	EXPECT_STREQ("9600 8N1", cable_settings(&rig->link, LINK_NEAR));
}

TEST_F(command, stop_and_start_hold_both_ends)
{
	const int both = IO_STATF_XOFFREAD | IO_STATF_XOFFWRITE;
	struct rig *rig = &self->rig;

	EXPECT_EQ(0, ser_do(&rig->io, CMD_STOP));
	EXPECT_TRUE(port_expect_text(rig->far, XOFF));
	EXPECT_EQ(both, ser_status(&rig->io) & both);
	ser_start(&rig->first, CMD_WRITE, "held", 4);
	EXPECT_TRUE(port_expect_silence(rig->far, QUIET_MS));
	EXPECT_FALSE(CheckIO(&rig->first));

	EXPECT_EQ(0, ser_do(&rig->io, CMD_START));
	EXPECT_TRUE(port_expect_text(rig->far, XON "held"));
	EXPECT_EQ(0, ser_finish(&rig->first));
	EXPECT_EQ(0, ser_status(&rig->io) & both);
}

TEST_F(command, start_recovers_from_a_stray_xoff)
{
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, port_send_text(rig->far, XOFF));
	ASSERT_TRUE(WAIT_FOR(ser_status(&rig->io) & IO_STATF_XOFFWRITE));
	ser_start(&rig->first, CMD_WRITE, "go", 2);
	EXPECT_EQ(0, ser_do(&rig->io, CMD_START));
	EXPECT_TRUE(port_expect_text(rig->far, XON "go"));
}

TEST_F(command, immediate_break_returns_at_once_and_lasts_brktime)
{
	struct rig *rig = &self->rig;
	int64_t start;

	NEED_CABLE(&rig->link);
	rig->io.io_BrkTime = 600000;
	ASSERT_EQ(0, rig_set(rig, 0, NULL));
	rig->io.io_BrkTime = 1;
	start = now_ms();
	EXPECT_EQ(0, ser_do(&rig->io, SDCMD_BREAK));
	EXPECT_TRUE(cable_uart(&rig->link, LINK_NEAR).brk);
	EXPECT_TRUE(WAIT_FOR(!cable_uart(&rig->link, LINK_NEAR).brk));
	EXPECT_GE(now_ms() - start, 600);
	EXPECT_TRUE(port_expect(rig->far, "", 1));
}

TEST_F(command, immediate_break_interrupts_a_write_which_then_resumes)
{
	struct rig *rig = &self->rig;
	char text[401], got[401], *brk;

	for (size_t i = 0; i < sizeof(text); i++)
		text[i] = (char)('a' + i % 26);
	ser_start(&rig->first, CMD_WRITE, text, 400);
	EXPECT_EQ(0, ser_do(&rig->io, SDCMD_BREAK));
	EXPECT_EQ(0, ser_finish(&rig->first));
	ASSERT_EQ(sizeof(got), port_receive(rig->far, got, sizeof(got), WAIT_MS));
	brk = memchr(got, 0, 400);
	ASSERT_NE(NULL, brk);
	memmove(brk, brk + 1, got + 400 - brk);
	EXPECT_TRUE(bytes_match(got, text, 400, 0));
}

/* Note 2: the bit works without SDCMD_SETPARAMS. */
TEST_F(command, queued_break_takes_its_turn_among_writes)
{
	static const char wanted[] = "more than a FIFO holds comes first\xff\0\0after";
	struct rig *rig = &self->rig;
	int64_t start = now_ms();

	ASSERT_EQ(0, port_configure(rig->far, "9600 8N1 parmrk"));
	rig->io.io_SerFlags |= SERF_QUEUEDBRK;
	ser_start(&rig->first, CMD_WRITE, "more than a FIFO holds comes first", -1);
	ser_start(&rig->io, SDCMD_BREAK, NULL, 0);
	ser_start(&rig->second, CMD_WRITE, "after", -1);
	EXPECT_EQ(0, ser_finish(&rig->io));
	EXPECT_GE(now_ms() - start, 250);
	EXPECT_TRUE(port_expect(rig->far, wanted, sizeof(wanted) - 1));
}

TEST_F(command, aborting_a_queued_break_ends_it)
{
	struct rig *rig = &self->rig;
	int before = port_counts(rig->far).brk;

	rig->io.io_BrkTime = 60000000;
	ASSERT_EQ(0, rig_set(rig, SERF_QUEUEDBRK, NULL));
	ser_start(&rig->io, SDCMD_BREAK, NULL, 0);
	ASSERT_TRUE(far_sees_break(rig, before));
	AbortIO(&rig->io);
	EXPECT_EQ(IOERR_ABORTED, ser_finish(&rig->io));
	EXPECT_TRUE(port_expect(rig->far, "", 1));
	EXPECT_TRUE(rig_talks(rig));
}

TEST_F(command, device_query_lists_just_the_commands_that_work)
{
	struct rig *rig = &self->rig;
	struct NSDeviceQueryResult result = { .DeviceSubType = 7 };
	unsigned int listed = 0;

	ser_start(&rig->io, NSCMD_DEVICEQUERY, &result, sizeof(result) - 1);
	EXPECT_EQ(IOERR_BADLENGTH, ser_finish(&rig->io));
	EXPECT_EQ(7, result.DeviceSubType);
	ser_start(&rig->io, NSCMD_DEVICEQUERY, NULL, sizeof(result));
	EXPECT_EQ(IOERR_BADADDRESS, ser_finish(&rig->io));
	ser_start(&rig->io, 0x4000, &result, sizeof(result));
	ASSERT_EQ(0, ser_finish(&rig->io));
	EXPECT_EQ(sizeof(result), rig->io.IOSer.io_Actual);
	EXPECT_EQ(sizeof(result), result.SizeAvailable);
	EXPECT_EQ(0U, result.DevQueryFormat);
	EXPECT_EQ(11, result.DeviceType);
	EXPECT_EQ(0, result.DeviceSubType);

	/* Commands 1 to 3 and 5 to 11, with bit 0 for the query itself. */
	for (int i = 0; result.SupportedCommands[i]; i++)
		listed |= 1U << (result.SupportedCommands[i] & ~0x4000);
	EXPECT_EQ(0xfefU, listed);
	EXPECT_EQ(IOERR_NOCMD, ser_do(&rig->io, CMD_INVALID));
	EXPECT_EQ(IOERR_NOCMD, ser_do(&rig->io, CMD_UPDATE));
	EXPECT_EQ(IOERR_NOCMD, ser_do(&rig->io, 12));
	EXPECT_TRUE(cause_says("no command 12"));
}

TEST_F(command, query_counts_without_consuming)
{
	struct rig *rig = &self->rig;

	EXPECT_EQ(0, ser_count(&rig->io));
	ASSERT_EQ(0, port_send_text(rig->far, "12345"));
	EXPECT_TRUE(WAIT_FOR(ser_count(&rig->io) == 5));
	EXPECT_TRUE(ser_expect(&rig->io, "12"));
	EXPECT_EQ(3, ser_count(&rig->io));
}

TEST_F(command, status_inputs_are_active_low)
{
	struct rig *rig = &self->rig;

	EXPECT_EQ(0, ser_status(&rig->io));
	ASSERT_EQ(0, port_set_lines(rig->far, TIOCM_RTS, false));
	EXPECT_TRUE(WAIT_FOR(ser_status(&rig->io) == STATUS_NO_CTS));
	ASSERT_EQ(0, port_set_lines(rig->far, TIOCM_RTS, true));
	ASSERT_EQ(0, port_set_lines(rig->far, TIOCM_DTR, false));
	EXPECT_TRUE(WAIT_FOR(ser_status(&rig->io) == (STATUS_NO_DSR | STATUS_NO_CD)));
	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, cable_edges(&rig->link, LINK_NEAR, "dcd", 1, 0));
	EXPECT_EQ(STATUS_NO_DSR, ser_status(&rig->io));
}

TEST_F(command, status_ring_is_active_high)
{
	struct rig *rig = &self->rig;

	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, cable_ring(&rig->link, LINK_NEAR, true));
	EXPECT_EQ(STATUS_RING, ser_status(&rig->io));
	ASSERT_EQ(0, cable_ring(&rig->link, LINK_NEAR, false));
	EXPECT_EQ(0, ser_status(&rig->io));
}

TEST_F(command, status_outputs_are_active_low)
{
	struct rig *rig = &self->rig;
	struct retrotty_port *other;

	ASSERT_EQ(0, retrotty_open(rig->link.near, NULL, &other));
	ASSERT_EQ(0, retrotty_set_lines(other, RETROTTY_LINE_OUTPUTS, RETROTTY_LINE_RTS));
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR, false));
	EXPECT_EQ(STATUS_NO_DTR, ser_status(&rig->io));
	ASSERT_EQ(0, retrotty_set_lines(other, RETROTTY_LINE_OUTPUTS, RETROTTY_LINE_DTR));
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_CTS, false));
	EXPECT_EQ(STATUS_NO_RTS, ser_status(&rig->io));
	retrotty_close(other);
}

TEST_F(command, status_overrun_shows_once)
{
	struct rig *rig = &self->rig;

	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, cable_inject(&rig->link, LINK_NEAR, "overrun"));
	ASSERT_EQ(0, port_send_text(rig->far, "x"));
	EXPECT_TRUE(WAIT_FOR(ser_status(&rig->io) == 0x100));
	EXPECT_EQ(0, ser_status(&rig->io));
}

TEST_F(command, status_break_bits_show_once)
{
	struct rig *rig = &self->rig;
	int before = port_counts(rig->far).brk;

	ASSERT_EQ(0, port_send_break(rig->far, 20));
	EXPECT_TRUE(WAIT_FOR(ser_status(&rig->io) == 0x400));
	EXPECT_EQ(0, ser_status(&rig->io));

	rig->io.io_SerFlags |= SERF_QUEUEDBRK;
	EXPECT_EQ(0, ser_do(&rig->io, SDCMD_BREAK));
	EXPECT_TRUE(far_sees_break(rig, before));
	EXPECT_EQ(0x200, ser_status(&rig->io));
	EXPECT_EQ(0, ser_status(&rig->io));
}

TEST_F(command, status_xoff_bits_follow_each_direction)
{
	struct rig *rig = &self->rig;
	char data[512];

	ASSERT_EQ(0, port_send_text(rig->far, XOFF));
	EXPECT_TRUE(WAIT_FOR(ser_status(&rig->io) == 0x800));
	ASSERT_EQ(0, port_send_text(rig->far, XON));
	EXPECT_TRUE(WAIT_FOR(ser_status(&rig->io) == 0));

	memset(data, 'x', sizeof(data));
	ASSERT_EQ(0, port_send(rig->far, data, sizeof(data)));
	EXPECT_TRUE(port_expect_text(rig->far, XOFF));
	EXPECT_EQ(0x1000, ser_status(&rig->io));
	EXPECT_EQ(0, ser_read(&rig->io, data, sizeof(data)));
	EXPECT_TRUE(port_expect_text(rig->far, XON));
	EXPECT_EQ(0, ser_status(&rig->io));
}

TEST_HARNESS_MAIN
