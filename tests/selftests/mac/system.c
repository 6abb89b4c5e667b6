// SPDX-License-Identifier: MIT
/* The Toolbox around the driver: memory, files, tasks, events and alerts. */
#include <stdatomic.h>

#include "kselftest_harness.h"
#include "lib/mac.h"

static atomic_int runs;
static atomic_long given;

static void timer_runs(TMTaskPtr task)
{
	if (++runs < 3)
		PrimeTime(task, 10);
}

static void retrace_runs(VBLTaskPtr task)
{
	if (++runs < 2)
		task->vblCount = 3;
}

static void deferred_runs(long parameter)
{
	given = parameter;
}

TEST(a_handle_grows_and_keeps_its_bytes)
{
	Handle block;

	ASSERT_EQ(noErr, PtrToHand("ab", &block, 2));
	EXPECT_EQ((long)*block, (int)(long)*block);
	EXPECT_EQ(noErr, HandAndHand(block, block));
	EXPECT_EQ(4, GetHandleSize(block));
	EXPECT_TRUE(bytes_match(*block, "abab", 4, 0));
	EXPECT_EQ(block, RecoverHandle(*block));

	HLock(block);
	SetHandleSize(block, 1 << 20);
	EXPECT_EQ(memFullErr, MemError());
	DisposeHandle(block);
	EXPECT_EQ(noErr, MemError());
	DisposeHandle(block);
	EXPECT_EQ(-111, MemError());
}

TEST(a_file_is_written_and_read_to_its_end)
{
	char dir[] = "/tmp/mac-XXXXXX", got[8];
	long count = 5;
	short file;

	ASSERT_EQ(0, chdir(mkdtemp(dir)));
	EXPECT_EQ(-43, FSOpen("pa/b", 0, &file));
	ASSERT_EQ(noErr, Create("pa/b", 0, 0, 0));
	EXPECT_EQ(-48, Create("pa/b", 0, 0, 0));
	EXPECT_EQ(0, access("a:b", F_OK));
	EXPECT_EQ(-35, Create("pDisk:b", 0, 0, 0));

	ASSERT_EQ(noErr, FSOpen("pa/b", 0, &file));
	EXPECT_EQ(noErr, FSWrite(file, &count, "12345"));
	EXPECT_EQ(noErr, SetFPos(file, fsFromLEOF, -2));
	count = sizeof(got);
	EXPECT_EQ(-39, FSRead(file, &count, got));
	EXPECT_EQ(2, count);
	EXPECT_TRUE(bytes_match(got, "45", 2, 0));
	EXPECT_EQ(noErr, FSClose(file));
	EXPECT_EQ(-51, FSClose(file));
	EXPECT_EQ(noErr, FSDelete("pa/b", 0));
	EXPECT_EQ(0, rmdir(dir));
}

TEST(a_timer_runs_after_each_delay_and_not_once_removed)
{
	TMTask task = { .tmAddr = NewTimerUPP(timer_runs) };
	int64_t start = now_ms();

	ASSERT_EQ(noErr, InsTime(&task));
	ASSERT_EQ(noErr, PrimeTime(&task, -10000));
	EXPECT_TRUE(WAIT_FOR(runs == 3));
	EXPECT_GE(now_ms() - start, 30);
	ASSERT_EQ(noErr, PrimeTime(&task, 60000));
	EXPECT_EQ(noErr, RmvTime(&task));
	EXPECT_LT(task.tmCount, -50000000);
	EXPECT_EQ(qErr, PrimeTime(&task, 1));
}

TEST(retrace_and_deferred_tasks_run)
{
	VBLTask retrace = { .qType = vType, .vblAddr = retrace_runs, .vblCount = 3 };
	DeferredTask deferred = {
		.qType = dtQType, .dtAddr = NewDeferredTaskUPP(deferred_runs), .dtParam = 42,
	};
	unsigned long start = TickCount();

	ASSERT_EQ(noErr, VInstall(&retrace));
	EXPECT_TRUE(WAIT_FOR(runs == 2));
	EXPECT_GE(TickCount() - start, 6);
	EXPECT_EQ(noErr, VRemove(&retrace));
	ASSERT_EQ(noErr, DTInstall(&deferred));
	EXPECT_TRUE(WAIT_FOR(given == 42));
}

TEST(a_queue_keeps_its_order)
{
	QHdr queue = { 0 };
	QElem elements[3];

	for (size_t i = 0; i < ARRAY_SIZE(elements); i++)
		Enqueue(&elements[i], &queue);
	EXPECT_EQ(noErr, Dequeue(&elements[2], &queue));
	EXPECT_EQ(qErr, Dequeue(&elements[2], &queue));
	EXPECT_EQ(&elements[1], queue.qHead->qLink);
	EXPECT_EQ(&elements[1], queue.qTail);
}

TEST(an_alert_fails_and_shows_its_text)
{
	told_begin();
	ParamText("pNo carrier", NULL, NULL, NULL);
	EXPECT_EQ(-1, StopAlert(128, NULL));
	EXPECT_EQ(1, told_end("No carrier"));
	EXPECT_EQ(NULL, GetString(128));
	EXPECT_EQ(-192, ResError());
}

MAC_FIXTURE(driver);

TEST_F(driver, posts_its_events_to_the_queue)
{
	EventRecord event;

	EXPECT_FALSE(WaitNextEvent(everyEvent, &event, 1, NULL));
	ASSERT_EQ(noErr, MAC_SHAKE(.evts = ctsEvent));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, false));
	ASSERT_TRUE(WaitNextEvent(driverMask, &event, 300, NULL));
	EXPECT_EQ(driverEvt, event.what);
	EXPECT_EQ(ctsEvent, event.message >> 16 & 0xff);
	EXPECT_EQ(IN, (short)event.message);
}

TEST_F(driver, results_fit_an_int_and_spare_its_neighbour)
{
	struct { int value, neighbour; } place = { -1, 77 };
	char got[3];

	ASSERT_TRUE(mac_arrives(self->far, "abc", 3));
	EXPECT_EQ(noErr, SerGetBuf(IN, &place.value));
	EXPECT_EQ(3, place.value);
	place.value = -1;
	EXPECT_EQ(noErr, Status(IN, 2, &place.value));
	EXPECT_EQ(noErr, FSRead(IN, &place.value, got));
	EXPECT_TRUE(bytes_match(got, "abc", 3, 0));
	Delay(1, &place.value);
	EXPECT_LE((unsigned int)TickCount() - place.value, 600);
	EXPECT_EQ(77, place.neighbour);
}

TEST_F(driver, names_a_refused_setting_once)
{
	told_begin();
	for (int i = 0; i < 3; i++)
		EXPECT_EQ(controlErr, SerReset(OUT, baud9600 + data8 + stop15));
	EXPECT_EQ(1, told_end("retrotty: "));
}

TEST_HARNESS_MAIN
