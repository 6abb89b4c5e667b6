// SPDX-License-Identifier: MIT
/* The SCC model, on channel B: what no run of Hatari reaches. The numbers are the data sheet's. */
#include "kselftest_harness.h"

#include "bench.h"
#include "scc.h"

enum { STATUS_IP = 1, TX_IP = 2, RX_IP = 4 };
enum { RESET_STATUS = 0x10, AWAIT_FIRST = 0x20, RESET_TX = 0x28, RESET_ERRORS = 0x30 };

static struct scc scc;

static void ignore_write(enum scc_register reg, uint8_t value)
{
	(void)reg;
	(void)value;
}

static uint8_t no_vector(enum scc_side side)
{
	(void)side;
	return 0;
}

static void put(unsigned int reg, unsigned int value)
{
	if (reg)
		scc_write(&scc, SCC_B, false, reg);
	scc_write(&scc, SCC_B, false, value);
}

static int get(unsigned int reg)
{
	if (reg)
		scc_write(&scc, SCC_B, false, reg);
	return scc_read(&scc, SCC_B, false);
}

static void pass_us(unsigned int us)
{
	while (us--)
		scc_advance(&scc, NS_PER_US);
}

static const char *settled(void)
{
	pass_us(SETTLE_US);
	return wire_log();
}

/* As TOS does it: 9600 8N1 */
static void start(void)
{
	static const struct scc_controller controller = { ignore_write, no_vector };
	static const uint8_t writes[][2] = {
		{ 4, 0x44 }, { 11, 0x50 }, { 12, 24 }, { 13, 0 }, { 14, 3 }, { 15, 0 }, { 3, 0xc1 },
		{ 5, WR5_USUAL },
	};
	struct wire *const wires[SCC_SIDES] = { [SCC_B] = bench_wire(0) };

	scc_init(&scc, wires, &controller);
	for (size_t i = 0; i < sizeof(writes) / sizeof(*writes); i++)
		put(writes[i][0], writes[i][1]);
}

static void start_clean(void)
{
	start();
	settled();
}

TEST(the_wire_gets_the_true_rate_once_and_then_the_lines)
{
	start();
	EXPECT_STREQ("9641 8N1, DTR+RTS", settled());
	put(11, 0);
	EXPECT_STREQ("229500 8N1", settled());
	put(11, 0x28);
	EXPECT_STREQ("153600 8N1", settled());
}

TEST(a_receiver_that_differs_from_the_transmitter_is_reported)
{
	start_clean();
	put(3, 0x41);
	EXPECT_STREQ("9641 8N1 split", settled());
	put(5, WR5_USUAL & ~0x08);
	EXPECT_STREQ("9641 7N1", settled());
}

TEST(synchronous_mode_carries_nothing)
{
	start_clean();
	put(4, 0x00);
	put(8, 'a');
	arrive('b', 0);
	EXPECT_STREQ("154255 8Nsync", settled());
	EXPECT_EQ(0, get(0) & RR0_RECEIVED);
}

/* The clock ticks once a scan line, which is slower than the characters come. */
TEST(both_ways_keep_the_pace_of_230400)
{
	int received = 0;

	start_clean();
	put(11, 0);
	for (int i = 0; i < 30000; i++)
		arrive(i, 0);
	for (int i = 0; i < 15625; i++) {
		scc_advance(&scc, 64 * NS_PER_US);
		while (get(0) & RR0_EMPTY)
			put(8, 'a');
		for (; get(0) & RR0_RECEIVED; received++)
			ASSERT_EQ(received & 0xff, get(8));
	}
	EXPECT_LE(abs(bench.bytes - 22950), 20);
	EXPECT_LE(abs(received - 22950), 20);
}

TEST(all_sent_comes_a_character_after_the_buffer_is_empty)
{
	start_clean();
	put(8, 'a');
	EXPECT_EQ(RR0_EMPTY, get(0) & RR0_EMPTY);
	pass_us(CHAR_US - 20);
	EXPECT_EQ(0, get(1) & 1);
	pass_us(20);
	EXPECT_EQ(1, get(1) & 1);
}

TEST(a_handler_may_acknowledge_after_it_has_written)
{
	start_clean();
	put(1, 0x02);
	EXPECT_EQ(0, scc_pending(&scc));
	put(8, 'a');
	pass_us(3 * CHAR_US);
	ASSERT_EQ(TX_IP, scc_pending(&scc));
	put(8, 'b');
	put(0, RESET_TX);
	EXPECT_EQ(TX_IP, scc_pending(&scc));
	put(0, RESET_TX);
	pass_us(3 * CHAR_US);
	EXPECT_EQ(0, scc_pending(&scc));
}

