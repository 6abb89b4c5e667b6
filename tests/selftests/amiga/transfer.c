// SPDX-License-Identifier: MIT
/* CMD_READ and CMD_WRITE. */
#include <string.h>

#include "kselftest_harness.h"
#include "lib/rig.h"

#define TO_NUL ((ULONG)-1)

RIG_FIXTURE(transfer, true);

/* The example in the description of io_TermArray: Q, /, EOT and ETX. */
static int set_terminators(struct rig *rig)
{
	rig->io.io_TermArray = (struct IOTArray){ 0x512f0403, 0x03030303 };
	return rig_set(rig, SERF_EOFMODE, NULL);
}

TEST_F(transfer, read_waits_for_its_whole_length_and_takes_no_more)
{
	struct rig *rig = &self->rig;
	char got[6] = "";

	ser_start(&rig->first, CMD_READ, got, 5);
	ASSERT_EQ(0, port_send_text(rig->far, "hell"));
	EXPECT_FALSE(WAIT_FOR_MS(CheckIO(&rig->first), QUIET_MS));
	ASSERT_EQ(0, port_send_text(rig->far, "o you"));
	EXPECT_EQ(0, ser_finish(&rig->first));
	EXPECT_EQ(5U, rig->first.IOSer.io_Actual);
	EXPECT_STREQ("hello", got);
	EXPECT_TRUE(ser_expect(&rig->io, " you"));
}

TEST_F(transfer, requests_are_served_in_order)
{
	struct rig *rig = &self->rig;
	char one[4] = "", two[4] = "";

	ser_start(&rig->first, CMD_READ, one, 3);
	ser_start(&rig->second, CMD_READ, two, 3);
	ASSERT_EQ(0, port_send_text(rig->far, "onetwo"));
	EXPECT_EQ(0, ser_finish(&rig->second));
	EXPECT_EQ(&rig->first.IOSer.io_Message, GetMsg(rig->port));
	EXPECT_STREQ("one", one);
	EXPECT_STREQ("two", two);

	ser_start(&rig->first, CMD_WRITE, "a rather long first write, ", TO_NUL);
	ser_start(&rig->second, CMD_WRITE, "then this", TO_NUL);
	EXPECT_TRUE(port_expect_text(rig->far, "a rather long first write, then this"));
}

TEST_F(transfer, both_ways_at_once_beyond_every_buffer)
{
	static UBYTE out[24000], in[24000];
	struct rig *rig = &self->rig;
	struct transfer to_far = { .fd = rig->far, .size = sizeof(out), .seed = 1 };
	struct transfer from_far = { .fd = rig->far, .size = sizeof(in), .seed = 2 };

	rig->io.io_Baud = 115200;
	ASSERT_EQ(0, rig_set(rig, SERF_XDISABLED | SERF_7WIRE, "115200 8N1 rtscts"));
	pattern_fill(out, sizeof(out), 1, 0);
	ASSERT_EQ(0, transfer_receive(&to_far));
	ASSERT_EQ(0, transfer_send(&from_far));
	ser_start(&rig->first, CMD_READ, in, sizeof(in));
	ser_start(&rig->second, CMD_WRITE, out, sizeof(out));
	EXPECT_TRUE(transfer_finish(&to_far));
	EXPECT_TRUE(transfer_finish(&from_far));
	EXPECT_EQ(0, ser_finish(&rig->first));
	EXPECT_EQ(0, ser_finish(&rig->second));
	EXPECT_EQ(sizeof(out), rig->second.IOSer.io_Actual);
	EXPECT_TRUE(pattern_matches(in, sizeof(in), 2, 0));
}

TEST_F(transfer, length_minus_one_goes_up_to_a_nul)
{
	struct rig *rig = &self->rig;
	char got[16];

	EXPECT_EQ(0, ser_write(&rig->io, "ATZ\r\0no", TO_NUL));
	EXPECT_EQ(4U, rig->io.IOSer.io_Actual);
	EXPECT_TRUE(port_expect_text(rig->far, "ATZ\r"));
	EXPECT_TRUE(port_expect_silence(rig->far, QUIET_MS));

	ASSERT_EQ(0, port_send(rig->far, "OK\0more", 7));
	EXPECT_EQ(0, ser_read(&rig->io, got, TO_NUL));
	EXPECT_EQ(3U, rig->io.IOSer.io_Actual);
	EXPECT_STREQ("OK", got);
	EXPECT_TRUE(ser_expect(&rig->io, "more"));
}

