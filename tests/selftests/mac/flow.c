// SPDX-License-Identifier: MIT
/* Handshakes and output lines: controls 10, 14, 17, 18, 21 to 26, 28, 30 and 31. */
#include "kselftest_harness.h"
#include "lib/mac.h"

/* Reaches the high mark of the default buffer, three quarters of 64 bytes. */
#define FILLER "0123456789012345678901234567890123456789012345678901234"
#define FILLER_SIZE ((long)sizeof(FILLER) - 1)

MAC_FIXTURE(flow);

static bool is_held(int far, ParmBlkPtr write)
{
	mac_start_write(write, "held", 4, NULL);
	return port_expect_silence(far, QUIET_MS) && mac_result(write) == 1;
}

static bool is_released(int far, ParmBlkPtr write)
{
	return port_expect_text(far, "held") && mac_await(write) == noErr;
}

TEST_F(flow, cts_holds_the_output_by_default)
{
	ParamBlockRec write;

	EXPECT_EQ(0, mac_status().ctsHold);
	ASSERT_TRUE(mac_hold_output(self->far));
	EXPECT_TRUE(is_held(self->far, &write));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
	EXPECT_TRUE(is_released(self->far, &write));
	EXPECT_EQ(0, mac_status().ctsHold);
}

TEST_F(flow, turning_the_handshake_off_releases_a_held_write)
{
	ParamBlockRec write;
	SerShk none = { 0 };

	ASSERT_TRUE(mac_hold_output(self->far));
	EXPECT_TRUE(is_held(self->far, &write));
	ASSERT_EQ(noErr, SerHShake(OUT, &none));
	EXPECT_TRUE(is_released(self->far, &write));
}

TEST_F(flow, fxon_obeys_the_chosen_characters_and_sends_none)
{
	SerShk shake = { .fXOn = 1, .xOn = 'G', .xOff = 'S' };
	ParamBlockRec write;

	ASSERT_EQ(noErr, SerHShake(OUT, &shake));
	ASSERT_TRUE(mac_arrives(self->far, "S" XON XOFF FILLER, FILLER_SIZE + 2));
	EXPECT_NE(0, mac_status().xOffHold);
	EXPECT_TRUE(is_held(self->far, &write));
	ASSERT_EQ(0, port_send_text(self->far, "G"));
	EXPECT_TRUE(is_released(self->far, &write));
	EXPECT_EQ(0, mac_status().xOffHold);
	EXPECT_TRUE(mac_expect_text(XON XOFF FILLER));
}

TEST_F(flow, finx_sends_the_chosen_characters_and_obeys_none)
{
	SerShk shake = { .fInX = 1, .xOn = 'G', .xOff = 'S' };

	ASSERT_EQ(noErr, SerHShake(OUT, &shake));
	ASSERT_EQ(0, port_send_text(self->far, "S" FILLER));
	EXPECT_TRUE(port_expect_text(self->far, "S"));
	EXPECT_EQ(128, mac_status().xOffSent);
	EXPECT_EQ(0, mac_status().xOffHold);
	EXPECT_TRUE(mac_expect_text("S" FILLER));
	EXPECT_TRUE(port_expect_text(self->far, "G"));
	EXPECT_EQ(0, mac_status().xOffSent);
}

TEST_F(flow, fdtr_moves_dtr_and_rts)
{
	ASSERT_EQ(noErr, MAC_SHAKE(.fDTR = 1));
	ASSERT_EQ(0, port_send_text(self->far, FILLER));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR | TIOCM_CTS, false));
	EXPECT_EQ(64, mac_status().xOffSent);
	EXPECT_TRUE(mac_expect_text(FILLER));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR | TIOCM_CTS, true));
	EXPECT_EQ(0, mac_status().xOffSent);
}

TEST_F(flow, fdtr_moves_the_one_line_that_the_port_is_set_to)
{
	struct retrotty_config config = {
		.set = RETROTTY_SET_HANDSHAKE_OUT, .handshake_out = RETROTTY_LINE_RTS,
	};
	struct retrotty_port *port;

	ASSERT_EQ(0, retrotty_open(self->link.near, NULL, &port));
	ASSERT_EQ(0, retrotty_set_config(port, &config));
	retrotty_close(port);
	ASSERT_EQ(noErr, MAC_SHAKE(.fDTR = 1));
	ASSERT_EQ(0, port_send_text(self->far, FILLER));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_CTS, false));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, true));
}

