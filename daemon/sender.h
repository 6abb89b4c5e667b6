/* SPDX-License-Identifier: MIT */
/* Sending to a subscriber without ever waiting. */
#ifndef DAEMON_SENDER_H
#define DAEMON_SENDER_H

#include <linux/netlink.h>

#include "events/message.h"

struct sender {
	int connection;			/* the client's, which the server owns */
	int fd;				/* the subscriber's own netlink socket */
	struct sockaddr_nl address;	/* of @fd */
	bool stalled;			/* nothing may be sent until sender_resume() */
};

int senders_init(void);

/* Starts out stalled, and closes neither descriptor. -EINVAL if @fd is not fit for it. */
int sender_init(struct sender *sender, int connection, int fd);
void sender_resume(struct sender *sender);
/* Makes the connection read as ended, on both sides. */
void sender_shutdown(const struct sender *sender);

/* Starts a message about @port, or about none, in the one buffer that all share. */
struct nl_msg *message_start(uint8_t cmd, const struct rt_port_key *port);
/* Sends that message. False if it has to be made again later. */
bool sender_send(struct sender *sender);

#endif /* DAEMON_SENDER_H */
