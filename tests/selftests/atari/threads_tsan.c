// SPDX-License-Identifier: MIT
/* Threads that open, close, install and remove while edges and bytes arrive. */
#include "kselftest_harness.h"
#include "lib/support.h"

#define ROUNDS 20

/*
 * Plain variables: the sanitizer objects unless installation comes before
 * each call, and each call before the removal returns.
 */
static struct user {
	int code;
	long line;
	short (*routine)(short d0);
	bool installed;
	atomic_int calls;
	int late_calls, failures;
	pthread_t thread;
} users[3];

static atomic_int finished;

static short called(struct user *user, short d0)
{
	user->late_calls += !user->installed;
	atomic_fetch_add_explicit(&user->calls, 1, memory_order_relaxed);
	return d0;
}

static RETROTTY_CALLBACK short fast_edge(short d0)
{
	return called(&users[0], d0);
}

static RETROTTY_CALLBACK short slow_edge(short d0)
{
	return called(&users[1], d0);
}

static RETROTTY_CALLBACK short byte(short d0)
{
	return called(&users[2], d0);
}

static void *churn(void *arg)
{
	struct user *user = arg;

	for (int round = 0; round < ROUNDS; round++) {
		int port = (int)Fopen(MODEM1, FO_RW), before = user->calls;

		user->installed = true;
		user->failures += install(port, user->code, user->line, user->routine) < 0;
		user->failures += !WAIT_FOR(user->calls > before);
		user->failures += uninstall(port, user->code, user->line, user->routine) != E_OK;
		user->installed = false;
		user->failures += Bcostat(1) != -1 || Fclose(port) != E_OK;
	}
	finished++;
	return NULL;
}

ATARI_FIXTURE(threads);

TEST_F(threads, no_call_outside_an_installation_and_no_byte_lost)
{
	char data[4];
	long sent = 0;

	users[0] = (struct user){ .code = TIOCCTLSFAST, .line = TIOCM_CTS, .routine = fast_edge };
	users[1] = (struct user){ .code = TIOCCTLSSLOW, .line = TIOCM_CTS, .routine = slow_edge };
	users[2] = (struct user){ .code = TIOCCTLSFAST, .line = TIOCM_RBF, .routine = byte };
	for (int i = 0; i < 3; i++)
		ASSERT_EQ(0, pthread_create(&users[i].thread, NULL, churn, &users[i]));

	for (bool up = false; finished < 3; up = !up, sent += sizeof(data)) {
		pattern_fill(data, sizeof(data), 6, sent);
		ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, up));
		ASSERT_EQ(0, port_send(self->far, data, sizeof(data)));
		sleep_ms(5);
	}
	for (int i = 0; i < 3; i++) {
		pthread_join(users[i].thread, NULL);
		EXPECT_EQ(0, users[i].failures);
		EXPECT_EQ(0, users[i].late_calls);
	}
	EXPECT_TRUE(expect_pattern(self->port, sent, 6));
}

TEST_HARNESS_MAIN
