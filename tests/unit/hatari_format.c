// SPDX-License-Identifier: MIT
/* The MFP model: rates, frames, modem lines, and the order in which the wire hears of them. */
#include "kselftest_harness.h"

#include "bench.h"

static const char *settled(void)
{
	run_us(SETTLE_US);
	return wire_log();
}

static const char *named(unsigned int rate)
{
	static char text[32];

	snprintf(text, sizeof(text), "%u 8N1", rate);
	return text;
}

#define BOTH_LINES (RETROTTY_LINE_DTR | RETROTTY_LINE_RTS)

TEST(lines_that_were_up_stay_up_for_a_guest_that_starts)
{
	mfp_init(&bench.mfp, bench_wire(BOTH_LINES), NULL, 0);
	poke(0, 0xff);
	mfp_advance(&bench.mfp, 4 * NS_PER_S);
	poke(0, LINES_UP);
	mfp_advance(&bench.mfp, 4 * NS_PER_S);
	EXPECT_STREQ("", settled());
	poke(0, DTR_DOWN);
	EXPECT_STREQ("RTS", settled());
}

TEST(but_fall_if_it_never_raises_them)
{
	mfp_init(&bench.mfp, bench_wire(BOTH_LINES), NULL, 0);
	poke(0, DTR_DOWN);
	EXPECT_STREQ("", settled());
	mfp_advance(&bench.mfp, 5 * NS_PER_S);
	EXPECT_STREQ("RTS", settled());
}

TEST(power_on_tells_the_wire_nothing)
{
	bench_power(0);
	set_timer(TIMER_9600);
	EXPECT_STREQ("", settled());
	EXPECT_EQ(0x80, peek(TSR));
	EXPECT_EQ(0x00, peek(RSR));
	EXPECT_EQ(0x46, peek(GPIP));
}

TEST(rsconf_rates)
{
	static const struct timer_rate rates[] = RSCONF_RATES;

	bench_start(0);
	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		set_timer(rates[i].timer);
		EXPECT_STREQ(named(rates[i].rate), settled());
	}
}

TEST(every_prescaler_a_divisor_of_256_and_no_division)
{
	static const struct timer_rate rates[] = {
		{ 0x201, 7680 }, { 0x301, 4800 }, { 0x401, 1536 }, { 0x501, 1200 }, { 0x601, 768 },
		{ 0x701, 384 }, { 0x100, 75 },
	};

	bench_start(0);
	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		set_timer(rates[i].timer);
		EXPECT_STREQ(named(rates[i].rate), settled());
	}
	poke(UCR, 0x08);
	EXPECT_STREQ("1200 8N1", settled());
}

TEST(rsve_replaces_three_rates_only)
{
	static const struct timer_rate rates[] = RSVE_RATES;

	bench_start(MFP_RSVE);
	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		set_timer(rates[i].timer);
		EXPECT_STREQ(named(rates[i].rate), settled());
	}
	set_timer(0x280);
	EXPECT_STREQ("60 8N1", settled());
}

TEST(frames)
{
	static const struct {
		unsigned int ucr;
		const char *text;
	} frames[] = {
		{ 0xae, "9600 7E1" }, { 0xdc, "9600 6O2" }, { 0xf0, "9600 5N1.5" },
		{ 0x9a, "9600 8N2" }, { 0x80, "9600 8Nsync" },
	};

	bench_start(0);
	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		poke(UCR, frames[i].ucr);
		EXPECT_STREQ(frames[i].text, settled());
	}
	poke(UDR, 0x41);
	EXPECT_STREQ("", settled());
}

TEST(passing_values_stay_off_the_wire)
{
	bench_start(0);
	poke(UCR, 0x10);
	run_us(100);
	poke(TDDR, 1);
	poke(MFP_PORT_A, LINES_UP);
	run_us(100);
	poke(TDDR, 8);
	poke(UCR, 0xae);
	EXPECT_STREQ("2400 7E1, DTR+RTS", settled());

	set_timer(TIMER_19200);
	set_timer(TIMER_2400);
	EXPECT_STREQ("", settled());
}

