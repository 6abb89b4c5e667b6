// SPDX-License-Identifier: MIT
/*
 * Wait loops.
 *
 * A thread is waiting once it has made a long run of polls with next to no time between
 * them. The last polls of the run name what they ask about, and the thread then sleeps until
 * one of those things stirs. After each sleep it polls for a short run again, so a loop
 * that asks several things sees them all. Edge-triggered epoll remembers what stirred
 * during that run, and ignores a byte that has been waiting all along.
 */
#include <errno.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "internal.h"
#include "spin.h"

#define NS_PER_S	1000000000LL

/* In polls. A program that works is timed only once in a while. */
#define LONG_RUN	256
#define SHORT_RUN	16
#define UNTIMED		32
#define COLD_RUN	8
/* Where polls are slow, a run of this time is long: interrupts would cut one of that many. */
#define LONG_RUN_NS	1000000

/* What is not watched, such as a flag that the program's own thread sets, is seen this late. */
#define SLEEP_NS	10000000
#define TIME_SLEEP_NS	2000000
#define LEAST_SLEEP_NS	50000
/* A wait for an unknown time gets longer by at most one part in this many. */
#define OVERSHOOT	128
/* A loop sleeps at most this many times as long as it runs, since it may count its rounds. */
#define SLOWDOWN	64

/* The time between two polls that counts as none: a base, and readings of the clock */
#define GAP_NS		60
#define GAP_READINGS	3
/* The same for a fault, in the simplest of system calls */
#define FAULT_CALLS	64

#define WATCHED_MAX	16

/**
 * struct spinner - one thread's polling
 * @untimed: polls to pass over before the next is timed
 * @run: polls since the last gap
 * @excused: gaps that may still hold a part of a fault
 * @cold: gaps that may be as long as that because the caches have lost us in our sleep
 * @trusted: the last sleep was ended by news, so a gap is likely the handling of that
 * @watches_time: this run has called rt_spin_watch_time()
 * @left_ns: when the last poll ended; 0 inside one
 * @since_ns: when the wait began; 0 outside one
 * @carried_ns: how much of it counts for the next
 * @awake_until_ns: no sleep begins before this
 * @tick_ns: nor lasts beyond this
 * @gap_ns: the longest time that counts as none; 0 until it is known, negative for never
 * @fault_ns: what a fault adds to that
 * @epoll: -1 until it is needed
 * @nr_watched: how many of @watched count
 * @watched: the descriptors that this run has added to @epoll
 */
struct spinner {
	unsigned int untimed, run, excused, cold;
	bool trusted, watches_time;
	int64_t left_ns, since_ns, carried_ns, awake_until_ns, tick_ns, gap_ns, fault_ns;
	int epoll;
	unsigned int nr_watched;
	int watched[WATCHED_MAX];
};

#define NEW_SPINNER { .untimed = UNTIMED, .epoll = -1 }

static _Thread_local struct spinner own = NEW_SPINNER;
static pthread_key_t owns_epoll;
/* In every thread's epoll. It is never read: each write is an edge. */
static atomic_int bell = -1;
/* Somebody may go to sleep, and has no edge of the bell's waiting. */
static atomic_bool bell_is_heard;

