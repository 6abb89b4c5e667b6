// SPDX-License-Identifier: MIT
/* ReadArgs(): its templates, and each way in which programs declare the results. */
#include <string.h>

#include "kselftest_harness.h"
#include "lib/rig.h"

static struct RDArgs *line(const char *text)
{
	static struct RDArgs state;

	FreeArgs(&state);
	state.RDA_Source = (struct CSource){ (UBYTE *)text, (LONG)strlen(text), 0 };
	return &state;
}

static LONG error_of(const char *pattern, const char *text)
{
	IPTR results[4] = { 0 };

	return ReadArgs(pattern, results, line(text)) ? 0 : IoErr();
}

TEST(an_array_of_longs)
{
	LONG results[16] = { [3] = 77, [4] = 88 };

	ASSERT_NE(NULL, ReadArgs("DEVICE,B=BAUD/K/N,SHARED/S,UNIT/K/N", results,
				 line("shared b=-300 \"a *\"b\"\n")));
	EXPECT_STREQ("a \"b", (char *)(SIPTR)results[0]);
	EXPECT_EQ(-300, *(LONG *)(SIPTR)results[1]);
	EXPECT_EQ(DOSTRUE, results[2]);
	EXPECT_EQ(77, results[3]);
	EXPECT_EQ(88, results[4]);
}

TEST(an_array_of_pointers_cast_to_longs)
{
	STRPTR results[3] = { 0 };

	ASSERT_NE(NULL, ReadArgs("FROM/M/A,TO/A,TEXT/K/F", (LONG *)results,
				 line("a \"to\" c text the  rest=all\n")));
	EXPECT_STREQ("a", ((STRPTR *)results[0])[0]);
	EXPECT_STREQ("to", ((STRPTR *)results[0])[1]);
	EXPECT_EQ(NULL, ((STRPTR *)results[0])[2]);
	EXPECT_STREQ("c", results[1]);
	EXPECT_STREQ("the  rest=all", results[2]);
}

TEST(a_structure_of_pointers_and_switches)
{
	struct {
		LONG quiet, echo;
		LONG *baud;
	} results = { .echo = DOSTRUE };

	ASSERT_NE(NULL, ReadArgs("QUIET/S,ECHO/K/T,BAUD/N", (LONG *)&results,
				 line("9600 QUIET ECHO off")));
	EXPECT_EQ(DOSTRUE, results.quiet);
	EXPECT_EQ(0, results.echo);
	EXPECT_EQ(9600, *results.baud);
}

TEST(bad_lines_and_templates_have_their_codes)
{
	LONG small[1] = { 0 };

	EXPECT_EQ(ERROR_REQUIRED_ARG_MISSING, error_of("A/A", "\n"));
	EXPECT_EQ(ERROR_REQUIRED_ARG_MISSING, error_of("A/M/A,B/A", "one"));
	EXPECT_EQ(ERROR_KEY_NEEDS_ARG, error_of("A/K", "a"));
	EXPECT_EQ(ERROR_TOO_MANY_ARGS, error_of("A", "one two"));
	EXPECT_EQ(ERROR_TOO_MANY_ARGS, error_of("A,B", "other=two"));
	EXPECT_EQ(ERROR_BAD_NUMBER, error_of("A/N", "12x"));
	EXPECT_EQ(ERROR_BAD_NUMBER, error_of("A/N", "9999999999"));
	EXPECT_EQ(ERROR_UNMATCHED_QUOTES, error_of("A", "\"open*"));
	EXPECT_EQ(ERROR_BAD_TEMPLATE, error_of("A/", ""));
	EXPECT_EQ(ERROR_BAD_TEMPLATE, error_of("A/M,B/M", ""));
	EXPECT_EQ(NULL, ReadArgs("A,B", small, line("one two")));
	EXPECT_EQ(0, small[0]);
}

TEST_HARNESS_MAIN
