// SPDX-License-Identifier: MIT
/*
 * Keep the virtual clock from leaping while the guest waits for the host.
 *
 * Under "-icount sleep=off" an idle CPU jumps straight to its next timer.  A
 * program that waits for a page of a host file leaves the CPU idle, so one
 * page fault could use up any deadline.  This process spins, at the lowest
 * priority, for as long as a 9P request is unanswered.
 */
#include <err.h>
#include <linux/perf_event.h>
#include <poll.h>
#include <sched.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

/*
 * The answer to a killed process is not traced, so give up after some 0.2 s if one has
 * cancelled its request.  Otherwise the host is just slow, and gets some 20 s.
 */
#define KILLED_ROUNDS 20000
#define MAX_ROUNDS (100 * KILLED_ROUNDS)
#define IS_TFLUSH "type == 108"
#define SPINS_PER_ROUND 2000
#define RECOUNT_MS 50

static int open_tracepoint(const char *id)
{
	struct perf_event_attr attr = {
		.type = PERF_TYPE_TRACEPOINT,
		.size = sizeof(attr),
		.config = strtoull(id, NULL, 10),
		.sample_period = 1,
		.wakeup_events = 1,
	};
	long fd = syscall(SYS_perf_event_open, &attr, -1, 0, -1, 0);

	if (fd < 0)
		err(1, "tracepoint %s", id);
	return (int)fd;
}

static int64_t hits(int tracepoint)
{
	int64_t count;

	if (read(tracepoint, &count, sizeof(count)) != sizeof(count))
		err(1, "read");
	return count;
}

static int64_t unanswered(int requests, int answers)
{
	int64_t answered = hits(answers);

	return hits(requests) - answered;
}

/* Spin until only @lost requests are open.  Returns how many are. */
static int64_t hold(int requests, int answers, int cancels, int64_t lost)
{
	static int64_t cancelled;
	int64_t open = unanswered(requests, answers);

	for (int round = 0; open > lost && round < MAX_ROUNDS; round++) {
		if (round % KILLED_ROUNDS == KILLED_ROUNDS - 1 && hits(cancels) != cancelled) {
			cancelled = hits(cancels);
			break;
		}
		for (int spin = 0; spin < SPINS_PER_ROUND; spin++)
			__asm__ __volatile__("");
		open = unanswered(requests, answers);
	}
	return open;
}

int main(int argc, char **argv)
{
	const struct sched_param priority = { 0 };
	struct pollfd requests = { .events = POLLIN };
	int64_t lost = 0;
	int answers, cancels;

	if (argc != 3)
		errx(2, "usage: hold-clock REQUEST-TRACEPOINT-ID ANSWER-TRACEPOINT-ID");

	requests.fd = open_tracepoint(argv[1]);
	answers = open_tracepoint(argv[2]);
	cancels = open_tracepoint(argv[1]);
	if (ioctl(cancels, PERF_EVENT_IOC_SET_FILTER, IS_TFLUSH))
		err(1, "filter");
	if (daemon(0, 1))
		err(1, "daemon");
	/* poll() needs a ring, which fork() would lose.  A read-only one overwrites itself. */
	if (mmap(NULL, 2 * (size_t)getpagesize(), PROT_READ, MAP_SHARED, requests.fd, 0) ==
	    MAP_FAILED)
		err(1, "mmap");
	if (sched_setscheduler(0, SCHED_IDLE, &priority))
		err(1, "sched_setscheduler");

	/* A slow answer counts as lost, and would hide each later request: look again. */
	while (poll(&requests, 1, lost ? RECOUNT_MS : -1) >= 0)
		lost = hold(requests.fd, answers, cancels, lost);
	err(1, "poll");
}
