/* SPDX-License-Identifier: MIT */
/* Parameter blocks, and the calls that drivers share with files. Only drivers are served. */
#ifndef RETROTTY_MAC_FILES_H
#define RETROTTY_MAC_FILES_H

#include "MacErrors.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef union ParamBlockRec ParamBlockRec;
typedef union ParamBlockRec *ParmBlkPtr;

/* Runs on a thread of the library's, or inside the call that aborts the request. */
typedef void (*IOCompletionProcPtr)(ParmBlkPtr paramBlock);
typedef IOCompletionProcPtr IOCompletionUPP;
/* Older programs cast their completion routines to this. */
typedef IOCompletionProcPtr ProcPtr;

#define NewIOCompletionUPP(routine)	((IOCompletionUPP)(routine))
#define NewIOCompletionProc(routine)	((IOCompletionUPP)(routine))
#define DisposeIOCompletionUPP(upp)	((void)(upp))
#define DisposeRoutineDescriptor(upp)	((void)(upp))

enum { fsCurPerm, fsRdPerm, fsWrPerm, fsRdWrPerm };
enum { fsAtMark, fsFromStart, fsFromLEOF, fsFromMark };

/* ioResult of a request that has not ended */
enum { ioInProgress = 1 };

/**
 * struct IOParam - the block of an open, close, read, write or kill
 * @ioCompletion: called when an asynchronous request has ended, unless NULL
 * @ioResult: out: ioInProgress, then the result
 * @ioNamePtr: the driver's name, for an open
 * @ioRefNum: the driver; out, for an open
 * @ioBuffer: the data
 * @ioReqCount: bytes to move
 * @ioActCount: out: bytes moved so far
 *
 * The other fields are neither read nor written.
 */
typedef struct IOParam {
	QElemPtr qLink;
	short qType;
	short ioTrap;
	Ptr ioCmdAddr;
	IOCompletionUPP ioCompletion;
	volatile OSErr ioResult;
	StringPtr ioNamePtr;
	short ioVRefNum;
	short ioRefNum;
	SInt8 ioVersNum;
	SInt8 ioPermssn;
	Ptr ioMisc;
	Ptr ioBuffer;
	long ioReqCount;
	long ioActCount;
	short ioPosMode;
	long ioPosOffset;
} IOParam, *IOParamPtr;

/**
 * struct CntrlParam - the block of a control or status call
 * @ioCompletion: as in &struct IOParam
 * @ioResult: as in &struct IOParam
 * @ioCRefNum: the driver
 * @csCode: what to do
 * @csParam: depends on @csCode; numbers are in the host's byte order
 *
 * The other fields are neither read nor written.
 */
typedef struct CntrlParam {
	QElemPtr qLink;
	short qType;
	short ioTrap;
	Ptr ioCmdAddr;
	IOCompletionUPP ioCompletion;
	volatile OSErr ioResult;
	StringPtr ioNamePtr;
	short ioVRefNum;
	short ioCRefNum;
	short csCode;
	short csParam[11];
} CntrlParam, *CntrlParamPtr;

union ParamBlockRec {
	IOParam ioParam;
	CntrlParam cntrlParam;
};

#define FSRead		retrotty_mac_fs_read
#define FSWrite		retrotty_mac_fs_write
#define FSClose		retrotty_mac_close_driver
#define PBOpen		retrotty_mac_pb_open
#define PBClose		retrotty_mac_pb_close
#define PBRead		retrotty_mac_pb_read
#define PBWrite		retrotty_mac_pb_write

/* These wait for all of *@count bytes, and leave there how many were moved. */
OSErr FSRead(short refNum, long *count, void *buffPtr);
OSErr FSWrite(short refNum, long *count, const void *buffPtr);
OSErr FSClose(short refNum);

/* Opening and closing are finished on return, whatever @async says. */
OSErr PBOpen(ParmBlkPtr paramBlock, Boolean async);
OSErr PBClose(ParmBlkPtr paramBlock, Boolean async);

/*
 * An asynchronous call returns noErr once the request is queued. If it returns
 * an error, that is in ioResult too and no completion routine is called.
 */
OSErr PBRead(ParmBlkPtr paramBlock, Boolean async);
OSErr PBWrite(ParmBlkPtr paramBlock, Boolean async);

#define PBOpenSync(paramBlock)		PBOpen(paramBlock, false)
#define PBOpenAsync(paramBlock)		PBOpen(paramBlock, true)
#define PBCloseSync(paramBlock)		PBClose(paramBlock, false)
#define PBCloseAsync(paramBlock)	PBClose(paramBlock, true)
#define PBReadSync(paramBlock)		PBRead(paramBlock, false)
#define PBReadAsync(paramBlock)		PBRead(paramBlock, true)
#define PBWriteSync(paramBlock)		PBWrite(paramBlock, false)
#define PBWriteAsync(paramBlock)	PBWrite(paramBlock, true)

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_MAC_FILES_H */
