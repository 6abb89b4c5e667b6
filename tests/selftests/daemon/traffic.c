// SPDX-License-Identifier: MIT
/* The events that come with the bytes: who has them made, and what they cannot push out. */
#include <pty.h>

#include <netlink/genl/ctrl.h>
#include <netlink/genl/genl.h>

#include "engine/lib/engine.h"
#include "events/genl.h"
#include "kselftest_harness.h"
#include "lib/listen.h"
#include "lib/rig.h"

/* Documented: the events of each kind that the kernel and the daemon keep */
#define KERNEL_KEEPS	512
#define DAEMON_KEEPS	16384
#define LONG_TEST_S	300

RIG_FIXTURE(traffic);

static bool makes_data(int from, int to)
{
	uint64_t before = status_of(to).next_seq;

	return port_trickle(from, to, 1) && status_of(to).next_seq > before;
}

static struct retrotty_subscription *listen_to(const char *port, uint32_t types, uint64_t from)
{
	const struct retrotty_filter filter = { .port = port, .types = types, .from_seq = from };
	struct retrotty_subscription *sub;

	if (retrotty_subscribe(&filter, &sub))
		return NULL;
	return await_notice(sub, from ? RETROTTY_NOTICE_SNAPSHOT : RETROTTY_NOTICE_READY) ? sub : NULL;
}

TEST_F(traffic, is_made_only_of_the_port_and_while_a_subscriber_asks)
{
	struct link *link = &self->rig.link;
	struct retrotty_subscription *sub;
	struct retrotty_notice notice;
	int fd = near_attach(link, NULL), master, other;
	uint64_t before;

	ASSERT_EQ(0, openpty(&master, &other, NULL, NULL, NULL));
	ASSERT_EQ(0, ldisc_attach(other));
	ASSERT_TRUE(rig_start(&self->rig));
	ASSERT_NE(NULL, listen_to_dcd(NULL));
	before = status_of(fd).next_seq;
	ASSERT_TRUE(port_trickle(link->far_fd, fd, 3) && port_trickle(fd, link->far_fd, 3));
	sleep_ms(200);
	EXPECT_EQ(before, status_of(fd).next_seq);

	sub = listen_to(link->near, EVENT(DATA) | EVENT(TX_EMPTY), 0);
	ASSERT_NE(NULL, sub);
	EXPECT_FALSE(makes_data(master, other));
	ASSERT_TRUE(port_trickle(link->far_fd, fd, 1) && port_trickle(fd, link->far_fd, 1));
	EXPECT_TRUE(await_event(sub, RETROTTY_EVENT_DATA, &notice));
	EXPECT_TRUE(await_event(sub, RETROTTY_EVENT_TX_EMPTY, &notice));
	retrotty_unsubscribe(sub);
	EXPECT_TRUE(WAIT_FOR(!makes_data(link->far_fd, fd)));
}

TEST_F(traffic, end_of_output_is_told_to_those_who_ask_after_the_write)
{
	struct link *link = &self->rig.link;
	int fd = near_attach(link, "9600 8N1 rtscts"), watch = -1;
	struct retrotty_subscription *sub = NULL;
	struct retrotty_notice notice;
	struct retrotty_event event;

	ASSERT_TRUE(rig_start(&self->rig));
	for (int by_daemon = 0; by_daemon < 2; by_daemon++) {
		ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_RTS, false));
		ASSERT_TRUE(port_expect_lines(fd, TIOCM_CTS, false));
		ASSERT_EQ(0, port_send_text(fd, "held"));
		if (by_daemon)
			sub = listen_to(link->near, EVENT(TX_EMPTY), 0);
		else
			watch = WATCH(fd, .types = EVENT(TX_EMPTY));
		ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_RTS, true));
		ASSERT_TRUE(by_daemon ? sub && await_event(sub, RETROTTY_EVENT_TX_EMPTY, &notice) :
					read(watch, &event, sizeof(event)) > 0 && !close(watch));
	}
}

