// SPDX-License-Identifier: MIT
/* retrotty set and line, as the far end sees them. */
#include <pty.h>

#include "kselftest_harness.h"
#include "lib/retrotty-command.h"

COMMAND_FIXTURE(change);

TEST_F(change, set_changes_only_what_is_named)
{
	struct link *link = &self->link;
	int fd = near_attach(link, "9600 7E1");

	ASSERT_EQ(0, port_configure(link->far_fd, "38400 7E1"));
	ASSERT_EQ(OK, run("set %s 38400 rtscts", link->near));
	EXPECT_EQ(0, count_holders(link->near, NULL));

	ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_RTS, false));
	ASSERT_TRUE(port_expect_lines(fd, TIOCM_CTS, false));
	ASSERT_EQ(0, port_send_text(fd, "held"));
	EXPECT_TRUE(port_expect_silence(link->far_fd, 100));
	ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect_text(link->far_fd, "held"));
	NEED_CABLE(link);
	EXPECT_STREQ("38400 7E1", cable_settings(link, LINK_NEAR));
}

TEST_F(change, set_attaches_so_that_the_setting_lasts)
{
	struct link *link = &self->link;

	NEED_CABLE(link);
	ASSERT_EQ(OK, run("set %s 1200 5N1.5", link->near));
	EXPECT_TRUE(complained("attached"));
	EXPECT_EQ(1, count_holders(link->near, NULL));
	EXPECT_STREQ("1200 5N1.5", cable_settings(link, LINK_NEAR));
}

/* The same words go to stty, for a plain port. */
TEST_F(change, stty_words_make_the_frame_that_stty_makes)
{
	static const char *const cases[] = {
		"19200 cs7 parenb -parodd -cstopb", "cs8 -parenb cstopb", "ispeed 300 ospeed 300 oddp",
		"-oddp -cstopb 57600", "cs6 parenb parodd cmspar", "parenb -parodd cmspar",
	};
	struct link *link = &self->link;
	static struct job stty;

	NEED_CABLE(link);
	ASSERT_EQ(OK, run("attach %s 9600,N,8,1", link->near));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *const argv[] = { "/bin/sh", "-c", "stty -F $0 $1", link->far, cases[i], NULL };
		char control[32];

		ASSERT_EQ(0, job_start(&stty, argv) ?: job_finish(&stty));
		snprintf(control, sizeof(control), "%s", cable_settings(link, LINK_FAR));
		ASSERT_EQ(OK, run("set %s %s", link->near, cases[i]));
		EXPECT_STREQ(control, cable_settings(link, LINK_NEAR));
	}
}

TEST_F(change, a_minus_takes_away_only_its_handshake)
{
	struct link *link = &self->link;
	int fd = near_attach(link, "9600 8N1 rtscts xonxoff");

	ASSERT_EQ(OK, run("set %s -ixon", link->near));
	ASSERT_EQ(0, port_send_text(link->far_fd, "\x13"));
	EXPECT_TRUE(port_expect_text(fd, "\x13"));
	ASSERT_EQ(0, port_set_lines(link->far_fd, TIOCM_RTS, false));
	ASSERT_TRUE(port_expect_lines(fd, TIOCM_CTS, false));
	ASSERT_EQ(0, port_send_text(fd, "held"));
	EXPECT_TRUE(port_expect_silence(link->far_fd, 100));
	ASSERT_EQ(OK, run("set %s -crtscts", link->near));
	EXPECT_TRUE(port_expect_text(link->far_fd, "held"));
}

/* A 16550 makes 115200 divided by 1 to 65535. */
TEST_F(change, a_refused_rate_names_the_nearest)
{
	static const char *const cases[][2] = {
		{ "31250", "the nearest are 28800 and 38400" }, { "76800", "are 57600 and 115200" },
		{ "230400", "its highest is 115200" }, { "1", "its lowest is 2" },
	};

	NEED_CABLE(&self->link);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_EQ(UNSUPPORTED, run("set %s %s", self->link.near, cases[i][0]));
		EXPECT_TRUE(complained(cases[i][1]));
	}
}

