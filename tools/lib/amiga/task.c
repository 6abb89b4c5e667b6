// SPDX-License-Identifier: MIT
/* Tasks and their signals, and SIGINT as SIGBREAKF_CTRL_C. */
#include <errno.h>
#include <limits.h>
#include <linux/futex.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "files.h"
#include "task.h"

#define SIGNAL_BITS	32
#define SYSTEM_SIGNALS	0xffffU

/* The first thread to call exec is the program, and gets its Ctrl-C. */
static struct rt_task *_Atomic first_task;
static struct rt_task *_Atomic tasks;
static atomic_bool ctrl_c_wanted;
/* Tasks in Wait(). Without one, a signal needs no system call. */
static atomic_uint nr_waiting;

_Thread_local struct rt_task *rt_amiga_own_task;

/* The signals are a futex, so that a handler of a Linux signal may set them. */
static atomic_uint *received(struct Task *task)
{
	return (atomic_uint *)&task->tc_SigRecvd;
}

static atomic_uint *allocated(struct Task *task)
{
	return (atomic_uint *)&task->tc_SigAlloc;
}

static ULONG raise_signals(struct Task *task, ULONG signals)
{
	ULONG old = atomic_fetch_or(received(task), signals);

	if (signals & ~old)
		rt_spin_wake();
	if ((signals & ~old) && nr_waiting) {
		int saved_errno = errno;

		syscall(SYS_futex, received(task), FUTEX_WAKE_PRIVATE, INT_MAX, NULL, NULL, 0);
		errno = saved_errno;
	}
	return old;
}

static void on_sigint(int number)
{
	ULONG old = raise_signals((struct Task *)first_task, SIGBREAKF_CTRL_C);

	/* A program that never looks at the signal must still be stoppable. */
	if ((old & SIGBREAKF_CTRL_C) && !ctrl_c_wanted) {
		signal(number, SIG_DFL);
		raise(number);
	}
}

/*
 * A handler of the program's own stays. Amiga programs ignore SIGINT to keep
 * their C library from exiting, and still wait for Ctrl-C: so an ignored SIGINT
 * is taken over, but only once the program asks.
 */
static void catch_sigint(void)
{
	struct sigaction old, ours = { .sa_handler = on_sigint, .sa_flags = SA_RESTART };

	if (sigaction(SIGINT, NULL, &old))
		return;
	if (old.sa_handler == SIG_DFL || (old.sa_handler == SIG_IGN && ctrl_c_wanted))
		sigaction(SIGINT, &ours, NULL);
}

struct rt_task *rt_amiga_new_task(void)
{
	struct rt_task *task = AllocMem(sizeof(*task), MEMF_CLEAR);
	struct Process *process;

	if (!task)
		return NULL;
	process = &task->process;
	process->pr_Task.tc_Node.ln_Type = NT_PROCESS;
	process->pr_Task.tc_SigAlloc = SYSTEM_SIGNALS;
	process->pr_MsgPort.mp_Node.ln_Type = NT_MSGPORT;
	process->pr_MsgPort.mp_SigBit = SIGB_DOS;
	process->pr_MsgPort.mp_SigTask = task;
	NewList(&process->pr_MsgPort.mp_MsgList);
	rt_amiga_give_standard_files(process);
	task->next = tasks;
	while (!atomic_compare_exchange_weak(&tasks, &task->next, task))
		;
	return task;
}

static void become_program(struct rt_task *task)
{
	struct Process *process = &task->process;

	task->cli = (struct CommandLineInterface){
		.cli_FailLevel = RETURN_ERROR,
		.cli_StandardInput = process->pr_CIS,
		.cli_CurrentInput = process->pr_CIS,
		.cli_Interactive = DOSTRUE,
		.cli_CurrentOutput = process->pr_COS,
		.cli_StandardOutput = process->pr_COS,
	};
	process->pr_Task.tc_Node.ln_Name = program_invocation_short_name;
	process->pr_TaskNum = 1;
	process->pr_CLI = MKBADDR(&task->cli);
	catch_sigint();
}

