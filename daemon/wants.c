// SPDX-License-Identifier: MIT
/*
 * Telling the kernel which events somebody asks for, so that the others cost little.
 *
 * A port's first bytes can come before we hear of it. So a new port makes what anybody
 * asks of any port, until we know better.
 */
#include "kernel.h"
#include "programs.h"
#include "subscribers.h"
#include "views.h"
#include "wants.h"

static uint32_t of_new_ports;

static void update_port(struct port *port, uint32_t otherwise)
{
	uint32_t types = (views_types(port) | programs_types(port)) & RETROTTY_EVENTS_ALL;

	if (types == (port->named ? port->wanted : otherwise) || !kernel_want(port->key.id, types))
		return;
	port->named = true;
	port->wanted = types;
}

void wants_update(void)
{
	uint32_t types = (subscribers_types() | programs_types(NULL)) & RETROTTY_EVENTS_ALL;
	struct port *port;

	TAILQ_FOREACH(port, &all_ports, link)
		if (!port->ended)
			update_port(port, types);
	if (types != of_new_ports && kernel_want(0, types))
		of_new_ports = types;
}

void wants_forget(void)
{
	of_new_ports = 0;
}