TEST_F(change, a_bad_setting_changes_nothing)
{
	struct link *link = &self->link;

	NEED_CABLE(link);
	ASSERT_GE(near_attach(link, NULL), 0);
	EXPECT_EQ(UNSUPPORTED, run("set %s 7E1 31250", link->near));
	EXPECT_TRUE(complained("31250"));
	EXPECT_EQ(USAGE, run("set %s 2400 fast", link->near));
	EXPECT_TRUE(complained("'fast'"));
	EXPECT_EQ(USAGE, run("set %s 2400 4800", link->near));
	EXPECT_EQ(USAGE, run("set %s", link->near));
	EXPECT_STREQ("9600 8N1", cable_settings(link, LINK_NEAR));
}

TEST_F(change, lines_stay_as_they_were_put)
{
	struct link *link = &self->link;
	const int both = TIOCM_DSR | TIOCM_CTS;

	ASSERT_EQ(OK, run("line %s dtr=off", link->near));
	EXPECT_EQ(TIOCM_CTS, port_lines(link->far_fd) & both);
	ASSERT_EQ(OK, run("line %s RTS=0", link->near));
	EXPECT_EQ(0, port_lines(link->far_fd) & both);
	ASSERT_EQ(OK, run("set %s 2400", link->near));
	EXPECT_EQ(0, port_lines(link->far_fd) & both);
	ASSERT_EQ(OK, run("line %s dtr=on", link->near));
	EXPECT_EQ(TIOCM_DSR, port_lines(link->far_fd) & both);
	ASSERT_EQ(OK, run("line %s", link->near));
	EXPECT_STREQ("dtr=on rts=off cts=on dsr=on dcd=on ri=off break=off\n", ran.out.text);
}

TEST_F(change, set_leaves_a_full_buffer_holding_the_sender)
{
	struct link *link = &self->link;
	int fd = near_attach(link, "115200 8N1 rtscts");
	char data[3000];

	pattern_fill(data, sizeof(data), 2, 0);
	ASSERT_EQ(0, port_configure(link->far_fd, "115200 8N1 rtscts"));
	ASSERT_EQ((ssize_t)sizeof(data), write(link->far_fd, data, sizeof(data)));
	ASSERT_TRUE(port_expect_lines(link->far_fd, TIOCM_CTS, false));
	ASSERT_EQ(OK, run("line %s dtr=on", link->near));
	EXPECT_EQ(0, port_lines(link->far_fd) & TIOCM_CTS);
	EXPECT_TRUE(port_expect(fd, data, sizeof(data)));
}

TEST_F(change, breaks_reach_the_far_end)
{
	struct link *link = &self->link;
	int before = port_counts(link->far_fd).brk;
	int64_t began = now_ms();

	ASSERT_EQ(OK, run("line %s break=250ms", link->near));
	EXPECT_GE(now_ms() - began, 250);
	EXPECT_TRUE(WAIT_FOR(port_counts(link->far_fd).brk == before + 1));
	NEED_CABLE(link);
	EXPECT_TRUE(WAIT_FOR(!cable_uart(link, LINK_NEAR).brk));
	ASSERT_EQ(OK, run("line %s break=on", link->near));
	EXPECT_FALSE(WAIT_FOR_MS(!cable_uart(link, LINK_NEAR).brk, 500));
	ASSERT_EQ(OK, run("line %s break=off", link->near));
	EXPECT_FALSE(cable_uart(link, LINK_NEAR).brk);
}

TEST_F(change, a_bad_line_word_moves_nothing)
{
	static const char *const words[] = { "cts=on", "rts", "rts=maybe", "dtr=on", "break=0ms" };

	ASSERT_GE(near_attach(&self->link, NULL), 0);
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		EXPECT_EQ(USAGE, run("line %s dtr=off %s", self->link.near, words[i]));
	EXPECT_TRUE(port_lines(self->link.far_fd) & TIOCM_DSR);
}

TEST_F(change, a_pty_has_no_lines)
{
	int master, slave;

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, openpty(&master, &slave, NULL, NULL, NULL));
	EXPECT_EQ(UNSUPPORTED, run("line %s dtr=off", ttyname(slave)));
	EXPECT_TRUE(complained("has no dtr"));
	EXPECT_EQ(NOT_ATTACHED, run("line %s", ttyname(slave)));
}

TEST_HARNESS_MAIN
