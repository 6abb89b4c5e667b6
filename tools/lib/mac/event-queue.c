// SPDX-License-Identifier: MIT
/* The Event Manager's queue, which serial code polls while it waits. */
#include <sched.h>
#include <string.h>

#include <CursorCtl.h>

#include "mac.h"

#define QUEUE_SIZE 64

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t posted = PTHREAD_COND_INITIALIZER;
static EventRecord queue[QUEUE_SIZE];
static size_t count;

/* btnState is set while the button is up. */
static EventRecord make_event(EventKind what, UInt32 message)
{
	return (EventRecord){
		.what = what, .message = message, .when = rt_ticks(RT_MAC_TICK_RATE),
		.modifiers = btnState,
	};
}

static bool matches(size_t i, EventMask mask)
{
	return mask >> queue[i].what & 1;
}

static void drop(size_t i)
{
	count--;
	memmove(&queue[i], &queue[i + 1], (count - i) * sizeof(*queue));
}

static size_t find(EventMask mask)
{
	size_t i = 0;

	while (i < count && !matches(i, mask))
		i++;
	return i;
}

OSErr PostEvent(EventKind eventNum, UInt32 eventMsg)
{
	if (eventNum == nullEvent || eventNum > osEvt)
		return rt_mac_refuse(evtNotEnb, "event %d cannot be posted", eventNum);
	pthread_mutex_lock(&lock);
	if (count == QUEUE_SIZE)
		drop(0);
	queue[count++] = make_event(eventNum, (uint32_t)eventMsg);
	pthread_cond_broadcast(&posted);
	pthread_mutex_unlock(&lock);
	rt_spin_progress();
	rt_spin_wake();
	return noErr;
}

void FlushEvents(EventMask whichMask, EventMask stopMask)
{
	size_t i = 0;

	pthread_mutex_lock(&lock);
	while (i < count && !matches(i, stopMask)) {
		if (matches(i, whichMask))
			drop(i);
		else
			i++;
	}
	pthread_mutex_unlock(&lock);
}

static bool next_event(EventMask mask, EventRecord *event, uint32_t ticks, bool take)
{
	RT_POLL_IF(!ticks);
	int64_t end_ms = rt_ticks(1000) + 1 + (int64_t)ticks * 1000 / RT_MAC_TICK_RATE;
	bool found;
	size_t i;

	/* A null event tells the time. */
	rt_spin_watch_clock(CLOCK_MONOTONIC, RT_MAC_TICK_RATE);
	pthread_mutex_lock(&lock);
	while (ticks && find(mask) == count && rt_wait_until(&posted, &lock, end_ms * 1000))
		;
	i = find(mask);
	found = i < count;
	if (event)
		*event = found ? queue[i] : make_event(nullEvent, 0);
	if (found && take)
		drop(i);
	pthread_mutex_unlock(&lock);
	if (!found)
		sched_yield();
	else if (take)
		rt_spin_progress();
	return found;
}

Boolean GetNextEvent(EventMask mask, EventRecord *event)
{
	return next_event(mask, event, 0, true);
}

Boolean EventAvail(EventMask mask, EventRecord *event)
{
	return next_event(mask, event, 0, false);
}

Boolean WaitNextEvent(EventMask mask, EventRecord *event, UInt32 ticks, RgnHandle mouseRgn)
{
	(void)mouseRgn;
	return next_event(mask, event, ticks, true);
}

void SystemTask(void)
{
	RT_POLL();

	sched_yield();
}

void SpinCursor(short increment)
{
	(void)increment;
	SystemTask();
}

void RotateCursor(long counter)
{
	(void)counter;
	SystemTask();
}

Boolean Button(void)
{
	RT_POLL();

	return false;
}

void GetKeys(void *theKeys)
{
	RT_POLL();

	if (theKeys)
		memset(theKeys, 0, sizeof(KeyMap));
}
