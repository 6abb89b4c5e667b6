/* SPDX-License-Identifier: MIT */
/*
 * Callback routines and the threads that call them.
 *
 * A port has up to four workers: for the fast and for the slow routines on its
 * lines, and for the routines on each direction's bytes. Each sleeps on its own
 * kernel descriptor and calls the routines itself.
 */
#ifndef RT_ATARI_ROUTINES_H
#define RT_ATARI_ROUTINES_H

#include "atari.h"

enum rt_atari_job { RT_ATARI_FAST, RT_ATARI_SLOW, RT_ATARI_RBF, RT_ATARI_TBE };

/**
 * struct rt_atari_worker - one thread, which frees this when it ends
 * @next: in the list of workers
 * @job: what it serves
 * @device: its port's device number
 * @attach_id: and that port's attach
 * @fd: the watch or the hook
 * @wake_fd: for a hook, an eventfd that says the last routine has gone; else -1
 * @calling: the serial number of the routine that it is in, or 0
 * @retiring: that of the routine whose removal waits for the hook to end, or 0
 * @awaiting: that of the routine whose removal this thread is waiting for, or 0
 */
struct rt_atari_worker {
	struct rt_atari_worker *next;
	enum rt_atari_job job;
	dev_t device;
	uint32_t attach_id;
	int fd;
	int wake_fd;
	uint64_t calling;
	uint64_t retiring;
	uint64_t awaiting;
};

/**
 * struct rt_atari_routine - one installation
 * @next: in the list of routines, oldest first
 * @serial: counts installations from 1
 * @port: kept open, so that the routine outlives Fclose
 * @worker: who calls it; NULL once the port has gone
 * @function: the program's routine
 * @code: TIOCCTLSFAST or TIOCCTLSSLOW
 * @line: one TIOCM_* bit
 * @entry_fd: on a line, the descriptor by which the kernel counts it; else -1
 * @from_seq: events before this one are older than the routine
 * @lines: its line's RETROTTY_LINE_* bit here is the level that it last knew
 */
struct rt_atari_routine {
	struct rt_atari_routine *next;
	uint64_t serial;
	struct rt_atari_port *port;
	struct rt_atari_worker *worker;
	short (*function)(short d0);
	int code;
	long line;
	int entry_fd;
	uint64_t from_seq;
	unsigned int lines;
};

/* Guards both structures and their lists. It is never held during a routine. */
void rt_atari_routines_lock(void);
void rt_atari_routines_unlock(void);

/* The worker's first routine with a serial number above @serial, or NULL. */
struct rt_atari_routine *rt_atari_routine_after(const struct rt_atari_worker *worker,
						uint64_t serial);

/* Drops the lock for the call, so @routine may be gone afterwards. */
short rt_atari_routine_call(struct rt_atari_routine *routine, short d0);

/*
 * A worker's steps, in dispatch.c. Each is entered and left with the lock held,
 * sleeps without it, and returns false when the port has gone.
 */
bool rt_atari_serve_events(struct rt_atari_worker *worker);
bool rt_atari_serve_bytes(struct rt_atari_worker *worker);

/* Opens the watch that rt_atari_serve_events() reads. */
long rt_atari_open_events(struct rt_atari_port *port);

#endif /* RT_ATARI_ROUTINES_H */
