// SPDX-License-Identifier: MIT
/* Who may hear, hold and release a port, and how much of the daemon each may use. */
#include <fcntl.h>
#include <pty.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <linux/capability.h>
#include <linux/posix_acl.h>
#include <linux/posix_acl_xattr.h>

#include "events/daemon.h"
#include "events/genl.h"
#include "kselftest_harness.h"
#include "lib/listen.h"
#include "lib/rig.h"

#define ALICE	60001
#define BOB	60002
#define GROUP	60003
#define PER_USER 64

RIG_FIXTURE(access);

/* Attaches the near end, gives it to GROUP with @mode, and starts the daemon. */
static bool prepare(struct rig *rig, mode_t mode)
{
	return near_attach(&rig->link, NULL) >= 0 && !chown(rig->link.near, 0, GROUP) &&
	       !chmod(rig->link.near, mode) && rig_start(rig);
}

static struct retrotty_subscription *subscribe_as(uid_t user, gid_t group)
{
	const struct retrotty_filter filter = {
		.types = RETROTTY_EVENT_BIT(RETROTTY_EVENT_LINE) |
			 RETROTTY_EVENT_BIT(RETROTTY_EVENT_HANGUP),
		.lines = RETROTTY_LINE_DCD,
	};
	struct retrotty_subscription *sub = NULL;

	if (act_as(user, group) && retrotty_subscribe(&filter, &sub))
		test_note("%s", retrotty_error());
	return act_as(0, 0) ? sub : NULL;
}

TEST_F(access, only_those_who_may_read_the_node_hear_it)
{
	struct link *link = &self->rig.link;
	const struct retrotty_filter named = { .port = link->near };
	struct retrotty_subscription *member, *stranger, *refused;

	NEED_CABLE(link);
	ASSERT_TRUE(prepare(&self->rig, 0640));
	member = subscribe_as(ALICE, GROUP);
	stranger = subscribe_as(BOB, 0);
	ASSERT_TRUE(member && stranger);
	ASSERT_TRUE(act_as(BOB, 0));
	EXPECT_EQ(-EACCES, retrotty_subscribe(&named, &refused));
	ASSERT_TRUE(act_as(0, 0));
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 1, 0));

	EXPECT_TRUE(next_is(member, RETROTTY_NOTICE_SNAPSHOT, NULL));
	EXPECT_TRUE(next_is(member, RETROTTY_NOTICE_READY, NULL));
	EXPECT_TRUE(next_is(member, RETROTTY_NOTICE_EVENT, NULL));
	EXPECT_TRUE(next_is(stranger, RETROTTY_NOTICE_READY, NULL));
	ASSERT_EQ(0, cable_unplug(link));
	EXPECT_TRUE(await_event(member, RETROTTY_EVENT_HANGUP, &(struct retrotty_notice){ 0 }));
	EXPECT_TRUE(stays_silent(stranger));
}

TEST_F(access, withdrawn_permission_takes_effect_before_the_next_event)
{
	struct link *link = &self->rig.link;
	struct retrotty_subscription *sub;
	struct tally tally = { 0 };

	NEED_CABLE(link);
	ASSERT_TRUE(prepare(&self->rig, 0640));
	sub = subscribe_as(ALICE, GROUP);
	ASSERT_TRUE(sub && await_notice(sub, RETROTTY_NOTICE_READY));

	/* The daemon finds the change and the events waiting, the events first. */
	ASSERT_TRUE(rig_freeze(&self->rig));
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "cts", 2, 1000));
	ASSERT_EQ(0, chmod(link->near, 0600));
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 4, 1000));
	ASSERT_EQ(0, kill(self->rig.daemon, SIGCONT));
	EXPECT_TRUE(next_is(sub, RETROTTY_NOTICE_GONE, NULL));
	EXPECT_TRUE(stays_silent(sub));

	ASSERT_EQ(0, chmod(link->near, 0640));
	ASSERT_TRUE(next_is(sub, RETROTTY_NOTICE_SNAPSHOT, NULL));
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 2, 0));
	EXPECT_TRUE(tally_edges(sub, &tally, 2));
	EXPECT_TRUE(stays_silent(sub));
}

