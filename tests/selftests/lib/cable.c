// SPDX-License-Identifier: MIT
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cable.h"
#include "system.h"

#define TEXT_MAX 64

static void attribute_path(char path[PATH_MAX], const struct link *link,
			   const char *attribute)
{
	(void)snprintf(path, PATH_MAX, "%s/%s", link->dir, attribute);
}

int cable_read(const struct link *link, const char *attribute, char *text,
	       size_t size)
{
	char path[PATH_MAX];

	attribute_path(path, link, attribute);
	return file_read(path, text, size);
}

int cable_write(const struct link *link, const char *attribute,
		const char *value)
{
	char path[PATH_MAX];

	attribute_path(path, link, attribute);
	return file_write(path, value);
}

static const char *of_end(char attribute[TEXT_MAX], enum link_end end,
			  const char *name)
{
	(void)snprintf(attribute, TEXT_MAX, "%c/%s",
		       end == LINK_NEAR ? 'a' : 'b', name);
	return attribute;
}

static int read_end(const struct link *link, enum link_end end,
		    const char *name, char text[TEXT_MAX])
{
	char attribute[TEXT_MAX];

	return cable_read(link, of_end(attribute, end, name), text, TEXT_MAX);
}

static int write_end(const struct link *link, enum link_end end,
		     const char *name, const char *value)
{
	char attribute[TEXT_MAX];

	return cable_write(link, of_end(attribute, end, name), value);
}

int knob_set(const struct link *link, const char *name, const char *value)
{
	return write_end(link, LINK_NEAR, name, value);
}

long knob_get(const struct link *link, const char *name)
{
	char text[TEXT_MAX];

	return read_end(link, LINK_NEAR, name, text) ? -1 : strtol(text, NULL, 10);
}

struct cable_uart cable_uart(const struct link *link, enum link_end end)
{
	struct cable_uart uart = { .sent = -1 };
	char registers[TEXT_MAX], sent[TEXT_MAX], *rest;

	if (read_end(link, end, "registers", registers) ||
	    read_end(link, end, "sent", sent))
		return uart;

	uart.rate = (unsigned int)strtoul(registers, &rest, 10);
	rest += strspn(rest, " ");
	(void)snprintf(uart.frame, sizeof(uart.frame), "%.*s",
		       (int)strcspn(rest, " "), rest);
	uart.dtr = strstr(rest, "dtr=1");
	uart.rts = strstr(rest, "rts=1");
	uart.brk = strstr(rest, "break=1");
	uart.sent = strtol(sent, NULL, 10);
	return uart;
}

const char *cable_settings(const struct link *link, enum link_end end)
{
	static _Thread_local char text[TEXT_MAX];
	struct cable_uart uart = cable_uart(link, end);

	(void)snprintf(text, sizeof(text), "%u %s", uart.rate, uart.frame);
	return text;
}

int cable_ring(const struct link *link, enum link_end end, bool up)
{
	return write_end(link, end, "ring", up ? "1" : "0");
}

int cable_inject(const struct link *link, enum link_end end, const char *fault)
{
	return write_end(link, end, "inject", fault);
}

static int disturb(const struct link *link, enum link_end end, const char *how,
		   const char *line, unsigned int count, unsigned int gap_us)
{
	char text[TEXT_MAX];

	(void)snprintf(text, sizeof(text), "%s %u %u", line, count, gap_us);
	return write_end(link, end, how, text);
}

int cable_edges(const struct link *link, enum link_end end, const char *line,
		unsigned int count, unsigned int gap_us)
{
	return disturb(link, end, "edges", line, count, gap_us);
}

int cable_pulses(const struct link *link, enum link_end end, const char *line,
		 unsigned int count, unsigned int gap_us)
{
	return disturb(link, end, "pulses", line, count, gap_us);
}

int cable_set_clock(const struct link *link, unsigned int hz)
{
	char text[TEXT_MAX];

	(void)snprintf(text, sizeof(text), "%u", hz);
	return cable_write(link, "clock", text);
}

int cable_set_paced(const struct link *link, bool paced)
{
	return cable_write(link, "paced", paced ? "1" : "0");
}

int cable_set_has_parity(const struct link *link, enum link_end end, bool has)
{
	return write_end(link, end, "has_parity", has ? "1" : "0");
}

int cable_unplug(const struct link *link)
{
	return rmdir(link->dir);
}
