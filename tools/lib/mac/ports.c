// SPDX-License-Identifier: MIT
/* Whether a port exists and is in use. Opening it to see would raise its DTR. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sysmacros.h>

#include "channel.h"
#include "events/genl.h"
#include "port/port.h"

/* The highest that a control call can ask for */
#define TOP_RATE 230400

/* A number that only a UART has in sysfs, or -1. */
static long uart_attribute(uint32_t device, const char *name)
{
	char path[64], text[32];
	long value = -1;
	FILE *file;

	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/%s", major(device), minor(device), name);
	file = fopen(path, "re");
	if (!file)
		return -1;
	if (fgets(text, sizeof(text), file))
		value = strtol(text, NULL, 10);
	fclose(file);
	return value;
}

bool rt_mac_find_port(unsigned int slot, struct rt_mac_port *port)
{
	static const char *const built_in[] = { "Modem Port", "Printer Port" };
	char path[PATH_MAX];
	long clock;

	if (rt_slot_path(slot, path, sizeof(path)) || rt_port_device(path, &port->device))
		return false;
	/* The 8250 driver has nodes for UARTs that are not there. */
	if (!uart_attribute(port->device, "type"))
		return false;

	clock = uart_attribute(port->device, "uartclk");
	port->top_rate = clock > 0 && clock / 16 < TOP_RATE ? clock / 16 : TOP_RATE;
	snprintf(port->name, sizeof(port->name), "%.31s",
		 slot < ARRAY_SIZE(built_in) ? built_in[slot] : basename(path));
	return true;
}

bool rt_mac_port_is_reserved(unsigned int slot)
{
	struct rt_message answer;
	struct rt_mac_port port;
	struct rt_genl *kernel;
	bool reserved;

	if (!rt_mac_find_port(slot, &port) || rt_genl_open(&kernel))
		return false;
	reserved = !rt_genl_get(kernel, port.device, &answer) && answer.status.claims;
	rt_genl_close(kernel);
	return reserved;
}
