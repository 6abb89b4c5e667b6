// SPDX-License-Identifier: MIT
/* Timer, retrace and deferred tasks, which one thread runs in place of interrupts. */
#include <stdlib.h>
#include <sys/queue.h>

#include "mac.h"

#define US_PER_TICK	16667

enum kind { TIMER, EXTENDED_TIMER, RETRACE, DEFERRED };

/**
 * struct task - an installed task
 * @link: its place in the order of installation
 * @kind: the type of @record
 * @record: the program's TMTask, VBLTask or DeferredTask
 * @waiting: it is to run at @due_us
 * @due_us: on the monotonic clock
 */
struct task {
	TAILQ_ENTRY(task) link;
	enum kind kind;
	void *record;
	bool waiting;
	int64_t due_us;
};

/* Guards all below and the tasks. It nests inside rt_mac_enter_routine(). */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static TAILQ_HEAD(, task) tasks = TAILQ_HEAD_INITIALIZER(tasks);
static bool started;

static int64_t now_us(void)
{
	return rt_ticks(RT_US_PER_SECOND);
}

static struct task *find(const void *record)
{
	struct task *task = TAILQ_FIRST(&tasks);

	while (task && task->record != record)
		task = TAILQ_NEXT(task, link);
	return task;
}

static struct task *earliest(void)
{
	struct task *first = NULL;

	for (struct task *task = TAILQ_FIRST(&tasks); task; task = TAILQ_NEXT(task, link))
		if (task->waiting && (!first || task->due_us < first->due_us))
			first = task;
	return first;
}

static void forget(struct task *task)
{
	TAILQ_REMOVE(&tasks, task, link);
	free(task);
}

/* These three drop the lock, since the routine may install and remove tasks. */
static void run_timer(struct task *task)
{
	TMTask *record = task->record;
	TimerUPP routine = record->tmAddr;

	task->waiting = false;
	record->qType = (short)(record->qType & ~kTMTaskActive);
	pthread_mutex_unlock(&lock);
	if (routine)
		routine(record);
}

static void run_retrace(struct task *task)
{
	VBLTask *record = task->record;

	task->due_us += US_PER_TICK;
	pthread_mutex_unlock(&lock);
	if (record->vblCount && !--record->vblCount && record->vblAddr)
		record->vblAddr(record);
}

static void run_deferred(struct task *task)
{
	const DeferredTask *record = task->record;

	forget(task);
	pthread_mutex_unlock(&lock);
	record->dtAddr(record->dtParam);
}

static void run_due_task(void)
{
	struct task *task;

	rt_mac_enter_routine();
	pthread_mutex_lock(&lock);
	task = earliest();
	if (!task || task->due_us > now_us())
		pthread_mutex_unlock(&lock);
	else if (task->kind == RETRACE)
		run_retrace(task);
	else if (task->kind == DEFERRED)
		run_deferred(task);
	else
		run_timer(task);
	rt_mac_leave_routine();
}

static void await_due_task(void)
{
	const struct task *task;

	pthread_mutex_lock(&lock);
	for (task = earliest(); !task || task->due_us > now_us(); task = earliest())
		rt_wait_until(&changed, &lock, task ? task->due_us : RT_FOREVER);
	pthread_mutex_unlock(&lock);
}

static void *run_tasks(void *arg)
{
	for (;;) {
		await_due_task();
		run_due_task();
	}
	return arg;
}

/* Needs the lock. */
static OSErr add(enum kind kind, void *record)
{
	struct task *task;
	pthread_t thread;

	if (!started) {
		if (rt_thread_start(&thread, run_tasks, NULL))
			return memFullErr;
		pthread_detach(thread);
		started = true;
	}
	task = calloc(1, sizeof(*task));
	if (!task)
		return rt_mac_fail(memFullErr, "out of memory");
	task->kind = kind;
	task->record = record;
	task->waiting = kind == RETRACE || kind == DEFERRED;
	if (task->waiting)
		task->due_us = now_us() + (kind == RETRACE ? US_PER_TICK : 0);
	else
		((TMTask *)record)->qType = 0;
	TAILQ_INSERT_TAIL(&tasks, task, link);
	pthread_cond_signal(&changed);
	return noErr;
}

/* A task that is installed already stays as it is. */
static OSErr install(enum kind kind, void *record)
{
	OSErr err = noErr;

	if (!record)
		return rt_mac_missing("the task");
	pthread_mutex_lock(&lock);
	if (!find(record))
		err = add(kind, record);
	pthread_mutex_unlock(&lock);
	return rt_mac_told(err);
}

static bool is_timer(const struct task *task)
{
	return task && (task->kind == TIMER || task->kind == EXTENDED_TIMER);
}

/* Microseconds, as a negative number, while they fit in 32 bits; else milliseconds. */
static long unused_time(const struct task *task)
{
	int64_t left_us = task->waiting ? task->due_us - now_us() : 0;

	if (left_us <= 0)
		return 0;
	return (long)(left_us <= INT32_MAX ? -left_us : left_us / 1000);
}

static OSErr uninstall(void *record)
{
	struct task *task;
	OSErr err = noErr;

	/* Waits for a running routine, so that the caller may free the record. */
	rt_mac_enter_routine();
	pthread_mutex_lock(&lock);
	task = find(record);
	if (is_timer(task)) {
		TMTask *timer = task->record;

		timer->tmCount = unused_time(task);
		timer->qType = (short)(timer->qType & ~kTMTaskActive);
	}
	if (task)
		forget(task);
	else
		err = rt_mac_fail(qErr, "the task is not installed");
	pthread_mutex_unlock(&lock);
	rt_mac_leave_routine();
	return err;
}

OSErr InsTime(void *task)
{
	return install(TIMER, task);
}

OSErr InsXTime(void *task)
{
	return install(EXTENDED_TIMER, task);
}

OSErr PrimeTime(void *task, long count)
{
	struct task *timer;
	OSErr err = noErr;

	pthread_mutex_lock(&lock);
	timer = find(task);
	if (is_timer(timer)) {
		TMTask *record = timer->record;

		if (timer->kind == TIMER || !timer->due_us || timer->waiting || !record->tmWakeUp)
			timer->due_us = now_us();
		timer->due_us += count < 0 ? -(int64_t)count : (int64_t)count * 1000;
		timer->waiting = true;
		/* Only the extended record has this field. Clearing it starts afresh. */
		if (timer->kind == EXTENDED_TIMER)
			record->tmWakeUp = 1;
		record->qType = (short)(record->qType | kTMTaskActive);
		pthread_cond_signal(&changed);
	} else {
		err = rt_mac_fail(qErr, "PrimeTime was given a task that is not installed");
	}
	pthread_mutex_unlock(&lock);
	return rt_mac_told(err);
}

OSErr RmvTime(void *task)
{
	return uninstall(task);
}

OSErr VInstall(void *task)
{
	if (task && ((VBLTask *)task)->qType != vType)
		return rt_mac_refuse(vTypErr, "a retrace task's qType must be vType");
	return install(RETRACE, task);
}

OSErr VRemove(void *task)
{
	return uninstall(task);
}

OSErr DTInstall(DeferredTaskPtr dtTaskPtr)
{
	if (dtTaskPtr && dtTaskPtr->qType != dtQType)
		return rt_mac_refuse(vTypErr, "a deferred task's qType must be dtQType");
	if (dtTaskPtr && !dtTaskPtr->dtAddr)
		return rt_mac_missing("the deferred task's routine");
	return install(DEFERRED, dtTaskPtr);
}
