// SPDX-License-Identifier: MIT
/* serial.device: open, close and the commands that finish at once. */
#include <errno.h>

#include <devices/newstyle.h>

#include "port/port.h"
#include "serial.h"

#define BOTH_WAYS (RETROTTY_RX | RETROTTY_TX)

static BYTE do_reset(struct rt_serial_line *line, struct IOStdReq *io)
{
	struct IOExtSer *extended = rt_serial_extended(io);
	BYTE error;

	rt_queues_abort(line->queues, BOTH_WAYS);
	error = rt_serial_command(line->port, RETROTTY_AMIGA_RESET, "reset the port");
	if (error || !extended)
		return error;
	extended->io_SerFlags &= SERF_SHARED;
	return rt_serial_get_params(line->port, extended);
}

static BYTE do_clear(struct rt_serial_line *line, struct IOStdReq *io __attribute__((unused)))
{
	return rt_serial_command(line->port, RETROTTY_AMIGA_CLEAR, "clear the buffer");
}

static BYTE do_stop(struct rt_serial_line *line, struct IOStdReq *io __attribute__((unused)))
{
	return rt_serial_command(line->port, RETROTTY_AMIGA_STOP, "stop the port");
}

static BYTE do_start(struct rt_serial_line *line, struct IOStdReq *io __attribute__((unused)))
{
	return rt_serial_command(line->port, RETROTTY_AMIGA_START, "start the port");
}

static BYTE do_flush(struct rt_serial_line *line, struct IOStdReq *io __attribute__((unused)))
{
	rt_queues_abort_waiting(line->queues, BOTH_WAYS);
	return 0;
}

static BYTE do_query(struct rt_serial_line *line, struct IOStdReq *io)
{
	struct IOExtSer *extended = rt_serial_extended(io);
	struct retrotty_amiga_query query = { 0 };
	BYTE error;

	rt_port_polled(line->port);
	error = rt_serial_error(rt_ask_claim(line->port, RETROTTY_AMIGA_QUERY, (uintptr_t)&query,
					     "read the status"));
	/* Few programs look for an error here: let them see the carrier gone. */
	if (error)
		query.status = RETROTTY_IO_STATF_DSR | RETROTTY_IO_STATF_CTS |
			       RETROTTY_IO_STATF_CD | RETROTTY_IO_STATF_RTS | RETROTTY_IO_STATF_DTR;
	io->io_Actual = query.actual;
	if (extended)
		extended->io_Status = query.status;
	return error;
}

static BYTE do_set_params(struct rt_serial_line *line, struct IOStdReq *io)
{
	struct IOExtSer *extended = rt_serial_extended(io);

	if (!extended)
		return rt_amiga_fail(IOERR_BADLENGTH, "SDCMD_SETPARAMS needs an IOExtSer");
	return rt_serial_set_params(line->port, extended);
}

static BYTE do_device_query(struct rt_serial_line *line __attribute__((unused)),
			    struct IOStdReq *io)
{
	static UWORD supported[] = {
		CMD_RESET, CMD_READ, CMD_WRITE, CMD_CLEAR, CMD_STOP, CMD_START, CMD_FLUSH,
		SDCMD_QUERY, SDCMD_BREAK, SDCMD_SETPARAMS, NSCMD_DEVICEQUERY, 0,
	};
	const struct NSDeviceQueryResult result = {
		.SizeAvailable = sizeof(result),
		.DeviceType = NSDEVTYPE_SERIAL,
		.SupportedCommands = supported,
	};

	if (io->io_Length < sizeof(result))
		return rt_amiga_fail(IOERR_BADLENGTH, "io_Length is %u, and the result takes %zu",
				     io->io_Length, sizeof(result));
	if (!io->io_Data)
		return rt_amiga_fail(IOERR_BADADDRESS, "io_Data is NULL");
	CopyMem(&result, io->io_Data, sizeof(result));
	io->io_Actual = sizeof(result);
	return 0;
}

