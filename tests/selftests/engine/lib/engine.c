// SPDX-License-Identifier: MIT
#include <pty.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "engine.h"

struct retrotty_status status_of(int fd)
{
	struct retrotty_status status = {};

	ioctl(fd, RETROTTY_GET_STATUS, &status);
	return status;
}

struct retrotty_config config_of(int fd)
{
	struct retrotty_config config = {};

	ioctl(fd, RETROTTY_GET_CONFIG, &config);
	return config;
}

int set_flow(int fd, unsigned int in, unsigned int out, unsigned int size)
{
	return CONFIGURE(fd, RETROTTY_SET_FLOW | RETROTTY_SET_RX_SIZE | RETROTTY_SET_RX_SLACK,
			 .flow_in = in, .flow_out = out, .rx_size = size);
}

bool polls(int fd, short events, int ms)
{
	struct pollfd entry = { .fd = fd, .events = events };

	return poll(&entry, 1, ms) == 1 && (entry.revents & events);
}

struct retrotty_event next_event(int watch)
{
	struct retrotty_event event;

	if (!polls(watch, POLLIN, WAIT_MS) || read(watch, &event, sizeof(event)) != sizeof(event))
		return (struct retrotty_event){ .type = UINT32_MAX };
	return event;
}

bool expect_event(int watch, uint32_t type, uint32_t what, uint32_t value)
{
	struct retrotty_event event = next_event(watch);

	if (event.type == type && event.what == what && event.value == value)
		return true;
	test_note("got event %d %#x %u, wanted %u %#x %u", (int)event.type, event.what,
		  event.value, type, what, value);
	return false;
}

int pty_attach(int *master)
{
	int slave;

	if (openpty(master, &slave, NULL, NULL, NULL))
		return -1;
	return ldisc_attach(slave) ? close_failed(slave) : slave;
}

bool is_asleep(pid_t pid)
{
	char path[64], text[512];

	snprintf(path, sizeof(path), "/proc/%d/stat", pid);
	return !file_read(path, text, sizeof(text)) && strstr(text, ") S ");
}

int reap(pid_t pid)
{
	int status = 0;

	if (WAIT_FOR(waitpid(pid, &status, WNOHANG) == pid))
		return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
	kill(pid, SIGKILL);
	return -1;
}
