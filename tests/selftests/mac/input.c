// SPDX-License-Identifier: MIT
/* The input buffer and its errors: controls 9, 19 and 20, errs, status 2 and 8. */
#include "kselftest_harness.h"
#include "lib/mac.h"

MAC_FIXTURE(input);

static const struct {
	const char *name;
	Byte bit;
} faults[] = { { "parity", 16 }, { "overrun", 32 }, { "framing", 64 } };

/* Sends one byte that has the fault. */
static bool send_faulty(const struct link *link, const char *fault, const char *byte)
{
	return !cable_inject(link, LINK_NEAR, fault) && !port_send_text(link->far_fd, byte) &&
	       !port_drain(link->far_fd);
}

static Byte next_errors(void)
{
	Byte errors = 0;

	WAIT_FOR((errors = mac_status().cumErrs));
	return errors;
}

TEST_F(input, status_2_counts_what_waits)
{
	long count = 2;
	char got[2];

	EXPECT_EQ(0, mac_waiting());
	ASSERT_TRUE(mac_arrives(self->far, "hello", 5));
	ASSERT_EQ(noErr, FSRead(IN, &count, got));
	EXPECT_TRUE(mac_expect_text("llo"));
}

TEST_F(input, control_9_moves_the_point_where_the_sender_is_held)
{
	static char buffer[256], data[200];

	memset(data, 'x', sizeof(data));
	ASSERT_EQ(noErr, MAC_SHAKE(.fInX = 1));
	ASSERT_EQ(noErr, SerSetBuf(IN, buffer, sizeof(buffer)));
	ASSERT_EQ(0, port_send(self->far, data, 150));
	ASSERT_TRUE(WAIT_FOR(mac_waiting() == 150));
	EXPECT_TRUE(port_expect_silence(self->far, QUIET_MS));
	ASSERT_EQ(0, port_send(self->far, data, 50));
	EXPECT_TRUE(port_expect_text(self->far, XOFF));
	EXPECT_TRUE(mac_expect(data, 200));
	EXPECT_TRUE(port_expect_text(self->far, XON));

	ASSERT_EQ(noErr, SerSetBuf(IN, buffer, 0));
	ASSERT_EQ(0, port_send(self->far, data, 60));
	EXPECT_TRUE(port_expect_text(self->far, XOFF));
}

TEST_F(input, the_buffer_may_have_32_kb_and_keeps_its_data)
{
	static char buffer[32768];

	ASSERT_TRUE(mac_arrives(self->far, "kept", 4));
	EXPECT_EQ(noErr, SerSetBuf(IN, buffer, (short)32768));
	EXPECT_EQ(paramErr, SerSetBuf(IN, buffer, -1));
	EXPECT_TRUE(mac_expect_text("kept"));
}

TEST_F(input, a_full_buffer_is_a_software_overrun)
{
	/* More than the default buffer and its slack */
	static char data[17000];
	long count = 64;
	char got[64];

	pattern_fill(data, sizeof(data), 3, 0);
	ASSERT_TRUE(mac_go_fast(self->far, ""));
	ASSERT_EQ(0, port_send(self->far, data, sizeof(data)));
	ASSERT_EQ(0, port_drain(self->far));
	EXPECT_EQ(1, next_errors());
	EXPECT_EQ(64, mac_waiting());
	ASSERT_EQ(noErr, FSRead(IN, &count, got));
	EXPECT_TRUE(pattern_matches(got, sizeof(got), 3, 0));
}

TEST_F(input, an_error_outside_errs_is_only_recorded)
{
	ParamBlockRec read;
	char got[2];

	NEED_CABLE(&self->link);
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		ASSERT_EQ(noErr, MAC_SHAKE(.errs = 112 & ~faults[i].bit));
		mac_start_read(&read, got, 2, NULL);
		ASSERT_TRUE(send_faulty(&self->link, faults[i].name, "a"));
		EXPECT_EQ(faults[i].bit, next_errors());
		EXPECT_EQ(0, mac_status().cumErrs);
		ASSERT_EQ(0, port_send_text(self->far, "b"));
		ASSERT_EQ(noErr, mac_await(&read));
		EXPECT_TRUE(bytes_match(got, "ab", 2, 0));
	}
}

TEST_F(input, an_error_in_errs_ends_the_read)
{
	ParamBlockRec read;
	char got[16];
	long left;

	NEED_CABLE(&self->link);
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		ASSERT_EQ(noErr, MAC_SHAKE(.errs = faults[i].bit));
		mac_start_read(&read, got, sizeof(got), NULL);
		ASSERT_EQ(0, port_send_text(self->far, "ok"));
		ASSERT_TRUE(WAIT_FOR(mac_actual(&read) == 2));
		ASSERT_TRUE(send_faulty(&self->link, faults[i].name, "?"));
		ASSERT_EQ(rcvrErr, mac_await(&read));
		EXPECT_EQ(faults[i].bit, mac_status().cumErrs);

		/* The byte is in this read or the next, but not lost. */
		left = 3 - mac_actual(&read);
		ASSERT_TRUE(WAIT_FOR(mac_waiting() == left));
		ASSERT_EQ(noErr, FSRead(IN, &left, got + mac_actual(&read)));
		EXPECT_TRUE(bytes_match(got, "ok?", 3, 0));
	}
}

