// SPDX-License-Identifier: MIT
/* Each finding of retrotty doctor. */
#include <fcntl.h>
#include <grp.h>
#include <pty.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <retrotty.h>

#include "kselftest_harness.h"
#include "lib/retrotty-command.h"

COMMAND_FIXTURE(doctor);

static const char *severity(const char *check)
{
	return finding(check, "severity");
}

static int write_new(const char *path, const char *text)
{
	int fd = creat(path, 0644);

	return fd < 0 || close(fd) ? -1 : file_write(path, text);
}

/* These two deceive this test's children only. */
static int hide(const char *directory)
{
	return own_mounts() ?: mount("none", directory, "tmpfs", 0, NULL);
}

static int fake(const char *path, const char *text)
{
	static const char file[] = "/tmp/doctor-text";

	return own_mounts() ?: write_new(file, text) ?: mount(file, path, NULL, MS_BIND, NULL) ?:
	       unlink(file);
}

TEST_F(doctor, a_sound_system_has_no_problem)
{
	NEED_CABLE(&self->link);
	EXPECT_EQ(OK, run("doctor"));
	EXPECT_TRUE(printed("ok       n_retrotty is loaded"));
	EXPECT_TRUE(printed("note     retrottyd is not running"));
	EXPECT_TRUE(printed(self->link.near));
	EXPECT_EQ(NULL, strstr(ran.out.text, "problem"));
}

TEST_F(doctor, missing_modules)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, hide("/sys/kernel/config"));
	EXPECT_EQ(PROBLEMS, run("doctor --json"));
	EXPECT_STREQ("problem", severity("configfs"));

	ASSERT_EQ(0, hide("/sys/module"));
	ASSERT_EQ(0, fake("/proc/tty/ldiscs", "n_tty       0\n"));
	EXPECT_EQ(PROBLEMS, run("doctor --json"));
	EXPECT_STREQ("problem", severity("module"));
	EXPECT_STREQ("note", severity("cable"));
	EXPECT_STREQ("(none)", severity("number"));
	EXPECT_TRUE(printed("modprobe n_retrotty"));
	EXPECT_EQ(NO_MODULE, run("attach %s", self->link.near));
	EXPECT_TRUE(complained("modprobe n_retrotty"));
	EXPECT_EQ(NO_MODULE, run("cable add"));
	EXPECT_TRUE(complained("modprobe retrotty_cable"));
}

TEST_F(doctor, the_number_is_taken)
{
	char list[64];

	NEED_CABLE(&self->link);
	snprintf(list, sizeof(list), "n_tty       0\nn_other    %d\n", ldisc_number());
	ASSERT_EQ(0, fake("/proc/tty/ldiscs", list));
	EXPECT_EQ(PROBLEMS, run("doctor --json MODEM1"));
	EXPECT_STREQ("problem", severity("number"));
	EXPECT_TRUE(printed("taken by n_other"));
}

TEST_F(doctor, no_such_port)
{
	NEED_CABLE(&self->link);
	EXPECT_EQ(PROBLEMS, run("doctor ttyUSB99 /dev/null tty1 ttyS3"));
	EXPECT_TRUE(printed("problem  /dev/ttyUSB99: no such port"));
	EXPECT_TRUE(printed("problem  /dev/null: not a serial port"));
	EXPECT_TRUE(printed("problem  /dev/tty1: not a serial port"));
	EXPECT_TRUE(printed("problem  /dev/ttyS3: there is no UART"));
}

TEST_F(doctor, permissions)
{
	const struct group *dialout = getgrnam("dialout");
	int master, slave;

	NEED_CABLE(&self->link);
	ASSERT_NE(NULL, dialout);
	ASSERT_EQ(0, chown(self->link.near, 0, dialout->gr_gid));
	ASSERT_EQ(0, chmod(self->link.near, 0660));
	ASSERT_EQ(0, openpty(&master, &slave, NULL, NULL, NULL));
	ASSERT_EQ(0, fchmod(slave, 0666));
	EXPECT_EQ(PROBLEMS, run_as_user("doctor --json MODEM1 %s", ttyname(slave)));
	EXPECT_STREQ("problem", severity("permission"));
	EXPECT_TRUE(printed("usermod -aG dialout"));
	EXPECT_STREQ("problem", severity("pty"));
}

