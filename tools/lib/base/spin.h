/* SPDX-License-Identifier: MIT */
/*
 * Putting to sleep a thread that polls again and again and does nothing between. All of
 * this may be called from a signal's handler, and none of it changes errno.
 */
#ifndef RT_SPIN_H
#define RT_SPIN_H

#include <stdbool.h>
#include <time.h>

/* For RT_POLL() */
void rt_spin_enter(void);
void rt_spin_leave(void);

static inline bool rt_poll_begin(bool is_poll)
{
	if (is_poll)
		rt_spin_enter();
	return is_poll;
}

static inline void rt_poll_end(const bool *is_poll)
{
	if (*is_poll)
		rt_spin_leave();
}

/*
 * The rest of the block is a call that only asks. It may first sleep, so that its answer is
 * fresh: no lock may be held. These nest.
 */
#define RT_POLL_IF(condition) \
	const bool rt_is_poll __attribute__((cleanup(rt_poll_end), unused)) = \
		rt_poll_begin(condition)
#define RT_POLL() RT_POLL_IF(true)

/* Within that block, and before the asking: what could change the answer. */

/* The thread is about to sleep. Until then the next three do nothing. */
bool rt_spin_is_drowsy(void);
/* More input comes to @fd; for the second, that or more room for output. */
void rt_spin_watch_input(int fd);
void rt_spin_watch(int fd);
/* @clock passes one of its @per_second ticks. */
void rt_spin_watch_clock(clockid_t clock, long per_second);
/* Time alone, and nothing says when. The sleeps stay short beside the wait so far. */
void rt_spin_watch_time(void);

/* The thread has moved a byte or a message, however little time that took. */
void rt_spin_progress(void);
/* The next poll comes by way of a fault, whose time is not the program's. */
void rt_spin_excuse_fault(void);
/* The thread stands in for an interrupt, and must not sleep. */
void rt_spin_never(void);

/* Something that a poll can see has changed, or a routine of the program's has run. */
void rt_spin_wake(void);

#endif /* RT_SPIN_H */
