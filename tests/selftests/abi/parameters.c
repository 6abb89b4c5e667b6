// SPDX-License-Identifier: MIT
/* The module's parameters. This reloads the module, so it runs only in a guest. */
#include <limits.h>
#include <sys/mman.h>
#include <sys/syscall.h>

#include "kselftest_harness.h"
#include "engine/lib/engine.h"

FIXTURE(module) {
	int image;
};

static long load(int image, const char *parameters)
{
	return RESULT(syscall(SYS_finit_module, image, parameters, 0));
}

/* The last close of a tty ends in a work item. */
static bool unload(void)
{
	return WAIT_FOR(!syscall(SYS_delete_module, "n_retrotty", O_NONBLOCK) || errno == ENOENT);
}

FIXTURE_SETUP(module)
{
	const char *directory = getenv("RETROTTY_VM_MODULES");
	char path[PATH_MAX];

	if (!directory)
		SKIP(return, "needs a guest");
	snprintf(path, sizeof(path), "%s/n_retrotty.ko", directory);
	self->image = open(path, O_RDONLY);
	ASSERT_LE(0, self->image);
	ASSERT_TRUE(unload());
}

FIXTURE_TEARDOWN(module)
{
	if (self->image > 0) {
		EXPECT_TRUE(unload());
		EXPECT_EQ(0, load(self->image, ""));
	}
}

/* The slack of a port attached now, or -1. */
static long slack_of_a_new_port(void)
{
	int master, fd = pty_attach(&master);
	long slack = fd < 0 ? -1 : (long)config_of(fd).rx_slack;

	close(fd);
	close(master);
	return slack;
}

TEST_F(module, refuses_the_numbers_that_mainline_uses)
{
	/* N_TTY, SLIP, PPP, HCI, PPS, GSM, N_NULL, MCTP, CAN327, and beyond the table */
	static const int taken[] = { 0, 1, 3, 15, 18, 21, 27, 28, 30, 31, 64 + 29 };
	char text[32];

	for (size_t i = 0; i < ARRAY_SIZE(taken); i++) {
		snprintf(text, sizeof(text), "ldisc=%d", taken[i]);
		EXPECT_EQ(-EINVAL, load(self->image, text))
			TH_LOG("%s", text);
	}
}

TEST_F(module, works_under_a_free_number)
{
	char disciplines[512];

	ASSERT_EQ(0, load(self->image, "ldisc=9"));
	EXPECT_EQ(9, ldisc_number());
	EXPECT_EQ(16384, slack_of_a_new_port());
	ASSERT_EQ(0, file_read("/proc/tty/ldiscs", disciplines, sizeof(disciplines)));
	EXPECT_NE(NULL, strstr(disciplines, "n_retrotty  9"));
	EXPECT_EQ(NULL, strstr(disciplines, "29"));
}

TEST_F(module, slack_goes_to_new_ports_and_has_a_cap)
{
	EXPECT_EQ(-EINVAL, load(self->image, "slack=1048577"));
	ASSERT_EQ(0, load(self->image, "slack=0"));
	EXPECT_EQ(0, slack_of_a_new_port());
	ASSERT_EQ(0, module_param_set("n_retrotty", "slack", 100));
	EXPECT_EQ(-EINVAL, RESULT(module_param_set("n_retrotty", "slack", 1048577)));
	EXPECT_EQ(100, slack_of_a_new_port());
}

/* An alias for the discipline or the netlink family would let any user load it. */
TEST_F(module, has_no_alias)
{
	size_t size = lseek(self->image, 0, SEEK_END);
	const void *image = mmap(NULL, size, PROT_READ, MAP_PRIVATE, self->image, 0);

	ASSERT_NE(MAP_FAILED, image);
	EXPECT_NE(NULL, memmem(image, size, "license=GPL", strlen("license=GPL")));
	EXPECT_EQ(NULL, memmem(image, size, "alias=", strlen("alias=")));
}

TEST_HARNESS_MAIN
