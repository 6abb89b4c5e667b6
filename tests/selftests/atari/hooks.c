// SPDX-License-Identifier: MIT
/* Routines on TIOCM_RBF and TIOCM_TBE. */
#include <ctype.h>
#include <signal.h>
#include <stdlib.h>

#include "kselftest_harness.h"
#include "lib/support.h"

#define FAST	TIOCCTLSFAST
#define SLOW	TIOCCTLSSLOW

RECORDER(seen);

static int handle;

/* Drops dashes and makes capitals. */
static RETROTTY_CALLBACK short shout(short d0)
{
	return (short)(d0 < 0 || d0 == '-' ? -1 : toupper(d0));
}

/* Only bit 15 and the low byte of an answer count. */
static RETROTTY_CALLBACK short successor(short d0)
{
	return (short)(d0 < 0 ? -1 : 0x7f00 | (d0 + 1));
}

/* What the far end's "a-b" has become when it is read, is @text. */
static bool arrives_as(int port, int far, const char *text)
{
	return !port_send_text(far, "a-b") && expect_text(port, text);
}

static bool leaves_as(int port, int far, const char *text)
{
	return Fwrite(port, 3, "a-b") == 3 && port_expect_text(far, text);
}

ATARI_FIXTURE(rbf);

TEST_F(rbf, sees_all_256_values)
{
	uint8_t all[256];

	pattern_all_values(all);
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_RBF, seen));
	ASSERT_EQ(0, port_send(self->far, all, sizeof(all)));
	EXPECT_TRUE(expect_bytes(self->port, all, sizeof(all)));
	ASSERT_TRUE(expect_calls(&seen_calls, 256));
	for (int i = 0; i < 256; i++)
		EXPECT_EQ(i, seen_calls.d0[i]);
}

TEST_F(rbf, routines_change_and_drop_bytes_in_the_order_of_installation)
{
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_RBF, shout));
	EXPECT_TRUE(arrives_as(self->port, self->far, "AB"));
	ASSERT_EQ(1, install(self->port, FAST, TIOCM_RBF, successor));
	EXPECT_TRUE(arrives_as(self->port, self->far, "BC"));
	ASSERT_EQ(E_OK, uninstall(self->port, FAST, TIOCM_RBF, shout));
	EXPECT_TRUE(arrives_as(self->port, self->far, "b.c"));
	ASSERT_EQ(E_OK, uninstall(self->port, FAST, TIOCM_RBF, successor));
	EXPECT_EQ(0, near_status(&self->link).hooks);
	EXPECT_TRUE(arrives_as(self->port, self->far, "a-b"));
}

TEST_F(rbf, a_slow_routine_cannot_join_a_fast_one)
{
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_RBF, shout));
	EXPECT_EQ(-36, install(self->port, SLOW, TIOCM_RBF, successor));
	EXPECT_TRUE(arrives_as(self->port, self->far, "AB"));
}

static RETROTTY_CALLBACK short dawdle(short d0)
{
	sleep_ms(50);
	return shout(d0);
}

TEST_F(rbf, a_slow_routine_may_take_longer_over_a_burst_than_the_kernel_waits)
{
	char lower[100], upper[100];

	memset(lower, 'x', sizeof(lower));
	memset(upper, 'X', sizeof(upper));
	ASSERT_EQ(E_OK, install(self->port, SLOW, TIOCM_RBF, dawdle));
	ASSERT_EQ(0, port_send(self->far, lower, sizeof(lower)));
	EXPECT_TRUE(expect_bytes(self->port, upper, sizeof(upper)));
}

static RETROTTY_CALLBACK short first_only(short d0)
{
	uninstall(handle, FAST, TIOCM_RBF, first_only);
	return shout(d0);
}

TEST_F(rbf, a_routine_that_removes_itself_loses_no_byte)
{
	handle = self->port;
	ASSERT_EQ(E_OK, install(handle, FAST, TIOCM_RBF, first_only));
	EXPECT_TRUE(arrives_as(handle, self->far, "A-b"));
	EXPECT_TRUE(WAIT_FOR(!near_status(&self->link).hooks));
}

ATARI_FIXTURE(tbe);

TEST_F(tbe, gets_each_byte_and_then_minus_one)
{
	int start;

	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_TBE, seen));
	for (int round = 0; round < 2; round++) {
		sleep_ms(2000);
		start = seen_calls.count;
		ASSERT_EQ(2, Fwrite(self->port, 2, "\377a"));
		EXPECT_TRUE(port_expect_text(self->far, "\377a"));
		ASSERT_TRUE(expect_calls(&seen_calls, start + 3));
		EXPECT_TRUE(bytes_match(seen_calls.d0 + start, (short[]){ 0xff, 'a', -1 },
					3 * sizeof(short), 0));
	}
}

TEST_F(tbe, is_called_again_within_a_second_of_dropping_a_byte)
{
	int64_t start = now_ms();

	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_TBE, shout));
	EXPECT_TRUE(leaves_as(self->port, self->far, "AB"));
	EXPECT_LT(now_ms() - start, 1100);
	ASSERT_EQ(1, install(self->port, FAST, TIOCM_TBE, successor));
	EXPECT_TRUE(leaves_as(self->port, self->far, "BC"));
}

