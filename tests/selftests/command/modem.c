// SPDX-License-Identifier: MIT
/* retrotty doctor --modem, against an imitation at the far end. */
#include <asm/termbits.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <retrotty.h>

#include "kselftest_harness.h"
#include "lib/retrotty-command.h"

/**
 * struct imitation - a modem with a fixed rate
 * @fd: the far end
 * @answer: to AT, or NULL
 * @echo: it sends back what it gets
 * @obeys_dtr: DSR follows DTR, and it takes no command while that is down
 * @stop: asks it to end
 * @commands: how many it has understood
 * @thread: runs it
 */
struct imitation {
	int fd;
	const char *answer;
	bool echo;
	bool obeys_dtr;
	atomic_bool stop;
	atomic_int commands;
	pthread_t thread;
};

static void *imitate(void *arg)
{
	struct imitation *modem = arg;
	char last[4] = "   ";

	while (!modem->stop) {
		bool ready = !modem->obeys_dtr || (port_lines(modem->fd) & TIOCM_DSR);

		if (modem->obeys_dtr)
			port_set_lines(modem->fd, TIOCM_DTR, ready);
		if (port_read_some(modem->fd, &last[2], 1, 10) != 1 || !ready)
			continue;
		if (modem->echo)
			port_send(modem->fd, &last[2], 1);
		if (!strcmp(last, "AT\r") && modem->answer) {
			modem->commands++;
			port_send_text(modem->fd, modem->answer);
		}
		memmove(last, last + 1, 2);
	}
	return NULL;
}

FIXTURE(modem) {
	struct link link;
	struct imitation far;
};

FIXTURE_SETUP(modem)
{
	ASSERT_EQ(0, command_setup(&self->link));
	self->far.fd = self->link.far_fd;
	self->far.answer = "\r\nOK\r\n";
	self->far.echo = true;
	ran.slow = true;
}

FIXTURE_TEARDOWN(modem)
{
	self->far.stop = true;
	if (self->far.thread)
		pthread_join(self->far.thread, NULL);
	command_teardown(&self->link);
}

static int switch_on(struct imitation *modem, const char *settings)
{
	return port_configure(modem->fd, settings) ?:
	       pthread_create(&modem->thread, NULL, imitate, modem);
}

static struct termios2 termios_of(const char *path)
{
	int fd = open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK);
	struct termios2 termios = {};

	ioctl(fd, TCGETS2, &termios);
	close(fd);
	return termios;
}

TEST_F_TIMEOUT(modem, finds_the_rate_and_leaves_a_plain_port_as_it_was, SLOW_TEST_S)
{
	struct link *link = &self->link;
	struct termios2 before, after;

	ASSERT_EQ(0, close(port_open(link->near, "14400 7E2 xonxoff")));
	before = termios_of(link->near);
	ASSERT_EQ(0, switch_on(&self->far, "38400 8N1"));
	EXPECT_EQ(OK, run("doctor --modem %s", link->near));
	EXPECT_TRUE(printed("a modem answers at 38400 b/s, and not at the port's 14400"));
	EXPECT_TRUE(printed("cts is on"));
	EXPECT_TRUE(printed("with rts off, nothing changes"));
	EXPECT_TRUE(printed("dtr is not tried during a call"));
	EXPECT_EQ(NULL, strstr(ran.out.text, "with dtr off"));
	after = termios_of(link->near);
	EXPECT_EQ(0, memcmp(&before, &after, sizeof(before)));
	EXPECT_EQ(NOT_ATTACHED, run("status %s", link->near));
}

TEST_F_TIMEOUT(modem, tells_which_lines_respond, SLOW_TEST_S)
{
	struct link *link = &self->link;

	NEED_CABLE(link);
	self->far.obeys_dtr = true;
	self->far.echo = false;
	self->far.answer = "0\r";
	ASSERT_EQ(OK, run("attach %s 2400", link->near));
	/* On the cable, DCD is wired to DSR. */
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 1, 0));
	ASSERT_EQ(0, switch_on(&self->far, "2400 8N1 rtscts"));
	EXPECT_EQ(OK, run("doctor --modem --json %s", link->near));
	EXPECT_STREQ("2400", finding("modem", "rate"));
	EXPECT_STREQ("ok", finding("modem", "severity"));
	EXPECT_STREQ("true", finding("dsr", "level"));
	EXPECT_STREQ("false", finding("dcd", "level"));
	EXPECT_STREQ("true", finding("rts", "responds"));
	EXPECT_STREQ("true", finding("dtr", "responds"));
	EXPECT_TRUE(printed("with rts off, the modem does not answer\""));
	EXPECT_TRUE(printed("with dtr off, the modem does not answer and dsr went off"));
}

