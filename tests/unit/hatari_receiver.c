// SPDX-License-Identifier: MIT
/* The MFP model: the receiver, and loopback. */
#include "kselftest_harness.h"

#include "bench.h"

/* The RSR and the UDR, after the time of a character */
static int next(void)
{
	int rsr;

	run_us(CHAR_US);
	rsr = peek(RSR);
	return rsr << 8 | (rsr & 0x80 ? peek(UDR) : 0);
}

TEST(a_slow_guest_loses_nothing)
{
	bench_start(0);
	for (int i = 0; i < 1000; i++)
		arrive(i, 0);
	run_us(100 * CHAR_US);
	EXPECT_EQ(1, bench.interrupts[CHANNEL_RX_FULL]);
	for (int i = 0; i < 1000; i++)
		ASSERT_EQ(0x8100 | (i & 0xff), next());
	EXPECT_EQ(0x0100, next());
	EXPECT_EQ(1000, bench.interrupts[CHANNEL_RX_FULL]);
	EXPECT_EQ(0, bench.interrupts[CHANNEL_RX_ERROR]);
}

TEST(muting_holds_the_interrupt_and_not_the_character)
{
	bench_start(0);
	mfp_mute(&bench.mfp, true);
	arrive('a', 0);
	arrive('b', 0);
	EXPECT_EQ(0x8100 | 'a', next());
	run_us(10 * CHAR_US);
	EXPECT_EQ(0, bench.interrupts[CHANNEL_RX_FULL]);
	mfp_mute(&bench.mfp, false);
	mfp_mute(&bench.mfp, false);
	EXPECT_EQ(1, bench.interrupts[CHANNEL_RX_FULL]);
	EXPECT_EQ(0x8100 | 'b', next());
}

static int receive_for_a_second(unsigned int ticks)
{
	for (int i = 0; i < 20000; i++)
		arrive(i, 0);
	for (unsigned int i = 0; i < ticks; i++) {
		mfp_advance(&bench.mfp, NS_PER_S / ticks);
		while (peek(RSR) & 0x80)
			peek(UDR);
	}
	return bench.interrupts[CHANNEL_RX_FULL];
}

TEST(a_backlog_comes_at_the_line_s_pace)
{
	bench_start(0);
	EXPECT_GE(2, abs(receive_for_a_second(100000) - 960));
	bench_start(MFP_RSVE);
	set_timer(TIMER_150);
	EXPECT_GE(6, abs(receive_for_a_second(4800) - 11520));
}

TEST(errors_belong_to_their_character)
{
	bench_start(0);
	arrive('p', RETROTTY_ERR_PARITY);
	arrive('f', RETROTTY_ERR_FRAMING);
	arrive('g', 0);
	EXPECT_EQ(0xa100 | 'p', next());
	EXPECT_EQ(0x9100 | 'f', next());
	EXPECT_EQ(0x8100 | 'g', next());
	EXPECT_EQ(2, bench.interrupts[CHANNEL_RX_ERROR]);
	EXPECT_EQ(1, bench.interrupts[CHANNEL_RX_FULL]);
}

TEST(without_the_error_channel_an_error_uses_the_other)
{
	bench_start(0);
	poke(IERA, 0x10);
	arrive('p', RETROTTY_ERR_PARITY);
	EXPECT_EQ(0xa100 | 'p', next());
	EXPECT_EQ(1, bench.interrupts[CHANNEL_RX_FULL]);
}

TEST(a_break_starts_and_ends)
{
	bench_start(0);
	arrive(0, RETROTTY_ERR_BREAK);
	arrive('b', 0);
	run_us(10 * CHAR_US);
	EXPECT_EQ(0x8900, next());
	EXPECT_EQ(0x09, peek(RSR));
	EXPECT_EQ(1, bench.interrupts[CHANNEL_RX_ERROR]);
	EXPECT_EQ(0x0100, next());
	EXPECT_EQ(2, bench.interrupts[CHANNEL_RX_ERROR]);
	EXPECT_EQ(0x8100 | 'b', next());
}

TEST(a_loss_on_the_way_is_an_overrun)
{
	bench_start(0);
	arrive(0, RETROTTY_ERR_OVERFLOW);
	arrive('a', 0);
	run_us(1);
	EXPECT_EQ(0x41, peek(RSR));
	EXPECT_EQ(0x01, peek(RSR));
	EXPECT_EQ(1, bench.interrupts[CHANNEL_RX_ERROR]);
	EXPECT_EQ(0x8100 | 'a', next());
}

TEST(switching_off_clears_the_status_but_keeps_the_data)
{
	bench_start(0);
	arrive('a', 0);
	arrive('b', 0);
	run_us(1);
	poke(RSR, 0);
	EXPECT_EQ(0, next());
	poke(RSR, 1);
	EXPECT_EQ(0x8100 | 'a', next());
	run_us(1);
	EXPECT_EQ(0x8100 | 'b', next());
}

TEST(a_late_driver_hears_of_the_waiting_character)
{
	bench_start(0);
	poke(IERA, 0);
	arrive('a', 0);
	run_us(CHAR_US);
	EXPECT_EQ(0, bench.interrupts[CHANNEL_RX_FULL]);
	poke(IERA, 0x10);
	poke(IERA, 0x14);
	EXPECT_EQ(1, bench.interrupts[CHANNEL_RX_FULL]);
}

TEST(loopback_cuts_off_the_wire)
{
	bench_start(0);
	poke(TSR, 0x07);
	poke(UCR, 0xae);
	arrive('w', 0);
	poke(UDR, 0xc1);
	EXPECT_EQ(0x8141, next());
	poke(TSR, 0x0f);
	EXPECT_EQ(0x8900, next());
	run_us(SETTLE_US);
	EXPECT_STREQ("", wire_log());

	poke(TSR, 0x01);
	EXPECT_EQ(0x8100 | 'w', next());
	run_us(SETTLE_US);
	EXPECT_STREQ("9600 7E1", wire_log());
}

TEST(loopback_can_overrun)
{
	bench_start(0);
	poke(TSR, 0x07);
	poke(UDR, 'a');
	poke(UDR, 'b');
	run_us(3 * CHAR_US);
	EXPECT_EQ(0x8100 | 'a', next());
	EXPECT_EQ(0x4100, next());
}

TEST(a_synchronous_search_takes_eight_bits)
{
	static const struct {
		unsigned int options, us;
	} boards[] = { { 0, 53333 }, { MFP_RSVE, 69 } };

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		bench_start(boards[i].options);
		poke(RSR, 0);
		poke(TSR, 0x07);
		poke(UCR, 0x80);
		set_timer(TIMER_150);
		poke(RSR, 1);
		run_us(boards[i].us);
		EXPECT_EQ(0x01, peek(RSR));
		run_us(1);
		EXPECT_EQ(0x09, peek(RSR));
		EXPECT_STREQ("", wire_log());
	}
}

TEST(the_queue_keeps_its_order_as_it_wraps_and_grows)
{
	struct queue queue = { .item_size = sizeof(int) };
	int item, expected = 0;

	for (int i = 0; i < 5000; i++) {
		ASSERT_TRUE(queue_push(&queue, &i));
		if (i % 3 == 0 && queue_pop(&queue, &item))
			ASSERT_EQ(expected++, item);
	}
	while (queue_pop(&queue, &item))
		ASSERT_EQ(expected++, item);
	EXPECT_EQ(5000, expected);
	queue_free(&queue);
}

TEST_HARNESS_MAIN
