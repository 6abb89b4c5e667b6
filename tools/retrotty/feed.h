/* SPDX-License-Identifier: MIT */
/*
 * Snapshots and events from the best source at hand: the daemon, the kernel's
 * group (root), the port's descriptor, or else by asking the kernel at intervals.
 */
#ifndef FEED_H
#define FEED_H

#include "ports.h"

/**
 * struct feed - what to follow, and whom to tell
 * @only: the one port, or NULL for all
 * @types: RETROTTY_EVENT_BIT() of each wanted type
 * @lines: the lines whose edges are wanted
 * @snapshot: a port's state, before its events
 * @event: an event. The view is as of the snapshot, or not attached if none.
 * @gone: the port is out of sight, and its last events with it
 * @done: set by any of these to end feed_run()
 */
struct feed {
	const struct port_view *only;
	unsigned int types;
	unsigned int lines;
	void (*snapshot)(struct feed *feed, const struct port_view *view);
	void (*event)(struct feed *feed, const struct port_view *view,
		      const struct retrotty_event *event);
	void (*gone)(struct feed *feed, const struct port_view *view);
	bool done;
};

/* Runs until @feed is done or a signal asks us to end. Returns 0 or -errno. */
int feed_run(struct feed *feed);

#endif /* FEED_H */
