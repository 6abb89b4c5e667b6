// SPDX-License-Identifier: MIT
/* Bad requests to the test's daemon, and a mock daemon's forgeries to the library. */
#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include <netlink/attr.h>
#include <netlink/msg.h>

#include "events/daemon.h"
#include "events/genl.h"
#include "kselftest_harness.h"
#include "lib/listen.h"
#include "lib/rig.h"

RIG_FIXTURE(protocol);

static int open_socket(int (*join)(int fd, __CONST_SOCKADDR_ARG address, socklen_t size))
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_SEQPACKET, 0);

	snprintf(address.sun_path, sizeof(address.sun_path), "%s", rt_daemon_socket());
	return join(fd, (struct sockaddr *)&address, sizeof(address)) ? close_failed(fd) : fd;
}

static int netlink_socket(int protocol)
{
	struct sockaddr_nl any = { .nl_family = AF_NETLINK };
	int fd = socket(AF_NETLINK, SOCK_RAW, protocol);

	return bind(fd, (struct sockaddr *)&any, sizeof(any)) ? close_failed(fd) : fd;
}

/* These two return the errno that the daemon answers with. */
static int send_bytes(const void *data, size_t size)
{
	int fd = open_socket(connect);
	struct rt_message result;
	uint32_t answer[64];
	ssize_t len;

	len = send(fd, data, size, 0) < 0 ? -1 : recv(fd, answer, sizeof(answer), 0);
	close(fd);
	return len < 0 || rt_message_parse(answer, len, &result) ? -1 : (int)result.error;
}

static int request(uint8_t cmd, int attr, uint32_t value, int passed)
{
	struct nl_msg *msg = rt_message_new(cmd);
	int ret;

	if (attr)
		nla_put_u32(msg, attr, value);
	ret = rt_daemon_call(msg, passed, "test");
	nlmsg_free(msg);
	return ret < 0 ? -ret : close(ret);
}

TEST_F(protocol, malformed_requests_are_refused_and_leak_nothing)
{
	static uint8_t noise[2 * RETROTTYD_MESSAGE_MAX];
	struct nl_msg *msg = rt_message_new(RETROTTYD_CMD_RELEASE);
	struct nlmsghdr *good = nlmsg_hdr(msg);
	int news = netlink_socket(NETLINK_USERSOCK), idle;

	ASSERT_TRUE(rig_start(&self->rig));
	idle = rig_descriptors(&self->rig, NULL);
	nla_put_u32(msg, RETROTTY_A_DEVICE, 1);
	ASSERT_EQ(ESRCH, send_bytes(good, good->nlmsg_len));
	for (size_t size = 0; size < good->nlmsg_len; size++)
		EXPECT_EQ(EBADMSG, send_bytes(good, size));
	for (size_t size = 1; size <= sizeof(noise); size *= 2) {
		pattern_fill(noise, size, size, 0);
		EXPECT_EQ(EBADMSG, send_bytes(noise, size));
	}
	((uint8_t *)nlmsg_data(good))[1] = RETROTTYD_VERSION + 1;
	EXPECT_EQ(EOPNOTSUPP, send_bytes(good, good->nlmsg_len));

	EXPECT_EQ(EOPNOTSUPP, request(200, 0, 0, news));
	EXPECT_EQ(EOPNOTSUPP, request(RETROTTYD_CMD_STALLED, 0, 0, -1));
	EXPECT_EQ(EOPNOTSUPP, request(RETROTTYD_CMD_SUBSCRIBE, 999, 0, news));
	EXPECT_EQ(EBADMSG, request(RETROTTYD_CMD_SUBSCRIBE, RETROTTY_A_SEQ, 0, news));
	EXPECT_EQ(EINVAL, request(RETROTTYD_CMD_SUBSCRIBE, RETROTTY_A_ID, 0, news));
	EXPECT_EQ(EINVAL, request(RETROTTYD_CMD_SUBSCRIBE, 0, 0, -1));
	EXPECT_EQ(EINVAL, request(RETROTTYD_CMD_RELEASE, 0, 0, -1));
	EXPECT_EQ(EINVAL, request(RETROTTYD_CMD_RELEASE, RETROTTY_A_DEVICE, 1, news));
	EXPECT_EQ(0, request(RETROTTYD_CMD_SUBSCRIBE, 0, 0, news));
	EXPECT_TRUE(WAIT_FOR(rig_descriptors(&self->rig, NULL) == idle));
}

