/* SPDX-License-Identifier: MIT */
/*
 * A port's two records in the program's memory.
 *
 * Where an int had 16 bits, programs declare the record with ints, which moves every
 * field here. A record starts out with shorts, placed so that an int's view also shows
 * whether the rings are empty, and changes to ints when a program writes such.
 */
#ifndef RT_ATARI_RECORD_H
#define RT_ATARI_RECORD_H

#include "atari.h"

/* Any size fits the library's own buffers, so a half-restored record is harmless. */
#define RT_ATARI_RING_MAX 0x7fff

enum rt_atari_side { RT_ATARI_IN, RT_ATARI_OUT };

/* One ring's fields, whichever layout they have */
struct rt_atari_ring {
	char *buffer;
	int size, head, tail, low, high;
};

/* What the program sees. Behind the rings, TOS has some flags. */
union rt_atari_image {
	struct retrotty_atari_iorec shorts[2];
	struct rt_atari_ring ints[2];
	char bytes[96];
};

/**
 * struct rt_atari_layout - the memory behind Iorec, which lies below 2 GiB
 * @image: shared with the program
 * @has_ints: the layout that @image is in
 * @original: the rings as they are at first
 * @buffers: theirs
 */
struct rt_atari_layout {
	union rt_atari_image image;
	bool has_ints;
	struct rt_atari_ring original[2];
	char buffers[2][RT_ATARI_RING_MAX];
};

/* Fills in a layout for buffers of these sizes. */
void rt_atari_layout_init(struct rt_atari_layout *layout, const struct retrotty_config *config);
/* Whether the program has written in the other layout */
bool rt_atari_layout_is_stale(const struct rt_atari_layout *layout);
/* Changes to that one. @out is the output ring as it was last seen. */
void rt_atari_layout_change(struct rt_atari_layout *layout, const struct rt_atari_ring *out);

/* @last is the ring as it was last seen. */
struct rt_atari_ring rt_atari_ring_load(struct rt_atari_layout *layout, enum rt_atari_side side,
					const struct rt_atari_ring *last);
/* Moves head and tail from where @ring has them, unless the program was quicker. */
void rt_atari_ring_move(struct rt_atari_layout *layout, enum rt_atari_side side,
			struct rt_atari_ring *ring, int head, int tail);

#endif /* RT_ATARI_RECORD_H */
