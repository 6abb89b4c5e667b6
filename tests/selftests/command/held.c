// SPDX-License-Identifier: MIT
/* A held port between its programs, under each of the things that can hold it. */
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>

#include <linux/tty.h>

#include "kselftest_harness.h"
#include "lib/retrotty-command.h"

#define CONF_PATH "/tmp/retrotty-held.conf"

enum holder { BACKGROUND, REQUEST, CONFIGURATION };

COMMAND_FIXTURE(told);
FIXTURE(held) { struct link link; };
FIXTURE_VARIANT(held) { enum holder holder; };
FIXTURE_VARIANT_ADD(held, background) { BACKGROUND };
FIXTURE_VARIANT_ADD(held, request) { REQUEST };
FIXTURE_VARIANT_ADD(held, configuration) { CONFIGURATION };

static struct job daemon_job;

FIXTURE_SETUP(held)
{
	ASSERT_EQ(0, command_setup(&self->link));
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, chmod(self->link.near, 0666));
}

FIXTURE_TEARDOWN(held)
{
	command_teardown(&self->link);
}

static int configure(const struct link *link, bool hang_up)
{
	FILE *file = fopen(CONF_PATH, "we");

	if (!file)
		return -1;
	fprintf(file, "[modem]\ndevice = %s\nsettings = 2400 7E1\nhang-up = %s\n", link->near,
		hang_up ? "yes" : "no");
	return fclose(file) ?: setenv("RETROTTY_CONF", CONF_PATH, 1);
}

static bool is_held(const struct link *link)
{
	return run("status --json %s", link->near) == OK && !strcmp(field("/0/held"), "true");
}

/* At 2400 7E1 */
static bool hold(const struct link *link, enum holder holder, bool hang_up)
{
	const char *option = hang_up ? "--hang-up" : "--no-hang-up";

	if (holder == BACKGROUND)
		return run_as_user("attach %s %s 2400 7E1", option, link->near) == OK;
	if (holder == REQUEST)
		return !start_daemon(&daemon_job) &&
		       run("attach %s %s 2400 7E1", option, link->near) == OK;
	return !configure(link, hang_up) && !start_daemon(&daemon_job) &&
	       WAIT_FOR(is_held(link) && !strcmp(cable_settings(link, LINK_NEAR), "2400 7E1"));
}

static int visit(const struct link *link)
{
	return open(link->near, O_RDWR | O_NOCTTY | O_NONBLOCK);
}

/* A program that opens the port with @flags, makes the ioctl @request, and is killed. */
static void crash_after(const struct link *link, int flags, unsigned long request)
{
	pid_t program = fork();

	if (!program) {
		setsid();
		ioctl(open(link->near, O_RDWR | O_NONBLOCK | flags), request);
		raise(SIGKILL);
	}
	waitpid(program, NULL, 0);
}

static bool dtr_is_up(const struct link *link)
{
	return cable_uart(link, LINK_NEAR).dtr;
}

TEST_F(held, exclusive_mode_and_a_break_end_with_their_program)
{
	struct link *link = &self->link;

	ASSERT_TRUE(hold(link, variant->holder, false));
	crash_after(link, O_NOCTTY, TIOCEXCL);
	EXPECT_EQ(0, run_unprivileged(try_to_open, link->near));
	crash_after(link, O_NOCTTY, TIOCSBRK);
	EXPECT_FALSE(cable_uart(link, LINK_NEAR).brk);
	EXPECT_TRUE(dtr_is_up(link));
	EXPECT_STREQ("2400 7E1", cable_settings(link, LINK_NEAR));
}

