// SPDX-License-Identifier: MIT
/* Opening devices and handing requests to them. */
#include <stdlib.h>
#include <string.h>

#include <devices/serial.h>
#include <devices/timer.h>

#include "amiga.h"

static struct rt_amiga_driver *const drivers[] = { &rt_amiga_serial, &rt_amiga_timer, NULL };

/*
 * Copies of a request outlive CloseDevice(), so io_Unit is checked against this.
 * Closed units stay, to be opened again: on the Amiga a unit has one address, so
 * the copies work again after a program has hung up by closing and opening.
 * So the list only grows, and can be read without the lock.
 */
static pthread_mutex_t units_lock = PTHREAD_MUTEX_INITIALIZER;
static struct Unit *_Atomic units;

static struct Unit *open_sibling(const struct Unit *closed)
{
	struct Unit *unit;

	for (unit = units; unit; unit = unit->next)
		if (unit->open && unit->driver == closed->driver && unit->number == closed->number)
			break;
	return unit;
}

/*
 * The open unit that a request with this io_Unit reaches, or NULL. A program may
 * open twice and copy one request over the other, as the Amiga only counts opens.
 */
static struct Unit *look_up(const struct Unit *named)
{
	struct Unit *unit;

	for (unit = units; unit && unit != named; unit = unit->next)
		;
	if (unit && !unit->open)
		unit = unit->driver->counts_opens ? open_sibling(unit) : NULL;
	return unit;
}

/* The same, and no other call finds it open. */
static struct Unit *begin_close(const struct Unit *named)
{
	struct Unit *unit;

	pthread_mutex_lock(&units_lock);
	unit = look_up(named);
	if (unit) {
		unit->open = false;
		unit->driver->device.dd_Library.lib_OpenCnt--;
	}
	pthread_mutex_unlock(&units_lock);
	return unit;
}

/* Needs the lock. NULL without memory. */
static struct Unit *add_unit(struct rt_amiga_driver *driver, ULONG number, struct Unit *last)
{
	struct Unit *unit = calloc(1, driver->unit_size);

	if (!unit)
		return NULL;
	unit->driver = driver;
	unit->number = number;
	if (last)
		last->next = unit;
	else
		units = unit;
	return unit;
}

/* The oldest closed unit of this number, or a new one; NULL without memory. */
static struct Unit *take_unit(struct rt_amiga_driver *driver, ULONG number)
{
	struct Unit *unit, *last = NULL;

	pthread_mutex_lock(&units_lock);
	for (unit = units; unit; last = unit, unit = unit->next)
		if (!unit->taken && unit->driver == driver && unit->number == number)
			break;
	if (!unit)
		unit = add_unit(driver, number, last);
	if (unit)
		unit->taken = true;
	pthread_mutex_unlock(&units_lock);
	return unit;
}

static void settle_unit(struct Unit *unit, bool open)
{
	pthread_mutex_lock(&units_lock);
	unit->taken = open;
	unit->open = open;
	unit->driver->device.dd_Library.lib_OpenCnt += open;
	pthread_mutex_unlock(&units_lock);
}

static BYTE open_unit(struct rt_amiga_driver *driver, ULONG number, struct IORequest *io)
{
	UWORD size = io->io_Message.mn_Length;
	struct Unit *unit;
	BYTE error;

	/* A request that a program built for itself may not state its size. */
	if (size && size < driver->request_size)
		return rt_amiga_fail(IOERR_OPENFAIL, "%s needs a request of %zu bytes, not %u",
				     driver->device.dd_Library.lib_Node.ln_Name,
				     driver->request_size, size);
	unit = take_unit(driver, number);
	if (!unit)
		return rt_amiga_fail(IOERR_OPENFAIL, "out of memory");
	error = driver->open(unit, io);
	settle_unit(unit, !error);
	if (error)
		return error;
	io->io_Device = &driver->device;
	io->io_Unit = unit;
	return 0;
}

