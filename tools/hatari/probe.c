// SPDX-License-Identifier: MIT
/*
 * Finding out which path this Hatari allows, before any port is opened. It is asked
 * for its version, which harms no program. If it is Hatari and takes the adapter,
 * that makes a trial run first.
 */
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

static void parse_line(struct launch *launch, const char *line)
{
	preload_parse_verdict(line, &launch->verdict);
	if (strncmp(line, HATARI_BANNER, strlen(HATARI_BANNER)) != 0)
		return;
	line += strlen(HATARI_BANNER);
	snprintf(launch->version, sizeof(launch->version), "%.*s", (int)strcspn(line, " ,\n"), line);
}

static int ask_version(struct launch *launch, int output, pid_t *pid)
{
	const char *argv[PRELOAD_TRIAL_WORDS + 2] = { launch->program };
	posix_spawn_file_actions_t actions;
	int err;

	for (size_t i = 1; i <= PRELOAD_TRIAL_WORDS; i++)
		argv[i] = "--version";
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

static int ask(struct launch *launch)
{
	char line[1024];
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
	while (fgets(line, sizeof(line), output))
		parse_line(launch, line);
	fclose(output);
	if (!err)
		waitpid(pid, NULL, 0);
	return err;
}

bool launch_is_at_least(const struct launch *launch, const char *version)
{
	return strverscmp(launch->version, version) >= 0;
}

int launch_probe(struct launch *launch)
{
	const char *misfit = "the adapter could not be loaded into it";
	int err;

	/* Were it ignored, we would not learn our children's status. */
	signal(SIGCHLD, SIG_DFL);
	if (find_adapter(launch) || preload_set(launch->adapter, PRELOAD_TRY,
						&(struct shim_options){}, &launch->verdict.layout)) {
		misfit = retrotty_error();
		launch->adapter[0] = '\0';
	}
	snprintf(launch->verdict.misfit, sizeof(launch->verdict.misfit), "%s", misfit);

	err = ask(launch);
	if (launch->adapter[0])
		preload_clear();
	if (!err && !launch->version[0])
		return rt_fail(ENOEXEC, "%s does not answer --version as Hatari does",
			       launch->program);
	return err;
}
