/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_TX_H
#define RETROTTY_ENGINE_TX_H

#include <linux/kfifo.h>

#include "port.h"

/**
 * struct rt_tx - the transmit side; guarded by port->lock
 * @port: the port
 * @xmit: bytes that wait for a hook; allocated with the first one
 * @work: feeds the driver from @xmit when it has room, or the hook has answered
 * @empty_work: watches the last byte leave
 * @sent: bytes given to the driver
 * @waiters: blocked writers; needs no lock
 * @cooked: written under termios_rwsem: bytes go through N_TTY
 * @ask_hook: the hook is due its call for an empty queue
 * @empty_due: RETROTTY_EVENT_TX_EMPTY is due
 */
struct rt_tx {
	struct rt_port *port;
	DECLARE_KFIFO_PTR(xmit, u8);
	struct delayed_work work;
	struct work_struct empty_work;
	u64 sent;
	atomic_t waiters;
	bool cooked;
	bool ask_hook;
	bool empty_due;
};

void rt_tx_init(struct rt_port *port);
void rt_tx_detach(struct rt_port *port);
int __rt_tx_prepare_hook(struct rt_port *port);
void __rt_tx_hooked(struct rt_port *port);
void __rt_tx_restart(struct rt_port *port);
void rt_tx_set_cooked(struct rt_port *port, bool cooked);
void rt_tx_wake_writers(struct rt_port *port);
u32 __rt_tx_room(struct rt_port *port);
bool __rt_tx_idle(struct rt_port *port, u32 unsent);
int rt_tx_offer(struct rt_port *port, const u8 *buf, size_t count, struct retrotty_write *outcome);
void __rt_tx_status(struct rt_port *port, struct retrotty_status *status);

#endif
