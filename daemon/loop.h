/* SPDX-License-Identifier: MIT */
/* The event loop. All state belongs to its thread. */
#ifndef DAEMON_LOOP_H
#define DAEMON_LOOP_H

#include <pthread.h>
#include <stdbool.h>

typedef void loop_fn(void *arg);

struct source {
	int fd;
	loop_fn *ready;
	void *arg;
};

struct work {
	loop_fn *run;
	loop_fn *done;
	void *arg;
	pthread_t thread;
	bool has_thread;
};

int loop_init(void);
/* Calls @ready whenever @fd is readable. A negative @fd fails with errno's cause. */
int loop_add(struct source *source, int fd, loop_fn *ready, void *arg);
/* Leaves the descriptor open. */
void loop_remove(const struct source *source);
/* Waits for one source and serves it, so a handler may free any source. */
void loop_once(void);

/*
 * Calls @run in a thread of its own, and @done in a later turn of the loop.
 * Opening, setting and closing a tty can take seconds, which must delay no event.
 */
void loop_queue_work(struct work *work, loop_fn *run, loop_fn *done, void *arg);
bool loop_has_work(void);

/*
 * Reading or closing a client's connection also closes the descriptors that the
 * client has stuffed into it, and a tty or a lingering socket can take minutes.
 * Such waits end at a signal, so one keeps coming while @on.
 */
void loop_interrupt_waits(bool on);

#endif /* DAEMON_LOOP_H */
