// SPDX-License-Identifier: MIT
/* The modem lines of a port that is not attached. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "port/port.h"
#include "ports.h"

static const struct {
	const char *name;	/* in the serial core's report */
	int tiocm;
	unsigned int line;
} signals[] = {
	{ "DTR", TIOCM_DTR, RETROTTY_LINE_DTR },
	{ "RTS", TIOCM_RTS, RETROTTY_LINE_RTS },
	{ "CTS", TIOCM_CTS, RETROTTY_LINE_CTS },
	{ "DSR", TIOCM_DSR, RETROTTY_LINE_DSR },
	{ "CD", TIOCM_CAR, RETROTTY_LINE_DCD },
	{ "RI", TIOCM_RNG, RETROTTY_LINE_RI },
};

int tty_lines(int fd)
{
	unsigned int lines = 0;
	int bits;

	if (ioctl(fd, TIOCMGET, &bits))
		return -1;
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		if (bits & signals[i].tiocm)
			lines |= signals[i].line;
	return (int)lines;
}

int tiocm_of_lines(unsigned int lines)
{
	int bits = 0;

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		if (lines & signals[i].line)
			bits |= signals[i].tiocm;
	return bits;
}

/* A driver is listed as "NAME /dev/PREFIX MAJOR FIRST[-LAST] TYPE". */
static FILE *open_report(dev_t device, unsigned long *index)
{
	FILE *drivers = fopen("/proc/tty/drivers", "re"), *report = NULL;
	char line[256];

	while (drivers && !report && fgets(line, sizeof(line), drivers)) {
		char *node = strstr(line, " /dev/"), *end = node ? strchr(node + 1, ' ') : NULL;
		unsigned long first, last;

		if (!end || strtoul(end, &end, 10) != major(device))
			continue;
		first = strtoul(end, &end, 10);
		last = *end == '-' ? strtoul(end + 1, NULL, 10) : first;
		if (minor(device) < first || minor(device) > last)
			continue;
		*index = minor(device) - first;
		report = fopen(format_text("/proc/tty/driver/%.*s", (int)strcspn(line, " "), line).s,
			       "re");
	}
	if (drivers)
		fclose(drivers);
	return report;
}

/* The serial core tells root, as in "0: uart:16550A ... tx:0 rx:0 RTS|DTR". */
static int lines_from_report(dev_t device)
{
	unsigned long index;
	FILE *report = open_report(device, &index);
	char line[256], *end;
	int lines = -1;

	while (report && lines < 0 && fgets(line, sizeof(line), report)) {
		if (strtoul(line, &end, 10) != index || *end != ':' || !strstr(end, " tx:"))
			continue;
		lines = 0;
		for (char *word = strtok(end, " |\n"); word; word = strtok(NULL, " |\n"))
			for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
				lines |= strcmp(word, signals[i].name) ? 0 : (int)signals[i].line;
	}
	if (report)
		fclose(report);
	return lines;
}

static int lines_from_tty(const struct port_view *view)
{
	int fd = rt_open_tty(view->path.s, O_RDONLY), lines;

	if (fd < 0)
		return fd;
	lines = tty_lines(fd);
	close(fd);
	if (lines < 0)
		return rt_fail(ENODEV, "%s is not attached, and its driver tells of no lines",
			       view->path.s);
	notice("had to open %s, which raises DTR and RTS; 'retrotty attach %s' avoids that",
	       view->path.s, view->name.s);
	return lines;
}

int read_plain_lines(struct port_view *view)
{
	int lines = lines_from_report(view->device);

	if (lines < 0)
		lines = lines_from_tty(view);
	if (lines < 0)
		return lines;
	view->status.lines = lines;
	view->status.lines_present = RETROTTY_LINE_ALL;
	return 0;
}
