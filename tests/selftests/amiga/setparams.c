// SPDX-License-Identifier: MIT
/* SDCMD_SETPARAMS: its ten notes by number, then the fields that they leave out. */
#include <stdio.h>
#include <string.h>

#include "kselftest_harness.h"
#include "lib/rig.h"

RIG_FIXTURE(params, true);

/* Tries @wanted from the defaults: it gets @error, and the port still works as before. */
static bool is_refused(struct rig *rig, struct IOExtSer wanted, int error, const char *words)
{
	int got = ser_do(&wanted, SDCMD_SETPARAMS);

	if (got != error)
		test_note("error %d, not %d", got, error);
	return got == error && cause_says(words) && rig_talks(rig) &&
	       (!rig->link.is_cable || !strcmp("9600 8N1", cable_settings(&rig->link, LINK_NEAR)));
}

/* @change alters a request that also asks for a new rate, which must not be set. */
#define EXPECT_REFUSED(change, error, words)				\
	do {								\
		struct IOExtSer wanted = rig->io;			\
									\
		wanted.io_Baud = 2400;					\
		wanted.change;						\
		EXPECT_TRUE(is_refused(rig, wanted, error, words));	\
	} while (0)

/* Both ends take @settings; then the UART says so, and the far end counts no error. */
static bool runs_at(struct rig *rig, const char *settings)
{
	struct port_counts before = port_counts(rig->far);
	int error = rig_set(rig, 0, settings);
	const char *uart = rig->link.is_cable ? cable_settings(&rig->link, LINK_NEAR) : settings;

	if (error || strcmp(uart, settings) != 0) {
		test_note("%s: error %d, and the UART is at %s", settings, error, uart);
		return false;
	}
	return !ser_write(&rig->io, "\x15\x07\x03", 3) &&
	       port_expect_text(rig->far, "\x15\x07\x03") &&
	       !port_send_text(rig->far, "\x0a\x07") && ser_expect(&rig->io, "\x0a\x07") &&
	       port_counts(rig->far).parity == before.parity &&
	       port_counts(rig->far).frame == before.frame;
}

TEST_F(params, note_1_both_ends_of_the_range_work)
{
	struct rig *rig = &self->rig;

	rig->io.io_Baud = 112;
	ASSERT_EQ(0, rig_set(rig, 0, "112 8N1"));
	EXPECT_TRUE(rig_talks(rig));
	NEED_CABLE(&rig->link);
	EXPECT_EQ(112U, cable_uart(&rig->link, LINK_NEAR).rate);

	CloseDevice(&rig->io);
	ASSERT_EQ(0, cable_set_clock(&rig->link, 292000 * 16));
	ASSERT_EQ(0, rig_open(rig, 0));
	rig->io.io_Baud = 292001;
	EXPECT_EQ(SerErr_BaudMismatch, rig_set(rig, 0, NULL));
	rig->io.io_Baud = 292000;
	EXPECT_TRUE(runs_at(rig, "292000 8N1"));
}

TEST_F(params, note_1_rates_outside_the_range_are_refused)
{
	struct rig *rig = &self->rig;

	EXPECT_REFUSED(io_Baud = 0, SerErr_BaudMismatch, "112 to 292000");
	EXPECT_REFUSED(io_Baud = 111, SerErr_BaudMismatch, "112 to 292000");
	EXPECT_REFUSED(io_Baud = -1, SerErr_BaudMismatch, "112 to 292000");
}

TEST_F(params, midi_rate_needs_a_suitable_clock)
{
	struct rig *rig = &self->rig;

	NEED_CABLE(&rig->link);
	EXPECT_REFUSED(io_Baud = 31250, SerErr_BaudMismatch, "31250");
	CloseDevice(&rig->io);
	ASSERT_EQ(0, cable_set_clock(&rig->link, 8000000));
	ASSERT_EQ(0, rig_open(rig, 0));
	rig->io.io_Baud = 31250;
	rig->io.io_SerFlags |= SERF_RAD_BOOGIE;
	EXPECT_TRUE(runs_at(rig, "31250 8N1"));
}

