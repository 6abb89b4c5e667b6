// SPDX-License-Identifier: MIT
/* The BIOS: numbered devices that are never opened, one byte at a time. */
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "atari.h"
#include "port/port.h"

#define MIDI_SLOT	RT_ATARI_PORTS
#define MIDI_RATE	31250

#define BCONMAP_ASK	(-1)
#define BCONMAP_TABLE	(-2)

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct rt_atari_port *ports[MIDI_SLOT + 1];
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
	return device >= RT_ATARI_MODEM1 && device < RT_ATARI_MODEM1 + RT_ATARI_PORTS;
}

long retrotty_atari_bconmap(int device)
{
	if (is_port(device))
		return atomic_exchange(&mapped, device);
	if (device == BCONMAP_ASK)
		return mapped;
	if (device == BCONMAP_TABLE)
		return (long)rt_atari_maptab();
	return device ? rt_atari_refuse(0, "Bconmap has no device %d", device) : 0;
}

long rt_atari_bios_path(int device, char *path)
{
	const char *midi;

	if (device == RT_ATARI_MAPPED)
		device = mapped;
	if (device != RT_ATARI_MIDI)
		return rt_atari_result(rt_slot_path(device - RT_ATARI_MODEM1, path, PATH_MAX));
	midi = secure_getenv("RETROTTY_MIDI");
	if (!midi || !*midi)
		return rt_atari_fail(EUNDEV, "the BIOS has no device 3: %s",
				     "name MIDI's port in RETROTTY_MIDI");
	return rt_atari_result(retrotty_port_path(midi, path, PATH_MAX));
}

/* An adapter with a crystal for MIDI runs at 31250 under another rate's name. */
void rt_atari_set_midi(struct rt_atari_port *port)
{
	struct retrotty_config frame = {
		.set = RETROTTY_SET_FRAME | RETROTTY_SET_FLOW,
		.data_bits = 8,
		.parity = RETROTTY_PARITY_NONE,
		.stop_bits = RETROTTY_STOP_1,
	};
	struct retrotty_config speed = { .set = RETROTTY_SET_RATE, .rate = MIDI_RATE };

	if (retrotty_set_config(port->native, &frame))
		rt_tell();
	if (retrotty_set_config(port->native, &speed) && !retrotty_get_config(port->native, &speed))
		(void)rt_atari_refuse(ERANGE, "%s: cannot do MIDI's %d bit/s, and stays at %u",
				      retrotty_path(port->native), MIDI_RATE, speed.rate);
}

/*
 * The BIOS holds no reservation, or the program's own Fopen would collide with
 * it. One is made for a moment, to make the port raw and to stay off a port
 * that another process has reserved.
 */
static long check_free(struct rt_atari_port *port)
{
	long fd = rt_atari_port_reserve(port, FO_RW | O_DENYNONE | RT_ATARI_AS_BIOS);

	if (fd < 0)
		return fd;
	close((int)fd);
	return E_OK;
}

static long open_device(int device, struct rt_atari_port **port)
{
	struct retrotty_status status;
	char path[PATH_MAX];
	long err = rt_atari_bios_path(device, path);

	if (!err)
		err = rt_atari_port_open(path, port);
	if (err)
		return err;
	err = rt_atari_result(retrotty_get_status((*port)->native, &status));
	if (!err && status.holder_pid != getpid())
		err = check_free(*port);
	if (err)
		rt_atari_port_put(*port);
	else if (device == RT_ATARI_MIDI)
		rt_atari_set_midi(*port);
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

/* Of a device other than RT_ATARI_MAPPED; or -1 */
static int slot_of(int device)
{
	if (device == RT_ATARI_MIDI)
		return MIDI_SLOT;
	return is_port(device) ? device - RT_ATARI_MODEM1 : -1;
}

/* To be put after use; or NULL */
static struct rt_atari_port *remembered(int slot)
{
	struct rt_atari_port *port;

	lock_ports();
	port = slot >= 0 && ports[slot] ? rt_atari_port_get(ports[slot]) : NULL;
	unlock_ports();
	return port;
}

long rt_atari_bios_port(int device, struct rt_atari_port **port)
{
	long err;
	int slot;

	if (device == RT_ATARI_MAPPED)
		device = mapped;
	slot = slot_of(device);
	if (slot < 0)
		return rt_atari_refuse(EUNDEV, "the BIOS has no device %d", device);
	*port = remembered(slot);
	if (*port && rt_atari_port_alive(*port))
		return E_OK;

	/* An adapter that is plugged in again needs its old name to be free. */
	rt_atari_port_put(*port);
	remember(slot, NULL);
	err = rt_atari_told(open_device(device, port));
	if (!err)
		remember(slot, rt_atari_port_get(*port));
	return err;
}

long rt_atari_use_device(int device, rt_atari_use *use, long count, void *buffer)
{
	struct rt_atari_file file = {
		.port = remembered(slot_of(device == RT_ATARI_MAPPED ? mapped : device)),
		.fd = -1,
		.mode = FO_RW | RT_ATARI_WAITS | RT_ATARI_UNTRIED,
	};
	long ret = file.port ? use(&file, count, buffer) : RT_ATARI_STALE;

	rt_atari_port_put(file.port);
	if (ret != RT_ATARI_STALE)
		return ret;
	ret = rt_atari_bios_port(device, &file.port);
	if (ret)
		return ret;
	file.mode &= ~RT_ATARI_UNTRIED;
	ret = use(&file, count, buffer);
	rt_atari_port_put(file.port);
	return ret;
}

/* The calls that ask have no way to fail: a missing port is never ready. */
static long is_ready(int device, unsigned int direction)
{
	RT_POLL();

	return rt_atari_use_device(device, rt_atari_port_count, direction, NULL) > 0 ?
	       RT_ATARI_READY : 0;
}

long retrotty_atari_bconstat(int device)
{
	if (device == DEV_CONSOLE)
		return rt_atari_keys_waiting() ? RT_ATARI_READY : 0;
	return is_ready(device, RETROTTY_RX);
}

/* In this call TOS has swapped MIDI and the keyboard, and programs use both numbers. */
long retrotty_atari_bcostat(int device)
{
	if (device == DEV_CONSOLE || device == DEV_RAW)
		return RT_ATARI_READY;
	return is_ready(device == DEV_IKBD ? RT_ATARI_MIDI : device, RETROTTY_TX);
}

long retrotty_atari_bconin(int device)
{
	if (device == DEV_CONSOLE)
		return rt_atari_key();
	return rt_atari_use_device(device, rt_atari_port_getc, 0, NULL);
}

long retrotty_atari_bconout(int device, int value)
{
	unsigned char byte = value;

	if (device == DEV_CONSOLE || device == DEV_RAW)
		return Fwrite(GSH_BIOSCON, 1, &byte) == 1 ? RT_ATARI_READY : 0;
	return rt_atari_use_device(device, rt_atari_port_putc, byte, NULL) ? 0 : RT_ATARI_READY;
}

long Midiws(int last, const void *bytes)
{
	long put = Fwrite(GSH_MIDIOUT, (unsigned short)last + 1L, bytes);

	return put < 0 ? put : E_OK;
}
