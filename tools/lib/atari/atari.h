/* SPDX-License-Identifier: MIT */
/*
 * What the parts of the Atari library share. Results are GEMDOS errors, not
 * errnos, and ERANGE is GEMDOS's.
 */
#ifndef RT_ATARI_H
#define RT_ATARI_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <sys/types.h>

#include "internal.h"
#include "port/port.h"

#include <linux/retrotty_atari.h>
#include <mintbind.h>
#include <toserror.h>

#define RT_ATARI_TICKS_PER_S	200
#define RT_ATARI_FRAMES_PER_S	50
/* What the calls that ask give for yes */
#define RT_ATARI_READY		(-1L)
/* TIOCFLUSH's highest mode */
#define RT_ATARI_FLUSH_BOTH	3

/* errors.c */

/* Records a cause and gives the GEMDOS error @code. */
#define rt_atari_fail(code, ...) ((void)rt_fail(EINVAL, __VA_ARGS__), (long)(code))

/* The same, and names the cause on standard error. */
#define rt_atari_refuse(code, ...) ((void)rt_fail(EINVAL, __VA_ARGS__), rt_tell(), (long)(code))
/* Gives @result, and if that is an error, names its cause on standard error. */
long rt_atari_told(long result);

/* The GEMDOS error for a negative errno whose cause is recorded; others pass. */
long rt_atari_result(long result);
/* Records that @what failed on @name with errno, and gives the GEMDOS error. */
long rt_atari_errno(const char *name, const char *what);
/* The caller's @size bytes can be read, and with @writable written. */
bool rt_atari_reachable(void *address, size_t size, bool writable);
/* E_OK if they can, else EIMBA with its cause. */
long rt_atari_check_address(void *address, size_t size, bool writable);

/* The old calls pass addresses as LONGs, and ioctl() passes numbers as addresses. */
static inline void *rt_atari_address(long value)
{
	return (void *)value; /* NOLINT(performance-no-int-to-ptr) */
}

/* A program's LONG is a long, or with @is_narrow an int. It need not be aligned. */
static inline size_t rt_atari_long_size(bool is_narrow)
{
	return is_narrow ? sizeof(int) : sizeof(long);
}

static inline long rt_atari_load_long(const void *from, bool is_narrow)
{
	union { long wide; int narrow; } given = { 0 };

	memcpy(&given, from, rt_atari_long_size(is_narrow));
	return is_narrow ? given.narrow : given.wide;
}

static inline void rt_atari_store_long(void *to, int value, bool is_narrow)
{
	memcpy(to, is_narrow ? (void *)&value : &(long){ value }, rt_atari_long_size(is_narrow));
}

/* paths.c */

enum rt_atari_kind {
	RT_ATARI_FILE,
	RT_ATARI_CONSOLE,
	RT_ATARI_PORT,
	RT_ATARI_AUX_PORT,
	RT_ATARI_MIDI_PORT,
};

/* Fills @path, of PATH_MAX bytes. Returns the kind, or an error. */
long rt_atari_resolve(const char *name, char *path);
/* The same for the calls that only an ordinary file or a directory will do for. */
long rt_atari_file_path(const char *name, char *path);
/* rt_atari_errno(), but tells a missing file from a missing directory. Overwrites @path. */
long rt_atari_path_failed(char *path, const char *what);

/* ports.c */

/**
 * struct rt_atari_port - the one open tty behind all of a process's uses of a port
 * @next: in the list of open ports
 * @users: handles, routines and the BIOS; under the list's lock
 * @native: its reservation is passive, since the true ones belong to handles
 * @device: the device number
 * @attach_id: &retrotty_status.id when it was opened
 * @written: this process has written to it since the last drain
 * @stager: the process that has put a routine on its TIOCM_TBE, or 0
 */
struct rt_atari_port {
	struct rt_atari_port *next;
	unsigned int users;
	struct retrotty_port *native;
	dev_t device;
	uint32_t attach_id;
	atomic_bool written;
	atomic_int stager;
};

long rt_atari_port_open(const char *path, struct rt_atari_port **result);
/* The open port with this device number, to be put after use, or NULL. */
struct rt_atari_port *rt_atari_port_find(dev_t device);
struct rt_atari_port *rt_atari_port_get(struct rt_atari_port *port);
/* Waits for what this process has written, for as long as it moves. */
void rt_atari_port_drain(struct rt_atari_port *port);
/* The last user closes the tty, which waits for its output. NULL is allowed. */
void rt_atari_port_put(struct rt_atari_port *port);
/* False after a hang-up or a detach. */
bool rt_atari_port_alive(const struct rt_atari_port *port);
/* Returns the descriptor of a reservation with an Fopen mode, or RT_ATARI_AS_BIOS. */
long rt_atari_port_reserve(struct rt_atari_port *port, int mode);
/* rt_ioctl() with a GEMDOS result */
long rt_atari_ioctl(struct rt_atari_port *port, unsigned long request, void *arg, const char *what);

/* handles.c */

#define RT_ATARI_ACCESS_MASK	0x03
#define RT_ATARI_SHARE_MASK	0x70
#define RT_ATARI_FIRST_HANDLE	6
#define RT_ATARI_HANDLES	64

