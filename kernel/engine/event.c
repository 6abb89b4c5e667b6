// SPDX-License-Identifier: GPL-2.0-only
/* The ring of events, and each reader's place in it. */
#include <linux/ktime.h>
#include <linux/slab.h>

#include "event.h"
#include "trace.h"

#define RT_EVENT_SLOTS	512
/* Each event visits every watch. */
#define RT_WATCHES_MAX	64

/* An event in half the space: its place in the ring gives its number. */
struct rt_event_slot {
	u64 time;
	u32 value;
	u8 type;
	u8 what;
	u8 lines;
};

static void rt_event_work(struct work_struct *work)
{
	struct rt_events *events = container_of(work, struct rt_events, work);

	events->listener->deliver(events->port, &events->delivered);
}

int rt_event_init(struct rt_port *port)
{
	struct rt_events *events = port->events;

	events->port = port;
	spin_lock_init(&events->lock);
	INIT_LIST_HEAD(&events->watches);
	INIT_WORK(&events->work, rt_event_work);
	events->next = 1;
	events->delivered = 1;
	events->slots = kcalloc(RT_EVENT_SLOTS, sizeof(*events->slots), GFP_KERNEL_ACCOUNT);
	return events->slots ? 0 : -ENOMEM;
}

void rt_event_free(struct rt_events *events)
{
	kfree(events->slots);
}

static struct rt_event_slot *rt_event_slot(const struct rt_events *events, u64 seq)
{
	return &events->slots[seq & (RT_EVENT_SLOTS - 1)];
}

static u64 rt_event_oldest(const struct rt_events *events)
{
	return events->next > RT_EVENT_SLOTS ? events->next - RT_EVENT_SLOTS : 1;
}

static bool rt_watch_wants(const struct rt_watch *watch, const struct rt_event_slot *slot)
{
	return (watch->types & RETROTTY_EVENT_BIT(slot->type)) &&
	       (slot->type != RETROTTY_EVENT_LINE || (watch->lines & slot->what));
}

static u32 rt_watch_count(const struct rt_watch *watch)
{
	const struct rt_events *events = watch->port->events;
	u32 count = 0;
	u64 seq;

	for (seq = watch->cursor; seq < events->next; seq++)
		count += rt_watch_wants(watch, rt_event_slot(events, seq));
	return count;
}

/* @new, the event @seq, is about to take the place of @old. */
static void rt_watch_advance(struct rt_watch *watch, u64 seq, const struct rt_event_slot *old,
			     const struct rt_event_slot *new)
{
	bool wanted = rt_watch_wants(watch, new);

	if (watch->cursor + RT_EVENT_SLOTS == seq) {
		watch->cursor++;
		if (rt_watch_wants(watch, old)) {
			watch->backlog--;
			watch->lost++;
		}
	}
	if (!watch->backlog)
		watch->cursor = seq + !wanted;
	watch->backlog += wanted;
	if (wanted || new->type == RETROTTY_EVENT_DETACH)
		wake_up_interruptible(&watch->wait);
}

static void rt_event_notify(struct rt_events *events)
{
	if (!events->listener)
		return;
	/* Not on rt_wq, which may be frozen when the detach waits for this. */
	if (events->listener->listening())
		queue_work(system_highpri_wq, &events->work);
	else
		events->delivered = events->next;
}

void __rt_event_at(struct rt_port *port, u64 time, enum retrotty_event_type type, u8 what,
		   u32 value)
{
	struct rt_event_slot *slot, new = {
		.time = time, .value = value, .type = type, .what = what,
	};
	struct rt_events *events = port->events;
	struct rt_watch *watch;

	lockdep_assert_held(&port->lock);
	spin_lock(&events->lock);
	trace_retrotty_event(port->tty.name, events->next, type, what, value);
	if (type == RETROTTY_EVENT_LINE)
		events->lines ^= what;
	new.lines = events->lines;
	slot = rt_event_slot(events, events->next);
	list_for_each_entry(watch, &events->watches, node)
		rt_watch_advance(watch, events->next, slot, &new);
	*slot = new;
	events->next++;
	events->ended = type == RETROTTY_EVENT_DETACH;
	rt_event_notify(events);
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
	rt_event_notify(events);
	spin_unlock(&events->lock);
}

