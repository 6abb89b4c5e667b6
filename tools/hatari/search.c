// SPDX-License-Identifier: MIT
/* See search.h. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"
#include "queue.h"
#include "search.h"

/* Memory is mapped within these limits. Leaving out the rest saves most of the system calls. */
#define POINTER_MIN	0x10000
#define POINTER_BITS	48
#define BLOCK		1024

static struct queue candidates = { .item_size = sizeof(void *) };

/* Steps to the next block that is not all zeros, as most are. Nothing that we look for is. */
static bool next_block(char **block)
{
	static const char zeros[BLOCK];
	char *start = image.variables.start + -(uintptr_t)image.variables.start % sizeof(uint64_t);

	/* What lies just before the variables can be read too; what follows them cannot. */
	for (*block = *block ? *block + BLOCK : start;
	     *block + BLOCK + SEARCH_MARGIN <= image.variables.end; *block += BLOCK)
		if (memcmp(*block, zeros, BLOCK) != 0)
			return true;
	return false;
}

static void add(void *candidate)
{
	if (!queue_push(&candidates, &candidate))
		abort();
}

void search_for(const void *mark, size_t size, size_t alignment)
{
	const char *key = mark;
	size_t lead = 0;

	/* For such short marks memchr() is many times faster than memmem(). */
	while (lead + 1 < size && !key[lead])
		lead++;
	queue_free(&candidates);
	for (char *block = NULL; next_block(&block);)
		for (char *at = block; (at = memchr(at, key[lead], block + BLOCK - at)); at++)
			if ((uintptr_t)(at - lead) % alignment == 0 && !memcmp(at - lead, mark, size))
				add(at - lead);
}

void search_where(search_test test, size_t alignment)
{
	queue_free(&candidates);
	for (char *block = NULL; next_block(&block);)
		for (char *at = block; at < block + BLOCK; at += alignment)
			if (test(at))
				add(at);
}

static void narrow(search_test test, const void *mark, size_t size)
{
	void *candidate;

	for (size_t left = candidates.count; left && queue_pop(&candidates, &candidate); left--)
		if (test ? test(candidate) : !memcmp(candidate, mark, size))
			add(candidate);
}

void keep_with(const void *mark, size_t size)
{
	narrow(NULL, mark, size);
}

void keep_where(search_test test)
{
	narrow(test, "", 0);
}

void search_note(enum place which, const void *address)
{
	layout.at[which] = (const char *)address - image.base;
}

int search_end(enum place which, size_t offset, const char *name)
{
	if (candidates.count != 1)
		return rt_fail(ENOEXEC, "%zu of its variables behave as %s", candidates.count, name);
	search_note(which, *(char **)queue_at(&candidates, 0) - offset);
	return 0;
}

bool search_peek(const void *variable, size_t offset, void *data, size_t size)
{
	static int ends[2] = { -1, -1 };
	const char *pointer = *(const char *const *)variable;
	ssize_t written;

	if ((uintptr_t)pointer < POINTER_MIN || (uintptr_t)pointer % sizeof(pointer) ||
	    (uint64_t)(uintptr_t)pointer >> POINTER_BITS ||
	    (pointer >= image.base && pointer < image.variables.end))
		return false;
	if (ends[0] < 0 && pipe2(ends, O_CLOEXEC))
		return false;
	/* A bad address makes the call fail, where it would make us crash. */
	written = write(ends[1], pointer + offset, size);
	return written > 0 && read(ends[0], data, written) == (ssize_t)size;
}