/*
 * Beside Fopen's bits: a write waits for room; the file is the console; it is the BIOS; its
 * port has not answered yet.
 */
#define RT_ATARI_WAITS		0x1000000
#define RT_ATARI_IS_CONSOLE	0x2000000
#define RT_ATARI_AS_BIOS	0x4000000
#define RT_ATARI_UNTRIED	0x8000000

/* No GEMDOS error: such a port has turned out to be gone, and nothing has happened. */
#define RT_ATARI_STALE		(-0x10000L)

/**
 * struct rt_atari_file - what a handle stands for
 * @users: the handle, and each call in progress
 * @port: the port, or NULL for an ordinary file
 * @fd: the file, or the port's reservation; -1 for the console and the BIOS's ports
 * @mode: as given to Fopen, with the bits above
 */
struct rt_atari_file {
	atomic_uint users;
	struct rt_atari_port *port;
	int fd;
	int mode;
};

/* Returns a new handle. Takes over @port and @fd, also when it fails. */
long rt_atari_handle_new(struct rt_atari_port *port, int fd, int mode);
long rt_atari_file_get(int handle, struct rt_atari_file **file);
void rt_atari_file_put(struct rt_atari_file *file);

/* One of the calls of io.c that move or count bytes, with its @count and @buffer */
typedef long rt_atari_use(struct rt_atari_file *file, long count, void *buffer);
long rt_atari_use_handle(int handle, rt_atari_use *use, long count, void *buffer);

/* io.c */

/*
 * For a file that is a port. The first two move one byte, for as long as that takes, and
 * return it or E_OK. The last returns the waiting bytes or the room, by @direction.
 */
long rt_atari_port_getc(struct rt_atari_file *file, long unused, void *none);
long rt_atari_port_putc(struct rt_atari_file *file, long value, void *none);
long rt_atari_port_count(struct rt_atari_file *file, long direction, void *none);

/* fcntl.c */

/* One of HSMODEM's codes. @is_narrow: the argument's LONGs have 32 bits. */
long rt_atari_control_port(struct rt_atari_port *port, void *special, int number, bool is_narrow);
/* Programs poll with this code. */
bool rt_atari_code_asks(int code);
/* What FIONREAD, or else FIONWRITE, gives for a file that is no port */
long rt_atari_file_count(const struct rt_atari_file *file, bool input);

/* ioctl.c */

/* One of MiNT's codes that any terminal has; EINVFN, without a cause, for any other. */
long rt_atari_control_tty(int fd, void *special, int number, bool is_narrow);

/* bios.c */

#define RT_ATARI_MAPPED	1
#define RT_ATARI_MIDI	3
#define RT_ATARI_MODEM1	6
#define RT_ATARI_PORTS	4

/* The port of a BIOS device, to be put after use. It stays open until exit. */
long rt_atari_bios_port(int device, struct rt_atari_port **port);
/* Calls @use on that port. It asks whether the port is still there only if @use finds it gone. */
long rt_atari_use_device(int device, rt_atari_use *use, long count, void *buffer);
/* The path of a BIOS device's port; @path has PATH_MAX bytes. */
long rt_atari_bios_path(int device, char *path);
/* Gives the port MIDI's speed and frame, or says that it cannot have them. */
void rt_atari_set_midi(struct rt_atari_port *port);

/* xbios.c */

long rt_atari_rsconf(int device, int speed, int flow, int ucr, int tsr);
bool rt_atari_has_rsve(void);

/* maptab.c */

/* What Bconmap(-2) gives, or NULL */
struct retrotty_atari_bconmap *rt_atari_maptab(void);

/* iorec.c */

/* The record of MIDI or of a device from 6 on, or NULL. It does not open the port. */
void *rt_atari_record(int device);
/* Obeys what the program has written to the port's record, and brings that up to date. */
void rt_atari_record_sync(struct rt_atari_port *port);

/* keyboard.c */

/* A poll: the bytes that wait on standard input. A terminal gives single keys from now on. */
long rt_atari_keys_waiting(void);
/* Waits for a key. Returns its character and scan code, or an error. */
long rt_atari_key(void);
/* Standard input is a terminal that gives single keys. */
bool rt_atari_keys_are_single(void);

/* chars.c */

/* Reads a line from handle 0, with echo and editing. Returns its length or an error. */
long rt_atari_read_line(char *text, long size);

/* cookies.c */

/* In low memory; NULL if there is none. */
void *rt_atari_cookie_jar(void);
void *rt_atari_os_header(void);

/* super.c */

/* The thread is in supervisor mode from now on, but installs no signal handler for that. */
void rt_atari_as_interrupt(void);

/* time.c */

/* GEMDOS's date in the upper 16 bits and its time in the lower */
uint32_t rt_atari_stamp(time_t when);
time_t rt_atari_unstamp(unsigned int date, unsigned int time);

/* routines.c */

/* TIOCCTLSFAST or TIOCCTLSSLOW, with bit 0 of @address choosing removal */
long rt_atari_callback(struct rt_atari_port *port, int code, long line, long address);

#endif /* RT_ATARI_H */
