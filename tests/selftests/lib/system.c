// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system.h"

#define CHILD_FAILED 255

void test_note(const char *format, ...)
{
	int saved = errno;
	char text[512];
	va_list args;

	va_start(args, format);
	(void)vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	dprintf(STDERR_FILENO, "# %s\n", text);
	errno = saved;
}

int close_failed(int fd)
{
	int saved = errno;

	close(fd);
	errno = saved;
	return -1;
}

int file_read(const char *path, char *text, size_t size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	ssize_t length;

	text[0] = '\0';
	if (fd < 0)
		return -1;
	length = read(fd, text, size - 1);
	if (length < 0)
		return close_failed(fd);
	if (length && text[length - 1] == '\n')
		length--;
	text[length] = '\0';
	return close(fd);
}

int file_write(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC);

	if (fd < 0)
		return -1;
	if (write(fd, text, strlen(text)) < 0)
		return close_failed(fd);
	return close(fd);
}

static void param_path(char path[PATH_MAX], const char *module,
		       const char *name)
{
	(void)snprintf(path, PATH_MAX, "/sys/module/%s/parameters/%s", module,
		       name);
}

long module_param_get(const char *module, const char *name)
{
	char path[PATH_MAX], text[32];

	param_path(path, module, name);
	if (file_read(path, text, sizeof(text)))
		return -1;
	return text[0] == 'Y' ? 1 : strtol(text, NULL, 10);
}

int module_param_set(const char *module, const char *name, long value)
{
	char path[PATH_MAX], text[32];

	param_path(path, module, name);
	(void)snprintf(text, sizeof(text), "%ld", value);
	return file_write(path, text);
}

int run_unprivileged(int (*function)(void *arg), void *arg)
{
	pid_t child = fork();
	int status;

	if (child < 0)
		return -1;
	if (!child) {
		if (setgroups(0, NULL) || setgid(UNPRIVILEGED_ID) ||
		    setuid(UNPRIVILEGED_ID))
			_exit(CHILD_FAILED);
		_exit(function(arg));
	}
	if (TEMP_FAILURE_RETRY(waitpid(child, &status, 0)) < 0)
		return -1;
	if (!WIFEXITED(status) || WEXITSTATUS(status) == CHILD_FAILED) {
		errno = ECHILD;
		return -1;
	}
	return WEXITSTATUS(status);
}

static int real_stderr, diverted;

void told_begin(void)
{
	real_stderr = dup(STDERR_FILENO);
	diverted = memfd_create("told", 0);
	dup2(diverted, STDERR_FILENO);
}

int told_end(const char *words)
{
	FILE *told = fdopen(diverted, "r");
	char line[512];
	int count = 0;

	dup2(real_stderr, STDERR_FILENO);
	close(real_stderr);
	if (!told)
		return -1;
	lseek(diverted, 0, SEEK_SET);
	while (fgets(line, sizeof(line), told))
		count += !!strstr(line, words);
	fclose(told);
	return count;
}

int try_to_open(void *path)
{
	return open(path, O_RDWR | O_NOCTTY | O_NONBLOCK) < 0 ? errno : 0;
}
