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
#include <sys/types.h>

#include "internal.h"
#include "port/port.h"

#include <linux/retrotty_atari.h>
#include <tos.h>

/* errors.c */

/* Records a cause and gives the GEMDOS error @code. */
#define rt_atari_fail(code, ...) ((void)rt_fail(EINVAL, __VA_ARGS__), (long)(code))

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

/* paths.c */

enum rt_atari_kind { RT_ATARI_FILE, RT_ATARI_PORT };

/* Fills @path, of PATH_MAX bytes. Returns the kind, or an error. */
long rt_atari_resolve(const char *name, char *path);

/* ports.c */

/**
 * struct rt_atari_port - the one open tty behind all of a process's uses of a port
 * @next: in the list of open ports
 * @users: handles, routines and the BIOS; under the list's lock
 * @native: has no reservation, since those belong to handles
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
struct rt_atari_port *rt_atari_port_get(struct rt_atari_port *port);
/* Waits for what this process has written, for as long as it moves. */
void rt_atari_port_drain(struct rt_atari_port *port);
/* The last user closes the tty, which waits for its output. NULL is allowed. */
void rt_atari_port_put(struct rt_atari_port *port);
/* False after a hang-up or a detach. */
bool rt_atari_port_alive(const struct rt_atari_port *port);
/* Returns the descriptor of a reservation with an Fopen mode. */
long rt_atari_port_reserve(struct rt_atari_port *port, int mode);
/* rt_ioctl() with a GEMDOS result */
long rt_atari_ioctl(struct rt_atari_port *port, unsigned long request, void *arg, const char *what);

/* handles.c */

#define RT_ATARI_ACCESS_MASK	0x03
#define RT_ATARI_SHARE_MASK	0x70
#define RT_ATARI_HANDLES	64

/**
 * struct rt_atari_file - what a handle stands for
 * @users: the handle, and each call in progress
 * @port: the port, or NULL for an ordinary file
 * @fd: the file, or the port's reservation; -1 for the standard handle of AUX
 * @mode: as given to Fopen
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

/* bios.c */

#define RT_ATARI_MAPPED	1
#define RT_ATARI_MODEM1	6

/* The port of a BIOS device, to be put after use. It stays open until exit. */
long rt_atari_bios_port(int device, struct rt_atari_port **port);
/* The path of the port that Bconmap has chosen; @path has PATH_MAX bytes. */
long rt_atari_mapped_path(char *path);

/* routines.c */

/* TIOCCTLSFAST or TIOCCTLSSLOW, with bit 0 of @address choosing removal */
long rt_atari_callback(struct rt_atari_port *port, int code, long line, long address);

#endif /* RT_ATARI_H */
