/* SPDX-License-Identifier: MIT */
/* The calls of amiga.lib. */
#ifndef RETROTTY_AMIGA_CLIB_ALIB_PROTOS_H
#define RETROTTY_AMIGA_CLIB_ALIB_PROTOS_H

#include <exec/calls.h>
#include <exec/io.h>

/* These link with -lretrotty alone. */
#ifndef RETROTTY_LEGACY
#define BeginIO		retrotty_amiga_begin_io
#define CreateExtIO	retrotty_amiga_create_ext_io
#define CreatePort	retrotty_amiga_create_port
#define DeleteExtIO	retrotty_amiga_delete_ext_io
#define DeletePort	retrotty_amiga_delete_port
#endif

/*
 * Starts a request with the io_Flags that it has. If IOF_QUICK is still set, it has
 * finished and no message follows. Returns 0.
 */
RETROTTY_AMIGA_CALL(LONG, BeginIO, begin_io, (void *request));

/* CreateMsgPort(), CreateIORequest() and their opposites, by their older names */
RETROTTY_AMIGA_WIDE(struct MsgPort *, CreatePort, create_port, (const void *name, LONG priority));
RETROTTY_AMIGA_CALL(void, DeletePort, delete_port, (struct MsgPort *port));
RETROTTY_AMIGA_WIDE(struct IORequest *, CreateExtIO, create_ext_io,
		    (struct MsgPort *port, LONG size));
RETROTTY_AMIGA_CALL(void, DeleteExtIO, delete_ext_io, (void *request));
RETROTTY_AMIGA_WIDE(struct IOStdReq *, CreateStdIO, create_std_io, (struct MsgPort *port));
RETROTTY_AMIGA_CALL(void, DeleteStdIO, delete_std_io, (void *request));

RETROTTY_AMIGA_CALL(void, NewList, new_list, (void *list));

/* Runs @entry in a new thread, whose stack has Linux's size. */
RETROTTY_AMIGA_WIDE(struct Task *, CreateTask, create_task,
		    (const void *name, LONG priority, const void *entry, ULONG stack));
RETROTTY_AMIGA_CALL(void, DeleteTask, delete_task, (struct Task *task));

/* Sleeps, and returns 0. */
RETROTTY_AMIGA_CALL(LONG, TimeDelay, time_delay, (LONG unit, ULONG seconds, ULONG microseconds));

#ifdef RETROTTY_AMIGA_REDECLARABLE
#pragma GCC system_header
#define CreateStdIO(...) RETROTTY_CALL(CreateStdIO, __VA_ARGS__)
#define CreateTask(...) RETROTTY_CALL(CreateTask, __VA_ARGS__)
#define DeleteStdIO(...) RETROTTY_CALL(DeleteStdIO, __VA_ARGS__)
#define DeleteTask(...) RETROTTY_CALL(DeleteTask, __VA_ARGS__)
#define NewList(...) RETROTTY_CALL(NewList, __VA_ARGS__)
#define TimeDelay(...) RETROTTY_CALL(TimeDelay, __VA_ARGS__)
#ifdef RETROTTY_LEGACY
#define CreateExtIO(...) RETROTTY_CALL(CreateExtIO, __VA_ARGS__)
#define CreatePort(...) RETROTTY_CALL(CreatePort, __VA_ARGS__)
#else
#define retrotty_amiga_begin_io(...) RETROTTY_CALL(retrotty_amiga_begin_io, __VA_ARGS__)
#define retrotty_amiga_create_ext_io(...) RETROTTY_CALL(retrotty_amiga_create_ext_io, __VA_ARGS__)
#define retrotty_amiga_create_port(...) RETROTTY_CALL(retrotty_amiga_create_port, __VA_ARGS__)
#define retrotty_amiga_delete_port(...) RETROTTY_CALL(retrotty_amiga_delete_port, __VA_ARGS__)
/* Before release 2 it took the size too. */
#define retrotty_amiga_delete_ext_io(...) \
	RETROTTY_CALL(retrotty_amiga_delete_ext_io, RETROTTY_FIRST(__VA_ARGS__))
#endif
#endif

/* C++ does not turn a function into a void pointer by itself. */
#ifdef __cplusplus
inline struct Task *CreateTask(const void *name, LONG priority, void (*entry)(void), ULONG stack)
{
	return CreateTask(name, priority, (const void *)entry, stack);
}
#endif

#endif /* RETROTTY_AMIGA_CLIB_ALIB_PROTOS_H */
