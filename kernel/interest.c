// SPDX-License-Identifier: GPL-2.0-only
/* Which events the netlink sockets have asked for, of which ports. */
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/xarray.h>

#include "interest.h"

/**
 * struct rt_interest - one socket's
 * @node: in rt_interests
 * @portid: the socket's address
 * @types: by a port's id; and under 0, for the ports that have no entry
 */
struct rt_interest {
	struct list_head node;
	u32 portid;
	struct xarray types;
};

/* Guards the list and its members. A port's lock nests inside it. */
static DEFINE_MUTEX(rt_interests_lock);
static LIST_HEAD(rt_interests);

static void rt_interest_apply(struct rt_port *port)
{
	struct rt_interest *interest;
	u32 types = 0;

	list_for_each_entry(interest, &rt_interests, node)
		types |= xa_to_value(xa_load(&interest->types, rt_port_id(port)) ?:
				     xa_load(&interest->types, 0));
	rt_event_set_asked(port, types);
	rt_tx_watched(port);
}

static void rt_interest_apply_all(void)
{
	struct rt_port *port;
	unsigned long id;

	for (id = 0; (port = rt_port_next(&id)); id++) {
		rt_interest_apply(port);
		rt_port_put(port);
	}
}

static struct rt_interest *rt_interest_find(u32 portid)
{
	struct rt_interest *interest;

	list_for_each_entry(interest, &rt_interests, node)
		if (interest->portid == portid)
			return interest;
	return NULL;
}

static int rt_interest_store(u32 portid, u32 id, u32 types)
{
	struct rt_interest *interest = rt_interest_find(portid);

	if (!interest) {
		interest = kzalloc(sizeof(*interest), GFP_KERNEL_ACCOUNT);
		if (!interest)
			return -ENOMEM;
		interest->portid = portid;
		xa_init_flags(&interest->types, XA_FLAGS_ACCOUNT);
		list_add(&interest->node, &rt_interests);
	}
	return xa_err(xa_store(&interest->types, id, xa_mk_value(types), GFP_KERNEL));
}

static int rt_interest_set_port(u32 portid, u32 id, u32 types)
{
	unsigned long found = id;
	struct rt_port *port = rt_port_next(&found);
	int err = -ENODEV;

	if (!port)
		return err;
	if (found == id) {
		err = rt_interest_store(portid, id, types);
		rt_interest_apply(port);
	}
	rt_port_put(port);
	return err;
}

/* For the port @id; with 0, for each port of which the socket has said nothing. */
int rt_interest_set(u32 portid, u32 id, u32 types)
{
	int err;

	mutex_lock(&rt_interests_lock);
	if (id) {
		err = rt_interest_set_port(portid, id, types);
	} else {
		err = rt_interest_store(portid, 0, types);
		rt_interest_apply_all();
	}
	mutex_unlock(&rt_interests_lock);
	return err;
}

static void rt_interest_free(struct rt_interest *interest)
{
	list_del(&interest->node);
	xa_destroy(&interest->types);
	kfree(interest);
}

/* The socket has been closed. */
void rt_interest_end(u32 portid)
{
	struct rt_interest *interest;

	mutex_lock(&rt_interests_lock);
	interest = rt_interest_find(portid);
	if (interest) {
		rt_interest_free(interest);
		rt_interest_apply_all();
	}
	mutex_unlock(&rt_interests_lock);
}

/* Before the port's first byte */
void rt_interest_attached(struct rt_port *port)
{
	mutex_lock(&rt_interests_lock);
	rt_interest_apply(port);
	mutex_unlock(&rt_interests_lock);
}

/* Once the port can be found no longer, so that no entry for it can follow. */
void rt_interest_detached(u32 id)
{
	struct rt_interest *interest;

	mutex_lock(&rt_interests_lock);
	list_for_each_entry(interest, &rt_interests, node)
		xa_erase(&interest->types, id);
	mutex_unlock(&rt_interests_lock);
}

/* No request and no socket's end can come any more. */
void rt_interest_exit(void)
{
	struct rt_interest *interest, *next;

	list_for_each_entry_safe(interest, next, &rt_interests, node)
		rt_interest_free(interest);
}
