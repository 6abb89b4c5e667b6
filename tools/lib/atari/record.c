// SPDX-License-Identifier: MIT
/* The two layouts of a port's records. See record.h. */
#include <string.h>

#include "record.h"

/* Only with 64-bit addresses does the padding leave room to tell them apart. */
#define MAY_HAVE_INTS	(sizeof(void *) == 8)
/* Fills the padding that would be the input's low mark */
#define UNTOUCHED	0x5a5a5a5a

#define LOAD(field)	__atomic_load_n(&(field), __ATOMIC_ACQUIRE)

static int as_int(int first, int second)
{
	short halves[] = { (short)first, (short)second };
	int both;

	memcpy(&both, halves, sizeof(both));
	return both;
}

/* The half of an int's tail that is padding among shorts */
static short *tail_padding(union rt_atari_image *image)
{
	return (short *)&image->ints[RT_ATARI_IN].tail + 1;
}

/*
 * An int's head is the shorts' tail and low mark, and its tail the high mark and padding.
 * So the empty input ring rests at its high mark, and the padding repeats the low one.
 */
static void lay_shorts(struct rt_atari_layout *layout)
{
	union rt_atari_image *image = &layout->image;

	memset(image, 0, sizeof(*image));
	for (int side = RT_ATARI_IN; side <= RT_ATARI_OUT; side++) {
		const struct rt_atari_ring *ring = &layout->original[side];
		struct retrotty_atari_iorec *record = &image->shorts[side];

		record->ibuf = ring->buffer;
		record->ibufsiz = (short)ring->size;
		record->ibufhd = (short)ring->head;
		record->ibuftl = (short)ring->tail;
		record->ibuflow = (short)ring->low;
		record->ibufhi = (short)ring->high;
	}
	if (MAY_HAVE_INTS) {
		*tail_padding(image) = (short)layout->original[RT_ATARI_IN].low;
		image->ints[RT_ATARI_IN].low = UNTOUCHED;
	}
	layout->has_ints = false;
}

static struct rt_atari_ring ring_of(char *buffer, unsigned int size)
{
	int fitting = size > RT_ATARI_RING_MAX ? RT_ATARI_RING_MAX : (int)size;

	return (struct rt_atari_ring){ buffer, fitting, 0, 0, fitting / 4, fitting * 3 / 4 };
}

void rt_atari_layout_init(struct rt_atari_layout *layout, const struct retrotty_config *config)
{
	struct rt_atari_ring *in = &layout->original[RT_ATARI_IN];

	*in = ring_of(layout->buffers[RT_ATARI_IN], config->rx_size);
	if (config->rx_high && config->rx_high < (unsigned int)in->size) {
		in->low = (int)config->rx_low;
		in->high = (int)config->rx_high;
	}
	in->head = in->high;
	in->tail = in->high;
	layout->original[RT_ATARI_OUT] = ring_of(layout->buffers[RT_ATARI_OUT], config->tx_size + 1);
	lay_shorts(layout);
}

bool rt_atari_layout_is_stale(const struct rt_atari_layout *layout)
{
	const struct rt_atari_ring *in = &layout->image.ints[RT_ATARI_IN];
	int padding = as_int(0, -1);

	if (!MAY_HAVE_INTS)
		return false;
	/* A saved copy has been put back. */
	if (layout->has_ints)
		return LOAD(in->low) == UNTOUCHED;
	/* The high mark lies where shorts have the output's address. */
	if ((unsigned int)LOAD(in->high) <= RT_ATARI_RING_MAX)
		return true;
	return LOAD(in->low) == UNTOUCHED &&
	       (LOAD(in->tail) & padding) != as_int(0, layout->original[RT_ATARI_IN].low);
}

