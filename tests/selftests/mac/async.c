// SPDX-License-Identifier: MIT
/* Asynchronous requests, completion routines and KillIO. */
#include <stdio.h>
#include <sys/resource.h>

#include "kselftest_harness.h"
#include "lib/mac.h"

MAC_FIXTURE(async);

static ParmBlkPtr completed[8];
static atomic_int nr_completed;
static char seen[256];

static void note(ParmBlkPtr block)
{
	completed[nr_completed] = block;
	snprintf(seen, sizeof(seen), "%d %s", block->ioParam.ioResult, retrotty_error());
	nr_completed++;
}

TEST_F(async, a_read_advances_with_no_further_call)
{
	ParamBlockRec read;
	char got[6];

	mac_start_read(&read, got, 6, NULL);
	EXPECT_NE(0, mac_status().rdPend);
	EXPECT_EQ(0, mac_status().wrPend);
	ASSERT_EQ(0, port_send_text(self->far, "abc"));
	EXPECT_TRUE(WAIT_FOR(mac_actual(&read) == 3));
	EXPECT_EQ(1, read.ioParam.ioResult);
	ASSERT_EQ(0, port_send_text(self->far, "defg"));
	EXPECT_TRUE(WAIT_FOR(read.ioParam.ioResult == noErr));
	EXPECT_EQ(0, mac_status().rdPend);
	EXPECT_TRUE(bytes_match(got, "abcdef", 6, 0));
	EXPECT_TRUE(mac_expect_text("g"));
}

TEST_F(async, requests_are_served_in_order)
{
	ParamBlockRec blocks[3];
	char got[6];

	for (size_t i = 0; i < 3; i++)
		mac_start_read(&blocks[i], got + 2 * i, 2, note);
	ASSERT_EQ(0, port_send_text(self->far, "aabbcc"));
	ASSERT_TRUE(WAIT_FOR(nr_completed == 3));
	EXPECT_TRUE(bytes_match(got, "aabbcc", 6, 0));

	for (size_t i = 0; i < 3; i++)
		mac_start_write(&blocks[i], got + 2 * i, 2, note);
	ASSERT_EQ(noErr, mac_send("dd"));
	ASSERT_EQ(6, (int)nr_completed);
	EXPECT_TRUE(port_expect_text(self->far, "aabbccdd"));
	for (int i = 0; i < 6; i++)
		EXPECT_EQ(&blocks[i % 3], completed[i]);
}

TEST_F(async, both_directions_run_at_once)
{
	static char out[10000], in[10000];
	struct transfer receive = { .fd = self->far, .size = sizeof(out), .seed = 5 };
	struct transfer send = { .fd = self->far, .size = sizeof(in), .seed = 6 };
	ParamBlockRec read, write;

	ASSERT_TRUE(mac_go_fast(self->far, ""));
	pattern_fill(out, sizeof(out), 5, 0);
	mac_start_read(&read, in, sizeof(in), NULL);
	mac_start_write(&write, out, sizeof(out), NULL);
	ASSERT_EQ(0, transfer_receive(&receive));
	ASSERT_EQ(0, transfer_send(&send));
	EXPECT_TRUE(WAIT_FOR(mac_actual(&read) && mac_actual(&write) &&
			     mac_result(&read) == 1 && mac_result(&write) == 1));
	EXPECT_TRUE(transfer_finish(&send));
	EXPECT_TRUE(transfer_finish(&receive));
	ASSERT_EQ(noErr, mac_await(&read));
	ASSERT_EQ(noErr, mac_await(&write));
	EXPECT_EQ(10000, mac_actual(&write));
	EXPECT_TRUE(pattern_matches(in, sizeof(in), 6, 0));
}

/* A synchronous call here would have hung a Mac. */
static void echo_and_read_on(ParmBlkPtr block)
{
	long count = 1;

	if (block->ioParam.ioResult || FSWrite(OUT, &count, block->ioParam.ioBuffer))
		return;
	PBReadAsync(block);
}

TEST_F(async, a_routine_may_issue_the_next_request)
{
	ParamBlockRec read;
	char byte;

	mac_start_read(&read, &byte, 1, echo_and_read_on);
	ASSERT_EQ(0, port_send_text(self->far, "round and round"));
	EXPECT_TRUE(port_expect_text(self->far, "round and round"));
	ASSERT_EQ(noErr, KillIO(IN));
	EXPECT_EQ(abortErr, mac_result(&read));
}

TEST_F(async, a_routine_learns_the_cause)
{
	ParamBlockRec block = { .cntrlParam = { .ioCompletion = note, .ioCRefNum = OUT } };

	ASSERT_EQ(noErr, PBControlAsync(&block));
	ASSERT_TRUE(WAIT_FOR(nr_completed == 1));
	EXPECT_STREQ("-17 the Serial Driver has no control code 0", seen);
}

