/* SPDX-License-Identifier: MIT */
/* The calls of exec. Requests and names are void pointers: programs pass every kind. */
#ifndef RETROTTY_AMIGA_CLIB_EXEC_PROTOS_H
#define RETROTTY_AMIGA_CLIB_EXEC_PROTOS_H

#include <exec/calls.h>
#include <exec/devices.h>
#include <exec/io.h>
#include <exec/semaphores.h>

/* These link with -lretrotty alone. */
#ifndef RETROTTY_LEGACY
#define AbortIO		retrotty_amiga_abort_io
#define AllocMem	retrotty_amiga_alloc_mem
#define AllocSignal	retrotty_amiga_alloc_signal
#define CheckIO		retrotty_amiga_check_io
#define CloseDevice	retrotty_amiga_close_device
#define CopyMem		retrotty_amiga_copy_mem
#define CreateIORequest	retrotty_amiga_create_io_request
#define CreateMsgPort	retrotty_amiga_create_msg_port
#define DeleteIORequest	retrotty_amiga_delete_io_request
#define DeleteMsgPort	retrotty_amiga_delete_msg_port
#define DoIO		retrotty_amiga_do_io
#define FindTask	retrotty_amiga_find_task
#define FreeMem		retrotty_amiga_free_mem
#define FreeSignal	retrotty_amiga_free_signal
#define GetMsg		retrotty_amiga_get_msg
#define OpenDevice	retrotty_amiga_open_device
#define SendIO		retrotty_amiga_send_io
#define SetSignal	retrotty_amiga_set_signal
#define Signal		retrotty_amiga_signal
#define Wait		retrotty_amiga_wait
#define WaitIO		retrotty_amiga_wait_io
#define WaitPort	retrotty_amiga_wait_port
#endif

/* Opens serial.device, whose unit is a port's slot, or timer.device. Returns io_Error. */
RETROTTY_AMIGA_CALL(BYTE, OpenDevice, open_device,
		    (const void *name, ULONG unit, void *request, ULONG flags));
/* Undoes one open, through any copy of its request, and aborts what is left of it. */
RETROTTY_AMIGA_CALL(void, CloseDevice, close_device, (void *request));
/* Carries out a request and returns its io_Error. */
RETROTTY_AMIGA_CALL(BYTE, DoIO, do_io, (void *request));
/* Starts a request, which will come back to its reply port. */
RETROTTY_AMIGA_CALL(void, SendIO, send_io, (void *request));
/* NULL while the request is in progress. It stays on its port. */
RETROTTY_AMIGA_WIDE(struct IORequest *, CheckIO, check_io, (void *request));
/* Waits for a request, takes it off its port and returns its io_Error. */
RETROTTY_AMIGA_CALL(BYTE, WaitIO, wait_io, (void *request));
/* Makes a request in progress come back now, with IOERR_ABORTED. Returns 0. */
RETROTTY_AMIGA_CALL(LONG, AbortIO, abort_io, (void *request));
/* Asks a device to leave memory, which both decline. */
RETROTTY_AMIGA_CALL(void, RemDevice, rem_device, (void *device));

/* These return NULL on failure, and take NULL to delete nothing. */
RETROTTY_AMIGA_WIDE(struct MsgPort *, CreateMsgPort, create_msg_port, (void));
RETROTTY_AMIGA_CALL(void, DeleteMsgPort, delete_msg_port, (struct MsgPort *port));
RETROTTY_AMIGA_WIDE(APTR, CreateIORequest, create_io_request, (struct MsgPort *port, ULONG size));
RETROTTY_AMIGA_CALL(void, DeleteIORequest, delete_io_request, (APTR request));
RETROTTY_AMIGA_WIDE(APTR, AllocMem, alloc_mem, (ULONG size, ULONG flags));
RETROTTY_AMIGA_CALL(void, FreeMem, free_mem, (APTR memory, ULONG size));
RETROTTY_AMIGA_WIDE(APTR, AllocVec, alloc_vec, (ULONG size, ULONG flags));
RETROTTY_AMIGA_CALL(void, FreeVec, free_vec, (APTR memory));
RETROTTY_AMIGA_WIDE(APTR, CreatePool, create_pool, (ULONG flags, ULONG puddle, ULONG threshold));
RETROTTY_AMIGA_CALL(void, DeletePool, delete_pool, (APTR pool));
RETROTTY_AMIGA_WIDE(APTR, AllocPooled, alloc_pooled, (APTR pool, ULONG size));
RETROTTY_AMIGA_CALL(void, FreePooled, free_pooled, (APTR pool, APTR memory, ULONG size));

