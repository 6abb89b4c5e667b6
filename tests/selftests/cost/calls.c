// SPDX-License-Identifier: MIT
/* What the old calls that move one byte ask of the kernel. */
#include <sched.h>
#include <sys/mman.h>
#include <sys/ptrace.h>

#include "fixture.h"
#include "kselftest_harness.h"
#include "lib/trial.h"

#define TRACED	4
#define MANY	1000

struct run {
	const struct habits *system;
	const struct call *call;
	int master;
	long count;
};

static char bytes[MANY];

/* The first of @times calls is made here, since it may look around. */
static bool prepare(struct run *run, int times)
{
	memset(bytes, HABIT_BYTE, sizeof(bytes));
	run->master = slot_on_pty();
	if (run->master < 0 || !run->system->open() ||
	    (run->call->kind != CALL_PUT && port_send(run->master, bytes, times)))
		return false;
	sleep_ms(10);
	return run->call->run();
}

static bool repeat(const struct run *run, int times)
{
	while (--times)
		if (!run->call->run())
			return false;
	return true;
}

static bool arrived(const struct run *run, int times)
{
	return run->call->kind != CALL_PUT || port_expect(run->master, bytes, times);
}

static bool be_traced(struct run *run)
{
	pid_t self = getpid();

	return prepare(run, 1 + TRACED) && !ptrace(PTRACE_TRACEME, 0, NULL, NULL) &&
	       !kill(self, SIGUSR1) && repeat(run, 1 + TRACED) && !kill(self, SIGUSR2) &&
	       arrived(run, 1 + TRACED);
}

/* Of TRACED calls, or -1 */
static int count_system_calls(struct run *run)
{
	pid_t child = fork();
	int status, stops = 0;

	if (!child)
		_exit(!be_traced(run));
	while (waitpid(child, &status, 0) == child && WIFSTOPPED(status)) {
		stops += WSTOPSIG(status) == SIGTRAP;
		ptrace(WSTOPSIG(status) == SIGUSR2 ? PTRACE_CONT : PTRACE_SYSCALL, child, NULL, NULL);
	}
	/* Each stops at its start and at its end, and the last is the second kill(). */
	return status ? -1 : stops / 2 - 1;
}

TEST(each_makes_one_system_call)
{
	for (const struct habits *const *system = old_systems; *system; system++) {
		for (const struct call *call = (*system)->calls; call->name; call++) {
			struct run run = { .system = *system, .call = call };

			EXPECT_EQ(TRACED * (call->kind == CALL_ASK_AND_GET ? 2 : 1),
				  count_system_calls(&run))
				TH_LOG("in %s", call->name);
		}
	}
}

static bool count_sleeps(void *data)
{
	const struct sched_param first = { .sched_priority = 1 };
	struct run *run = data;
	bool moved;

	/* Neither a page fault nor the pty's worker is to make it wait. */
	if (mlockall(MCL_CURRENT) || !prepare(run, MANY) || sched_setscheduler(0, SCHED_FIFO, &first))
		return false;
	run->count = -sleeps_so_far();
	moved = repeat(run, MANY);
	run->count += sleeps_so_far();
	return moved && arrived(run, MANY);
}

TEST(a_tight_loop_that_moves_bytes_is_no_wait_loop)
{
	for (const struct habits *const *system = old_systems; *system; system++) {
		for (const struct call *call = (*system)->calls; call->name; call++) {
			struct run run = { .system = *system, .call = call };

			ASSERT_TRUE(in_child(count_sleeps, &run, sizeof(run)));
			EXPECT_EQ(0, run.count) TH_LOG("in %s", call->name);
		}
	}
}

TEST_HARNESS_MAIN