TEST_F(protocol, wrong_descriptors_are_refused)
{
	struct link *link = &self->rig.link;
	int file = open(self->rig.conf, O_RDWR), unbound, pair[2], idle;

	ASSERT_GE(near_attach(link, NULL), 0);
	ASSERT_TRUE(rig_start(&self->rig));
	idle = rig_descriptors(&self->rig, NULL);
	unbound = socket(AF_NETLINK, SOCK_RAW, NETLINK_USERSOCK);
	ASSERT_EQ(0, socketpair(AF_UNIX, SOCK_DGRAM, 0, pair));

	EXPECT_EQ(EINVAL, request(RETROTTYD_CMD_SUBSCRIBE, 0, 0, file));
	EXPECT_EQ(EINVAL, request(RETROTTYD_CMD_SUBSCRIBE, 0, 0, pair[0]));
	EXPECT_EQ(EINVAL, request(RETROTTYD_CMD_SUBSCRIBE, 0, 0, unbound));
	EXPECT_EQ(EINVAL, request(RETROTTYD_CMD_SUBSCRIBE, 0, 0, netlink_socket(NETLINK_GENERIC)));

	EXPECT_EQ(ENOTTY, request(RETROTTYD_CMD_HOLD, 0, 0, file));
	EXPECT_EQ(ENOTTY, request(RETROTTYD_CMD_HOLD, 0, 0, link->far_fd));
	EXPECT_EQ(ENOTTY, request(RETROTTYD_CMD_HOLD, 0, 0, posix_openpt(O_RDWR | O_NOCTTY)));
	EXPECT_EQ(ENOTTY, request(RETROTTYD_CMD_HOLD, 0, 0, open(link->near, O_PATH)));
	EXPECT_EQ(EACCES, request(RETROTTYD_CMD_HOLD, 0, 0, open(link->near, O_RDONLY | O_NOCTTY)));
	EXPECT_TRUE(WAIT_FOR(rig_descriptors(&self->rig, NULL) == idle));
}

TEST_F(protocol, daemon_itself_denies_a_named_port)
{
	struct link *link = &self->rig.link;
	uint32_t device;

	NEED_CABLE(link);
	ASSERT_GE(near_attach(link, NULL), 0);
	ASSERT_EQ(0, rt_port_device(link->near, &device));
	ASSERT_TRUE(rig_start(&self->rig));
	ASSERT_TRUE(act_as(UNPRIVILEGED_ID, 0));
	EXPECT_EQ(EACCES, request(RETROTTYD_CMD_SUBSCRIBE, RETROTTY_A_DEVICE, device,
				  netlink_socket(NETLINK_USERSOCK)));
}

TEST_F(protocol, silent_client_delays_nobody)
{
	ASSERT_TRUE(rig_start(&self->rig));
	ASSERT_GE(open_socket(connect), 0);
	EXPECT_NE(NULL, listen_to_dcd(NULL));
}

TEST_F(protocol, surplus_descriptor_that_is_slow_to_close_delays_nobody)
{
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(2 * sizeof(int))] = { 0 };
	struct link *link = &self->rig.link;
	struct msghdr msg = {
		.msg_iov = &(struct iovec){ control, 1 }, .msg_iovlen = 1,
		.msg_control = control, .msg_controllen = sizeof(control),
	};
	int passed[2], connection;
	char answer[256];

	ASSERT_TRUE(rig_start(&self->rig));
	/* The last close of this tty waits 30 s for CTS. */
	passed[0] = STDERR_FILENO;
	passed[1] = port_open(link->near, "9600 8N1 rtscts");
	ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_RTS, false));
	ASSERT_TRUE(port_expect_lines(passed[1], TIOCM_CTS, false));
	ASSERT_EQ(0, port_send_text(passed[1], "stuck"));

	*(struct cmsghdr *)control = (struct cmsghdr){
		.cmsg_len = CMSG_LEN(sizeof(passed)), .cmsg_level = SOL_SOCKET,
		.cmsg_type = SCM_RIGHTS,
	};
	memcpy(CMSG_DATA((struct cmsghdr *)control), passed, sizeof(passed));
	ASSERT_TRUE(rig_freeze(&self->rig));
	connection = open_socket(connect);
	ASSERT_EQ(1, sendmsg(connection, &msg, 0));
	close(passed[1]);
	kill(self->rig.daemon, SIGCONT);
	EXPECT_LT(0, port_read_some(connection, answer, sizeof(answer), WAIT_MS));
}

