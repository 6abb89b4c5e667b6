// SPDX-License-Identifier: MIT
/* The Memory Manager. */
#include <search.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

#include "mac.h"

#define LOCKED		0x80
#define FREE_MEM_MAX	(256L << 20)

/**
 * struct block - a block that the program has
 * @data: its bytes. A handle is the address of this, its master pointer.
 * @size: as the program last asked for
 * @room: the size that was allocated
 * @is_handle: it came from NewHandle()
 * @state: for HGetState()
 */
struct block {
	Ptr data;
	Size size;
	Size room;
	bool is_handle;
	UInt8 state;
};

static _Thread_local OSErr memory_error;

/* Guards the two trees and their blocks. With them, a stray pointer is never followed. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static void *by_data, *by_handle;

static int compare_addresses(const void *a, const void *b)
{
	return ((uintptr_t)a > (uintptr_t)b) - ((uintptr_t)a < (uintptr_t)b);
}

static int compare_data(const void *a, const void *b)
{
	return compare_addresses(((const struct block *)a)->data, ((const struct block *)b)->data);
}

static void no_memory(Size size)
{
	memory_error = rt_mac_fail(memFullErr, "no memory for %ld bytes", size);
}

/* Needs the lock. */
static void discard(struct block *block)
{
	tdelete(block, &by_data, compare_data);
	tdelete(block, &by_handle, compare_addresses);
	rt_low_free(block->data);
	rt_low_free(block);
}

static struct block *allocate(Size size, bool is_handle)
{
	struct block *block = size < 0 ? NULL : rt_low_alloc(sizeof(*block));

	memory_error = noErr;
	pthread_mutex_lock(&lock);
	if (block) {
		/* An empty block is still a block. */
		*block = (struct block){ rt_low_alloc(size ? size : 1), size, size, is_handle, 0 };
		if (!block->data || !tsearch(block, &by_data, compare_data) ||
		    !tsearch(block, &by_handle, compare_addresses)) {
			discard(block);
			block = NULL;
		}
	}
	pthread_mutex_unlock(&lock);
	if (!block)
		no_memory(size);
	return block;
}

/* Needs the lock, and keeps it until put() if it gives a block. */
static struct block *take(void *node, bool is_handle)
{
	struct block *block = node ? *(struct block **)node : NULL;

	memory_error = noErr;
	if (block && block->is_handle == is_handle)
		return block;
	pthread_mutex_unlock(&lock);
	memory_error = rt_mac_refuse(memWZErr, "the Memory Manager was given a %s that is %s",
				     is_handle ? "handle" : "pointer", "disposed, or not its own");
	return NULL;
}

static struct block *take_data(void *data, bool is_handle)
{
	const struct block key = { .data = data };

	pthread_mutex_lock(&lock);
	return take(tfind(&key, &by_data, compare_data), is_handle);
}

static struct block *take_handle(Handle handle)
{
	if (!handle) {
		memory_error = rt_mac_fail(nilHandleErr, "the handle is NULL");
		return NULL;
	}
	pthread_mutex_lock(&lock);
	return take(tfind((void *)handle, &by_handle, compare_addresses), true);
}

static void put(const struct block *block)
{
	if (block)
		pthread_mutex_unlock(&lock);
}

Ptr NewPtr(Size byteCount)
{
	const struct block *block = allocate(byteCount, false);

	return block ? block->data : NULL;
}

Handle NewHandle(Size byteCount)
{
	struct block *block = allocate(byteCount, true);

	return block ? &block->data : NULL;
}

Handle TempNewHandle(Size byteCount, OSErr *result)
{
	Handle handle = NewHandle(byteCount);

	if (result)
		*result = memory_error;
	return handle;
}

Handle RecoverHandle(Ptr p)
{
	struct block *block = take_data(p, true);

	put(block);
	return block ? &block->data : NULL;
}

static void dispose(struct block *block)
{
	if (!block)
		return;
	discard(block);
	pthread_mutex_unlock(&lock);
}

void DisposePtr(void *p)
{
	memory_error = noErr;
	if (p)
		dispose(take_data(p, false));
}

void DisposeHandle(Handle h)
{
	memory_error = noErr;
	if (h)
		dispose(take_handle(h));
}

static Size size_of(const struct block *block)
{
	Size size = block ? block->size : 0;

	put(block);
	return size;
}

Size GetPtrSize(Ptr p)
{
	return size_of(take_data(p, false));
}

