// SPDX-License-Identifier: GPL-2.0-only
/* The generic netlink family: listing ports, and multicasting their events. */
#include <linux/module.h>
#include <linux/retrotty_netlink.h>
#include <net/genetlink.h>
#include <net/sock.h>

#include "compat.h"
#include "interest.h"
#include "netlink.h"
#include "tty/tty.h"

/* With the headers, this keeps a message within one page. */
#define RT_MESSAGE_EVENTS	96U
#define RT_FETCH_CHUNK		8U

enum { RT_GROUP_EVENTS, RT_GROUP_PASSIVE };

static struct genl_family rt_family;

static bool rt_netlink_permitted(struct rt_port *port, const struct sk_buff *request)
{
	/* In this order, so that an ordinary user does not trip the audit log. */
	return rt_port_permits(port, MAY_READ) || netlink_capable(request, CAP_NET_ADMIN);
}

static u32 rt_netlink_device(struct rt_port *port)
{
	return new_encode_dev(rt_port_tty(port)->devnum);
}

static struct rt_port *rt_netlink_find(const struct sk_buff *request, struct genl_info *info)
{
	struct rt_port *port;
	int err = -ENODEV;
	unsigned long id;

	if (GENL_REQ_ATTR_CHECK(info, RETROTTY_A_DEVICE))
		return ERR_PTR(-EINVAL);
	/* Each instance of devpts uses the same numbers, so there may be several. */
	for (id = 0; (port = rt_port_next(&id)); id++) {
		if (rt_netlink_device(port) == nla_get_u32(info->attrs[RETROTTY_A_DEVICE])) {
			if (rt_netlink_permitted(port, request))
				return port;
			err = -EACCES;
		}
		rt_port_put(port);
	}
	return ERR_PTR(err);
}

static int rt_netlink_put_identity(struct sk_buff *skb, struct rt_port *port)
{
	const struct rt_tty *tty = rt_port_tty(port);
	char name[sizeof(tty->name)];

	/* The kernel calls it "pts3". */
	if (tty->pts >= 0)
		snprintf(name, sizeof(name), "pts/%d", tty->pts);
	else
		strscpy(name, tty->name, sizeof(name));

	return nla_put_u32(skb, RETROTTY_A_DEVICE, rt_netlink_device(port)) ?:
	       nla_put_string(skb, RETROTTY_A_NAME, name) ?:
	       nla_put_u32(skb, RETROTTY_A_ID, rt_port_id(port));
}

static int rt_netlink_put_state(struct sk_buff *skb, struct rt_port *port)
{
	struct retrotty_config config;
	struct retrotty_status status;
	int err;

	err = rt_port_status(port, &status);
	if (err)
		return err;
	rt_settings_get(port, &config);
	return nla_put(skb, RETROTTY_A_CONFIG, sizeof(config), &config) ?:
	       nla_put(skb, RETROTTY_A_STATUS, sizeof(status), &status);
}

/* Puts up to @max events from *@cursor on. Returns their number. */
static int rt_netlink_put_events(struct sk_buff *skb, struct rt_port *port, u64 *cursor,
				 unsigned int max)
{
	struct nlattr *attr = nla_nest_start_noflag(skb, RETROTTY_A_EVENTS);
	struct retrotty_event events[RT_FETCH_CHUNK];
	unsigned int count, total = 0;

	if (!attr || skb_tailroom(skb) < max * sizeof(*events))
		return -EMSGSIZE;
	do {
		count = rt_event_fetch(port, cursor, events, min(max - total, RT_FETCH_CHUNK));
		skb_put_data(skb, events, count * sizeof(*events));
		total += count;
	} while (count == RT_FETCH_CHUNK);
	nla_nest_end(skb, attr);
	return total;
}

/* Adds a whole message: the events from *@cursor on, or without one the state. */
static int rt_netlink_fill(struct sk_buff *skb, struct rt_port *port, u32 portid, u32 seq,
			   int flags, u64 *cursor, unsigned int max)
{
	void *header = genlmsg_put(skb, portid, seq, &rt_family, flags,
				   cursor ? RETROTTY_CMD_EVENTS : RETROTTY_CMD_GET_PORT);
	int ret;

	if (!header)
		return -EMSGSIZE;
	ret = rt_netlink_put_identity(skb, port);
	if (!ret)
		ret = cursor ? rt_netlink_put_events(skb, port, cursor, max) :
			       rt_netlink_put_state(skb, port);
	if (ret < 0)
		genlmsg_cancel(skb, header);
	else
		genlmsg_end(skb, header);
	return ret;
}

