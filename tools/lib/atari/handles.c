// SPDX-License-Identifier: MIT
/* The table of GEMDOS handles. */
#include <stdlib.h>
#include <unistd.h>

#include "atari.h"

#define HANDLE_AUX	2
#define FIRST_HANDLE	6

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct rt_atari_file *files[RT_ATARI_HANDLES] = {
	/* These two keep a user for ever. */
	&(struct rt_atari_file){ .users = 1, .fd = STDIN_FILENO, .mode = FO_READ },
	&(struct rt_atari_file){ .users = 1, .fd = STDOUT_FILENO, .mode = FO_WRITE },
};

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
	for (int handle = FIRST_HANDLE; handle < RT_ATARI_HANDLES; handle++) {
		struct rt_atari_file *file = files[handle];

		if (!file)
			continue;
		/* Calls in progress stayed behind with their threads. */
		file->users = 1;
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

long rt_atari_handle_new(struct rt_atari_port *port, int fd, int mode)
{
	struct rt_atari_file *file;
	long err = file_new(port, fd, mode, &file);
	int handle = FIRST_HANDLE;

	if (err)
		return err;
	lock_files();
	while (handle < RT_ATARI_HANDLES && files[handle])
		handle++;
	if (handle < RT_ATARI_HANDLES)
		files[handle] = file;
	unlock_files();

	if (handle < RT_ATARI_HANDLES)
		return handle;
	rt_atari_file_put(file);
	return rt_atari_fail(ENHNDL, "all %d handles are in use", RT_ATARI_HANDLES - FIRST_HANDLE);
}

static long not_open(int handle)
{
	return rt_atari_fail(EIHNDL, "handle %d is not open", handle);
}

long rt_atari_file_get(int handle, struct rt_atari_file **file)
{
	if (handle == HANDLE_AUX) {
		struct rt_atari_port *port;
		long err = rt_atari_bios_port(RT_ATARI_MAPPED, &port);

		return err ? err : file_new(port, -1, FO_RW, file);
	}
	if (handle < 0 || handle >= RT_ATARI_HANDLES)
		return not_open(handle);

	lock_files();
	*file = files[handle];
	if (*file)
		(*file)->users++;
	unlock_files();
	return *file ? E_OK : not_open(handle);
}

/* Needs the lock. */
static bool has_handle(const struct rt_atari_port *port)
{
	for (int handle = FIRST_HANDLE; handle < RT_ATARI_HANDLES; handle++)
		if (files[handle] && files[handle]->port == port)
			return true;
	return false;
}

long retrotty_atari_fclose(int handle)
{
	struct rt_atari_file *file;
	bool last;

	/* Closing a standard handle restores its default, which it never left. */
	if (handle >= 0 && handle <= HANDLE_AUX)
		return E_OK;
	if (handle < 0 || handle >= RT_ATARI_HANDLES)
		return not_open(handle);

	lock_files();
	file = files[handle];
	files[handle] = NULL;
	last = file && file->port && !has_handle(file->port);
	unlock_files();

	if (!file)
		return not_open(handle);
	if (last)
		rt_atari_port_drain(file->port);
	rt_atari_file_put(file);
	return E_OK;
}
