// SPDX-License-Identifier: MIT
/* What all subcommands have in common. */
#include "kselftest_harness.h"
#include "lib/retrotty-command.h"

TEST(each_command_has_help_that_fits_a_terminal)
{
	static const char *const commands[] = { "list", "status", "attach", "detach", "set",
						"line", "monitor", "watch", "cable", "doctor" };
	static struct job overview;

	ASSERT_EQ(0, start(&overview, "--help"));
	ASSERT_EQ(OK, job_finish(&overview));
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		char text[64], *rest = ran.out.text;

		snprintf(text, sizeof(text), "\n  %s ", commands[i]);
		EXPECT_TRUE(text_has(overview.out.text, text));
		EXPECT_EQ(OK, run("%s --help", commands[i]));
		snprintf(text, sizeof(text), "Usage: retrotty %s ", commands[i]);
		EXPECT_TRUE(printed(text));
		while (rest)
			EXPECT_GE(80, (int)strlen(strsep(&rest, "\n")))
				TH_LOG("in the help of %s", commands[i]);
	}
}

TEST(version)
{
	EXPECT_EQ(OK, run("--version"));
	EXPECT_STREQ("retrotty " RETROTTY_BUILD_VERSION "\n", ran.out.text);
}

TEST(mistakes_are_named)
{
	static const char *const mistakes[][2] = {
		{ "", "a command is missing" },
		{ "frob\033", "'frob?'" },
		{ "list --frob", "'--frob'" },
		{ "list -az", "'-z'" },
		{ "list extra", "'extra'" },
		{ "detach", "an argument is missing" },
		{ "monitor --lines", "needs a value" },
		{ "monitor --lines cd,txd", "'txd'" },
		{ "stauts", "did you mean 'status'?" },
		{ "mon", "did you mean 'monitor'?" },
		{ "cable delete x", "did you mean 'del'?" },
		{ "list --jsno", "did you mean '--json'?" },
		{ "monitor --events brake", "did you mean 'break'?" },
		{ "set ttyS0 xonoff", "did you mean 'xonxoff'?" },
		{ "set ttyS0 96,N,8,1", "9600, or 96 b/s" },
		{ "set ttyS0 9600 -clocal", "'-clocal' is no rate" },
		{ "monitor --count -1", "'-1'" },
		{ "monitor --vcd", "takes a PORT" },
		{ "monitor --vcd --json ttyS0", "choose one" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++) {
		EXPECT_EQ(USAGE, run("%s", mistakes[i][0]));
		EXPECT_TRUE(complained(mistakes[i][1]));
		EXPECT_TRUE(complained("--help"));
		EXPECT_STREQ("", ran.out.text);
	}
}

TEST(what_is_no_port)
{
	EXPECT_EQ(NO_PORT, run("attach ttyUSB99"));
	EXPECT_TRUE(complained("/dev/ttyUSB99: no such port"));
	EXPECT_EQ(NO_PORT, run("status /dev/null"));
	EXPECT_EQ(NO_PORT, run("monitor /etc/passwd"));
}

TEST(output_that_cannot_be_written_is_a_failure)
{
	static struct job job = { .terminal = "/dev/full" };

	ASSERT_EQ(0, start(&job, "--help"));
	EXPECT_EQ(FAILED, job_finish(&job));
	EXPECT_TRUE(text_has(job.err.text, "No space left"));
}

TEST_HARNESS_MAIN
