// SPDX-License-Identifier: MIT
/* A login and a terminal program, on a held port and on a plain one as the control. */
#include <fcntl.h>
#include <pty.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "kselftest_harness.h"
#include "command/lib/job.h"
#include "engine/lib/engine.h"

#define LOGIN_PATH "/tmp/retrotty-login"

FIXTURE(terminals) { struct link link; int keeper; };
FIXTURE_VARIANT(terminals) { bool held; };
FIXTURE_VARIANT_ADD(terminals, plain) { false };
FIXTURE_VARIANT_ADD(terminals, held) { true };

FIXTURE_SETUP(terminals)
{
	int fd;

	ASSERT_EQ(0, link_open(&self->link));
	self->keeper = -1;
	if (!variant->held)
		return;
	fd = near_attach(&self->link, NULL);
	self->keeper = KEEP(fd);
	ASSERT_GE(self->keeper, 0);
	close(fd);
}

FIXTURE_TEARDOWN(terminals)
{
	close(self->keeper);
	link_close(&self->link);
}

/* Skips what comes before @text. */
static bool shows(int fd, const char *text)
{
	char seen[8192] = "";

	for (size_t len = 0; len < sizeof(seen) - 1 && !strstr(seen, text); len++)
		if (port_read_some(fd, seen + len, 1, SLOW_MS) != 1)
			break;
	return text_has(seen, text);
}

static bool answers(int fd, const char *typed, const char *answer)
{
	return !port_send_text(fd, typed) && shows(fd, answer);
}

/* A watch is no user of the port. */
static int watch_carrier(const struct link *link)
{
	int fd = open(link->near, O_RDWR | O_NOCTTY | O_NONBLOCK);
	int watch = WATCH(fd, .types = EVENT(LINE), .lines = RETROTTY_LINE_DCD);

	close(fd);
	return watch;
}

static int write_login(void)
{
	static const char script[] =
		"#!/bin/sh\n"
		"stty -echo; printf 'Password: '; read -r word; stty echo\n"
		"[ \"$2:$word\" = joe:secret ] && PS1='ready> ' exec /bin/sh -i\n";
	int fd = creat(LOGIN_PATH, 0755);

	return port_send_text(fd, script) | close(fd);
}

static pid_t start_getty(const struct link *link)
{
	pid_t getty = fork();

	if (!getty) {
		setsid();
		execl("/sbin/agetty", "agetty", "--noissue", "--hangup", "-L=never",
		      "--login-program", LOGIN_PATH, "--login-options", "-- \\u",
		      link->near + strlen("/dev/"), "9600", NULL);
		_exit(127);
	}
	return getty;
}

TEST_F_TIMEOUT(terminals, agetty_serves_two_calls, SLOW_TEST_S)
{
	struct link *link = &self->link;
	int far = link->far_fd;

	ASSERT_EQ(0, write_login());
	for (int call = 0; call < 2; call++) {
		pid_t getty;
		int watch;

		ASSERT_EQ(0, port_set_lines(far, TIOCM_DTR, true));
		getty = start_getty(link);
		ASSERT_TRUE(shows(far, "login: "));
		ASSERT_TRUE(answers(far, "joe\r", "Password: "));
		ASSERT_EQ(0, port_send_text(far, "secrex\177t\r"));
		ASSERT_TRUE(port_expect_text(far, "ready> "));
		EXPECT_TRUE(answers(far, "echo got$((6*7))\r", "\r\ngot42\r\nready> "));
		EXPECT_TRUE(answers(far, "sh -c 'echo asleep$?; exec sleep 999'\r", "asleep0\r\n"));
		EXPECT_TRUE(answers(far, "\3", "ready> "));
		EXPECT_TRUE(answers(far, "echo status$?\r", "status130\r\n"));

		watch = watch_carrier(link);
		ASSERT_EQ(0, port_set_lines(far, TIOCM_DTR, false));
		if (variant->held)
			EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_DCD, 0));
		EXPECT_TRUE(WAIT_FOR_MS(waitpid(getty, NULL, WNOHANG) == getty, SLOW_MS));
	}
}

TEST_F_TIMEOUT(terminals, screen_locks_the_port_only_while_it_runs, SLOW_TEST_S)
{
	struct link *link = &self->link;
	int terminal;
	pid_t screen;

	ASSERT_EQ(0, chmod(link->near, 0666));
	screen = forkpty(&terminal, NULL, NULL, &(struct winsize){ .ws_row = 24, .ws_col = 80 });
	if (!screen) {
		setenv("TERM", "vt100", 1);
		setenv("SCREENDIR", "/tmp/retrotty-screen", 1);
		execlp("screen", "screen", "-c", "/dev/null", link->near, "19200", NULL);
		_exit(127);
	}
	ASSERT_EQ(0, port_configure(link->far_fd, "19200 8N1"));
	ASSERT_TRUE(WAIT_FOR_MS(!port_send_text(terminal, "?") && polls(link->far_fd, POLLIN, 500),
				SLOW_MS));
	ASSERT_EQ(0, port_send_text(terminal, "AT\r"));
	EXPECT_TRUE(shows(link->far_fd, "AT\r"));
	ASSERT_EQ(0, port_send_text(link->far_fd, "CONNECT"));
	EXPECT_TRUE(shows(terminal, "CONNECT"));
	EXPECT_EQ(EBUSY, run_unprivileged(try_to_open, link->near));

	EXPECT_TRUE(answers(terminal, "\1:quit\r", "terminating"));
	EXPECT_TRUE(WAIT_FOR_MS(!run_unprivileged(try_to_open, link->near), SLOW_MS));
	waitpid(screen, NULL, 0);
}

TEST_HARNESS_MAIN
