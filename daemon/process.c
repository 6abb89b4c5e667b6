// SPDX-License-Identifier: MIT
/* Being a daemon: the log, the background, the lock and the capabilities. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <linux/capability.h>

#include "events/daemon.h"
#include "process.h"

/* To hear the kernel's events; to check access as, and run programs as, other users */
#define NEEDED (1U << CAP_NET_ADMIN | 1U << CAP_SETUID | 1U << CAP_SETGID)

static char pid_file[PATH_MAX];
static int parent = -1;
static bool in_background;

void log_msg(int priority, const char *format, ...)
{
	char text[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	if (in_background)
		syslog(priority, "%s", text);
	else
		fprintf(stderr, "retrottyd: %s\n", text);
}

int process_detach(void)
{
	int ends[2];
	pid_t child;
	char ready;

	if (pipe2(ends, O_CLOEXEC))
		return rt_fail(errno, "cannot make a pipe: %m");
	child = fork();
	if (child < 0)
		return rt_fail(errno, "cannot fork: %m");
	if (child) {
		close(ends[1]);
		_exit(read(ends[0], &ready, 1) == 1 ? EXIT_SUCCESS : EXIT_FAILURE);
	}
	close(ends[0]);
	parent = ends[1];
	setsid();
	return 0;
}

void process_ready(void)
{
	int null;

	if (parent < 0) {
		log_msg(LOG_INFO, "ready");
		return;
	}
	openlog("retrottyd", LOG_PID, LOG_DAEMON);
	in_background = true;
	null = open("/dev/null", O_RDWR | O_CLOEXEC);
	for (int fd = STDIN_FILENO; null >= 0 && fd <= STDERR_FILENO; fd++)
		dup2(null, fd);
	if (null > STDERR_FILENO)
		close(null);
	if (chdir("/") || write(parent, "", 1) < 0)
		log_msg(LOG_WARNING, "cannot leave the parent process: %m");
	close(parent);
}

int process_lock(void)
{
	int fd;

	umask(022);
	snprintf(pid_file, sizeof(pid_file), "%s", rt_daemon_socket());
	mkdir(dirname(pid_file), 0755);
	snprintf(pid_file, sizeof(pid_file), "%s.pid", rt_daemon_socket());

	/* Whoever could read the file could lock it, and so keep the daemon from starting. */
	fd = open(pid_file, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);
	if (fd < 0)
		return rt_fail(errno, "%s: cannot open: %m", pid_file);
	if (lockf(fd, F_TLOCK, 0)) {
		close(fd);
		return rt_fail(EBUSY, "already running; its process id is in %s", pid_file);
	}
	if (ftruncate(fd, 0) || dprintf(fd, "%d\n", getpid()) < 0)
		return rt_fail(errno, "%s: cannot write: %m", pid_file);
	return 0;
}

/* The file stays: a daemon that is starting may have it open already. */
void process_unlock(void)
{
	unlink(rt_daemon_socket());
	if (truncate(pid_file, 0))
		log_msg(LOG_WARNING, "%s: cannot empty: %m", pid_file);
}

int process_set_capabilities(uint32_t kept, uint32_t used)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3];

	if (syscall(SYS_capget, &header, sets))
		return -1;
	kept &= sets[0].permitted;
	sets[0] = (struct __user_cap_data_struct){ .effective = kept & used, .permitted = kept };
	sets[1] = (struct __user_cap_data_struct){ 0 };
	return (int)syscall(SYS_capset, &header, sets);
}

int process_confine(void)
{
	struct rlimit files;

	if (!getrlimit(RLIMIT_NOFILE, &files)) {
		files.rlim_cur = files.rlim_max;
		setrlimit(RLIMIT_NOFILE, &files);
	}
	/* Dropping fails without CAP_SETPCAP; no_new_privs is enough then. */
	for (unsigned long cap = 0; prctl(PR_CAPBSET_READ, cap, 0L, 0L, 0L) >= 0; cap++)
		if (cap >= 32 || !(NEEDED & 1U << cap))
			prctl(PR_CAPBSET_DROP, cap, 0L, 0L, 0L);
	if (prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) || process_set_capabilities(NEEDED, NEEDED))
		return rt_fail(errno, "cannot give up capabilities: %m");
	return 0;
}
