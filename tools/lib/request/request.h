/* SPDX-License-Identifier: MIT */
/*
 * Asynchronous requests, for the systems that have them.
 *
 * A port has a receive queue and a transmit queue. Each serves its requests in
 * order on a thread of its own, which sleeps while there is nothing to do. A
 * third thread calls the done() routines, so a slow one never delays the line.
 *
 * Like interrupt routines, done() routines run one at a time in the whole
 * process. They may call anything here. The calls marked "completes" run them
 * or wait for them: make those calls without any lock that done() takes.
 */
#ifndef RT_REQUEST_H
#define RT_REQUEST_H

#include <stdbool.h>
#include <sys/queue.h>

#include "internal.h"

struct rt_queues;

/**
 * enum rt_request_kind - what a request does when its turn comes
 * @RT_REQUEST_READ: fill the buffer, or stop at a mark or a terminator
 * @RT_REQUEST_WRITE: send the buffer; ends when the driver's queue is empty
 * @RT_REQUEST_ACTION: call action(). The only kind that is not reported as
 *	pending to the kernel.
 * @RT_REQUEST_BREAK: call action(), which starts a timed break, and end when
 *	the break has. An abort ends the break.
 */
enum rt_request_kind {
	RT_REQUEST_READ,
	RT_REQUEST_WRITE,
	RT_REQUEST_ACTION,
	RT_REQUEST_BREAK,
};

/**
 * struct rt_request - one request, to be embedded in the caller's structure
 * @kind: what to do
 * @direction: the queue, RETROTTY_RX or RETROTTY_TX. Only actions need it.
 * @buffer: where a read stores
 * @data: what a write sends
 * @length: bytes to read or write
 * @read: flags, stop_errors and terminators of a read. RETROTTY_READ_FORGET acts
 *	once, and only if no other read is queued. On completion, errors and
 *	terminated say what ended the read early.
 * @queue_errors: the marks that, if they end this read, end the queued reads too
 * @action: returns 0 or a negative errno. It runs unlocked and may block.
 * @progress: if not NULL, told that @count has grown. It runs under the queues'
 *	lock, so it may do no more than copy the number.
 * @done: called once, unlocked. From then on the request is the caller's again.
 *	After a failure, retrotty_error() has the cause here.
 * @count: out: bytes stored, or bytes that have left the driver's queue
 * @status: out: 0, also for a read that a mark ended; -ECANCELED after an abort;
 *	-EIO after a hang-up; or another negative errno
 * @state: private
 */
struct rt_request {
	enum rt_request_kind kind;
	unsigned int direction;
	union {
		void *buffer;
		const void *data;
	};
	size_t length;
	struct retrotty_read read;
	unsigned int queue_errors;
	int (*action)(struct rt_request *request);
	void (*progress)(struct rt_request *request);
	void (*done)(struct rt_request *request);

	size_t count;
	int status;

	struct {
		TAILQ_ENTRY(rt_request) link;
		size_t queued;	/* bytes given to the driver */
		bool started;
		bool acting;	/* action() is running */
		bool aborted;	/* while it was */
		bool awaited;	/* the submitter takes the result, not done() */
		bool finished;
		char *cause;	/* of a failure, until that is taken */
	} state;
};

#define rt_container_of(pointer, type, member) \
	((type *)(void *)((char *)(pointer) - offsetof(type, member)))

/* Starts to serve @port, which needs a reservation and must outlive the queues. */
int rt_queues_open(struct retrotty_port *port, struct rt_queues **queues);

/* Aborts all requests and refuses new ones. Completes. */
void rt_queues_shut(struct rt_queues *queues);

/*
 * Shuts and frees; the port is not touched afterwards. Completes. It may overlap
 * with other calls only if they are further up its own stack, below a done().
 */
void rt_queues_close(struct rt_queues *queues);

/*
 * Queues a request, whose done() may run on another thread before this returns,
 * but never on this one. Returns 0, or -ESHUTDOWN without calling done().
 */
int rt_request_submit(struct rt_queues *queues, struct rt_request *request);

/*
 * Returns 1 and calls no done() if the request could be finished on the spot, as a read
 * can with nothing before it and its data there. Otherwise it is as the call above, but
 * what is queued is the copy that @keep makes, under the queues' lock. If that gives NULL,
 * the request is finished with -ENOMEM.
 */
int rt_request_submit_quick(struct rt_queues *queues, struct rt_request *request,
			    struct rt_request *(*keep)(const struct rt_request *request));

/* Queues a request and waits; calls no done() for it. Returns its status. Completes. */
int rt_request_run(struct rt_queues *queues, struct rt_request *request);

/*
 * The aborts complete: when they return, done() has run for each request that
 * was aborted or had finished. The exception is a running action(), whose
 * request ends when it returns. Aborting a write discards the unsent bytes.
 */

/* Aborts each request that @match, which runs under the queues' lock, accepts. */
void rt_queues_abort_if(struct rt_queues *queues,
			bool (*match)(const struct rt_request *request, const void *key),
			const void *key);
/* Aborts all requests of these directions. */
void rt_queues_abort(struct rt_queues *queues, unsigned int directions);
/* Aborts all but the first of each of these directions. */
void rt_queues_abort_waiting(struct rt_queues *queues, unsigned int directions);

/* No done() runs on another thread between these two. They nest. */
void rt_completions_block(void);
void rt_completions_unblock(void);

#endif /* RT_REQUEST_H */
