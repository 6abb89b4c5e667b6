// SPDX-License-Identifier: GPL-2.0-only
/*
 * Passing the bytes of one direction through a hook.
 *
 * A hook is shown a copy of the bytes, which stay where they are (in the flip
 * buffer or the transmit buffer) until its answers have been used. So nothing is lost
 * when the owner dies or stalls, and nothing in the engine ever sleeps for it.
 */
#include <linux/slab.h>

#include "bpf.h"
#include "event.h"
#include "filter.h"

static bool __rt_filter_awaited(const struct rt_filter *filter)
{
	return filter->offer.count && !filter->answered;
}

static void __rt_filter_answer(struct rt_filter *filter, const s16 *answers, u32 count)
{
	memcpy(filter->answers, answers, count * sizeof(*answers));
	filter->answered = count;
}

static void __rt_filter_offer(struct rt_filter *filter, const u8 *bytes, u32 count)
{
	struct retrotty_hook_batch *offer = &filter->offer;
	u32 i;

	offer->id++;
	WRITE_ONCE(offer->count, count ?: 1);
	offer->data[0] = -1;
	for (i = 0; i < count; i++)
		offer->data[i] = bytes[i];
	filter->answered = 0;
	filter->used = 0;
	filter->fetched = false;

	if (filter->prog) {
		rt_bpf_run(filter->prog, &filter->state, offer->data, filter->answers,
			   offer->count);
		filter->answered = offer->count;
	} else if (filter->stalled || !filter->owner) {
		__rt_filter_answer(filter, offer->data, offer->count);
	} else {
		filter->deadline = jiffies + msecs_to_jiffies(RETROTTY_HOOK_TIMEOUT_MS);
		wake_up_interruptible(filter->owner);
	}
}

/* The master of a pty can flush the flip buffer without our being told. */
static bool __rt_filter_offered(const struct rt_filter *filter, const u8 *bytes, u32 count)
{
	u32 i;

	for (i = 0; i < count && filter->used + i < filter->offer.count; i++)
		if (filter->offer.data[filter->used + i] != bytes[i])
			return false;
	return filter->offer.count;
}

/* Jiffies until the owner is late with the answers that are awaited */
unsigned long __rt_filter_timeout(const struct rt_filter *filter)
{
	return max_t(long, filter->deadline - jiffies, 0);
}

/*
 * Asks about *@count bytes, at most RETROTTY_HOOK_BATCH; with none, asks for a byte
 * to send. Returns the answers and sets *@count to their number, or returns NULL. Then
 * the caller asks about the same bytes again when the owner has answered, and at the
 * latest after __rt_filter_timeout().
 */
const s16 *__rt_filter_ask(struct rt_port *port, struct rt_filter *filter, const u8 *bytes,
			   size_t *count)
{
	if (!__rt_filter_offered(filter, bytes, *count))
		__rt_filter_offer(filter, bytes, *count);
	if (!filter->answered) {
		if (__rt_filter_timeout(filter))
			return NULL;
		filter->stalled = true;
		port->filters->stalls++;
		__rt_event(port, RETROTTY_EVENT_HOOK_STALL, filter->direction, 0);
		__rt_filter_answer(filter, filter->offer.data, filter->offer.count);
	}
	*count = min_t(size_t, *count ?: 1, filter->answered - filter->used);
	return filter->answers + filter->used;
}

/* The offered bytes are gone. @filter may be NULL. */
void __rt_filter_cancel(struct rt_filter *filter)
{
	if (filter)
		WRITE_ONCE(filter->offer.count, 0);
}

void __rt_filter_used(struct rt_filter *filter, size_t count)
{
	filter->used += count;
	if (filter->used == filter->answered)
		__rt_filter_cancel(filter);
}

/* Whether the batch in hand is a request for a byte to send. */
bool __rt_filter_generating(const struct rt_filter *filter)
{
	return filter->offer.count && filter->offer.data[0] < 0;
}

/* @owner and @prog must last until __rt_filter_remove() or the detach. */
struct rt_filter *__rt_filter_install(struct rt_port *port, u32 direction,
				      wait_queue_head_t *owner, const struct bpf_prog *prog)
{
	struct rt_filters *filters = port->filters;
	struct rt_filter **slot = direction == RETROTTY_RX ? &filters->rx : &filters->tx;
	struct rt_filter *filter = *slot ?: kzalloc(sizeof(*filter), GFP_KERNEL_ACCOUNT);

	if (!filter)
		return ERR_PTR(-ENOMEM);
	if (filter->owner)
		return ERR_PTR(-EBUSY);
	WRITE_ONCE(filter->owner, owner);
	filter->direction = direction;
	filter->prog = prog;
	filter->state = 0;
	filter->stalled = false;
	/* The transmit side looks at it without the lock. */
	smp_store_release(slot, filter);
	return filter;
}

void __rt_filter_remove(struct rt_filter *filter)
{
	WRITE_ONCE(filter->owner, NULL);
	filter->prog = NULL;
	if (!filter->answered)
		__rt_filter_cancel(filter);
}

/* Whether there is a batch to fetch. Any call by the owner shows that it is back. */
bool __rt_filter_poll(struct rt_filter *filter)
{
	filter->stalled = false;
	return __rt_filter_awaited(filter) && !filter->fetched;
}

bool __rt_filter_fetch(struct rt_filter *filter, struct retrotty_hook_batch *batch)
{
	if (!__rt_filter_poll(filter))
		return false;
	filter->fetched = true;
	*batch = filter->offer;
	return true;
}

/* @batch did not reach the owner after all. */
void __rt_filter_unfetch(struct rt_filter *filter, const struct retrotty_hook_batch *batch)
{
	if (filter->offer.id == batch->id)
		filter->fetched = false;
}

int __rt_filter_accept(struct rt_filter *filter, const struct retrotty_hook_batch *batch)
{
	u32 i;

	filter->stalled = false;
	if (!__rt_filter_awaited(filter) || batch->id != filter->offer.id)
		return -ESTALE;
	if (!batch->count || batch->count > filter->offer.count)
		return -EINVAL;
	for (i = 0; i < batch->count; i++)
		if (batch->data[i] < -1 || batch->data[i] > U8_MAX)
			return -EINVAL;
	__rt_filter_answer(filter, batch->data, batch->count);
	return 0;
}

/* The directions that have a hook */
u32 __rt_filter_hooks(struct rt_port *port)
{
	const struct rt_filters *filters = port->filters;

	return (filters->rx && filters->rx->owner ? RETROTTY_RX : 0) |
	       (filters->tx && filters->tx->owner ? RETROTTY_TX : 0);
}

void __rt_filter_status(struct rt_port *port, struct retrotty_status *status)
{
	status->hooks = __rt_filter_hooks(port);
	status->counters.hook_stalls = port->filters->stalls;
}

static void __rt_filter_free(struct rt_filter **slot)
{
	if (*slot && (*slot)->owner)
		wake_up_interruptible((*slot)->owner);
	kfree(*slot);
	*slot = NULL;
}

void __rt_filter_detach(struct rt_port *port)
{
	__rt_filter_free(&port->filters->rx);
	__rt_filter_free(&port->filters->tx);
}
