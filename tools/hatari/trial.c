// SPDX-License-Identifier: MIT
/* The trial run's process. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "image.h"
#include "internal.h"
#include "snapshot.h"
#include "trial.h"

#define CPU_SECONDS_MAX 30

static const char *const arguments[PRELOAD_TRIAL_WORDS] = {
	"--machine", "megaste", "--tos", "none", "--sound", "off", "--cpu-exact", "off",
	"--compatible", "off", "--alert-level", "fatal", "--run-vbls", "50", "--fast-forward", "on",
	"--cmd-fifo", TRIAL_FIFO,
};

/* Nothing of the user's is opened: no configuration, disk, window or port. */
static void become_trial(int argc, char **argv, int directory, struct verdict *result)
{
	const struct rlimit no_core = { 0, 0 }, cpu = { CPU_SECONDS_MAX, CPU_SECONDS_MAX };
	int null = open("/dev/null", O_WRONLY | O_CLOEXEC);

	if (null < 0 || dup2(null, STDOUT_FILENO) < 0 || dup2(null, STDERR_FILENO) < 0 ||
	    fchdir(directory) || setenv("HOME", "/dev/null", 1) || setenv("HATARI_TEST", "1", 1) ||
	    setenv("SDL_VIDEODRIVER", "dummy", 1) || setenv("SDL_AUDIODRIVER", "dummy", 1))
		_exit(EXIT_FAILURE);
	setrlimit(RLIMIT_CORE, &no_core);
	setrlimit(RLIMIT_CPU, &cpu);

	/* A wrapper script may have added words of its own. */
	for (int i = 1; i < argc; i++)
		argv[i] = (char *)(i <= PRELOAD_TRIAL_WORDS ? arguments[i - 1] : "--window");
	snapshot_hurry();
	trial_prepare(result);
}

static void await_trial(pid_t pid, struct verdict *result)
{
	int status = 0;

	while (waitpid(pid, &status, 0) < 0 && errno == EINTR)
		;
	if (result->layout.reach != REACH_SCC && !result->misfit[0])
		snprintf(result->misfit, sizeof(result->misfit), "a trial run with --tos none %s",
			 WIFSIGNALED(status) ? "crashed" : "ended early");
}

static bool make_directory(const char *parent, char path[PATH_MAX])
{
	return parent && *parent && snprintf(path, PATH_MAX, "%s/retrotty-XXXXXX", parent) > 0 &&
	       mkdtemp(path);
}

/* Returns as fork() does, but a negative errno for a failure. */
static pid_t run_trial(int argc, char **argv, struct verdict *result)
{
	char path[PATH_MAX];
	int directory;
	pid_t pid;

	if (!make_directory(getenv("TMPDIR"), path) && !make_directory(P_tmpdir, path))
		return rt_fail(errno, "a trial run needs a directory in " P_tmpdir ": %m");
	directory = open(path, O_DIRECTORY | O_CLOEXEC);
	pid = directory < 0 ? -1 : fork();
	if (!pid) {
		become_trial(argc, argv, directory, result);
		return 0;
	}
	if (pid < 0)
		pid = rt_fail(errno, "cannot start a trial run: %m");
	else
		await_trial(pid, result);
	if (directory >= 0) {
		unlinkat(directory, TRIAL_FIFO, 0);
		unlinkat(directory, TRIAL_SNAPSHOT, 0);
		close(directory);
	}
	rmdir(path);
	return pid;
}

bool trial_start(int argc, char **argv, struct verdict *verdict)
{
	struct verdict *shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE,
				      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	int result = shared == MAP_FAILED ? rt_fail(ENOMEM, "out of memory") : image_inspect();

	if (!result && argc <= PRELOAD_TRIAL_WORDS)
		result = rt_fail(ENOEXEC, "its wrapper does not pass all arguments on");
	if (!result)
		result = run_trial(argc, argv, shared);
	*verdict = result > 0 ? *shared : (struct verdict){};
	if (result < 0)
		snprintf(verdict->misfit, sizeof(verdict->misfit), "%s", retrotty_error());
	return !result;
}
