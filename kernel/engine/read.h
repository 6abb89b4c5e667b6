/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_READ_H
#define RETROTTY_ENGINE_READ_H

#include "port.h"

/**
 * struct rt_reader - the way out of the ring
 * @lock: guards @bounce. It is held across copies to user space, never while waiting.
 * @bounce: the bytes on their way
 * @total: under port->lock: bytes given to readers
 * @stirs: counts what may have made N_TTY readable; needs no lock
 * @waiters: blocked readers; needs no lock
 */
struct rt_reader {
	struct mutex lock;	/* see above */
	struct rt_bounce bounce;
	u64 total;
	atomic_t stirs;
	atomic_t waiters;
};

void rt_read_init(struct rt_port *port);
void rt_read_stir(struct rt_port *port);
int rt_read_now(struct rt_port *port, struct retrotty_read *request);
int rt_read_request(struct rt_port *port, struct retrotty_read *request);
void __rt_read_status(struct rt_port *port, struct retrotty_status *status);

#endif
