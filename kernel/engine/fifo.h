/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_FIFO_H
#define RETROTTY_ENGINE_FIFO_H

#include "port.h"

/**
 * struct rt_fifo - what the hardware has yet to send; guarded by port->lock
 * @idle_at: when the line will fall silent, if nothing stops it
 */
struct rt_fifo {
	u64 idle_at;
};

void __rt_fifo_queued(struct rt_port *port, u32 count);
void __rt_fifo_queue_empty(struct rt_port *port);
u64 __rt_fifo_estimate(struct rt_port *port);
void rt_fifo_wait_xchar(struct rt_port *port);
bool rt_fifo_empty(struct rt_port *port);
bool rt_fifo_empty_now(struct rt_port *port);
int rt_fifo_wait(struct rt_port *port, long timeout);
int rt_fifo_drain(struct rt_port *port);

#endif
