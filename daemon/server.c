// SPDX-License-Identifier: MIT
/* The socket on which any user makes requests. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <netlink/attr.h>
#include <netlink/msg.h>

#include "events/daemon.h"
#include "holds.h"
#include "monitor.h"
#include "process.h"
#include "sender.h"
#include "server.h"
#include "subscribers.h"
#include "wants.h"

#define CLIENTS_PER_USER	64
#define CLIENTS_MAX		1024
#define CLIENTS_KEPT_FOR_ROOT	128
#define ACCEPT_PAUSE_US		100000

struct client {
	LIST_ENTRY(client) link;
	struct source source;
	struct credentials who;
	struct subscriber *subscriber;
	int passed;	/* a descriptor that came with the request and is still ours */
	struct work closing;
};

static LIST_HEAD(, client) clients;
static struct source listener;

static void reply(int connection, int err)
{
	struct nl_msg *msg = message_start(RETROTTYD_CMD_RESULT, NULL);

	nla_put_u32(msg, RETROTTYD_A_ERROR, -err);
	send(connection, nlmsg_hdr(msg), nlmsg_hdr(msg)->nlmsg_len, MSG_DONTWAIT | MSG_NOSIGNAL);
}

static void disconnect(int connection)
{
	loop_interrupt_waits(true);
	close(connection);
	loop_interrupt_waits(false);
}

static void client_free(void *arg)
{
	struct client *client = arg;

	LIST_REMOVE(client, link);
	disconnect(client->source.fd);
	credentials_free(&client->who);
	free(client);
}

static void close_passed(void *arg)
{
	close(((struct client *)arg)->passed);
}

static void client_end(struct client *client)
{
	loop_remove(&client->source);
	if (client->subscriber) {
		subscriber_free(client->subscriber);
		wants_update();
	}
	/* It could be a tty with stuck output. Until it is closed, it counts against its user. */
	if (client->passed >= 0)
		loop_queue_work(&client->closing, close_passed, client_free, client);
	else
		client_free(client);
}

static void reply_and_end(struct client *client, int err)
{
	reply(client->source.fd, err);
	client_end(client);
}

/* A handler that returns 0 has seen to the answer. */
static int subscribe(struct client *client, const struct rt_message *request)
{
	int err;

	/* "New events" must mean those after this request, not those we have yet to read. */
	monitor_sync();
	err = subscriber_new(request, &client->who, client->source.fd, client->passed,
			     &client->subscriber);
	if (err)
		return err;
	client->passed = -1;
	wants_update();
	reply(client->source.fd, 0);
	subscriber_resume(client->subscriber);
	return 0;
}

static int hold(struct client *client, const struct rt_message *request __attribute__((unused)))
{
	int err = hold_adopt(&client->who, client->passed);

	if (err)
		return err;
	client->passed = -1;
	reply_and_end(client, 0);
	return 0;
}

static void released(void *client)
{
	reply_and_end(client, 0);
}

static int release(struct client *client, const struct rt_message *request)
{
	if (!request->has[RETROTTY_A_DEVICE])
		return -EINVAL;
	loop_remove(&client->source);
	return hold_release(&client->who, request->port.device, released, client);
}

static int configured(struct client *client, const struct rt_message *request)
{
	if (!request->has[RETROTTY_A_DEVICE])
		return -EINVAL;
	if (!hold_is_configured(request->port.device))
		return -ESRCH;
	reply_and_end(client, 0);
	return 0;
}

static const struct command {
	int (*handle)(struct client *client, const struct rt_message *request);
	uint8_t cmd;
	bool takes_descriptor;
	bool takes[RETROTTYD_A_COUNT];
} commands[] = {
	{ subscribe, RETROTTYD_CMD_SUBSCRIBE, true, {
		[RETROTTY_A_DEVICE] = true, [RETROTTY_A_SEQ] = true, [RETROTTYD_A_TYPES] = true,
		[RETROTTYD_A_LINES] = true, [RETROTTYD_A_POSITIONS] = true,
	} },
	{ hold, RETROTTYD_CMD_HOLD, true, { false } },
	{ release, RETROTTYD_CMD_RELEASE, false, { [RETROTTY_A_DEVICE] = true } },
	{ configured, RETROTTYD_CMD_CONFIGURED, false, { [RETROTTY_A_DEVICE] = true } },
};