TEST_F(input, a_break_ends_the_read_and_spares_the_write)
{
	ParamBlockRec read, write;
	char got[16];

	ASSERT_TRUE(mac_hold_output(self->far));
	mac_start_write(&write, "out", 3, NULL);
	mac_start_read(&read, got, sizeof(got), NULL);
	ASSERT_EQ(0, port_send_text(self->far, "abc"));
	ASSERT_EQ(0, port_send_break(self->far, 20));
	EXPECT_EQ(breakRecd, mac_await(&read));
	EXPECT_EQ(3, mac_actual(&read));
	EXPECT_EQ(8, mac_status().cumErrs);
	EXPECT_EQ(0, mac_waiting());

	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect_text(self->far, "out"));
	EXPECT_EQ(noErr, mac_await(&write));
}

TEST_F(input, a_break_ends_every_pending_read)
{
	ParamBlockRec first, second;
	char got[2][4];

	mac_start_read(&first, got[0], 4, NULL);
	mac_start_read(&second, got[1], 4, NULL);
	ASSERT_EQ(0, port_send_break(self->far, 20));
	EXPECT_EQ(breakRecd, mac_await(&first));
	EXPECT_EQ(breakRecd, mac_await(&second));
	KillIO(IN);
}

TEST_F(input, an_earlier_break_leaves_a_nul_and_does_not_end_a_later_read)
{
	ASSERT_EQ(0, port_send_text(self->far, "ab"));
	ASSERT_EQ(0, port_send_break(self->far, 20));
	ASSERT_EQ(0, port_send_text(self->far, "cd"));
	EXPECT_TRUE(mac_expect("ab\0cd", 5));
	EXPECT_EQ(8, mac_status().cumErrs);
}

TEST_F(input, control_19_replaces_and_clears_the_top_bit_of_a_match)
{
	Byte replacement = 0xff, off = 0;

	NEED_CABLE(&self->link);
	ASSERT_EQ(noErr, Control(OUT, 19, &replacement));
	ASSERT_TRUE(send_faulty(&self->link, "parity", "a"));
	ASSERT_EQ(0, port_send_text(self->far, "\xff\xfe"));
	EXPECT_TRUE(mac_expect_text("\xff\x7f\xfe"));
	EXPECT_EQ(16, mac_status().cumErrs);

	ASSERT_EQ(noErr, Control(OUT, 19, &off));
	ASSERT_TRUE(send_faulty(&self->link, "parity", "a"));
	ASSERT_EQ(0, port_send_text(self->far, "\xff"));
	EXPECT_TRUE(mac_expect_text("a\xff"));
}

TEST_F(input, control_20_has_an_alternate_for_a_match)
{
	static const struct {
		Byte chars[2];
		char stored[2];
	} cases[] = {
		{ { '?', '!' }, { '?', '!' } },
		{ { '?', 0 }, { '?', 0 } },
		{ { 0, '!' }, { 'a', '?' } },
	};

	NEED_CABLE(&self->link);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(noErr, Control(OUT, 20, cases[i].chars));
		ASSERT_TRUE(send_faulty(&self->link, "parity", "a"));
		ASSERT_EQ(0, port_send_text(self->far, "?"));
		EXPECT_TRUE(mac_expect(cases[i].stored, 2));
	}
}

TEST_F(input, modem_status_shows_each_input)
{
	NEED_CABLE(&self->link);
	EXPECT_EQ(2 + 8 + 32, mac_status().modemStatus);
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, false));
	EXPECT_TRUE(WAIT_FOR(mac_status().modemStatus == 32));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, false));
	ASSERT_EQ(0, cable_ring(&self->link, LINK_NEAR, true));
	EXPECT_TRUE(WAIT_FOR(mac_status().modemStatus == 4));
	ASSERT_EQ(0, port_send_break(self->far, 20));
	EXPECT_TRUE(WAIT_FOR(mac_status().modemStatus == 4 + 128));
	EXPECT_EQ(4, mac_status().modemStatus);
}

TEST_F(input, both_drivers_share_one_status)
{
	SerStaRec status;

	ASSERT_EQ(0, port_send_break(self->far, 20));
	ASSERT_TRUE(mac_arrives(self->far, ".", 1));
	ASSERT_EQ(noErr, SerStatus(IN, &status));
	EXPECT_EQ(8, status.cumErrs);
	ASSERT_EQ(noErr, SerStatus(OUT, &status));
	EXPECT_EQ(0, status.cumErrs);
}

TEST_HARNESS_MAIN
