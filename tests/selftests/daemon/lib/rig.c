// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rig.h"

#define LOG_MAX		65536
#define START_MS	20000

int rig_open(struct rig *rig)
{
	char socket[RIG_PATH_MAX];

	*rig = (struct rig){ .dir = "/tmp/retrottyd-XXXXXX" };
	if (!mkdtemp(rig->dir) || chmod(rig->dir, 0755))
		return -1;
	snprintf(rig->conf, sizeof(rig->conf), "%s/conf", rig->dir);
	snprintf(rig->log, sizeof(rig->log), "%s/log", rig->dir);
	snprintf(socket, sizeof(socket), "%s/socket", rig->dir);
	if (close(creat(rig->conf, 0644)) || close(creat(rig->log, 0644)) ||
	    setenv("RETROTTY_CONF", rig->conf, 1) || setenv("RETROTTY_SOCKET", socket, 1))
		return -1;
	return link_open(&rig->link);
}

static const char *read_log(const struct rig *rig)
{
	static char text[LOG_MAX];

	file_read(rig->log, text, sizeof(text));
	return text;
}

static void show_log(const struct rig *rig)
{
	for (const char *line = read_log(rig); *line; line += *line == '\n') {
		int len = (int)strcspn(line, "\n");

		test_note("log: %.*s", len, line);
		line += len;
	}
}

static int remove_entry(const char *path, const struct stat *node __attribute__((unused)),
			int type __attribute__((unused)), struct FTW *place __attribute__((unused)))
{
	return remove(path);
}

bool rig_close(struct rig *rig)
{
	int status;

	act_as(0, 0);
	link_close(&rig->link);
	status = rig->daemon ? rig_stop(rig, SIGTERM) : 0;
	if (status) {
		test_note("the daemon ended with wait status %#x", status);
		show_log(rig);
	}
	nftw(rig->dir, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
	return !status;
}

int rig_configure(const struct rig *rig, const char *keys)
{
	char text[2048];

	snprintf(text, sizeof(text), "[near]\ndevice = %s\n%s\n", rig->link.near, keys);
	return file_write(rig->conf, text);
}

int rig_logged(const struct rig *rig, const char *text)
{
	int count = 0;

	for (const char *at = strstr(read_log(rig), text); at; at = strstr(at + 1, text))
		count++;
	return count;
}

bool rig_await_log(const struct rig *rig, const char *text, int count)
{
	if (WAIT_FOR_MS(rig_logged(rig, text) >= count, START_MS))
		return true;
	test_note("the log does not have \"%s\" %d times", text, count);
	show_log(rig);
	return false;
}

bool rig_start(struct rig *rig)
{
	int before = rig_logged(rig, "retrottyd: ready");

	rig->daemon = fork();
	if (!rig->daemon) {
		int log = open(rig->log, O_WRONLY | O_APPEND);

		dup2(log, STDOUT_FILENO);
		dup2(log, STDERR_FILENO);
		closefrom(STDERR_FILENO + 1);
		execlp("retrottyd", "retrottyd", "--foreground", NULL);
		perror("retrottyd");
		_exit(EXIT_FAILURE);
	}
	return rig->daemon > 0 && rig_await_log(rig, "retrottyd: ready", before + 1);
}

int rig_stop(struct rig *rig, int signal)
{
	int status = -1;

	if (rig->daemon > 0) {
		kill(rig->daemon, signal);
		kill(rig->daemon, SIGCONT);
		waitpid(rig->daemon, &status, 0);
	}
	rig->daemon = 0;
	return status;
}

bool rig_freeze(const struct rig *rig)
{
	int status;

	return !kill(rig->daemon, SIGSTOP) && waitpid(rig->daemon, &status, WUNTRACED) > 0 &&
	       WIFSTOPPED(status);
}

bool rig_reload(const struct rig *rig, const char *answer)
{
	int before = rig_logged(rig, answer);

	return !kill(rig->daemon, SIGHUP) && rig_await_log(rig, answer, before + 1);
}

int rig_descriptors(const struct rig *rig, const char *path)
{
	struct stat wanted, found;
	char pattern[64];
	int count = 0;
	glob_t fds;

	snprintf(pattern, sizeof(pattern), "/proc/%d/fd/*", rig->daemon);
	if ((path && stat(path, &wanted)) || glob(pattern, GLOB_NOSORT, NULL, &fds))
		return -1;
	for (size_t i = 0; i < fds.gl_pathc; i++)
		count += !path ||
			 (!stat(fds.gl_pathv[i], &found) && found.st_rdev == wanted.st_rdev);
	globfree(&fds);
	return count;
}

long long rig_status(const struct rig *rig, const char *field, int base)
{
	char path[64], key[64], text[4096];
	const char *line;

	snprintf(path, sizeof(path), "/proc/%d/status", rig->daemon);
	snprintf(key, sizeof(key), "\n%s:", field);
	line = file_read(path, text, sizeof(text)) ? NULL : strstr(text, key);
	return line ? strtoll(line + strlen(key), NULL, base) : -1;
}

bool act_as(uid_t user, gid_t group)
{
	return !seteuid(0) && !setgroups(group ? 1 : 0, &group) && !setegid(user) && !seteuid(user);
}