TEST_F(protocol, listener_that_is_not_root_is_not_believed)
{
	struct retrotty_subscription *sub;
	int squatter = open_socket(bind);

	ASSERT_TRUE(act_as(UNPRIVILEGED_ID, 0));
	ASSERT_EQ(0, listen(squatter, 4));
	ASSERT_TRUE(act_as(0, 0));
	EXPECT_EQ(-EPERM, retrotty_subscribe(NULL, &sub));
	EXPECT_EQ(-EPERM, rt_daemon_release(1));
}

/* A daemon that accepts one subscriber and keeps its socket for the test. */
struct mock {
	int listener;
	int news;
	int sender;
	struct sockaddr_nl address;
};

static void *accept_one(void *arg)
{
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))] = { 0 };
	struct msghdr msg = { .msg_control = control, .msg_controllen = sizeof(control) };
	struct nl_msg *result = rt_message_new(RETROTTYD_CMD_RESULT);
	struct mock *mock = arg;
	socklen_t size = sizeof(mock->address);
	int connection = accept(mock->listener, NULL, NULL);

	if (recvmsg(connection, &msg, 0) < 0)
		return NULL;
	memcpy(&mock->news, CMSG_DATA((struct cmsghdr *)control), sizeof(int));
	getsockname(mock->news, (struct sockaddr *)&mock->address, &size);
	nla_put_u32(result, RETROTTYD_A_ERROR, 0);
	send(connection, nlmsg_hdr(result), nlmsg_hdr(result)->nlmsg_len, 0);
	return NULL;
}

static int send_news(const struct mock *mock, uint8_t cmd, int attr)
{
	const struct sockaddr *to = (const struct sockaddr *)&mock->address;
	struct nl_msg *msg = rt_message_new(cmd);

	nla_put_u32(msg, attr, 0);
	return sendto(mock->sender, nlmsg_hdr(msg), nlmsg_hdr(msg)->nlmsg_len, 0,
		      to, sizeof(mock->address)) < 0 ? errno : 0;
}

static int send_ready(void *mock)
{
	return send_news(mock, RETROTTYD_CMD_READY, 999);
}

TEST_F(protocol, forged_and_malformed_news_is_dropped)
{
	struct mock mock = { .listener = open_socket(bind) };
	struct retrotty_subscription *sub;
	pthread_t thread;

	ASSERT_EQ(0, listen(mock.listener, 1));
	ASSERT_EQ(0, pthread_create(&thread, NULL, accept_one, &mock));
	ASSERT_EQ(0, retrotty_subscribe(NULL, &sub));
	ASSERT_EQ(0, pthread_join(thread, NULL));

	/* Knowing the address is of no use, and nor is having the socket itself. */
	mock.sender = netlink_socket(NETLINK_USERSOCK);
	EXPECT_EQ(ECONNREFUSED, run_unprivileged(send_ready, &mock));
	mock.sender = mock.news;
	EXPECT_EQ(0, run_unprivileged(send_ready, &mock));
	EXPECT_EQ(0, send_news(&mock, RETROTTY_CMD_EVENTS, RETROTTY_A_EVENTS));
	EXPECT_EQ(0, send_news(&mock, 200, RETROTTY_A_ID));
	EXPECT_TRUE(stays_silent(sub));

	/* From root the same message counts, a later release's attribute and all. */
	EXPECT_EQ(0, send_ready(&mock));
	EXPECT_TRUE(next_is(sub, RETROTTY_NOTICE_READY, NULL));
}

TEST_HARNESS_MAIN
