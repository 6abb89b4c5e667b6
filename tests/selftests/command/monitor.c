// SPDX-License-Identifier: MIT
/* retrotty monitor, from each of its sources. */
#include <signal.h>
#include <sys/stat.h>

#include "kselftest_harness.h"
#include "lib/retrotty-command.h"

COMMAND_FIXTURE(monitor);

FIXTURE(source) {
	struct link link;
};

FIXTURE_VARIANT(source) {
	bool user;
	bool daemon;
	const char *port;
};

FIXTURE_VARIANT_ADD(source, group) { .port = "MODEM1" };
FIXTURE_VARIANT_ADD(source, descriptor) { .user = true, .port = "MODEM1" };
FIXTURE_VARIANT_ADD(source, asking) { .user = true, .port = "" };
FIXTURE_VARIANT_ADD(source, daemon) { .user = true, .daemon = true, .port = "MODEM1" };

static struct job job, server;

FIXTURE_SETUP(source)
{
	ASSERT_EQ(0, command_setup(&self->link));
	if (!self->link.is_cable)
		return;
	ASSERT_EQ(0, chmod(self->link.near, 0666));
	job.unprivileged = variant->user;
	ASSERT_EQ(0, variant->daemon ? start_daemon(&server) : 0);
}

FIXTURE_TEARDOWN(source)
{
	if (server.pid)
		job_stop(&server);
	command_teardown(&self->link);
}

static const char *next_line(const char *text)
{
	text += strcspn(text, "\n");
	return text + !!*text;
}

static long long number_at(const char *json, const char *pointer)
{
	return strtoll(json_at(json, pointer), NULL, 10);
}

TEST_F(source, gives_a_snapshot_and_then_the_chosen_edges_in_order)
{
	struct link *link = &self->link;
	long long seq = 0, time_ns = now_us() * 1000;
	const char *line = job.out.text;

	NEED_CABLE(link);
	ASSERT_GE(near_attach(link, NULL), 0);
	ASSERT_EQ(0, start(&job, "monitor --json --lines dcd --count 20 %s", variant->port));
	ASSERT_TRUE(job_says(&job, &job.out, "\n"));
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "cts", 2, 100));
	/* Far enough apart to be sampled one by one, and so to have times of their own */
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 20, 20000));
	ASSERT_EQ(OK, job_finish(&job));

	EXPECT_STREQ("snapshot", json_at(line, "/event"));
	EXPECT_STREQ("true", json_at(line, "/lines/dcd"));
	for (int i = 0; i < 20; i++) {
		line = next_line(line);
		ASSERT_STREQ("dcd", json_at(line, "/line"));
		EXPECT_STREQ(link->near, json_at(line, "/device"));
		EXPECT_STREQ(i % 2 ? "true" : "false", json_at(line, "/level"));
		EXPECT_GT(number_at(line, "/seq"), seq);
		EXPECT_GT(number_at(line, "/time_ns"), time_ns);
		seq = number_at(line, "/seq");
		time_ns = number_at(line, "/time_ns");
	}
	EXPECT_STREQ("", next_line(line));
}

TEST_F(source, waits_for_a_port_and_outlives_it)
{
	struct link *link = &self->link;
	int fd;

	NEED_CABLE(link);
	ASSERT_EQ(0, start(&job, "monitor %s", variant->port));
	ASSERT_TRUE(job_says(&job, &job.err, "waiting"));
	EXPECT_FALSE(cable_uart(link, LINK_NEAR).dtr);

	fd = near_attach(link, NULL);
	EXPECT_TRUE(job_says(&job, &job.out, " snapshot 9600 8N1 none dtr=on rts=on cts=on"));
	ASSERT_EQ(0, cable_inject(link, LINK_NEAR, "break"));
	EXPECT_TRUE(job_says(&job, &job.out, " break\n"));
	ASSERT_EQ(0, cable_inject(link, LINK_NEAR, "framing"));
	ASSERT_EQ(0, port_send_text(link->far_fd, "x"));
	EXPECT_TRUE(job_says(&job, &job.out, " rx-error framing count=1\n"));
	close(fd);
	EXPECT_TRUE(WAIT_FOR(!cable_uart(link, LINK_NEAR).dtr));

	ASSERT_GE(near_attach(link, "300 7E1"), 0);
	EXPECT_TRUE(job_says(&job, &job.out, " snapshot 300 7E1"));
	/* One that asks at intervals mostly comes too late for the last events. */
	if (*variant->port || !strstr(job.out.text, " gone\n"))
		EXPECT_TRUE(text_has(job.out.text, " detach\n"));
	EXPECT_EQ(OK, job_stop(&job));
}

TEST_F(monitor, root_has_data_events_made_without_the_daemon)
{
	struct link *link = &self->link;

	ASSERT_GE(near_attach(link, NULL), 0);
	ASSERT_EQ(0, start(&job, "monitor --events data"));
	ASSERT_TRUE(job_says(&job, &job.out, " snapshot "));
	ASSERT_EQ(0, port_send_text(link->far_fd, "x"));
	EXPECT_TRUE(job_says(&job, &job.out, " data bytes=1\n"));
	job_stop(&job);
}

TEST_F(source, counts_a_detach)
{
	int fd = near_attach(&self->link, NULL);

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, start(&job, "monitor --events detach --count 1 %s", variant->port));
	ASSERT_TRUE(job_says(&job, &job.out, "snapshot"));
	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &(int){ 0 }));
	EXPECT_EQ(OK, job_finish(&job));
}