/* This test stands in for each program, by taking its name. */
TEST_F(doctor, other_programs_on_the_port)
{
	static const struct {
		const char *name, *check, *severity;
		int code;
	} programs[] = {
		{ "agetty", "getty", "problem", PROBLEMS },
		{ "ModemManager", "modemmanager", "problem", PROBLEMS },
		{ "minicom", "open", "note", OK },
	};

	for (size_t i = 0; i < ARRAY_SIZE(programs); i++) {
		ASSERT_EQ(0, prctl(PR_SET_NAME, programs[i].name));
		EXPECT_EQ(programs[i].code, run("doctor --json %s", self->link.far));
		EXPECT_STREQ(programs[i].severity, severity(programs[i].check));
	}
}

TEST_F(doctor, modem_manager_may_probe_the_port)
{
	struct stat node;
	char path[64];

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, stat(self->link.near, &node));
	snprintf(path, sizeof(path), "/run/udev/data/c%u:%u", major(node.st_rdev),
		 minor(node.st_rdev));
	ASSERT_EQ(0, hide("/run") ?: mkdir("/run/udev", 0755) ?: mkdir("/run/udev/data", 0755));
	ASSERT_EQ(0, prctl(PR_SET_NAME, "ModemManager"));

	ASSERT_EQ(0, write_new(path, "E:ID_MM_CANDIDATE=1\n"));
	EXPECT_EQ(OK, run("doctor --json MODEM1"));
	EXPECT_STREQ("note", severity("modemmanager"));
	ASSERT_EQ(0, write_new(path, "E:ID_MM_CANDIDATE=1\nE:ID_MM_DEVICE_IGNORE=1\n"));
	EXPECT_EQ(OK, run("doctor --json MODEM1"));
	EXPECT_STREQ("(none)", severity("modemmanager"));
}

TEST_F(doctor, the_console_is_on_the_port)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, fake("/sys/class/tty/console/active", basename(self->link.near)));
	EXPECT_EQ(PROBLEMS, run("doctor --json MODEM1"));
	EXPECT_STREQ("problem", severity("console"));
}

TEST_F(doctor, the_state_of_an_attached_port)
{
	const struct retrotty_claim claim = { .access = RETROTTY_RX | RETROTTY_TX };
	struct link *link = &self->link;
	struct retrotty_port *port;

	NEED_CABLE(link);
	ASSERT_GE(near_attach(link, "9600 8N1 rtscts"), 0);
	ASSERT_EQ(0, retrotty_open(link->near, &claim, &port));
	ASSERT_EQ(0, cable_inject(link, LINK_NEAR, "framing"));
	ASSERT_EQ(0, cable_inject(link, LINK_NEAR, "overrun"));
	ASSERT_EQ(0, port_send_text(link->far_fd, "xy"));
	ASSERT_TRUE(WAIT_FOR(port_pending(retrotty_fd(port)) == 2));
	ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_RTS, false));

	EXPECT_EQ(PROBLEMS, run("doctor --json MODEM1"));
	EXPECT_STREQ("problem", severity("held"));
	EXPECT_STREQ("note", severity("reserved"));
	EXPECT_STREQ("note", severity("errors"));
	EXPECT_STREQ("note", severity("overruns"));
}

TEST_F(doctor, the_daemon)
{
	static struct job daemon;
	char too_long[200] = "";

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, start_daemon(&daemon));
	EXPECT_EQ(OK, run("doctor --json MODEM1"));
	EXPECT_STREQ("ok", severity("daemon"));
	EXPECT_EQ(0, job_stop(&daemon));

	setenv("RETROTTY_SOCKET", memset(too_long, '/', sizeof(too_long) - 1), 1);
	EXPECT_EQ(PROBLEMS, run("doctor --json MODEM1"));
	EXPECT_STREQ("problem", severity("daemon"));
}

TEST_F(doctor, no_room_for_a_cable)
{
	char path[64];
	int made = 0;

	NEED_CABLE(&self->link);
	do
		snprintf(path, sizeof(path), CABLE_ROOT "/filler%d", made);
	while (!mkdir(path, 0755) && ++made);

	EXPECT_EQ(PROBLEMS, run("doctor --json"));
	EXPECT_STREQ("problem", severity("slots"));
	EXPECT_TRUE(printed("max_cables"));
	EXPECT_EQ(BUSY, run("cable add"));
	EXPECT_TRUE(complained("max_cables"));

	while (made--) {
		snprintf(path, sizeof(path), CABLE_ROOT "/filler%d", made);
		EXPECT_EQ(0, rmdir(path));
	}
}

TEST_HARNESS_MAIN
