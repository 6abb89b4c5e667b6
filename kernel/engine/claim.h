/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_CLAIM_H
#define RETROTTY_ENGINE_CLAIM_H

#include "port.h"

/**
 * struct rt_claim - a claim
 * @node: in the port's list once granted, unless it is passive
 * @port: the port
 * @ops: its system's rules
 * @owner: the process that made it
 * @terms: what was asked for
 * @pending: directions in which the owner has requests; under the port's lock
 */
struct rt_claim {
	struct list_head node;
	struct rt_port *port;
	const struct rt_claim_ops *ops;
	struct pid *owner;
	struct retrotty_claim terms;
	u32 pending;
};

/**
 * struct rt_claims - the claims on a port
 * @lock: guards the rest, and is held while a system's open and close rules run
 * @list: the claims, oldest first; changed under port->lock too
 * @ops: the rules of the claim that came first, until the last one is cleaned up after
 */
struct rt_claims {
	struct mutex lock;	/* see above */
	struct list_head list;
	const struct rt_claim_ops *ops;
};

static inline bool rt_claim_passive(const struct rt_claim *claim)
{
	return claim->terms.flags & RETROTTY_CLAIM_PASSIVE;
}

void rt_claim_init(struct rt_port *port);
void rt_claim_restarted(struct rt_port *port);
void __rt_claim_status(struct rt_port *port, struct retrotty_status *status);

#endif
