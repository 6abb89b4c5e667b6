/* SPDX-License-Identifier: MIT */
/* What exec and the two devices need of each other. */
#ifndef RT_AMIGA_H
#define RT_AMIGA_H

#include <stdatomic.h>
#include <stdbool.h>

#include <proto/all.h>

#include "internal.h"

/* The release whose calls we have: CreateMsgPort() came with 36. */
#define RT_AMIGA_VERSION	37

/* Records the cause for retrotty_error() and gives @error, an io_Error. */
#define rt_amiga_fail(error, ...) (rt_fail(1, __VA_ARGS__), (BYTE)(error))
/* For a call that is refused: the cause also goes to standard error. */
#define rt_amiga_refuse(...) (rt_fail(1, __VA_ARGS__), rt_tell())

/* From 1970, where Linux counts from, to 1978, where the Amiga does. */
#define RT_AMIGA_EPOCH		(2922 * 86400L)
/* A PAL machine's */
#define RT_AMIGA_ECLOCK_HZ	709379

/* No io_Error: the driver has called rt_amiga_keep(), and rt_amiga_reply() follows. */
#define RT_AMIGA_PENDING	0x100

/**
 * struct rt_amiga_driver - a device
 * @device: what io_Device points to; its node has the device's name
 * @request_size: the size of its requests
 * @unit_size: the size of its units
 * @counts_opens: the opens of one number stand in for each other
 * @open: sets up a new or closed unit, or returns an io_Error
 * @close: aborts the unit's requests and releases what @open took
 * @begin: returns the io_Error of a request that it has finished, or RT_AMIGA_PENDING
 * @abort: ends a request before it returns, if the unit still has it
 */
struct rt_amiga_driver {
	struct Device device;
	size_t request_size;
	size_t unit_size;
	bool counts_opens;
	int8_t (*open)(struct Unit *unit, struct IORequest *io);
	void (*close)(struct Unit *unit);
	int (*begin)(struct Unit *unit, struct IORequest *io);
	void (*abort)(struct Unit *unit, struct IORequest *io);
};

#define RT_AMIGA_DEVICE(name)						\
	{ .dd_Library = {						\
		.lib_Node = { .ln_Type = NT_DEVICE, .ln_Name = (name) },\
		.lib_Version = RT_AMIGA_VERSION } }

/* One OpenDevice(). A driver's own state starts with this. */
struct Unit {
	struct Unit *_Atomic next;
	struct rt_amiga_driver *driver;
	ULONG number;
	bool taken;	/* from the start of the open to the end of the close */
	atomic_bool open;
};

extern struct rt_amiga_driver rt_amiga_serial, rt_amiga_timer;

static inline bool rt_amiga_is_within(const void *object, const void *memory, size_t size)
{
	return (uintptr_t)object - (uintptr_t)memory < size;
}

/* library.c: Forbid() guards its lists */
struct Library *rt_amiga_exec(void);

/* address.c: the pointer that a program cast to @value, perhaps through a LONG; or NULL */
void *rt_amiga_address(IPTR value);

/* list.c: takes the nodes within this memory off one of exec's lists */
void rt_amiga_unlist(struct List *list, const void *memory, size_t size);

/* schedule.c: stops here while another task forbids, and for good if this one was removed */
void rt_amiga_yield(void);
/* Around every sleep, which suspends the caller's Forbid(). The second yields. */
void rt_amiga_sleeping(void);
void rt_amiga_woken(void);
/* Such a sleep on a condition, until rt_ticks(RT_US_PER_SECOND). False once that has passed. */
bool rt_amiga_sleep_on(pthread_cond_t *condition, pthread_mutex_t *mutex, int64_t due_us);

/* task.c: these act on any task, where the public calls act on the caller's */
void rt_amiga_raise_signals(struct Task *task, ULONG signals);
void rt_amiga_clear_signals(struct Task *task, ULONG signals);
void rt_amiga_free_signal(struct Task *task, LONG bit);

/* message.c: a request's way from its start to its removal from the port */
bool rt_amiga_starting(struct IORequest *io);
/* Ends a request within BeginIO(): with IOF_QUICK, without a message. */
void rt_amiga_finish(struct IORequest *io, BYTE error);
/* Or else ends its chance of quick I/O, and lets the driver keep it. False without memory. */
bool rt_amiga_keep(struct IORequest *io);
/* Ends one that was kept. With an @error, the calling thread's retrotty_error() goes along. */
void rt_amiga_reply(struct IORequest *io, BYTE error);
BYTE rt_amiga_wait(struct IORequest *io, bool take_signal);
/* Returns when the request has finished, or at rt_ticks(RT_US_PER_SECOND). */
void rt_amiga_wait_until(struct IORequest *io, int64_t due_us);
/* Puts a message on a port, which may be NULL, and marks it as of this @type. */
void rt_amiga_deliver(struct MsgPort *port, struct Message *message, UBYTE type);
/* Takes @node off its port, if it is a message on one. */
bool rt_amiga_withdraw(struct Node *node);
/* A request in progress within this memory, and its unit; or NULL. */
struct IORequest *rt_amiga_find_pending(const void *memory, size_t size, struct Unit **unit);
/* Drops every reference to ports and finished requests within this memory. */
void rt_amiga_forget(const void *memory, size_t size);

/* io.c: aborts the requests within this memory */
void rt_amiga_abort_within(const void *memory, size_t size);

#endif /* RT_AMIGA_H */
