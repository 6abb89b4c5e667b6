/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_EDGES_H
#define RETROTTY_ENGINE_EDGES_H

#include "tty/control.h"

/**
 * struct rt_edges - the history from which edges are worked out; callers do the locking
 * @early: edges that were taken from the level, and that the driver may yet count
 * @early_until: jiffies after which it will not
 * @trusted_from: jiffies before which its counters are catching up
 */
struct rt_edges {
	u32 early[RT_NR_INPUTS];
	u64 early_until[RT_NR_INPUTS];
	u64 trusted_from;
};

void rt_edges_reset(struct rt_edges *edges, const struct rt_driver *driver);
u32 rt_edges_count(struct rt_edges *edges, const struct rt_driver *driver, unsigned int index,
		   u32 counted, bool was, bool is);

#endif