TEST(a_frame_boundary_does_not_settle_the_unpaced_chip)
{
	bench_start(MFP_UNPACED);
	poke(UCR, 0x10);
	mfp_advance(&bench.mfp, 20 * NS_PER_MS);
	poke(UCR, 0x98);
	EXPECT_STREQ("9600 8N2", settled());
}

TEST(everything_keeps_the_order_of_the_writes)
{
	bench_start(0);
	poke(UDR, 0x01);
	poke(UDR, 0x02);
	poke(MFP_PORT_A, RTS_DOWN);
	set_timer(TIMER_2400);
	poke(MFP_PORT_A, DTR_DOWN);
	poke(UDR, 0x03);
	poke(TSR, 0x09);
	EXPECT_STREQ("01, 02, DTR, 2400 8N1, RTS, 03, break on", settled());
}

TEST(lines_get_past_a_timer_that_never_settles)
{
	bench_start(0);
	poke(TDDR, 3);
	poke(MFP_PORT_A, LINES_UP);
	for (int i = 0; i < 20; i++) {
		poke(TDDR, 4 + i);
		run_us(1000);
	}
	EXPECT_STREQ("DTR+RTS", wire_log());
}

TEST(a_dtr_pulse_carries_its_length)
{
	bench_start(0);
	poke(MFP_PORT_A, LINES_UP);
	poke(MFP_PORT_A, LINES_UP & ~0x02);	/* a floppy drive */
	poke(MFP_PORT_A, DTR_DOWN);
	run_us(300000);
	poke(MFP_PORT_A, LINES_UP);
	EXPECT_STREQ("DTR+RTS, RTS, DTR+RTS", wire_log());
	EXPECT_EQ(300, bench.pulse_ms);
}

TEST(inputs_interrupt_on_the_chosen_edge)
{
	static const struct {
		int line, pin, channel;
	} inputs[] = {
		{ RETROTTY_LINE_DCD, 0x02, CHANNEL_DCD },
		{ RETROTTY_LINE_CTS, 0x04, CHANNEL_CTS },
		{ RETROTTY_LINE_RI, 0x40, CHANNEL_RI },
	};

	for (size_t i = 0; i < 2 * ARRAY_SIZE(inputs); i++) {
		int pin = inputs[i / 2].pin, rising = (int)i % 2;
		int *count = &bench.interrupts[inputs[i / 2].channel];

		bench_start(0);
		poke(AER, rising ? pin : 0);
		/* Choosing the level that the pin has is an edge too. */
		EXPECT_EQ(rising, *count);
		*count = 0;
		set_inputs(inputs[i / 2].line);
		run_us(1000);
		EXPECT_EQ(0x46 & ~pin, peek(GPIP));
		EXPECT_EQ(!rising, *count);
		set_inputs(0);
		run_us(1000);
		EXPECT_EQ(0x46, peek(GPIP));
		EXPECT_EQ(1, *count);
	}
}

TEST(disabled_channels_and_outputs_do_not_interrupt)
{
	bench_start(0);
	poke(IERB, 0x04);
	poke(DDR, 0x04);
	set_inputs(RETROTTY_LINE_DCD | RETROTTY_LINE_CTS | RETROTTY_LINE_RI);
	run_us(1000);
	EXPECT_EQ(0, bench.interrupts[CHANNEL_DCD]);
	EXPECT_EQ(0, bench.interrupts[CHANNEL_CTS]);
	EXPECT_EQ(1, bench.interrupts[CHANNEL_RI]);
}

TEST(edges_from_a_pause_come_one_by_one)
{
	bench_start(0);
	for (int i = 0; i < 6; i++)
		set_inputs(i % 2 ? 0 : RETROTTY_LINE_RI);
	run_us(500);
	EXPECT_EQ(1, bench.interrupts[CHANNEL_RI]);
	run_us(10000);
	EXPECT_EQ(3, bench.interrupts[CHANNEL_RI]);
}

TEST_HARNESS_MAIN
