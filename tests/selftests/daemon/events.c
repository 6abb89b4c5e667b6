// SPDX-License-Identifier: MIT
/* What a subscriber is told: snapshots, filters, replay, and across a restart. */
#include <poll.h>

#include "kselftest_harness.h"
#include "lib/listen.h"
#include "lib/rig.h"

RIG_FIXTURE(events);

TEST_F(events, snapshot_comes_first_and_the_descriptor_polls)
{
	struct link *link = &self->rig.link;
	struct pollfd readable = { .events = POLLIN };
	struct retrotty_subscription *sub;
	struct retrotty_notice notice;
	int64_t before;

	ASSERT_GE(near_attach(link, "19200 7E1"), 0);
	ASSERT_TRUE(rig_start(&self->rig));
	ASSERT_EQ(0, retrotty_subscribe(NULL, &sub));
	ASSERT_TRUE(next_is(sub, RETROTTY_NOTICE_SNAPSHOT, &notice));
	EXPECT_STREQ(link->near + strlen("/dev/"), notice.name);
	EXPECT_EQ(19200U, notice.config.rate);
	EXPECT_EQ(7, notice.config.data_bits);
	EXPECT_TRUE(notice.status.lines & RETROTTY_LINE_CTS);
	ASSERT_TRUE(next_is(sub, RETROTTY_NOTICE_READY, NULL));
	ASSERT_TRUE(stays_silent(sub));

	readable.fd = retrotty_subscription_fd(sub);
	EXPECT_EQ(0, poll(&readable, 1, 0));
	before = now_us();
	ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_RTS, false));
	ASSERT_EQ(1, poll(&readable, 1, WAIT_MS));
	ASSERT_EQ(1, retrotty_next_notice(sub, &notice, 0));
	EXPECT_EQ((__u32)RETROTTY_EVENT_LINE, notice.event.type);
	EXPECT_EQ((__u32)RETROTTY_LINE_CTS, notice.event.what);
	EXPECT_EQ(0U, notice.event.value);
	EXPECT_GE((int64_t)notice.event.time_ns / 1000, before);
	EXPECT_LE((int64_t)notice.event.time_ns / 1000, now_us());
}

TEST_F(events, later_port_is_told_from_attach_to_detach)
{
	struct link *link = &self->rig.link;
	struct retrotty_subscription *sub;
	struct retrotty_notice notice;
	int fd;

	ASSERT_TRUE(rig_start(&self->rig));
	ASSERT_EQ(0, retrotty_subscribe(NULL, &sub));
	ASSERT_TRUE(next_is(sub, RETROTTY_NOTICE_READY, NULL));

	fd = near_attach(link, NULL);
	ASSERT_TRUE(next_is(sub, RETROTTY_NOTICE_SNAPSHOT, NULL));
	ASSERT_TRUE(next_is(sub, RETROTTY_NOTICE_EVENT, &notice));
	EXPECT_EQ((__u32)RETROTTY_EVENT_ATTACH, notice.event.type);
	EXPECT_EQ(1ULL, notice.event.seq);

	ASSERT_EQ(0, port_send_text(link->far_fd, "x"));
	EXPECT_TRUE(await_event(sub, RETROTTY_EVENT_DATA, &notice));
	ASSERT_EQ(0, port_send_break(link->far_fd, 20));
	EXPECT_TRUE(await_event(sub, RETROTTY_EVENT_BREAK, &notice));
	close(fd);
	EXPECT_TRUE(await_event(sub, RETROTTY_EVENT_DETACH, &notice));
	EXPECT_TRUE(stays_silent(sub));
}

TEST_F(events, filter_leaves_out_other_ports_lines_and_types)
{
	struct link *link = &self->rig.link, other;
	struct retrotty_subscription *sub;
	struct retrotty_notice notice;

	NEED_CABLE(link);
	ASSERT_EQ(0, link_open_cable(&other));
	ASSERT_GE(near_attach(link, NULL), 0);
	ASSERT_GE(near_attach(&other, NULL), 0);
	ASSERT_TRUE(rig_start(&self->rig));
	sub = listen_to_dcd("MODEM1");
	ASSERT_NE(NULL, sub);

	ASSERT_EQ(0, cable_edges(&other, LINK_NEAR, "dcd", 2, 100));
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "cts", 2, 100));
	ASSERT_EQ(0, cable_inject(link, LINK_NEAR, "break"));
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 1, 100));
	ASSERT_TRUE(next_is(sub, RETROTTY_NOTICE_EVENT, &notice));
	EXPECT_STREQ(link->near + strlen("/dev/"), notice.name);
	EXPECT_EQ((__u32)RETROTTY_LINE_DCD, notice.event.what);
	EXPECT_TRUE(stays_silent(sub));
	link_close(&other);
}

