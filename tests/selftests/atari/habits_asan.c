// SPDX-License-Identifier: MIT
/* What old programs do, with exactly sized objects for the sanitizer to guard. */
#include "kselftest_harness.h"
#define RETROTTY_MINT_TIOCFLUSH
#include "lib/support.h"

#include <portab.h>

ATARI_FIXTURE(habit);

TEST_F(habit, passes_addresses_as_longs_or_pointers)
{
	WORD handle = (WORD)self->port, flags = -1;
	LONG count = -1, speed = 2400, lines = -1;
	LONG map[6], sizes[4] = { -1, -1, -1, -1 }, set[2] = { TIOCM_DTR, 0 };
	char reply[2];

	EXPECT_EQ(E_OK, Fcntl(handle, (long)&flags, TIOCGFLAGS));
	EXPECT_EQ(F_8N1, flags);
	EXPECT_EQ(E_OK, Fcntl(handle, &flags, TIOCSFLAGS));
	EXPECT_EQ(E_OK, Fcntl(handle, (long)&count, FIONREAD));
	EXPECT_EQ(0, count);
	EXPECT_EQ(E_OK, Fcntl(handle, (void *)map, TIOCCTLMAP));
	EXPECT_EQ(E_OK, Fcntl(handle, (long)sizes, TIOCBUFFER));
	EXPECT_EQ(E_OK, Fcntl(handle, set, TIOCCTLSET));
	EXPECT_EQ(E_OK, Fcntl(handle, &lines, TIOCCTLGET));
	EXPECT_EQ(0, lines & ~map[0]);
	EXPECT_EQ(E_OK, Fcntl(handle, (long)&speed, TIOCOBAUD));
	EXPECT_EQ(9600, speed);

	ASSERT_EQ(0, port_configure(self->far, "2400 8N1"));
	ASSERT_EQ(0, port_send_text(self->far, "OK!"));
	ASSERT_TRUE(WAIT_FOR(Finstat(handle) == 3));
	/* NOLINTBEGIN(performance-no-int-to-ptr): the habit under test */
	EXPECT_EQ(2, Fread(handle, 2L, (long)reply));
	EXPECT_EQ(2, Fwrite(handle, 2L, (long)reply));
	/* NOLINTEND(performance-no-int-to-ptr) */
	EXPECT_TRUE(port_expect_text(self->far, "OK"));
}

TEST_F(habit, keeps_longs_on_word_boundaries)
{
	struct __attribute__((packed, aligned(8))) {
		WORD before;
		LONG value;
	} record = { 1, -1 };

	EXPECT_EQ(E_OK, Fcntl(self->port, (char *)&record + 2, TIOCIBAUD));
	EXPECT_EQ(9600, record.value);
	EXPECT_EQ(E_OK, Fcntl(self->port, (char *)&record + 2, FIONREAD));
	EXPECT_EQ(0, record.value);
}

TEST_F(habit, lists_the_speeds_into_25_slots_without_a_bound)
{
	long speeds[25], speed = 0x7FFFFFFFL;
	int count = 0;

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_set_clock(&self->link, 14745600));
	while (Fcntl(self->port, &speed, TIOCIBAUD) == ERANGE &&
	       (!count || speed < speeds[count - 1]))
		speeds[count++] = speed--;
	speeds[count] = 0;

	ASSERT_GT(count, 16);
	EXPECT_EQ(921600, speeds[0]);
	EXPECT_EQ(50, speeds[count - 1]);
	EXPECT_STREQ("9600 8N1", cable_settings(&self->link, LINK_NEAR));
	while (count--)
		EXPECT_GT(ask(self->port, TIOCIBAUD, speeds[count]), 0);
}

TEST_F(habit, flushes_through_a_pointer_when_built_for_mint)
{
	long input = 1;

	ASSERT_EQ(0, port_send_text(self->far, "x"));
	ASSERT_TRUE(WAIT_FOR(Finstat(self->port) == 1));
	EXPECT_EQ(E_OK, Fcntl(self->port, &input, TIOCFLUSH));
	EXPECT_EQ(0, Finstat(self->port));
}

RECORDER(watch);

TEST_F(habit, installs_routines_and_closes_in_any_order)
{
	ASSERT_EQ(E_OK, install(self->port, TIOCCTLSFAST, TIOCM_RBF, watch));
	ASSERT_EQ(E_OK, Fclose(self->port));
	ASSERT_EQ(0, port_send_text(self->far, "x"));
	EXPECT_TRUE(expect_calls(&watch_calls, 1));

	self->port = (int)Fopen("aux:", O_RDWR | O_NDELAY);
	EXPECT_EQ(E_OK, uninstall(self->port, TIOCCTLSFAST, TIOCM_RBF, watch));
	EXPECT_TRUE(expect_text(self->port, "x"));
}

TEST_HARNESS_MAIN