RETROTTY_AMIGA_CALL(ULONG, AvailMem, avail_mem, (ULONG flags));
RETROTTY_AMIGA_CALL(void, CopyMem, copy_mem, (const void *from, APTR to, ULONG size));
RETROTTY_AMIGA_CALL(void, CopyMemQuick, copy_mem_quick, (const void *from, APTR to, ULONG size));

RETROTTY_AMIGA_CALL(void, AddHead, add_head, (void *list, void *node));
RETROTTY_AMIGA_CALL(void, AddTail, add_tail, (void *list, void *node));
/* Puts @node after @before, or first for NULL. */
RETROTTY_AMIGA_CALL(void, Insert, insert, (void *list, void *node, void *before));
/* Puts @node before the first one of lower priority. */
RETROTTY_AMIGA_CALL(void, Enqueue, enqueue, (void *list, void *node));
RETROTTY_AMIGA_CALL(void, Remove, remove, (void *node));
RETROTTY_AMIGA_WIDE(struct Node *, RemHead, rem_head, (void *list));
RETROTTY_AMIGA_WIDE(struct Node *, RemTail, rem_tail, (void *list));
/* Searches a list, or the nodes after a node. */
RETROTTY_AMIGA_WIDE(struct Node *, FindName, find_name, (void *start, const void *name));

RETROTTY_AMIGA_CALL(void, PutMsg, put_msg, (struct MsgPort *port, void *message));
RETROTTY_AMIGA_CALL(void, ReplyMsg, reply_msg, (void *message));
/* Takes the oldest message off @port; NULL if there is none. */
RETROTTY_AMIGA_WIDE(struct Message *, GetMsg, get_msg, (struct MsgPort *port));
/* Waits for a message and returns the oldest, leaving it on @port. */
RETROTTY_AMIGA_WIDE(struct Message *, WaitPort, wait_port, (struct MsgPort *port));
/* A port's name is known within the program. */
RETROTTY_AMIGA_CALL(void, AddPort, add_port, (struct MsgPort *port));
RETROTTY_AMIGA_CALL(void, RemPort, rem_port, (struct MsgPort *port));
RETROTTY_AMIGA_WIDE(struct MsgPort *, FindPort, find_port, (const void *name));

/* The calling thread's task if @name is NULL. */
RETROTTY_AMIGA_WIDE(struct Task *, FindTask, find_task, (const void *name));
/* Ends a task, or the caller for NULL. */
RETROTTY_AMIGA_CALL(void, RemTask, rem_task, (struct Task *task));
/* Returns the old priority. */
RETROTTY_AMIGA_CALL(BYTE, SetTaskPri, set_task_pri, (struct Task *task, LONG priority));
/* Until as many Permit()s, and except while the caller waits, other tasks are held. */
RETROTTY_AMIGA_CALL(void, Forbid, forbid, (void));
RETROTTY_AMIGA_CALL(void, Permit, permit, (void));
RETROTTY_AMIGA_CALL(void, Disable, disable, (void));
RETROTTY_AMIGA_CALL(void, Enable, enable, (void));

/* Reserves signal @bit, or any for -1. Returns the bit, or -1. */
RETROTTY_AMIGA_CALL(BYTE, AllocSignal, alloc_signal, (LONG bit));
RETROTTY_AMIGA_CALL(void, FreeSignal, free_signal, (LONG bit));
/* Gives the signals in @mask their levels in @values. Returns all the old ones. */
RETROTTY_AMIGA_WIDE(ULONG, SetSignal, set_signal, (ULONG values, ULONG mask));
/* Sets signals of @task. Safe in a handler of a Linux signal. */
RETROTTY_AMIGA_CALL(void, Signal, signal, (struct Task *task, ULONG signals));
/* Sleeps until one of @signals is set, then clears and returns those that are. */
RETROTTY_AMIGA_WIDE(ULONG, Wait, wait, (ULONG signals));

RETROTTY_AMIGA_CALL(void, InitSemaphore, init_semaphore, (struct SignalSemaphore *semaphore));
RETROTTY_AMIGA_CALL(void, ObtainSemaphore, obtain_semaphore, (struct SignalSemaphore *semaphore));
RETROTTY_AMIGA_CALL(void, ObtainSemaphoreShared, obtain_semaphore_shared,
		    (struct SignalSemaphore *semaphore));
