// SPDX-License-Identifier: MIT
/* Programs that keep the ST's 200 Hz counter with a timer signal. */
#include <signal.h>
#include <sys/time.h>
#include <time.h>

#include "kselftest_harness.h"
#include "lib/support.h"

static char block[500];
static volatile sig_atomic_t ticks;

static void tick(int number)
{
	ticks += number == SIGALRM;
}

static bool start_ticking(void)
{
	const struct itimerval often = { { 0, 5000 }, { 0, 5000 } };

	return signal(SIGALRM, tick) != SIG_ERR && !setitimer(ITIMER_REAL, &often, NULL);
}

/* True if the ticks still came. */
static bool stop_ticking(void)
{
	const struct itimerval never = { 0 };
	int before = ticks;

	return WAIT_FOR(ticks > before) && !setitimer(ITIMER_REAL, &never, NULL);
}

ATARI_FIXTURE(timer);

TEST_F(timer, does_not_make_fclose_discard_the_output)
{
	pattern_fill(block, sizeof(block), 1, 0);
	ASSERT_TRUE(start_ticking());
	ASSERT_EQ(sizeof(block), Fwrite(self->port, sizeof(block), block));
	EXPECT_EQ(E_OK, Fclose(self->port));
	EXPECT_TRUE(stop_ticking());
	EXPECT_TRUE(port_expect(self->far, block, sizeof(block)));
}

TEST_F(timer, but_a_caught_interrupt_ends_fclose)
{
	const struct itimerspec soon = { .it_value.tv_nsec = 200000000 };
	struct sigevent interrupt = { .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGINT };
	timer_t timer;

	ASSERT_EQ(0, port_configure(self->far, "300 8N1"));
	ASSERT_EQ(9600, ask(self->port, TIOCIBAUD, 300));
	ASSERT_NE(SIG_ERR, signal(SIGINT, tick));
	ASSERT_EQ(0, timer_create(CLOCK_MONOTONIC, &interrupt, &timer));
	ASSERT_EQ(sizeof(block), Fwrite(self->port, sizeof(block), block));
	ASSERT_EQ(0, timer_settime(timer, 0, &soon, NULL));
	EXPECT_EQ(E_OK, Fclose(self->port));
	EXPECT_GT(sizeof(block), port_receive(self->far, block, sizeof(block), 500));
}

TEST_F(timer, does_not_keep_tiocstop_waiting)
{
	ASSERT_EQ(E_OK, set_flags(self->port, F_8N1 | T_RTSCTS));
	ASSERT_TRUE(start_ticking());
	EXPECT_EQ(E_OK, Fcntl(self->port, 0, TIOCSTOP));
	EXPECT_TRUE(stop_ticking());
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, false));
}

TEST_F(timer, does_not_keep_a_new_speed_waiting_for_held_output)
{
	ASSERT_EQ(E_OK, set_flags(self->port, F_8N1 | T_RTSCTS));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, false));
	ASSERT_TRUE(WAIT_FOR(!(ask(self->port, TIOCCTLGET, TIOCM_CTS) & TIOCM_CTS)));
	ASSERT_EQ(4, Fwrite(self->port, 4, "held"));
	ASSERT_TRUE(start_ticking());
	EXPECT_EQ(9600, ask(self->port, TIOCIBAUD, 2400));
	EXPECT_TRUE(stop_ticking());
	ASSERT_EQ(0, port_configure(self->far, "2400 8N1"));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, true));
	EXPECT_TRUE(port_expect_text(self->far, "held"));
}

TEST_HARNESS_MAIN
