/* SPDX-License-Identifier: MIT */
/* The netlink sockets to the module, which may come and go. */
#ifndef DAEMON_KERNEL_H
#define DAEMON_KERNEL_H

#include "events/genl.h"

/* Returns a descriptor that is readable once any netlink family has come or gone. */
int kernel_watch_families(void);
void kernel_drain_families(void);

/* Returns a descriptor that is readable while there are events. -ENOPKG: no module. */
int kernel_connect(void);
void kernel_disconnect(void);
bool kernel_is_connected(void);

/* rt_genl_receive(), rt_genl_list() and rt_genl_replay(), while connected */
int kernel_receive(rt_genl_handler *handler);
int kernel_list(rt_genl_handler *handler);
int kernel_replay(uint32_t device, uint64_t seq, rt_genl_handler *handler, void *arg);

/* rt_genl_want(). False unless the kernel has taken it. */
bool kernel_want(uint32_t id, uint32_t types);

/* The settings and status now. False unless the kernel still shows this attach. */
bool kernel_snapshot(const struct rt_port_key *key, struct rt_message *snapshot);

#endif /* DAEMON_KERNEL_H */
