/* SPDX-License-Identifier: MIT */
/* I/O requests, and the commands that all devices share. */
#ifndef RETROTTY_AMIGA_EXEC_IO_H
#define RETROTTY_AMIGA_EXEC_IO_H

#include <exec/devices.h>

struct IORequest {
	struct Message io_Message;
	struct Device *io_Device;
	struct Unit *io_Unit;
	UWORD io_Command;
	UBYTE io_Flags;
	BYTE io_Error;
};

/* Programs reach one request through both types. */
struct __attribute__((may_alias)) IOStdReq {
	struct Message io_Message;
	struct Device *io_Device;
	struct Unit *io_Unit;
	UWORD io_Command;
	UBYTE io_Flags;
	BYTE io_Error;
	ULONG io_Actual;
	ULONG io_Length;
	APTR io_Data;
	ULONG io_Offset;
};

#define IOB_QUICK	0
#define IOF_QUICK	(1 << IOB_QUICK)

#define CMD_INVALID	0
#define CMD_RESET	1
#define CMD_READ	2
#define CMD_WRITE	3
#define CMD_UPDATE	4
#define CMD_CLEAR	5
#define CMD_STOP	6
#define CMD_START	7
#define CMD_FLUSH	8
#define CMD_NONSTD	9

#endif /* RETROTTY_AMIGA_EXEC_IO_H */
