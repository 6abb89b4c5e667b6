/* SPDX-License-Identifier: MIT */
/* The Device Manager, for the serial drivers. retrotty_error() explains each failure. */
#ifndef RETROTTY_MAC_DEVICES_H
#define RETROTTY_MAC_DEVICES_H

#include "Events.h"
#include "Files.h"

RETROTTY_MAC_BEGIN

/* The control code of KillIO() */
enum { killCode = 1 };

/* Bit numbers and masks of dCtlFlags */
enum { dReadEnable, dWritEnable, dCtlEnable, dStatEnable, dNeedGoodBye, dNeedTime, dNeedLock };
enum { dOpened = 5, dRAMBased, drvrActive };
enum {
	dOpenedMask = 0x0020, dRAMBasedMask = 0x0040, drvrActiveMask = 0x0080,
	dReadEnableMask = 0x0100, dWritEnableMask = 0x0200, dCtlEnableMask = 0x0400,
	dStatEnableMask = 0x0800, dNeedGoodByeMask = 0x1000, dNeedTimeMask = 0x2000,
	dNeedLockMask = 0x4000
};

typedef SInt16 DriverRefNum;
typedef UInt16 UnitNumber;

/* Only drvrFlags and drvrName, a Pascal string at offset 18, are set. */
typedef struct DRVRHeader {
	short drvrFlags;
	short drvrDelay;
	short drvrEMask;
	short drvrMenu;
	short drvrOpen;
	short drvrPrime;
	short drvrCtl;
	short drvrStatus;
	short drvrClose;
	unsigned char drvrName[8];
} DRVRHeader, *DRVRHeaderPtr, **DRVRHeaderHandle;

/**
 * struct DCtlEntry - a driver's entry in the unit table
 * @dCtlDriver: its DRVRHeaderPtr
 * @dCtlFlags: has dOpenedMask if this program has opened the driver, or another
 *	has reserved its port
 * @dCtlQHdr: the low byte of its qFlags is the driver's version; the queue is not shown
 * @dCtlRefNum: its reference number
 *
 * The other fields are zero.
 */
typedef struct DCtlEntry {
	Ptr dCtlDriver;
	volatile short dCtlFlags;
	QHdr dCtlQHdr;
	long dCtlPosition;
	Handle dCtlStorage;
	short dCtlRefNum;
	long dCtlCurTicks;
	GrafPtr dCtlWindow;
	short dCtlDelay;
	short dCtlEMask;
	short dCtlMenu;
} DCtlEntry, *DCtlPtr, **DCtlHandle;

/* The entry as of this call, which moves no line of the port; NULL if there is no such driver. */
DCtlHandle GetDCtlEntry RETROTTY_MAC_PARAMS((short refNum)) RETROTTY_MAC_NAME(get_dctl_entry);

/* Status() for a parameter of @room bytes, of which a count may have only 4. */
OSErr retrotty_mac_status_into(short refNum, short csCode, void *csParamPtr, size_t room);

#ifndef RETROTTY_LEGACY
#define OpenDriver	retrotty_mac_open_driver
#define MacOpenDriver	retrotty_mac_open_driver
#define opendriver	retrotty_mac_open_driver
#define OPENDRIVER	retrotty_mac_open_driver
#define CloseDriver	retrotty_mac_close_driver
#define MacCloseDriver	retrotty_mac_close_driver
#define Control		retrotty_mac_control
#define Status		retrotty_mac_get_status
#define KillIO		retrotty_mac_kill_io
#define PBControl	retrotty_mac_pb_control
#define PBControlImmed	retrotty_mac_pb_control_immed
#define PBStatus	retrotty_mac_pb_status
#define PBKillIO	retrotty_mac_pb_kill_io

/**
 * OpenDriver() - open a serial driver, and with the first one its port
 * @name: .AIn, .AOut, .BIn and so on to .HOut in any letter case: a Pascal string, a C
 *	string, or what a compiler without Pascal strings makes of "\p.AOut"
 * @drvrRefNum: receives the reference number
 *
 * Return: noErr; portInUse; portNotCf, not permitted or no module; or openErr.
 */
OSErr OpenDriver(const void *name, short *drvrRefNum);

/* CloseDriver(), which Files.h declares, lets queued writes finish and aborts reads. */

/*
 * These two touch only the bytes that @csCode needs, so @csParamPtr may be NULL
 * for a code that needs none. Control 13 writes to it if it takes another rate.
 */
