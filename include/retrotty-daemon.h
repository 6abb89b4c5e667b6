/* SPDX-License-Identifier: MIT */
/*
 * The messages of retrottyd. Documentation/events.md shows how to use them.
 *
 * Each datagram holds one message laid out as in generic netlink: a struct
 * nlmsghdr of type RETROTTYD_NLMSG_TYPE, a struct genlmsghdr, and attributes.
 * The daemon refuses a request with a command or an attribute that it does not
 * know. A client skips those that it does not know, and takes structures that
 * have grown.
 */
#ifndef RETROTTY_DAEMON_H
#define RETROTTY_DAEMON_H

#include <linux/types.h>

#include <linux/retrotty.h>
#include <linux/retrotty_netlink.h>

/* AF_UNIX, SOCK_SEQPACKET. A connection takes one request. */
#define RETROTTYD_SOCKET	"/run/retrotty/socket"
#define RETROTTYD_NLMSG_TYPE	0xBD
#define RETROTTYD_VERSION	1
#define RETROTTYD_MESSAGE_MAX	8192
#define RETROTTYD_POSITIONS_MAX	256

/**
 * enum retrottyd_cmd - the messages, beside two of the kernel's
 * @RETROTTYD_CMD_SUBSCRIBE: request. SCM_RIGHTS carries a bound NETLINK_USERSOCK
 *	socket, on which news arrives until the connection is closed. DEVICE,
 *	SEQ, TYPES, LINES and POSITIONS are optional.
 * @RETROTTYD_CMD_HOLD: request. SCM_RIGHTS carries an attached tty, open for
 *	reading and writing, which the daemon keeps open.
 * @RETROTTYD_CMD_RELEASE: request to close the port DEVICE
 * @RETROTTYD_CMD_RESULT: the answer to a request, with ERROR
 * @RETROTTYD_CMD_STALLED: on the connection: the netlink socket is full, and
 *	gets no more until the subscriber has sent this message back
 * @RETROTTYD_CMD_READY: news: every attached port has had its snapshot
 * @RETROTTYD_CMD_GONE: news: the port DEVICE, ID is out of sight
 * @RETROTTYD_CMD_CONFIGURED: request. It fails with ESRCH unless the daemon's
 *	file says that the port DEVICE is to be held.
 *
 * The other news is RETROTTY_CMD_GET_PORT (a snapshot) and RETROTTY_CMD_EVENTS,
 * with the attributes that the kernel gives them. A snapshot also has SEQ: where
 * the events that follow it start.
 */
enum retrottyd_cmd {
	RETROTTYD_CMD_SUBSCRIBE = 64,
	RETROTTYD_CMD_HOLD,
	RETROTTYD_CMD_RELEASE,
	RETROTTYD_CMD_RESULT,
	RETROTTYD_CMD_STALLED,
	RETROTTYD_CMD_READY,
	RETROTTYD_CMD_GONE,
	RETROTTYD_CMD_CONFIGURED,
};

/**
 * enum retrottyd_attr - the attributes, beside &enum retrotty_attr
 * @RETROTTYD_A_ERROR: u32, 0 or an errno
 * @RETROTTYD_A_TYPES: u32, RETROTTY_EVENT_BIT() of each wanted type; else all
 * @RETROTTYD_A_LINES: u32, the lines whose edges are wanted; else all
 * @RETROTTYD_A_POSITIONS: array of &struct retrottyd_position. For these ports
 *	it takes the place of RETROTTY_A_SEQ.
 * @RETROTTYD_A_COUNT: one more than the highest attribute
 */
enum retrottyd_attr {
	RETROTTYD_A_ERROR = 64,
	RETROTTYD_A_TYPES,
	RETROTTYD_A_LINES,
	RETROTTYD_A_POSITIONS,
	RETROTTYD_A_COUNT,
};

/**
 * struct retrottyd_position - where an earlier subscription left a port
 * @device: RETROTTY_A_DEVICE
 * @id: RETROTTY_A_ID
 * @seq: the first event that is still wanted
 */
struct retrottyd_position {
	__u32 device;
	__u32 id;
	__aligned_u64 seq;
};

#endif /* RETROTTY_DAEMON_H */
