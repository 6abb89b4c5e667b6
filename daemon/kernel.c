// SPDX-License-Identifier: MIT
/* The netlink sockets to the module, which may come and go. */
#include <errno.h>

#include <netlink/genl/ctrl.h>
#include <netlink/genl/genl.h>

#include "internal.h"
#include "kernel.h"

/* Both are NULL while the module is not loaded. */
static struct rt_genl *group, *queries;
static struct nl_sock *families;

int kernel_watch_families(void)
{
	int ret;

	families = nl_socket_alloc();
	ret = families ? genl_connect(families) : -NLE_NOMEM;
	if (!ret)
		ret = genl_ctrl_resolve_grp(families, "nlctrl", "notify");
	if (ret >= 0)
		ret = nl_socket_add_membership(families, ret);
	if (ret < 0)
		return rt_fail(EIO, "cannot use generic netlink: %s", nl_geterror(ret));
	return nl_socket_get_fd(families);
}

void kernel_drain_families(void)
{
	while (recv(nl_socket_get_fd(families), NULL, 0, MSG_DONTWAIT) >= 0 || errno == ENOBUFS)
		;
}

int kernel_connect(void)
{
	int ret = rt_genl_open(&group);

	if (!ret)
		ret = rt_genl_open(&queries);
	if (!ret)
		ret = rt_genl_join(group);
	if (ret < 0)
		kernel_disconnect();
	return ret;
}

void kernel_disconnect(void)
{
	rt_genl_close(group);
	rt_genl_close(queries);
	group = NULL;
	queries = NULL;
}

bool kernel_is_connected(void)
{
	return group;
}

int kernel_receive(rt_genl_handler *handler)
{
	return rt_genl_receive(group, handler, NULL);
}

int kernel_list(rt_genl_handler *handler)
{
	return rt_genl_list(queries, handler, NULL);
}

int kernel_replay(uint32_t device, uint64_t seq, rt_genl_handler *handler, void *arg)
{
	return rt_genl_replay(queries, device, seq, handler, arg);
}

bool kernel_want(uint32_t id, uint32_t types)
{
	return queries && !rt_genl_want(queries, id, types);
}

bool kernel_snapshot(const struct rt_port_key *key, struct rt_message *snapshot)
{
	return queries && !rt_genl_get(queries, key->device, snapshot) &&
	       snapshot->port.id == key->id;
}
