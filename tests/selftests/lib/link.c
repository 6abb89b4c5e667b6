// SPDX-License-Identifier: MIT
#include <asm/termbits.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cable.h"
#include "link.h"
#include "port.h"
#include "system.h"

#define DEFAULT_SETTINGS "9600 8N1"

/* A test's cable is called selftest-PID-N. An imitated pair has its kind in front. */
#define NAME_PREFIX "selftest-"

static bool owner_is_dead(const char *name)
{
	const char *ours = strstr(name, NAME_PREFIX);

	return ours && kill((pid_t)strtol(ours + strlen(NAME_PREFIX), NULL, 10), 0) &&
	       errno == ESRCH;
}

/* A test that crashed or timed out had no teardown. */
static void remove_stale_pairs(const char *directory)
{
	DIR *root = opendir(directory);
	const struct dirent *entry;

	if (!root)
		return;
	while ((entry = readdir(root))) {
		if (owner_is_dead(entry->d_name))
			unlinkat(dirfd(root), entry->d_name, AT_REMOVEDIR);
	}
	closedir(root);
}

static int find_device(const struct link *link, const char *attribute,
		       char path[LINK_PATH_MAX])
{
	char name[32];

	if (cable_read(link, attribute, name, sizeof(name)))
		return -1;
	(void)snprintf(path, LINK_PATH_MAX, "/dev/%s", name);
	return 0;
}

static int give_up(struct link *link, const char *what)
{
	int saved = errno;

	test_note("%s: %s", what, strerror(saved));
	link_close(link);
	errno = saved;
	return -1;
}

static int open_far(struct link *link)
{
	link->far_fd = port_open(link->far, DEFAULT_SETTINGS);
	/* The tty core keeps what arrived during the slot's last hang-up. */
	if (link->far_fd < 0 || ioctl(link->far_fd, TCFLSH, TCIFLUSH))
		return give_up(link, link->far);
	return 0;
}

int link_open_kind(struct link *link, enum link_kind kind)
{
	static const char *const prefixes[] = {
		[LINK_CABLE] = "", [LINK_UART] = "uart-", [LINK_ADAPTER] = "adapter-",
	};
	static atomic_uint serial;
	const char *root = kind == LINK_CABLE ? CABLE_ROOT : MIMIC_ROOT;

	*link = (struct link){ .far_fd = -1, .is_cable = true };
	remove_stale_pairs(root);
	(void)snprintf(link->dir, sizeof(link->dir), "%s/%s" NAME_PREFIX "%d-%u",
		       root, prefixes[kind], getpid(), serial++);
	if (mkdir(link->dir, 0755) ||
	    find_device(link, "a/device", link->near) ||
	    find_device(link, "b/device", link->far))
		return give_up(link, link->dir);
	return open_far(link);
}

int link_open_cable(struct link *link)
{
	return link_open_kind(link, LINK_CABLE);
}

/* Real ports remember what the last test did to them. */
static int reset_near(const struct link *link)
{
	int fd = port_open(link->near, DEFAULT_SETTINGS);

	if (fd < 0)
		return -1;
	if (ioctl(fd, TCFLSH, TCIOFLUSH))
		return close_failed(fd);
	return close(fd);
}

static int open_real_ports(struct link *link, const char *ports)
{
	const char *comma = strchr(ports, ',');

	*link = (struct link){ .far_fd = -1 };
	if (!comma) {
		errno = EINVAL;
		return give_up(link, "RETROTTY_TEST_PORTS must be NEAR,FAR");
	}
	(void)snprintf(link->near, sizeof(link->near), "%.*s",
		       (int)(comma - ports), ports);
	(void)snprintf(link->far, sizeof(link->far), "%s", comma + 1);
	if (reset_near(link))
		return give_up(link, link->near);
	return open_far(link);
}

int link_open(struct link *link)
{
	const char *real = getenv("RETROTTY_TEST_PORTS");
	char ports[2 * LINK_PATH_MAX];

	if (real && *real ? open_real_ports(link, real) : link_open_cable(link))
		return -1;
	(void)snprintf(ports, sizeof(ports), "%s,%s", link->near, link->far);
	return setenv("RETROTTY_PORTS", ports, 1);
}

void link_close_far(struct link *link)
{
	if (link->far_fd >= 0)
		close(link->far_fd);
	link->far_fd = -1;
}

void link_close(struct link *link)
{
	/* Either way, close() will not wait for output that is held up. */
	if (link->is_cable)
		cable_unplug(link);
	else if (link->far_fd >= 0)
		ioctl(link->far_fd, TCFLSH, TCIOFLUSH);
	link_close_far(link);
}

int ldisc_number(void)
{
	return (int)module_param_get("n_retrotty", "ldisc");
}

int ldisc_attach(int fd)
{
	int number = ldisc_number();

	if (number < 0) {
		test_note("n_retrotty is not loaded");
		return -1;
	}
	return ioctl(fd, TIOCSETD, &number);
}

int near_attach(const struct link *link, const char *settings)
{
	int fd = port_open(link->near, settings ? settings : DEFAULT_SETTINGS);

	if (fd >= 0 && ldisc_attach(fd))
		return close_failed(fd);
	return fd;
}
