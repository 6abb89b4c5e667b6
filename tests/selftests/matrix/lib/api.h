/* SPDX-License-Identifier: MIT */
/* One way to drive a port through each API, at 57600 8N1. */
#ifndef SELFTESTS_MATRIX_API_H
#define SELFTESTS_MATRIX_API_H

#include <stdbool.h>
#include <stddef.h>

/* The receive buffer to ask for, where there is a choice */
#define API_BUFFER 256

/* A handshake, for both directions. @xon is 0 without XON/XOFF. */
struct handshake {
	unsigned char xon, xoff;
	bool rtscts, dtrdsr;
};

/**
 * struct api - the calls of one system; @slot is 0 or 1
 * @buffer: the size of its receive buffer
 * @open: returns 0, or not; if it is the open that fails, that system's error
 * @send: takes some bytes without waiting; they stay valid until they arrive.
 *	Returns how many, or a negative number.
 * @receive: gives the bytes that are there. Returns the same.
 * @close: closes the port
 */
struct api {
	size_t buffer;
	int (*open)(int slot, const struct handshake *handshake);
	long (*send)(int slot, const void *data, size_t size);
	long (*receive)(int slot, void *data, size_t size);
	void (*close)(int slot);
};

extern const struct api api_atari, api_mac, api_amiga, api_termios;

#endif
