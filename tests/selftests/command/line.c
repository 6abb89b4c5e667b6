// SPDX-License-Identifier: MIT
/* retrotty line: pulses, and what it prints. */
#include <signal.h>
#include <sys/stat.h>

#include "kselftest_harness.h"
#include "lib/retrotty-command.h"

#define OUTPUTS_AT_FAR_END (TIOCM_DSR | TIOCM_CTS)

FIXTURE(line) {
	struct link link;
};

FIXTURE_SETUP(line)
{
	ASSERT_EQ(0, command_setup(&self->link));
	/* Without a handshake, the far end's driver would count no edges. */
	ASSERT_EQ(0, port_configure(self->link.far_fd, "9600 8N1 rtscts"));
}

FIXTURE_TEARDOWN(line)
{
	command_teardown(&self->link);
}

static int far_lines(const struct link *link)
{
	return port_lines(link->far_fd) & OUTPUTS_AT_FAR_END;
}

TEST_F(line, a_pulse_drops_dtr_once_for_its_time)
{
	struct link *link = &self->link;
	struct port_counts before;
	static struct job job;
	int64_t began;

	ASSERT_EQ(OK, run("attach %s", link->near));
	ASSERT_TRUE(port_expect_lines(link->far_fd, OUTPUTS_AT_FAR_END, true));
	before = port_counts(link->far_fd);
	began = now_ms();
	ASSERT_EQ(0, start(&job, "line %s dtr=1.5s", link->near));
	ASSERT_TRUE(port_expect_lines(link->far_fd, TIOCM_DSR, false));
	ASSERT_TRUE(port_expect_lines(link->far_fd, TIOCM_DSR, true));
	EXPECT_GE(now_ms() - began, 1500);
	EXPECT_EQ(OK, job_finish(&job));
	EXPECT_TRUE(WAIT_FOR(port_counts(link->far_fd).dsr == before.dsr + 2));
	EXPECT_EQ(before.cts, port_counts(link->far_fd).cts);
}

TEST_F(line, two_pulses_end_each_in_its_time_on_a_port_that_was_not_attached)
{
	struct link *link = &self->link;
	static struct job job;

	ASSERT_EQ(0, start(&job, "line %s dtr=3s rts=500ms", link->near));
	ASSERT_TRUE(WAIT_FOR(count_holders(link->near, NULL) == 1));
	EXPECT_TRUE(WAIT_FOR(far_lines(link) == 0));
	EXPECT_TRUE(WAIT_FOR(far_lines(link) == TIOCM_CTS));
	EXPECT_EQ(OK, job_finish(&job));
	EXPECT_EQ(OUTPUTS_AT_FAR_END, far_lines(link));
}

TEST_F(line, a_line_that_is_down_pulses_up)
{
	struct link *link = &self->link;
	int64_t began;
	int edges;

	NEED_CABLE(link);
	ASSERT_EQ(OK, run("line %s rts=off", link->near));
	edges = port_counts(link->far_fd).cts;
	began = now_ms();
	ASSERT_EQ(OK, run("line %s rts=300ms", link->near));
	EXPECT_GE(now_ms() - began, 300);
	EXPECT_EQ(TIOCM_DSR, far_lines(link));
	EXPECT_TRUE(WAIT_FOR(port_counts(link->far_fd).cts == edges + 2));
}

TEST_F(line, a_signal_ends_a_pulse_with_the_line_back)
{
	struct link *link = &self->link;
	static struct job job;

	ASSERT_EQ(OK, run("attach %s", link->near));
	ASSERT_EQ(0, start(&job, "line %s dtr=60s", link->near));
	ASSERT_TRUE(port_expect_lines(link->far_fd, TIOCM_DSR, false));
	EXPECT_EQ(FAILED, job_stop(&job));
	EXPECT_TRUE(text_has(job.err.text, "cut the pulse short"));
	EXPECT_EQ(OUTPUTS_AT_FAR_END, far_lines(link));
}

TEST_F(line, an_upward_pulse_waits_with_its_break_and_a_signal_ends_both)
{
	struct link *link = &self->link;
	static const char queued[60];
	static struct job job;
	int fd, edges;

	NEED_CABLE(link);
	fd = near_attach(link, "300 8N1");
	ASSERT_EQ(OK, run("line %s dtr=off", link->near));
	edges = port_counts(link->far_fd).dsr;
	ASSERT_EQ(0, port_send(fd, queued, sizeof(queued)));
	ASSERT_EQ(0, start(&job, "line %s dtr=60s break=60s", link->near));
	ASSERT_TRUE(WAIT_FOR(cable_uart(link, LINK_NEAR).brk));
	ASSERT_TRUE(port_expect_lines(link->far_fd, TIOCM_DSR, true));
	/* The open's own short pulse, and then ours */
	EXPECT_TRUE(WAIT_FOR(port_counts(link->far_fd).dsr == edges + 3));
	EXPECT_EQ(FAILED, job_stop(&job));
	EXPECT_FALSE(cable_uart(link, LINK_NEAR).brk);
	EXPECT_EQ(TIOCM_CTS, far_lines(link));
}

