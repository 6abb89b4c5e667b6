// SPDX-License-Identifier: MIT
/* The Mac's calls under their old names. */
#include <AppleTalk.h>
#include <CRMSerialDevices.h>
#include <CursorCtl.h>
#include <MacHeaders.h>
#include <PLStringFuncs.h>
#include <TextUtils.h>

#include "names.h"

/* Serial.h */
RT_OLD_NAME(SerReset, (int refNum, int serConfig), ((short)refNum, (short)serConfig))
RT_OLD_NAME(SerSetBuf, (int refNum, Ptr serBPtr, int serBLen),
	((short)refNum, serBPtr, (short)serBLen))
RT_OLD_NAME(SerHShake, (int refNum, const SerShk *flags), ((short)refNum, flags))
RT_OLD_NAME(SerSetBrk, (int refNum), ((short)refNum))
RT_OLD_NAME(SerClrBrk, (int refNum), ((short)refNum))
RT_OLD_NAME(SerGetBuf, (int refNum, long *count), ((short)refNum, count))
RT_OLD_NAME(SerStatus, (int refNum, SerStaRec *serSta), ((short)refNum, serSta))
RT_OLD_NAME(RAMSDOpen, (int whichPort), ((SPortSel)whichPort))
RT_OLD_NAME(RamSDOpen, (int whichPort), ((SPortSel)whichPort))
RT_OLD_NAME_VOID(RAMSDClose, (int whichPort), ((SPortSel)whichPort))
RT_OLD_NAME_VOID(RamSDClose, (int whichPort), ((SPortSel)whichPort))

/* Devices.h */
RT_OLD_NAME(GetDCtlEntry, (int refNum), ((short)refNum))
RT_OLD_NAME(OpenDriver, (const void *name, short *drvrRefNum), (name, drvrRefNum))
RT_OLD_NAME(MacOpenDriver, (const void *name, short *drvrRefNum), (name, drvrRefNum))
RT_OLD_NAME(opendriver, (const void *name, short *drvrRefNum), (name, drvrRefNum))
RT_OLD_NAME(OPENDRIVER, (const void *name, short *drvrRefNum), (name, drvrRefNum))
RT_OLD_NAME(Control, (int refNum, int csCode, const void *csParamPtr),
	((short)refNum, (short)csCode, csParamPtr))
RT_OLD_NAME(Status, (int refNum, int csCode, void *csParamPtr),
	((short)refNum, (short)csCode, csParamPtr))
RT_OLD_NAME(KillIO, (int refNum), ((short)refNum))
RT_OLD_NAME(PBControl, (ParmBlkPtr paramBlock, int async), (paramBlock, (Boolean)async))
RT_OLD_NAME(PBControlSync, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBControlAsync, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBStatus, (ParmBlkPtr paramBlock, int async), (paramBlock, (Boolean)async))
RT_OLD_NAME(PBStatusSync, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBStatusAsync, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBStatusImmed, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBControlImmed, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBKillIO, (ParmBlkPtr paramBlock, int async), (paramBlock, (Boolean)async))
RT_OLD_NAME(PBKillIOSync, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBKillIOAsync, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBKillIOImmed, (ParmBlkPtr paramBlock), (paramBlock))

/* Files.h */
RT_OLD_NAME(FSRead, (int refNum, long *count, void *buffPtr), ((short)refNum, count, buffPtr))
RT_OLD_NAME(FSWrite, (int refNum, long *count, const void *buffPtr),
	((short)refNum, count, buffPtr))
