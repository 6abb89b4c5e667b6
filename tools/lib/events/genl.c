// SPDX-License-Identifier: MIT
/* A client of the kernel's generic netlink family. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include <netlink/genl/ctrl.h>
#include <netlink/genl/genl.h>

#include "genl.h"
#include "internal.h"
#include "port/port.h"

/* The kernel puts no more than this into a datagram of a dump. */
#define DATAGRAM_MAX	32768
/* Room for some thousands of single events while the reader is not running. */
#define GROUP_BUFFER	(4 << 20)

struct rt_genl {
	struct nl_sock *sock;
	int family;
	uint32_t datagram[DATAGRAM_MAX / sizeof(uint32_t)];
};

struct reception {
	rt_genl_handler *handler;
	void *arg;
	int result;
	bool ended;
};

static int resolve(struct rt_genl *genl)
{
	int err = genl_connect(genl->sock);

	if (err)
		return rt_fail(EIO, "cannot open a netlink socket: %s", nl_geterror(err));
	/* We read our answers ourselves, so libnl would lose count. */
	nl_socket_disable_seq_check(genl->sock);
	genl->family = genl_ctrl_resolve(genl->sock, RETROTTY_GENL_NAME);
	if (genl->family >= 0)
		return 0;
	err = rt_ldisc_number();
	if (err < 0)
		return err;
	return rt_fail(ENOPKG, "cannot reach n_retrotty over netlink (%s); %s",
		       nl_geterror(genl->family), "is this another network namespace?");
}

int rt_genl_open(struct rt_genl **genl)
{
	struct rt_genl *opened = malloc(sizeof(*opened));
	int err;

	if (!opened)
		return rt_fail(ENOMEM, "out of memory");
	opened->sock = nl_socket_alloc();
	err = opened->sock ? resolve(opened) : rt_fail(ENOMEM, "out of memory");
	if (err) {
		rt_genl_close(opened);
		return err;
	}
	*genl = opened;
	return 0;
}

void rt_genl_close(struct rt_genl *genl)
{
	if (genl)
		nl_socket_free(genl->sock);
	free(genl);
}

static int explain_refusal(int err)
{
	if (err == ENODEV)
		return rt_fail(ENODEV, "the discipline is not attached to the port");
	if (err == EACCES || err == EPERM)
		return rt_fail(EACCES, "permission denied; join the group that owns the port");
	if (err == ENOENT)
		return rt_fail(ENOPKG, "the n_retrotty module was unloaded");
	return rt_fail(err, "the kernel refused the netlink request: %s", strerror(err));
}

static int take_message(const struct rt_genl *genl, const struct nlmsghdr *header,
			struct reception *reception)
{
	struct rt_message message;
	int err = 0;

	/* Both start with a negative errno or zero. */
	if (header->nlmsg_type == NLMSG_ERROR || header->nlmsg_type == NLMSG_DONE) {
		reception->ended = true;
		if (nlmsg_datalen(header) >= (int)sizeof(err))
			memcpy(&err, nlmsg_data(header), sizeof(err));
		return err && !reception->result ? explain_refusal(-err) : 0;
	}
	if (reception->result || header->nlmsg_type != genl->family)
		return 0;
	if (rt_message_parse(header, header->nlmsg_len, &message))
		return rt_fail(EBADMSG, "the kernel sent a malformed netlink message");
	return reception->handler(&message, reception->arg);
}

/*
 * In place of nl_recvmsgs(), which peeks, allocates and copies for each message
 * and folds distinct errnos into one: every event passes through here.
 */
static int take_datagram(struct rt_genl *genl, int flags, struct reception *reception)
{
	struct sockaddr_nl sender = { 0 };
	socklen_t size = sizeof(sender);
	struct nlmsghdr *header = (struct nlmsghdr *)genl->datagram;
	ssize_t len;
	int left;

	do {
		len = recvfrom(nl_socket_get_fd(genl->sock), genl->datagram, DATAGRAM_MAX, flags,
			       (struct sockaddr *)&sender, &size);
	} while (len < 0 ? errno == EINTR : sender.nl_pid != 0);
	if (len < 0)
		return errno == EAGAIN ? 0 : rt_fail(errno, "cannot receive from the kernel: %m");

	left = (int)len;
	for (; nlmsg_ok(header, left); header = nlmsg_next(header, &left)) {
		int err = take_message(genl, header, reception);

		if (err < 0)
			reception->result = err;
	}
	return 1;
}

/* NULL without memory, which the next two pass over. */
static struct nl_msg *new_request(const struct rt_genl *genl, uint8_t cmd, int flags)
{
	struct nl_msg *msg = nlmsg_alloc();

	if (msg)
		genlmsg_put(msg, NL_AUTO_PORT, NL_AUTO_SEQ, genl->family, 0, flags, cmd,
			    RETROTTY_GENL_VERSION);
	return msg;
}

static struct nl_msg *with_u32(struct nl_msg *msg, int attribute, uint32_t value)
{
	if (msg)
		nla_put_u32(msg, attribute, value);
	return msg;
}

