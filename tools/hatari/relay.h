/* SPDX-License-Identifier: MIT */
/*
 * The wire that leads to a real port. Two threads make every system call, so
 * the emulator never waits for the port and the port never for the emulator.
 */
#ifndef HATARI_RELAY_H
#define HATARI_RELAY_H

#include <stddef.h>

#include "wire.h"

struct relay;

/* The reservation that relay_open() makes. */
extern const struct retrotty_claim relay_claim;

/**
 * relay_open() - reserve a port and start the threads
 * @name: the port, as for retrotty_open()
 * @obey_cts: let CTS hold the output, even if the port was not set that way
 * @relay: receives the relay
 *
 * Return: 0, or a negative errno with a cause for retrotty_error().
 */
int relay_open(const char *name, bool obey_cts, struct relay **relay);

/**
 * relay_wire() - what to connect a chip to, in place of any other
 * @relay: the relay
 *
 * The first that the chip gets from it is the present state of the inputs.
 *
 * Return: a wire that lasts until relay_close().
 */
struct wire *relay_wire(struct relay *relay);

/**
 * relay_path() - name the port
 * @relay: the relay
 *
 * Return: its device's path.
 */
const char *relay_path(const struct relay *relay);

/**
 * relay_backlog() - how far the port is behind
 * @relay: the relay
 *
 * Return: the number of steps that wait.
 */
size_t relay_backlog(struct relay *relay);

/**
 * relay_close() - send what is left, and close the port
 * @relay: the relay
 * @interrupt: a descriptor that polls readable if the rest is to be discarded; or -1
 *
 * Gives up, and says so, when no byte has left for five seconds.
 */
void relay_close(struct relay *relay, int interrupt);

#endif /* HATARI_RELAY_H */