static struct Task *current_task(void)
{
	struct rt_task *none = NULL;

	if (!rt_amiga_own_task) {
		/* No call that needs a task has a way to fail. */
		while (!(rt_amiga_own_task = rt_amiga_new_task()))
			sleep(1);
		if (atomic_compare_exchange_strong(&first_task, &none, rt_amiga_own_task))
			become_program(rt_amiga_own_task);
	}
	return &rt_amiga_own_task->process.pr_Task;
}

/* The calling task, which is about to look at @signals. */
static struct Task *task_asking_for(ULONG signals)
{
	struct Task *task = current_task();

	if (rt_amiga_own_task == first_task && (signals & SIGBREAKF_CTRL_C)) {
		ctrl_c_wanted = true;
		catch_sigint();
	}
	return task;
}

struct Task *FindTask(const void *name)
{
	struct Task *own = current_task();
	struct rt_task *task;

	if (!name)
		return own;
	Forbid();
	for (task = tasks; task; task = task->next) {
		const char *its = task->process.pr_Task.tc_Node.ln_Name;

		if (!task->removed && its && !strcmp(its, name))
			break;
	}
	Permit();
	if (!task)
		rt_fail(ENOENT, "this program has no task called %s", (const char *)name);
	return (struct Task *)task;
}

static bool take_signal(struct Task *task, LONG bit)
{
	if (atomic_fetch_or(allocated(task), 1U << bit) & (1U << bit))
		return false;
	*received(task) &= ~(1U << bit);
	return true;
}

BYTE AllocSignal(LONG bit)
{
	struct Task *task = current_task();

	for (LONG candidate = SIGNAL_BITS - 1; candidate >= 0; candidate--)
		if ((bit == -1 || bit == candidate) && take_signal(task, candidate))
			return (BYTE)candidate;
	if (bit == -1)
		return rt_amiga_fail(-1, "all 16 signals of this task are in use");
	return rt_amiga_fail(-1, "signal %d is in use or does not exist", bit);
}

void rt_amiga_free_signal(struct Task *task, LONG bit)
{
	if (bit >= 0 && bit < SIGNAL_BITS)
		*allocated(task) &= ~(1U << bit) | SYSTEM_SIGNALS;
}

void FreeSignal(LONG bit)
{
	rt_amiga_free_signal(FindTask(NULL), bit);
}

void rt_amiga_clear_signals(struct Task *task, ULONG signals)
{
	*received(task) &= ~signals;
}

ULONG SetSignal(ULONG values, ULONG mask)
{
	RT_POLL();
	/* Without a mask the call has no use but to look at them all. */
	struct Task *task = task_asking_for(mask ? mask : ~0U);
	unsigned int old = *received(task);

	while (!atomic_compare_exchange_weak(received(task), &old,
					     (old & ~mask) | (values & mask)))
		;
	return old;
}

LONG CheckSignal(LONG mask)
{
	return (LONG)SetSignal(0, mask) & mask;
}

void rt_amiga_raise_signals(struct Task *task, ULONG signals)
{
	if (task)
		raise_signals(task, signals);
}

void Signal(struct Task *task, ULONG signals)
{
	rt_spin_progress();
	rt_amiga_raise_signals(task, signals);
}

ULONG Wait(ULONG signals)
{
	struct Task *task = task_asking_for(signals);

	rt_amiga_yield();
	for (;;) {
		ULONG old = atomic_fetch_and(received(task), ~signals);

		if (old & signals)
			return old & signals;
		rt_amiga_sleeping();
		nr_waiting++;
		if (!rt_amiga_own_task->removed)
			syscall(SYS_futex, received(task), FUTEX_WAIT_PRIVATE, old, NULL, NULL, 0);
		nr_waiting--;
		rt_amiga_woken();
	}
}
