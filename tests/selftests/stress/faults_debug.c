// SPDX-License-Identifier: MIT
/* Each allocation and user copy of a call fails once. The port must stay as it was. */
#include <sys/stat.h>
#include <termios.h>

#include <linux/filter.h>
#include <linux/retrotty_amiga.h>
#include <linux/retrotty_atari.h>
#include <linux/retrotty_mac.h>
#include <netlink/genl/ctrl.h>
#include <netlink/genl/genl.h>

#include "engine/lib/engine.h"
#include "events/message.h"
#include "kselftest_harness.h"

#define TEST_FAULTS(name) TEST_F_TIMEOUT(faults, name, 600)

ENGINE_FIXTURE(faults, "115200 8N1");

static int fail_nth;

static void arm(int nth)
{
	fail_nth = open("/proc/thread-self/fail-nth", O_RDWR);
	if (dprintf(fail_nth, "%d", nth) < 0)
		abort();
}

/* Whether the fault was reached. Keeps errno. */
static bool disarm(void)
{
	int saved = errno;
	char left[16] = {};
	/* This read's own copy can take the fault, which was then not the call's. */
	bool reached = pread(fail_nth, left, sizeof(left) - 1, 0) > 0 && left[0] == '0';

	while (write(fail_nth, "0", 1) != 1 && errno == EFAULT)
		;
	close(fail_nth);
	errno = saved;
	return reached;
}

/* What a program can see of a port. */
struct view {
	struct retrotty_config config;
	struct termios termios;
	int ldisc, lines, waiting, claims, hooks, free_fd;
};

static bool is_as(int fd, struct view *before)
{
	struct retrotty_status status = status_of(fd);
	struct view now;
	bool same;

	memset(&now, 0, sizeof(now));
	now.config = config_of(fd);
	tcgetattr(fd, &now.termios);
	ioctl(fd, TIOCGETD, &now.ldisc);
	now.lines = port_lines(fd);
	now.waiting = port_pending(fd);
	now.claims = (int)status.claims;
	now.hooks = status.hooks;
	now.free_fd = dup(fd);
	close(now.free_fd);

	same = !memcmp((const char *)&now, (const char *)before, sizeof(now));
	memcpy(before, &now, sizeof(now));
	return same;
}

/*
 * Issues an ioctl until no fault is left to reach, and returns how often it failed;
 * or -1. After a success, @undo is given its result. The argument is copied each
 * time, since a call may write to it.
 */
static int walk(const struct link *link, int fd, unsigned int cmd, const void *arg, size_t size,
		void (*undo)(int fd, int result))
{
	struct view view = {};
	int failures = 0;

	for (int nth = 1;; nth++) {
		uint64_t copy[32];
		bool reached;
		int result;

		if (port_send_text(link->far_fd, "kept") || !WAIT_FOR(port_pending(fd) == 4))
			return -1;
		is_as(fd, &view);
		memcpy(copy, arg, size);
		arm(nth);
		result = ioctl(fd, cmd, copy);
		reached = disarm();

		if (result >= 0) {
			undo(fd, result);
			tcflush(fd, TCIFLUSH);
			if (!reached)
				return failures;
			continue;
		}
		if (!reached || (errno != ENOMEM && errno != EFAULT)) {
			test_note("fault %d: %s", nth, strerror(errno));
			return -1;
		}
		/* A copy that worked when the call tried it out cannot fail in real life. */
		if (errno == EFAULT && nth > 2 && (_IOC_DIR(cmd) & _IOC_READ)) {
			undo(fd, -1);
			tcflush(fd, TCIFLUSH);
			continue;
		}
		failures += errno == ENOMEM;
		/* The tty core drops N_TTY's input before it opens the next discipline. */
		if (cmd == TIOCSETD && !port_pending(fd) &&
		    (port_send_text(link->far_fd, "kept") || !WAIT_FOR(port_pending(fd) == 4)))
			return -1;
		if (!is_as(fd, &view) || !port_expect_text(fd, "kept") || port_send_text(fd, "up") ||
		    !port_expect_text(link->far_fd, "up")) {
			test_note("fault %d has changed the port", nth);
			return -1;
		}
	}
}

