// SPDX-License-Identifier: MIT
/* Making ports and requests, finding ports by name, and sending to them. */
#include <errno.h>

#include "files.h"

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
	NewList(&port->mp_MsgList);
	return port;
}

void DeleteMsgPort(struct MsgPort *port)
{
	if (!port)
		return;
	rt_amiga_forget(port, sizeof(*port));
	if (port->mp_SigTask)
		rt_amiga_free_signal(port->mp_SigTask, port->mp_SigBit);
	FreeMem(port, sizeof(*port));
}

struct MsgPort *CreatePort(const void *name, LONG priority)
{
	struct MsgPort *port = CreateMsgPort();

	if (port) {
		port->mp_Node.ln_Name = (char *)name;
		port->mp_Node.ln_Pri = (BYTE)priority;
		if (name)
			AddPort(port);
	}
	return port;
}

void DeletePort(struct MsgPort *port)
{
	DeleteMsgPort(port);
}

void AddPort(struct MsgPort *port)
{
	Forbid();
	RemPort(port);
	rt_amiga_forget(port, sizeof(*port));
	port->mp_Node.ln_Type = NT_MSGPORT;
	NewList(&port->mp_MsgList);
	Enqueue(&rt_amiga_exec()->PortList, port);
	Permit();
}

void RemPort(struct MsgPort *port)
{
	rt_amiga_unlist(&rt_amiga_exec()->PortList, port, 1);
}

struct MsgPort *FindPort(const void *name)
{
	struct Node *node;

	Forbid();
	node = FindName(&rt_amiga_exec()->PortList, name);
	Permit();
	return (struct MsgPort *)node;
}

void PutMsg(struct MsgPort *port, void *message)
{
	rt_amiga_yield();
	if (!port || !message)
		rt_amiga_refuse("the message to send, or its port, is NULL");
	else if (!rt_amiga_take_packet(port, message))
		rt_amiga_deliver(port, message, NT_MESSAGE);
}

void ReplyMsg(void *message)
{
	rt_amiga_yield();
	if (message)
		rt_amiga_deliver(((struct Message *)message)->mn_ReplyPort, message, NT_REPLYMSG);
}

APTR CreateIORequest(struct MsgPort *port, ULONG size)
{
	struct IORequest *io;

	if (!port) {
		rt_fail(EINVAL, "a request needs a reply port");
		return NULL;
	}
	if (size < sizeof(*io) || size > UINT16_MAX) {
		rt_amiga_refuse("a request cannot have %u bytes; use sizeof", size);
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

struct IOStdReq *CreateStdIO(struct MsgPort *port)
{
	return CreateIORequest(port, sizeof(struct IOStdReq));
}

void DeleteStdIO(void *request)
{
	DeleteIORequest(request);
}
