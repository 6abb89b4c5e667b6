// SPDX-License-Identifier: MIT
/* The event loop, and the threads that wait in its place. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/time.h>
#include <unistd.h>

#include "internal.h"
#include "loop.h"

#define INTERRUPT_PERIOD_US 2000

static int epoll_fd;
/* Carries a pointer to each piece of work that has run. */
static int finished[2];
static struct source finished_source;
static unsigned int nr_pending;

int loop_add(struct source *source, int fd, loop_fn *ready, void *arg)
{
	struct epoll_event event = { .events = EPOLLIN, .data.ptr = source };

	*source = (struct source){ .fd = fd, .ready = ready, .arg = arg };
	if (fd < 0 || epoll_ctl(epoll_fd, EPOLL_CTL_ADD, fd, &event))
		return rt_fail(errno, "cannot wait for a descriptor: %m");
	return 0;
}

void loop_remove(const struct source *source)
{
	epoll_ctl(epoll_fd, EPOLL_CTL_DEL, source->fd, NULL);
}

void loop_once(void)
{
	struct epoll_event event;

	if (epoll_wait(epoll_fd, &event, 1, -1) == 1) {
		const struct source *source = event.data.ptr;

		source->ready(source->arg);
	}
}

static void *run_work(void *arg)
{
	const struct work *work = arg;

	work->run(work->arg);
	if (write(finished[1], &arg, sizeof(arg)) < 0)
		abort();
	return NULL;
}

static void finish_work(void *unused __attribute__((unused)))
{
	struct work *work;

	if (read(finished[0], &work, sizeof(void *)) < 0)
		return;
	if (work->has_thread)
		pthread_join(work->thread, NULL);
	nr_pending--;
	work->done(work->arg);
}

void loop_queue_work(struct work *work, loop_fn *run, loop_fn *done, void *arg)
{
	*work = (struct work){ .run = run, .done = done, .arg = arg };
	nr_pending++;
	work->has_thread = !rt_thread_start(&work->thread, run_work, work);
	/* Better late events than a port that is never closed. */
	if (!work->has_thread)
		run_work(work);
}

bool loop_has_work(void)
{
	return nr_pending;
}

void loop_interrupt_waits(bool on)
{
	const struct timeval period = { .tv_usec = on ? INTERRUPT_PERIOD_US : 0 };
	int saved = errno;

	setitimer(ITIMER_REAL, &(struct itimerval){ period, period }, NULL);
	errno = saved;
}

static void do_nothing(int number __attribute__((unused)))
{
}

int loop_init(void)
{
	const struct sigaction action = { .sa_handler = do_nothing, .sa_flags = SA_RESTART };
	sigset_t alarms;

	sigemptyset(&alarms);
	sigaddset(&alarms, SIGALRM);
	sigaction(SIGALRM, &action, NULL);
	sigprocmask(SIG_UNBLOCK, &alarms, NULL);

	epoll_fd = epoll_create1(EPOLL_CLOEXEC);
	if (epoll_fd < 0 || pipe2(finished, O_CLOEXEC))
		return rt_fail(errno, "cannot make the event loop: %m");
	return loop_add(&finished_source, finished[0], finish_work, NULL);
}
