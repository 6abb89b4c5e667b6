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

/* Memory is mapped between these. Leaving out the rest saves most of the system calls. */
#define POINTER_MIN	0x10000
#define POINTER_END	(1ULL << 48)

static struct queue candidates = { .item_size = sizeof(void *) };

static struct span begin(void)
{
	char *start = image.variables.start;

	queue_free(&candidates);
	/* What lies just before the variables can be read too; what follows cannot. */
	return (struct span){ start + -(uintptr_t)start % sizeof(uint64_t),
			      image.variables.end - SEARCH_MARGIN };
}

static void add(void *candidate)
{
	if (!queue_push(&candidates, &candidate))
		abort();
}

void search_for(const void *mark, size_t size, size_t alignment)
{
	struct span all = begin();

	for (char *at = all.start; at < all.end && (at = memmem(at, all.end - at, mark, size)); at++)
		if ((uintptr_t)at % alignment == 0)
			add(at);
}

void search_where(search_test test, size_t alignment)
{
	static const char zeros[256];
	struct span all = begin();

	/* Most of it has never been written, and nothing that we look for is zero. */
	for (char *block = all.start; block < all.end; block += sizeof(zeros)) {
		if (!memcmp(block, zeros, sizeof(zeros)))
			continue;
		for (char *at = block; at < block + sizeof(zeros) && at < all.end; at += alignment)
			if (test(at))
				add(at);
	}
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
	    (uint64_t)(uintptr_t)pointer >= POINTER_END ||
	    (pointer >= image.base && pointer < image.variables.end))
		return false;
	if (ends[0] < 0 && pipe2(ends, O_CLOEXEC))
		return false;
	/* A bad address makes the call fail, where it would make us crash. */
	written = write(ends[1], pointer + offset, size);
	return written > 0 && read(ends[0], data, written) == (ssize_t)size;
}