/* Follows each burst with "ok". */
static RETROTTY_CALLBACK short append(short d0)
{
	static const char *next = "";

	if (d0 >= 0) {
		next = "ok";
		return d0;
	}
	return (short)(*next ? *next++ : -1);
}

TEST_F(tbe, makes_bytes_of_its_own_which_later_routines_see)
{
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_TBE, append));
	EXPECT_TRUE(leaves_as(self->port, self->far, "a-bok"));
	ASSERT_EQ(1, install(self->port, FAST, TIOCM_TBE, shout));
	EXPECT_TRUE(leaves_as(self->port, self->far, "ABOK"));
	EXPECT_TRUE(port_expect_silence(self->far, 1500));
}

TEST_F(tbe, the_counts_and_the_flush_include_bytes_that_wait_for_it)
{
	ASSERT_EQ(E_OK, install(self->port, SLOW, TIOCM_TBE, dawdle));
	ASSERT_EQ(5, Fwrite(self->port, 5, "bytes"));
	EXPECT_EQ(5, ask(self->port, TIONOTSEND, -1));
	EXPECT_EQ(E_OK, Fcntl(self->port, 0, TIOCFLUSH));
	EXPECT_EQ(E_OK, uninstall(self->port, SLOW, TIOCM_TBE, dawdle));
	EXPECT_TRUE(port_expect_text(self->far, "BYTES"));
}

ATARI_FIXTURE(owner);

static bool own_both(void *unused)
{
	(void)unused;
	return !install(handle, FAST, TIOCM_RBF, shout) && !install(handle, FAST, TIOCM_TBE, shout);
}

TEST_F(owner, that_is_killed_with_bytes_waiting_loses_none)
{
	pid_t owner;

	handle = self->port;
	owner = start_child(own_both, NULL);
	ASSERT_GT(owner, 0);
	EXPECT_TRUE(arrives_as(handle, self->far, "AB"));
	EXPECT_EQ(-36, install(handle, FAST, TIOCM_RBF, seen));
	EXPECT_TRUE(cause_has("another program"));

	kill(owner, SIGSTOP);
	ASSERT_EQ(owner, waitpid(owner, NULL, WUNTRACED));
	ASSERT_EQ(3, Fwrite(handle, 3, "out"));
	ASSERT_EQ(0, port_send_text(self->far, "in"));
	EXPECT_TRUE(port_expect_silence(self->far, 100));
	kill_child(owner);
	EXPECT_TRUE(port_expect_text(self->far, "out"));
	EXPECT_TRUE(expect_text(handle, "in"));
	EXPECT_EQ(E_OK, install(handle, FAST, TIOCM_RBF, seen));
}

TEST_F(owner, that_stalls_is_passed_by_until_it_is_back)
{
	pid_t owner;

	handle = self->port;
	owner = start_child(own_both, NULL);
	ASSERT_GT(owner, 0);
	kill(owner, SIGSTOP);
	ASSERT_EQ(owner, waitpid(owner, NULL, WUNTRACED));
	EXPECT_TRUE(arrives_as(handle, self->far, "a-b"));
	EXPECT_TRUE(leaves_as(handle, self->far, "a-b"));
	EXPECT_EQ(2, near_status(&self->link).counters.hook_stalls);

	kill(owner, SIGCONT);
	sleep_ms(200);
	EXPECT_TRUE(arrives_as(handle, self->far, "AB"));
	EXPECT_TRUE(leaves_as(handle, self->far, "AB"));
	kill_child(owner);
}

static bool do_nothing(void *unused)
{
	return !unused;
}

TEST_F(owner, is_not_kept_alive_by_its_child)
{
	pid_t child;

	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_RBF, shout));
	child = start_child(do_nothing, NULL);
	ASSERT_GT(child, 0);
	EXPECT_TRUE(arrives_as(self->port, self->far, "AB"));
	ASSERT_EQ(E_OK, uninstall(self->port, FAST, TIOCM_RBF, shout));
	EXPECT_EQ(0, near_status(&self->link).hooks);
	kill_child(child);
}

static RETROTTY_CALLBACK short slow_shout(short d0)
{
	sleep_ms(10);
	return shout(d0);
}

TEST_F(owner, that_exits_still_has_its_bytes_filtered_and_sent)
{
	pid_t owner;

	ASSERT_EQ(E_OK, Fclose(self->port));
	fflush(NULL);
	owner = fork();
	ASSERT_GE(owner, 0);
	if (!owner) {
		handle = open_modem();
		exit(install(handle, FAST, TIOCM_TBE, slow_shout) ||
		     Fwrite(handle, 8, "good-bye") != 8 || Fclose(handle));
	}
	EXPECT_TRUE(port_expect_text(self->far, "GOODBYE"));
	EXPECT_EQ(owner, waitpid(owner, NULL, 0));
}

TEST_F(owner, that_removes_its_routine_and_closes_loses_no_byte)
{
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_TBE, slow_shout));
	ASSERT_EQ(7, Fwrite(self->port, 7, "GOODBYE"));
	ASSERT_EQ(E_OK, uninstall(self->port, FAST, TIOCM_TBE, slow_shout));
	ASSERT_EQ(E_OK, Fclose(self->port));
	EXPECT_TRUE(port_expect_text(self->far, "GOODBYE"));
}

TEST_HARNESS_MAIN