static int64_t read_ns(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

static int64_t now_ns(void)
{
	return read_ns(CLOCK_MONOTONIC);
}

static int64_t smaller(int64_t a, int64_t b)
{
	return a < b ? a : b;
}

static int64_t ask_kernel(void)
{
	return getppid();
}

/* Machines differ a hundredfold. The best of three is free of interrupts. */
static int64_t cost_ns(int64_t (*call)(void))
{
	const int calls = 16;
	int64_t best = INT64_MAX;

	for (int round = 0; round < 3; round++) {
		int64_t time = -now_ns();

		for (int i = 0; i < calls; i++)
			call();
		time += now_ns();
		best = smaller(best, time);
	}
	return best / calls + 1;
}

static void forget(void *unused __attribute__((unused)))
{
	rt_close_fd(&own.epoll);
}

/* The child would take its parent's edges. */
static void start_afresh(void)
{
	forget(NULL);
	own = (struct spinner)NEW_SPINNER;
}

__attribute__((constructor)) static void prepare(void)
{
	pthread_key_create(&owns_epoll, forget);
	pthread_atfork(NULL, NULL, start_afresh);
}

/* After dlclose() no thread may come to forget(). */
__attribute__((destructor)) static void unprepare(void)
{
	pthread_key_delete(owns_epoll);
}

/* Under an emulator, returning to the program is slow beside the clock, as system calls are. */
static void calibrate(struct spinner *self)
{
	const char *spin = secure_getenv("RETROTTY_SPIN");
	int64_t readings, call;

	if (spin && *spin && strcmp(spin, "0") != 0) {
		self->gap_ns = -1;
		return;
	}
	readings = GAP_READINGS * cost_ns(now_ns);
	call = cost_ns(ask_kernel);
	self->gap_ns = smaller(call, GAP_NS + 2 * readings);
	if (self->gap_ns < GAP_NS + readings)
		self->gap_ns = GAP_NS + readings;
	self->fault_ns = FAULT_CALLS * call;
}

static void add_edges(const struct spinner *self, int fd, uint32_t events)
{
	struct epoll_event wanted = { .events = events | EPOLLET };

	/* It may be there already, or be a plain file, which has no news. */
	epoll_ctl(self->epoll, EPOLL_CTL_ADD, fd, &wanted);
}

static bool open_epoll(struct spinner *self)
{
	int fd = bell, none = -1;

	if (fd < 0) {
		fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
		if (fd >= 0 && !atomic_compare_exchange_strong(&bell, &none, fd)) {
			close(fd);
			fd = none;
		}
	}
	self->epoll = fd < 0 ? -1 : epoll_create1(EPOLL_CLOEXEC);
	if (self->epoll < 0)
		return false;
	pthread_setspecific(owns_epoll, self);
	add_edges(self, fd, EPOLLIN);
	return true;
}

static void start_short_run(struct spinner *self)
{
	self->run = LONG_RUN - SHORT_RUN;
	self->tick_ns = INT64_MAX;
	self->watches_time = false;
	self->nr_watched = 0;
	bell_is_heard = true;
}

static void end_wait(struct spinner *self)
{
	self->untimed = self->gap_ns < 0 ? UINT_MAX : UNTIMED;
	self->run = self->trusted ? LONG_RUN - SHORT_RUN - 1 : 0;
	self->left_ns = 0;
	self->since_ns = 0;
}

static void doze(struct spinner *self, int64_t now)
{
	int64_t ns = smaller(self->tick_ns - now, SLEEP_NS), woken;
	struct epoll_event events[WATCHED_MAX];
	struct timespec time = { 0 };

	if (self->watches_time)
		ns = smaller(ns, smaller((now - self->since_ns) / OVERSHOOT, TIME_SLEEP_NS));
	/* The program has yet to see a tick that has passed. */
	if (ns <= 0)
		start_short_run(self);
	if (ns < LEAST_SLEEP_NS)
		return;

	time.tv_nsec = (long)ns;
	self->trusted = epoll_pwait2(self->epoll, events, WATCHED_MAX, &time, NULL) > 0;
	woken = now_ns();
	self->cold = COLD_RUN;
	self->awake_until_ns = woken + smaller(woken - now, ns) / SLOWDOWN;
	start_short_run(self);
}

static int64_t longest_gap(struct spinner *self)
{
	int64_t gap = self->gap_ns + (!!self->excused + !!self->cold) * self->fault_ns;

	self->excused -= !!self->excused;
	self->cold -= !!self->cold;
	return gap;
}

static void count_poll(struct spinner *self, int64_t now)
{
	if (!self->since_ns)
		self->since_ns = now - self->carried_ns;
	if (self->run >= SHORT_RUN && !rt_spin_is_drowsy() &&
	    now - self->since_ns - self->carried_ns >= LONG_RUN_NS)
		self->run = LONG_RUN - SHORT_RUN - 1;
	if (self->run < LONG_RUN && ++self->run == LONG_RUN - SHORT_RUN) {
		if (self->epoll >= 0 || open_epoll(self))
			start_short_run(self);
		else
			end_wait(self);
	}
	if (self->run == LONG_RUN && now >= self->awake_until_ns)
		doze(self, now);
}

/* It may have been an interrupt, so a part of the wait counts on. Work soon uses that up. */
static void count_gap(struct spinner *self, int64_t left)
{
	self->carried_ns = (self->since_ns ? left - self->since_ns : self->carried_ns) / 4 * 3;
	end_wait(self);
}

static __attribute__((noinline)) void enter_timed(struct spinner *self)
{
	int64_t now = now_ns(), left = self->left_ns;
	int saved_errno = errno;

	self->left_ns = 0;
	if (!self->gap_ns)
		calibrate(self);
	if (self->gap_ns < 0)
		end_wait(self);
	else if (left && now - left > longest_gap(self))
		count_gap(self, left);
	else if (left)
		count_poll(self, now);
	errno = saved_errno;
}

void rt_spin_enter(void)
{
	struct spinner *self = &own;

	if (self->untimed)
		self->untimed--;
	else
		enter_timed(self);
}

void rt_spin_leave(void)
{
	if (!own.untimed)
		own.left_ns = now_ns();
}

bool rt_spin_is_drowsy(void)
{
	return own.run >= LONG_RUN - SHORT_RUN;
}

static void watch(int fd, uint32_t events)
{
	struct spinner *self = &own;
	int saved_errno = errno;

	if (!rt_spin_is_drowsy() || fd < 0)
		return;
	for (unsigned int i = 0; i < self->nr_watched; i++)
		if (self->watched[i] == fd)
			return;
	if (self->nr_watched < WATCHED_MAX)
		self->watched[self->nr_watched++] = fd;
	add_edges(self, fd, events);
	errno = saved_errno;
}

void rt_spin_watch_input(int fd)
{
	watch(fd, EPOLLIN);
}

void rt_spin_watch(int fd)
{
	watch(fd, EPOLLIN | EPOLLOUT);
}

void rt_spin_watch_clock(clockid_t clock, long per_second)
{
	int64_t now, within, next;

	if (!rt_spin_is_drowsy())
		return;
	now = now_ns();
	within = (clock == CLOCK_MONOTONIC ? now : read_ns(clock)) % NS_PER_S;
	next = ((within * per_second / NS_PER_S + 1) * NS_PER_S + per_second - 1) / per_second;
	own.tick_ns = smaller(own.tick_ns, now + next - within);
}

void rt_spin_watch_time(void)
{
	own.watches_time = true;
}

void rt_spin_progress(void)
{
	struct spinner *self = &own;

	self->carried_ns = 0;
	if (self->since_ns)
		end_wait(self);
}

void rt_spin_excuse_fault(void)
{
	own.excused = 2;
}

void rt_spin_never(void)
{
	own.gap_ns = -1;
	own.trusted = false;
	end_wait(&own);
}

void rt_spin_wake(void)
{
	int saved_errno;

	/* A poll that is a request has a reply, which is no news to the one who polls. */
	if (!bell_is_heard || rt_spin_is_drowsy() || !atomic_exchange(&bell_is_heard, false))
		return;
	saved_errno = errno;
	eventfd_write(bell, 1);
	errno = saved_errno;
}
