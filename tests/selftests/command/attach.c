// SPDX-License-Identifier: MIT
/* retrotty attach and detach, and the holder between them. */
#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <termios.h>

#include <retrotty.h>

#include "kselftest_harness.h"
#include "lib/retrotty-command.h"

COMMAND_FIXTURE(attach);

static int discipline_of(int fd)
{
	int number;

	return ioctl(fd, TIOCGETD, &number) ? -1 : number;
}

static int open_near(const struct link *link)
{
	return open(link->near, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
}

/* Leaves five bytes in the transmit queue, held by CTS. */
static int queue_held_bytes(const struct link *link)
{
	int fd;

	if (port_set_lines(link->far_fd, TIOCM_RTS, false) || run("attach %s rtscts", link->near))
		return -1;
	fd = open_near(link);
	return port_expect_lines(fd, TIOCM_CTS, false) && write(fd, "stuck", 5) == 5 ? fd : -1;
}

TEST_F(attach, holds_the_port_with_its_settings_until_detach)
{
	struct link *link = &self->link;
	int fd;

	ASSERT_EQ(0, port_configure(link->far_fd, "19200 7E1"));
	ASSERT_EQ(OK, run("attach %s 19200 7e1", link->near));
	EXPECT_STREQ("", ran.err.text);
	EXPECT_TRUE(port_expect_lines(link->far_fd, TIOCM_DSR, true));

	/* These arrive while only the holder has the port open. */
	ASSERT_EQ(0, port_send_text(link->far_fd, "kept"));
	ASSERT_EQ(0, port_drain(link->far_fd));
	fd = open_near(link);
	EXPECT_EQ(ldisc_number(), discipline_of(fd));
	EXPECT_TRUE(port_expect_text(fd, "kept"));
	EXPECT_EQ(0, port_send_text(fd, "back"));
	EXPECT_TRUE(port_expect_text(link->far_fd, "back"));
	EXPECT_EQ(0, flock(fd, LOCK_EX | LOCK_NB));
	close(fd);

	ASSERT_EQ(OK, run("detach %s", link->near));
	EXPECT_EQ(0, count_holders(link->near, NULL));
	EXPECT_TRUE(port_expect_lines(link->far_fd, TIOCM_DSR, false));
	EXPECT_EQ(OK, run("detach %s", link->near));
	EXPECT_TRUE(complained("not attached"));
}

TEST_F(attach, detach_restores_the_termios_of_an_open_port)
{
	struct link *link = &self->link;
	int fd = port_open(link->near, "2400 8N1");
	struct termios before, after;

	ASSERT_EQ(0, tcgetattr(fd, &before));
	before.c_lflag |= ICANON;
	ASSERT_EQ(0, tcsetattr(fd, TCSANOW, &before));
	ASSERT_EQ(OK, run("attach %s 57600 7O2", link->near));
	ASSERT_EQ(OK, run("detach %s", link->near));

	EXPECT_EQ(N_TTY, discipline_of(fd));
	ASSERT_EQ(0, tcgetattr(fd, &after));
	EXPECT_EQ(before.c_lflag, after.c_lflag);
	EXPECT_EQ(before.c_iflag, after.c_iflag);
	NEED_CABLE(link);
	EXPECT_STREQ("2400 8N1", cable_settings(link, LINK_NEAR));
}

TEST_F(attach, racing_and_repeated_attaches_leave_one_holder)
{
	static struct job jobs[3];

	for (size_t i = 0; i < ARRAY_SIZE(jobs); i++)
		ASSERT_EQ(0, start(&jobs[i], "attach %s", self->link.near));
	for (size_t i = 0; i < ARRAY_SIZE(jobs); i++)
		EXPECT_EQ(OK, job_finish(&jobs[i]));
	EXPECT_EQ(OK, run("attach %s", self->link.near));
	EXPECT_EQ(1, count_holders(self->link.near, NULL));
}

TEST_F(attach, the_holder_keeps_no_inherited_descriptor)
{
	struct pollfd end = { .events = POLLIN };
	int ends[2];

	ASSERT_EQ(0, pipe(ends));
	ASSERT_EQ(200, dup2(ends[1], 200));
	ASSERT_EQ(OK, run("attach %s", self->link.near));
	close(ends[1]);
	close(200);
	end.fd = ends[0];
	EXPECT_EQ(1, poll(&end, 1, 0));
	EXPECT_EQ(1, count_holders(self->link.near, NULL));
}

TEST_F(attach, the_holder_ends_on_a_hang_up)
{
	struct link *link = &self->link;
	char path[32];
	pid_t holder;

	NEED_CABLE(link);
	ASSERT_EQ(OK, run("attach %s", link->near));
	ASSERT_EQ(1, count_holders(link->near, &holder));
	ASSERT_EQ(0, cable_unplug(link));
	snprintf(path, sizeof(path), "/proc/%d/fd/0", holder);
	EXPECT_TRUE(WAIT_FOR(access(path, F_OK)));
}

TEST_F(attach, takes_permission_but_not_root)
{
	struct link *link = &self->link;

	NEED_CABLE(link);
	EXPECT_EQ(DENIED, run_as_user("attach %s", link->near));
	EXPECT_TRUE(complained("permission denied"));
	ASSERT_EQ(0, chmod(link->near, 0666));
	ASSERT_EQ(OK, run_as_user("attach %s", link->near));
	EXPECT_TRUE(cable_uart(link, LINK_NEAR).dtr);
	EXPECT_EQ(OK, run_as_user("detach %s", link->near));
	EXPECT_FALSE(cable_uart(link, LINK_NEAR).dtr);
}

TEST_F(attach, a_refused_setting_leaves_the_port_unattached)
{
	int fd = port_open(self->link.near, "9600 8N1");

	EXPECT_EQ(UNSUPPORTED, run("attach %s 8N1.5", self->link.near));
	EXPECT_EQ(N_TTY, discipline_of(fd));
	EXPECT_EQ(0, count_holders(self->link.near, NULL));
}

TEST_F(attach, a_running_daemon_takes_the_port)
{
	static struct job daemon;
	struct link *link = &self->link;

	NEED_CABLE(link);
	ASSERT_EQ(0, start_daemon(&daemon));
	ASSERT_EQ(OK, run("attach %s 4800", link->near));
	EXPECT_EQ(0, count_holders(link->near, NULL));
	EXPECT_TRUE(cable_uart(link, LINK_NEAR).dtr);
	EXPECT_STREQ("4800 8N1", cable_settings(link, LINK_NEAR));
	EXPECT_EQ(OK, run("detach %s", link->near));
	EXPECT_FALSE(cable_uart(link, LINK_NEAR).dtr);
	EXPECT_EQ(0, job_stop(&daemon));
}

TEST_F(attach, detach_refuses_a_reserved_port_unless_forced)
{
	const struct retrotty_claim claim = { .access = RETROTTY_RX | RETROTTY_TX };
	struct retrotty_port *port;
	char pid[16];

	ASSERT_EQ(0, retrotty_open(self->link.near, &claim, &port));
	EXPECT_EQ(BUSY, run("detach %s", self->link.near));
	snprintf(pid, sizeof(pid), "(%d)", getpid());
	EXPECT_TRUE(complained(pid));
	EXPECT_EQ(ldisc_number(), discipline_of(retrotty_fd(port)));
	EXPECT_EQ(OK, run("detach --force %s", self->link.near));
	EXPECT_EQ(N_TTY, discipline_of(retrotty_fd(port)));
}

TEST_F(attach, a_refused_detach_loses_no_held_byte)
{
	ASSERT_GE(queue_held_bytes(&self->link), 0);
	EXPECT_EQ(BUSY, run("detach %s", self->link.near));
	EXPECT_TRUE(complained("5 unsent bytes (holds: cts)"));
	ASSERT_EQ(0, port_set_lines(self->link.far_fd, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect_text(self->link.far_fd, "stuck"));
}

TEST_F(attach, a_forced_detach_discards_held_bytes_and_says_so)
{
	int fd = queue_held_bytes(&self->link);

	ASSERT_GE(fd, 0);
	EXPECT_EQ(OK, run("detach -f %s", self->link.near));
	EXPECT_TRUE(complained("discarded 5 unsent bytes"));
	EXPECT_EQ(N_TTY, discipline_of(fd));
	ASSERT_EQ(0, port_set_lines(self->link.far_fd, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect_silence(self->link.far_fd, 100));
}

TEST_F(attach, detach_lets_moving_bytes_leave)
{
	char data[500];
	int fd = near_attach(&self->link, NULL);

	pattern_fill(data, sizeof(data), 1, 0);
	ASSERT_EQ(0, port_send(fd, data, sizeof(data)));
	EXPECT_EQ(OK, run("detach %s", self->link.near));
	EXPECT_TRUE(port_expect(self->link.far_fd, data, sizeof(data)));
}

TEST_HARNESS_MAIN