RT_OLD_NAME(FSClose, (int refNum), ((short)refNum))
RT_OLD_NAME(CloseDriver, (int refNum), ((short)refNum))
RT_OLD_NAME(MacCloseDriver, (int refNum), ((short)refNum))
RT_OLD_NAME(PBOpen, (ParmBlkPtr paramBlock, int async), (paramBlock, (Boolean)async))
RT_OLD_NAME(PBOpenSync, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBOpenAsync, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBOpenImmed, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBClose, (ParmBlkPtr paramBlock, int async), (paramBlock, (Boolean)async))
RT_OLD_NAME(PBCloseSync, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBCloseAsync, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBCloseImmed, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBRead, (ParmBlkPtr paramBlock, int async), (paramBlock, (Boolean)async))
RT_OLD_NAME(PBReadSync, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBReadAsync, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBWrite, (ParmBlkPtr paramBlock, int async), (paramBlock, (Boolean)async))
RT_OLD_NAME(PBWriteSync, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(PBWriteAsync, (ParmBlkPtr paramBlock), (paramBlock))
RT_OLD_NAME(FSOpen, (const void *fileName, int vRefNum, short *refNum),
	(fileName, (short)vRefNum, refNum))
RT_OLD_NAME(Create,
	(const void *fileName, int vRefNum, unsigned int creator, unsigned int fileType),
	(fileName, (short)vRefNum, creator, fileType))
RT_OLD_NAME(FSDelete, (const void *fileName, int vRefNum), (fileName, (short)vRefNum))
RT_OLD_NAME(FSMakeFSSpec, (int vRefNum, int dirID, const void *fileName, FSSpec *spec),
	((short)vRefNum, dirID, fileName, spec))
RT_OLD_NAME(FSpOpenDF, (const FSSpec *spec, int permission, short *refNum),
	(spec, (SInt8)permission, refNum))
RT_OLD_NAME(FSpCreate,
	(const FSSpec *spec, unsigned int creator, unsigned int fileType, int script),
	(spec, creator, fileType, (ScriptCode)script))
RT_OLD_NAME(FSpDelete, (const FSSpec *spec), (spec))
RT_OLD_NAME(GetEOF, (int refNum, long *logEOF), ((short)refNum, logEOF))
RT_OLD_NAME(SetEOF, (int refNum, int logEOF), ((short)refNum, logEOF))
RT_OLD_NAME(GetFPos, (int refNum, long *filePos), ((short)refNum, filePos))
RT_OLD_NAME(SetFPos, (int refNum, int posMode, int posOff),
	((short)refNum, (short)posMode, posOff))
RT_OLD_NAME(GetVol, (void *volName, short *vRefNum), (volName, vRefNum))
RT_OLD_NAME(PBGetVol, (void *paramBlock, int async), (paramBlock, (Boolean)async))
RT_OLD_NAME(FlushVol, (const void *volName, int vRefNum), (volName, (short)vRefNum))

/* MacMemory.h */
RT_OLD_NAME(NewPtr, (int byteCount), (byteCount))
RT_OLD_NAME(NewPtrClear, (int byteCount), (byteCount))
RT_OLD_NAME(NewPtrSys, (int byteCount), (byteCount))
RT_OLD_NAME(NewPtrSysClear, (int byteCount), (byteCount))
RT_OLD_NAME(NewHandle, (int byteCount), (byteCount))
RT_OLD_NAME(NewHandleClear, (int byteCount), (byteCount))
RT_OLD_NAME(NewHandleSys, (int byteCount), (byteCount))
RT_OLD_NAME(NewHandleSysClear, (int byteCount), (byteCount))
RT_OLD_NAME(TempNewHandle, (int byteCount, OSErr *result), (byteCount, result))
RT_OLD_NAME(RecoverHandle, (Ptr p), (p))
RT_OLD_NAME_VOID(DisposePtr, (void *p), (p))
RT_OLD_NAME_VOID(DisposPtr, (void *p), (p))
RT_OLD_NAME_VOID(DisposeHandle, (Handle h), (h))
RT_OLD_NAME_VOID(DisposHandle, (Handle h), (h))
RT_OLD_NAME(GetPtrSize, (Ptr p), (p))
RT_OLD_NAME(GetHandleSize, (Handle h), (h))
RT_OLD_NAME_VOID(SetPtrSize, (Ptr p, int newSize), (p, newSize))
RT_OLD_NAME_VOID(SetHandleSize, (Handle h, int newSize), (h, newSize))
RT_OLD_NAME_VOID(HLock, (Handle h), (h))
RT_OLD_NAME_VOID(HUnlock, (Handle h), (h))
RT_OLD_NAME_VOID(HLockHi, (Handle h), (h))
RT_OLD_NAME(HGetState, (Handle h), (h))
RT_OLD_NAME_VOID(HSetState, (Handle h, int flags), (h, (SInt8)flags))
RT_OLD_NAME_VOID(HPurge, (Handle h), (h))
RT_OLD_NAME_VOID(HNoPurge, (Handle h), (h))
RT_OLD_NAME_VOID(MoveHHi, (Handle h), (h))
RT_OLD_NAME(PtrToHand, (const void *srcPtr, Handle *dstHndl, int size), (srcPtr, dstHndl, size))
RT_OLD_NAME(PtrAndHand, (const void *ptr1, Handle hand2, int size), (ptr1, hand2, size))
RT_OLD_NAME(HandToHand, (Handle *theHndl), (theHndl))
RT_OLD_NAME(HandAndHand, (Handle hand1, Handle hand2), (hand1, hand2))
RT_OLD_NAME(MemError, (void), ())
RT_OLD_NAME_VOID(BlockMove, (const void *srcPtr, void *destPtr, int byteCount),
	(srcPtr, destPtr, byteCount))
RT_OLD_NAME_VOID(BlockMoveData, (const void *srcPtr, void *destPtr, int byteCount),
	(srcPtr, destPtr, byteCount))
RT_OLD_NAME_VOID(BlockZero, (void *destPtr, int byteCount), (destPtr, byteCount))
RT_OLD_NAME(FreeMem, (void), ())
RT_OLD_NAME(MaxBlock, (void), ())
RT_OLD_NAME_VOID(MaxApplZone, (void), ())
RT_OLD_NAME_VOID(MoreMasters, (void), ())
RT_OLD_NAME(HoldMemory, (void *address, unsigned int count), (address, count))
RT_OLD_NAME(UnholdMemory, (void *address, unsigned int count), (address, count))

/* OSUtils.h */
RT_OLD_NAME(TickCount, (void), ())
RT_OLD_NAME_VOID(Delay, (int numTicks, void *finalTicks), (numTicks, finalTicks))
RT_OLD_NAME_VOID(Enqueue, (QElemPtr qElement, QHdrPtr qHeader), (qElement, qHeader))
RT_OLD_NAME(Dequeue, (QElemPtr qElement, QHdrPtr qHeader), (qElement, qHeader))
RT_OLD_NAME(DTInstall, (DeferredTaskPtr dtTaskPtr), (dtTaskPtr))
RT_OLD_NAME(SysEnvirons, (int versionRequested, SysEnvRec *theWorld),
	((short)versionRequested, theWorld))
RT_OLD_NAME(SetA5, (int newA5), (newA5))
RT_OLD_NAME(SetCurrentA5, (void), ())
RT_OLD_NAME_VOID(SysBeep, (int duration), ((short)duration))
RT_OLD_NAME_VOID(DebugStr, (const void *debuggerMsg), (debuggerMsg))
RT_OLD_NAME_VOID(Debugger, (void), ())
RT_OLD_NAME_VOID(ExitToShell, (void), ())

/* DateTimeUtils.h */
RT_OLD_NAME_VOID(GetDateTime, (void *secs), (secs))
RT_OLD_NAME(ReadDateTime, (void *secs), (secs))
RT_OLD_NAME_VOID(GetTime, (DateTimeRec *date), (date))
RT_OLD_NAME(SetDateTime, (unsigned int secs), (secs))
RT_OLD_NAME_VOID(SecondsToDate, (unsigned int secs, DateTimeRec *date), (secs, date))
RT_OLD_NAME_VOID(Secs2Date, (unsigned int secs, DateTimeRec *date), (secs, date))
RT_OLD_NAME_VOID(DateToSeconds, (const DateTimeRec *date, void *secs), (date, secs))
RT_OLD_NAME_VOID(Date2Secs, (const DateTimeRec *date, void *secs), (date, secs))
RT_OLD_NAME_VOID(IUDateString, (int secs, int form, void *result), (secs, (DateForm)form, result))
RT_OLD_NAME_VOID(IUTimeString, (int secs, int wantSeconds, void *result),
	(secs, (Boolean)wantSeconds, result))
RT_OLD_NAME_VOID(DateString, (int secs, int form, void *result, Handle intl),
	(secs, (DateForm)form, result, intl))
RT_OLD_NAME_VOID(TimeString, (int secs, int wantSeconds, void *result, Handle intl),
	(secs, (Boolean)wantSeconds, result, intl))

/* Timer.h */
RT_OLD_NAME(InsTime, (void *task), (task))
RT_OLD_NAME(InsXTime, (void *task), (task))
RT_OLD_NAME(PrimeTime, (void *task, int count), (task, count))
RT_OLD_NAME(RmvTime, (void *task), (task))
RT_OLD_NAME_VOID(Microseconds, (UnsignedWide *microTickCount), (microTickCount))

/* Retrace.h */
RT_OLD_NAME(VInstall, (void *task), (task))
RT_OLD_NAME(VRemove, (void *task), (task))

/* Events.h */
RT_OLD_NAME(PostEvent, (int eventNum, unsigned int eventMsg), ((EventKind)eventNum, eventMsg))
RT_OLD_NAME_VOID(FlushEvents, (int whichMask, int stopMask),
	((EventMask)whichMask, (EventMask)stopMask))
RT_OLD_NAME(GetNextEvent, (int mask, EventRecord *event), ((EventMask)mask, event))
RT_OLD_NAME(GetOSEvent, (int mask, EventRecord *event), ((EventMask)mask, event))
RT_OLD_NAME(EventAvail, (int mask, EventRecord *event), ((EventMask)mask, event))
RT_OLD_NAME(OSEventAvail, (int mask, EventRecord *event), ((EventMask)mask, event))
RT_OLD_NAME(WaitNextEvent, (int mask, EventRecord *event, unsigned int ticks, RgnHandle mouseRgn),
	((EventMask)mask, event, ticks, mouseRgn))
RT_OLD_NAME_VOID(SystemTask, (void), ())
RT_OLD_NAME(Button, (void), ())
RT_OLD_NAME(StillDown, (void), ())
RT_OLD_NAME_VOID(GetKeys, (void *theKeys), (theKeys))

/* CursorCtl.h */
RT_OLD_NAME_VOID(SpinCursor, (int increment), ((short)increment))
RT_OLD_NAME_VOID(RotateCursor, (int counter), (counter))

/* Gestalt.h */
RT_OLD_NAME(Gestalt, (unsigned int selector, long *response), (selector, response))

/* Traps.h */
RT_OLD_NAME(NGetTrapAddress, (int trapNum, int type), ((UInt16)trapNum, (TrapType)type))
RT_OLD_NAME(GetTrapAddress, (int trapNum), ((UInt16)trapNum))
RT_OLD_NAME(GetOSTrapAddress, (int trapNum), ((UInt16)trapNum))
RT_OLD_NAME(GetToolTrapAddress, (int trapNum), ((UInt16)trapNum))
RT_OLD_NAME(GetToolboxTrapAddress, (int trapNum), ((UInt16)trapNum))

/* LowMem.h */
RT_OLD_NAME(LMGetUTableBase, (void), ())
RT_OLD_NAME(LMGetTime, (void), ())
RT_OLD_NAME(LMGetUnitTableEntryCount, (void), ())
RT_OLD_NAME(LMGetUnitNtryCnt, (void), ())
RT_OLD_NAME(LMGetTicks, (void), ())
RT_OLD_NAME(LMGetMemErr, (void), ())
RT_OLD_NAME(LMGetSPConfig, (void), ())
RT_OLD_NAME(LMGetPortAUse, (void), ())
RT_OLD_NAME(LMGetPortBUse, (void), ())
RT_OLD_NAME(LMGetROM85, (void), ())

/* AppleTalk.h */
RT_OLD_NAME(IsMPPOpen, (void), ())
RT_OLD_NAME(IsATPOpen, (void), ())

/* CommResources.h */
RT_OLD_NAME(CRMSearch, (const void *request), (request))
RT_OLD_NAME(CRMGetHeader, (void), ())
RT_OLD_NAME(InitCRM, (void), ())
RT_OLD_NAME(CRMGetCRMVersion, (void), ())
RT_OLD_NAME_VOID(CRMInstall, (void *device), (device))
RT_OLD_NAME(CRMRemove, (void *device), (device))
RT_OLD_NAME(InitCTBUtilities, (void), ())

/* Strings.h */
RT_OLD_NAME(CtoPstr, (const void *string), (string))
RT_OLD_NAME(C2PStr, (const void *string), (string))
RT_OLD_NAME(c2pstr, (const void *string), (string))
RT_OLD_NAME(PtoCstr, (const void *string), (string))
RT_OLD_NAME(P2CStr, (const void *string), (string))
RT_OLD_NAME(p2cstr, (const void *string), (string))
RT_OLD_NAME(EqualString, (const void *str1, const void *str2, int caseSens, int diacSens),
	(str1, str2, (Boolean)caseSens, (Boolean)diacSens))
RT_OLD_NAME(RelString, (const void *str1, const void *str2, int caseSens, int diacSens),
	(str1, str2, (Boolean)caseSens, (Boolean)diacSens))
RT_OLD_NAME_VOID(UpperString, (void *string, int diacSens), (string, (Boolean)diacSens))
RT_OLD_NAME_VOID(UprString, (void *string, int diacSens), (string, (Boolean)diacSens))
RT_OLD_NAME_VOID(NumToString, (int number, void *string), (number, string))
RT_OLD_NAME_VOID(StringToNum, (const void *string, long *number), (string, number))

/* TextUtils.h */
RT_OLD_NAME(NewString, (const void *string), (string))
RT_OLD_NAME_VOID(CopyCStringToPascal, (const char *src, void *dst), (src, dst))
RT_OLD_NAME_VOID(CopyPascalStringToC, (const void *src, char *dst), (src, dst))
RT_OLD_NAME_VOID(c2pstrcpy, (void *dst, const char *src), (dst, src))
RT_OLD_NAME_VOID(p2cstrcpy, (char *dst, const void *src), (dst, src))

/* PLStringFuncs.h */
RT_OLD_NAME(PLstrcpy, (void *dst, const void *src), (dst, src))
RT_OLD_NAME(PLstrcat, (void *dst, const void *src), (dst, src))
RT_OLD_NAME(PLstrcmp, (const void *str1, const void *str2), (str1, str2))
RT_OLD_NAME(PLstrlen, (const void *string), (string))

/* ToolUtils.h */
RT_OLD_NAME(BitAnd, (int value1, int value2), (value1, value2))
RT_OLD_NAME(BitOr, (int value1, int value2), (value1, value2))
RT_OLD_NAME(BitXor, (int value1, int value2), (value1, value2))
RT_OLD_NAME(BitNot, (int value), (value))
RT_OLD_NAME(BitShift, (int value, int count), (value, (short)count))

/* Dialogs.h */
RT_OLD_NAME_VOID(ParamText,
	(const void *param0, const void *param1, const void *param2, const void *param3),
	(param0, param1, param2, param3))
RT_OLD_NAME(Alert, (int alertID, ModalFilterUPP filter), ((short)alertID, filter))
RT_OLD_NAME(StopAlert, (int alertID, ModalFilterUPP filter), ((short)alertID, filter))
RT_OLD_NAME(NoteAlert, (int alertID, ModalFilterUPP filter), ((short)alertID, filter))
RT_OLD_NAME(CautionAlert, (int alertID, ModalFilterUPP filter), ((short)alertID, filter))

/* Resources.h */
RT_OLD_NAME(GetResource, (unsigned int type, int id), (type, (short)id))
RT_OLD_NAME(Get1Resource, (unsigned int type, int id), (type, (short)id))
RT_OLD_NAME(GetNamedResource, (unsigned int type, const void *name), (type, name))
RT_OLD_NAME(GetString, (int id), ((short)id))
RT_OLD_NAME_VOID(GetIndString, (void *string, int listID, int number),
	(string, (short)listID, (short)number))
RT_OLD_NAME_VOID(ReleaseResource, (Handle resource), (resource))
RT_OLD_NAME_VOID(DetachResource, (Handle resource), (resource))
RT_OLD_NAME(ResError, (void), ())

/* Quickdraw.h */
RT_OLD_NAME(GetCursor, (int cursorID), ((short)cursorID))
RT_OLD_NAME_VOID(InitGraf, (const void *globalPtr), (globalPtr))
RT_OLD_NAME_VOID(InitDialogs, (const void *resumeProc), (resumeProc))
RT_OLD_NAME_VOID(SetCursor, (const void *cursor), (cursor))
RT_OLD_NAME_VOID(InitFonts, (void), ())
RT_OLD_NAME_VOID(InitWindows, (void), ())
RT_OLD_NAME_VOID(InitMenus, (void), ())
RT_OLD_NAME_VOID(TEInit, (void), ())
RT_OLD_NAME_VOID(InitCursor, (void), ())
RT_OLD_NAME_VOID(HideCursor, (void), ())
RT_OLD_NAME_VOID(ShowCursor, (void), ())