TEST_F(held, with_hang_up_dtr_is_up_only_for_a_program)
{
	struct link *link = &self->link;
	int fd;

	ASSERT_TRUE(hold(link, variant->holder, true));
	EXPECT_TRUE(WAIT_FOR(!dtr_is_up(link)));
	crash_after(link, O_NOCTTY, TIOCNXCL);
	EXPECT_FALSE(dtr_is_up(link));

	/* A session leader's exit is a hang-up. */
	crash_after(link, 0, TIOCNXCL);
	sleep_ms(3000);
	EXPECT_FALSE(dtr_is_up(link));
	fd = visit(link);
	sleep_ms(3000);
	EXPECT_TRUE(dtr_is_up(link));
	close(fd);

	ASSERT_EQ(OK, run("status %s", link->near));
	EXPECT_TRUE(printed("held       yes, with hang-up\n"));
	ASSERT_EQ(OK, run("attach --no-hang-up %s", link->near));
	ASSERT_EQ(OK, run("line %s dtr=on", link->near));
	sleep_ms(3000);
	EXPECT_TRUE(dtr_is_up(link));
}

TEST_F(held, a_session_leaders_exit_does_not_end_it)
{
	struct link *link = &self->link;
	pid_t holder;

	ASSERT_TRUE(hold(link, variant->holder, false));
	crash_after(link, 0, TIOCNXCL);
	EXPECT_TRUE(is_held(link));
	EXPECT_STREQ("2400 7E1", cable_settings(link, LINK_NEAR));
	EXPECT_TRUE(WAIT_FOR(dtr_is_up(link)));

	/* The holder is found again, and ends as before. */
	ASSERT_EQ(OK, run_as_user("attach %s", link->near));
	EXPECT_EQ(variant->holder == BACKGROUND, count_holders(link->near, &holder));
	ASSERT_EQ(OK, run_as_user("detach %s", link->near));
	EXPECT_EQ(0, count_holders(link->near, &holder));
	EXPECT_TRUE(WAIT_FOR(!dtr_is_up(link)));
}

TEST_F(held, each_loss_of_carrier_is_noticed)
{
	struct link *link = &self->link;
	struct termios termios;
	char byte;
	int fd;

	ASSERT_TRUE(hold(link, variant->holder, false));
	fd = visit(link);
	ASSERT_EQ(0, tcgetattr(fd, &termios));
	termios.c_cflag &= ~CLOCAL;
	ASSERT_EQ(0, tcsetattr(fd, TCSANOW, &termios));
	for (int call = 0; call < 3; call++) {
		close(fd);
		ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_DTR, true));
		fd = open(link->near, O_RDWR | O_NOCTTY);
		ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_DTR, false));
		EXPECT_EQ(0, port_read_some(fd, &byte, 1, WAIT_MS));
		EXPECT_TRUE(WAIT_FOR(is_held(link)));
	}
}

TEST_F(held, a_loan_ends_with_the_port_held_unless_it_was_detached)
{
	struct link *link = &self->link;
	int fd, number = 0;

	ASSERT_TRUE(hold(link, variant->holder, false));
	fd = visit(link);
	ASSERT_EQ(0, port_configure(fd, "38400 8N1") || ioctl(fd, TIOCSETD, &(int){ N_NULL }));
	EXPECT_STREQ("38400 8N1", cable_settings(link, LINK_NEAR));
	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &(int){ N_TTY }) || close(fd));
	EXPECT_TRUE(is_held(link));
	EXPECT_STREQ("2400 7E1", cable_settings(link, LINK_NEAR));

	fd = visit(link);
	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &(int){ N_NULL }));
	EXPECT_EQ(OK, run_as_user("detach %s", link->near));
	EXPECT_TRUE(complained("lent to another line discipline"));
	EXPECT_TRUE(!ioctl(fd, TIOCGETD, &number) && number == N_NULL);
	close(fd);
	EXPECT_TRUE(WAIT_FOR(!dtr_is_up(link)));
}

