// SPDX-License-Identifier: MIT
/* A trial run, "hatari --version", finds out which path this Hatari allows. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "internal.h"
#include "launch.h"

static int find_adapter(struct launch *launch)
{
	char self[PATH_MAX];
	const char *top;

	if (!realpath("/proc/self/exe", self))
		return rt_fail(errno, "cannot find the adapter: /proc/self/exe: %m");
	top = dirname(dirname(self));
	snprintf(launch->adapter, sizeof(launch->adapter), "%s/" PRELOAD_PATH, top);
	if (access(launch->adapter, R_OK))
		return rt_fail(errno, "%s: %m", launch->adapter);
	if (strpbrk(launch->adapter, ": "))
		return rt_fail(EINVAL, "a path with a space or a colon cannot be preloaded: %s",
			       launch->adapter);
	return 0;
}

/* Copies what follows @mark in @line, up to one of @ends. */
static void take(const char *line, const char *mark, const char *ends, char *text, size_t size)
{
	if (strncmp(line, mark, strlen(mark)) != 0)
		return;
	line += strlen(mark);
	snprintf(text, size, "%.*s", (int)strcspn(line, ends), line);
}

static int ask_version(struct launch *launch, int output, pid_t *pid)
{
	const char *const argv[] = { launch->program, "--version", NULL };
	posix_spawn_file_actions_t actions;
	int err;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
	err = posix_spawnp(pid, argv[0], &actions, NULL, (char *const *)argv, environ);
	posix_spawn_file_actions_destroy(&actions);
	if (err)
		return rt_fail(ENOEXEC, "cannot run %s: %s; install Hatari, or name it with --hatari",
			       argv[0], strerror(err));
	return 0;
}

static int trial_run(struct launch *launch)
{
	char line[sizeof(launch->misfit)];
	FILE *output;
	int ends[2];
	pid_t pid;
	int err;

	if (pipe2(ends, O_CLOEXEC))
		return rt_fail(errno, "cannot make a pipe: %m");
	output = fdopen(ends[0], "r");
	err = output ? ask_version(launch, ends[1], &pid) : rt_fail(ENOMEM, "out of memory");
	close(ends[1]);
	if (!output) {
		close(ends[0]);
		return err;
	}
	while (fgets(line, sizeof(line), output)) {
		take(line, HATARI_BANNER, " ,\n", launch->version, sizeof(launch->version));
		take(line, PRELOAD_VERDICT, "\n", launch->misfit, sizeof(launch->misfit));
	}
	fclose(output);
	if (!err)
		waitpid(pid, NULL, 0);
	return err;
}

int launch_probe(struct launch *launch, bool try_hook)
{
	const char *misfit = "the adapter could not be loaded into it";
	int err;

	/* Were it ignored, we would not learn our children's status. */
	signal(SIGCHLD, SIG_DFL);
	if (try_hook && (find_adapter(launch) ||
			 preload_set(launch->adapter, &(struct shim_options){}))) {
		misfit = retrotty_error();
		try_hook = false;
	}
	snprintf(launch->misfit, sizeof(launch->misfit), "%s", misfit);

	err = trial_run(launch);
	if (try_hook)
		preload_clear();
	if (!strcmp(launch->misfit, PRELOAD_FITS))
		launch->misfit[0] = '\0';
	if (!err && !launch->version[0])
		return rt_fail(ENOEXEC, "%s does not answer --version as Hatari does",
			       launch->program);
	return err;
}