/* EOFMODE is in transfer.c, QUEUEDBRK in commands.c, SHARED and 7WIRE in open.c. */
TEST_F(params, note_2_other_fields_do_nothing_without_the_command)
{
	struct rig *rig = &self->rig;

	rig->io.io_Baud = 2400;
	rig->io.io_WriteLen = 5;
	rig->io.io_SerFlags = SERF_PARTY_ON | SERF_XDISABLED;
	EXPECT_TRUE(rig_talks(rig));
	ASSERT_EQ(0, port_send_text(rig->far, "a" XON "b"));
	EXPECT_TRUE(ser_expect(&rig->io, "ab"));
}

TEST_F(params, note_3_buffer_has_64_bytes_or_more)
{
	struct rig *rig = &self->rig;
	char data[64];

	EXPECT_REFUSED(io_RBufLen = 0, SerErr_InvParam, "io_RBufLen");
	EXPECT_REFUSED(io_RBufLen = 63, SerErr_InvParam, "io_RBufLen");
	EXPECT_REFUSED(io_RBufLen = 0x7fffffc0, SerErr_BufErr, "io_RBufLen");

	/* The far end can tell the size by when it is held. */
	memset(data, 'x', sizeof(data));
	rig->io.io_RBufLen = 64 * 3;
	ASSERT_EQ(0, rig_set(rig, 0, NULL));
	ASSERT_EQ(0, port_send(rig->far, data, sizeof(data)));
	ASSERT_TRUE(WAIT_FOR(ser_count(&rig->io) == 64));
	EXPECT_TRUE(port_expect_silence(rig->far, QUIET_MS));
	rig->io.io_RBufLen = 64;
	ASSERT_EQ(0, rig_set(rig, 0, NULL));
	ASSERT_EQ(0, port_send(rig->far, data, sizeof(data)));
	EXPECT_TRUE(port_expect_text(rig->far, XOFF));
}

TEST_F(params, only_a_new_buffer_size_loses_the_contents)
{
	struct rig *rig = &self->rig;

	ASSERT_TRUE(rig_feed(rig, "abcd"));
	rig->io.io_BrkTime = 1000;
	ASSERT_EQ(0, rig_set(rig, 0, NULL));
	rig->first.io_RBufLen = 1024;
	rig->first.io_Baud = 1;
	EXPECT_EQ(SerErr_BaudMismatch, ser_do(&rig->first, SDCMD_SETPARAMS));
	EXPECT_TRUE(ser_expect(&rig->io, "ab"));
	rig->io.io_RBufLen = 1024;
	ASSERT_EQ(0, rig_set(rig, 0, NULL));
	EXPECT_EQ(0, ser_count(&rig->io));
	EXPECT_TRUE(rig_talks(rig));
}

TEST_F(params, note_4_unused_extflags_must_be_zero)
{
	struct rig *rig = &self->rig;

	EXPECT_REFUSED(io_ExtFlags = 4, SerErr_InvParam, "io_ExtFlags");
	EXPECT_REFUSED(io_ExtFlags = 0x80000002, SerErr_InvParam, "io_ExtFlags");
}

TEST_F(params, note_5_xon_xoff_is_on_until_disabled)
{
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, port_send_text(rig->far, "a" XOFF "b" XON "c"));
	EXPECT_TRUE(ser_expect(&rig->io, "abc"));
	ASSERT_EQ(0, rig_set(rig, SERF_XDISABLED, NULL));
	ASSERT_EQ(0, port_send_text(rig->far, XON XOFF));
	EXPECT_TRUE(ser_expect(&rig->io, XON XOFF));
	EXPECT_TRUE(rig_talks(rig));
}

