// SPDX-License-Identifier: MIT
/* The console: single keys from a terminal, and what a pipe or its end gives. */
#include <fcntl.h>
#include <sys/wait.h>
#include <termios.h>

#include "kselftest_harness.h"
#include "lib/support.h"

/* The terminal's master side is the keyboard and the screen. */
FIXTURE(console) { int user, screen; };

FIXTURE_SETUP(console)
{
	self->user = posix_openpt(O_RDWR | O_NOCTTY);
	ASSERT_EQ(0, unlockpt(self->user));
	self->screen = open(ptsname(self->user), O_RDWR | O_NOCTTY);
	ASSERT_EQ(STDIN_FILENO, dup2(self->screen, STDIN_FILENO));
}

FIXTURE_TEARDOWN(console)
{
	close(self->user);
}

TEST_F(console, a_key_is_there_at_once_without_echo)
{
	EXPECT_EQ(0, Bconstat(2));
	ASSERT_EQ(0, port_send_text(self->user, "a"));
	EXPECT_TRUE(WAIT_FOR(Bconstat(2) == -1));
	EXPECT_EQ(-1, Cconis());
	EXPECT_EQ(0x1e0061, Bconin(2));
	EXPECT_EQ(0, Crawio(0xff));
	EXPECT_TRUE(port_expect_silence(self->user, 50));
}

TEST_F(console, keys_have_the_ataris_codes)
{
	static const struct {
		const char *typed;
		long key;
	} keys[] = {
		{ "\r", 0x1c000d }, { "\177", 0x0e0008 }, { "\003", 0x2e0003 }, { XOFF, 0x1f0013 },
		{ "\033", 0x01001b }, { "\033[A", 0x480000 }, { "\033OP", 0x3b0000 },
		{ "\033[24~", 0x610000 }, { "\033x", 0x2d0000 },
	};

	ASSERT_EQ(0, Bconstat(2));
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		ASSERT_EQ(0, port_send_text(self->user, keys[i].typed));
		EXPECT_EQ(keys[i].key, Crawcin());
	}
}

TEST_F(console, cconrs_edits_and_echoes_a_line)
{
	int output = dup(STDOUT_FILENO);
	LINE line = { .maxlen = 20 };
	long result;

	ASSERT_EQ(0, Cconis());
	ASSERT_EQ(0, port_send_text(self->user, "atx\177z\r"));
	dup2(self->screen, STDOUT_FILENO);
	result = Cconrs(&line);
	dup2(output, STDOUT_FILENO);
	EXPECT_EQ(E_OK, result);
	EXPECT_EQ(3, line.actuallen);
	EXPECT_TRUE(bytes_match(line.buffer, "atz", 3, 0));
	EXPECT_TRUE(port_expect_text(self->user, "atx\b \bz\r"));
}

TEST_F(console, the_modes_come_back_at_exit)
{
	struct termios modes;
	int status;

	if (!fork()) {
		Bconstat(2);
		exit(tcgetattr(STDIN_FILENO, &modes) || (modes.c_lflag & (ICANON | ECHO)));
	}
	ASSERT_GT(wait(&status), 0);
	EXPECT_EQ(0, status);
	ASSERT_EQ(0, tcgetattr(self->screen, &modes));
	EXPECT_EQ(ICANON | ECHO, modes.c_lflag & (ICANON | ECHO));
}

TEST_F(console, con_and_handle_minus_1_reach_it)
{
	int output = dup(STDOUT_FILENO), con = (int)Fopen("CON:", FO_RW);
	long written;
	char key;

	dup2(self->screen, STDOUT_FILENO);
	written = Fwrite(con, 3, "con") + Fwrite(-1, 3, "fix");
	dup2(output, STDOUT_FILENO);
	EXPECT_EQ(6, written);
	EXPECT_TRUE(port_expect_text(self->user, "confix"));
	ASSERT_EQ(0, Finstat(-1));
	ASSERT_EQ(0, port_send_text(self->user, "k"));
	EXPECT_EQ(1, Fread(con, 1, &key));
	EXPECT_EQ('k', key);
}

TEST(input_at_its_end_has_no_key)
{
	int ends[2];

	ASSERT_EQ(0, pipe(ends));
	ASSERT_EQ(STDIN_FILENO, dup2(ends[0], STDIN_FILENO));
	ASSERT_EQ(1, write(ends[1], "p", 1));
	close(ends[1]);
	EXPECT_EQ(-1, Bconstat(2));
	EXPECT_EQ('p', Bconin(2));
	EXPECT_EQ(0, Bconstat(2));

	ASSERT_EQ(STDIN_FILENO, dup2(open("/dev/null", O_RDONLY), STDIN_FILENO));
	EXPECT_EQ(0, Bconstat(2));
	EXPECT_EQ(0, Cconis());
}

TEST_HARNESS_MAIN
