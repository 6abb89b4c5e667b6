// SPDX-License-Identifier: MIT
/* What a user without privileges can and cannot do, on ports that the test makes. */
#include <pty.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include "cgroup.h"
#include "engine/lib/engine.h"
#include "events/genl.h"
#include "kselftest_harness.h"

#define MIB (1L << 20)

/* An attached pty that root owns, and root's descriptor for it. */
FIXTURE(user) {
	int master, fd;
	uint32_t device;
	long allow_pty;
};

FIXTURE_SETUP(user)
{
	struct stat node;

	self->allow_pty = module_param_get("n_retrotty", "allow_pty");
	self->fd = pty_attach(&self->master);
	ASSERT_EQ(0, fchmod(self->fd, 0620));
	ASSERT_EQ(0, fstat(self->fd, &node));
	self->device = node.st_rdev;
}

FIXTURE_TEARDOWN(user)
{
	module_param_set("n_retrotty", "allow_pty", self->allow_pty);
}

/* These run as the user, and return an errno or 0. */

static int attach_own_pty(void *arg)
{
	int master, fd = pty_attach(&master);

	(void)arg;
	if (fd < 0)
		return errno;
	return port_send_text(master, "\r\3") || !port_expect_text(fd, "\r\3") ? EBADMSG : 0;
}

static int note_device(const struct rt_message *message, void *arg)
{
	uint32_t *wanted = arg;

	if (message->port.device == *wanted)
		*wanted = 0;
	return 0;
}

static int get(void *device)
{
	struct rt_message port;
	struct rt_genl *genl;

	return -(rt_genl_open(&genl) ?: rt_genl_get(genl, *(uint32_t *)device, &port));
}

static int dump(void *device)
{
	uint32_t missing = *(uint32_t *)device;
	struct rt_genl *genl;

	return -(rt_genl_open(&genl) ?: rt_genl_list(genl, note_device, &missing)) ?:
	       missing ? ENODATA : 0;
}

static int replay(void *device)
{
	uint32_t missing = *(uint32_t *)device;
	struct rt_genl *genl;

	return -(rt_genl_open(&genl) ?: rt_genl_replay(genl, missing, 1, note_device, &missing)) ?:
	       missing ? ENODATA : 0;
}

static int join(void *arg)
{
	struct rt_genl *genl;
	int result = rt_genl_open(&genl) ?: rt_genl_join(genl);

	(void)arg;
	return result < 0 ? -result : 0;
}

static int take_the_largest_buffer(void *fd)
{
	return (int)-CONFIGURE(*(int *)fd, RETROTTY_SET_RX_SIZE | RETROTTY_SET_RX_SLACK,
			       .rx_size = 16 * MIB, .rx_slack = MIB);
}

static int pass_the_caps(void *arg)
{
	int fd = *(int *)arg, count = 0;
	long size = CONFIGURE(fd, RETROTTY_SET_RX_SIZE, .rx_size = 16 * MIB + 1);
	long slack = CONFIGURE(fd, RETROTTY_SET_RX_SLACK, .rx_slack = MIB + 1);
	long queue = CONFIGURE(fd, RETROTTY_SET_TX_SIZE, .tx_size = MIB);

	if (size != -E2BIG || slack != -E2BIG || queue != -E2BIG)
		return E2BIG;
	while (count <= 64 && WATCH(fd, .types = RETROTTY_EVENTS_ALL) >= 0)
		count++;
	return count == 64 && errno == ENOSPC ? 0 : ENOSPC;
}

static int claim_until_refused(void *fd)
{
	const struct retrotty_claim request = { .access = BOTH };

	if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){ 32, 32 }))
		return errno;
	for (int i = 0; i < 32; i++)
		if (ioctl(*(int *)fd, RETROTTY_CLAIM, &request) < 0)
			return errno;
	return 0;
}

TEST_F(user, attaches_to_a_pty_only_with_allow_pty)
{
	EXPECT_EQ(0, self->allow_pty);
	EXPECT_EQ(EPERM, run_unprivileged(attach_own_pty, NULL));
	ASSERT_EQ(0, module_param_set("n_retrotty", "allow_pty", 1));
	EXPECT_EQ(0, run_unprivileged(attach_own_pty, NULL));
}

TEST_F(user, cannot_hear_the_port_of_another)
{
	/* Permission to write, as for talk and wall, is not enough. */
	ASSERT_EQ(0, fchown(self->fd, 1, UNPRIVILEGED_ID));
	EXPECT_EQ(EACCES, run_unprivileged(get, &self->device));
	EXPECT_EQ(ENODATA, run_unprivileged(dump, &self->device));
	EXPECT_EQ(EACCES, run_unprivileged(replay, &self->device));
	EXPECT_EQ(0, dump(&self->device));
}

TEST_F(user, sees_their_own_port)
{
	ASSERT_EQ(0, fchown(self->fd, UNPRIVILEGED_ID, 0));
	EXPECT_EQ(0, run_unprivileged(get, &self->device));
	EXPECT_EQ(0, run_unprivileged(dump, &self->device));
	EXPECT_EQ(0, run_unprivileged(replay, &self->device));
}

TEST_F(user, cannot_join_the_group_of_all_ports)
{
	EXPECT_EQ(EACCES, run_unprivileged(join, NULL));
	EXPECT_EQ(0, join(NULL));
}

TEST_F(user, meets_a_limit_on_buffers_and_descriptors)
{
	EXPECT_EQ(0, run_unprivileged(pass_the_caps, &self->fd));
	EXPECT_EQ(EMFILE, run_unprivileged(claim_until_refused, &self->fd));
	EXPECT_EQ(0, status_of(self->fd).claims);
}

TEST_F(user, pays_for_a_buffer_and_no_descriptor_pins_it)
{
	ASSERT_EQ(0, cgroup_enter());
	ASSERT_EQ(0, run_unprivileged(take_the_largest_buffer, &self->fd));
	EXPECT_TRUE(WAIT_FOR(cgroup_kernel_bytes() >= 17 * MIB));

	ASSERT_LE(0, CLAIM(self->fd, .access = BOTH));
	ASSERT_EQ(0, ioctl(self->fd, TIOCSETD, &(int){ N_TTY }));
	EXPECT_TRUE(WAIT_FOR(cgroup_kernel_bytes() < MIB));
	EXPECT_EQ(0, cgroup_leave());
}

TEST_HARNESS_MAIN
