/* SPDX-License-Identifier: MIT */
/* The Device Manager, for the four serial drivers. retrotty_error() explains each failure. */
#ifndef RETROTTY_MAC_DEVICES_H
#define RETROTTY_MAC_DEVICES_H

#include "Files.h"
#include "MacMemory.h"
#include "OSUtils.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The control code of KillIO() */
enum { killCode = 1 };

#define OpenDriver	retrotty_mac_open_driver
#define MacOpenDriver	retrotty_mac_open_driver
#define opendriver	retrotty_mac_open_driver
#define CloseDriver	retrotty_mac_close_driver
#define MacCloseDriver	retrotty_mac_close_driver
#define Control		retrotty_mac_control
#define Status		retrotty_mac_status
#define KillIO		retrotty_mac_kill_io
#define PBControl	retrotty_mac_pb_control
#define PBControlImmed	retrotty_mac_pb_control_immed
#define PBStatus	retrotty_mac_pb_status
#define PBKillIO	retrotty_mac_pb_kill_io

/**
 * OpenDriver() - open a serial driver, and with the first one its port
 * @name: .AIn, .AOut, .BIn or .BOut in any letter case: a Pascal string, a C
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

#define PBControlSync(paramBlock)	PBControl(paramBlock, false)
#define PBControlAsync(paramBlock)	PBControl(paramBlock, true)
#define PBStatusSync(paramBlock)	PBStatus(paramBlock, false)
#define PBStatusImmed(paramBlock)	PBStatus(paramBlock, false)
#define PBStatusAsync(paramBlock)	PBStatus(paramBlock, true)
#define PBKillIOSync(paramBlock)	PBKillIO(paramBlock, false)
#define PBKillIOAsync(paramBlock)	PBKillIO(paramBlock, true)

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_MAC_DEVICES_H */
