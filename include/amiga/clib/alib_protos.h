/* SPDX-License-Identifier: MIT */
/* The calls of amiga.lib that serial programs use. */
#ifndef RETROTTY_AMIGA_CLIB_ALIB_PROTOS_H
#define RETROTTY_AMIGA_CLIB_ALIB_PROTOS_H

#include <exec/io.h>

#define BeginIO		retrotty_amiga_begin_io
#define CreateExtIO	retrotty_amiga_create_ext_io
#define CreatePort	retrotty_amiga_create_port
#define DeleteExtIO	retrotty_amiga_delete_ext_io
#define DeletePort	retrotty_amiga_delete_port

#ifdef __cplusplus
extern "C" {
#endif

/**
 * BeginIO() - start a request with the io_Flags that it has
 * @request: the request. If IOF_QUICK is still set on return, it has finished
 *	and no message follows.
 */
void BeginIO(void *request);

/* CreateMsgPort(), CreateIORequest() and their opposites, by their older names */
struct MsgPort *CreatePort(const void *name, LONG priority);
void DeletePort(struct MsgPort *port);
struct IORequest *CreateExtIO(struct MsgPort *port, LONG size);
void DeleteExtIO(void *request);

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_AMIGA_CLIB_ALIB_PROTOS_H */
