/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_ERRORS_H
#define RETROTTY_ENGINE_ERRORS_H

#include "port.h"
#include "tty/control.h"

/**
 * struct rt_errors - latched conditions, and totals of errors; guarded by port->lock
 * @latched: RETROTTY_ERR_* bits
 * @flagged: for each receive error, how often the flip buffer has had its flag
 * @counted: and how far the driver's counter has gone on, if that is followed
 * @tx: transmit errors
 */
struct rt_errors {
	u32 latched;
	u64 flagged[RT_NR_ERRORS];
	u64 counted[RT_NR_ERRORS];
	u64 tx;
};

void __rt_errors_latch(struct rt_port *port, u32 error);
void __rt_errors_flagged(struct rt_port *port, unsigned int index);
bool __rt_errors_counted(struct rt_port *port, unsigned int index, u32 count);
void __rt_errors_overflow(struct rt_port *port, u32 count);
void __rt_errors_transmit(struct rt_port *port, int err);
void __rt_errors_status(struct rt_port *port, struct retrotty_status *status);

#endif
