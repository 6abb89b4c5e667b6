// SPDX-License-Identifier: MIT
/* Requests to our generic netlink family. Damage never changes whom they go to. */
#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>

#include <linux/retrotty_netlink.h>
#include <netlink/genl/ctrl.h>
#include <netlink/genl/genl.h>

#include "calls.h"
#include "events/message.h"

static __thread struct nl_sock *sock;
static __thread int family, groups[2];

void netlink_start(void)
{
	sock = nl_socket_alloc();
	if (!sock || genl_connect(sock))
		return;
	family = genl_ctrl_resolve(sock, RETROTTY_GENL_NAME);
	groups[0] = genl_ctrl_resolve_grp(sock, RETROTTY_GENL_NAME, RETROTTY_GENL_GROUP);
	groups[1] = genl_ctrl_resolve_grp(sock, RETROTTY_GENL_NAME, RETROTTY_GENL_PASSIVE);
}

/* The kernel answers before send() returns. The result is the request's. */
static long take_answers(void)
{
	static __thread uint32_t datagram[8192];
	struct rt_message message;
	int error = ENOMSG, left;

	/* On past an overflow of events: a dump that is left unread pins the module. */
	while ((left = (int)recv(nl_socket_get_fd(sock), datagram, sizeof(datagram),
				 MSG_DONTWAIT)) > 0 || (left < 0 && errno == ENOBUFS)) {
		struct nlmsghdr *header = (struct nlmsghdr *)datagram;

		for (; nlmsg_ok(header, left); header = nlmsg_next(header, &left)) {
			if (header->nlmsg_type == NLMSG_ERROR || header->nlmsg_type == NLMSG_DONE)
				error = -*(int *)nlmsg_data(header);
			else if (rt_message_parse(header, header->nlmsg_len, &message) ||
				 !message.has[RETROTTY_A_DEVICE])
				tally_fault("a malformed answer", "netlink");
		}
	}
	errno = error;
	return error ? -1 : 0;
}

static void damage(struct nl_msg *msg)
{
	struct nlmsghdr *header = nlmsg_hdr(msg);
	uint8_t junk[40];

	dice_fill(junk, sizeof(junk));
	while (one_in(2))
		nla_put(msg, (int)(dice(RETROTTY_A_COUNT + 2) | PICK(0, 0, NLA_F_NESTED)),
			(int)PICK(0, 4, 8, dice(sizeof(junk))), junk);
	if (one_in(2))
		spoil(nlmsg_data(header), nlmsg_datalen(header));
	if (one_in(4))
		header->nlmsg_flags ^= 1 << dice(16);
	if (one_in(4))
		header->nlmsg_len -= dice(nlmsg_datalen(header) + 1);
}

static void put_wants(struct nl_msg *msg)
{
	struct retrotty_status status;

	nla_put_u32(msg, RETROTTY_A_TYPES, one_in(4) ? dice(RETROTTY_EVENTS_ALL + 1) : 0);
	if (one_in(2) && !ioctl(FD_TTY, RETROTTY_GET_STATUS, &status))
		nla_put_u32(msg, RETROTTY_A_ID, status.id + dice(2));
}

static long request(uint8_t cmd, int flags)
{
	static const struct sockaddr_nl kernel = { .nl_family = AF_NETLINK };
	struct nl_msg *msg = family > 0 ? nlmsg_alloc() : NULL;
	long sent;

	errno = ENOENT;
	if (!msg)
		return -1;
	genlmsg_put(msg, 0, 1, family, 0, NLM_F_REQUEST | NLM_F_ACK | flags, cmd,
		    RETROTTY_GENL_VERSION);
	if (cmd == RETROTTY_CMD_WANT)
		put_wants(msg);
	else if (!flags)
		nla_put_u32(msg, RETROTTY_A_DEVICE, actor.target->device);
	if (cmd == RETROTTY_CMD_EVENTS)
		nla_put_u64(msg, RETROTTY_A_SEQ, PICK(0, 1, -1, dice(100), dice(2000)));
	if (one_in(actor.spoil / 2))
		damage(msg);
	sent = sendto(nl_socket_get_fd(sock), nlmsg_hdr(msg), nlmsg_hdr(msg)->nlmsg_len, 0,
		      (const struct sockaddr *)&kernel, sizeof(kernel));
	nlmsg_free(msg);
	return sent < 0 ? sent : take_answers();
}

static long get_port(void)
{
	return request(RETROTTY_CMD_GET_PORT, 0);
}

static long dump_ports(void)
{
	return request(RETROTTY_CMD_GET_PORT, NLM_F_DUMP);
}

static long replay(void)
{
	return request(RETROTTY_CMD_EVENTS, 0);
}

static long evict(void)
{
	return request(RETROTTY_CMD_DETACH, 0);
}

static long want(void)
{
	return request(RETROTTY_CMD_WANT, 0);
}

/* Mostly leaves: while anybody listens, each event of each port is a message. */
static long membership(void)
{
	int option = one_in(16) ? NETLINK_ADD_MEMBERSHIP : NETLINK_DROP_MEMBERSHIP;
	int group = groups[dice(2)];

	errno = ENOENT;
	if (group <= 0)
		return -1;
	return setsockopt(nl_socket_get_fd(sock), SOL_NETLINK, option, &group, sizeof(group));
}

const struct call netlink_calls[] = {
	{ .name = "netlink: get", COSTLY + 30, .act = get_port },
	{ .name = "netlink: dump", COSTLY + 10, .act = dump_ports },
	{ .name = "netlink: replay", COSTLY + 30, .act = replay },
	{ .name = "netlink: detach", COSTLY + 2, .act = evict },
	{ .name = "netlink: want", COSTLY + 10, .act = want },
	{ .name = "netlink: join or leave", 10, .act = membership },
	{}
};
