/* SPDX-License-Identifier: MIT */
/* What the parts of libretrotty share with each other and with our programs. */
#ifndef RT_INTERNAL_H
#define RT_INTERNAL_H

#include <pthread.h>
#include <signal.h>
#include <stddef.h>
#include <stdint.h>

#include <retrotty.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a) (sizeof(a) / sizeof(*(a)))
#endif

#define RT_PRINTF(fmt, args) __attribute__((format(printf, fmt, args)))

/* How long a close waits for output that does not move, if it is held and if it is not */
#define RT_CLOSE_HELD_MS	1000
#define RT_CLOSE_STUCK_MS	30000

/* Records the cause for retrotty_error() and returns -@err. */
int rt_fail(int err, const char *format, ...) RT_PRINTF(2, 3);

/* What an errno means in one context. A table of these ends with a zeroed entry. */
struct rt_cause {
	int err;
	const char *text;
};

/* The text that @causes has for @err, or else strerror()'s. */
const char *rt_strerror(int err, const struct rt_cause *causes);

/* The slot that MODEM1, AUX and the like stand for, or -1. */
int rt_slot_by_name(const char *name);
int rt_slot_path(unsigned int slot, char *path, size_t size);
/* retrotty_open() by slot */
int rt_open_slot(unsigned int slot, const struct retrotty_claim *claim,
		 struct retrotty_port **port);

/* Returns the descriptor of one more reservation, or a negative errno. */
int rt_reserve(struct retrotty_port *port, const struct retrotty_claim *claim);

/* The discipline's number; -ENOPKG if the module is missing or displaced. */
int rt_ldisc_number(void);
/* Puts the discipline on the open tty, unless it is there already. */
int rt_ldisc_attach(int fd, const char *path);

/*
 * An ioctl on the port's tty, which no signal ends or prolongs. Returns its
 * result, or a negative errno with a cause that says "cannot @what".
 */
int rt_ioctl(struct retrotty_port *port, unsigned long request, void *arg, const char *what);

/* Closes *@fd unless it is -1, and leaves -1 there. */
void rt_close_fd(int *fd);

/* CLOCK_MONOTONIC, now or at @time_ns, with @per_second ticks to the second. */
int64_t rt_ticks(long per_second);
int64_t rt_ticks_at(uint64_t time_ns, long per_second);
/* Sleeps for the whole time, signals or not. */
void rt_sleep_ticks(long ticks, long per_second);

/*
 * Between these two the thread takes only the signals that ask a program to end.
 * Ported programs keep time with SIGALRM, and each tick would cut a wait for
 * output short, or start it again.
 */
void rt_signals_defer(sigset_t *old);
void rt_signals_resume(const sigset_t *old);

/* Starts a thread that takes none of the program's signals. */
int rt_thread_start(pthread_t *thread, void *(*run)(void *), void *arg);

#endif /* RT_INTERNAL_H */
