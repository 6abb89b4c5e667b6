/* SPDX-License-Identifier: MIT */
/* A first-in, first-out queue that grows. Its owner locks it. */
#ifndef HATARI_QUEUE_H
#define HATARI_QUEUE_H

#include <stdbool.h>
#include <stddef.h>

/* Set @item_size and leave the rest zero. */
struct queue {
	size_t item_size;
	size_t count;
	size_t first;
	size_t capacity;
	char *items;
};

/* False if memory has run out. */
bool queue_push(struct queue *queue, const void *item);
/* The item @index places from the front, valid until the next push. */
void *queue_at(const struct queue *queue, size_t index);
void queue_drop(struct queue *queue, size_t count);
/* False if the queue is empty. */
bool queue_pop(struct queue *queue, void *item);
void queue_free(struct queue *queue);

#endif /* HATARI_QUEUE_H */
