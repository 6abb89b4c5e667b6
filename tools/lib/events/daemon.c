// SPDX-License-Identifier: MIT
/* Requests to a running retrottyd. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <netlink/attr.h>
#include <netlink/msg.h>

#include "daemon.h"
#include "internal.h"
#include "message.h"

#define ANSWER_SECONDS	10
/* The last close of a tty waits up to 30 s for its output. */
#define RELEASE_SECONDS	45

const char *rt_daemon_socket(void)
{
	const char *path = secure_getenv("RETROTTY_SOCKET");

	return path && *path ? path : RETROTTYD_SOCKET;
}

static int connect_to_root(int fd, time_t seconds, struct ucred *peer)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	const struct timeval limit = { .tv_sec = seconds };
	const char *path = rt_daemon_socket();
	socklen_t size = sizeof(*peer);

	if (strlen(path) >= sizeof(address.sun_path))
		return rt_fail(ENAMETOOLONG, "%s: too long for a socket's path", path);
	memcpy(address.sun_path, path, strlen(path));
	setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &limit, sizeof(limit));
	setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &limit, sizeof(limit));

	while (connect(fd, (struct sockaddr *)&address, sizeof(address))) {
		if (errno == ENOENT || errno == ECONNREFUSED)
			return rt_fail(ECONNREFUSED, "retrottyd is not running; start it as root");
		if (errno != EINTR)
			return rt_fail(errno, "%s: cannot reach retrottyd: %m", path);
	}
	if (getsockopt(fd, SOL_SOCKET, SO_PEERCRED, peer, &size) || peer->uid != 0)
		return rt_fail(EPERM, "%s: the listener is not root, so it is not retrottyd", path);
	return 0;
}

static int open_connection(time_t seconds, struct ucred *peer)
{
	int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
	int err;

	if (fd < 0)
		return rt_fail(errno, "cannot open a socket: %m");
	err = connect_to_root(fd, seconds, peer);
	if (err)
		close(fd);
	return err ? err : fd;
}

static int send_request(int fd, struct nl_msg *request, int passed)
{
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(passed))] = { 0 };
	struct iovec data = { nlmsg_hdr(request), nlmsg_hdr(request)->nlmsg_len };
	struct msghdr msg = { .msg_iov = &data, .msg_iovlen = 1 };

	if (passed >= 0) {
		struct cmsghdr *rights = (struct cmsghdr *)control;

		msg.msg_control = control;
		msg.msg_controllen = sizeof(control);
		rights->cmsg_level = SOL_SOCKET;
		rights->cmsg_type = SCM_RIGHTS;
		rights->cmsg_len = CMSG_LEN(sizeof(passed));
		memcpy(CMSG_DATA(rights), &passed, sizeof(passed));
	}
	/* A daemon that closed at once has left its reason for us to read. */
	if (TEMP_FAILURE_RETRY(sendmsg(fd, &msg, MSG_NOSIGNAL)) < 0 && errno != EPIPE &&
	    errno != ECONNRESET)
		return rt_fail(errno, "cannot send to retrottyd: %m");
	return 0;
}

static int explain_refusal(int err, const char *subject)
{
	static const struct rt_cause causes[] = {
		{ EACCES, "permission denied; join the group that owns the port" },
		{ ESRCH, "it does not hold the port" },
		{ ENOTTY, "that is not a port with the discipline attached" },
		{ EUSERS, "too many subscriptions or held ports; end some" },
		{ EOPNOTSUPP, "it is older than this program; restart or upgrade it" },
		{ 0 },
	};

	return rt_fail(err, "%s: retrottyd refused: %s", subject, rt_strerror(err, causes));
}

static int await_result(int fd, const char *subject)
{
	_Alignas(struct nlmsghdr) char data[RETROTTYD_MESSAGE_MAX];
	struct rt_message result;
	ssize_t len;

	/* ECONNRESET is reported once, ahead of what was sent before the close. */
	do {
		len = recv(fd, data, sizeof(data), 0);
	} while (len < 0 && (errno == EINTR || errno == ECONNRESET));

	if (len < 0)
		return rt_fail(ETIMEDOUT, "retrottyd does not answer");
	if (!len)
		return rt_fail(ECONNREFUSED, "retrottyd ended before it answered");
	if (rt_message_parse(data, len, &result) || result.cmd != RETROTTYD_CMD_RESULT ||
	    !result.has[RETROTTYD_A_ERROR] || result.error > INT16_MAX)
		return rt_fail(EBADMSG, "retrottyd's answer is malformed");
	return result.error ? explain_refusal((int)result.error, subject) : 0;
}

static int call(struct nl_msg *request, int passed, const char *subject, time_t seconds)
{
	struct ucred peer;
	int fd = open_connection(seconds, &peer);
	int err;

	if (fd < 0)
		return fd;
	err = send_request(fd, request, passed);
	if (!err)
		err = await_result(fd, subject);
	if (err)
		close(fd);
	return err ? err : fd;
}

int rt_daemon_call(struct nl_msg *request, int passed, const char *subject)
{
	return call(request, passed, subject, ANSWER_SECONDS);
}

static int finish(struct nl_msg *request, int connection)
{
	nlmsg_free(request);
	if (connection < 0)
		return connection;
	close(connection);
	return 0;
}

int rt_daemon_hold(const struct retrotty_port *port)
{
	struct nl_msg *request = rt_message_new(RETROTTYD_CMD_HOLD);

	if (!request)
		return rt_fail(ENOMEM, "out of memory");
	return finish(request, rt_daemon_call(request, retrotty_fd(port), retrotty_path(port)));
}

static int call_about(uint8_t cmd, uint32_t device, const char *subject, int seconds)
{
	struct nl_msg *request = rt_message_new(cmd);

	if (!request)
		return rt_fail(ENOMEM, "out of memory");
	nla_put_u32(request, RETROTTY_A_DEVICE, device);
	return finish(request, call(request, -1, subject, seconds));
}

int rt_daemon_release(uint32_t device)
{
	return call_about(RETROTTYD_CMD_RELEASE, device, "cannot release the port", RELEASE_SECONDS);
}

int rt_daemon_configured(uint32_t device)
{
	return call_about(RETROTTYD_CMD_CONFIGURED, device, "cannot ask about the port",
			  ANSWER_SECONDS);
}

int rt_daemon_pid(void)
{
	struct ucred peer = { 0 };
	int fd = open_connection(ANSWER_SECONDS, &peer);

	if (fd < 0)
		return fd;
	close(fd);
	return peer.pid;
}
