// SPDX-License-Identifier: MIT
/* What old source takes for granted holds under pkg-config's flags, which build this. */
#include <limits.h>

#include "kselftest_harness.h"
#include "lib/support.h"

static struct calls calls;

static short unmarked(short d0)
{
	return record(&calls, d0);
}

ATARI_FIXTURE(flags);

TEST_F(flags, make_any_function_a_routine)
{
	long request[2] = { TIOCM_CAR, (long)unmarked };

	ASSERT_EQ(E_OK, Fcntl(self->port, request, TIOCCTLSFAST));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_DTR, false));
	EXPECT_TRUE(expect_calls(&calls, 1));

	/* Some programs add 1 where others set bit 0. */
	request[1] += 1;
	EXPECT_EQ(E_OK, Fcntl(self->port, request, TIOCCTLSFAST));
	EXPECT_EQ(-36, Fcntl(self->port, request, TIOCCTLSFAST));
}

TEST_F(flags, make_char_signed)
{
	EXPECT_EQ(-128, CHAR_MIN);
}

TEST_HARNESS_MAIN
