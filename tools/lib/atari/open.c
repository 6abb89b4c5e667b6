// SPDX-License-Identifier: MIT
/* The GEMDOS calls that take a name. */
#include <fcntl.h>
#include <limits.h>
#include <unistd.h>

#include "atari.h"
#include "port/port.h"

#define GEMDOS_NDELAY		0x100
#define ATTRIBUTE_READ_ONLY	0x01

static long open_port(const char *path, long kind, int mode)
{
	struct rt_atari_port *port;
	long ret = rt_atari_port_open(path, &port);

	if (ret)
		return ret;
	ret = rt_atari_port_reserve(port, mode);
	if (kind == RT_ATARI_AUX_PORT && !(mode & (GEMDOS_NDELAY | O_NONBLOCK)))
		mode |= RT_ATARI_WAITS;
	if (ret >= 0 && kind == RT_ATARI_MIDI_PORT)
		rt_atari_set_midi(port);
	if (ret >= 0)
		return rt_atari_handle_new(port, (int)ret, mode);
	rt_atari_port_put(port);
	return ret;
}

static long open_name(const char *name, int mode, int create, mode_t permissions)
{
	char path[PATH_MAX];
	long kind = rt_atari_resolve(name, path);
	int fd;

	if (kind < 0)
		return kind;
	if (kind == RT_ATARI_CONSOLE)
		return rt_atari_handle_new(NULL, -1, mode | RT_ATARI_IS_CONSOLE);
	if (kind != RT_ATARI_FILE)
		return rt_atari_told(open_port(path, kind, mode));

	fd = open(path, (mode & RT_ATARI_ACCESS_MASK) | create | O_NOCTTY | O_CLOEXEC, permissions);
	return fd < 0 ? rt_atari_path_failed(path, "open") : rt_atari_handle_new(NULL, fd, mode);
}

long retrotty_atari_fopen(const char *name, int mode)
{
	/*
	 * MiNT's O_CREAT, O_TRUNC and O_APPEND are refused: libc gives their
	 * bits other meanings, and a wrong guess would empty a file.
	 */
	const int known = RT_ATARI_ACCESS_MASK | RT_ATARI_SHARE_MASK | O_NOINHERIT |
			  GEMDOS_NDELAY | O_NONBLOCK;

	if ((mode & ~known) || (mode & RT_ATARI_ACCESS_MASK) > FO_RW ||
	    (mode & RT_ATARI_SHARE_MASK) > O_DENYNONE)
		return rt_atari_refuse(ERANGE, "Fopen has no mode %#x", mode);
	return open_name(name, mode, 0, 0);
}

long retrotty_atari_fcreate(const char *name, int attributes)
{
	return open_name(name, FO_RW, O_CREAT | O_TRUNC,
			 attributes & ATTRIBUTE_READ_ONLY ? 0444 : 0666);
}

long retrotty_atari_fdelete(const char *name)
{
	char path[PATH_MAX];
	long kind = rt_atari_resolve(name, path);

	if (kind < 0)
		return kind;
	if (kind != RT_ATARI_FILE)
		return rt_atari_fail(EACCDN, "%s: a port cannot be deleted", name);
	return unlink(path) ? rt_atari_path_failed(path, "delete") : E_OK;
}