#define WALK(cmd, undo, type, ...) \
	walk(&self->link, self->fd, cmd, &(type) { __VA_ARGS__ }, sizeof(type), undo)

static void detach(int fd, int result)
{
	(void)result;
	ioctl(fd, TIOCSETD, &(int){ N_TTY });
}

/* Closes the descriptor that a call gave, and starts afresh. */
static void renew(int fd, int result)
{
	if (result > 0)
		close(result);
	detach(fd, 0);
	ldisc_attach(fd);
	/* The close of a Mac or Amiga reservation drops them. */
	port_set_lines(fd, TIOCM_DTR | TIOCM_RTS, true);
}

static void close_result(int fd, int result)
{
	(void)fd;
	close(result);
}

TEST_FAULTS(keep)
{
	EXPECT_LT(0, WALK(RETROTTY_KEEP, close_result, struct retrotty_keep, .fd = self->fd));
}

TEST_FAULTS(attach)
{
	detach(self->fd, 0);
	/* The port, its ring and its events */
	EXPECT_LE(3, WALK(TIOCSETD, detach, int, ldisc_number()));
}

TEST_FAULTS(each_kind_of_reservation)
{
	for (uint32_t api = RETROTTY_API_NATIVE; api <= RETROTTY_API_AMIGA; api++)
		EXPECT_LE(2, WALK(RETROTTY_CLAIM, renew, struct retrotty_claim, .api = api,
				  .access = BOTH));
}

TEST_FAULTS(watches)
{
	EXPECT_LE(2, WALK(RETROTTY_WATCH, renew, struct retrotty_watch, .types = EVENT(LINE)));
	EXPECT_LE(2, WALK(RETROTTY_TIOCCTLSSLOW, renew, struct retrotty_atari_callback,
			  .line = RETROTTY_TIOCM_CAR));
}

TEST_FAULTS(hooks_and_programs)
{
	static const struct sock_filter pass[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, RETROTTY_BPF_BYTE), BPF_STMT(BPF_RET | BPF_A, 0),
	};

	EXPECT_LE(2, WALK(RETROTTY_TIOCCTLSFAST, renew, struct retrotty_atari_callback,
			  .line = RETROTTY_TIOCM_RBF));
	EXPECT_LE(3, WALK(RETROTTY_HOOK, renew, struct retrotty_hook, .direction = RETROTTY_TX));
	EXPECT_LE(4, WALK(RETROTTY_HOOK, renew, struct retrotty_hook, .direction = RETROTTY_TX,
			  .program = (uintptr_t)pass, .nr_insns = ARRAY_SIZE(pass)));
}

TEST_FAULTS(each_kind_of_resize)
{
	EXPECT_LE(1, WALK(RETROTTY_SET_CONFIG, renew, struct retrotty_config,
			  .set = RETROTTY_SET_RX_SIZE | RETROTTY_SET_RATE, .rx_size = 100,
			  .rate = 57600));
	EXPECT_LE(1, WALK(RETROTTY_TIOCBUFFER, renew, struct retrotty_atari_buffer, 100, -1, -1, 50));
	EXPECT_LE(1, WALK(RETROTTY_MAC_CONTROL, renew, struct retrotty_mac_call,
			  .code = RETROTTY_MAC_SET_BUFFER, .count = 100));
	EXPECT_LE(1, WALK(RETROTTY_AMIGA_SETPARAMS, renew, struct retrotty_amiga_params,
			  .ctl_char = 0x11130000, .rbuf_len = 128, .baud = 57600, .brk_time = 1000,
			  .read_len = 8, .write_len = 8, .stop_bits = 1));
	EXPECT_LE(1, WALK(RETROTTY_AMIGA_COMMAND, renew, uint32_t, RETROTTY_AMIGA_RESET));
}

