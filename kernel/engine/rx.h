/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_RX_H
#define RETROTTY_ENGINE_RX_H

#include <linux/tty_buffer.h>

#include "port.h"

/**
 * struct rt_rx - the receive side; guarded by port->lock
 * @port: the port
 * @hook_work: offers the bytes to a hook again when its owner is late
 * @char_map: the values that cannot simply be copied into the ring
 * @plain: @char_map is empty
 * @mask: the bits of a byte that are kept
 * @no_room: bytes wait in the flip buffer, whose work we must restart
 * @choked: N_TTY's buffer is full, which counts as the high mark
 * @brkint: a break under BRKINT awaits its signal
 * @break_nul: a break is stored as a NUL, whatever termios says
 * @lookahead_count: bytes in the flip buffer that have been past lookahead
 * @handled: by flag, the errors among them that it has acted on; for TTY_NORMAL, the
 *	flow characters
 * @overflowed: bytes dropped and not yet reported
 * @passed: bytes given to N_TTY, which count as read
 * @received: as in &struct retrotty_counters
 * @inserted: the same
 * @consumed: the same
 * @flushed: the same
 * @dropped: the same
 */
struct rt_rx {
	struct rt_port *port;
	struct delayed_work hook_work;
	DECLARE_BITMAP(char_map, 256);
	bool plain;
	u8 mask;
	bool no_room;
	bool choked;
	bool brkint;
	bool break_nul;
	u32 lookahead_count;
	u32 handled[TTY_OVERRUN + 1];
	u32 overflowed;
	u64 passed;
	u64 received;
	u64 inserted;
	u64 consumed;
	u64 flushed;
	u64 dropped;
};

void rt_rx_init(struct rt_port *port);
void rt_rx_detach(struct rt_port *port);
size_t rt_rx_receive(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count);
void rt_rx_lookahead(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count);
void rt_rx_inject(struct rt_port *port, u8 byte);
void rt_rx_flush_buffer(struct rt_port *port);
void __rt_rx_configure(struct rt_port *port);
void __rt_rx_set_break_nul(struct rt_port *port, bool on);
void __rt_rx_restart(struct rt_port *port);
void __rt_rx_freed(struct rt_port *port);
void __rt_rx_lost(struct rt_port *port, u32 count);
void __rt_rx_counted(struct rt_port *port, unsigned int index, u32 count);
void __rt_rx_status(struct rt_port *port, struct retrotty_status *status);

/* For cooked mode */
void __rt_rx_passed(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count,
		    bool obeyed);
void __rt_rx_fed(struct rt_port *port, u32 count);
void __rt_rx_set_choked(struct rt_port *port, bool choked);
void rt_rx_take_back(struct rt_port *port, const u8 *bytes, u32 count);

#endif