void rt_atari_layout_change(struct rt_atari_layout *layout, const struct rt_atari_ring *out)
{
	struct rt_atari_ring *in = &layout->image.ints[RT_ATARI_IN];

	if (layout->has_ints) {
		lay_shorts(layout);
		return;
	}
	/* Whatever the program has not written is still made of shorts. */
	if (layout->image.shorts[RT_ATARI_OUT].ibufsiz == out->size &&
	    layout->image.shorts[RT_ATARI_OUT].ibuflow == out->low)
		layout->image.ints[RT_ATARI_OUT] = layout->original[RT_ATARI_OUT];
	if (in->size == as_int(layout->original[RT_ATARI_IN].size,
			       layout->image.shorts[RT_ATARI_IN].ibufhd))
		in->size = layout->original[RT_ATARI_IN].size;
	if (in->low == UNTOUCHED)
		in->low = in->size / 4;
	if (in->high < 0 || in->high > in->size)
		in->high = in->size / 4 * 3;
	layout->has_ints = true;
}

/* A program with ints may empty a ring without giving itself away otherwise. */
static void notice_flush_by_ints(struct rt_atari_layout *layout, enum rt_atari_side side,
				 const struct rt_atari_ring *last, struct rt_atari_ring *now)
{
	struct rt_atari_ring *ints = &layout->image.ints[side];
	struct retrotty_atari_iorec *record = &layout->image.shorts[side];

	if (last->head == last->tail || now->head != last->head || now->tail != last->tail ||
	    now->buffer != last->buffer || now->low != last->low ||
	    LOAD(ints->head) != LOAD(ints->tail))
		return;
	if (side == RT_ATARI_IN) {
		if (now->high == last->high)
			return;
		now->high = last->high;
		record->ibufhi = (short)last->high;
	}
	now->tail = now->head;
	record->ibuftl = (short)now->head;
}

struct rt_atari_ring rt_atari_ring_load(struct rt_atari_layout *layout, enum rt_atari_side side,
					const struct rt_atari_ring *last)
{
	struct retrotty_atari_iorec *record = &layout->image.shorts[side];
	struct rt_atari_ring *ints = &layout->image.ints[side], now;

	if (layout->has_ints)
		return (struct rt_atari_ring){
			LOAD(ints->buffer), LOAD(ints->size), LOAD(ints->head),
			LOAD(ints->tail), LOAD(ints->low), LOAD(ints->high),
		};
	now = (struct rt_atari_ring){
		LOAD(record->ibuf), LOAD(record->ibufsiz), LOAD(record->ibufhd),
		LOAD(record->ibuftl), LOAD(record->ibuflow), LOAD(record->ibufhi),
	};
	if (MAY_HAVE_INTS)
		notice_flush_by_ints(layout, side, last, &now);
	return now;
}

static void move_index(bool has_ints, int *wide, volatile short *narrow, int *known, int to)
{
	short from_short = (short)*known;
	int from = *known;

	if (from != to && has_ints)
		__atomic_compare_exchange_n(wide, &from, to, false, __ATOMIC_RELEASE,
					    __ATOMIC_RELAXED);
	else if (from != to)
		__atomic_compare_exchange_n(narrow, &from_short, (short)to, false, __ATOMIC_RELEASE,
					    __ATOMIC_RELAXED);
	*known = to;
}

void rt_atari_ring_move(struct rt_atari_layout *layout, enum rt_atari_side side,
			struct rt_atari_ring *ring, int head, int tail)
{
	struct retrotty_atari_iorec *record = &layout->image.shorts[side];
	struct rt_atari_ring *ints = &layout->image.ints[side];

	move_index(layout->has_ints, &ints->tail, &record->ibuftl, &ring->tail, tail);
	move_index(layout->has_ints, &ints->head, &record->ibufhd, &ring->head, head);
	/* The output's two ints lie where shorts have nothing. */
	if (MAY_HAVE_INTS && side == RT_ATARI_OUT && !layout->has_ints) {
		__atomic_store_n(&ints->tail, tail, __ATOMIC_RELEASE);
		__atomic_store_n(&ints->head, head, __ATOMIC_RELEASE);
	}
}
