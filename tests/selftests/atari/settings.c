// SPDX-License-Identifier: MIT
/* TIOCIBAUD, TIOCOBAUD, TIOCGFLAGS and TIOCSFLAGS. */
#include <limits.h>

#include "kselftest_harness.h"
#include "lib/support.h"

ATARI_FIXTURE(speed);

TEST_F(speed, either_code_sets_both_directions_and_returns_the_old_speed)
{
	EXPECT_EQ(9600, ask(self->port, TIOCIBAUD, 19200));
	ASSERT_EQ(0, port_configure(self->far, "19200 8N1"));
	ASSERT_EQ(3, Fwrite(self->port, 3, "out"));
	EXPECT_TRUE(port_expect_text(self->far, "out"));

	EXPECT_EQ(19200, ask(self->port, TIOCOBAUD, 2400));
	ASSERT_EQ(0, port_configure(self->far, "2400 8N1"));
	ASSERT_EQ(0, port_send_text(self->far, "in"));
	EXPECT_TRUE(expect_text(self->port, "in"));
}

TEST_F(speed, minus_one_only_asks)
{
	ASSERT_EQ(E_OK, set_lines(self->port, TIOCM_DTR, 0));
	EXPECT_EQ(9600, ask(self->port, TIOCIBAUD, -1));
	EXPECT_EQ(9600, ask(self->port, TIOCOBAUD, -1));
	EXPECT_EQ(9600, ask(self->port, TIOCOBAUD, 0xffffffffL));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_DSR, false));
}

TEST_F(speed, zero_drops_dtr_alone_and_a_speed_raises_it)
{
	for (int code = TIOCIBAUD; code <= TIOCOBAUD; code++) {
		EXPECT_EQ(9600, ask(self->port, code, 0));
		EXPECT_TRUE(port_expect_lines(self->far, FAR_DSR, false));
		EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, true));
		ASSERT_EQ(3, Fwrite(self->port, 3, "ATH"));
		EXPECT_TRUE(port_expect_text(self->far, "ATH"));

		EXPECT_EQ(9600, ask(self->port, code, 9600));
		EXPECT_TRUE(port_expect_lines(self->far, FAR_DSR, true));
	}
}

TEST_F(speed, a_range_error_offers_the_next_lower_or_the_lowest)
{
	static const long offers[][2] = {
		{ 31250, 28800 }, { 9599, 4800 }, { 115201, 115200 }, { LONG_MAX, 115200 },
		{ 49, 50 },
	};

	NEED_CABLE(&self->link);
	ASSERT_EQ(E_OK, set_lines(self->port, TIOCM_DTR, 0));
	for (size_t i = 0; i < ARRAY_SIZE(offers); i++) {
		long speed = offers[i][0];

		EXPECT_EQ(-64, Fcntl(self->port, &speed, TIOCIBAUD));
		EXPECT_EQ(offers[i][1], speed);
	}
	EXPECT_TRUE(cause_has("speed"));
	EXPECT_STREQ("9600 8N1", cable_settings(&self->link, LINK_NEAR));
	EXPECT_FALSE(cable_uart(&self->link, LINK_NEAR).dtr);
}

TEST_F(speed, a_rate_that_the_divisor_hits_is_taken)
{
	NEED_CABLE(&self->link);
	EXPECT_EQ(9600, ask(self->port, TIOCIBAUD, 7200));
	EXPECT_STREQ("7200 8N1", cable_settings(&self->link, LINK_NEAR));
	ASSERT_EQ(0, cable_set_clock(&self->link, 2000000));
	EXPECT_GT(ask(self->port, TIOCIBAUD, 31250), 0);
	EXPECT_STREQ("31250 8N1", cable_settings(&self->link, LINK_NEAR));
}

