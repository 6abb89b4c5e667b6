// SPDX-License-Identifier: MIT
#include <string.h>

#include "rig.h"

int rig_make(struct rig *rig)
{
	memset(rig, 0, sizeof(*rig));
	if (link_open(&rig->link))
		return -1;
	rig->far = rig->link.far_fd;
	rig->port = CreateMsgPort();
	return rig->port ? 0 : -1;
}

int ser_open(struct IOExtSer *io, struct MsgPort *port, ULONG unit, UBYTE flags)
{
	*io = (struct IOExtSer){ .io_SerFlags = flags };
	io->IOSer.io_Message.mn_ReplyPort = port;
	io->IOSer.io_Message.mn_Length = sizeof(*io);
	return OpenDevice(SERIALNAME, unit, io, 0);
}

int rig_open(struct rig *rig, UBYTE flags)
{
	int error = ser_open(&rig->io, rig->port, 0, flags);

	rig->first = rig->io;
	rig->second = rig->io;
	return error;
}

void rig_free(struct rig *rig)
{
	DeleteMsgPort(rig->port);
	link_close(&rig->link);
	CloseDevice(&rig->io);
}

int rig_set(struct rig *rig, UBYTE flags, const char *far)
{
	if (far && port_configure(rig->far, far))
		return NEVER;
	rig->io.io_SerFlags |= flags;
	return ser_do(&rig->io, SDCMD_SETPARAMS);
}

bool rig_feed(struct rig *rig, const char *text)
{
	int wanted = ser_count(&rig->io) + (int)strlen(text);

	return !port_send_text(rig->far, text) && WAIT_FOR(ser_count(&rig->io) == wanted);
}

bool rig_talks(struct rig *rig)
{
	return !ser_write(&rig->io, "U", 1) && port_expect_text(rig->far, "U") &&
	       !port_send_text(rig->far, "j") && ser_expect(&rig->io, "j");
}

void ser_start(struct IOExtSer *io, UWORD command, const void *data, ULONG length)
{
	io->IOSer.io_Command = command;
	io->IOSer.io_Data = (APTR)data;
	io->IOSer.io_Length = length;
	SendIO(io);
}

int ser_finish(void *io)
{
	if (WAIT_FOR(CheckIO(io)))
		return WaitIO(io);
	AbortIO(io);
	WaitIO(io);
	return NEVER;
}

int ser_read(struct IOExtSer *io, void *data, ULONG length)
{
	ser_start(io, CMD_READ, data, length);
	return ser_finish(io);
}

int ser_write(struct IOExtSer *io, const void *data, ULONG length)
{
	ser_start(io, CMD_WRITE, data, length);
	return ser_finish(io);
}

bool ser_expect(struct IOExtSer *io, const char *text)
{
	size_t length = strlen(text);
	char got[256];
	int error = ser_read(io, got, length);

	if (!error && io->IOSer.io_Actual == length)
		return bytes_match(got, text, length, 0);
	test_note("read %u of %zu bytes, error %d", io->IOSer.io_Actual, length, error);
	return false;
}

int ser_do(struct IOExtSer *io, UWORD command)
{
	io->IOSer.io_Command = command;
	return DoIO(io);
}

int ser_count(struct IOExtSer *io)
{
	return ser_do(io, SDCMD_QUERY) ? -1 : (int)io->IOSer.io_Actual;
}

int ser_status(struct IOExtSer *io)
{
	return ser_do(io, SDCMD_QUERY) ? -1 : io->io_Status;
}

void timer_start(struct timerequest *timer, ULONG seconds, ULONG microseconds)
{
	timer->tr_node.io_Command = TR_ADDREQUEST;
	timer->tr_time.tv_secs = seconds;
	timer->tr_time.tv_micro = microseconds;
	SendIO(timer);
}

bool cause_says(const char *words)
{
	if (strstr(retrotty_error(), words))
		return true;
	test_note("\"%s\" does not say \"%s\"", retrotty_error(), words);
	return false;
}