TEST_F(held, detach_by_force_gets_past_exclusive_mode)
{
	struct link *link = &self->link;
	int fd, number = -1;

	ASSERT_TRUE(hold(link, variant->holder, false));
	fd = visit(link);
	ASSERT_EQ(0, ioctl(fd, TIOCEXCL) || tcflow(fd, TCOOFF) || port_send_text(fd, "stuck"));
	EXPECT_EQ(BUSY, run_as_user("detach %s", link->near));

	ASSERT_EQ(0, chmod(link->near, 0644));
	EXPECT_EQ(DENIED, run_as_user("detach --force %s", link->near));
	EXPECT_TRUE(is_held(link));

	ASSERT_EQ(0, chmod(link->near, 0666));
	EXPECT_EQ(OK, run_as_user("detach --force %s", link->near));
	EXPECT_TRUE(complained("discarded 5 unsent bytes"));
	EXPECT_TRUE(!ioctl(fd, TIOCGETD, &number) && number == N_TTY);
	close(fd);
	EXPECT_TRUE(WAIT_FOR(!dtr_is_up(link)));
}

TEST_F(told, what_a_stock_program_does_is_shown)
{
	struct link *link = &self->link;
	struct termios termios;
	int fd;

	NEED_CABLE(link);
	ASSERT_EQ(0, chmod(link->near, 0666));
	ASSERT_TRUE(hold(link, BACKGROUND, false));
	ASSERT_EQ(OK, run("status %s", link->near));
	EXPECT_TRUE(printed("mode       raw\n") && printed("users      0\n"));

	fd = visit(link);
	ASSERT_EQ(0, tcgetattr(fd, &termios));
	termios.c_lflag |= ICANON;
	ASSERT_EQ(0, tcsetattr(fd, TCSANOW, &termios) || ioctl(fd, TIOCEXCL) || ioctl(fd, TIOCSBRK));
	ASSERT_EQ(0, fcntl(fd, F_SETFD, FD_CLOEXEC));
	ASSERT_EQ(OK, run("status %s", link->near));
	EXPECT_TRUE(printed("mode       cooked, exclusive, sending a break\n"));
	EXPECT_TRUE(printed("users      1\n") && printed("open in    held ("));
	ASSERT_EQ(OK, run("status --json %s", link->near));
	EXPECT_STREQ("true", field("/0/cooked"));
	EXPECT_STREQ("true", field("/0/exclusive"));
	EXPECT_STREQ("true", field("/0/break"));
	EXPECT_STREQ("1", field("/0/users"));
	ASSERT_EQ(OK, run("line %s", link->near));
	EXPECT_TRUE(printed("break=on"));

	EXPECT_EQ(PROBLEMS, run_as_user("doctor %s", link->near));
	EXPECT_TRUE(printed("in exclusive mode") && printed("is sending a break"));
	EXPECT_TRUE(printed("open in a program that you cannot see"));
	close(fd);
	EXPECT_EQ(OK, run("doctor %s", link->near));
}

TEST_F(told, a_configured_port_that_is_not_held_is_shown)
{
	struct link *link = &self->link;

	NEED_CABLE(link);
	ASSERT_EQ(0, configure(link, false));
	EXPECT_EQ(PROBLEMS, run("doctor %s", link->near));
	EXPECT_TRUE(printed("is configured but not held"));

	/* The daemon's own file counts, whichever the command would read. */
	ASSERT_TRUE(hold(link, CONFIGURATION, false));
	ASSERT_EQ(0, setenv("RETROTTY_CONF", "/dev/null", 1));
	EXPECT_EQ(OK, run("doctor %s", link->near));
	ASSERT_EQ(OK, run("detach %s", link->near));
	EXPECT_EQ(PROBLEMS, run("doctor %s", link->near));
	EXPECT_TRUE(printed("is configured but not held"));
	EXPECT_EQ(NOT_ATTACHED, run("status %s", link->near));
	EXPECT_TRUE(complained("is configured but not attached"));
	EXPECT_EQ(OK, run("status"));
	EXPECT_TRUE(complained("is configured but not attached"));
}

TEST_HARNESS_MAIN
