/* SPDX-License-Identifier: MIT */
/* The subscribers, and sending to them without ever waiting. */
#ifndef DAEMON_SUBSCRIBERS_H
#define DAEMON_SUBSCRIBERS_H

#include <linux/netlink.h>

#include "credentials.h"
#include "ports.h"

struct subscriber {
	TAILQ_ENTRY(subscriber) link;
	TAILQ_HEAD(, view) views;	/* oldest port first */
	const struct credentials *who;
	int connection;
	int news;
	struct sockaddr_nl address;	/* of @news */
	uint32_t device;		/* 0 for all ports */
	uint32_t types;
	uint32_t lines;
	struct retrottyd_position *gone;	/* asked for and not found; yet to be told */
	size_t nr_gone;
	uint64_t lost;			/* of ports that are forgotten; yet to be told */
	bool ready_due;
	bool stalled;
};

int subscribers_init(void);

/* Takes over @news on success. @who and @connection must outlast the subscriber. */
int subscriber_new(const struct rt_message *request, const struct credentials *who,
		   int connection, int news, struct subscriber **subscriber);
void subscriber_free(struct subscriber *subscriber);
/* It has answered RETROTTYD_CMD_STALLED, or it is new. */
void subscriber_resume(struct subscriber *subscriber);

void subscribers_add_port(struct port *port);
/* Sends each subscriber what is due to it, as far as its socket takes it. */
void subscribers_flush(void);

/* Starts a message about @port, or about none, in the one buffer that all share. */
struct nl_msg *news_start(uint8_t cmd, const struct rt_port_key *port);
/* Sends that message. False if it has to be made again later. */
bool news_send(struct subscriber *subscriber);

#endif /* DAEMON_SUBSCRIBERS_H */
