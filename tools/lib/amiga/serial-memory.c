// SPDX-License-Identifier: MIT
/*
 * A program hangs up by closing the device and opening it again, and counts on its
 * settings. They end with the line discipline, so the process keeps a copy.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "port/port.h"
#include "serial.h"

#define ANY_PORTS_RATE 9600

/**
 * struct rt_serial_memory - what this process knows of one port
 * @next: the next port
 * @found: the settings at the last first open
 * @left: those at the last close
 * @path: the port
 */
struct rt_serial_memory {
	struct rt_serial_memory *next;
	struct retrotty_amiga_params found, left;
	char path[];
};

static struct rt_serial_memory *memories;

static struct rt_serial_memory *memory_of(const char *path)
{
	size_t size = strlen(path) + 1;
	struct rt_serial_memory *memory;

	for (memory = memories; memory; memory = memory->next)
		if (!strcmp(memory->path, path))
			return memory;
	memory = calloc(1, sizeof(*memory) + size);
	if (memory) {
		memcpy(memory->path, path, size);
		memory->next = memories;
		memories = memory;
	}
	return memory;
}

static bool get(struct retrotty_port *port, struct retrotty_amiga_params *params)
{
	return !rt_serial_ioctl(port, RETROTTY_AMIGA_GETPARAMS, params, "read the settings");
}

/* The rate may have come from outside, and be one that serial.device itself refuses. */
static bool set_again(struct retrotty_port *port, const struct retrotty_amiga_params *wanted)
{
	static const char what[] = "restore the last settings";
	struct retrotty_config rate = { .set = RETROTTY_SET_RATE, .rate = wanted->baud };
	struct retrotty_amiga_params params = *wanted;
	int err = rt_ioctl(port, RETROTTY_AMIGA_SETPARAMS, &params, what);

	if (err != -ERANGE)
		return !err;
	params = *wanted;
	params.baud = ANY_PORTS_RATE;
	return !rt_ioctl(port, RETROTTY_AMIGA_SETPARAMS, &params, what) &&
	       !retrotty_set_config(port, &rate);
}

struct rt_serial_memory *rt_serial_recall(struct retrotty_port *port)
{
	struct rt_serial_memory *memory = memory_of(retrotty_path(port));
	struct retrotty_amiga_params now = { 0 }, wanted;

	if (!memory || !get(port, &now))
		return NULL;
	/* Each open chooses its own handshake. */
	wanted = memory->left;
	wanted.ser_flags = (wanted.ser_flags & ~SERF_7WIRE) | (now.ser_flags & SERF_7WIRE);
	/* A port that is not as it was found has kept the settings, or got somebody else's. */
	if (!memcmp(&now, &memory->found, sizeof(now)) && memcmp(&now, &wanted, sizeof(now)) != 0 &&
	    !set_again(port, &wanted))
		rt_tell();
	memory->found = now;
	memory->left = now;
	return memory;
}

void rt_serial_remember(struct rt_serial_memory *memory, struct retrotty_port *port)
{
	struct retrotty_amiga_params now = { 0 };

	if (memory && get(port, &now))
		memory->left = now;
}
