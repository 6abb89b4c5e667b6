// SPDX-License-Identifier: MIT
/* Sending to a subscriber without ever waiting. */
#include <errno.h>
#include <sys/socket.h>

#include <netlink/attr.h>
#include <netlink/msg.h>

#include "internal.h"
#include "sender.h"

static struct nl_msg *outgoing;

int senders_init(void)
{
	outgoing = rt_message_new(RETROTTYD_CMD_READY);
	return outgoing ? 0 : rt_fail(ENOMEM, "out of memory");
}

/* We write to this descriptor as root, so it must lead to nothing but itself. */
static bool find_address(int fd, struct sockaddr_nl *address)
{
	socklen_t size = sizeof(int), address_size = sizeof(*address);
	int domain, protocol;

	if (getsockopt(fd, SOL_SOCKET, SO_DOMAIN, &domain, &size) || domain != AF_NETLINK ||
	    getsockopt(fd, SOL_SOCKET, SO_PROTOCOL, &protocol, &size) ||
	    protocol != NETLINK_USERSOCK ||
	    getsockname(fd, (struct sockaddr *)address, &address_size))
		return false;
	address->nl_groups = 0;
	return address->nl_pid;
}

int sender_init(struct sender *sender, int connection, int fd)
{
	*sender = (struct sender){ .connection = connection, .fd = fd, .stalled = true };
	return find_address(fd, &sender->address) ? 0 : -EINVAL;
}

void sender_resume(struct sender *sender)
{
	sender->stalled = false;
}

void sender_shutdown(const struct sender *sender)
{
	shutdown(sender->connection, SHUT_RDWR);
}

struct nl_msg *message_start(uint8_t cmd, const struct rt_port_key *port)
{
	rt_message_start(outgoing, cmd);
	if (port) {
		nla_put_u32(outgoing, RETROTTY_A_DEVICE, port->device);
		nla_put_string(outgoing, RETROTTY_A_NAME, port->name);
		nla_put_u32(outgoing, RETROTTY_A_ID, port->id);
	}
	return outgoing;
}

static bool transmit(int fd, const struct sockaddr_nl *address)
{
	const struct nlmsghdr *header = nlmsg_hdr(outgoing);

	return sendto(fd, header, header->nlmsg_len, MSG_DONTWAIT | MSG_NOSIGNAL,
		      (const struct sockaddr *)address, address ? sizeof(*address) : 0) >= 0;
}

/*
 * Through the subscriber's own socket to its own address: while we keep that
 * socket open, nobody else can come to own the address. Netlink cannot say when
 * a full socket has room again, so the subscriber is asked to.
 */
bool sender_send(struct sender *sender)
{
	bool full;

	if (transmit(sender->fd, &sender->address))
		return true;
	full = errno == EAGAIN || errno == ENOBUFS || errno == ENOMEM;
	sender->stalled = true;
	message_start(RETROTTYD_CMD_STALLED, NULL);
	if (!full || !transmit(sender->connection, NULL))
		sender_shutdown(sender);
	return false;
}
