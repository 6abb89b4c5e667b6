// SPDX-License-Identifier: MIT
/* The BIOS: numbered devices that are never opened, one byte at a time. */
#include <limits.h>
#include <poll.h>
#include <unistd.h>

#include "atari.h"
#include "port/port.h"

#define CONSOLE		2
#define NR_PORTS	4
#define READY		(-1L)

#define BCONMAP_ASK	(-1)
#define BCONMAP_TABLE	(-2)

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct rt_atari_port *ports[NR_PORTS];
static atomic_int mapped = RT_ATARI_MODEM1;

static void lock_ports(void)
{
	pthread_mutex_lock(&lock);
}

static void unlock_ports(void)
{
	pthread_mutex_unlock(&lock);
}

__attribute__((constructor)) static void prepare_for_fork(void)
{
	pthread_atfork(lock_ports, unlock_ports, unlock_ports);
}

static bool is_port(int device)
{
	return device >= RT_ATARI_MODEM1 && device < RT_ATARI_MODEM1 + NR_PORTS;
}

long retrotty_atari_bconmap(int device)
{
	static const struct retrotty_atari_bconmap table = { .maptabsize = NR_PORTS };

	if (is_port(device))
		return atomic_exchange(&mapped, device);
	if (device == BCONMAP_ASK)
		return mapped;
	if (device == BCONMAP_TABLE)
		return (long)&table;
	return device ? rt_atari_fail(0, "Bconmap has no device %d", device) : 0;
}

long rt_atari_mapped_path(char *path)
{
	return rt_atari_result(rt_slot_path(mapped - RT_ATARI_MODEM1, path, PATH_MAX));
}

/*
 * The BIOS holds no reservation, or the program's own Fopen would collide with
 * it. One is made for a moment, to make the port raw and to stay off a port
 * that another process has reserved.
 */
static long check_free(struct rt_atari_port *port)
{
	long fd = rt_atari_port_reserve(port, FO_RW | O_DENYNONE);

	if (fd < 0)
		return fd;
	close((int)fd);
	return E_OK;
}

static long open_slot(int slot, struct rt_atari_port **port)
{
	struct retrotty_status status;
	char path[PATH_MAX];
	long err = rt_atari_result(rt_slot_path(slot, path, sizeof(path)));

	if (!err)
		err = rt_atari_port_open(path, port);
	if (err)
		return err;
	err = rt_atari_result(retrotty_get_status((*port)->native, &status));
	if (!err && status.holder_pid != getpid())
		err = check_free(*port);
	if (err)
		rt_atari_port_put(*port);
	return err;
}

/* Takes over @port, which may be NULL. */
static void remember(int slot, struct rt_atari_port *port)
{
	struct rt_atari_port *old;

	lock_ports();
	old = ports[slot];
	ports[slot] = port;
	unlock_ports();
	rt_atari_port_put(old);
}

long rt_atari_bios_port(int device, struct rt_atari_port **port)
{
	long err;
	int slot;

	if (device == RT_ATARI_MAPPED)
		device = mapped;
	if (!is_port(device))
		return rt_atari_fail(EUNDEV, "the BIOS has no device %d", device);
	slot = device - RT_ATARI_MODEM1;

	lock_ports();
	*port = ports[slot] ? rt_atari_port_get(ports[slot]) : NULL;
	unlock_ports();
	if (*port && rt_atari_port_alive(*port))
		return E_OK;

	/* An adapter that is plugged in again needs its old name to be free. */
	rt_atari_port_put(*port);
	remember(slot, NULL);
	err = open_slot(slot, port);
	if (!err)
		remember(slot, rt_atari_port_get(*port));
	return err;
}

/* The calls that ask have no way to fail: a missing port is never ready. */
static long is_ready(int device, unsigned long request)
{
	struct rt_atari_port *port;
	int32_t count = 0;

	if (rt_atari_bios_port(device, &port))
		return 0;
	rt_atari_ioctl(port, request, &count, "count the bytes");
	rt_atari_port_put(port);
	return count > 0 ? READY : 0;
}

long retrotty_atari_bconstat(int device)
{
	if (device == CONSOLE)
		return Finstat(0) > 0 ? READY : 0;
	return is_ready(device, RETROTTY_FIONREAD);
}

long retrotty_atari_bcostat(int device)
{
	return device == CONSOLE ? READY : is_ready(device, RETROTTY_FIONWRITE);
}

/* Reads (POLLIN) or writes (POLLOUT) one byte, for as long as that takes. */
static long move_byte(int device, short event, unsigned char *byte)
{
	struct pollfd ready = { .events = event };
	struct rt_atari_port *port;
	long err = rt_atari_bios_port(device, &port);

	if (err)
		return err;
	ready.fd = retrotty_fd(port->native);
	if (event == POLLOUT)
		port->written = true;
	while (!err) {
		ssize_t moved = event == POLLIN ? read(ready.fd, byte, 1) :
						  write(ready.fd, byte, 1);

		if (moved > 0)
			break;
		if (moved < 0 && errno != EAGAIN && errno != EINTR) {
			err = rt_atari_fail(EREADF, "%s: %m", retrotty_path(port->native));
			break;
		}
		poll(&ready, 1, -1);
		if (!rt_atari_port_alive(port))
			err = rt_atari_fail(EREADF, "%s: the port was hung up or detached",
					    retrotty_path(port->native));
	}
	rt_atari_port_put(port);
	return err;
}

long retrotty_atari_bconin(int device)
{
	unsigned char byte = 0;
	long ret;

	if (device != CONSOLE) {
		ret = move_byte(device, POLLIN, &byte);
		return ret ? ret : byte;
	}
	ret = Fread(0, 1, &byte);
	if (!ret)
		return rt_atari_fail(EREADF, "the standard input has ended");
	return ret < 0 ? ret : byte;
}

long retrotty_atari_bconout(int device, int value)
{
	unsigned char byte = value;

	if (device == CONSOLE)
		return Fwrite(1, 1, &byte) == 1 ? READY : 0;
	return move_byte(device, POLLOUT, &byte) ? 0 : READY;
}
