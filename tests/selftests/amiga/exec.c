// SPDX-License-Identifier: MIT
/* Signals, ports and timer.device, which need no serial port. */
#include <signal.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/rig.h"

FIXTURE(timer) {
	struct MsgPort *port;
	struct timerequest first, second;
	ULONG signal;
};

FIXTURE_SETUP(timer)
{
	self->port = CreateMsgPort();
	ASSERT_NE(NULL, self->port);
	self->signal = 1UL << self->port->mp_SigBit;
	self->first.tr_node.io_Message.mn_ReplyPort = self->port;
	ASSERT_EQ(0, OpenDevice(TIMERNAME, UNIT_MICROHZ, &self->first, 0));
	self->second = self->first;
}

FIXTURE_TEARDOWN(timer)
{
	CloseDevice(&self->first);
	DeleteMsgPort(self->port);
}

TEST_F(timer, replies_in_order_of_time_and_never_early)
{
	int64_t start = now_us();

	timer_start(&self->first, 1, 100000);
	timer_start(&self->second, 0, 50000);
	EXPECT_EQ(&self->second.tr_node.io_Message, WaitPort(self->port));
	EXPECT_GE(now_us() - start, 50000);
	EXPECT_EQ(0, ser_finish(&self->first));
	EXPECT_GE(now_us() - start, 1100000);
	EXPECT_EQ(&self->second.tr_node.io_Message, GetMsg(self->port));
}

TEST_F(timer, abort_and_close_send_requests_back)
{
	timer_start(&self->first, -1, 0);
	timer_start(&self->second, 1000, 0);
	EXPECT_FALSE(WAIT_FOR_MS(CheckIO(&self->first), QUIET_MS));
	AbortIO(&self->first);
	EXPECT_EQ(self->signal, SetSignal(0, 0));
	EXPECT_EQ(IOERR_ABORTED, WaitIO(&self->first));
	EXPECT_EQ(NULL, CheckIO(&self->second));
	CloseDevice(&self->first);
	EXPECT_EQ(IOERR_ABORTED, ser_finish(&self->second));
}

TEST_F(timer, system_time_counts_from_1978)
{
	struct tm epoch = { .tm_year = 78, .tm_mday = 1 };
	time_t before = time(NULL) - timegm(&epoch);

	self->first.tr_node.io_Command = TR_GETSYSTIME;
	EXPECT_EQ(0, DoIO(&self->first));
	EXPECT_GE(self->first.tr_time.tv_secs, before);
	EXPECT_LE(self->first.tr_time.tv_secs, time(NULL) - timegm(&epoch) + 1);
}

TEST_F(timer, has_two_units_and_two_commands)
{
	self->first.tr_node.io_Command = CMD_READ;
	EXPECT_EQ(IOERR_NOCMD, DoIO(&self->first));
	EXPECT_EQ(IOERR_OPENFAIL, OpenDevice(TIMERNAME, 2, &self->second, 0));
	EXPECT_TRUE(cause_says("no unit 2"));
}

TEST_F(timer, doio_uses_up_only_its_own_signal)
{
	self->first.tr_node.io_Command = TR_ADDREQUEST;
	EXPECT_EQ(0, DoIO(&self->first));
	EXPECT_EQ(0U, SetSignal(0, 0));

	timer_start(&self->second, 0, 1000);
	self->first.tr_time.tv_micro = 20000;
	EXPECT_EQ(0, DoIO(&self->first));
	EXPECT_EQ(self->signal, SetSignal(0, 0));
}

TEST_F(timer, the_ports_list_shows_the_replies)
{
	const struct List *list = &self->port->mp_MsgList;

	EXPECT_TRUE(IsListEmpty(list));
	self->port->mp_Flags = PA_IGNORE;
	self->first.tr_node.io_Command = TR_GETSYSTIME;
	self->second.tr_node.io_Command = TR_GETSYSTIME;
	SendIO(&self->second);
	SendIO(&self->first);
	EXPECT_EQ(0U, SetSignal(0, 0));
	ASSERT_EQ((void *)&self->second, list->lh_Head);
	ASSERT_EQ((void *)&self->first, list->lh_Head->ln_Succ);
	EXPECT_EQ(NULL, list->lh_TailPred->ln_Succ->ln_Succ);
	WaitIO(&self->second);
	EXPECT_EQ((void *)&self->first, list->lh_Head);
}

