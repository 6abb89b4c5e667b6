// SPDX-License-Identifier: MIT
/* Starting and ending programs. */
#include <limits.h>
#include <sched.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/wait.h>
#include <unistd.h>

#include "atari.h"

/* Mark Williams's and MiNT's mark for arguments in the environment is one more. */
#define TAIL_MAX	126
#define VARIABLES_MAX	256
#define RANDOM_MASK	0xffffff
/* TOS 3.06's GEMDOS, 0.32 with its bytes swapped */
#define GEMDOS_VERSION	0x2000

struct command {
	char path[PATH_MAX];
	char tail[TAIL_MAX + 1];
	char *arguments[TAIL_MAX / 2 + 3];
	char *variables[VARIABLES_MAX + 1];
};

/* The tail starts with its length, and spaces part its words. No shell sees it. */
static long split_tail(struct command *command, const char *tail)
{
	size_t len = tail ? (unsigned char)tail[0] : 0, count = 0;
	char *rest;

	if (len > TAIL_MAX)
		return rt_atari_refuse(ERANGE, "Pexec: a command line has at most %d bytes",
				       TAIL_MAX);
	snprintf(command->tail, sizeof(command->tail), "%.*s", (int)len, len ? tail + 1 : "");
	command->arguments[count++] = command->path;
	for (char *word = strtok_r(command->tail, " \t\r", &rest); word;
	     word = strtok_r(NULL, " \t\r", &rest))
		command->arguments[count++] = word;
	return E_OK;
}

/* The child needs to find the ports, so the library's variables are always passed on. */
static long list_variables(struct command *command, const char *block)
{
	size_t count = 0;

	for (; *block && count < VARIABLES_MAX; block += strlen(block) + 1)
		command->variables[count++] = (char *)block;
	for (char **own = environ; *own && count < VARIABLES_MAX; own++)
		if (!strncmp(*own, "RETROTTY_", strlen("RETROTTY_")))
			command->variables[count++] = *own;
	if (count == VARIABLES_MAX)
		return rt_atari_refuse(ENSMEM, "Pexec: the environment has too many variables");
	return E_OK;
}

/* Gives the child what Fforce has made of a standard handle. */
static int redirect(posix_spawn_file_actions_t *actions, int handle)
{
	struct rt_atari_file *file;
	int err = 0;

	if (rt_atari_file_get(handle, &file))
		return ENOMEM;
	if (!(file->mode & RT_ATARI_IS_CONSOLE))
		err = posix_spawn_file_actions_adddup2(actions, file->port ?
						       retrotty_fd(file->port->native) : file->fd,
						       handle);
	rt_atari_file_put(file);
	return err;
}

static long spawn(struct command *command, char **variables)
{
	posix_spawn_file_actions_t actions;
	pid_t child = 0;
	int err = posix_spawn_file_actions_init(&actions);

	if (!err) {
		err = redirect(&actions, GSH_CONIN) ?: redirect(&actions, GSH_CONOUT) ?:
		      posix_spawn(&child, command->path, &actions, NULL, command->arguments,
				  variables);
		posix_spawn_file_actions_destroy(&actions);
	}
	errno = err;
	return err ? rt_atari_path_failed(command->path, "run") : child;
}

/* As under MiNT, a signal's number is in the upper byte. */
static long exit_code(int status)
{
	return WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status) << 8;
}

long Pexec(int mode, const char *name, const void *tail, const void *environment)
{
	struct command command = { 0 };
	long ret;
	int status;

	if (mode != PE_LOADGO && mode != PE_ASYNC_LOADGO)
		return rt_atari_refuse(EINVFN, "Pexec has no mode %d", mode);
	ret = rt_atari_file_path(name, command.path) ?: split_tail(&command, tail);
	if (!ret && environment)
		ret = list_variables(&command, environment);
	if (ret)
		return ret;

	fflush(stdout);
	ret = spawn(&command, environment ? command.variables : environ);
	if (ret < 0 || mode == PE_ASYNC_LOADGO)
		return ret;
	if (TEMP_FAILURE_RETRY(waitpid((pid_t)ret, &status, 0)) < 0)
		return rt_atari_errno(name, "wait");
	return exit_code(status);
}

/* A Linux process id may not fit the 15 bits that it gets here. */
long Pwait(void)
{
	int status;
	pid_t child = TEMP_FAILURE_RETRY(wait(&status));

	if (child < 0)
		return rt_atari_fail(EFILNF, "Pwait: there is no child");
	return (long)(child & SHRT_MAX) << 16 | exit_code(status);
}

long Pterm(int status)
{
	exit(status);
}

long Pterm0(void)
{
	exit(0);
}

long Ptermres(long keep, int status)
{
	(void)keep;
	rt_tell_text("Ptermres: nothing stays resident");
	exit(status);
}

long Pgetpid(void)
{
	return getpid();
}

long Pgetppid(void)
{
	return getppid();
}

long Pause(void)
{
	pause();
	return E_OK;
}

long Syield(void)
{
	RT_POLL();

	return sched_yield();
}

long Sversion(void)
{
	return GEMDOS_VERSION;
}

long Random(void)
{
	uint32_t bits;

	if (getrandom(&bits, sizeof(bits), GRND_NONBLOCK) != sizeof(bits))
		bits = (uint32_t)random();
	return bits & RANDOM_MASK;
}
