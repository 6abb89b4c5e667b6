/* SPDX-License-Identifier: MIT */
/*
 * A client of the kernel's generic netlink family. No call opens a port.
 * Failures are negative errnos with a cause for retrotty_error().
 */
#ifndef RT_GENL_H
#define RT_GENL_H

#include "message.h"

struct rt_genl;

/*
 * Is given each message, valid during the call only. It must not use the same
 * client. A negative result becomes the caller's, and ends the calls.
 */
typedef int rt_genl_handler(const struct rt_message *message, void *arg);

/* -ENOPKG: the module is not loaded. */
int rt_genl_open(struct rt_genl **genl);
void rt_genl_close(struct rt_genl *genl);

/* The port, config and status of each attached port that the caller may read. */
int rt_genl_list(struct rt_genl *genl, rt_genl_handler *handler, void *arg);

/* The same for one st_rdev. -ENODEV: not attached. -EACCES: not permitted. */
int rt_genl_get(struct rt_genl *genl, uint32_t device, struct rt_message *port);

/* The events from @seq on that the kernel still has, in batches, until the last. */
int rt_genl_replay(struct rt_genl *genl, uint32_t device, uint64_t seq,
		   rt_genl_handler *handler, void *arg);

/* RETROTTY_CMD_DETACH. -ENODEV: it is neither attached nor lent. */
int rt_genl_detach(struct rt_genl *genl, uint32_t device);

/* RETROTTY_CMD_WANT, for as long as this client lasts. @id is 0 for the ports not named. */
int rt_genl_want(struct rt_genl *genl, uint32_t id, uint32_t types);

/*
 * Joins the passive group of all ports' events (-EACCES without CAP_NET_ADMIN)
 * and returns a descriptor to poll. Requests then need a second client.
 */
int rt_genl_join(struct rt_genl *genl);

/*
 * Hands over one datagram of the group without waiting. Returns 1, 0 if there
 * is none, or -ENOBUFS once after the socket overflowed: replay then.
 */
int rt_genl_receive(struct rt_genl *genl, rt_genl_handler *handler, void *arg);

/* The st_rdev of a port named as for retrotty_port_path(); -ENOENT if it is none. */
int rt_port_device(const char *name, uint32_t *device);

#endif /* RT_GENL_H */