TEST(a_task_has_sixteen_signals_to_give)
{
	ULONG given = 0;

	EXPECT_EQ(-1, AllocSignal(SIGBREAKB_CTRL_C));
	EXPECT_EQ(-1, AllocSignal(32));
	for (int i = 0; i < 16; i++)
		given |= 1UL << (AllocSignal(-1) & 31);
	EXPECT_EQ(0xffff0000U, given);
	EXPECT_EQ(NULL, CreateMsgPort());
	EXPECT_TRUE(cause_says("in use"));
	Signal(FindTask(NULL), 1 << 20);
	FreeSignal(20);
	DeleteMsgPort(CreateMsgPort());
	EXPECT_EQ(20, AllocSignal(20));
	EXPECT_EQ(0U, SetSignal(0, 0));
}

TEST(signals_stay_until_they_are_taken)
{
	Signal(FindTask(NULL), 0x70000);
	EXPECT_EQ(0x10000U, Wait(0x90000));
	EXPECT_EQ(0x60000U, SetSignal(0x80000, 0xa0000));
	EXPECT_EQ(0x40000, CheckSignal(0x50000));
	EXPECT_EQ(0x80000U, SetSignal(0, 0));
}

TEST(failed_creations_say_why)
{
	struct MsgPort *port = CreateMsgPort();

	EXPECT_EQ(NULL, CreateExtIO(NULL, sizeof(struct IOExtSer)));
	EXPECT_TRUE(cause_says("reply port"));
	EXPECT_EQ(NULL, CreateIORequest(port, sizeof(void *)));
	EXPECT_TRUE(cause_says("sizeof"));
	EXPECT_EQ(NULL, AllocMem(0, MEMF_ANY));
	EXPECT_EQ(NULL, FindTask("Workbench"));
	DeleteMsgPort(port);
}

static void *interrupt_soon(void *arg)
{
	sleep_ms(30);
	kill(getpid(), SIGINT);
	return arg;
}

TEST(sigint_ends_a_wait_even_if_ignored_and_not_a_delay)
{
	pthread_t thread;
	int64_t start;

	signal(SIGINT, SIG_IGN);
	EXPECT_EQ(0, CheckSignal(SIGBREAKF_CTRL_C));
	ASSERT_EQ(0, pthread_create(&thread, NULL, interrupt_soon, NULL));
	EXPECT_EQ(0x1000U, Wait(SIGBREAKF_CTRL_C | SIGBREAKF_CTRL_D));
	pthread_join(thread, NULL);

	start = now_ms();
	ASSERT_EQ(0, pthread_create(&thread, NULL, interrupt_soon, NULL));
	Delay(10);
	EXPECT_GE(now_ms() - start, 200);
	pthread_join(thread, NULL);
	raise(SIGINT);
	EXPECT_EQ(0x1000U, SetSignal(0, SIGBREAKF_CTRL_C));
}

TEST(second_sigint_ends_a_program_that_never_looks)
{
	int survived[2], status;
	char byte;

	ASSERT_EQ(0, pipe(survived));
	if (!fork()) {
		signal(SIGINT, SIG_DFL);
		CreateMsgPort();
		raise(SIGINT);
		if (write(survived[1], "", 1) == 1)
			raise(SIGINT);
		_exit(0);
	}
	ASSERT_GT(wait(&status), 0);
	close(survived[1]);
	EXPECT_EQ(1, read(survived[0], &byte, 1));
	EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGINT);
}

static void own_handler(int number __attribute__((unused)))
{
	Signal(FindTask(NULL), SIGBREAKF_CTRL_F);
}

TEST(a_handler_of_the_programs_own_stays)
{
	const struct sigaction own = { .sa_handler = own_handler };

	ASSERT_EQ(0, sigaction(SIGINT, &own, NULL));
	EXPECT_EQ(0, CheckSignal(SIGBREAKF_CTRL_C));
	raise(SIGINT);
	EXPECT_EQ(0x8000U, SetSignal(0, 0));
}

TEST_HARNESS_MAIN