TEST_F(params, note_5_only_xdisabled_changes_during_a_read)
{
	struct rig *rig = &self->rig;
	char got[4] = "";

	ser_start(&rig->first, CMD_READ, got, 3);
	rig->io.io_Baud = 2400;
	EXPECT_EQ(SerErr_DevBusy, rig_set(rig, SERF_XDISABLED | SERF_PARTY_ON, NULL));
	EXPECT_TRUE(cause_says("pending"));
	ASSERT_EQ(0, port_send_text(rig->far, "a" XOFF "b"));
	EXPECT_EQ(0, ser_finish(&rig->first));
	EXPECT_STREQ("a" XOFF "b", got);

	ser_start(&rig->first, CMD_READ, got, 3);
	rig->io.io_SerFlags = 0;
	EXPECT_EQ(SerErr_DevBusy, rig_set(rig, 0, NULL));
	ASSERT_EQ(0, port_send_text(rig->far, "c" XON "de"));
	EXPECT_EQ(0, ser_finish(&rig->first));
	EXPECT_STREQ("cde", got);
	EXPECT_TRUE(runs_at(rig, "2400 8N1"));
}

TEST_F(params, note_5_xdisabled_frees_a_held_write)
{
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, port_send_text(rig->far, XOFF));
	ASSERT_TRUE(WAIT_FOR(ser_status(&rig->io) & IO_STATF_XOFFWRITE));
	ser_start(&rig->first, CMD_WRITE, "held", 4);
	EXPECT_EQ(SerErr_DevBusy, rig_set(rig, 0, NULL));
	EXPECT_TRUE(port_expect_silence(rig->far, QUIET_MS));
	EXPECT_EQ(SerErr_DevBusy, rig_set(rig, SERF_XDISABLED, NULL));
	EXPECT_TRUE(port_expect_text(rig->far, "held"));
}

TEST_F(params, note_6_rad_boogie_implies_xdisabled_during_a_read_too)
{
	struct rig *rig = &self->rig;
	char got[4] = "";

	ASSERT_EQ(0, rig_set(rig, SERF_RAD_BOOGIE, NULL));
	ser_start(&rig->first, CMD_READ, got, 3);
	rig->io.io_SerFlags = 0;
	EXPECT_EQ(SerErr_DevBusy, rig_set(rig, SERF_RAD_BOOGIE, NULL));
	ASSERT_EQ(0, port_send_text(rig->far, "a" XOFF "b"));
	EXPECT_EQ(0, ser_finish(&rig->first));
	EXPECT_STREQ("a" XOFF "b", got);
}

TEST_F(params, note_6_rad_boogie_skips_parity_xoff_lengths_and_breaks)
{
	struct rig *rig = &self->rig;
	char got[4] = "";

	rig->io.io_ReadLen = 7;
	rig->io.io_WriteLen = 7;
	rig->io.io_SerFlags = SERF_RAD_BOOGIE | SERF_PARTY_ON;
	EXPECT_TRUE(runs_at(rig, "9600 8N1"));
	EXPECT_TRUE(rig->io.io_SerFlags & SERF_XDISABLED);

	ser_start(&rig->first, CMD_READ, got, 3);
	ASSERT_EQ(0, port_send_text(rig->far, "\xf8" XOFF));
	ASSERT_EQ(0, port_send_break(rig->far, 20));
	ASSERT_EQ(0, port_send_text(rig->far, "\x90"));
	EXPECT_EQ(0, ser_finish(&rig->first));
	EXPECT_STREQ("\xf8" XOFF "\x90", got);
	EXPECT_TRUE(rig_talks(rig));
}

