// SPDX-License-Identifier: MIT
/* Tasks and processes, and what keeps them apart. */
#include <stdatomic.h>

#include <dos/dostags.h>

#include "kselftest_harness.h"
#include "lib/rig.h"

#define ROUNDS 300

static struct Task *parent;
static struct SignalSemaphore semaphore;
static atomic_int steps;
static int counter;

/* A child ends under Forbid(), and its parent then finds it gone. */
static void sign_off(ULONG signal)
{
	Forbid();
	Signal(parent, signal);
}

static void writer(void)
{
	struct MsgPort *port = CreatePort("writer", 0);
	struct IOExtSer io;
	struct Message *message = WaitPort(port);

	GetMsg(port);
	ser_open(&io, port, 0, SERF_SHARED);
	ser_write(&io, message->mn_Node.ln_Name, -1);
	CloseDevice(&io);
	DeletePort(port);
	Forbid();
	ReplyMsg(message);
}

RIG_FIXTURE(process, false);

static void watch_ser(void)
{
	BPTR ser = Open("SER:", MODE_OLDFILE);

	while (ser && !WaitForChar(ser, 0))
		steps++;
}

TEST_F(process, a_task_that_polls_ser_can_be_removed)
{
	struct Task *child = CreateTask("watcher", 0, watch_ser, 4000);
	int last;

	ASSERT_NE(NULL, child);
	ASSERT_TRUE(WAIT_FOR(steps));
	DeleteTask(child);
	last = steps;
	EXPECT_FALSE(WAIT_FOR_MS(steps > last, QUIET_MS));
}

TEST_F(process, of_higher_priority_has_its_port_at_once_and_writes)
{
	struct rig *rig = &self->rig;
	struct Message message = { .mn_Node.ln_Name = "from a child", .mn_ReplyPort = rig->port };
	struct Process *child;

	ASSERT_EQ(0, rig_open(rig, SERF_SHARED));
	/* Old source casts both addresses through 32 bits. */
	child = CreateNewProcTags(NP_Entry, (ULONG)(IPTR)writer, NP_Name, (ULONG)(IPTR)"child",
				  NP_Priority, 1, TAG_DONE);
	ASSERT_NE(NULL, child);
	EXPECT_EQ(&child->pr_Task, FindTask("child"));
	ASSERT_NE(NULL, FindPort("writer"));
	PutMsg(FindPort("writer"), &message);
	EXPECT_TRUE(port_expect_text(rig->far, "from a child"));
	EXPECT_EQ(&message, WaitPort(rig->port));
	GetMsg(rig->port);
	EXPECT_EQ(NULL, FindTask("child"));
}

TEST(a_process_needs_a_function_and_no_segments)
{
	EXPECT_EQ(NULL, CreateNewProcTags(NP_Name, "idle", TAG_DONE));
	EXPECT_EQ(NULL, CreateNewProcTags(NP_Entry, writer, NP_Seglist, 4, TAG_DONE));
	EXPECT_EQ(ERROR_NOT_IMPLEMENTED, IoErr());
}

static void stepper(void)
{
	for (;;) {
		steps += *(int *)FindTask(NULL)->tc_UserData;
		Signal(parent, SIGF_SINGLE);
		Wait(SIGBREAKF_CTRL_F);
	}
}

TEST(forbid_holds_a_task_as_it_starts_and_wakes_but_not_through_a_wait)
{
	static int one = 1;
	struct Task *child;

	parent = FindTask(NULL);
	Forbid();
	Forbid();
	child = CreateTask("stepper", 0, stepper, 4000);
	ASSERT_NE(NULL, child);
	Permit();
	EXPECT_FALSE(WAIT_FOR_MS(steps, QUIET_MS));
	child->tc_UserData = &one;
	Wait(SIGF_SINGLE);
	EXPECT_TRUE(steps == 1);

	/* The Forbid() is back. The pause lets the child reach its Wait(). */
	sleep_ms(QUIET_MS);
	Signal(child, SIGBREAKF_CTRL_F);
	EXPECT_FALSE(WAIT_FOR_MS(steps > 1, QUIET_MS));
	Permit();
	EXPECT_TRUE(WAIT_FOR(steps == 2));

	DeleteTask(child);
	EXPECT_EQ(NULL, FindTask("stepper"));
	Signal(child, SIGBREAKF_CTRL_F);
	EXPECT_FALSE(WAIT_FOR_MS(steps > 2, QUIET_MS));
}

static void count_slowly(void)
{
	int old = counter;

	sleep_us(20);
	counter = old + 1;
}

static ULONG own_signal(void)
{
	return FindTask(NULL) == FindTask("0") ? SIGBREAKF_CTRL_E : SIGBREAKF_CTRL_F;
}

static void count_forbidden(void)
{
	for (int i = 0; i < ROUNDS; i++) {
		Forbid();
		count_slowly();
		Permit();
	}
	sign_off(own_signal());
}

static void count_obtained(void)
{
	for (int i = 0; i < ROUNDS; i++) {
		ObtainSemaphore(&semaphore);
		count_slowly();
		ReleaseSemaphore(&semaphore);
	}
	sign_off(own_signal());
}

static int count_in_two_tasks(void (*count)(void))
{
	parent = FindTask(NULL);
	if (!CreateTask("0", 0, count, 4000) || !CreateTask("1", 0, count, 4000))
		return -1;
	Wait(SIGBREAKF_CTRL_E);
	Wait(SIGBREAKF_CTRL_F);
	Forbid();
	return counter;
}

TEST(forbid_excludes)
{
	EXPECT_EQ(2 * ROUNDS, count_in_two_tasks(count_forbidden));
}

TEST(a_semaphore_excludes)
{
	InitSemaphore(&semaphore);
	EXPECT_EQ(2 * ROUNDS, count_in_two_tasks(count_obtained));
}

static void attempt(void)
{
	steps = (int)AttemptSemaphore(&semaphore) * 2;
	steps += (int)AttemptSemaphoreShared(&semaphore);
	for (int held = (steps + 1) / 2; held; held--)
		ReleaseSemaphore(&semaphore);
	sign_off(SIGF_SINGLE);
}

/* 0 if another task cannot have it, 1 if it can share it, 3 if it can own it */
static int another_gets(void)
{
	parent = FindTask(NULL);
	CreateTask("other", 0, attempt, 4000);
	Wait(SIGF_SINGLE);
	return steps;
}

TEST(a_semaphore_nests_and_is_shared)
{
	semaphore.ss_Link.ln_Name = "port lock";
	AddSemaphore(&semaphore);
	ASSERT_EQ(&semaphore, FindSemaphore("port lock"));
	ObtainSemaphore(&semaphore);
	ObtainSemaphore(&semaphore);
	ReleaseSemaphore(&semaphore);
	EXPECT_EQ(0, another_gets());
	ReleaseSemaphore(&semaphore);
	ObtainSemaphoreShared(&semaphore);
	EXPECT_EQ(1, another_gets());
	ReleaseSemaphore(&semaphore);
	EXPECT_EQ(3, another_gets());
}

TEST_HARNESS_MAIN