TEST_F(async, a_queued_control_waits_its_turn)
{
	ParamBlockRec write, control, status = { .cntrlParam = { .ioCRefNum = OUT, .csCode = 2 } };
	long count;

	ASSERT_TRUE(mac_hold_output(self->far));
	mac_start_write(&write, "bye", 3, NULL);
	mac_start_control(&control, 18, 0);
	ASSERT_EQ(noErr, PBStatusAsync(&status));
	ASSERT_TRUE(mac_arrives(self->far, "12", 2));
	EXPECT_EQ(1, mac_result(&control));
	EXPECT_EQ(1, mac_result(&status));
	EXPECT_NE(0, port_lines(self->far) & TIOCM_DSR);

	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
	ASSERT_EQ(noErr, mac_await(&status));
	EXPECT_EQ(noErr, mac_result(&control));
	EXPECT_TRUE(port_expect_text(self->far, "bye"));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
	memcpy(&count, status.cntrlParam.csParam, sizeof(count));
	EXPECT_EQ(2, count);
}

TEST_F(async, an_immediate_control_passes_a_held_write)
{
	ParamBlockRec write, control = { .cntrlParam = { .ioCRefNum = OUT, .csCode = 18 } };

	ASSERT_TRUE(mac_hold_output(self->far));
	mac_start_write(&write, "x", 1, NULL);
	ASSERT_EQ(noErr, PBControlImmed(&control));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
	EXPECT_EQ(1, mac_result(&write));
	KillIO(OUT);
}

TEST_F(async, a_new_rate_follows_queued_writes_but_no_read)
{
	ParamBlockRec read, first, second;
	char byte;

	mac_start_read(&read, &byte, 1, NULL);
	mac_start_write(&first, "0123456789012345678901234567890123456789", 40, NULL);
	mac_start_write(&second, "end", 3, NULL);
	ASSERT_EQ(noErr, SerReset(IN, baud1200 + data8 + stop10));
	EXPECT_EQ(noErr, mac_result(&second));
	EXPECT_TRUE(port_expect_text(self->far, "0123456789012345678901234567890123456789end"));
	EXPECT_EQ(1, mac_result(&read));
	KillIO(IN);
}

TEST_F(async, killio_on_the_input_driver_ends_only_reads)
{
	ParamBlockRec first, second, write;
	char got[8];

	ASSERT_TRUE(mac_hold_output(self->far));
	mac_start_write(&write, "out", 3, NULL);
	mac_start_read(&first, got, 4, note);
	mac_start_read(&second, got + 4, 4, note);
	ASSERT_EQ(0, port_send_text(self->far, "ab"));
	ASSERT_TRUE(WAIT_FOR(mac_actual(&first) == 2));

	ASSERT_EQ(noErr, KillIO(IN));
	EXPECT_EQ(2, (int)nr_completed);
	EXPECT_EQ(-27, mac_result(&first));
	EXPECT_EQ(2, mac_actual(&first));
	EXPECT_EQ(-27, mac_result(&second));
	EXPECT_EQ(0, mac_status().rdPend);

	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect_text(self->far, "out"));
	EXPECT_EQ(noErr, mac_await(&write));
	EXPECT_TRUE(mac_arrives(self->far, "next", 4));
}

TEST_F(async, killio_on_the_output_driver_ends_both_with_a_true_count)
{
	ParamBlockRec read, write, control, kill = { .ioParam.ioRefNum = OUT };
	static char data[9000], got[9000];
	size_t received;
	char byte;

	pattern_fill(data, sizeof(data), 7, 0);
	mac_start_read(&read, &byte, 1, NULL);
	mac_start_write(&write, data, sizeof(data), NULL);
	mac_start_control(&control, 18, 0);
	ASSERT_TRUE(port_expect(self->far, data, 100));

	ASSERT_EQ(noErr, PBKillIOSync(&kill));
	EXPECT_EQ(abortErr, mac_result(&read));
	EXPECT_EQ(abortErr, mac_result(&write));
	EXPECT_EQ(abortErr, mac_result(&control));
	EXPECT_EQ(0, mac_status().wrPend);
	received = port_receive(self->far, got, sizeof(got), 200);
	EXPECT_EQ(100 + (long)received, mac_actual(&write));
	EXPECT_TRUE(pattern_matches(got, received, 7, 100));
	EXPECT_NE(0, port_lines(self->far) & TIOCM_DSR);

	ASSERT_EQ(noErr, mac_send("on"));
	EXPECT_TRUE(port_expect_text(self->far, "on"));
}

static long switches(int who)
{
	struct rusage usage;

	getrusage(who, &usage);
	return usage.ru_nvcsw + usage.ru_nivcsw;
}

/* The other threads' context switches; this one may be preempted while it counts. */
static long wake_ups(void)
{
	long own, all;

	do {
		own = switches(RUSAGE_THREAD);
		all = switches(RUSAGE_SELF);
	} while (own != switches(RUSAGE_THREAD));
	return all - own;
}

TEST_F(async, waiting_requests_wake_no_thread)
{
	ParamBlockRec read, write;
	long before;
	char byte;
	int fd;

	ASSERT_TRUE(mac_hold_output(self->far));
	ASSERT_EQ(noErr, retrotty_mac_open_events(IN, &fd));
	mac_start_read(&read, &byte, 1, NULL);
	mac_start_write(&write, "x", 1, NULL);
	sleep_ms(500);
	before = wake_ups();
	sleep_ms(2000);
	EXPECT_EQ(before, wake_ups());
	KillIO(OUT);
}

TEST_HARNESS_MAIN
