// SPDX-License-Identifier: MIT
/* Memory, and the ports and requests that are made of it. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "amiga.h"

APTR AllocMem(ULONG size, ULONG flags)
{
	void *memory;

	if (!size) {
		rt_fail(EINVAL, "cannot allocate 0 bytes");
		return NULL;
	}
	memory = flags & MEMF_CLEAR ? calloc(1, size) : malloc(size);
	if (!memory)
		rt_fail(ENOMEM, "out of memory");
	return memory;
}

/* Some programs build their ports and requests from AllocMem() themselves. */
void FreeMem(APTR memory, ULONG size)
{
	if (!memory)
		return;
	rt_amiga_abort_within(memory, size);
	rt_amiga_forget(memory, size);
	free(memory);
}

void CopyMem(const void *from, APTR to, ULONG size)
{
	if (size)
		memmove(to, from, size);
}

struct MsgPort *CreateMsgPort(void)
{
	BYTE bit = AllocSignal(-1);
	struct MsgPort *port = bit < 0 ? NULL : AllocMem(sizeof(*port), MEMF_CLEAR);

	if (!port) {
		FreeSignal(bit);
		return NULL;
	}
	port->mp_Node.ln_Type = NT_MSGPORT;
	port->mp_Flags = PA_SIGNAL;
	port->mp_SigBit = bit;
	port->mp_SigTask = FindTask(NULL);
	port->mp_MsgList.lh_Head = (struct Node *)&port->mp_MsgList.lh_Tail;
	port->mp_MsgList.lh_TailPred = (struct Node *)&port->mp_MsgList;
	return port;
}

void DeleteMsgPort(struct MsgPort *port)
{
	if (!port)
		return;
	rt_amiga_forget(port, sizeof(*port));
	if (port->mp_SigTask)
		rt_amiga_free_signal(port->mp_SigTask, port->mp_SigBit);
	free(port);
}

struct MsgPort *CreatePort(const void *name, LONG priority)
{
	struct MsgPort *port = CreateMsgPort();

	if (port) {
		port->mp_Node.ln_Name = (char *)name;
		port->mp_Node.ln_Pri = (BYTE)priority;
	}
	return port;
}

void DeletePort(struct MsgPort *port)
{
	DeleteMsgPort(port);
}

APTR CreateIORequest(struct MsgPort *port, ULONG size)
{
	struct IORequest *io;

	if (!port) {
		rt_fail(EINVAL, "a request needs a reply port");
		return NULL;
	}
	if (size < sizeof(*io) || size > UINT16_MAX) {
		rt_fail(EINVAL, "a request cannot have %u bytes; use sizeof", size);
		return NULL;
	}
	io = AllocMem(size, MEMF_CLEAR);
	if (io) {
		io->io_Message.mn_Node.ln_Type = NT_REPLYMSG;
		io->io_Message.mn_ReplyPort = port;
		io->io_Message.mn_Length = size;
	}
	return io;
}

void DeleteIORequest(APTR request)
{
	FreeMem(request, sizeof(struct IORequest));
}

struct IORequest *CreateExtIO(struct MsgPort *port, LONG size)
{
	return CreateIORequest(port, size);
}

void DeleteExtIO(void *request)
{
	DeleteIORequest(request);
}
