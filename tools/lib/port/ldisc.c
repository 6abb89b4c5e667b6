// SPDX-License-Identifier: MIT
/* Finding the discipline and putting it on a tty. */
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "internal.h"
#include "port.h"

#define LDISC_PARAMETER "/sys/module/n_retrotty/parameters/ldisc"

/* The kernel lets a later module take over a number without a word. */
static bool displaced(void)
{
	static const char name[] = "n_retrotty ";
	FILE *list = fopen("/proc/tty/ldiscs", "re");
	bool found = false;
	char line[64];

	if (!list)
		return false;
	while (!found && fgets(line, sizeof(line), list))
		found = !strncmp(line, name, strlen(name));
	fclose(list);
	return !found;
}

int rt_ldisc_number(void)
{
	FILE *parameter = fopen(LDISC_PARAMETER, "re");
	char text[16] = "";
	int number;

	if (!parameter && errno == ENOENT)
		return rt_fail(ENOPKG,
			       "the n_retrotty module is not loaded; run 'modprobe n_retrotty'");
	if (!parameter)
		return rt_fail(errno, "cannot read " LDISC_PARAMETER ": %m");
	number = fgets(text, sizeof(text), parameter) ? (int)strtol(text, NULL, 10) : 0;
	fclose(parameter);

	if (number <= 0 || displaced())
		return rt_fail(ENOPKG, "another module took discipline %d; %s", number,
			       "load n_retrotty again with another ldisc=");
	return number;
}

static int attach_failed(const char *path)
{
	switch (errno) {
	case EPERM:
		return rt_fail(EACCES, "%s: permission denied: %s", path,
			       "a pty needs CAP_SYS_TTY_CONFIG, or n_retrotty's allow_pty=1");
	case EIO:
		return rt_fail(ENOENT, "%s: no such port: there is no UART behind it", path);
	case ENOTTY:
	case EOPNOTSUPP:
		return rt_fail(ENOENT, "%s: not a serial port", path);
	default:
		return rt_fail(errno, "%s: cannot attach the discipline: %m", path);
	}
}

int rt_ldisc_attach(int fd, const char *path)
{
	int number = rt_ldisc_number();
	int present;

	if (number < 0)
		return number;
	if (ioctl(fd, TIOCGETD, &present))
		return attach_failed(path);
	/* Setting it again would wait for the output and disturb other readers. */
	if (present == number)
		return 0;
	if (present != N_TTY)
		return rt_fail(EBUSY, "%s: busy: line discipline %d is on it", path, present);

	while (ioctl(fd, TIOCSETD, &number))
		if (errno != EINTR)
			return attach_failed(path);
	return 0;
}
