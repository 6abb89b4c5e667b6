// SPDX-License-Identifier: MIT
/* Tasks and their signals, and SIGINT as SIGBREAKF_CTRL_C. */
#include <errno.h>
#include <limits.h>
#include <linux/futex.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "amiga.h"

#define SIGNAL_BITS	32
#define SYSTEM_SIGNALS	0xffffU

/*
 * The signals are a futex, so that a handler of a Linux signal may set them.
 * Tasks are never freed: a port may outlive the thread that it signals.
 */
struct task {
	struct Task public;
	struct task *next;
	atomic_uint received;
	atomic_uint allocated;
};

static struct Library exec_base = {
	.lib_Node = { .ln_Type = NT_LIBRARY, .ln_Name = "exec.library" },
	.lib_Version = RT_AMIGA_VERSION,
};

struct Library *SysBase = &exec_base;

/* The first thread to call exec is the program, and gets its Ctrl-C. */
static struct task first_task = {
	.public.tc_Node.ln_Type = NT_TASK,
	.allocated = SYSTEM_SIGNALS,
};

static atomic_flag first_task_taken = ATOMIC_FLAG_INIT;
static struct task *_Atomic other_tasks;
static _Thread_local struct task *own_task;
static atomic_bool ctrl_c_wanted;

static ULONG raise_signals(struct task *task, ULONG signals)
{
	ULONG old = atomic_fetch_or(&task->received, signals);
	int saved_errno = errno;

	if (signals & ~old)
		syscall(SYS_futex, &task->received, FUTEX_WAKE_PRIVATE, INT_MAX, NULL, NULL, 0);
	errno = saved_errno;
	return old;
}

static void on_sigint(int number)
{
	ULONG old = raise_signals(&first_task, SIGBREAKF_CTRL_C);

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

static struct task *new_task(void)
{
	struct task *task;

	if (!atomic_flag_test_and_set(&first_task_taken)) {
		catch_sigint();
		return &first_task;
	}
	/* No call that needs a task has a way to fail. */
	while (!(task = calloc(1, sizeof(*task))))
		sleep(1);
	task->public.tc_Node.ln_Type = NT_TASK;
	task->allocated = SYSTEM_SIGNALS;
	task->next = atomic_exchange(&other_tasks, task);
	return task;
}

static struct task *current_task(void)
{
	if (!own_task)
		own_task = new_task();
	return own_task;
}

/* The calling task, which is about to look at @signals. */
static struct task *task_asking_for(ULONG signals)
{
	struct task *task = current_task();

	if (task == &first_task && (signals & SIGBREAKF_CTRL_C)) {
		ctrl_c_wanted = true;
		catch_sigint();
	}
	return task;
}

struct Task *FindTask(const void *name)
{
	if (!name)
		return &current_task()->public;
	rt_fail(ENOENT, "tasks have no names; pass NULL for the calling one");
	return NULL;
}

static bool take_signal(struct task *task, LONG bit)
{
	if (atomic_fetch_or(&task->allocated, 1U << bit) & (1U << bit))
		return false;
	task->received &= ~(1U << bit);
	return true;
}

BYTE AllocSignal(LONG bit)
{
	struct task *task = current_task();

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
		((struct task *)task)->allocated &= ~(1U << bit) | SYSTEM_SIGNALS;
}

void FreeSignal(LONG bit)
{
	rt_amiga_free_signal(FindTask(NULL), bit);
}

void rt_amiga_clear_signals(struct Task *task, ULONG signals)
{
	((struct task *)task)->received &= ~signals;
}

ULONG SetSignal(ULONG values, ULONG mask)
{
	/* Without a mask the call has no use but to look at them all. */
	struct task *task = task_asking_for(mask ? mask : ~0U);
	unsigned int old = task->received;

	while (!atomic_compare_exchange_weak(&task->received, &old,
					     (old & ~mask) | (values & mask)))
		;
	return old;
}

LONG CheckSignal(LONG mask)
{
	return (LONG)SetSignal(0, mask) & mask;
}

void Signal(struct Task *task, ULONG signals)
{
	if (task)
		raise_signals((struct task *)task, signals);
}

ULONG Wait(ULONG signals)
{
	struct task *task = task_asking_for(signals);

	for (;;) {
		ULONG old = atomic_fetch_and(&task->received, ~signals);

		if (old & signals)
			return old & signals;
		syscall(SYS_futex, &task->received, FUTEX_WAIT_PRIVATE, old, NULL, NULL, 0);
	}
}

void Delay(LONG ticks)
{
	rt_sleep_ticks(ticks, TICKS_PER_SECOND);
}
