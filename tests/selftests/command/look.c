// SPDX-License-Identifier: MIT
/* retrotty list, status and watch, none of which may move a line. */
#include <fcntl.h>
#include <pty.h>
#include <sys/prctl.h>
#include <sys/stat.h>

#include <retrotty.h>

#include "kselftest_harness.h"
#include "lib/retrotty-command.h"

COMMAND_FIXTURE(look);

TEST_F(look, status_gives_what_the_far_end_did)
{
	struct link *link = &self->link;
	int fd = near_attach(link, "19200 8E2 rtscts");

	NEED_CABLE(link);
	ASSERT_EQ(0, port_configure(link->far_fd, "19200 8E2"));
	ASSERT_EQ(0, cable_inject(link, LINK_NEAR, "parity"));
	ASSERT_EQ(0, port_send_text(link->far_fd, "!seven.."));
	ASSERT_TRUE(WAIT_FOR(port_pending(fd) == 7));
	ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_RTS, false));
	ASSERT_EQ(0, port_send_text(fd, "abc"));

	ASSERT_EQ(OK, run("status MODEM1"));
	EXPECT_TRUE(printed("settings   19200 8E2 rtscts\n"));
	EXPECT_TRUE(printed("dtr=on rts=on cts=off dsr=on dcd=on ri=off\n"));
	EXPECT_TRUE(printed("receive    7 of 2048 bytes"));
	EXPECT_TRUE(printed("transmit   3 of"));
	EXPECT_TRUE(printed("rx=none tx=cts\n"));
	EXPECT_TRUE(printed("parity 1, framing 0"));
	EXPECT_TRUE(printed("open in    look"));

	ASSERT_EQ(OK, run("status --json %s", link->near));
	EXPECT_STREQ(link->near, field("/0/device"));
	EXPECT_STREQ("19200", field("/0/rate"));
	EXPECT_STREQ("even", field("/0/parity"));
	EXPECT_STREQ("2.0", field("/0/stop_bits"));
	EXPECT_STREQ("false", field("/0/lines/cts"));
	EXPECT_STREQ("true", field("/0/lines/dcd"));
	EXPECT_STREQ("7", field("/0/rx/fill"));
	EXPECT_STREQ("3", field("/0/tx/fill"));
	EXPECT_STREQ("cts", field("/0/tx/holds/0"));
	EXPECT_STREQ("1", field("/0/counters/parity"));
	EXPECT_STREQ("parity", field("/0/latched/0"));
	EXPECT_STREQ("null", field("/0/holder"));
}

TEST_F(look, status_gives_the_true_rate)
{
	NEED_CABLE(&self->link);
	ASSERT_GE(near_attach(&self->link, "2000 8N1"), 0);
	ASSERT_EQ(OK, run("status -j"));
	EXPECT_STREQ("2000", field("/0/rate"));
	/* 115200 / 58 */
	EXPECT_STREQ("1986", field("/0/true_rate"));
}

/* Python's parser is strict, and is not the library that wrote the text. */
TEST_F_TIMEOUT(look, a_hostile_name_stays_text, SLOW_TEST_S)
{
	static const char script[] =
		"import json, sys\n"
		"print(ascii(json.loads(sys.stdin.buffer.readline().decode())[0]['holder']))";
	const char *const python[] = { "/usr/bin/python3", "-I", "-S", "-c", script, NULL };
	const struct retrotty_claim claim = { .api = RETROTTY_API_ATARI, .access = RETROTTY_RX };
	static struct job parser = { .slow = true };
	struct retrotty_port *port;

	ASSERT_EQ(0, prctl(PR_SET_NAME, "\") \\\n\033[H\377\303\251\355\240\200"));
	ASSERT_EQ(0, retrotty_open(self->link.near, &claim, &port));
	ASSERT_EQ(OK, run("status %s", self->link.near));
	EXPECT_TRUE(printed("reserved   atari, by \") \\??[H?"));
	EXPECT_TRUE(printed("open in    \") \\??[H?"));

	ASSERT_EQ(OK, run("status --json %s", self->link.near));
	ASSERT_EQ(0, job_start(&parser, python));
	ASSERT_EQ(0, port_send_text(parser.in, ran.out.text));
	ASSERT_EQ(0, job_finish(&parser));
	EXPECT_TRUE(text_has(parser.out.text,
			     "'\") \\\\\\n\\x1b[H\\ufffd\\xe9\\ufffd\\ufffd\\ufffd'"));
}

