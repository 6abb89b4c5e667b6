// SPDX-License-Identifier: MIT
#include <limits.h>
#include <unistd.h>

#include <retrotty.h>

#include "fixture.h"
#include "habits.h"

static int fd;

static bool open_port(void)
{
	char path[PATH_MAX];

	fd = retrotty_port_path("MODEM1", path, sizeof(path)) ? -1 : port_open(path, "9600 8N1");
	return fd >= 0;
}

static bool get(void)
{
	char byte;

	return read(fd, &byte, 1) == 1 && byte == HABIT_BYTE;
}

static bool ask(void)
{
	int count = 0;

	return !ioctl(fd, FIONREAD, &count) && count;
}

static bool ask_and_get(void)
{
	return ask() && get();
}

static bool put(void)
{
	return write(fd, &(char){ HABIT_BYTE }, 1) == 1;
}

static const struct call calls[] = {
	{ "read", CALL_GET, get },
	{ "FIONREAD, read", CALL_ASK_AND_GET, ask_and_get },
	{ "write", CALL_PUT, put },
	{}
};

static const struct loop loops[] = {
	{ "FIONREAD", END_BYTE, ask, NULL },
	{}
};

const struct habits habits_n_tty = { "N_TTY", open_port, calls, loops };
