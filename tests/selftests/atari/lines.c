// SPDX-License-Identifier: MIT
/* TIOCCTLMAP, TIOCCTLGET, TIOCCTLSET, break and TIOCERROR. */
#include "kselftest_harness.h"
#include "lib/support.h"

#define OUTPUTS		(TIOCM_DTR | TIOCM_RTS)
#define INPUTS		(TIOCM_CTS | TIOCM_CAR | TIOCM_RNG | TIOCM_DSR)
#define LATCHED		(TIOCM_BRK | TIOCM_TER | TIOCM_RER)
#define INSERT		0x100
#define BREAK_CLEARS	0x200

static long get(int port, long line)
{
	return ask(port, TIOCCTLGET, line) & line;
}

ATARI_FIXTURE(lines);

TEST_F(lines, the_map_claims_what_a_16550_can_do)
{
	long map[6] = { -1, -1, -1, -1, -1, -1 };

	NEED_CABLE(&self->link);
	ASSERT_EQ(E_OK, Fcntl(self->port, map, TIOCCTLMAP));
	EXPECT_EQ(OUTPUTS | INPUTS | LATCHED, map[0] & ~(TIOCM_TBE | TIOCM_RBF));
	EXPECT_EQ((INPUTS & ~TIOCM_RNG) | LATCHED | TIOCM_TBE | TIOCM_RBF, map[1] & ~OUTPUTS);
	EXPECT_EQ(INPUTS, map[2] & ~OUTPUTS);
	EXPECT_EQ(0, map[3] | map[4] | map[5]);
}

TEST_F(lines, get_follows_each_input)
{
	EXPECT_EQ((OUTPUTS | INPUTS) & ~TIOCM_RNG, get(self->port, -1) & (OUTPUTS | INPUTS));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, false));
	EXPECT_TRUE(WAIT_FOR(!get(self->port, TIOCM_CTS)));
	EXPECT_EQ(TIOCM_DSR, get(self->port, TIOCM_DSR));

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "dcd", 1, 0));
	EXPECT_EQ(TIOCM_DSR, get(self->port, -1) & INPUTS);
	ASSERT_EQ(0, cable_ring(&self->link, LINK_NEAR, true));
	EXPECT_EQ(TIOCM_RI, get(self->port, TIOCM_RI));
	EXPECT_EQ(0, get(self->port, 0x10000));
}

TEST_F(lines, set_moves_only_the_outputs_in_the_mask)
{
	ASSERT_EQ(E_OK, set_lines(self->port, TIOCM_RTS, 0));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, false));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_DSR, true));
	ASSERT_EQ(E_OK, set_lines(self->port, OUTPUTS, TIOCM_RTS));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, true));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_DSR, false));

	EXPECT_EQ(E_OK, set_lines(self->port, ~OUTPUTS, TIOCM_DTR | TIOCM_RNG));
	EXPECT_EQ(TIOCM_RTS | (INPUTS & ~TIOCM_RNG), get(self->port, -1) & (OUTPUTS | INPUTS));
}

TEST_F(lines, another_fopen_and_fclose_leave_dtr_alone)
{
	int second;

	ASSERT_EQ(E_OK, set_lines(self->port, TIOCM_DTR, 0));
	second = (int)Fopen(MODEM1, FO_RW);
	ASSERT_GE(second, 0);
	EXPECT_EQ(0, Bconstat(1));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_DSR, false));
	EXPECT_EQ(E_OK, Fclose(second));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, true));
}

TEST_F(lines, a_break_lasts_until_it_is_cleared)
{
	int before = port_counts(self->far).brk;

	ASSERT_EQ(0, port_configure(self->far, "9600 8N1 parmrk"));
	ASSERT_EQ(1, Fwrite(self->port, 1, "a"));
	/* The spec lets any pointer stand here. */
	ASSERT_EQ(E_OK, Fcntl(self->port, 1, TIOCSBRK));
	ASSERT_EQ(1, Fwrite(self->port, 1, "b"));
	EXPECT_TRUE(port_expect(self->far, "a\377\0\0", 4));
	EXPECT_TRUE(port_expect_silence(self->far, 1000));
	ASSERT_EQ(E_OK, Fcntl(self->port, 1, TIOCCBRK));
	EXPECT_TRUE(port_expect_text(self->far, "b"));
	EXPECT_EQ(before + 1, port_counts(self->far).brk);
}

