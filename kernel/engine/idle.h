/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_IDLE_H
#define RETROTTY_ENGINE_IDLE_H

#include "port.h"

/**
 * struct rt_idle - a kept port between its users; guarded by the tty's lock
 * @kept: written under port->lock too: how many of the tty's files are only keepers'
 * @draining: a user has left output in the queue
 * @unsent: how much of it there was at the last look
 * @sent: the port's count of sent bytes when that user left
 * @deadline: when it counts as stuck
 * @traffic: the bytes read and sent up to the latest last close
 * @pausing: DTR is low after a hang-up, until @pause_end
 * @pause_end: in jiffies
 */
struct rt_idle {
	u32 kept;
	bool draining;
	u32 unsent;
	u64 sent;
	unsigned long deadline;
	u64 traffic;
	bool pausing;
	unsigned long pause_end;
};

void rt_idle_set_users(struct rt_port *port, u32 kept, u32 users);
void rt_idle_note(struct rt_port *port, struct rt_memo *memo);
void rt_idle_recall(struct rt_port *port, const struct rt_memo *memo, bool hung_up);
void rt_idle_last_close(struct rt_port *port);
unsigned long rt_idle_step(struct rt_port *port);
bool rt_idle_hanging_up(struct rt_port *port);

#endif