TEST_F(events, replay_starts_at_the_number_asked_for)
{
	struct link *link = &self->rig.link;
	struct retrotty_filter filter = { .from_seq = 1, DCD_ONLY };
	struct tally first = { 0 }, second = { 0 };
	struct retrotty_subscription *sub;

	NEED_CABLE(link);
	ASSERT_GE(near_attach(link, NULL), 0);
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 4, 100));
	ASSERT_TRUE(rig_start(&self->rig));
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 6, 100));

	ASSERT_EQ(0, retrotty_subscribe(&filter, &sub));
	ASSERT_TRUE(next_is(sub, RETROTTY_NOTICE_SNAPSHOT, NULL));
	ASSERT_TRUE(tally_edges(sub, &first, 10));
	EXPECT_EQ(0U, first.lost);

	filter.from_seq = first.last.seq - 2;
	ASSERT_EQ(0, retrotty_subscribe(&filter, &sub));
	ASSERT_TRUE(tally_edges(sub, &second, 3));
	EXPECT_EQ(first.last.time_ns, second.last.time_ns);
	EXPECT_TRUE(next_is(sub, RETROTTY_NOTICE_READY, NULL));
}

TEST_F(events, subscriber_misses_nothing_when_the_daemon_is_killed)
{
	struct link *link = &self->rig.link;
	struct retrotty_subscription *sub;
	struct tally tally = { 0 };

	NEED_CABLE(link);
	ASSERT_GE(near_attach(link, NULL), 0);
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 2, 100));
	ASSERT_TRUE(rig_start(&self->rig));
	sub = listen_to_dcd(NULL);
	ASSERT_NE(NULL, sub);

	/* First with no event seen yet, then with some, then after a clean stop. */
	for (unsigned int round = 1; round <= 3; round++) {
		rig_stop(&self->rig, round < 3 ? SIGKILL : SIGTERM);
		ASSERT_TRUE(next_is(sub, RETROTTY_NOTICE_DISCONNECTED, NULL));
		ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 7, 100));
		ASSERT_TRUE(rig_start(&self->rig));
		ASSERT_TRUE(next_is(sub, RETROTTY_NOTICE_SNAPSHOT, NULL));
		ASSERT_TRUE(tally_edges(sub, &tally, 10 * round - 3));
		ASSERT_TRUE(next_is(sub, RETROTTY_NOTICE_READY, NULL));
		ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 3, 100));
		ASSERT_TRUE(tally_edges(sub, &tally, 10 * round));
	}
	EXPECT_EQ(0U, tally.lost);
	EXPECT_TRUE(stays_silent(sub));
}

TEST_F(events, port_that_ended_with_the_daemon_is_gone_and_comes_anew)
{
	struct retrotty_notice old, gone, fresh;
	struct retrotty_subscription *sub;

	ASSERT_EQ(0, rig_configure(&self->rig, ""));
	ASSERT_TRUE(rig_start(&self->rig));
	ASSERT_EQ(0, retrotty_subscribe(NULL, &sub));
	ASSERT_TRUE(next_is(sub, RETROTTY_NOTICE_SNAPSHOT, &old));
	ASSERT_TRUE(await_notice(sub, RETROTTY_NOTICE_READY));
	rig_stop(&self->rig, SIGKILL);
	ASSERT_TRUE(await_notice(sub, RETROTTY_NOTICE_DISCONNECTED));

	ASSERT_TRUE(rig_start(&self->rig));
	ASSERT_TRUE(next_is(sub, RETROTTY_NOTICE_GONE, &gone));
	EXPECT_EQ(old.id, gone.id);
	EXPECT_STREQ(old.name, gone.name);
	ASSERT_TRUE(next_is(sub, RETROTTY_NOTICE_SNAPSHOT, &fresh));
	EXPECT_NE(old.id, fresh.id);
	EXPECT_TRUE(await_event(sub, RETROTTY_EVENT_ATTACH, &fresh));
}

TEST_F(events, subscribing_fails_clearly_or_waits)
{
	const struct retrotty_filter missing = { .port = "/dev/no-such-port" };
	const struct retrotty_filter reserved = { .reserved[4] = 1 };
	const struct retrotty_filter patient = { .flags = RETROTTY_FILTER_WAIT };
	struct retrotty_subscription *sub;

	EXPECT_EQ(-ENOENT, retrotty_subscribe(&missing, &sub));
	EXPECT_EQ(-EINVAL, retrotty_subscribe(&reserved, &sub));
	EXPECT_EQ(-ECONNREFUSED, retrotty_subscribe(NULL, &sub));
	EXPECT_NE(NULL, strstr(retrotty_error(), "not running"));

	ASSERT_EQ(0, retrotty_subscribe(&patient, &sub));
	EXPECT_TRUE(next_is(sub, RETROTTY_NOTICE_DISCONNECTED, NULL));
	EXPECT_TRUE(stays_silent(sub));
	ASSERT_TRUE(rig_start(&self->rig));
	EXPECT_TRUE(next_is(sub, RETROTTY_NOTICE_READY, NULL));
}

TEST_HARNESS_MAIN
