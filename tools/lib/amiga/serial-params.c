// SPDX-License-Identifier: MIT
/* The settings in an IOExtSer, and the kernel's errors as the Amiga's. */
#include <errno.h>

#include "port/port.h"
#include "serial.h"

#define BAUD_MIN	112
#define BAUD_MAX	292000
#define RBUFLEN_MIN	64

BYTE rt_serial_error(int err)
{
	static const struct {
		int err;
		BYTE error;
	} errors[] = {
		{ EBUSY, SerErr_DevBusy },
		{ ERANGE, SerErr_BaudMismatch },
		{ E2BIG, SerErr_BufErr },
		{ ENOMEM, SerErr_BufErr },
		{ EINVAL, SerErr_InvParam },
		{ EOPNOTSUPP, SerErr_InvParam },
		{ EFAULT, IOERR_BADADDRESS },
		{ ECANCELED, IOERR_ABORTED },
		{ ESHUTDOWN, IOERR_ABORTED },
	};

	if (err >= 0)
		return 0;
	for (size_t i = 0; i < ARRAY_SIZE(errors); i++)
		if (errors[i].err == -err)
			return errors[i].error;
	/* Above all a hang-up, for which the Amiga has no code. */
	return SerErr_LineErr;
}

BYTE rt_serial_ioctl(struct retrotty_port *port, unsigned long code, void *arg, const char *what)
{
	return rt_serial_error(rt_ioctl(port, code, arg, what));
}

BYTE rt_serial_command(struct retrotty_port *port, __u32 command, const char *what)
{
	return rt_serial_ioctl(port, RETROTTY_AMIGA_COMMAND, &command, what);
}

static void fill_request(struct IOExtSer *io, const struct retrotty_amiga_params *params)
{
	io->io_CtlChar = params->ctl_char;
	io->io_RBufLen = params->rbuf_len;
	io->io_ExtFlags = params->ext_flags;
	io->io_Baud = params->baud;
	io->io_BrkTime = params->brk_time;
	io->io_TermArray.TermArray0 = params->term_array[0];
	io->io_TermArray.TermArray1 = params->term_array[1];
	io->io_ReadLen = params->read_len;
	io->io_WriteLen = params->write_len;
	io->io_StopBits = params->stop_bits;
	io->io_SerFlags = (io->io_SerFlags & RT_SERF_PER_REQUEST) | params->ser_flags;
}

BYTE rt_serial_get_params(struct retrotty_port *port, struct IOExtSer *io)
{
	struct retrotty_amiga_params params = { 0 };
	BYTE error = rt_serial_ioctl(port, RETROTTY_AMIGA_GETPARAMS, &params, "read the settings");

	if (!error)
		fill_request(io, &params);
	return error;
}

/* The kernel has judged; this only says which field it will have meant. */
static void explain_invalid(const char *path, const struct IOExtSer *io)
{
	if (io->io_RBufLen < RBUFLEN_MIN)
		rt_fail(EINVAL, "%s: io_RBufLen is %u, and must be at least %u", path,
			io->io_RBufLen, RBUFLEN_MIN);
	else if (io->io_ExtFlags & ~(SEXTF_MARK | SEXTF_MSPON))
		rt_fail(EINVAL, "%s: io_ExtFlags 0x%x has unknown bits", path, io->io_ExtFlags);
	else if (io->io_StopBits != 1 && io->io_StopBits != 2)
		rt_fail(EINVAL, "%s: io_StopBits is %u, and must be 1 or 2", path, io->io_StopBits);
	else
		rt_fail(EINVAL,
			"%s: cannot do io_ReadLen %u, io_WriteLen %u, io_StopBits %u, %s parity%s",
			path, io->io_ReadLen, io->io_WriteLen, io->io_StopBits,
			(io->io_SerFlags & SERF_PARTY_ON) || (io->io_ExtFlags & SEXTF_MSPON) ?
			"this" : "no", io->io_SerFlags & SERF_7WIRE ? " and SERF_7WIRE" : "");
}

static void explain(const char *path, const struct IOExtSer *io, BYTE error)
{
	if (error == SerErr_InvParam)
		explain_invalid(path, io);
	else if (error == SerErr_DevBusy)
		rt_fail(EBUSY, "%s: busy: with a request pending, only SERF_XDISABLED can change",
			path);
	else if (error == SerErr_BufErr)
		rt_fail(ENOMEM, "%s: cannot have an io_RBufLen of %u; the cap is %u", path,
			io->io_RBufLen, RETROTTY_BUFFER_MAX);
	else if (error == SerErr_BaudMismatch && (io->io_Baud < BAUD_MIN || io->io_Baud > BAUD_MAX))
		rt_fail(ERANGE, "%s: io_Baud is %u, and must be %u to %u", path, io->io_Baud,
			BAUD_MIN, BAUD_MAX);
	else if (error == SerErr_BaudMismatch)
		rt_fail(ERANGE, "%s: the port cannot come within 2 %% of io_Baud %u", path,
			io->io_Baud);
}

/* Programs give such characters to be rid of XON/XOFF, and Linux could not use them. */
static bool lacks_flow_characters(const struct IOExtSer *io)
{
	UBYTE xon = io->io_CtlChar >> 24, xoff = io->io_CtlChar >> 16;

	return !(io->io_SerFlags & (SERF_XDISABLED | SERF_RAD_BOOGIE)) &&
	       (!xon || !xoff || xon == xoff);
}

BYTE rt_serial_set_params(struct retrotty_port *port, struct IOExtSer *io)
{
	const bool no_characters = lacks_flow_characters(io);
	struct retrotty_amiga_params params = {
		.ctl_char = io->io_CtlChar,
		.rbuf_len = io->io_RBufLen,
		.ext_flags = io->io_ExtFlags,
		.baud = io->io_Baud,
		.brk_time = io->io_BrkTime,
		.term_array = { io->io_TermArray.TermArray0, io->io_TermArray.TermArray1 },
		.read_len = io->io_ReadLen,
		.write_len = io->io_WriteLen,
		.stop_bits = io->io_StopBits,
		.ser_flags = io->io_SerFlags | (no_characters ? SERF_XDISABLED : 0),
	};
	BYTE error = rt_serial_ioctl(port, RETROTTY_AMIGA_SETPARAMS, &params, "set the parameters");

	if (error) {
		explain(retrotty_path(port), io, error);
		return error;
	}
	if (no_characters) {
		rt_tell_text("XON/XOFF is off: io_CtlChar has equal or zero characters for it");
		/* Good characters in the same request turn it on again. */
		params.ctl_char = io->io_CtlChar;
		params.ser_flags &= ~SERF_XDISABLED;
	}
	fill_request(io, &params);
	return 0;
}