Size GetHandleSize(Handle h)
{
	return size_of(take_handle(h));
}

/* Needs the lock. */
static bool move(struct block *block, Size room)
{
	struct block moved = { .data = rt_low_alloc(room) };
	struct block **node = moved.data ? tsearch(&moved, &by_data, compare_data) : NULL;

	if (!node) {
		rt_low_free(moved.data);
		return false;
	}
	memcpy(moved.data, block->data, block->size);
	tdelete(block, &by_data, compare_data);
	rt_low_free(block->data);
	block->data = moved.data;
	block->room = room;
	/* The deletion may have moved the new key to another node. */
	node = tfind(&moved, &by_data, compare_data);
	*node = block;
	return true;
}

static void resize(struct block *block, Size size)
{
	if (!block)
		return;
	if (size >= 0 && (size <= block->room ||
			  (block->is_handle && !(block->state & LOCKED) && move(block, size))))
		block->size = size;
	else
		no_memory(size);
	put(block);
}

void SetPtrSize(Ptr p, Size newSize)
{
	resize(take_data(p, false), newSize);
}

void SetHandleSize(Handle h, Size newSize)
{
	resize(take_handle(h), newSize);
}

/* Returns the state before. */
static UInt8 change_state(Handle handle, UInt8 keep, UInt8 set)
{
	struct block *block = take_handle(handle);
	UInt8 before;

	if (!block)
		return 0;
	before = block->state;
	block->state = (before & keep) | set;
	put(block);
	return before;
}

void HLock(Handle h)
{
	change_state(h, UINT8_MAX, LOCKED);
}

void HUnlock(Handle h)
{
	change_state(h, (UInt8)~LOCKED, 0);
}

void HNoPurge(Handle h)
{
	change_state(h, UINT8_MAX, 0);
}

SInt8 HGetState(Handle h)
{
	return (SInt8)change_state(h, UINT8_MAX, 0);
}

void HSetState(Handle h, SInt8 flags)
{
	change_state(h, 0, (UInt8)flags);
}

OSErr PtrToHand(const void *srcPtr, Handle *dstHndl, long size)
{
	Handle copy;

	if (!dstHndl || (size && !srcPtr))
		return rt_mac_missing(dstHndl ? "the source" : "the place for the handle");
	copy = NewHandle(size);
	if (copy)
		BlockMove(srcPtr, *copy, size);
	*dstHndl = copy;
	return memory_error;
}

OSErr HandToHand(Handle *theHndl)
{
	Size size = GetHandleSize(theHndl ? *theHndl : NULL);

	if (memory_error || !theHndl || !*theHndl)
		return memory_error;
	return PtrToHand(**theHndl, theHndl, size);
}

/* Takes the source by its handle, since it may be the block that moves. */
static OSErr append(Handle to, const char *const *from, Size size)
{
	Size before = GetHandleSize(to);

	if (memory_error || !to)
		return memory_error;
	SetHandleSize(to, size < 0 || size > INT32_MAX - before ? -1 : before + size);
	if (!memory_error)
		BlockMove(*from, *to + before, size);
	return memory_error;
}

OSErr PtrAndHand(const void *ptr1, Handle hand2, long size)
{
	const char *from = ptr1;

	if (size && !from)
		return rt_mac_missing("the source");
	return append(hand2, &from, size);
}

OSErr HandAndHand(Handle hand1, Handle hand2)
{
	Size size = GetHandleSize(hand1);

	if (memory_error || !hand1)
		return memory_error;
	return append(hand2, (const char *const *)hand1, size);
}

OSErr MemError(void)
{
	return memory_error;
}

void BlockMove(const void *srcPtr, void *destPtr, Size byteCount)
{
	if (byteCount > 0)
		memmove(destPtr, srcPtr, byteCount);
}

void BlockZero(void *destPtr, Size byteCount)
{
	if (byteCount > 0)
		memset(destPtr, 0, byteCount);
}

long FreeMem(void)
{
	long long bytes = (long long)sysconf(_SC_AVPHYS_PAGES) * sysconf(_SC_PAGESIZE);

	return bytes < FREE_MEM_MAX ? (long)bytes : FREE_MEM_MAX;
}

void MaxApplZone(void)
{
	memory_error = noErr;
}

OSErr HoldMemory(void *address, unsigned long count)
{
	if (count && !address)
		return rt_mac_missing("the address");
	return noErr;
}
