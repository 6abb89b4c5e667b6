/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_MODEM_H
#define RETROTTY_ENGINE_MODEM_H

#include "edges.h"
#include "port.h"

/**
 * struct rt_modem - following the inputs and the driver's counters
 * @port: the port
 * @wait: our entry on the driver's delta_msr_wait
 * @work: takes a sample after a wake-up, or regularly if the driver is polled
 * @irq_lock: guards the next four. It is the only lock of ours that an interrupt takes.
 * @waiter: where a reader of events sleeps who would take the sample; or NULL
 * @sample_due: it has been woken for that; read and cleared without the lock
 * @first: time of the first wake-up since the last sample, or 0
 * @last: time of the latest
 * @edges: under port->lock, like the rest
 * @sample: the last one
 * @restarted: the driver has been started since, so only the next one's levels count
 * @errors: its error counters, as far as they have been passed on
 * @aging: those of an earlier sample, whose flags have had time to arrive by @aged_at
 * @aged_at: in jiffies
 */
struct rt_modem {
	struct rt_port *port;
	struct wait_queue_entry wait;
	struct delayed_work work;

	spinlock_t irq_lock;	/* see above */
	wait_queue_head_t *waiter;
	bool sample_due;
	u64 first;
	u64 last;

	struct rt_edges edges;
	struct rt_sample sample;
	bool restarted;
	u32 errors[RT_NR_ERRORS];
	u32 aging[RT_NR_ERRORS];
	unsigned long aged_at;
};

static inline bool rt_modem_sample_due(const struct rt_port *port)
{
	return READ_ONCE(port->modem->sample_due);
}

u32 rt_modem_init(struct rt_port *port);
void rt_modem_start(struct rt_port *port);
void __rt_modem_shut_down(struct rt_port *port);
void rt_modem_detach(struct rt_port *port);
void rt_modem_enable(struct rt_port *port);
void __rt_modem_sample(struct rt_port *port);
void __rt_modem_refresh(struct rt_port *port);
void rt_modem_sample(struct rt_port *port);
void rt_modem_add_waiter(struct rt_port *port, wait_queue_head_t *wait);
void rt_modem_remove_waiter(struct rt_port *port, wait_queue_head_t *wait);

#endif
