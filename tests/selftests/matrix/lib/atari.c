// SPDX-License-Identifier: MIT
#include <tos.h>

#include "api.h"

static int handles[2];

static int atari_open(int slot, const struct handshake *handshake)
{
	long handle = Fopen(slot ? "U:\\DEV\\MODEM2" : "U:\\DEV\\MODEM1", FO_RW);
	long speed = 57600, buffers[4] = { API_BUFFER, -1, -1, -1 };
	unsigned short flags = TF_1STOP | TF_8BIT | (handshake->xon ? T_TANDEM : 0) |
			       (handshake->rtscts ? T_RTSCTS : 0);

	if (handle < 0)
		return (int)handle;
	handles[slot] = (int)handle;
	return Fcntl(handles[slot], &speed, TIOCIBAUD) || Fcntl(handles[slot], buffers, TIOCBUFFER) ||
	       Fcntl(handles[slot], &flags, TIOCSFLAGS);
}

static long atari_send(int slot, const void *data, size_t size)
{
	return Fwrite(handles[slot], (long)size, data);
}

static long atari_receive(int slot, void *data, size_t size)
{
	return Fread(handles[slot], (long)size, data);
}

static void atari_close(int slot)
{
	Fclose(handles[slot]);
}

const struct api api_atari = { API_BUFFER, atari_open, atari_send, atari_receive, atari_close };
