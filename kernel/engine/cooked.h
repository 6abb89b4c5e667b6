/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_COOKED_H
#define RETROTTY_ENGINE_COOKED_H

#include "port.h"

/**
 * struct rt_cooked - the switch between our data paths and N_TTY's
 * @port: the port
 * @work: makes the switch
 * @due: written under termios_rwsem: @work has yet to finish. Input waits meanwhile.
 * @input: written under that and reader->lock: received bytes go to N_TTY
 * @vacant: nobody has the port open but its keepers; needs no lock
 * @unread: under port->lock: N_TTY has been given bytes since the last read
 * @cookie: under reader->lock: N_TTY's, during a read
 */
struct rt_cooked {
	struct rt_port *port;
	struct work_struct work;
	bool due;
	bool input;
	bool vacant;
	bool unread;
	void *cookie;
};

void rt_cooked_init(struct rt_port *port);
void rt_cooked_detach(struct rt_port *port);
bool rt_cooked_allowed(struct rt_port *port);
bool rt_cooked_on(struct rt_port *port);
void rt_cooked_termios_changed(struct rt_port *port);
void rt_cooked_set_vacant(struct rt_port *port, bool vacant);
size_t rt_cooked_receive(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count);
void rt_cooked_flush_buffer(struct rt_port *port);

/* Whether the ring is, or may be about to be, only a backlog for N_TTY */
static inline bool rt_cooked_engaged(const struct rt_port *port)
{
	/* Pairs with the end of rt_cooked_work(). */
	return smp_load_acquire(&port->cooked->due) || READ_ONCE(port->cooked->input);
}

#endif