TEST_F(traffic, first_byte_of_a_port_is_told_though_the_daemon_is_late)
{
	struct link *link = &self->rig.link;
	struct retrotty_subscription *sub;
	struct retrotty_notice notice;

	ASSERT_TRUE(rig_start(&self->rig));
	sub = listen_to(link->near, EVENT(DATA), 0);
	ASSERT_NE(NULL, sub);
	ASSERT_TRUE(rig_freeze(&self->rig));
	EXPECT_TRUE(port_trickle(link->far_fd, near_attach(link, NULL), 1));
	ASSERT_EQ(0, kill(self->rig.daemon, SIGCONT));
	EXPECT_TRUE(await_event(sub, RETROTTY_EVENT_DATA, &notice));
}

TEST_F(traffic, is_made_for_an_on_line_until_a_reload_or_the_daemons_death)
{
	struct rig *rig = &self->rig;
	int fd = near_attach(&rig->link, NULL), far = rig->link.far_fd;

	ASSERT_EQ(0, rig_configure(rig, "on data = /bin/echo came"));
	ASSERT_TRUE(rig_start(rig));
	EXPECT_TRUE(makes_data(far, fd));
	EXPECT_TRUE(rig_await_log(rig, "came", 1));
	ASSERT_EQ(0, rig_configure(rig, "on break = /bin/echo came"));
	ASSERT_TRUE(rig_reload(rig, "reloaded"));
	EXPECT_FALSE(makes_data(far, fd));
	ASSERT_EQ(0, rig_configure(rig, "on data = /bin/echo came"));
	ASSERT_TRUE(rig_reload(rig, "reloaded"));
	EXPECT_TRUE(makes_data(far, fd));
	rig_stop(rig, SIGKILL);
	EXPECT_TRUE(WAIT_FOR(!makes_data(far, fd)));
}

static struct nl_sock *join(const char *name)
{
	struct nl_sock *sock = nl_socket_alloc();

	if (!sock || genl_connect(sock) ||
	    nl_socket_add_membership(sock, genl_ctrl_resolve_grp(sock, RETROTTY_GENL_NAME, name)))
		return NULL;
	return sock;
}

static int ask_as_a_user(void *unused)
{
	struct rt_genl *genl;

	(void)unused;
	if (join(RETROTTY_GENL_GROUP) || join(RETROTTY_GENL_PASSIVE))
		return 0;
	return -(rt_genl_open(&genl) ?: rt_genl_want(genl, 0, EVENT(DATA)));
}

TEST_F(traffic, each_group_and_each_socket_has_its_way)
{
	struct link *link = &self->rig.link;
	struct nl_sock *all, *passive = join(RETROTTY_GENL_PASSIVE);
	int fd = near_attach(link, NULL), far = link->far_fd;
	uint32_t id = status_of(fd).id;
	struct rt_genl *one, *other;

	ASSERT_NE(NULL, passive);
	EXPECT_FALSE(makes_data(far, fd));
	/* What it has not asked for comes all the same. */
	sleep_ms(200);
	while (recv(nl_socket_get_fd(passive), NULL, 0, MSG_DONTWAIT) >= 0)
		;
	ASSERT_EQ(0, port_set_lines(far, TIOCM_RTS, false));
	EXPECT_EQ(1, poll(&(struct pollfd){ nl_socket_get_fd(passive), POLLIN, 0 }, 1, WAIT_MS));

	all = join(RETROTTY_GENL_GROUP);
	ASSERT_NE(NULL, all);
	EXPECT_TRUE(makes_data(far, fd));
	EXPECT_EQ(1, poll(&(struct pollfd){ nl_socket_get_fd(all), POLLIN, 0 }, 1, WAIT_MS));
	nl_socket_free(all);

	ASSERT_NE(0, id);
	ASSERT_EQ(0, rt_genl_open(&one) ?: rt_genl_open(&other));
	EXPECT_EQ(EACCES, run_unprivileged(ask_as_a_user, NULL));
	EXPECT_EQ(-ENODEV, rt_genl_want(one, id + 1000, EVENT(DATA)));
	EXPECT_NE(0, rt_genl_want(one, id, EVENT(DATA) | 1U << 31));
	EXPECT_FALSE(makes_data(far, fd));
	ASSERT_EQ(0, rt_genl_want(one, 0, EVENT(DATA)));
	ASSERT_EQ(0, rt_genl_want(other, id, 0));
	EXPECT_TRUE(makes_data(far, fd));
	ASSERT_EQ(0, rt_genl_want(one, id, EVENT(LINE)));
	EXPECT_FALSE(makes_data(far, fd));
}

