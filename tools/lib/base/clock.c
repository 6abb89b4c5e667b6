// SPDX-License-Identifier: MIT
/* The monotonic clock, in whatever ticks a system counts. */
#include <errno.h>
#include <time.h>

#include "internal.h"

#define NS_PER_SECOND	1000000000L
/* A sleep until the next tick of a finer clock would not pay. */
#define FINEST_WATCHED	1000

int64_t rt_ticks_at(uint64_t time_ns, long per_second)
{
	return (int64_t)(time_ns / NS_PER_SECOND * per_second +
			 time_ns % NS_PER_SECOND * per_second / NS_PER_SECOND);
}

int64_t rt_ticks(long per_second)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return rt_ticks_at((uint64_t)now.tv_sec * NS_PER_SECOND + now.tv_nsec, per_second);
}

int64_t rt_poll_ticks(long per_second)
{
	RT_POLL();

	if (per_second > FINEST_WATCHED)
		rt_spin_watch_time();
	else
		rt_spin_watch_clock(CLOCK_MONOTONIC, per_second);
	return rt_ticks(per_second);
}

void rt_sleep_ticks(long ticks, long per_second)
{
	/* Rounded up, so that rt_ticks() has surely advanced by @ticks. */
	struct timespec left = {
		.tv_sec = ticks / per_second,
		.tv_nsec = ticks % per_second * (NS_PER_SECOND / per_second + 1),
	};

	while (ticks > 0 && nanosleep(&left, &left) && errno == EINTR)
		;
}

bool rt_wait_until(pthread_cond_t *condition, pthread_mutex_t *mutex, int64_t due_us)
{
	const struct timespec due = {
		.tv_sec = (time_t)(due_us / RT_US_PER_SECOND),
		.tv_nsec = (long)(due_us % RT_US_PER_SECOND * 1000),
	};

	if (due_us == RT_FOREVER)
		return !pthread_cond_wait(condition, mutex);
	return pthread_cond_clockwait(condition, mutex, CLOCK_MONOTONIC, &due) != ETIMEDOUT;
}