TEST_F(flow, control_10_ignores_fdtr)
{
	SerShk shake = { .fDTR = 1 };

	ASSERT_EQ(noErr, SerHShake(OUT, &shake));
	ASSERT_TRUE(mac_arrives(self->far, FILLER, FILLER_SIZE));
	EXPECT_TRUE(port_expect_silence(self->far, QUIET_MS));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR | TIOCM_CTS, true));
}

TEST_F(flow, control_28_picks_the_output_line)
{
	static const int cases[][4] = {
		/* fDTR, the far line that falls, the one that stays, xOffSent */
		{ 128, TIOCM_CTS, TIOCM_DSR, 32 },
		{ 64, TIOCM_DSR, TIOCM_CTS, 64 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		SerShk shake = { .fDTR = cases[i][0] };

		ASSERT_EQ(noErr, Control(OUT, 28, &shake));
		ASSERT_EQ(0, port_send_text(self->far, FILLER));
		EXPECT_TRUE(port_expect_lines(self->far, cases[i][1], false));
		EXPECT_TRUE(port_expect_lines(self->far, cases[i][2], true));
		EXPECT_EQ(cases[i][3], mac_status().xOffSent);
		EXPECT_TRUE(mac_expect_text(FILLER));
		EXPECT_TRUE(port_expect_lines(self->far, cases[i][1], true));
	}
}

TEST_F(flow, control_28_lets_dsr_hold_the_output)
{
	SerShk shake = { .fCTS = 64 };
	ParamBlockRec write;

	ASSERT_EQ(noErr, Control(OUT, 28, &shake));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR | TIOCM_RTS, false));
	ASSERT_TRUE(WAIT_FOR(mac_status().dsrHold));
	EXPECT_TRUE(is_held(self->far, &write));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, true));
	EXPECT_TRUE(is_released(self->far, &write));
}

/* Technote HW 04 */
TEST_F(flow, cts_hold_follows_the_line_without_the_handshake)
{
	ASSERT_EQ(noErr, MAC_SHAKE(.fCTS = 0));
	EXPECT_EQ(0, mac_status().ctsHold);
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, false));
	EXPECT_TRUE(WAIT_FOR(mac_status().ctsHold));
	ASSERT_EQ(noErr, mac_send("free"));
	EXPECT_TRUE(port_expect_text(self->far, "free"));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
	EXPECT_TRUE(WAIT_FOR(!mac_status().ctsHold));
}

TEST_F(flow, controls_17_18_30_and_31_move_one_line_each)
{
	static const int steps[][2] = {
		{ 18, TIOCM_CTS }, { 31, 0 }, { 17, TIOCM_DSR }, { 30, TIOCM_DSR | TIOCM_CTS },
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		ASSERT_EQ(noErr, Control(OUT, steps[i][0], NULL));
		EXPECT_TRUE(WAIT_FOR((port_lines(self->far) & (TIOCM_DSR | TIOCM_CTS)) ==
				     steps[i][1]));
	}
}

TEST_F(flow, a_line_drops_only_after_the_last_stop_bit)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(noErr, mac_send("0123456789"));
	ASSERT_EQ(noErr, Control(OUT, 31, NULL));
	EXPECT_EQ(10, cable_uart(&self->link, LINK_NEAR).sent);
	ASSERT_EQ(noErr, mac_send("0123456789"));
	ASSERT_EQ(noErr, Control(OUT, 18, NULL));
	EXPECT_EQ(20, cable_uart(&self->link, LINK_NEAR).sent);
}