/* A command either finishes at once or may have to wait its turn. */
static const struct command {
	UWORD number;
	BYTE (*run)(struct rt_serial_line *line, struct IOStdReq *io);
	int (*start)(struct rt_serial_unit *unit, struct IOStdReq *io);
} commands[] = {
	{ CMD_READ, .start = rt_serial_read },
	{ CMD_WRITE, .start = rt_serial_write },
	{ SDCMD_QUERY, .run = do_query },
	{ SDCMD_BREAK, .start = rt_serial_break },
	{ SDCMD_SETPARAMS, .run = do_set_params },
	{ CMD_RESET, .run = do_reset },
	{ CMD_CLEAR, .run = do_clear },
	{ CMD_STOP, .run = do_stop },
	{ CMD_START, .run = do_start },
	{ CMD_FLUSH, .run = do_flush },
	{ NSCMD_DEVICEQUERY, .run = do_device_query },
};

static const struct command *find_command(UWORD number)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].number == number)
			return &commands[i];
	return NULL;
}

static int serial_begin(struct Unit *base, struct IORequest *request)
{
	const struct command *command = find_command(request->io_Command);
	struct rt_serial_unit *unit = (struct rt_serial_unit *)base;
	struct IOStdReq *io = (struct IOStdReq *)request;

	if (!command)
		return rt_amiga_fail(IOERR_NOCMD, SERIALNAME " has no command %u",
				     request->io_Command);
	io->io_Actual = 0;
	return command->start ? command->start(unit, io) : command->run(unit->line, io);
}

/* The flag is reported for CTS alone, too. */
static bool is_7wire(struct retrotty_port *port)
{
	struct retrotty_config config;

	return !retrotty_get_config(port, &config) && (config.flow_in & RETROTTY_LINE_RTS) &&
	       (config.flow_out & RETROTTY_LINE_CTS);
}

/* For a port that is too busy for SDCMD_SETPARAMS. A handshake spoils no transfer. */
static BYTE add_7wire(struct retrotty_port *port)
{
	struct retrotty_config config;
	int err = retrotty_get_config(port, &config);

	if (err)
		return rt_serial_error(err);
	config.set = RETROTTY_SET_FLOW;
	config.flow_in |= RETROTTY_LINE_RTS;
	config.flow_out |= RETROTTY_LINE_CTS;
	return rt_serial_error(retrotty_set_config(port, &config));
}

/* Of the settings in a request, an open takes only three flags. */
static BYTE fill_at_open(struct retrotty_port *port, struct IOExtSer *io)
{
	UBYTE asked = io->io_SerFlags & (SERF_7WIRE | SERF_XDISABLED | SERF_RAD_BOOGIE), missing;
	struct IOExtSer filled = *io;
	BYTE error = rt_serial_get_params(port, &filled);

	if (error)
		return error;
	missing = asked & ~(filled.io_SerFlags & (is_7wire(port) ? ~0 : ~SERF_7WIRE));
	filled.io_SerFlags |= asked;
	if (missing)
		error = rt_serial_set_params(port, &filled);
	/* SERF_XDISABLED has taken effect, and SERF_RAD_BOOGIE waits in the request. */
	if (error == SerErr_DevBusy && (missing & SERF_7WIRE))
		error = add_7wire(port);
	else if (error == SerErr_DevBusy)
		error = 0;
	if (!error)
		*io = filled;
	return error;
}

static void serial_close(struct Unit *unit)
{
	rt_serial_abort(unit, NULL);
	rt_serial_line_put(((struct rt_serial_unit *)unit)->line);
}

static BYTE serial_open(struct Unit *base, struct IORequest *request)
{
	struct rt_serial_unit *unit = (struct rt_serial_unit *)base;
	struct IOExtSer *io = (struct IOExtSer *)request;
	int err = rt_serial_line_get(base->number, io->io_SerFlags & SERF_SHARED, &unit->line);
	BYTE error;

	if (err)
		return err == -EBUSY ? SerErr_DevBusy : IOERR_OPENFAIL;
	error = fill_at_open(unit->line->port, io);
	if (error)
		serial_close(base);
	return error;
}

struct rt_amiga_driver rt_amiga_serial = {
	.device = RT_AMIGA_DEVICE(SERIALNAME),
	.request_size = sizeof(struct IOExtSer),
	.unit_size = sizeof(struct rt_serial_unit),
	.counts_opens = true,
	.open = serial_open,
	.close = serial_close,
	.begin = serial_begin,
	.abort = rt_serial_abort,
};
