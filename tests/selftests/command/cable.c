// SPDX-License-Identifier: MIT
/* retrotty cable */
#include <signal.h>
#include <sys/stat.h>

#include "kselftest_harness.h"
#include "lib/retrotty-command.h"

#define NAME	"command-test"
#define END_A	"/dev/retrotty/" NAME "a"
#define END_B	"/dev/retrotty/" NAME "b"

COMMAND_FIXTURE(cable);

TEST_F(cable, add_makes_two_joined_ports_and_del_hangs_them_up)
{
	struct stat node;
	char byte;
	int a, b;

	NEED_CABLE(&self->link);
	ASSERT_EQ(OK, run("cable add " NAME " --clock 14745600"));
	EXPECT_TRUE(printed(NAME "b /dev/ttyS"));
	a = port_open(END_A, "921600 8N1");
	b = port_open(END_B, "921600 8N1");
	EXPECT_EQ(0, port_send_text(a, "over"));
	EXPECT_TRUE(port_expect_text(b, "over"));
	EXPECT_EQ(OK, run("attach " NAME "a 460800"));

	EXPECT_EQ(BUSY, run("cable add " NAME));
	EXPECT_EQ(DENIED, run_as_user("cable del " NAME));
	EXPECT_EQ(OK, run_as_user("cable list --json"));
	EXPECT_TRUE(printed("\"name\":\"" NAME "\""));
	EXPECT_TRUE(printed("\"clock\":14745600,\"paced\":true"));

	EXPECT_EQ(OK, run("cable del " NAME));
	EXPECT_EQ(0, read(b, &byte, 1));
	EXPECT_EQ(-1, lstat(END_A, &node));
	EXPECT_EQ(-1, lstat(END_B, &node));
	EXPECT_EQ(NO_PORT, run("cable del " NAME));
}

TEST_F(cable, add_finds_a_free_name)
{
	char name[40], path[128], paced[8] = "";

	NEED_CABLE(&self->link);
	ASSERT_EQ(OK, run("cable add --unpaced"));
	snprintf(name, sizeof(name), "%.*s", (int)strcspn(ran.out.text, " ") - 1, ran.out.text);
	snprintf(path, sizeof(path), CABLE_ROOT "/%s/paced", name);
	EXPECT_EQ(0, file_read(path, paced, sizeof(paced)));
	EXPECT_STREQ("0", paced);
	EXPECT_EQ(OK, run("cable del %s", name));
}

TEST_F(cable, ring_rings_that_end_and_leaves_ri_down)
{
	static struct job ringer;
	struct link *link = &self->link;
	int before;

	NEED_CABLE(link);
	ASSERT_EQ(0, port_configure(link->far_fd, "9600 8N1 rtscts"));
	before = port_counts(link->far_fd).rng;
	ASSERT_EQ(OK, run("cable ring %s --count 3", link->far));
	EXPECT_EQ(before + 3, port_counts(link->far_fd).rng);

	ASSERT_EQ(0, start(&ringer, "cable ring -d 60000 %s", link->far));
	EXPECT_TRUE(port_expect_lines(link->far_fd, TIOCM_RNG, true));
	EXPECT_EQ(OK, job_stop(&ringer));
	EXPECT_FALSE(port_lines(link->far_fd) & TIOCM_RNG);
}

TEST_F(cable, inject_gives_each_fault)
{
	static const char *const faults[] = { "parity", "framing", "overrun", "break" };
	struct link *link = &self->link;
	int fd = port_open(link->near, "9600 8N1");

	NEED_CABLE(link);
	for (int i = 0; i < (int)ARRAY_SIZE(faults); i++) {
		struct port_counts counts;

		ASSERT_EQ(OK, run("cable inject %s %s", link->far, faults[i]));
		ASSERT_EQ(0, port_send_text(fd, "x"));
		ASSERT_EQ(0, port_drain(fd));
		sleep_ms(20);
		counts = port_counts(link->far_fd);
		EXPECT_EQ(1, counts.parity);
		EXPECT_EQ(i >= 1, counts.frame);
		EXPECT_EQ(i >= 2, counts.overrun);
		EXPECT_EQ(i >= 3, counts.brk);
	}
}

TEST_F(cable, bad_arguments_are_refused)
{
	NEED_CABLE(&self->link);
	EXPECT_EQ(USAGE, run("cable add ../escape"));
	EXPECT_EQ(USAGE, run("cable add " NAME " --clock 5"));
	EXPECT_EQ(-1, access(CABLE_ROOT "/" NAME, F_OK));
	EXPECT_EQ(USAGE, run("cable inject %s smoke", self->link.near));
	EXPECT_TRUE(complained("parity, framing, overrun, break"));
	EXPECT_EQ(NO_PORT, run("cable ring /dev/null"));
}

TEST_HARNESS_MAIN
