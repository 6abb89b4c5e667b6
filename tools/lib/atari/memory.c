// SPDX-License-Identifier: MIT
/* GEMDOS's memory. Blocks lie below 2 GiB, since programs keep their addresses in LONGs. */
#include <search.h>
#include <stdarg.h>
#include <stdlib.h>

#include "atari.h"

/* The answer to Malloc(-1). Programs take all of it, and Linux has no true figure. */
#define LARGEST_BLOCK (14L << 20)

struct block {
	const void *start;
	long size;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static void *blocks;

static int compare(const void *a, const void *b)
{
	uintptr_t first = (uintptr_t)((const struct block *)a)->start;
	uintptr_t second = (uintptr_t)((const struct block *)b)->start;

	return (first > second) - (first < second);
}

long Malloc(long size)
{
	struct block *block;
	void *start;
	bool listed = false;

	if (size == -1)
		return LARGEST_BLOCK;
	if (size <= 0)
		return rt_atari_fail(0, "Malloc has no block of %ld bytes", size);

	block = malloc(sizeof(*block));
	start = rt_low_alloc(size);
	if (block && start) {
		*block = (struct block){ start, size };
		pthread_mutex_lock(&lock);
		listed = tsearch(block, &blocks, compare);
		pthread_mutex_unlock(&lock);
	}
	if (listed)
		return (long)start;
	rt_low_free(start);
	free(block);
	return rt_atari_fail(0, "out of memory");
}

/* There is one kind of memory. */
long Mxalloc(long size, int mode)
{
	(void)mode;
	return Malloc(size);
}

/* A size of 0 frees the block. */
static long shrink(const void *start, long size)
{
	struct block key = { .start = start }, **found, *block = NULL;
	long err = E_OK;

	pthread_mutex_lock(&lock);
	found = tfind(&key, &blocks, compare);
	if (!found) {
		err = rt_atari_fail(EIMBA, "%p is no block of Malloc's", start);
	} else if (size < 0 || size > (*found)->size) {
		err = rt_atari_fail(EGSBF, "a block cannot grow");
	} else if (size) {
		(*found)->size = size;
	} else {
		block = *found;
		tdelete(&key, &blocks, compare);
	}
	pthread_mutex_unlock(&lock);

	if (block)
		rt_low_free((void *)start);
	free(block);
	return err;
}

long Mfree(const void *block)
{
	return shrink(block, 0);
}

long Mshrink(const void *block, ...)
{
	va_list args;
	int size;

	va_start(args, block);
	if (!block)
		block = va_arg(args, const void *);
	size = va_arg(args, int);
	va_end(args);
	return shrink(block, size);
}
