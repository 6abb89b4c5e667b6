// SPDX-License-Identifier: GPL-2.0-only
/* Making events, and each reader's place among them. */
#include <linux/ktime.h>

#include "event.h"
#include "trace.h"

/* Each event visits every watch. */
#define RT_WATCHES_MAX	64
/* What nobody has asked for waits this long, or for this much company. */
#define RT_BATCH_DELAY	(HZ / 50)
#define RT_BATCH_EVENTS	32

static void rt_event_work(struct work_struct *work)
{
	struct rt_events *events = container_of(to_delayed_work(work), struct rt_events, work);

	events->listener->deliver(events->port, &events->delivered);
}

int rt_event_init(struct rt_port *port)
{
	struct rt_events *events = port->events;

	events->port = port;
	spin_lock_init(&events->lock);
	INIT_LIST_HEAD(&events->watches);
	INIT_DELAYED_WORK(&events->work, rt_event_work);
	events->delivered = 1;
	return rt_history_init(&events->history);
}

void rt_event_free(struct rt_events *events)
{
	rt_history_free(&events->history);
}

static bool rt_watch_wants(const struct rt_watch *watch, const struct rt_event_slot *slot)
{
	return (watch->types & RETROTTY_EVENT_BIT(slot->type)) &&
	       (slot->type != RETROTTY_EVENT_LINE || (watch->lines & slot->what));
}

static void rt_watch_recount(struct rt_watch *watch)
{
	const struct rt_history *history = &watch->port->events->history;
	enum rt_lane lane;
	u64 at;

	for (lane = 0; lane < RT_LANES; lane++) {
		struct rt_place *place = &watch->places[lane];

		place->backlog = 0;
		for (at = place->cursor; at < history->head[lane]; at++)
			place->backlog += rt_watch_wants(watch, rt_history_slot(history, lane, at));
	}
}

/* @new is about to be added. */
static void rt_watch_advance(struct rt_watch *watch, const struct rt_history *history,
			     const struct rt_event_slot *new)
{
	enum rt_lane lane = rt_lane_of(new->type);
	struct rt_place *place = &watch->places[lane];
	bool wanted = rt_watch_wants(watch, new);
	u64 head = history->head[lane];

	if (place->cursor + RT_HISTORY_SLOTS == head) {
		place->cursor++;
		if (rt_watch_wants(watch, rt_history_slot(history, lane, head))) {
			place->backlog--;
			place->lost++;
		}
	}
	if (!place->backlog)
		place->cursor = head + !wanted;
	place->backlog += wanted;
	if (wanted || new->type == RETROTTY_EVENT_DETACH)
		wake_up_interruptible(&watch->wait);
}

/* A delivery at once would run ahead of a callback that waits for the same event. */
static void rt_event_notify(struct rt_events *events, enum retrotty_event_type type)
{
	u32 urgent = READ_ONCE(events->asked) | RETROTTY_EVENT_BIT(RETROTTY_EVENT_ATTACH);
	u64 next = rt_history_next(&events->history);

	if (!events->listener)
		return;
	/* Not on rt_wq, which may be frozen when the detach waits for this. */
	if (!events->listener->listening())
		events->delivered = next;
	else if ((urgent & RETROTTY_EVENT_BIT(type)) || events->listener->wants_all() ||
		 next - events->delivered >= RT_BATCH_EVENTS)
		mod_delayed_work(system_highpri_wq, &events->work, 0);
	else
		queue_delayed_work(system_highpri_wq, &events->work, RT_BATCH_DELAY);
}

void __rt_event_at(struct rt_port *port, u64 time, enum retrotty_event_type type, u8 what,
		   u32 value)
{
	struct rt_event_slot new = {
		.time = time, .value = value, .type = type, .what = what,
	};
	struct rt_events *events = port->events;
	struct rt_watch *watch;

	lockdep_assert_held(&port->lock);
	spin_lock(&events->lock);
	trace_retrotty_event(port->tty.name, rt_history_next(&events->history), type, what, value);
	if (type == RETROTTY_EVENT_LINE)
		events->lines ^= what;
	new.lines = events->lines;
	list_for_each_entry(watch, &events->watches, node)
		rt_watch_advance(watch, &events->history, &new);
	rt_history_add(&events->history, &new);
	events->ended = type == RETROTTY_EVENT_DETACH;
	rt_event_notify(events, type);
	spin_unlock(&events->lock);
}

