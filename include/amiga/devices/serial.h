/* SPDX-License-Identifier: MIT */
/* serial.device. Documentation/amiga.md describes the commands. */
#ifndef RETROTTY_AMIGA_DEVICES_SERIAL_H
#define RETROTTY_AMIGA_DEVICES_SERIAL_H

#include <exec/io.h>

#define SERIALNAME	"serial.device"

/* Eight terminators; the first is the top byte of TermArray0. */
struct IOTArray {
	ULONG TermArray0;
	ULONG TermArray1;
};

/**
 * struct IOExtSer - a request to serial.device
 * @IOSer: the command, its data and its result
 * @io_CtlChar: XON in the top byte, then XOFF, INQ and ACK
 * @io_RBufLen: size of the receive buffer, at least 64
 * @io_ExtFlags: SEXTF_*
 * @io_Baud: 112 to 292000
 * @io_BrkTime: length of a break in microseconds
 * @io_TermArray: the bytes that end a transfer under SERF_EOFMODE
 * @io_ReadLen: data bits of a received character
 * @io_WriteLen: data bits of a sent character
 * @io_StopBits: 1 or 2
 * @io_SerFlags: SERF_*
 * @io_Status: the result of SDCMD_QUERY
 *
 * OpenDevice() fills in the settings, and SDCMD_SETPARAMS applies them.
 */
struct IOExtSer {
	struct IOStdReq IOSer;
	ULONG io_CtlChar;
	ULONG io_RBufLen;
	ULONG io_ExtFlags;
	ULONG io_Baud;
	ULONG io_BrkTime;
	struct IOTArray io_TermArray;
	UBYTE io_ReadLen;
	UBYTE io_WriteLen;
	UBYTE io_StopBits;
	UBYTE io_SerFlags;
	UWORD io_Status;
};

#define SER_DEFAULT_CTLCHAR	0x11130000

#define SDCMD_QUERY		CMD_NONSTD
#define SDCMD_BREAK		(CMD_NONSTD + 1)
#define SDCMD_SETPARAMS		(CMD_NONSTD + 2)

#define SERB_PARTY_ON		0
#define SERB_PARTY_ODD		1
#define SERB_7WIRE		2
#define SERB_QUEUEDBRK		3
#define SERB_RAD_BOOGIE		4
#define SERB_SHARED		5
#define SERB_EOFMODE		6
#define SERB_XDISABLED		7

#define SERF_PARTY_ON		(1 << SERB_PARTY_ON)
#define SERF_PARTY_ODD		(1 << SERB_PARTY_ODD)
#define SERF_7WIRE		(1 << SERB_7WIRE)
#define SERF_QUEUEDBRK		(1 << SERB_QUEUEDBRK)
#define SERF_RAD_BOOGIE		(1 << SERB_RAD_BOOGIE)
#define SERF_SHARED		(1 << SERB_SHARED)
#define SERF_EOFMODE		(1 << SERB_EOFMODE)
#define SERF_XDISABLED		(1 << SERB_XDISABLED)

/* MSPON alone is space parity; with MARK it is mark parity. */
#define SEXTB_MARK		0
#define SEXTB_MSPON		1

#define SEXTF_MARK		(1 << SEXTB_MARK)
#define SEXTF_MSPON		(1 << SEXTB_MSPON)

/* Bit 2 is 1 during a ring. Bits 3 to 7 are 0 for DSR, CTS, CD, RTS and DTR. */
#define IO_STATB_OVERRUN	8
#define IO_STATB_WROTEBREAK	9
#define IO_STATB_READBREAK	10
#define IO_STATB_XOFFWRITE	11
#define IO_STATB_XOFFREAD	12

#define IO_STATF_OVERRUN	(1 << IO_STATB_OVERRUN)
#define IO_STATF_WROTEBREAK	(1 << IO_STATB_WROTEBREAK)
#define IO_STATF_READBREAK	(1 << IO_STATB_READBREAK)
#define IO_STATF_XOFFWRITE	(1 << IO_STATB_XOFFWRITE)
#define IO_STATF_XOFFREAD	(1 << IO_STATB_XOFFREAD)

/* The same bits in release 1's header, counted within the high byte */
#define IOSTB_OVERRUN		0
#define IOSTB_WROTEBREAK	1
#define IOSTB_READBREAK		2
#define IOSTB_XOFFWRITE		3
#define IOSTB_XOFFREAD		4

#define IOSTF_OVERRUN		(1 << IOSTB_OVERRUN)
#define IOSTF_WROTEBREAK	(1 << IOSTB_WROTEBREAK)
#define IOSTF_READBREAK		(1 << IOSTB_READBREAK)
#define IOSTF_XOFFWRITE		(1 << IOSTB_XOFFWRITE)
#define IOSTF_XOFFREAD		(1 << IOSTB_XOFFREAD)

/* Release 1's io_Flags, which are never set */
#define IOSERF_ACTIVE		0x10
#define IOSERF_ABORT		0x20
#define IOSERF_QUEUED		0x40
#define IOSERF_BUFRREAD		0x80

#define SerErr_DevBusy		1
#define SerErr_BaudMismatch	2
#define SerErr_BufErr		4
#define SerErr_InvParam		5
#define SerErr_LineErr		6
#define SerErr_ParityErr	9
#define SerErr_TimerErr		11
#define SerErr_BufOverflow	12
#define SerErr_NoDSR		13
#define SerErr_DetectedBreak	15

/* Retired, but still found in programs' tables of messages */
#define SerErr_InvBaud		3
#define SerErr_NotOpen		7
#define SerErr_PortReset	8
#define SerErr_InitErr		10
#define SerErr_NoCTS		14

#endif /* RETROTTY_AMIGA_DEVICES_SERIAL_H */