TEST(a_pty_has_steady_inputs_and_carries_data)
{
	int master, port = open_pty(&master);
	const long steady = TIOCM_CTS | TIOCM_DSR | TIOCM_CAR;
	long map[6], levels = steady;

	ASSERT_GE(port, 0);
	ASSERT_EQ(E_OK, Fcntl(port, map, TIOCCTLMAP));
	EXPECT_EQ(steady, map[0] & (OUTPUTS | INPUTS));
	EXPECT_EQ(0, (map[1] | map[2]) & (OUTPUTS | INPUTS));
	ASSERT_EQ(E_OK, Fcntl(port, &levels, TIOCCTLGET));
	EXPECT_EQ(steady, levels & (OUTPUTS | INPUTS));
	EXPECT_EQ(E_OK, set_flags(port, F_8N1 | T_RTSCTS));
	ASSERT_EQ(0, port_send_text(master, "in\r"));
	EXPECT_TRUE(expect_text(port, "in\r"));
	ASSERT_EQ(4, Fwrite(port, 4, "out\n"));
	EXPECT_TRUE(port_expect_text(master, "out\n"));
}

ATARI_FIXTURE(errors);

/* Sends "a", then "b" with a fault, then "c". */
static bool send_damaged(const struct link *link, int port, const char *fault)
{
	long before = Finstat(port);

	return !port_send_text(link->far_fd, "a") && WAIT_FOR(Finstat(port) > before) &&
	       !cable_inject(link, LINK_NEAR, fault) && !port_send_text(link->far_fd, "bc");
}

TEST_F(errors, each_is_latched_until_it_is_asked_for)
{
	NEED_CABLE(&self->link);
	EXPECT_EQ(0, get(self->port, -1) & LATCHED);
	ASSERT_EQ(0, port_send_break(self->far, 20));
	ASSERT_TRUE(send_damaged(&self->link, self->port, "parity"));
	ASSERT_TRUE(expect_text(self->port, "ac"));

	EXPECT_EQ(TIOCM_CTS, get(self->port, TIOCM_CTS));
	EXPECT_EQ(TIOCM_BRK, get(self->port, TIOCM_BRK));
	EXPECT_EQ(0, get(self->port, TIOCM_BRK));
	EXPECT_EQ(TIOCM_RER, get(self->port, -1) & LATCHED);
	EXPECT_EQ(0, get(self->port, -1) & LATCHED);
}

TEST_F(errors, a_mismatched_parity_is_a_receive_error)
{
	ASSERT_EQ(E_OK, set_flags(self->port, F_8N1 | T_EVENP));
	ASSERT_EQ(0, port_configure(self->far, "9600 8O1"));
	ASSERT_EQ(0, port_send_text(self->far, "x"));
	EXPECT_TRUE(WAIT_FOR(get(self->port, TIOCM_RER)));
	EXPECT_EQ(0, Finstat(self->port));
}

TEST_F(errors, tiocerror_returns_the_old_mode_and_refuses_unknown_bits)
{
	EXPECT_EQ(0, ask(self->port, TIOCERROR, -1) & (INSERT | BREAK_CLEARS));
	ASSERT_GE(ask(self->port, TIOCERROR, INSERT | '?'), 0);
	EXPECT_EQ(INSERT | '?', ask(self->port, TIOCERROR, BREAK_CLEARS | '!'));
	EXPECT_EQ(-64, ask(self->port, TIOCERROR, 0x400));
	EXPECT_EQ(-64, ask(self->port, TIOCERROR, -2));
	EXPECT_EQ(BREAK_CLEARS | '!', ask(self->port, TIOCERROR, -1));
}

TEST_F(errors, bit_8_puts_a_character_where_the_error_was)
{
	static const char *const cases[][3] = {
		{ "parity", "ac", "a?c" }, { "framing", "ac", "a?c" }, { "overrun", "abc", "ab?c" },
	};

	NEED_CABLE(&self->link);
	for (size_t i = 0; i < 2 * ARRAY_SIZE(cases); i++) {
		ASSERT_GE(ask(self->port, TIOCERROR, (i % 2 ? INSERT : 0) | '?'), 0);
		ASSERT_TRUE(send_damaged(&self->link, self->port, cases[i / 2][0]));
		EXPECT_TRUE(expect_text(self->port, cases[i / 2][1 + i % 2]));
		EXPECT_EQ(TIOCM_RER, get(self->port, TIOCM_RER));
	}
	ASSERT_EQ(0, port_send_text(self->far, "good?"));
	EXPECT_TRUE(expect_text(self->port, "good?"));
}

TEST_F(errors, bit_9_lets_a_break_clear_the_input)
{
	for (int clears = 0; clears < 2; clears++) {
		ASSERT_GE(ask(self->port, TIOCERROR, clears ? BREAK_CLEARS : 0), 0);
		ASSERT_EQ(0, port_send_text(self->far, "old "));
		ASSERT_EQ(0, port_send_break(self->far, 20));
		ASSERT_EQ(0, port_send_text(self->far, "new"));
		ASSERT_TRUE(WAIT_FOR(get(self->port, TIOCM_BRK)));
		EXPECT_TRUE(expect_text(self->port, clears ? "new" : "old new"));
	}
}

TEST_HARNESS_MAIN