RETROTTY_AMIGA_CALL(ULONG, AttemptSemaphore, attempt_semaphore,
		    (struct SignalSemaphore *semaphore));
RETROTTY_AMIGA_CALL(ULONG, AttemptSemaphoreShared, attempt_semaphore_shared,
		    (struct SignalSemaphore *semaphore));
RETROTTY_AMIGA_CALL(void, ReleaseSemaphore, release_semaphore, (struct SignalSemaphore *semaphore));
RETROTTY_AMIGA_CALL(void, AddSemaphore, add_semaphore, (struct SignalSemaphore *semaphore));
RETROTTY_AMIGA_CALL(void, RemSemaphore, rem_semaphore, (struct SignalSemaphore *semaphore));
RETROTTY_AMIGA_WIDE(struct SignalSemaphore *, FindSemaphore, find_semaphore, (const void *name));

/* Only exec.library and dos.library open, and no resource does. */
RETROTTY_AMIGA_WIDE(struct Library *, OpenLibrary, open_library, (const void *name, ULONG version));
RETROTTY_AMIGA_WIDE(struct Library *, OldOpenLibrary, old_open_library, (const void *name));
RETROTTY_AMIGA_CALL(void, CloseLibrary, close_library, (void *library));
RETROTTY_AMIGA_WIDE(APTR, OpenResource, open_resource, (const void *name));
/* Names @number on standard error. AT_DeadEnd aborts the program. */
RETROTTY_AMIGA_CALL(void, Alert, alert, (ULONG number));

#ifdef RETROTTY_AMIGA_REDECLARABLE
#pragma GCC system_header
#define AddHead(...) RETROTTY_CALL(AddHead, __VA_ARGS__)
#define AddPort(...) RETROTTY_CALL(AddPort, __VA_ARGS__)
#define AddSemaphore(...) RETROTTY_CALL(AddSemaphore, __VA_ARGS__)
#define AddTail(...) RETROTTY_CALL(AddTail, __VA_ARGS__)
#define Alert(...) RETROTTY_CALL(Alert, __VA_ARGS__)
#define AllocPooled(...) RETROTTY_CALL(AllocPooled, __VA_ARGS__)
#define AllocVec(...) RETROTTY_CALL(AllocVec, __VA_ARGS__)
#define AttemptSemaphore(...) RETROTTY_CALL(AttemptSemaphore, __VA_ARGS__)
#define AttemptSemaphoreShared(...) RETROTTY_CALL(AttemptSemaphoreShared, __VA_ARGS__)
#define AvailMem(...) RETROTTY_CALL(AvailMem, __VA_ARGS__)
#define CloseLibrary(...) RETROTTY_CALL(CloseLibrary, __VA_ARGS__)
#define CopyMemQuick(...) RETROTTY_CALL(CopyMemQuick, __VA_ARGS__)
#define CreatePool(...) RETROTTY_CALL(CreatePool, __VA_ARGS__)
#define DeletePool(...) RETROTTY_CALL(DeletePool, __VA_ARGS__)
#define Enqueue(...) RETROTTY_CALL(Enqueue, __VA_ARGS__)
#define FindName(...) RETROTTY_CALL(FindName, __VA_ARGS__)
#define FindPort(...) RETROTTY_CALL(FindPort, __VA_ARGS__)
#define FindSemaphore(...) RETROTTY_CALL(FindSemaphore, __VA_ARGS__)
#define FreePooled(...) RETROTTY_CALL(FreePooled, __VA_ARGS__)
#define FreeVec(...) RETROTTY_CALL(FreeVec, __VA_ARGS__)
#define InitSemaphore(...) RETROTTY_CALL(InitSemaphore, __VA_ARGS__)
#define Insert(...) RETROTTY_CALL(Insert, __VA_ARGS__)
#define ObtainSemaphore(...) RETROTTY_CALL(ObtainSemaphore, __VA_ARGS__)
#define ObtainSemaphoreShared(...) RETROTTY_CALL(ObtainSemaphoreShared, __VA_ARGS__)
#define OldOpenLibrary(...) RETROTTY_CALL(OldOpenLibrary, __VA_ARGS__)
#define OpenLibrary(...) RETROTTY_CALL(OpenLibrary, __VA_ARGS__)
#define OpenResource(...) RETROTTY_CALL(OpenResource, __VA_ARGS__)
#define PutMsg(...) RETROTTY_CALL(PutMsg, __VA_ARGS__)
#define ReleaseSemaphore(...) RETROTTY_CALL(ReleaseSemaphore, __VA_ARGS__)
#define RemDevice(...) RETROTTY_CALL(RemDevice, __VA_ARGS__)
#define RemHead(...) RETROTTY_CALL(RemHead, __VA_ARGS__)
#define RemPort(...) RETROTTY_CALL(RemPort, __VA_ARGS__)
#define RemSemaphore(...) RETROTTY_CALL(RemSemaphore, __VA_ARGS__)
#define RemTail(...) RETROTTY_CALL(RemTail, __VA_ARGS__)
#define RemTask(...) RETROTTY_CALL(RemTask, __VA_ARGS__)
#define Remove(...) RETROTTY_CALL(Remove, __VA_ARGS__)
#define ReplyMsg(...) RETROTTY_CALL(ReplyMsg, __VA_ARGS__)
#define SetTaskPri(...) RETROTTY_CALL(SetTaskPri, __VA_ARGS__)
#ifdef RETROTTY_LEGACY
#define AllocMem(...) RETROTTY_CALL(AllocMem, __VA_ARGS__)
#define CheckIO(...) RETROTTY_CALL(CheckIO, __VA_ARGS__)
#define CreateIORequest(...) RETROTTY_CALL(CreateIORequest, __VA_ARGS__)
#define FindTask(...) RETROTTY_CALL(FindTask, __VA_ARGS__)
#define SetSignal(...) RETROTTY_CALL(SetSignal, __VA_ARGS__)
#define Wait(...) RETROTTY_CALL(Wait, __VA_ARGS__)
#else
#define retrotty_amiga_abort_io(...) RETROTTY_CALL(retrotty_amiga_abort_io, __VA_ARGS__)
#define retrotty_amiga_alloc_mem(...) RETROTTY_CALL(retrotty_amiga_alloc_mem, __VA_ARGS__)
#define retrotty_amiga_alloc_signal(...) RETROTTY_CALL(retrotty_amiga_alloc_signal, __VA_ARGS__)
#define retrotty_amiga_check_io(...) RETROTTY_CALL(retrotty_amiga_check_io, __VA_ARGS__)
#define retrotty_amiga_close_device(...) RETROTTY_CALL(retrotty_amiga_close_device, __VA_ARGS__)
#define retrotty_amiga_copy_mem(...) RETROTTY_CALL(retrotty_amiga_copy_mem, __VA_ARGS__)
#define retrotty_amiga_create_io_request(...) \
	RETROTTY_CALL(retrotty_amiga_create_io_request, __VA_ARGS__)