/* Makes the last event, and waits until the listener has had it. */
void rt_event_detach(struct rt_port *port)
{
	mutex_lock(&port->lock);
	__rt_event(port, RETROTTY_EVENT_DETACH, 0, 0);
	mutex_unlock(&port->lock);
	flush_work(&port->events->work);
}

/* For the events that would cost time on every byte, were they always made. */
bool rt_event_wanted(struct rt_port *port, enum retrotty_event_type type)
{
	const struct rt_listener *listener = READ_ONCE(port->events->listener);

	return (READ_ONCE(port->events->wanted) & RETROTTY_EVENT_BIT(type)) ||
	       (listener && listener->listening());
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
	backlog = port->events->next - *cursor;
	spin_unlock(&port->events->lock);
	return backlog;
}

static struct retrotty_event rt_event_export(const struct rt_events *events, u64 seq)
{
	const struct rt_event_slot *slot = rt_event_slot(events, seq);

	return (struct retrotty_event){
		.seq = seq, .time_ns = slot->time, .type = slot->type, .what = slot->what,
		.value = slot->value, .lines = slot->lines,
	};
}

/* The notice for @count events lost before @seq, with the nearest time and lines. */
static struct retrotty_event rt_event_loss(const struct rt_events *events, u64 seq, u32 count)
{
	const struct rt_event_slot *near = rt_event_slot(events, min(seq, events->next - 1));
	bool edge = seq < events->next && near->type == RETROTTY_EVENT_LINE;

	return (struct retrotty_event){
		.seq = seq - 1, .time_ns = near->time, .type = RETROTTY_EVENT_LOST,
		.value = count, .lines = near->lines ^ (edge ? near->what : 0),
	};
}

/* Copies events of every type from *@cursor on, and moves that past them. */
unsigned int rt_event_fetch(struct rt_port *port, u64 *cursor, struct retrotty_event *out,
			    unsigned int max)
{
	struct rt_events *events = port->events;
	unsigned int count = 0;

	spin_lock(&events->lock);
	while (count < max && *cursor < events->next) {
		u64 oldest = rt_event_oldest(events);

		if (*cursor < oldest) {
			u32 lost = min_t(u64, oldest - *cursor, U32_MAX);

			*cursor += lost;
			out[count++] = rt_event_loss(events, *cursor, lost);
		} else {
			out[count++] = rt_event_export(events, (*cursor)++);
		}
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
	} else if (from > events->next) {
		ret = -EINVAL;
	} else {
		from = from ?: events->next;
		watch->cursor = max(from, rt_event_oldest(events));
		watch->lost = watch->cursor - from;
		watch->backlog = rt_watch_count(watch);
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

/* Copies the next events that @watch wants, a loss first. */
unsigned int rt_event_take(struct rt_watch *watch, struct retrotty_event *out, unsigned int max)
{
	struct rt_events *events = watch->port->events;
	unsigned int count = 0;

	spin_lock(&events->lock);
	while (count < max && watch->lost) {
		u32 lost = min_t(u64, watch->lost, U32_MAX);

		watch->lost -= lost;
		out[count++] = rt_event_loss(events, watch->cursor, lost);
	}
	for (; count < max && watch->backlog; watch->cursor++) {
		if (rt_watch_wants(watch, rt_event_slot(events, watch->cursor))) {
			out[count++] = rt_event_export(events, watch->cursor);
			watch->backlog--;
		}
	}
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

		if (event->type == RETROTTY_EVENT_LOST)
			watch->lost += event->value;
		else if (event->seq < rt_event_oldest(events))
			watch->lost++;
		else
			watch->cursor = min(watch->cursor, event->seq);
	}
	/* Counted afresh, since another thread may have read on in between. */
	watch->backlog = rt_watch_count(watch);
	spin_unlock(&events->lock);
}

__poll_t rt_event_poll(struct rt_watch *watch)
{
	struct rt_events *events = watch->port->events;
	__poll_t mask = 0;

	spin_lock(&events->lock);
	if (watch->backlog || watch->lost)
		mask |= EPOLLIN | EPOLLRDNORM;
	if (events->ended)
		mask |= EPOLLHUP;
	spin_unlock(&events->lock);
	return mask;
}
