// SPDX-License-Identifier: MIT
/* What /dev, /proc and /sys tell about ports, without opening any. */
#include <dirent.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <time.h>
#include <unistd.h>

#include <linux/major.h>

#include "system.h"

/* Below this, TTY_MAJOR has the virtual consoles; from it on, ttyS0 and so on. */
#define FIRST_8250_MINOR 64

uint64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

void block_stop_signals(sigset_t *stops)
{
	struct sigaction hangup;

	sigemptyset(stops);
	sigaddset(stops, SIGINT);
	sigaddset(stops, SIGQUIT);
	sigaddset(stops, SIGTERM);
	/* Blocking it would undo nohup. */
	if (!sigaction(SIGHUP, NULL, &hangup) && hangup.sa_handler != SIG_IGN)
		sigaddset(stops, SIGHUP);
	sigprocmask(SIG_BLOCK, stops, NULL);
}

bool pause_until(uint64_t due_ns, const sigset_t *stops)
{
	for (uint64_t now = now_ns(); now < due_ns; now = now_ns()) {
		const uint64_t left = due_ns - now;
		const struct timespec time = { (time_t)(left / NS_PER_S), (long)(left % NS_PER_S) };

		if (sigtimedwait(stops, NULL, &time) > 0)
			return false;
	}
	return true;
}

struct text format_text(const char *format, ...)
{
	struct text text;
	va_list args;

	va_start(args, format);
	vsnprintf(text.s, sizeof(text.s), format, args);
	va_end(args);
	return text;
}

struct text read_text(const char *format, ...)
{
	struct text text = {};
	char path[PATH_MAX];
	va_list args;
	ssize_t len;
	int fd;

	va_start(args, format);
	vsnprintf(path, sizeof(path), format, args);
	va_end(args);

	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return text;
	len = read(fd, text.s, sizeof(text.s) - 1);
	if (len > 0 && text.s[len - 1] == '\n')
		text.s[len - 1] = '\0';
	close(fd);
	return text;
}

dev_t device_at(const char *path)
{
	struct stat node;

	return !stat(path, &node) && S_ISCHR(node.st_mode) ? node.st_rdev : 0;
}

struct text short_name(dev_t device, const char *name)
{
	struct text text = format_text("%s", name);
	glob_t links;

	if (glob(LINK_DIRECTORY "/*", 0, NULL, &links))
		return text;
	for (size_t i = 0; i < links.gl_pathc; i++) {
		if (device_at(links.gl_pathv[i]) != device)
			continue;
		text = format_text("%s", basename(links.gl_pathv[i]));
		break;
	}
	globfree(&links);
	return text;
}

bool is_empty_slot(dev_t device)
{
	return !strcmp(read_text("/sys/dev/char/%u:%u/type", major(device), minor(device)).s, "0");
}

bool is_pty(dev_t device)
{
	return major(device) >= UNIX98_PTY_SLAVE_MAJOR &&
	       major(device) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

bool is_virtual_console(dev_t device)
{
	return major(device) == TTY_MAJOR && minor(device) < FIRST_8250_MINOR;
}

bool is_console(const char *path)
{
	struct text consoles = format_text(" %s ", read_text("/sys/class/tty/console/active").s);

	return strstr(consoles.s, format_text(" %s ", basename(path)).s);
}

unsigned long room_for_cables(void)
{
	unsigned long room = strtoul(read_text(CABLE_MODULE "/parameters/max_cables").s, NULL, 10);
	glob_t cables;

	if (glob(CABLE_DIRECTORY "/*", 0, NULL, &cables))
		return room;
	room = room > cables.gl_pathc ? room - cables.gl_pathc : 0;
	globfree(&cables);
	return room;
}

/* Consoles and ptys have no parent device. */
static int is_serial_port(const struct dirent *entry)
{
	return !access(format_text("/sys/class/tty/%s/device", entry->d_name).s, F_OK) &&
	       strcmp(read_text("/sys/class/tty/%s/type", entry->d_name).s, "0") != 0;
}

void each_serial_port(void (*visit)(const char *name, void *arg), void *arg)
{
	struct dirent **entries = NULL;
	int count = scandir("/sys/class/tty", &entries, is_serial_port, versionsort);

	for (int i = 0; i < count; i++) {
		visit(entries[i]->d_name, arg);
		free(entries[i]);
	}
	free(entries);
}

struct text process_name(pid_t pid)
{
	return read_text("/proc/%d/comm", pid);
}

/* "PID (NAME) STATE PARENT GROUP SESSION TERMINAL ...", where NAME can be anything */
static bool read_process(pid_t pid, struct process *process)
{
	struct text stat = read_text("/proc/%d/stat", pid);
	const char *name = strchr(stat.s, '('), *field = strrchr(stat.s, ')');

	if (!name || !field)
		return false;
	process->pid = pid;
	process->name = format_text("%.*s", (int)(field - name - 1), name + 1);
	for (int i = 0; field && i < 5; i++)
		field = strchr(field + 1, ' ');
	process->terminal = field ? (uint32_t)strtol(field, NULL, 10) : 0;
	return true;
}

void each_process(void (*visit)(const struct process *process, void *arg), void *arg)
{
	DIR *proc = opendir("/proc");
	const struct dirent *entry;
	struct process process;

	if (!proc)
		return;
	while ((entry = readdir(proc))) {
		pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);

		if (pid > 0 && pid != getpid() && read_process(pid, &process))
			visit(&process, arg);
	}
	closedir(proc);
}

/* Look at the name first: stat() could hang on a dead network file system. */
static bool refers_to(int directory, const char *descriptor, dev_t device)
{
	static const char prefix[] = "/dev/";
	char target[sizeof(prefix)] = "";
	struct stat node;

	return readlinkat(directory, descriptor, target, sizeof(target) - 1) > 0 &&
	       !strcmp(target, prefix) && !fstatat(directory, descriptor, &node, 0) &&
	       S_ISCHR(node.st_mode) && node.st_rdev == device;
}

bool process_uses(const struct process *process, dev_t device)
{
	const struct dirent *entry;
	bool found = false;
	DIR *descriptors;

	if (process->terminal == device)
		return true;
	descriptors = opendir(format_text("/proc/%d/fd", process->pid).s);
	if (!descriptors)
		return false;
	while (!found && (entry = readdir(descriptors)))
		found = refers_to(dirfd(descriptors), entry->d_name, device);
	closedir(descriptors);
	return found;
}
