// SPDX-License-Identifier: MIT
/* The library's own threads, and the program's signals. */
#include <errno.h>
#include <signal.h>
#include <string.h>

#include "internal.h"

/* Faults stay open: they can come from a routine of the program's. */
static void all_but_faults(sigset_t *set)
{
	sigfillset(set);
	sigdelset(set, SIGSEGV);
	sigdelset(set, SIGBUS);
	sigdelset(set, SIGFPE);
	sigdelset(set, SIGILL);
}

void rt_signals_defer(sigset_t *old)
{
	sigset_t most;

	all_but_faults(&most);
	sigdelset(&most, SIGHUP);
	sigdelset(&most, SIGINT);
	sigdelset(&most, SIGQUIT);
	sigdelset(&most, SIGTERM);
	pthread_sigmask(SIG_BLOCK, &most, old);
}

void rt_signals_resume(const sigset_t *old)
{
	int saved_errno = errno;

	pthread_sigmask(SIG_SETMASK, old, NULL);
	errno = saved_errno;
}

bool rt_put_and_unlock(unsigned int *refs, pthread_mutex_t *lock)
{
	bool last = !--*refs;

	pthread_mutex_unlock(lock);
	if (last)
		pthread_mutex_destroy(lock);
	return last;
}

int rt_thread_start(pthread_t *thread, void *(*run)(void *), void *arg)
{
	sigset_t all, old;
	int err;

	all_but_faults(&all);
	pthread_sigmask(SIG_SETMASK, &all, &old);
	err = pthread_create(thread, NULL, run, arg);
	pthread_sigmask(SIG_SETMASK, &old, NULL);
	return err ? rt_fail(err, "cannot start a thread: %s", strerror(err)) : 0;
}
