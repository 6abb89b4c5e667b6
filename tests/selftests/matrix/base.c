// SPDX-License-Identifier: MIT
/* What the three systems share for old C's sake: low memory, and messages. */
#include <fcntl.h>
#include <limits.h>
#include <sys/mman.h>

#include "kselftest_harness.h"
#include "fixture.h"
#include "internal.h"

TEST(an_address_survives_an_int)
{
	for (size_t size = 0; size < 1 << 24; size = 3 * size + 1) {
		char *block = rt_low_alloc(size);

		ASSERT_NE(NULL, block);
		EXPECT_EQ((intptr_t)block, (int)(intptr_t)block);
		EXPECT_EQ(0, (uintptr_t)block % _Alignof(max_align_t));
		rt_low_free(block);
	}
	EXPECT_EQ(NULL, rt_low_alloc(SSIZE_MAX));
}

TEST(blocks_come_zeroed_and_do_not_overlap)
{
	static const char zeros[300];
	char *blocks[sizeof(zeros)];

	for (int round = 0; round < 2; round++) {
		for (size_t i = 0; i < ARRAY_SIZE(blocks); i++) {
			blocks[i] = rt_low_alloc(i);
			ASSERT_TRUE(bytes_match(blocks[i], zeros, i, 0));
			pattern_fill(blocks[i], i, i, 0);
		}
		for (size_t i = 0; i < ARRAY_SIZE(blocks); i++) {
			EXPECT_TRUE(pattern_matches(blocks[i], i, i, 0));
			rt_low_free(blocks[i]);
		}
	}
}

TEST(each_cause_is_told_once)
{
	int log = memfd_create("stderr", 0), old = dup(STDERR_FILENO);
	char said[100] = "";

	dup2(log, STDERR_FILENO);
	for (int i = 0; i < 6; i++) {
		rt_fail(EINVAL, "cause %d", i % 2);
		rt_tell();
	}
	dup2(old, STDERR_FILENO);
	ASSERT_LT(0, pread(log, said, sizeof(said) - 1, 0));
	EXPECT_STREQ("retrotty: cause 0\nretrotty: cause 1\n", said);
}

LINK_FIXTURE(message);

TEST_F(message, does_not_reach_a_port_that_took_the_place_of_standard_error)
{
	int old = dup(STDERR_FILENO), err;
	struct retrotty_port *port;

	close(STDERR_FILENO);
	err = retrotty_open(self->link.near, NULL, &port);
	rt_tell_text("astray");
	dup2(old, STDERR_FILENO);
	ASSERT_EQ(0, err);
	EXPECT_TRUE(port_expect_silence(self->link.far_fd, 100));
	EXPECT_EQ(2, retrotty_write(port, "ok", 2));
	EXPECT_TRUE(port_expect_text(self->link.far_fd, "ok"));
	retrotty_close(port);
}

TEST_HARNESS_MAIN