static int grant_by_acl(const char *path, uid_t user)
{
	const struct {
		struct posix_acl_xattr_header header;
		struct posix_acl_xattr_entry entries[5];
	} acl = {
		{ htole32(POSIX_ACL_XATTR_VERSION) },
		{
			{ htole16(ACL_USER_OBJ), htole16(ACL_READ | ACL_WRITE), 0 },
			{ htole16(ACL_USER), htole16(ACL_READ), htole32(user) },
			{ htole16(ACL_GROUP_OBJ), 0, 0 },
			{ htole16(ACL_MASK), htole16(ACL_READ), 0 },
			{ htole16(ACL_OTHER), 0, 0 },
		},
	};

	return setxattr(path, "system.posix_acl_access", &acl, sizeof(acl), 0);
}

TEST_F(access, acl_counts)
{
	struct retrotty_subscription *named, *member;

	NEED_CABLE(&self->rig.link);
	ASSERT_TRUE(prepare(&self->rig, 0600));
	named = subscribe_as(ALICE, 0);
	member = subscribe_as(BOB, GROUP);
	ASSERT_TRUE(named && next_is(named, RETROTTY_NOTICE_READY, NULL));
	ASSERT_TRUE(member && next_is(member, RETROTTY_NOTICE_READY, NULL));

	/* The mode now reads 0640, which would let the wrong one in. */
	ASSERT_EQ(0, grant_by_acl(self->rig.link.near, ALICE));
	EXPECT_TRUE(next_is(named, RETROTTY_NOTICE_SNAPSHOT, NULL));
	EXPECT_TRUE(stays_silent(member));
}

TEST_F(access, pty_is_heard_by_its_owner_alone)
{
	struct retrotty_subscription *owner, *stranger;
	int master, slave;

	ASSERT_TRUE(rig_start(&self->rig));
	owner = subscribe_as(ALICE, 0);
	stranger = subscribe_as(BOB, 0);
	ASSERT_TRUE(owner && next_is(owner, RETROTTY_NOTICE_READY, NULL));
	ASSERT_TRUE(stranger && next_is(stranger, RETROTTY_NOTICE_READY, NULL));

	ASSERT_EQ(0, openpty(&master, &slave, NULL, NULL, NULL));
	ASSERT_EQ(0, fchown(slave, ALICE, -1));
	ASSERT_EQ(0, ldisc_attach(slave));
	EXPECT_TRUE(next_is(owner, RETROTTY_NOTICE_SNAPSHOT, NULL));
	EXPECT_TRUE(stays_silent(stranger));
}

TEST_F(access, pty_of_a_container_is_not_taken_for_ours)
{
	struct retrotty_subscription *owner, *root;
	struct stat ours, theirs = { 0 };
	int master, slave;

	ASSERT_EQ(0, openpty(&master, &slave, NULL, NULL, NULL));
	ASSERT_EQ(0, fchown(slave, ALICE, -1) || fstat(slave, &ours));
	ASSERT_TRUE(rig_start(&self->rig));
	owner = subscribe_as(ALICE, 0);
	root = subscribe_as(0, 0);
	ASSERT_TRUE(owner && next_is(owner, RETROTTY_NOTICE_READY, NULL));
	ASSERT_TRUE(root && next_is(root, RETROTTY_NOTICE_READY, NULL));

	ASSERT_EQ(0, unshare(CLONE_NEWNS) || mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL));
	ASSERT_EQ(0, mount("devpts", "/dev/pts", "devpts", 0, "newinstance,mode=600"));
	while (theirs.st_rdev != ours.st_rdev)
		ASSERT_EQ(0, openpty(&master, &slave, NULL, NULL, NULL) || fstat(slave, &theirs));
	ASSERT_EQ(0, ldisc_attach(slave));
	EXPECT_TRUE(next_is(root, RETROTTY_NOTICE_SNAPSHOT, NULL));
	EXPECT_TRUE(stays_silent(owner));
}

