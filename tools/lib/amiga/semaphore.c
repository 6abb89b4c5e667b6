// SPDX-License-Identifier: MIT
/* Semaphores, which nest for their owner and may be shared by readers. */
#include "amiga.h"

/* Guards the count and the owner of every semaphore. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t released = PTHREAD_COND_INITIALIZER;

void InitSemaphore(struct SignalSemaphore *semaphore)
{
	semaphore->ss_Link.ln_Type = NT_SIGNALSEM;
	semaphore->ss_NestCount = 0;
	semaphore->ss_Owner = NULL;
}

static bool take(struct SignalSemaphore *semaphore, struct Task *task, bool shared)
{
	if (!semaphore->ss_NestCount)
		semaphore->ss_Owner = shared ? NULL : task;
	else if (semaphore->ss_Owner != task && (semaphore->ss_Owner || !shared))
		return false;
	semaphore->ss_NestCount++;
	return true;
}

static bool obtain(struct SignalSemaphore *semaphore, bool shared, bool wait)
{
	RT_POLL_IF(!wait);
	struct Task *task = FindTask(NULL);
	bool taken;

	rt_amiga_yield();
	pthread_mutex_lock(&lock);
	while (!(taken = take(semaphore, task, shared)) && wait)
		rt_amiga_sleep_on(&released, &lock, RT_FOREVER);
	pthread_mutex_unlock(&lock);
	if (taken)
		rt_spin_progress();
	return taken;
}

void ObtainSemaphore(struct SignalSemaphore *semaphore)
{
	obtain(semaphore, false, true);
}

void ObtainSemaphoreShared(struct SignalSemaphore *semaphore)
{
	obtain(semaphore, true, true);
}

ULONG AttemptSemaphore(struct SignalSemaphore *semaphore)
{
	return obtain(semaphore, false, false);
}

ULONG AttemptSemaphoreShared(struct SignalSemaphore *semaphore)
{
	return obtain(semaphore, true, false);
}

void ReleaseSemaphore(struct SignalSemaphore *semaphore)
{
	const struct Task *task = FindTask(NULL);

	pthread_mutex_lock(&lock);
	if (!semaphore->ss_NestCount || (semaphore->ss_Owner && semaphore->ss_Owner != task)) {
		rt_amiga_refuse("a task released a semaphore that it does not hold");
	} else if (!--semaphore->ss_NestCount) {
		semaphore->ss_Owner = NULL;
		pthread_cond_broadcast(&released);
	}
	pthread_mutex_unlock(&lock);
	rt_spin_progress();
	rt_spin_wake();
}

void AddSemaphore(struct SignalSemaphore *semaphore)
{
	Forbid();
	RemSemaphore(semaphore);
	InitSemaphore(semaphore);
	Enqueue(&rt_amiga_exec()->SemaphoreList, semaphore);
	Permit();
}

void RemSemaphore(struct SignalSemaphore *semaphore)
{
	rt_amiga_unlist(&rt_amiga_exec()->SemaphoreList, semaphore, 1);
}

struct SignalSemaphore *FindSemaphore(const void *name)
{
	struct Node *node;

	Forbid();
	node = FindName(&rt_amiga_exec()->SemaphoreList, name);
	Permit();
	return (struct SignalSemaphore *)node;
}