TEST_F(transfer, empty_and_bad_requests_move_nothing)
{
	struct rig *rig = &self->rig;
	char byte;

	ASSERT_TRUE(rig_feed(rig, "kept"));
	EXPECT_EQ(0, ser_read(&rig->io, NULL, 0));
	EXPECT_EQ(0, ser_write(&rig->io, NULL, 0));
	EXPECT_EQ(IOERR_BADADDRESS, ser_read(&rig->io, NULL, 1));
	EXPECT_EQ(IOERR_BADADDRESS, ser_write(&rig->io, NULL, TO_NUL));
	EXPECT_TRUE(cause_says("io_Data"));
	EXPECT_EQ(IOERR_BADLENGTH, ser_read(&rig->io, &byte, -2));
	EXPECT_EQ(IOERR_BADLENGTH, ser_write(&rig->io, "x", -2));
	EXPECT_TRUE(cause_says("io_Length"));
	EXPECT_TRUE(port_expect_silence(rig->far, QUIET_MS));
	EXPECT_TRUE(ser_expect(&rig->io, "kept"));
}

TEST_F(transfer, each_of_eight_terminators_ends_a_read_and_leaves_the_rest)
{
	static const char ends[] = "\xfe\x80zQ/\r\n\x03";
	struct rig *rig = &self->rig;
	char got[16];

	rig->io.io_TermArray = (struct IOTArray){ 0xfe807a51, 0x2f0d0a03 };
	ASSERT_EQ(0, rig_set(rig, SERF_EOFMODE, NULL));
	for (int i = 0; i < 8; i++) {
		const char text[] = { 'a', 'b', ends[i], 'c', 0 };

		ASSERT_TRUE(rig_feed(rig, text));
		EXPECT_EQ(0, ser_read(&rig->io, got, sizeof(got)));
		EXPECT_EQ(3U, rig->io.IOSer.io_Actual);
		EXPECT_TRUE(bytes_match(got, text, 3, 0));
		EXPECT_TRUE(ser_expect(&rig->io, "c"));
	}
	EXPECT_EQ(IOERR_BADLENGTH, ser_read(&rig->io, got, TO_NUL));
}

TEST_F(transfer, terminators_are_those_last_set_and_need_eofmode)
{
	struct rig *rig = &self->rig;
	char got[16];

	ASSERT_EQ(0, set_terminators(rig));
	ASSERT_EQ(0, port_send_text(rig->far, "aQbxc/d\003"));
	EXPECT_TRUE(ser_expect(&rig->first, "aQb"));
	rig->io.io_TermArray = (struct IOTArray){ 0x78787878, 0x78787878 };
	EXPECT_EQ(0, ser_read(&rig->io, got, sizeof(got)));
	EXPECT_EQ(3U, rig->io.IOSer.io_Actual);
	EXPECT_EQ(0, ser_read(&rig->io, got, TO_NUL));
	EXPECT_EQ(2U, rig->io.IOSer.io_Actual);
}

TEST_F(transfer, eofmode_write_ends_with_its_terminator)
{
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, set_terminators(rig));
	EXPECT_EQ(0, ser_write(&rig->io, "ab/cd", 5));
	EXPECT_EQ(3U, rig->io.IOSer.io_Actual);
	EXPECT_EQ(0, ser_write(&rig->io, "eQf", TO_NUL));
	EXPECT_EQ(0, ser_write(&rig->io, "gh", TO_NUL));
	EXPECT_EQ(0, ser_write(&rig->io, "ijQ", 1));
	EXPECT_EQ(0, ser_write(&rig->first, "k/l", 3));
	EXPECT_TRUE(port_expect_text(rig->far, "ab/eQghik/l"));
	EXPECT_TRUE(port_expect_silence(rig->far, QUIET_MS));
}

TEST_F(transfer, a_break_ends_a_read_with_its_partial_count)
{
	struct rig *rig = &self->rig;
	char got[8] = "";

	ser_start(&rig->first, CMD_READ, got, 7);
	ASSERT_EQ(0, port_send_text(rig->far, "ab"));
	ASSERT_EQ(0, port_send_break(rig->far, 20));
	ASSERT_EQ(0, port_send_text(rig->far, "cd"));
	EXPECT_EQ(SerErr_DetectedBreak, ser_finish(&rig->first));
	EXPECT_TRUE(cause_says("break"));
	EXPECT_EQ(2U, rig->first.IOSer.io_Actual);
	EXPECT_STREQ("ab", got);
	EXPECT_FALSE(ser_status(&rig->io) & IO_STATF_READBREAK);
	EXPECT_TRUE(ser_expect(&rig->io, "cd"));
}