void __rt_event(struct rt_port *port, enum retrotty_event_type type, u8 what, u32 value)
{
	__rt_event_at(port, ktime_get_ns(), type, what, value);
}

/* Makes the first event. */
void rt_event_attach(struct rt_port *port, u32 lines)
{
	mutex_lock(&port->lock);
	port->events->lines = lines;
	__rt_event(port, RETROTTY_EVENT_ATTACH, 0, 0);
	mutex_unlock(&port->lock);
}

void rt_event_publish(struct rt_port *port, const struct rt_listener *listener)
{
	struct rt_events *events = port->events;

	spin_lock(&events->lock);
	WRITE_ONCE(events->listener, listener);
	rt_event_notify(events, RETROTTY_EVENT_ATTACH);
	spin_unlock(&events->lock);
}

/* Makes the last event, and waits until the listener has had it. */
void rt_event_detach(struct rt_port *port)
{
	mutex_lock(&port->lock);
	__rt_event(port, RETROTTY_EVENT_DETACH, 0, 0);
	mutex_unlock(&port->lock);
	flush_delayed_work(&port->events->work);
}

/* The @types that the listener's clients have asked for */
void rt_event_set_asked(struct rt_port *port, u32 types)
{
	WRITE_ONCE(port->events->asked, types);
}

/* Makes sure of the ring for traffic events. */
bool __rt_event_make_room(struct rt_port *port)
{
	struct rt_events *events = port->events;
	struct rt_traffic *traffic;

	lockdep_assert_held(&port->lock);
	if (events->history.traffic)
		return true;
	traffic = rt_history_alloc_traffic();
	spin_lock(&events->lock);
	rt_history_take_traffic(&events->history, traffic);
	spin_unlock(&events->lock);
	return traffic;
}

u64 rt_event_next(struct rt_port *port)
{
	static const u64 none;

	return rt_event_backlog(port, &none);
}

/* The number of events from *@cursor on */
u64 rt_event_backlog(struct rt_port *port, const u64 *cursor)
{
	u64 backlog;

	spin_lock(&port->events->lock);
	backlog = rt_history_next(&port->events->history) - *cursor;
	spin_unlock(&port->events->lock);
	return backlog;
}

/* Copies events of every type from *@cursor on, and moves that past them. */
unsigned int rt_event_fetch(struct rt_port *port, u64 *cursor, struct retrotty_event *out,
			    unsigned int max)
{
	struct rt_events *events = port->events;
	unsigned int count = 0;

	spin_lock(&events->lock);
	for (; count < max && *cursor < rt_history_next(&events->history); count++) {
		out[count] = rt_history_read(&events->history, *cursor);
		*cursor = out[count].seq + 1;
	}
	spin_unlock(&events->lock);
	return count;
}

static void rt_event_update_wanted(struct rt_events *events)
{
	const struct rt_watch *watch;
	u32 wanted = 0;

	list_for_each_entry(watch, &events->watches, node)
		wanted |= watch->types;
	WRITE_ONCE(events->wanted, wanted);
}

static void rt_watch_start(struct rt_watch *watch, const struct rt_history *history, u64 from)
{
	enum rt_lane lane;

	for (lane = 0; lane < RT_LANES; lane++) {
		watch->places[lane].cursor = rt_history_find(history, lane, from);
		if (lane == RT_LANE_STATE || (watch->types & RETROTTY_EVENTS_TRAFFIC))
			watch->places[lane].lost = rt_history_missing(history, lane, from);
	}
	rt_watch_recount(watch);
}

