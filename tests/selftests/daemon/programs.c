// SPDX-License-Identifier: MIT
/* Programs that run on events. What they print lands in the daemon's log. */
#include <fcntl.h>
#include <sys/stat.h>

#include "kselftest_harness.h"
#include "lib/listen.h"
#include "lib/rig.h"

/* Documented: programs at once, and pending runs of one line */
#define RUNNING	16
#define QUEUED	64

RIG_FIXTURE(programs);

static int signal_programs(const struct rig *rig, int signal)
{
	char path[64], text[1024], *rest = text, *word;
	int count = 0;

	snprintf(path, sizeof(path), "/proc/%d/task/%d/children", rig->daemon, rig->daemon);
	if (file_read(path, text, sizeof(text)))
		return -1;
	while ((word = strsep(&rest, " ")) && *word)
		count += !kill((pid_t)strtol(word, NULL, 10), signal);
	return count;
}

TEST_F(programs, environment_describes_the_event_and_nothing_else)
{
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, setenv("DAEMON_SECRET", "1", 1));
	ASSERT_EQ(0, rig_configure(rig, "on cts down = /usr/bin/env\non cts up = /bin/echo rose"));
	ASSERT_TRUE(rig_start(rig));
	ASSERT_EQ(0, port_set_lines(rig->link.far_fd, TIOCM_DTR, false));
	ASSERT_EQ(0, port_set_lines(rig->link.far_fd, TIOCM_RTS, false));
	ASSERT_TRUE(rig_await_log(rig, "RETROTTY_SKIPPED=0", 1));
	EXPECT_EQ(0, rig_logged(rig, "rose"));
	ASSERT_EQ(0, port_set_lines(rig->link.far_fd, TIOCM_RTS, true));
	ASSERT_TRUE(rig_await_log(rig, "rose", 1));

	EXPECT_EQ(1, rig_logged(rig, "RETROTTY_NAME=near\nRETROTTY_DEVICE=/dev/"));
	EXPECT_EQ(1, rig_logged(rig, "_EVENT=line\nRETROTTY_LINE=cts\nRETROTTY_WHAT=4\n"));
	EXPECT_EQ(1, rig_logged(rig, "RETROTTY_VALUE=0\n"));
	EXPECT_EQ(0, rig_logged(rig, "DAEMON_SECRET"));
}

TEST_F(programs, hostile_text_stays_text)
{
	static const char keys[] =
		"on attach=/usr/bin/printf <%s> $(id -u) `id` 'x ; y' \"' #\" $PATH * %n | '' #z";
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, rig_configure(rig, keys));
	ASSERT_TRUE(rig_start(rig));
	EXPECT_TRUE(rig_await_log(rig, "<$(id><-u)><`id`><x ; y><' #><$PATH><*><%n><|><>", 1));
	EXPECT_EQ(0, rig_logged(rig, "<z>"));
}

TEST_F(programs, run_without_privilege_or_our_descriptors)
{
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, rig_configure(rig, "on attach = /bin/cat /proc/self/status\n"
				   "on attach = /bin/ls -m /proc/self/fd"));
	ASSERT_TRUE(rig_start(rig));
	EXPECT_TRUE(rig_await_log(rig, "Uid:\t65534\t65534\t65534\t65534\n", 1));
	EXPECT_EQ(1, rig_logged(rig, "Groups:\t65534 "));
	EXPECT_EQ(1, rig_logged(rig, "SigBlk:\t0000000000000000\n"));
	EXPECT_EQ(1, rig_logged(rig, "NoNewPrivs:\t1\n"));
	/* The fourth is the directory that ls is reading. */
	EXPECT_TRUE(rig_await_log(rig, "0, 1, 2, 3", 1));
	EXPECT_EQ(0, rig_logged(rig, "0, 1, 2, 3,"));

	ASSERT_EQ(0, rig_configure(rig, "user = root\non cts = /bin/cat /proc/self/status"));
	ASSERT_TRUE(rig_reload(rig, "reloaded"));
	ASSERT_EQ(0, port_set_lines(rig->link.far_fd, TIOCM_RTS, false));
	EXPECT_TRUE(rig_await_log(rig, "Uid:\t0\t0\t0\t0\n", 1));
	EXPECT_EQ(2, rig_logged(rig, "CapPrm:\t0000000000000000\n"));
}