OSErr Control(short refNum, short csCode, const void *csParamPtr);
OSErr Status(short refNum, short csCode, void *csParamPtr);

/* Ends the driver's requests with abortErr; on an output driver, its input's too. */
OSErr KillIO(short refNum);

/* Asynchronous calls wait their turn in the driver's queue. */
OSErr PBControl(ParmBlkPtr paramBlock, Boolean async);
OSErr PBStatus(ParmBlkPtr paramBlock, Boolean async);
/* These two never do. */
OSErr PBControlImmed(ParmBlkPtr paramBlock);
OSErr PBKillIO(ParmBlkPtr paramBlock, Boolean async);

#endif

RETROTTY_MAC_END

RETROTTY_MAC_OVERLOAD(OpenDriver, (const void *name, Number *number), short, 0,
		      OpenDriver(name, retrotty_at))

#ifdef __cplusplus
extern "C++" {
template <typename Record> inline OSErr Status(short refNum, short csCode, Record *csParamPtr)
{
	/* A char or a short is the start of an array. */
	return retrotty_mac_status_into(refNum, csCode, csParamPtr,
					sizeof(Record) == sizeof(int) && csCode == 2 ?
					sizeof(int) : ~(size_t)0);
}
}
#endif

#pragma GCC system_header

#ifndef RETROTTY_LEGACY
#define PBControlSync(...)	RETROTTY_MAC_FORM(PBControl, 0, __VA_ARGS__)
#define PBControlAsync(...)	RETROTTY_MAC_FORM(PBControl, 1, __VA_ARGS__)
#define PBStatusSync(...)	RETROTTY_MAC_FORM(PBStatus, 0, __VA_ARGS__)
#define PBStatusAsync(...)	RETROTTY_MAC_FORM(PBStatus, 1, __VA_ARGS__)
#define PBStatusImmed(...)	RETROTTY_MAC_FORM(PBStatus, 0, __VA_ARGS__)
#define PBKillIOSync(...)	RETROTTY_MAC_FORM(PBKillIO, 0, __VA_ARGS__)
#define PBKillIOAsync(...)	RETROTTY_MAC_FORM(PBKillIO, 1, __VA_ARGS__)
#define PBKillIOImmed(...)	RETROTTY_MAC_FORM(PBKillIO, 0, __VA_ARGS__)
#endif

#ifdef RETROTTY_MAC_OLD_C
#define RETROTTY_MAC_STATUS_OF(name, refNum, csCode, p) __extension__({			\
	short retrotty_code = (csCode);							\
											\
	retrotty_mac_status_into(refNum, retrotty_code, (void *)(p),			\
		retrotty_code == 2 && RETROTTY_MAC_DECLARED_WIDTH(long, p) == sizeof(int) ? \
		sizeof(int) : RETROTTY_MAC_ROOM(p));					\
})

#ifdef RETROTTY_LEGACY
#define OpenDriver(...) RETROTTY_MAC_WITH_2(RETROTTY_MAC_SHORT_2, OpenDriver, __VA_ARGS__)
#define Status(...) RETROTTY_MAC_WITH_3(RETROTTY_MAC_STATUS_OF, Status, __VA_ARGS__)
#else
#define retrotty_mac_open_driver(...) \
	RETROTTY_MAC_WITH_2(RETROTTY_MAC_SHORT_2, retrotty_mac_open_driver, __VA_ARGS__)
#define retrotty_mac_get_status(...) \
	RETROTTY_MAC_WITH_3(RETROTTY_MAC_STATUS_OF, retrotty_mac_get_status, __VA_ARGS__)
#define retrotty_mac_control(...) RETROTTY_MAC_CALL(retrotty_mac_control, __VA_ARGS__)
#define retrotty_mac_kill_io(...) RETROTTY_MAC_CALL(retrotty_mac_kill_io, __VA_ARGS__)
#define retrotty_mac_pb_control(...) RETROTTY_MAC_CALL(retrotty_mac_pb_control, __VA_ARGS__)
#define retrotty_mac_pb_status(...) RETROTTY_MAC_CALL(retrotty_mac_pb_status, __VA_ARGS__)
#define retrotty_mac_pb_kill_io(...) RETROTTY_MAC_CALL(retrotty_mac_pb_kill_io, __VA_ARGS__)
#endif
#endif

#endif /* RETROTTY_MAC_DEVICES_H */
