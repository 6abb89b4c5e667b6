// SPDX-License-Identifier: MIT
#include <devices/serial.h>
#include <proto/exec.h>

#include "api.h"

static struct IOExtSer readers[2], writers[2];

static int amiga_open(int slot, const struct handshake *handshake)
{
	struct IOExtSer *io = &readers[slot];

	io->IOSer.io_Message.mn_ReplyPort = CreateMsgPort();
	io->io_SerFlags = 0;
	if (OpenDevice(SERIALNAME, slot, io, 0))
		return io->IOSer.io_Error;
	writers[slot] = *io;
	io->io_Baud = 57600;
	io->io_RBufLen = API_BUFFER;
	io->io_SerFlags = (handshake->xon ? 0 : SERF_XDISABLED) |
			  (handshake->rtscts ? SERF_7WIRE : 0);
	if (handshake->xon)
		io->io_CtlChar = (ULONG)handshake->xon << 24 | handshake->xoff << 16;
	io->IOSer.io_Command = SDCMD_SETPARAMS;
	return DoIO(io);
}

static long amiga_send(int slot, const void *data, size_t size)
{
	struct IOStdReq *io = &writers[slot].IOSer;

	if (!CheckIO(io))
		return 0;
	if (WaitIO(io))
		return -1;
	io->io_Command = CMD_WRITE;
	io->io_Data = (APTR)data;
	io->io_Length = size;
	SendIO(io);
	return (long)size;
}

static long amiga_receive(int slot, void *data, size_t size)
{
	struct IOStdReq *io = &readers[slot].IOSer;

	io->io_Command = SDCMD_QUERY;
	if (DoIO(io))
		return -1;
	io->io_Command = CMD_READ;
	io->io_Data = data;
	io->io_Length = io->io_Actual < size ? io->io_Actual : size;
	return DoIO(io) ? -1 : (long)io->io_Actual;
}

static void amiga_close(int slot)
{
	CloseDevice(&readers[slot]);
	DeleteMsgPort(readers[slot].IOSer.io_Message.mn_ReplyPort);
}

const struct api api_amiga = { API_BUFFER, amiga_open, amiga_send, amiga_receive, amiga_close };
