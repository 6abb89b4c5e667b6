/* SPDX-License-Identifier: MIT */
/* The helpers in base/, for every part of libretrotty and for our programs. */
#ifndef RT_INTERNAL_H
#define RT_INTERNAL_H

#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <retrotty.h>

#include "base/spin.h"

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a) (sizeof(a) / sizeof(*(a)))
#endif

#define RT_PRINTF(fmt, args) __attribute__((format(printf, fmt, args)))

/* Records the cause for retrotty_error() and returns -@err. */
int rt_fail(int err, const char *format, ...) RT_PRINTF(2, 3);

/* Prints that cause on standard error, unless it has been printed or RETROTTY_QUIET is set. */
void rt_tell(void);
/* The same for a @text that is no call's cause of failure. */
void rt_tell_text(const char *text);

/* What an errno means in one context. A table of these ends with a zeroed entry. */
struct rt_cause {
	int err;
	const char *text;
};

/* The text that @causes has for @err, or else strerror()'s. */
const char *rt_strerror(int err, const struct rt_cause *causes);

/*
 * Zeroed memory, below 2 GiB as long as there is room, or NULL. Old programs keep
 * addresses in ints, so this is for whatever a call returns to them.
 */
void *rt_low_alloc(size_t size);
void rt_low_free(void *memory);
/* The address is mapped for such memory, but has never been given out. */
bool rt_low_is_spare(uintptr_t address);

/* What follows @prefix, in any letter case, or NULL if @text does not start with it. */
const char *rt_after_prefix(const char *text, const char *prefix);
/* Passes each character through @change, such as toupper(), in place. Returns @text. */
char *rt_map_chars(char *text, int (*change)(int character));

/* Whichever of @best and @name the mistyped @word is nearer to; NULL if it is near neither. */
const char *rt_nearer(const char *word, const char *best, const char *name);
/* Adds "did you mean" to the last cause, unless @name is NULL. Returns -EINVAL. */
int rt_suggest(const char *name);

/* Closes *@fd unless it is -1, and leaves -1 there. */
void rt_close_fd(int *fd);

#define RT_US_PER_SECOND	1000000
#define RT_FOREVER		INT64_MAX

/* CLOCK_MONOTONIC, now or at @time_ns, with @per_second ticks to the second. */
int64_t rt_ticks(long per_second);
int64_t rt_ticks_at(uint64_t time_ns, long per_second);
/* rt_ticks() for a call of the program's, which is a poll */
int64_t rt_poll_ticks(long per_second);
/* Sleeps for the whole time, signals or not. */
void rt_sleep_ticks(long ticks, long per_second);
/* One wait on @condition. False once that clock is at @due_us, which may be RT_FOREVER. */
bool rt_wait_until(pthread_cond_t *condition, pthread_mutex_t *mutex, int64_t due_us);

/*
 * Between these two the thread takes only the signals that ask a program to end.
 * Ported programs keep time with SIGALRM, and each tick would cut a wait for
 * output short, or start it again.
 */
void rt_signals_defer(sigset_t *old);
void rt_signals_resume(const sigset_t *old);

/*
 * Drops one of the references that @lock guards, and unlocks. After the last one
 * it destroys @lock and returns true: the caller frees the rest of the object.
 */
bool rt_put_and_unlock(unsigned int *refs, pthread_mutex_t *lock);

/* Starts a thread that takes none of the program's signals. */
int rt_thread_start(pthread_t *thread, void *(*run)(void *), void *arg);

#endif /* RT_INTERNAL_H */
