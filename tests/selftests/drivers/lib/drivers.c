// SPDX-License-Identifier: MIT
#include <asm/termbits.h>
#include <stdio.h>
#include <unistd.h>

#include "drivers.h"

#define TEXT_MAX 64

int attach_settled(const struct link *link, const char *settings)
{
	int fd = port_configure(link->far_fd, settings) ?: near_attach(link, settings);

	if (fd >= 0)
		sleep_ms(SETTLE_MS);
	return fd;
}

int stale_descriptor(const struct link *link)
{
	int fd = near_attach(link, NULL);

	return fd >= 0 && ioctl(fd, TIOCVHANGUP) ? close_failed(fd) : fd;
}

bool expect_no_event(int watch)
{
	struct retrotty_event event;

	if (watch >= 0 && !polls(watch, POLLIN, SETTLE_MS))
		return true;
	event = next_event(watch);
	test_note("got event %d %#x %u, wanted none", (int)event.type, event.what, event.value);
	return false;
}

unsigned int termios_rate(int fd)
{
	struct termios2 termios;

	return ioctl(fd, TCGETS2, &termios) ? 0 : termios.c_ospeed;
}

static void *make_call(void *arg)
{
	struct caller *caller = arg;

	caller->tid = gettid();
	caller->result = caller->call(caller->fd);
	caller->tid = -1;
	return NULL;
}

static bool is_running(pid_t tid)
{
	char path[TEXT_MAX], text[TEXT_MAX];

	snprintf(path, sizeof(path), "/proc/self/task/%d/syscall", tid);
	return !tid || (!file_read(path, text, sizeof(text)) && text[0] == 'r');
}

int caller_start(struct caller *caller, int (*call)(int fd), int fd)
{
	*caller = (struct caller){ .call = call, .fd = fd };
	if (pthread_create(&caller->thread, NULL, make_call, caller))
		return -1;
	/* Twice, as the first sleep may be for a page. */
	for (int i = 0; i < 2; i++) {
		sleep_ms(20);
		if (!WAIT_FOR(!is_running(caller->tid)))
			return -1;
	}
	return 0;
}

int caller_finish(struct caller *caller)
{
	return pthread_join(caller->thread, NULL) ? -1 : caller->result;
}