TEST_F(programs, few_run_at_once_and_none_delays_an_event)
{
	struct rig *rig = &self->rig;
	struct retrotty_subscription *sub;
	char keys[1024], *end = keys;
	struct tally tally = { 0 };

	NEED_CABLE(&rig->link);
	for (int i = 0; i < RUNNING + 2; i++)
		end = stpcpy(end, "on attach = /bin/sleep 20\n");
	ASSERT_EQ(0, rig_configure(rig, keys));
	ASSERT_TRUE(rig_start(rig));
	sub = listen_to_dcd(NULL);
	ASSERT_NE(NULL, sub);
	ASSERT_EQ(0, cable_edges(&rig->link, LINK_NEAR, "dcd", 2, 0));
	EXPECT_TRUE(tally_edges(sub, &tally, 2));

	ASSERT_TRUE(rig_freeze(rig));
	EXPECT_EQ(RUNNING, signal_programs(rig, SIGKILL));
	ASSERT_EQ(0, kill(rig->daemon, SIGCONT));
	ASSERT_TRUE(rig_await_log(rig, "was killed by signal 9", RUNNING));
	EXPECT_TRUE(WAIT_FOR(signal_programs(rig, 0) == 2));
	signal_programs(rig, SIGKILL);
}

TEST_F(programs, flood_is_bounded_and_the_last_state_is_told)
{
	struct rig *rig = &self->rig;

	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, rig_configure(rig,
				   "on dcd = /usr/bin/printenv RETROTTY_SKIPPED RETROTTY_VALUE"));
	ASSERT_TRUE(rig_start(rig));
	ASSERT_TRUE(rig_freeze(rig));
	ASSERT_EQ(0, cable_edges(&rig->link, LINK_NEAR, "dcd", QUEUED + 7, 100));
	ASSERT_EQ(0, kill(rig->daemon, SIGCONT));
	/* DCD was up, so the runs alternate from 0, and an odd count ends down. */
	EXPECT_TRUE(rig_await_log(rig, "0\n1\n0\n0\n7\n0", 1));
	EXPECT_EQ(QUEUED / 2 - 1, rig_logged(rig, "\n0\n1\n"));
	EXPECT_EQ(1, rig_logged(rig, "too slow"));
}

TEST_F(programs, reload_keeps_the_runs_of_a_line_in_order)
{
	struct rig *rig = &self->rig;
	char gate[RIG_PATH_MAX], keys[2 * RIG_PATH_MAX];

	/* Each run prints the line's level, and then waits to be killed. */
	snprintf(gate, sizeof(gate), "%s/gate", rig->dir);
	ASSERT_EQ(0, close(creat(gate, 0755)));
	ASSERT_EQ(0, file_write(gate, "#!/bin/sh\necho level $RETROTTY_VALUE\nexec sleep 600\n"));
	snprintf(keys, sizeof(keys), "on cts = %s\non cts up = /bin/echo rose", gate);
	ASSERT_EQ(0, rig_configure(rig, keys));
	ASSERT_TRUE(rig_start(rig));
	ASSERT_EQ(0, port_set_lines(rig->link.far_fd, TIOCM_RTS, false));
	ASSERT_TRUE(rig_await_log(rig, "level 0", 1));

	ASSERT_TRUE(rig_reload(rig, "reloaded"));
	ASSERT_EQ(0, port_set_lines(rig->link.far_fd, TIOCM_RTS, true));
	ASSERT_TRUE(rig_await_log(rig, "rose", 1));
	EXPECT_TRUE(WAIT_FOR(signal_programs(rig, 0) == 1));
	EXPECT_EQ(0, rig_logged(rig, "level 1"));
	signal_programs(rig, SIGKILL);
	EXPECT_TRUE(rig_await_log(rig, "level 1", 1));
	signal_programs(rig, SIGKILL);
}

TEST_F(programs, unheld_port_runs_them_but_not_for_its_history)
{
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, rig_configure(rig, "hold = no\non cts = /usr/bin/printenv RETROTTY_VALUE\n"
				   "on detach = /bin/false"));
	ASSERT_TRUE(rig_start(rig));
	EXPECT_EQ(0, rig_descriptors(rig, rig->link.near));
	ASSERT_EQ(0, close(near_attach(&rig->link, NULL)));
	ASSERT_TRUE(rig_await_log(rig, "/bin/false ended with status 1", 1));

	ASSERT_EQ(0, rig_stop(rig, SIGTERM));
	ASSERT_GE(near_attach(&rig->link, NULL), 0);
	ASSERT_EQ(0, port_set_lines(rig->link.far_fd, TIOCM_RTS, false));
	sleep_ms(100);
	ASSERT_TRUE(rig_start(rig));
	ASSERT_EQ(0, port_set_lines(rig->link.far_fd, TIOCM_RTS, true));
	EXPECT_TRUE(rig_await_log(rig, "ready\n1", 1));
	EXPECT_EQ(0, rig_logged(rig, "\n0"));
}

TEST_HARNESS_MAIN