TEST_F_TIMEOUT(modem, an_attached_port_keeps_its_settings_and_lines, SLOW_TEST_S)
{
	struct link *link = &self->link;

	NEED_CABLE(link);
	ASSERT_EQ(OK, run("attach %s 1200 7O1 cts dsr ixoff", link->near));
	ASSERT_EQ(OK, run("line %s dtr=off", link->near));
	ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_RTS, false));
	ASSERT_EQ(0, switch_on(&self->far, "57600 8N1"));
	EXPECT_EQ(PROBLEMS, run("doctor --modem %s", link->near));
	EXPECT_TRUE(printed("a modem answers at 57600"));
	EXPECT_TRUE(printed("cts is off, which holds the output"));

	EXPECT_STREQ("1200 7O1", cable_settings(link, LINK_NEAR));
	EXPECT_EQ(TIOCM_CTS, port_lines(link->far_fd) & (TIOCM_DSR | TIOCM_CTS));
	ASSERT_EQ(OK, run("status --json %s", link->near));
	EXPECT_STREQ("1200 7O1 ixoff cts dsr", field("/0/settings"));
	EXPECT_STREQ("0", field("/0/rx/fill"));
}

TEST_F_TIMEOUT(modem, silence_and_a_loop_back_plug_are_told_apart, SLOW_TEST_S)
{
	EXPECT_EQ(PROBLEMS, run("doctor --modem %s", self->link.near));
	EXPECT_TRUE(printed("nothing answers AT"));
	ASSERT_EQ(0, ioctl(self->link.far_fd, TCFLSH, TCIFLUSH));
	self->far.answer = NULL;
	ASSERT_EQ(0, switch_on(&self->far, "9600 8N1"));
	EXPECT_EQ(PROBLEMS, run("doctor --modem %s", self->link.near));
	EXPECT_TRUE(printed("AT comes back, but no OK"));
}

TEST_F(modem, a_signal_leaves_the_settings_as_they_were)
{
	struct link *link = &self->link;
	static struct job job;

	NEED_CABLE(link);
	ASSERT_EQ(OK, run("attach %s 300 7E1", link->near));
	ASSERT_EQ(0, start(&job, "doctor --modem %s", link->near));
	ASSERT_TRUE(WAIT_FOR(!strcmp("115200 8N1", cable_settings(link, LINK_NEAR))));
	EXPECT_NE(OK, job_stop(&job));
	EXPECT_STREQ("300 7E1", cable_settings(link, LINK_NEAR));
}

TEST_F(modem, nothing_is_sent_unasked_or_to_a_port_in_use)
{
	struct link *link = &self->link;
	int fd;

	EXPECT_EQ(OK, run("doctor %s", link->near));
	EXPECT_EQ(USAGE, run("doctor --modem"));
	EXPECT_EQ(0, port_lines(link->far_fd) & TIOCM_DSR);

	fd = port_open(link->near, "9600 8N1");
	EXPECT_EQ(PROBLEMS, run("doctor --modem %s", link->near));
	EXPECT_TRUE(printed("nothing was sent: it is in use"));
	ASSERT_EQ(OK, run("attach %s", link->near));
	ASSERT_EQ(0, port_send_text(link->far_fd, "RING"));
	ASSERT_TRUE(WAIT_FOR(port_pending(fd) == 4));
	close(fd);
	EXPECT_EQ(PROBLEMS, run("doctor --modem %s", link->near));
	EXPECT_TRUE(printed("nothing was sent: 4 unread"));

	EXPECT_TRUE(port_expect_silence(link->far_fd, 100));
	EXPECT_TRUE(port_expect_text(open(link->near, O_RDONLY | O_NOCTTY), "RING"));
}

TEST_F(modem, nor_to_one_that_an_unseen_program_has_locked_or_has_yet_to_read)
{
	struct link *link = &self->link;
	int fd = port_open(link->near, "9600 8N1");

	NEED_CABLE(link);
	ASSERT_EQ(0, chmod(link->near, 0666) || flock(fd, LOCK_EX));
	EXPECT_EQ(PROBLEMS, run_as_user("doctor --modem %s", link->near));
	EXPECT_TRUE(printed("is locked"));
	ASSERT_EQ(0, flock(fd, LOCK_UN) || port_send_text(link->far_fd, "mine"));
	ASSERT_TRUE(WAIT_FOR(port_pending(fd) == 4));
	EXPECT_EQ(PROBLEMS, run_as_user("doctor --modem %s", link->near));
	EXPECT_TRUE(port_expect_silence(link->far_fd, 100));
	EXPECT_TRUE(port_expect_text(fd, "mine"));
}

TEST_HARNESS_MAIN
