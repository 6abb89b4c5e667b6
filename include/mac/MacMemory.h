/* SPDX-License-Identifier: MIT */
/* The Memory Manager. A block moves only when SetHandleSize() makes it larger. */
#ifndef RETROTTY_MAC_MEMORY_H
#define RETROTTY_MAC_MEMORY_H

#include "MacErrors.h"

RETROTTY_MAC_BEGIN

/* There is one heap. */
typedef struct Zone *THz;

#ifdef RETROTTY_LEGACY
Ptr NewPtrClear(), NewPtrSys();
Handle NewHandleClear();
#else
#define NewPtr		retrotty_mac_new_ptr
#define NewPtrClear	retrotty_mac_new_ptr
#define NewPtrSys	retrotty_mac_new_ptr
#define DisposePtr	retrotty_mac_dispose_ptr
#define DisposPtr	retrotty_mac_dispose_ptr
#define NewHandle	retrotty_mac_new_handle
#define NewHandleClear	retrotty_mac_new_handle
#define DisposeHandle	retrotty_mac_dispose_handle
#define DisposHandle	retrotty_mac_dispose_handle
#define HLock		retrotty_mac_lock_handle
#define HUnlock		retrotty_mac_unlock_handle
#define MemError	retrotty_mac_mem_error
#define BlockMove	retrotty_mac_block_move
#define BlockMoveData	retrotty_mac_block_move
#endif

/* These return cleared memory, or NULL with memFullErr for MemError(). */
Ptr NewPtr RETROTTY_MAC_PARAMS((Size byteCount));
Ptr NewPtrSysClear RETROTTY_MAC_PARAMS((Size byteCount)) RETROTTY_MAC_NAME(new_ptr);
Handle NewHandle RETROTTY_MAC_PARAMS((Size byteCount));
Handle NewHandleSys RETROTTY_MAC_PARAMS((Size byteCount)) RETROTTY_MAC_NAME(new_handle);
Handle NewHandleSysClear RETROTTY_MAC_PARAMS((Size byteCount)) RETROTTY_MAC_NAME(new_handle);
Handle TempNewHandle RETROTTY_MAC_PARAMS((Size byteCount, OSErr *result))
	RETROTTY_MAC_NAME(temp_new_handle);
Handle RecoverHandle RETROTTY_MAC_PARAMS((Ptr p)) RETROTTY_MAC_NAME(recover_handle);

#ifndef RETROTTY_LEGACY
/* What is no block, or no longer one, gives memWZErr and is left alone. */
void DisposePtr(void *p);
void DisposeHandle(Handle h);
Size GetPtrSize(Ptr p) RETROTTY_MAC_NAME(get_ptr_size);
Size GetHandleSize(Handle h) RETROTTY_MAC_NAME(get_handle_size);
/* A pointer's block, or a locked one, cannot outgrow the largest size that it has had. */
void SetPtrSize(Ptr p, Size newSize) RETROTTY_MAC_NAME(set_ptr_size);
void SetHandleSize(Handle h, Size newSize) RETROTTY_MAC_NAME(set_handle_size);

void HLock(Handle h);
void HUnlock(Handle h);
void HLockHi(Handle h) RETROTTY_MAC_NAME(lock_handle);
SInt8 HGetState(Handle h) RETROTTY_MAC_NAME(get_handle_state);
void HSetState(Handle h, SInt8 flags) RETROTTY_MAC_NAME(set_handle_state);
/* Nothing is ever purged or compacted, so these only check the handle. */
void HPurge(Handle h) RETROTTY_MAC_NAME(pin_handle);
void HNoPurge(Handle h) RETROTTY_MAC_NAME(pin_handle);
void MoveHHi(Handle h) RETROTTY_MAC_NAME(pin_handle);

OSErr PtrToHand(const void *srcPtr, Handle *dstHndl, long size) RETROTTY_MAC_NAME(ptr_to_hand);
OSErr PtrAndHand(const void *ptr1, Handle hand2, long size) RETROTTY_MAC_NAME(ptr_and_hand);
OSErr HandToHand(Handle *theHndl) RETROTTY_MAC_NAME(hand_to_hand);
OSErr HandAndHand(Handle hand1, Handle hand2) RETROTTY_MAC_NAME(hand_and_hand);

/* The result of the calling thread's last call of those above. */
OSErr MemError(void);

void BlockMove(const void *srcPtr, void *destPtr, Size byteCount);
void BlockZero(void *destPtr, Size byteCount) RETROTTY_MAC_NAME(block_zero);

/* The machine's free memory, up to 256 MiB */
long FreeMem(void) RETROTTY_MAC_NAME(free_mem);
long MaxBlock(void) RETROTTY_MAC_NAME(free_mem);

/* The heap grows by itself, and a routine may take a page fault: these have nothing to do. */
void MaxApplZone(void) RETROTTY_MAC_NAME(grow_heap);
void MoreMasters(void) RETROTTY_MAC_NAME(grow_heap);
OSErr HoldMemory(void *address, unsigned long count) RETROTTY_MAC_NAME(hold_memory);
OSErr UnholdMemory(void *address, unsigned long count) RETROTTY_MAC_NAME(hold_memory);
#endif

#ifndef StripAddress
#define StripAddress(address) ((Ptr)(address))
#endif

RETROTTY_MAC_END

#if defined(RETROTTY_MAC_OLD_C) && !defined(RETROTTY_LEGACY)
#pragma GCC system_header
#define retrotty_mac_new_ptr(...) RETROTTY_MAC_CALL(retrotty_mac_new_ptr, __VA_ARGS__)
#define retrotty_mac_dispose_ptr(...) RETROTTY_MAC_CALL(retrotty_mac_dispose_ptr, __VA_ARGS__)
#define retrotty_mac_new_handle(...) RETROTTY_MAC_CALL(retrotty_mac_new_handle, __VA_ARGS__)
#define retrotty_mac_dispose_handle(...) RETROTTY_MAC_CALL(retrotty_mac_dispose_handle, __VA_ARGS__)
#define retrotty_mac_block_move(...) RETROTTY_MAC_CALL(retrotty_mac_block_move, __VA_ARGS__)
#define retrotty_mac_lock_handle(...) RETROTTY_MAC_CALL(retrotty_mac_lock_handle, __VA_ARGS__)
#define retrotty_mac_unlock_handle(...) RETROTTY_MAC_CALL(retrotty_mac_unlock_handle, __VA_ARGS__)
#define GetPtrSize(...) RETROTTY_MAC_CALL(GetPtrSize, __VA_ARGS__)
#define GetHandleSize(...) RETROTTY_MAC_CALL(GetHandleSize, __VA_ARGS__)
#endif

#endif /* RETROTTY_MAC_MEMORY_H */
