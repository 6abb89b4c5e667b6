/* SPDX-License-Identifier: MIT */
/* Parameter blocks, the calls that drivers share with files, and the data forks of files. */
#ifndef RETROTTY_MAC_FILES_H
#define RETROTTY_MAC_FILES_H

#include "OSUtils.h"

RETROTTY_MAC_BEGIN

typedef union ParamBlockRec ParamBlockRec;
typedef union ParamBlockRec *ParmBlkPtr;

/* Runs on a thread of the library's, or inside the call that aborts the request. */
typedef void (*IOCompletionProcPtr)(ParmBlkPtr paramBlock);
typedef IOCompletionProcPtr IOCompletionUPP;

#define NewIOCompletionUPP(routine)	((IOCompletionUPP)(routine))
#define NewIOCompletionProc(routine)	((IOCompletionUPP)(routine))
#define DisposeIOCompletionUPP(upp)	((void)(upp))
#define InvokeIOCompletionUPP(pb, upp)	((*(upp))(pb))
#define CallIOCompletionProc(upp, pb)	((*(upp))(pb))

enum { fsCurPerm, fsRdPerm, fsWrPerm, fsRdWrPerm, fsRdWrShPerm };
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

enum { smSystemScript = -1, smRoman };

/* Volume 0 is the working directory, and there is no other. */
typedef struct FSSpec {
	short vRefNum;
	long parID;
	Str63 name;
} FSSpec, *FSSpecPtr, **FSSpecHandle;

/* Programs' own headers mention these. No call takes them. */
typedef struct FInfo {
	OSType fdType;
	OSType fdCreator;
	UInt16 fdFlags;
	Point fdLocation;
	short fdFldr;
} FInfo;

typedef struct SFReply {
	Boolean good;
	Boolean copy;
	OSType fType;
	short vRefNum;
	short version;
	Str63 fName;
} SFReply;

typedef struct StandardFileReply {
	Boolean sfGood;
	Boolean sfReplacing;
	OSType sfType;
	FSSpec sfFile;
	ScriptCode sfScript;
} StandardFileReply;

typedef struct AliasRecord *AliasPtr, **AliasHandle;

/* The start of a block for PBGetVol() */
typedef struct VolumeParam {
	QElemPtr qLink;
	short qType;
	short ioTrap;
	Ptr ioCmdAddr;
	IOCompletionUPP ioCompletion;
	volatile OSErr ioResult;
	StringPtr ioNamePtr;
	short ioVRefNum;
} VolumeParam;

#ifndef RETROTTY_LEGACY
#define FSRead		retrotty_mac_fs_read
#define FSWrite		retrotty_mac_fs_write
#define FSClose		retrotty_mac_close_driver
#define PBOpen		retrotty_mac_pb_open
#define PBClose		retrotty_mac_pb_close
#define PBRead		retrotty_mac_pb_read
#define PBWrite		retrotty_mac_pb_write

/* These wait for all of *@count bytes, and leave there how many were moved. Files too. */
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

/*
 * A name is a Pascal string: a path from the working directory, with colons for slashes.
 * To FSOpen(), one that starts with a full stop is a driver's. Types and creators are not kept.
 */
OSErr FSOpen(const void *fileName, short vRefNum, short *refNum) RETROTTY_MAC_NAME(fs_open);
OSErr Create(const void *fileName, short vRefNum, OSType creator, OSType fileType)
	RETROTTY_MAC_NAME(create);
OSErr FSDelete(const void *fileName, short vRefNum) RETROTTY_MAC_NAME(fs_delete);
OSErr FSMakeFSSpec(short vRefNum, long dirID, const void *fileName, FSSpec *spec)
	RETROTTY_MAC_NAME(fs_make_fs_spec);
OSErr FSpOpenDF(const FSSpec *spec, SInt8 permission, short *refNum)
	RETROTTY_MAC_NAME(fsp_open_df);
OSErr FSpCreate(const FSSpec *spec, OSType creator, OSType fileType, ScriptCode script)
	RETROTTY_MAC_NAME(fsp_create);
OSErr FSpDelete(const FSSpec *spec) RETROTTY_MAC_NAME(fsp_delete);

OSErr GetEOF(short refNum, long *logEOF) RETROTTY_MAC_NAME(get_eof);
OSErr SetEOF(short refNum, long logEOF) RETROTTY_MAC_NAME(set_eof);
OSErr GetFPos(short refNum, long *filePos) RETROTTY_MAC_NAME(get_f_pos);
OSErr SetFPos(short refNum, short posMode, long posOff) RETROTTY_MAC_NAME(set_f_pos);

