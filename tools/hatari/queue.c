// SPDX-License-Identifier: MIT
/* The queue is a ring whose size is a power of two. */
#include <stdlib.h>
#include <string.h>

#include "queue.h"

#define FIRST_CAPACITY 256

static bool grow(struct queue *queue)
{
	size_t capacity = queue->capacity ? 2 * queue->capacity : FIRST_CAPACITY;
	char *items = reallocarray(queue->items, capacity, queue->item_size);

	if (!items)
		return false;
	/* What had wrapped around now follows the old end. */
	memcpy(items + queue->capacity * queue->item_size, items, queue->first * queue->item_size);
	queue->items = items;
	queue->capacity = capacity;
	return true;
}

void *queue_at(const struct queue *queue, size_t index)
{
	return queue->items + ((queue->first + index) & (queue->capacity - 1)) * queue->item_size;
}

bool queue_push(struct queue *queue, const void *item)
{
	if (queue->count == queue->capacity && !grow(queue))
		return false;
	memcpy(queue_at(queue, queue->count++), item, queue->item_size);
	return true;
}

void queue_drop(struct queue *queue, size_t count)
{
	queue->first = (queue->first + count) & (queue->capacity - 1);
	queue->count -= count;
}

bool queue_pop(struct queue *queue, void *item)
{
	if (!queue->count)
		return false;
	memcpy(item, queue_at(queue, 0), queue->item_size);
	queue_drop(queue, 1);
	return true;
}

void queue_free(struct queue *queue)
{
	free(queue->items);
	*queue = (struct queue){ .item_size = queue->item_size };
}