TEST_F(params, note_7_mark_and_space_turn_parity_on_and_ignore_odd)
{
	struct rig *rig = &self->rig;

	for (UBYTE odd = 0; odd <= SERF_PARTY_ODD; odd += SERF_PARTY_ODD) {
		rig->io.io_SerFlags = odd;
		rig->io.io_ExtFlags = SEXTF_MSPON | SEXTF_MARK;
		EXPECT_TRUE(runs_at(rig, "9600 8M1"));
		EXPECT_TRUE(rig->io.io_SerFlags & SERF_PARTY_ON);
		rig->io.io_SerFlags = odd;
		rig->io.io_ExtFlags = SEXTF_MSPON;
		EXPECT_TRUE(runs_at(rig, "9600 8S1"));
		EXPECT_TRUE(rig->io.io_SerFlags & SERF_PARTY_ON);
	}
}

TEST_F(params, note_8_rad_boogie_passes_all_values_and_can_be_undone)
{
	struct rig *rig = &self->rig;
	UBYTE all[256], got[256];

	pattern_all_values(all);
	ASSERT_EQ(0, rig_set(rig, SERF_RAD_BOOGIE, NULL));
	ASSERT_EQ(0, port_send(rig->far, all, sizeof(all)));
	EXPECT_EQ(0, ser_write(&rig->io, all, sizeof(all)));
	EXPECT_EQ(0, ser_read(&rig->io, got, sizeof(got)));
	EXPECT_TRUE(bytes_match(got, all, sizeof(all), 0));
	EXPECT_TRUE(port_expect(rig->far, all, sizeof(all)));

	rig->io.io_SerFlags = 0;
	ASSERT_EQ(0, rig_set(rig, 0, NULL));
	ASSERT_EQ(0, port_send_break(rig->far, 20));
	EXPECT_EQ(SerErr_DetectedBreak, ser_read(&rig->io, got, 1));
}

TEST_F(params, note_9_ctlchar_sets_the_flow_characters)
{
	struct rig *rig = &self->rig;

	rig->io.io_CtlChar = 0x91930506;
	ASSERT_EQ(0, rig_set(rig, 0, NULL));
	EXPECT_EQ(0, ser_do(&rig->io, CMD_STOP));
	EXPECT_TRUE(port_expect_text(rig->far, "\x93"));
	EXPECT_EQ(0, ser_do(&rig->io, CMD_START));
	EXPECT_TRUE(port_expect_text(rig->far, "\x91"));

	/* INQ, ACK and the usual pair are data. */
	ASSERT_EQ(0, port_send_text(rig->far, "\x93\x05\x06" XOFF XON));
	EXPECT_TRUE(ser_expect(&rig->io, "\x05\x06" XOFF XON));
	ser_start(&rig->first, CMD_WRITE, "held", 4);
	EXPECT_TRUE(port_expect_silence(rig->far, QUIET_MS));
	ASSERT_EQ(0, port_send_text(rig->far, "\x91"));
	EXPECT_TRUE(port_expect_text(rig->far, "held"));
}

/* A UART cannot leave the parity bit out, so these need no help from the program. */
TEST_F(params, note_9_flow_characters_have_good_parity)
{
	struct rig *rig = &self->rig;

	rig->io.io_ReadLen = 7;
	rig->io.io_WriteLen = 7;
	ASSERT_EQ(0, rig_set(rig, SERF_PARTY_ON, "9600 7E1 parmrk"));
	EXPECT_EQ(0, ser_do(&rig->io, CMD_STOP));
	EXPECT_TRUE(port_expect_text(rig->far, XOFF));
}

TEST_F(params, note_10_cts_holds_our_output_under_7wire_only)
{
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, port_set_lines(rig->far, TIOCM_RTS, false));
	EXPECT_TRUE(rig_talks(rig));
	ASSERT_EQ(0, rig_set(rig, SERF_7WIRE, NULL));
	ser_start(&rig->first, CMD_WRITE, "held", 4);
	EXPECT_TRUE(port_expect_silence(rig->far, QUIET_MS));
	EXPECT_FALSE(CheckIO(&rig->first));
	ASSERT_EQ(0, port_set_lines(rig->far, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect_text(rig->far, "held"));
	EXPECT_EQ(0, ser_finish(&rig->first));
}

