/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_HISTORY_H
#define RETROTTY_ENGINE_HISTORY_H

#include <linux/retrotty.h>

#define RT_HISTORY_SLOTS	512

/* Events that can come with every byte have a ring to themselves, and push out no others. */
enum rt_lane {
	RT_LANE_STATE,
	RT_LANE_TRAFFIC,
	RT_LANES,
};

/* An event in half the space, without its number */
struct rt_event_slot {
	u64 time;
	u32 value;
	u8 type;
	u8 what;
	u8 lines;
};

/**
 * struct rt_traffic - what a port needs from its first traffic event on
 * @slots: that lane's ring
 * @others: for each slot of each lane, how many events the other lane had before it
 */
struct rt_traffic {
	struct rt_event_slot slots[RT_HISTORY_SLOTS];
	u64 others[RT_LANES][RT_HISTORY_SLOTS];
};

/**
 * struct rt_history - the latest events. A position counts the events of one lane from 0.
 * @slots: the ring of RT_LANE_STATE
 * @traffic: NULL until it is needed
 * @head: the position of each lane's next event
 * @gone: the number of the last event that each has overwritten, or 0
 */
struct rt_history {
	struct rt_event_slot *slots;
	struct rt_traffic *traffic;
	u64 head[RT_LANES];
	u64 gone[RT_LANES];
};

static inline enum rt_lane rt_lane_of(u32 type)
{
	return RETROTTY_EVENT_BIT(type) & RETROTTY_EVENTS_TRAFFIC ? RT_LANE_TRAFFIC : RT_LANE_STATE;
}

/* The number of the next event */
static inline u64 rt_history_next(const struct rt_history *history)
{
	return history->head[RT_LANE_STATE] + history->head[RT_LANE_TRAFFIC] + 1;
}

static inline struct rt_event_slot *rt_history_slot(const struct rt_history *history,
						    enum rt_lane lane, u64 position)
{
	return (lane == RT_LANE_STATE ? history->slots : history->traffic->slots) +
	       position % RT_HISTORY_SLOTS;
}

int rt_history_init(struct rt_history *history);
void rt_history_free(struct rt_history *history);
struct rt_traffic *rt_history_alloc_traffic(void);
void rt_history_take_traffic(struct rt_history *history, struct rt_traffic *traffic);
void rt_history_add(struct rt_history *history, const struct rt_event_slot *event);
u64 rt_history_seq(const struct rt_history *history, enum rt_lane lane, u64 position);
u64 rt_history_find(const struct rt_history *history, enum rt_lane lane, u64 seq);
u64 rt_history_missing(const struct rt_history *history, enum rt_lane lane, u64 from);
struct retrotty_event rt_history_export(const struct rt_history *history, enum rt_lane lane,
					u64 position);
struct retrotty_event rt_history_loss(const struct rt_history *history, enum rt_lane lane,
				      u64 last, u32 count);
struct retrotty_event rt_history_read(const struct rt_history *history, u64 seq);

#endif
