/* SPDX-License-Identifier: MIT */
/* For files that drive either port. parallel.device does not open. */
#ifndef RETROTTY_AMIGA_DEVICES_PARALLEL_H
#define RETROTTY_AMIGA_DEVICES_PARALLEL_H

#include <exec/io.h>

#define PARALLELNAME	"parallel.device"

struct IOPArray {
	ULONG PTermArray0;
	ULONG PTermArray1;
};

struct IOExtPar {
	struct IOStdReq IOPar;
	ULONG io_PExtFlags;
	UBYTE io_Status;
	UBYTE io_ParFlags;
	struct IOPArray io_PTermArray;
};

#define PDCMD_QUERY	CMD_NONSTD
#define PDCMD_SETPARAMS	(CMD_NONSTD + 1)

#define PARF_EOFMODE	0x02
#define PARF_ACKMODE	0x04
#define PARF_FASTMODE	0x08
#define PARF_RAD_BOOGIE	0x08
#define PARF_SLOWMODE	0x10
#define PARF_SHARED	0x20

#endif /* RETROTTY_AMIGA_DEVICES_PARALLEL_H */
