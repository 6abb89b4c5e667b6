/* SPDX-License-Identifier: MIT */
/* What signals, the scheduler and the making of tasks share. */
#ifndef RT_AMIGA_TASK_H
#define RT_AMIGA_TASK_H

#include <stdatomic.h>

#include "amiga.h"

/**
 * struct rt_task - a thread. Never freed: a port may outlive the thread that it signals.
 * @process: what the program sees
 * @next: the task made before this one
 * @cli: what pr_CLI points to, in the first task
 * @sleeps: how often it has gone to sleep; under the scheduler's lock
 * @asleep: it will yield before it runs the program's code again; under that lock too
 * @removed: it is to end, or has
 */
struct rt_task {
	struct Process process;
	struct rt_task *next;
	struct CommandLineInterface cli;
	unsigned int sleeps;
	bool asleep;
	atomic_bool removed;
};

/* task.c: NULL in a thread that has not needed a task yet */
extern _Thread_local struct rt_task *rt_amiga_own_task;

/* A task without a thread, or NULL. */
struct rt_task *rt_amiga_new_task(void);

/* schedule.c: the calling task is ending. */
void rt_amiga_ending(void);
/* Lets a new task run until it first sleeps, unless the caller forbids. */
void rt_amiga_let_run(struct rt_task *task);

static inline struct Process *rt_amiga_process(void)
{
	return (struct Process *)FindTask(NULL);
}

#endif /* RT_AMIGA_TASK_H */
