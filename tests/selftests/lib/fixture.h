/* SPDX-License-Identifier: MIT */
/*
 * Everything that a selftest shares with the others.  Include it after
 * kselftest_harness.h:
 *
 *	LINK_FIXTURE(write);
 *
 *	TEST_F(write, reaches_the_far_end)
 *	{
 *		struct link *link = &self->link;
 *		int fd = near_attach(link, "9600 8E1");
 *
 *		ASSERT_GE(fd, 0);
 *		ASSERT_EQ(0, port_configure(link->far_fd, "9600 8E1"));
 *		ASSERT_EQ(2, write(fd, "hi", 2));
 *		EXPECT_TRUE(port_expect(link->far_fd, "hi", 2));
 *		NEED_CABLE(link);
 *		EXPECT_STREQ("9600 8E1", cable_settings(link, LINK_NEAR));
 *	}
 *
 * Throughout, an int result is 0 (or a descriptor or a count) on success and
 * -1 with errno set on failure.  A bool result is an expectation: when it is
 * false, a TAP comment has said what happened instead.
 *
 * No header here includes <termios.h> or <asm/termbits.h>, so a test may use
 * either.
 */
#ifndef SELFTESTS_FIXTURE_H
#define SELFTESTS_FIXTURE_H

#include "cable.h"
#include "link.h"
#include "port.h"
#include "system.h"
#include "transfer.h"
#include "wait.h"

/* A fixture whose only member is a struct link called "link". */
#define LINK_FIXTURE(name)						\
	FIXTURE(name) { struct link link; };				\
	FIXTURE_SETUP(name) { ASSERT_EQ(0, link_open(&self->link)); }	\
	FIXTURE_TEARDOWN(name) { link_close(&self->link); }		\
	struct link

/* Skip the rest of a test that real ports cannot run. */
#define NEED_CABLE(link)						\
	do {								\
		if (!(link)->is_cable)					\
			SKIP(return, "needs the virtual cable");	\
	} while (0)

#endif
