// SPDX-License-Identifier: MIT
/* The MFP model: the transmitter. */
#include "kselftest_harness.h"

#include "bench.h"

TEST(the_buffer_waits_for_the_shift_register)
{
	bench_start(0);
	poke(UDR, 0x41);
	EXPECT_EQ(0x81, peek(TSR));
	poke(UDR, 0x42);
	run_us(CHAR_US - 2);
	EXPECT_EQ(0x01, peek(TSR));
	EXPECT_EQ(1, bench.interrupts[CHANNEL_TX_EMPTY]);
	run_us(2);
	EXPECT_EQ(0x81, peek(TSR));
	EXPECT_EQ(2, bench.interrupts[CHANNEL_TX_EMPTY]);
	EXPECT_STREQ("41, 42", wire_log());
}

TEST(an_underrun_follows_the_last_character)
{
	bench_start(0);
	poke(UDR, 0x41);
	run_us(CHAR_US - 2);
	EXPECT_EQ(0, bench.interrupts[CHANNEL_TX_ERROR]);
	run_us(10 * CHAR_US);
	EXPECT_EQ(1, bench.interrupts[CHANNEL_TX_ERROR]);
	EXPECT_EQ(0xc1, peek(TSR));
	EXPECT_EQ(0x81, peek(TSR));
}

/* Bytes sent in a second by a guest that is quick, if the owner's clock ticks so often. */
static int send_for_a_second(unsigned int ticks)
{
	for (unsigned int i = 0; i < ticks; i++) {
		mfp_advance(&bench.mfp, NS_PER_S / ticks);
		while (peek(TSR) & 0x80)
			poke(UDR, 0);
	}
	return bench.bytes;
}

TEST(the_pace_counts_every_bit)
{
	bench_start(0);
	poke(UCR, 0x9e);	/* 8E2: twelve bits */
	EXPECT_GE(2, abs(send_for_a_second(100000) - 800));
	bench_start(0);
	poke(UCR, 0xf0);	/* 5N1.5 */
	EXPECT_GE(2, abs(send_for_a_second(100000) - 1280));
}

TEST(rsve_keeps_its_pace_on_timer_d_s_slow_ticks)
{
	bench_start(MFP_RSVE);
	set_timer(TIMER_150);
	EXPECT_GE(4, abs(send_for_a_second(4800) - 11520));
	EXPECT_EQ(0, bench.interrupts[CHANNEL_TX_ERROR]);
}

TEST(a_busy_wire_holds_the_guest)
{
	bench_start(0);
	bench.busy = true;
	poke(UDR, 0x41);
	run_us(20 * CHAR_US);
	EXPECT_EQ(0x01, peek(TSR));
	bench.busy = false;
	run_us(1);
	EXPECT_EQ(0x81, peek(TSR));
	EXPECT_STREQ("41", wire_log());
}

TEST(unpaced_takes_everything_at_once)
{
	bench_start(MFP_UNPACED);
	bench.busy = true;
	for (int i = 0; i < 3; i++)
		poke(UDR, i);
	EXPECT_STREQ("00, 01, 02", wire_log());
	EXPECT_EQ(0x80, peek(TSR) & 0x80);
}

TEST(it_needs_its_enable_and_its_clock)
{
	bench_start(0);
	poke(TSR, 0);
	poke(UDR, 0x41);
	run_us(SETTLE_US);
	poke(TCDCR, 0);
	poke(TSR, 1);
	run_us(SETTLE_US);
	EXPECT_STREQ("", wire_log());
	poke(UCR, 0xe8);
	poke(TCDCR, 1);
	run_us(1);
	EXPECT_STREQ("9600 5N1, 01", wire_log());
}

TEST(disabling_ends_after_the_character_and_can_turn_around)
{
	bench_start(0);
	poke(RSR, 0);
	poke(UDR, 0x41);
	poke(TSR, 0x20);
	EXPECT_EQ(0xa0, peek(TSR));
	run_us(CHAR_US);
	EXPECT_EQ(0x90, peek(TSR));
	EXPECT_EQ(0x01, peek(RSR));
	EXPECT_EQ(1, bench.interrupts[CHANNEL_TX_ERROR]);
	poke(TSR, 0x01);
	EXPECT_EQ(0x81, peek(TSR));
}

TEST(a_break_interrupts_each_character_and_holds_the_buffer)
{
	bench_start(0);
	poke(TSR, 0x09);
	poke(UDR, 0x41);
	run_us(100000);
	EXPECT_STREQ("break on", wire_log());
	EXPECT_EQ(100000 / CHAR_US, bench.interrupts[CHANNEL_TX_ERROR]);
	poke(TSR, 0x01);
	EXPECT_STREQ("break off, 41", wire_log());
}

TEST(a_break_carries_its_length_of_two_characters_at_least)
{
	bench_start(0);
	poke(TSR, 0x09);
	run_us(250000);
	poke(TSR, 0x01);
	EXPECT_EQ(250, bench.pulse_ms);
	poke(TSR, 0x09);
	poke(TSR, 0x01);
	EXPECT_EQ(3, bench.pulse_ms);
}

TEST(a_disabled_output_held_low_is_a_break)
{
	bench_start(0);
	poke(TSR, 0x08);
	EXPECT_STREQ("", wire_log());
	poke(TSR, 0x02);
	poke(TSR, 0x04);
	EXPECT_STREQ("break on, break off", wire_log());
}

TEST(a_reset_ends_the_break_and_both_halves)
{
	bench_start(0);
	poke(TSR, 0x09);
	mfp_reset(&bench.mfp);
	run_us(SETTLE_US);
	EXPECT_STREQ("break on, break off", wire_log());
	EXPECT_EQ(0x80, peek(TSR));
	EXPECT_EQ(0x00, peek(RSR));
}

TEST_HARNESS_MAIN
