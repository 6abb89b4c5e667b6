// SPDX-License-Identifier: MIT
/* Fixed addresses that a program may read at any time, and never write. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "trap.h"

static bool (*_Atomic reader)(uintptr_t address, uint64_t *value);

static void explain(uintptr_t address)
{
	dprintf(STDERR_FILENO, "retrotty: address %#x is served only to plain loads, %s\n",
		(unsigned int)address, "on x86-64 and arm64");
}

/* A store may be through a null pointer, so it stays a crash. */
static bool load(uintptr_t address, bool writing, uint64_t *value)
{
	if (!reader(address, value))
		return false;
	if (writing)
		explain(address);
	return !writing;
}

static void stuck(uintptr_t address)
{
	explain(address);
	exit(EXIT_FAILURE);
}

static void store(uintptr_t address, uint64_t value)
{
	(void)value;
	stuck(address);
}

void rt_trap_serve_reads(bool (*read)(uintptr_t address, uint64_t *value))
{
	static const struct rt_trap_ops ops = { load, store, stuck };
	static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

	pthread_mutex_lock(&lock);
	reader = read;
	rt_trap_arm(&ops);
	pthread_mutex_unlock(&lock);
}
