// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support.h"

int open_modem(void)
{
	int port = (int)Fopen(MODEM1, FO_RW);

	if (port >= 0 && ask(port, TIOCIBAUD, 9600) >= 0 && !set_flags(port, F_8N1))
		return port;
	test_note("%s", retrotty_error());
	return -1;
}

int open_pty(int *master)
{
	*master = posix_openpt(O_RDWR | O_NOCTTY);
	if (*master < 0 || unlockpt(*master))
		return -1;
	return (int)Fopen(ptsname(*master), FO_RW);
}

long ask(int port, int code, long value)
{
	long result = Fcntl(port, &value, code);

	return result ? result : value;
}

long set_flags(int port, int flags)
{
	unsigned short word = flags;

	return Fcntl(port, &word, TIOCSFLAGS);
}

long get_flags(int port)
{
	unsigned short word = 0;
	long result = Fcntl(port, &word, TIOCGFLAGS);

	return result ? result : word;
}

long set_lines(int port, long mask, long values)
{
	long lines[] = { mask, values };

	return Fcntl(port, lines, TIOCCTLSET);
}

bool set_both(const struct link *link, int port, long speed, int handshake,
	      const char *far_options)
{
	char settings[64];

	snprintf(settings, sizeof(settings), "%ld 8N1%s%s", speed, *far_options ? " " : "",
		 far_options);
	return !port_configure(link->far_fd, settings) && ask(port, TIOCIBAUD, speed) > 0 &&
	       !set_flags(port, F_8N1 | handshake);
}

bool send_all(int port, const void *data, long size)
{
	for (long done = 0, put = 0; done < size; done += put) {
		WAIT_FOR(Foutstat(port));
		put = Fwrite(port, size - done, (const char *)data + done);
		if (put <= 0) {
			test_note("Fwrite gave %ld after %ld bytes", put, done);
			return false;
		}
	}
	return true;
}

bool expect_bytes(int port, const void *data, long size)
{
	char got[1024];

	for (long done = 0, count = 0; done < size; done += count) {
		long wanted = size - done < (long)sizeof(got) ? size - done : (long)sizeof(got);

		WAIT_FOR(Finstat(port));
		count = Fread(port, wanted, got);
		if (count <= 0) {
			test_note("Fread gave %ld after %ld bytes", count, done);
			return false;
		}
		if (!bytes_match(got, (const char *)data + done, count, done))
			return false;
	}
	return true;
}

bool expect_text(int port, const char *text)
{
	return expect_bytes(port, text, (long)strlen(text));
}

bool expect_pattern(int port, long size, uint32_t seed)
{
	char *data = malloc(size);
	bool same;

	if (!data)
		return false;
	pattern_fill(data, size, seed, 0);
	same = expect_bytes(port, data, size);
	free(data);
	return same;
}

bool cause_has(const char *text)
{
	if (strstr(retrotty_error(), text))
		return true;
	test_note("the cause is \"%s\"", retrotty_error());
	return false;
}

struct retrotty_status near_status(const struct link *link)
{
	struct retrotty_status status = { 0 };
	struct stat near, node;

	/* Opening the port again would raise DTR and RTS. */
	for (int fd = 0; fd < 256 && !stat(link->near, &near); fd++)
		if (!fstat(fd, &node) && node.st_rdev == near.st_rdev &&
		    !ioctl(fd, RETROTTY_GET_STATUS, &status))
			break;
	return status;
}

long install(int port, int code, long line, short (*routine)(short))
{
	long request[] = { line, (long)routine };

	return Fcntl(port, request, code);
}

long uninstall(int port, int code, long line, short (*routine)(short))
{
	long request[] = { line, (long)routine | 1 };

	return Fcntl(port, request, code);
}

short record(struct calls *calls, short d0)
{
	if (calls->count < CALLS_MAX)
		calls->d0[calls->count] = d0;
	calls->count++;
	return d0;
}

bool expect_calls(struct calls *calls, int count)
{
	if (WAIT_FOR(calls->count >= count))
		sleep_ms(50);
	if (calls->count == count)
		return true;
	test_note("%d calls, not %d", calls->count, count);
	return false;
}

pid_t start_child(bool (*function)(void *arg), void *arg)
{
	bool ready = false;
	int news[2];
	pid_t child;

	if (pipe(news))
		return -1;
	child = fork();
	if (!child) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		ready = function(arg);
		if (write(news[1], &ready, 1) != 1 || !ready)
			_exit(1);
		for (;;)
			pause();
	}
	close(news[1]);
	if (child > 0 && (read(news[0], &ready, 1) != 1 || !ready)) {
		kill_child(child);
		child = -1;
	}
	close(news[0]);
	return child;
}

void kill_child(pid_t child)
{
	if (child <= 0)
		return;
	kill(child, SIGKILL);
	waitpid(child, NULL, 0);
}