static BYTE open_by_name(const char *name, ULONG number, struct IORequest *io)
{
	for (size_t i = 0; name && drivers[i]; i++)
		if (!strcmp(name, drivers[i]->device.dd_Library.lib_Node.ln_Name))
			return open_unit(drivers[i], number, io);
	return rt_amiga_fail(IOERR_OPENFAIL,
			     "%s: no such device; there are serial.device and timer.device",
			     name ? name : "NULL");
}

BYTE OpenDevice(const void *name, ULONG unit, void *request, ULONG flags)
{
	struct IORequest *io = request;

	if (!io)
		return rt_amiga_fail(IOERR_OPENFAIL, "the request to open is NULL");
	io->io_Device = NULL;
	io->io_Unit = NULL;
	io->io_Error = open_by_name(name, unit, io);
	if (io->io_Error)
		rt_tell();
	else if (flags)
		rt_tell_text("the flags of an open are ignored; SERF_ bits go in io_SerFlags");
	return io->io_Error;
}

void CloseDevice(void *request)
{
	struct IORequest *io = request;
	struct Unit *unit = io ? begin_close(io->io_Unit) : NULL;

	if (!unit)
		return;
	unit->driver->close(unit);
	settle_unit(unit, false);
	io->io_Device = NULL;
	io->io_Unit = NULL;
}

void RemDevice(void *device __attribute__((unused)))
{
}

/*
 * Whether the request only asks, or reads the no bytes that a query has just counted.
 * io_Device may be anything, so it is only compared.
 */
static bool asks(const struct IORequest *io)
{
	if (!io)
		return false;
	if (io->io_Device == &rt_amiga_timer.device)
		return io->io_Command == TR_GETSYSTIME;
	return io->io_Device == &rt_amiga_serial.device &&
	       (io->io_Command == SDCMD_QUERY ||
		(io->io_Command == CMD_READ && !((const struct IOStdReq *)io)->io_Length));
}

/* Returns false if the request is still in progress. */
static bool begin(struct IORequest *io)
{
	RT_POLL_IF(asks(io));
	struct Unit *unit;
	int result;

	rt_amiga_yield();
	if (!io || !rt_amiga_starting(io))
		return false;
	unit = look_up(io->io_Unit);
	result = unit ? unit->driver->begin(unit, io) :
			rt_amiga_fail(IOERR_OPENFAIL, "the device is not open");
	if (result == RT_AMIGA_PENDING)
		return false;
	rt_amiga_finish(io, (BYTE)result);
	return true;
}

LONG BeginIO(void *request)
{
	begin(request);
	return 0;
}

static bool begin_with_flags(struct IORequest *io, UBYTE flags)
{
	if (io)
		io->io_Flags = flags;
	return begin(io);
}

void SendIO(void *request)
{
	begin_with_flags(request, 0);
}

static BYTE wait_for(struct IORequest *io, bool take_signal)
{
	RT_POLL_IF(asks(io));

	if (!io)
		return rt_amiga_fail(IOERR_BADADDRESS, "the request is NULL");
	return rt_amiga_wait(io, take_signal);
}

BYTE DoIO(void *request)
{
	if (begin_with_flags(request, IOF_QUICK))
		return ((struct IORequest *)request)->io_Error;
	return wait_for(request, true);
}

BYTE WaitIO(void *request)
{
	return wait_for(request, false);
}

/* Returns the request that it aborted, or NULL if there was none. */
static struct IORequest *abort_one(const void *memory, size_t size)
{
	struct Unit *unit = NULL;
	struct IORequest *io = rt_amiga_find_pending(memory, size, &unit);

	unit = io ? look_up(unit) : NULL;
	if (unit)
		unit->driver->abort(unit, io);
	return io;
}

LONG AbortIO(void *request)
{
	abort_one(request, 1);
	return 0;
}

void rt_amiga_abort_within(const void *memory, size_t size)
{
	struct IORequest *io;

	while ((io = abort_one(memory, size)))
		rt_amiga_wait(io, false);
}