/* Returns the number of watches that had the same tag already, or an error. */
int rt_event_subscribe(struct rt_watch *watch, u64 from)
{
	struct rt_events *events = watch->port->events;
	const struct rt_watch *other;
	int all = 0, ret = 0;

	spin_lock(&events->lock);
	list_for_each_entry(other, &events->watches, node) {
		all++;
		ret += other->tag == watch->tag;
	}
	if (all >= RT_WATCHES_MAX) {
		ret = -ENOSPC;
	} else if (from > rt_history_next(&events->history)) {
		ret = -EINVAL;
	} else {
		rt_watch_start(watch, &events->history, from ?: rt_history_next(&events->history));
		list_add_tail(&watch->node, &events->watches);
		rt_event_update_wanted(events);
	}
	spin_unlock(&events->lock);
	return ret;
}

void rt_event_unsubscribe(struct rt_watch *watch)
{
	struct rt_events *events = watch->port->events;

	spin_lock(&events->lock);
	list_del(&watch->node);
	rt_event_update_wanted(events);
	spin_unlock(&events->lock);
}

/* The number of what the lane has next for @watch, a loss first; or U64_MAX. */
static u64 rt_watch_peek(struct rt_watch *watch, const struct rt_history *history,
			 enum rt_lane lane)
{
	struct rt_place *place = &watch->places[lane];

	if (place->lost)
		return history->gone[lane];
	if (!place->backlog)
		return U64_MAX;
	while (!rt_watch_wants(watch, rt_history_slot(history, lane, place->cursor)))
		place->cursor++;
	return rt_history_seq(history, lane, place->cursor);
}

static bool rt_watch_next(struct rt_watch *watch, const struct rt_history *history,
			  struct retrotty_event *out)
{
	enum rt_lane lane = rt_watch_peek(watch, history, RT_LANE_TRAFFIC) <
			    rt_watch_peek(watch, history, RT_LANE_STATE);
	struct rt_place *place = &watch->places[lane];

	if (place->lost) {
		*out = rt_history_loss(history, lane, history->gone[lane],
				       min_t(u64, place->lost, U32_MAX));
		place->lost -= out->value;
	} else if (place->backlog) {
		*out = rt_history_export(history, lane, place->cursor++);
		place->backlog--;
	} else {
		return false;
	}
	return true;
}

/* Copies the next events that @watch wants. */
unsigned int rt_event_take(struct rt_watch *watch, struct retrotty_event *out, unsigned int max)
{
	struct rt_events *events = watch->port->events;
	unsigned int count = 0;

	spin_lock(&events->lock);
	while (count < max && rt_watch_next(watch, &events->history, &out[count]))
		count++;
	spin_unlock(&events->lock);
	return count;
}

/* Events that were taken did not reach the reader after all. */
void rt_event_untake(struct rt_watch *watch, const struct retrotty_event *taken, unsigned int count)
{
	struct rt_events *events = watch->port->events;

	spin_lock(&events->lock);
	while (count--) {
		const struct retrotty_event *event = &taken[count];
		bool loss = event->type == RETROTTY_EVENT_LOST;
		enum rt_lane lane = loss && event->what ? RT_LANE_TRAFFIC : rt_lane_of(event->type);
		struct rt_place *place = &watch->places[lane];

		if (loss)
			place->lost += event->value;
		else if (event->seq <= events->history.gone[lane])
			place->lost++;
		else
			place->cursor = min(place->cursor,
					    rt_history_find(&events->history, lane, event->seq));
	}
	/* Counted afresh, since another thread may have read on in between. */
	rt_watch_recount(watch);
	spin_unlock(&events->lock);
}

__poll_t rt_event_poll(struct rt_watch *watch)
{
	struct rt_events *events = watch->port->events;
	__poll_t mask = 0;
	enum rt_lane lane;

	spin_lock(&events->lock);
	for (lane = 0; lane < RT_LANES; lane++)
		if (watch->places[lane].backlog || watch->places[lane].lost)
			mask |= EPOLLIN | EPOLLRDNORM;
	if (events->ended)
		mask |= EPOLLHUP;
	spin_unlock(&events->lock);
	return mask;
}