TEST_F(transfer, wrong_parity_ends_a_read)
{
	struct rig *rig = &self->rig;
	char got[8];

	ASSERT_EQ(0, rig_set(rig, SERF_PARTY_ON, "9600 8E1"));
	ASSERT_TRUE(rig_feed(rig, "ok"));
	ASSERT_EQ(0, port_configure(rig->far, "9600 8O1"));
	ASSERT_EQ(0, port_send_text(rig->far, "x"));
	EXPECT_EQ(SerErr_ParityErr, ser_read(&rig->io, got, sizeof(got)));
	EXPECT_EQ(2U, rig->io.IOSer.io_Actual);
	EXPECT_TRUE(cause_says("parity"));
}

TEST_F(transfer, overrun_and_framing_are_line_errors)
{
	static const char *const faults[] = { "overrun", "framing" };
	struct rig *rig = &self->rig;
	char got[8];

	NEED_CABLE(&rig->link);
	for (int i = 0; i < 2; i++) {
		ASSERT_EQ(0, cable_inject(&rig->link, LINK_NEAR, faults[i]));
		ASSERT_EQ(0, port_send_text(rig->far, "x"));
		EXPECT_EQ(SerErr_LineErr, ser_read(&rig->io, got, sizeof(got)));
		EXPECT_TRUE(cause_says(faults[i]));
		EXPECT_EQ(0, ser_do(&rig->io, CMD_CLEAR));
	}
	EXPECT_TRUE(rig_talks(rig));
}

TEST_F(transfer, lost_bytes_are_a_buffer_overflow)
{
	static UBYTE data[18000], got[18000];
	struct rig *rig = &self->rig;

	rig->io.io_Baud = 115200;
	ASSERT_EQ(0, rig_set(rig, SERF_XDISABLED, "115200 8N1"));
	pattern_fill(data, sizeof(data), 3, 0);
	ASSERT_EQ(0, port_send(rig->far, data, sizeof(data)));
	ASSERT_EQ(0, port_drain(rig->far));
	EXPECT_TRUE(ser_status(&rig->io) & IO_STATF_OVERRUN);
	EXPECT_EQ(SerErr_BufOverflow, ser_read(&rig->io, got, sizeof(got)));
	EXPECT_GE(rig->io.IOSer.io_Actual, 512U);
	EXPECT_TRUE(pattern_matches(got, rig->io.IOSer.io_Actual, 3, 0));
}

TEST_F(transfer, aborted_read_keeps_what_it_had)
{
	struct rig *rig = &self->rig;
	char got[8] = "";

	ASSERT_TRUE(rig_feed(rig, "abc"));
	ser_start(&rig->first, CMD_READ, got, 7);
	AbortIO(&rig->first);
	EXPECT_EQ(IOERR_ABORTED, ser_finish(&rig->first));
	EXPECT_EQ(3U, rig->first.IOSer.io_Actual);
	EXPECT_STREQ("abc", got);
	EXPECT_TRUE(rig_talks(rig));
}

TEST_F(transfer, aborted_write_counts_just_what_arrives)
{
	static UBYTE data[6000], got[6000];
	struct rig *rig = &self->rig;
	size_t arrived;

	pattern_fill(data, sizeof(data), 4, 0);
	ser_start(&rig->first, CMD_WRITE, data, sizeof(data));
	ASSERT_TRUE(WAIT_FOR(port_pending(rig->far) > 40));
	AbortIO(&rig->first);
	EXPECT_EQ(IOERR_ABORTED, ser_finish(&rig->first));
	arrived = port_receive(rig->far, got, sizeof(got), QUIET_MS);
	EXPECT_LT(arrived, sizeof(data));
	EXPECT_EQ(arrived, rig->first.IOSer.io_Actual);
	EXPECT_TRUE(pattern_matches(got, arrived, 4, 0));
}

TEST_F(transfer, unplugging_ends_every_request)
{
	static const UBYTE data[6000];
	struct rig *rig = &self->rig;
	char got[8];

	NEED_CABLE(&rig->link);
	ser_start(&rig->first, CMD_READ, got, sizeof(got));
	ser_start(&rig->second, CMD_WRITE, data, sizeof(data));
	ASSERT_EQ(0, cable_unplug(&rig->link));
	EXPECT_EQ(SerErr_LineErr, ser_finish(&rig->first));
	EXPECT_TRUE(cause_says("hung up"));
	EXPECT_EQ(SerErr_LineErr, ser_finish(&rig->second));
	EXPECT_EQ(SerErr_LineErr, ser_do(&rig->io, SDCMD_QUERY));
	EXPECT_TRUE(rig->io.io_Status & STATUS_NO_CD);
}

TEST_HARNESS_MAIN
