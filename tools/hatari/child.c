// SPDX-License-Identifier: MIT
/* Hatari as a child process. */
#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "internal.h"
#include "launch.h"

static size_t count_words(const char *const *words)
{
	size_t count = 0;

	while (words[count])
		count++;
	return count;
}

void add_words(struct words *words, const char *const *more)
{
	size_t count = count_words(words->at);

	while (*more && count < ARRAY_SIZE(words->at) - 1)
		words->at[count++] = *more++;
}

/*
 * Ours cannot go last, where Hatari wants its one operand, and must follow a
 * configuration file, which would override them.
 */
static const char **merge_arguments(const struct launch *launch, const char *const *ours)
{
	const char *const *theirs = (const char *const *)launch->arguments;
	size_t nr_theirs = count_words(theirs), nr_ours = count_words(ours), before = 0;
	const char **argv = calloc(nr_theirs + nr_ours + 2, sizeof(*argv));

	if (!argv)
		return NULL;
	for (size_t i = 0; i + 1 < nr_theirs; i++)
		if (!strcmp(theirs[i], "-c") || !strcmp(theirs[i], "--configfile"))
			before = ++i + 1;
	argv[0] = launch->program;
	memcpy(argv + 1, theirs, before * sizeof(*argv));
	memcpy(argv + 1 + before, ours, nr_ours * sizeof(*argv));
	memcpy(argv + 1 + before + nr_ours, theirs + before, (nr_theirs - before) * sizeof(*argv));
	return argv;
}

static int spawn(struct child *child, const char **argv)
{
	posix_spawnattr_t attributes;
	int err;

	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
	posix_spawnattr_setsigmask(&attributes, &child->old_mask);
	err = posix_spawnp(&child->pid, argv[0], NULL, &attributes, (char *const *)argv, environ);
	posix_spawnattr_destroy(&attributes);
	return err;
}

/* Not those that are ignored, as under nohup: blocking them would let them arrive. */
static sigset_t ending_signals(void)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM };
	struct sigaction action;
	sigset_t signals;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		if (sigaction(numbers[i], NULL, &action) || action.sa_handler != SIG_IGN)
			sigaddset(&signals, numbers[i]);
	return signals;
}

void child_finish(struct child *child)
{
	if (child->signals < 0)
		return;
	close(child->signals);
	child->signals = -1;
	pthread_sigmask(SIG_SETMASK, &child->old_mask, NULL);
}

int child_start(struct child *child, const struct launch *launch, const struct words *ours)
{
	const char **argv = merge_arguments(launch, ours->at);
	sigset_t signals = ending_signals();
	int err;

	if (!argv)
		return rt_fail(ENOMEM, "out of memory");
	sigaddset(&signals, SIGCHLD);
	child->signals = signalfd(-1, &signals, SFD_CLOEXEC);
	if (child->signals >= 0)
		pthread_sigmask(SIG_BLOCK, &signals, &child->old_mask);

	err = child->signals < 0 ? errno : spawn(child, argv);
	free(argv);
	return err ? rt_fail(ENOEXEC, "cannot run %s: %s", launch->program, strerror(err)) : 0;
}

int child_check(struct child *child)
{
	const sigset_t ending = ending_signals();
	struct signalfd_siginfo info;
	int status;

	if (read(child->signals, &info, sizeof(info)) != sizeof(info))
		return CHILD_RUNNING;
	/* What the keyboard sends has reached Hatari as well. */
	if (info.ssi_signo != SIGCHLD && (info.ssi_code != SI_KERNEL || info.ssi_signo == SIGHUP))
		kill(child->pid, (int)info.ssi_signo);
	if (waitpid(child->pid, &status, WNOHANG) != child->pid)
		return CHILD_RUNNING;
	/* Its SIGCHLD may be unread yet. */
	signalfd(child->signals, &ending, 0);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int child_wait(struct child *child)
{
	int status;

	do
		status = child_check(child);
	while (status == CHILD_RUNNING);
	return status;
}
