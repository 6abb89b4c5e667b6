// SPDX-License-Identifier: MIT
/* Requests, aborts, events and closes that meet on several threads. */
#include "kselftest_harness.h"
#include "lib/mac.h"

MAC_FIXTURE(threads);

#define TOTAL 2000

/* No lock: the library must keep routines from running at the same time. */
static int routine_calls;
static char received[TOTAL];
static atomic_long nr_received;
static ParamBlockRec read_block;
static atomic_uint message;

static void read_on(ParmBlkPtr block)
{
	IOParam *io = &block->ioParam;

	routine_calls++;
	nr_received += io->ioActCount;
	io->ioBuffer = received + nr_received;
	io->ioReqCount = TOTAL - nr_received < 50 ? TOTAL - nr_received : 50;
	if (io->ioReqCount)
		PBReadAsync(block);
}

static void count_event(const struct retrotty_mac_event *event, void *context)
{
	routine_calls++;
	*(atomic_uint *)context = event->message;
}

static void *write_pattern(void *result)
{
	char chunk[100];

	for (size_t sent = 0; sent < TOTAL && !*(OSErr *)result; sent += sizeof(chunk)) {
		long count = sizeof(chunk);

		pattern_fill(chunk, sizeof(chunk), 9, sent);
		*(OSErr *)result = FSWrite(OUT, &count, chunk);
	}
	return NULL;
}

TEST_F(threads, aborted_and_reissued_reads_lose_nothing)
{
	struct transfer send = { .fd = self->far, .size = TOTAL, .seed = 8 };
	struct transfer receive = { .fd = self->far, .size = TOTAL, .seed = 9 };
	OSErr written = noErr;
	pthread_t writer;

	ASSERT_TRUE(mac_go_fast(self->far, ""));
	ASSERT_EQ(noErr, MAC_SHAKE(.evts = ctsEvent));
	ASSERT_EQ(noErr, retrotty_mac_set_event_handler(IN, count_event, &message));
	mac_start_read(&read_block, received, 50, read_on);
	ASSERT_EQ(0, transfer_send(&send));
	ASSERT_EQ(0, transfer_receive(&receive));
	ASSERT_EQ(0, pthread_create(&writer, NULL, write_pattern, &written));

	for (int round = 0; round < 40; round++) {
		EXPECT_EQ(noErr, KillIO(IN));
		EXPECT_EQ(0, mac_status().cumErrs);
		EXPECT_EQ(0, port_set_lines(self->far, TIOCM_RTS, round % 2));
		sleep_ms(3);
	}
	ASSERT_EQ(0, pthread_join(writer, NULL));
	EXPECT_EQ(noErr, written);
	EXPECT_TRUE(transfer_finish(&send));
	EXPECT_TRUE(transfer_finish(&receive));
	ASSERT_TRUE(WAIT_FOR(nr_received == TOTAL));
	EXPECT_TRUE(pattern_matches(received, TOTAL, 8, 0));
	EXPECT_NE(0, (unsigned int)message);
}

static void *read_for_ever(void *result)
{
	long count = 1;
	char byte;

	*(OSErr *)result = FSRead(IN, &count, &byte);
	return NULL;
}

TEST_F(threads, killio_and_close_end_another_threads_read)
{
	for (int round = 0; round < 4; round++) {
		pthread_t reader;
		OSErr result;

		ASSERT_EQ(0, pthread_create(&reader, NULL, read_for_ever, &result));
		ASSERT_TRUE(WAIT_FOR(mac_status().rdPend));
		if (round % 2) {
			RAMSDClose(sPortA);
			ASSERT_EQ(noErr, RAMSDOpen(sPortA));
		} else {
			ASSERT_EQ(noErr, KillIO(IN));
		}
		ASSERT_EQ(0, pthread_join(reader, NULL));
		EXPECT_EQ(abortErr, result);
	}
}

TEST_HARNESS_MAIN