TEST_F(access, holding_and_releasing_take_read_and_write_permission)
{
	struct rig *rig = &self->rig;
	struct retrotty_port *port;
	uint32_t device;

	NEED_CABLE(&rig->link);
	ASSERT_TRUE(prepare(rig, 0664));
	ASSERT_EQ(0, rt_port_device(rig->link.near, &device));
	ASSERT_EQ(0, retrotty_open(rig->link.near, NULL, &port));

	ASSERT_TRUE(act_as(BOB, 0));
	EXPECT_EQ(-EACCES, rt_daemon_hold(port));
	ASSERT_TRUE(act_as(ALICE, GROUP));
	EXPECT_EQ(-ESRCH, rt_daemon_release(device));
	EXPECT_EQ(0, rt_daemon_hold(port));
	ASSERT_TRUE(act_as(BOB, 0));
	EXPECT_EQ(-EACCES, rt_daemon_release(device));
	ASSERT_TRUE(act_as(0, 0));
	EXPECT_TRUE(WAIT_FOR(rig_descriptors(rig, rig->link.near) == 1));

	ASSERT_TRUE(act_as(ALICE, GROUP));
	EXPECT_EQ(0, rt_daemon_release(device));
	ASSERT_TRUE(act_as(0, 0));
	EXPECT_EQ(0, rig_descriptors(rig, rig->link.near));
}

static int subscribe_to_the_limit(void *unused __attribute__((unused)))
{
	struct retrotty_subscription *sub;

	for (int i = 0; i < PER_USER; i++)
		if (retrotty_subscribe(NULL, &sub))
			return 1;
	return retrotty_subscribe(NULL, &sub) == -EUSERS ? 0 : 2;
}

TEST_F(access, one_user_cannot_take_all_and_the_dead_are_forgotten)
{
	struct rig *rig = &self->rig;
	int idle;

	ASSERT_TRUE(rig_start(rig));
	idle = rig_descriptors(rig, NULL);
	/* The child exits without unsubscribing, and no event comes to show it. */
	EXPECT_EQ(0, run_unprivileged(subscribe_to_the_limit, NULL));
	EXPECT_TRUE(WAIT_FOR(rig_descriptors(rig, NULL) == idle));

	ASSERT_TRUE(act_as(ALICE, 0));
	EXPECT_EQ(0, subscribe_to_the_limit(NULL));
	EXPECT_NE(NULL, subscribe_as(BOB, 0));
}

TEST_F(access, daemon_keeps_three_capabilities)
{
	const long long needed = 1 << CAP_NET_ADMIN | 1 << CAP_SETUID | 1 << CAP_SETGID;
	struct rig *rig = &self->rig;

	/* Without CAP_DAC_OVERRIDE it still opens a port that is some user's alone. */
	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, chown(rig->link.near, ALICE, GROUP));
	ASSERT_EQ(0, rig_configure(rig, ""));
	ASSERT_TRUE(rig_start(rig));
	EXPECT_EQ(1, rig_descriptors(rig, rig->link.near));
	ASSERT_NE(NULL, subscribe_as(BOB, GROUP));

	EXPECT_EQ(needed, rig_status(rig, "CapEff", 16));
	EXPECT_EQ(needed, rig_status(rig, "CapPrm", 16));
	EXPECT_EQ(needed, rig_status(rig, "CapBnd", 16));
	EXPECT_EQ(0, rig_status(rig, "CapInh", 16));
	EXPECT_EQ(1, rig_status(rig, "NoNewPrivs", 10));
}

TEST_HARNESS_MAIN
