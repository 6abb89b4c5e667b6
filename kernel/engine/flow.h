/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_FLOW_H
#define RETROTTY_ENGINE_FLOW_H

#include "port.h"

/* A reason for rt_flow_stop_output() that is too brief to report */
#define RT_HOLD_FLUSH	0x10000

/**
 * struct rt_flow - flow control; guarded by port->lock
 * @methods: the methods by which the far end is throttled
 * @since_throttle: bytes received since that began or was renewed
 * @holds_in: as in &struct retrotty_status
 * @holds_out: as in &struct retrotty_status
 * @stop_reasons: RETROTTY_HOLD_* bits for which our output is stopped
 * @x_char: a flow character that the driver has not taken yet, or 0
 * @full: the high mark was reached, and the low mark not since
 * @throttle: a program asked to throttle the far end
 * @xoff_sent: the last flow character sent was XOFF
 * @xoff_received: the last one received was
 * @xoff_set: no XOFF came, but a program set @xoff_received
 * @xoff_left: no flow character has come since the last close of a kept port
 * @lent: N_TTY is being given bytes, and may stop and start the output
 * @overruled: meanwhile the output's state has had another cause than N_TTY
 */
struct rt_flow {
	u32 methods;
	u32 since_throttle;
	u32 holds_in;
	u32 holds_out;
	u32 stop_reasons;
	u8 x_char;
	bool full;
	bool throttle;
	bool xoff_sent;
	bool xoff_received;
	bool xoff_set;
	bool xoff_left;
	bool lent;
	bool overruled;
};

void __rt_flow_level(struct rt_port *port, u32 level, u32 arrived);
void __rt_flow_configure(struct rt_port *port, u32 old_flow_out);
void __rt_flow_output(struct rt_port *port);
void __rt_flow_send_xchar(struct rt_port *port);
void __rt_flow_received(struct rt_port *port, bool xoff);
void __rt_flow_lend(struct rt_port *port);
bool __rt_flow_accept(struct rt_port *port);
void __rt_flow_reclaim(struct rt_port *port);
void __rt_flow_throttled(struct rt_port *port, bool throttled);
void __rt_flow_forget(struct rt_port *port);
void rt_flow_clear_xoff(struct rt_port *port, u8 next_xon);
void rt_flow_leave_xoff(struct rt_port *port);
void rt_flow_end_left_xoff(struct rt_port *port);
void rt_flow_end_requests(struct rt_port *port);
void rt_flow_detach(struct rt_port *port);

#endif
