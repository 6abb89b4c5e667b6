// SPDX-License-Identifier: MIT
/* Attaching and detaching leaves nothing behind. kmemleak looks too, as the guest ends. */
#include "kselftest_harness.h"
#include "cgroup.h"
#include "engine/lib/engine.h"

#define CYCLES 1000
/* The smallest thing that a port allocates is over 1 KiB. */
#define TOLERANCE (CYCLES * 1024L / 4)

ENGINE_FIXTURE(cycles, "115200 8N1");

static long module_references(void)
{
	char text[32];

	return file_read("/sys/module/n_retrotty/refcnt", text, sizeof(text)) ?: strtol(text, NULL, 10);
}

/* The descriptors outlive the attach, so that they hold the last reference. */
static bool cycle(int fd, int ldisc, bool with_descriptors)
{
	const struct retrotty_hook request = { .direction = RETROTTY_TX };
	int claim = 0, watch = 0, hook = 0;

	if (ioctl(fd, TIOCSETD, &ldisc))
		return false;
	if (with_descriptors) {
		claim = CLAIM(fd, .access = BOTH);
		watch = WATCH(fd, .types = RETROTTY_EVENTS_ALL);
		hook = ioctl(fd, RETROTTY_HOOK, &request);
	}
	return !ioctl(fd, TIOCSETD, &(int){ N_TTY }) &&
	       (!with_descriptors || !(close(claim) | close(watch) | close(hook)));
}

TEST_F_TIMEOUT(cycles, leak_nothing, 600)
{
	int master, ldisc = ldisc_number();
	const int ttys[] = { self->fd, pty_attach(&master) };
	long references, bytes;

	ASSERT_EQ(0, cgroup_enter());
	ASSERT_TRUE(cycle(ttys[0], ldisc, true) && cycle(ttys[1], ldisc, true));
	references = module_references();
	bytes = cgroup_kernel_bytes();
	ASSERT_TRUE(references >= 0 && bytes >= 0);

	for (int i = 0; i < CYCLES; i++)
		ASSERT_TRUE(cycle(ttys[i % 2], ldisc, i % 3 == 0));

	EXPECT_TRUE(WAIT_FOR(module_references() <= references));
	EXPECT_TRUE(WAIT_FOR(cgroup_kernel_bytes() < bytes + TOLERANCE));
	TH_LOG("kernel memory grew by %ld bytes", cgroup_kernel_bytes() - bytes);
	EXPECT_EQ(0, cgroup_leave());
}

TEST_HARNESS_MAIN