/* Takes all that has come. Returns whether the port was described. */
static bool answered(int sock)
{
	static uint32_t datagram[2048];
	const struct nlmsghdr *header = (const struct nlmsghdr *)datagram;
	struct rt_message message;
	bool described = false;
	ssize_t size;

	while ((size = recv(sock, datagram, sizeof(datagram), MSG_DONTWAIT)) > 0 || errno == ENOBUFS)
		described |= size > 0 && header->nlmsg_type >= NLMSG_MIN_TYPE &&
			     !rt_message_parse(header, header->nlmsg_len, &message) &&
			     message.has[RETROTTY_A_ID];
	return described;
}

TEST_FAULTS(netlink_requests)
{
	static const struct {
		uint8_t cmd;
		int flags;
	} requests[] = {
		{ RETROTTY_CMD_GET_PORT, 0 }, { RETROTTY_CMD_GET_PORT, NLM_F_DUMP },
		{ RETROTTY_CMD_EVENTS, 0 },
	};
	struct nl_sock *sock = nl_socket_alloc();
	struct view view = {};
	struct stat node;
	int family;

	ASSERT_EQ(0, genl_connect(sock));
	ASSERT_EQ(0, fstat(self->fd, &node));
	family = genl_ctrl_resolve(sock, RETROTTY_GENL_NAME);
	ASSERT_LT(0, family);
	is_as(self->fd, &view);

	for (size_t i = 0; i < ARRAY_SIZE(requests); i++) {
		struct nl_msg *msg = nlmsg_alloc();
		int nth = 0, unanswered = 0;
		bool reached, good;

		genlmsg_put(msg, 0, 0, family, 0, NLM_F_REQUEST | requests[i].flags,
			    requests[i].cmd, RETROTTY_GENL_VERSION);
		nla_put_u32(msg, RETROTTY_A_DEVICE, node.st_rdev);
		nla_put_u64(msg, RETROTTY_A_SEQ, 1);
		do {
			arm(++nth);
			send(nl_socket_get_fd(sock), nlmsg_hdr(msg), nlmsg_hdr(msg)->nlmsg_len, 0);
			reached = disarm();
			good = answered(nl_socket_get_fd(sock));
			unanswered += !good;
		} while (reached);
		EXPECT_TRUE(good);
		EXPECT_LE(2, unanswered);
		nlmsg_free(msg);
	}
	EXPECT_TRUE(is_as(self->fd, &view));
}

/*
 * A cable takes hundreds of allocations, most of them for sysfs, and trying all takes
 * minutes. So after the first 64 this takes every seventh, unless $FAULT_STEP says 1.
 */
TEST_FAULTS(making_a_cable)
{
	static const char path[] = CABLE_ROOT "/faults";
	int step = (int)strtol(getenv("FAULT_STEP") ?: "7", NULL, 10);
	int nth = 0, failures = 0;
	struct link fresh;
	bool reached;
	int fd;

	do {
		int result;

		nth += nth < 64 || step < 1 ? 1 : step;
		arm(nth);
		result = mkdir(path, 0755);
		reached = disarm();
		failures += result != 0;
		ASSERT_TRUE(reached || !result);
		ASSERT_EQ(result, rmdir(path));
	} while (reached);
	TH_LOG("%d refusals, up to fault %d", failures, nth);
	EXPECT_LE(10, failures);

	ASSERT_EQ(0, link_open_cable(&fresh));
	fd = near_attach(&fresh, NULL);
	EXPECT_EQ(0, port_send_text(fd, "new"));
	EXPECT_TRUE(port_expect_text(fresh.far_fd, "new"));
	link_close(&fresh);
}

TEST_HARNESS_MAIN