TEST_F(line, a_break_and_a_ring_take_seconds_too)
{
	int before = port_counts(self->link.far_fd).brk;
	int64_t began = now_ms();

	ASSERT_EQ(OK, run("line %s break=0.5s", self->link.near));
	EXPECT_GE(now_ms() - began, 500);
	EXPECT_TRUE(WAIT_FOR(port_counts(self->link.far_fd).brk == before + 1));
	NEED_CABLE(&self->link);
	began = now_ms();
	ASSERT_EQ(OK, run("cable ring --duration 1s %s", self->link.far));
	EXPECT_GE(now_ms() - began, 1000);
	EXPECT_EQ(1, port_counts(self->link.far_fd).rng);
}

TEST_F(line, a_bad_duration_is_named_and_moves_nothing)
{
	static const char *const cases[][2] = {
		{ "dtr=500", "500ms or 500s" }, { "dtr=61s", "outside" }, { "dtr=0s", "outside" },
		{ "dtr=1h", "not a duration" }, { "dtr=0.5ms", "not a duration" },
		{ "dtr=1,500s", "could be" }, { "dtr=", "not on, off" }, { "dcd=1s", "not one of" },
		{ "dtt=1s", "did you mean 'dtr'" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_EQ(USAGE, run("line %s %s", self->link.near, cases[i][0]));
		EXPECT_TRUE(complained(cases[i][1]));
	}
	EXPECT_EQ(0, port_counts(self->link.far_fd).dsr);
}

TEST_F(line, what_it_prints_can_be_given_back)
{
	struct link *link = &self->link;
	char state[128];

	ASSERT_EQ(OK, run("line %s dtr=up,rts=down", link->near));
	ASSERT_EQ(OK, run("line %s", link->near));
	snprintf(state, sizeof(state), "%.100s", ran.out.text);
	ASSERT_EQ(OK, run("line %s dtr=off rts=on", link->near));
	ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_RTS, false));
	ASSERT_TRUE(WAIT_FOR(!run("line %s", link->near) && strstr(ran.out.text, "cts=off")));

	EXPECT_EQ(OK, run("line %s %s", link->near, state));
	EXPECT_TRUE(complained("the far end has cts=off now"));
	EXPECT_EQ(TIOCM_DSR, far_lines(link));
}

TEST_F(line, json_has_the_lines_after_a_change)
{
	ASSERT_EQ(OK, run("line --json %s rts=off", self->link.near));
	EXPECT_STREQ(self->link.near, field("/device"));
	EXPECT_STREQ("true", field("/attached"));
	EXPECT_STREQ("false", field("/lines/rts"));
	EXPECT_STREQ("true", field("/lines/dcd"));
	EXPECT_STREQ("false", field("/break"));
}

TEST_F(line, root_reads_a_plain_port_without_opening_it)
{
	struct link *link = &self->link;
	int fd;

	NEED_CABLE(link);
	ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_RTS, false));
	ASSERT_EQ(OK, run("line %s", link->near));
	EXPECT_STREQ("dtr=off rts=off cts=off dsr=on dcd=on ri=off\n", ran.out.text);
	EXPECT_EQ(0, port_counts(link->far_fd).dsr);

	/* Nor does it raise what a program has dropped. */
	fd = port_open(link->near, "9600 8N1");
	ASSERT_EQ(0, port_set_lines(fd, TIOCM_DTR, false));
	ASSERT_EQ(0, cable_ring(link, LINK_NEAR, true));
	ASSERT_EQ(OK, run("line --json %s", link->near));
	EXPECT_STREQ("false", field("/attached"));
	EXPECT_STREQ("false", field("/lines/dtr"));
	EXPECT_STREQ("true", field("/lines/rts"));
	EXPECT_STREQ("true", field("/lines/ri"));
	EXPECT_EQ(TIOCM_CTS, far_lines(link));
}

TEST_F(line, another_user_opens_it_and_is_told)
{
	struct link *link = &self->link;

	NEED_CABLE(link);
	EXPECT_EQ(DENIED, run_as_user("line %s", link->near));
	ASSERT_EQ(0, chmod(link->near, 0664));
	ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_DTR, false));
	ASSERT_EQ(OK, run_as_user("line %s", link->near));
	EXPECT_STREQ("dtr=on rts=on cts=on dsr=off dcd=off ri=off\n", ran.out.text);
	EXPECT_TRUE(complained("raises DTR and RTS"));
	EXPECT_EQ(NOT_ATTACHED, run("status %s", link->near));
}

TEST_HARNESS_MAIN
