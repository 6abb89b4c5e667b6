/* SPDX-License-Identifier: MIT */
/* As much of the Memory Manager as serial programs use. Blocks never move. */
#ifndef RETROTTY_MAC_MEMORY_H
#define RETROTTY_MAC_MEMORY_H

#include "MacErrors.h"

#ifdef __cplusplus
extern "C" {
#endif

#define NewPtr		retrotty_mac_new_ptr
#define NewPtrClear	retrotty_mac_new_ptr
#define NewPtrSys	retrotty_mac_new_ptr
#define DisposePtr	retrotty_mac_dispose_ptr
#define DisposPtr	retrotty_mac_dispose_ptr
#define NewHandle	retrotty_mac_new_handle
#define NewHandleClear	retrotty_mac_new_handle
#define DisposeHandle	retrotty_mac_dispose_handle
#define DisposHandle	retrotty_mac_dispose_handle
#define HLock		retrotty_mac_pin_handle
#define HUnlock		retrotty_mac_pin_handle
#define MemError	retrotty_mac_mem_error
#define BlockMove	retrotty_mac_block_move
#define BlockMoveData	retrotty_mac_block_move

/* These two return cleared memory, or NULL with memFullErr for MemError(). */
Ptr NewPtr(Size byteCount);
Handle NewHandle(Size byteCount);

void DisposePtr(void *p);
void DisposeHandle(Handle h);
void HLock(Handle h);

/* The result of the calling thread's last call of those above. */
OSErr MemError(void);

void BlockMove(const void *srcPtr, void *destPtr, Size byteCount);

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_MAC_MEMORY_H */
