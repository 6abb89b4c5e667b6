// SPDX-License-Identifier: MIT
/* The retrotty command under test. */
#include <glob.h>
#include <sched.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "events/daemon.h"
#include "retrotty-command.h"

#define WORDS_MAX 16

struct job ran;
static char socket_path[64];

static int __attribute__((format(printf, 2, 0)))
start_with(struct job *job, const char *format, va_list args)
{
	const char *argv[WORDS_MAX + 1] = { built("bin/retrotty") };
	char words[512], *rest = words;

	vsnprintf(words, sizeof(words), format, args);
	for (int i = 1; i < WORDS_MAX; i++)
		argv[i] = strtok_r(rest, " ", &rest);
	return job_start(job, argv);
}

int start(struct job *job, const char *format, ...)
{
	va_list args;
	int err;

	va_start(args, format);
	err = start_with(job, format, args);
	va_end(args);
	return err;
}

int run(const char *format, ...)
{
	va_list args;
	int err;

	va_start(args, format);
	err = start_with(&ran, format, args);
	va_end(args);
	return err ?: job_finish(&ran);
}

int run_as_user(const char *format, ...)
{
	va_list args;
	int err;

	ran.unprivileged = true;
	va_start(args, format);
	err = start_with(&ran, format, args);
	va_end(args);
	ran.unprivileged = false;
	return err ?: job_finish(&ran);
}

bool printed(const char *text)
{
	return text_has(ran.out.text, text);
}

bool complained(const char *text)
{
	return text_has(ran.err.text, text);
}

const char *json_at(const char *json, const char *pointer)
{
	static struct json_object *document;
	struct json_tokener *parser = json_tokener_new();
	struct json_object *value;

	json_tokener_set_flags(parser, JSON_TOKENER_STRICT | JSON_TOKENER_VALIDATE_UTF8);
	json_object_put(document);
	document = json_tokener_parse_ex(parser, json, (int)strcspn(json, "\n"));
	json_tokener_free(parser);
	if (!document || json_pointer_get(document, pointer, &value))
		return "(none)";
	return value ? json_object_get_string(value) : "null";
}

const char *field(const char *pointer)
{
	return json_at(ran.out.text, pointer);
}

const char *finding(const char *check, const char *key)
{
	char pointer[32];

	for (int i = 0; i < 64; i++) {
		snprintf(pointer, sizeof(pointer), "/%d/check", i);
		if (!strcmp(field(pointer), check)) {
			snprintf(pointer, sizeof(pointer), "/%d/%s", i, key);
			return field(pointer);
		}
	}
	return "(none)";
}

static bool holds(const char *process, dev_t device)
{
	char path[64], name[32];
	struct stat node;
	bool found = false;
	glob_t fds;

	snprintf(path, sizeof(path), "%s/comm", process);
	if (file_read(path, name, sizeof(name)) || strcmp(name, "retrotty-hold") != 0)
		return false;
	snprintf(path, sizeof(path), "%s/fd/*", process);
	if (glob(path, 0, NULL, &fds))
		return false;
	for (size_t i = 0; i < fds.gl_pathc; i++)
		found |= !stat(fds.gl_pathv[i], &node) && node.st_rdev == device;
	globfree(&fds);
	return found;
}

int count_holders(const char *path, pid_t *pid)
{
	struct stat node;
	glob_t processes;
	int count = 0;

	if (stat(path, &node) || glob("/proc/[0-9]*", GLOB_NOSORT, NULL, &processes))
		return -1;
	for (size_t i = 0; i < processes.gl_pathc; i++) {
		if (!holds(processes.gl_pathv[i], node.st_rdev))
			continue;
		count++;
		if (pid)
			*pid = (pid_t)strtol(basename(processes.gl_pathv[i]), NULL, 10);
	}
	globfree(&processes);
	return count;
}

int start_daemon(struct job *daemon)
{
	const char *const argv[] = { built("bin/retrottyd"), "--foreground", NULL };

	return !job_start(daemon, argv) && WAIT_FOR_MS(rt_daemon_pid() > 0, 3 * WAIT_MS) ? 0 : -1;
}

int own_mounts(void)
{
	return unshare(CLONE_NEWNS) ?: mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL);
}

int command_setup(struct link *link)
{
	snprintf(socket_path, sizeof(socket_path), "/tmp/retrotty-command-%d", getpid());
	setenv("RETROTTY_SOCKET", socket_path, 1);
	setenv("RETROTTY_CONF", "/dev/null", 1);
	return link_open(link);
}

void command_teardown(struct link *link)
{
	char pid_path[sizeof(socket_path) + 4];

	/* Removing a cable ends its holders. */
	if (!link->is_cable)
		run("detach --force %s", link->near);
	link_close(link);
	snprintf(pid_path, sizeof(pid_path), "%s.pid", socket_path);
	unlink(pid_path);
	unlink(socket_path);
}