/* Frees @msg. Always reads the whole answer, so that none of it is taken for the next one. */
static int exchange(struct rt_genl *genl, struct nl_msg *msg, struct reception reception)
{
	int ret;

	if (!msg)
		return rt_fail(ENOMEM, "out of memory");
	ret = nl_send_auto(genl->sock, msg);
	nlmsg_free(msg);
	if (ret < 0)
		return rt_fail(EIO, "cannot send to the kernel: %s", nl_geterror(ret));
	while (ret >= 0 && !reception.ended)
		ret = take_datagram(genl, 0, &reception);
	return ret < 0 ? ret : reception.result;
}

static int request(struct rt_genl *genl, uint8_t cmd, uint32_t device, uint64_t seq,
		   struct reception reception)
{
	struct nl_msg *msg = with_u32(new_request(genl, cmd, 0), RETROTTY_A_DEVICE, device);

	if (msg && seq)
		nla_put_u64(msg, RETROTTY_A_SEQ, seq);
	return exchange(genl, msg, reception);
}

int rt_genl_list(struct rt_genl *genl, rt_genl_handler *handler, void *arg)
{
	return exchange(genl, new_request(genl, RETROTTY_CMD_GET_PORT, NLM_F_DUMP),
			(struct reception){ .handler = handler, .arg = arg });
}

static int copy_port(const struct rt_message *message, void *arg)
{
	*(struct rt_message *)arg = *message;
	return 0;
}

int rt_genl_get(struct rt_genl *genl, uint32_t device, struct rt_message *port)
{
	memset(port, 0, sizeof(*port));
	return request(genl, RETROTTY_CMD_GET_PORT, device, 0,
		       (struct reception){ .handler = copy_port, .arg = port });
}

struct replay {
	rt_genl_handler *handler;
	void *arg;
	uint64_t seq;
};

static int take_batch(const struct rt_message *message, void *arg)
{
	struct replay *replay = arg;

	if (!message->nr_events)
		return 0;
	replay->seq = rt_message_event(message, message->nr_events - 1).seq + 1;
	return replay->handler(message, replay->arg);
}

int rt_genl_replay(struct rt_genl *genl, uint32_t device, uint64_t seq,
		   rt_genl_handler *handler, void *arg)
{
	struct replay replay = { .handler = handler, .arg = arg, .seq = seq ? seq : 1 };
	int err;

	do {
		seq = replay.seq;
		err = request(genl, RETROTTY_CMD_EVENTS, device, seq,
			      (struct reception){ .handler = take_batch, .arg = &replay });
	} while (!err && replay.seq > seq);
	return err;
}

int rt_genl_detach(struct rt_genl *genl, uint32_t device)
{
	struct rt_message none;

	return request(genl, RETROTTY_CMD_DETACH, device, 0,
		       (struct reception){ .handler = copy_port, .arg = &none });
}

int rt_genl_want(struct rt_genl *genl, uint32_t id, uint32_t types)
{
	struct nl_msg *msg = with_u32(new_request(genl, RETROTTY_CMD_WANT, 0), RETROTTY_A_TYPES,
				      types);
	struct rt_message none;

	return exchange(genl, id ? with_u32(msg, RETROTTY_A_ID, id) : msg,
			(struct reception){ .handler = copy_port, .arg = &none });
}

int rt_genl_join(struct rt_genl *genl)
{
	int group = genl_ctrl_resolve_grp(genl->sock, RETROTTY_GENL_NAME, RETROTTY_GENL_PASSIVE);
	int fd = nl_socket_get_fd(genl->sock), size = GROUP_BUFFER;

	/* After an upgrade, the module that is still loaded may have only the first group. */
	if (group < 0)
		group = genl_ctrl_resolve_grp(genl->sock, RETROTTY_GENL_NAME, RETROTTY_GENL_GROUP);
	if (group < 0)
		return rt_fail(ENOPKG, "cannot find the kernel's events: %s", nl_geterror(group));
	if (setsockopt(fd, SOL_SOCKET, SO_RCVBUFFORCE, &size, sizeof(size)))
		nl_socket_set_buffer_size(genl->sock, size, 0);
	if (nl_socket_add_membership(genl->sock, group))
		return rt_fail(EACCES, "only root may hear the kernel's events directly");
	return fd;
}

int rt_genl_receive(struct rt_genl *genl, rt_genl_handler *handler, void *arg)
{
	struct reception reception = { .handler = handler, .arg = arg };
	int ret = take_datagram(genl, MSG_DONTWAIT, &reception);

	return reception.result ? reception.result : ret;
}

int rt_port_device(const char *name, uint32_t *device)
{
	char path[PATH_MAX];
	struct stat node;
	int err = retrotty_port_path(name, path, sizeof(path));

	if (err)
		return err;
	if (stat(path, &node))
		return errno == EACCES ? rt_fail(EACCES, "%s: permission denied", path) :
		       rt_fail(ENOENT, "%s: no such port; check the name and the cable", path);
	if (!S_ISCHR(node.st_mode))
		return rt_fail(ENOENT, "%s: not a serial port", path);
	*device = (uint32_t)node.st_rdev;
	return 0;
}
