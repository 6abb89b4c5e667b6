// SPDX-License-Identifier: MIT
/* A stock Linux program: N_TTY, without the discipline. */
#include <errno.h>
#include <fcntl.h>
#include <termios.h>
#include <unistd.h>

#include <retrotty.h>

#include "api.h"
#include "port.h"

#define N_TTY_BUFFER 4096

static int fds[2];

static int termios_open(int slot, const struct handshake *handshake)
{
	struct termios settings;
	char path[128];

	if (retrotty_port_path(slot ? "MODEM2" : "MODEM1", path, sizeof(path)))
		return -1;
	fds[slot] = port_open(path, handshake->rtscts ? "57600 8N1 rtscts" : "57600 8N1");
	if (tcgetattr(fds[slot], &settings) || fcntl(fds[slot], F_SETFL, O_NONBLOCK))
		return -1;
	settings.c_iflag |= handshake->xon ? IXON | IXOFF : 0;
	settings.c_cc[VSTART] = handshake->xon;
	settings.c_cc[VSTOP] = handshake->xoff;
	return tcsetattr(fds[slot], TCSANOW, &settings);
}

static long count_of(ssize_t result)
{
	return result < 0 && errno == EAGAIN ? 0 : result;
}

static long termios_send(int slot, const void *data, size_t size)
{
	return count_of(write(fds[slot], data, size));
}

static long termios_receive(int slot, void *data, size_t size)
{
	return count_of(read(fds[slot], data, size));
}

static void termios_close(int slot)
{
	tcflush(fds[slot], TCIOFLUSH);
	close(fds[slot]);
}

const struct api api_termios = {
	N_TTY_BUFFER, termios_open, termios_send, termios_receive, termios_close,
};
