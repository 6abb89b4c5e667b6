/* SPDX-License-Identifier: MIT */
/* The command that asks a device what it is. */
#ifndef RETROTTY_AMIGA_DEVICES_NEWSTYLE_H
#define RETROTTY_AMIGA_DEVICES_NEWSTYLE_H

#include <exec/types.h>

#define NSCMD_DEVICEQUERY	0x4000

#define NSDEVTYPE_UNKNOWN	0
#define NSDEVTYPE_SERIAL	11

struct NSDeviceQueryResult {
	ULONG DevQueryFormat;
	ULONG SizeAvailable;
	UWORD DeviceType;
	UWORD DeviceSubType;
	UWORD *SupportedCommands;	/* ends in 0 */
};

#endif /* RETROTTY_AMIGA_DEVICES_NEWSTYLE_H */
