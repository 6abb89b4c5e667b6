/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_LINES_H
#define RETROTTY_ENGINE_LINES_H

#include "port.h"
#include "tty/control.h"

/**
 * struct rt_lines - the levels of the modem lines; guarded by port->lock
 * @port: the port
 * @bus_lock: orders tiocmget and tiocmset on a driver that may sleep in them, since
 *	port->lock is dropped meanwhile. It is taken first; see rt_lines_lock().
 * @work: brings the outputs of such a driver into line with @throttle, and retries
 * @levels: the levels last reported
 * @assumed: inputs that stay asserted in @levels, since they are not connected
 * @lowered: outputs that a program dropped on purpose
 * @parked: DTR was dropped on purpose and not raised so, whatever an open() has done since
 * @throttle: outputs that flow control wants low
 * @throttled: those of them that have been seen to
 * @dropped: those that were high, and so are ours to raise afterwards
 * @renew: somebody else may have raised @dropped
 */
struct rt_lines {
	struct rt_port *port;
	struct mutex bus_lock;	/* see above */
	struct delayed_work work;
	u32 levels;
	u32 assumed;
	u32 lowered;
	bool parked;
	u32 throttle;
	u32 throttled;
	u32 dropped;
	bool renew;
};

void rt_lines_init(struct rt_port *port, u32 levels);
void rt_lines_detach(struct rt_port *port);
void rt_lines_lock(struct rt_port *port);
void rt_lines_unlock(struct rt_port *port);
bool __rt_lines_sample(struct rt_port *port, struct rt_sample *sample);
void __rt_lines_edge(struct rt_port *port, u32 line, u64 time);
void __rt_lines_assume(struct rt_port *port, u32 inputs);
void __rt_lines_throttle(struct rt_port *port, u32 outputs);
void __rt_lines_renew(struct rt_port *port);
void __rt_lines_forget(struct rt_port *port);
void rt_lines_sync(struct rt_port *port);
void rt_lines_unpark(struct rt_port *port);
void rt_lines_reopened(struct rt_port *port);

#endif
