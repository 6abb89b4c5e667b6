// SPDX-License-Identifier: MIT
/* Many edges, many subscribers, and those that cannot keep up. */
#include "kselftest_harness.h"
#include "lib/listen.h"
#include "lib/rig.h"

#define SUBSCRIBERS	16
#define EDGES		10000
/* Documented: the events of a port that the daemon keeps */
#define KEPT		16384
#define LONG_TEST_S	300

RIG_FIXTURE(load);

struct listener {
	struct retrotty_subscription *sub;
	struct tally tally;
	pthread_t thread;
	unsigned int total;
	bool ok;
};

static void *run_listener(void *arg)
{
	struct listener *listener = arg;

	listener->ok = tally_edges(listener->sub, &listener->tally, listener->total);
	return NULL;
}

static bool start_listener(struct listener *listener, const char *port, unsigned int total)
{
	*listener = (struct listener){ .sub = listen_to_dcd(port), .total = total };
	return listener->sub && !pthread_create(&listener->thread, NULL, run_listener, listener);
}

static bool heard_all(struct listener *listener)
{
	return !pthread_join(listener->thread, NULL) && listener->ok && !listener->tally.lost;
}

/* Edges that the daemon finds all at once, which is also much faster under emulation. */
static bool make_burst(const struct rig *rig, unsigned int count)
{
	sleep_ms(500);	/* for it to finish with the last ones */
	return rig_freeze(rig) && !cable_edges(&rig->link, LINK_NEAR, "dcd", count, 20) &&
	       !kill(rig->daemon, SIGCONT);
}

TEST_F_TIMEOUT(load, every_edge_reaches_every_subscriber_while_data_flows, LONG_TEST_S)
{
	struct link *link = &self->rig.link;
	struct transfer out = { .fd = link->far_fd, .size = 8192, .seed = 1 }, in = out;
	struct listener listeners[SUBSCRIBERS];

	NEED_CABLE(link);
	in.fd = near_attach(link, "115200 8N1");
	ASSERT_GE(in.fd, 0);
	ASSERT_EQ(0, port_configure(link->far_fd, "115200 8N1"));
	ASSERT_TRUE(rig_start(&self->rig));
	for (int i = 0; i < SUBSCRIBERS; i++)
		ASSERT_TRUE(start_listener(&listeners[i], link->near, EDGES));

	ASSERT_EQ(0, transfer_receive(&in));
	ASSERT_EQ(0, transfer_send(&out));
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", EDGES, 20));
	EXPECT_TRUE(in.done > 0);
	EXPECT_TRUE(transfer_finish(&out));
	EXPECT_TRUE(transfer_finish(&in));
	for (int i = 0; i < SUBSCRIBERS; i++)
		EXPECT_TRUE(heard_all(&listeners[i]));
	EXPECT_TRUE(stays_silent(listeners[0].sub));
}

TEST_F_TIMEOUT(load, stuck_subscriber_delays_nobody_and_learns_what_it_lost, LONG_TEST_S)
{
	const unsigned int total = KEPT + 600;
	struct link *link = &self->rig.link;
	struct retrotty_filter replay = { .from_seq = 1, DCD_ONLY };
	struct tally tally = { 0 }, replayed = { 0 };
	struct retrotty_subscription *stuck, *late;
	struct listener lively;
	long long memory;

	NEED_CABLE(link);
	ASSERT_GE(near_attach(link, NULL), 0);
	ASSERT_TRUE(rig_start(&self->rig));
	stuck = listen_to_dcd(link->near);
	ASSERT_NE(NULL, stuck);
	ASSERT_TRUE(start_listener(&lively, link->near, total));
	memory = rig_status(&self->rig, "RssAnon", 10);

	/* So far apart that each is a message of its own, these overfill the stuck socket. */
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", total - KEPT, 5000));
	/* The CTS edges are overwritten too, and must not be counted. */
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "cts", 100, 50));
	/* Bursts that fit into the kernel's ring, so that the daemon itself loses none */
	for (int i = 0; i < 64; i++)
		ASSERT_TRUE(make_burst(&self->rig, KEPT / 64));
	ASSERT_TRUE(heard_all(&lively));
	EXPECT_LT(rig_status(&self->rig, "RssAnon", 10), memory + 1024);

	ASSERT_TRUE(tally_edges(stuck, &tally, total));
	EXPECT_GT(tally.lost, 0U);
	EXPECT_EQ((unsigned int)KEPT, tally.beyond_gaps);
	EXPECT_TRUE(stays_silent(stuck));

	/* A replay counts all that is no longer kept, so it adds up to the last number. */
	ASSERT_EQ(0, retrotty_subscribe(&replay, &late));
	EXPECT_TRUE(tally_edges(late, &replayed, tally.last.seq));
	EXPECT_EQ((unsigned int)KEPT, replayed.delivered);
}