#define retrotty_amiga_delete_io_request(...) \
	RETROTTY_CALL(retrotty_amiga_delete_io_request, __VA_ARGS__)
#define retrotty_amiga_delete_msg_port(...) \
	RETROTTY_CALL(retrotty_amiga_delete_msg_port, __VA_ARGS__)
#define retrotty_amiga_do_io(...) RETROTTY_CALL(retrotty_amiga_do_io, __VA_ARGS__)
#define retrotty_amiga_find_task(...) RETROTTY_CALL(retrotty_amiga_find_task, __VA_ARGS__)
#define retrotty_amiga_free_mem(...) RETROTTY_CALL(retrotty_amiga_free_mem, __VA_ARGS__)
#define retrotty_amiga_free_signal(...) RETROTTY_CALL(retrotty_amiga_free_signal, __VA_ARGS__)
#define retrotty_amiga_get_msg(...) RETROTTY_CALL(retrotty_amiga_get_msg, __VA_ARGS__)
#define retrotty_amiga_open_device(...) RETROTTY_CALL(retrotty_amiga_open_device, __VA_ARGS__)
#define retrotty_amiga_send_io(...) RETROTTY_CALL(retrotty_amiga_send_io, __VA_ARGS__)
#define retrotty_amiga_set_signal(...) RETROTTY_CALL(retrotty_amiga_set_signal, __VA_ARGS__)
#define retrotty_amiga_signal(...) RETROTTY_CALL(retrotty_amiga_signal, __VA_ARGS__)
#define retrotty_amiga_wait(...) RETROTTY_CALL(retrotty_amiga_wait, __VA_ARGS__)
#define retrotty_amiga_wait_io(...) RETROTTY_CALL(retrotty_amiga_wait_io, __VA_ARGS__)
#define retrotty_amiga_wait_port(...) RETROTTY_CALL(retrotty_amiga_wait_port, __VA_ARGS__)
#endif
#endif

#endif /* RETROTTY_AMIGA_CLIB_EXEC_PROTOS_H */
