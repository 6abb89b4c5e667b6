/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_FILTER_H
#define RETROTTY_ENGINE_FILTER_H

#include "port.h"

struct bpf_prog;

/**
 * struct rt_filter - a hook's work on one direction; guarded by port->lock
 * @owner: woken for the hook's owner; NULL if there is no hook
 * @direction: RETROTTY_RX or RETROTTY_TX
 * @prog: the hook's program, or NULL if the owner answers
 * @state: the program's state
 * @deadline: when the owner is late
 * @offer: the batch in hand; none if its count is 0
 * @answered: number of @answers; 0 while they are awaited
 * @used: how many of them have been used
 * @fetched: the owner has read @offer
 * @stalled: the owner missed its deadline, and has not been seen since
 * @answers: what is to become of the bytes in @offer
 */
struct rt_filter {
	wait_queue_head_t *owner;
	u32 direction;
	const struct bpf_prog *prog;
	u16 state;
	unsigned long deadline;
	struct retrotty_hook_batch offer;
	u32 answered;
	u32 used;
	bool fetched;
	bool stalled;
	s16 answers[RETROTTY_HOOK_BATCH];
};

/**
 * struct rt_filters - the filters; guarded by port->lock
 * @rx: NULL until the direction's first hook, and after the detach
 * @tx: the same
 * @stalls: times that an owner was late
 */
struct rt_filters {
	struct rt_filter *rx;
	struct rt_filter *tx;
	u64 stalls;
};

/*
 * Whether bytes have to pass @filter, which may be NULL. The last answers of a hook
 * outlast it: they may be those of a routine that removed itself.
 */
static inline bool rt_filter_active(const struct rt_filter *filter)
{
	return filter && (READ_ONCE(filter->owner) || READ_ONCE(filter->offer.count));
}

/* For the direction */
const s16 *__rt_filter_ask(struct rt_port *port, struct rt_filter *filter, const u8 *bytes,
			   size_t *count);
unsigned long __rt_filter_timeout(const struct rt_filter *filter);
void __rt_filter_used(struct rt_filter *filter, size_t count);
bool __rt_filter_generating(const struct rt_filter *filter);
void __rt_filter_cancel(struct rt_filter *filter);

/* For the owner */
struct rt_filter *__rt_filter_install(struct rt_port *port, u32 direction,
				      wait_queue_head_t *owner, const struct bpf_prog *prog);
void __rt_filter_remove(struct rt_filter *filter);
bool __rt_filter_poll(struct rt_filter *filter);
bool __rt_filter_fetch(struct rt_filter *filter, struct retrotty_hook_batch *batch);
void __rt_filter_unfetch(struct rt_filter *filter, const struct retrotty_hook_batch *batch);
int __rt_filter_accept(struct rt_filter *filter, const struct retrotty_hook_batch *batch);

u32 __rt_filter_hooks(struct rt_port *port);
void __rt_filter_status(struct rt_port *port, struct retrotty_status *status);
void __rt_filter_detach(struct rt_port *port);

#endif
