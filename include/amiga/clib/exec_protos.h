/* SPDX-License-Identifier: MIT */
/* The calls of exec that serial programs use. */
#ifndef RETROTTY_AMIGA_CLIB_EXEC_PROTOS_H
#define RETROTTY_AMIGA_CLIB_EXEC_PROTOS_H

#include <exec/devices.h>
#include <exec/io.h>

/*
 * The old names are macros without arguments, so a program may still declare a
 * call itself or take its address. Requests and names are void pointers because
 * programs pass every kind of them without a cast.
 */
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

#ifdef __cplusplus
extern "C" {
#endif

/**
 * OpenDevice() - open serial.device or timer.device
 * @name: SERIALNAME or TIMERNAME
 * @unit: the port's slot; or UNIT_MICROHZ or UNIT_VBLANK
 * @request: an IOExtSer, which receives the port's settings; or a timerequest
 * @flags: 0
 *
 * Return: 0 or an error, which is also left in io_Error.
 */
BYTE OpenDevice(const void *name, ULONG unit, void *request, ULONG flags);

/**
 * CloseDevice() - undo one OpenDevice(), aborting what is left of its requests
 * @request: the request that was opened, or a copy of it
 */
void CloseDevice(void *request);

/**
 * DoIO() - carry out a request and wait for it
 * @request: the request
 *
 * Return: its io_Error.
 */
BYTE DoIO(void *request);

/**
 * SendIO() - start a request, which will come back to its reply port
 * @request: the request
 */
void SendIO(void *request);

/**
 * CheckIO() - ask whether a request has finished, leaving it on its port
 * @request: the request
 *
 * Return: NULL while it is in progress, else @request.
 */
struct IORequest *CheckIO(void *request);

/**
 * WaitIO() - wait for a request and take it off its port
 * @request: the request, which may be finished, quick or never sent
 *
 * Return: its io_Error.
 */
BYTE WaitIO(void *request);

/**
 * AbortIO() - make a request come back now, with IOERR_ABORTED
 * @request: the request; nothing happens unless it is in progress
 *
 * Return: 0.
 */
LONG AbortIO(void *request);

/* These return NULL on failure, and take NULL to delete nothing. */
struct MsgPort *CreateMsgPort(void);
void DeleteMsgPort(struct MsgPort *port);
APTR CreateIORequest(struct MsgPort *port, ULONG size);
void DeleteIORequest(APTR request);
APTR AllocMem(ULONG size, ULONG flags);
void FreeMem(APTR memory, ULONG size);

void CopyMem(const void *from, APTR to, ULONG size);

/* Takes the oldest message off @port; NULL if there is none. */
struct Message *GetMsg(struct MsgPort *port);
/* Waits for a message and returns the oldest, leaving it on @port. */
struct Message *WaitPort(struct MsgPort *port);

/* The calling thread's task if @name is NULL. Tasks have no names. */
struct Task *FindTask(const void *name);
/* Reserves signal @bit, or any for -1. Returns the bit, or -1. */
BYTE AllocSignal(LONG bit);
void FreeSignal(LONG bit);
/* Gives the signals in @mask their levels in @values. Returns all the old ones. */
ULONG SetSignal(ULONG values, ULONG mask);
/* Sets signals of @task. Safe in a handler of a Linux signal. */
void Signal(struct Task *task, ULONG signals);
/* Sleeps until one of @signals is set, then clears and returns those that are. */
ULONG Wait(ULONG signals);

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_AMIGA_CLIB_EXEC_PROTOS_H */
