// SPDX-License-Identifier: MIT
/* Which loops sleep. How much, and how soon they wake, is for the bench. */
#include <dirent.h>
#include <pthread.h>

#include "fixture.h"
#include "kselftest_harness.h"
#include "lib/trial.h"

/* Documented: a sleep lasts 10 ms at most. A wait for the driver can add one or two. */
#define WAIT_US		200000
#define SLEEPS		8
#define BUSY_US		60000
#define BY_CHANCE	2

/* There a timer interrupt lasts a millisecond, and few faults fit between two. That looks like work. */
static bool faults_on_debug_kernel(const struct loop *loop)
{
	const char *kernel = getenv("RETROTTY_VM");

	return kernel && !strcmp(kernel, "debug") && strstr(loop->name, "Supexec");
}

FIXTURE(wait_loop) { int unused; };
FIXTURE_VARIANT(wait_loop) { const struct habits *system; };
FIXTURE_VARIANT_ADD(wait_loop, atari) { &habits_atari };
FIXTURE_VARIANT_ADD(wait_loop, mac) { &habits_mac };
FIXTURE_VARIANT_ADD(wait_loop, amiga) { &habits_amiga };
FIXTURE_SETUP(wait_loop) {}
FIXTURE_TEARDOWN(wait_loop) {}

TEST_F(wait_loop, sleeps_and_ends_when_it_should)
{
	for (const struct loop *loop = variant->system->loops; loop->name; loop++) {
		struct loop_trial trial = {
			.system = variant->system, .loop = loop, .after_us = WAIT_US,
		};

		ASSERT_TRUE(loop_trial_run(&trial)) TH_LOG("in %s", loop->name);
		if (faults_on_debug_kernel(loop))
			continue;
		EXPECT_LE(SLEEPS, trial.sleeps) TH_LOG("in %s", loop->name);
	}
}

TEST_F(wait_loop, never_sleeps_if_it_works_between_its_polls)
{
	struct loop_trial trial = {
		.system = variant->system, .loop = variant->system->loops, .after_us = BUSY_US,
		.work = 500,
	};

	ASSERT_TRUE(loop_trial_run(&trial));
	EXPECT_GE(BY_CHANCE, trial.sleeps);
}

TEST(the_environment_turns_it_off)
{
	struct loop_trial trial = {
		.system = &habits_atari, .loop = habits_atari.loops, .after_us = BUSY_US, .spin = true,
	};

	ASSERT_TRUE(loop_trial_run(&trial));
	EXPECT_GE(BY_CHANCE, trial.sleeps);
}

static int count_descriptors(void)
{
	DIR *dir = opendir("/proc/self/fd");
	int count = 0;

	while (dir && readdir(dir))
		count++;
	return dir && !closedir(dir) ? count : -1;
}

static void *wait_for_ticks(void *sleeps)
{
	const struct loop *loop = habits_mac.loops;

	while (loop->end != END_TIME)
		loop++;
	loop->start(WAIT_US / 1000);
	while (!loop->over())
		;
	*(long *)sleeps = sleeps_so_far();
	return NULL;
}

static bool wait_in_a_thread(void *sleeps)
{
	pthread_t thread;

	return !pthread_create(&thread, NULL, wait_for_ticks, sleeps) && !pthread_join(thread, NULL);
}

TEST(a_thread_that_has_slept_leaves_no_descriptor)
{
	long sleeps = 0;
	int before;

	ASSERT_TRUE(wait_in_a_thread(&sleeps));
	before = count_descriptors();
	ASSERT_TRUE(wait_in_a_thread(&sleeps));
	EXPECT_LE(SLEEPS, sleeps);
	EXPECT_EQ(before, count_descriptors());
}

TEST_HARNESS_MAIN
