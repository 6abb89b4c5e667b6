// SPDX-License-Identifier: MIT
/* Pascal strings, and dates as numbers and text. "pText" is what GCC makes of "\pText". */
#include "kselftest_harness.h"
#include "lib/mac.h"

#include <PLStringFuncs.h>
#include <TextUtils.h>

static bool is(const void *string, const char *text)
{
	return bytes_match(string, &(char){ (char)strlen(text) }, 1, 0) &&
	       bytes_match((const char *)string + 1, text, strlen(text), 1);
}

TEST(conversions_work_in_place)
{
	char text[300] = "ATDT";

	EXPECT_EQ((void *)text, CtoPstr(text));
	EXPECT_TRUE(is(text, "ATDT"));
	EXPECT_STREQ("ATDT", PtoCstr(text));

	memset(text, 'x', sizeof(text) - 1);
	EXPECT_EQ(255, StrLength(c2pstr(text)));
}

TEST(a_literal_is_converted_into_a_copy)
{
	for (int round = 0; round < 2; round++) {
		EXPECT_TRUE(is(CtoPstr("literal"), "literal"));
		EXPECT_STREQ("counted", PtoCstr("\007counted"));
		EXPECT_STREQ("escaped", PtoCstr("pescaped"));
	}
}

TEST(comparing_heeds_case_and_marks_as_told)
{
	EXPECT_TRUE(EqualString("\004.AIn", "p.ain", false, true));
	EXPECT_FALSE(EqualString("\004.AIn", "p.ain", true, true));
	EXPECT_TRUE(EqualString("\001\x8e", "\001E", false, false));
	EXPECT_FALSE(EqualString("\001\x8e", "\001E", false, true));
	EXPECT_EQ(sortsBefore, RelString("papple", "pBanana", true, true));
	EXPECT_GT(PLstrcmp("papple", "pBanana"), 0);
}

TEST(copies_and_numbers)
{
	Str255 string;
	char text[256];
	int number;

	NumToString(-9600, string);
	EXPECT_TRUE(is(string, "-9600"));
	StringToNum(string, &number);
	EXPECT_EQ(-9600, number);
	UpperString(PLstrcat(string, "p baud"), true);
	CopyPascalStringToC(string, text);
	EXPECT_STREQ("-9600 BAUD", text);
	EXPECT_TRUE(is(*NewString(string), "-9600 BAUD"));
}

TEST(dates_count_from_1904)
{
	/* Unix's 951782400, which is 29 February 2000, and 13:05:09 */
	const unsigned long leap_day = 951782400UL + 2082844800UL + 47109;
	unsigned long seconds;
	DateTimeRec date;
	Str255 string;

	SecondsToDate(leap_day, &date);
	EXPECT_TRUE(bytes_match(&date, (short[]){ 2000, 2, 29, 13, 5, 9, 3 }, sizeof(date), 0));
	DateToSeconds(&date, &seconds);
	EXPECT_EQ(leap_day, seconds);
	IUDateString((long)leap_day, longDate, string);
	EXPECT_TRUE(is(string, "Tuesday, February 29, 2000"));
	IUTimeString((long)leap_day, true, string);
	EXPECT_TRUE(is(string, "1:05:09 PM"));

	setenv("TZ", "UTC", 1);
	GetDateTime(&seconds);
	EXPECT_LE((uint32_t)(time(NULL) + 2082844800UL - seconds), 5);
}

TEST_HARNESS_MAIN