static int rt_netlink_answer(struct sk_buff *request, struct genl_info *info, u64 *cursor)
{
	struct rt_port *port = rt_netlink_find(request, info);
	struct sk_buff *skb;
	int ret = -ENOMEM;

	if (IS_ERR(port))
		return PTR_ERR(port);
	skb = genlmsg_new(GENLMSG_DEFAULT_SIZE, GFP_KERNEL);
	if (skb)
		ret = rt_netlink_fill(skb, port, info->snd_portid, info->snd_seq, 0, cursor,
				      RT_MESSAGE_EVENTS);
	rt_port_put(port);
	if (ret < 0) {
		nlmsg_free(skb);
		return ret;
	}
	return genlmsg_reply(skb, info);
}

static int rt_netlink_get_port(struct sk_buff *request, struct genl_info *info)
{
	return rt_netlink_answer(request, info, NULL);
}

static int rt_netlink_get_events(struct sk_buff *request, struct genl_info *info)
{
	u64 cursor;

	if (GENL_REQ_ATTR_CHECK(info, RETROTTY_A_SEQ))
		return -EINVAL;
	cursor = nla_get_u64(info->attrs[RETROTTY_A_SEQ]) ?: 1;
	return rt_netlink_answer(request, info, &cursor);
}

/* A plain write() could be that of a privileged program, tricked into it by the socket's maker. */
static bool rt_netlink_deliberate(const struct sk_buff *request)
{
	const struct socket *socket = NETLINK_CB(request).sk->sk_socket;

	return (NETLINK_CB(request).flags & NETLINK_SKB_DST) ||
	       (socket->file && socket->file->f_cred == current_cred());
}

static int rt_netlink_detach(struct sk_buff *request, struct genl_info *info)
{
	struct rt_port *port;
	int err;

	if (!rt_netlink_deliberate(request))
		return -EPERM;
	port = rt_netlink_find(request, info);
	if (port == ERR_PTR(-ENODEV))
		return rt_keep_dismiss(new_decode_dev(nla_get_u32(info->attrs[RETROTTY_A_DEVICE])));
	if (IS_ERR(port))
		return PTR_ERR(port);
	err = rt_port_permits(port, MAY_READ | MAY_WRITE) ? rt_port_evict(port) : -EACCES;
	rt_port_put(port);
	return err;
}

static int rt_netlink_want(struct sk_buff *request, struct genl_info *info)
{
	const struct nlattr *id = info->attrs[RETROTTY_A_ID];

	if (GENL_REQ_ATTR_CHECK(info, RETROTTY_A_TYPES))
		return -EINVAL;
	return rt_interest_set(info->snd_portid, id ? nla_get_u32(id) : 0,
			       nla_get_u32(info->attrs[RETROTTY_A_TYPES]));
}

static int rt_netlink_notify(struct notifier_block *block, unsigned long event, void *data)
{
	const struct netlink_notify *closed = data;

	if (event == NETLINK_URELEASE && closed->protocol == NETLINK_GENERIC &&
	    net_eq(closed->net, &init_net))
		rt_interest_end(closed->portid);
	return NOTIFY_DONE;
}

static struct notifier_block rt_netlink_notifier = { .notifier_call = rt_netlink_notify };

static int rt_netlink_dump_ports(struct sk_buff *skb, struct netlink_callback *cb)
{
	unsigned long id = cb->args[0];
	struct rt_port *port;

	for (; (port = rt_port_next(&id)); id++) {
		int ret = 0;

		if (rt_netlink_permitted(port, cb->skb))
			ret = rt_netlink_fill(skb, port, NETLINK_CB(cb->skb).portid,
					      cb->nlh->nlmsg_seq, NLM_F_MULTI, NULL, 0);
		rt_port_put(port);
		if (ret == -EMSGSIZE)
			break;
	}
	cb->args[0] = id;
	return skb->len;
}

static bool rt_netlink_wants_all(void)
{
	return genl_has_listeners(&rt_family, &init_net, RT_GROUP_EVENTS);
}