TEST_F(look, list_shows_attached_ports_and_on_request_the_rest)
{
	struct link *link = &self->link;

	NEED_CABLE(link);
	ASSERT_EQ(OK, run("list --json"));
	EXPECT_STREQ("[]\n", ran.out.text);
	ASSERT_GE(near_attach(link, "2400 7E1"), 0);
	ASSERT_EQ(OK, run("list"));
	EXPECT_TRUE(printed(link->near));
	EXPECT_TRUE(printed("2400 7E1 none      dtr,rts,cts,dsr,dcd"));
	EXPECT_EQ(NULL, strstr(ran.out.text, link->far));
	ASSERT_EQ(OK, run("list --all --json"));
	EXPECT_STREQ("true", field("/0/attached"));
	EXPECT_STREQ("false", field("/1/attached"));
	EXPECT_TRUE(printed(link->far));
}

TEST_F(look, a_user_sees_only_readable_ports)
{
	struct link *link = &self->link;

	NEED_CABLE(link);
	ASSERT_GE(near_attach(link, NULL), 0);
	EXPECT_EQ(DENIED, run_as_user("status %s", link->near));
	ASSERT_EQ(OK, run_as_user("list --all"));
	EXPECT_TRUE(printed("no permission"));
	EXPECT_EQ(NULL, strstr(ran.out.text, "9600"));
	ASSERT_EQ(0, chmod(link->near, 0644));
	ASSERT_EQ(OK, run_as_user("list --json"));
	EXPECT_STREQ(link->near, field("/0/device"));
}

TEST_F(look, looking_moves_no_line)
{
	static const char *const commands[] = { "list -a", "status MODEM1", "line MODEM1",
						"doctor MODEM1" };
	struct link *link = &self->link;
	int fd = near_attach(link, NULL);
	struct port_counts before;

	ASSERT_EQ(0, port_configure(link->far_fd, "9600 8N1 rtscts"));
	ASSERT_EQ(0, port_set_lines(fd, TIOCM_DTR | TIOCM_RTS, false));
	ASSERT_TRUE(port_expect_lines(link->far_fd, TIOCM_DSR | TIOCM_CTS, false));
	before = port_counts(link->far_fd);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		EXPECT_EQ(OK, run("%s", commands[i]));
	EXPECT_EQ(0, port_lines(link->far_fd) & (TIOCM_DSR | TIOCM_CTS));
	EXPECT_EQ(before.dsr, port_counts(link->far_fd).dsr);
}

/* Starts watch on a pty, whose master becomes the job's output and input. */
static int start_watch(struct job *job, const struct link *link, int *slave)
{
	const struct winsize size = { .ws_row = 24, .ws_col = 80 };
	int master;

	setenv("TERM", "xterm", 1);
	if (openpty(&master, slave, NULL, NULL, &size))
		return -1;
	job->terminal = ttyname(*slave);
	if (start(job, "watch %s", link->near))
		return -1;
	job->out.fd = master;
	return master;
}

static bool is_cooked(int fd)
{
	struct termios termios;

	return !tcgetattr(fd, &termios) && (termios.c_lflag & (ICANON | ECHO)) == (ICANON | ECHO);
}

TEST_F(look, watch_follows_the_port_and_gives_the_terminal_back)
{
	static const char *const keys[] = { "q", "\003" };
	static struct job watch = { .unprivileged = true };
	struct link *link = &self->link;
	int fd = near_attach(link, NULL), master, slave;

	NEED_CABLE(link);
	ASSERT_EQ(0, chmod(link->near, 0666));
	ASSERT_EQ(0, port_set_lines(fd, TIOCM_DTR, false));
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		master = start_watch(&watch, link, &slave);
		ASSERT_GE(master, 0);
		EXPECT_TRUE(job_says(&watch, &watch.out, "9600 8N1 none"));
		EXPECT_FALSE(is_cooked(slave));

		ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "cts", 6, 100));
		ASSERT_EQ(0, port_send_text(link->far_fd, "12345"));
		EXPECT_TRUE(job_says(&watch, &watch.out, " ON  \033[0m      6 "));
		EXPECT_TRUE(job_says(&watch, &watch.out, i ? "10/2048" : " 5/2048"));

		ASSERT_EQ(0, port_send_text(master, keys[i]));
		EXPECT_TRUE(job_says(&watch, &watch.out, "\033[?25h\033[?1049l"));
		watch.out.fd = -1;
		EXPECT_EQ(OK, job_finish(&watch));
		EXPECT_TRUE(is_cooked(slave));
	}
	EXPECT_FALSE(cable_uart(link, LINK_NEAR).dtr);
	EXPECT_EQ(USAGE, run("watch %s", link->near));
	EXPECT_TRUE(complained("needs a terminal"));
}

TEST_HARNESS_MAIN