TEST_F_TIMEOUT(load, stopped_daemon_reports_what_it_missed, LONG_TEST_S)
{
	const unsigned int total = 14000;
	struct link *link = &self->rig.link;
	struct retrotty_subscription *sub;
	struct tally tally = { 0 };

	NEED_CABLE(link);
	ASSERT_GE(near_attach(link, NULL), 0);
	ASSERT_TRUE(rig_start(&self->rig));
	sub = listen_to_dcd(link->near);
	ASSERT_NE(NULL, sub);

	ASSERT_TRUE(make_burst(&self->rig, total));
	ASSERT_TRUE(tally_edges(sub, &tally, total));
	EXPECT_GT(tally.lost, 0U);
	EXPECT_GT(tally.beyond_gaps, 0U);

	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 2, 50));
	EXPECT_TRUE(tally_edges(sub, &tally, total + 2));
}

TEST_F(load, stuck_subscriber_cannot_pin_detached_ports)
{
	const struct retrotty_filter filter = {
		.types = RETROTTY_EVENT_BIT(RETROTTY_EVENT_DETACH),
	};
	struct link *link = &self->rig.link;
	unsigned int detached = 0, lost = 0;
	struct retrotty_subscription *sub;
	struct retrotty_notice notice;
	const unsigned int total = 400;

	ASSERT_TRUE(rig_start(&self->rig));
	ASSERT_EQ(0, retrotty_subscribe(&filter, &sub));
	for (unsigned int i = 0; i < total; i++) {
		ASSERT_EQ(0, close(near_attach(link, NULL)));
		sleep_ms(1);
	}
	while (detached + lost < total && retrotty_next_notice(sub, &notice, WAIT_MS) == 1) {
		detached += notice.event.type == RETROTTY_EVENT_DETACH;
		if (notice.event.type == RETROTTY_EVENT_LOST)
			lost += notice.event.value;
	}
	EXPECT_EQ(total, detached + lost);
	EXPECT_GT(lost, 0U);
}

TEST_F(load, idle_daemon_never_wakes)
{
	struct link *link = &self->rig.link;
	struct retrotty_subscription *stuck;
	long long switches;
	char text[256];

	NEED_CABLE(link);
	snprintf(text, sizeof(text), "[absent]\ndevice = %s/none/port", self->rig.dir);
	ASSERT_EQ(0, rig_configure(&self->rig, text));
	ASSERT_TRUE(rig_start(&self->rig));
	stuck = listen_to_dcd(NULL);
	ASSERT_NE(NULL, stuck);
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 500, 200));
	sleep_ms(500);

	switches = rig_status(&self->rig, "voluntary_ctxt_switches", 10);
	ASSERT_GT(switches, 0);
	sleep_ms(10000);
	EXPECT_EQ(switches, rig_status(&self->rig, "voluntary_ctxt_switches", 10));
	EXPECT_EQ(1, rig_status(&self->rig, "Threads", 10));
}

TEST_HARNESS_MAIN