/* Reads to READY. Numbers must rise, and @counts says how many of each type there were. */
static bool sum_up(struct retrotty_subscription *sub, unsigned int counts[32])
{
	struct retrotty_notice notice;
	uint64_t last = 0;

	memset(counts, 0, 32 * sizeof(*counts));
	while (sub && retrotty_next_notice(sub, &notice, WAIT_MS) == 1) {
		const struct retrotty_event *event = &notice.event;

		if (notice.kind != RETROTTY_NOTICE_EVENT || event->seq <= last)
			return notice.kind == RETROTTY_NOTICE_READY;
		last = event->seq;
		counts[event->type % 32] += event->type == RETROTTY_EVENT_LOST ? event->value : 1;
	}
	return false;
}

TEST_F_TIMEOUT(traffic, flood_leaves_a_carrier_loss_in_the_history, LONG_TEST_S)
{
	const unsigned int burst = KERNEL_KEEPS + 100, bursts = DAEMON_KEEPS / KERNEL_KEEPS + 2;
	struct link *link = &self->rig.link;
	unsigned int counts[32];
	uint64_t start;
	int fd;

	NEED_CABLE(link);
	ASSERT_EQ(0, cable_set_paced(link, false));
	fd = near_attach(link, NULL);
	ASSERT_TRUE(rig_start(&self->rig));
	ASSERT_NE(NULL, listen_to(link->near, EVENT(DATA), 0));
	start = status_of(fd).next_seq;
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 1, 0));
	/* Stopped, the daemon finds each burst at once, which is faster under emulation. */
	for (unsigned int i = 0; i < bursts; i++) {
		ASSERT_TRUE(rig_freeze(&self->rig));
		ASSERT_TRUE(port_trickle(link->far_fd, fd, burst));
		ASSERT_EQ(0, kill(self->rig.daemon, SIGCONT));
		ASSERT_NE(NULL, listen_to_dcd(link->near));
	}

	ASSERT_TRUE(sum_up(listen_to(link->near, EVENT(LINE), start), counts));
	EXPECT_EQ(1, counts[RETROTTY_EVENT_LINE]);
	EXPECT_EQ(0, counts[RETROTTY_EVENT_LOST]);
	ASSERT_TRUE(sum_up(listen_to(link->near, EVENT(LINE) | EVENT(DATA), start), counts));
	EXPECT_EQ(1, counts[RETROTTY_EVENT_LINE]);
	EXPECT_LT(0, counts[RETROTTY_EVENT_LOST]);
	EXPECT_EQ(burst * bursts, counts[RETROTTY_EVENT_DATA] + counts[RETROTTY_EVENT_LOST]);

	/* A new daemon has only what the kernel has kept. */
	rig_stop(&self->rig, SIGKILL);
	ASSERT_TRUE(rig_start(&self->rig));
	ASSERT_TRUE(sum_up(listen_to(link->near, EVENT(LINE), start), counts));
	EXPECT_EQ(1, counts[RETROTTY_EVENT_LINE]);
	EXPECT_EQ(0, counts[RETROTTY_EVENT_LOST]);
	ASSERT_TRUE(sum_up(listen_to(link->near, EVENT(DATA), start), counts));
	EXPECT_EQ(KERNEL_KEEPS, counts[RETROTTY_EVENT_DATA]);
	EXPECT_EQ(burst * bursts - KERNEL_KEEPS, counts[RETROTTY_EVENT_LOST]);
}

TEST_HARNESS_MAIN
