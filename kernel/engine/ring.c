// SPDX-License-Identifier: GPL-2.0-only
/* The receive ring. Callers do the locking. */
#include <linux/minmax.h>
#include <linux/mm.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include "ring.h"

int rt_ring_alloc(struct rt_ring *ring, u32 size)
{
	/* kvmalloc() would round the default ring up from 36 KiB to 64. */
	u8 *area = __vmalloc(2 * size, GFP_KERNEL_ACCOUNT | __GFP_ZERO | __GFP_NOWARN);

	if (!area)
		return -ENOMEM;
	*ring = (struct rt_ring){ .data = area, .marks = area + size, .size = size };
	return 0;
}

void rt_ring_free(struct rt_ring *ring)
{
	vfree(ring->data);
	*ring = (struct rt_ring){};
}

static u32 rt_ring_index(const struct rt_ring *ring, u32 offset)
{
	u32 index = ring->tail + offset;

	return index < ring->size ? index : index - ring->size;
}

static void rt_ring_copy_out(const struct rt_ring *ring, u8 *to, const u8 *from, u32 count)
{
	u32 first = min(count, ring->size - ring->tail);

	memcpy(to, from + ring->tail, first);
	if (count > first)
		memcpy(to + first, from, count - first);
}

/* Moves @ring into the storage of the empty @other, which gets the old storage. */
void rt_ring_replace(struct rt_ring *ring, struct rt_ring *other)
{
	rt_ring_copy_out(ring, other->data, ring->data, ring->fill);
	rt_ring_copy_out(ring, other->marks, ring->marks, ring->fill);
	swap(ring->data, other->data);
	swap(ring->marks, other->marks);
	swap(ring->size, other->size);
	ring->tail = 0;
}

/* There must be room for @count bytes, and @count must not be zero. */
void rt_ring_put(struct rt_ring *ring, const u8 *buf, u32 count)
{
	u32 head = rt_ring_index(ring, ring->fill);
	u32 first = min(count, ring->size - head);

	memcpy(ring->data + head, buf, first);
	if (count > first)
		memcpy(ring->data, buf + first, count - first);
	WRITE_ONCE(ring->fill, ring->fill + count);

	if (ring->next_mark) {
		ring->marks[head] = ring->next_mark;
		WRITE_ONCE(ring->marked, ring->marked + 1);
		/* Pairs with rt_ring_has_marks(). */
		smp_store_release(&ring->next_mark, 0);
	}
}

/* The same, but before the oldest byte, while no reader has peeked. @count may be zero. */
void rt_ring_put_back(struct rt_ring *ring, const u8 *buf, u32 count)
{
	u32 i;

	ring->tail = rt_ring_index(ring, ring->size - count);
	for (i = 0; i < count; i++)
		ring->data[rt_ring_index(ring, i)] = buf[i];
	WRITE_ONCE(ring->fill, ring->fill + count);
}

/* Marks the next byte that will be put. */
void rt_ring_mark(struct rt_ring *ring, u8 mark)
{
	WRITE_ONCE(ring->next_mark, ring->next_mark | mark);
}

/* Copies up to @count of the oldest bytes, which stay until rt_ring_consume(). */
u32 rt_ring_peek(struct rt_ring *ring, u8 *buf, u32 count)
{
	ring->peeked = min(count, ring->fill);
	if (ring->peeked)
		rt_ring_copy_out(ring, buf, ring->data, ring->peeked);
	return ring->peeked;
}

/* Copies up to @count bytes after the oldest @skip, for one who is not going to consume them. */
u32 rt_ring_look(const struct rt_ring *ring, u32 skip, u8 *buf, u32 count)
{
	u32 i;

	count = min(count, ring->fill - min(skip, ring->fill));
	for (i = 0; i < count; i++)
		buf[i] = ring->data[rt_ring_index(ring, skip + i)];
	return count;
}

/* Clears @mask from the marks of the oldest @count bytes. */
static void rt_ring_unmark(struct rt_ring *ring, u32 count, u8 mask)
{
	u32 i;

	for (i = 0; i < count && ring->marked; i++) {
		u8 *mark = &ring->marks[rt_ring_index(ring, i)];

		if (*mark & mask) {
			*mark &= ~mask;
			WRITE_ONCE(ring->marked, ring->marked - !*mark);
		}
	}
}

static void rt_ring_skip(struct rt_ring *ring, u32 count)
{
	rt_ring_unmark(ring, count, U8_MAX);
	ring->tail = rt_ring_index(ring, count);
	WRITE_ONCE(ring->fill, ring->fill - count);
	ring->peeked = 0;
}

/* Removes the first @count peeked bytes, unless they were cleared since. Returns how many. */
u32 rt_ring_consume(struct rt_ring *ring, u32 count)
{
	count = min(count, ring->peeked);
	if (count)
		rt_ring_skip(ring, count);
	return count;
}

void rt_ring_clear(struct rt_ring *ring)
{
	rt_ring_skip(ring, ring->fill);
	WRITE_ONCE(ring->next_mark, 0);
}

/* How many of the oldest @count bytes come before the first mark in @mask. */
u32 rt_ring_unmarked(const struct rt_ring *ring, u32 count, u8 mask)
{
	u32 i;

	if (!ring->marked || !mask)
		return count;
	for (i = 0; i < count; i++)
		if (ring->marks[rt_ring_index(ring, i)] & mask)
			break;
	return i;
}

/* Removes and returns the marks that the reader has reached. */
u8 rt_ring_take_mark(struct rt_ring *ring)
{
	u8 mark;

	if (!ring->fill) {
		mark = ring->next_mark;
		WRITE_ONCE(ring->next_mark, 0);
		return mark;
	}
	mark = ring->marks[ring->tail];
	rt_ring_unmark(ring, 1, U8_MAX);
	return mark;
}

void rt_ring_forget(struct rt_ring *ring, u8 mask)
{
	rt_ring_unmark(ring, ring->fill, mask);
	WRITE_ONCE(ring->next_mark, ring->next_mark & ~mask);
}