TEST_F(flow, controls_21_and_22_act_as_xoff_and_xon)
{
	ParamBlockRec write;

	ASSERT_EQ(noErr, MAC_SHAKE(.fXOn = 1));
	ASSERT_EQ(noErr, Control(OUT, 21, NULL));
	EXPECT_NE(0, mac_status().xOffHold);
	EXPECT_TRUE(is_held(self->far, &write));
	ASSERT_EQ(0, port_send_text(self->far, XON));
	EXPECT_TRUE(is_released(self->far, &write));

	ASSERT_TRUE(mac_arrives(self->far, XOFF ".", 1));
	EXPECT_TRUE(is_held(self->far, &write));
	ASSERT_EQ(noErr, Control(OUT, 22, NULL));
	EXPECT_TRUE(is_released(self->far, &write));
	EXPECT_EQ(0, mac_status().xOffHold);
}

TEST_F(flow, control_21_without_the_handshake_only_sets_the_flag)
{
	ParamBlockRec write;

	ASSERT_EQ(noErr, Control(OUT, 21, NULL));
	EXPECT_NE(0, mac_status().xOffHold);
	mac_start_write(&write, "held", 4, NULL);
	EXPECT_TRUE(is_released(self->far, &write));
}

TEST_F(flow, controls_23_to_26_send_when_they_should)
{
	static const struct {
		short code;
		char sent[2];
		Byte flag;
	} steps[] = {
		{ 23, "", 0 }, { 24, "G", 0 }, { 24, "G", 0 }, { 25, "S", 128 }, { 25, "", 128 },
		{ 26, "S", 128 }, { 23, "G", 0 }, { 23, "", 0 }, { 26, "S", 128 }, { 24, "G", 0 },
	};

	ASSERT_EQ(noErr, MAC_SHAKE(.fInX = 1, .xOn = 'G', .xOff = 'S'));
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		ASSERT_EQ(noErr, Control(OUT, steps[i].code, NULL));
		EXPECT_TRUE(port_expect_text(self->far, steps[i].sent));
		EXPECT_TRUE(port_expect_silence(self->far, QUIET_MS));
		EXPECT_EQ(steps[i].flag, mac_status().xOffSent);
	}
}

TEST_F(flow, a_printers_xoff_stops_the_job_within_a_fifo)
{
	static char job[600];
	ParamBlockRec write;
	long at_xoff;

	NEED_CABLE(&self->link);
	pattern_fill(job, sizeof(job), 1 | PATTERN_NO_XONXOFF, 0);
	ASSERT_EQ(noErr, MAC_SHAKE(.fXOn = 1));
	mac_start_write(&write, job, sizeof(job), NULL);
	ASSERT_TRUE(port_expect(self->far, job, 50));

	ASSERT_EQ(0, port_send_text(self->far, XOFF));
	ASSERT_TRUE(WAIT_FOR(mac_status().xOffHold));
	at_xoff = cable_uart(&self->link, LINK_NEAR).sent;
	sleep_ms(200);
	/* The FIFO and the shift register */
	EXPECT_LE(cable_uart(&self->link, LINK_NEAR).sent, at_xoff + 17);
	EXPECT_NE(0, mac_status().wrPend);

	ASSERT_EQ(0, port_send_text(self->far, XON));
	EXPECT_TRUE(port_expect(self->far, job + 50, sizeof(job) - 50));
	EXPECT_EQ(noErr, mac_await(&write));
}

TEST_F(flow, a_slow_reader_with_a_handshake_loses_nothing)
{
	struct transfer flood = { .fd = self->far, .size = 24000, .seed = 2 };
	static char got[24000];
	long count = sizeof(got);

	ASSERT_TRUE(mac_go_fast(self->far, "rtscts"));
	ASSERT_EQ(noErr, MAC_SHAKE(.fDTR = 1));
	ASSERT_EQ(0, transfer_send(&flood));
	ASSERT_TRUE(port_expect_lines(self->far, TIOCM_CTS, false));
	/* Unheld, more than the buffer and its slack would arrive meanwhile. */
	sleep_ms(1700);
	EXPECT_EQ(noErr, FSRead(IN, &count, got));
	EXPECT_TRUE(transfer_finish(&flood));
	EXPECT_TRUE(pattern_matches(got, sizeof(got), 2, 0));
	EXPECT_EQ(0, mac_status().cumErrs);
}

TEST_HARNESS_MAIN
