// SPDX-License-Identifier: MIT
/* The table of GEMDOS handles. */
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "atari.h"

#define NR_STANDARD	4

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
/* A standard handle has an entry only while Fforce has redirected it. */
static struct rt_atari_file *files[RT_ATARI_HANDLES];

static void lock_files(void)
{
	pthread_mutex_lock(&lock);
}

static void unlock_files(void)
{
	pthread_mutex_unlock(&lock);
}

static void inherit(void)
{
	/* Calls in progress stayed behind with their threads. */
	for (int handle = 0; handle < RT_ATARI_HANDLES; handle++)
		if (files[handle])
			files[handle]->users = 0;
	for (int handle = 0; handle < RT_ATARI_HANDLES; handle++)
		if (files[handle])
			files[handle]->users++;

	for (int handle = RT_ATARI_FIRST_HANDLE; handle < RT_ATARI_HANDLES; handle++) {
		struct rt_atari_file *file = files[handle];

		if (!file)
			continue;
		if (file->port)
			file->port->written = false;
		if (file->mode & O_NOINHERIT) {
			files[handle] = NULL;
			rt_atari_file_put(file);
		}
	}
	unlock_files();
}

__attribute__((constructor)) static void prepare_for_fork(void)
{
	pthread_atfork(lock_files, unlock_files, inherit);
}

static void release(struct rt_atari_port *port, int fd)
{
	if (fd >= 0)
		close(fd);
	rt_atari_port_put(port);
}

static long file_new(struct rt_atari_port *port, int fd, int mode, struct rt_atari_file **file)
{
	*file = malloc(sizeof(**file));
	if (!*file) {
		release(port, fd);
		return rt_atari_fail(ENSMEM, "out of memory");
	}
	**file = (struct rt_atari_file){ .users = 1, .port = port, .fd = fd, .mode = mode };
	return E_OK;
}

void rt_atari_file_put(struct rt_atari_file *file)
{
	if (atomic_fetch_sub(&file->users, 1) > 1)
		return;
	release(file->port, file->fd);
	free(file);
}

/* Takes over @file. */
static long handle_for(struct rt_atari_file *file)
{
	int handle = RT_ATARI_FIRST_HANDLE;

	lock_files();
	while (handle < RT_ATARI_HANDLES && files[handle])
		handle++;
	if (handle < RT_ATARI_HANDLES)
		files[handle] = file;
	unlock_files();

	if (handle < RT_ATARI_HANDLES)
		return handle;
	rt_atari_file_put(file);
	return rt_atari_fail(ENHNDL, "all %d handles are in use",
			     RT_ATARI_HANDLES - RT_ATARI_FIRST_HANDLE);
}

long rt_atari_handle_new(struct rt_atari_port *port, int fd, int mode)
{
	struct rt_atari_file *file;

	return file_new(port, fd, mode, &file) ?: handle_for(file);
}

static long not_open(int handle)
{
	return rt_atari_fail(EIHNDL, "handle %d is not open", handle);
}

/* The BIOS device behind a fixed or a standard handle, or -1. These were WORDs. */
static int device_of(int handle)
{
	switch (handle > SHRT_MAX && handle <= USHRT_MAX ? (short)handle : handle) {
	case GSH_CONIN:
	case GSH_CONOUT:
	case GSH_BIOSCON:
		return DEV_CONSOLE;
	case GSH_AUX:
	case GSH_BIOSAUX:
		return DEV_AUX;
	case GSH_PRN:
	case GSH_BIOSPRN:
		return DEV_PRINTER;
	case GSH_MIDIIN:
	case GSH_MIDIOUT:
		return DEV_MIDI;
	default:
		return -1;
	}
}

static bool in_table(int handle)
{
	return handle >= 0 && handle < RT_ATARI_HANDLES;
}

/* What the table has for @handle, to be put after use; or NULL */
static struct rt_atari_file *look_up(int handle)
{
	struct rt_atari_file *file;

	lock_files();
	file = in_table(handle) ? files[handle] : NULL;
	if (file)
		file->users++;
	unlock_files();
	return file;
}

long rt_atari_file_get(int handle, struct rt_atari_file **file)
{
	int device = device_of(handle);
	struct rt_atari_port *port;

	*file = look_up(handle);
	if (*file)
		return E_OK;
	if (device < 0)
		return not_open(handle);
	if (device == DEV_CONSOLE)
		return file_new(NULL, -1, FO_RW | RT_ATARI_IS_CONSOLE, file);
	return rt_atari_bios_port(device, &port) ?:
	       file_new(port, -1, FO_RW | RT_ATARI_WAITS, file);
}

long rt_atari_use_handle(int handle, rt_atari_use *use, long count, void *buffer)
{
	struct rt_atari_file console = { .fd = -1, .mode = FO_RW | RT_ATARI_IS_CONSOLE };
	struct rt_atari_file *file = look_up(handle);
	long ret;

	if (!file) {
		int device = device_of(handle);

		if (device < 0)
			return not_open(handle);
		return device == DEV_CONSOLE ? use(&console, count, buffer) :
					       rt_atari_use_device(device, use, count, buffer);
	}
	ret = use(file, count, buffer);
	rt_atari_file_put(file);
	return ret;
}

/* Needs the lock. */
static bool has_handle(const struct rt_atari_port *port)
{
	for (int handle = 0; handle < RT_ATARI_HANDLES; handle++)
		if (files[handle] && files[handle]->port == port)
			return true;
	return false;
}

/* Takes over @file, which may be NULL. Returns whether the handle had one. */
static bool replace(int handle, struct rt_atari_file *file)
{
	struct rt_atari_file *old;
	bool last;

	lock_files();
	old = files[handle];
	files[handle] = file;
	last = old && old->port && !has_handle(old->port);
	unlock_files();

	if (!old)
		return false;
	if (last)
		rt_atari_port_drain(old->port);
	rt_atari_file_put(old);
	return true;
}

/* Closing a standard handle restores its default. */
long retrotty_atari_fclose(int handle)
{
	if ((in_table(handle) && replace(handle, NULL)) || device_of(handle) >= 0)
		return E_OK;
	return not_open(handle);
}

long Fdup(int standard)
{
	struct rt_atari_file *file;

	if (standard < 0 || standard >= NR_STANDARD)
		return rt_atari_fail(EIHNDL, "Fdup: %d is no standard handle", standard);
	return rt_atari_file_get(standard, &file) ?: handle_for(file);
}

long Fforce(int standard, int handle)
{
	struct rt_atari_file *file;
	long err;

	if (standard < 0 || standard >= NR_STANDARD)
		return rt_atari_fail(EIHNDL, "Fforce: %d is no standard handle", standard);
	err = rt_atari_file_get(handle, &file);
	if (!err)
		replace(standard, file);
	return err;
}
