// SPDX-License-Identifier: MIT
/*
 * Forbid(), and the removal of tasks.
 *
 * A thread cannot be stopped at any instruction: it may hold a lock of libc's. So a
 * task stops where it yields: as it starts, as it wakes, and in the calls by which
 * it reaches other tasks and the devices.
 */
#include <errno.h>

#include "task.h"

/* How long to wait for a task that computes, or is in a call of Linux's, to yield */
#define PATIENCE_US	RT_US_PER_SECOND

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
/* A task that is awake forbids. Written under the lock. */
static atomic_bool forbidden;
static _Thread_local unsigned int forbids;

static bool is_removed(void)
{
	return rt_amiga_own_task && rt_amiga_own_task->removed;
}

static void set_asleep(bool asleep)
{
	if (rt_amiga_own_task)
		rt_amiga_own_task->asleep = asleep;
	if (asleep)
		pthread_cond_broadcast(&changed);
}

void rt_amiga_sleeping(void)
{
	pthread_mutex_lock(&lock);
	if (forbids)
		forbidden = false;
	if (rt_amiga_own_task)
		rt_amiga_own_task->sleeps++;
	set_asleep(true);
	pthread_mutex_unlock(&lock);
}

void rt_amiga_woken(void)
{
	int saved_errno = errno;

	pthread_mutex_lock(&lock);
	if (forbidden)
		set_asleep(true);
	while (forbidden && !is_removed())
		pthread_cond_wait(&changed, &lock);
	if (is_removed()) {
		forbids = 0;
		set_asleep(true);
		pthread_mutex_unlock(&lock);
		pthread_exit(NULL);
	}
	forbidden = forbids;
	set_asleep(false);
	pthread_mutex_unlock(&lock);
	errno = saved_errno;
}

void rt_amiga_yield(void)
{
	if (!forbids && (forbidden || is_removed()))
		rt_amiga_woken();
}

bool rt_amiga_sleep_on(pthread_cond_t *condition, pthread_mutex_t *mutex, int64_t due_us)
{
	bool in_time;

	rt_amiga_sleeping();
	in_time = rt_wait_until(condition, mutex, due_us);
	pthread_mutex_unlock(mutex);
	rt_amiga_woken();
	pthread_mutex_lock(mutex);
	return in_time;
}

void Forbid(void)
{
	if (!forbids++)
		rt_amiga_woken();
}

void Permit(void)
{
	if (!forbids || --forbids)
		return;
	pthread_mutex_lock(&lock);
	forbidden = false;
	pthread_cond_broadcast(&changed);
	pthread_mutex_unlock(&lock);
}

void Disable(void)
{
	Forbid();
}

void Enable(void)
{
	Permit();
}

/* A task ends under Forbid() so that its parent finds it gone. */
void rt_amiga_ending(void)
{
	rt_amiga_own_task->removed = true;
	rt_amiga_sleeping();
	forbids = 0;
}

void rt_amiga_let_run(struct rt_task *task)
{
	int64_t due_us = rt_ticks(RT_US_PER_SECOND) + PATIENCE_US;

	pthread_mutex_lock(&lock);
	while (!forbids && !task->sleeps && rt_wait_until(&changed, &lock, due_us))
		;
	pthread_mutex_unlock(&lock);
}

void RemTask(struct Task *public)
{
	int64_t due_us = rt_ticks(RT_US_PER_SECOND) + PATIENCE_US;
	struct rt_task *own = (struct rt_task *)FindTask(NULL), *task = (struct rt_task *)public;
	bool stopped;

	if (!task || task == own) {
		rt_amiga_ending();
		pthread_exit(NULL);
	}
	pthread_mutex_lock(&lock);
	task->removed = true;
	pthread_cond_broadcast(&changed);
	while (!task->asleep && rt_wait_until(&changed, &lock, due_us))
		;
	stopped = task->asleep;
	pthread_mutex_unlock(&lock);
	/* So that its thread ends, too. */
	Signal(public, ~0U);
	if (!stopped)
		rt_amiga_refuse("a removed task runs on until it next waits or calls exec");
}

void DeleteTask(struct Task *task)
{
	RemTask(task);
}

BYTE SetTaskPri(struct Task *task, LONG priority)
{
	BYTE old;

	if (!task)
		return 0;
	old = task->tc_Node.ln_Pri;
	task->tc_Node.ln_Pri = (BYTE)priority;
	return old;
}
