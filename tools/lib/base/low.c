// SPDX-License-Identifier: MIT
/* Memory below 2 GiB, whose address survives an int or a 32-bit LONG. */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "internal.h"

/* Above the heap of a program that is not position-independent */
#define ARENA_START	0x60000000UL
#define ARENA_SIZE	0x1fff0000UL

/* A block has 2 to the power of its order bytes, with its header. */
#define MIN_ORDER	5
#define MAX_ORDER	28

/* A sanitizer has its own plans for the address space, and checks only its own blocks. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || !defined(__LP64__)
#define USE_ARENA	false
#else
#define USE_ARENA	true
#endif

struct block {
	struct block *next_free;
	unsigned int order;
	max_align_t data[];
};

static pthread_once_t once = PTHREAD_ONCE_INIT;
static char *arena;

/* Guards the two below. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static size_t used;
static struct block *free_blocks[MAX_ORDER + 1];

static void map_arena(void)
{
	void *start = mmap((void *)ARENA_START, ARENA_SIZE, PROT_READ | PROT_WRITE,
			   MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_FIXED_NOREPLACE,
			   -1, 0);

	if (start != MAP_FAILED)
		arena = start;
}

static struct block *take_block(unsigned int order, size_t size)
{
	struct block *block, *fresh = NULL;

	pthread_mutex_lock(&lock);
	block = free_blocks[order];
	if (block) {
		free_blocks[order] = block->next_free;
	} else if (1UL << order <= ARENA_SIZE - used) {
		fresh = (struct block *)(arena + used);
		fresh->order = order;
		used += 1UL << order;
	}
	pthread_mutex_unlock(&lock);

	if (block)
		memset(block->data, 0, size);
	return block ? block : fresh;
}

void *rt_low_alloc(size_t size)
{
	unsigned int order = MIN_ORDER;
	struct block *block = NULL;

	if (USE_ARENA)
		pthread_once(&once, map_arena);
	while (order <= MAX_ORDER && (1UL << order) - sizeof(*block) < size)
		order++;
	if (arena && order <= MAX_ORDER)
		block = take_block(order, size);
	return block ? block->data : calloc(1, size);
}

bool rt_low_is_spare(uintptr_t address)
{
	uintptr_t offset = address - (uintptr_t)arena;
	bool spare;

	pthread_mutex_lock(&lock);
	spare = arena && offset >= used && offset < ARENA_SIZE;
	pthread_mutex_unlock(&lock);
	return spare;
}

void rt_low_free(void *memory)
{
	struct block *block;

	if (!arena || (uintptr_t)memory - (uintptr_t)arena >= ARENA_SIZE) {
		free(memory);
		return;
	}
	block = (struct block *)((char *)memory - offsetof(struct block, data));
	pthread_mutex_lock(&lock);
	block->next_free = free_blocks[block->order];
	free_blocks[block->order] = block;
	pthread_mutex_unlock(&lock);
}
