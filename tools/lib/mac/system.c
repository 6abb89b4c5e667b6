// SPDX-License-Identifier: MIT
/* Ticks and memory. */
#include <stdlib.h>
#include <string.h>

#include "channel.h"

static _Thread_local OSErr memory_error;

unsigned long TickCount(void)
{
	return rt_ticks(RT_MAC_TICK_RATE);
}

void Delay(long numTicks, void *finalTicks)
{
	rt_sleep_ticks(numTicks, RT_MAC_TICK_RATE);
	if (finalTicks)
		*(unsigned long *)finalTicks = TickCount();
}

static void *allocate(size_t header, Size size)
{
	/* An empty block is still a block. */
	void *block = size < 0 ? NULL : calloc(1, header + (size ? size : 1));

	memory_error = noErr;
	if (!block)
		memory_error = rt_mac_fail(memFullErr, "no memory for %ld bytes", size);
	return block;
}

Ptr NewPtr(Size byteCount)
{
	return allocate(0, byteCount);
}

/* The master pointer stands in front of its block. */
Handle NewHandle(Size byteCount)
{
	Handle master = allocate(sizeof(max_align_t), byteCount);

	if (master)
		*master = (Ptr)master + sizeof(max_align_t);
	return master;
}

void DisposePtr(void *p)
{
	memory_error = noErr;
	free(p);
}

void DisposeHandle(Handle h)
{
	DisposePtr((void *)h);
}

void HLock(Handle h)
{
	memory_error = noErr;
	if (!h)
		memory_error = rt_mac_missing("the handle");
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