TEST_F(monitor, dump_has_the_edges_from_while_the_daemon_was_away)
{
	struct link *link = &self->link;
	int levels = 0;

	NEED_CABLE(link);
	ASSERT_GE(near_attach(link, NULL), 0);
	ASSERT_EQ(0, start_daemon(&server));
	ASSERT_EQ(0, start(&job, "monitor --vcd --lines dcd --count 2 %s", link->near));
	ASSERT_TRUE(job_says(&job, &job.out, "#0\n"));
	job_stop(&server);
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 2, 1000));
	ASSERT_EQ(0, start_daemon(&server));
	EXPECT_EQ(OK, job_finish(&job));
	job_stop(&server);

	/* The first levels of DCD, break and error, and the two edges */
	for (const char *line = job.out.text; *line; line = next_line(line))
		levels += *line == '0' || *line == '1';
	EXPECT_EQ(3 + 2, levels);
}

TEST_F(monitor, a_user_does_not_raise_a_line_that_is_down)
{
	struct link *link = &self->link;
	int fd = near_attach(link, NULL), before;

	NEED_CABLE(link);
	ASSERT_EQ(0, chmod(link->near, 0666));
	ASSERT_EQ(0, port_configure(link->far_fd, "9600 8N1 rtscts"));
	ASSERT_EQ(0, port_set_lines(fd, TIOCM_DTR, false));
	ASSERT_TRUE(port_expect_lines(link->far_fd, TIOCM_DSR, false));
	before = port_counts(link->far_fd).dsr;

	job.unprivileged = true;
	ASSERT_EQ(0, start(&job, "monitor -l cts -n 1 %s", link->near));
	ASSERT_TRUE(job_says(&job, &job.out, "cts=on\n"));
	ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_RTS, false));
	EXPECT_EQ(OK, job_finish(&job));
	EXPECT_TRUE(text_has(job.out.text, " line cts=off\n"));
	EXPECT_FALSE(port_lines(link->far_fd) & TIOCM_DSR);
	EXPECT_EQ(before, port_counts(link->far_fd).dsr);
}

TEST_F(monitor, printed_plus_lost_is_what_happened)
{
	const int edges = 6000;
	struct link *link = &self->link;
	long long seen = 0, lost = 0;

	NEED_CABLE(link);
	ASSERT_GE(near_attach(link, NULL), 0);
	ASSERT_EQ(0, chmod(link->near, 0666));
	job.unprivileged = true;
	ASSERT_EQ(0, start(&job, "monitor --events line,break"));
	ASSERT_TRUE(job_says(&job, &job.out, "snapshot"));
	kill(job.pid, SIGSTOP);
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", edges, 20));
	ASSERT_EQ(0, cable_inject(link, LINK_NEAR, "break"));
	kill(job.pid, SIGCONT);
	ASSERT_TRUE(job_says(&job, &job.out, " break\n"));
	EXPECT_EQ(OK, job_stop(&job));

	for (const char *at = job.out.text; (at = strstr(at, "line dcd")); at++)
		seen++;
	for (const char *at = job.out.text; (at = strstr(at, "count=")); at++)
		lost += strtoll(at + strlen("count="), NULL, 10);
	EXPECT_GT(lost, 0);
	EXPECT_EQ(edges, seen + lost);
}

/* sigrok's reader is the one in PulseView. */
TEST_F_TIMEOUT(monitor, sigrok_finds_every_edge_in_the_dump, SLOW_TEST_S)
{
	const char *const sigrok[] = { "sigrok-cli", "-I", "vcd:compress=2", "-i",
				       "/tmp/monitor.vcd", "-O", "csv:header=false:label=channel",
				       NULL };
	static struct job reader = { .slow = true };
	struct link *link = &self->link;
	const char *line, *previous = "";
	char states[64] = "";
	FILE *dump;

	NEED_CABLE(link);
	ASSERT_GE(near_attach(link, NULL), 0);
	ASSERT_EQ(0, start(&job, "monitor --vcd --lines cts,dcd --count 5 %s", link->near));
	ASSERT_TRUE(job_says(&job, &job.out, "#0\n"));
	ASSERT_EQ(0, cable_edges(link, LINK_NEAR, "dcd", 2, 1000));
	sleep_ms(10);
	ASSERT_EQ(0, cable_pulses(link, LINK_NEAR, "cts", 1, 0));
	sleep_ms(10);
	ASSERT_EQ(0, cable_inject(link, LINK_NEAR, "break"));
	ASSERT_EQ(OK, job_finish(&job));

	dump = fopen(sigrok[4], "we");
	ASSERT_NE(NULL, dump);
	fputs(job.out.text, dump);
	fclose(dump);
	ASSERT_EQ(0, job_start(&reader, sigrok));
	EXPECT_EQ(0, job_finish(&reader));
	unlink(sigrok[4]);

	ASSERT_TRUE(text_has(reader.out.text, "cts,dcd,break,error\n"));
	for (line = next_line(strstr(reader.out.text, "cts,")); *line; line = next_line(line)) {
		if (strncmp(line, previous, 7) != 0 && strlen(states) < sizeof(states) - 9)
			strncat(states, line, 8);
		previous = line;
	}
	EXPECT_STREQ("1,1,0,0\n1,0,0,0\n1,1,0,0\n0,1,0,0\n1,1,0,0\n1,1,1,0\n1,1,0,0\n", states);
}

TEST_HARNESS_MAIN