TEST(auto_enables_wait_for_cts_and_dcd)
{
	start_clean();
	put(3, 0xe1);
	put(8, 'a');
	arrive('b', 0);
	EXPECT_STREQ("", settled());
	EXPECT_EQ(0, get(0) & (RR0_EMPTY | RR0_RECEIVED));
	set_inputs(RETROTTY_LINE_CTS);
	EXPECT_STREQ("61", settled());
	EXPECT_EQ(0, get(0) & RR0_RECEIVED);
	set_inputs(RETROTTY_LINE_DCD);
	settled();
	EXPECT_EQ('b', get(8));
}

TEST(loopback_stays_off_the_wire_and_can_overrun)
{
	start_clean();
	put(14, 0x13);
	put(8, 'a');
	EXPECT_STREQ("", settled());
	EXPECT_EQ(0, get(1) & RR1_OVERRUN);
	put(8, 'b');
	EXPECT_STREQ("", settled());
	EXPECT_EQ(RR1_OVERRUN, get(1) & RR1_OVERRUN);
	EXPECT_EQ('b', get(8));
}

TEST(parity_is_latched_and_framing_is_not)
{
	start_clean();
	arrive('a', RETROTTY_ERR_PARITY | RETROTTY_ERR_FRAMING);
	arrive('b', 0);
	settled();
	EXPECT_EQ(RR1_PARITY | RR1_FRAMING, get(1) & 0x70);
	EXPECT_EQ('a', get(8));
	settled();
	EXPECT_EQ(RR1_PARITY, get(1) & 0x70);
	EXPECT_FALSE(scc_is_special(&scc, SCC_B));
	put(1, 0x04);
	EXPECT_TRUE(scc_is_special(&scc, SCC_B));
	put(0, RESET_ERRORS);
	EXPECT_EQ(0, get(1) & 0x70);
	EXPECT_EQ('b', get(8));
}

TEST(the_first_character_mode_interrupts_once_and_locks_at_an_error)
{
	start_clean();
	put(1, 0x08);
	arrive('a', 0);
	arrive('b', 0);
	arrive('c', RETROTTY_ERR_FRAMING);
	arrive('d', 0);
	settled();
	EXPECT_EQ(RX_IP, scc_pending(&scc));
	EXPECT_EQ('a', get(8));
	settled();
	EXPECT_EQ(0, scc_pending(&scc));
	put(0, AWAIT_FIRST);
	EXPECT_EQ(RX_IP, scc_pending(&scc));
	EXPECT_EQ('b', get(8));
	settled();
	EXPECT_EQ('c', get(8));
	settled();
	EXPECT_EQ(RX_IP, scc_pending(&scc));
	EXPECT_EQ('c', get(8));
	put(0, RESET_ERRORS);
	settled();
	EXPECT_EQ('d', get(8));
}

TEST(a_pulse_during_the_latch_interrupts_again)
{
	start_clean();
	put(15, RR0_DCD);
	put(1, 0x01);
	set_inputs(RETROTTY_LINE_DCD);
	set_inputs(RETROTTY_LINE_DSR | RETROTTY_LINE_CTS);
	settled();
	EXPECT_EQ(STATUS_IP, scc_pending(&scc));
	EXPECT_EQ(RR0_DCD | RR0_DSR | RR0_CTS, get(0) & 0x38);
	put(0, RESET_STATUS);
	EXPECT_EQ(STATUS_IP, scc_pending(&scc));
	EXPECT_EQ(RR0_DSR | RR0_CTS, get(0) & 0x38);
	put(0, RESET_STATUS);
	EXPECT_EQ(0, scc_pending(&scc));
}

/* With 8019 the counter reaches zero every millisecond. */
TEST(the_generator_interrupts_at_each_zero)
{
	int count = 0;

	start_clean();
	put(12, 8019 & 0xff);
	put(13, 8019 >> 8);
	put(15, 0x02);
	put(1, 0x01);
	for (int i = 0; i < 1005; i++) {
		pass_us(100);
		count += scc_pending(&scc) == STATUS_IP;
		put(0, RESET_STATUS);
	}
	EXPECT_EQ(100, count);
}

TEST(an_unread_character_outlasts_a_reset_and_muting)
{
	start_clean();
	arrive('a', 0);
	settled();
	put(9, 0x40);
	EXPECT_EQ(0, get(0) & RR0_RECEIVED);
	EXPECT_STREQ("down", settled());
	put(3, 0xc1);
	put(1, 0x10);
	scc_mute(&scc, SCC_B, true);
	settled();
	EXPECT_EQ(0, scc_pending(&scc));
	scc_mute(&scc, SCC_B, false);
	EXPECT_EQ(RX_IP, scc_pending(&scc));
	EXPECT_EQ('a', get(8));
}

TEST_HARNESS_MAIN
