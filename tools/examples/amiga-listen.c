// SPDX-License-Identifier: MIT
/*
 * Print the lines that arrive on unit 0 at 19200 baud, and acknowledge each.
 * Report every second without one. Stop at Ctrl-C.
 */
#include <stdio.h>

#include <devices/serial.h>
#include <devices/timer.h>
#include <dos/dos.h>
#include <proto/exec.h>

#include <retrotty.h>	/* only for retrotty_error() */

static struct MsgPort *port;
static struct IOExtSer *serial;
static struct timerequest *timer;

static BOOL open_all(void)
{
	port = CreateMsgPort();
	serial = CreateIORequest(port, sizeof(*serial));
	timer = CreateIORequest(port, sizeof(*timer));
	if (!serial || !timer || OpenDevice(TIMERNAME, UNIT_VBLANK, timer, 0) ||
	    OpenDevice(SERIALNAME, 0, serial, 0))
		return FALSE;

	serial->io_Baud = 19200;
	serial->io_SerFlags |= SERF_XDISABLED | SERF_EOFMODE;
	serial->io_TermArray.TermArray0 = 0x0a0a0a0a;
	serial->io_TermArray.TermArray1 = 0x0a0a0a0a;
	serial->IOSer.io_Command = SDCMD_SETPARAMS;
	return DoIO(serial) == 0;
}

static void close_all(void)
{
	CloseDevice(serial);
	CloseDevice(timer);
	DeleteIORequest(serial);
	DeleteIORequest(timer);
	DeleteMsgPort(port);
}

static void restart_timer(void)
{
	AbortIO(timer);
	WaitIO(timer);
	timer->tr_node.io_Command = TR_ADDREQUEST;
	timer->tr_time.tv_secs = 1;
	timer->tr_time.tv_micro = 0;
	SendIO(timer);
}

/* Waits for the read, the timer and Ctrl-C together. Returns the read's error. */
static BYTE read_line(char *line, ULONG size)
{
	serial->IOSer.io_Command = CMD_READ;
	serial->IOSer.io_Data = line;
	serial->IOSer.io_Length = size;
	SendIO(serial);
	restart_timer();

	for (;;) {
		if (Wait(1UL << port->mp_SigBit | SIGBREAKF_CTRL_C) & SIGBREAKF_CTRL_C) {
			AbortIO(serial);
			WaitIO(serial);
			return IOERR_ABORTED;
		}
		if (CheckIO(serial))
			return WaitIO(serial);
		if (CheckIO(timer)) {
			puts("timer: no line for a second");
			restart_timer();
		}
	}
}

static BYTE acknowledge(void)
{
	serial->IOSer.io_Command = CMD_WRITE;
	serial->IOSer.io_Data = "OK\n";
	serial->IOSer.io_Length = -1;
	return DoIO(serial);
}

int main(void)
{
	BYTE error = open_all() ? 0 : IOERR_OPENFAIL;
	char line[80];

	setvbuf(stdout, NULL, _IOLBF, 0);
	while (!error && !(error = read_line(line, sizeof(line)))) {
		printf("read: %.*s", (int)serial->IOSer.io_Actual, line);
		error = acknowledge();
	}
	if (error == IOERR_ABORTED)
		puts("Ctrl-C: closing the port");
	else
		fprintf(stderr, "amiga-listen: %s\n", retrotty_error());
	close_all();
	return error == IOERR_ABORTED ? RETURN_OK : RETURN_FAIL;
}
