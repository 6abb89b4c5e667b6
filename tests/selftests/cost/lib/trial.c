// SPDX-License-Identifier: MIT
#include <pthread.h>
#include <pty.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "fixture.h"
#include "trial.h"

#define CHILD_LIMIT_S 20

const struct habits *const old_systems[] = { &habits_atari, &habits_mac, &habits_amiga, NULL };

bool in_child(bool (*run)(void *data), void *data, size_t size)
{
	void *shared = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	int status = -1;
	pid_t child;

	if (shared == MAP_FAILED)
		return false;
	memcpy(shared, data, size);
	child = fork();
	if (!child) {
		alarm(CHILD_LIMIT_S);
		_exit(!run(shared));
	}
	if (child > 0)
		waitpid(child, &status, 0);
	memcpy(data, shared, size);
	munmap(shared, size);
	return !status;
}

int slot_on_pty(void)
{
	char path[LINK_PATH_MAX];
	int master, slave;

	if (openpty(&master, &slave, path, NULL, NULL) || setenv("RETROTTY_PORTS", path, 1))
		return -1;
	return master;
}

static struct link cable;
static int keyboard;
static _Atomic int64_t set_going_ns;

static int64_t read_ns(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

long sleeps_so_far(void)
{
	struct rusage usage;

	getrusage(RUSAGE_THREAD, &usage);
	return usage.ru_nvcsw;
}

static void *set_going(void *arg)
{
	static const char byte = HABIT_BYTE;
	const struct loop_trial *trial = arg;
	enum loop_end end = trial->loop->end;

	/* The first two make the port readable, long before the answer is the awaited one. */
	for (int i = 0; end == END_THREE_BYTES && i < 2; i++)
		port_send(cable.far_fd, &byte, 1);
	sleep_us(trial->after_us);
	set_going_ns = read_ns(CLOCK_MONOTONIC);
	if (end == END_CARRIER)
		port_set_lines(cable.far_fd, TIOCM_DTR, false);
	else if (end != END_TIME && write(end == END_KEY ? keyboard : cable.far_fd, &byte, 1) != 1)
		_exit(1);
	return NULL;
}

static bool plug_in_keyboard(void)
{
	int terminal;

	return !openpty(&keyboard, &terminal, NULL, NULL, NULL) &&
	       !port_configure(terminal, "9600 8N1") && dup2(terminal, STDIN_FILENO) >= 0;
}

static bool run_loop(void *data)
{
	struct loop_trial *trial = data;
	const struct loop *loop = trial->loop;
	int64_t start_ns, end_ns;
	pthread_t thread;

	/* Locked, since a page that has to be fetched would be a sleep too. */
	if (setenv("RETROTTY_SPIN", trial->spin ? "1" : "0", 1) || mlockall(MCL_CURRENT) ||
	    !plug_in_keyboard() || !trial->system->open() ||
	    pthread_create(&thread, NULL, set_going, trial))
		return false;
	if (loop->start)
		loop->start(trial->after_us / 1000);

	trial->sleeps = -sleeps_so_far();
	trial->cpu_ns = -read_ns(CLOCK_PROCESS_CPUTIME_ID);
	start_ns = read_ns(CLOCK_MONOTONIC);
	for (trial->rounds = 1; !loop->over(); trial->rounds++)
		for (unsigned int turn = trial->work; turn; turn--)
			__asm__ volatile("");
	end_ns = read_ns(CLOCK_MONOTONIC);
	trial->cpu_ns += read_ns(CLOCK_PROCESS_CPUTIME_ID);
	trial->sleeps += sleeps_so_far();
	trial->lasted_ns = end_ns - start_ns;
	trial->late_ns = end_ns - (loop->end == END_TIME ? start_ns + trial->after_us * 1000LL :
							   set_going_ns);
	return loop->end == END_TIME || set_going_ns;
}

bool loop_trial_run(struct loop_trial *trial)
{
	bool ran;

	if (link_open(&cable))
		return false;
	ran = in_child(run_loop, trial, sizeof(*trial));
	link_close(&cable);
	return ran;
}
