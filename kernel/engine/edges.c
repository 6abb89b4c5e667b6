// SPDX-License-Identifier: GPL-2.0-only
/*
 * How often an input has changed, from two samples of its level and its counter.
 *
 * Drivers count both edges of RI, its rise or its fall, and some count an edge only
 * after tiocmget has shown it. Unless the driver is known, the answer is the fewest
 * edges that could explain the samples, so that none is invented.
 */
#include <linux/jiffies.h>

#include "edges.h"

/* The longest that a counter is taken to lag behind its level */
#define RT_COUNTER_LAG_MS	100
/* Bounds the work of one sample. It is about twice what the event ring can keep. */
#define RT_EDGES_MAX		1000U

void rt_edges_reset(struct rt_edges *edges, const struct rt_driver *driver)
{
	*edges = (struct rt_edges){ .trusted_from = get_jiffies_64() };
	/* A USB adapter's first report counts as changes from the levels of its last use. */
	if (!driver->uart)
		edges->trusted_from += msecs_to_jiffies(RT_COUNTER_LAG_MS);
}

static u32 rt_edges_16550(u32 line, u32 counted, bool was, bool is)
{
	/* It counts only the falls of RI. */
	if (line == RETROTTY_LINE_RI && counted)
		return 2 * counted + is - was;
	/* It counts a pulse that is over before the interrupt as one change. */
	return counted + ((counted & 1) != (was != is));
}

static u32 rt_edges_lagging(struct rt_edges *edges, unsigned int index, u32 counted, bool changed)
{
	u64 now = get_jiffies_64();
	u32 *early = &edges->early[index];
	u32 known;

	if (time_before64(now, edges->trusted_from))
		return changed;
	if (time_after64(now, edges->early_until[index]))
		*early = 0;

	known = min(counted, *early);
	counted -= known;
	*early -= known;
	if ((counted & 1) == changed)
		return counted;
	++*early;
	edges->early_until[index] = now + msecs_to_jiffies(RT_COUNTER_LAG_MS);
	return counted + 1;
}

/* The edges of the input @index from the level @was to @is, while its counter rose by @counted */
u32 rt_edges_count(struct rt_edges *edges, const struct rt_driver *driver, unsigned int index,
		   u32 counted, bool was, bool is)
{
	u32 count;

	if (driver->traits & RT_DRV_16550_MSR)
		count = rt_edges_16550(RT_INPUT(index), counted, was, is);
	else
		count = rt_edges_lagging(edges, index, counted, was != is);
	return min(count, RT_EDGES_MAX - (was != is));
}