static int dispatch(struct client *client, const struct rt_message *request)
{
	const struct command *command = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].cmd == request->cmd)
			command = &commands[i];
	if (!command || request->version != RETROTTYD_VERSION || request->has_unknown)
		return -EOPNOTSUPP;
	for (size_t i = 0; i < RETROTTYD_A_COUNT; i++)
		if (request->has[i] && !command->takes[i])
			return -EINVAL;
	if (command->takes_descriptor != (client->passed >= 0))
		return -EINVAL;
	return command->handle(client, request);
}

static int receive(struct client *client, struct iovec *data, struct rt_message *request)
{
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))];
	/* Without the padding, which would make room for a second descriptor */
	struct msghdr msg = {
		.msg_iov = data, .msg_iovlen = 1,
		.msg_control = control, .msg_controllen = CMSG_LEN(sizeof(int)),
	};
	ssize_t len = recvmsg(client->source.fd, &msg, MSG_DONTWAIT | MSG_CMSG_CLOEXEC);
	const struct cmsghdr *rights = CMSG_FIRSTHDR(&msg);

	if (len < 0)
		return -errno;
	if (rights && rights->cmsg_type == SCM_RIGHTS)
		memcpy(&client->passed, CMSG_DATA(rights), sizeof(int));
	if ((msg.msg_flags & (MSG_TRUNC | MSG_CTRUNC)) ||
	    rt_message_parse(data->iov_base, len, request) || request->type != RETROTTYD_NLMSG_TYPE)
		return -EBADMSG;
	return 0;
}

static void client_ready(void *arg)
{
	_Alignas(struct nlmsghdr) char bytes[RETROTTYD_MESSAGE_MAX];
	struct iovec data = { bytes, sizeof(bytes) };
	struct rt_message request = { 0 };
	struct client *client = arg;
	int err;

	loop_interrupt_waits(true);
	err = receive(client, &data, &request);
	loop_interrupt_waits(false);
	if (err == -EAGAIN)
		return;
	if (!client->subscriber) {
		if (!err)
			err = dispatch(client, &request);
		if (err)
			reply_and_end(client, err);
	} else if (!err && request.cmd == RETROTTYD_CMD_STALLED && client->passed < 0) {
		subscriber_resume(client->subscriber);
	} else {
		client_end(client);
	}
}

static bool has_room(uid_t user)
{
	unsigned int all = 0, own = 0;
	const struct client *client;

	LIST_FOREACH(client, &clients, link) {
		all++;
		own += client->who.uid == user;
	}
	if (user == 0)
		return all < CLIENTS_MAX;
	return own < CLIENTS_PER_USER && all < CLIENTS_MAX - CLIENTS_KEPT_FOR_ROOT;
}

static int client_new(int connection)
{
	struct client *client = calloc(1, sizeof(*client));
	int err;

	if (!client)
		return -ENOMEM;
	client->passed = -1;
	err = credentials_of_peer(connection, &client->who);
	if (!err && !has_room(client->who.uid))
		err = -EUSERS;
	if (!err)
		err = loop_add(&client->source, connection, client_ready, client);
	if (err) {
		credentials_free(&client->who);
		free(client);
		return err;
	}
	LIST_INSERT_HEAD(&clients, client, link);
	return 0;
}

static void listener_ready(void *unused __attribute__((unused)))
{
	int connection = accept4(listener.fd, NULL, NULL, SOCK_CLOEXEC);
	int err;

	if (connection < 0) {
		/* Out of descriptors or memory. The listener stays readable, so do not spin. */
		if (errno != EAGAIN && errno != ECONNABORTED)
			usleep(ACCEPT_PAUSE_US);
		return;
	}
	err = client_new(connection);
	if (err) {
		reply(connection, err);
		disconnect(connection);
	}
}

int server_init(void)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	const char *path = rt_daemon_socket();
	struct stat old;
	mode_t mask;
	int fd, err;

	if (*path != '/' || strlen(path) >= sizeof(address.sun_path))
		return rt_fail(EINVAL, "%s: the socket needs a full path below %zu bytes", path,
			       sizeof(address.sun_path));
	memcpy(address.sun_path, path, strlen(path));
	if (!lstat(path, &old) && S_ISSOCK(old.st_mode))
		unlink(path);

	fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	mask = umask(0111);
	err = fd < 0 || bind(fd, (struct sockaddr *)&address, sizeof(address)) ||
	      listen(fd, SOMAXCONN);
	umask(mask);
	if (err)
		return rt_fail(errno, "%s: cannot listen: %m", path);
	return loop_add(&listener, fd, listener_ready, NULL);
}
