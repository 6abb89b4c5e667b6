// SPDX-License-Identifier: MIT
/*
 * Usage: fuzz CALLS SEED
 *
 * Random calls, one in four of them damaged. Each worker has ports of its own,
 * so that one worker's sleep is another's turn and nothing is raced on purpose.
 */
#include <err.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "calls.h"
#include "kselftest.h"

/* Each may have a cable, and the guest has slots for twelve more. */
#define WORKERS		10
#define CALLS_PER_PORT	20000
/* Further calls per worker, for the sake of those that have not succeeded yet */
#define OVERTIME	10000
#define TICK_MS		100
#define HANG_MS		60000

/* The kinds of port that each worker goes round */
static const enum target_kind tour[] = { CABLE, PTY, MIMIC_UART, CABLE, PTY, MIMIC_ADAPTER };

static bool more_to_do(long left)
{
	return left > 0 || (left > -OVERTIME && tally_missing());
}

static void work(long left, uint64_t seed, size_t stop)
{
	struct target target;

	actor = (struct actor){ .spoil = 4, .thrift = 6, .alone = true };
	actor_start(seed, TICK_MS);
	for (; more_to_do(left); stop++) {
		sigset_t tick;

		/* Making a port is not to be interrupted. */
		sigemptyset(&tick);
		sigaddset(&tick, SIGALRM);
		sigprocmask(SIG_BLOCK, &tick, NULL);
		if (target_create(&target, tour[stop % ARRAY_SIZE(tour)]))
			err(1, "cannot make a port");
		sigprocmask(SIG_UNBLOCK, &tick, NULL);

		actor_use(&target);
		actor_attach();
		for (int i = 0; i < CALLS_PER_PORT && more_to_do(left); i++, left--)
			actor_step();
		actor_let_go();
		close(FD_FAR);
		if (target_remove(&target))
			err(1, "cannot remove a port");
	}
}

/* Whether all workers ended well, with never a long time between two calls. */
static bool await_workers(void)
{
	int64_t progress_at = now_ms();
	unsigned long calls = 0;
	int status, good = 0;
	pid_t pid;

	while ((pid = waitpid(-1, &status, WNOHANG)) >= 0 && now_ms() - progress_at < HANG_MS) {
		if (pid)
			good += !status;
		else
			sleep_ms(200);
		if (tally_calls() / 100000 != calls / 100000)
			ksft_print_msg("%lu calls\n", tally_calls());
		if (tally_calls() != calls)
			progress_at = now_ms();
		calls = tally_calls();
	}
	return good == WORKERS;
}

int main(int argc, char **argv)
{
	int64_t start = now_ms();
	unsigned long calls, seed;

	if (argc != 3)
		errx(2, "usage: fuzz CALLS SEED");
	calls = number_argument(argv[1]);
	seed = number_argument(argv[2]);
	ksft_print_header();
	ksft_set_plan(3);
	ksft_print_msg("seed %lu\n", seed);
	tally_start();

	for (unsigned long i = 0; i < WORKERS; i++) {
		if (!fork()) {
			work((long)(calls + i) / WORKERS, seed * WORKERS + i, i);
			_exit(0);
		}
	}
	ksft_test_result(await_workers(), "no worker hangs or dies\n");
	tally_print();
	ksft_print_msg("seed %lu took %ld s\n", seed, (long)(now_ms() - start) / 1000);
	ksft_test_result(!tally_missing(), "every kind of call succeeds\n");
	ksft_test_result(!tally_faults(), "the kernel keeps its promises\n");
	ksft_finished();
}
