// SPDX-License-Identifier: MIT
/* An open port. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "held.h"
#include "internal.h"
#include "port.h"

#define NOT_YET		(-1)
#define NOT_TO_BE_HAD	(-2)

struct retrotty_port {
	int fd;
	int claim_fd;
	int wiring_fd;
	atomic_int events_fd;	/* for wait loops; never read */
	atomic_bool wants_three_wires;
	struct rt_held held;
	char path[PATH_MAX];
};

static int open_failed(const char *path)
{
	switch (errno) {
	case ENOENT:
	case ENOTDIR:
	case ENXIO:
	case ENODEV:
	case EIO:
		return rt_fail(ENOENT, "%s: no such port; check the name and the cable", path);
	case EACCES:
	case EPERM:
		return rt_fail(EACCES, "%s: permission denied; join the group that owns it", path);
	case EBUSY:
		return rt_fail(EBUSY, "%s: busy: another program has it open exclusively", path);
	default:
		return rt_fail(errno, "%s: cannot open: %m", path);
	}
}

int rt_open_tty(const char *path, int mode)
{
	int fd = open(path, mode | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	/* A program without a standard error must not get our messages on its line. */
	if (fd == STDERR_FILENO) {
		fd = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
		close(STDERR_FILENO);
	}
	return fd < 0 ? open_failed(path) : fd;
}

static int open_tty(struct retrotty_port *port, unsigned int access)
{
	int mode = access == RETROTTY_RX ? O_RDONLY : access == RETROTTY_TX ? O_WRONLY : O_RDWR;
	struct stat node;
	int ret;

	/* Opening raises DTR, so find what would fail anyway first. */
	if (stat(port->path, &node))
		return open_failed(port->path);
	if (!S_ISCHR(node.st_mode))
		return rt_fail(ENOENT, "%s: not a serial port", port->path);
	ret = rt_ldisc_number();
	if (ret >= 0)
		ret = rt_has_three_wires(port->path);
	if (ret < 0)
		return ret;
	port->wants_three_wires = ret;

	ret = rt_open_tty(port->path, mode);
	if (ret < 0)
		return ret;
	port->fd = ret;
	return rt_ldisc_attach(port->fd, port->path);
}

/* Not at the open, since a port that turns out to be somebody else's must not change. */
static int begin_use(struct retrotty_port *port, unsigned int api)
{
	if (atomic_exchange(&port->wants_three_wires, false)) {
		int fd = rt_ioctl(port, RETROTTY_3_WIRE, NULL, "assume three wires");

		port->wants_three_wires = fd < 0;
		if (fd < 0)
			return fd;
		port->wiring_fd = fd;
	}
	if (api != RETROTTY_API_NATIVE)
		rt_held_start(&port->held, port->fd, port->path);
	return 0;
}

int rt_reserve(struct retrotty_port *port, const struct retrotty_claim *claim)
{
	struct retrotty_claim request = *claim;
	struct retrotty_status status;
	int err, fd = rt_ioctl(port, RETROTTY_CLAIM, &request, "reserve the port");

	if (fd == -EBUSY && !ioctl(port->fd, RETROTTY_GET_STATUS, &status) && status.holder_pid)
		return rt_fail(EBUSY, "%s: busy: process %d has reserved it", port->path,
			       status.holder_pid);
	err = fd < 0 || claim->flags == RETROTTY_CLAIM_PASSIVE ? 0 : begin_use(port, claim->api);
	if (err)
		close(fd);
	return err ? err : fd;
}

int retrotty_open(const char *name, const struct retrotty_claim *claim,
		  struct retrotty_port **port)
{
	struct retrotty_port *opened = malloc(sizeof(*opened));
	int err;

	if (!opened)
		return rt_fail(ENOMEM, "out of memory");
	opened->fd = -1;
	opened->claim_fd = -1;
	opened->wiring_fd = -1;
	opened->events_fd = NOT_YET;
	rt_held_init(&opened->held);

	err = retrotty_port_path(name, opened->path, sizeof(opened->path));
	if (!err)
		err = open_tty(opened, claim ? claim->access : 0);
	if (!err && claim) {
		opened->claim_fd = rt_reserve(opened, claim);
		err = opened->claim_fd < 0 ? opened->claim_fd : 0;
	}
	if (err) {
		retrotty_close(opened);
		return err;
	}
	*port = opened;
	return 0;
}

int rt_open_slot(unsigned int slot, const struct retrotty_claim *claim,
		 struct retrotty_port **port)
{
	char path[PATH_MAX];
	int err = rt_slot_path(slot, path, sizeof(path));

	return err ? err : retrotty_open(path, claim, port);
}

void retrotty_close(struct retrotty_port *port)
{
	sigset_t signals;

	if (!port)
		return;
	rt_held_destroy(&port->held);
	/* The last close waits for the output, and at a signal discards it. */
	rt_signals_defer(&signals);
	if (port->events_fd >= 0)
		close(port->events_fd);
	rt_close_fd(&port->claim_fd);
	rt_close_fd(&port->fd);
	rt_close_fd(&port->wiring_fd);
	rt_signals_resume(&signals);
	free(port);
}

int retrotty_fd(const struct retrotty_port *port)
{
	return port->fd;
}

int retrotty_claim_fd(const struct retrotty_port *port)
{
	return port->claim_fd;
}

const char *retrotty_path(const struct retrotty_port *port)
{
	return port->path;
}

static int call_failed(const struct retrotty_port *port, const char *what)
{
	static const struct rt_cause causes[] = {
		{ EIO, "the port was hung up or detached" },
		{ ERANGE, "the value is outside what the port can do" },
		{ EOPNOTSUPP, "the port does not support that" },
		{ E2BIG, "the size is above the cap" },
		{ EBUSY, "the port is busy" },
		{ ETIMEDOUT, "timed out" },
		{ 0 },
	};
	/* Our ioctls are unknown to whichever discipline came after ours. */
	int err = errno == ENOTTY ? EIO : errno;

	return rt_fail(err, "%s: cannot %s: %s", port->path, what, rt_strerror(err, causes));
}

int rt_ask(struct retrotty_port *port, unsigned long request, void *arg, const char *what)
{
	int ret = TEMP_FAILURE_RETRY(ioctl(port->fd, request, arg));

	return ret < 0 ? call_failed(port, what) : ret;
}

int rt_ioctl(struct retrotty_port *port, unsigned long request, void *arg, const char *what)
{
	sigset_t signals;
	int ret;

	if (_IOC_DIR(request) == _IOC_READ)
		return rt_ask(port, request, arg, what);
	rt_spin_progress();
	rt_signals_defer(&signals);
	ret = rt_ask(port, request, arg, what);
	rt_signals_resume(&signals);
	port->held.due = true;
	return ret;
}

int rt_ask_claim(struct retrotty_port *port, unsigned long request, uintptr_t arg, const char *what)
{
	int ret = ioctl(port->claim_fd, request, arg);

	return ret < 0 ? call_failed(port, what) : ret;
}

static int open_events(struct retrotty_port *port)
{
	struct retrotty_watch watch = {
		.types = RETROTTY_EVENTS_ALL & ~RETROTTY_EVENTS_TRAFFIC,
		.lines = RETROTTY_LINE_ALL,
	};
	int saved_errno = errno, found = NOT_YET;
	int fd = ioctl(port->fd, RETROTTY_WATCH, &watch);

	if (!atomic_compare_exchange_strong(&port->events_fd, &found, fd < 0 ? NOT_TO_BE_HAD : fd) &&
	    fd >= 0)
		close(fd);
	errno = saved_errno;
	return port->events_fd;
}

void rt_port_polled(struct retrotty_port *port)
{
	if (!rt_spin_is_drowsy())
		return;
	/* The tty tells of room for output, and the reservation of an empty queue and of marks. */
	rt_spin_watch(port->fd);
	rt_spin_watch(port->claim_fd);
	rt_spin_watch_input(port->events_fd == NOT_YET ? open_events(port) : port->events_fd);
}

ssize_t retrotty_read(struct retrotty_port *port, struct retrotty_read *request)
{
	if (ioctl(port->claim_fd, RETROTTY_CLAIM_READ, request))
		return call_failed(port, "read");
	return (ssize_t)request->count;
}

void rt_port_tell_if_held(struct retrotty_port *port)
{
	rt_held_check(&port->held);
}

ssize_t retrotty_write(struct retrotty_port *port, const void *buf, size_t len)
{
	ssize_t ret = write(port->fd, buf, len);

	rt_held_wrote(&port->held);
	if (ret >= 0)
		return ret;
	return errno == EAGAIN || errno == EINTR ? 0 : call_failed(port, "write");
}

ssize_t rt_offer(struct retrotty_port *port, const void *buf, size_t len,
		 struct retrotty_write *outcome)
{
	ssize_t ret;

	*outcome = (struct retrotty_write){ .buf = (uintptr_t)buf, .len = len < INT_MAX ? len : INT_MAX };
	ret = ioctl(port->claim_fd, RETROTTY_CLAIM_WRITE, outcome);
	if (ret < 0 && errno == EOPNOTSUPP) {
		ret = retrotty_write(port, buf, len);
		outcome->len = 0;
		ioctl(port->claim_fd, RETROTTY_CLAIM_WRITE, outcome);
		return ret;
	}
	rt_held_wrote(&port->held);
	return ret < 0 ? call_failed(port, "write") : ret;
}

int retrotty_drain(struct retrotty_port *port, int timeout_ms)
{
	/* Not repeated after a signal: the time-out would start again. */
	return ioctl(port->fd, RETROTTY_DRAIN, &timeout_ms) ? call_failed(port, "drain") : 0;
}
