/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_BREAK_H
#define RETROTTY_ENGINE_BREAK_H

#include <linux/hrtimer.h>

#include "port.h"

/**
 * struct rt_break - a break that we send
 * @port: the port
 * @lock: guards the next three, and is held while a break begins or ends
 * @on: the line is at space, and output is stopped for that
 * @lasting: that was asked for with RETROTTY_BREAK_LASTING
 * @end: when that ends by itself; KTIME_MAX for never
 * @timer: runs @work at @end
 * @work: ends a timed break
 */
struct rt_break {
	struct rt_port *port;
	struct mutex lock;	/* see above */
	bool on;
	bool lasting;
	ktime_t end;
	struct hrtimer timer;
	struct work_struct work;
};

void rt_break_init(struct rt_port *port);
bool rt_break_cancel(struct rt_port *port);
void rt_break_abandon(struct rt_port *port);
void rt_break_detach(struct rt_port *port);

#endif
