// SPDX-License-Identifier: MIT
/* Memory: plain, with its size, and in pools. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "amiga.h"

/* Programs allocate much of what AvailMem() gives, so it stays modest. */
#define AVAILABLE_MAX	(64 << 20)

/* A block of AllocVec() or AllocPooled(); only the second is on a list */
struct block {
	struct MinNode node;
	ULONG size;
	max_align_t data[];
};

APTR AllocMem(ULONG size, ULONG flags __attribute__((unused)))
{
	void *memory;

	if (!size) {
		rt_fail(EINVAL, "cannot allocate 0 bytes");
		return NULL;
	}
	memory = rt_low_alloc(size);
	if (!memory)
		rt_fail(ENOMEM, "out of memory");
	return memory;
}

/* Some programs build their ports and requests from AllocMem() themselves. */
void FreeMem(APTR memory, ULONG size)
{
	if (!memory)
		return;
	rt_amiga_abort_within(memory, size);
	rt_amiga_forget(memory, size);
	rt_amiga_unlist(&rt_amiga_exec()->PortList, memory, size);
	rt_amiga_unlist(&rt_amiga_exec()->SemaphoreList, memory, size);
	rt_low_free(memory);
}

static struct block *block_of(APTR memory)
{
	return (struct block *)((char *)memory - offsetof(struct block, data));
}

APTR AllocVec(ULONG size, ULONG flags)
{
	struct block *block;

	if (!size || size > UINT32_MAX - sizeof(*block)) {
		rt_fail(EINVAL, "cannot allocate %u bytes", size);
		return NULL;
	}
	block = AllocMem(sizeof(*block) + size, flags);
	if (!block)
		return NULL;
	block->size = sizeof(*block) + size;
	return block->data;
}

void FreeVec(APTR memory)
{
	if (memory)
		FreeMem(block_of(memory), block_of(memory)->size);
}

APTR CreatePool(ULONG flags, ULONG puddle, ULONG threshold)
{
	struct MinList *pool;

	if (threshold > puddle) {
		rt_fail(EINVAL, "a pool's threshold cannot exceed its puddles");
		return NULL;
	}
	pool = AllocMem(sizeof(*pool), flags);
	if (pool)
		NewList(pool);
	return pool;
}

void DeletePool(APTR pool)
{
	struct block *block;

	while (pool && (block = (struct block *)RemHead(pool)))
		FreeVec(block->data);
	FreeMem(pool, sizeof(struct MinList));
}

APTR AllocPooled(APTR pool, ULONG size)
{
	APTR memory = pool ? AllocVec(size, MEMF_CLEAR) : NULL;

	if (memory)
		AddHead(pool, block_of(memory));
	return memory;
}

void FreePooled(APTR pool __attribute__((unused)), APTR memory, ULONG size __attribute__((unused)))
{
	if (memory)
		Remove(block_of(memory));
	FreeVec(memory);
}

ULONG AvailMem(ULONG flags __attribute__((unused)))
{
	int64_t bytes = (int64_t)sysconf(_SC_AVPHYS_PAGES) * sysconf(_SC_PAGESIZE);

	return bytes < AVAILABLE_MAX ? (ULONG)bytes : AVAILABLE_MAX;
}

void CopyMem(const void *from, APTR to, ULONG size)
{
	if (size)
		memmove(to, from, size);
}

void CopyMemQuick(const void *from, APTR to, ULONG size)
{
	CopyMem(from, to, size);
}