static bool rt_netlink_listening(void)
{
	return genl_has_listeners(&rt_family, &init_net, RT_GROUP_PASSIVE) ||
	       rt_netlink_wants_all();
}

static void rt_netlink_multicast(struct rt_port *port, u64 *cursor)
{
	const size_t identity = 2 * nla_total_size(sizeof(u32)) + nla_total_size(RT_TTY_NAME_SIZE);
	unsigned int count;

	while ((count = min_t(u64, rt_event_backlog(port, cursor), RT_MESSAGE_EVENTS))) {
		size_t size = identity + nla_total_size(count * sizeof(struct retrotty_event));
		struct sk_buff *skb = genlmsg_new(size, GFP_KERNEL), *copy;

		/* The events stay in the ring, and go out with the next one. */
		if (!skb || rt_netlink_fill(skb, port, 0, 0, 0, cursor, count) <= 0) {
			nlmsg_free(skb);
			break;
		}
		/* A listener whose socket is full sees the gap in the numbers. */
		copy = rt_netlink_wants_all() ? skb_clone(skb, GFP_KERNEL) : NULL;
		if (copy)
			genlmsg_multicast(&rt_family, copy, 0, RT_GROUP_EVENTS, GFP_KERNEL);
		genlmsg_multicast(&rt_family, skb, 0, RT_GROUP_PASSIVE, GFP_KERNEL);
	}
}

const struct rt_listener rt_netlink_listener = {
	.listening = rt_netlink_listening,
	.wants_all = rt_netlink_wants_all,
	.deliver = rt_netlink_multicast,
};

static const struct nla_policy rt_netlink_policy[RETROTTY_A_COUNT] = {
	[RETROTTY_A_DEVICE] = { .type = NLA_U32 },
	[RETROTTY_A_SEQ] = { .type = NLA_U64 },
};

static const struct nla_policy rt_netlink_want_policy[RETROTTY_A_COUNT] = {
	[RETROTTY_A_ID] = NLA_POLICY_MIN(NLA_U32, 1),
	[RETROTTY_A_TYPES] = NLA_POLICY_MASK(NLA_U32, RETROTTY_EVENTS_ALL),
};

static const struct genl_ops rt_netlink_ops[] = {
	{
		.cmd = RETROTTY_CMD_GET_PORT,
		.doit = rt_netlink_get_port,
		.dumpit = rt_netlink_dump_ports,
	}, {
		.cmd = RETROTTY_CMD_EVENTS,
		.doit = rt_netlink_get_events,
	}, {
		.cmd = RETROTTY_CMD_DETACH,
		.doit = rt_netlink_detach,
	}, {
		.cmd = RETROTTY_CMD_WANT,
		.doit = rt_netlink_want,
		.policy = rt_netlink_want_policy,
		.maxattr = RETROTTY_A_COUNT - 1,
		.flags = GENL_ADMIN_PERM,
	},
};

static const struct genl_multicast_group rt_netlink_groups[] = {
	[RT_GROUP_EVENTS] = { .name = RETROTTY_GENL_GROUP, .flags = GENL_MCAST_CAP_NET_ADMIN },
	[RT_GROUP_PASSIVE] = { .name = RETROTTY_GENL_PASSIVE, .flags = GENL_MCAST_CAP_NET_ADMIN },
};

static struct genl_family rt_family __ro_after_init = {
	.name = RETROTTY_GENL_NAME,
	.version = RETROTTY_GENL_VERSION,
	.maxattr = RETROTTY_A_COUNT - 1,
	.policy = rt_netlink_policy,
	/* Each port has its own lock, so there is no need for the one of all families. */
	.parallel_ops = true,
	.module = THIS_MODULE,
	.ops = rt_netlink_ops,
	.n_ops = ARRAY_SIZE(rt_netlink_ops),
	.mcgrps = rt_netlink_groups,
	.n_mcgrps = ARRAY_SIZE(rt_netlink_groups),
};

int __init rt_netlink_init(void)
{
	int err = netlink_register_notifier(&rt_netlink_notifier);

	if (err)
		return err;
	err = genl_register_family(&rt_family);
	if (err)
		netlink_unregister_notifier(&rt_netlink_notifier);
	return err;
}

void rt_netlink_exit(void)
{
	genl_unregister_family(&rt_family);
	netlink_unregister_notifier(&rt_netlink_notifier);
	rt_interest_exit();
}
