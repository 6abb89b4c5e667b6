/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the engine's parts share. A part's structure is in its own header, and only its
 * own file writes to it. A function whose name starts with two underscores needs
 * port->lock; the others take it. Documentation/architecture.md has the lock order.
 */
#ifndef RETROTTY_ENGINE_PORT_H
#define RETROTTY_ENGINE_PORT_H

#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/wait.h>

#include "engine.h"
#include "tty/tty.h"

/**
 * struct rt_port - one attach of the discipline to a tty
 * @kref: held by the attach and by each descriptor that we made
 * @lock: the parts' common lock. The receive path takes it, so it is never held across
 *	a USB transfer, a wait for the line, or a copy to or from user space.
 * @detached: under @lock: the discipline has gone, and the tty may have too
 * @id: as in &struct retrotty_status
 * @node: in the table by tty, while it is attached
 * @rcu: for that table's readers
 * @wait: for the descriptors of claims. They outlive the tty's last close, which would
 *	spin for as long as they sat on the tty's own queues.
 * @tty: the tty
 * @priv: the personalities' own state
 * @idle: see idle.h
 * @claims: see claim.h
 * @config: see config.h
 * @brk: see break.h
 * @modem: see modem.h
 * @cooked: see cooked.h
 * @reader: see read.h
 * @rx: see rx.h
 * @tx: see tx.h
 * @filters: see filter.h
 * @flow: see flow.h
 * @fifo: see fifo.h
 * @lines: see lines.h
 * @settings: see settings.h
 * @errors: see errors.h
 * @events: see event.h
 * @ring: see ring.h
 *
 * The parts are allocated with the port, and the pointers are constant.
 */
struct rt_port {
	struct kref kref;
	struct mutex lock;	/* see above */
	bool detached;
	u32 id;
	struct hlist_node node;
	struct rcu_head rcu;
	wait_queue_head_t wait;
	struct rt_tty tty;
	void *priv;

	struct rt_idle *idle;
	struct rt_claims *claims;
	struct rt_config *config;
	struct rt_break *brk;
	struct rt_modem *modem;
	struct rt_cooked *cooked;
	struct rt_reader *reader;
	struct rt_rx *rx;
	struct rt_tx *tx;
	struct rt_filters *filters;
	struct rt_flow *flow;
	struct rt_fifo *fifo;
	struct rt_lines *lines;
	struct rt_settings *settings;
	struct rt_errors *errors;
	struct rt_events *events;
	struct rt_ring *ring;
};

/* A restarted call would begin its time-out again, and under a timer signal never end. */
static inline int rt_no_restart(int err, long timeout)
{
	return err == -ERESTARTSYS && timeout != MAX_SCHEDULE_TIMEOUT ? -EINTR : err;
}

int rt_port_init(struct rt_port *port, struct tty_struct *tty);
void rt_port_register(struct rt_port *port);
void rt_port_unregister(struct rt_port *port);
void rt_port_get(struct rt_port *port);
bool rt_port_get_tty(struct rt_port *port);
bool rt_port_enter(struct rt_port *port);
void rt_port_leave(struct rt_port *port);
struct file *rt_port_file(struct rt_port *port, const char *name,
			  const struct file_operations *fops, void *data);

#endif