TEST_F(params, note_10_rts_drops_before_the_buffer_is_full)
{
	struct rig *rig = &self->rig;
	UBYTE data[500], got[500];

	ASSERT_EQ(0, rig_set(rig, SERF_7WIRE | SERF_XDISABLED, NULL));
	pattern_fill(data, sizeof(data), 5, 0);
	ASSERT_EQ(0, port_send(rig->far, data, 100));
	ASSERT_TRUE(WAIT_FOR(ser_count(&rig->io) == 100));
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_CTS, true));
	ASSERT_EQ(0, port_send(rig->far, data + 100, 400));
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_CTS, false));
	EXPECT_TRUE(ser_status(&rig->io) & STATUS_NO_RTS);
	EXPECT_EQ(0, ser_read(&rig->io, got, sizeof(got)));
	EXPECT_TRUE(bytes_match(got, data, sizeof(data), 0));
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_CTS, true));
}

TEST_F(params, every_length_parity_and_stop_reaches_the_uart)
{
	static const UBYTE parities[] = { SERF_PARTY_ODD, SERF_PARTY_ON,
					  SERF_PARTY_ON | SERF_PARTY_ODD };
	struct rig *rig = &self->rig;
	char settings[32];

	for (int bits = 5; bits <= 8; bits++) {
		for (int i = 0; i < (bits == 5 ? 3 : 6); i++) {
			rig->io.io_ReadLen = bits;
			rig->io.io_WriteLen = bits;
			rig->io.io_SerFlags = parities[i % 3];
			rig->io.io_StopBits = 1 + i / 3;
			snprintf(settings, sizeof(settings), "9600 %d%c%d", bits, "NEO"[i % 3],
				 1 + i / 3);
			EXPECT_TRUE(runs_at(rig, settings));
		}
	}
}

TEST_F(params, frames_that_no_uart_makes_are_refused)
{
	struct rig *rig = &self->rig;

	EXPECT_REFUSED(io_StopBits = 0, SerErr_InvParam, "io_StopBits");
	EXPECT_REFUSED(io_StopBits = 3, SerErr_InvParam, "io_StopBits");
	EXPECT_REFUSED(io_ReadLen = 4, SerErr_InvParam, "io_ReadLen 4");
	EXPECT_REFUSED(io_WriteLen = 0, SerErr_InvParam, "io_WriteLen 0");
	EXPECT_REFUSED(io_WriteLen = 9, SerErr_InvParam, "io_WriteLen 9");
	rig->io.io_SerFlags |= SERF_PARTY_ON;
	EXPECT_REFUSED(io_ReadLen = 7, SerErr_InvParam, "this parity");
}

TEST_F(params, unequal_lengths_work_without_parity)
{
	struct rig *rig = &self->rig;

	rig->io.io_ReadLen = 7;
	ASSERT_EQ(0, rig_set(rig, 0, NULL));
	ASSERT_EQ(0, port_send_text(rig->far, "\xc1"));
	EXPECT_TRUE(ser_expect(&rig->io, "\x41"));
	EXPECT_EQ(0, ser_write(&rig->io, "\xc1\x41", 2));
	EXPECT_TRUE(port_expect_text(rig->far, "\xc1\x41"));

	/* A receiver of eight bits takes the stop bit for the last of them. */
	rig->io.io_ReadLen = 8;
	rig->io.io_WriteLen = 7;
	ASSERT_EQ(0, rig_set(rig, 0, NULL));
	ASSERT_EQ(0, port_send_text(rig->far, "\xc1"));
	EXPECT_TRUE(ser_expect(&rig->io, "\xc1"));
	EXPECT_EQ(0, ser_write(&rig->io, "\x41", 1));
	EXPECT_TRUE(port_expect_text(rig->far, "\xc1"));
}

TEST_HARNESS_MAIN
