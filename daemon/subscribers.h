/* SPDX-License-Identifier: MIT */
/* The subscribers: which ports each one follows, and from where. */
#ifndef DAEMON_SUBSCRIBERS_H
#define DAEMON_SUBSCRIBERS_H

#include "credentials.h"
#include "ports.h"

struct subscriber;

/* Takes over the netlink socket @fd on success. @who and @connection must outlast it. */
int subscriber_new(const struct rt_message *request, const struct credentials *who,
		   int connection, int fd, struct subscriber **subscriber);
void subscriber_free(struct subscriber *subscriber);
/* It has answered RETROTTYD_CMD_STALLED, or it is new. */
void subscriber_resume(struct subscriber *subscriber);

/* The types of event that any of them asks for */
uint32_t subscribers_types(void);
void subscribers_add_port(struct port *port);
/* Sends each subscriber what is pending for it, as far as its socket takes it. */
void subscribers_flush(void);

#endif /* DAEMON_SUBSCRIBERS_H */
