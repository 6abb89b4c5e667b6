/* SPDX-License-Identifier: MIT */
/* What the parts of serial.device share. */
#ifndef RT_AMIGA_SERIAL_H
#define RT_AMIGA_SERIAL_H

#include <limits.h>

#include <devices/serial.h>
#include <linux/retrotty_amiga.h>

#include "amiga.h"
#include "request/request.h"

/* The io_SerFlags that belong to a request and not to the port */
#define RT_SERF_PER_REQUEST (SERF_SHARED | SERF_EOFMODE | SERF_QUEUEDBRK)

/**
 * struct rt_serial_line - a reserved port
 * @next: the next line of this process
 * @port: the port
 * @queues: its requests. Shared opens in one process use the same, so that their
 *	reads and writes take turns as they do on the Amiga.
 * @owner: the process; a child inherits the line but not its threads
 * @opens: number of units on it
 * @shared: it was opened with SERF_SHARED
 * @memory: the settings that outlast a close, or NULL
 */
struct rt_serial_line {
	struct rt_serial_line *next;
	struct retrotty_port *port;
	struct rt_queues *queues;
	pid_t owner;
	unsigned int opens;
	bool shared;
	struct rt_serial_memory *memory;
};

struct rt_serial_unit {
	struct Unit unit;
	struct rt_serial_line *line;
};

/* serial-line.c. Returns 0 or a negative errno. */
int rt_serial_line_get(ULONG slot, bool shared, struct rt_serial_line **line);
void rt_serial_line_put(struct rt_serial_line *line);

/* Within RT_POLL(): nothing for a read comes before rt_ticks(RT_US_PER_SECOND) is @due_us. */
bool rt_serial_stays_quiet(struct Unit *unit, int64_t due_us);

/* serial-memory.c: at the first open of a line, and at its last close, under one lock */
struct rt_serial_memory *rt_serial_recall(struct retrotty_port *port);
void rt_serial_remember(struct rt_serial_memory *memory, struct retrotty_port *port);

/* serial-params.c. Each returns an io_Error. */
BYTE rt_serial_error(int err);
BYTE rt_serial_ioctl(struct retrotty_port *port, unsigned long code, void *arg, const char *what);
BYTE rt_serial_command(struct retrotty_port *port, __u32 command, const char *what);
BYTE rt_serial_get_params(struct retrotty_port *port, struct IOExtSer *io);
BYTE rt_serial_set_params(struct retrotty_port *port, struct IOExtSer *io);

/* serial-transfer.c: these return an io_Error, or RT_AMIGA_PENDING. */
int rt_serial_read(struct rt_serial_unit *unit, struct IOStdReq *io);
int rt_serial_write(struct rt_serial_unit *unit, struct IOStdReq *io);
int rt_serial_break(struct rt_serial_unit *unit, struct IOStdReq *io);
/* Aborts @io, or for NULL all the requests of @unit. */
void rt_serial_abort(struct Unit *unit, struct IORequest *io);

/* A plain IOStdReq may borrow an io_Unit; NULL for one of those. */
static inline struct IOExtSer *rt_serial_extended(struct IOStdReq *io)
{
	UWORD size = io->io_Message.mn_Length;

	return size && size < sizeof(struct IOExtSer) ? NULL : (struct IOExtSer *)io;
}

#endif /* RT_AMIGA_SERIAL_H */
