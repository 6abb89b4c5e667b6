// SPDX-License-Identifier: MIT
/* SER: and AUX:, which are shared opens of serial.device's unit 0. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "serial.h"

/* A request of its own for each call, as several tasks may use one file. */
static struct IOExtSer request(const struct rt_file *file, UWORD command, const void *data,
			       LONG length)
{
	struct IOExtSer io = file->serial;

	io.IOSer.io_Command = command;
	io.IOSer.io_Data = (APTR)data;
	io.IOSer.io_Length = length;
	return io;
}

/* As the Amiga's handler does, this passes on the device's own error. */
static LONG outcome(const struct IOExtSer *io)
{
	if (!io->IOSer.io_Error)
		return (LONG)io->IOSer.io_Actual;
	SetIoErr(io->IOSer.io_Error);
	return -1;
}

static LONG read_serial(struct rt_file *file, UBYTE *buffer, LONG length)
{
	struct IOExtSer io = request(file, SDCMD_QUERY, buffer, length);

	if (!file->fills && length > 1 && !DoIO(&io) && io.IOSer.io_Actual < (ULONG)length)
		io.IOSer.io_Length = io.IOSer.io_Actual ? io.IOSer.io_Actual : 1;
	io.IOSer.io_Command = CMD_READ;
	/* The bytes before a fault must not be lost; the next call reports it. */
	io.IOSer.io_Error = atomic_exchange(&file->fault, 0);
	if (!io.IOSer.io_Error && DoIO(&io) && io.IOSer.io_Actual) {
		file->fault = io.IOSer.io_Error;
		return (LONG)io.IOSer.io_Actual;
	}
	return outcome(&io);
}

static LONG write_serial(struct rt_file *file, const UBYTE *data, LONG length)
{
	struct IOExtSer io = request(file, CMD_WRITE, data, length);

	DoIO(&io);
	return outcome(&io);
}

static bool wait_serial(struct rt_file *file, int64_t due_us)
{
	UBYTE byte = 0;
	struct IOExtSer io = request(file, CMD_READ, &byte, 1);

	if (file->fault)
		return true;
	if (due_us - rt_ticks(RT_US_PER_SECOND) <= RT_AMIGA_GLANCE_US &&
	    rt_serial_stays_quiet(io.IOSer.io_Unit, due_us))
		return false;
	SendIO(&io);
	rt_amiga_wait_until((struct IORequest *)&io, due_us);
	AbortIO(&io);
	if (WaitIO(&io) != IOERR_ABORTED)
		file->fault = io.IOSer.io_Error;
	if (io.IOSer.io_Actual)
		file->ahead = byte;
	return io.IOSer.io_Actual || file->fault;
}

static void close_serial(struct rt_file *file)
{
	struct IOExtSer io = file->serial;

	CloseDevice(&io);
}

/* Takes a rate, a frame, or both as in "19200/7E1". */
static bool parse_options(const char *text, struct IOExtSer *io)
{
	static const char parities[] = "NEOSM";
	const char *parity;
	char *end;

	if (isdigit(text[0]) && isdigit(text[1])) {
		unsigned long rate = strtoul(text, &end, 10);

		if (rate > INT32_MAX || (*end && *end != '/'))
			return false;
		io->io_Baud = rate;
		text = end + (*end == '/');
	}
	if (!*text)
		return true;
	parity = strlen(text) == 3 ? strchr(parities, toupper(text[1])) : NULL;
	if (!parity || !isdigit(text[0]) || !isdigit(text[2]))
		return false;
	io->io_ReadLen = text[0] - '0';
	io->io_WriteLen = io->io_ReadLen;
	io->io_StopBits = text[2] - '0';
	io->io_SerFlags &= ~(SERF_PARTY_ON | SERF_PARTY_ODD | SERF_RAD_BOOGIE);
	io->io_SerFlags |= (*parity == 'N' ? 0 : SERF_PARTY_ON) |
			   (*parity == 'O' ? SERF_PARTY_ODD : 0);
	io->io_ExtFlags = (strchr("SM", *parity) ? SEXTF_MSPON : 0) |
			  (*parity == 'M' ? SEXTF_MARK : 0);
	return true;
}

bool rt_amiga_open_serial(struct rt_file *file, const char *options)
{
	static const struct rt_file_kind serial = {
		read_serial, write_serial, wait_serial, close_serial,
	};
	struct IOExtSer *io = &file->serial, trial = { 0 };
	BYTE error;

	if (!parse_options(options, &trial)) {
		rt_amiga_dos_refuse(ERROR_BAD_STREAM_NAME,
				    "SER:%s: only a rate and a frame may follow, as in 19200/8N1",
				    options);
		return false;
	}
	io->io_SerFlags = SERF_SHARED;
	error = OpenDevice(SERIALNAME, 0, io, 0);
	if (!error && *options) {
		parse_options(options, io);
		io->IOSer.io_Command = SDCMD_SETPARAMS;
		error = DoIO(io);
		if (error)
			CloseDevice(io);
	}
	if (error == IOERR_OPENFAIL)
		SetIoErr(ERROR_DEVICE_NOT_MOUNTED);
	else if (error)
		SetIoErr(error == SerErr_DevBusy ? ERROR_OBJECT_IN_USE : ERROR_BAD_NUMBER);
	file->kind = &serial;
	file->handle.fh_Port = &file->port;
	return !error;
}
