/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* The retrotty line discipline: its generic netlink family. */
#ifndef _UAPI_LINUX_RETROTTY_NETLINK_H
#define _UAPI_LINUX_RETROTTY_NETLINK_H

#define RETROTTY_GENL_NAME	"retrotty"
#define RETROTTY_GENL_VERSION	1
/*
 * Both groups carry RETROTTY_CMD_EVENTS for all ports, and joining needs CAP_NET_ADMIN.
 * A member of the first wants every type of event. A member of the second wants only what
 * it says with RETROTTY_CMD_WANT, and may get the other events 20 ms late.
 */
#define RETROTTY_GENL_GROUP	"events"
#define RETROTTY_GENL_PASSIVE	"passive"

/**
 * enum retrotty_cmd - the messages
 * @RETROTTY_CMD_UNSPEC: unused
 * @RETROTTY_CMD_GET_PORT: asks for the port RETROTTY_A_DEVICE or, as a dump, for
 *	all. Each answer has DEVICE, NAME, ID, CONFIG and STATUS.
 * @RETROTTY_CMD_EVENTS: has DEVICE, NAME, ID and EVENTS. As a request, with
 *	DEVICE and SEQ, it asks for the next events that the port still has from
 *	that number on; the answer has none when there are no more.
 * @RETROTTY_CMD_DETACH: gives the port DEVICE back to N_TTY, even in exclusive
 *	mode, and discards its unsent bytes. A port that is lent to another
 *	discipline is only kept no longer. This takes permission to read and write
 *	the node. Only the process that made the socket, with the credentials that
 *	it had then, may leave out the kernel's address.
 * @RETROTTY_CMD_WANT: says which TYPES of event the sending socket wants of the
 *	port ID; without an ID, of each port that it has not named, later ones
 *	included. Until the socket is closed or says otherwise, those are sent at
 *	once, and RETROTTY_EVENTS_TRAFFIC among them are made. This takes CAP_NET_ADMIN.
 *
 * The other requests need CAP_NET_ADMIN, or permission to read the port's device
 * node. A dump leaves the other ports out. No request opens a port.
 * ENODEV: the discipline is not attached to that device.
 */
enum retrotty_cmd {
	RETROTTY_CMD_UNSPEC,
	RETROTTY_CMD_GET_PORT,
	RETROTTY_CMD_EVENTS,
	RETROTTY_CMD_DETACH,
	RETROTTY_CMD_WANT,
};

/**
 * enum retrotty_attr - the attributes
 * @RETROTTY_A_UNSPEC: unused
 * @RETROTTY_A_DEVICE: u32, the device number as in st_rdev
 * @RETROTTY_A_NAME: string, the device's usual name below /dev
 * @RETROTTY_A_ID: u32, &retrotty_status.id
 * @RETROTTY_A_CONFIG: &struct retrotty_config
 * @RETROTTY_A_STATUS: &struct retrotty_status
 * @RETROTTY_A_EVENTS: array of &struct retrotty_event
 * @RETROTTY_A_SEQ: u64
 * @RETROTTY_A_TYPES: u32, RETROTTY_EVENT_BIT() of each type
 * @RETROTTY_A_COUNT: one more than the highest attribute
 *
 * Structures are aligned to four bytes only: copy them out before use.
 */
enum retrotty_attr {
	RETROTTY_A_UNSPEC,
	RETROTTY_A_DEVICE,
	RETROTTY_A_NAME,
	RETROTTY_A_ID,
	RETROTTY_A_CONFIG,
	RETROTTY_A_STATUS,
	RETROTTY_A_EVENTS,
	RETROTTY_A_SEQ,
	RETROTTY_A_TYPES,
	RETROTTY_A_COUNT,
};

#endif /* _UAPI_LINUX_RETROTTY_NETLINK_H */
