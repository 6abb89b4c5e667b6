// SPDX-License-Identifier: MIT
/* The commands of serial.device that wait their turn: reads, writes and breaks. */
#include <stdlib.h>
#include <string.h>

#include "port/port.h"
#include "serial.h"

#define TO_NUL ((ULONG)-1)

struct transfer {
	struct rt_request request;
	struct IOStdReq *io;
	const struct Unit *unit;
	struct retrotty_port *port;
};

static struct transfer *transfer_of(const struct rt_request *request)
{
	return rt_container_of(request, struct transfer, request);
}

static bool has_flag(struct IOStdReq *io, UBYTE flag)
{
	const struct IOExtSer *extended = rt_serial_extended(io);

	return extended && (extended->io_SerFlags & flag);
}

static BYTE outcome(const struct transfer *transfer)
{
	static const struct {
		unsigned int mark;
		BYTE error;
		const char *text;
	} marks[] = {
		{ RETROTTY_ERR_BREAK, SerErr_DetectedBreak, "a break arrived" },
		{ RETROTTY_ERR_OVERFLOW, SerErr_BufOverflow, "the receive buffer overflowed" },
		{ RETROTTY_ERR_OVERRUN, SerErr_LineErr, "the UART had an overrun" },
		{ RETROTTY_ERR_PARITY, SerErr_ParityErr, "a byte had a parity error" },
		{ RETROTTY_ERR_FRAMING, SerErr_LineErr, "a byte had a framing error" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (transfer->request.read.errors & marks[i].mark)
			return rt_amiga_fail(marks[i].error, "%s: the read ended early: %s",
					     retrotty_path(transfer->port), marks[i].text);
	return rt_serial_error(transfer->request.status);
}

static void transfer_done(struct rt_request *request)
{
	struct transfer *transfer = transfer_of(request);
	struct IOStdReq *io = transfer->io;
	BYTE error = outcome(transfer);

	io->io_Actual = request->count;
	free(transfer);
	rt_amiga_reply((struct IORequest *)io, error);
}

/* Queues a copy of @request, unless preparing it gave an @error. */
static void submit(struct rt_serial_unit *unit, struct IOStdReq *io,
		   const struct rt_request *request, BYTE error)
{
	struct transfer *transfer = error ? NULL : malloc(sizeof(*transfer));
	int ret;

	if (!transfer) {
		if (!error)
			error = rt_amiga_fail(SerErr_BufErr, "out of memory");
		rt_amiga_reply((struct IORequest *)io, error);
		return;
	}
	*transfer = (struct transfer){ *request, io, &unit->unit, unit->line->port };
	transfer->request.done = transfer_done;

	ret = rt_request_submit_quick(unit->line->queues, &transfer->request);
	if (ret < 0)
		transfer->request.status = ret;
	if (ret)
		transfer_done(&transfer->request);
}

static BYTE check_buffer(const struct IOStdReq *io)
{
	if (io->io_Length > INT32_MAX && io->io_Length != TO_NUL)
		return rt_amiga_fail(IOERR_BADLENGTH, "io_Length is %d", (LONG)io->io_Length);
	if (io->io_Length && !io->io_Data)
		return rt_amiga_fail(IOERR_BADADDRESS, "io_Data is NULL");
	return 0;
}

/* The TermArray that counts is the one last set, not the one in the request. */
static BYTE get_terminators(struct retrotty_port *port, bool ends[256])
{
	struct IOExtSer now = { 0 };
	BYTE error = rt_serial_get_params(port, &now);

	for (int shift = 0; !error && shift < 32; shift += 8) {
		ends[(UBYTE)(now.io_TermArray.TermArray0 >> shift)] = true;
		ends[(UBYTE)(now.io_TermArray.TermArray1 >> shift)] = true;
	}
	return error;
}

static BYTE end_read_at_nul(struct retrotty_port *port, bool eof_mode, struct retrotty_read *read)
{
	bool ends[256] = { [0] = true };
	BYTE error = 0;

	if (eof_mode)
		error = get_terminators(port, ends);
	for (size_t byte = 0; !error && byte < ARRAY_SIZE(ends); byte++) {
		if (!ends[byte])
			continue;
		if (read->nr_terminators == RETROTTY_TERMINATORS_MAX)
			return rt_amiga_fail(IOERR_BADLENGTH,
					     "io_Length -1 would make NUL a ninth terminator");
		read->terminators[read->nr_terminators++] = byte;
	}
	return error;
}

void rt_serial_read(struct rt_serial_unit *unit, struct IOStdReq *io)
{
	struct rt_request request = {
		.kind = RT_REQUEST_READ,
		.buffer = io->io_Data,
		.length = io->io_Length,
	};
	bool eof_mode = has_flag(io, SERF_EOFMODE);
	BYTE error = check_buffer(io);

	if (!error && io->io_Length == TO_NUL)
		error = end_read_at_nul(unit->line->port, eof_mode, &request.read);
	else if (eof_mode)
		request.read.flags = RETROTTY_READ_EOFMODE;
	submit(unit, io, &request, error);
}

/* Looks at no byte after the last to be sent: the buffer may end there. */
static BYTE measure_write(struct retrotty_port *port, struct IOStdReq *io, size_t *length)
{
	const UBYTE *data = io->io_Data;
	bool ends[256] = { false };
	size_t count = 0;
	BYTE error;

	if (!has_flag(io, SERF_EOFMODE)) {
		*length = io->io_Length == TO_NUL ? strlen(io->io_Data) : io->io_Length;
		return 0;
	}
	error = get_terminators(port, ends);
	while (!error && count < io->io_Length && (io->io_Length != TO_NUL || data[count]))
		if (ends[data[count++]])
			break;
	*length = count;
	return error;
}

void rt_serial_write(struct rt_serial_unit *unit, struct IOStdReq *io)
{
	struct rt_request request = { .kind = RT_REQUEST_WRITE, .data = io->io_Data };
	BYTE error = check_buffer(io);

	if (!error)
		error = measure_write(unit->line->port, io, &request.length);
	submit(unit, io, &request, error);
}

static int start_break(struct retrotty_port *port)
{
	__u32 command = RETROTTY_AMIGA_BREAK;

	return rt_ioctl(port, RETROTTY_AMIGA_COMMAND, &command, "send a break");
}

static int start_queued_break(struct rt_request *request)
{
	return start_break(transfer_of(request)->port);
}

void rt_serial_break(struct rt_serial_unit *unit, struct IOStdReq *io)
{
	const struct rt_request request = { .kind = RT_REQUEST_BREAK, .action = start_queued_break };

	if (has_flag(io, SERF_QUEUEDBRK))
		submit(unit, io, &request, 0);
	else
		rt_amiga_reply((struct IORequest *)io,
			       rt_serial_error(start_break(unit->line->port)));
}

static bool is_for_io(const struct rt_request *request, const void *io)
{
	return transfer_of(request)->io == io;
}

static bool is_for_unit(const struct rt_request *request, const void *unit)
{
	return transfer_of(request)->unit == unit;
}

void rt_serial_abort(struct Unit *unit, struct IORequest *io)
{
	struct rt_queues *queues = ((struct rt_serial_unit *)unit)->line->queues;

	if (io)
		rt_queues_abort_if(queues, is_for_io, io);
	else
		rt_queues_abort_if(queues, is_for_unit, unit);
}