TEST_F(speed, queued_bytes_leave_at_the_old_speed)
{
	static const char text[] = "this takes some forty milliseconds to send";

	ASSERT_TRUE(send_all(self->port, text, sizeof(text)));
	EXPECT_EQ(9600, ask(self->port, TIOCOBAUD, 300));
	EXPECT_TRUE(port_expect(self->far, text, sizeof(text)));
}

ATARI_FIXTURE(flags);

TEST_F(flags, each_frame_reaches_the_registers_and_reads_back)
{
	static const int sizes[] = { TF_5BIT, TF_6BIT, TF_7BIT, TF_8BIT };
	static const int parities[] = { 0, T_EVENP, T_ODDP };

	NEED_CABLE(&self->link);
	for (int i = 0; i < 4 * 3 * 2; i++) {
		int size = i % 4, parity = i / 4 % 3, longer = i / 12;
		int stop = !longer ? TF_1STOP : size ? TF_2STOP : TF_15STOP;
		int flags = sizes[size] | parities[parity] | stop;
		char wanted[16];

		snprintf(wanted, sizeof(wanted), "9600 %d%c%s", 5 + size, "NEO"[parity],
			 !longer ? "1" : size ? "2" : "1.5");
		EXPECT_EQ(E_OK, set_flags(self->port, flags));
		EXPECT_STREQ(wanted, cable_settings(&self->link, LINK_NEAR));
		EXPECT_EQ(flags, get_flags(self->port));
	}
}

TEST_F(flags, illegal_and_unsupported_combinations_change_nothing)
{
	static const int refused[] = {
		TF_8BIT, F_8N1 | T_EVENP | T_ODDP, TF_8BIT | TF_15STOP, TF_7BIT | TF_15STOP,
		TF_6BIT | TF_15STOP, TF_5BIT | TF_2STOP, F_8N1 | 0x0010,
	};
	const int kept = TF_7BIT | TF_2STOP | T_ODDP | T_RTSCTS;

	ASSERT_EQ(E_OK, set_flags(self->port, kept));
	for (size_t i = 0; i < ARRAY_SIZE(refused); i++)
		EXPECT_EQ(-64, set_flags(self->port, refused[i]));
	EXPECT_EQ(kept, get_flags(self->port));
	NEED_CABLE(&self->link);
	EXPECT_STREQ("9600 7O2", cable_settings(&self->link, LINK_NEAR));
}

TEST_F(flags, a_uart_without_parity_refuses_it)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_set_has_parity(&self->link, LINK_NEAR, false));
	EXPECT_EQ(-64, set_flags(self->port, TF_7BIT | TF_2STOP | T_EVENP));
	EXPECT_STREQ("9600 8N1", cable_settings(&self->link, LINK_NEAR));
}

TEST_F(flags, one_change_leaves_the_other_settings)
{
	const int flags = TF_7BIT | TF_2STOP | T_EVENP | T_RTSCTS | T_TANDEM;
	long sizes[] = { 512, -1, -1, -1 };

	NEED_CABLE(&self->link);
	ASSERT_EQ(E_OK, set_flags(self->port, flags));
	ASSERT_EQ(9600, ask(self->port, TIOCIBAUD, 1200));
	ASSERT_EQ(E_OK, Fcntl(self->port, sizes, TIOCBUFFER));
	ASSERT_EQ(0, ask(self->port, TIOCERROR, 0x100 | '?'));
	EXPECT_STREQ("1200 7E2", cable_settings(&self->link, LINK_NEAR));
	EXPECT_EQ(flags, get_flags(self->port));

	ASSERT_EQ(E_OK, set_lines(self->port, TIOCM_DTR, 0));
	ASSERT_EQ(E_OK, set_flags(self->port, F_8N1));
	EXPECT_STREQ("1200 8N1", cable_settings(&self->link, LINK_NEAR));
	EXPECT_FALSE(cable_uart(&self->link, LINK_NEAR).dtr);
	EXPECT_EQ(0x100 | '?', ask(self->port, TIOCERROR, -1));
}

TEST_HARNESS_MAIN
