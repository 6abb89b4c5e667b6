/* SPDX-License-Identifier: MIT */
/* Telling of output that waits for a handshake line which seems not to be connected. */
#ifndef RT_HELD_H
#define RT_HELD_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

/**
 * struct rt_held - one port's look-out
 * @fd: the tty, which belongs to the port
 * @path: the same
 * @since: the number of the first event after the open
 * @unseen: of CTS and DSR, those that have not been found asserted
 * @due: a handshake may have been set since the last look
 * @lock: guards the rest
 * @stop: ends the timer early
 * @timer: the thread that waits the five seconds
 * @owner: the process that has started @timer and not joined it, or 0
 * @waiting: @timer is not on its way out
 */
struct rt_held {
	int fd;
	const char *path;
	uint64_t since;
	atomic_uint unseen;
	atomic_bool due;
	pthread_mutex_t lock;
	pthread_cond_t stop;
	pthread_t timer;
	pid_t owner;
	bool waiting;
};

void rt_held_init(struct rt_held *held);
/* Begins to look out. Until then the other calls do nothing. */
void rt_held_start(struct rt_held *held, int fd, const char *path);
/* After each write. It makes a system call only if @held->due. */
void rt_held_wrote(struct rt_held *held);
/* Tells now, if output is waiting so. */
void rt_held_check(struct rt_held *held);
void rt_held_destroy(struct rt_held *held);

#endif /* RT_HELD_H */
