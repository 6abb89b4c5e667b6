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

/* Sets io_Actual, and returns the io_Error. */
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

	transfer->io->io_Actual = transfer->request.count;
	for (size_t i = 0; transfer->request.read.errors && i < ARRAY_SIZE(marks); i++)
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

	free(transfer);
	rt_amiga_reply((struct IORequest *)io, error);
}

static struct rt_request *keep(const struct rt_request *request)
{
	const struct transfer *transfer = transfer_of(request);
	struct transfer *copy = malloc(sizeof(*copy));

	if (!copy || !rt_amiga_keep((struct IORequest *)transfer->io)) {
		free(copy);
		return NULL;
	}
	*copy = *transfer;
	return &copy->request;
}

/* Only its request has been filled in. */
static int submit(struct rt_serial_unit *unit, struct IOStdReq *io, struct transfer *transfer)
{
	int ret;

	transfer->io = io;
	transfer->unit = &unit->unit;
	transfer->port = unit->line->port;
	transfer->request.done = transfer_done;
	ret = rt_request_submit_quick(unit->line->queues, &transfer->request, keep);
	if (!ret)
		return RT_AMIGA_PENDING;
	return ret < 0 ? rt_serial_error(ret) : outcome(transfer);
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

int rt_serial_read(struct rt_serial_unit *unit, struct IOStdReq *io)
{
	struct transfer transfer = {
		.request = { .kind = RT_REQUEST_READ, .buffer = io->io_Data, .length = io->io_Length },
	};
	bool eof_mode = has_flag(io, SERF_EOFMODE);
	BYTE error = check_buffer(io);

	if (!error && io->io_Length == TO_NUL)
		error = end_read_at_nul(unit->line->port, eof_mode, &transfer.request.read);
	else if (eof_mode)
		transfer.request.read.flags = RETROTTY_READ_EOFMODE;
	return error ?: submit(unit, io, &transfer);
}

/* Looks at no byte after the last to be sent: the buffer may end there. */
static BYTE measure_to_terminator(struct retrotty_port *port, struct IOStdReq *io, size_t *length)
{
	const UBYTE *data = io->io_Data;
	bool ends[256] = { false };
	BYTE error = get_terminators(port, ends);
	size_t count = 0;

	while (!error && count < io->io_Length && (io->io_Length != TO_NUL || data[count]))
		if (ends[data[count++]])
			break;
	*length = count;
	return error;
}

int rt_serial_write(struct rt_serial_unit *unit, struct IOStdReq *io)
{
	struct transfer transfer = {
		.request = { .kind = RT_REQUEST_WRITE, .data = io->io_Data, .length = io->io_Length },
	};
	BYTE error = check_buffer(io);

	if (!error && has_flag(io, SERF_EOFMODE))
		error = measure_to_terminator(unit->line->port, io, &transfer.request.length);
	else if (!error && io->io_Length == TO_NUL)
		transfer.request.length = strlen(io->io_Data);
	return error ?: submit(unit, io, &transfer);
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

int rt_serial_break(struct rt_serial_unit *unit, struct IOStdReq *io)
{
	struct transfer transfer = {
		.request = { .kind = RT_REQUEST_BREAK, .action = start_queued_break },
	};

	if (has_flag(io, SERF_QUEUEDBRK))
		return submit(unit, io, &transfer);
	return rt_serial_error(start_break(unit->line->port));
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