OSErr GetVol(void *volName, short *vRefNum) RETROTTY_MAC_NAME(get_vol);
OSErr PBGetVol(void *paramBlock, Boolean async) RETROTTY_MAC_NAME(pb_get_vol);
OSErr FlushVol(const void *volName, short vRefNum) RETROTTY_MAC_NAME(flush_vol);
#endif

RETROTTY_MAC_END

RETROTTY_MAC_OVERLOAD(FSRead, (short refNum, Number *number, void *buffPtr), long, 1,
		      FSRead(refNum, retrotty_at, buffPtr))
RETROTTY_MAC_OVERLOAD(FSWrite, (short refNum, Number *number, const void *buffPtr), long, 1,
		      FSWrite(refNum, retrotty_at, buffPtr))
RETROTTY_MAC_OVERLOAD(GetEOF, (short refNum, Number *number), long, 0, GetEOF(refNum, retrotty_at))
RETROTTY_MAC_OVERLOAD(GetFPos, (short refNum, Number *number), long, 0,
		      GetFPos(refNum, retrotty_at))

#pragma GCC system_header

#ifndef RETROTTY_LEGACY
/* PBReadSync(pb) is PBRead(pb, 0), and "OSErr PBReadSync();" a declaration. */
#define RETROTTY_MAC_FORM(name, async, ...) name(__VA_OPT__(__VA_ARGS__, async))

#define PBOpenSync(...)	RETROTTY_MAC_FORM(PBOpen, 0, __VA_ARGS__)
#define PBOpenAsync(...)	RETROTTY_MAC_FORM(PBOpen, 1, __VA_ARGS__)
#define PBCloseSync(...)	RETROTTY_MAC_FORM(PBClose, 0, __VA_ARGS__)
#define PBCloseAsync(...)	RETROTTY_MAC_FORM(PBClose, 1, __VA_ARGS__)
#define PBReadSync(...)	RETROTTY_MAC_FORM(PBRead, 0, __VA_ARGS__)
#define PBReadAsync(...)	RETROTTY_MAC_FORM(PBRead, 1, __VA_ARGS__)
#define PBWriteSync(...)	RETROTTY_MAC_FORM(PBWrite, 0, __VA_ARGS__)
#define PBWriteAsync(...)	RETROTTY_MAC_FORM(PBWrite, 1, __VA_ARGS__)
#define PBOpenImmed(...)	RETROTTY_MAC_FORM(PBOpen, 0, __VA_ARGS__)
#define PBCloseImmed(...)	RETROTTY_MAC_FORM(PBClose, 0, __VA_ARGS__)
#endif

#ifdef RETROTTY_MAC_OLD_C
#define RETROTTY_MAC_TRANSFER(name, refNum, count, buffer) \
	RETROTTY_MAC_UPDATES(long, count, name(refNum, retrotty_at, buffer))

#define FSOpen(...) RETROTTY_MAC_WITH_3(RETROTTY_MAC_SHORT_3, FSOpen, __VA_ARGS__)
#define GetEOF(...) RETROTTY_MAC_WITH_2(RETROTTY_MAC_LONG_2, GetEOF, __VA_ARGS__)
#define GetFPos(...) RETROTTY_MAC_WITH_2(RETROTTY_MAC_LONG_2, GetFPos, __VA_ARGS__)
#ifdef RETROTTY_LEGACY
#define FSRead(...) RETROTTY_MAC_WITH_3(RETROTTY_MAC_TRANSFER, FSRead, __VA_ARGS__)
#define FSWrite(...) RETROTTY_MAC_WITH_3(RETROTTY_MAC_TRANSFER, FSWrite, __VA_ARGS__)
#else
#define retrotty_mac_fs_read(...) \
	RETROTTY_MAC_WITH_3(RETROTTY_MAC_TRANSFER, retrotty_mac_fs_read, __VA_ARGS__)
#define retrotty_mac_fs_write(...) \
	RETROTTY_MAC_WITH_3(RETROTTY_MAC_TRANSFER, retrotty_mac_fs_write, __VA_ARGS__)
#define retrotty_mac_close_driver(...) RETROTTY_MAC_CALL(retrotty_mac_close_driver, __VA_ARGS__)
#define retrotty_mac_pb_open(...) RETROTTY_MAC_CALL(retrotty_mac_pb_open, __VA_ARGS__)
#define retrotty_mac_pb_close(...) RETROTTY_MAC_CALL(retrotty_mac_pb_close, __VA_ARGS__)
#define retrotty_mac_pb_read(...) RETROTTY_MAC_CALL(retrotty_mac_pb_read, __VA_ARGS__)
#define retrotty_mac_pb_write(...) RETROTTY_MAC_CALL(retrotty_mac_pb_write, __VA_ARGS__)
#endif
#endif

#endif /* RETROTTY_MAC_FILES_H */
