// SPDX-License-Identifier: MIT
/* Making and removing each kind of port. */
#include <errno.h>
#include <fcntl.h>
#include <pty.h>
#include <spawn.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <linux/serial.h>

#include "calls.h"

#define USB_PATH	"/dev/retrotty/usb"
#define FAST_CLOCK	14745600

static int vm_usb(char *verb)
{
	char *const argv[] = { "vm-usb", verb, NULL };
	int status;
	pid_t pid;

	if (posix_spawnp(&pid, argv[0], NULL, NULL, argv, environ) ||
	    waitpid(pid, &status, 0) != pid)
		return -1;
	return status ? -1 : 0;
}

/* A process that is killed with its output held would take 30 s to close. */
static int shorten_close(const char *path)
{
	int fd = port_open(path, "115200 8N1");
	struct serial_struct serial;

	if (fd < 0)
		return -1;
	if (ioctl(fd, TIOCGSERIAL, &serial))
		return close_failed(fd);
	serial.closing_wait = 2;
	serial.close_delay = 0;
	return ioctl(fd, TIOCSSERIAL, &serial) ? close_failed(fd) : close(fd);
}

static int create_cable(struct link *link)
{
	return link_open_cable(link) ?: cable_set_clock(link, FAST_CLOCK) ?:
	       cable_set_paced(link, one_in(3)) ?: shorten_close(link->far) ?:
	       shorten_close(link->near);
}

static int create_mimic(struct link *link, enum link_kind kind)
{
	const char *paced = one_in(3) ? "1" : "0";

	return link_open_kind(link, kind) ?: cable_write(link, "a/paced", paced) ?:
	       cable_write(link, "b/paced", paced) ?: shorten_close(link->far) ?:
	       shorten_close(link->near);
}

static int create_mimic_uart(struct link *link)
{
	return create_mimic(link, LINK_UART) ?:
	       cable_write(link, "a/console", one_in(4) ? "1" : "0");
}

/* Its control calls are slow only for a spell now and then. */
static int create_mimic_adapter(struct link *link)
{
	return create_mimic(link, LINK_ADAPTER) ?: cable_write(link, "a/delay_ms", "0") ?:
	       cable_write(link, "b/delay_ms", "0");
}

static int create_pty(struct link *link)
{
	int slave;

	return openpty(&link->far_fd, &slave, link->near, NULL, NULL) ?: close(slave);
}

static int create_usb(struct link *link)
{
	strcpy(link->near, USB_PATH);
	return vm_usb("plug") ?: shorten_close(link->near);
}

int target_create(struct target *target, enum target_kind kind)
{
	static int (*const create[])(struct link *link) = {
		[CABLE] = create_cable,
		[PTY] = create_pty,
		[USB] = create_usb,
		[MIMIC_UART] = create_mimic_uart,
		[MIMIC_ADAPTER] = create_mimic_adapter,
	};
	struct link *link = &target->link;
	struct stat node;

	*target = (struct target){ .kind = kind, .link.far_fd = -1 };
	if (create[kind](link) || stat(link->near, &node))
		return -1;
	target->device = node.st_rdev;
	return link->far_fd < 0 ? 0 : fcntl(link->far_fd, F_SETFL, O_NONBLOCK);
}

int target_remove(struct target *target)
{
	int err = 0;

	if (target->kind == USB)
		err = vm_usb("unplug");
	else if (target->link.is_cable)
		err = cable_unplug(&target->link);
	link_close_far(&target->link);
	return err;
}
