// SPDX-License-Identifier: MIT
/* Wrong codes, reference numbers and records. */
#include "kselftest_harness.h"
#include "lib/mac.h"

MAC_FIXTURE(errors);

TEST_F(errors, unknown_codes)
{
	static const short controls[] = { -1, 0, 2, 7, 29, 32, 116, 264, 0x4a46 };
	static const short statuses[] = { -1, 0, 1, 3, 10, 256, 258 };
	ParamBlockRec block;

	for (size_t i = 0; i < ARRAY_SIZE(controls); i++)
		EXPECT_EQ(-17, Control(OUT, controls[i], NULL));
	EXPECT_TRUE(mac_cause_has("no control code 19014"));
	for (size_t i = 0; i < ARRAY_SIZE(statuses); i++)
		EXPECT_EQ(-18, Status(IN, statuses[i], NULL));

	mac_start_control(&block, 99, 0);
	EXPECT_EQ(-17, mac_await(&block));
	EXPECT_EQ(-18, PBStatusSync(&block));
	EXPECT_EQ(-18, mac_result(&block));
}

TEST_F(errors, wrong_reference_numbers)
{
	static const short cases[][2] = {
		{ 0, -21 }, { 6, -21 }, { -32768, -21 }, { -5, -22 }, { -10, -22 }, { -8, -28 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		IOParam block = { .ioRefNum = cases[i][0] };
		short ref_num = cases[i][0], wanted = cases[i][1];
		SerStaRec status;
		long count = 1;
		int fd;

		EXPECT_EQ(wanted, FSWrite(ref_num, &count, "x"));
		EXPECT_EQ(0, count);
		EXPECT_EQ(wanted, SerStatus(ref_num, &status));
		EXPECT_EQ(wanted, Control(ref_num, 18, NULL));
		EXPECT_EQ(wanted, KillIO(ref_num));
		EXPECT_EQ(wanted == notOpenErr ? noErr : wanted, CloseDriver(ref_num));
		EXPECT_EQ(wanted, retrotty_mac_open_events(ref_num, &fd));
		EXPECT_EQ(wanted, PBReadAsync((ParmBlkPtr)&block));
		EXPECT_EQ(wanted, block.ioResult);
	}
	EXPECT_TRUE(mac_cause_has(".BIn is not open"));
	EXPECT_TRUE(port_expect_silence(self->far, QUIET_MS));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, true));
}

TEST_F(errors, the_wrong_driver_or_a_bad_count_moves_no_data)
{
	long count = 1;
	char byte;

	ASSERT_TRUE(mac_arrives(self->far, "x", 1));
	EXPECT_EQ(-19, FSRead(OUT, &count, &byte));
	count = 1;
	EXPECT_EQ(-20, FSWrite(IN, &count, "y"));
	count = -1;
	EXPECT_EQ(-50, FSRead(IN, &count, &byte));
	count = 1;
	EXPECT_EQ(-50, FSRead(IN, &count, NULL));
	EXPECT_EQ(-50, FSWrite(OUT, NULL, "y"));
	count = 0;
	EXPECT_EQ(noErr, FSRead(IN, &count, NULL));
	EXPECT_EQ(noErr, FSWrite(OUT, &count, NULL));
	EXPECT_TRUE(mac_expect_text("x"));
	EXPECT_TRUE(port_expect_silence(self->far, QUIET_MS));
}

TEST_F(errors, missing_records)
{
	static const short codes[] = { 8, 9, 10, 13, 14, 16, 19, 20, 28 };
	short ref_num;

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		EXPECT_EQ(-50, Control(OUT, codes[i], NULL));
	EXPECT_EQ(-50, SerGetBuf(IN, NULL));
	EXPECT_EQ(-50, SerStatus(IN, NULL));
	EXPECT_EQ(-50, OpenDriver(NULL, &ref_num));
	EXPECT_EQ(-50, OpenDriver(".AIn", NULL));
	EXPECT_EQ(-50, PBOpenSync(NULL));
	EXPECT_EQ(-50, PBCloseSync(NULL));
	EXPECT_EQ(-50, PBReadAsync(NULL));
	EXPECT_EQ(-50, PBControlSync(NULL));
	EXPECT_EQ(-50, PBKillIOSync(NULL));
	EXPECT_TRUE(mac_cause_has("NULL"));
}

TEST_F(errors, a_bad_handshake_record_changes_nothing)
{
	SerShk same = { .fXOn = 1, .xOn = 'x', .xOff = 'x' };

	EXPECT_EQ(-50, SerHShake(OUT, &same));
	EXPECT_TRUE(mac_cause_has("handshake"));
	EXPECT_TRUE(mac_hold_output(self->far));
	EXPECT_TRUE(mac_arrives(self->far, "x", 1));
}

TEST_F(errors, a_hang_up_ends_everything)
{
	ParamBlockRec reads[2], writes[2];
	SerStaRec status;
	char got[2];

	NEED_CABLE(&self->link);
	ASSERT_TRUE(mac_hold_output(self->far));
	for (int i = 0; i < 2; i++) {
		mac_start_read(&reads[i], &got[i], 1, NULL);
		mac_start_write(&writes[i], "x", 1, NULL);
	}
	ASSERT_EQ(0, cable_unplug(&self->link));
	for (int i = 0; i < 2; i++) {
		EXPECT_EQ(ioErr, mac_await(&reads[i]));
		EXPECT_EQ(ioErr, mac_await(&writes[i]));
		EXPECT_EQ(0, mac_actual(&writes[i]));
	}
	EXPECT_EQ(ioErr, mac_send("x"));
	EXPECT_TRUE(mac_cause_has("hung up"));
	EXPECT_EQ(ioErr, SerStatus(IN, &status));
	EXPECT_EQ(noErr, CloseDriver(IN));
	EXPECT_EQ(noErr, CloseDriver(OUT));
}

TEST_HARNESS_MAIN
