/* SPDX-License-Identifier: MIT */
/* What exec and the two devices need of each other. */
#ifndef RT_AMIGA_H
#define RT_AMIGA_H

#include <stdbool.h>

#include <proto/dos.h>
#include <proto/exec.h>

#include "internal.h"

/* The release whose calls we have: CreateMsgPort() came with 36. */
#define RT_AMIGA_VERSION	37

/* Records the cause for retrotty_error() and gives @error, an io_Error. */
#define rt_amiga_fail(error, ...) (rt_fail(1, __VA_ARGS__), (BYTE)(error))

/**
 * struct rt_amiga_driver - a device
 * @device: what io_Device points to; its node has the device's name
 * @request_size: the size of its requests
 * @unit_size: the size of its units
 * @open: sets up a new or closed unit, or returns an io_Error
 * @close: aborts the unit's requests and releases what @open took
 * @begin: starts a request, which rt_amiga_reply() ends now or later
 * @abort: ends a request before it returns, if the unit still has it
 */
struct rt_amiga_driver {
	struct Device device;
	size_t request_size;
	size_t unit_size;
	int8_t (*open)(struct Unit *unit, struct IORequest *io);
	void (*close)(struct Unit *unit);
	void (*begin)(struct Unit *unit, struct IORequest *io);
	void (*abort)(struct Unit *unit, struct IORequest *io);
};

#define RT_AMIGA_DEVICE(name)						\
	{ .dd_Library = {						\
		.lib_Node = { .ln_Type = NT_DEVICE, .ln_Name = (name) },\
		.lib_Version = RT_AMIGA_VERSION } }

/* One OpenDevice(). A driver's own state starts with this. */
struct Unit {
	struct Unit *next;
	struct rt_amiga_driver *driver;
	ULONG number;
	bool taken;	/* from the start of the open to the end of the close */
	bool open;
};

extern struct rt_amiga_driver rt_amiga_serial, rt_amiga_timer;

/* task.c: these act on any task, where the public calls act on the caller's */
void rt_amiga_clear_signals(struct Task *task, ULONG signals);
void rt_amiga_free_signal(struct Task *task, LONG bit);

/* message.c: a request's way from its start to its removal from the port */
bool rt_amiga_starting(struct IORequest *io);
/* Ends the chance of quick I/O. A driver may do so early. */
void rt_amiga_started(struct IORequest *io);
/* With an @error, the calling thread's retrotty_error() goes with the reply. */
void rt_amiga_reply(struct IORequest *io, BYTE error);
BYTE rt_amiga_wait(struct IORequest *io, bool take_signal);
/* A request in progress within this memory, and its unit; or NULL. */
struct IORequest *rt_amiga_find_pending(const void *memory, size_t size, struct Unit **unit);
/* Drops every reference to ports and finished requests within this memory. */
void rt_amiga_forget(const void *memory, size_t size);

/* io.c: aborts the requests within this memory */
void rt_amiga_abort_within(const void *memory, size_t size);

#endif /* RT_AMIGA_H */
