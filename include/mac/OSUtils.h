/* SPDX-License-Identifier: MIT */
/* Ticks, queues, deferred tasks, and what kind of machine this is. */
#ifndef RETROTTY_MAC_OSUTILS_H
#define RETROTTY_MAC_OSUTILS_H

#include "DateTimeUtils.h"
#include "MacMemory.h"

RETROTTY_MAC_BEGIN

enum { dummyType, vType, ioQType, drvQType, evType, fsQType, sIQType, dtQType };

typedef struct QElem {
	QElemPtr qLink;
	short qType;
	short qData[1];
} QElem;

typedef struct QHdr {
	volatile short qFlags;
	volatile QElemPtr qHead;
	volatile QElemPtr qTail;
} QHdr, *QHdrPtr;

typedef void (*DeferredTaskProcPtr)(long dtParam);
typedef DeferredTaskProcPtr DeferredTaskUPP;

#define NewDeferredTaskUPP(routine)		((DeferredTaskUPP)(routine))
#define NewDeferredTaskProc(routine)		((DeferredTaskUPP)(routine))
#define DisposeDeferredTaskUPP(upp)		((void)(upp))
#define InvokeDeferredTaskUPP(dtParam, upp)	((*(upp))(dtParam))
#define CallDeferredTaskProc(upp, dtParam)	((*(upp))(dtParam))

typedef struct DeferredTask {
	QElemPtr qLink;
	short qType;
	short dtFlags;
	DeferredTaskUPP dtAddr;
	long dtParam;
	long dtReserved;
} DeferredTask, *DeferredTaskPtr;

/* Programs' own headers mention these. No call takes them. */
typedef struct ProcessSerialNumber {
	UInt32 highLongOfPSN;
	UInt32 lowLongOfPSN;
} ProcessSerialNumber;

typedef struct AEDesc {
	OSType descriptorType;
	Handle dataHandle;
} AEDesc, AppleEvent;

typedef struct SndChannel *SndChannelPtr;

/* What a port is configured for: the two halves of LMGetSPConfig() */
enum { useFree, useATalk, useAsync, useExtClk, useMIDI };

enum { curSysEnvVers = 2 };
enum {
	envXL = -2, envMac, envMachUnknown, env512KE, envMacPlus, envSE, envMacII, envMacIIx,
	envMacIIcx, envSE30, envPortable, envMacIIci, envMacIIfx = 11
};
enum { envCPUUnknown, env68000, env68010, env68020, env68030, env68040 };
enum { envUnknownKbd };

typedef struct SysEnvRec {
	short environsVersion;
	short machineType;
	short systemVersion;
	short processor;
	Boolean hasFPU;
	Boolean hasColorQD;
	short keyBoardType;
	short atDrvrVersNum;
	short sysVRefNum;
} SysEnvRec;

#ifndef RETROTTY_LEGACY
#define TickCount	retrotty_mac_tick_count
#define Delay		retrotty_mac_delay

/* Ticks, sixtieths of a second, since the machine started. */
unsigned long TickCount(void);

/* Sleeps. @finalTicks is NULL, or a number that receives TickCount(). */
void Delay(long numTicks, void *finalTicks);

/* Both may be called from a routine while the main program uses the queue. */
void Enqueue(QElemPtr qElement, QHdrPtr qHeader) RETROTTY_MAC_NAME(enqueue);
OSErr Dequeue(QElemPtr qElement, QHdrPtr qHeader) RETROTTY_MAC_NAME(dequeue);

/* The task runs once, as a completion routine does, and after the one that installed it. */
OSErr DTInstall(DeferredTaskPtr dtTaskPtr) RETROTTY_MAC_NAME(dt_install);

/* System 7.5.5 on an unknown machine, without colour or AppleTalk */
OSErr SysEnvirons(short versionRequested, SysEnvRec *theWorld) RETROTTY_MAC_NAME(sys_environs);

/* A routine always reaches the program's globals; the value is only kept and returned. */
long SetA5(long newA5) RETROTTY_MAC_NAME(set_a5);
long SetCurrentA5(void) RETROTTY_MAC_NAME(set_current_a5);

/* Rings the bell if standard error is a terminal. */
void SysBeep(short duration) RETROTTY_MAC_NAME(sys_beep);
/* Prints the string on standard error, and goes on. */
void DebugStr(const void *debuggerMsg) RETROTTY_MAC_NAME(debug_str);
void Debugger(void) RETROTTY_MAC_NAME(debugger);
void ExitToShell(void) RETROTTY_MAC_NAME(exit_to_shell);
#endif

RETROTTY_MAC_END

RETROTTY_MAC_OVERLOAD(Delay, (long numTicks, Number *number), long, 0,
		      (Delay(numTicks, (void *)retrotty_at), 0))

#ifdef RETROTTY_MAC_OLD_C
#pragma GCC system_header
#ifdef RETROTTY_LEGACY
#define Delay(...) RETROTTY_MAC_WITH_2(RETROTTY_MAC_VOID_LONG_2, Delay, __VA_ARGS__)
#else
#define retrotty_mac_delay(...) \
	RETROTTY_MAC_WITH_2(RETROTTY_MAC_VOID_LONG_2, retrotty_mac_delay, __VA_ARGS__)
#define SysBeep(...) RETROTTY_MAC_CALL(SysBeep, __VA_ARGS__)
#define SysEnvirons(...) RETROTTY_MAC_CALL(SysEnvirons, __VA_ARGS__)
#define DebugStr(...) RETROTTY_MAC_CALL(DebugStr, __VA_ARGS__)
#endif
#endif

#endif /* RETROTTY_MAC_OSUTILS_H */
