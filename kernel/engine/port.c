// SPDX-License-Identifier: GPL-2.0-only
/* Finding a port, and keeping it and its tty alive. */
#include <linux/anon_inodes.h>
#include <linux/hashtable.h>
#include <linux/path.h>
#include <linux/slab.h>
#include <linux/xarray.h>

#include "event.h"
#include "tty/access.h"

/* The attached ports by id. An entry goes before the attach's reference does. */
static DEFINE_XARRAY_ALLOC1(rt_ports);
static u32 rt_next_id;
/* The same by tty, since tty->disc_data is N_TTY's. It is changed under the array's lock. */
static DEFINE_READ_MOSTLY_HASHTABLE(rt_ttys, 8);

/* @port is the start of an allocation. Even after a failure, rt_port_put() frees it. */
int rt_port_init(struct rt_port *port, struct tty_struct *tty)
{
	kref_init(&port->kref);
	mutex_init(&port->lock);
	init_waitqueue_head(&port->wait);
	rt_tty_init(&port->tty, tty);
	return min(xa_alloc_cyclic(&rt_ports, &port->id, NULL, xa_limit_31b, &rt_next_id,
				   GFP_KERNEL), 0);
}

void rt_port_register(struct rt_port *port)
{
	/* The slot is reserved, so this allocates nothing. */
	xa_store(&rt_ports, port->id, port, GFP_KERNEL);
	xa_lock(&rt_ports);
	hash_add_rcu(rt_ttys, &port->node, (unsigned long)port->tty.tty);
	xa_unlock(&rt_ports);
}

void rt_port_unregister(struct rt_port *port)
{
	xa_lock(&rt_ports);
	if (port->id)
		__xa_erase(&rt_ports, port->id);
	hash_del_rcu(&port->node);
	xa_unlock(&rt_ports);
}

/* The port on @tty, or NULL. It lasts while the caller keeps the discipline from changing. */
struct rt_port *rt_port_of(const struct tty_struct *tty)
{
	struct rt_port *port;

	/* This flavour needs no calls. */
	rcu_read_lock_sched();
	hash_for_each_possible_rcu(rt_ttys, port, node, (unsigned long)tty)
		if (port->tty.tty == tty)
			break;
	rcu_read_unlock_sched();
	return port;
}

/* Returns a reference to the first attached port from *@id on, and sets *@id. */
struct rt_port *rt_port_next(unsigned long *id)
{
	struct rt_port *port;

	xa_lock(&rt_ports);
	port = xa_find(&rt_ports, id, ULONG_MAX, XA_PRESENT);
	if (port)
		rt_port_get(port);
	xa_unlock(&rt_ports);
	return port;
}

void rt_port_get(struct rt_port *port)
{
	kref_get(&port->kref);
}

/* The detach has freed all but the events, which a watch can still read. */
static void rt_port_free(struct kref *kref)
{
	struct rt_port *port = container_of(kref, struct rt_port, kref);

	rt_event_free(port->events);
	kfree_rcu(port, rcu);
}

void rt_port_put(struct rt_port *port)
{
	kref_put(&port->kref, rt_port_free);
}

/* Does rt_tty_get(), unless the tty may be gone. */
bool rt_port_get_tty(struct rt_port *port)
{
	bool attached;

	mutex_lock(&port->lock);
	attached = !port->detached;
	if (attached)
		rt_tty_get(&port->tty);
	mutex_unlock(&port->lock);
	return attached;
}

/*
 * Takes a discipline reference for a caller that did not come through the tty. That
 * caller must not sleep without limit, since the last close does not wake it.
 */
bool rt_port_enter(struct rt_port *port)
{
	bool attached;

	if (!rt_port_get_tty(port) || !rt_tty_ldisc_ref(&port->tty))
		return false;
	/* The reference may be to the next discipline. */
	attached = !port->detached;
	if (!attached)
		rt_port_leave(port);
	return attached;
}

void rt_port_leave(struct rt_port *port)
{
	rt_tty_ldisc_deref(&port->tty);
}

/* Makes a file that holds a reference to the port; its release must put that. */
struct file *rt_port_file(struct rt_port *port, const char *name,
			  const struct file_operations *fops, void *data)
{
	struct file *file = anon_inode_getfile(name, fops, data, O_RDWR);

	if (!IS_ERR(file))
		rt_port_get(port);
	return file;
}

/* Whether the caller could open the device for the MAY_* @mask, by a node that is in use. */
bool rt_port_permits(struct rt_port *port, int mask)
{
	struct path path;
	bool allowed;

	mutex_lock(&port->lock);
	allowed = !port->detached && rt_tty_get_path(&port->tty, &path);
	mutex_unlock(&port->lock);
	if (!allowed)
		return false;

	allowed = !path_permission(&path, mask);
	path_put(&path);
	return allowed;
}

u32 rt_port_id(const struct rt_port *port)
{
	return port->id;
}

void *rt_port_priv(const struct rt_port *port)
{
	return port->priv;
}

struct rt_tty *rt_port_tty(struct rt_port *port)
{
	return &port->tty;
}
