// SPDX-License-Identifier: GPL-2.0-only
/* The latest events of a port, in two rings with one numbering. Callers do the locking. */
#include <linux/minmax.h>
#include <linux/slab.h>

#include "history.h"

int rt_history_init(struct rt_history *history)
{
	history->slots = kcalloc(RT_HISTORY_SLOTS, sizeof(*history->slots), GFP_KERNEL_ACCOUNT);
	return history->slots ? 0 : -ENOMEM;
}

void rt_history_free(struct rt_history *history)
{
	kfree(history->slots);
	kvfree(history->traffic);
}

/* Apart from the next, so that no lock need be held. */
struct rt_traffic *rt_history_alloc_traffic(void)
{
	return kvzalloc(sizeof(struct rt_traffic), GFP_KERNEL_ACCOUNT);
}

void rt_history_take_traffic(struct rt_history *history, struct rt_traffic *traffic)
{
	history->traffic = traffic;
}

static u64 rt_history_tail(const struct rt_history *history, enum rt_lane lane)
{
	return history->head[lane] - min_t(u64, history->head[lane], RT_HISTORY_SLOTS);
}

/* The number of the event at @position; U64_MAX at the lane's head. */
u64 rt_history_seq(const struct rt_history *history, enum rt_lane lane, u64 position)
{
	if (position == history->head[lane])
		return U64_MAX;
	if (!history->traffic)
		return position + 1;
	return position + 1 + history->traffic->others[lane][position % RT_HISTORY_SLOTS];
}

void rt_history_add(struct rt_history *history, const struct rt_event_slot *event)
{
	enum rt_lane lane = rt_lane_of(event->type);
	u64 position = history->head[lane];

	if (position >= RT_HISTORY_SLOTS)
		history->gone[lane] = rt_history_seq(history, lane, position - RT_HISTORY_SLOTS);
	*rt_history_slot(history, lane, position) = *event;
	if (history->traffic)
		history->traffic->others[lane][position % RT_HISTORY_SLOTS] = history->head[!lane];
	history->head[lane]++;
}

/* The position of the lane's first event whose number is @seq or more */
u64 rt_history_find(const struct rt_history *history, enum rt_lane lane, u64 seq)
{
	u64 next = rt_history_next(history), high = history->head[lane];
	/* Most readers are close behind the newest event, and then this is the answer. */
	u64 low = high - min(high - rt_history_tail(history, lane), next - min(next, seq));

	if (rt_history_seq(history, lane, low) >= seq)
		return low;
	while (low < high) {
		u64 middle = low + (high - low) / 2;

		if (rt_history_seq(history, lane, middle) < seq)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

/*
 * How many events from the number @from on the lane answers for having lost. Up to the
 * last that the state lane has lost, nobody knows which were whose, and they are its.
 */
u64 rt_history_missing(const struct rt_history *history, enum rt_lane lane, u64 from)
{
	u64 end = history->gone[lane] + 1;

	if (lane == RT_LANE_TRAFFIC)
		from = max(from, history->gone[RT_LANE_STATE] + 1);
	if (from >= end)
		return 0;
	return end - from -
	       (rt_history_find(history, !lane, end) - rt_history_find(history, !lane, from));
}

struct retrotty_event rt_history_export(const struct rt_history *history, enum rt_lane lane,
					u64 position)
{
	const struct rt_event_slot *slot = rt_history_slot(history, lane, position);

	return (struct retrotty_event){
		.seq = rt_history_seq(history, lane, position), .time_ns = slot->time,
		.type = slot->type, .what = slot->what, .value = slot->value, .lines = slot->lines,
	};
}

/* The oldest event from the number @seq on, which must be below the next. */
static struct retrotty_event rt_history_oldest(const struct rt_history *history, u64 seq)
{
	u64 state = rt_history_find(history, RT_LANE_STATE, seq), traffic;

	if (rt_history_seq(history, RT_LANE_STATE, state) == seq)
		return rt_history_export(history, RT_LANE_STATE, state);
	traffic = rt_history_find(history, RT_LANE_TRAFFIC, seq);
	if (rt_history_seq(history, RT_LANE_TRAFFIC, traffic) <
	    rt_history_seq(history, RT_LANE_STATE, state))
		return rt_history_export(history, RT_LANE_TRAFFIC, traffic);
	return rt_history_export(history, RT_LANE_STATE, state);
}

/* The notice for @count events lost up to the number @last, with the nearest time and lines. */
struct retrotty_event rt_history_loss(const struct rt_history *history, enum rt_lane lane,
				      u64 last, u32 count)
{
	struct retrotty_event near = rt_history_oldest(history, last + 1);

	return (struct retrotty_event){
		.seq = last, .time_ns = near.time_ns, .type = RETROTTY_EVENT_LOST,
		.what = lane == RT_LANE_TRAFFIC ? RETROTTY_EVENTS_TRAFFIC : 0, .value = count,
		.lines = near.lines ^ (near.type == RETROTTY_EVENT_LINE ? near.what : 0),
	};
}

/* The event @seq, which must be below the next; or the loss that begins there. */
struct retrotty_event rt_history_read(const struct rt_history *history, u64 seq)
{
	struct retrotty_event event = rt_history_oldest(history, seq);
	u32 lost = min_t(u64, event.seq - seq, U32_MAX);

	if (!lost)
		return event;
	return rt_history_loss(history,
			       seq > history->gone[RT_LANE_STATE] ? RT_LANE_TRAFFIC : RT_LANE_STATE,
			       seq + lost - 1, lost);
}
