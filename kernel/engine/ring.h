/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_RING_H
#define RETROTTY_ENGINE_RING_H

#include <linux/atomic.h>
#include <linux/types.h>

/**
 * struct rt_ring - received bytes, each with its error marks; guarded by port->lock
 * @data: the bytes
 * @marks: for each byte, what happened on it or just before it; zero where unused
 * @size: length of both. Not a kfifo, which would round it up to a power of two.
 * @tail: index of the oldest byte
 * @fill: number of bytes; may be read without the lock
 * @peeked: how many of the oldest bytes a reader has a copy of
 * @marked: number of bytes that have marks, so that clean data skips @marks
 * @next_mark: what happened after the newest byte; may be read without the lock
 */
struct rt_ring {
	u8 *data;
	u8 *marks;
	u32 size;
	u32 tail;
	u32 fill;
	u32 peeked;
	u32 marked;
	u8 next_mark;
};

/* May be called without the lock. */
static inline bool rt_ring_has_marks(const struct rt_ring *ring)
{
	/* A mark moves from the first to the second; pairs with rt_ring_put(). */
	return smp_load_acquire(&ring->next_mark) || READ_ONCE(ring->marked);
}

int rt_ring_alloc(struct rt_ring *ring, u32 size);
void rt_ring_free(struct rt_ring *ring);
void rt_ring_replace(struct rt_ring *ring, struct rt_ring *other);
void rt_ring_put(struct rt_ring *ring, const u8 *buf, u32 count);
void rt_ring_put_back(struct rt_ring *ring, const u8 *buf, u32 count);
void rt_ring_mark(struct rt_ring *ring, u8 mark);
u32 rt_ring_peek(struct rt_ring *ring, u8 *buf, u32 count);
u32 rt_ring_look(const struct rt_ring *ring, u32 skip, u8 *buf, u32 count);
u32 rt_ring_consume(struct rt_ring *ring, u32 count);
void rt_ring_clear(struct rt_ring *ring);
u32 rt_ring_unmarked(const struct rt_ring *ring, u32 count, u8 mask);
u8 rt_ring_take_mark(struct rt_ring *ring);
void rt_ring_forget(struct rt_ring *ring, u8 mask);

#endif
